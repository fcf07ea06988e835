"""The misfit of the published tables, among the misfits of simulated papers."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ipgm_paper.pipeline.job import start
from ipgm_paper.style.figures import (
    BLUE,
    VERMILION,
    add_legend,
    figure,
    legend_height,
    use_style,
    write_figure,
)
from ipgm_paper.style.text import listed, number
from ipgm_paper.verdict.cells import DIFFERS

LEGEND = ["Simulated papers", "Published, not rejected", "Published, rejected"]

start(snakemake)
use_style(snakemake)
rows = pd.read_csv(snakemake.input.table, dtype={"tables": str})
tested = rows.dropna(subset="misfit")
# The tests of single tables are drawn only if there are no others.
of_several = tested[tested.tables.str.contains(" ")]
shown = tested if of_several.empty else of_several
simulated = pd.read_csv(snakemake.input.simulated).query("row in @shown.index")


def label(row: pd.Series) -> str:
    numbers = row.tables.split()
    lines = [f"Table{'s' if len(numbers) > 1 else ''} {', '.join(numbers)}"]
    if pd.notna(row.momentum):
        lines.append(f"{row.momentum} momentum")
    if row.table2_as_captioned:
        lines.append("Table 2 as captioned")
    return "\n".join(lines)


def misfits() -> Figure:
    drawing = figure(0.65 + 0.4 * len(shown) + legend_height(LEGEND))
    axes = drawing.subplots()
    height = pd.Series(range(len(shown)), shown.index)
    jitter = np.random.default_rng(0).uniform(-0.25, 0.25, len(simulated))
    keys = axes.plot(simulated.misfit, simulated.row.map(height) + jitter, ".", c="0.65", ms=2.5)
    rejected = shown.verdict == DIFFERS
    for chosen, marker, colour in [(~rejected, "D", BLUE), (rejected, "X", VERMILION)]:
        keys += axes.plot(shown.misfit[chosen], height[chosen], marker, color=colour, ms=6)
    axes.set_yticks(height, shown.apply(label, axis=1), linespacing=1)
    axes.set(xscale="log", xlabel="Misfit", ylim=(len(shown) - 0.5, -0.5))
    add_legend(drawing, keys, LEGEND)
    return drawing


def notice() -> Figure:
    drawing = figure(0.5)
    text = f"The joint test did not run: {listed(rows.reason.unique())}."
    drawing.text(0.5, 0.5, text, ha="center", va="center", wrap=True)
    return drawing


if tested.empty:
    caption = "The joint test needs the paper's peppers, under the paper's settings."
    write_figure(snakemake, notice(), caption)
else:
    weight = rows.table2_lambda2[~rows.table2_as_captioned].max()
    caption = (
        f"The misfit of the published cells, among those of {rows.papers.max()} simulated papers. "
        "The momentum is that of FISTA in Table 7. Where it is not as captioned, Table 2 has "
        rf"$\lambda_2$ = {number(weight)}."
    )
    write_figure(snakemake, misfits(), caption)
