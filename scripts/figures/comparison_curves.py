"""The comparison of methods: one measure of error, against gradients and against time."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullLocator

from ipgm_paper.comparison.looks import look
from ipgm_paper.comparison.summary import judged_on, median_curves
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_rows
from ipgm_paper.style.figures import (
    LEGEND_SPACING,
    NARROW,
    figure,
    legend_columns,
    legend_height,
    use_style,
    write_figure,
)
from ipgm_paper.style.text import plain

# For each measure: the label of its axis, and the start of the caption.
NAMES = {
    "distance": ("Distance", r"Distance to the solution, over $1 + \|x^*\|$,"),
    "inner_gap": ("Inner gap", "The inner gap $g - g^*$"),
    "outer_gap": ("Outer gap", "The outer gap $|F - F^*|$, which dips where $F$ crosses $F^*$,"),
}
SHOWN_SHARE = 1 / 50  # a curve starts at this share of the budget
FAR_AHEAD = 100  # a method that ends so many times below the third best does not stretch the axis

# The layout, in inches. An automatic layout of twenty panels would double the time of this job.
LEFT_MARGIN = 0.5
TOP_MARGIN = 0.17
RIGHT_MARGIN = 0.07
PANEL_GAP = 0.08
ROW_GAP = 0.37
ROW_HEIGHT = 1.49
LABEL_HEIGHT = 0.23
TALLEST = 7.8  # shrunk to the line of LaTeX's article class, this leaves room for the caption

settings = start(snakemake)
measure, curves = settings["measure"], median_curves(read_rows(snakemake))
looks = {method: look(index) for index, method in enumerate(settings["methods"])}
width = use_style(snakemake)
pairs_in_a_row = 1 if width < NARROW else 2
row_count = math.ceil(len(settings["problems"]) / pairs_in_a_row)
labels = [plain(label) for label in settings["methods"].values()]
under_panels = LABEL_HEIGHT + legend_height(labels)
# With many problems the panels are flatter, but never flatter than the gaps between them.
row_height = float(np.clip((TALLEST - under_panels) / row_count, 2 * ROW_GAP, ROW_HEIGHT))
height = row_count * row_height + under_panels
drawing = figure(height)
drawing.set_layout_engine(None)


def pair_of_panels(index: int) -> tuple[Axes, Axes]:
    """For gradients and for time."""
    row, column = divmod(index, pairs_in_a_row)
    pair_width = width / pairs_in_a_row
    panel_width = (pair_width - LEFT_MARGIN - PANEL_GAP - RIGHT_MARGIN) / 2
    panel_height = row_height - ROW_GAP
    x = LEFT_MARGIN + column * pair_width
    y = height - TOP_MARGIN - row * row_height - panel_height
    size = panel_width / width, panel_height / height
    left = drawing.add_axes((x / width, y / height, *size))
    right = drawing.add_axes(((x + panel_width + PANEL_GAP) / width, y / height, *size))
    return left, right


def error_limits(runs: pd.DataFrame) -> tuple[float, float]:
    """Room for most methods: neither an early swing nor a method far ahead stretches the axis."""
    errors = runs[np.isfinite(runs[measure])].groupby("method")[measure]
    ends = errors.last().sort_values()
    if ends.empty:
        return 0.1, 1
    third_best = ends.iloc[:3].max()
    within_reach = ends[ends > third_best / FAR_AHEAD]
    return within_reach.min() / 3, 2 * max(errors.max().median(), ends.max())


def set_ticks(axes: Axes) -> None:
    """A tick at each power of ten. An axis too short to show two of them has ticks between."""
    for axis, most_ticks in [(axes.xaxis, 6), (axes.yaxis, 6 if row_height > 1 else 2)]:
        low, high = axis.get_view_interval()
        is_short = math.floor(math.log10(high)) <= math.ceil(math.log10(low))
        locator = LogLocator(subs=(1, 3)) if is_short else LogLocator(numticks=most_ticks)
        axis.set(major_locator=locator, minor_locator=NullLocator())
        if is_short or axis is axes.xaxis:
            axis.set_major_formatter("{x:,g}")
    axes.tick_params(length=2, pad=1.5)


def title(label: str, runs: pd.DataFrame) -> str:
    """The problem, and the most that any method spent on it."""
    if runs.empty:
        return plain(label)
    return f"{plain(label)}: {runs.gradients.max():,.0f} gradients, {runs.proxes.max():,.0f} proxes"


for index, (problem, label) in enumerate(settings["problems"].items()):
    runs = curves[curves.problem == problem]
    runs = runs[runs.gradients >= SHOWN_SHARE * runs.gradients.max()]
    by_gradients, by_time = pair_of_panels(index)
    bottom, top = error_limits(runs)
    for axes in (by_gradients, by_time):
        axes.set(xscale="log", yscale="log", ylim=(bottom, top))
    for method, curve in runs.groupby("method"):
        errors = curve[measure].to_numpy().clip(min=bottom)
        by_gradients.plot(curve.gradients.to_numpy(), errors, **looks[method])
        by_time.plot(1000 * curve.seconds.where(curve.seconds > 0), errors, **looks[method])
    for axes in (by_gradients, by_time):
        set_ticks(axes)
    by_gradients.set_title(title(label, runs), loc="left", y=1, pad=3)
    by_gradients.set_ylabel(NAMES[measure][0], labelpad=2)
    by_time.tick_params(labelleft=False)
    # The words are shown under the lowest panels only, but every axis has them.
    is_lowest = index >= len(settings["problems"]) - pairs_in_a_row
    by_gradients.set_xlabel("Gradients of $g$", labelpad=1, visible=is_lowest)
    by_time.set_xlabel("CPU time (ms)", labelpad=1, visible=is_lowest)

drawing.legend(
    [Line2D([], [], **style) for style in looks.values()],
    labels,
    loc="lower center",
    ncols=legend_columns(labels),
    borderaxespad=0,
    **LEGEND_SPACING,
)
caption = (
    f"{NAMES[measure][1]} of each method that applies: the median, against gradients on the left "
    "of each pair and against time on the right. A curve on the bottom axis lies below it. The "
    f"titles give the most that any method spent. {judged_on(settings)}"
)
write_figure(snakemake, drawing, caption)
