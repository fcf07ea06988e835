"""Tables 3 and 5, and those like them: the cost of a Heron run over a grid of two parameters."""

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style import entered
from ipgm_paper.style.tables import write_table
from ipgm_paper.style.text import assignments, compact, number

# The columns that have a panel, each with its title and its format.
QUANTITIES = {
    "ms": ("CPU time (ms)", "{:.2f}".format),
    "iterations": ("Iterations", "{:,.0f}".format),
    "distance": ("Distance to the solution", compact),
}

experiment = start(snakemake)  # empty for the paper's tables
rows, settings, grids, ending = entered.grids_of(read_results(snakemake), experiment)
if experiment:
    subject = "a run"
    ending = f" {entered.described(experiment['entered'])}.{ending}"
else:
    subject = r"IPGM with steps $\alpha_k = a/k$ and $\beta_k = bk/\|A\|^2$"

size = assignments({"m": settings["m"], "n": settings["n"]})
caption = (
    f"Cost of {subject} on the {settings['case']} Heron problem; {size}, "
    f"tolerance {number(settings['tol'])}. Instances averaged: {settings['instances']}. "
    f"The best cell of each panel is bold.{ending}"
)
axes = settings.get("axes", ["b", "a"])
panels = []
for label, part in grids:
    times, lead = part.assign(ms=1000 * part.seconds), f"{label}: " if label else ""
    for column, (title, form) in QUANTITIES.items():
        if column != "distance" or experiment:
            panels.append(entered.marked_grid(times, axes, column, form, "min", lead + title))
write_table(snakemake, entered.in_order(rows), caption, *panels)
