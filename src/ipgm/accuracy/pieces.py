"""The form in which `accuracy` sees a term: a convex function of `z = K x`, for a flat `x`.

Newton's method needs a gradient and a Hessian. A piece with kinks gives those of its Moreau
envelope at a step `t`, which is smooth. A smooth piece gives its own, divided by `t`.
"""

import math
from collections.abc import Callable, Iterable
from typing import Protocol, TypeGuard

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import expit

from ipgm.accuracy.differences import DifferenceHessian
from ipgm.accuracy.linear import Matrix, adjoint_image, image
from ipgm.arrays import Array, norm

#: One number for all the entries of `z`, or one for each.
PerEntry = float | Array


class HessianMatrix(Protocol):
    """A Hessian with known entries. If `ndim` is 1, it is an array that holds only the diagonal."""

    @property
    def ndim(self) -> int: ...

    def __matmul__(self, other: Array, /) -> Array: ...

    def diagonal(self) -> Array: ...


Hessian = HessianMatrix | DifferenceHessian
#: A piece's gradient at a point, and a function that gives its Hessian there. That function takes
#: an estimate of the multiplier for the primal-dual Hessian, or None for the exact one.
Derivatives = tuple[Array, Callable[[PerEntry | None], Hessian]]

#: The share of a Newton step that a multiplier's estimate takes. As in an interior-point method,
#: stopping short of the boundary keeps some curvature at a kink that is near.
_FRACTION_TO_BOUNDARY = 0.9


class Piece:
    """A function with kinks. At the solution, its envelope's gradient is its multiplier."""

    K: Matrix | None = None
    #: The relative distance by which the rounding of its data could move the solution.
    data_error = 0.0
    #: Of the gradient in `x`. It is set only for the penalty that stands for `g`.
    lipschitz = 0.0
    #: Whether it may be undefined somewhere. An envelope never is, but a smooth term can be.
    may_have_edge = False
    #: Whether `K` holds a sparse row for each sample, and must never be written out.
    has_sparse_samples = False

    @property
    def is_penalty(self) -> bool:
        return self.lipschitz > 0

    def at(self, z: Array, t: PerEntry) -> Derivatives:
        """The derivatives of the envelope with step `t`, at a `z` that is `shifted` already."""
        raise NotImplementedError

    def first_step(self, z: Array) -> PerEntry | None:
        """A `t` that rounds the kinks off over about their distance from `z`; None for a set."""
        return None

    def is_defined_at(self, z: Array) -> bool:
        """Is `z` in the domain, where alone `at` means anything?"""
        return True

    def stays_defined(self, start: Array, end: Array, gradients: tuple[Array, Array]) -> bool:
        """Is it defined all the way from `start` to `end`? It has these `gradients` at `t = 1`."""
        return self.is_defined_at(end)

    def shift(self, multiplier: Array, t: PerEntry) -> PerEntry:
        """What to add to `z`, so that the envelope becomes the augmented Lagrangian."""
        return t * multiplier

    def shifted(self, z: Array, shift: PerEntry) -> Array:
        return z + shift

    def total(self, multiplier: Array) -> Array:
        """The gradient in `z`. It differs from the multiplier if that has several columns."""
        return multiplier

    def next_estimate(
        self, estimate: PerEntry, gradient: Array, hessian: Hessian, move: Array
    ) -> Array | None:
        """Newton's step for the multiplier, as `z` makes `move`; None if the piece keeps none.

        This primal-dual step lets one Newton step pass many kinks.
        """
        return None

    def primal_residual(self, old: Array, new: Array, t: PerEntry) -> Array:
        """How far each entry of `z` is from where the `new` multiplier is a subgradient."""
        return t * np.abs(new - old)


class Smooth(Piece):
    """It needs no multiplier, and `1 / t` is its weight. As `g`, its `t` goes to zero."""

    weight = 1.0

    def first_step(self, z: Array) -> PerEntry | None:
        return None if self.is_penalty else 1 / self.weight

    def shift(self, multiplier: Array, t: PerEntry) -> PerEntry:
        """Where a gradient step on `g` is a projection, this makes the penalty exact."""
        if not self.is_penalty:
            return 0.0
        return image(self.K, adjoint_image(self.K, multiplier)) * (t / self.lipschitz)

    def shifted(self, z: Array, shift: PerEntry) -> Array:
        return z + shift if self.is_penalty else z


