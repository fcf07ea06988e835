"""The bilevel gradient sequential averaging method of Sabach and Shtern, arXiv:1702.03999."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from ipgm.arrays import Array, as_number
from ipgm.methods import State, require_smooth, smooth_gradient, smoothness
from ipgm.problem import Problem


@dataclass(frozen=True)
class Method:
    """A mean of two gradient steps from `x`: `1/L_h` on `F`, and `1/L_g` on `g`.

    The first has the weight `c / (k + c)`. The theory needs a strongly convex `F`.
    """

    c: float = 2.0

    def iterate(self, problem: Problem, state: State) -> Iterator[Array]:
        x, g = state.x, problem.g
        L_g, L_h = g.lipschitz or 1.0, smoothness(problem) or 1.0
        for k in count(state.k + 1):
            weight = self.c / (k + self.c)
            down_outer = x - smooth_gradient(problem, x) / L_h
            down_inner = x - g.gradient(x) / L_g
            x = weight * down_outer + (1 - weight) * down_inner
            yield x

    def check(self, problem: Problem, last: int) -> None:
        as_number(self.c, "c", positive=True)
        require_smooth(problem, "bigsam")
