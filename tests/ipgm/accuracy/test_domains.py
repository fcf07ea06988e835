"""Terms that are finite on only a part of the space."""

import math

import cvxpy as cp
import numpy as np
import pyproximal
import pytest
from accuracy.mixed_problems import referee
from scipy.special import expit, kl_div, softmax

import ipgm

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

NOT_NEGATIVE = ipgm.SquaredDistance(ipgm.Box(0, np.inf))
ENTROPY = (lambda x: x @ np.log(x), lambda x: np.log(x) + 1)
PRICES = np.array([0.1, 2, 30])
WANTED = np.array([3.0, -1, 2, -0.5])
NEAR = ipgm.SquaredDistance(ipgm.Point(WANTED))


def linear(slopes):
    return lambda x: slopes @ x, lambda x: slopes


def assert_solves(problem, x0, solution):
    """Every iterate must lie in the domain of `h`, too."""
    values = []
    result = ipgm.solve(
        problem,
        x0,
        accuracy=1e-5,
        callback=lambda k, x: values.extend(h.value(x) for h in problem.h),
    )
    assert (result.status, result.message) == ("converged", "")
    assert np.isfinite([*values, result.objective, problem.g.value(result.x)]).all()
    assert np.linalg.norm(result.x - solution) <= 1e-5 * (1 + np.linalg.norm(solution))


def poisson(A, counts):
    return lambda x: (A @ x - counts * np.log(A @ x)).sum(), lambda x: A.T @ (1 - counts / (A @ x))


def best_fit(A, counts, constraints=lambda u: []):
    u, seen = cp.Variable(A.shape[1]), counts > 0
    return referee(u, cp.sum(A @ u) - counts[seen] @ cp.log(A[seen] @ u), constraints(u))


@pytest.mark.parametrize("seed", range(4))
def test_poisson_regression(seed):
    rng = np.random.default_rng(seed)
    A = rng.random((20, 4))
    counts = rng.poisson(A @ [4, 0, 2, 1]) + 1.0
    likelihood, x0, free = poisson(A, counts), np.full(4, 20.0), best_fit(A, counts)
    assert_solves(ipgm.Problem(h=likelihood), x0, free)
    assert_solves(ipgm.Problem(ipgm.L1(), g=(*likelihood, 10)), x0, free)
    bounded = best_fit(A, counts, lambda u: [u >= 0])
    assert_solves(ipgm.Problem(h=likelihood, g=NOT_NEGATIVE), x0, bounded)


class LogBarrier(pyproximal.ProxOperator):
    def __init__(self):
        super().__init__(None, hasgrad=True)

    def __call__(self, x):
        return -np.log(x).sum()

    def grad(self, x):
        return -1 / x

    def prox(self, x, tau):
        return (x + np.sqrt(x * x + 4 * tau)) / 2


BARRIERS = {
    "NaN": (lambda x: -np.log(x).sum(), lambda x: -1 / x),
    "inf": (lambda x: -np.log(x).sum() if x.min() > 0 else np.inf, lambda x: -1 / x),
    "complex": (lambda x: -np.emath.log(x).sum(), lambda x: -1 / x),
    "an error": (lambda x: -sum(map(math.log, x)), lambda x: [-math.exp(-math.log(v)) for v in x]),
    "PyProximal": LogBarrier(),
}


@pytest.mark.parametrize("x0", [[50, 50, 50], [1e-40, 1, 1e-9]])
@pytest.mark.parametrize("sign_of_outside", BARRIERS)
def test_a_log_barrier(sign_of_outside, x0):
    assert_solves(ipgm.Problem(h=[linear(PRICES), BARRIERS[sign_of_outside]]), x0, 1 / PRICES)


def test_a_log_determinant():
    def value(X):
        return np.vdot(S, X) - 2 * np.log(np.linalg.cholesky(X).diagonal()).sum()

    S = np.array([[2, 0.9], [0.9, 1]])
    problem = ipgm.Problem(h=(value, lambda X: S - np.linalg.inv((X + X.T) / 2)))
    assert_solves(problem, 100 * np.eye(2), np.linalg.inv(S))


@pytest.mark.parametrize("n", [3, 300])
@pytest.mark.parametrize(("pole", "power"), [(0, 1), (0, 2), (-3, 1)])
def test_a_formula_that_is_finite_beyond_its_pole(pole, power, n):
    prices = np.resize(PRICES, n)
    term = (lambda x: np.sum((x - pole) ** -power), lambda x: -power * (x - pole) ** (-power - 1))
    solution = pole + (power / prices) ** (1 / (power + 1))
    assert_solves(ipgm.Problem(h=[linear(prices), term]), np.full(n, 10.0), solution)


def test_values_that_do_not_belong_to_the_gradient_show_no_pole():
    assert_solves(ipgm.Problem(h=(lambda x: 0, lambda x: x**3 - WANTED**3)), 10 * WANTED, WANTED)


def test_a_value_that_overflows_marks_no_edge():
    softplus = (lambda x: np.log(1 + np.exp(x)).sum(), expit)
    problem = ipgm.Problem(h=[softplus, linear(np.array([-0.5, -0.75]))])
    result = ipgm.solve(problem, [1000, 0], accuracy=1e-6)
    assert result.status == "converged"
    assert result.x == pytest.approx([0, math.log(3)], abs=1e-5)


