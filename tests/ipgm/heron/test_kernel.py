import dataclasses
import os
import pickle
import subprocess
import sys
from itertools import pairwise

import cvxpy as cp
import numpy as np
import pytest
from sklearn.datasets import load_breast_cancer

import ipgm
from ipgm.methods import State
from ipgm.methods.ipgm import Method
from ipgm.orders import each_order
from ipgm.stopping import relative_changes

# Sites, dimensions, rows of A: tall, wide and square, below and above a vector's width.
SIZES = [(5, 2, 25), (7, 11, 3), (3, 9, 9), (12, 50, 70), (5, 22, 13), (1, 1, 1), (4, 3, 0)]


def instance(m, n, rows, boxes=False, spread=3.0, ridge=1.0):
    """The same problem with its kernel, and without; and a start."""
    rng = np.random.default_rng([m, n, rows])
    targets = [
        ipgm.Box(centre - 0.3, centre + rng.random(n))
        if boxes and i % 2
        else ipgm.Ball(centre, 0.2)
        for i, centre in enumerate(rng.uniform(-spread, spread, (m, n)))
    ]
    A, y = (rng.normal(size=(rows, n)), rng.random(rows)) if rows else (None, None)
    fast = ipgm.heron_problem(targets, A, y, ridge)
    assert fast.kernel(ipgm.methods.create("ipgm"), 1) is not None
    generic = ipgm.Problem(
        [ipgm.Distance(target) for target in targets],
        [ipgm.SquaredNorm(ridge / m)] * m,
        ipgm.LeastSquares(A, y) if rows else None,
    )
    return fast, generic, rng.uniform(-spread, spread, n)


def assert_same_iterates(fast, generic, x0, **options):
    expected = []
    ipgm.solve(
        generic, x0, tol=None, max_iter=40, callback=lambda k, x: expected.append(x), **options
    )
    for k, x in enumerate(expected, 1):
        result = ipgm.solve(fast, x0, tol=None, max_iter=k, **options)
        np.testing.assert_allclose(result.x, x, rtol=0, atol=1e-11 * (1 + np.abs(x0).max()))
    assert fast.objective(x) == pytest.approx(generic.objective(x))


@pytest.mark.parametrize("spread", [0.1, 3, 2500])  # inside the balls, among them, far from them
@pytest.mark.parametrize("boxes", [False, True])
@pytest.mark.parametrize("size", SIZES)
def test_kernel_takes_the_generic_iterates(size, boxes, spread):
    assert_same_iterates(*instance(*size, boxes, spread), a=1.0, b=1.9)


@pytest.mark.parametrize("power", [0.6, 1])
@pytest.mark.parametrize("order", ["cyclic", "shuffled", "random"])
@pytest.mark.parametrize(("boxes", "spread"), [(False, 0.1), (False, 3), (False, 2500), (True, 3)])
@pytest.mark.parametrize("size", [(5, 2, 25), (19, 21, 30), (1, 1, 1), (700, 3, 0)])
def test_kernel_takes_a_plain_loops_iterates_in_every_order(size, boxes, spread, order, power):
    fast, generic, x0 = instance(*size, boxes, spread)
    x, g, iterations = x0, generic.g, 13  # with 700 sites, one generator draws for 11
    for k, drawn in zip(range(1, iterations + 1), each_order(order, 4, size[0], 1), strict=False):
        alpha = 0.8 / k**power
        x = x - 0.8 * 1.9 / (g.lipschitz or 1) * g.gradient(x)
        for i in range(size[0]) if drawn is None else drawn:
            x = generic.f[i].prox(x - alpha * x / size[0], alpha)
    kernel = fast.kernel(Method(0.8, 1.9, power=power, order=order, seed=4), 1)
    state, _ = kernel.advance(State(0, x0, x0), iterations, None)
    np.testing.assert_allclose(state.x, x, rtol=0, atol=1e-11 * (1 + spread))


