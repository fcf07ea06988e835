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
results = read_results(snakemake)
rows, settings = next(iter(results.values()))
if experiment:
    rows = entered.joined(results, experiment)
    methods = experiment["entered"]
    subject = "a run"
    ending = f" {entered.described(methods)}.{entered.key_to_marks(rows, experiment)}"
    grids = [(label and f"{label}: ", part) for label, part in entered.by_method(rows, experiment)]
else:
    subject = r"IPGM with steps $\alpha_k = a/k$ and $\beta_k = bk/\|A\|^2$"
    ending = ""
    grids = [("", rows)]

size = assignments({"m": settings["m"], "n": settings["n"]})
caption = (
    f"Cost of {subject} on the {settings['case']} Heron problem; {size}, "
    f"tolerance {number(settings['tol'])}. Instances averaged: {settings['instances']}. "
    f"The best cell of each panel is bold.{ending}"
)
axes = settings.get("axes", ["b", "a"])
panels = [
    entered.marked_grid(
        part.assign(ms=1000 * part.seconds), axes, column, form, "min", lead + title
    )
    for lead, part in grids
    for column, (title, form) in QUANTITIES.items()
    if column != "distance" or experiment
]
write_table(snakemake, entered.in_order(rows), caption, *panels)
