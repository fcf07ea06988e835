"""Why does the inconsistent case look cheaper?"""

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import Panel, once
from ipgm_paper.style.text import assignments, number
from ipgm_paper.verdict.claims import why_cheaper, write_finding

factor = start(snakemake)["iterations_factor"]
rows, settings = read_results(snakemake)["claim5"]
cells = rows.assign(
    m=once(rows.m.map(str)),
    n=rows.n.map(str).where(rows.case == "consistent", ""),
    iterations=rows.iterations.map("{:,.0f}".format),
    distance=rows.distance.map(lambda distance: number(distance, 2)),
)
cells.columns = ["$m$", "$n$", "Case", "Iterations", "Distance to the minimisers of $g$"]
steps = assignments({k: settings[k] for k in "ab"})
method = (
    f"Where the stopping rule ends a Heron run, with {steps}. Shifted is the inconsistent case "
    "with $g$ normalised to a minimum of zero, as in the paper's theory. "
    f"Instances averaged: {settings['instances']}."
)
write_finding(snakemake, why_cheaper(rows, factor), rows, method, Panel(cells, left=3))
