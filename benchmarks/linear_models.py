"""Ten passes over an SVM's samples, beside scikit-learn's `SGDClassifier`, and at larger sizes."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import sparse
from sklearn.linear_model import SGDClassifier
from threadpoolctl import threadpool_limits

import ipgm
from benchmarks.scaling import peak_megabytes
from benchmarks.timing import duration, header, row, side_by_side
from ipgm.arrays import Array

Data = tuple[Array | sparse.csr_array, Array]

PASSES = 10
SAMPLES = 100_000
ENTRIES_A_ROW = 50
SPARSE_FEATURES = 20_000
RIDGE_A_SAMPLE = 1e-4  # SGDClassifier's default `alpha`
NOISE = 0.3  # of the scores that give the labels; their signal has a standard deviation near 1


def labelled(X: Array | sparse.csr_array, random: np.random.Generator) -> Data:
    scores = X @ random.standard_normal(X.shape[1]) + NOISE * random.standard_normal(X.shape[0])
    return X, np.where(scores > 0, 1.0, -1.0)


def dense_data(samples: int) -> Data:
    """Gaussian rows of a length near 1."""
    random = np.random.default_rng(0)
    return labelled(random.normal(0, ENTRIES_A_ROW**-0.5, (samples, ENTRIES_A_ROW)), random)


def sparse_data(samples: int) -> Data:
    """The same rows, with each entry at a random place in its own fiftieth of the columns."""
    random = np.random.default_rng(0)
    values = random.normal(0, ENTRIES_A_ROW**-0.5, (samples, ENTRIES_A_ROW))
    band = SPARSE_FEATURES // ENTRIES_A_ROW
    columns = random.integers(band, size=values.shape, dtype=np.int32)
    columns += np.arange(0, SPARSE_FEATURES, band, dtype=np.int32)
    starts = np.arange(0, values.size + 1, ENTRIES_A_ROW, dtype=np.int32)
    X = sparse.csr_array((values.ravel(), columns.ravel(), starts), (samples, SPARSE_FEATURES))
    return labelled(X, random)


KINDS: dict[str, Callable[[int], Data]] = {"Dense": dense_data, "Sparse": sparse_data}


def svm(data: Data) -> ipgm.Problem:
    return ipgm.linear_model_problem(*data, ridge=RIDGE_A_SAMPLE * len(data[1]))


def by_ipgm(data: Data, order: str, a: float = 1.0) -> Array:
    return ipgm.solve(svm(data), a=a, order=order, tol=None, max_iter=PASSES).x


def by_sgd(data: Data, order: str) -> Array:
    model = SGDClassifier(
        alpha=RIDGE_A_SAMPLE,
        fit_intercept=False,
        max_iter=PASSES,
        tol=None,
        shuffle=order == "shuffled",
        random_state=0,
    )
    return model.fit(*data).coef_.ravel()


def beside_sgd() -> None:
    header("Data, order", "IPGM", "SGDClassifier", "Speed-up", "F, a = 1", "F, a = 0.1", "F, SGD")
    for kind, make in KINDS.items():
        data = make(SAMPLES)
        objective = svm(data).objective
        for order in ("cyclic", "shuffled"):
            ours, theirs = partial(by_ipgm, data, order), partial(by_sgd, data, order)
            seconds, their_seconds = side_by_side(ours, theirs)
            points = ours(), ours(a=0.1), theirs()  # 0.1 is 1 / ridge, which gives SGD's steps
            row(
                f"{kind}, {order}",
                duration(seconds),
                duration(their_seconds),
                f"{their_seconds / seconds:.1f}x",
                *(f"{objective(x):,.0f}" for x in points),
            )


def growth() -> None:
    header("Data, shuffled", "Samples", "Time", "For a term", "X", "Peak memory, with the copy")
    for kind, make in KINDS.items():
        for samples in (SAMPLES // 10, SAMPLES, 10 * SAMPLES):
            X, y = make(samples)
            task = partial(by_ipgm, (X, y), "shuffled")
            (seconds,) = side_by_side(task, rounds=3)
            arrays = [X] if isinstance(X, np.ndarray) else [X.data, X.indices, X.indptr]
            row(
                kind,
                f"{samples:,}",
                duration(seconds),
                duration(seconds / (PASSES * samples)),
                f"{sum(array.nbytes for array in arrays) / 1e6:.3g} MB",
                f"{peak_megabytes(task):.3g} MB",
            )


def main() -> None:
    with threadpool_limits(1):
        beside_sgd()
        growth()


if __name__ == "__main__":
    main()
