"""The compiled pass equals a plain loop, whose prox is found from the losses' slopes alone."""

import pickle

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import brentq
from scipy.special import expit, huber
from sklearn.datasets import load_breast_cancer, load_diabetes

import ipgm
from ipgm.methods import NotApplicable, incremental_pass
from ipgm.orders import ORDERS, each_order
from ipgm.resuming import digest_of

DELTA = 0.7
VALUES = {
    "hinge": lambda p, y: np.maximum(0, 1 - y * p),
    "logistic": lambda p, y: np.log1p(np.exp(-y * p)),
    "squared": lambda p, y: (p - y) ** 2 / 2,
    "huber": lambda p, y: huber(DELTA, p - y),
    "absolute": lambda p, y: abs(p - y),
}
SLOPES = {
    "hinge": lambda p, y: -y if y * p < 1 else 0.0,
    "logistic": lambda p, y: -y * expit(-y * p),
    "squared": lambda p, y: p - y,
    "huber": lambda p, y: np.clip(p - y, -DELTA, DELTA),
    "absolute": lambda p, y: np.sign(p - y),
}
FORMS = [np.array, sparse.csr_array]
every_loss = pytest.mark.parametrize("loss", SLOPES)
both_forms = pytest.mark.parametrize("form", FORMS)


def samples(loss, count=30, features=11):
    """Half of the entries are zero, as are a whole row and a whole column."""
    random = np.random.default_rng(0)
    X = random.standard_normal((count, features)) * (random.random((count, features)) < 0.5)
    X[3] = X[:, 2] = 0
    y = 2 * random.standard_normal(count)
    return X, np.sign(y) if loss in ("hinge", "logistic") else y


def model(X, y, loss, **weights):
    return ipgm.linear_model_problem(
        X, y, loss, delta=DELTA if loss == "huber" else None, **weights
    )


def plain_prox(loss, row, y, x, step):
    """`x + t row`, where `t + step slope` changes its sign."""
    p, length2 = row @ x, row @ row
    bound = 2 * step * abs(SLOPES[loss](p, y))
    if not bound:
        return x

    def residual(t):
        return t + step * SLOPES[loss](p + t * length2, y)

    return x + row * brentq(residual, -bound, bound, xtol=1e-300, rtol=1e-15, maxiter=5000)


def plain_pass(X, y, loss, x, alpha, order=None, weight=1.0, ridge=1.0, l1=0.0):
    for i in range(len(y)) if order is None else order:
        x = x - alpha * ridge / len(y) * x
        x = plain_prox(loss, X[i], y[i], x, alpha * weight)
    return np.sign(x) * np.maximum(abs(x) - alpha * l1, 0)


def assert_close(x, expected, tolerance=1e-12):
    assert np.linalg.norm(x - expected) <= tolerance * np.linalg.norm(expected)


@every_loss
@both_forms
@pytest.mark.parametrize("order", ORDERS)
def test_a_run_equals_the_plain_loop(loss, form, order):
    X, y = samples(loss)
    weights = {"weight": 0.8, "ridge": 3.0, "l1": 0.2}
    plane = np.ones(11)
    problem = model(form(X), y, loss, g=ipgm.LeastSquares([plane], [1]), **weights)
    result = ipgm.solve(problem, a=0.9, b=1.5, order=order, seed=4, tol=None, max_iter=3)

    x, orders = np.zeros(11), each_order(order, 4, len(y), 1)
    for k in (1, 2, 3):
        x = x - 0.9 * 1.5 / 11 * (plane @ x - 1) * plane
        x = plain_pass(X, y, loss, x, 0.9 / k, next(orders), **weights)
    assert_close(result.x, x)
    losses = VALUES[loss](X @ x, y).sum()
    assert result.objective == pytest.approx(0.8 * losses + 1.5 * x @ x + 0.2 * abs(x).sum())


@every_loss
@both_forms
def test_a_pass_over_real_unscaled_data_equals_the_plain_loop(loss, form):
    if loss in ("hinge", "logistic"):
        X, y = load_breast_cancer(return_X_y=True)  # entries from 0 to 4,254
        X, y = X[:80], 2.0 * y[:80] - 1
    else:
        X, y = (part[:80] for part in load_diabetes(return_X_y=True, scaled=False))
    start = np.ones(X.shape[1])
    moved = incremental_pass(model(form(X), y, loss), start, 1.0)
    assert_close(moved, plain_pass(X, y, loss, start, 1.0), 1e-11)
    assert (start == 1).all()


@pytest.mark.parametrize("margin", [-1e9, -800, -30, -1, 0, 1e-9, 5, 40, 800])
def test_the_logistic_prox_is_exact_at_any_scale(margin):
    problem = ipgm.linear_model_problem([[1.0]], [1], "logistic", ridge=0)
    start = np.array([float(margin)])
    for step in 10.0 ** np.arange(-12, 30, 3):
        expected = plain_prox("logistic", np.ones(1), 1, start, step)
        error = abs(incremental_pass(problem, start, step) - expected)
        assert error <= 1e-14 * (abs(start) + abs(expected))


