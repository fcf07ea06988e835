"""The compiled separable Haar transform, for methods that call the terms themselves.

The transform never mixes two strips of `2**levels` rows, so it takes one strip at a time, in the
cache. A strip is transformed down its columns, turned, and transformed in the same way again. The
products and sums are those of PyWavelets, in the same order, so that the two round alike.

An image is height x width x channels. A turned strip is width x channels x its own height.
"""

import math

import numpy as np
from numba import float64, intp
from numpy.typing import NDArray

from ipgm.arrays import Array
from ipgm.compiled.jit import array, compiled, inlined

Places = NDArray[np.intp]

_TAP = math.sqrt(0.5)
_IMAGE, _NEW_IMAGE = array(float64, 3), array(float64, 3, writable=True)
_PLACES = array(intp, 1)


def places_of(size: int, levels: int) -> Places:
    """Where along an axis `Wavelet` has each of the coefficients that `_haar` leaves in place."""
    places = np.arange(size, dtype=np.intp) >> levels
    for level in range(levels):
        gap = 2**level
        places[gap :: 2 * gap] = np.arange(size // (2 * gap), size // gap)
    return places


@inlined
def _haar(values: Array, levels: int, inverse: bool) -> None:
    """Transform along the first axis, in place. A pair becomes its mean and its detail."""
    rows = values.reshape(len(values), -1)
    for stage in range(levels):
        gap = 1 << (levels - 1 - stage if inverse else stage)
        for i in range(0, len(rows), 2 * gap):
            first, second = rows[i], rows[i + gap]
            for j in range(len(first)):
                one, other = _TAP * first[j], _TAP * second[j]
                first[j], second[j] = one + other, one - other


@inlined
def _transpose(matrix: Array, out: Array) -> None:
    for i in range(len(out)):
        for j in range(len(matrix)):
            out[i, j] = matrix[j, i]


@inlined
def _analyse(strip: Array, turned: Array, levels: int) -> None:
    """Put the strip's coefficients into `turned`. The strip is overwritten."""
    _haar(strip, levels, False)
    _transpose(strip.reshape(len(strip), -1), turned.reshape(-1, len(strip)))
    _haar(turned, levels, False)


@inlined
def _synthesise(strip: Array, turned: Array, levels: int) -> None:
    """The reverse of `_analyse`."""
    _haar(turned, levels, True)
    _transpose(turned.reshape(-1, len(strip)), strip.reshape(len(strip), -1))
    _haar(strip, levels, True)


@inlined
def _ridge_step(pixels: Array, strip: Array, step: float, ridge: float) -> None:
    old, new = pixels.reshape(-1), strip.reshape(-1)
    for j in range(len(old)):
        new[j] = old[j] - step * (ridge * old[j])


@compiled(_IMAGE, _NEW_IMAGE, intp, float64, float64, float64)
def shrink(x: Array, out: Array, levels: int, step: float, ridge: float, threshold: float) -> None:
    """`out = W' soft(W (x - step ridge x), threshold)`"""
    (height, width, channels), side = x.shape, 1 << levels
    turned = np.empty((width, channels, side))
    coefficients = turned.reshape(-1)
    for top in range(0, height, side):
        strip = out[top : top + side]
        _ridge_step(x[top : top + side], strip, step, ridge)
        _analyse(strip, turned, levels)
        for j in range(len(coefficients)):
            coefficients[j] -= min(max(coefficients[j], -threshold), threshold)
        _synthesise(strip, turned, levels)


@compiled(_IMAGE, _NEW_IMAGE, intp, _PLACES, _PLACES)
def forward(x: Array, out: Array, levels: int, rows: Places, columns: Places) -> None:
    """`out = W x`, where `rows` and `columns` are the `places_of` the two axes."""
    (height, width, channels), side = x.shape, 1 << levels
    strip, turned = np.empty((side, width, channels)), np.empty((width, channels, side))
    for top in range(0, height, side):
        _ridge_step(x[top : top + side], strip, 0.0, 0.0)  # a copy
        _analyse(strip, turned, levels)
        for i in range(side):
            for j in range(width):
                for channel in range(channels):
                    out[rows[top + i], columns[j], channel] = turned[j, channel, i]


@compiled(_IMAGE, _NEW_IMAGE, intp, _PLACES, _PLACES)
def inverse(x: Array, out: Array, levels: int, rows: Places, columns: Places) -> None:
    """`out = W' x`, likewise."""
    (height, width, channels), side = x.shape, 1 << levels
    turned = np.empty((width, channels, side))
    for top in range(0, height, side):
        for i in range(side):
            for j in range(width):
                for channel in range(channels):
                    turned[j, channel, i] = x[rows[top + i], columns[j], channel]
        _synthesise(out[top : top + side], turned, levels)
