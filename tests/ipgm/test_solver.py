"""The driver: starts, stops, watching, resuming, and what users pass."""

import pickle
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest

import ipgm
import ipgm.methods.ipgm

CENTRES = np.array([[0.0, 2, 1], [2, 0, -3], [-2, 0, 4], [5, 5, 5]])
A, Y = np.array([[1.0, 2, -1]]), np.array([3.0])
MODES = [{"tol": None, "a": 2, "b": 0.5}, {"accuracy": 1e-6}]


def compiled():
    return ipgm.heron_problem([ipgm.Ball(centre, 1) for centre in CENTRES], A, Y)


def generic():
    f = [ipgm.Distance(ipgm.Ball(centre, 1)) for centre in CENTRES]
    return ipgm.Problem(f, ipgm.SquaredNorm(), ipgm.LeastSquares(A, Y))


@pytest.mark.parametrize("build", [compiled, generic])
@pytest.mark.parametrize("mode", MODES)
def test_resuming_gives_the_unbroken_iterates(build, mode):
    seen = {}
    whole = ipgm.solve(build(), max_iter=200, callback=seen.__setitem__, **mode)
    assert list(seen) == list(range(1, whole.iterations + 1))
    part = ipgm.solve(build(), max_iter=0, **mode)
    for limit in range(1, whole.iterations, 1 + whole.iterations // 20):
        part = ipgm.solve(build(), resume=part, tol=None, max_iter=limit)
        assert (part.iterations, part.status) == (limit, "max_iter")
        assert np.array_equal(part.x, seen[limit])
    for saved in (part, part, pickle.loads(pickle.dumps(part))):
        rest = ipgm.solve(build(), resume=saved, tol=None, max_iter=200)
        assert (rest.iterations, rest.status) == (whole.iterations, whole.status)
        assert np.array_equal(rest.x, whole.x)


def test_resuming_to_a_finer_accuracy():
    rough = ipgm.solve(generic(), accuracy=1e-2)
    fine = ipgm.solve(generic(), resume=rough, accuracy=1e-7)
    direct = ipgm.solve(generic(), accuracy=1e-7)
    assert rough.iterations < fine.iterations == direct.iterations
    assert np.array_equal(fine.x, direct.x)


def test_convergence_does_not_carry_over_to_another_problem():
    other = ipgm.Problem(ipgm.Distance(ipgm.Point([7, 8, 9])))
    result = ipgm.solve(other, resume=ipgm.solve(generic(), accuracy=1e-4))
    assert result.status == "converged"
    assert result.x == pytest.approx([7, 8, 9])


def test_nor_to_one_that_only_looks_the_same_at_the_result():
    def nearest_within(radius):
        disc = ipgm.Indicator(ipgm.Ball([0, 0], radius))
        return ipgm.Problem(disc, ipgm.SquaredDistance(ipgm.Point([3, 4])))

    result = ipgm.solve(nearest_within(2), resume=ipgm.solve(nearest_within(1), accuracy=1e-6))
    assert result.x == pytest.approx([1.2, 1.6], abs=1e-5)


def test_nor_past_a_change_in_place():
    target = np.array([3.0, 4.0])
    pull = (lambda x: np.sum((x - target) ** 2) / 2, lambda x: x - target)
    problem = ipgm.Problem(ipgm.L1(), pull, shape=2)
    first = ipgm.solve(problem, accuracy=1e-6)
    target *= 2
    assert ipgm.solve(problem, resume=first).x == pytest.approx([5, 7], abs=1e-5)


def test_accuracy_needs_no_value():
    pull = (lambda x: 1 / 0, lambda x: x - 3)
    result = ipgm.solve(ipgm.Problem(ipgm.L1(), pull, shape=1), accuracy=1e-6)
    assert result.x == pytest.approx([2], abs=1e-5)


def test_a_resumed_accuracy_is_named_when_it_rules_a_method_out():
    with pytest.raises(ValueError, match="pass its x as x0"):
        ipgm.solve(generic(), method="gfbp", resume=ipgm.solve(generic(), accuracy=1e-2))


def test_a_term_given_as_functions_pickles():
    term = ipgm.L1()
    problem = ipgm.Problem((term.value, term.prox), g=ipgm.LeastSquares(A, Y))
    stored = pickle.loads(pickle.dumps(problem))
    assert np.array_equal(*(ipgm.solve(p, max_iter=9).x for p in (problem, stored)))


def test_a_pickle_leaves_the_kernels_data_out():
    problem = compiled()
    ipgm.solve(problem, max_iter=1)
    assert pickle.dumps(problem) == pickle.dumps(compiled())


@pytest.mark.parametrize("method", ["ipgm", "gfbp"])
def test_without_g_no_bound_holds_the_steps(method):
    problem = ipgm.Problem(ipgm.L1(), ipgm.SquaredDistance(ipgm.Point([3, 4])))
    assert ipgm.solve(problem, method=method, a=3).x == pytest.approx([2, 3], abs=1e-3)


def test_accuracy_goes_on_from_the_papers_rule():
    plain = ipgm.solve(generic(), tol=1e-3)
    assert (plain.status, plain.error_estimate) == ("small_step", None)
    result = ipgm.solve(generic(), resume=plain, accuracy=1e-6)
    assert result.iterations > plain.iterations
    assert result.x == pytest.approx(ipgm.solve(generic(), accuracy=1e-6).x, abs=1e-6)


@pytest.mark.parametrize("mode", MODES)
def test_watching_changes_nothing(mode, capsys):
    def vandal(k, x):
        x[:] = np.nan

    quiet = ipgm.solve(generic(), max_iter=300, **mode)
    result = ipgm.solve(generic(), None, max_iter=300, callback=vandal, history=True, **mode)
    shown = ipgm.solve(generic(), max_iter=300, progress=True, **mode)
    assert np.array_equal(result.x, quiet.x) and np.array_equal(shown.x, quiet.x)
    assert str(quiet.iterations) in capsys.readouterr().err
    assert quiet.history is None
    assert list(result.history["iteration"]) == list(range(1, result.iterations + 1))

    x = result.x
    objective = np.maximum(np.linalg.norm(CENTRES - x, axis=1) - 1, 0).sum() + x @ x / 2
    assert result.history["objective"][-1] == result.objective == pytest.approx(objective)
    assert result.gradient_norm == pytest.approx(np.linalg.norm(A.T @ (A @ x - Y)))


@pytest.mark.parametrize("mode", MODES)
def test_a_callback_stops_the_run(mode):
    result = ipgm.solve(generic(), callback=lambda k, x: k == 7, **mode)
    assert (result.status, result.iterations) == ("stopped", 7)


@pytest.mark.parametrize("build", [compiled, generic])
def test_any_step_sequences(build):
    usual = ipgm.solve(build(), a=2, b=0.5, tol=None, max_iter=30)
    beta = [0.5 * k / 6 for k in range(1, 31)]
    spelt_out = ipgm.solve(build(), alpha=lambda k: 2 / k, beta=beta, tol=None, max_iter=30)
    assert spelt_out.x == pytest.approx(usual.x, rel=1e-12)


@pytest.mark.parametrize("mode", MODES)
def test_terms_as_tuples_and_plain_objects(mode):
    def value(x):
        return np.abs(x).sum()

    def prox(x, step):
        return np.sign(x) * np.maximum(np.abs(x) - step, 0)

    h = (lambda x: x @ x / 2, lambda x: list(x))
    g = (lambda x: np.sum((A @ x - Y) ** 2) / 2, lambda x: A.T @ (A @ x - Y), 6)
    blocks = ipgm.Problem(ipgm.L1(), ipgm.SquaredNorm(), ipgm.LeastSquares(A, Y))
    expected = ipgm.solve(blocks, max_iter=500, **mode)
    own = SimpleNamespace(value=value, prox=prox)
    for f in ((value, prox), [(value, prox)], own, (own,), ipgm.Weighted((value, prox), 1)):
        result = ipgm.solve(ipgm.Problem(f, h, g, shape=3), max_iter=500, **mode)
        assert result.x == pytest.approx(expected.x, abs=1e-6)
        assert result.objective == pytest.approx(expected.objective)


def read_only(values):
    array = np.array(values)
    array.flags.writeable = False
    return array


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    "form",
    [np.ndarray.tolist, np.int32, np.float32, read_only, np.asfortranarray, np.array],
)
def test_any_kind_of_array_and_none_is_modified(form, mode):
    originals = (CENTRES, np.array([[1.0, 2, -1], [0, 1, 1]]), np.array([3.0, 1]), CENTRES[0])

    def run(centres, A, y, x0):
        return ipgm.solve(ipgm.heron_problem(ipgm.Sites(centres, 1), A, y), x0, max_iter=99, **mode)

    passed = [form(array.copy()) for array in originals]
    assert np.array_equal(run(*passed).x, run(*originals).x)
    assert all(map(np.array_equal, passed, originals))


