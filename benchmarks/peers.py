"""ipgm beside its peers, each checked for the same answer."""

import math
from functools import partial
from typing import Any

import cvxpy as cp
import numpy as np
import pylops
import pyproximal

import ipgm
from benchmarks import cases
from benchmarks.timing import duration, header, require_close, row, side_by_side
from ipgm.arrays import Array
from ipgm_paper.comparison.runs import relative_distance
from ipgm_paper.experiments import referee
from ipgm_paper.experiments.heron import Instance


def inpainting() -> None:
    image, missing = cases.masked_astronaut()
    down, across = (
        pylops.signalprocessing.DWT(image.shape, axis=axis, wavelet="haar", level=4)
        for axis in (0, 1)
    )
    keep = pylops.Diagonal(np.repeat(~missing, 3).astype(float))
    fit = pyproximal.L2(Op=keep, b=keep @ image.ravel())
    prior = pyproximal.Orthogonal(pyproximal.L1(sigma=0.1), across @ down)
    problem = ipgm.inpainting_problem(image, missing, 0.1, 0.0)

    def theirs(iterations: int) -> Array:
        solver = pyproximal.optimization.primal.ProximalGradient
        return solver(fit, prior, np.zeros(image.size), tau=1.0, niter=iterations)

    def ours(tol: float | None) -> Any:
        return ipgm.solve(problem, method="pgm", tol=tol, max_iter=200)

    expected = theirs(200)
    for tol in (None, 1e-6):
        require_close("inpainting", np.abs(ours(tol).x.ravel() - expected).max(), 1e-10)
    peer, plain, stopping = side_by_side(lambda: theirs(10), lambda: ours(None), lambda: ours(1e-6))
    report("Inpainting, 512x512x3, an iteration of 200", "PyProximal", plain / 200, peer / 10)
    report("The same, stopping rule on", "PyProximal", stopping / 200, peer / 10)


def plain_heron(one: Instance, iterations: int) -> Array:
    """Algorithm 1 and its stopping rule as the paper writes them, for `y = 0`."""
    x, A, m, lipschitz = one.start, one.A, len(one.centres), one.problem.g.lipschitz
    residual = A @ x
    values = np.array([one.problem.objective(x), residual @ residual / 2])
    for k in range(1, iterations + 1):
        old, old_values, alpha, beta = x, values, 0.5 / k, 1.9 * k / lipschitz
        x = x - alpha * beta * (A.T @ residual)
        for centre in one.centres:
            x = x - alpha / m * x
            offset = x - centre
            length = np.linalg.norm(offset)
            if length > 0.2:
                x = x - min(alpha, length - 0.2) / length * offset
        residual = A @ x
        values = np.array([one.problem.objective(x), residual @ residual / 2])
        step = np.linalg.norm(x - old) / (np.linalg.norm(old) + 1)
        if max(step, *(abs(values - old_values) / (old_values + 1))) <= 1e-6:
            break
    return x


def tuned_heron(one: Instance, R: Array, iterations: int) -> Array:
    """The same on a QR factor of `A`, with fewer calls, and with no stopping rule at all."""
    x, m, pull = one.start, len(one.centres), 0.5 * 1.9 / one.problem.g.lipschitz
    for k in range(1, iterations + 1):
        x, alpha = x - pull * (R.T @ (R @ x)), 0.5 / k
        for centre in one.centres:
            x *= 1 - alpha / m
            offset = x - centre
            length = math.sqrt(offset @ offset)
            if length > 0.2:
                x -= min(alpha, length - 0.2) / length * offset
    return x


def heron_loop() -> None:
    one = cases.paper_heron(100, 50)
    ours = partial(ipgm.solve, one.problem, one.start, a=0.5, b=1.9)
    factor: Any = np.linalg.qr(one.A, mode="r")
    peers = {
        "a plain NumPy loop": partial(plain_heron, one, 500),
        "a tuned NumPy loop": partial(tuned_heron, one, factor, 500),
    }
    count = ours(max_iter=100_000).iterations
    own, *times = side_by_side(partial(ours, max_iter=count), *peers.values(), rounds=15)
    for (name, theirs), peer in zip(peers.items(), times, strict=True):
        require_close("Heron", np.abs(ours(max_iter=500).x - theirs()).max(), 1e-10)
        work = "Heron, m = 100, n = 50, stopping rule on, an iteration"
        report(work, name, own / count, peer / 500)


def many_balls() -> None:
    centres, (A, y) = cases.scattered_centres(100_000), cases.PLANE

    def theirs() -> Any:
        x = cp.Variable(3)
        cost = cp.sum(cp.pos(cp.norm(x[None, :] - centres, axis=1) - 0.2))
        cp.Problem(cp.Minimize(cost), [A @ x == y]).solve(
            cp.CLARABEL, canon_backend="SCIPY", max_threads=1
        )
        return x.value

    require_close("many balls", relative_distance(cases.nearest_on_plane(centres), theirs()), 1e-4)
    own, peer = side_by_side(lambda: cases.nearest_on_plane(centres), theirs, rounds=3)
    work = "Heron, 100,000 balls in 3D, one equation, `accuracy=1e-4`, with set-up"
    report(work, "CVXPY, Clarabel", own, peer)


def few_balls() -> None:
    one = cases.paper_heron(5, 50)
    theirs = partial(referee.heron, one.centres, 0.2, 1.0, one.A, one.y)

    def ours(**options: Any) -> Array:
        problem = ipgm.heron_problem(ipgm.Sites(one.centres, 0.2), one.A, one.y)
        return ipgm.solve(problem, one.start, **options).x

    accurate, papers = partial(ours, accuracy=1e-4), partial(ours, a=0.5, b=1.9, max_iter=10**7)
    require_close("few balls", relative_distance(accurate(), theirs()), 1e-4)
    error = relative_distance(papers(), theirs())
    own, paper, peer = side_by_side(accurate, papers, theirs)
    report("Heron, m = 5, n = 50, `accuracy=1e-4`, with set-up", "CVXPY, Clarabel", own, peer)
    report(
        f"The same by the paper's steps and rule (relative error {error:.1f})",
        "CVXPY, Clarabel",
        paper,
        peer,
    )


def by_hand(problem: Any, iterations: int) -> Array:
    x, g = np.zeros(problem.shape), problem.g
    for k in range(1, iterations + 1):
        alpha = 1 / k
        x = x - alpha * k / g.lipschitz * g.gradient(x)
        for f, h in zip(problem.f, problem.h, strict=True):
            x = f.prox(x - alpha * h.gradient(x), alpha)
    return x


def generic() -> None:
    for m, iterations in [(1, 5000), (10, 1000)]:
        problem = cases.python_terms(m, 5)
        ours = partial(ipgm.solve, problem, tol=None, max_iter=iterations)
        theirs = partial(by_hand, problem, iterations)
        require_close("generic", np.abs(ours().x - theirs()).max(), 1e-10)
        own, peer = side_by_side(ours, theirs, rounds=15)
        work = f"Python terms, m = {m}, n = 5, an iteration"
        report(work, "the loop by hand", own / iterations, peer / iterations)


def report(work: str, peer: str, ours: float, theirs: float) -> None:
    row(work, peer, duration(ours), duration(theirs), f"{theirs / ours:.3g}x")


def main() -> None:
    header("Work", "Peer", "ipgm", "Peer's time", "Speed-up")
    for benchmark in (inpainting, heron_loop, many_balls, few_balls, generic):
        benchmark()
