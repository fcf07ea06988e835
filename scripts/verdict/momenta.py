"""Which FISTA momentum explains Table 7?"""

import pandas as pd

from ipgm_paper.experiments.errors import load_errors
from ipgm_paper.experiments.momenta import MOMENTA
from ipgm_paper.pipeline.job import Settings, start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import Panel
from ipgm_paper.style.text import plain
from ipgm_paper.verdict.cells import AGREES, DIFFERS, NOT_COMPARABLE
from ipgm_paper.verdict.claims import explaining_momentum, write_finding
from ipgm_paper.verdict.joint_tables import (
    cell_count,
    judge_together,
    misfit_columns,
    shared_cells,
    shown_misfits,
)
from ipgm_paper.verdict.paper import read_paper

COLUMNS = ["momentum", "cells", "within", "mean_gap_db", "largest_gap_db"]
COLUMNS += ["misfit", "own_low", "own_high", "verdict"]

settings = start(snakemake)
published, _ = read_paper(snakemake)
results, errors = read_results(snakemake), load_errors(snakemake.input.errors)
table7, tolerance = published["table7"], settings["table_isnr_db"]


def gap_columns(ours: pd.DataFrame) -> Settings:
    """Cell by cell. This is the weak test, which several momenta pass."""
    both = ours.merge(table7, on=["lambda2", "lambda1"], suffixes=("", "_published"))
    gaps = (both.isnr_db - both.isnr_db_published).abs()
    within = (gaps <= tolerance).sum()
    return {"within": within, "mean_gap_db": gaps.mean(), "largest_gap_db": gaps.max()}


def judged(momentum: str) -> Settings:
    """Table 7 under this momentum, beside Table 8, which says much about the authors' mask."""
    ours = results["claim4"].rows.query("momentum == @momentum")
    tables = [
        shared_cells(table7, ours, errors[momentum].of_masks(slice(settings["masks"]))),
        shared_cells(published["table8"], results["table8"].rows, errors["table8"]),
    ]
    test = judge_together(tables, settings)
    verdict = DIFFERS if test.rejects else AGREES
    return gap_columns(ours) | misfit_columns(test) | {"verdict": verdict}


def lacks_published_cells() -> bool:
    first = settings["momenta"][0]
    ours = results["claim4"].rows.query("momentum == @first")
    return cell_count([shared_cells(table7, ours, errors[first])]) < len(table7)


obstacle = settings["obstacle"]
if not obstacle and lacks_published_cells():
    obstacle = "the grid lacks published cells"
records = [
    {"momentum": name, "cells": len(table7)}
    | ({"verdict": NOT_COMPARABLE} if obstacle else judged(name))
    for name in settings["momenta"]
]
rows = pd.DataFrame(records, columns=COLUMNS)

cells = {
    "Momentum": rows.momentum.map(plain),
    "After iteration $k$": [MOMENTA[name].formula for name in rows.momentum],
    "Cells within": rows.within.map(f"{{}} of {len(table7)}".format, na_action="ignore"),
    "Largest gap (dB)": rows.largest_gap_db.map("{:.2f}".format, na_action="ignore"),
    **shown_misfits(rows),
    "Verdict": rows.verdict,
}
method = (
    f"Table 7 under each momentum. Cell by cell, the tolerance is {tolerance:g} dB. The verdict is "
    "that of the joint test on Tables 7 and 8 together. The colour channel is $c$ = 0, 1, 2 for "
    r"red, green and blue. The textbook's momentum is $\mu_k = (t_k - 1)/t_{k+1}$, with $t_1 = 1$ "
    "and $t_{k+1} = (1 + (1 + 4 t_k^2)^{1/2})/2$."
)
if "k_for_t" in settings["momenta"]:
    method += " With $k$ in the place of $t_k$, that gives $u_k = (1 + (1 + 4 k^2)^{1/2})/2$."
finding = explaining_momentum(rows, obstacle)
write_finding(snakemake, finding, rows, method, Panel(pd.DataFrame(cells), left=2))
