"""Newton's equations for many unknowns, by preconditioned conjugate gradients."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import lu_factor, lu_solve
from scipy.sparse.linalg import LinearOperator, aslinearoperator, cg, splu

from ipgm.accuracy.black_box import BlackBoxProx, BlackBoxSmooth
from ipgm.accuracy.differences import DifferenceHessian
from ipgm.accuracy.linear import (
    Matrix,
    adjoint_image,
    image,
    is_sparse,
    random_unit,
    squared_entries,
)
from ipgm.accuracy.pieces import Hessian, Piece, hessian_times, is_diagonal
from ipgm.accuracy.space import MeasuredStep
from ipgm.arrays import EPSILON, Array, norm

_LinearMap = Callable[[Array], Array]

#: The least damping, as a share of the mean curvature. It keeps the equations positive definite,
#: so it must exceed the error of the Hessian: rounding, or that of finite differences.
_LEAST_DAMPING = 1e-12
_LEAST_DAMPING_OF_DIFFERENCES = 1e-8
#: The relative residual of a damped step. The line search corrects it, so it can be rough.
_DIRECTION_TOLERANCE = 0.03
#: The relative residual of a measured step. Solving twice, by iterative refinement, squares it.
_REFINED_TOLERANCE = 1e-6
#: Without refinement: that of a measured step, and that of the noise, whose size alone matters.
_UNREFINED_TOLERANCE = 1e-3
_NOISE_TOLERANCE = 0.1
#: A residual counts as rounding if it is within this factor of what solving for noise leaves.
_RESIDUAL_MARGIN = 30
#: Without refinement, a residual is turned into a distance as if this were the condition number.
_ASSUMED_CONDITION = 1e10
#: Curvatures along the axes that differ by a greater factor tell of unscaled data.
_UNSCALED_RATIO = 1e8
#: A matrix with at most this many curved rows is factorised within the preconditioner.
_MOST_FACTORISED_ROWS = 1000
#: A wide matrix leaves most directions with the other pieces' curvature alone. Conjugate gradients
#: take all of those in one step, unless the matrix's diagonal spreads them out. So that diagonal
#: scales only the heavy columns: those that exceed the median by this factor.
_HEAVY_COLUMN = 16
#: Conjugate gradients stop here. The next Newton step takes up what they leave.
_MOST_CG_STEPS = 500


class _Equations(NamedTuple):
    """Newton's equations `(H + damping I) w = b`."""

    #: From `b` and the relative residual that may remain, to `w`.
    solve: Callable[[Array, float], Array]
    #: `H w`, without the damping.
    product: _LinearMap
    mean_curvature: float


