"""The augmented Lagrangian that a stage minimises, and its derivatives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ipgm.accuracy.linear import image, random_unit
from ipgm.accuracy.pieces import Derivatives, Hessian, PerEntry, Piece
from ipgm.accuracy.space import MeasuredStep, Space
from ipgm.arrays import EPSILON, Array, norm

#: The relative error of an entry of `x` after a few operations on it.
ROUNDING_OF_X = 4 * EPSILON
#: From near the edge, Newton's step on `x^-p` is `x / (p + 1)`. This many cover `p` up to 9.
_STEPS_FROM_EDGE = 10
#: Finite differences need more room than this share of an entry of `x`.
_LAST_DIGITS = 1e-13


class Evaluation(NamedTuple):
    """The pieces at one `x`. Each list has an entry for each piece."""

    zs: list[Array]
    derivatives: list[Derivatives]
    gradients_in_z: list[Array]

    @property
    def multipliers(self) -> list[Array]:
        """Those that the next stage would use, if this `x` were the minimiser."""
        return [multiplier for multiplier, _ in self.derivatives]

    def slope(self, moves: Sequence[Array]) -> float:
        """The derivative along a direction that moves each piece's `z` by its entry of `moves`."""
        return float(sum(map(np.dot, self.gradients_in_z, moves)))

    def hessians(self, estimates: Sequence[PerEntry | None] | None = None) -> list[Hessian]:
        """The primal-dual ones at these `estimates` of the multipliers, or else the exact ones."""
        estimates = estimates or [None] * len(self.derivatives)
        pairs = zip(self.derivatives, estimates, strict=True)
        return [hessian(estimate) for (_, hessian), estimate in pairs]


class SlopeError(NamedTuple):
    """How far rounding moves the slope along a direction."""

    sampled: float
    #: If all the gradient's noise lay along the direction.
    worst_case: float


@dataclass(frozen=True)
class Lagrangian:
    """The sum of the pieces, each smoothed by its step and moved by its shift.

    Its value is never computed: near a minimiser, slopes keep the digits that values lose.
    """

    space: Space
    pieces: Sequence[Piece]
    steps: Sequence[PerEntry]
    shifts: Sequence[PerEntry]

    def at(self, x: Array) -> Evaluation:
        return self.at_images([image(piece.K, x) for piece in self.pieces])

    def at_images(self, zs: list[Array]) -> Evaluation:
        """Where each piece's `K x` is known already, as along a line."""
        point = Evaluation(zs, [], [])
        for piece, z, shift, t in zip(self.pieces, zs, self.shifts, self.steps, strict=True):
            multiplier, hessian = piece.at(piece.shifted(z, shift), t)
            point.derivatives.append((multiplier, hessian))
            point.gradients_in_z.append(piece.total(multiplier))
        return point

    def is_defined_at(self, x: Array) -> bool:
        """Does `x` lie in the domain of every piece?"""
        return all(
            piece.is_defined_at(piece.shifted(image(piece.K, x), shift))
            for piece, shift in zip(self.pieces, self.shifts, strict=True)
            if piece.may_have_edge
        )

    def stays_defined(self, start: Evaluation, end: Evaluation) -> bool:
        """Does the way from `start` to `end` stay in the domain of every piece?"""
        for i, piece in enumerate(self.pieces):
            if piece.may_have_edge:
                old, new = (piece.shifted(point.zs[i], self.shifts[i]) for point in (start, end))
                first, last = (self.steps[i] * point.gradients_in_z[i] for point in (start, end))
                if not piece.stays_defined(old, new, (first, last)):
                    return False
        return True

    def touches_edge(self, x: Array) -> bool:
        """Do the last digits of `x` decide whether it lies in the domain?"""
        jitter = _LAST_DIGITS * x * np.sign(random_unit(x.size))
        return not (self.is_defined_at(x + jitter) and self.is_defined_at(x - jitter))

    def gradient(self, point: Evaluation) -> Array:
        """In the coordinates of the space."""
        parts = [Kt @ y for Kt, y in zip(self.space.transposes, point.gradients_in_z, strict=True)]
        return sum(parts[1:], parts[0])

    def noise(self, x: Array, gradient: Array) -> Array:
        """Two samples of how the `gradient` at `x` changes when the last bits of `x` do."""
        jitters = (ROUNDING_OF_X * math.sqrt(x.size) * random_unit(x.size, seed) for seed in (1, 2))
        return np.array([self.gradient(self.at(x + x * jitter)) - gradient for jitter in jitters])

    def measured_step(
        self,
        x: Array,
        point: Evaluation,
        hessians: Sequence[Hessian],
        gradient: Array,
        damping: float,
    ) -> MeasuredStep:
        """The space's `measured_step` from `x`, given the rounding errors there."""
        noise = self.noise(x, gradient)
        step = self.space.measured_step(hessians, gradient, damping, self._magnitudes(point), noise)
        if step.distance < math.inf and any(piece.may_have_edge for piece in self.pieces):
            # Curvature soars towards an edge, so that a step away from it is far too short.
            behind = x - _STEPS_FROM_EDGE * (self.space.basis @ step.direction)
            if not self.is_defined_at(behind) or self.touches_edge(x):
                return step._replace(distance=math.inf)
        return step

    def slope_error(self, x: Array, point: Evaluation, direction: Array) -> SlopeError:
        """The rounding error of the slope along `direction` at `x`."""
        noise = self.noise(x, self.gradient(point))
        (summed,) = self.space.rounding_of_slopes(self._magnitudes(point), direction[:, None])
        return SlopeError(np.abs(noise @ direction).max() + summed, norm(noise) * norm(direction))

    def _magnitudes(self, point: Evaluation) -> list[Array]:
        pairs = zip(self.pieces, point.multipliers, strict=True)
        return [piece.total(np.abs(multiplier)) for piece, multiplier in pairs]
