"""Regression on real data: of the best fits to a few samples, the one of least elastic-net norm."""

from pathlib import Path

import numpy as np

import ipgm
from ipgm_paper.comparison.datasets import read_samples
from ipgm_paper.comparison.problems import Instance


def draw(
    rng: np.random.Generator,
    data: Path | str | None = None,
    target: str | None = None,
    rows: int | None = None,
    products: int = 0,
    l1: float = 0.1,
    ridge: float = 0.1,
    decimal: str | None = None,
) -> Instance:
    """Minimise `l1 |x|_1 + ridge/2 |x|^2` over the minimisers of `|A x - y|`, from zero.

    Each row of `A` is a random sample, and `y` holds their targets. Each feature, and the target,
    is divided by its greatest magnitude in the whole data set. Nothing is centred or whitened, so
    `A` is as ill-conditioned as the data.

    Parameters
    ----------
    data : path, optional
        A CSV or LIBSVM file. By default, scikit-learn's 1,797 handwritten digits: 64 pixels each,
        with the digit as the target.
    target : str, optional
        The heading of a CSV file's column of targets. By default it is the last column.
    rows : int, optional
        How many samples an instance has. By default, half as many as there are unknowns: with more
        samples than unknowns the best fit is unique as a rule, and `F` has no say.
    products : int
        How many further unknowns to add. Each weighs the product of two random features.
    l1, ridge : float
        The two weights in `F`. The second must be positive, so that the solution is unique.
    decimal : {"point", "comma"}, optional
        The decimal mark, for a CSV file that leaves it in doubt.
    """
    if ridge <= 0:
        raise ValueError(f"ridge must be positive, but is {ridge}")
    features, targets = read_samples(None if data is None else Path(data), target, decimal)
    samples, columns = features.shape
    if rows is None:
        rows = min(max((columns + products) // 2, 1), samples)
    if not 1 <= rows <= samples:
        raise ValueError(f"rows must be from 1 to the {samples} samples of the data, but is {rows}")
    chosen = rng.choice(samples, rows, replace=False)
    A = features[chosen].toarray() / _nonzero(abs(features).max(axis=0).toarray().ravel())
    y = targets[chosen] / _nonzero(np.abs(targets).max())
    first, second = rng.integers(columns, size=(2, products))
    A = np.column_stack([A, A[:, first] * A[:, second]])

    def solution() -> np.ndarray:
        from ipgm_paper.experiments import referee

        return referee.least_elastic_net(A, y, l1 / ridge)

    problem = ipgm.Problem(ipgm.L1(l1), ipgm.SquaredNorm(ridge), ipgm.LeastSquares(A, y))
    return Instance(problem, np.zeros(A.shape[1]), solution)


def _nonzero(sizes: np.ndarray) -> np.ndarray:
    return np.where(sizes > 0, sizes, 1.0)
