"""One file a method: `NAME.py` holds a dataclass `Method`, whose fields are its options."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import fields
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from ipgm.arrays import Array, as_number
from ipgm.orders import as_indices
from ipgm.problem import Problem
from ipgm.state import State as State
from ipgm.terms.adapters import require


class Method(Protocol):
    """What `solve` asks of a method.

    The attributes are optional, so a method may leave them out.

    Attributes
    ----------
    minimises_sum : bool, default False
        Whether the method minimises `F + g`, so that a point at which it rests is its answer.
    projects : bool, default False
        Whether each iteration ends with a projection onto `argmin g`. That may undo a long step,
        and leave `x` at rest at a point that is no solution. So before `solve` stops at a point of
        rest, it tries an iteration there with a very large `k`, and goes on if that moves `x`.
    step_on_h : callable, optional
        `step_on_h(k)` gives the name of the option that sets iteration `k`'s gradient step on `h`,
        and that step, so that a message can name one that is too long.
    """

    def check(self, problem: Problem, last: int, /) -> None:
        """Refuse a problem, or steps, that the method cannot run to iteration `last`."""

    def iterate(self, problem: Problem, state: State, /) -> Iterator[Array | tuple[Array, object]]:
        """Yield the iterates after `state`, without end, each a new array.

        A method that needs more than a `State` holds yields `x, memory`, and changes neither later.
        """


class NotApplicable(ValueError):
    """The method does not solve problems of this form."""


def create(name: str, **options: object) -> Method:
    """Make one of the package's methods.

    Parameters
    ----------
    name : str
        The name of its file in `ipgm.methods`, such as `"ipgm"`.
    **options
        The fields of its class `Method`.

    Returns
    -------
    Method
        The method, which `solve` takes as `method`.
    """
    make, known = _look_up(name)
    if unknown := [option for option in options if option not in known]:
        raise TypeError(f"{name} has no option {min(unknown)!r}; it takes {', '.join(known)}")
    return make(**options)


@cache  # listing the folder takes longer than a small solve
def _look_up(name: str) -> tuple[Callable[..., Method], list[str]]:
    """The class of the method in `NAME.py`, and its options."""
    names = [module.name for module in iter_modules(__path__)]
    if name not in names and f"{__name__}.{name}" not in sys.modules:
        raise ValueError(f"unknown method {name!r}; choose from {', '.join(names)}")
    method = import_module(f"{__name__}.{name}").Method
    return method, [option.name for option in fields(method)]


def name_of(method: Method) -> str:
    """The name that `create` knows a method by. A user's own class keeps its full module name."""
    return type(method).__module__.removeprefix(f"{__name__}.")


def require_single_prox(problem: Problem, name: str) -> None:
    """Refuse a problem where a method would need the prox of a sum.

    Parameters
    ----------
    problem : Problem
        The problem that the method is to solve.
    name : str
        The method's name, for the message.

    Raises
    ------
    NotApplicable
        If the problem has more than one `f`.
    """
    if len(problem.f) > 1:
        raise NotApplicable(f"{name} takes one prox term, but the problem has {len(problem.f)}")


def require_smooth(problem: Problem, name: str) -> None:
    """Refuse a problem where a method would need the gradient of a prox term.

    Parameters
    ----------
    problem : Problem
        The problem that the method is to solve.
    name : str
        The method's name, for the message.

    Raises
    ------
    NotApplicable
        If the problem has any `f`.
    """
    if len(problem.f):
        raise NotApplicable(f"{name} needs a smooth F, but the problem has a prox term")


def smoothness(problem: Problem) -> float:
    """The Lipschitz constant of the gradient of `sum(h)`.

    Parameters
    ----------
    problem : Problem
        Each of its `h` must have `lipschitz`.

    Returns
    -------
    float
        `L_h`, the sum of the terms' constants.
    """
    total = 0.0
    for i, h in enumerate(problem.h):
        require(h, f"h[{i}]", "lipschitz")
        assert hasattr(h, "lipschitz")
        total += h.lipschitz
    return float(total)


def smooth_gradient(problem: Problem, x: Array) -> Array:
    """The gradient of `sum(h)`.

    Parameters
    ----------
    problem : Problem
        The problem, which need not have an `h`.
    x : ndarray
        The point.

    Returns
    -------
    ndarray
        The sum of the terms' gradients at `x`.
    """
    gradients = [h.gradient(x) for h in problem.h] or [0.0 * x]
    return sum(gradients[1:], gradients[0])


def incremental_pass(
    problem: Problem, x: ArrayLike, alpha: float, order: ArrayLike | None = None
) -> Array:
    """The pass over the terms in Algorithm 1, which leaves `g` out::

        for each i in turn:
            x = prox of alpha f_i at (x - alpha grad h_i(x))

    It works on any problem, and runs compiled where the problem's model has code for it.

    Parameters
    ----------
    problem : Problem
        Its term `i` is the pair `f[i]`, `h[i]`, either of which may be missing.
    x : array_like
        The point to start from, in the shape of `state.x`. It is left as it is.
    alpha : float
        The step.
    order : array_like of int, optional
        The terms to take, counted from 0. They may repeat. The default is each term once, in turn.
        A linear model's l1 norm is not among them: it ends every pass.

    Returns
    -------
    ndarray
        The point after the pass, as a new array.
    """
    indices = None if order is None else as_indices(order, problem.ordered_terms)
    return problem.incremental_pass(np.asanyarray(x), as_number(alpha, "alpha"), indices)


def forward_backward(problem: Problem, x: Array, step: float, weight: float = 1.0) -> Array:
    """One proximal gradient step on `g + weight F`.

    With `h` for `sum(h)`, the step is::

        u     = x - step (grad g(x) + weight grad h(x))
        x_new = f.prox(u, step weight)

    Parameters
    ----------
    problem : Problem
        A problem with at most one `f`.
    x : ndarray
        The point to step from.
    step : float
        The length of the step.
    weight : float, default 1
        The weight of `F`.

    Returns
    -------
    ndarray
        `x_new`.
    """
    gradient = problem.g.gradient(x)
    for h in problem.h:
        gradient = gradient + weight * h.gradient(x)
    return backward(problem, x - step * gradient, step * weight)


def backward(problem: Problem, x: Array, step: float) -> Array:
    """The prox of the problem's one `f`.

    Parameters
    ----------
    problem : Problem
        A problem with at most one `f`.
    x : ndarray
        The point.
    step : float
        The step of the prox.

    Returns
    -------
    ndarray
        `f.prox(x, step)`, or `x` itself if there is no `f`.
    """
    return problem.f[0].prox(x, step) if problem.f else x
