"""The compiled loop over the samples.

A share of the ridge only multiplies `x` by a number, so the loop keeps `x = scale v`. The ridge
changes `scale`, and a sample changes `v` in its own columns alone.
"""

from typing import NamedTuple

import numba
import numpy as np
from numba import float64, int64, intp, uint32, uint64
from numpy.typing import NDArray

from ipgm.arrays import Array
from ipgm.compiled.jit import array, compiled, inlined, named_tuple
from ipgm.compiled.simd import Memory, unrolled
from ipgm.linear_model import losses
from ipgm.orders import Indices

# Outside this range `scale` is multiplied into `v`, long before either under- or overflows.
_LEAST_SCALE, _GREATEST_SCALE = 1e-50, 1e50
# A row is asked for this many terms ahead of its use, and where it starts twice as many.
_AHEAD = 8
# Of a longer row, the CPU fetches the rest by itself once it is being read.
_MOST_PREFETCHED = 256
_FLOATS_A_CACHE_LINE = 8

_prox_move = inlined(losses.prox_move)
# A sum may be taken in any order, so that it runs on vectors. NaN and infinity keep their meaning.
_summing = numba.njit(forceinline=True, fastmath={"reassoc", "contract"})


class Samples(NamedTuple):
    """The arrays of a CSR matrix. A dense one has its rows in `values`, and no `starts`."""

    values: Array
    columns: NDArray[np.uint32]
    starts: NDArray[np.int64]
    targets: Array


@unrolled
def _prefetch(memory: Memory, offset: int) -> None:
    memory.skip(offset).prefetch()


@inlined
def _span(samples: Samples, i: int, features: int) -> tuple[int, int]:
    """Where row `i` lies in `values`."""
    if samples.starts.size:
        return samples.starts[i], samples.starts[i + 1]
    return i * features, (i + 1) * features


@inlined
def _prefetch_row(samples: Samples, i: int, features: int) -> None:
    start, stop = _span(samples, i, features)
    stop = min(stop, start + _MOST_PREFETCHED)
    _prefetch(samples.targets, i)
    for j in range(start, stop + _FLOATS_A_CACHE_LINE - 1, _FLOATS_A_CACHE_LINE):
        _prefetch(samples.values, j)
        if samples.starts.size:
            _prefetch(samples.columns, j)


@_summing
def _products(samples: Samples, start: int, stop: int, v: Array) -> tuple[float, float]:
    """`row . v` and `|row|^2`. Unsigned indices spare Numba's test for negative ones."""
    product = length2 = 0.0
    if samples.starts.size:
        for j in range(uint64(start), uint64(stop)):
            product += samples.values[j] * v[samples.columns[j]]
            length2 += samples.values[j] ** 2
    else:
        for j in range(v.size):
            value = samples.values[uint64(start + j)]
            product += value * v[j]
            length2 += value**2
    return product, length2


@inlined
def _add_row(samples: Samples, start: int, stop: int, factor: float, v: Array) -> None:
    if samples.starts.size:
        for j in range(uint64(start), uint64(stop)):
            v[samples.columns[j]] += factor * samples.values[j]
    else:
        for j in range(v.size):
            v[j] += factor * samples.values[uint64(start + j)]


@inlined
def _multiply(v: Array, factor: float) -> None:
    for j in range(v.size):
        v[j] *= factor


@compiled(
    named_tuple(
        Samples,
        values=array(float64, 1),
        columns=array(uint32, 1),
        starts=array(int64, 1),
        targets=array(float64, 1),
    ),
    array(intp, 1),
    int64,
    float64,
    float64,
    float64,
    array(float64, 1, writable=True),
    uses=[losses],
    _nrt=False,
)
def take_samples(
    samples: Samples, order: Indices, kind: int, delta: float, step: float, shrink: float, v: Array
) -> None:
    """For each sample in `order`, take `v -= shrink v`, then the prox of `step` times its loss."""
    scale, last = 1.0, order.size - 1
    for turn in range(order.size):
        _prefetch(samples.starts, order[min(turn + 2 * _AHEAD, last)])
        _prefetch_row(samples, order[min(turn + _AHEAD, last)], v.size)
        scale -= shrink * scale
        if not _LEAST_SCALE < abs(scale) < _GREATEST_SCALE:
            _multiply(v, scale)
            scale = 1.0
        i = order[turn]
        start, stop = _span(samples, i, v.size)
        product, length2 = _products(samples, start, stop, v)
        move = _prox_move(kind, delta, scale * product, samples.targets[i], length2, step)
        if move != 0:
            _add_row(samples, start, stop, move / scale, v)
    _multiply(v, scale)
