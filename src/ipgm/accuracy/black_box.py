"""Pieces for any term that is known only by its prox or its gradient, such as a user's own."""

import math
from collections.abc import Callable

import numpy as np

from ipgm.accuracy.differences import DifferenceHessian
from ipgm.accuracy.domain import (
    DOMAIN_ERRORS,
    is_defined_everywhere,
    stays_inside,
    value_in_domain,
    value_or_inf,
)
from ipgm.accuracy.linear import random_unit
from ipgm.accuracy.pieces import Derivatives, PerEntry, Piece, Smooth
from ipgm.arrays import EPSILON, Array, norm
from ipgm.problem import Shape
from ipgm.terms.adapters import real_result
from ipgm.terms.protocols import ProxTerm, SmoothTerm

#: The relative error that we assume in a term's prox or gradient: a few roundings.
_EVALUATION_ERROR = 4 * EPSILON
#: A prox with so short a step, relative to `1 + |z|`, only projects onto the term's domain.
_PROJECTING_STEP = 1e-12
#: A projection that rounding has left outside is moved inwards by this share of `1 + |z|`.
_CLEARANCE = 16 * EPSILON


class BlackBoxProx(Piece):
    """`weight * term(x)`. The gradient of its envelope is `(z - prox(z)) / t`."""

    def __init__(self, term: ProxTerm, weight: float, shape: Shape) -> None:
        self.term = term
        self.weight = weight
        self.shape = shape
        self.data_error = _data_error(term)

    def at(self, z: Array, t: PerEntry) -> Derivatives:
        def gradient(z: Array) -> Array:
            return (z - self._prox(z, float(t))) / t

        here = gradient(z)

        def hessian(_: PerEntry | None) -> DifferenceHessian:
            rounding = _EVALUATION_ERROR * (np.abs(z) / t + np.abs(here))
            return DifferenceHessian(gradient, z, here, rounding)

        return here, hessian

    def first_step(self, z: Array) -> float | None:
        """From the slope between two points where the term is finite. An indicator has none."""
        size = 1 + norm(z)
        nearby = z + size * random_unit(z.size)
        # A point nearby avoids a kink at `z`. The second trial is for a barrier like `-log`, which
        # may be infinite there, and whose slope is only `1 / size`.
        for start, step in ((nearby, size), (z, size**2)):
            high = self._prox(start, _PROJECTING_STEP * size / self.weight)
            low = self._prox(high, step / self.weight)
            drop = self._value(high) - self._value(low)
            if 0 < drop < math.inf:
                return size * norm(high - low) / (self.weight * drop)
        return None

    def is_finite_at(self, z: Array) -> bool:
        return value_or_inf(self.term.value, z.reshape(self.shape)) < math.inf

    def into_domain(self, z: Array, multiplier: Array) -> Array:
        """The nearest point where the term is finite. The `multiplier` points out of its domain."""
        size = 1 + norm(z)
        nearest = self._prox(z, _PROJECTING_STEP**2 * size / self.weight)
        if self.is_finite_at(nearest):
            return nearest
        return nearest - _CLEARANCE * size * multiplier / (norm(multiplier) or 1.0)

    def _value(self, z: Array) -> float:
        return self.term.value(z.reshape(self.shape))

    def _prox(self, z: Array, t: float) -> Array:
        return _on_flat(lambda x: self.term.prox(x, float(t * self.weight)), z, self.shape)


class BlackBoxSmooth(Smooth):
    """`weight * term(x)`, for a term with a gradient."""

    def __init__(self, term: SmoothTerm, weight: float, shape: Shape) -> None:
        self.term = term
        self.weight = weight
        self.shape = shape
        self.data_error = _data_error(term)
        self.may_have_edge = not is_defined_everywhere(term)

    def is_defined_at(self, z: Array) -> bool:
        return not self.may_have_edge or self._value(z) != math.inf

    def stays_defined(self, start: Array, end: Array, gradients: tuple[Array, Array]) -> bool:
        return stays_inside(self._value, start, end, gradients)

    def _value(self, z: Array) -> float:
        return value_in_domain(self.term.value, z.reshape(self.shape))

    def at(self, z: Array, t: PerEntry) -> tuple[Array, Callable[[object], DifferenceHessian]]:
        def gradient(z: Array) -> Array:
            try:
                return _on_flat(self.term.gradient, z, self.shape) / t
            except DOMAIN_ERRORS:
                if self.is_defined_at(z):
                    raise
                return np.full_like(z, np.nan)

        here = gradient(z)
        return here, lambda _: DifferenceHessian(
            gradient, z, here, _EVALUATION_ERROR * np.abs(here)
        )


def _data_error(term: ProxTerm | SmoothTerm) -> float:
    """That of the term's set, if it has one: an `Affine` knows how well its equations fix it."""
    return getattr(getattr(term, "target", None), "data_error", 0.0)


def _on_flat(function: Callable[[Array], Array], z: Array, shape: Shape) -> Array:
    """Call a function of `x` on a flat `z`. It gets a copy, since it may write to it."""
    result = real_result(function, z.reshape(shape).copy())
    if result.shape != shape:
        raise ValueError(f"a prox or gradient turned x of shape {shape} into shape {result.shape}")
    return result.ravel()
