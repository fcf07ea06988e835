"""Our own questions about the experiments, answered from rows of results."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from snakemake.iocontainers import Snakemake

from ipgm_paper.experiments.momenta import IN_CAPTIONS
from ipgm_paper.pipeline.results import write_csv
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import listed
from ipgm_paper.verdict.cells import AGREES, NOT_COMPARABLE
from ipgm_paper.verdict.comparable import SHARED
from ipgm_paper.verdict.joint_tables import shown_misfit


class Finding(NamedTuple):
    """A row of `tables/claims.csv`."""

    question: str
    verdict: str  # a word or two, for programs
    evidence: str  # the numbers behind the answer
    answer: str  # a sentence or two, for people


def write_finding(
    snakemake: Snakemake, finding: Finding, rows: pd.DataFrame, method: str, panel: Panel
) -> None:
    """Write a question's own table, whose caption ends with the `method`, and its finding."""
    write_table(snakemake, rows, method, panel, lead=f"{finding.question} ")
    write_csv(snakemake.output.finding, pd.DataFrame([finding]))


def leads(rows: pd.DataFrame, cases: list[str]) -> pd.Series:
    """IPGM's ISNR less its best rival's, in each case."""
    isnr = rows.pivot_table("isnr_db", cases, "method", sort=False)
    return isnr.pop("ipgm") - isnr.max(axis=1)


def ipgm_wins(rows: pd.DataFrame, margin: float) -> Finding:
    """Question 1, from the tuned methods' ISNR. A lead of at most `margin` dB is a tie."""
    lead = leads(rows, ["image", "iterations"])
    wins, losses = (lead > margin).sum(), (lead < -margin).sum()
    budgets = lead.index.get_level_values("iterations")
    longest_won = budgets[lead > margin].max()
    if wins == len(lead):
        verdict, answer = "yes", "Yes, at every budget."
    elif wins:
        rest = "it ties or trails" if losses else "it ties with the better rival"
        where = f"In {wins} of {len(lead)} cases"
        if longest_won < budgets.max():
            where = f"Only in runs of up to {longest_won:,} iterations"
        verdict, answer = "partly", f"{where}. Where it does not lead, {rest}."
    else:
        verdict, answer = "no", "No: a rival does as well or better at every budget."
    return Finding(
        "Does IPGM stay ahead if every method is tuned for the length of the run?",
        verdict,
        f"IPGM leads in {wins} of {len(lead)} cases, ties within {margin:g} dB in "
        f"{len(lead) - wins - losses} and trails in {losses}. "
        f"Its lead over the best rival runs from ${lead.min():+.2f}$ to ${lead.max():+.2f}$ dB.",
        answer,
    )


def stops_near(rows: pd.DataFrame, near: float) -> Finding:
    """Question 2, from the worst relative distance to the solution at each size."""
    rank = np.where(rows.m**2 >= rows.n, "has full column rank", "is under-determined")
    worst = rows.worst_relative.groupby(rank).max()
    close = worst.index[worst <= near]
    if len(close) == len(worst):
        verdict, answer = "yes", "Yes, at every size that was tried."
    elif len(close):
        verdict, answer = "partly", f"Only where $A$ {close[0]}."
    else:
        verdict = "no"
        answer = f"Not always; it ends farthest off where $A$ {worst.idxmax()}."
    return Finding(
        "Does the stopping rule leave a Heron run near the solution?",
        verdict,
        "The largest distance, relative to 1 + the solution's norm, is "
        + ", and ".join(f"{distance:.2g} where $A$ {name}" for name, distance in worst.items())
        + f". Near means within {near:g}.",
        answer,
    )


def exponents(rows: pd.DataFrame, quantity: str) -> dict[str, float]:
    """Fit `quantity = c a^p b^q` by least squares: `p` and `q`, with their standard errors.

    All four are NaN if the grid is too small to determine them.
    """
    design = np.column_stack([np.ones(len(rows)), np.log(rows.a), np.log(rows.b)])
    if len(rows) <= 3 or np.linalg.matrix_rank(design) < 3:
        return dict.fromkeys(["a_exponent", "a_error", "b_exponent", "b_error"], np.nan)
    fit, residual, *_ = np.linalg.lstsq(design, np.log(rows[quantity]))
    errors = np.sqrt(np.diag(np.linalg.inv(design.T @ design)) * residual[0] / (len(rows) - 3))
    return {"a_exponent": fit[1], "a_error": errors[1], "b_exponent": fit[2], "b_error": errors[2]}


