"""Our further questions, with their answers, in one table."""

import pandas as pd

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import plain

settings = start(snakemake)
rows = pd.concat(map(read_csv, snakemake.input.findings), ignore_index=True)
rows.insert(0, "claim", rows.index + 1)
cells = {
    "Question": rows.claim.map(str) + ". " + rows.question,
    "Answer": rows.answer,
    "Evidence": rows.evidence,
}
caption = f"Further questions, which the paper does not ask. Images: {plain(settings['images'])}."
write_table(snakemake, rows, caption, Panel(pd.DataFrame(cells), widths=(0.25, 0.25, 0.4)))
