"""Beck and Teboulle's FISTA."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, count
from typing import ClassVar

from ipgm.arrays import Array
from ipgm.methods import State, forward_backward, require_single_prox, smoothness
from ipgm.problem import Problem


def t(k: int) -> float:
    """FISTA's sequence: `t_1 = 1`, and `t_{k+1} = (1 + sqrt(1 + 4 t_k^2)) / 2`.

    Parameters
    ----------
    k : int
        The index, from 1 up.

    Returns
    -------
    float
        `t_k`.
    """
    return _t_table(2 ** k.bit_length())[k - 1]  # by powers of two, so that few tables are made


@cache
def _t_table(length: int) -> list[float]:
    return list(accumulate(range(length), lambda t, _: 0.5 + math.sqrt(0.25 + t * t), initial=1.0))


def textbook(k: int) -> float:
    """FISTA's usual momentum, `(t_k - 1) / t_{k+1}`.

    Parameters
    ----------
    k : int
        The iteration that has just been taken, from 1 up.

    Returns
    -------
    float
        The momentum for the next iteration.
    """
    return (t(k) - 1) / t(k + 1)


@dataclass(frozen=True)
class Method:
    """Beck and Teboulle's FISTA. It minimises `F + g`, not `F` over `argmin g`.

    It takes at most one `f`. With `h = sum(h)` and `step = 1 / (L_g + L_h)`, the iteration after
    `x_k` is

        v = x_k + momentum(k) (x_k - x_{k-1})
        x_{k+1} = prox of step f at (v - step (grad g(v) + grad h(v)))

    Parameters
    ----------
    momentum : callable, default textbook
        The momentum as a function of `k = 1, 2, ...`. The first iteration has none. For a colour
        image, it may return an array with a value for each channel.
    """

    momentum: Callable[[int], float | Array] = textbook

    minimises_sum: ClassVar[bool] = True

    def iterate(self, problem: Problem, state: State) -> Iterator[Array]:
        x, previous, step = state.x, state.previous, self.step(problem)
        for k in count(state.k):
            ahead = x + self.momentum(k) * (x - previous) if k else x
            x, previous = forward_backward(problem, ahead, step), x
            yield x

    def step(self, problem: Problem) -> float:
        return 1 / (problem.g.lipschitz + smoothness(problem) or 1.0)

    def check(self, problem: Problem, last: int) -> None:
        require_single_prox(problem, "fista")
        if not callable(self.momentum):
            raise TypeError(f"momentum must be a function of k, such as lambda k: {self.momentum}")
