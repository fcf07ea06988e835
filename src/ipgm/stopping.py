"""The paper's stopping rule, and the one case in which `solve` overrules it."""

from collections.abc import Callable, Iterator

from ipgm.arrays import Array, norm
from ipgm.methods import Method, State, ipgm
from ipgm.problem import Problem
from ipgm.state import point_and_memory

# Two points this near, relative to `1 + |x|`, differ by a few dozen roundings at most.
_ROUNDING = 1e-14
# A step short enough not to jump across a kink, and long enough to show above `_ROUNDING`.
_SHORT_STEP = 1e-8


def is_small_step(problem: Problem, old: Array, new: Array, tol: float) -> bool:
    """The paper's stopping rule: `x`, `g` and `F` each change by at most `tol`, relatively."""
    return Rule(problem, tol).is_met(old, new)


class Rule:
    """`is_small_step` along a run, where each step starts at the point at which the last ended."""

    def __init__(self, problem: Problem, tol: float) -> None:
        self.tol = tol
        self._g, self._objective = _Change(problem.g.value), _Change(problem.objective)

    def is_met(self, old: Array, new: Array) -> bool:
        return (
            _change_of_x(old, new) <= self.tol
            and self._g(old, new) <= self.tol
            and self._objective(old, new) <= self.tol
        )


def relative_changes(problem: Problem, old: Array, new: Array) -> Iterator[float]:
    """The relative changes of `x`, `g` and `F`, in order of their cost."""
    yield _change_of_x(old, new)
    yield _Change(problem.g.value)(old, new)
    yield _Change(problem.objective)(old, new)


def _change_of_x(old: Array, new: Array) -> float:
    return norm(new - old) / (norm(old) + 1)


class _Change:
    """A function's relative change over a step. It keeps its last value for the next step."""

    def __init__(self, function: Callable[[Array], float]) -> None:
        self._function = function
        self._point: Array | None = None
        self._value = 0.0

    def __call__(self, old: Array, new: Array) -> float:
        before = self._value if old is self._point else self._function(old)
        self._point, self._value = new, self._function(new)
        return 0.0 if before == self._value else abs(self._value - before) / (abs(before) + 1)


def is_held_back(problem: Problem, method: Method, state: State, tol: float) -> bool:
    """Did the last iteration leave `x` where it was, although later ones will move it?

    That happens in two ways. A prox undoes the step on `g` until the penalty has built up, as
    soft thresholding does at zero. Or the steps are still so long that one term undoes another.
    Neither happens to a method that minimises `F + g`: its fixed points are its solutions.
    """
    x = state.x
    if getattr(method, "minimises_sum", False):
        return False
    if not _is_near(x, state.previous):
        # A start within `tol` of a resting point gets there in one step, which meets the rule.
        return state.k == 1 and not _is_near(x, _step_on_g(problem, x), tol)
    if not _is_near(x, _step_on_g(problem, x)):
        return True
    if getattr(method, "projects", False):  # the projection may undo a long step on any `F`
        much_later = State(round(1 / _SHORT_STEP), x, x)
        return not _is_near(x, _next_point(problem, method, much_later))
    if len(problem.f) <= 1 and len(problem.h) <= 1:
        return False
    return not _is_near(x, _next_point(problem, ipgm.Method(a=_SHORT_STEP), State(0, x, x)))


def _next_point(problem: Problem, method: Method, state: State) -> Array:
    x, _ = point_and_memory(next(method.iterate(problem, state)))
    return x


def _step_on_g(problem: Problem, x: Array) -> Array:
    return x - problem.g.gradient(x) / (problem.g.lipschitz or 1.0)


def _is_near(x: Array, other: Array, tolerance: float = _ROUNDING) -> bool:
    return norm(other - x) <= tolerance * (1 + norm(x))
