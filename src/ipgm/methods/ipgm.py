"""The incremental proximal gradient method with penalization: the paper's Algorithm 1."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from numbers import Number, Real

from ipgm.arrays import Array, as_number
from ipgm.methods import State
from ipgm.orders import check_order, each_order
from ipgm.problem import Problem

Steps = Callable[[int], float] | Sequence[float]


@dataclass(frozen=True)
class Method:
    """The incremental proximal gradient method with penalization, Algorithm 1 of the paper.

    It minimises `F` over `argmin g`. Iteration `k = 1, 2, ...` is

        x = x - alpha_k beta_k grad g(x)
        for each i in turn:
            x = prox of alpha_k f_i at (x - alpha_k grad h_i(x))

    With `L_g` the Lipschitz constant of the gradient of `g`, the paper's hypothesis (H3) is

        0 < liminf alpha_k beta_k <= limsup alpha_k beta_k < 2 / L_g

    For the default steps it means `0 < a b < 2`, and other values are refused. Steps of your own
    are refused if they break the upper bound at the run's last iteration. No finite run can check
    the lower bound, so see to it yourself: if `alpha_k beta_k` tends to zero, as it does with a
    constant `beta`, the run need not reach `argmin g`.

    Parameters
    ----------
    a : float, default 1
        Sets the step `alpha_k = a / k^power`.
    b : float, default 1
        Sets the penalty `beta_k = b k^power / L_g`.
    alpha : callable or list, optional
        Other steps, in place of `a`: a function of `k`, or a list that starts with `alpha_1`.
    beta : callable or list, optional
        Other penalties, in place of `b`, given in the same way.
    power : float, default 1
        How fast the steps fall. The paper's hypothesis (H2), that the sum of `alpha_k` is infinite
        and that of its squares finite, means `0.5 < power <= 1`. Other values are refused.
    order : str, default "cyclic"
        The order of the `m` terms. "cyclic" takes them in turn, "shuffled" in a new permutation in
        each iteration, and "random" draws `m` of them with replacement. The paper's theorem is
        stated for the cyclic order.
    seed : int, default 0
        The seed of a shuffled or random order. An iteration's order depends only on the seed and
        on `k`, so a resumed run equals an unbroken one.

    References
    ----------
    N. Petrot and N. Nimana, Incremental proximal gradient scheme with penalization for constrained
    composite convex optimization problems, arXiv:1909.05060.
    """

    a: float = 1.0
    b: float = 1.0
    alpha: Steps | None = None
    beta: Steps | None = None
    power: float = 1.0
    order: str = "cyclic"
    seed: int = 0

    def iterate(self, problem: Problem, state: State) -> Iterator[Array]:
        x, g = state.x, problem.g
        orders = each_order(self.order, self.seed, problem.ordered_terms, state.k + 1)
        for k in count(state.k + 1):
            alpha, beta = self.steps(k, g.lipschitz)
            x = x - alpha * beta * g.gradient(x)
            x = problem.incremental_pass(x, alpha, next(orders))
            yield x

    def steps(self, k: int, lipschitz: float) -> tuple[float, float]:
        """`alpha_k` and `beta_k`"""
        growth, L_g = k**self.power, lipschitz or 1.0
        return (
            self.a / growth if self.alpha is None else _step(self.alpha, "alpha", k),
            self.b * growth / L_g if self.beta is None else _step(self.beta, "beta", k),
        )

    def step_on_h(self, k: int) -> tuple[str, float]:
        """The option that sets iteration `k`'s gradient step on `h`, and that step."""
        if self.alpha is None:
            return "a", self.a / k**self.power
        return "alpha", _step(self.alpha, "alpha", k)

    def check(self, problem: Problem, last: int) -> None:
        as_number(self.a, "a", positive=True)
        as_number(self.b, "b", positive=True)
        if not isinstance(self.power, Real):
            raise ValueError(f"power must be a number, not {self.power!r}")
        if not 0.5 < self.power <= 1:
            raise ValueError(f"(H2) needs 0.5 < power <= 1, but power = {self.power}")
        check_order(self.order, self.seed)
        lipschitz = problem.g.lipschitz
        if self.alpha is None and self.beta is None:
            if lipschitz and self.a * self.b >= 2:
                raise ValueError(f"(H3) needs 0 < a b < 2, but a b = {self.a * self.b:g}")
            return
        # (H3) bounds the limsup, so early steps may exceed the bound. The last stands for the tail.
        alpha, beta = self.steps(max(last, 1), lipschitz)
        if alpha * beta * lipschitz >= 2:
            raise ValueError(
                f"(H3) needs limsup alpha_k beta_k < 2/L_g = {2 / lipschitz:g}, "
                f"but alpha_k beta_k is {alpha * beta:g} at k = {last}"
            )


def _step(steps: Steps, name: str, k: int) -> float:
    if isinstance(steps, Number):
        raise TypeError(f"{name} must be a list or a function of k, such as lambda k: {steps}")
    if not callable(steps) and k > len(steps):
        raise ValueError(f"{name} lists {len(steps)} steps, but the run may take {k}: set max_iter")
    return as_number(steps(k) if callable(steps) else steps[k - 1], f"{name}_{k}", positive=True)
