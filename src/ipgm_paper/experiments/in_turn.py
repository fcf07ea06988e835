"""Question 6: ways to take the terms of a sum, each with its steps tuned in the same way."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

import ipgm
from ipgm.methods import create
from ipgm_paper.experiments.patches import Patches
from ipgm_paper.pipeline.job import Settings


def trials(patches: Patches, ridge: float, settings: Settings) -> pd.DataFrame:
    """The distance to the solution for each scheme, pair of steps and number of passes.

    It is relative to the distance of the start, which is zero.
    """
    solution, seed = patches.solution(ridge), settings["seed"]
    rows = [
        (scheme, passes, a, ab, np.linalg.norm(x - solution) / np.linalg.norm(solution))
        for scheme, (problem, order) in _schemes(patches, ridge, seed).items()
        for a, ab in product(settings["a"], settings["ab"])
        for passes, x in _points(problem, settings["passes"], a=a, b=ab / a, order=order, seed=seed)
    ]
    return pd.DataFrame(rows, columns=["scheme", "passes", "a", "ab", "distance"])


def nearest(trials: pd.DataFrame) -> pd.DataFrame:
    """The best trial of each scheme, for each number of passes."""
    return trials.loc[trials.groupby(["passes", "scheme"], sort=False).distance.idxmin()]


def _schemes(patches: Patches, ridge: float, seed: int) -> dict[str, tuple[ipgm.Problem, str]]:
    """Each way to take the terms, as a problem and an order for Algorithm 1."""
    by_label = patches.term_by_term(ridge)
    return {
        "at_once": (patches.as_one_term(ridge), "cyclic"),
        "cyclic": (patches.mixed(seed).term_by_term(ridge), "cyclic"),
        "cyclic_sorted": (by_label, "cyclic"),
        "shuffled": (by_label, "shuffled"),
        "random": (by_label, "random"),
    }


def _points(
    problem: ipgm.Problem, budgets: list[int], **options: object
) -> Iterator[tuple[int, np.ndarray]]:
    """Where one run from zero stands after each number of passes. Infinity if it has diverged."""
    method = create("ipgm", **options)
    run = None
    for passes in sorted(budgets):
        run = ipgm.solve(problem, method=method, tol=None, max_iter=passes, resume=run)
        yield passes, np.full_like(run.x, np.inf) if run.status == "diverged" else run.x
