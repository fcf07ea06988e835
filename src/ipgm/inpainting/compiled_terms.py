"""The functions of Haar inpainting's terms, compiled. They compute what the terms' own do."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numba import float64

from ipgm.arrays import Array
from ipgm.compiled.jit import array, compiled
from ipgm.inpainting import strips


@dataclass(frozen=True)
class CompiledTerms:
    """For `lambda1 |W x|_1 + lambda2/2 |x|^2`, and the pixels at which `target` is not NaN."""

    levels: int
    lambda1: float
    lambda2: float
    target: Array

    def incremental_pass(self, x: Array, alpha: float) -> Array:
        return self._run(strips.shrink, x, alpha, self.lambda2, alpha * self.lambda1)

    def prox(self, x: Array, step: float) -> Array:
        return self._run(strips.shrink, x, 0.0, 0.0, step * self.lambda1)

    def forward(self, x: Array) -> Array:
        return self._run(strips.forward, x, *self._places(x))

    def inverse(self, x: Array) -> Array:
        return self._run(strips.inverse, x, *self._places(x))

    def gradient_of_g(self, x: Array) -> Array:
        gradient = np.empty(self.target.shape)
        x = np.broadcast_to(x, gradient.shape)
        _misfit(_flat(x), _flat(self.target), gradient.reshape(-1))
        return gradient

    def _places(self, x: Array) -> list[strips.Places]:
        return [strips.places_of(size, self.levels) for size in self._sides(x)]

    def _sides(self, x: Array) -> tuple[int, int]:
        """Compiled code checks no bounds."""
        side = 2**self.levels
        if x.ndim not in (2, 3) or not x.size or x.shape[0] % side or x.shape[1] % side:
            raise ValueError(
                f"x has shape {x.shape}, but must be an image whose sides are multiples of {side}: "
                "problem.embed(x) pads it"
            )
        return x.shape[0], x.shape[1]

    def _run(self, function: Callable[..., None], x: Array, *arguments: object) -> Array:
        shape = (*self._sides(x), -1)  # a grey image gets one channel
        out = np.empty(x.shape)
        function(_flat(x).reshape(shape), out.reshape(shape), self.levels, *arguments)
        return out


def _flat(x: Array) -> Array:
    return np.ascontiguousarray(x, dtype=np.float64).reshape(-1)


@compiled(array(float64, 1), array(float64, 1), array(float64, 1, writable=True))
def _misfit(x: Array, target: Array, out: Array) -> None:
    for j in range(len(out)):
        difference = x[j] - target[j]  # before the choice, which then needs no branch
        out[j] = 0.0 if math.isnan(target[j]) else difference
