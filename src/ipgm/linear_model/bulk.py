"""The problem as `accuracy` takes it."""

from collections.abc import Sequence
from typing import Protocol

from ipgm.linear_model.losses import Loss
from ipgm.linear_model.terms import SampleLosses
from ipgm.terms.protocols import ProxTerm, SmoothTerm
from ipgm.terms.smooth import SquaredNorm


class LinearModel(Protocol):
    """What is read of a `LinearModelProblem`, whose module imports this one."""

    @property
    def f(self) -> SampleLosses: ...

    @property
    def loss(self) -> Loss: ...

    @property
    def ridge(self) -> float: ...

    @property
    def l1(self) -> float: ...


def bulk_terms(problem: LinearModel) -> tuple[Sequence[ProxTerm], Sequence[SmoothTerm]]:
    """`f` and `h`, with the shares of the ridge joined."""
    return problem.f, [SquaredNorm(problem.ridge)]
