"""Figure 4: where a Heron run in the plane stops, at several tolerances."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results, write_csv
from ipgm_paper.style.figures import NARROW, add_legend, figure, line, use_style, write_figure
from ipgm_paper.style.text import assignments, number

# The centres and the start lie in (-4, 4) along each axis.
WHOLE_PLANE = (-4.4, 4.4)


def draw_run(axes: Axes, run: pd.DataFrame, radius: float) -> None:
    points = {kind: part[["x1", "x2"]].to_numpy() for kind, part in run.groupby("kind")}
    for i, centre in enumerate(points["centre"]):
        label = "Balls" if i == 0 else None
        axes.add_patch(Circle(centre, radius, color="0.75", lw=0, label=label))
    axes.plot(*points["iterate"].T, color="0.6", lw=0.7, label="Iterates")
    axes.plot(*points["iterate"][0], "x", color="black", ms=5, label="Start")
    for i, stop in enumerate(run[run.kind == "stop"].itertuples()):
        look = line(i, marker=True)
        look.update(linestyle="", markersize=5, fillstyle="none")
        axes.plot(stop.x1, stop.x2, **look, label=f"Stop at {number(stop.tolerance)}")
    axes.plot(*points["minimiser"].T, "+", color="black", ms=9, mew=0.7, label="Minimiser of $g$")
    axes.set_aspect("equal")
    axes.set_xlabel("$x_1$", labelpad=0)
    axes.set_ylabel("$x_2$", labelpad=0)


def zoom_to_stops(axes: Axes, run: pd.DataFrame) -> None:
    """Show a square around the stops and the minimiser."""
    ends = run.loc[run.kind.isin(["stop", "minimiser"]), ["x1", "x2"]]
    x1, x2 = (ends.min() + ends.max()) / 2
    half_side = 0.6 * (ends.max() - ends.min()).max() or 1
    axes.set(xlim=(x1 - half_side, x1 + half_side), ylim=(x2 - half_side, x2 + half_side))
    axes.locator_params(nbins=3)


start(snakemake)
rows, settings = read_results(snakemake)["figure4"]
width = use_style(snakemake)
is_narrow = width < NARROW
# The panels are square. The legend stands beside them, or under them if the figure is narrow.
drawing = figure(width + 0.9 if is_narrow else width - 1)
grid = drawing.subplots(2, 2)
for i, (case, run) in enumerate(rows.groupby("case")):
    whole, close_up = grid[:, i]
    draw_run(whole, run, settings["radius"])
    whole.set_title(f"({'ab'[i]}) {case.capitalize()}{'' if is_narrow else ' constraint'}")
    whole.set(xlim=WHOLE_PLANE, ylim=WHOLE_PLANE)
    whole.locator_params(integer=True)
    whole.xaxis.label.set_visible(not is_narrow)  # it would touch the title below
    draw_run(close_up, run, settings["radius"])
    close_up.set_title(f"({'cd'[i]}) Close-up of ({'ab'[i]})")
    zoom_to_stops(close_up, run)
if is_narrow:
    add_legend(drawing, *whole.get_legend_handles_labels())
else:
    drawing.legend(*whole.get_legend_handles_labels(), loc="outside right center")

steps = assignments({"a": settings["a"], "b": settings["b"]})
caption = (
    f"Where IPGM stops at each tolerance, on Heron problems with {settings['m']} balls in the "
    f"plane; {steps}."
)
write_figure(snakemake, drawing, caption)
stops = rows[rows.kind == "stop"]
write_csv(snakemake.output.csv, stops[["case", "tolerance", "iterations", "x1", "x2"]])
