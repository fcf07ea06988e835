"""The samples as terms, for methods that take them one by one in Python."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, overload

import numpy as np
from numpy.typing import NDArray

from ipgm.arrays import Array
from ipgm.linear_model.losses import Loss, prox_move
from ipgm.terms.protocols import ProxTerm

if TYPE_CHECKING:
    from ipgm.linear_model.samples import Rows


@dataclass(frozen=True, eq=False)
class SampleLoss:
    """`loss(row . x, target)`, for a row that has `values` in its `columns` and zero elsewhere."""

    loss: Loss
    columns: NDArray[np.int32] | slice
    values: Array
    target: float

    def value(self, x: Array) -> float:
        return self.loss.total(self._prediction(x), self.target)

    def prox(self, x: Array, step: float) -> Array:
        loss, length2 = self.loss, float(self.values @ self.values)
        p = self._prediction(x)
        move = prox_move(loss.kind, loss.delta, p, self.target, length2, step * loss.weight)
        return self._plus_row(x, move)

    def subgradient(self, x: Array) -> Array:
        return self._plus_row(np.zeros(len(x)), self.loss.slope(self._prediction(x), self.target))

    def _prediction(self, x: Array) -> float:
        return float(self.values @ x[self.columns])

    def _plus_row(self, x: Array, factor: float) -> Array:
        moved = np.array(x, dtype=np.float64)
        moved[self.columns] += factor * self.values
        return moved


@dataclass(frozen=True, eq=False)
class SampleLosses(Sequence[ProxTerm]):
    """A term for each row of `X`, made when it is asked for, and then the `last` terms."""

    X: Rows
    y: Array
    loss: Loss
    last: tuple[ProxTerm, ...]

    def __len__(self) -> int:
        return len(self.y) + len(self.last)

    @overload
    def __getitem__(self, i: int) -> ProxTerm: ...

    @overload
    def __getitem__(self, i: slice) -> list[ProxTerm]: ...

    def __getitem__(self, i: int | slice) -> ProxTerm | list[ProxTerm]:
        chosen = range(len(self))[i]
        return list(map(self._term, chosen)) if isinstance(chosen, range) else self._term(chosen)

    def _term(self, i: int) -> ProxTerm:
        X, y = self.X, self.y
        if i >= len(y):
            return self.last[i - len(y)]
        if isinstance(X, np.ndarray):
            return SampleLoss(self.loss, slice(None), X[i], float(y[i]))
        row = slice(X.indptr[i], X.indptr[i + 1])
        return SampleLoss(self.loss, X.indices[row], X.data[row], float(y[i]))
