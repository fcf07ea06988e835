"""IPGM's options `power`, `order` and `seed`."""

import pickle
from collections import Counter
from itertools import islice

import numpy as np
import pytest

import ipgm
from ipgm.methods.ipgm import Method
from ipgm.orders import each_order

DRAWN = ["shuffled", "random"]


def visits(m, iterations, **options):
    """The terms that each iteration takes, as the terms themselves see it."""
    seen = []

    def term(i):
        return lambda x: 0.0, lambda x, step: seen.append(i) or x

    problem = ipgm.Problem([term(i) for i in range(m)], shape=1)
    ipgm.solve(problem, tol=None, max_iter=iterations, **options)
    return np.reshape(seen, (iterations, m))


def test_the_default_order_is_cyclic():
    assert (visits(4, 3) == [0, 1, 2, 3]).all()


@pytest.mark.parametrize(("order", "outcomes"), [("shuffled", 6), ("random", 27)])
def test_all_orders_are_about_equally_likely(order, outcomes):
    counts = Counter(map(tuple, visits(3, 5400, order=order)))
    expected = 5400 / outcomes
    assert len(counts) == outcomes
    assert all(abs(count - expected) < 4 * expected**0.5 for count in counts.values())


def test_each_shuffled_iteration_takes_a_new_permutation():
    taken = visits(1000, 20, order="shuffled")  # more than one generator draws for
    assert (np.sort(taken) == np.arange(1000)).all()
    assert len(np.unique(taken, axis=0)) == 20


@pytest.mark.parametrize("order", DRAWN)
def test_the_seed_decides_the_order(order):
    first, again, other = (visits(9, 5, order=order, seed=seed) for seed in (7, 7, 8))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("terms", [2, 3000, 20_000])
@pytest.mark.parametrize("order", DRAWN)
def test_an_order_does_not_depend_on_where_the_run_began(order, terms):
    unbroken = list(islice(each_order(order, 3, terms, first=1), 7))
    for k, expected in enumerate(unbroken, 1):
        assert np.array_equal(next(each_order(order, 3, terms, first=k)), expected)


def test_a_late_order_is_drawn_without_those_before_it():
    assert len(np.unique(next(each_order("shuffled", 0, 10**5, first=10**12)))) == 10**5


@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("order", ["cyclic", *DRAWN])
def test_a_resumed_run_equals_an_unbroken_one(order, compiled):
    rng = np.random.default_rng(0)
    problem = ipgm.heron_problem(ipgm.Sites(rng.normal(size=(300, 3)), 0.2), [[1, 2, 3]], [4])
    if not compiled:
        problem = ipgm.Problem(list(problem.f), problem.h, problem.g)
    options = {"order": order, "seed": 5, "power": 0.7}
    run = ipgm.solve(problem, tol=None, max_iter=1, **options)
    for last in (2, 26, 27, 28, 60):  # a generator draws for 27 iterations
        run = ipgm.solve(problem, tol=None, max_iter=last, resume=pickle.loads(pickle.dumps(run)))
    assert np.array_equal(run.x, ipgm.solve(problem, tol=None, max_iter=60, **options).x)


def test_power_sets_both_sequences():
    method = Method(a=0.5, b=3, power=0.75)
    assert method.steps(16, lipschitz=4) == (0.5 / 8, 3 * 8 / 4)
    assert method.step_on_h(16) == ("a", 0.5 / 8)


@pytest.mark.parametrize("power", [0.6, 1])
@pytest.mark.parametrize("order", ["cyclic", *DRAWN])
def test_every_order_and_power_comes_near_the_solution(order, power):
    sites = ipgm.Sites(np.random.default_rng(1).normal(size=(6, 3)), 0.2)
    problem = ipgm.heron_problem(sites, [[1, 2, 3]], [4])
    x = ipgm.solve(problem, order=order, power=power, a=0.5, b=2, tol=None, max_iter=200_000).x
    np.testing.assert_allclose(x, ipgm.solve(problem, accuracy=1e-6).x, atol=0.03)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"power": 0.5}, r"\(H2\) needs 0.5 < power <= 1"),
        ({"power": 1.01}, r"\(H2\)"),
        ({"power": -1}, r"\(H2\)"),
        ({"power": float("nan")}, "power"),
        ({"power": "fast"}, "power must be a number"),
        ({"order": "shuffle"}, "order must be 'cyclic', 'shuffled' or 'random', not 'shuffle'"),
        ({"order": [1, 0]}, "order must be"),
        ({"seed": -1}, "seed must be a whole number"),
        ({"seed": 0.5}, "seed must be a whole number"),
        ({"seed": None}, "seed must be a whole number"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        ipgm.solve(ipgm.Problem(ipgm.L1(), shape=2), **options)
