"""The checks of the theory, as a figure."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_csv, read_results
from ipgm_paper.style.figures import BLUE, NARROW, figure, line, panel_grid, use_style, write_figure

# The title and the quantity of each panel, by the name that the checks give it.
PANELS = {
    "rate": ("(a) The rate", "Error"),
    "steps": ("(b) With and without (H2)", "Error"),
    "conditions": ("(c) Without (H1) or (H4)", "Error"),
    "bound": ("(d) At the bound of (H3)", "Error"),
    "range": ("(e) What the range is worth", "Iterations"),
    "lemma": ("(f) Lemma 7", "Least slack"),
}
TIGHT_LEGEND: dict[str, Any] = {"labelspacing": 0.2, "handletextpad": 0.4, "borderpad": 0}


def draw_runs(axes: Axes, points: pd.DataFrame) -> None:
    for index, (label, curve) in enumerate(points.groupby("label", sort=False)):
        axes.plot(curve.x, curve.y, label=label, **line(index))
    axes.set(xlabel="Iteration", xscale="log", yscale="log")


def draw_costs(axes: Axes, points: pd.DataFrame) -> None:
    for _, curve in points.groupby("label", sort=False):
        axes.plot(curve.x, curve.y, "o-", color=BLUE, linewidth=0.8, markersize=2.5)
    axes.axvspan(1, 2, color="0.92", zorder=0)
    axes.set(xlabel="$ab$", ylim=0)


start(snakemake)
settings = read_results(snakemake)["theory"].settings
rows = read_csv(snakemake.input.curves)
is_narrow = use_style(snakemake) < NARROW
drawing = figure(6.6 if is_narrow else 4.4)
grid = panel_grid(drawing, len(PANELS), columns=1 if is_narrow else 3)
for axes, panel in zip(grid, PANELS, strict=True):
    title, quantity = PANELS[panel]
    axes.set(title=title, ylabel=quantity)
    points = rows[rows.panel == panel]
    if panel == "conditions":  # early on these runs pass through the solution, which hides the rate
        points = points[points.x >= 10]
    if panel == "range":
        draw_costs(axes, points)
        continue
    draw_runs(axes, points)
    if panel == "conditions":  # room for the longest label
        axes.set_ylim(bottom=points.y.min() / 10)
    if is_narrow:
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), **TIGHT_LEGEND)
    else:
        axes.legend(loc="upper left" if panel == "bound" else "lower left", **TIGHT_LEGEND)
caption = (
    "Numerical checks of the theory. "
    "The error is the distance to the exact solution. In (e) each line is an instance, run to an "
    f"error of {settings['range_error']:g}; the shaded steps are those that the paper allows and "
    "the earlier method does not. In (f) the slack is the right side of the inequality less its "
    r"left side, at the $\eta$ that makes it least."
)
write_figure(snakemake, drawing, caption)