class LargeSpace:
    """A `Space` whose basis only scales each unknown, by the largest `curvature` along it."""

    least_resolved_curvature = 1e-9  # a thousand times the least damping

    def __init__(self, pieces: Sequence[Piece], curvature: Array) -> None:
        # Iterative refinement is costly with a black-box prox. With one, it is used only if the
        # condition number may be huge: the data are unscaled, or a smooth black box hides its own.
        self.refines = (
            curvature.max() > _UNSCALED_RATIO * curvature.min()
            or not any(isinstance(piece, BlackBoxProx) for piece in pieces)
            or any(isinstance(piece, BlackBoxSmooth) and not piece.is_penalty for piece in pieces)
        )
        self.pieces = pieces
        self.scale = curvature**-0.5
        self.basis = sparse.diags_array(self.scale, format="csr")
        self.images: list[Matrix] = [
            piece.K @ aslinearoperator(self.basis)
            if isinstance(piece.K, LinearOperator)
            else image(piece.K, self.basis)
            for piece in pieces
        ]
        self.transposes = [K.T for K in self.images]
        self.squares = [squared_entries(K) for K in self.images]

    def sensitivity(self, i: int) -> Array:
        row_norms = np.sqrt(image(self.squares[i], np.ones(self.scale.size)))
        return np.nan_to_num(np.median(self.scale) / row_norms, posinf=0.0)

    def rounding_of_slopes(self, magnitudes: Sequence[Array], directions: Array) -> Array:
        pairs = zip(self.squares, magnitudes, strict=True)
        summands = np.sqrt(sum(adjoint_image(squares, m**2) for squares, m in pairs))
        return EPSILON * summands @ np.abs(directions)

    def damped_direction(
        self, hessians: Sequence[Hessian], gradient: Array, damping: float
    ) -> Array:
        return -self._equations(hessians, damping).solve(gradient, _DIRECTION_TOLERANCE)

    def measured_step(
        self,
        hessians: Sequence[Hessian],
        gradient: Array,
        damping: float,
        magnitudes: Sequence[Array],
        noise: Array,
    ) -> MeasuredStep:
        """The residual of the solve counts too, since it may lie along a very flat direction."""
        equations = self._equations(hessians, 0.0)
        step, residual = self._solved(equations, -gradient, _UNREFINED_TOLERANCE)
        noise_step, noise_residual = self._solved(equations, noise[0], _NOISE_TOLERANCE)
        if self.refines:  # rounding lies where the curvature is, so far fainter slopes stand out
            floor = _RESIDUAL_MARGIN * noise_residual + _REFINED_TOLERANCE**2 * norm(noise)
            unseen = 0.0 if residual <= floor else math.inf
        else:
            excess = max(residual - norm(noise), 0.0) * float(np.median(self.scale))
            unseen = _ASSUMED_CONDITION * excess / equations.mean_curvature
        return MeasuredStep(step, norm(self.scale * step) + unseen, norm(self.scale * noise_step))

    def _solved(
        self, equations: _Equations, b: Array, unrefined_tolerance: float
    ) -> tuple[Array, float]:
        """`w` with `H w = b`, and the norm of its residual."""
        if self.refines:
            w = equations.solve(b, _REFINED_TOLERANCE)
            w += equations.solve(b - equations.product(w), _REFINED_TOLERANCE)
        else:
            w = equations.solve(b, unrefined_tolerance)
        return w, norm(b - equations.product(w))

    def _equations(self, hessians: Sequence[Hessian], damping: float) -> _Equations:
        n = self.scale.size
        preconditioner = _Preconditioner(n)
        products = []
        mean_curvature = 0.0
        least_damping = _LEAST_DAMPING
        for piece, K, Kt, squares, W in zip(
            self.pieces, self.images, self.transposes, self.squares, hessians, strict=True
        ):
            if isinstance(W, DifferenceHessian):
                products.append(_difference_product(self.scale, W))
                diagonal = np.full(n, norm(products[-1](random_unit(n))))
                least_damping = _LEAST_DAMPING_OF_DIFFERENCES
            else:
                products.append(_product(K, Kt, W))
                diagonal = adjoint_image(squares, W if is_diagonal(W) else W.diagonal())
            mean_curvature += diagonal.mean()
            if piece.has_sparse_samples and is_sparse(K) and is_diagonal(W):
                preconditioner.add_samples(K, W, diagonal)
            else:
                preconditioner.add(K, Kt, W, diagonal)
        damping = max(damping, least_damping * mean_curvature) or 1.0

        def product(w: Array) -> Array:
            return sum((own(w) for own in products), np.zeros(n))

        H = LinearOperator((n, n), lambda w: product(w) + damping * w, dtype=float)
        M = LinearOperator((n, n), preconditioner.inverse(damping), dtype=float)

        def solve(b: Array, tolerance: float) -> Array:
            solution = cg(H, b, rtol=tolerance, maxiter=_MOST_CG_STEPS, M=M)[0]
            return solution if solution @ b > 0 else M @ b

        return _Equations(solve, product, mean_curvature or 1.0)


def _product(K: Matrix, Kt: Matrix, W: Hessian) -> _LinearMap:
    """`w -> K' W K w`"""
    return lambda w: Kt @ hessian_times(W, K @ w)


