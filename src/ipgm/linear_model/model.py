"""A linear model as a `Problem`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ipgm.arrays import Array, as_number
from ipgm.linear_model.losses import NAMES, Loss
from ipgm.linear_model.samples import as_rows, as_targets
from ipgm.linear_model.terms import SampleLosses
from ipgm.orders import Indices
from ipgm.problem import Problem
from ipgm.terms.frozen import Freezable
from ipgm.terms.protocols import FunctionTuple, LipschitzTerm, SmoothTerm
from ipgm.terms.prox import L1
from ipgm.terms.repeated import Repeated
from ipgm.terms.smooth import SquaredNorm

if TYPE_CHECKING:  # these load Numba and SciPy, which not every run needs
    from ipgm.linear_model.kernel import Kernel
    from ipgm.linear_model.samples import Rows, RowsLike

Constraint = LipschitzTerm | FunctionTuple | Iterable[LipschitzTerm | FunctionTuple] | None


def linear_model_problem(
    X: RowsLike,
    y: ArrayLike,
    loss: str = "hinge",
    weight: float = 1.0,
    ridge: float = 1.0,
    l1: float = 0.0,
    g: Constraint = None,
    *,
    delta: float | None = None,
) -> Problem:
    """Classification or regression by a linear model: a sum of one loss for each sample.

    Over the minimisers of `g`, minimise

        weight sum_i loss(X_i . x, y_i) + ridge/2 |x|^2 + l1 sum_j |x_j|

    With `p` for the prediction `X_i . x`, the losses are

        hinge      max(0, 1 - y p)
        logistic   log(1 + exp(-y p))
        squared    (p - y)^2 / 2
        huber      (p - y)^2 / 2 up to |p - y| = delta, then delta (|p - y| - delta / 2)
        absolute   |p - y|

    Term `i` has its sample's loss as `f_i`, by an exact prox, and an equal share of the ridge as
    `h_i`. The l1 norm is one more `f`, which comes last in each pass, whatever the order.

    Parameters
    ----------
    X : array_like, DataFrame or sparse matrix
        A row for each sample. It is copied once, and sparse data stay sparse. For an intercept,
        add a constant column.
    y : array_like
        A target for each row, by position. The hinge and logistic losses take -1 and 1.
    loss : str, default "hinge"
        `"hinge"`, `"logistic"`, `"squared"`, `"huber"` or `"absolute"`.
    weight : float, default 1
        The weight of each sample's loss.
    ridge : float, default 1
        The weight of the ridge.
    l1 : float, default 0
        The weight of the l1 norm.
    g : term or list of terms, optional
        The constraint, as `Problem` takes it.
    delta : float, optional
        Where Huber's loss turns from quadratic to linear, in the units of `y`. The default is 1.

    Returns
    -------
    Problem
        A pass over its terms is compiled, and a sparse row costs only its nonzeros. Its data and
        weights cannot be changed.

    Examples
    --------
    A support vector machine whose two weights must be equal:

    >>> import ipgm
    >>> X, y = [[2, 0], [0, 4], [-1, -1]], [1, 1, -1]
    >>> problem = ipgm.linear_model_problem(X, y, g=ipgm.LeastSquares([[1, -1]]))
    >>> ipgm.solve(problem, accuracy=1e-6).x.round(3)
    array([0.5, 0.5])
    """
    if not isinstance(loss, str) or loss not in NAMES:
        raise ValueError(f"unknown loss {loss!r}; choose from {', '.join(NAMES)}")
    if delta is not None and loss != "huber":
        raise ValueError(f"delta belongs to the huber loss, but the loss is {loss}")
    delta = 1.0 if delta is None else as_number(delta, "delta", positive=True)
    weighted = Loss(loss, as_number(weight, "weight"), delta)
    ridge, l1 = as_number(ridge, "ridge"), as_number(l1, "l1")
    rows = as_rows(X)
    return LinearModelProblem(rows, as_targets(y, rows.shape[0], loss), weighted, ridge, l1, g)


class LinearModelProblem(Freezable, Problem):
    """`X` and `y` are checked, and its own. `loss` holds the name, `weight` and `delta`."""

    f: SampleLosses

    def __init__(
        self, X: Rows, y: Array, loss: Loss, ridge: float, l1: float, g: Constraint
    ) -> None:
        super().__init__(g=g)
        samples, features = X.shape
        if self.shape not in (None, (features,)):
            raise ValueError(f"g takes x of shape {self.shape}, but X has {features} columns")
        self.shape = (features,)
        self.X, self.y, self.loss, self.ridge, self.l1 = X, y, loss, ridge, l1
        share, l1_norm = SquaredNorm(ridge / samples), L1(l1)
        self.f = SampleLosses(X, y, loss, last=(l1_norm,) if l1 else ())
        self.h = Repeated(share, samples if ridge else 0)
        # The terms and the kernel must go on agreeing.
        for term in (share, l1_norm):
            term.freeze()
        self.freeze("X", "y", "loss", "ridge", "l1", "f", "h", "shape")

    def objective(self, x: Array) -> float:
        penalty = self.ridge / 2 * np.vdot(x, x) + self.l1 * np.abs(x).sum()
        return self.loss.total(self.X @ x, self.y) + float(penalty)

    @property
    def ordered_terms(self) -> int:
        return len(self.y)

    def incremental_pass(self, x: Array, alpha: float, order: Indices | None) -> Array:
        x = self._kernel.take(x, alpha, order)
        for term in self.f.last:
            x = term.prox(x, alpha)
        return x

    def in_bulk(self) -> tuple[Sequence[object], Sequence[SmoothTerm]]:
        from ipgm.linear_model.bulk import bulk_terms

        return bulk_terms(self)

    def __getstate__(self) -> dict[str, object]:
        """The kernel's views of `X` would be stored as a second copy."""
        return {name: value for name, value in vars(self).items() if name != "_kernel"}

    @cached_property
    def _kernel(self) -> Kernel:
        from ipgm.linear_model.kernel import Kernel

        return Kernel(self.X, self.y, self.loss, self.ridge / len(self.y))
