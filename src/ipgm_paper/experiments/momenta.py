"""Candidates for the momentum that the paper's FISTA applied after iteration `k`.

`shared` is the one that explains Table 7. It runs FISTA on one colour channel after another, with
a single `t` that advances at every channel's step.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ipgm.methods.fista import t, textbook


class Candidate(NamedTuple):
    formula: str
    after: Callable[[int, int, int], float]  # iteration k, in channel c = 0, 1, ... of n


def _u(k: int) -> float:
    """The textbook update of `t_k`, fed `k` in the place of `t_k`."""
    return (1 + math.sqrt(1 + 4 * k**2)) / 2


# In the formulas, which are for three channels, `\mu_k` is the textbook's momentum.
MOMENTA = {
    "shared": Candidate(r"$\mu_{3k + c + 1}$", lambda k, c, n: textbook(n * k + c + 1)),
    "textbook": Candidate(r"$\mu_k$", lambda k, c, n: textbook(k)),
    "reversed": Candidate(r"$\mu_{3k + 3 - c}$", lambda k, c, n: textbook(n * k + n - c)),
    "green": Candidate(r"$\mu_{3k + 2}$", lambda k, c, n: textbook(n * k + n // 2 + 1)),
    "one_ahead": Candidate(r"$\mu_{k+1}$", lambda k, c, n: textbook(k + 1)),
    "linear": Candidate("$k/(k + 3)$", lambda k, c, n: k / (k + 3)),
    "strong": Candidate("$t_k/t_{k+1}$", lambda k, c, n: t(k) / t(k + 1)),
    "k_for_t": Candidate("$1 - 1/u_{k+1}$", lambda k, c, n: 1 - 1 / _u(k + 1)),
    "full": Candidate("$1$", lambda k, c, n: 1.0),
}

#: How a caption names the two values of `inpainting.momentum`.
IN_CAPTIONS = {
    "shared": "shared momentum (one $t_k$, advanced at each colour channel's step)",
    "textbook": "textbook momentum",
}


@dataclass(frozen=True)
class Momentum:
    """FISTA's option `momentum` for a candidate, on a picture with so many `channels`."""

    name: str
    channels: int

    def __post_init__(self) -> None:
        if self.name not in MOMENTA:
            raise ValueError(f"momentum must be one of {', '.join(MOMENTA)}, not {self.name!r}")

    def __call__(self, k: int) -> np.ndarray:
        after = MOMENTA[self.name].after
        return np.array([after(k, channel, self.channels) for channel in range(self.channels)])
