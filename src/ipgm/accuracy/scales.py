"""Reading a problem's size and scales off its pieces, so that a user need not tune for them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ipgm.accuracy.dense import Dense
from ipgm.accuracy.large import Large
from ipgm.accuracy.pieces import Intervals, Piece, image, pulled_back, squared
from ipgm.accuracy.probes import AnySmooth, random_unit
from ipgm.arrays import Array, norm
from ipgm.terms.operators import MOST_DENSE_ENTRIES

_FEW = 256  # unknowns; or, with a dense matrix that is not wide,
_FEW_IF_DENSE = 2000


def has_few_unknowns(matrices: Sequence[Any], n: int) -> bool:
    not_dense = [K for K in matrices if not isinstance(K, np.ndarray | None)]
    if any(K.shape[0] * n > MOST_DENSE_ENTRIES for K in not_dense):
        return False
    tall = any(isinstance(K, np.ndarray) and 2 * len(K) > n for K in matrices)
    return n <= (_FEW_IF_DENSE if tall else _FEW)


def space_for(pieces: Sequence[Piece], steps: Sequence[Any], x: Array, free: Any) -> Dense | Large:
    if free is not None or has_few_unknowns([piece.K for piece in pieces], x.size):
        return Dense(pieces, steps, x, free)
    return Large(pieces, _curvature(pieces, steps, x))


def first_steps(pieces: Sequence[Piece], x: Array) -> list[Any]:
    """Sets and penalties have no scale of their own: they start as stiff as the rest."""
    steps = [piece.first_step(image(piece.K, x)) for piece in pieces]
    if any(t is None for t in steps):
        softness = 1 / _curvature(pieces, steps, x)
        for i, piece in enumerate(pieces):
            if steps[i] is None and isinstance(piece, Intervals):
                steps[i] = image(squared(piece.K), softness)
            elif steps[i] is None:
                steps[i] = softness.max() * (piece.lipschitz or 1.0)
    return steps


def _curvature(pieces: Sequence[Piece], steps: Sequence[Any], x: Array) -> Array:
    """About the largest that the pieces can have along each axis; never zero."""
    total, size = np.zeros(x.size), 1 + norm(x)
    for piece, t in zip(pieces, steps, strict=True):
        if t is None:
            continue
        if isinstance(piece, AnySmooth):
            here, near = (piece.at(x + far * random_unit(x.size), t)[0] for far in (0, 1e-3 * size))
            total += max(1e3 * norm(near - here), norm(here)) / size
        else:
            total += pulled_back(squared(piece.K), np.ones_like(image(piece.K, x)) / t)
    total = np.nan_to_num(total, posinf=0.0)  # Newton's first step reports such a term
    return np.where(total > 0, total, total.max() or 1.0)
