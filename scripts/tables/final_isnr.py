"""The nine numbers under the panels of Figures 1 to 3."""

import pandas as pd

from ipgm_paper.experiments.momenta import IN_CAPTIONS
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import METHODS, number, plain
from ipgm_paper.verdict.paper import final_stops

start(snakemake)
results = read_results(snakemake)
rows = pd.concat(
    final_stops(result).assign(image=result.settings["image"]["name"], figure=figure)
    for figure, result in results.items()
)
shown = rows.assign(
    Figure=rows.figure.str.removeprefix("figure"),
    Image=rows.image.map(plain),
    text=[f"{run.isnr_db:.4f} ({run.iterations:,})" for run in rows.itertuples()],
)
cells = shown.pivot(index=["Figure", "Image"], columns="method", values="text")[list(METHODS)]
caption = (
    f"ISNR (dB) at tolerance {number(rows.tolerance.min())} in Figures 1 to 3, "
    "and the iterations taken. "
    f"FISTA has the {IN_CAPTIONS[results['figure1'].settings['momentum']]}."
)
panel = Panel(cells.rename(columns=METHODS).reset_index(), left=2)
write_table(snakemake, rows[["image", "method", "isnr_db", "iterations", "figure"]], caption, panel)
