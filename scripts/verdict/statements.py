"""What the paper says of its experiments, and whether it holds."""

import pandas as pd

from ipgm_paper.experiments.momenta import IN_CAPTIONS
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results, write_csv
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import plain
from ipgm_paper.verdict.cells import NOT_COMPARABLE
from ipgm_paper.verdict.comparable import SHARED, TEXTBOOK, with_momentum
from ipgm_paper.verdict.paper import outputs_under, read_paper
from ipgm_paper.verdict.statements import Judge, final_gaps, judged_under_both

settings = start(snakemake)
published, paper = read_paper(snakemake)
results = read_results(snakemake)


def judge(form: str) -> Judge:
    return Judge(outputs_under(form, results), published, with_momentum(paper, form), settings)


shared, textbook = judge(SHARED), judge(TEXTBOOK)
rows = judged_under_both(shared, textbook)
write_csv(snakemake.output.gaps, final_gaps(shared, textbook))

# A statement on FISTA gets a second line, if it was judged.
again = rows[rows.textbook_verdict.notna() & (rows.textbook_verdict != NOT_COMPARABLE)]
again = again.assign(
    place="",
    statement=f"The same, with the {IN_CAPTIONS[TEXTBOOK]}.",
    verdict=again.textbook_verdict,
    evidence=again.textbook_evidence,
)
lines = pd.concat([rows, again]).sort_index(kind="stable", ignore_index=True)
cells = lines[["place", "statement", "verdict", "evidence"]].rename(columns=str.capitalize)
caption = (
    "The paper's statements, by section or appendix, each judged under the paper's own protocol. "
    "Iterations or prox steps stand in for time. Unless a line says otherwise, FISTA has the "
    f"{IN_CAPTIONS[SHARED]}. Images: {plain(settings['images'])}."
)
write_table(snakemake, rows, caption, Panel(cells, widths=(0.14, 0.28, 0.1, 0.42)))
