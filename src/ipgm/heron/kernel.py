"""IPGM for the Heron problem, on the compiled loop."""

from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import numpy as np

from ipgm.arrays import Array
from ipgm.compiled.simd import LANES, aligned_zeros
from ipgm.heron.blocks import in_blocks, whole_vectors
from ipgm.heron.far_balls import FarBalls, far_balls_of
from ipgm.heron.loop import iterate_sites
from ipgm.heron.model import HeronProblem
from ipgm.heron.sites import Sites
from ipgm.methods import Method, State, ipgm

_MOST_TURNED = 500  # coordinates; beyond, an SVD can cost more than a run saves
_NONE = np.zeros((0, 0))


class Packed(NamedTuple):
    """`|A x - y|^2 = |R x - z|^2 + 2 floor`, with `R` triangular. Matrices are `in_blocks`.

    With `axes`, all is in those coordinates, and `R` is empty: `diagonal` takes its place.
    Pickles of earlier releases name this class, and hand it eight values.
    """

    lower: Array
    upper: Array  # empty if every site is a ball
    radius: Array
    weight: Array
    R: Array
    z: Array
    floor: float
    far: FarBalls
    diagonal: Array = _NONE.ravel()
    axes: Array = _NONE  # as rows


@dataclass(frozen=True)
class Turned(State):
    """A state with `x` along the kernel's axes too, as turning it back and forth would round it."""

    turned: Array


def pack(sites: Sites, A: Array, y: Array) -> Packed:
    # A'A would be as small, but g computed from it cancels near the solution.
    factor: Any = np.linalg.qr(np.column_stack([A, y]), mode="r")
    n = A.shape[1]
    R, z, floor = factor[:n, :n], factor[:n, n], float((factor[n:, n] ** 2).sum()) / 2
    boxes, radius, weight = sites.upper is not sites.lower, sites.radius, sites.weight
    if boxes or not 2 * LANES < n <= min(2 * len(R), _MOST_TURNED):
        R, z, diagonal, axes = in_blocks(R), _padded(z, len(z)), _NONE.ravel(), _NONE
    else:
        # Balls and the ridge are the same along any axes, and along these `R` is diagonal.
        left, singular_values, axes = np.linalg.svd(R)
        sites = Sites(sites.lower @ axes.T, radius, weight=weight)
        R, z, diagonal = _NONE, _padded(z @ left, n), _padded(singular_values, n)
    lower, upper = in_blocks(sites.lower), in_blocks(sites.upper) if boxes else _NONE
    far = far_balls_of(sites)
    return Packed(lower, upper, radius, weight, R, z, floor, far, diagonal, axes)


def _padded(values: Array, size: int) -> Array:
    padded = aligned_zeros(whole_vectors(size))
    padded[: len(values)] = values
    return padded


class Kernel:
    """An `ipgm.engine.Engine`."""

    def __init__(self, problem: HeronProblem, packed: Packed, method: Method) -> None:
        self.problem, self.packed, self.method = problem, packed, cast(ipgm.Method, method)
        self._vectors = aligned_zeros(3, packed.lower.shape[1] // LANES)
        self._residual = aligned_zeros(len(packed.z))

    def advance(self, state: State, count: int, tol: float | None) -> tuple[State, bool]:
        n, axes = len(state.x), self.packed.axes
        x, previous, work = self._vectors
        x[:n], x[n:] = _turned(state, axes) if axes.size else state.x, 0.0
        alpha, beta = self._steps(state.k + 1, count)
        taken, small = iterate_sites(
            *(*self.packed[:7], *self.packed.far, self.packed.diagonal),
            *(self.problem.ridge, alpha, beta, -1.0 if tol is None else tol),
            *(x, previous, work, self._residual),
        )
        k, x, previous = state.k + taken, x[:n].copy(), previous[:n].copy()
        reached = Turned(k, x @ axes, previous @ axes, x) if axes.size else State(k, x, previous)
        return reached, small

    def _steps(self, first: int, count: int) -> tuple[Array, Array]:
        method, lipschitz = self.method, self.problem.g.lipschitz
        if method.alpha is None and method.beta is None:
            all_at_once: Any = method.steps  # the paper's formulas take an array of k as well
            return all_at_once(np.arange(first, first + count, dtype=np.float64), lipschitz)
        steps = [method.steps(k, lipschitz) for k in range(first, first + count)]
        alpha, beta = np.array(steps, dtype=np.float64).T.copy()
        return alpha, beta


def _turned(state: State, axes: Array) -> Array:
    if isinstance(state, Turned) and np.array_equal(state.turned @ axes, state.x):  # the same axes
        return state.turned
    return axes @ state.x
