"""A pass over the samples, on the compiled loop."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ipgm.arrays import Array
from ipgm.compiled.jit import read_only, require_shape
from ipgm.compiled.simd import aligned_zeros
from ipgm.linear_model.loop import Samples, take_samples
from ipgm.linear_model.losses import Loss
from ipgm.orders import Indices

if TYPE_CHECKING:
    from ipgm.linear_model.samples import Rows


class Kernel:
    """It shares the entries of `X`. `share` is the weight of the ridge in each sample's term."""

    def __init__(self, X: Rows, y: Array, loss: Loss, share: float) -> None:
        self.loss, self.share, self.features = loss, share, X.shape[1]
        if isinstance(X, np.ndarray):
            values, columns, starts = X.ravel(), np.zeros(0, np.int32), np.zeros(0, np.int64)
        else:
            values, columns, starts = X.data, X.indices, X.indptr
        self.samples = Samples(
            read_only(values),
            read_only(columns.astype(np.int32, copy=False).view(np.uint32)),
            read_only(starts.astype(np.int64, copy=False)),
            read_only(y),
        )

    def take(self, x: Array, alpha: float, order: Indices | None) -> Array:
        """The point after these samples' terms, or after all in turn."""
        require_shape(np.asarray(x), (self.features,), "x")
        if order is None:
            order = np.arange(len(self.samples.targets))
        moved = aligned_zeros(self.features)
        moved[:] = x
        loss, step, shrink = self.loss, alpha * self.loss.weight, alpha * self.share
        take_samples(self.samples, order, loss.kind, loss.delta, step, shrink, moved)
        return moved
