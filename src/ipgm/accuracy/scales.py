"""Reading a problem's size and scales off its pieces, so that a user need not tune for them."""

import math
from collections.abc import Sequence

import numpy as np

from ipgm.accuracy.barrier import Barrier
from ipgm.accuracy.basis import NullSpace
from ipgm.accuracy.black_box import BlackBoxSmooth
from ipgm.accuracy.dense import DenseSpace
from ipgm.accuracy.large import LargeSpace
from ipgm.accuracy.linear import (
    Matrix,
    adjoint_image,
    image,
    is_sparse,
    random_unit,
    squared_entries,
)
from ipgm.accuracy.pieces import Intervals, PerEntry, Piece
from ipgm.accuracy.space import Space
from ipgm.arrays import Array, norm
from ipgm.terms.operators import MOST_DENSE_ENTRIES

#: Up to this many unknowns, factorising the Hessian takes milliseconds.
_FEW_UNKNOWNS = 256
#: With a tall dense matrix, conjugate gradients are costly too, so the limit is higher.
_FEW_UNKNOWNS_IF_DENSE = 2000
#: A matrix is tall from this many rows for each column. Its Hessian is then hardly larger.
_TALL_SHARE = 0.5
#: Sparse samples are written out up to this size, 16 MB: dense algebra copes best with raw data.
_MOST_WRITTEN_OUT = 2_000_000
#: A black box's curvature is sampled over this share of `1 + |x|`: local, yet far above rounding.
_SAMPLING_DISTANCE = 1e-3


def has_few_unknowns(matrices: Sequence[Matrix | None], n: int) -> bool:
    """Should a problem in `n` unknowns, with these matrices, be solved by dense algebra?"""
    not_dense = [K for K in matrices if K is not None and not isinstance(K, np.ndarray)]
    if any(K.shape[0] * n > MOST_DENSE_ENTRIES for K in not_dense):
        return False
    tall = any(isinstance(K, np.ndarray) and len(K) > _TALL_SHARE * n for K in matrices)
    return n <= (_FEW_UNKNOWNS_IF_DENSE if tall else _FEW_UNKNOWNS)


def is_solved_densely(pieces: Sequence[Piece], n: int, equations: Array | None = None) -> bool:
    """The same for pieces, and for the rows of any `equations`."""
    if any(piece.has_sparse_samples for piece in pieces):
        return False
    return has_few_unknowns([equations, *(piece.K for piece in pieces)], n)


def of_samples(piece: Piece) -> Piece:
    """For a piece whose `K` has a row for each sample. A sparse `K` stays so, unless small."""
    if is_sparse(K := piece.K):
        is_small = math.prod(K.shape) <= _MOST_WRITTEN_OUT
        if is_small and has_few_unknowns([entries := K.toarray()], K.shape[1]):
            piece.K = entries
        else:
            piece.has_sparse_samples = True
    return piece


def space_for(
    pieces: Sequence[Piece], steps: Sequence[PerEntry], x: Array, free: NullSpace | None
) -> Space:
    steps = [_inverse_curvature(piece, t, x) for piece, t in zip(pieces, steps, strict=True)]
    if free is not None or is_solved_densely(pieces, x.size):
        return DenseSpace(pieces, steps, x, free)
    return LargeSpace(pieces, _axis_curvatures(pieces, steps, x))


def first_steps(pieces: Sequence[Piece], x: Array) -> list[PerEntry]:
    """Each piece's first `t`. Sets and penalties have no scale: they start as stiff as the rest."""
    own_steps = [piece.first_step(image(piece.K, x)) for piece in pieces]
    if all(t is not None for t in own_steps):
        return [t for t in own_steps if t is not None]
    compliance = 1 / _axis_curvatures(pieces, own_steps, x)

    def matching_step(piece: Piece) -> PerEntry:
        if isinstance(piece, Intervals):
            return image(squared_entries(piece.K), compliance)
        return compliance.max() * (piece.lipschitz or 1.0)

    return [
        matching_step(piece) if t is None else t for piece, t in zip(pieces, own_steps, strict=True)
    ]


def _inverse_curvature(piece: Piece, t: PerEntry, x: Array) -> PerEntry:
    """A step is the inverse of its piece's largest curvature. A barrier has no largest."""
    return t * piece.slacks(image(piece.K, x)) ** 2 if isinstance(piece, Barrier) else t


def _axis_curvatures(pieces: Sequence[Piece], steps: Sequence[PerEntry | None], x: Array) -> Array:
    """About the largest curvature that the pieces can have along each axis; never zero."""
    total = np.zeros(x.size)
    size = 1 + norm(x)
    for piece, t in zip(pieces, steps, strict=True):
        if t is None:
            continue
        if isinstance(piece, BlackBoxSmooth):
            here, _ = piece.at(x, t)
            nearby = x + _SAMPLING_DISTANCE * size * random_unit(x.size)
            near = piece.at(nearby, t)[0] if piece.is_defined_at(nearby) else here
            # A linear term has no curvature, so its slope over `size` stands in.
            total += max(norm(near - here) * (1 / _SAMPLING_DISTANCE), norm(here)) / size
        else:
            total += adjoint_image(squared_entries(piece.K), np.ones_like(image(piece.K, x)) / t)
    total = np.nan_to_num(total, posinf=0.0)  # Newton's first step reports such a term
    return np.where(total > 0, total, total.max() or 1.0)
