"""The comparison of methods: a performance profile over all problems."""

import numpy as np

from ipgm_paper.comparison.looks import look
from ipgm_paper.comparison.summary import judged_on, performance_ratios
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_rows
from ipgm_paper.style.figures import NARROW, add_legend, figure, use_style, write_figure
from ipgm_paper.style.text import plain

settings = start(snakemake)
labels = {method: plain(label) for method, label in settings["methods"].items()}
ratios = performance_ratios(read_rows(snakemake), settings["yardsticks"])
largest = ratios.to_numpy().max(initial=5, where=np.isfinite(ratios.to_numpy()))
# A fixed grid up to a power of ten, so that rounding in the largest ratio moves no point.
decades = int(np.ceil(np.log10(largest)))
factors = np.logspace(0, decades, 601)

is_narrow = use_style(snakemake) < NARROW
drawing = figure(3.6)
axes = drawing.subplots()
for index, method in enumerate(labels):
    shares = np.sort(ratios[method]).searchsorted(factors, "right") / max(len(ratios), 1)
    axes.step(factors, shares, where="post", **look(index, gap=60))
axes.set(xscale="log", xlim=(1, factors[-1]), ylim=(-0.02, 1.02))
axes.set(xlabel="Distance over that of the nearest method", ylabel="Share of instances")
if is_narrow:
    add_legend(drawing, axes.lines, list(labels.values()))
else:
    drawing.legend(axes.lines, list(labels.values()), loc="outside right center", handlelength=3)

apart = ", ".join(labels[method] for method in labels if method not in settings["yardsticks"])
proviso = f", leaving aside that of {apart}" if apart else ""
caption = (
    f"Performance profile: on what share of {len(ratios)} instances a method ends within a factor "
    f"of the least distance to the solution{proviso}. Where it does not apply, it never does. "
    f"{judged_on(settings)}"
)
write_figure(snakemake, drawing, caption)
