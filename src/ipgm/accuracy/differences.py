"""Hessians by finite differences of a gradient that may have kinks."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ipgm.accuracy.linear import random_unit, row_norms
from ipgm.arrays import Array, is_finite, norm

#: Each spacing that is tried, over the one before. A coarse ladder takes few calls of the term.
_SPACING_RATIO = 0.03
#: The spacings, as shares of `1 + |z|`. The last rung is 1e-29, for entries in tiny units.
_LADDER = _SPACING_RATIO ** np.arange(1, 20)
#: The nonlinearity is the second difference of the gradient over its first. Under this bound,
#: no kink lies within the spacing, and the Hessian is good enough for Newton's method.
_NEARLY_LINEAR = 0.02
#: A shorter spacing is still preferred if rounding raises its nonlinearity to no more than this.
_HARMLESS_NONLINEARITY = 1e-4
#: A shorter spacing has more rounding, so it must cut the nonlinearity to this share to be better.
_CLEAR_GAIN = 0.5
#: Under this bound the gradient is linear but for rounding, as that of a quadratic is.
_EXACTLY_LINEAR = 1e-12
#: A move shorter than this share of `|z|` keeps only three digits when it is added to `z`.
_SHORTEST_MOVE = 1e-13
#: A curvature under this share of the largest may be rounding, and must prove to be repeatable.
_FAINT_CURVATURE = 1e-6
#: Differences are repeated at these multiples of the spacing. They share no rounding errors, and
#: the longer one still stops short of the rung above, where a kink may lie.
_REPEAT_MULTIPLES = np.array([0.59, 7.3])
#: A curvature is real if the repeats agree with it to this share. Rounding seldom does so twice.
REPEAT_TOLERANCE = 0.2
#: Errors raise eigenvalues as often as they lower them. This is the margin on the lowest one.
_NEGATIVE_MARGIN = 2


@dataclass(frozen=True)
class DifferenceHessian:
    """The derivative of `gradient` at `z`, known only through its products with vectors."""

    gradient: Callable[[Array], Array]
    z: Array
    gradient_at_z: Array
    #: For each entry of the gradient, the change that rounding alone could make.
    rounding: Array

    def spacing(self, direction: Array) -> float:
        """A multiple of `direction` that is long against rounding, but stops short of any kink.

        It tries ever shorter spacings, and keeps the one over which the gradient is most nearly
        linear. The search ends one rung after the first spacing that is linear enough.
        """
        best_length = 0.0
        least_nonlinearity = math.inf
        for length in (1 + norm(self.z)) / norm(direction) * _LADDER:
            ahead = self._raw_change(length * direction)
            # At half the distance, or a kink at `z` that is symmetric would cancel out.
            behind = self._raw_change(-length / 2 * direction)
            if math.isnan(ahead @ behind):  # the spacing reaches out of the term's domain
                continue
            ahead, behind = self._without_rounding(ahead), 2 * self._without_rounding(behind)
            nonlinearity = norm(ahead + behind) / (norm(ahead - behind) or 1.0)
            if least_nonlinearity < _NEARLY_LINEAR:  # one rung further, unless rounding has set in
                is_clean = nonlinearity < max(least_nonlinearity, _HARMLESS_NONLINEARITY)
                return length if is_clean and ahead.any() else best_length
            if nonlinearity < _EXACTLY_LINEAR:
                if not best_length:
                    return length
                if length * norm(direction) > _SHORTEST_MOVE * norm(self.z):
                    return length * _SPACING_RATIO  # a kink is near: keep well clear of it
            if not best_length or (nonlinearity < _CLEAR_GAIN * least_nonlinearity and ahead.any()):
                best_length = length
                least_nonlinearity = nonlinearity
        return best_length or length

    def change(self, move: Array) -> Array:
        """`gradient(z + move) - gradient(z)`, with zeros where that is only rounding."""
        return self._without_rounding(self._raw_change(move))

    def in_basis(self, basis: Array) -> Array:
        """`basis' H basis`, at one call of the gradient for each column."""
        return self._at_length(basis, self._spacing_for(basis))

    def repeats_in_basis(self, basis: Array) -> Array:
        """`in_basis` at three spacings, with the rounding left in, so that its size shows."""
        length = self._spacing_for(basis)
        lengths = [length, *(length * _REPEAT_MULTIPLES)]
        return _without_nan(
            np.array([self._changes(basis, each) @ basis / each for each in lengths])
        )

    def root_in_basis(self, basis: Array) -> Array:
        """The `square_root` of `in_basis`, less any faint curvature that is not repeatable."""
        length = self._spacing_for(basis)
        root = square_root(self._at_length(basis, length))
        curvatures = row_norms(root) ** 2
        kept = curvatures > _FAINT_CURVATURE * curvatures.max(initial=1)
        for i in np.flatnonzero(~kept):
            axis = basis @ root[i] / math.sqrt(curvatures[i])
            kept[i] = self._is_repeatable(curvatures[i], axis, length)
        return root[kept]

    def _is_repeatable(self, curvature: float, axis: Array, length: float) -> bool:
        """Do differences along `axis`, at other spacings than `length`, show this curvature too?"""
        for spacing in length * _REPEAT_MULTIPLES:
            change = self._raw_change(spacing * axis)
            if not abs(change @ axis / spacing - curvature) < REPEAT_TOLERANCE * curvature:
                return False
        return True

    def _spacing_for(self, basis: Array) -> float:
        return self.spacing(basis @ np.sign(random_unit(basis.shape[1])))

    def _at_length(self, basis: Array, length: float) -> Array:
        return _without_nan(self._without_rounding(self._changes(basis, length)) @ basis / length)

    def _raw_change(self, move: Array) -> Array:
        return self.gradient(self.z + move) - self.gradient_at_z

    def _changes(self, basis: Array, length: float) -> Array:
        """A row for each column of `basis`."""
        return np.array([self.gradient(z) for z in self.z + length * basis.T]) - self.gradient_at_z

    def _without_rounding(self, change: Array) -> Array:
        return np.where(np.abs(change) > self.rounding, change, 0.0)


def square_root(H: Array) -> Array:
    """`R` with `R' R = H`, for an inexact Hessian, less the curvature that is within its error.

    The exact Hessian is symmetric and semidefinite, so asymmetry and negative eigenvalues show
    the size of the error.
    """
    values, vectors = np.linalg.eigh((H + H.T) / 2)
    kept = values > max(norm(H - H.T) / math.sqrt(len(H)), -_NEGATIVE_MARGIN * values[0])
    return (vectors[:, kept] * np.sqrt(values[kept])).T


def _without_nan(H: Array) -> Array:
    """A term may overflow near `z`. That is rare, and looking costs less than replacing."""
    return H if is_finite(H) else np.nan_to_num(H)
