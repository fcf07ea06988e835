"""The paper's stopping rule, a run that is held back, and what each ending says."""

import pickle
from itertools import pairwise

import numpy as np
import pytest

import ipgm
from ipgm.stopping import Rule, is_small_step, relative_changes

A = np.random.default_rng(0).standard_normal((8, 16))
SPARSE = np.zeros(16)
SPARSE[[3, 11]] = 1, -2


def basis_pursuit(scale=1.0):
    return ipgm.Problem(ipgm.L1(), g=ipgm.LeastSquares(A, scale * A @ SPARSE))


def test_each_change_is_relative_to_the_old_size():
    h = (lambda x: -2 * x[0], lambda x: [-2, 0])
    problem = ipgm.Problem(h=h, g=ipgm.SquaredNorm())
    old, new = np.array([3.0, 4.0]), np.array([6.0, 8.0])
    # x moves by 5 from a norm of 5; g goes from 12.5 to 50; F goes from -6 to -12.
    assert list(relative_changes(problem, old, new)) == [5 / 6, 37.5 / 13.5, 6 / 7]


@pytest.mark.parametrize(
    ("terms", "change"),
    [({}, 1), ({"g": ipgm.SquaredNorm(6)}, 3), ({"h": ipgm.SquaredNorm(4)}, 2)],
)
def test_the_rule_needs_all_three_changes_to_be_at_most_tol(terms, change):
    step = ipgm.Problem(**terms), np.zeros(1), np.ones(1)
    assert is_small_step(*step, change)
    assert not is_small_step(*step, 0.999 * change)


@pytest.mark.parametrize("method", ["ipgm", "gfbp", "bisg", "adabim"])
def test_a_run_goes_on_while_the_penalty_builds_up(method):
    assert not ipgm.solve(basis_pursuit(), method=method, max_iter=1).x.any()
    result = ipgm.solve(basis_pursuit(), method=method, tol=1e-5)
    assert result.status == "small_step"
    assert result.x == pytest.approx(SPARSE, abs=0.05)


def test_also_if_it_comes_to_rest_after_its_start():
    result = ipgm.solve(basis_pursuit(0.1), np.full(16, 0.01), tol=1e-5)
    assert result.x == pytest.approx(0.1 * SPARSE, abs=0.02)


@pytest.mark.parametrize("start", [1e-13, 1e-9, 1e-6])
def test_also_if_it_starts_a_tiny_step_from_where_it_rests(start):
    result = ipgm.solve(basis_pursuit(), np.full(16, start), tol=1e-5)
    assert result.x == pytest.approx(SPARSE, abs=0.05)


@pytest.mark.parametrize("start", [None, np.linalg.pinv(A) @ A @ SPARSE])
def test_also_if_a_projection_undoes_the_prox(start):
    problem = ipgm.Problem(ipgm.L1(5), g=basis_pursuit().g)
    result = ipgm.solve(problem, start, "bertsekas", tol=1e-5)
    assert result.x == pytest.approx(SPARSE, abs=0.05)


def test_the_rule_reuses_a_value_only_at_the_point_where_it_was_computed():
    points = []
    rule = Rule(ipgm.Problem((lambda x: points.append(x[0]) or x[0], lambda x, step: x)), tol=0.1)
    path = [np.array([x]) for x in (0, 0.01, 0.02, 5, 5.01)]
    assert [rule.is_met(*step) for step in pairwise(path)] == [True, True, False, True]
    assert points == [0, 0.01, 0.02, 5, 5.01]


def test_a_method_that_projects_stops_at_the_only_feasible_point():
    problem = ipgm.Problem([ipgm.L1(), ipgm.L2()], g=ipgm.LeastSquares(np.eye(2), [3, 4]))
    result = ipgm.solve(problem, method="bertsekas")
    assert (result.status, result.iterations, result.x.tolist()) == ("small_step", 2, [3, 4])


def test_also_if_its_first_moves_are_under_tol():
    problem, options = basis_pursuit(0.01), {"tol": 1e-3, "max_iter": 1500}
    whole = ipgm.solve(problem, **options)
    assert whole.status == "max_iter" and "at rest" in whole.message
    assert whole.x == pytest.approx(0.01 * SPARSE, abs=0.005)

    part = ipgm.solve(problem, tol=1e-3, max_iter=500)
    assert part.x.any()
    resumed = ipgm.solve(problem, resume=pickle.loads(pickle.dumps(part)), history=True, **options)
    assert resumed.iterations == 1500 and np.array_equal(resumed.x, whole.x)


def test_also_on_the_inpainting_kernel():
    missing = np.random.default_rng(0).random((16, 16)) < 0.5
    problem = ipgm.inpainting_problem(np.full((16, 16), 0.5), missing, lambda1=20)
    assert not ipgm.solve(problem, max_iter=2).x.any()
    assert ipgm.solve(problem, tol=1e-5).x == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize("compiled", [True, False])
def test_also_if_long_steps_undo_each_other(compiled):
    problem = ipgm.heron_problem(ipgm.Sites([[0.1, 0], [0, 0]], weight=[2, 1]), ridge=0)
    if not compiled:
        problem = ipgm.Problem(list(problem.f))
    assert ipgm.solve(problem, max_iter=2).x == pytest.approx([0, 0])
    assert ipgm.solve(problem, tol=1e-4).x == pytest.approx([0.1, 0], abs=0.02)


