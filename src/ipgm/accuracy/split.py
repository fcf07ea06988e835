"""From terms to pieces. Ready-made terms that have exact Hessians keep them.

A subclass may compute something else than its parent, so types are compared exactly.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeGuard, TypeVar

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from ipgm.accuracy.black_box import BlackBoxProx, BlackBoxSmooth
from ipgm.accuracy.pieces import Intervals, Margins, Norms, Piece, Residuals, Smooth
from ipgm.accuracy.scales import of_samples
from ipgm.arrays import Array
from ipgm.problem import Shape
from ipgm.terms.adapters import Weighted
from ipgm.terms.protocols import ConvexSet, ProxTerm, SmoothTerm, Transform
from ipgm.terms.prox import L1, Distance, ElasticNet, GroupL1, Hinge, Indicator, Transformed
from ipgm.terms.sets import Affine, Box, HalfSpace, Point, Simplex
from ipgm.terms.smooth import Huber, LeastSquares, Logistic, SquaredDistance, SquaredNorm
from ipgm.terms.variation import TotalVariation

_Term = TypeVar("_Term")

#: A group's Hessian is stored whole, at the square of its size. Larger groups go as black boxes.
_LARGEST_GROUP = 64


def unweighted(terms: Iterable[_Term]) -> Iterator[tuple[_Term, float]]:
    """Each term that counts, out of its `Weighted` wrappers, and its weight."""
    for term in terms:
        weight = 1.0
        while isinstance(term, Weighted) and type(term) is Weighted:
            term, weight = term.term, weight * term.weight
        if weight:
            yield term, weight


def prox_pieces(terms: Iterable[ProxTerm | Piece], shape: Shape) -> list[Piece]:
    """The pieces of `f`. All hinges become one piece, and so do all half-spaces."""
    pieces: list[Piece] = []
    hinges, half_spaces = [], []
    for term, weight in unweighted(terms):
        if type(term) is Hinge:
            hinges.append((term, weight * term.weight))
        elif type(term) is Indicator and type(term.target) is HalfSpace:
            half_spaces.append((term.target.normal.ravel(), term.target.offset))
        else:
            pieces += _prox_pieces(term, weight, shape)
    if any(slope for _, slope in hinges):
        samples, slopes = zip(*hinges, strict=True)
        pieces.append(of_samples(Intervals(_signed_rows(samples), 1.0, math.inf, np.array(slopes))))
    if half_spaces:
        rows, offsets = map(np.array, zip(*half_spaces, strict=True))
        pieces.append(Intervals(rows, -math.inf, offsets))
    return pieces


def _signed_rows(hinges: Sequence[Hinge]) -> Array | sparse.csr_array:
    """A row for each hinge. The matrix is sparse if any of them is."""
    if all(hinge.columns is None for hinge in hinges):
        return np.array([hinge.signed for hinge in hinges])
    columns, entries = [], []
    for hinge in hinges:
        if hinge.columns is None:
            columns.append(np.flatnonzero(hinge.signed))
            entries.append(hinge.signed[columns[-1]])
        else:
            columns.append(hinge.columns)
            entries.append(hinge.nonzeros)
    starts = np.cumsum([0, *map(len, columns)])
    shape = (len(hinges), *hinges[0].shape)
    return sparse.csr_array((np.concatenate(entries), np.concatenate(columns), starts), shape)


def _prox_pieces(term: ProxTerm | Piece, weight: float, shape: Shape) -> Iterator[Piece]:
    if isinstance(term, Piece):
        yield term
    elif _is_zero(term):
        return
    elif type(term) is L1:
        yield Intervals(None, 0.0, 0.0, weight * np.ravel(term.weight))
    elif type(term) is ElasticNet:
        yield from _prox_pieces(L1(term.l1), weight, shape)
        yield from smooth_pieces([SquaredNorm(weight * term.l2)], shape)
    elif type(term) is GroupL1 and np.bincount(term.group).max() <= _LARGEST_GROUP:
        term.value(np.zeros(shape))  # names an index that is out of range
        pick = sparse.eye_array(math.prod(shape), format="csr")[term.members]
        yield Norms(pick, term.group, weight * term.weight)
    elif type(term) is Distance and _has_few_equations(target := term.target):
        one_group = np.zeros(len(target.rows), dtype=np.intp)
        distance = Norms(target.rows, one_group, weight * term.weight, target.offsets)
        distance.data_error = target.data_error
        yield distance
    elif type(term) is TotalVariation:
        D, sample = term.matrix(shape)
        if len(set(sample)) < len(sample):  # a pixel has two differences, a signal's sample one
            yield Norms(D, sample, weight * term.weight)
        elif len(sample):
            yield Intervals(D, 0.0, 0.0, weight * term.weight)
    elif type(term) is Indicator and type(term.target) is Box:
        yield Intervals(None, term.target.lower.ravel(), term.target.upper.ravel())
    elif type(term) is Indicator and type(term.target) is Simplex:
        yield Intervals(None, 0.0, math.inf)
        yield Intervals(np.ones((1, math.prod(shape))), term.target.total, term.target.total)
    elif type(term) is Transformed and type(term.term) is L1:
        for piece in _prox_pieces(term.term, weight, shape):
            piece.K = _operator(term.transform, shape)
            yield piece
    else:
        yield BlackBoxProx(term, weight, shape)


def _is_zero(term: ProxTerm) -> bool:
    if type(term) is L1 or type(term) is GroupL1 or type(term) is TotalVariation:
        return not np.any(term.weight)
    return type(term) is Distance and not term.weight


def _has_few_equations(target: ConvexSet) -> TypeGuard[Affine]:
    return type(target) is Affine and 0 < len(target.rows) <= _LARGEST_GROUP


def _operator(transform: Transform, shape: Shape) -> LinearOperator:
    coefficients = np.shape(transform.forward(np.zeros(shape)))
    return LinearOperator(
        (math.prod(coefficients), math.prod(shape)),
        matvec=lambda x: np.ravel(transform.forward(x.reshape(shape))),
        rmatvec=lambda z: np.ravel(transform.inverse(z.reshape(coefficients))),
        dtype=np.float64,
    )


def smooth_pieces(terms: Iterable[SmoothTerm], shape: Shape) -> list[Smooth]:
    """The pieces of `h`. All squared norms become one piece."""
    pieces: list[Smooth] = []
    ridge = 0.0
    for term, weight in unweighted(terms):
        if type(term) is SquaredNorm:
            ridge += weight * term.weight
        elif type(term) is SquaredDistance and type(term.target) is Point:
            pieces.append(Residuals(None, term.target.location.ravel(), weight))
        elif type(term) is LeastSquares:
            pieces.append(Residuals(term.A, term.y, weight))
        elif type(term) is Huber:
            pieces.append(Residuals(term.A, term.y, weight, term.delta))
        elif type(term) is Logistic:
            pieces.append(Margins(term.A, term.labels, weight))
        else:
            pieces.append(BlackBoxSmooth(term, weight, shape))
    return [*pieces, Residuals(None, 0.0, ridge)] if ridge else pieces
