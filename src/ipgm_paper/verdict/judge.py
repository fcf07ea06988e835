"""The tests of what the paper says about its experiments, run on our results."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ipgm_paper.experiments.heron import Instance
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.pipeline.results import Result
from ipgm_paper.verdict.cells import QUANTITIES, time_scale
from ipgm_paper.verdict.claims import leads
from ipgm_paper.verdict.comparable import changed_recovered, changed_setting
from ipgm_paper.verdict.paper import FIGURES

HOLDS, PARTLY, FAILS = "holds", "holds in part", "does not hold"
_ROUNDING = 1e-8


class Judgement(NamedTuple):
    verdict: str
    evidence: str


class Obstacle(Exception):
    """This run is not the experiment that a statement speaks of. The message says why."""


@dataclass(frozen=True)
class Judge:
    """Our results and the paper's, with a method for each kind of statement.

    Such a method returns a `Judgement`, or raises `Obstacle`. Where it takes a `name`, that is the
    name of a table, such as `table1`.

    Attributes
    ----------
    ours, published : dict
        Our results and the published numbers, by the name of the table or figure.
    paper : dict
        The paper's settings, from `workflow/published/settings.yaml`.
    limits : dict
        The config's section `statements`, with `tolerances.iterations_factor` and
        `claim1.margin_db`.
    """

    ours: dict[str, Result]
    published: dict[str, pd.DataFrame]
    paper: Settings
    limits: Settings

    def table(self, name: str) -> pd.DataFrame:
        """Our rows for the published cells of a table."""
        rows, settings = self.ours[name]
        changed = changed_setting(name, settings, self.paper)
        changed = changed or changed_recovered(settings, self.paper)
        if changed:
            raise Obstacle(changed)
        published_cells = self.published[name].drop(columns=QUANTITIES, errors="ignore")
        rows = published_cells.merge(rows)
        if len(rows) < len(published_cells):
            raise Obstacle("the grid lacks published cells")
        return rows

    def figures(self) -> pd.DataFrame:
        """Our rows for those of Figures 1 to 3 that were run as in the paper."""
        comparable = []
        for figure in FIGURES:
            rows, settings = self.ours[figure]
            changes = [
                changed_setting(figure, settings, self.paper, method)
                for method in settings["methods"]
            ]
            changed = next(filter(None, changes), changed_recovered(settings, self.paper))
            if not changed:
                comparable.append(rows.assign(figure=figure.removeprefix("figure")))
        if not comparable:
            raise Obstacle(changed)
        return pd.concat(comparable)

    def named_best(self, name: str) -> pd.DataFrame:
        """Our rows for the cells that the paper's text calls the best of a table."""
        return self.table(name).merge(pd.DataFrame(self.paper["best"][name], dtype=float))

    def graded(self, *tests: pd.Series, needed: float | None = None) -> str:
        """The verdict on a statement, from tests that are true or false in each of many cases.

        The weakest test decides. The statement holds if that is true in the share `needed` of its
        cases, by default nearly all. It holds in part if that is true in more than half.
        """
        share = min(test.mean() for test in tests)
        if share >= (self.limits["nearly_all"] if needed is None else needed):
            return HOLDS
        return PARTLY if share > 0.5 else FAILS

    def best_isnr(self, name: str) -> Judgement:
        """Is the cell that the paper names as good as our best, up to the noise of the mask?"""
        isnr = self.table(name).isnr_db
        noise = self.limits["mask_noise_db"]
        named = self.named_best(name).isnr_db.min()
        shortfall = isnr.max() - named
        return Judgement(
            HOLDS if shortfall <= noise else FAILS,
            f"It gives {named:.2f} dB, which is {shortfall:.2f} dB under our best. We allow "
            f"{noise:g} dB for the mask.",
        )

    def weight_trends(self) -> Judgement:
        rows = self.table("table1")
        rises = _changes(rows[rows.lambda1 <= 1], "isnr_db", along="lambda1", fixed="lambda2") > 0
        falls = _changes(rows, "isnr_db", along="lambda2", fixed="lambda1") < 0
        return Judgement(
            self.graded(rises, falls, needed=self.limits["tendency"]),
            f"From cell to cell, it rises in {_tally(rises)} cases and falls in {_tally(falls)}.",
        )

    def step_trends(self) -> Judgement:
        rows = self.table("table2")
        rises_with_a = _changes(rows, "isnr_db", along="a", fixed="b") > 0
        rises_with_b = _changes(rows, "isnr_db", along="b", fixed="a") > 0
        best_of_short_steps = rows.query("a * b <= 1").isnr_db.max()
        return Judgement(
            self.graded(rises_with_a, rises_with_b, needed=self.limits["tendency"]),
            f"It rises with $a$ in {_tally(rises_with_a)} cases and with $b$ in "
            f"{_tally(rises_with_b)}. Steps with $ab > 1$ raise its best from "
            f"{best_of_short_steps:.2f} to {rows.isnr_db.max():.2f} dB.",
        )

    def beats_rivals(self, by_tolerance: bool) -> Judgement:
        """Does IPGM lead at every tolerance, or else after a fixed number of iterations?

        A lead counts only beyond the margin within which our first question calls a tie.
        """
        rows = self.figures()
        margin = self.limits["margin_db"]
        if by_tolerance:
            rows = rows[rows.tolerance.notna()]
            lead = leads(rows, ["figure", "tolerance"])
            cases = f"{rows.tolerance.nunique()} tolerances in each figure"
            price = f" {_iterations_against_fista(rows)}"
        else:
            rows = rows[rows.tolerance.isna() & (rows.iterations == self.paper["curves_end"])]
            if rows.empty:
                raise Obstacle("iterations changed")
            lead = leads(rows, ["figure"])
            cases = "one in each figure"
            price = ""
        return Judgement(
            self.graded(lead > margin, needed=1),
            f"It leads the better rival by over {margin:g} dB in {_tally(lead > margin)} cases "
            f"({cases}). Its lead runs from ${lead.min():.3f}$ to ${lead.max():.3f}$ dB.{price}",
        )

    def no_projection(self) -> Judgement:
        """Do the equations lack a solution, and does that rule out a projection?

        The constraint is the set of least-squares solutions, which is never empty.
        """
        settings = self.ours["table5"].settings
        if changed := changed_setting("table5", settings, self.paper):
            raise Obstacle(changed)
        residuals = []
        gradients = []
        for index in range(settings["instances"]):
            heron = Instance.draw(settings, settings["m"], settings["n"], "inconsistent", index)
            projection = heron.start - np.linalg.pinv(heron.A) @ (heron.A @ heron.start - heron.y)
            residuals.append(np.linalg.norm(heron.A @ projection - heron.y))
            gradients.append(np.linalg.norm(heron.problem.g.gradient(projection)))
        unsolvable = pd.Series(residuals) > _ROUNDING
        projected = pd.Series(gradients) < _ROUNDING
        verdict = self.graded(unsolvable)
        return Judgement(
            PARTLY if verdict == HOLDS and projected.any() else verdict,
            f"They have none in {_tally(unsolvable)} instances. But the constraint is the set of "
            "least-squares solutions, and the pseudo-inverse projects onto that set in "
            f"{_tally(projected)}.",
        )

    def time_range(self) -> Judgement:
        """Do our iteration counts, scaled to the authors' machine, lie in the stated range?"""
        iterations = self.table("table3").iterations
        published = self.published["table3"].seconds
        scaled = iterations * time_scale(published, iterations)
        stated_range = (0.02, 0.04)
        ours_inside = scaled.between(*stated_range)
        return Judgement(
            self.graded(ours_inside),
            f"{_tally(published.between(*stated_range))} published times lie in that range, and "
            f"{ours_inside.sum()} of our scaled iteration counts.",
        )

    def larger_b(self, name: str) -> Judgement:
        falls = _changes(self.table(name), "iterations", along="b", fixed="a") < 0
        return Judgement(
            self.graded(falls),
            f"Iterations fall from one $b$ to the next in {_tally(falls)} cases.",
        )

    def cheapest(self, name: str) -> Judgement:
        """Is the cell that the paper names the cheapest, and does each of its steps make it so?

        A step makes no difference if all its values are as cheap, up to the noise of a timing,
        while the other step keeps its named value.
        """
        rows = self.table(name)
        noise = self.limits["timing_noise"]
        (named,) = self.named_best(name).to_dict("records")
        fewest = rows.iterations.min()
        as_cheap = rows.iterations <= (1 + noise) * fewest
        excess = named["iterations"] / fewest - 1
        evidence = (
            f"It takes {excess:.1%} more iterations than our best, and {_tally(as_cheap)} cells "
            f"lie within the {noise:.0%} by which times scatter."
        )
        if excess > noise:
            return Judgement(FAILS, evidence)
        a_is_noise = as_cheap[rows.b == named["b"]].all()
        b_is_noise = as_cheap[rows.a == named["a"]].all()
        if a_is_noise and b_is_noise:
            return Judgement(FAILS, f"{evidence} So both choices are noise.")
        if a_is_noise or b_is_noise:
            matters, idle = ("$b$", "$a$") if a_is_noise else ("$a$", "$b$")
            return Judgement(
                PARTLY,
                f"{evidence} The choice of {matters} holds. Every {idle} is equally cheap, so that "
                "choice is noise.",
            )
        return Judgement(HOLDS, evidence)

    def grows_with_n(self, name: str) -> Judgement:
        rises = _changes(self.table(name), "iterations", along="n", fixed="m") > 0
        return Judgement(
            self.graded(rises), f"They rise from one $n$ to the next in {_tally(rises)} cases."
        )

    def grows_with_m(self) -> Judgement:
        """Does the number of prox steps grow with `m`, about a hundredfold from 10 to 100?"""
        rows = self.table("table4").eval("prox_steps = m * iterations")
        rises = _changes(rows, "prox_steps", along="m", fixed="n") > 0
        prox_steps = rows.pivot(index="n", columns="m", values="prox_steps")
        growth = prox_steps[100] / prox_steps[10]
        factor = self.limits["iterations_factor"]
        hundredfold = 100 / factor <= growth.median() <= 100 * factor
        return Judgement(
            self.graded(rises, pd.Series(hundredfold)),
            f"Prox steps rise with $m$ in {_tally(rises)} cases. From 10 to 100 they grow by a "
            f"factor of {growth.min():.0f} to {growth.max():.0f}, with median "
            f"{growth.median():.0f}.",
        )

    def inconsistent_is_cheaper(self) -> Judgement:
        fewer = self.table("table6").iterations < self.table("table4").iterations
        return Judgement(
            self.graded(fewer), f"It does at {_tally(fewer)} sizes. Our question 5 asks why."
        )


def _changes(rows: pd.DataFrame, quantity: str, along: str, fixed: str) -> pd.Series:
    """How `quantity` changes from each cell to the next, as `along` grows and `fixed` stays."""
    return rows.sort_values(along).groupby(fixed)[quantity].diff().dropna()


def _iterations_against_fista(stops: pd.DataFrame) -> str:
    smallest = stops[stops.tolerance == stops.tolerance.min()]
    iterations = smallest.pivot(index="figure", columns="method", values="iterations")
    ratio = iterations.ipgm / iterations.fista
    return (
        f"At the smallest tolerance it takes {ratio.min():.1f} to {ratio.max():.1f} times FISTA's "
        "iterations."
    )


def _tally(cases: pd.Series) -> str:
    """Such as `3 of 4`."""
    return f"{cases.sum()} of {len(cases)}"