@pytest.mark.parametrize(
    ("problem", "method"),
    [
        (basis_pursuit(0), "ipgm"),
        (ipgm.Problem([ipgm.L1(), ipgm.L2()], ipgm.SquaredNorm(), shape=2), "ipgm"),
        (basis_pursuit(0.01), "pgm"),  # zero minimises F + g, though not g
        (basis_pursuit(0.01), "fista"),
    ],
)
def test_a_run_that_starts_at_its_solution_stops_at_once(problem, method):
    result = ipgm.solve(problem, method=method)
    assert (result.status, result.iterations) == ("small_step", 1)


def test_a_small_step_that_is_no_rest_stops_the_run_as_in_the_paper():
    result = ipgm.solve(basis_pursuit(), SPARSE, a=1e-7, tol=1e-3)
    assert (result.status, result.iterations) == ("small_step", 1)


@pytest.mark.parametrize(
    ("options", "status", "advice"),
    [
        ({"tol": 1e-2}, "small_step", "smaller tol"),
        ({"max_iter": 30}, "max_iter", "before its steps fell to tol"),
        ({"max_iter": 0, "tol": None}, "max_iter", "no stopping rule"),
        ({"callback": lambda k, x: True}, "stopped", "resume="),
        ({"accuracy": 1e-6, "callback": lambda k, x: True}, "stopped", "resume="),
        ({"accuracy": 1e-6, "max_iter": 1}, "max_iter", "max_iter"),
    ],
)
def test_every_ending_says_what_to_try(options, status, advice):
    result = ipgm.solve(basis_pursuit(), **options)
    assert result.status == status and advice in result.message


def test_a_step_that_meets_tol_outranks_the_callback():
    assert ipgm.solve(basis_pursuit(0), callback=lambda k, x: True).status == "small_step"


@pytest.mark.parametrize(
    ("options", "status", "named"),
    [
        ({}, "diverged", "a makes it 1 at iteration 1"),
        ({"alpha": lambda k: 3 / k}, "diverged", "alpha makes it 3 at iteration 1"),
        ({"method": "gfbp"}, "diverged", "a makes it 1 at iteration 1"),
        ({"method": "bertsekas", "a": 2}, "diverged", "a makes it 2 at iteration 1"),
        ({"method": "bisg"}, "diverged", "c makes it 1 at iteration 1"),
        ({"max_iter": 10}, "max_iter", "a makes it 0.1 at iteration 10"),
    ],
)
def test_a_step_that_is_too_long_is_named(options, status, named):
    lasso = ipgm.Problem(ipgm.L1(), ipgm.LeastSquares([[100.0]], [1]))
    result = ipgm.solve(lasso, **options)
    assert result.status == status
    assert named in result.message and "2/L_h = 0.0002" in result.message
    assert "too long" not in ipgm.solve(lasso, a=1e-5, max_iter=2, tol=None).message


@pytest.mark.parametrize("terms", [1, 3])  # no more terms than unknowns, and more
@pytest.mark.parametrize(
    ("a", "is_named"),
    [
        (100, True),
        (4.05, False),  # the second step is too long, but lengthens x by a few per cent
        (0.5, False),
    ],
)
def test_a_long_step_is_named_only_if_x_grows(terms, a, is_named):
    h = [ipgm.SquaredNorm(1.0), *[ipgm.SquaredNorm(0.0)] * (terms - 1)]
    result = ipgm.solve(ipgm.Problem(h=h), [1.0], a=a, max_iter=2, tol=None)
    assert result.status == "max_iter"
    assert ("too long" in result.message) == is_named


@pytest.mark.parametrize("advice", [{"a": 1e-5}, {"accuracy": 1e-6}])
def test_resuming_an_overflow_says_to_start_again(advice):
    lasso = ipgm.Problem(ipgm.L1(), ipgm.LeastSquares([[100.0]], [1]))
    result = ipgm.solve(lasso, resume=ipgm.solve(lasso), **advice)
    assert result.status == "diverged" and "without resume=" in result.message


def test_a_converged_run_stays_converged_with_no_iterations_left():
    done = ipgm.solve(basis_pursuit(), accuracy=1e-6)
    assert ipgm.solve(basis_pursuit(), resume=done, max_iter=done.iterations).status == "converged"
    finer = ipgm.solve(basis_pursuit(), resume=done, max_iter=done.iterations, accuracy=1e-16)
    assert finer.status in ("max_iter", "stalled") and finer.iterations == done.iterations


def test_divergence_is_not_blamed_on_a_short_step():
    wrong = (lambda x: 50 * x @ x, lambda x: 100 * x, 1.0)
    result = ipgm.solve(ipgm.Problem(h=ipgm.SquaredNorm(0.5), g=wrong), [1.0])
    assert result.status == "diverged" and "lipschitz too small" in result.message


def test_h3_bounds_the_last_step_and_not_the_first():
    problem = ipgm.Problem(g=ipgm.SquaredNorm(), shape=1)
    steps = {"alpha": [1, 1, 1], "tol": None, "max_iter": 3}
    assert ipgm.solve(problem, beta=[5, 5, 1.99], **steps).iterations == 3
    with pytest.raises(ValueError, match=r"\(H3\) .* is 2 at k = 3"):
        ipgm.solve(problem, beta=[1, 1, 2], **steps)