def _difference_product(scale: Array, W: DifferenceHessian) -> _LinearMap:
    """The same for a black box. It acts on `x` itself, so its `K` is `diag(scale)`."""
    length = W.spacing(scale * random_unit(scale.size))

    def product(w: Array) -> Array:
        factor = length / (norm(w) or 1.0)
        return scale * W.change(scale * (factor * w)) / factor

    return product


class _Preconditioner:
    """`diag(diagonal) + sum(sparse_terms) + R' R`, where `R` stacks the dense and sparse rows.

    It is exact for masks, differences and matrices of few rows, and diagonal for the rest.
    """

    def __init__(self, n: int) -> None:
        self.diagonal = np.zeros(n)
        self.sparse_terms: list[sparse.csr_array] = []
        self.dense_rows = [np.zeros((0, n))]
        self.sparse_rows: list[sparse.csr_array] = []
        self.low_rank_diagonal = np.zeros(n)

    def add(self, K: Matrix, Kt: Matrix, W: Hessian, diagonal: Array) -> None:
        """Add `K' W K`, or its `diagonal` where the whole would be costly to factorise."""
        if is_sparse(W) and is_sparse(K):
            self.sparse_terms.append(Kt @ W @ K)
        elif not is_diagonal(W):
            self.diagonal += diagonal
        elif _takes_differences(K):
            self.sparse_terms.append(Kt @ (K * W[:, None]))
        elif isinstance(K, np.ndarray) and np.count_nonzero(W) <= _MOST_FACTORISED_ROWS:
            self.dense_rows.append(K[W > 0] * np.sqrt(W[W > 0])[:, None])
        else:
            self.diagonal += diagonal

    def add_samples(self, K: sparse.csr_array, W: Array, diagonal: Array) -> None:
        """The same for sparse samples. They are factorised if their rows or columns are few."""
        curved = np.flatnonzero(W)
        is_wide = len(curved) < K.shape[1]
        if min(len(curved), K.shape[1]) <= _MOST_FACTORISED_ROWS:
            rows = sparse.diags_array(np.sqrt(W[curved])) @ K[curved]
            if is_wide:
                self.sparse_rows.append(rows)
            else:
                self.sparse_terms.append(rows.T @ rows)
        elif is_wide:
            self.low_rank_diagonal += diagonal
        else:
            self.diagonal += diagonal

    def inverse(self, damping: float) -> _LinearMap:
        """With `damping` added to the diagonal. The rows enter by Woodbury's formula."""
        diagonal = self.diagonal + damping
        if (ratios := self.low_rank_diagonal / diagonal).any():
            heavy = max(_HEAVY_COLUMN * np.median(ratios[ratios > 0]), 1)
            diagonal = np.maximum(diagonal, self.low_rank_diagonal / heavy)
        rows = np.vstack(self.dense_rows)
        if self.sparse_rows:
            rows = sparse.vstack([sparse.csr_array(rows), *self.sparse_rows], format="csr")
            rows = rows.toarray() if self.sparse_terms else rows

        def base(b: Array) -> Array:
            return (b.T / diagonal).T

        if self.sparse_terms:
            matrix = sum(self.sparse_terms, sparse.diags_array(diagonal)).tocsc()
            options = {"SymmetricMode": True}
            base = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options).solve
        if not rows.shape[0]:
            return base
        solved = sparse.diags_array(1 / diagonal) @ rows.T if is_sparse(rows) else base(rows.T)
        capacitance = lu_factor(np.eye(rows.shape[0]) + rows @ solved, check_finite=False)
        return lambda b: base(b) - solved @ lu_solve(capacitance, b @ solved, check_finite=False)


def _takes_differences(K: Matrix) -> bool:
    """Is `K` sparse with two entries in its fullest row, so that `K' K` stays sparse?"""
    return is_sparse(K) and np.diff(K.indptr).max() == 2
