"""Can one unknown mask explain the published inpainting tables to their last digit?"""

import pandas as pd

from ipgm_paper.experiments.errors import load_errors
from ipgm_paper.pipeline.job import Settings, start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import listed, number
from ipgm_paper.verdict.cells import NOT_COMPARABLE, verdict_of
from ipgm_paper.verdict.comparable import SHARED, TEXTBOOK, changed_recovered
from ipgm_paper.verdict.joint import JointTest
from ipgm_paper.verdict.joint_tables import (
    cell_count,
    judge_together,
    misfit_columns,
    shared_cells,
    shown_misfits,
)
from ipgm_paper.verdict.paper import output_of, read_paper

COLUMNS = ["tables", "table2_lambda2", "cells", "misfit", "own_low", "own_high", "verdict"]
COLUMNS += ["p_value", "level", "papers", "masks", "reason", "momentum", "table2_as_captioned"]

settings = start(snakemake)
published, paper = read_paper(snakemake)
results, errors = read_results(snakemake), load_errors(snakemake.input.errors)
in_common = {
    name: shared_cells(published[output_of(name)], result.rows, errors[name])
    for name, result in results.items()
}
table2_lambda2 = {
    "table2": paper["stated"]["table2"]["lambda2"],
    "table2_other_lambda2": settings["table2_lambda2"],
}
table7 = settings["table7_by_form"]
momentum = {name: form for form, name in table7.items()}

# The results that each row judges together.
groups = [
    ["table1", "table2_other_lambda2", table7[SHARED], "table8", "table9"],
    ["table1", "table2_other_lambda2", table7[TEXTBOOK], "table8", "table9"],
    ["table1", "table2_other_lambda2", "table8", "table9"],
    ["table1", "table2", "table8", "table9"],
    ["table1"],
    ["table2_other_lambda2"],
    ["table2"],
    [table7[SHARED]],
    ["table8"],
    ["table9"],
]


def described(group: list[str]) -> Settings:
    return {
        "tables": " ".join(output_of(name).removeprefix("table") for name in group),
        "table2_lambda2": next((table2_lambda2[n] for n in group if n in table2_lambda2), None),
        "table2_as_captioned": "table2" in group,
        "momentum": next((momentum[name] for name in group if name in momentum), None),
        **{key: settings[key] for key in ("level", "papers", "masks")},
    }


def obstacle_to(group: list[str]) -> str | None:
    for name in group:
        if name not in results:
            return settings["obstacles"][name]
        if not cell_count([in_common[name]]):
            return "no published cell computed"
    return None


def judged(group: list[str]) -> tuple[Settings, JointTest | None]:
    if obstacle := obstacle_to(group):
        count = sum(len(published[output_of(name)]) for name in group)
        return {"cells": count, "verdict": NOT_COMPARABLE, "reason": obstacle}, None
    tables = [in_common[name] for name in group]
    test = judge_together(tables, settings)
    # Each row names its momentum, so only the other recovered settings count as changed.
    used = {key: value for key, value in results[group[0]].settings.items() if key != "momentum"}
    recovered = changed_recovered(used, paper)
    outcome = {"verdict": verdict_of(not test.rejects, recovered), "reason": recovered}
    numbers = {"cells": cell_count(tables), "p_value": test.p_value, **misfit_columns(test)}
    return outcome | numbers, test


records, simulated = [], []
for row, group in enumerate(groups):
    outcome, test = judged(group)
    records.append(described(group) | outcome)
    if test:
        simulated += [(row, misfit) for misfit in test.simulated]
rows = pd.DataFrame(records, columns=COLUMNS)
pd.DataFrame(simulated, columns=["row", "misfit"]).to_csv(snakemake.output.simulated, index=False)

cells = {
    "Tables": rows.tables.str.replace(" ", ", "),
    r"Table 2's $\lambda_2$": rows.table2_lambda2.map(number, na_action="ignore"),
    "Momentum": rows.momentum,
    "Cells": rows.cells.map(str),
    **shown_misfits(rows),
    "Verdict": rows.verdict,
}
caption = (
    "The joint test: can one unknown mask explain all these cells to their last printed digit? "
    "Tables differ if their misfit, a squared Mahalanobis distance, lies above the range of "
    f"{settings['papers']} papers simulated under other masks (level {settings['level']:g}). The "
    rf"paper states {number(table2_lambda2['table2'])} for Table 2's $\lambda_2$. The momentum is "
    f"FISTA's, in Table 7. Masks: {settings['masks']}."
)
if reasons := list(rows.reason.dropna().unique()):
    caption += f" Why this run cannot confirm every row: {listed(reasons)}."
write_table(snakemake, rows, caption, Panel(pd.DataFrame(cells), left=3))
