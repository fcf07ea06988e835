"""Which plausible wrong methods would the published numbers expose?"""

import pandas as pd

from ipgm_paper.experiments.errors import load_errors
from ipgm_paper.experiments.wrong_heron import HERON_VARIANTS
from ipgm_paper.experiments.wrong_inpainting import INPAINTING_VARIANTS
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import Panel, group_starts, once, write_table
from ipgm_paper.style.text import assignments, listed
from ipgm_paper.verdict.cells import compare
from ipgm_paper.verdict.joint_tables import cell_count, judge_together, shared_cells, shown_misfits
from ipgm_paper.verdict.paper import read_paper
from ipgm_paper.verdict.sensitivity import RIGHT, by_cells, by_joint_test, unjudged

COLUMNS = ["problem", "method", "tables", "cells", "within", "misfit", "own_low", "own_high"]
COLUMNS += ["verdict", "reason"]

settings = start(snakemake)
tolerances = settings["tolerances"]
published, paper = read_paper(snakemake)
results, errors = read_results(snakemake), load_errors(snakemake.input.errors)


def inpainting() -> pd.DataFrame:
    if obstacle := settings["obstacles"]["wrong_inpainting"]:
        return unjudged(list(INPAINTING_VARIANTS), obstacle)
    rows, used = results["wrong_inpainting"]
    compared, tests = {}, {}
    for name, variant in rows.groupby("variant", sort=False):
        cells, shared = [], []
        for table, ours in variant.groupby("table"):
            # The rules have checked the settings. Table 2 runs at another lambda2 on purpose.
            as_stated = paper["stated"][table] | paper["recovered"]
            as_stated["image"] = used["tables"][table]["image"]
            cells.append(compare(table, published[table], ours, as_stated, paper, tolerances))
            shared.append(shared_cells(published[table], ours, errors[f"{name} {table}"]))
        if not cell_count(shared):
            return unjudged(list(INPAINTING_VARIANTS), "no published cell computed")
        compared[name], tests[name] = pd.concat(cells), judge_together(shared, settings)
    return by_joint_test(compared, tests)


def heron_iterations() -> pd.DataFrame:
    if obstacle := settings["obstacles"]["wrong_heron"]:
        return unjudged(list(HERON_VARIANTS), obstacle)
    rows, used = results["wrong_heron"]
    compared = {}
    for name in HERON_VARIANTS:
        cells = []
        for table, ours in rows[rows.variant == name].groupby("table"):
            counts = published[table][["m", "n", "iterations"]]
            cells.append(compare(table, counts, ours, used, paper, tolerances))
        compared[name] = pd.concat(cells)
    return by_cells(compared)


def heron_times() -> pd.DataFrame:
    right, no_solver = [], []
    for table in ("table3", "table5"):
        ours, used = results[table]
        guessed = ours.assign(iterations=ours.b**-0.5)
        right.append(compare(table, published[table], ours, used, paper, tolerances))
        no_solver.append(compare(table, published[table], guessed, used, paper, tolerances))
    return by_cells({RIGHT: pd.concat(right), "no_solver": pd.concat(no_solver)})


descriptions = {
    name: variant.description for name, variant in (INPAINTING_VARIANTS | HERON_VARIANTS).items()
}
descriptions["no_solver"] = "No solver: a constant times $b^{-1/2}$"
rows = pd.concat(
    [
        inpainting().assign(problem="inpainting", tables="1 2"),
        heron_iterations().assign(problem="Heron", tables="4 6"),
        heron_times().assign(problem="Heron", tables="3 5"),
    ]
)
rows = rows.assign(method=rows.index.map(descriptions)).reset_index(drop=True)
rows = rows.reindex(columns=COLUMNS)

within = rows.within.map("{:.0f}".format) + rows.cells.map(" of {:.0f}".format)
cells = {
    "Tables": once(rows.tables.str.replace(" ", ", ")),
    "Method": rows.method,
    "Cells within": within.where(rows.cells.notna()),
    **shown_misfits(rows),
    "Verdict": rows.verdict,
}
caption = (
    "What the published numbers say of wrong methods. Inpainting is judged by the joint test, on "
    f"one cell in {settings['every']} of Tables 1 and 2, with Table 2 at "
    f"{assignments({'lambda2': settings['table2_lambda2']})}. A Heron method is caught if fewer "
    "cells are within the tolerance than under the right method: the iterations of Tables 4 and 6 "
    f"at $m$ = {listed(settings['m'])} with $n$ = {listed(settings['n'])}, or the times of Tables "
    "3 and 5."
)
if reasons := list(rows.reason.dropna().unique()):
    caption += f" Why this run cannot judge every row: {listed(reasons)}."
panel = Panel(pd.DataFrame(cells), left=2, rules=group_starts(rows.tables))
write_table(snakemake, rows, caption, panel)
