"""Reaching a solution on the edge of a smooth term's domain, or very near it, from inside.

The method of multipliers approaches a bound from outside. It cannot if the term's domain ends
there too, as that of a Poisson likelihood with counts of zero does at `x = 0`. Such a run begins
again as an interior-point method: each bound gets a log barrier, which fades from stage to stage.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ipgm.accuracy.black_box import BlackBoxSmooth
from ipgm.accuracy.linear import Matrix, adjoint_image, image, random_unit
from ipgm.accuracy.pieces import Derivatives, Intervals, PerEntry, Piece, Smooth
from ipgm.arrays import Array, norm

#: An entry this small stands for the two sides of zero. Its square and its inverse are floats too.
_BESIDE_ZERO = 1e-100
#: The shares of `1 + |x|` by which the start is moved to a point in general position.
_JITTERS = 1e-3 ** np.arange(1, 5)


class Barrier(Smooth):
    """`sum_j slack_j / size - log(slack_j)`, for the slacks `side (z - bounds)` that are finite.

    The linear part keeps the barrier from pushing `x` off along a flat direction.
    """

    may_have_edge = True

    def __init__(
        self, K: Matrix | None, bounds: Array, side: int, size: float, weight: float
    ) -> None:
        self.K = K
        self.bounds = bounds
        self.side = side
        self.size = size
        self.weight = weight

    def slacks(self, z: Array) -> Array:
        return self.side * (z - self.bounds)

    def is_defined_at(self, z: Array) -> bool:
        return bool((self.slacks(z) > 0).all())

    def at(self, z: Array, t: PerEntry) -> Derivatives:
        slacks = self.slacks(z)
        slopes = np.isfinite(slacks) / self.size - 1 / slacks
        return self.side * slopes / t, lambda _: 1 / (t * slacks**2)


def barriers(pieces: Sequence[Piece], start: Array) -> list[Barrier]:
    """For the bounds that `start` lies strictly inside."""
    found = []
    weight = fitting_weight(pieces, start)
    for K, bounds, side in _bounds(pieces, start):
        z = image(K, start)
        bounds = np.where(side * (z - bounds) > 0, bounds, -side * math.inf)
        if np.isfinite(bounds).any():
            found.append(Barrier(K, bounds, side, 1 + norm(z), weight))
    return found


def fitting_weight(pieces: Sequence[Piece], x: Array) -> float:
    """The weight at which barriers push about as hard as the smooth terms do at `x`."""
    gradient = np.zeros_like(x)
    for piece in pieces:
        if isinstance(piece, Smooth) and not isinstance(piece, Barrier):
            gradient += adjoint_image(piece.K, piece.at(image(piece.K, x), 1 / piece.weight)[0])
    return norm(gradient) * (1 + norm(x)) / x.size or 1.0


def _bounds(pieces: Sequence[Piece], x: Array) -> Iterator[tuple[Matrix | None, PerEntry, int]]:
    """`K`, bounds on `K x`, and 1 for lower or -1 for upper: of constraints, and of domains."""
    for piece in pieces:
        if isinstance(piece, Intervals) and np.isinf(piece.slope).all():
            has_room = np.less(piece.lower, piece.upper)  # an equation has no inside
            yield piece.K, np.where(has_room, piece.lower, -math.inf), 1
            yield piece.K, np.where(has_room, piece.upper, math.inf), -1
        elif isinstance(piece, BlackBoxSmooth) and piece.may_have_edge:
            signs = _required_signs(piece, x)
            yield None, np.where(signs > 0, 0.0, -math.inf), 1
            yield None, np.where(signs < 0, 0.0, math.inf), -1


def _required_signs(piece: BlackBoxSmooth, x: Array) -> Array:
    """1 for an entry that the domain keeps positive, -1 if negative, and otherwise 0.

    If a convex domain ends at exactly `x_j = 0` while the other entries are in general position,
    then it lies on that side of zero for all of them.
    """
    signs = np.zeros(x.size)
    jittered = (x + share * (1 + norm(x)) * random_unit(x.size) for share in _JITTERS)
    general = next(filter(piece.is_defined_at, jittered), None)
    if general is None:
        return signs
    for j in range(x.size):
        probe = general.copy()
        probe[j] = _BESIDE_ZERO
        allows_positive = piece.is_defined_at(probe)
        probe[j] = -_BESIDE_ZERO
        allows_negative = piece.is_defined_at(probe)
        probe[j] = 0.0
        if allows_positive and allows_negative and not piece.is_defined_at(probe):
            signs[j] = np.sign(x[j])  # a pole, as that of `1 / x`
        else:
            signs[j] = int(allows_positive) - int(allows_negative)
    return signs
