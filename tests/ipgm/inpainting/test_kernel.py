import dataclasses
import runpy
from itertools import pairwise

import numpy as np
import pytest
import pywt

import ipgm
from ipgm.engine import relative_changes
from ipgm.methods import State, fista

METHODS = [
    {"method": "ipgm", "a": 1.1, "b": 1.8},
    {"method": "ipgm", "alpha": lambda k: k**-0.7, "beta": lambda k: 1.5 * k**0.7},
    {"method": "pgm", "step_factor": 1.9},
    {"method": "fista"},
    {"method": "fista", "momentum": lambda k: k / (k + 3)},
]
SHAPES = [(32, 48, 3), (16, 16), (1, 1), (37, 21, 2)]


def problems(shape, lambda1=0.1, lambda2=0.01):
    """The same problem with its kernel, and without."""
    rng = np.random.default_rng(1)
    arguments = rng.random(shape), rng.random(shape[:2]) < 0.6, lambda1, lambda2
    fast, generic = ipgm.inpainting_problem(*arguments), ipgm.inpainting_problem(*arguments)
    generic.kernel = lambda method, threads: None
    assert fast.kernel(ipgm.methods.create("ipgm"), 1) is not None
    return fast, generic


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("options", METHODS)
def test_kernel_takes_the_generic_iterates(shape, options):
    fast, generic = problems(shape)
    x0, expected = np.random.default_rng(2).random(shape), []
    ipgm.solve(
        generic, x0, tol=None, max_iter=12, callback=lambda k, x: expected.append(x), **options
    )
    for k, x in enumerate(expected, 1):
        result = ipgm.solve(fast, x0, tol=None, max_iter=k, **options)
        np.testing.assert_allclose(result.x, x, rtol=0, atol=1e-13)


@pytest.mark.parametrize("tol", [10, 1e-2, 1e-4])
@pytest.mark.parametrize("options", METHODS)
def test_kernel_stops_where_the_generic_method_does(options, tol):
    fast, generic = (ipgm.solve(p, tol=tol, **options) for p in problems((37, 21, 3)))
    assert fast.status == generic.status == "small_step"
    assert fast.iterations == generic.iterations
    np.testing.assert_allclose(fast.x, generic.x, rtol=0, atol=1e-10)


@pytest.mark.parametrize("lambda2", [1, 2, 3])  # the first steps keep none of x, or flip it
@pytest.mark.parametrize("options", [{}, {"method": "pgm", "step_factor": 1.5}])
def test_a_ridge_may_cancel_the_iterate(options, lambda2):
    x0 = np.random.default_rng(2).random((20, 33))
    fast, generic = (
        ipgm.solve(p, x0, tol=1e-3, **options) for p in problems(x0.shape, 0.1, lambda2)
    )
    assert fast.iterations == generic.iterations
    np.testing.assert_allclose(fast.x, generic.x, rtol=0, atol=1e-13)


@pytest.mark.parametrize("lambda1", [0.003, 0.1, 3])
@pytest.mark.parametrize("options", METHODS[::2])
def test_watching_one_part_of_the_rule_misses_no_stop(options, lambda1):
    problem, _ = problems((16, 32), lambda1)
    iterates = [np.zeros(problem.shape)]
    ipgm.solve(problem, tol=None, max_iter=150, callback=lambda k, x: iterates.append(x), **options)
    changes = np.array([max(relative_changes(problem, *pair)) for pair in pairwise(iterates)])
    for tol in 1.001 * changes[changes > 1e-10][::7]:
        first = np.flatnonzero(changes <= tol)[0] + 1
        result = ipgm.solve(problem, tol=tol, **options)
        assert result.iterations == first
        assert np.array_equal(result.x, iterates[first])
        assert result.last_change == pytest.approx(changes[first - 1], rel=1e-9, abs=1e-14)


def test_the_last_change_is_that_of_the_problem_under_which_a_run_was_resumed():
    problem, _ = problems((16, 32), 0.1)
    before = ipgm.solve(problem, max_iter=9).x
    stopped = ipgm.solve(problem, max_iter=10)
    other = problem.reweighted(0.0, 50.0)
    expected = max(relative_changes(other, before, stopped.x))
    assert expected != pytest.approx(stopped.last_change)
    assert ipgm.solve(other, resume=stopped, max_iter=10).last_change == pytest.approx(expected)


@pytest.mark.parametrize("options", METHODS)
def test_neither_threads_nor_resuming_change_a_bit(options):
    problem, _ = problems((170, 300, 3))
    whole = ipgm.solve(problem, tol=1e-2, **options)
    first = ipgm.solve(problem, tol=1e-2, max_iter=3, threads=3, **options)
    resumed = ipgm.solve(problem, tol=1e-2, resume=first, threads=2)
    assert resumed.iterations == whole.iterations > 3
    assert np.array_equal(resumed.x, whole.x)


@pytest.mark.filterwarnings("ignore:Level value")
@pytest.mark.parametrize("shape", SHAPES)
def test_prox_is_soft_thresholding_in_pywavelets(shape):
    problem, _ = problems(shape, lambda1=0.3)
    x = problem.embed(np.random.default_rng(3).normal(size=shape))
    transform = pywt.fswavedecn(x, "haar", mode="periodization", levels=4, axes=(0, 1))
    assert problem.f[0].value(x) == pytest.approx(0.3 * np.abs(transform.coeffs).sum())
    transform.coeffs = np.sign(transform.coeffs) * np.maximum(np.abs(transform.coeffs) - 0.15, 0)
    np.testing.assert_allclose(problem.f[0].prox(x, 0.5), pywt.fswaverecn(transform), atol=1e-13)


