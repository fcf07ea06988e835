"""The losses, as functions of a sample's prediction `p = row . x` and its target `y`."""

import math
from dataclasses import dataclass

import numpy as np

from ipgm.arrays import Array

NAMES = ("hinge", "logistic", "squared", "huber", "absolute")
HINGE, LOGISTIC, SQUARED, HUBER, ABSOLUTE = range(len(NAMES))

# Newton's method squares the error of the logistic margin, so a step this short leaves rounding.
_LAST_NEWTON_STEP = 1e-8
# Far from the root a step gains about 1, and the root is at most the logarithm of a float away.
_MOST_NEWTON_STEPS = 1000


@dataclass(frozen=True)
class Loss:
    """`weight` times the loss of that `name`. Only Huber's reads `delta`."""

    name: str
    weight: float
    delta: float

    @property
    def kind(self) -> int:
        """The name as a number, for compiled code."""
        return NAMES.index(self.name)

    def total(self, p: Array | float, y: Array | float) -> float:
        """The sum of the losses of these predictions."""
        if self.name == "hinge":
            losses = np.maximum(1 - y * p, 0)
        elif self.name == "logistic":
            losses = np.logaddexp(0, -y * p)
        elif self.name == "absolute":
            losses = np.abs(p - y)
        else:
            slope = self._clipped(p - y)
            losses = slope * (p - y - slope / 2)
        return self.weight * float(np.sum(losses))

    def slope(self, p: float, y: float) -> float:
        """A subgradient with respect to the prediction."""
        if self.name == "hinge":
            slope = -y * (y * p < 1)
        elif self.name == "logistic":
            slope = -y * np.exp(-np.logaddexp(0, y * p))
        elif self.name == "absolute":
            slope = np.sign(p - y)
        else:
            slope = float(self._clipped(p - y))
        return self.weight * float(slope)

    def _clipped(self, residual: Array | float) -> Array | float:
        return np.clip(residual, -self.delta, self.delta) if self.name == "huber" else residual


def prox_move(kind: int, delta: float, p: float, y: float, length2: float, step: float) -> float:
    """The `t` for which `x + t row` is the prox of `step loss(row . x, y)`.

    `length2` is `|row|^2`. `t` solves `t = -step loss'(p + t length2, y)`. The kernel compiles
    this very function, so it calls nothing but `math`.
    """
    if length2 == 0:
        return 0.0
    if kind == HINGE:
        return y * min(max((1 - y * p) / length2, 0.0), step)
    if kind == ABSOLUTE:
        return min(max((y - p) / length2, -step), step)
    if kind != LOGISTIC:
        t = step * (y - p) / (1 + step * length2)
        return t if kind == SQUARED else min(max(t, -step * delta), step * delta)

    # The new margin z solves z = margin + reach / (1 + e^z). The equation has its one inflection
    # at z = 0, so Newton's method never overshoots from a start between zero and the root.
    margin, reach = y * p, step * length2
    z = max(margin, min(margin + reach, 0.0))
    chance_of_error = 0.0
    for _ in range(_MOST_NEWTON_STEPS):
        odds = math.exp(-abs(z))
        likelier = 1 / (1 + odds)
        chance_of_error = odds * likelier if z > 0 else likelier
        curvature = odds * likelier * likelier
        newton_step = (margin + reach * chance_of_error - z) / (1 + reach * curvature)
        z += newton_step
        chance_of_error -= curvature * newton_step
        if not abs(newton_step) > _LAST_NEWTON_STEP:  # which NaN ends too
            break
    return y * step * chance_of_error
