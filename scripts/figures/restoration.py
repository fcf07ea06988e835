"""Figures 1 to 3, and those like them: several methods on one masked image."""

import math
import textwrap
from itertools import product
from string import ascii_lowercase
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ipgm_paper.experiments.entered import OK
from ipgm_paper.experiments.momenta import IN_CAPTIONS
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results, write_csv
from ipgm_paper.style import entered, figures
from ipgm_paper.style.page import INCH, text_width
from ipgm_paper.style.text import METHODS, number, plain

# A method may meet a loose tolerance after a few iterations, many decibels short. An axis that
# reached down there would hide the differences between the methods, so the panel of the tolerances
# leaves off any point this far below the worst final result. The caption gives its value instead.
FAR_BELOW_DB = 2
LOWEST_DB = -5  # a start at zero lies above this; a run that falls below it is blowing up
MARKERS = "os^DvPX*"
# Heights, in inches.
TITLE_LINE = 0.15
PLOT_HEIGHT = 2.1


def look(name: str) -> dict[str, Any]:
    """Each of eight methods has its own marker and colour. Black follows the style's colours."""
    index = list(methods).index(name)
    own = figures.line(index) | {"marker": MARKERS[index % len(MARKERS)]}
    return own | {"color": "black"} if index == len(matplotlib.rcParams["axes.prop_cycle"]) else own


def draw_stops(axes: Axes, stops: pd.DataFrame) -> pd.DataFrame:
    """Each method's ISNR on reaching each tolerance. Returns the stops that lie below the axis."""
    axes.set(xlabel="Tolerance", ylabel="ISNR (dB)", xscale="log")
    axes.minorticks_off()
    axes.invert_xaxis()
    is_off_axis = stops.isnr_db < stops.groupby("method").isnr_db.last().min() - FAR_BELOW_DB
    for name, run in stops.groupby("method", sort=False):
        axes.plot(run.tolerance, run.isnr_db, **look(name))
    low, high = stops.isnr_db[~is_off_axis].agg(["min", "max"])
    if math.isfinite(high - low):
        margin = 0.08 * (high - low) or 0.1
        axes.set_ylim(low - margin, high + margin)
    return stops[is_off_axis]


