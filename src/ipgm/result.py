"""What `solve` returns."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from ipgm.arrays import Array, norm
from ipgm.engine import relative_changes
from ipgm.methods import Method, State
from ipgm.problem import Problem


class Status(StrEnum):
    """Why a run ended. Only `converged` says anything about the distance to the solution."""

    CONVERGED = "converged"  # the estimated distance is within `accuracy`
    SMALL_STEP = "small_step"  # the paper's stopping rule met `tol`
    MAX_ITER = "max_iter"
    STALLED = "stalled"  # the run cannot vouch for `accuracy`; the message says why
    DIVERGED = "diverged"
    STOPPED = "stopped"  # by the callback


@dataclass(frozen=True, eq=False)
class Result:
    """The point reached, and how the run went. Pass it to `solve` as `resume` to go on."""

    x: Array
    iterations: int
    status: Status
    #: With `accuracy`: the estimated distance to the solution, relative to `1 + |x|`.
    error_estimate: float | None
    #: With `history=True`: the arrays `iteration`, `objective` and `constraint` (the value of `g`).
    history: dict[str, Array] | None = field(repr=False)
    _problem: Problem = field(repr=False)
    _method: Method | None = field(repr=False)
    _accuracy: float | None = field(repr=False)
    _state: State = field(repr=False)
    #: If the run stalled: why, and what to try.
    message: str = ""
    # With `accuracy`: `F` and `g` at `x` when the run ended, to tell later if the problem changed.
    _values: Array | None = field(default=None, repr=False)

    @cached_property
    def objective(self) -> float:
        """`F(x)`"""
        return self._problem.objective(self._state.x)

    @cached_property
    def last_change(self) -> float:
        """The least `tol` at which the last iteration meets the paper's stopping rule.

        A run with `accuracy` has no such rule, and gives zero.
        """
        return max(relative_changes(self._problem, self._state.previous, self._state.x))

    @cached_property
    def gradient_norm(self) -> float:
        """`|grad g(x)|`, which is zero where the constraint holds."""
        return norm(self._problem.g.gradient(self._state.x))
