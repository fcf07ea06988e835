"""Each way of taking the terms: the distance to the solution against the passes."""

from matplotlib.ticker import LogLocator, NullFormatter, NullLocator

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.figures import NARROW, add_legend, figure, line, use_style, write_figure
from ipgm_paper.style.text import number
from ipgm_paper.verdict.in_turn import LABELS, described

start(snakemake)
rows, settings = read_results(snakemake)["claim6"]
is_narrow = use_style(snakemake) < NARROW
shape = rows.ridge.nunique(), rows.m.nunique()
down, across = shape[::-1] if is_narrow else shape
drawing = figure(0.7 + 1.5 * down)
grid = drawing.subplots(down, across, sharex=True, sharey=True, squeeze=False)
panels = (grid.T if is_narrow else grid).flat
for ((ridge, m), case), axes in zip(rows.groupby(["ridge", "m"]), panels, strict=True):
    for i, (scheme, label) in enumerate(LABELS.items()):
        runs = case[case.scheme == scheme]
        axes.plot(runs.passes, runs.distance, label=label, **line(i, marker=True))
    axes.set(title=f"Ridge {number(ridge)}, {m:,} terms", xscale="log", yscale="log")

# The panels share their ticks.
axes.set_xticks(settings["passes"], map(str, settings["passes"]))
axes.xaxis.set_minor_locator(NullLocator())
axes.yaxis.set_major_locator(LogLocator(subs=(1, 3)))
axes.yaxis.set_major_formatter("{x:g}")
axes.yaxis.set_minor_formatter(NullFormatter())
for axes in grid[-1]:
    axes.set_xlabel("Passes")
for axes in grid[:, 0]:
    axes.set_ylabel("Relative distance")
add_legend(drawing, *axes.get_legend_handles_labels())
write_figure(snakemake, drawing, described(settings))
