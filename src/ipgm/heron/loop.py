"""The compiled loop of Algorithm 1 on balls and boxes."""

import math
from typing import NamedTuple

from numba import float64, intp

from ipgm.arrays import Array
from ipgm.compiled.jit import array, compiled, inlined, named_tuple
from ipgm.compiled.simd import Memory, Vector, unrolled
from ipgm.heron import blocks, far_balls, packing
from ipgm.heron.blocks import add_rows, column, dots, row_start, squared_norm
from ipgm.heron.far_balls import pass_far_balls
from ipgm.heron.packing import PACKED, Packed
from ipgm.orders import Indices

_UNKNOWN = -1.0  # in place of a value that cannot be negative, and is not computed yet


class Workspace(NamedTuple):
    """The vectors that the loop writes to, each padded with zeros to whole SIMD vectors."""

    x: Array
    previous: Array
    offset: Array  # the direction of the next step
    residual: Array  # `R x - z`


@unrolled
def _total(v: Vector) -> float:
    return v.total()


@unrolled
def _set_residual(residual: Memory, R: Memory, x: Memory, z: Memory, block: int) -> None:
    residual[block] = dots(R, x, block) - z[block]


@unrolled
def _add_gradient(gradient: Memory, R: Memory, residual: Memory, block: int) -> None:
    add_rows(gradient, residual[block], R, block)


@unrolled
def _set_diagonal_residual(residual: Memory, diagonal: Memory, x: Memory, z: Memory) -> None:
    def subtract(j: int) -> None:
        residual[j] = diagonal[j] * x[j] - z[j]

    x.fold(subtract)


@unrolled
def _set_diagonal_gradient(gradient: Memory, diagonal: Memory, residual: Memory) -> None:
    def multiply(j: int) -> None:
        gradient[j] = diagonal[j] * residual[j]

    gradient.fold(multiply)


@unrolled
def _remember_and_clear(x: Memory, previous: Memory, offset: Memory) -> None:
    def copy(j: int) -> None:
        previous[j], offset[j] = x[j], x.zero()

    x.fold(copy)


@unrolled
def _subtract(x: Memory, previous: Memory, offset: Memory) -> None:
    def subtract(j: int) -> None:
        offset[j] = x[j] - previous[j]

    x.fold(subtract)


@unrolled
def _move(x: Memory, offset: Memory, keep: Vector, share: Vector) -> None:
    def move(j: int) -> None:
        x[j] = (keep * x[j]).plus(-share, offset[j])

    x.fold(move)


@unrolled
def _aim_at_box(x: Memory, offset: Memory, lower: Memory, upper: Memory, at: int) -> float:
    """Returns `|offset|^2`."""

    def aim(j: int, square: Vector) -> list[Vector]:
        offset[j] = away = x[j] - x[j].clip(column(lower, j)[at], column(upper, j)[at])
        return [square.plus(away, away)]

    return x.fold(aim, x.zero())[0].total()


@unrolled
def _move_and_aim_at_ball(
    x: Memory, offset: Memory, keep: Vector, share: Vector, centres: Memory, at: int, following: int
) -> tuple[Vector, Vector]:
    """Also sum `ahead^2` and `ahead * offset`; `ahead` is the next offset, were this prox idle."""

    def aim(j: int, square: Vector, cross: Vector) -> list[Vector]:
        x[j] = moved = (keep * x[j]).plus(-share, offset[j])
        offset[j] = away = moved - column(centres, j)[at]
        ahead = keep * moved - column(centres, j)[following]
        return [square.plus(ahead, ahead), cross.plus(ahead, away)]

    square, cross = x.fold(aim, x.zero(), x.zero())
    return square, cross


@inlined
def _objective(
    x: Array, lower: Array, upper: Array, radius: Array, weight: Array, ridge: float, offset: Array
) -> float:
    total = ridge / 2 * squared_norm(x)
    for i in range(radius.shape[0]):
        square = _aim_at_box(x, offset, lower, upper, row_start(i, len(x)))
        distance = math.sqrt(square) - radius[i]
        if distance > 0:
            total += weight[i] * distance
    return total


_STEPS, _WORK = array(float64, 1), array(float64, 1, writable=True)
_WORKSPACE = named_tuple(Workspace, x=_WORK, previous=_WORK, offset=_WORK, residual=_WORK)


