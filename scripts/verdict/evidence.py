"""The evidence for the recovered settings."""

from string import ascii_lowercase

import pandas as pd

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import assignments, number
from ipgm_paper.verdict.cells import cell_name
from ipgm_paper.verdict.paper import read_paper

start(snakemake)
published, paper = read_paper(snakemake)
ours, settings = read_results(snakemake)["evidence"]
cells = settings["cells"]
size = {key: settings["heron"][key] for key in ("m", "n")}
keys = list(cells[0])

# Inpainting: the published ISNR of each cell, beside ours under each alternative.
tables = pd.concat(published[t].assign(**paper["stated"][t]) for t in ("table1", "table2"))
theirs = tables.drop_duplicates(keys).rename(columns={"isnr_db": "published"})
isnr = ours.dropna(subset="isnr_db").merge(theirs[[*keys, "published"]], "left")
isnr["cell"] = [cell_name(cell) for cell in isnr[keys].to_dict("records")]
if len(unknown := isnr.cell[isnr.published.isna()]):
    raise SystemExit(f"Bad config: evidence.cells: the paper has no cell {unknown.iloc[0]}")
isnr = isnr.assign(quantity="isnr_db", ours=isnr.isnr_db, gap=isnr.isnr_db - isnr.published)

# Heron: the published iterations of one cell, beside ours under each step a.
count = published["table4"].set_index(["m", "n"]).iterations[size["m"], size["n"]]
heron = ours.dropna(subset="iterations")
heron = heron.assign(setting=heron.a.map("a={:g}".format), cell=cell_name(size))
heron = heron.assign(quantity="iterations", published=count, ours=heron.iterations)

# The table names the inpainting cells by letters, which its caption explains.
letters = {cell_name(cell): f"({i})" for i, cell in zip(ascii_lowercase, cells, strict=False)}
gaps = isnr.pivot_table("gap", "setting", "cell", sort=False).map("${:+z.2f}$".format)
printed = isnr.groupby("cell", sort=False).published.first().map("{:.2f}".format)
gaps = pd.concat([printed.to_frame("published ISNR (dB)").T, gaps]).rename(columns=letters)
counts = {"Heron": "iterations", "published": f"{count:,.0f}"}
counts |= {f"$a$ = {number(run.a)}": f"{run.ours:,.0f}" for run in heron.itertuples()}
listed = "; ".join(f"{letters[cell_name(cell)]} {assignments(cell)}" for cell in cells)
write_table(
    snakemake,
    pd.concat([isnr, heron])[["setting", "cell", "quantity", "published", "ours"]],
    "Above, the ISNR less the published one, in dB, with one setting changed in each row. The "
    f"columns are cells of Tables 1 and 2 on peppers: {listed}. "
    f"Below, the iterations in the cell {assignments(size)} of Table 4, under several steps $a$.",
    Panel(gaps.reset_index(names="Ours less published"), left=1),
    Panel(pd.DataFrame([counts]), left=1),
)
