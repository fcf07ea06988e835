"""The driver: it owns the start, stopping and display, for every method."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from inspect import getattr_static, isfunction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ipgm import methods
from ipgm.arrays import Array, as_number, as_threads, norm
from ipgm.engine import Generic, is_finite
from ipgm.methods import Method, State
from ipgm.problem import Problem
from ipgm.result import Result, Status
from ipgm.terms.adapters import require

# A kernel returns about this often, for the progress bar and for Ctrl-C.
_STRETCH_SECONDS = 0.25
MOST_NEWTON_STEPS = 100_000


class _Default(float):
    """A default that can be told from the same number passed on purpose."""


_TOL = _Default(1e-6)


def solve(
    problem: Problem,
    x0: ArrayLike | None = None,
    method: str | Method | None = None,
    *,
    accuracy: float | None = None,
    tol: float | None = _TOL,
    max_iter: int | None = None,
    callback: Callable[[int, Array], Any] | None = None,
    progress: bool = False,
    history: bool = False,
    resume: Result | None = None,
    threads: int = 1,
    **options: Any,
) -> Result:
    """Run a method from `x0`, which defaults to zero.

    `accuracy`: run the method of multipliers until the estimated distance to the solution, relative
    to `1 + |x|`, is this small. It takes the place of `method`, its `options` and `tol`.
    `method`: a file's name in `ipgm.methods` ("ipgm" by default), or your own method object.
    `options`: the method's own, such as `a` and `b`.
    `tol`: the paper's stopping rule; `None` runs to `max_iter`.
    `max_iter`: 10,000 by default, or 100,000 with `accuracy`.
    `callback(k, x)`: called after each iteration; returning True stops the run.
    `resume`: a result to go on from, with its method or accuracy. `max_iter` counts its iterations.
    `threads`: how many a compiled kernel may use. The result does not depend on it.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    threads = as_threads(threads)
    state = _start(problem, x0, resume)
    accuracy = _choose_accuracy(accuracy, method, options, tol, resume)
    max_iter = _limit(max_iter, default=10_000 if accuracy is None else MOST_NEWTON_STEPS)
    engine: Any
    chosen = None
    if accuracy is None:
        tol = None if tol is None else as_number(tol, "tol")
        chosen = _choose_method(method, options, resume)
        chosen.check(problem, max_iter)
        engine = problem.kernel(chosen, threads) or Generic(problem, chosen)
    else:
        from ipgm.accuracy.continuation import Continuation

        engine, tol = Continuation(problem), accuracy

    rows, status = [], Status.MAX_ITER
    watched = history or callback is not None
    stretch = 1 if watched else 32
    with _progress_bar(progress, state.k, max_iter if accuracy is None else None) as show:
        while status is Status.MAX_ITER and state.k < max_iter:
            began = time.perf_counter()
            state, met = engine.advance(state, min(stretch, max_iter - state.k), tol)
            if not is_finite(state.x):
                status = Status.DIVERGED
                break
            if history:
                rows.append((state.k, problem.objective(state.x), problem.g.value(state.x)))
            if callback is not None and callback(state.k, problem.extract(state.x).copy()):
                status = Status.STOPPED
            if met:
                status = Status.SMALL_STEP if accuracy is None else engine.verdict(state, accuracy)
            if not watched:
                growth = min(8.0, _STRETCH_SECONDS / max(time.perf_counter() - began, 1e-6))
                stretch = max(32, int(stretch * growth))
            show(state.k)

    x = np.array(problem.extract(state.x), dtype=np.float64)
    estimate = None if accuracy is None else engine.error_estimate(state)
    columns = _columns(rows) if history else None
    message = engine.message(state, accuracy) if status is Status.STALLED else ""
    values = None if accuracy is None else _values(problem, state.x)
    return Result(
        x, state.k, status, estimate, columns, problem, chosen, accuracy, state, message, values
    )


