"""The inequalities of the proofs, at every iteration of real runs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

import ipgm
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.style.text import listed, number
from ipgm_paper.theory.problems import Planted
from ipgm_paper.theory.runs import Check, Maker, run, thinned


@dataclass(frozen=True)
class Watched:
    """A prox term that notes where each step ends."""

    term: ipgm.Distance
    ends: list[np.ndarray]

    def value(self, x: np.ndarray) -> float:
        return self.term.value(x)

    def prox(self, x: np.ndarray, step: float) -> np.ndarray:
        self.ends.append(self.term.prox(x, step))
        return self.ends[-1]


class Trace:
    """The quantities of Appendix A. Each array has an entry for each iteration `k`."""

    def __init__(self, make: Maker, seed: int, m: int, count: int, a: float, b: float) -> None:
        one = self.planted = Planted(seed, m)
        ends: list[np.ndarray] = []
        problem = ipgm.Problem([Watched(f, ends) for f in one.f], one.h, one.g)
        path, k = run(make(a=a, b=b), problem, one.start, count), np.arange(1, count + 1)
        residuals = (path[:-1] - one.u) @ one.A.T
        self.m, self.L, self.alpha, self.product = (
            m,
            one.g.lipschitz,
            a / k,
            a * b / one.g.lipschitz,
        )
        first = path[:-1] - self.product * residuals @ one.A
        self.phi = np.concatenate([first[:, None], np.reshape(ends, (count, m, -1))], axis=1)

        self.approach = np.diff(_squares(path - one.u))
        self.g, self.gradient = _squares(residuals) / 2, _squares(residuals @ one.A)
        self.moves = _squares(np.diff(self.phi, axis=1)).sum(axis=1)
        self.h_changes = _squares((self.phi[:, :-1] - one.u) / m).sum(axis=1)  # L_i is 1/m
        self.at_solution = _squares(one.v + [h.gradient(one.u) for h in one.h]).sum()

    def summable(self, eta: float) -> np.ndarray:
        """The last two terms on the right of the first lemma."""
        share, beta = eta / (1 + eta), self.product / self.alpha
        cycle = 2 * self.m * (self.m + 1) / share * self.alpha**2 * self.at_solution
        gap = (2 / (share * beta)) ** 2 * self.planted.conjugate_gap()
        return cycle + share * self.product * gap


def _squares(vectors: np.ndarray) -> np.ndarray:
    return (vectors**2).sum(axis=-1)


_trace = cache(Trace)


def _traces(settings: Settings, make: Maker) -> list[Trace]:
    seed, count, steps = settings["seed"], settings["iterations"] // 4, settings["steps"]
    return [_trace(make, seed, m, count, **steps) for m in settings["terms"]]


def first_lemma(
    settings: Settings,
    make: Maker,
    summable: Callable[[Trace, float], np.ndarray] = Trace.summable,
) -> Check:
    slack, curves = [], {}
    for t in _traces(settings, make):
        by_eta = []
        for eta in settings["eta"]:
            share = eta / (1 + eta)
            left = t.approach + share * t.product * t.g + (1 - share) * t.moves
            right = t.alpha * (2 / share * t.alpha - 2 * t.m) * t.h_changes + summable(t, eta)
            right += ((1 + share / 2) * t.product - 2 / t.L / (1 + eta)) * t.product * t.gradient
            by_eta.append(right - left)
        slack.append(np.min(by_eta, axis=0))
        curves["lemma", f"$m = {t.m}$"] = thinned(slack[-1])
    return Check(
        "First lemma",
        r"Its inequality holds at every iteration, for every $\eta$.",
        np.min(slack) >= 0,
        rf"With {listed(settings['terms'])} terms and $\eta$ = {listed(settings['eta'])}, the "
        f"least slack in {len(slack[0]):,} iterations is {number(np.min(slack), 2)}.",
        curves,
    )


def second_lemma(settings: Settings, make: Maker) -> Check:
    rises, checked, tails, last = 0, 0, [], []
    for t in _traces(settings, make):
        eta = (2 / (t.L * t.product) - 1) / 3  # the middle of the range that the proof allows
        applies = (1 + eta) / eta * t.alpha < t.m
        checked += int(applies.sum())
        rises += int(np.sum(applies & ~(t.approach <= t.summable(eta))))
        tails += [s[len(s) // 2 :].sum() / s.sum() for s in (t.g, t.gradient, t.moves)]
        last += [t.g[-1] / t.g.max(), t.gradient[-1] / t.gradient.max()]
    return Check(
        "Second lemma",
        "The distance to the solution rises by no more than a summable term. Three sums level "
        "off, and $g$ and its gradient vanish.",
        checked > 0 and not rises and np.max(tails + last) <= settings["near"],
        f"Of {checked:,} iterations that the bound covers, {rises or 'none'} break it. A run's "
        f"second half adds at most {np.max(tails):.1%} to a sum, and $g$ and its squared "
        f"gradient fall to {number(np.max(last), 1)} of their peaks.",
    )


def prox_inequality(settings: Settings, make: Maker, at: int = 1) -> Check:
    """The theorem's first step, with `f_i` taken at `phi_{i + at}`. The paper prints `at = 0`."""
    broken, total = np.zeros(2, dtype=int), 0
    for t in _traces(settings, make):
        u = t.planted.u
        for i, (f, h) in enumerate(zip(t.planted.f, t.planted.h, strict=True)):
            before, after = t.phi[:, i], t.phi[:, i + 1]
            left = np.vecdot(before - after - t.alpha[:, None] * h.gradient(before), u - after)
            for form, shift in enumerate([at, 0]):
                right = t.alpha * (f.value(u) - np.array([f.value(x) for x in t.phi[:, i + shift]]))
                broken[form] += np.count_nonzero(~(left <= right + 1e-12))
            total += len(left)
    return Check(
        "Proof, first step",
        "The subgradient inequality holds with $f_i$ taken after its prox. The paper takes it "
        "before.",
        not broken[0],
        f"Of {total:,} steps, {broken[0] or 'none'} break the mended inequality, and "
        f"{broken[1]:,} break the printed one.",
    )
