"""How a table or figure shows the methods of a user's experiment, and their failed runs."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from ipgm_paper.experiments.entered import DIVERGED, MISSED, OK
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.pipeline.results import Result
from ipgm_paper.style.panels import Panel, pivoted
from ipgm_paper.style.text import assignments, plain

Format = Callable[[float], str]

_MISSED_MARK = r"$^\dagger$"
_UNCOMPILED_MARK = r"$^\ast$"


def described(methods: Mapping[str, Settings]) -> str:
    """For a caption: each method with its weights and options, as in `FBi-PG: $c = 10$`."""
    parts = []
    for method in methods.values():
        details = [assignments(method["values"]), method["form"] and f"{method['form']} form"]
        label, details_text = plain(method["label"]), ", ".join(filter(None, details))
        parts.append(f"{label}: {details_text}" if details_text else label)
    return "; ".join(parts)


def damage(settings: Settings) -> str:
    """For a caption: what was done to the picture."""
    missing = f"{100 * settings['missing_fraction']:g}% of the pixels missing"
    if noise := settings.get("noise"):
        return f"{missing} and Gaussian noise of standard deviation {noise:g} on the others"
    return missing


def joined(results: Mapping[str, Result], settings: Settings) -> pd.DataFrame:
    """The rows of all methods, with a column `method`.

    An axis of the model that the experiment's grid lacks stays as a column, with its fixed value.
    """
    parts = []
    for rows, own in results.values():
        name = own["method"]["name"]
        values = settings["entered"][name]["values"]
        if "cells" in own:  # as the config has them; a CSV file cannot tell text from a number
            fixed = [axis for axis in settings["model_axes"] if axis not in settings["grid"]]
            cells = pd.DataFrame(own["cells"]).assign(**{key: values.get(key) for key in fixed})
            rows = cells.join(rows.drop(columns=own["axes"]))
        parts.append(rows.assign(method=name))
    return pd.concat(parts, ignore_index=True)


class Grids(NamedTuple):
    """The results behind a table over two parameters."""

    rows: pd.DataFrame
    settings: Settings  # of the first result; the others differ only in their method
    by_method: list[tuple[str, pd.DataFrame]]  # a label and its rows; a lone method has no label
    key_to_marks: str


def grids_of(results: Mapping[str, Result], experiment: Settings) -> Grids:
    """`experiment` is empty for a table of the paper, which has one result and no marks."""
    rows, settings = next(iter(results.values()))
    if not experiment:
        return Grids(rows, settings, [("", rows)], "")
    rows, methods = joined(results, experiment), experiment["entered"]
    by_method = [
        (plain(methods[name]["label"]) if len(methods) > 1 else "", part)
        for name, part in rows.groupby("method", sort=False)
    ]
    return Grids(rows, settings, by_method, key_to_marks(rows, experiment))


def in_order(rows: pd.DataFrame) -> pd.DataFrame:
    """The model's columns first, and then those that only an experiment has."""
    added = [name for name in ("method", "distance", "status", "compiled") if name in rows]
    return rows[[*rows.columns.drop(added), *added]]


def marked(rows: pd.DataFrame, column: str, form: Format) -> pd.Series:
    """The column as text, with a mark on failed runs and on times of uncompiled code."""
    text = rows[column].map(form)
    if "status" not in rows:
        return text
    text = text.mask(rows.status == MISSED, text + _MISSED_MARK)
    if column == "ms":
        text = text.where(rows.compiled, text + _UNCOMPILED_MARK)
    return text.mask(rows.status == DIVERGED, DIVERGED)


def marked_grid(
    rows: pd.DataFrame, axes: list[str], column: str, form: Format, best: str, title: str = ""
) -> Panel:
    """`pivoted`, with those marks. A failed run is never the best."""
    succeeded = rows[column].where(rows.get("status", pd.Series(OK, rows.index)) == OK)
    panel = pivoted(rows.assign(value=succeeded), axes, "value", "{}", best, title)
    texts = pivoted(rows.assign(value=marked(rows, column, form)), axes, "value", "{}", best)
    return replace(panel, cells=texts.cells)


def key_to_marks(rows: pd.DataFrame, settings: Settings) -> str:
    """The end of a caption, which explains the marks that the table has."""
    notes = []
    grid = settings["grid"]
    if grid and len(rows) < len(settings["entered"]) * pd.Series(grid).map(len).prod():
        notes.append("Cells whose options the method refuses are left out, or marked by a dash.")
    if (rows.status == MISSED).any():
        limit = f"{settings['max_iter']:,}"
        notes.append(
            f"{_MISSED_MARK}A run missed the tolerance, and was ended at {limit} iterations."
        )
    if "compiled" in rows and not rows.compiled[rows.status != DIVERGED].all():
        notes.append(f"{_UNCOMPILED_MARK}The method's iterations run in Python, not compiled.")
    return "".join(f" {note}" for note in notes)
