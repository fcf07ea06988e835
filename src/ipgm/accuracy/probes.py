"""The general path: any term, known only by its prox or its gradient.

Its Hessian comes from finite differences.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ipgm.accuracy.pieces import Local, Piece, Smooth
from ipgm.arrays import EPSILON, Array, norm

_SHORTER = 0.03  # each spacing that is tried, over the one before
_STRAIGHT = 0.02  # second differences over first ones, where a function counts as linear


class AnyProx(Piece):
    def __init__(self, term: Any, weight: float, shape: tuple[int, ...]) -> None:
        self.term, self.weight, self.shape = term, weight, shape
        self.doubt = getattr(getattr(term, "target", None), "doubt", 0.0)

    def at(self, z: Array, t: Any) -> Local:
        def gradient(z: Array) -> Array:
            return (z - self._prox(z, t)) / t

        here = gradient(z)
        return here, lambda _: Probe(
            gradient, z, here, 4 * EPSILON * (np.abs(z) / t + np.abs(here))
        )

    def first_step(self, z: Array) -> Any:
        """From the slope between two points where the term is finite. An indicator has none."""
        size = 1 + norm(z)
        high = self._prox(z + size * random_unit(z.size), 1e-12 * size / self.weight)
        low = self._prox(high, size / self.weight)
        drop = self.term.value(high.reshape(self.shape)) - self.term.value(low.reshape(self.shape))
        return size * norm(high - low) / (self.weight * drop) if 0 < drop < math.inf else None

    def _prox(self, z: Array, t: float) -> Array:
        return _flat(self.term.prox, z, self.shape, float(t * self.weight))


class AnySmooth(Smooth):
    def __init__(self, term: Any, weight: float, shape: tuple[int, ...]) -> None:
        self.term, self.weight, self.shape = term, weight, shape
        self.doubt = getattr(getattr(term, "target", None), "doubt", 0.0)

    def at(self, z: Array, t: Any) -> Local:
        def gradient(z: Array) -> Array:
            return _flat(self.term.gradient, z, self.shape) / t

        here = gradient(z)
        return here, lambda _: Probe(gradient, z, here, 4 * EPSILON * np.abs(here))


def _flat(function: Any, z: Array, shape: tuple[int, ...], *args: float) -> Array:
    result = np.asarray(function(z.reshape(shape).copy(), *args), dtype=np.float64)
    if result.shape != shape:
        raise ValueError(f"a prox or gradient turned x of shape {shape} into shape {result.shape}")
    return result.ravel()


class Probe:
    """The derivative of `gradient` at `z`. Changes under `rounding` count as none."""

    def __init__(
        self, gradient: Callable[[Array], Array], z: Array, here: Array, rounding: Array
    ) -> None:
        self.gradient, self.z, self.here, self.rounding = gradient, z, here, rounding

    def spacing(self, way: Array) -> float:
        """A multiple of `way` that is long, against rounding, but stops well short of any kink."""
        best, least = 0.0, math.inf
        for length in (1 + norm(self.z)) / norm(way) * _SHORTER ** np.arange(1, 20):
            ahead, behind = self.change(length * way), 2 * self.change(-length / 2 * way)
            bend = norm(ahead + behind) / (norm(ahead - behind) or 1.0)
            if least < _STRAIGHT:  # one step further, unless rounding has set in
                return length if bend < max(least, 1e-4) and ahead.any() else best
            if bend < 1e-12 and (not best or length * norm(way) > 1e-13 * norm(self.z)):
                return length * _SHORTER if best else length
            if not best or (bend < least / 2 and ahead.any()):
                best, least = length, bend
        return best

    def change(self, move: Array) -> Array:
        return self._rounded(self.gradient(self.z + move) - self.here)

    def within(self, basis: Array) -> Array:
        """`basis' H basis`"""
        length = self.spacing(basis @ np.sign(random_unit(basis.shape[1])))
        changes = np.array([self.gradient(z) for z in self.z + length * basis.T]) - self.here
        return np.nan_to_num(self._rounded(changes) @ basis / length)

    def _rounded(self, change: Array) -> Array:
        return np.where(np.abs(change) > self.rounding, change, 0.0)


def root_of(H: Array) -> Array:
    """`R` with `R' R = H`, less the curvature that is within the error which `H`'s skew shows."""
    values, vectors = np.linalg.eigh((H + H.T) / 2)
    kept = values > max(norm(H - H.T) / math.sqrt(len(H)), -2 * values[0])
    return (vectors[:, kept] * np.sqrt(values[kept])).T


@lru_cache(maxsize=8)
def random_unit(size: int, seed: int = 0) -> Array:
    way = np.random.default_rng(seed).standard_normal(size)
    return way / norm(way)
