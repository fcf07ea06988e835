"""The theorem, the rate, and what the wider range of steps is worth."""

from itertools import islice

import numpy as np

import ipgm
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.style.text import listed, number
from ipgm_paper.theory.problems import Planted
from ipgm_paper.theory.runs import Check, Maker, distances, iterates, rate, run, thinned


def one_solution(settings: Settings, make: Maker) -> Check:
    errors = []
    for m in settings["terms"]:
        one = Planted(settings["seed"], m)
        path = run(make(**settings["steps"]), one.problem, one.start, settings["iterations"])
        errors.append(distances(path, one.u)[-1])
    return Check(
        "Theorem",
        "The iterates tend to the solution.",
        max(errors) <= settings["near"],
        f"With {listed(settings['terms'])} terms, the error after {settings['iterations']:,} "
        f"iterations is at most {number(max(errors), 2)}.",
    )


def many_solutions(settings: Settings, make: Maker) -> Check:
    """Every point between the middle two of four points on a line is a solution."""
    rng, count = np.random.default_rng(settings["seed"]), settings["iterations"]
    terms = [ipgm.Distance(ipgm.Point([t, 0, 0])) for t in (-2, -1, 1, 2)]
    ends, moves = [], []
    for _ in range(settings["instances"]):
        shuffled = [terms[i] for i in rng.permutation(4)]
        problem = ipgm.Problem(shuffled, g=ipgm.LeastSquares([[0, 1, 1]]))
        path = run(make(**settings["steps"]), problem, rng.normal(size=3), count // 4)
        ends.append(path[-1])
        moves.append(distances(path[len(path) // 2 :], path[-1]).max())
    off = np.linalg.norm(ends - np.clip(ends, [-1, 0, 0], [1, 0, 0]), axis=1).max()
    return Check(
        "Theorem",
        "Where solutions are many, a run settles on one, in any order of the terms.",
        max(off, *moves) <= settings["near"],
        f"{len(ends)} runs end within {off:.4f} of a segment of solutions, and up to "
        f"{np.ptp(ends, axis=0)[0]:.1f} from each other. None moves by more than "
        f"{max(moves):.4f} in its second half.",
    )


def observed_rate(settings: Settings, make: Maker) -> Check:
    one, errors = Planted(settings["seed"], 2), {}
    for a in settings["rate_a"]:
        path = run(make(a=a, b=1 / a), one.problem, one.start, settings["iterations"])
        errors[a] = distances(path, one.u)
    rates = {a: rate(values) for a, values in errors.items()}
    return Check(
        "Rate (ours)",
        "The paper gives none. If $F$ has curvature 1, the error goes as $k^{-a}$ up to $a = 1$, "
        "and as $1/k$ beyond.",
        all(abs(p + min(a, 1)) <= settings["rate_tolerance"] for a, p in rates.items()),
        f"The exponents are {listed(f'${p:.2f}$' for p in rates.values())} "
        f"at $a$ = {listed(rates)}.",
        {("rate", f"$a = {a}$"): thinned(values) for a, values in errors.items()},
    )


def wider_range(settings: Settings, make: Maker) -> Check:
    def cost(one: Planted, product: float) -> int:
        """The iterations to come near the solution, with the best `a`."""
        fewest = settings["iterations"]
        for a in settings["tuned_a"]:
            path = islice(iterates(make(a=a, b=product / a), one.problem, one.start), fewest)
            near = (k for k, x in enumerate(path, 1) if np.linalg.norm(x - one.u) <= goal)
            fewest = next(near, fewest)
        return fewest

    goal, products = settings["range_error"], np.sort(settings["products"])
    instances = [Planted(settings["seed"], 2, i) for i in range(settings["instances"])]
    costs = np.array([[cost(one, product) for product in products] for one in instances])
    narrow = np.flatnonzero(products < 1)[-1]
    gains = costs[:, narrow] / costs[:, -1]
    return Check(
        "(H3), the wider range",
        "Steps between $1/L_g$ and $2/L_g$, which the predecessor forbids, save iterations.",
        gains.min() > 1,
        f"From $ab = {products[narrow]}$ to {products[-1]}, with $a$ tuned for each, the "
        f"iterations to an error of {goal:g} fall by a factor of {gains.min():.1f} to "
        f"{gains.max():.1f} on {len(gains)} instances.",
        {("range", f"instance {i}"): (products, row) for i, row in enumerate(costs, 1)},
    )
