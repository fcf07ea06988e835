"""The compiled loop of Haar inpainting.

Four separable Haar levels never mix two 16x16 tiles, and the rest of an iteration is per pixel. So
a tile runs all its iterations in the first-level cache, with one tile in each vector lane.

Between iterations a tile rests with its rows transformed. A pass over the rows takes them back to
pixels, steps, and transforms them again; a pass over the columns does the thresholding.
"""

from typing import NamedTuple

import numpy as np
from numba import float64, intp
from numpy.typing import NDArray

from ipgm.arrays import Array
from ipgm.compiled.jit import array, compiled, inlined, named_tuple, read_only
from ipgm.compiled.simd import LANES, Memory, Vector, unrolled
from ipgm.inpainting import rows
from ipgm.inpainting.rows import KEPT, KNOWN, LEVELS, PITCH, PLANE, SIDE, WORK

SCRATCH_SHAPE = (4 * PLANE, LANES)
_LEVELS = np.array(LEVELS)
# By the sum of a coefficient's two levels, its support to the powers that normalise each entry.
_BY_LEVEL = (4 * 2.0 ** np.arange(7))[:, None] ** [0.5, 0.5, -1, -0.5]
# A row of a group's tiles spans about so many floats of an RGB image, eight to a cache line.
_SPAN, _LINE = SIDE * (LANES + 2), 8


Corners = NDArray[np.intp]  # the first pixels of tiles, as indices into the flat image


class Images(NamedTuple):
    """What the loop reads and writes, each height x width x channels."""

    x: Array
    previous: Array
    target: Array  # NaN at the missing pixels
    new_x: Array
    new_previous: Array


class Plan(NamedTuple):
    """The steps of one run of the loop, and from which of them on it does more than step."""

    moves: Array  # for each step, its pull and then the momentum of each channel
    levels: Array  # for each step, the table that `rows.shrink_column` takes
    kept_from: int
    measured_from: int


def plan_of(steps: Array, kept_from: int, measured_from: int) -> Plan:
    """`steps` has a row for each iteration: keep, pull, threshold, and each channel's momentum.

    `keep` is taken out of the step, to ride on the scales that normalise the transform.
    """
    keep, pull, threshold, *momenta = steps.T
    keep = np.where(keep == 0, 1e-30, keep)  # the same to rounding, and it can be divided by
    bound = threshold / abs(keep)
    moves = np.column_stack([pull / keep, *momenta])
    levels = np.array([-bound, bound, keep, abs(keep)]).T[:, None] * _BY_LEVEL
    return Plan(read_only(moves), read_only(levels), kept_from, measured_from)


@unrolled
def _accumulate(sums: Memory, at: int, value: Vector) -> None:
    sums[at] += value


@unrolled
def _gather_row(
    image: Memory, corners: Memory, offset: int, stride: int, scratch: Memory, at: int
) -> None:
    row, pixels = scratch.after(at), image.skip(offset).gather(corners, stride)
    for j in range(SIDE):
        row[j] = next(pixels)


@unrolled
def _scatter_row(
    image: Memory, corners: Memory, offset: int, stride: int, scratch: Memory, at: int
) -> None:
    row = scratch.after(at)
    image.skip(offset).scatter(corners, stride, (row[j] for j in range(SIDE)))


@unrolled
def _momentum_by_lane(move: Memory, channels: Memory) -> Vector:
    return next(move.skip(1).gather(channels, 0))


@unrolled
def _prefetch(pixels: Memory, offset: int) -> None:
    pixels.skip(offset).prefetch()


@inlined
def _gather(image: Array, corners: Corners, scratch: Array, plane: int) -> None:
    _, width, channels = image.shape
    for i in range(SIDE):
        _gather_row(image, corners, i * width * channels, channels, scratch, plane + i * PITCH)


@inlined
def _scatter(image: Array, corners: Corners, scratch: Array, plane: int) -> None:
    _, width, channels = image.shape
    for i in range(SIDE):
        _scatter_row(image, corners, i * width * channels, channels, scratch, plane + i * PITCH)


