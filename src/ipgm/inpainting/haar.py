"""The orthonormal Haar transform over an image's first two axes."""

import math
from dataclasses import dataclass

import numpy as np

from ipgm.arrays import Array


@dataclass(frozen=True)
class Haar:
    """Both sides of the image must be multiples of `2**levels`.

    The separable form takes all levels along one axis, then all along the other
    (`pywt.fswavedecn`). The pyramid alternates the axes on the coarse part alone (`pywt.wavedec2`).
    """

    levels: int = 4
    pyramid: bool = False

    def forward(self, x: Array) -> Array:
        x = _by_channel(x)
        for part, sums in zip(self._parts(x), self._parts(np.empty_like(x)), strict=True):
            even, odd = part[0::2], part[1::2]
            np.add(even, odd, out=sums[: len(even)])
            np.subtract(even, odd, out=sums[len(even) :])
            np.divide(sums, math.sqrt(2), out=part)
        return np.ascontiguousarray(x)

    def inverse(self, x: Array) -> Array:
        x = _by_channel(x)
        for part in reversed(self._parts(x)):
            scaled = part / math.sqrt(2)
            coarse, detail = scaled[: len(part) // 2], scaled[len(part) // 2 :]
            np.add(coarse, detail, out=part[0::2])
            np.subtract(coarse, detail, out=part[1::2])
        return np.ascontiguousarray(x)

    def _parts(self, x: Array) -> list[Array]:
        """The views that are halved along their first axis, in order."""
        sizes = [(x.shape[0] >> level, x.shape[1] >> level) for level in range(self.levels)]
        across = x.swapaxes(0, 1)
        if self.pyramid:
            return [part for h, w in sizes for part in (x[:h, :w], across[:w, :h])]
        return [x[:h] for h, _ in sizes] + [across[:w] for _, w in sizes]


def _by_channel(x: Array) -> Array:
    """A copy that lies in memory channel by channel, or NumPy's loops would be three long."""
    return x.T.astype(np.float64, order="C").T
