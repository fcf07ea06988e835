"""IPGM for the Heron problem, and its pass alone, on the compiled loop."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ipgm.arrays import Array
from ipgm.compiled.jit import require_shape
from ipgm.compiled.simd import aligned_zeros
from ipgm.heron.blocks import whole_vectors
from ipgm.heron.loop import Workspace, iterate_sites
from ipgm.heron.packing import Packed, pack
from ipgm.heron.sites import Sites
from ipgm.methods import State, ipgm
from ipgm.orders import Indices, drawn_orders

_NEVER_MET = -1.0  # as the tolerance of the stopping rule
_CYCLIC = np.zeros((0, 0), np.intp)  # as the orders
_NO_PENALTY = np.zeros(1)


@dataclass(frozen=True)
class Turned(State):
    """A state with `x` along the kernel's axes too, as turning it back and forth would round it."""

    turned: Array


class Kernel:
    """A `Stepper` for `n` coordinates. `lipschitz` is that of the gradient of `g`."""

    def __init__(
        self, method: ipgm.Method, packed: Packed, n: int, ridge: float, lipschitz: float
    ) -> None:
        self.method, self.packed = method, packed
        self.n, self.ridge, self.lipschitz = n, ridge, lipschitz
        self._work = _workspace(packed, n)

    def advance(self, state: State, count: int, tol: float | None) -> tuple[State, bool]:
        n, axes, work = self.n, self.packed.axes, self._work
        require_shape(state.x, (n,), "x")
        work.x[:n] = _turned(state, axes) if axes.size else state.x
        work.x[n:] = 0.0
        tol = _NEVER_MET if tol is None else tol
        k, small = state.k, False
        for alpha, beta, orders in self._batches(state.k + 1, count):
            taken, small = iterate_sites(self.packed, self.ridge, alpha, beta, orders, tol, work)
            k += taken
            if small:
                break
        x, previous = work.x[:n].copy(), work.previous[:n].copy()
        if axes.size:
            return Turned(k, x @ axes, previous @ axes, turned=x), small
        return State(k, x, previous), small

    def _batches(self, first: int, count: int) -> Iterator[tuple[Array, Array, Indices]]:
        """The steps and orders of `count` iterations. All orders at once could fill the memory."""
        alpha, beta = self._steps(first, count)
        if self.method.order == "cyclic":
            yield alpha, beta, _CYCLIC
            return
        blocks = drawn_orders(self.method.order, self.method.seed, len(self.packed.radius), first)
        while len(alpha):
            orders = next(blocks)
            rows = len(orders)
            yield alpha[:rows], beta[:rows], orders
            alpha, beta = alpha[rows:], beta[rows:]

    def _steps(self, first: int, count: int) -> tuple[Array, Array]:
        method = self.method
        if method.alpha is None and method.beta is None:
            all_at_once: Any = method.steps  # the paper's formulas take an array of k as well
            return all_at_once(np.arange(first, first + count, dtype=np.float64), self.lipschitz)
        steps = [method.steps(k, self.lipschitz) for k in range(first, first + count)]
        alpha, beta = np.array(steps, dtype=np.float64).T.copy()
        return alpha, beta


class Pass:
    """The pass over the sites alone, as an iteration of the loop with no constraint."""

    def __init__(self, sites: Sites, ridge: float) -> None:
        self.n, self.ridge = sites.lower.shape[1], ridge
        self.packed = pack(sites, np.zeros((1, self.n)), np.zeros(1))  # so the axes are not turned

    def __call__(self, x: Array, alpha: float, order: Indices | None) -> Array:
        n, packed = self.n, self.packed
        require_shape(x, (n,), "x")
        work = _workspace(packed, n)  # anew, since threads may share a problem
        work.x[:n] = x
        orders = _CYCLIC if order is None else order[None]
        steps = np.array([alpha], dtype=np.float64)
        iterate_sites(packed, self.ridge, steps, _NO_PENALTY, orders, _NEVER_MET, work)
        return work.x[:n].copy()


def _workspace(packed: Packed, n: int) -> Workspace:
    # `z` is never longer than `x`, as `R` has at most `n` rows.
    x, previous, offset, residual = aligned_zeros(4, whole_vectors(n))
    return Workspace(x, previous, offset, residual[: len(packed.z)])


def _turned(state: State, axes: Array) -> Array:
    if isinstance(state, Turned) and np.array_equal(state.turned @ axes, state.x):  # the same axes
        return state.turned
    return axes @ state.x
