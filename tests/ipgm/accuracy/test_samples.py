"""`accuracy` on sums of one loss for each sample: real, unscaled data, and sparse data."""

import pickle
import tracemalloc

import cvxpy as cp
import numpy as np
import pytest
from accuracy.mixed_problems import referee
from scipy import sparse
from sklearn import datasets

import ipgm

WEIGHT, RIDGE, DELTA = 0.5, 2.0, 20.0
LOSSES = {
    "hinge": lambda p, y: cp.sum(cp.pos(1 - cp.multiply(y, p))),
    "logistic": lambda p, y: cp.sum(cp.logistic(-cp.multiply(y, p))),
    "squared": lambda p, y: cp.sum_squares(p - y) / 2,
    "huber": lambda p, y: cp.sum(cp.huber(p - y, DELTA)) / 2,
    "absolute": lambda p, y: cp.norm1(p - y),
}


def raw_data(loss):
    """Columns in their own units, which lie up to 1e6 apart, and one for the intercept."""
    if loss in ("hinge", "logistic"):
        X, y = datasets.load_breast_cancer(return_X_y=True)
        y = 2.0 * y - 1
    else:
        X, y = datasets.load_diabetes(return_X_y=True, scaled=False)
    return np.column_stack([X, np.ones(len(X))]), y


def sparse_data(samples, features, nonzeros):
    rng = np.random.default_rng(0)
    shape, density = (samples, features), nonzeros / features
    X = sparse.random_array(shape, density=density, format="csr", rng=rng)
    noisy = X @ rng.standard_normal(features) + rng.standard_normal(samples)
    return X, np.where(noisy > 0, 1.0, -1.0)


def model(X, y, loss, **more):
    delta = DELTA if loss == "huber" else None
    return ipgm.linear_model_problem(X, y, loss, WEIGHT, RIDGE, delta=delta, **more)


def hinges(X, y):
    losses = [ipgm.Hinge(X[[i]], label, WEIGHT) for i, label in enumerate(y)]
    return ipgm.Problem(losses, ipgm.SquaredNorm(RIDGE))


def expected(X, y, loss, l1=0.0, constraints=lambda u: []):
    u = cp.Variable(X.shape[1])
    cost = WEIGHT * LOSSES[loss](X @ u, y) + RIDGE / 2 * cp.sum_squares(u) + l1 * cp.norm1(u)
    return referee(u, cost / len(y), constraints(u))


def assert_solves(problem, solution):
    result = ipgm.solve(problem, accuracy=1e-4)
    assert result.status == "converged"
    assert np.linalg.norm(result.x - solution) <= 1e-4 * (1 + np.linalg.norm(solution))


@pytest.mark.parametrize("constrained", [False, True])
@pytest.mark.parametrize("loss", LOSSES)
def test_every_loss_on_raw_data(loss, constrained, monkeypatch):
    X, y = raw_data(loss)
    if constrained:
        more = {"l1": 3.0, "g": ipgm.LeastSquares(np.ones((1, X.shape[1])), [1])}
        solution = expected(X, y, loss, 3.0, lambda u: [cp.sum(u) == 1])
    else:
        more, solution = {}, expected(X, y, loss)
    assert_solves(model(X, y, loss, **more), solution)
    assert_solves(model(sparse.csr_array(X), y, loss, **more), solution)
    monkeypatch.setattr("ipgm.accuracy.scales._MOST_WRITTEN_OUT", 0)  # as if it were large
    assert_solves(model(sparse.csr_array(X), y, loss, **more), solution)


@pytest.mark.parametrize("loss", LOSSES)
@pytest.mark.parametrize("most_rows", [10, 1000])
def test_every_loss_on_wide_sparse_data(loss, most_rows, monkeypatch):
    monkeypatch.setattr("ipgm.accuracy.large._MOST_FACTORISED_ROWS", most_rows)
    X, y = sparse_data(100, 400, 10)
    assert_solves(model(X, y, loss, l1=0.1), expected(X, y, loss, 0.1))


def test_a_list_may_mix_sparse_and_dense_hinges():
    X, y = sparse_data(100, 400, 10)
    rows = [X[[i]] if i % 3 else X[[i]].toarray()[0] for i in range(len(y))]
    losses = [ipgm.Hinge(row, label, WEIGHT) for row, label in zip(rows, y, strict=True)]
    problem = pickle.loads(pickle.dumps(ipgm.Problem(losses, ipgm.SquaredNorm(RIDGE))))
    assert_solves(problem, expected(X, y, "hinge"))


def test_a_loss_without_weight_leaves_the_ridge():
    problem = ipgm.linear_model_problem([[1, 2]], [1], weight=0, g=ipgm.LeastSquares([[1, 1]], [2]))
    assert_solves(problem, np.ones(2))


@pytest.mark.parametrize(
    ("build", "shape"),
    [
        (hinges, (400, 20_000)),
        (lambda X, y: model(X, y, "hinge"), (400, 20_000)),
        (lambda X, y: model(X, y, "logistic"), (32_000, 250)),
    ],
)
def test_sparse_data_stay_sparse(build, shape):
    X, y = sparse_data(*shape, nonzeros=3)
    ipgm.solve(build(X[:2], y[:2]), accuracy=1e-4)  # so that imports do not count
    tracemalloc.start()
    try:
        result = ipgm.solve(build(X, y), accuracy=1e-4)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert result.status == "converged"
    assert peak < 20e6  # written out, X alone takes 64 MB
