"""What is known after a stage of the method of multipliers, and whether the run has stalled."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ipgm.accuracy.pieces import PerEntry
from ipgm.arrays import Array, norm

#: A stage sharpens the kinks tenfold or more, so this many are far past what float64 resolves.
_MOST_STAGES = 30
#: A run stalls after this many stages in a row found no minimum. A few are allowed, since each
#: starts where the last ended, with other steps.
MOST_FAILURES = 4
#: Once rounding takes this share of the error that is allowed, the rest is unlikely to fit.
_ROUNDING_SHARE = 0.5

_ROUNDING = (
    "Rounding in float64 hides the solution to this accuracy. Ask for less, or centre and scale "
    "the columns of the data and drop those that nearly repeat others."
)
_NO_MINIMUM = (
    "Newton's method finds no minimum. There may be none, as when a logistic fit separates its "
    "classes: add a SquaredNorm. Or two sets only touch, or a term of your own is not convex, is "
    "badly scaled, or has an inexact prox."
)
_UNBOUNDED = (
    "The objective seems to fall without bound: along one direction it fell for as far as float64 "
    "could follow, so the problem has no minimum within reach. Check the signs of linear terms, "
    "and bound x or add a SquaredNorm. A term such as 1/x should return inf beyond its pole."
)
_INFEASIBLE = (
    "The terms do not agree on a point. Check that the sets have one in common, and that each prox "
    "is exact. If a term of your own meets unscaled data, scale the data."
)
_BLOCKED = (
    "The edge of a smooth term's domain blocks the way. If the solution lies on that edge, state "
    "the edge as a Box or HalfSpace in g too, and start strictly inside it. Check also that the "
    "constraints have a point inside the domain."
)
_ILL_CONDITIONED_G = (
    "g is too ill-conditioned for its gradient to show where its minimisers are. Scale its data, "
    "or pass a linear g as LeastSquares(A, y) with a dense A, which is factorised."
)


@dataclass(frozen=True)
class Stage:
    """It holds all that the next stage needs, so a run resumes from it.

    Each sequence has an entry for each piece. Errors are distances in `x`.
    """

    x: Array
    #: How many stages have been run.
    number: int = 0
    #: `1 + |x|` when the first steps were chosen.
    first_size: float = 1.0
    first_steps: Sequence[PerEntry] = ()
    #: How far `x` moves to change an entry of a piece's `z` by one.
    sensitivities: Sequence[PerEntry] = ()
    #: The next stage's `t`: the smaller, the sharper the piece's kinks.
    steps: Sequence[PerEntry] = ()
    multipliers: Sequence[Array] = ()
    #: How far this stage moved `x`.
    move: float = math.inf
    #: Each piece's primal residual, as a distance in `x`.
    residuals: PerEntry = math.inf
    #: What further stages would remove.
    truncation_error: float = math.inf
    #: What no stage can remove.
    rounding_error: float = 0.0
    #: How many stages in a row found no minimum.
    failures: int = 0
    #: Whether rounding may hide a part of `g` altogether.
    g_is_unresolved: bool = False
    #: Whether the function fell for as far as float64 could follow it.
    is_unbounded: bool = False
    #: Whether the edge of a smooth term's domain kept `x` from this stage's minimiser.
    is_blocked: bool = False
    #: Where a move began that has yet to pass the tests in `runaway`.
    departure: Array | None = None

    @cached_property
    def error(self) -> float:
        """The estimated distance to the solution, relative to `1 + |x|`."""
        if self.g_is_unresolved or self.departure is not None:
            return math.inf
        return (self.truncation_error + self.rounding_error) / (1 + norm(self.x))

    @cached_property
    def largest_residual(self) -> float:
        return np.max(self.residuals, initial=0)

    def why_stalled(self, accuracy: float) -> str:
        """Why this accuracy is out of reach and what to try; empty if it is not."""
        if self.error <= accuracy:
            return ""
        wanted = accuracy * (1 + norm(self.x))
        only_rounding = self.rounding_error >= max(
            self.move, self.largest_residual, _ROUNDING_SHARE * wanted
        )
        gave_up = self.failures >= MOST_FAILURES or self.number >= _MOST_STAGES
        if self.is_unbounded:
            return _UNBOUNDED if gave_up else ""
        if self.is_blocked and gave_up:
            return _BLOCKED
        if self.g_is_unresolved:
            is_finished = only_rounding or gave_up or self.truncation_error <= wanted
            return _ILL_CONDITIONED_G if is_finished else ""
        if gave_up and self.largest_residual > self.move and self.departure is None:
            return _INFEASIBLE
        if gave_up or self.rounding_error == math.inf:
            return _NO_MINIMUM
        return _ROUNDING if only_rounding else ""
