"""Loading a method or a problem from a user's own Python file, outside the package."""

import hashlib
import sys
import traceback
from pathlib import Path
from types import ModuleType

_own_folders: list[Path] = []  # of the files loaded so far, the latest first


def load(file: Path) -> ModuleType:
    """Run a file as a module. Any failure is a `ValueError` that names the file and the line.

    Python's own import would keep a compiled copy, and miss an edit made within the same second.
    """
    try:
        source = file.read_bytes()
    except OSError as error:
        raise ValueError(f"cannot read {file}: {error.strerror}") from None
    # Named by its content, so that what one job pickles of it, another job finds again.
    name = f"ipgm_own_file_{hashlib.sha256(source).hexdigest()[:12]}"
    if name in sys.modules and sys.modules[name].__file__ == str(file):
        return sys.modules[name]
    _allow_imports_from(file.parent)
    module = sys.modules[name] = ModuleType(name)  # a dataclass looks its module up there
    module.__file__ = str(file)
    try:
        exec(compile(source, file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        del sys.modules[name]
        raise ValueError(explained(error, file)) from error
    return module


def _allow_imports_from(folder: Path) -> None:
    """Like a script, a file may import those beside it. They replace another folder's namesakes."""
    if str(folder) in sys.path and folder not in _own_folders:
        return  # the user has put it there
    others = [other for other in _own_folders if other != folder]
    _own_folders[:] = [folder, *others]
    libraries = [path for path in sys.path if Path(path) not in _own_folders]
    sys.path[:] = [*libraries, *map(str, _own_folders)]
    for top in {path.stem for path in folder.iterdir()} & sys.modules.keys():
        loaded = [name for name in sys.modules if name.partition(".")[0] == top]
        files = filter(None, (getattr(sys.modules[name], "__file__", None) for name in loaded))
        places = [Path(file).with_suffix("") for file in files]
        if any(place.is_relative_to(other / top) for place in places for other in others):
            for name in loaded:
                del sys.modules[name]


def explained(error: BaseException, file: Path) -> str:
    """An error in one line, after its place in the file."""
    message = error.msg if isinstance(error, SyntaxError) else error
    return f"{place_in(file, error)}: {type(error).__name__}: {message}"


def place_in(file: Path, error: BaseException) -> str:
    """The file, with the line from which the error came if it passed through the file at all."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(file)]
    if isinstance(error, SyntaxError) and error.filename == str(file):
        lines = [error.lineno]
    return f"{file}, line {lines[-1]}" if lines and lines[-1] else str(file)
