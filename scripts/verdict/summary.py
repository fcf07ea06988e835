"""The verdicts on the published numbers, counted by output and quantity."""

import numpy as np
import pandas as pd

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import plain
from ipgm_paper.verdict.cells import AGREES, DIFFERS, NOT_COMPARABLE, gaps, output_name

QUANTITY_NAMES = {
    "isnr_db": "ISNR",
    "norm_A": r"$\|A\|$",
    "seconds": "time",
    "iterations": "iterations",
}
COUNT_HEADINGS = {"agrees": "Agree", "differs": "Differ", "not_comparable": "Not judged"}


def agrees_with_a_constant(cells: pd.DataFrame) -> pd.Series:
    """1 where a published time lies within the tolerance of its table's median, and else 0.

    This is the baseline of the fitted times: what a guess that ignores the steps would score.
    """
    guessed = cells.assign(ours=cells.groupby("output").published.transform("median"))
    return (gaps(guessed) <= guessed.tolerance).astype(float)


def geometric_mean(ratios: pd.Series) -> float:
    return np.exp(np.log(ratios).mean())


def panel(rows: pd.DataFrame, heading: str) -> Panel:
    """The rows of one kind of comparison, and a last row of totals."""
    in_decibels = rows.largest_gap.map("{:.2f} dB".format, na_action="ignore")
    as_factor = rows.largest_gap.map(r"$\times {:.2f}$".format, na_action="ignore")
    counts = rows[list(COUNT_HEADINGS)].rename(columns=COUNT_HEADINGS)
    shown = pd.DataFrame(
        {
            heading: rows.output.map(output_name),
            "Quantity": rows.quantity.map(QUANTITY_NAMES),
            **counts.map(str).where(counts > 0),
            "Largest gap": np.where(rows.quantity == "isnr_db", in_decibels, as_factor),
            "Mean ratio": rows.mean_ratio.map("{:.2f}".format, na_action="ignore"),
        }
    )
    shown.loc["total"] = ["All", "", *counts.sum().map(str), "", ""]
    return Panel(shown, left=2, bold=shown.tail(1) != "")


settings = start(snakemake)
cells = read_csv(snakemake.input.cells)
judged = cells.verdict != NOT_COMPARABLE
scored = cells.assign(
    agrees=cells.verdict == AGREES,
    differs=cells.verdict == DIFFERS,
    not_comparable=~judged,
    gap=gaps(cells).where(judged),
    ratio=(cells.ours / cells.published).where(judged & (cells.tolerance_kind == "factor")),
    baseline_agrees=agrees_with_a_constant(cells[judged & (cells.comparison == "fitted")]),
)
summary = scored.groupby(["output", "quantity"], as_index=False, sort=False).agg(
    agrees=("agrees", "sum"),
    differs=("differs", "sum"),
    not_comparable=("not_comparable", "sum"),
    largest_gap=("gap", "max"),
    mean_ratio=("ratio", geometric_mean),
    comparison=("comparison", "first"),
    baseline_agrees=("baseline_agrees", lambda hits: hits.sum(min_count=1)),  # empty, not 0
)
caption = (
    "Above, the published numbers that are compared directly. Below, the published times, which "
    "are compared with iteration counts after a fit. The mean ratio of reproduced to published is "
    f"geometric. Images: {plain(settings['images'])}."
)
panels = [panel(rows, kind.capitalize()) for kind, rows in summary.groupby("comparison")]
write_table(snakemake, summary, caption, *panels)
