"""Comparing a file of a fresh run with the committed one."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

import pandas as pd

from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.verdict.cells import cell_name

_NUMBER = re.compile(r"(\d+(?:,\d{3})*(?:\.\d+)?)")
# Rounding may break a tie for the best cell or widen a column; committed links lead elsewhere.
_LAYOUT = re.compile(r"\\bfseries|\*\*|-{2,}|\s|reference/")

Tolerances = dict[str, float]


def drifts(committed: Path, fresh: Path, tolerances: Tolerances) -> Iterator[str]:
    """A picture is checked through the CSV of its points, and so is a table of times."""
    if committed.suffix == ".csv":
        yield from _table_drifts(read_csv(committed), read_csv(fresh), tolerances)
    elif committed.suffix == ".md" or (committed.suffix == ".tex" and not _shows_times(fresh)):
        old, new = (path.read_text("utf-8").splitlines() for path in (committed, fresh))
        for line, (before, now) in enumerate(zip_longest(old, new, fillvalue=""), 1):
            if not _same_text(before, now, tolerances):
                yield f"line {line} was {before!r}, is {now!r}"


def _shows_times(table: Path) -> bool:
    return "CPU time" in table.read_text("utf-8")


def _table_drifts(old: pd.DataFrame, new: pd.DataFrame, tolerances: Tolerances) -> Iterator[str]:
    if len(old) != len(new) or list(old) != list(new):
        yield f"was {len(old)} rows of {list(old)}, is {len(new)} rows of {list(new)}"
        return
    same = (old == new) | (old.isna() & new.isna())
    for column in old:
        # The verdict's column `ours` holds every kind of quantity.
        quantity = old.quantity if column == "ours" else pd.Series(column, old.index)
        measured = old.comparison != "fitted" if column == "ours" and "comparison" in old else True
        same[column] |= quantity.str.contains("seconds") & measured
        if old[column].dtype.kind in "if" and new[column].dtype.kind in "if":
            allowed = tolerances["absolute"] + tolerances["relative"] * old[column].abs()
            allowed = allowed.mask(quantity.str.endswith("_db"), tolerances["decibels"])
            same[column] |= (new[column] - old[column]).abs() <= allowed
        elif column in ("evidence", "answer"):
            pairs = zip(old[column], new[column], strict=True)
            same[column] = [_same_text(str(a), str(b), tolerances) for a, b in pairs]
    for row, column in same.stack().loc[lambda agrees: ~agrees].index:
        # Every table leads with the columns that name its cell.
        leading = old.iloc[row, : old.columns.get_loc(column)].head(3)
        cell = cell_name(leading.drop("seconds", errors="ignore").to_dict())
        change = f"{column} was {old.at[row, column]}, is {new.at[row, column]}"
        yield f"line {row + 2} ({cell}): {change}"


def _same_text(old: str, new: str, tolerances: Tolerances) -> bool:
    """The same words. A number may also be off by one in its last decimal, from rounding."""
    before, now = (_NUMBER.split(_LAYOUT.sub("", text)) for text in (old, new))
    if before[0::2] != now[0::2]:
        return False
    for shown, other in zip(before[1::2], now[1::2], strict=True):
        a, b = (float(number.replace(",", "")) for number in (shown, other))
        decimals = max(len(number.partition(".")[2]) for number in (shown, other))
        if abs(a - b) > tolerances["relative"] * a + (1.01 * 10**-decimals if decimals else 0):
            return False
    return True
