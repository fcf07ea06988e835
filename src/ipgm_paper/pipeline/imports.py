"""The files and libraries that a Python file needs, read off its imports without running it.

A needless rerun costs seconds, and a missed one leaves a wrong table. So where the text leaves a
doubt, the scan counts a file in.
"""

import ast
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from ipgm_paper.pipeline.digests import PACKAGES, PACKAGES_FOLDER


def needed_files(files: Iterable[Path]) -> set[Path]:
    """These files, and every file that they import or read, apart from installed libraries."""
    found: set[tuple[Path, Path]] = set()
    # A file that is run may import from its own folder, and so may all that it imports.
    waiting = [(file, file.parent) for file in files]
    while waiting:
        file, root = waiting.pop()
        if (file, root) not in found:
            found.add((file, root))
            root = root if _package_of(file) is None else PACKAGES_FOLDER
            waiting += [(each, root) for each in _directly_needed(file, root)]
    return {file for file, _ in found}


def imported_libraries(files: Iterable[Path]) -> set[str]:
    """The top-level names that the files import, apart from ours and Python's own."""
    names = {name.partition(".")[0] for file in files for name in _imported_names(file)}
    return names - set(PACKAGES) - sys.stdlib_module_names


@cache
def module_files(name: str, folder: Path = PACKAGES_FOLDER) -> list[Path]:
    """What `import a.b.c` runs from `folder`: the file of `c`, and of the packages above it."""
    files = []
    for part in name.split("."):
        # The listing keeps `Sites` apart from `sites.py` where file names ignore case.
        names = _listing(folder)
        if part in names and "__init__.py" in _listing(folder / part):
            files.append(folder / part / "__init__.py")
        elif f"{part}.py" in names:  # it goes before a folder that has no __init__.py
            return [*files, folder / f"{part}.py"]
        elif part not in names:
            break
        folder = folder / part
    return files


@cache
def _directly_needed(file: Path, root: Path) -> list[Path]:
    if file.suffix != ".py":
        return []
    needed = _data_files(file)
    for name in _imported_names(file) | _module_names_in_text(file):
        if name.partition(".")[0] in PACKAGES:
            needed += module_files(name)
        elif _package_of(file) is None:
            needed += module_files(name, root) or _own_files_elsewhere(name)
    if _package_of(file) is None:
        needed += _relative_imports(file)
        # `import_module` may be given the name of a file beside it.
        needed += [each for text in _texts(file) for each in module_files(text, root)]
    return needed


@cache
def _own_files_elsewhere(name: str) -> list[Path]:
    """Those of a user's module that Python finds outside the libraries, as on `PYTHONPATH`."""
    top, spec = name.partition(".")[0], None
    if top not in sys.stdlib_module_names:
        with suppress(ValueError, ImportError):
            spec = find_spec(top)
    if spec is None:
        return []
    places = spec.submodule_search_locations or ([spec.origin] if spec.origin else [])
    folders = [Path(place).absolute().parent for place in places]
    own = [folder for folder in folders if folder.name not in ("site-packages", "dist-packages")]
    return [file for folder in own for file in module_files(name, folder)]


def _relative_imports(file: Path) -> Iterator[Path]:
    """The files behind `from . import steps` and the like, in a user's package."""
    for node in _nodes(file):
        if isinstance(node, ast.ImportFrom) and 0 < node.level <= len(file.parents):
            for alias in node.names:
                name = ".".join(filter(None, [node.module, alias.name]))
                yield from module_files(name, file.parents[node.level - 1])


def _data_files(file: Path) -> list[Path]:
    """The files beside a module that it names, or that share its stem like `figures.mplstyle`.

    A user's file may also name some in the folders below it, by a path or by its parts.
    """
    words = _texts(file)
    if is_users := _package_of(file) is None:
        words = {part for text in words for part in text.split("/")}
    found = [file.parent / name for name in _listing(file.parent) if Path(name).stem == file.stem]
    folders = [file.parent]
    for folder in folders:  # which grows as they are found
        named = [folder / name for name in _listing(folder) & words]
        found += named
        folders += [path for path in named if is_users and path.is_dir() and not path.is_symlink()]
    return [path for path in found if path.is_file()]


def _module_names_in_text(file: Path) -> set[str]:
    """Strings such as "ipgm.terms.prox" in a script, which `import_module` may be given."""
    if _package_of(file) is not None:  # the packages name modules for pickles and messages
        return set()
    return {text for text in _texts(file) if text.partition(".")[0] in PACKAGES}


@cache
def _imported_names(file: Path) -> set[str]:
    """Every dotted name that may be a module, from imports inside functions too."""
    names = set()
    aliases = set()  # what this file calls the package `ipgm`
    for node in _nodes(file):
        if isinstance(node, ast.Import):
            for alias in node.names:
                names.add(alias.name)
                if alias.name == "ipgm" or (alias.name.startswith("ipgm.") and not alias.asname):
                    aliases.add(alias.asname or "ipgm")
        elif isinstance(node, ast.ImportFrom):
            base = _absolute_name(node, file)
            names.update(f"{base}.{alias.name}".lstrip(".") for alias in node.names)
    names.update(f"ipgm.{attribute}" for attribute in _attributes_used(file, aliases))

    # `import ipgm` loads nothing: each public name loads its module on first use.
    homes = _homes_of_public_names()
    if "ipgm.*" in names:
        names.update(homes)
    return {homes.get(name, name) for name in names}


def _attributes_used(file: Path, aliases: set[str]) -> Iterator[str]:
    """`solve` for `ipgm.solve`, and `*` for any other use, such as `getattr(ipgm, name)`."""
    if not aliases:
        return
    attributes = {node.value: node.attr for node in _nodes(file) if isinstance(node, ast.Attribute)}
    for node in _nodes(file):
        if isinstance(node, ast.Name) and node.id in aliases:
            yield attributes.get(node, "*")


def _absolute_name(node: ast.ImportFrom, file: Path) -> str:
    package = _package_of(file) if node.level else None
    above = package[: len(package) - node.level + 1] if package else ()
    return ".".join([*above, node.module or ""]).rstrip(".")


@cache
def _package_of(file: Path) -> tuple[str, ...] | None:
    """Such as `("ipgm", "methods")`, or None for a file that is no module of ours."""
    if not file.is_relative_to(PACKAGES_FOLDER):
        return None
    parts = file.relative_to(PACKAGES_FOLDER).parts[:-1]
    return parts if parts and parts[0] in PACKAGES and "_workflow" not in parts else None


@cache
def _homes_of_public_names() -> dict[str, str]:
    """The module behind each public name, such as `ipgm.solver` for `ipgm.solve`."""
    return {
        f"ipgm.{alias.name}": f"ipgm.{node.module or alias.name}"
        for node in _nodes(PACKAGES_FOLDER / "ipgm/__init__.pyi")
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }


@cache
def _texts(file: Path) -> set[str]:
    constants = (node.value for node in _nodes(file) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


@lru_cache(maxsize=2)  # each file is asked about a few times in a row
def _nodes(file: Path) -> list[ast.AST]:
    if file.suffix not in (".py", ".pyi"):
        return []
    try:
        return list(ast.walk(ast.parse(file.read_bytes())))
    except (OSError, SyntaxError, ValueError):  # the jobs that need this file will say so
        return []


@cache
def _listing(folder: Path) -> set[str]:
    return {path.name for path in folder.iterdir()} if folder.is_dir() else set()
