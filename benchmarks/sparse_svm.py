"""`accuracy=1e-4` on a sparse SVM beside `LinearSVC`: CPU time with set-up, and peak memory.

Each solver runs in a process of its own, and the memory is that of the whole process.
"""

import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
from scipy import sparse

import ipgm
from benchmarks.timing import duration, header, peak_of_the_process, require_close, row
from ipgm.arrays import Array

SAMPLES, FEATURES, NONZEROS = 10_000, 20_000, 50
ACCURACY = 1e-4

Solver = Callable[[sparse.csr_array, Array], Array]


def samples(like_words: bool) -> tuple[sparse.csr_array, Array]:
    """Gaussian entries in any columns, or counts of words whose frequencies follow Zipf's law."""
    rng = np.random.default_rng(0)
    frequencies = 1 / np.arange(1, FEATURES + 1) if like_words else np.ones(FEATURES)
    rows = np.repeat(np.arange(SAMPLES, dtype=np.int32), NONZEROS)
    columns = rng.choice(FEATURES, rows.size, p=frequencies / frequencies.sum()).astype(np.int32)
    entries = np.ones(rows.size) if like_words else rng.standard_normal(rows.size)
    X = sparse.csr_array((entries, (rows, columns)), (SAMPLES, FEATURES))
    scores = X @ rng.standard_normal(FEATURES)
    scores += 0.3 * scores.std() * rng.standard_normal(SAMPLES)
    return X, np.where(scores > np.median(scores), 1.0, -1.0)


def converged(problem: ipgm.Problem) -> Array:
    result = ipgm.solve(problem, accuracy=ACCURACY)
    if result.status != "converged":
        raise SystemExit(result.message)
    return result.x


def linear_model(X: sparse.csr_array, y: Array) -> Array:
    return converged(ipgm.linear_model_problem(X, y))


def list_of_hinges(X: sparse.csr_array, y: Array) -> Array:
    losses = [ipgm.Hinge(X[[i]], label) for i, label in enumerate(y)]
    return converged(ipgm.Problem(losses, ipgm.SquaredNorm()))


def linear_svc(X: sparse.csr_array, y: Array) -> Array:
    from sklearn.svm import LinearSVC

    machine = LinearSVC(loss="hinge", fit_intercept=False, max_iter=100_000, random_state=0)
    return np.ravel(machine.fit(X, y).coef_)


def measure(solver: Solver, like_words: bool) -> tuple[Array, float, str]:
    X, y = samples(like_words)
    both_classes = [int(y.argmin()), int(y.argmax())]
    solver(X[both_classes], y[both_classes])  # so that imports are not timed
    began = time.process_time()
    x = solver(X, y)
    return x, time.process_time() - began, peak_of_the_process()


def main() -> None:
    solvers = {
        "LinearSVC": linear_svc,
        "linear_model_problem": linear_model,
        "A list of Hinge": list_of_hinges,
    }
    for like_words in (False, True):
        problem = ipgm.linear_model_problem(*samples(like_words))
        header("Word counts" if like_words else "Gaussian", "CPU time", "Peak MB", "Objective")
        answers = []
        for name, solver in solvers.items():
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                x, seconds, megabytes = fresh.submit(measure, solver, like_words).result()
            row(name, duration(seconds), megabytes, f"{problem.objective(x):.4f}")
            answers.append(x)
            distance = np.linalg.norm(x - answers[0]) / (1 + np.linalg.norm(x))
            require_close(name, float(distance), ACCURACY)
