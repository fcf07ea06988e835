"""Newton's equations for few unknowns, in a basis that undoes the data's scaling."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.linalg import lapack

from ipgm.accuracy.pieces import Margins, Piece, image, pulled_back
from ipgm.accuracy.probes import AnySmooth, Probe, root_of
from ipgm.arrays import EPSILON, Array, norm
from ipgm.terms.operators import dense
from ipgm.terms.sets import Affine

_FLAT = 1e-14  # curvature under this share of the largest is rounding


class Dense:
    """`x` moves by `basis @ w`, which keeps it on the equations if `free` spans their null space.

    In `w` the pieces' largest curvatures add up to the identity.
    """

    # If `g` curves in one direction by only this share of its most, it may hide flatter ones.
    edge_of_sight = 1e-12

    def __init__(
        self, pieces: Sequence[Piece], steps: Sequence[Any], x: Array, free: Array | None
    ) -> None:
        self.pieces, self.free = pieces, np.eye(x.size) if free is None else free
        self.matrices = [None if piece.K is None else dense(piece.K) for piece in pieces]
        self.basis = _whitening(self._roots(steps, x), self.free)
        self.images = [image(K, self.basis) for K in self.matrices]
        self.transposes = [K.T for K in self.images]

    def _roots(self, steps: Sequence[Any], x: Array) -> Array:
        """Rows whose Gram matrix is the sum of the pieces' largest Hessians."""
        rows, diagonal = [], np.zeros(x.size)
        for piece, K, t in zip(self.pieces, self.matrices, steps, strict=True):
            if isinstance(piece, AnySmooth):
                H = piece.at(x, t)[1](None).within(np.eye(x.size))
                scale = np.sqrt(np.abs(H.diagonal()))
                scale[scale == 0] = scale.max() or 1.0
                rows.append(root_of(H / scale / scale[:, None]) * scale)
                diagonal += 1e-14 * scale**2  # elsewhere it may curve in other directions
            elif K is None:
                diagonal += 1 / t
            else:
                rows.append(K / np.sqrt(np.reshape(t, (-1, 1))))
        return np.vstack([*rows, np.diag(np.sqrt(diagonal))])

    def leverage(self, i: int) -> Array:
        """For each entry of piece `i`'s `z`: how far `x` moves to change it by one."""
        K, whitened = self.matrices[i], self.images[i]
        plain = np.ones(len(whitened)) if K is None else _lengths(K)
        movable = _lengths(image(K, self.free)) > _FLAT * plain
        moves = _lengths(whitened @ self.basis.T) / _lengths(whitened) ** 2
        return np.nan_to_num(np.where(movable, moves, 1 / plain), posinf=0.0)

    def direction(self, hessians: Sequence[Any], gradient: Array, damping: float) -> Array:
        H = self._hessian(hessians)
        H.flat[:: len(H) + 1] += max(damping, _FLAT * H.trace())
        _, solution, failed = lapack.dposv(H, gradient, overwrite_a=True)
        return -gradient / damping if failed else -solution

    def examine(
        self,
        hessians: Sequence[Any],
        gradient: Array,
        damping: float,
        pulls: Sequence[Array],
        noise: Array,
    ) -> tuple[Array, float, float]:
        """Newton's own step; the distance to the minimiser; the distance that rounding hides.

        `pulls` are the sizes of the gradient's summands, and `noise` samples of its rounding. A
        direction without curvature is one of many solutions if only rounding pulls along it.
        """
        curvatures, axes = np.linalg.eigh(self._hessian(hessians))
        sizes = sum(
            pulled_back(None if K is None else np.abs(K), pull)
            for K, pull in zip(self.matrices, pulls, strict=True)
        )
        slopes, moves = gradient @ axes, self.basis @ axes
        blur = np.abs(noise @ axes).max(axis=0) + EPSILON * sizes @ np.abs(moves)
        flat = curvatures <= _FLAT * curvatures[-1]
        step = -slopes / np.where(flat, math.inf, curvatures)
        # The samples miss a probe's own rounding. This bound is too loose to excuse a flat pull.
        probed = [W.rounding * (W.here != 0) for W in hessians if isinstance(W, Probe)]
        bound = blur + sum(probed, np.zeros(len(moves))) @ np.abs(moves)
        doubt = norm((bound / curvatures * _lengths(moves.T))[~flat])
        if not flat.any():
            return axes @ step, norm(moves @ step), doubt

        step[flat] = -np.linalg.lstsq(moves[:, flat], moves @ step)[0]  # the shortest such step
        leak = _FLAT * curvatures[-1] * norm(step)  # the axes are rounded too
        if norm(slopes[flat]) > 10 * norm(blur[flat]) + leak:
            step[flat] -= slopes[flat] / damping
            return axes @ step, math.inf, doubt
        for piece, K in zip(self.pieces, self.images, strict=True):
            if isinstance(piece, Margins) and norm(K @ axes[:, flat]) > 1e-3 * norm(K):
                doubt = math.inf  # it is never flat, but only too faint to see
        return axes @ step, norm(moves @ step), doubt

    def _hessian(self, hessians: Sequence[Any]) -> Array:
        H = np.zeros((self.basis.shape[1],) * 2)
        for K, W in zip(self.images, hessians, strict=True):
            if isinstance(W, Probe):
                root = root_of(W.within(K))
            elif W.ndim == 1:
                curved = W.nonzero()[0]
                root = K[curved] * np.sqrt(W[curved])[:, None]
            else:
                H += K.T @ (W @ K)
                continue
            H += root.T @ root
        return H


def _whitening(rows: Array, free: Array, *, pruned: bool = False) -> Array:
    """A basis of `free`'s span that `rows` makes orthonormal, less what `rows` does not see."""
    if not free.size:
        return free
    seen = rows @ free
    scale = _lengths(seen.T)
    scale[scale == 0] = 1
    _, singular, right = np.linalg.svd(np.linalg.qr(seen / scale, mode="r"))
    if singular[-1] <= _FLAT * singular[0] and not pruned:
        return _whitening(rows, free @ Affine(seen).rows.T, pruned=True)
    return free / scale @ right.T / np.maximum(singular, EPSILON)


def _lengths(rows: Array) -> Array:
    return np.sqrt(np.einsum("ij,ij->i", rows, rows))