@pytest.mark.parametrize("order", ["shuffled", "random"])
def test_kernel_stops_where_the_generic_method_does_in_a_drawn_order(order):
    *problems, x0 = instance(100, 3, 2)  # one generator draws for 81 iterations
    fast, generic = (ipgm.solve(p, x0, tol=2e-3, order=order, power=0.9) for p in problems)
    assert fast.status == generic.status == "small_step"
    assert fast.iterations == generic.iterations > 81
    assert fast.last_change == pytest.approx(generic.last_change)


@pytest.mark.parametrize("shape", [{"radius": [0, 1, 0, 0.5]}, {"half_width": [0, 1, 0, 0.5]}])
def test_weighted_and_repeated_sites_with_any_steps(shape):
    centres = [[1, 2], [1, 2], [1, 2 + 1e-9], [-3, 0]]
    fast = ipgm.heron_problem(ipgm.Sites(centres, weight=[9, 1, 2, 0], **shape), [[1, 1]], ridge=0)
    generic = ipgm.Problem(list(fast.f), g=fast.g)
    steps = {"alpha": lambda k: k**-0.6, "beta": lambda k: 0.4 * k**0.6}
    assert_same_iterates(fast, generic, np.array([1.0, 2.0]), **steps)


def test_a_matrix_of_no_rows_constrains_nothing():
    sites = ipgm.Sites([[1, 2], [3, -1]])
    free, empty = (ipgm.solve(ipgm.heron_problem(sites, A)) for A in (None, np.zeros((0, 2))))
    assert np.array_equal(empty.x, free.x)


def far_balls(m, n, ridge):
    """Weighted balls at very unequal distances, and a start as far out as the nearest one."""
    rng = np.random.default_rng([m, n])
    centres = rng.normal(size=(m, n)) * 10 ** rng.uniform(1.5, 7, (m, 1))
    sites = ipgm.Sites(centres, rng.random(m), weight=rng.integers(0, 3, m))
    fast = ipgm.heron_problem(sites, rng.normal(size=(2, n)), rng.random(2), ridge)
    generic = ipgm.Problem(list(fast.f), fast.h, fast.g)
    return fast, generic, centres[np.linalg.norm(centres, axis=1).argmin()]


@pytest.mark.parametrize("ridge", [0, 1, 12])  # with 12, the first step of 8 sites flips x
@pytest.mark.parametrize(("m", "n"), [(8, 9), (19, 21), (32, 16)])
def test_far_balls_take_the_generic_iterates_to_rounding(m, n, ridge):
    fast, generic, at_a_centre = far_balls(m, n, ridge)
    assert_same_iterates(fast, generic, at_a_centre)
    x, expected = (ipgm.solve(p, tol=None, max_iter=40).x for p in (fast, generic))
    far = fast._packed.far
    assert np.linalg.norm(x) + far.total_weight / 40 < far.clearance / 2  # so their pass ran
    np.testing.assert_allclose(x, expected, rtol=0, atol=1e-13)


@pytest.mark.parametrize("share", [0.4, 0.6, 0.95, 1.02, 1.5])
def test_a_start_towards_the_nearest_ball_takes_the_generic_iterates(share):
    """The pass for far balls takes full steps, which is wrong once `x` can reach a ball."""
    centres = np.random.default_rng(0).normal(size=(8, 9))
    centres *= 100 / np.linalg.norm(centres, axis=1, keepdims=True)
    fast = ipgm.heron_problem(ipgm.Sites(centres, radius=30), ridge=0)
    generic = ipgm.Problem(list(fast.f))
    assert fast._packed.far.clearance == pytest.approx(70)
    assert_same_iterates(fast, generic, share * 0.7 * centres[0])


def test_a_ridge_step_that_throws_x_among_far_balls_takes_the_generic_iterates():
    centres = np.random.default_rng(0).normal(size=(8, 9))
    centres *= 100 / np.linalg.norm(centres, axis=1, keepdims=True)
    fast = ipgm.heron_problem(ipgm.Sites(centres, 30, weight=1e-3), ridge=24)  # steps double x
    assert_same_iterates(fast, ipgm.Problem(list(fast.f), fast.h), centres[7] / 256)


