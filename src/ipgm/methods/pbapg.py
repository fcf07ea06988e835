"""The penalty-based accelerated proximal gradient method of Chen, Shi, Jiang and Wang.

Source: arXiv:2402.02155.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ipgm.arrays import Array, as_number, norm
from ipgm.methods import State, forward_backward, require_single_prox, smoothness
from ipgm.problem import Problem


class Memory(NamedTuple):
    ahead: Array
    step_factor: float = 1.3
    first_move: float | None = None


@dataclass(frozen=True)
class Method:
    """Greedy FISTA on `F + penalty g / L_g`. A fixed penalty leaves an error near `1/penalty`.

    The momentum is 1, and 0 after a step that turns back. The step starts at 1.3 times the safe
    one, and shrinks towards it by 4% after each move that is longer than the first.
    """

    penalty: float = 1e5

    def iterate(self, problem: Problem, state: State) -> Iterator[tuple[Array, Memory]]:
        x, L_g = state.x, problem.g.lipschitz or 1.0
        ahead, step_factor, first_move = state.memory or Memory(x)
        epsilon = L_g / self.penalty
        safe_step = 1 / (L_g + epsilon * smoothness(problem))
        while True:
            x, previous = forward_backward(problem, ahead, step_factor * safe_step, epsilon), x
            move = x - previous
            ahead = x if np.vdot(ahead - x, move) >= 0 else x + move
            if first_move is None:
                first_move = norm(move)
            elif norm(move) > first_move:
                step_factor = max(1.0, 0.96 * step_factor)
            yield x, Memory(ahead, step_factor, first_move)

    def check(self, problem: Problem, last: int) -> None:
        as_number(self.penalty, "penalty", positive=True)
        require_single_prox(problem, "pbapg")