class Intervals(Piece):
    """`sum_j slope_j dist(z_j, [lower_j, upper_j])`: l1 norms, hinges, and bounds of slope inf."""

    def __init__(
        self, K: Matrix | None, lower: PerEntry, upper: PerEntry, slope: PerEntry = math.inf
    ) -> None:
        self.K = K
        self.lower = lower
        self.upper = upper
        self.slope = slope

    def at(self, z: Array, t: PerEntry) -> Derivatives:
        unclipped = (z - _clip(z, self.lower, self.upper)) / t
        gradient = _clip(unclipped, -self.slope, self.slope)

        def hessian(estimate: PerEntry | None) -> Array:
            linear = np.abs(unclipped) >= self.slope
            exact = (((z <= self.lower) | (z >= self.upper)) & ~linear) / t
            if estimate is None:
                return exact
            # On a linear part: the secant from the kink, where the gradient is the estimate.
            secant_applies = linear & (unclipped != 0)
            return np.divide(gradient - estimate, unclipped * t, out=exact, where=secant_applies)

        return gradient, hessian

    def next_estimate(
        self, estimate: PerEntry, gradient: Array, hessian: Hessian, move: Array
    ) -> Array:
        new = _clip(gradient + hessian_times(hessian, move), -self.slope, self.slope)
        return estimate + _FRACTION_TO_BOUNDARY * (new - estimate)

    def first_step(self, z: Array) -> PerEntry | None:
        if np.isinf(self.slope).any():
            return None
        distance = _typical_entry(z - _clip(z, self.lower, self.upper))
        if np.size(self.slope) == 1:
            return distance / self.slope
        usual = np.median(np.extract(self.slope, self.slope))
        slope = np.where(self.slope, self.slope, usual)
        # An entry that weighs far more than the others is likely to be far smaller.
        return distance * (usual / slope) / slope


class Norms(Piece):
    """`slope * sum_G |(z - centre)_G|`, where entry `j` is in group `group[j]`."""

    def __init__(
        self, K: Matrix, group: NDArray[np.intp], slope: float, centre: PerEntry = 0.0
    ) -> None:
        self.K = K
        self.group = group
        self.slope = slope
        self.centre = centre
        member = sparse.csr_array((np.ones(len(group)), (np.arange(len(group)), group)))
        self.pattern = sparse.csr_array(member @ member.T)  # of the Hessian: a block for each group
        self.row, self.column = self.pattern.tocoo().coords

    def at(self, z: Array, t: PerEntry) -> Derivatives:
        z = z - self.centre
        length = self._group_norms(z)
        scale = 1 / np.maximum(length / self.slope, t)

        def hessian(estimate: PerEntry | None) -> sparse.csr_array:
            """`scale (I - (u v' + v u') / 2)` in each group; `v = u` makes it exact."""
            u = z / np.where(length > t * self.slope, length, np.inf)
            v = u if estimate is None else np.broadcast_to(estimate / self.slope, z.shape)
            outer = u[self.row] * v[self.column] + v[self.row] * u[self.column]
            entries = (self.row == self.column) - outer / 2
            return sparse.csr_array((entries * scale[self.row], self.column, self.pattern.indptr))

        return scale * z, hessian

    def next_estimate(
        self, estimate: PerEntry, gradient: Array, hessian: Hessian, move: Array
    ) -> Array:
        new = gradient + hessian_times(hessian, move)
        new /= np.maximum(self._group_norms(new) / self.slope, 1)
        return estimate + _FRACTION_TO_BOUNDARY * (new - estimate)

    def first_step(self, z: Array) -> float:
        return _typical_entry(z - self.centre) / self.slope

    def _group_norms(self, z: Array) -> Array:
        """For each entry, the norm of its group."""
        return np.sqrt(np.bincount(self.group, z * z))[self.group]


class Residuals(Smooth):
    """Huber's loss of `z - y`, which is half its square if `delta` is infinite."""

    def __init__(
        self, K: Matrix | None, y: PerEntry, weight: float, delta: float = math.inf
    ) -> None:
        self.K = K
        self.y = y
        self.weight = weight
        self.delta = delta

    def at(self, z: Array, t: PerEntry) -> Derivatives:
        residual = z - self.y
        if self.delta < math.inf:
            residual = _clip(residual, -self.delta, self.delta)
        return residual / t, lambda _: (np.abs(residual) < self.delta) / t


class Margins(Smooth):
    """The logistic loss of `labels * z`."""

    def __init__(self, K: Matrix, labels: Array, weight: float) -> None:
        self.K = K
        self.labels = labels
        self.weight = weight

    def at(self, z: Array, t: PerEntry) -> Derivatives:
        wrong = expit(-self.labels * z)  # the probability of the other label
        return self.labels * wrong / -t, lambda _: wrong * expit(self.labels * z) / t


def is_defined_at(pieces: Iterable[Piece], x: Array) -> bool:
    """Does `x` lie in the domain of every piece?"""
    return all(piece.is_defined_at(image(piece.K, x)) for piece in pieces if piece.may_have_edge)


def is_diagonal(hessian: Hessian) -> TypeGuard[Array]:
    return isinstance(hessian, np.ndarray) and hessian.ndim == 1


def hessian_times(hessian: Hessian, move: Array) -> Array:
    """The change of a piece's gradient as `z` makes `move`, to first order."""
    if isinstance(hessian, DifferenceHessian):
        return hessian.change(move)
    return hessian * move if is_diagonal(hessian) else hessian @ move


def _clip(z: Array, lower: PerEntry, upper: PerEntry) -> Array:
    return np.minimum(np.maximum(z, lower), upper)  # a third of `np.clip`'s time on small arrays


def _typical_entry(z: Array) -> float:
    return (1 + norm(z)) / math.sqrt(z.size)