def test_equations_whose_nearest_point_lies_outside():
    problem = ipgm.Problem(h=ENTROPY, g=ipgm.LeastSquares([[1, 1, 1]], [1]))
    assert_solves(problem, [9, 1, 1], np.full(3, 1 / 3))
    assert_solves(problem, None, np.full(3, 1 / 3))  # zero is outside, but its projection is not


@pytest.mark.parametrize(
    "g", [ipgm.SquaredDistance(ipgm.Simplex()), ipgm.LeastSquares(np.ones((1, 10)), [1])]
)
def test_probabilities_too_small_to_tell_from_zero(g):
    costs = 10.0 * np.arange(10)
    assert_solves(ipgm.Problem(h=[ENTROPY, linear(costs)], g=g), np.ones(10), softmax(-costs))


@pytest.mark.parametrize("n", [6, 300])
def test_counts_of_zero_put_the_solution_on_the_edge(n):
    counts = np.resize([0.0, 3, 1], n)
    likelihood = (lambda x: kl_div(counts, x).sum(), lambda x: 1 - counts / x)
    assert_solves(ipgm.Problem(h=likelihood, g=NOT_NEGATIVE), np.ones(n), counts)


def test_rays_that_count_nothing():
    A = np.array([[1, 1, 0], [0, 1, 1], [1, 0, 1], [2, 1, 0.0]])
    counts = np.array([0, 4, 2, 0.0])
    solution = best_fit(A, counts, lambda u: [u >= 0])
    assert_solves(ipgm.Problem(h=poisson(A, counts), g=NOT_NEGATIVE), np.ones(3), solution)


def test_a_barrier_hides_no_faint_slope():
    slopes = np.array([1, 1e-12])
    likelihood = (lambda x: slopes @ x - 0 * np.log(x[0]), lambda x: slopes)
    assert_solves(
        ipgm.Problem(h=likelihood, g=ipgm.SquaredDistance(ipgm.Box(0, 2))), [1, 1], [0, 0]
    )


def test_an_edge_away_from_zero_must_be_stated():
    costs = np.array([-10.0, -20, -50])
    binary = (lambda x: x @ np.log(x) + (1 - x) @ np.log(1 - x), lambda x: np.log(x / (1 - x)))
    h, x0 = [binary, linear(costs)], [0.1, 0.2, 0.5]
    result = ipgm.solve(ipgm.Problem(h=h), x0, accuracy=1e-5)
    assert result.status == "stalled" and "state the edge as a Box" in result.message
    boxed = ipgm.Problem(h=h, g=ipgm.SquaredDistance(ipgm.Box(0, 1)))
    assert_solves(boxed, x0, 1 / (1 + np.exp(costs)))


@pytest.mark.parametrize(
    "problem",
    [
        ipgm.Problem(h=BARRIERS["NaN"]),
        ipgm.Problem(h=(lambda x: np.sum(1 / x), lambda x: -1 / x**2)),
        ipgm.Problem(h=ENTROPY, g=ipgm.LeastSquares([[1, 1]], [-1])),
    ],
)
def test_without_a_solution_none_is_claimed(problem):
    result = ipgm.solve(problem, [1, 2], accuracy=1e-4)
    assert result.status in ("stalled", "diverged")
    assert (result.x > 0).all()


@pytest.mark.parametrize(
    ("terms", "x0", "message"),
    [
        (
            {"h": [ipgm.SquaredNorm(), ENTROPY]},
            None,
            r"h\[1\] is not finite at the start, which",
        ),
        ({"h": BARRIERS["an error"]}, [1, -1], r"h\[0\] is not finite at the start: pass an x0"),
        ({"g": (*ENTROPY, 1)}, [1, -1], "g is not finite at the start"),
    ],
)
def test_a_start_outside_is_refused(terms, x0, message):
    with pytest.raises(ValueError, match=message):
        ipgm.solve(ipgm.Problem(**terms, shape=2), x0, accuracy=1e-4)


def indicator(target, contains):
    return lambda x: 0 if contains(x) else np.inf, lambda x, step: target.project(x)


ORTHANT = indicator(ipgm.Box(0, np.inf), lambda x: x.min() >= 0)
BALL = indicator(ipgm.Ball(-np.ones(4), 3), lambda x: np.sum((x + 1) ** 2) <= 9)


@pytest.mark.parametrize(
    ("f", "solution"),
    [
        (ORTHANT, [3, 0, 2, 0]),
        (BALL, ipgm.Ball(-np.ones(4), 3).project(WANTED)),
        ([ORTHANT, BALL], [0.8 * 7**0.5 - 1, 0, 0.6 * 7**0.5 - 1, 0]),
        (LogBarrier(), (WANTED + np.sqrt(WANTED**2 + 4)) / 2),
    ],
)
def test_the_answer_lies_in_the_domain_of_each_prox_term(f, solution):
    assert_solves(ipgm.Problem(f, NEAR), None, solution)


@pytest.mark.parametrize(
    "problem",
    [
        ipgm.Problem((lambda x: np.nan, lambda x, step: x), NEAR),
        ipgm.Problem(ipgm.L1(1e300), g=ipgm.LeastSquares([[1]], [1e10])),
    ],
)
def test_an_objective_that_is_not_finite_is_never_converged(problem):
    result = ipgm.solve(problem, accuracy=1e-4)
    assert result.status == "stalled" and "the objective is not finite" in result.message
    assert ipgm.solve(problem, resume=result, max_iter=result.iterations).status != "converged"