def draw_first_iterations(axes: Axes, iterates: pd.DataFrame) -> None:
    """Each method's ISNR after each of its first iterations."""
    gap = max(settings["iterations"] // 5, 1)  # between markers, which are staggered
    for index, (name, run) in enumerate(iterates.groupby("method", sort=False)):
        first = index * gap // len(methods)
        axes.plot(run.iterations, run.isnr_db, markevery=(first, gap), **look(name))
    if iterates.isnr_db.min() < LOWEST_DB < iterates.isnr_db.max():
        axes.set_ylim(LOWEST_DB, iterates.isnr_db.replace(np.inf, np.nan).max() + 1)
    axes.set(xlabel="Iteration", ylabel="ISNR (dB)")
    axes.locator_params(axis="x", integer=True, nbins=5)


def picture_titles(finals: pd.DataFrame, room: float) -> list[str]:
    """On one line each if they all fit into `room` inches, and otherwise on several."""
    size = figures.in_points(matplotlib.rcParams["axes.titlesize"])

    def fits(line: str) -> bool:
        return text_width(line, size) <= room * INCH  # by a wider font, which leaves a gap

    def wrapped(text: str) -> str:
        tries = (textwrap.wrap(text, length) for length in range(len(text), 3, -1))
        return "\n".join(next((lines for lines in tries if all(map(fits, lines))), [text]))

    names = [f"({letters[i]}) {labels[name]}" for i, name in enumerate(finals.method, 1)]
    outcomes = entered.marked(finals, "isnr_db", "{:.4f} dB".format)
    titles = [f"{name}, {outcome}" for name, outcome in zip(names, outcomes, strict=True)]
    if not all(map(fits, titles)):
        titles = [f"{wrapped(name)}\n{end}" for name, end in zip(names, outcomes, strict=True)]
    titles.insert(0, "(a) Masked")
    lines = max(title.count("\n") for title in titles)
    return ["\n" * (lines - title.count("\n")) + title for title in titles]


def picture_columns(pictures: int) -> int:
    """The length of the rows of pictures: as equal as can be, and none with tiny pictures."""
    most = 4 if width < figures.NARROW else 5
    return math.ceil(pictures / math.ceil(pictures / most))


def row_height(pixels: np.ndarray, columns: int, title_lines: int) -> float:
    """In inches. A portrait takes at most a quarter of the width, so that a page holds two rows."""
    aspect = min(pixels.shape[0] / pixels.shape[1], 2)
    picture_width = width / (max(columns, 4) if aspect > 1 else columns)
    return aspect * picture_width + TITLE_LINE * (title_lines + 1)


experiment = start(snakemake)  # empty for the paper's figures
width = figures.use_style(snakemake)
results = list(read_results(snakemake).values())
settings = results[0].settings
rows = pd.concat([result.rows for result in results], ignore_index=True)
methods = experiment.get("entered") or {
    name: {"label": METHODS[name], "values": values, "form": ""}
    for name, values in settings["methods"].items()
}
labels = {name: plain(method["label"]) for name, method in methods.items()}
stacks = [np.load(path) for path in snakemake.input.pictures]  # each begins with the masked one
masked, restored = stacks[0][0], [picture for stack in stacks for picture in stack[1:]]
letters = ["".join(each) for length in (1, 2) for each in product(ascii_lowercase, repeat=length)]

runs = rows if experiment else rows.assign(status=OK)
stops = runs[runs.tolerance.notna()]
finals = stops.groupby("method", sort=False).tail(1)
picture_count = 1 + len(methods)
columns = picture_columns(picture_count)
titles = picture_titles(finals, room=width / columns)
strip = row_height(masked, columns, title_lines=titles[0].count("\n") + 1)
is_narrow = width < figures.NARROW
heights = [
    strip * math.ceil(picture_count / columns),
    PLOT_HEIGHT * (0.8 if is_narrow else 1),
]

drawing = figures.figure(sum(heights) + figures.legend_height([*labels.values()]))
halves = drawing.add_gridspec(2, height_ratios=heights)
upper, lower = drawing.add_subfigure(halves[0]), drawing.add_subfigure(halves[1])
frames = figures.panel_grid(upper, picture_count, columns)
for frame, pixels, title in zip(frames, [masked, *restored], titles, strict=True):
    figures.show_picture(frame, pixels, title)
    frame.title.set_linespacing(1)
    frame.set_anchor("S")  # any spare height is then above it, where its title needs it
left, right = lower.subplots(1, 2)
below_the_axis = draw_stops(left, stops[stops.status == OK])
draw_first_iterations(right, runs[runs.tolerance.isna()])
by_tolerance, by_iteration = letters[picture_count : picture_count + 2]
left.set_title(f"({by_tolerance}) {'By' if is_narrow else 'On reaching a'} tolerance")
right.set_title(f"({by_iteration}) The first iterations")
figures.add_legend(drawing, [Line2D([], [], **look(name)) for name in labels], [*labels.values()])

last = letters[len(methods)]
panels = f"Panels (b) to ({last}) show each" if len(methods) > 1 else "Panel (b) shows the"
caption = (
    f"Inpainting. Image: {plain(settings['image']['name'])}, "
    rf"${masked.shape[0]} \times {masked.shape[1]}$, with {entered.damage(settings)} (a). "
    f"{panels} method's result and its ISNR at tolerance {number(min(settings['tolerances']))}. "
    f"{entered.described(methods)}."
)
if "momentum" in settings:
    caption += f" FISTA has the {IN_CAPTIONS[settings['momentum']]}."
if len(below_the_axis):
    values = [
        f"{labels[stop.method]} at {number(stop.tolerance)}, ${stop.isnr_db:.2f}$ dB"
        for stop in below_the_axis.itertuples()
    ]
    caption += f" Below the axis of ({by_tolerance}): {'; '.join(values)}."
if experiment:
    caption += entered.key_to_marks(stops, experiment)
figures.write_figure(snakemake, drawing, caption)
write_csv(snakemake.output.csv, rows)
