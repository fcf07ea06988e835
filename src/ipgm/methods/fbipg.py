"""The fast bi-level proximal gradient method of Merchav, Sabach and Teboulle, arXiv:2407.21221."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from ipgm.arrays import Array, as_number
from ipgm.methods import State, forward_backward, require_single_prox, smoothness
from ipgm.problem import Problem


@dataclass(frozen=True)
class Method:
    """FISTA on `g + epsilon_k F`, with `epsilon_k = c L_g / (k - 1 + a)^power`.

    The momentum is `(k - 1) / (k + a)`, and the step is `step_factor / (L_g + c L_g L_h)`.
    `c = 1/L_g` leaves `F` unscaled, as the authors do.
    """

    c: float = 1.0
    power: float = 1.5
    a: float = 3.0
    step_factor: float = 1.0

    def iterate(self, problem: Problem, state: State) -> Iterator[Array]:
        x, previous, L_g = state.x, state.previous, problem.g.lipschitz or 1.0
        step = self.step_factor / (L_g + self.c * L_g * smoothness(problem))
        for k in count(state.k + 1):
            epsilon = self.c * L_g / (k - 1 + self.a) ** self.power
            ahead = x + (k - 1) / (k + self.a) * (x - previous)
            x, previous = forward_backward(problem, ahead, step, epsilon), x
            yield x

    def check(self, problem: Problem, last: int) -> None:
        as_number(self.c, "c", positive=True)
        if as_number(self.a, "a") < 2:
            raise ValueError(f"fbipg needs a >= 2, but it is {self.a:g}")
        if not 0 < as_number(self.power, "power") <= 2:
            raise ValueError(f"fbipg needs 0 < power <= 2, but it is {self.power:g}")
        if not 0 < as_number(self.step_factor, "step_factor") <= 1:
            raise ValueError(f"fbipg needs 0 < step_factor <= 1, but it is {self.step_factor:g}")
        require_single_prox(problem, "fbipg")
