"""The engine behind `solve(accuracy=...)`: it counts, stops and resumes the stages."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ipgm.accuracy.constraint import set_up
from ipgm.accuracy.domain import outside_domain, value_or_inf
from ipgm.accuracy.newton import Diverged
from ipgm.accuracy.pieces import is_defined_at
from ipgm.accuracy.stage import Stage
from ipgm.arrays import Array, is_finite, norm
from ipgm.methods import State
from ipgm.problem import Problem
from ipgm.result import Status

_OVERFLOW = (
    "x overflowed, or a term returned NaN. Check that each term of your own is convex, that "
    "its gradient is finite wherever its value is, and that the problem has a minimum."
)
_NOT_FINITE = (
    "The steps have come to rest, but the objective is not finite there. Check that each term's "
    "value belongs to its prox or gradient, allows for rounding at the edge of its domain, and "
    "does not overflow."
)


@dataclass(frozen=True)
class Progress(State):
    """A state of the method of multipliers. A resumed run replays the unfinished stage."""

    #: The last finished stage, and the iteration at which it finished.
    stage: Stage
    stage_k: int
    #: The `x` from which the run began, and for which the problem was set up.
    start: Array


class Continuation:
    """An `ipgm.engine.Engine` that runs until its error estimate meets `accuracy`.

    An iteration is one Newton step.
    """

    def __init__(self, problem: Problem, accuracy: float) -> None:
        self.problem = problem
        self.accuracy = accuracy
        self._states: Iterator[Progress] = iter(())
        self._reached: Progress | None = None

    def advance(self, state: State, count: int) -> tuple[State, Status | None]:
        if not is_finite(state.x):
            return state, Status.DIVERGED
        if not isinstance(state, Progress):
            state = Progress(state.k, state.x, state.x, Stage(state.x.ravel()), state.k, state.x)
        last = state.k + count
        with np.errstate(all="ignore"):  # an overflow ends the run as `diverged`
            try:
                if state is not self._reached:
                    self._states = self._states_after_stage(state)
                    for _ in range(state.k - state.stage_k):
                        next(self._states)
                while state.k < last and self._status(state) is None:
                    state = next(self._states)
            except Diverged:
                return State(state.k + 1, np.full_like(state.x, np.nan), state.x), Status.DIVERGED
            status = self._status(state)
            if status is Status.CONVERGED and not self._has_finite_objective(state.x):
                status = Status.STALLED
        self._reached = state
        return state, status

    def error_estimate(self, state: State) -> float:
        """The distance to the solution, relative to `1 + |x|`; infinite until it can be told."""
        if not isinstance(state, Progress) or not is_finite(state.x):
            return math.inf
        stage = state.stage
        return stage.error + norm(state.x.ravel() - stage.x) / (1 + norm(stage.x))

    def message(self, state: State, status: Status) -> str:
        if status is not Status.MAX_ITER:
            if isinstance(state, Progress) and is_finite(state.x):
                return state.stage.why_stalled(self.accuracy) or _NOT_FINITE
            return _OVERFLOW
        error = self.error_estimate(state)
        known = f"is estimated at {error:.1e}" if error < math.inf else "is not known yet"
        return (
            f"The run reached max_iter after {state.k} iterations, short of the accuracy "
            f"{self.accuracy:g}. The relative error {known}. Allow more iterations."
        )

    def _status(self, state: Progress) -> Status | None:
        """Why the run ends here, if it does. Only a finished stage can end it."""
        if state.k > state.stage_k:
            return None
        if state.stage.error <= self.accuracy:
            return Status.CONVERGED
        if not state.stage.why_stalled(self.accuracy):
            return None
        return Status.DIVERGED if state.stage.is_unbounded else Status.STALLED

    def _has_finite_objective(self, x: Array) -> bool:
        return value_or_inf(self.problem.objective, x) < math.inf

    def _states_after_stage(self, state: Progress) -> Iterator[Progress]:
        """The state after each Newton step from `state.stage` on, without end."""
        stage, k, start = state.stage, state.stage_k, state.start
        method, nearest = set_up(self.problem, start)
        if not is_defined_at(method.pieces, nearest):
            raise outside_domain(self.problem, start)
        if not stage.number and np.array_equal(stage.x, start.ravel()):
            stage = Stage(nearest)
        while True:
            stage_k = k
            iterates = method.stage_after(stage)
            try:
                next(iterates)  # the stage's start, which takes no step
                while True:
                    x = next(iterates).reshape(start.shape)
                    k += 1
                    yield Progress(k, x, x, stage, stage_k, start)
            except StopIteration as finished:
                stage = finished.value
            if stage.is_unbounded:  # how far `x` had gone means nothing, and is no place to resume
                stage = replace(stage, x=nearest)
            elif stage.is_blocked and (interior := method.with_barriers(nearest)):
                method, stage = interior, Stage(nearest)
            elif stage.error <= self.accuracy:
                stage = replace(stage, x=method.into_domains(stage))
            x = stage.x.reshape(start.shape)
            k += 1
            yield Progress(k, x, x, stage, k, start)
