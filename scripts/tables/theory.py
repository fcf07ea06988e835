"""The checks of the theory, as a table."""

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_rows
from ipgm_paper.style.tables import Panel, write_table

start(snakemake)
rows = read_rows(snakemake)
caption = (
    "Numerical checks of the theory, on problems whose solution is known exactly. "
    f"{rows.runs_method.sum()} of the {len(rows)} run Algorithm 1."
)
cells = rows[["subject", "expectation", "verdict", "evidence"]].rename(columns=str.capitalize)
write_table(snakemake, rows, caption, Panel(cells, widths=(0.13, 0.36, 0.08, 0.37)))
