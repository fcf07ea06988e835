"""What is known after a stage, and whether the run has stalled there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ipgm.arrays import Array, norm

_DEEPEST = 30
MOST_FAILURES = 4

_ROUNDING = (
    "Rounding in float64 hides the solution to this accuracy. Ask for less, or centre and scale "
    "the columns of the data and drop those that nearly repeat others."
)
_NO_MINIMUM = (
    "Newton's method finds no minimum. There may be none, as when a logistic fit separates its "
    "classes: add a SquaredNorm. Or two sets only touch, or a term of your own is not convex, is "
    "badly scaled, or has an inexact prox."
)
_APART = (
    "The terms do not agree on a point. Check that the sets have one in common, and that each prox "
    "is exact. If a term of your own meets unscaled data, scale the data."
)
_WEAK_G = (
    "g is too ill-conditioned for its gradient to show where its minimisers are. Scale its data, "
    "or pass a linear g as LeastSquares(A, y) with a dense A, which is factorised."
)


@dataclass(frozen=True)
class Stage:
    """It holds all that the next stage needs, so a run resumes from it."""

    x: Array
    depth: int = 0  # how many stages have been run
    scale: float = 1.0  # `1 + |x|` when the first steps were chosen
    first_steps: Sequence[Any] = ()
    leverages: Sequence[Any] = ()  # how far `x` moves to change an entry of a piece's `z` by one
    steps: Sequence[Any] = ()  # of each piece's prox: the smaller, the sharper its kinks
    multipliers: Sequence[Any] = ()
    move: float = math.inf  # of `x`
    slips: Any = math.inf  # of each piece, as distances in `x`
    bias: float = math.inf  # the distance that further stages would remove
    doubt: float = 0.0  # the distance that rounding hides
    failures: int = 0  # stages in a row that found no minimum
    blind: bool = False  # rounding may hide a part of `g` altogether

    @property
    def error(self) -> float:
        return math.inf if self.blind else (self.bias + self.doubt) / (1 + norm(self.x))

    def stall(self, accuracy: float) -> str:
        """Why this accuracy is out of reach and what to try; empty if it is not."""
        if self.error <= accuracy:
            return ""
        slip, wanted = np.max(self.slips, initial=0), accuracy * (1 + norm(self.x))
        lost = self.doubt >= max(self.move, slip, wanted / 2)
        stuck = self.failures >= MOST_FAILURES or self.depth >= _DEEPEST
        if self.blind:
            return _WEAK_G if lost or stuck or self.bias <= wanted else ""
        if stuck or self.doubt == math.inf:
            return _APART if stuck and slip > self.move else _NO_MINIMUM
        return _ROUNDING if lost else ""