_INPUT, _OUTPUT = array(float64, 3), array(float64, 3, writable=True)
_IMAGES = named_tuple(
    Images, x=_INPUT, previous=_INPUT, target=_INPUT, new_x=_OUTPUT, new_previous=_OUTPUT
)
_PLAN = named_tuple(
    Plan, moves=array(float64, 2), levels=array(float64, 3), kept_from=intp, measured_from=intp
)
_SCRATCH = array(float64, 2, writable=True)
_INDICES = array(intp, 2)


@compiled(_IMAGES, _INDICES, _INDICES, _PLAN, _OUTPUT, _SCRATCH, uses=[rows], _nrt=False)
def iterate_tiles(
    images: Images, corners: Corners, channels: Corners, plan: Plan, sums: Array, scratch: Array
) -> None:
    """Take an iteration for each step of the plan:

        v = x + momentum (x - previous)
        x = W' soft(W (keep v - pull B'(B v - y)), threshold)

    on the tiles whose first pixels lie at `corners`, a vector's worth in each row. `channels`
    has the channel of each tile. Only from step `kept_from` on is `x` stored, as momentum and the
    last two steps need it to be.

    From step `measured_from` on, `sums[k]` gains `|B x - y|^2`, `|x - previous|^2`, `|x|^2` and
    `|W x|_1`, lane by lane. Before that it gains the middle two if `x` is stored, and otherwise the
    first, unless no step at all is measured.
    """
    x, previous, target, new_x, new_previous = images
    moves, levels, kept_from, measured_from = plan
    last, line = moves.shape[0] - 1, x.shape[1] * x.shape[2]
    begins_with_momentum = False
    for channel in range(x.shape[2]):
        begins_with_momentum |= moves[0, 1 + channel] != 0
    for group in range(corners.shape[0]):
        tiles = corners[group]
        momentum, pull = _momentum_by_lane(moves[0], channels[group]), moves[0, 0]
        _gather(x, tiles, scratch, KEPT)
        _gather(target, tiles, scratch, KNOWN)
        if begins_with_momentum:
            _gather(previous, tiles, scratch, WORK)
        for row in range(0, PLANE, PITCH):
            rows.split_target_row(scratch, row)
        for row in range(0, PLANE, PITCH):
            rows.begin_row(scratch, row, WORK if begins_with_momentum else KEPT, momentum, pull)

        for k in range(last + 1):
            # The next tiles come in from memory meanwhile, a row at each iteration.
            if k < SIDE and group + 1 < corners.shape[0]:
                first = corners[group + 1, 0] + k * line
                for offset in range(first, first + _SPAN, _LINE):
                    _prefetch(x, offset)
                    _prefetch(target, offset)
                    _prefetch(new_x, offset)
                    _prefetch(new_previous, offset)

            # A call whose sums are dropped compiles to less, so each case has its own loop.
            if k >= measured_from:
                for j in range(SIDE):
                    l1 = rows.shrink_column(scratch, j, levels[k], _LEVELS[j])
                    _accumulate(sums, 4 * k + 3, l1)
            else:
                for j in range(SIDE):
                    rows.shrink_column(scratch, j, levels[k], _LEVELS[j])

            if k == last:
                _scatter(new_previous, tiles, scratch, KEPT)
            else:
                momentum, pull = _momentum_by_lane(moves[k + 1], channels[group]), moves[k + 1, 0]
            if k >= measured_from:
                for row in range(0, PLANE, PITCH):
                    misfit, move, size = rows.turn_and_keep_row(scratch, row, momentum, pull)
                    _accumulate(sums, 4 * k, misfit)
                    _accumulate(sums, 4 * k + 1, move)
                    _accumulate(sums, 4 * k + 2, size)
            elif k >= kept_from:
                for row in range(0, PLANE, PITCH):
                    _, move, size = rows.turn_and_keep_row(scratch, row, momentum, pull)
                    _accumulate(sums, 4 * k + 1, move)
                    _accumulate(sums, 4 * k + 2, size)
            elif measured_from <= last:
                for row in range(0, PLANE, PITCH):
                    _accumulate(sums, 4 * k, rows.turn_row(scratch, row, pull))
            else:
                for row in range(0, PLANE, PITCH):
                    rows.turn_row(scratch, row, pull)
        _scatter(new_x, tiles, scratch, KEPT)
