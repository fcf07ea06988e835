"""A user's method, an inertial IPGM, beside the same method as a loop on an earlier release.

That release is commit f6ae8d1, which git supplies. BASELINE_SRC=FOLDER names another `src` folder.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count, zip_longest
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

import ipgm
from benchmarks import cases
from benchmarks.timing import duration, header, require_close, row
from ipgm import methods
from ipgm.arrays import Array

ROOT = Path(__file__).parents[1]
RELEASE = "f6ae8d1"
ROUNDS = 3


@dataclass(frozen=True)
class Inertial:
    a: float
    b: float
    theta: float
    take_terms: Callable[[ipgm.Problem, Array, float], Array]

    def iterate(self, problem: ipgm.Problem, state: methods.State) -> Iterator[Array]:
        x, previous, g = state.x, state.previous, problem.g
        for k in count(state.k + 1):
            alpha, beta = self.a / k, self.b * k / g.lipschitz
            y = x + self.theta * (x - previous)
            y = y - alpha * beta * g.gradient(y)
            previous, x = x, self.take_terms(problem, y, alpha)
            yield x

    def check(self, problem: ipgm.Problem, last: int) -> None:
        pass


def plain_loop(problem: ipgm.Problem, x: Array, alpha: float) -> Array:
    for f, h in zip_longest(problem.f, problem.h):
        x = f.prox(x - alpha * h.gradient(x), alpha)
    return x


def inpainting() -> tuple[ipgm.Problem, dict[str, Any]]:
    return ipgm.inpainting_problem(*cases.masked_astronaut()), {"a": 1.0, "b": 1.5, "tol": 1e-3}


def heron() -> tuple[ipgm.Problem, dict[str, Any]]:
    one = cases.paper_heron(100, 50)
    return one.problem, {"x0": one.start, "a": 0.5, "b": 1.9, "tol": 2e-3}


CASES = {"Inpainting, 512x512x3": inpainting, "Heron, m = 100, n = 50": heron}


def run_here(case: str, style: str) -> dict[str, Any]:
    """One run until the stopping rule, on a new problem, with whichever `ipgm` is on the path."""
    method = Inertial(1, 1, 0.2, plain_loop if style == "loop" else methods.incremental_pass)
    problem, options = CASES[case]()
    ipgm.solve(problem, method=method, max_iter=1, **options)  # loads the compiled code
    problem, options = CASES[case]()
    began = time.process_time()
    result = ipgm.solve(problem, method=method, **options)
    seconds = time.process_time() - began
    if result.status != "small_step":
        raise SystemExit(f"{case}: the run ended with {result.status}")
    return {"seconds": seconds, "iterations": result.iterations, "x": result.x.ravel().tolist()}


def run_on(source: Path, case: str, style: str) -> dict[str, Any]:
    command = [sys.executable, "-m", "benchmarks.own_method", case, style]
    environment = os.environ | {"PYTHONPATH": str(source)}
    return dict(json.loads(subprocess.check_output(command, cwd=ROOT, env=environment)))


def baseline_in(folder: str) -> Path:
    if given := os.getenv("BASELINE_SRC"):
        return Path(given).resolve()
    archive = subprocess.run(["git", "archive", RELEASE, "src"], cwd=ROOT, stdout=subprocess.PIPE)
    if archive.returncode:
        raise SystemExit(f"git has no commit {RELEASE} here: set BASELINE_SRC to its src folder")
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=folder, check=True)
    return Path(folder, "src")


def main() -> None:
    columns = ["Iterations", "With `incremental_pass`", f"A loop at {RELEASE}", "Speed-up"]
    header("An iteration, stopping rule on", *columns)
    with TemporaryDirectory() as folder:
        sides = [(ROOT / "src", "pass"), (baseline_in(folder), "loop")]
        for case in CASES:
            rounds = [[run_on(src, case, style) for src, style in sides] for _ in range(ROUNDS)]
            new, old = rounds[0]
            iterations = new["iterations"]
            require_close(f"{case}, iterations", abs(iterations - old["iterations"]), 0)
            require_close(case, np.abs(np.subtract(new["x"], old["x"])).max(), 1e-9)
            fast, slow = (
                median(runs[i]["seconds"] for runs in rounds) / iterations for i in (0, 1)
            )
            row(case, f"{iterations:,}", duration(fast), duration(slow), f"{slow / fast:.3g}x")


if __name__ == "__main__":
    print(json.dumps(run_here(*sys.argv[1:])))
