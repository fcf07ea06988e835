"""The problem as `accuracy` takes it: all the samples' losses as one piece, which shares `X`."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Protocol

import numpy as np

from ipgm.accuracy.pieces import Intervals, Margins, Piece, Residuals
from ipgm.accuracy.scales import of_samples
from ipgm.arrays import Array
from ipgm.linear_model.losses import Loss
from ipgm.linear_model.terms import SampleLosses
from ipgm.terms.protocols import ProxTerm, SmoothTerm
from ipgm.terms.smooth import SquaredNorm

if TYPE_CHECKING:
    from ipgm.linear_model.samples import Rows


class LinearModel(Protocol):
    """What is read of a `LinearModelProblem`, whose module imports this one."""

    @property
    def f(self) -> SampleLosses: ...

    @property
    def ridge(self) -> float: ...


def bulk_terms(problem: LinearModel) -> tuple[list[Piece | ProxTerm], list[SmoothTerm]]:
    """`f` and `h`, with the losses joined, and the shares of the ridge too."""
    f = problem.f
    losses = [of_samples(_joined(f.X, f.y, f.loss))] if f.loss.weight else []
    return [*losses, *f.last], [SquaredNorm(problem.ridge)]


def _joined(X: Rows, y: Array, loss: Loss) -> Piece:
    if loss.name == "hinge":  # for a label of -1 or 1, it is the distance to a half-line
        lower, upper = np.where(y > 0, 1.0, -math.inf), np.where(y > 0, math.inf, -1.0)
        return Intervals(X, lower, upper, loss.weight)
    if loss.name == "absolute":
        return Intervals(X, y, y, loss.weight)
    if loss.name == "logistic":
        return Margins(X, y, loss.weight)
    return Residuals(X, y, loss.weight, loss.delta if loss.name == "huber" else math.inf)
