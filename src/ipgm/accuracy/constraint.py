"""Turning `argmin g` into equations and sets, where its terms allow. Any other `g` is a penalty."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from ipgm.accuracy.basis import NullSpace
from ipgm.accuracy.domain import is_at_edge, off_edge
from ipgm.accuracy.linear import Matrix, is_sparse
from ipgm.accuracy.multipliers import MethodOfMultipliers
from ipgm.accuracy.pieces import Intervals, Piece, is_defined_at
from ipgm.accuracy.scales import has_few_unknowns, is_solved_densely
from ipgm.accuracy.split import prox_pieces, smooth_pieces, unweighted
from ipgm.arrays import Array
from ipgm.problem import Problem, Shape
from ipgm.terms.operators import dense
from ipgm.terms.protocols import ConvexSet, LipschitzTerm
from ipgm.terms.prox import Indicator
from ipgm.terms.sets import Affine, Box
from ipgm.terms.smooth import Huber, LeastSquares, Logistic, SquaredDistance, Sum

#: A sparse matrix or an operator is written out and factorised up to this size: some seconds' work.
_MOST_FACTORISED_ENTRIES = 5_000_000
#: Sets this near to each other, relatively, count as having a point in common.
_FEASIBILITY_TOLERANCE = 1e-9
#: The accuracy asked of a fit that fixes `A x`. Its error enters every later estimate.
_FIT_ACCURACY = 1e-12
#: A residual within this share of Huber's `delta` may truly lie on the linear part.
_KINK_MARGIN = 1e-6


def set_up(problem: Problem, x: Array) -> tuple[MethodOfMultipliers, Array]:
    """The method that solves the problem, and its start: `x` as a vector, on the equations."""
    shape, x, g = x.shape, x.ravel(), problem.g
    f, h = problem.in_bulk()
    pieces = [*prox_pieces(f, shape), *smooth_pieces(h, shape)]
    x = off_edge(partial(is_defined_at, [*pieces, *smooth_pieces([g], shape)]), x)
    summands = unweighted(g.terms if type(g) is Sum else [g])
    parts = [(term, weight) for term, weight in summands if term.lipschitz]
    if len(parts) == 1 and (fitted := _equations_of_fit(parts[0][0], x)):
        return _on_equations(fitted, pieces, x)

    sets: list[ConvexSet] = []
    linear: list[tuple[Affine | LeastSquares, float]] = []
    for term, weight in parts:
        if (target := _as_set(term)) is not None:
            sets.append(target)
        elif type(term) is SquaredDistance and type(term.target) is Affine:
            linear.append((term.target, weight))
        elif type(term) is LeastSquares and _is_factorisable(term.A):
            linear.append((term, weight))
    if len(sets) + len(linear) == len(parts):
        equations = _joined(linear) if linear else None
        # If the sets share no point on the equations, their sum is least at a compromise instead.
        if len(parts) < 2 or not sets or _intersect(sets, equations, x, shape):
            return _on_equations(equations, pieces + prox_pieces(map(Indicator, sets), shape), x)

    (penalty,) = smooth_pieces([g], shape)
    penalty.lipschitz = g.lipschitz / penalty.weight
    return MethodOfMultipliers([*pieces, penalty]), x


def _as_set(term: LipschitzTerm) -> ConvexSet | None:
    """The term's minimisers, if they are a set that is better not treated as equations."""
    if type(term) is SquaredDistance and type(term.target) is not Affine:
        return term.target
    if type(term) is not LeastSquares or not is_sparse(A := term.A):
        return None
    if np.diff(A.indptr).max() > 1 or has_few_unknowns([A], A.shape[1]):
        return None
    weights = (A * A).sum(axis=0)  # of a large mask, which fixes some entries and frees the rest
    fixed = A.T @ term.y / np.where(weights, weights, 1)
    return Box(np.where(weights, fixed, -np.inf), np.where(weights, fixed, np.inf))


def _is_factorisable(A: Matrix) -> bool:
    return isinstance(A, np.ndarray) or math.prod(A.shape) <= _MOST_FACTORISED_ENTRIES


def _joined(linear: Sequence[tuple[Affine | LeastSquares, float]]) -> Affine:
    """The minimisers of a weighted sum of least squares and squared distances to affine sets."""
    first, first_weight = linear[0]
    if len(linear) == 1 and isinstance(first, Affine):
        return first
    rows, sides = [], []
    precision = 0.0
    data_error = 0.0
    for part, weight in linear:
        if isinstance(part, Affine):
            A, y = part.rows, part.offsets
            data_error = max(data_error, part.data_error)
        else:
            A, y = dense(part.A), part.y
            precision = max(precision, part.precision)
        rows.append(math.sqrt(weight / first_weight) * A)
        sides.append(math.sqrt(weight / first_weight) * y)
    equations = Affine(np.vstack(rows), np.concatenate(sides), _precision=precision)
    equations.data_error += data_error * equations.condition
    return equations


def _equations_of_fit(term: LipschitzTerm, x: Array) -> Affine | None:
    """Where a loss curves, all its minimisers have the same `A x`. One fit finds that."""
    if not (type(term) is Huber or type(term) is Logistic) or not _is_factorisable(term.A):
        return None
    A = dense(term.A)
    equations = Affine(A, _precision=term.precision)
    fit = MethodOfMultipliers(smooth_pieces([term], x.shape)).solve(np.zeros_like(x), _FIT_ACCURACY)
    if type(term) is Huber:
        curved = np.abs(A @ fit.x - term.y) < term.delta * (1 - _KINK_MARGIN)
        if len(Affine(A[curved], _precision=term.precision).rows) < len(equations.rows):
            return None
    equations.offsets = equations.rows @ fit.x
    equations.data_error += fit.error
    return equations


def _intersect(sets: Sequence[ConvexSet], equations: Affine | None, x: Array, shape: Shape) -> bool:
    """Does a point on the equations lie in all the sets?"""
    method, x = _on_equations(equations, prox_pieces(map(Indicator, sets), shape), x)
    return method.is_feasible(x, _FEASIBILITY_TOLERANCE)


def _on_equations(
    equations: Affine | None, pieces: list[Piece], x: Array
) -> tuple[MethodOfMultipliers, Array]:
    """Few unknowns move within the equations. For many, the equations are one more piece.

    So they are if the projection onto them would take `x` out of a smooth term's domain.
    """
    no_direction = NullSpace(np.zeros((x.size, 0)), 0.0)  # with nothing to minimise, `x` stays
    if equations is None:
        return MethodOfMultipliers(pieces, None if pieces else no_direction), x
    rows, offsets = equations.rows, equations.offsets
    nearest = offsets @ rows if len(rows) == x.size else equations.project(x)
    if not pieces:
        return MethodOfMultipliers(pieces, no_direction, equations.data_error), nearest
    is_inside = partial(is_defined_at, pieces)
    if is_inside(nearest) and not (is_at_edge(is_inside, nearest) and is_inside(x)):
        x = nearest
        if is_solved_densely(pieces, x.size, rows):
            return MethodOfMultipliers(pieces, NullSpace.of(equations), equations.data_error), x
    return MethodOfMultipliers(
        [*pieces, Intervals(rows, offsets, offsets)], None, equations.data_error
    ), x