def steps_matter(fits: pd.DataFrame, negligible: float, obstacle: str | None) -> Finding:
    """Question 3, from the `exponents` of each case. A step matters if it does so in both."""
    question = "Do both $a$ and $b$ set the cost of a Heron run?"
    if obstacle or fits.a_exponent.isna().any():
        return _unanswered(question, obstacle or "the grids are too small to fit")
    b_helps = bool((fits.b_exponent < -negligible).all())
    a_matters = bool((fits.a_exponent.abs() > negligible).all())
    laws = " and ".join(
        f"$a^{{{fit.a_exponent:z.2f}}} b^{{{fit.b_exponent:z.2f}}}$ ({fit.case})"
        for fit in fits.itertuples()
    )
    return Finding(
        question,
        ["no", "partly", "yes"][b_helps + a_matters],
        f"Iterations go as {laws}.",
        f"A larger $b$ is {'' if b_helps else 'not '}cheaper, and $a$ "
        f"{'matters' if a_matters else 'hardly matters'}.",
    )


def explaining_momentum(rows: pd.DataFrame, obstacle: str | None) -> Finding:
    """Question 4, from each momentum's misfit and verdict in the joint test."""
    question = "Which FISTA momentum explains Table 7?"
    if obstacle:
        return _unanswered(question, obstacle)
    rows = rows.sort_values("misfit")
    passing, rejected = rows[rows.verdict == AGREES], rows[rows.verdict != AGREES]
    evidence = f"The joint test rejects {len(rejected)} of these {len(rows)} candidates."
    if len(rejected):
        nearest = rejected.iloc[0]
        misfit, allowed = shown_misfit(nearest.misfit), shown_misfit(nearest.own_high)
        evidence += (
            f" The nearest of those, {nearest.momentum}, has a misfit of {misfit} where the test "
            f"allows {allowed}."
        )
    if len(passing):
        names = listed(f"the {IN_CAPTIONS.get(n, f'candidate {n}')}" for n in passing.momentum)
        return Finding(question, passing.momentum.iloc[0], evidence, f"It fits {names}.")

    answer = "None of this run's candidates does."
    if SHARED not in set(rows.momentum):
        answer += f" They lack the {SHARED} momentum, which claim4.momenta lists by default."
    return Finding(question, "none in full", evidence, answer)


def why_cheaper(rows: pd.DataFrame, factor: float) -> Finding:
    """Question 5, from the iterations of the consistent, inconsistent and shifted cases.

    Counts within `factor` of each other are taken for equal, since the instances are random.
    """
    table = rows.pivot(index=["m", "n"], columns="case")
    share = table.iterations.div(table.iterations.consistent, axis=0)
    cheaper = share.inconsistent < 1 / factor
    farther = table.distance.inconsistent / table.distance.shifted
    if not cheaper.any():
        verdict, answer = "not cheaper", "At these sizes it does not."
    elif share.shifted[cheaper].between(1 / factor, factor).all():
        verdict = "the stopping rule"
        answer = "The stopping rule ends it sooner; the iterates close in no faster."
    else:
        verdict, answer = "unexplained", "The stopping rule alone does not explain it."
    return Finding(
        "Why does the inconsistent case look cheaper?",
        verdict,
        f"It takes {_span(share.inconsistent)} times the consistent case's iterations, and "
        f"{_span(share.shifted)} times once $g$ is shifted to a minimum of zero. The earlier stop "
        f"is {_span(farther, 1)} times as far from the minimisers of $g$.",
        answer,
    )


def _span(values: pd.Series, decimals: int = 2) -> str:
    return f"{values.min():.{decimals}f} to {values.max():.{decimals}f}"


def _unanswered(question: str, obstacle: str) -> Finding:
    return Finding(question, NOT_COMPARABLE, f"Reason: {obstacle}.", "This run cannot tell.")
