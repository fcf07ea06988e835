"""Tuned methods: ISNR against iterations and against time."""

from matplotlib.ticker import LogLocator, NullFormatter

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_rows
from ipgm_paper.style.figures import NARROW, figure, line, use_style, write_figure
from ipgm_paper.style.text import METHODS, plain

start(snakemake)
images = read_rows(snakemake).groupby("image", sort=False)
is_narrow = use_style(snakemake) < NARROW
if is_narrow:  # an image has a row, and else a column
    drawing = figure(0.3 + 1.6 * len(images))
    grid = pairs = drawing.subplots(len(images), 2, sharey="row", squeeze=False)
else:
    drawing = figure(3.9)
    grid = drawing.subplots(2, len(images), sharey="col", squeeze=False)
    pairs = grid.T
for (image, rows), (by_iterations, by_time) in zip(images, pairs, strict=True):
    for i, (method, runs) in enumerate(rows.groupby("method", sort=False)):
        look = line(i, marker=True)
        by_iterations.plot(runs.iterations, runs.isnr_db, label=METHODS[method], **look)
        by_time.plot(runs.seconds, runs.isnr_db, **look)
    by_iterations.set(title=plain(image), xlabel="Iterations", xscale="log")
    by_time.set(xlabel="CPU time (s)", xscale="log")
    for axes in (by_iterations, by_time):
        # Over a short range, matplotlib would label the minor ticks too, on top of each other.
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter(NullFormatter())
for axes in grid[:, 0]:
    axes.set_ylabel("ISNR (dB)")
drawing.legend(*by_iterations.get_legend_handles_labels(), loc="outside lower center", ncols=3)
names = plain(", ".join(images.groups))
caption = (
    "ISNR against iterations and against time. "
    rf"Each point is a run with $\lambda_1$ tuned for its budget. Images: {names}."
)
write_figure(snakemake, drawing, caption)
