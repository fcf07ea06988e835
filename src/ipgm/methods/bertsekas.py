"""Bertsekas's incremental proximal method, as the introduction of arXiv:1909.05060 states it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count, zip_longest
from typing import Any

import numpy as np

from ipgm.arrays import Array, as_number
from ipgm.methods import NotApplicable, State
from ipgm.problem import Problem
from ipgm.terms.adapters import Weighted
from ipgm.terms.operators import MOST_DENSE_ENTRIES, dense
from ipgm.terms.sets import Affine
from ipgm.terms.smooth import LeastSquares, SquaredDistance


@dataclass(frozen=True)
class Method:
    """For each term a prox step and a gradient step of `a/k`; then project onto `argmin g`."""

    a: float = 1.0

    def iterate(self, problem: Problem, state: State) -> Iterator[Array]:
        x, project = state.x, projection(problem.g)
        for k in count(state.k + 1):
            alpha = self.a / k
            for f, h in zip_longest(problem.f, problem.h):
                if f is not None:
                    x = f.prox(x, alpha)
                if h is not None:
                    x = x - alpha * h.gradient(x)
            x = project(x)
            yield x

    def check(self, problem: Problem, last: int) -> None:
        as_number(self.a, "a", positive=True)
        projection(problem.g)


def projection(g: Any) -> Callable[[Array], Array]:
    """The projection onto `argmin g`. A term of your own offers it as `project(x)`."""
    if hasattr(g, "project"):
        return g.project
    if type(g) is Weighted and g.weight:
        return projection(g.term)
    if type(g) is SquaredDistance:
        return g.target.project
    if type(g) is LeastSquares:
        if not isinstance(g.A, np.ndarray) and math.prod(g.A.shape) > MOST_DENSE_ENTRIES:
            raise NotApplicable(f"bertsekas needs a dense SVD of A, whose shape is {g.A.shape}")
        # Put off, so that `check` factorises nothing.
        solutions = cache(lambda: Affine(dense(g.A), g.y, _precision=g.precision))
        return lambda x: solutions().project(x)
    if g.lipschitz == 0:  # a constant
        return np.copy
    raise NotApplicable("bertsekas needs the projection onto argmin g")
