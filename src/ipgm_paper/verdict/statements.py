"""What the paper says of its experiments, judged on our results under its own protocol."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd

from ipgm_paper.style.text import number, symbol
from ipgm_paper.verdict.cells import NOT_COMPARABLE
from ipgm_paper.verdict.judge import FAILS, HOLDS, PARTLY, Judge, Judgement, Obstacle

__all__ = [
    "FAILS",
    "HOLDS",
    "PARTLY",
    "Judge",
    "Obstacle",
    "final_gaps",
    "judged",
    "judged_under_both",
]


@dataclass(frozen=True)
class Statement:
    place: str  # the section or appendix of the paper, and the table or figure
    words: str  # ours, not the paper's
    test: Callable[[], Judgement]
    on_fista: bool = False


def judged(judge: Judge) -> pd.DataFrame:
    """A row for each statement, in the paper's order, with its verdict and the evidence."""
    rows = [(each.place, each.words, *_judgement(each)) for each in _statements(judge)]
    return pd.DataFrame(rows, columns=["place", "statement", "verdict", "evidence"])


def judged_under_both(shared: Judge, textbook: Judge) -> pd.DataFrame:
    """The rows of `judged` under the shared momentum, with two more columns for the textbook's.

    Those are empty for a statement that does not speak of FISTA.
    """
    again = {i: _judgement(each) for i, each in enumerate(_statements(textbook)) if each.on_fista}
    columns = ["textbook_verdict", "textbook_evidence"]
    return judged(shared).join(pd.DataFrame(again.values(), index=list(again), columns=columns))


def final_gaps(shared: Judge, textbook: Judge) -> pd.DataFrame:
    """How far apart the two forms' ISNR end, in each figure that was run as in the paper."""

    def final_isnr(judge: Judge) -> pd.Series:
        stops = judge.figures().query("method == 'fista' and tolerance == tolerance.min()")
        return stops.set_index("figure").isnr_db

    try:
        return (final_isnr(shared) - final_isnr(textbook)).abs().reset_index(name="gap_db")
    except Obstacle:
        return pd.DataFrame(columns=["figure", "gap_db"])


def _statements(judge: Judge) -> list[Statement]:
    return [*_on_inpainting(judge), *_on_heron(judge), *_on_rivals(judge)]


def _judgement(statement: Statement) -> Judgement:
    try:
        return statement.test()
    except Obstacle as obstacle:
        return Judgement(NOT_COMPARABLE, f"Reason: {obstacle}.")


def _on_inpainting(judge: Judge) -> list[Statement]:
    return [
        _best_cell(judge, "3.1", 1, judge.best_isnr),
        Statement(
            "3.1, Table 1",
            r"ISNR tends to rise with $\lambda_1$ up to 1, and to fall with $\lambda_2$.",
            judge.weight_trends,
        ),
        _best_cell(judge, "3.1", 2, judge.best_isnr),
        Statement("3.1, Table 2", "ISNR tends to rise with $a$ and $b$.", judge.step_trends),
        Statement(
            "3.1, Figures 1-3",
            "IPGM beats FISTA and PGM when each runs to a tolerance.",
            partial(judge.beats_rivals, by_tolerance=True),
            on_fista=True,
        ),
        Statement(
            "3.1, Figures 1-3",
            f"IPGM beats FISTA and PGM after {judge.paper['curves_end']} iterations.",
            partial(judge.beats_rivals, by_tolerance=False),
            on_fista=True,
        ),
    ]


def _on_heron(judge: Judge) -> list[Statement]:
    return [
        Statement(
            "3.2",
            "The equations typically have no solution, so methods that project do not apply.",
            judge.no_projection,
        ),
        Statement(
            "3.2, Table 3", "Almost all times lie between 0.02 and 0.04 s.", judge.time_range
        ),
        Statement(
            "3.2, Table 3",
            "For each $a$, a larger $b$ is cheaper.",
            partial(judge.larger_b, "table3"),
        ),
        _best_cell(judge, "3.2", 3, judge.cheapest),
        Statement(
            "3.2, Table 4", "Iterations grow with $n$.", partial(judge.grows_with_n, "table4")
        ),
        Statement(
            "3.2, Table 4",
            "Cost grows with $m$: almost a hundredfold from 10 to 100.",
            judge.grows_with_m,
        ),
        Statement(
            "3.2, Table 5",
            "For each $a$, a smaller $b$ costs more.",
            partial(judge.larger_b, "table5"),
        ),
        _best_cell(judge, "3.2", 5, judge.cheapest),
        Statement(
            "3.2, Table 6",
            "Iterations almost always grow with $n$.",
            partial(judge.grows_with_n, "table6"),
        ),
        Statement(
            "3.2, Table 6",
            "The inconsistent case takes fewer iterations.",
            judge.inconsistent_is_cheaper,
        ),
    ]


def _on_rivals(judge: Judge) -> list[Statement]:
    fista, *pgm = (_best_cell(judge, "B", table, judge.best_isnr) for table in (7, 8, 9))
    return [replace(fista, on_fista=True), *pgm]


def _best_cell(
    judge: Judge, section: str, table: int, test: Callable[[str], Judgement]
) -> Statement:
    """The statement that the cells which the paper names are the best of a table."""
    name = f"table{table}"
    named = pd.DataFrame(judge.paper["best"][name]).map(number)
    cells = " with ".join(f"{symbol(key)} = {', '.join(named[key].unique())}" for key in named)
    return Statement(f"{section}, Table {table}", f"{cells} is best.", partial(test, name))
