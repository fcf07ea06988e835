"""What `solve` asks of an engine, and the engine that runs a method under the paper's rule.

The other engine, behind `accuracy`, is `ipgm.accuracy.continuation.Continuation`.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Protocol

import numpy as np

from ipgm import messages
from ipgm.arrays import Array, is_finite
from ipgm.methods import Method, State
from ipgm.problem import Problem
from ipgm.result import Status
from ipgm.state import Stepper, point_and_memory
from ipgm.stopping import Rule, is_held_back
from ipgm.stopping import relative_changes as relative_changes

Remembered = State  # stored results of methods with memory name this class


class Engine(Protocol):
    """All that `solve` asks of an engine. It is made for one problem and one stopping rule."""

    def advance(self, state: State, count: int, /) -> tuple[State, Status | None]:
        """Take up to `count` iterations; return the state, and the status if the run ends there.

        The iterates do not depend on how a run is cut into calls, and `state` is left as it was.
        An engine need not report an `x` that is not finite: `solve` looks for that.
        """

    def error_estimate(self, state: State, /) -> float | None:
        """The distance to the solution, relative to `1 + |x|`; None if the engine cannot tell."""

    def message(self, state: State, status: Status, /) -> str:
        """What the status means and what to try. It is not asked for `converged` or `stopped`."""


class MethodEngine:
    """The `Engine` that runs a method until the paper's stopping rule meets `tol`.

    If the rule is met only because `x` is held back, the run goes on. Its first moves are then
    tiny too, so the rule applies again only after a step has broken it.
    """

    def __init__(self, problem: Problem, method: Method, tol: float | None, threads: int) -> None:
        self.problem, self.method, self.tol = problem, method, tol
        self.stepper: Stepper = problem.kernel(method, threads) or Generic(problem, method)

    def advance(self, state: State, count: int) -> tuple[State, Status | None]:
        last = state.k + count
        if not state.held_back:
            state, small = self.stepper.advance(state, count, self.tol)
            if not small:
                return state, None
            if not is_held_back(self.problem, self.method, state, self.tol or 0.0):
                return state, Status.SMALL_STEP
        # The rule is suspended, until a step is no longer small.
        while state.k < last:
            state, small = self.stepper.advance(state, 1, self.tol)
            if not small:
                return state, None
        return replace(state, held_back=True), None

    def error_estimate(self, state: State) -> None:
        return None

    def message(self, state: State, status: Status) -> str:
        if status is Status.SMALL_STEP:
            return messages.SMALL_STEP
        if status is Status.DIVERGED:
            return messages.diverged(self.problem, self.method)
        return messages.max_iter(self.problem, self.method, state, self.tol)


class Generic:
    """The `Stepper` for any method on any problem, through the terms' Python functions."""

    def __init__(self, problem: Problem, method: Method) -> None:
        # The package's own methods keep their results to the last bit, from release to release.
        is_ours = type(method).__module__.startswith("ipgm.")
        self.problem, self.method = problem.with_fast_terms(exact=is_ours), method
        # The iterator is kept between calls: a user's method may remember more than it yields.
        self._iterates: Iterator[Array | tuple[Array, object]] = iter(())
        self._last_yielded: Array | None = None

    def advance(self, state: State, count: int, tol: float | None) -> tuple[State, bool]:
        if state.x is not self._last_yielded:
            self._iterates = self.method.iterate(self.problem, state)
        k, x, previous, memory = state.k, state.x, state.previous, state.memory
        rule, small = None if tol is None else Rule(self.problem, tol), False
        with np.errstate(over="ignore", invalid="ignore"):  # `solve` reports divergence
            while k < state.k + count and not small and is_finite(x):
                k += 1
                previous = x
                try:
                    x, memory = point_and_memory(next(self._iterates))
                except OverflowError:  # Python's floats raise it where NumPy's become infinite
                    x = np.full(np.shape(x), np.nan)
                small = rule is not None and rule.is_met(previous, x)
        if np.shape(x) != state.x.shape:
            raise ValueError(
                f"a prox or gradient turned x of shape {state.x.shape} into shape {np.shape(x)}"
            )
        self._last_yielded = x
        return State(k, x, previous, memory=memory), small