@both_forms
@pytest.mark.parametrize("shrink", [0.9, 1 - 1e-15, 1.0, 1.9])
def test_the_running_scale_never_underflows(form, shrink):
    X, y = samples("squared", count=400)  # 0.1^400 is no float
    ridge, start = shrink * 400, np.ones(11)
    moved = incremental_pass(model(form(X), y, "squared", ridge=ridge), start, 1.0)
    assert_close(moved, plain_pass(X, y, "squared", start, 1.0, ridge=ridge))


def test_the_running_scale_never_overflows():
    problem = ipgm.linear_model_problem(np.zeros((400, 1)), np.ones(400), ridge=11 * 400)
    assert incremental_pass(problem, np.array([1e-300]), 1.0) == pytest.approx(1e100)


@both_forms
@pytest.mark.parametrize("order", [[], [29], [5, 5, 0, 29, 5]])
def test_a_users_order_ends_with_the_l1_term(form, order):
    X, y = samples("hinge")
    problem, start = model(form(X), y, "hinge", l1=0.1), np.ones(11)
    expected = plain_pass(X, y, "hinge", start, 0.5, order, l1=0.1)
    assert_close(incremental_pass(problem, start, 0.5, order), expected)


def test_a_pass_refuses_what_the_kernel_would_read_out_of_bounds():
    problem = model(*samples("hinge"), "hinge", l1=0.1)
    with pytest.raises(ValueError, match="order names term 30"):
        incremental_pass(problem, np.zeros(11), 1.0, [30])
    with pytest.raises(ValueError, match=r"x has shape \(10,\)"):
        incremental_pass(problem, np.zeros(10), 1.0)


@every_loss
@both_forms
def test_the_terms_are_those_of_the_pass(loss, form):
    X, y = samples(loss)
    problem = model(form(X), y, loss, weight=0.8, ridge=3.0, l1=0.2)
    by_terms, x = ipgm.Problem(problem.f, problem.h), np.linspace(-1, 1, 11)
    assert (len(problem.f), len(problem.h)) == (31, 30)
    assert by_terms.objective(x) == pytest.approx(problem.objective(x))
    assert_close(incremental_pass(by_terms, x, 0.5), incremental_pass(problem, x, 0.5))
    for term, row, target in zip(problem.f[:30], X, y, strict=True):
        assert_close(term.subgradient(x), 0.8 * SLOPES[loss](row @ x, target) * row)


@pytest.mark.parametrize("method", ["ipgm", "gfbp", "bertsekas", "airg", "bisg", "multipliers"])
def test_a_method_runs_as_on_a_list_of_terms(method):
    X, y = samples("hinge")
    X, y, g = X[4:], y[4:], ipgm.LeastSquares([np.ones(11)], [1])
    problem = ipgm.linear_model_problem(sparse.csr_array(X), y, l1=0.2, g=g)
    hinges = [ipgm.Hinge(target * row) for row, target in zip(X, y, strict=True)]
    listed = ipgm.Problem([*hinges, ipgm.L1(0.2)], [ipgm.SquaredNorm(1 / 26)] * 26, g)
    runs = [ipgm.solve(each, method=method, tol=None, max_iter=4) for each in (problem, listed)]
    assert_close(runs[0].x, runs[1].x)


def test_a_method_for_one_prox_term_is_refused():
    with pytest.raises(NotApplicable, match="one prox term, but the problem has 30"):
        ipgm.solve(model(*samples("hinge"), "hinge"), method="fista")


@both_forms
@pytest.mark.parametrize("options", [*({"order": order} for order in ORDERS), {"method": "airg"}])
def test_a_run_resumed_from_a_pickle_equals_an_unbroken_one(form, options):
    X, y = samples("logistic")
    problem = model(form(X), y, "logistic", l1=0.1)
    begun = ipgm.solve(problem, tol=None, max_iter=3, **options)
    stored_problem, stored = pickle.loads(pickle.dumps((problem, begun)))
    resumed = ipgm.solve(stored_problem, resume=stored, tol=None, max_iter=7)
    assert np.array_equal(resumed.x, ipgm.solve(problem, tol=None, max_iter=7, **options).x)


@both_forms
def test_the_digest_tells_models_apart(form):
    X, y = samples("hinge")
    problems = [
        *(model(form(X), y, loss) for loss in SLOPES),
        *(model(form(X), y, "hinge", **{name: 2}) for name in ("weight", "ridge", "l1")),
        ipgm.linear_model_problem(form(X), y, "huber", delta=2),
        model(form(2 * X), y, "hinge"),
        model(form(X), -y, "hinge"),
    ]
    digests = {digest_of(problem) for problem in problems}
    assert None not in digests and len(digests) == len(problems)


@pytest.mark.parametrize(("method", "is_named"), [("ipgm", False), ("gfbp", True)])
def test_a_step_is_too_long_only_for_what_it_is_taken_on(method, is_named):
    """The second step, 1/2, is too long for the ridge of 10, but not for a share of it."""
    far = ipgm.SquaredDistance(ipgm.Point(np.full(11, 100.0)))
    problem = model(*samples("hinge"), "hinge", ridge=10, g=far)
    result = ipgm.solve(problem, method=method, tol=None, max_iter=2)
    assert ("too long" in result.message) == is_named


def test_a_step_too_long_for_a_share_of_the_ridge_is_named():
    result = ipgm.solve(model(*samples("hinge"), "hinge", ridge=30_000))
    assert result.status == "diverged" and "2/L_h = 0.002 " in result.message
