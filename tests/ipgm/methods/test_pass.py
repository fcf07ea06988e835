"""`incremental_pass`, and the terms that `solve` hands to a method without a kernel."""

import pickle
from dataclasses import dataclass
from itertools import count

import numpy as np
import pytest
import pywt
from scipy import sparse
from skimage import data
from sklearn.datasets import load_breast_cancer

import ipgm
from ipgm.methods import bertsekas, create, incremental_pass, multipliers


def plain_pass(problem, x, alpha, order=None):
    for i in range(len(problem.f)) if order is None else order:
        if i < len(problem.h):
            x = x - alpha * problem.h[i].gradient(x)
        x = problem.f[i].prox(x, alpha)
    return x


def heron(m=19, n=21, rows=400, matrix=np.asarray, ridge=1.0, **shape):
    rng = np.random.default_rng([m, n])
    sites = ipgm.Sites(rng.normal(size=(m, n)), weight=rng.integers(0, 3, m), **shape)
    return ipgm.heron_problem(sites, matrix(rng.normal(size=(rows, n))), rng.random(rows), ridge)


def inpainting(shape=(37, 21, 3), **model):
    pixels = data.astronaut()[100 : 100 + shape[0], 200 : 200 + shape[1]]
    missing = np.random.default_rng(0).random(shape[:2]) < 0.6
    image = pixels if len(shape) == 3 else pixels[..., 0]
    return ipgm.inpainting_problem(image, missing, 0.1, 0.3, **model)


def without_model(problem):
    return ipgm.Problem(list(problem.f), problem.h, problem.g)


def point_in(problem):
    return problem.embed(np.random.default_rng(1).normal(size=problem.shape))


PROBLEMS = {
    "balls": lambda: heron(radius=4),
    "boxes": lambda: heron(half_width=1),
    "points in the plane": lambda: heron(5, 2, ridge=0),
    "sparse A": lambda: heron(matrix=sparse.csr_array),
    "far balls": lambda: ipgm.heron_problem(ipgm.Sites(1e3 * heron().sites.lower, 1)),
    "colour": inpainting,
    "grey, 2 levels": lambda: inpainting((10, 7), levels=2),
    "no levels": lambda: inpainting((3, 5), levels=0),
    "pyramid": lambda: inpainting(transform="pyramid"),
    "db2": lambda: inpainting(wavelet="db2"),
    "fewer h than f": lambda: ipgm.Problem([ipgm.L1(), ipgm.L2()], ipgm.SquaredNorm(), shape=4),
}


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_pass_is_the_plain_loop_in_any_order(kind):
    problem = PROBLEMS[kind]()
    x, m = point_in(problem), len(problem.f)
    x.flags.writeable = False
    drawn = np.random.default_rng(2).integers(m, size=2 * m + 1)
    for order in (None, [], [m - 1], range(m)[::-1], drawn, drawn.astype(np.uint8)[::2]):
        ours = incremental_pass(problem, x, 0.4, order)
        np.testing.assert_allclose(ours, plain_pass(problem, x, 0.4, order), rtol=0, atol=1e-13)
        assert not np.shares_memory(ours, x)


@pytest.mark.parametrize("kind", ["balls", "boxes", "sparse A", "colour", "grey, 2 levels"])
def test_a_users_method_runs_without_the_slow_functions(kind, monkeypatch):
    problem = PROBLEMS[kind]()
    monkeypatch.delattr(ipgm.Distance, "prox")
    monkeypatch.delattr(pywt, "dwt")
    assert problem.kernel(Inertial(), 1) is None
    assert ipgm.solve(problem, method=Inertial(), tol=0.01).status == "small_step"


def test_the_pass_takes_an_h_that_has_no_f():
    problem = ipgm.Problem(ipgm.L1(), [ipgm.SquaredNorm(1), ipgm.SquaredNorm(0.5)])
    assert incremental_pass(problem, [8], 0.5) == (8 / 2 - 0.5) * 0.75
    assert incremental_pass(problem, [8], 0.5, [1, 0]) == 8 * 0.75 / 2 - 0.5


@pytest.mark.parametrize("kind", ["balls", "colour"])
def test_how_x_is_stored_changes_nothing(kind):
    problem = PROBLEMS[kind]()
    x = np.round(5 * point_in(problem))
    for stored in (x.astype(int), x.astype(np.float32), np.asfortranarray(x), x.tolist()):
        assert np.array_equal(*(incremental_pass(problem, y, 0.4) for y in (stored, x)))


@pytest.mark.parametrize(
    ("kind", "change", "message"),
    [
        ("balls", {"order": [0, 19]}, "order names term 19, but there are 19"),
        ("balls", {"order": [-1]}, "order names term -1"),
        ("balls", {"order": [0.0]}, "list of whole numbers"),
        ("balls", {"order": "shuffled"}, "list of whole numbers"),
        ("balls", {"alpha": -1}, "alpha"),
        ("balls", {"x": np.zeros(20)}, r"x has shape \(20,\)"),
        ("colour", {"x": np.zeros((37, 21, 3))}, "multiples of 16"),
        ("colour", {"x": np.zeros(16)}, "must be an image"),
    ],
)
def test_a_bad_argument_is_named(kind, change, message):
    problem = PROBLEMS[kind]()
    with pytest.raises(ValueError, match=message):
        incremental_pass(problem, **{"x": point_in(problem), "alpha": 1} | change)


