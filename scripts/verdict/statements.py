"""What the paper says of its experiments, and whether it holds."""

from ipgm_paper.pipeline.job import start
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import plain
from ipgm_paper.verdict.paper import read_outputs, read_paper
from ipgm_paper.verdict.statements import Judge, judged

settings = start(snakemake)
published, paper = read_paper(snakemake)
rows = judged(Judge(read_outputs(snakemake), published, paper, limits=settings))
caption = (
    "The paper's statements, by section or appendix, each judged under the paper's own protocol. "
    "Iterations or prox steps stand in for time. "
    f"Images: {plain(settings['images'])}."
)
cells = rows.rename(columns=str.capitalize)
write_table(snakemake, rows, caption, Panel(cells, widths=(0.14, 0.28, 0.1, 0.42)))