def test_a_long_step_that_ends_beside_the_next_ball_does_not_cancel():
    sites = ipgm.Sites([[0.3, 0.7], [0.3, 0.7 + 1e-6]], [0, 5e-7], weight=[100, 1])
    fast = ipgm.heron_problem(sites, ridge=0)
    assert_same_iterates(fast, ipgm.Problem(list(fast.f)), np.array([31.1, 47.3]))


@pytest.mark.parametrize("weight", [0.1, 1, 10])
@pytest.mark.parametrize("size", [(5, 2, 25), (2, 3, 1), (1, 2, 0)])
def test_the_kernel_stops_at_the_very_tolerance_of_the_rule(size, weight):
    m, n, rows = size
    rng = np.random.default_rng(size)
    sites = ipgm.Sites(rng.normal(size=(m, n)), 0.2, weight=weight / m)
    fast, x0 = ipgm.heron_problem(sites, rng.normal(size=(rows, n))), 3 * rng.normal(size=n)
    iterates = [x0]
    ipgm.solve(fast, x0, a=0.3, tol=None, max_iter=12, callback=lambda k, x: iterates.append(x))
    changes = np.array([max(relative_changes(fast, *pair)) for pair in pairwise(iterates)])
    kernel = fast.kernel(Method(a=0.3), 1)
    for tol in np.outer(changes[changes > 1e-8], [0.9999, 1.0001]).ravel():
        state, _ = kernel.advance(State(0, x0, x0), 12, tol)
        assert state.k == min(np.flatnonzero(changes <= tol) + 1, default=12)


def test_a_subclass_of_our_method_takes_its_own_steps():
    @dataclasses.dataclass(frozen=True)
    class Counting(Method):
        def iterate(self, problem, state):
            yield state.x + 1

    assert (ipgm.solve(instance(5, 2, 25)[0], method=Counting(), max_iter=1).x == 1).all()


@pytest.mark.parametrize("shape", [(1,), (3,), (2, 1)])
def test_the_kernel_refuses_a_state_of_another_shape(shape):
    kernel = instance(5, 2, 25)[0].kernel(Method(), 1)
    with pytest.raises(ValueError, match=r"the kernel needs \(2,\)"):
        kernel.advance(State(0, np.zeros(shape), np.zeros(shape)), 5, None)


@pytest.mark.parametrize("stored", [False, True])
@pytest.mark.parametrize(
    "change",
    [
        "problem.f[0].target.centre += 1",
        "problem.f[0].target.radius = 2",
        "problem.f[0].weight = 2",
        "problem.f[0] = problem.f[1]",
        "problem.f.append(problem.f[1])",
        "problem.h += problem.h",
        "problem.h[0].weight = 2",
        "problem.sites.radius[0] = 2",
        "problem.g.y *= 2",
        "problem.ridge = 2",
    ],
)
def test_data_that_the_kernel_has_copied_cannot_be_changed(change, stored):
    problem = instance(5, 2, 25)[0]
    problem = pickle.loads(pickle.dumps(problem)) if stored else problem
    with pytest.raises(Exception, match=r"read-only|cannot be changed"):
        exec(change, {"problem": problem})


def test_the_terms_are_lists_from_which_another_problem_can_be_made():
    heron, _, x0 = instance(5, 2, 25)
    assert isinstance(heron.f, list) and isinstance(heron.h, list)
    longer = ipgm.Problem(heron.f + [ipgm.L1()], heron.h.copy(), heron.g)  # noqa: RUF005
    assert longer.objective(x0) == pytest.approx(heron.objective(x0) + np.abs(x0).sum())


def test_resuming_changes_no_bit():
    problem, _, x0 = far_balls(19, 21, ridge=1)
    resumed = None
    for last in range(1, 60):
        resumed = ipgm.solve(problem, None if resumed else x0, max_iter=last, resume=resumed)
    assert np.array_equal(resumed.x, ipgm.solve(problem, x0, max_iter=59).x)