@dataclass(frozen=True)
class Inertial:
    take_terms: object = incremental_pass

    def iterate(self, problem, state):
        x, previous, g = state.x, state.previous, problem.g
        for k in count(state.k + 1):
            y = x + 0.2 * (x - previous)
            y = y - g.gradient(y) / (g.lipschitz or 1)
            previous, x = x, self.take_terms(problem, y, 1 / k)
            yield x

    def check(self, problem, last):
        pass


@pytest.mark.parametrize("take_terms", [incremental_pass, plain_pass])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_a_users_method_stops_where_it_does_on_the_plain_terms(kind, take_terms):
    problem = PROBLEMS[kind]()
    x0 = point_in(problem)
    plain = ipgm.solve(without_model(problem), x0, Inertial(plain_pass), tol=1e-2)
    ours = ipgm.solve(problem, problem.extract(x0), Inertial(take_terms), tol=1e-2)
    assert (ours.iterations, ours.status) == (plain.iterations, "small_step")
    np.testing.assert_allclose(ours.x, problem.extract(plain.x), rtol=0, atol=1e-12)


@pytest.mark.parametrize("kind", ["balls", "colour"])
def test_a_users_run_is_stored_and_resumed_to_the_bit(kind):
    problem = PROBLEMS[kind]()
    size = len(pickle.dumps(problem))
    begun = ipgm.solve(problem, method=Inertial(), tol=None, max_iter=3)
    assert len(pickle.dumps(problem)) == size
    stored, begun = pickle.loads(pickle.dumps((problem, begun)))
    resumed = ipgm.solve(stored, resume=begun, tol=None, max_iter=9)
    assert np.array_equal(resumed.x, ipgm.solve(problem, None, Inertial(), tol=None, max_iter=9).x)


@pytest.mark.parametrize(
    ("kind", "name"), [("balls", "gfbp"), ("balls", "bertsekas"), ("sparse A", "ipgm")]
)
def test_the_packages_methods_round_as_on_the_plain_terms(kind, name):
    problem = PROBLEMS[kind]()
    assert problem.kernel(create(name), 1) is None
    runs = (ipgm.solve(p, method=name, max_iter=9) for p in (problem, without_model(problem)))
    assert np.array_equal(*(run.x for run in runs))


def test_the_factored_g_keeps_its_digits_on_unscaled_data_of_low_rank():
    table = load_breast_cancer().data  # its columns run from 1e-3 to 1e3
    A, y = np.column_stack([table[:, :-1], table[:, 0]]), table[:, -1]
    problem = ipgm.heron_problem(ipgm.Sites(table[:3]), A, y)
    g, factored = problem.g, problem.with_fast_terms(exact=False).g
    assert factored is not g
    for x in (table[9], np.linalg.lstsq(A, y, rcond=None)[0]):
        assert factored.value(x) == pytest.approx(g.value(x), rel=1e-10)
        rounding = 1e-14 * g.lipschitz * np.linalg.norm(x)
        np.testing.assert_allclose(factored.gradient(x), g.gradient(x), rtol=0, atol=rounding)
    # A method that looks into `g` finds what it was given.
    assert factored.A is g.A and multipliers.has_affine_argmin(factored)
    assert np.array_equal(*(bertsekas.projection(term)(table[9]) for term in (factored, g)))


@pytest.mark.parametrize("kind", ["colour", "grey, 2 levels", "no levels"])
def test_the_compiled_terms_of_inpainting_are_those_on_pywavelets(kind):
    problem = PROBLEMS[kind]()
    x = point_in(problem)

    def values(problem):
        (f,), g, W = problem.f, problem.g, problem.f[0].transform
        of_f = [f.value(x), f.prox(x, 2), f.subgradient(x), W.forward(x), W.inverse(x)]
        return [*of_f, g.value(x), g.gradient(x), problem.objective(x)]

    for ours, plain in zip(values(problem.with_fast_terms(True)), values(problem), strict=True):
        np.testing.assert_allclose(ours, plain, rtol=1e-14, atol=1e-14)


def test_the_pass_follows_a_term_that_is_replaced():
    problem = inpainting()
    x = point_in(problem)
    incremental_pass(problem, x, 0.4)
    for term in (ipgm.SquaredNorm(2), ipgm.Weighted(ipgm.SquaredNorm(), 0.5)):
        problem.h = [term]
        ours = incremental_pass(problem, x, 0.4)
        np.testing.assert_allclose(ours, plain_pass(problem, x, 0.4), rtol=0, atol=1e-13)


@pytest.mark.parametrize("order", ["cyclic", "shuffled", "random"])
def test_power_and_order_on_the_inpainting_kernel(order):
    problem, x = inpainting((32, 16, 3)), np.zeros((32, 16, 3))
    for k in range(1, 10):
        x = plain_pass(problem, x - 1.1 * 1.8 * problem.g.gradient(x), 1.1 / k**0.6)
    method = create("ipgm", a=1.1, b=1.8, power=0.6, order=order)
    assert problem.kernel(method, 1) is not None
    ours = ipgm.solve(problem, method=method, tol=None, max_iter=9).x
    np.testing.assert_allclose(ours, x, rtol=0, atol=1e-13)
