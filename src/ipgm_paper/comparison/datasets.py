"""Samples for a regression: scikit-learn's digits, or a user's CSV or LIBSVM file.

The readers are imported only when they are used, since the config check imports this module.
"""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

import ipgm

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class Samples(NamedTuple):
    """The features and target of each sample. A LIBSVM file can be too large to be dense."""

    features: "csr_array"
    targets: np.ndarray


def read_samples(
    file: Path | None, target: str | None = None, decimal: str | None = None
) -> Samples:
    """Read a file, or the digits if there is none."""
    from scipy.sparse import csr_array

    if file is not None:
        features, targets = ipgm.read_samples(file, target, decimal=decimal)
    elif target is not None:
        raise ValueError("target names a column of a CSV file, but data is not one")
    else:
        from sklearn.datasets import load_digits

        features, targets = load_digits(return_X_y=True)
    return Samples(csr_array(features, dtype=float), np.asarray(targets, dtype=float))
