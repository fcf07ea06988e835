"""Drift in one output file, of any type."""

from collections.abc import Iterator
from pathlib import Path

import yaml

from ipgm_paper.drift.csv_files import csv_drifts
from ipgm_paper.drift.documents import document_drifts
from ipgm_paper.drift.figures import figure_drifts
from ipgm_paper.drift.reading import read_latex
from ipgm_paper.drift.rounding import Tolerances
from ipgm_paper.style.description import FigureDescription, description_in


def file_drifts(committed: Path, fresh: Path, tolerances: Tolerances) -> Iterator[str]:
    """A line for each part that does not come back.

    A PDF file is not opened: the same call draws it and its PNG file.
    """
    try:
        if fresh.suffix == ".csv":
            yield from csv_drifts(committed, fresh, tolerances)
        elif fresh.suffix == ".tex":
            old, new = (read_latex(path.read_text("utf-8")) for path in (committed, fresh))
            yield from document_drifts(old, new, tolerances)
        elif fresh.suffix == ".png":
            yield from figure_drifts(_description(committed), _description(fresh), tolerances)
    except (ValueError, yaml.YAMLError) as error:  # it should not hide the other files' drift
        yield f"cannot be read: {error}"


def _description(path: Path) -> FigureDescription:
    if path.suffix == ".png":
        return description_in(path)
    description = yaml.safe_load(path.read_bytes())
    if "photographs" not in (description or {}):  # the last key
        raise ValueError(f"{path} is not a whole description of a figure")
    return description
