"""What a rule's job depends on: files by their content, and libraries by their version."""

import os
import py_compile
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata
from importlib.util import cache_from_source
from pathlib import Path

from ipgm_paper.pipeline.digests import PACKAGES_FOLDER, Code, file_digest, places
from ipgm_paper.pipeline.imports import imported_libraries, module_files, needed_files

# By the name that is imported: a further library that does its work.
_BACKENDS = {"numba": "llvmlite", "cvxpy": "clarabel"}
_WITHOUT_EFFECT = {"lazy_loader", "snakemake", "tqdm"}  # these leave no mark on a result


def describe(
    script: Path,
    modules: Iterable[str] = (),
    files: Iterable[Path] = (),
    saved_before: float | None = None,
) -> Code:
    """Describe a script and all that it needs, in a way that does not depend on dates or folders.

    Parameters
    ----------
    script : Path
        Its imports are followed.
    modules : iterable of str
        Modules of ours that it loads by name.
    files : iterable of Path
        Further files that it reads. A Python file among them is a user's own, and may ask `ipgm`
        for any method by name, so it brings all methods with it.
    saved_before : float, optional
        A time in seconds since the epoch. A file that was saved later gets a digest that no
        content has, which fails the job.
    """
    roots = [script, *(Path(os.path.abspath(file)) for file in files)]  # noqa: PTH100
    if any(file.suffix == ".py" for file in roots[1:]):
        roots += (PACKAGES_FOLDER / "ipgm/methods").glob("*.py")
    for module in modules:
        roots += module_files(module)
    needed = needed_files(roots)

    digests: dict[str, dict[str, str]] = {}
    for place, name, file in sorted((*_place_and_name(file), file) for file in needed):
        is_late = saved_before is not None and file.exists() and file.stat().st_ctime > saved_before
        digests.setdefault(place, {})[name] = "saved late" if is_late else _first_digest(file)
        _tie_bytecode_to_content(file)
    return {"files": digests, "libraries": _versions(imported_libraries(needed))}


@cache
def _first_digest(file: Path) -> str:
    """All rules of one run see a file as it was when the first of them asked."""
    return file_digest(file)


@cache
def _tie_bytecode_to_content(file: Path) -> None:
    """By default, Python runs its cached bytecode if the source has kept its date and size."""
    bytecode = Path(cache_from_source(str(file)))
    if file.suffix == ".py" and os.access(bytecode, os.W_OK):
        with suppress(OSError, py_compile.PyCompileError):  # the jobs will name a broken file
            flags = bytecode.read_bytes()[4:8]  # see PEP 552
            if not any(flags):
                mode = py_compile.PycInvalidationMode.CHECKED_HASH
                py_compile.compile(str(file), doraise=True, invalidation_mode=mode)


@cache
def _place_and_name(file: Path) -> tuple[str, str]:
    for place, folder in places().items():
        if file.is_relative_to(folder):
            return place, file.relative_to(folder).as_posix()
    return "user", str(file)


def _versions(imported: set[str]) -> dict[str, str]:
    """The version of each distribution that provides one of these names."""
    names = (imported - _WITHOUT_EFFECT) | {_BACKENDS[name] for name in imported & _BACKENDS.keys()}
    found = {each.lower() for name in names for each in _distributions().get(name, [])}
    return {name: _version(name) for name in sorted(found)}


_distributions = cache(metadata.packages_distributions)
_version = cache(metadata.version)