def test_other_weights_give_the_problem_that_is_built_with_them():
    reweighted, built = problems((16, 32))[0].reweighted(0.3, 0.7), problems((16, 32), 0.3, 0.7)
    x = np.random.default_rng(4).random((16, 32))
    assert reweighted.objective(x) == built[0].objective(x)
    ours, generic = (ipgm.solve(p, tol=None, max_iter=9).x for p in (reweighted, built[1]))
    np.testing.assert_allclose(ours, generic, rtol=0, atol=1e-13)


def test_the_kernel_follows_a_term_that_is_replaced():
    for term in (ipgm.SquaredNorm(0.5), ipgm.Weighted(ipgm.SquaredNorm(), 0.5)):
        changed, expected = problems((16, 16))[0], problems((16, 16), lambda2=0.5)[1]
        changed.h = [term]
        ours, generic = (ipgm.solve(p, tol=None, max_iter=9).x for p in (changed, expected))
        np.testing.assert_allclose(ours, generic, rtol=0, atol=1e-13)


def test_a_users_method_is_not_taken_for_ours_by_its_name():
    own = runpy.run_path(fista.__file__, run_name="fista")["Method"]()
    problem, _ = problems((32, 32))
    theirs, ours = (ipgm.solve(problem, method=m, tol=None, max_iter=20).x for m in (own, "fista"))
    np.testing.assert_allclose(theirs, ours, rtol=0, atol=1e-12)


def test_a_subclass_of_our_method_takes_its_own_steps():
    @dataclasses.dataclass(frozen=True)
    class Counting(fista.Method):
        def iterate(self, problem, state):
            yield state.x + 1

    assert (ipgm.solve(problems((16, 16))[0], method=Counting(), max_iter=1).x == 1).all()


def test_a_subclass_of_our_term_takes_its_own_prox():
    class Erasing(ipgm.L1):
        def prox(self, x, step):
            return 0 * x

    problem = problems((16, 16))[0]
    assert ipgm.solve(problem, tol=None, max_iter=20).x.any()
    problem.f = [ipgm.Transformed(Erasing(problem.lambda1), problem.haar)]
    assert not ipgm.solve(problem, tol=None, max_iter=20).x.any()


@pytest.mark.parametrize("shapes", [((8, 64), (16, 64)), ((16, 64), (8, 64)), ((16, 64, 3),) * 2])
def test_the_kernel_refuses_a_state_of_another_shape(shapes):
    kernel = problems((16, 64))[0].kernel(ipgm.methods.create("fista"), 1)
    with pytest.raises(ValueError, match=r"the kernel needs \(16, 64\)"):
        kernel.advance(State(3, *map(np.zeros, shapes)), 5, None)


def test_how_an_image_is_stored_changes_nothing():
    rng = np.random.default_rng(5)
    image, missing = rng.integers(0, 256, (20, 33, 3), np.uint8), rng.random((20, 33)) < 0.5
    holed = np.asfortranarray(np.where(missing[..., None], np.nan, image / 255))
    holed.flags.writeable = False
    plain, other = (
        ipgm.solve(ipgm.inpainting_problem(*arguments), max_iter=5).x
        for arguments in [(image, missing), (holed, np.asfortranarray(missing).astype(int))]
    )
    assert np.array_equal(plain, other)
    problem = ipgm.inpainting_problem(image, missing)
    assert np.array_equal(ipgm.solve(problem, image, max_iter=0).x, image / 255)


@pytest.mark.parametrize(
    ("image", "missing", "options", "message"),
    [
        (np.ones((4, 4)), np.zeros((4, 5)), {}, "missing has shape"),
        (np.ones(4), np.zeros(4), {}, "height x width"),
        (np.full((4, 4), np.nan), np.eye(4), {}, "known pixel"),
        (np.ma.masked_equal(np.eye(4), 0), np.eye(4), {}, "masked entries at known pixels"),
        (np.ones((4, 4)), np.eye(4), {"lambda1": -1}, "lambda1"),
        (np.ones((4, 4)), np.eye(4), {"transform": "db2"}, "transform"),
        (np.ones((4, 4)), np.eye(4), {"wavelet": "bior2.2"}, "orthogonal wavelet"),
        (np.ones((4, 4)), np.eye(4), {"wavelet": "dmey"}, "orthogonal wavelet"),
        (np.ones((4, 4)), np.eye(4), {"wavelet": "db99"}, "'db99'"),
    ],
)
def test_bad_input_is_named(image, missing, options, message):
    with pytest.raises(ValueError, match=message):
        ipgm.inpainting_problem(image, missing, **options)


@pytest.mark.parametrize("channels", [2, 3, 5])
def test_each_channel_may_have_its_own_momentum(channels):
    shares = np.linspace(0, 1, channels)  # the first has none, and the others must not follow it
    options = {"method": "fista", "momentum": lambda k: shares * k / (k + 3), "tol": 1e-3}
    fast, generic = (
        ipgm.solve(problem, resume=ipgm.solve(problem, max_iter=5, **options), tol=1e-3)
        for problem in problems((37, 53, channels))
    )
    assert fast.iterations == generic.iterations > 5
    np.testing.assert_allclose(fast.x, generic.x, rtol=0, atol=1e-12)