def test_a_matrix_variable():
    target = np.diag([3.0, 0.5])
    problem = ipgm.Problem(ipgm.NuclearNorm(), ipgm.SquaredDistance(ipgm.Point(target)))
    assert ipgm.solve(problem, accuracy=1e-6).x == pytest.approx(np.diag([2.0, 0]), abs=1e-6)


@pytest.mark.filterwarnings("error")
def test_divergence_is_reported():
    stiff = ipgm.Problem(h=ipgm.SquaredNorm(1e6))
    assert ipgm.solve(stiff, [1.0]).status == "diverged"
    unbounded = ipgm.Problem((np.sum, lambda x, step: x - step), shape=2)
    result = ipgm.solve(unbounded, accuracy=1e-4)
    assert (result.status, result.error_estimate) == ("diverged", np.inf)
    assert ipgm.solve(unbounded, resume=result).status == "diverged"
    for gradient in (np.ones_like, lambda x: x * np.nan):
        problem = ipgm.Problem(h=(np.sum, gradient), g=ipgm.SquaredDistance(ipgm.Box(-np.inf, 1)))
        result = ipgm.solve(problem, [0, 0], accuracy=1e-4)
        assert (result.status, result.error_estimate) == ("diverged", np.inf)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"a": 2, "b": 1}, r"\(H3\) needs 0 < a b < 2"),
        ({"alpha": lambda k: 1 / k, "beta": lambda k: k}, "2/L_g = 0.333"),
        ({"x0": [0, np.nan, 0]}, "x0 contains NaN"),
        ({"x0": [0, 0]}, r"x0 has shape \(2,\), but the problem has shape \(3,\)"),
        ({"accuracy": 0}, "accuracy must be finite and positive"),
        ({"accuracy": 1e-4, "tol": 1e-6}, "leave out tol"),
        ({"accuracy": 1e-4, "a": 1}, "leave out a"),
        ({"accuracy": 1e-4, "method": "fista"}, "leave out method"),
        ({"alpha": 0.1}, "alpha must be a list or a function of k"),
        ({"method": ipgm.methods.ipgm.Method}, "call it to make a method"),
        ({"method": abs}, "has no check and no iterate"),
        ({"max_iter": 2.5}, "whole number"),
        ({"acuracy": 1e-4}, "no option 'acuracy'"),
        ({"resume": [0, 0, 0]}, "resume must be a Result"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ipgm.solve(generic(), **arguments)


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"f": [ipgm.L1(), SimpleNamespace(value=sum)]}, r"f\[1\] .* has no prox"),
        ({"f": (sum,)}, r"f\[0\] has no prox"),
        ({"f": ipgm.L1}, "is the class L1"),
        ({"h": ipgm.Weighted(ipgm.L1(), 2)}, r"h\[0\] .* has no gradient"),
        ({"g": (sum, abs)}, "g .* has no lipschitz"),
        ({"g": [ipgm.SquaredNorm(), (sum, abs)]}, r"g\[1\] .* has no lipschitz"),
        ({"f": ipgm.L1([1, 1]), "g": ipgm.LeastSquares(A)}, r"g takes x of shape \(3,\)"),
        ({"f": ipgm.L1()}, "no term tells the shape"),
        ({"f": (sum, lambda x, step: x[:1]), "shape": 3}, r"shape \(3,\) into shape"),
    ],
)
def test_bad_terms_are_named(terms, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ipgm.solve(ipgm.Problem(**terms))


def test_a_number_for_a_function_and_a_data_set_for_a_sample_are_named():
    with pytest.raises(TypeError, match="momentum must be a function of k"):
        ipgm.solve(ipgm.Problem(ipgm.L1(), shape=2), method="fista", momentum=0.9)
    with pytest.raises(ValueError, match="one sample's loss"):
        ipgm.Hinge(np.eye(2), np.array([1, -1]))


def test_a_plain_solve_imports_nothing_heavy():
    code = (
        "import ipgm, sys; ipgm.solve(ipgm.Problem(ipgm.L1(), g=ipgm.LeastSquares([[1, 2]], [3])));"
        "print(*sys.modules)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "ipgm.solver" in loaded
    assert not loaded & {
        "scipy",
        "numba",
        "pandas",
        "matplotlib",
        "cvxpy",
        "ipgm.accuracy",
    }


def test_a_method_whose_python_floats_overflow_has_diverged():
    class Squaring:
        def check(self, problem, last): ...

        def iterate(self, problem, state):
            size = 10.0
            while True:
                size **= 2
                yield np.full(2, 1 / size)

    result = ipgm.solve(ipgm.Problem(ipgm.L1()), [1, 1], Squaring(), tol=None)
    assert (result.status, result.iterations) == ("diverged", 9)
