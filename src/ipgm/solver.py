"""The driver: it owns the start, the limit on iterations and the display, for every engine."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import is_dataclass, replace
from inspect import getattr_static, isfunction

import numpy as np
from numpy.typing import ArrayLike

from ipgm import messages, methods, resuming
from ipgm.arrays import Array, as_number, as_threads, has_imaginary_part, is_finite
from ipgm.engine import Engine, MethodEngine
from ipgm.methods import Method, State
from ipgm.problem import Problem
from ipgm.result import Result, Status
from ipgm.terms.adapters import COMPLEX_RESULT, require
from ipgm.terms.smooth import require_exact_sum

MOST_ITERATIONS = 10_000
MOST_NEWTON_STEPS = 100_000

# An engine runs a stretch of iterations at a time, and the stretches grow until one takes about
# this long. Between them the progress bar moves, and Ctrl-C is heard.
_STRETCH_SECONDS = 0.25
_SHORTEST_STRETCH = 32
_MOST_GROWTH = 8.0  # from one stretch to the next, as the time of a short one is mostly noise


class _Default(float):
    """A default that can be told from the same number passed on purpose."""


_DEFAULT_TOL = _Default(1e-6)


def solve(
    problem: Problem,
    x0: ArrayLike | None = None,
    method: str | Method | None = None,
    *,
    accuracy: float | None = None,
    tol: float | None = _DEFAULT_TOL,
    max_iter: int | None = None,
    callback: Callable[[int, Array], object] | None = None,
    progress: bool = False,
    history: bool = False,
    resume: Result | None = None,
    threads: int = 1,
    **options: object,
) -> Result:
    """Minimise `F` over the minimisers of `g`.

    With `accuracy`, it runs the method of multipliers, which has no steps to tune and estimates
    its error. Without, it runs `method` until the paper's stopping rule holds:

        |x_new - x| / (|x| + 1)             <= tol
        |F(x_new) - F(x)| / (|F(x)| + 1)    <= tol
        |g(x_new) - g(x)| / (|g(x)| + 1)    <= tol

    There is one exception. If an iteration leaves `x` in place at a point that is no solution, as
    happens while the penalty builds up, the run goes on until `x` has moved by more than `tol`.
    So it does if the very first step meets the rule, although a step on `g` alone would not.

    Parameters
    ----------
    problem : Problem
        What to solve.
    x0 : array_like, optional
        The start. The default is zero. With `accuracy`, `h` and `g` must be finite there.
    method : str or object, optional
        The name of a method in `ipgm.methods`, or a method of your own. The default is `"ipgm"`,
        or the method of the resumed run.
    accuracy : float, optional
        Run until the estimated distance to the solution, relative to `1 + |x|`, is this small.
        It takes the place of `method`, `options` and `tol`.
    tol : float or None, default 1e-6
        The tolerance of the paper's stopping rule. None runs to `max_iter`.
    max_iter : int, optional
        The most iterations, those of a resumed run included. The default is 10,000, or 100,000
        with `accuracy`.
    callback : callable, optional
        `callback(k, x)` is called after each iteration, with a copy of `x`. If it returns True,
        the run stops.
    progress : bool, default False
        Whether to show a progress bar.
    history : bool, default False
        Whether to record each iteration in `Result.history`.
    resume : Result, optional
        A result to go on from, in place of `x0`. Its method and options, or its accuracy, carry
        over unless they are given again; `tol` does not. What the run had learnt about its
        problem is kept only if `problem` consists of ready-made terms with the same content.
    threads : int, default 1
        How many threads a compiled kernel may use. The result does not depend on it.
    **options
        The options of the method, such as `a` and `b`.

    Returns
    -------
    Result
        The point reached, and why the run ended. Only the status `converged` vouches for `x`.

    References
    ----------
    N. Petrot and N. Nimana, arXiv:1909.05060, for the method `"ipgm"` and the stopping rule.

    Examples
    --------
    The point of least l1 norm on the line `x1 + 2 x2 = 2`:

    >>> import ipgm
    >>> problem = ipgm.Problem(f=ipgm.L1(), g=ipgm.LeastSquares([[1, 2]], [2]))
    >>> result = ipgm.solve(problem, accuracy=1e-6)
    >>> print(result.status, abs(result.x).round(4))
    converged [0. 1.]

    The paper's method comes near it:

    >>> result = ipgm.solve(problem, a=1.0, b=1.8)
    >>> print(result.status, abs(result.x).round(2))
    small_step [0. 1.]
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    if resume is not None and not isinstance(resume, Result):
        raise TypeError(f"resume must be a Result, not {type(resume).__name__}")
    if resume is not None and x0 is not None:
        raise ValueError("give x0 or resume, not both")
    threads = as_threads(threads)
    accuracy = _choose_accuracy(accuracy, method, options, tol, resume)
    max_iter = _limit(max_iter, MOST_ITERATIONS if accuracy is None else MOST_NEWTON_STEPS)
    chosen = _choose_method(method, options, resume) if accuracy is None else None
    state = _start(problem, x0) if resume is None else _resumed(problem, chosen, resume)
    require_exact_sum(problem.g, state.x)

    engine: Engine
    if chosen is not None:
        chosen.check(problem, max_iter)
        tol = None if tol is None else as_number(tol, "tol")
        engine = MethodEngine(problem, chosen, tol, threads)
    else:
        from ipgm.accuracy.continuation import Continuation

        assert accuracy is not None
        engine = Continuation(problem, accuracy)

    rows = []
    status: Status | None = None
    if accuracy is not None and state.k >= max_iter:  # the resumed run may be accurate already
        state, status = engine.advance(state, 0)
    watched = history or callback is not None
    stretch = 1 if watched else _SHORTEST_STRETCH
    with _progress_bar(progress, state.k, max_iter if accuracy is None else None) as show:
        while status is None and state.k < max_iter:
            began = time.perf_counter()
            state, status = engine.advance(state, min(stretch, max_iter - state.k))
            if has_imaginary_part(np.asarray(state.x)):
                raise ValueError(COMPLEX_RESULT)
            if not is_finite(state.x):
                status = Status.DIVERGED
                break
            if history:
                rows.append((state.k, problem.objective(state.x), problem.g.value(state.x)))
            if callback is not None and callback(state.k, problem.extract(state.x).copy()):
                status = status or Status.STOPPED
            if not watched:
                stretch = _next_stretch(stretch, time.perf_counter() - began)
            show(state.k)

    status = status or Status.MAX_ITER
    return Result(
        x=np.array(problem.extract(state.x), dtype=np.float64),
        iterations=state.k,
        status=status,
        message=_message(engine, state, status, resume),
        error_estimate=engine.error_estimate(state),
        history=_columns(rows) if history else None,
        _problem=problem,
        _method=chosen,
        _accuracy=accuracy,
        _state=state,
        _digest=resuming.digest_of(problem) if resuming.has_learnt(state, chosen) else None,
    )


