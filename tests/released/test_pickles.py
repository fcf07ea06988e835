"""What each release pickled still opens, and resumes to where that release did."""

import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import ipgm

VERSIONS = ("v1", "v2", "v3")
STORED = {version: Path(__file__).parent / version / "runs.pickle" for version in VERSIONS}
RUNS = {
    f"{version} {name}": run
    for version, path in STORED.items()
    for name, run in pickle.loads(path.read_bytes()).items()
}


@pytest.mark.parametrize("name", [name for name in RUNS if "accuracy" not in name])
def test_a_run_resumes_exactly(name):
    problem, begun, end = RUNS[name]
    assert begun.objective == pytest.approx(begun.history["objective"][-1])
    assert "max_iter" in repr(begun)
    resumed = ipgm.solve(problem, resume=begun, tol=None, max_iter=30)
    np.testing.assert_allclose(resumed.x, end, rtol=0, atol=1e-12)


@pytest.mark.parametrize("name", [name for name in RUNS if "accuracy" in name])
def test_an_accuracy_run_resumes_to_the_answer(name):
    problem, begun, end = RUNS[name]
    resumed = ipgm.solve(problem, resume=begun)
    assert (begun.status, resumed.status) == ("max_iter", "converged")
    np.testing.assert_allclose(resumed.x, end, rtol=0, atol=1e-5)


@pytest.mark.parametrize("version", STORED)
def test_it_opens_before_ipgm_is_imported(version):
    code = "import pickle, sys; print(len(pickle.load(sys.stdin.buffer)))"
    stored = STORED[version].read_bytes()
    opened = subprocess.check_output([sys.executable, "-c", code], input=stored)
    assert int(opened) == sum(name.startswith(version) for name in RUNS)
