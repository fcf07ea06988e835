"""The paper's random Heron instances."""

import math
import time
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any

import numpy as np
import pandas as pd

import ipgm
from ipgm.methods import create
from ipgm_paper.experiments.entered import DIVERGED, REFEREE, STATUSES, method_of, status_of


@dataclass(frozen=True)
class Instance:
    """A Heron problem with its data and its start: `m` balls in `n` dimensions, and `A x = y`."""

    centres: np.ndarray
    A: np.ndarray
    y: np.ndarray
    start: np.ndarray
    radius: float
    ridge: float
    problem: ipgm.Problem

    @classmethod
    def draw(cls, settings: dict[str, Any], m: int, n: int, case: str, index: int) -> "Instance":
        """Draw the `index`-th instance of one size, "consistent" or "inconsistent".

        The seed comes from these arguments alone, so an instance is the same in every job.
        `settings` has the config's `seed` and its section `heron`.
        """
        consistent = case == "consistent"
        rng = np.random.default_rng([settings["seed"], m, n, consistent, index])
        bound = n * n
        centres = rng.uniform(-bound, bound, (m, n))
        A = rng.uniform(-bound, bound, (m * m, n))
        start = rng.uniform(-bound, bound, n)
        y = np.zeros(m * m) if consistent else rng.random(m * m)
        radius, ridge = settings["radius"], settings["ridge"]
        problem = ipgm.heron_problem(ipgm.Sites(centres, radius), A, y, ridge)
        return cls(centres, A, y, start, radius, ridge, problem)

    @cached_property
    def solution(self) -> np.ndarray:
        """As the referee finds it."""
        return import_module(REFEREE).heron(self.centres, self.radius, self.ridge, self.A, self.y)

    def stop(self, a: float, b: float, tol: float, max_iter: int) -> ipgm.Result:
        """Run until the paper's rule stops."""
        result = ipgm.solve(self.problem, self.start, a=a, b=b, tol=tol, max_iter=max_iter)
        self._require_a_stop(result, a, b, tol, max_iter)
        return result

    def cost(self, settings: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
        """The CPU seconds and the iterations that a run takes until the paper's rule stops it.

        The method is IPGM, unless `settings` has the `method` of a user's experiment. Its run may
        then fail. So the cost also has its `status`, its `distance` to the solution, and whether
        it was `compiled`.
        """
        entry, tol, max_iter = settings.get("method"), settings["tol"], settings["max_iter"]
        if entry:
            method = method_of(entry, self.problem, max_iter, options)
        else:
            method = create("ipgm", **options)
        ipgm.solve(self.problem, self.start, method, max_iter=1)  # loads the kernel, off the clock
        began = time.process_time()
        run = ipgm.solve(self.problem, self.start, method, tol=tol, max_iter=max_iter)
        cost = {"seconds": time.process_time() - began, "iterations": run.iterations}
        if not entry:
            self._require_a_stop(run, options["a"], options["b"], tol, max_iter)
            return cost

        status = status_of(run)
        distance = math.nan if status == DIVERGED else math.dist(run.x, self.solution)
        is_compiled = self.problem.kernel(method, 1) is not None
        return cost | {"distance": distance, "status": status, "compiled": is_compiled}

    def _require_a_stop(
        self, run: ipgm.Result, a: float, b: float, tol: float, max_iter: int
    ) -> None:
        if run.status != "small_step":
            raise RuntimeError(
                f"m, n = {self.centres.shape}, a = {a}, b = {b}: the run did not meet "
                f"the tolerance {tol:g} within heron.max_iter = {max_iter}"
            )


def mean_costs(runs: list[dict[str, Any]], keys: list[str]) -> pd.DataFrame:
    """A row for each value of the `keys`, with the means of its runs, and their worst status."""
    rows = pd.DataFrame(runs)
    summary: dict[str, Any] = dict.fromkeys(rows.columns.drop(keys), "mean")
    if "status" in rows:
        summary["status"] = lambda statuses: max(statuses, key=STATUSES.index)
        summary["distance"] = lambda distances: distances.mean(skipna=False)
        summary["compiled"] = "all"
    return rows.groupby(keys, as_index=False, sort=False).agg(summary)