@compiled(
    PACKED,
    float64,
    _STEPS,
    _STEPS,
    array(intp, 2),
    float64,
    _WORKSPACE,
    uses=[blocks, far_balls, packing],
    _nrt=False,
)
def iterate_sites(
    data: Packed,
    ridge: float,
    alpha: Array,
    beta: Array,
    orders: Indices,
    tol: float,
    work: Workspace,
) -> tuple[int, bool]:
    """Update `work.x` and `work.previous` once for each step, or until the rule meets `tol`.

    `orders` has a row of sites for each step, or no rows for the cyclic order.
    Returns the number of iterations, and whether the stopping rule was met.
    """
    x, previous, offset, residual = work
    gram, clearance, total_weight = data.far
    radius, weight = data.radius, data.weight
    R, z, diagonal = data.R, data.z, data.diagonal
    boxes = data.upper.shape[0] > 0
    lower = data.lower
    upper = data.upper if boxes else lower
    m, n = radius.shape[0], x.shape[0]
    cyclic = orders.shape[0] == 0
    visits = m if cyclic else orders.shape[1]

    g = objective = _UNKNOWN
    for k in range(alpha.shape[0] + 1):
        for block in range(R.shape[0]):
            _set_residual(residual, R[block], x, z, block)
        if diagonal.shape[0]:
            _set_diagonal_residual(residual, diagonal, x, z)

        # The stopping rule, cheapest part first.
        old_g, old_objective = g, objective
        g, objective = squared_norm(residual) / 2 + data.floor, _UNKNOWN
        if k and abs(g - old_g) <= tol * (old_g + 1):
            _subtract(x, previous, offset)
            if math.sqrt(squared_norm(offset)) <= tol * (math.sqrt(squared_norm(previous)) + 1):
                if old_objective == _UNKNOWN:
                    old_objective = _objective(
                        previous, lower, upper, radius, weight, ridge, offset
                    )
                objective = _objective(x, lower, upper, radius, weight, ridge, offset)
                if abs(objective - old_objective) <= tol * (old_objective + 1):
                    return k, True
        if k == alpha.shape[0]:
            break

        _remember_and_clear(x, previous, offset)
        for block in range(R.shape[0]):
            _add_gradient(offset, R[block], residual, block)
        if diagonal.shape[0]:
            _set_diagonal_gradient(offset, diagonal, residual)
        keep = 1 - alpha[k] * ridge / m  # a gradient step on a site's part of the ridge
        share = alpha[k] * beta[k]
        done = 0
        if clearance and cyclic:
            _move(x, offset, 1.0, share)
            share, size = 0.0, squared_norm(x)
            # The ridge then only shrinks x, and each prox moves it by at most its step.
            if keep > 0 and math.sqrt(size) + alpha[k] * total_weight < clearance / 2:
                done = pass_far_balls(x, size, lower, gram, weight, alpha[k], keep, offset)

        # Each step is `x -= share * offset`. It is put off, to share a pass with the next site.
        kept, square = keep * share, _UNKNOWN
        for visit in range(done, visits):
            i, after = visit, min(visit + 1, visits - 1)
            if not cyclic:
                i, after = orders[k, i], orders[k, after]
            at, ahead, cross = row_start(i, n), 0.0, 0.0
            if boxes:
                _move(x, offset, keep, kept)
                square = _aim_at_box(x, offset, lower, upper, at)
            else:
                following = row_start(after, n)
                sums = _move_and_aim_at_ball(x, offset, keep, kept, lower, at, following)
                ahead, cross = _total(sums[0]), _total(sums[1])
                if square < 0:
                    square = squared_norm(offset)

            reach, root = alpha[k] * weight[i], math.sqrt(square)
            if square > (radius[i] + reach) * (radius[i] + reach):
                # Written so that the root and the quotient run side by side.
                length, ratio = reach, reach / square
            elif root > radius[i]:
                length, ratio = root - radius[i], (root - radius[i]) / square
            else:
                length = ratio = 0.0
            share, kept = root * ratio, root * (keep * ratio)

            # The next |offset|^2 follows from scalars, so its root need not wait for its pass.
            # That would cancel if this move were long beside it: then it is summed as usual.
            move = (keep * length) * (keep * length)
            square = (ahead + move) - kept * (2 * cross)
            if square < 4 * move:
                square = _UNKNOWN
        _move(x, offset, 1.0, share)
    return alpha.shape[0], False
