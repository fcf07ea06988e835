"""Comparing our numbers with the published ones, cell by cell."""

import numpy as np
import pandas as pd

from ipgm_paper.pipeline.job import Settings
from ipgm_paper.verdict.comparable import changed_recovered, changed_setting

AGREES, DIFFERS, NOT_COMPARABLE = "agrees", "differs", "not comparable"
QUANTITIES = ["isnr_db", "norm_A", "seconds", "iterations"]
_COLUMNS = ["output", "cell", "quantity", "published", "ours", "tolerance", "verdict"]
_COLUMNS += ["tolerance_kind", "reason", "comparison"]
# These tables have one size of problem, so their times should be proportional to our iterations.
_TIMED_BY_COUNTS = ("table3", "table5")


def compare(
    output: str,
    published: pd.DataFrame,
    ours: pd.DataFrame,
    settings: Settings,
    paper: Settings,
    tolerances: Settings,
) -> pd.DataFrame:
    """Judge each published number of one output.

    Parameters
    ----------
    output : str
        Such as "table1" or "figure2".
    published, ours : DataFrame
        A row for each cell, with the columns that name it and some of `QUANTITIES`.
    settings : dict
        The settings under which `ours` was computed.
    paper : dict
        The content of `workflow/published/settings.yaml`.
    tolerances : dict
        The config's section of that name.

    Returns
    -------
    DataFrame
        The rows of `tables/reproduction.csv` for this output.
    """
    fitted = output in _TIMED_BY_COUNTS
    if fitted:
        ours = _with_fitted_times(published, ours)
    cells = _side_by_side(published, ours)
    cells["output"] = output
    cells["comparison"] = "fitted" if fitted else "direct"
    cells["tolerance"] = cells.quantity.map(_tolerance_by_quantity(output, tolerances))
    kinds = pd.Series(np.where(cells.quantity == "isnr_db", "dB", "factor"))
    cells["tolerance_kind"] = kinds.where(cells.tolerance.notna())

    methods = cells.get("method", [None] * len(cells))
    obstacle = pd.Series([changed_setting(output, settings, paper, m) for m in methods], dtype=str)
    obstacle = obstacle.mask(obstacle.isna() & ~cells.computed, "not computed")
    if not fitted:
        obstacle = obstacle.mask(cells.quantity == "seconds", "another machine's time")
    elif 2 * len(ours) < len(published):  # a constant fitted to a few cells could not miss
        obstacle = obstacle.fillna("too few cells to fit")

    recovered = [changed_recovered(settings, paper, method) for method in methods]
    verdicts = pd.Series(map(verdict_of, gaps(cells) <= cells.tolerance, recovered), dtype=str)
    cells["verdict"] = verdicts.where(obstacle.isna(), NOT_COMPARABLE)
    cells["reason"] = obstacle.where(obstacle.notna(), pd.Series(recovered, dtype=str))
    return cells[_COLUMNS]


def verdict_of(fits: bool, changed_recovered: str | None) -> str:
    """Under another choice of a recovered setting, a result can refute the choice but not agree."""
    if not fits:
        return DIFFERS
    return NOT_COMPARABLE if changed_recovered else AGREES


def cell_keys(published: pd.DataFrame) -> list[str]:
    """The columns that name a cell of a published table."""
    return [column for column in published if column not in QUANTITIES]


def time_scale(seconds: pd.Series, iterations: pd.Series) -> float:
    """The time that an iteration took on the authors' machine."""
    return (seconds / iterations).median()


def gaps(cells: pd.DataFrame) -> pd.Series:
    """How far each of our numbers is from the published one: in dB, or as a factor of 1 or more."""
    factor = np.maximum(cells.ours / cells.published, cells.published / cells.ours)
    return (cells.ours - cells.published).abs().where(cells.tolerance_kind == "dB", factor)


def output_name(output: str) -> str:
    """Such as `Table 1`, for `table1`."""
    return f"{output[:-1].capitalize()} {output[-1]}"


def cell_name(cell: Settings) -> str:
    """Such as `a=1.1 b=1.8`."""
    return " ".join(f"{k}={v if isinstance(v, str) else format(v, 'g')}" for k, v in cell.items())


def _with_fitted_times(published: pd.DataFrame, ours: pd.DataFrame) -> pd.DataFrame:
    """The published cells that we have too, with our iterations scaled to the authors' seconds."""
    both = published.merge(ours[[*cell_keys(published), "iterations"]])
    return both.assign(seconds=both.iterations * time_scale(both.seconds, both.iterations))


def _side_by_side(published: pd.DataFrame, ours: pd.DataFrame) -> pd.DataFrame:
    """A row for each published number, with `ours` beside it if that was `computed`."""
    keys = cell_keys(published)
    quantities = [column for column in published if column in QUANTITIES]

    def stacked(rows: pd.DataFrame, name: str) -> pd.DataFrame:
        numbers = rows.set_index(keys)[quantities].rename_axis(columns="quantity")
        return numbers.stack().reset_index(name=name)

    cells = stacked(published, "published").merge(stacked(ours, "ours"), "left", indicator="found")
    names = [cell_name(cell) for cell in cells[keys].to_dict("records")]
    return cells.assign(cell=names, computed=cells.found == "both")


def _tolerance_by_quantity(output: str, tolerances: Settings) -> dict[str, float]:
    return {
        "isnr_db": tolerances["table_isnr_db" if output.startswith("table") else "figure_isnr_db"],
        "iterations": tolerances["iterations_factor"],
        "norm_A": tolerances["norm_factor"],
        "seconds": tolerances["time_factor"] if output in _TIMED_BY_COUNTS else np.nan,
    }
