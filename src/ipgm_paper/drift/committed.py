"""Checking a run against the committed copy of the outputs, and renewing that copy.

The copy is `tables/reference/`, `figures/reference/` and the page. `layout.py` has the details.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ipgm_paper.drift.documents import document_drifts
from ipgm_paper.drift.files import file_drifts
from ipgm_paper.drift.layout import (
    FOLDERS,
    LARGE_COMPARISON,
    ON_PAPER,
    ON_STAND_INS,
    committed_file,
    file_names,
    outputs_of,
)
from ipgm_paper.drift.reading import read_markdown
from ipgm_paper.drift.renewal import Renewal
from ipgm_paper.drift.rounding import Tolerances
from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.verdict.comparable import STAND_IN

_FRESH_PAGE, _COMMITTED_PAGE = "results/reproduction.md", "docs/reproduction.md"


class Changes(NamedTuple):
    """What `write` did to the committed files."""

    written: list[Path]
    removed: list[Path]
    not_renewed: list[Path]  # only a run on the paper's images can renew these


def write(root: Path, on_paper: Path | None, on_stand_ins: Path, tolerances: Tolerances) -> Changes:
    """Renew the committed copy from finished runs. A file that the check passes is left alone.

    Parameters
    ----------
    root : Path
        The checkout.
    on_paper : Path or None
        The folder of a run on the paper's images. Without one, the files that depend on those
        images stay as they are.
    on_stand_ins : Path
        The folder of a run on the stand-ins.
    tolerances : Tolerances
        Those of the check. A file that comes back from both runs is kept once.

    Raises
    ------
    ValueError
        If a run is unfinished or of the wrong kind. The committed copy then stays as it was.
    """
    for kind, run in {ON_PAPER: on_paper, ON_STAND_INS: on_stand_ins}.items():
        if run and images_of(run) != kind:
            raise ValueError(f"{run} is not a run on the {kind}")

    contents: dict[Path, bytes] = {}
    not_renewed, unwanted = [], []
    for folder in FOLDERS:
        renewal = Renewal(root / folder / "reference", tolerances)
        if on_paper:
            renewal.from_both_runs(on_paper / folder, on_stand_ins / folder)
        else:
            renewal.from_stand_ins(on_stand_ins / folder)
        contents |= renewal.contents
        not_renewed += renewal.not_renewed
        unwanted += [path for path in _files_in(renewal.reference) if path not in contents]
    page = root / _COMMITTED_PAGE
    if not on_paper:
        not_renewed.append(page)
    elif any(_page_drifts(page, on_paper, tolerances)):
        contents[page] = _page_to_commit(on_paper).encode()

    changed = [path for path in sorted(contents) if not _holds(path, contents[path])]
    for path in unwanted:
        path.unlink()
    for path in changed:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents[path])
    return Changes(changed, unwanted, not_renewed)


def check(root: Path, run: Path, tolerances: Tolerances) -> Iterator[str]:
    """A line for each file, cell or part of a figure that `run` does not bring back.

    The committed page is that of the paper's images, so only a run on those is held to it.
    """
    kind = images_of(run)
    for folder in FOLDERS:
        found = _folder_drifts(root / folder / "reference", run / folder, kind, tolerances)
        yield from (f"{folder}/{line}" for line in found)
    if kind == ON_PAPER:
        found = _page_drifts(root / _COMMITTED_PAGE, run, tolerances)
        yield from (f"{_COMMITTED_PAGE}: {line}" for line in found)


def images_of(run: Path) -> str:
    """`ON_PAPER` or `ON_STAND_INS`, as the run's own comparison with the paper tells."""
    cells = read_csv(_finished(run, "tables/reproduction.csv")).query("quantity == 'isnr_db'")
    standing_in = cells.reason == STAND_IN
    if standing_in.nunique() > 1:
        raise ValueError(f"{run} mixes the paper's images with stand-ins; give all three, or none")
    return ON_STAND_INS if standing_in.all() else ON_PAPER


def _folder_drifts(
    reference: Path, fresh: Path, kind: str, tolerances: Tolerances
) -> Iterator[str]:
    made, expected = file_names(fresh), outputs_of(reference, kind)
    of_either_run = outputs_of(reference, ON_PAPER) | outputs_of(reference, ON_STAND_INS)
    strays = file_names(reference) - of_either_run
    for name in sorted((expected | strays) - made):
        yield f"{name}: committed, but not regenerated"
    for name in sorted(made):
        committed = committed_file(reference, kind, name)
        if name not in expected or (Path(name).suffix != ".pdf" and not committed.exists()):
            yield f"{name}: generated, but not committed"
        else:
            found = file_drifts(committed, fresh / name, tolerances)
            yield from (f"{name}: {line}" for line in found)


def _page_drifts(committed: Path, run: Path, tolerances: Tolerances) -> Iterator[str]:
    new = read_markdown(_page_to_commit(run))
    if committed.exists():
        yield from document_drifts(read_markdown(committed.read_text("utf-8")), new, tolerances)
    else:
        yield "generated, but not committed"


def _page_to_commit(run: Path) -> str:
    """The run's page, with its links led to the committed copy."""
    page = _finished(run, _FRESH_PAGE).read_text("utf-8")
    return re.sub(r"\.\./(figures|tables)/(?!reference\b)", r"../\1/reference/", page)


def _files_in(reference: Path) -> list[Path]:
    """Those that `write` looks after."""
    files = [path for path in sorted(reference.rglob("[!.]*")) if path.is_file()]
    return [path for path in files if reference / LARGE_COMPARISON not in path.parents]


def _holds(path: Path, content: bytes) -> bool:
    return path.exists() and path.read_bytes() == content


def _finished(run: Path, name: str) -> Path:
    if not (run / name).is_file():
        raise ValueError(f"{run} is not the folder of a finished run: it has no {name}")
    return run / name
