"""Checking the samples, and making the one copy of them that a problem keeps."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from ipgm.arrays import Array, as_array

if TYPE_CHECKING:  # SciPy is slow to import, and dense problems do without it
    from pandas import DataFrame
    from scipy import sparse

    #: What a user may pass as `X`, and what `as_rows` makes of it.
    RowsLike: TypeAlias = ArrayLike | sparse.sparray | sparse.spmatrix
    Rows: TypeAlias = Array | sparse.csr_array

_LARGEST_INDEX = np.iinfo(np.int32).max


def as_rows(X: RowsLike) -> Rows:
    """A float64 copy: C-ordered, or CSR with each row's columns sorted and distinct."""
    if _has_sparse_columns(X):
        X = _frame_as_sparse(X)
    rows = _as_csr(X) if hasattr(X, "tocsr") else as_array(X, "X", 2)
    if 0 in rows.shape:
        raise ValueError(f"X is empty: it has shape {rows.shape}")
    return rows


def _has_sparse_columns(X: object) -> TypeGuard[DataFrame]:
    return hasattr(X, "columns") and any(map(_omits_zeros, getattr(X, "dtypes", ())))


def _omits_zeros(dtype: object) -> bool:
    """A sparse column of pandas may leave out any value, such as NaN."""
    return getattr(dtype, "fill_value", None) == 0


def _frame_as_sparse(frame: DataFrame) -> sparse.csr_array:
    """Its other columns may be dense, as they are beside those of `get_dummies(sparse=True)`."""
    from scipy.sparse import csc_array, csr_array, hstack

    is_sparse = np.array([_omits_zeros(dtype) for dtype in frame.dtypes])
    dense_part = csc_array(as_array(frame.loc[:, ~is_sparse], "X"))
    joined = hstack([dense_part, frame.loc[:, is_sparse].sparse.to_coo()], format="csc")
    places = np.concatenate([np.flatnonzero(~is_sparse), np.flatnonzero(is_sparse)])
    return csr_array(joined[:, np.argsort(places)])


def _as_csr(X: sparse.sparray | sparse.spmatrix) -> sparse.csr_array:
    from scipy.sparse import csr_array

    if X.ndim != 2:
        raise ValueError(f"X must be 2-dimensional, but has shape {X.shape}")
    if X.shape[1] > _LARGEST_INDEX:
        raise ValueError(f"X has {X.shape[1]} columns, but at most {_LARGEST_INDEX} are possible")
    given = csr_array(X)  # which shares the user's arrays, if they are CSR already
    try:
        given.check_format()  # the kernel checks no bounds
    except ValueError as error:
        raise ValueError(f"X is not a valid sparse matrix: {error}") from None
    index = np.int32 if given.nnz <= _LARGEST_INDEX else np.int64
    arrays = as_array(given.data, "X"), given.indices.astype(index), given.indptr.astype(index)
    rows = csr_array(arrays, shape=given.shape)
    rows.sum_duplicates()
    return rows


def as_targets(y: ArrayLike, samples: int, loss: str) -> Array:
    """One target for each sample: a label of -1 or 1 if the loss classifies."""
    targets = as_array(y, "y", 1)
    if len(targets) != samples:
        raise ValueError(f"X has {samples} rows, but y has {len(targets)} entries")
    if loss in ("hinge", "logistic") and (others := np.flatnonzero(np.abs(targets) != 1)).size:
        advice = ". For labels 0 and 1, pass 2 * y - 1" if np.isin(targets, (0, 1)).all() else ""
        raise ValueError(
            f"the {loss} loss takes the labels -1 and 1, "
            f"but entry {others[0]} of y is {targets[others[0]]:g}{advice}"
        )
    return targets