def _choose_accuracy(
    accuracy: float | None,
    method: str | Method | None,
    options: dict[str, object],
    tol: float | None,
    resume: Result | None,
) -> float | None:
    """The accuracy that was asked for, or the resumed run's. None means that a method runs."""
    advice = ""
    if accuracy is None and resume is not None:
        accuracy = resume._accuracy
        advice = ". The resumed run had one; to go on by another method, pass its x as x0"
    if accuracy is None:
        return None
    in_conflict = list(options)
    if method not in (None, "ipgm"):
        in_conflict.append("method")
    if tol is not _DEFAULT_TOL and tol is not None:
        in_conflict.append("tol")
    if in_conflict:
        raise ValueError(
            "a run with accuracy chooses its own steps and stopping rule: "
            f"leave out {' and '.join(in_conflict)}{advice}"
        )
    return as_number(accuracy, "accuracy", positive=True)


def _limit(max_iter: int | None, default: int) -> int:
    if max_iter is None:
        return default
    if as_number(max_iter, "max_iter") % 1:
        raise ValueError(f"max_iter must be a whole number, but is {max_iter}")
    return int(max_iter)


def _choose_method(
    method: str | Method | None, options: dict[str, object], resume: Result | None
) -> Method:
    if method is None:
        method = "ipgm" if resume is None or resume._method is None else resume._method
    if isinstance(method, str):
        return methods.create(method, **options)
    if isinstance(method, type) and isfunction(getattr_static(method, "check", None)):
        raise TypeError(f"method is the class {method.__name__}: call it to make a method")
    require(method, "method", "check", "iterate")
    if not options:
        return method
    if isinstance(method, type) or not is_dataclass(method):
        raise TypeError(f"method is no dataclass, so it has no option {next(iter(options))!r}")
    return replace(method, **options)


def _start(problem: Problem, x0: ArrayLike | None) -> State:
    if x0 is not None:
        x = problem.read_start(x0)
        _check_shape(problem, x, "x0")
    elif problem.shape is not None:
        x = np.zeros(problem.shape)
    else:
        raise ValueError("no term tells the shape of x: pass x0, or shape= to Problem")
    x = problem.embed(x)
    return State(0, x, x)


def _resumed(problem: Problem, method: Method | None, result: Result) -> State:
    _check_shape(problem, result.x, "the resumed result")
    return resuming.state_to_resume(
        problem,
        method,
        x=result.x,
        state=result._state,
        old_method=result._method,
        old_digest=result._digest,
    )


def _next_stretch(stretch: int, seconds: float) -> int:
    growth = _STRETCH_SECONDS / max(seconds, _STRETCH_SECONDS / _MOST_GROWTH)
    return max(_SHORTEST_STRETCH, int(stretch * growth))


def _message(engine: Engine, state: State, status: Status, resume: Result | None) -> str:
    if status is Status.CONVERGED:
        return ""
    if status is Status.DIVERGED and resume is not None and not is_finite(resume.x):
        return messages.RESUMED_AFTER_DIVERGING
    return messages.STOPPED if status is Status.STOPPED else engine.message(state, status)


def _check_shape(problem: Problem, x: Array, name: str) -> None:
    if not x.size:
        raise ValueError(f"{name} is empty")
    if problem.shape is not None and x.shape != problem.shape:
        raise ValueError(f"{name} has shape {x.shape}, but the problem has shape {problem.shape}")


def _columns(rows: list[tuple[int, float, float]]) -> dict[str, Array]:
    names = ("iteration", "objective", "constraint")
    return {name: np.array([row[i] for row in rows]) for i, name in enumerate(names)}


@contextmanager
def _progress_bar(shown: bool, first: int, last: int | None) -> Iterator[Callable[[int], object]]:
    if not shown:
        yield lambda k: None
        return
    from tqdm import tqdm

    with tqdm(initial=first, total=last) as bar:
        yield lambda k: bar.update(k - bar.n)
