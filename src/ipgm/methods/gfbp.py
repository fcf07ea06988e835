"""Generalized forward-backward splitting with penalization, by Nimana and Petrot.

It is IPGM's predecessor; Remarks 1 and 2 of arXiv:1909.05060 say how the two differ.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from ipgm.arrays import Array, as_number
from ipgm.methods import State, smooth_gradient
from ipgm.problem import Problem


@dataclass(frozen=True)
class Method:
    """One gradient step of `alpha_k` on `sum(h) + beta_k g`, then the prox of each `f` in turn.

    `alpha_k = a/k` and `beta_k = b k / L_g`, as in IPGM, but `a b` stays below 1.
    """

    a: float = 1.0
    b: float = 0.99

    def iterate(self, problem: Problem, state: State) -> Iterator[Array]:
        x, g = state.x, problem.g
        inner_step = self.a * self.b / (g.lipschitz or 1.0)
        for k in count(state.k + 1):
            alpha = self.a / k
            x = x - inner_step * g.gradient(x) - alpha * smooth_gradient(problem, x)
            for f in problem.f:
                x = f.prox(x, alpha)
            yield x

    def check(self, problem: Problem, last: int) -> None:
        product = as_number(self.a, "a", positive=True) * as_number(self.b, "b", positive=True)
        if problem.g.lipschitz and product >= 1:
            raise ValueError(f"gfbp needs 0 < a b < 1, but a b = {product:g}")
