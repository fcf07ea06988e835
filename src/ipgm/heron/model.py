"""The Heron problem as a `Problem`."""

from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ipgm.arrays import Array, as_number
from ipgm.engine import Stepper
from ipgm.heron.sites import Sites
from ipgm.methods import ipgm
from ipgm.orders import Indices
from ipgm.problem import Problem, copy_with
from ipgm.terms.adapters import require
from ipgm.terms.frozen import Freezable, FrozenList
from ipgm.terms.protocols import ConvexSet, LipschitzTerm, ProxTerm, SmoothTerm
from ipgm.terms.prox import Distance
from ipgm.terms.sets import Ball, Box
from ipgm.terms.smooth import LeastSquares, SquaredNorm

if TYPE_CHECKING:  # these load Numba and SciPy, which not every run needs
    from ipgm.heron.kernel import Pass
    from ipgm.heron.packing import Packed
    from ipgm.heron.piece import SiteDistances

_MOST_LISTED = 1000  # sites that a run keeps as an object each, in case its method calls `f[i]`
_FEWEST_SPARED = 5000  # entries of `A` that its factor must spare, to save a microsecond or so
# These suit one CPU and one kernel, so a pickle leaves them out.
_CACHES = ("_packed", "_pass", "_factored_g")


def heron_problem(
    targets: Iterable[ConvexSet] | Sites,
    A: ArrayLike | None = None,
    y: ArrayLike | None = None,
    ridge: float = 1.0,
) -> Problem:
    """The generalized Heron problem: find the point that is nearest to a number of sets.

    Minimise `sum_i dist(x, targets[i]) + ridge/2 |x|^2` over the minimisers of `|A x - y|`.

    Parameters
    ----------
    targets : iterable of sets, or Sites
        The sets, such as `Ball` and `Box`. For thousands of them, `Sites` is much lighter.
    A : array_like, optional
        The matrix of the constraint. Without it, nothing constrains `x`.
    y : array_like, optional
        The right-hand side, which is zero by default. `A x = y` need not have a solution.
    ridge : float, default 1
        The weight of the ridge. The paper has 1; with 0, only the distances count.

    Returns
    -------
    Problem
        If all targets are balls or boxes, Algorithm 1 and `ipgm.methods.incremental_pass` run on a
        compiled kernel. That works on its own copy of the data, so the problem and its targets can
        no longer be changed.

    References
    ----------
    N. Petrot and N. Nimana, "Incremental proximal gradient scheme with penalization for constrained
    composite convex optimization problems", arXiv:1909.05060.

    Examples
    --------
    The point of the line `x[1] = 0` that is nearest to two discs:

    >>> import ipgm
    >>> discs = [ipgm.Ball([0, 2], 1), ipgm.Ball([6, 4], 1)]
    >>> problem = ipgm.heron_problem(discs, A=[[0, 1]], y=[0], ridge=0)
    >>> ipgm.solve(problem, accuracy=1e-6).x.round(3) + 0
    array([2., 0.])
    """
    ridge = as_number(ridge, "ridge")
    if A is None and y is not None:
        raise ValueError("y is given without A")
    g = None if A is None else LeastSquares(A, y)
    if isinstance(targets, Sites):
        return HeronProblem(targets, g, ridge)

    targets = list(targets)
    if not targets:
        raise ValueError("there are no targets")
    for i, target in enumerate(targets):
        require(target, f"targets[{i}]", "project")
    problem = Problem([Distance(target) for target in targets], _shares(ridge, len(targets)), g)
    shape = problem.shape or ()
    simple = [t for t in targets if type(t) is Ball or type(t) is Box]
    if len(shape) != 1 or len(simple) < len(targets):
        return problem
    return HeronProblem(Sites.of(simple, shape[0]), g, ridge, problem.f)


class HeronProblem(Freezable, Problem):
    """`terms` are the sites as Python objects, where they exist already."""

    def __init__(
        self,
        sites: Sites,
        g: LeastSquares | None,
        ridge: float,
        terms: Sequence[ProxTerm] | None = None,
    ) -> None:
        n = sites.lower.shape[1]
        if g is not None and g.shape != (n,):
            raise ValueError(f"A has {g.shape[0]} columns, but the sites have {n} coordinates")
        super().__init__(g=g, shape=n)
        self.sites, self.ridge = sites, ridge
        self.f, self.h = terms or sites, _shares(ridge, len(sites))
        self._freeze_data()

    def _freeze_data(self) -> None:
        """The terms, the sites and the kernel each hold the data, and must go on agreeing."""
        listed = () if self.f is self.sites else FrozenList(self.f)
        vars(self).update(f=listed or self.sites, h=FrozenList(self.h))
        self.freeze("sites", "ridge", "f", "h", "g")
        for term in (*listed, *self.h[:1]):  # the shares of the ridge are one object
            if isinstance(term, Freezable):
                term.freeze()

    def objective(self, x: Array) -> float:
        return self.sites.total_distance(x) + self.ridge / 2 * float(np.vdot(x, x))

    def incremental_pass(self, x: Array, alpha: float, order: Indices | None) -> Array:
        return self._pass(x, alpha, order)

    def with_fast_terms(self, exact: bool) -> Problem:
        f = FrozenList(self.f) if len(self.f) <= _MOST_LISTED else self.f
        if not exact:
            return copy_with(self, f=f, g=self._factored_g, incremental_pass=self.incremental_pass)
        twin = copy_with(self, f=f)  # the factor and the compiled pass both round differently
        return copy_with(twin, incremental_pass=partial(Problem.incremental_pass, twin))

    def in_bulk(self) -> tuple[Sequence["SiteDistances"], Sequence[SmoothTerm]]:
        from ipgm.heron.piece import SiteDistances

        f = [SiteDistances(self.sites)] if self.sites.weight.any() else []
        return f, [SquaredNorm(self.ridge)]

    def kernel(self, method: object, threads: int) -> Stepper | None:
        if type(method) is not ipgm.Method or self._packed is None:
            return None
        from ipgm.heron.kernel import Kernel

        return Kernel(method, self._packed, self.sites.lower.shape[1], self.ridge, self.g.lipschitz)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name not in _CACHES}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        vars(self).pop("_packed", None)  # earlier releases stored them
        self._freeze_data()

    @cached_property
    def _packed(self) -> "Packed | None":
        """The data as the kernel wants it, kept for further runs; None if `A` is not dense."""
        from ipgm.heron.packing import pack

        if not isinstance(self.g, LeastSquares):
            return self._pass.packed
        return pack(self.sites, self.g.A, self.g.y) if isinstance(self.g.A, np.ndarray) else None

    @cached_property
    def _pass(self) -> "Pass":
        from ipgm.heron.kernel import Pass

        return Pass(self.sites, self.ridge)

    @cached_property
    def _factored_g(self) -> LipschitzTerm:
        """`g`, computed from the `n + 1` rows of the triangular factor of `[A y]` if that pays."""
        g = self.g
        if not isinstance(g, LeastSquares) or not isinstance(g.A, np.ndarray):
            return g
        rows, n = g.A.shape
        if rows < 2 * n or (rows - n) * n < _FEWEST_SPARED:
            return g
        factor = np.asarray(np.linalg.qr(np.column_stack([g.A, g.y]), mode="r"))
        short = LeastSquares(factor[:, :n], factor[:, n])
        return copy_with(g, value=short.value, gradient=short.gradient)


def _shares(ridge: float, m: int) -> tuple[SquaredNorm, ...]:
    """The paper gives each of the `m` terms an equal share of the ridge."""
    return (SquaredNorm(ridge / m),) * m if ridge else ()