def _choose_accuracy(
    accuracy: Any, method: Any, options: dict[str, Any], tol: float | None, resume: Result | None
) -> float | None:
    by_hand = list(options)
    if method not in (None, "ipgm"):
        by_hand.append("method")
    if tol is not _TOL and tol is not None:
        by_hand.append("tol")
    advice = ""
    if accuracy is None and resume is not None:
        accuracy = resume._accuracy
        advice = ". The resumed run had one; to go on by another method, pass its x as x0"
    if accuracy is None:
        return None
    if by_hand:
        raise ValueError(
            "a run with accuracy chooses its own steps and stopping rule: "
            f"leave out {' and '.join(by_hand)}{advice}"
        )
    return as_number(accuracy, "accuracy", positive=True)


def _limit(max_iter: Any, default: int) -> int:
    if max_iter is None:
        return default
    if as_number(max_iter, "max_iter") % 1:
        raise ValueError(f"max_iter must be a whole number, but is {max_iter}")
    return int(max_iter)


def _choose_method(method: Any, options: dict[str, Any], resume: Result | None) -> Method:
    if method is None:
        method = "ipgm" if resume is None else resume._method
    if isinstance(method, str):
        return methods.create(method, **options)
    if isinstance(method, type) and isfunction(getattr_static(method, "check", None)):
        raise TypeError(f"method is the class {method.__name__}: call it to make a method")
    require(method, "method", "check", "iterate")
    return replace(method, **options) if options else method


def _start(problem: Problem, x0: ArrayLike | None, resume: Result | None) -> State:
    if resume is not None:
        if not isinstance(resume, Result):
            raise TypeError(f"resume must be a Result, not {type(resume).__name__}")
        if x0 is not None:
            raise ValueError("give x0 or resume, not both")
        _check_shape(problem, resume.x, "the resumed result")
        state = resume._state
        if resume._accuracy is not None and not _is_same_problem(problem, resume):
            return State(state.k, state.x, state.x)  # what it learnt says nothing about this one
        return state
    if x0 is not None:
        x = problem.read_start(x0)
        _check_shape(problem, x, "x0")
    elif problem.shape is not None:
        x = np.zeros(problem.shape)
    else:
        raise ValueError("no term tells the shape of x: pass x0, or shape= to Problem")
    x = problem.embed(x)
    return State(0, x, x)


def _is_same_problem(problem: Problem, result: Result) -> bool:
    """The same object, or one built again: it behaves the very same at the result, and far off."""
    x, old = result._state.x, result._problem
    if result._values is not None and not np.array_equal(_values(problem, x), result._values):
        return False  # this also sees data that were changed in place
    if problem is old:
        return True
    far = 10 * (1 + norm(x)) * np.random.default_rng(0).standard_normal(x.shape)

    def behaviour(one: Problem, point: Array) -> list[Any]:
        terms = one.f if isinstance(one.f, list) else []
        sets = [f.prox(point, 1.0) for f in terms if not f.value(point)]  # their value hides them
        return [len(one.f), len(one.h), one.objective(point), one.g.value(point), *sets]

    with np.errstate(all="ignore"):
        new, known = (
            np.concatenate([v for p in (x, x + far, x - far) for v in behaviour(one, p)], axis=None)
            for one in (problem, old)
        )
    return np.array_equal(new, known, equal_nan=True)


def _values(problem: Problem, x: Array) -> Array:
    """`F(x)` and `g(x)`. `accuracy` needs neither, so a term that has no value must not end it."""
    with np.errstate(all="ignore"), suppress(Exception):
        return np.hstack([problem.objective(x), problem.g.value(x)])
    return np.empty(0)


def _check_shape(problem: Problem, x: Array, name: str) -> None:
    if not x.size:
        raise ValueError(f"{name} is empty")
    if problem.shape is not None and x.shape != problem.shape:
        raise ValueError(f"{name} has shape {x.shape}, but the problem has shape {problem.shape}")


def _columns(rows: list[tuple[int, float, float]]) -> dict[str, Array]:
    names = ("iteration", "objective", "constraint")
    return {name: np.array([row[i] for row in rows]) for i, name in enumerate(names)}


@contextmanager
def _progress_bar(shown: bool, first: int, last: int | None) -> Iterator[Callable[[int], Any]]:
    if not shown:
        yield lambda k: None
        return
    from tqdm import tqdm

    with tqdm(initial=first, total=last) as bar:
        yield lambda k: bar.update(k - bar.n)