def test_turned_axes_change_no_bit_of_a_resumed_run():
    problem, _, x0 = instance(9, 21, 30)
    resumed = ipgm.solve(problem, x0, max_iter=1)
    assert problem._packed.axes.shape == (21, 21)
    for last in range(2, 20):
        resumed = ipgm.solve(problem, max_iter=last, resume=pickle.loads(pickle.dumps(resumed)))
    assert np.array_equal(resumed.x, ipgm.solve(problem, x0, max_iter=19).x)


def test_a_run_resumes_on_a_problem_with_other_axes():
    begun = ipgm.solve(instance(9, 21, 30)[0], max_iter=5)
    fast, generic = (ipgm.solve(p, max_iter=9, resume=begun) for p in instance(9, 21, 40)[:2])
    np.testing.assert_allclose(fast.x, generic.x, rtol=0, atol=1e-13)


def test_turned_axes_take_the_generic_iterates_on_unscaled_data_of_low_rank():
    data = load_breast_cancer().data  # its columns run from 1e-3 to 1e3
    A = np.column_stack([data[:, :-1], data[:, 0]])
    fast = ipgm.heron_problem(ipgm.Sites(data[:12], 0.5), A, data[:, -1])
    generic = ipgm.Problem(list(fast.f), fast.h, fast.g)
    assert_same_iterates(fast, generic, data[99], a=1.0, b=1.9)
    assert fast._packed.axes.size


@pytest.mark.parametrize("tol", [1e3, 1e-2, 1e-5])
@pytest.mark.parametrize("boxes", [False, True])
@pytest.mark.parametrize("size", SIZES)
def test_kernel_stops_where_the_generic_method_does(size, boxes, tol):
    *problems, x0 = instance(*size, boxes)
    fast, generic = (ipgm.solve(problem, x0, a=0.5, b=1.9, tol=tol) for problem in problems)
    assert (fast.iterations, fast.status) == (generic.iterations, generic.status)


@pytest.mark.parametrize("boxes", [False, True])
@pytest.mark.parametrize("size", [(5, 2, 25), (7, 11, 3), (4, 3, 0)])
def test_solution_is_cvxpys(size, boxes):
    problem, generic, x0 = instance(*size, boxes)
    x, cost, constraints = cp.Variable(len(x0)), 0, []
    for term in generic.f:
        target, nearest = term.target, cp.Variable(len(x0))
        cost += cp.norm(x - nearest)
        if isinstance(target, ipgm.Ball):
            constraints += [cp.norm(nearest - target.centre) <= target.radius]
        else:
            constraints += [target.lower <= nearest, nearest <= target.upper]
    if size[2]:
        A, y = generic.g.A, generic.g.y
        constraints += [A.T @ A @ x == A.T @ y]
    cp.Problem(cp.Minimize(cost + cp.sum_squares(x) / 2), constraints).solve(cp.CLARABEL)
    result = ipgm.solve(problem, x0, a=1.5, b=1.2, tol=None, max_iter=300_000)
    np.testing.assert_allclose(result.x, x.value, atol=3e-4)


def test_jobs_can_start_together_on_an_empty_cache(tmp_path):
    script = """
import ipgm
print(ipgm.solve(ipgm.heron_problem([ipgm.Ball([3, 4], 1)]), max_iter=9).x)
print(ipgm.solve(ipgm.inpainting_problem([[1.0, 0]], [[0, 1]], 0.01), max_iter=9).x)
from ipgm.heron.loop import iterate_sites
from ipgm.inpainting.tiles import iterate_tiles
print(sum(len(kernel.stats.cache_hits) for kernel in (iterate_sites, iterate_tiles)))
"""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}

    def run(count):
        command = [sys.executable, "-c", script]
        jobs = [subprocess.Popen(command, env=environment, stdout=-1) for _ in range(count)]
        outputs = [job.communicate()[0].splitlines() for job in jobs]
        assert [job.returncode for job in jobs] == [0] * count
        return outputs

    together, (later,) = run(3), run(1)
    assert all(output[:2] == later[:2] for output in together)
    assert later[2] == b"2"
