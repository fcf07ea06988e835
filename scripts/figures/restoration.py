"""Figures 1 to 3: the three methods on one masked image."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from ipgm_paper.experiments.momenta import IN_CAPTIONS
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results, write_csv
from ipgm_paper.style.figures import figure, line, show_picture, strip_height, write_figure
from ipgm_paper.style.text import METHODS, assignments, number, plain

# FISTA meets the loosest tolerance after two iterations, some 15 dB short. An axis that reached
# down there would hide the differences between the methods, so panel (e) leaves off any point
# this far below the worst final result, and prints its value instead.
FAR_BELOW_DB = 2


def draw_stops(axes: Axes, stops: pd.DataFrame) -> None:
    """Panel (e): each method's ISNR on reaching each tolerance."""
    methods = stops.groupby("method", sort=False)
    off_axis = stops.isnr_db < methods.isnr_db.last().min() - FAR_BELOW_DB
    low, high = stops.isnr_db[~off_axis].agg(["min", "max"])
    margin = 0.08 * (high - low) or 0.1
    notes = []
    for i, (method, run) in enumerate(methods):
        axes.plot(run.tolerance, run.isnr_db, **line(i, marker=True))
        notes += [
            f"{METHODS[method]} at {number(stop.tolerance)}: {stop.isnr_db:.2f} dB"
            for stop in run[off_axis[run.index]].itertuples()
        ]
    if notes:
        text = "\n".join(["Below the axis:", *notes])
        axes.text(0.98, 0.03, text, transform=axes.transAxes, ha="right", va="bottom", size=8)
    room_for_notes = 1.5 * margin * (len(notes) + 1) if notes else 0
    axes.set(title="(e) On reaching a tolerance", xlabel="Tolerance", ylabel="ISNR (dB)")
    axes.set(xscale="log", ylim=(low - margin - room_for_notes, high + margin))
    axes.minorticks_off()
    axes.invert_xaxis()


def draw_first_iterations(axes: Axes, iterates: pd.DataFrame) -> None:
    """Panel (f): each method's ISNR after each of its first iterations."""
    for i, (method, run) in enumerate(iterates.groupby("method", sort=False)):
        axes.plot(run.iterations, run.isnr_db, label=METHODS[method], **line(i))
    axes.set(title="(f) The first iterations", xlabel="Iteration", ylabel="ISNR (dB)")
    axes.legend(loc="lower right")


start(snakemake)
((rows, settings),) = read_results(snakemake).values()
masked, *restored = np.load(snakemake.input.pictures)
stops = rows[rows.tolerance.notna()]
final_isnr = stops.groupby("method", sort=False).isnr_db.last()

heights = [strip_height(masked), 2.1]
drawing = figure(sum(heights))
halves = drawing.add_gridspec(2, height_ratios=heights)
frames = drawing.add_subfigure(halves[0]).subplots(1, 4)
show_picture(frames[0], masked, "(a) Masked")
for i, (method, isnr) in enumerate(final_isnr.items()):
    show_picture(frames[i + 1], restored[i], f"({'bcd'[i]}) {METHODS[method]}, {isnr:.4f} dB")
left, right = drawing.add_subfigure(halves[1]).subplots(1, 2)
draw_stops(left, stops)
draw_first_iterations(right, rows[rows.tolerance.isna()])

options = "; ".join(
    f"{METHODS[method]}: {assignments(values)}" for method, values in settings["methods"].items()
)
caption = (
    f"Inpainting. Image: {plain(settings['image']['name'])}, "
    rf"${masked.shape[0]} \times {masked.shape[1]}$, with "
    f"{100 * settings['missing_fraction']:g}% of the pixels missing (a). "
    "Panels (b) to (d) show each method's result and its ISNR at tolerance "
    f"{number(min(settings['tolerances']))}. {options}. "
    f"FISTA has the {IN_CAPTIONS[settings['momentum']]}."
)
write_figure(snakemake, drawing, caption)
write_csv(snakemake.output.csv, rows)
