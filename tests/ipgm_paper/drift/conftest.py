"""Small runs, rendered by the real scripts from made-up results."""

from itertools import product
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from snakemake.iocontainers import OutputFiles

from ipgm_paper.drift.rounding import Tolerances
from ipgm_paper.pipeline import job, results

ROOT = Path(__file__).parents[3]


def table1():
    grid = {"lambda2": [1e-8, 1e-5, 0.1], "lambda1": [0.1, 0.2, 1]}
    rows = pd.DataFrame(product(*grid.values()), columns=list(grid))
    # The two best cells lie 0.0001 dB apart, and the third 0.02 dB below them.
    rows["isnr_db"] = [3.1432, 5.9036, 15.8269, 3.1431, 5.9035, 15.8268, 2.7126, 5.1095, 15.8069]
    settings = {"method": "ipgm", "axes": list(grid), "fixed": ["a", "b"], "a": 1.1, "b": 1}
    settings |= {"image": {"name": "cat"}, "iterations": 20, "missing_fraction": 0.6, "masks": 5}
    return rows, settings | grid


def table3():
    rows = pd.DataFrame(product([0.1, 1.9], [0.5, 1]), columns=["b", "a"])
    rows = rows.assign(seconds=[8e-4, 9e-4, 3e-4, 4e-4], iterations=[5134.6, 5130, 1150, 1150.2])
    return rows, {"case": "consistent", "m": 5, "n": 2, "tol": 1e-6, "instances": 10}


def table4():
    rows = pd.DataFrame(product([5, 10], [2, 3]), columns=["m", "n"])
    rows["norm_A"] = [12.24999, 30.5, 24.0, 56.5]
    rows = rows.assign(seconds=[3e-4, 4e-4, 5e-4, 7e-4], iterations=[1149.4, 1325, 1199, 2085])
    return rows, {"case": "consistent", "a": 0.5, "b": 1.9, "tol": 1e-6, "instances": 10}


def figure1():
    rows = []
    for method, stops in {"ipgm": [16.1, 16.4], "fista": [0.85, 15.9], "pgm": [14.5, 15.1]}.items():
        rows += [(method, 0.1, 14, stops[0]), (method, 1e-6, 900, stops[1])]
        rows += [(method, None, k, stops[1] * k / 20) for k in range(1, 21)]
    settings = {"image": {"name": "cat"}, "missing_fraction": 0.6, "tolerances": [0.1, 1e-6]}
    settings |= {"momentum": "shared", "iterations": 20}
    settings["methods"] = {method: {"lambda1": 1} for method in ("ipgm", "fista", "pgm")}
    return pd.DataFrame(rows, columns=["method", "tolerance", "iterations", "isnr_db"]), settings


OUTPUTS = {
    "table1": ("tables/sweep", table1),
    "table3": ("tables/heron_steps", table3),
    "table4": ("tables/heron_sizes", table4),
    "figure1": ("figures/restoration", figure1),
}


def render_output(run, name, edits=(), change=lambda rows: rows, settings=(), seed=0):
    """Write one output into the folder `run`, with `edits` made to the text of its script."""
    script, make_result = OUTPUTS[name]
    source = (ROOT / f"scripts/{script}.py").read_text("utf-8")
    for old, new in dict(edits).items():
        assert old in source
        source = source.replace(old, new)
    rows, usual_settings = make_result()
    result = results.Result(change(rows), usual_settings | dict(settings))

    folder = run / Path(script).parent
    output = {kind: f"{folder.name}/{name}.{kind}" for kind in ("csv", "tex", "png", "pdf")}
    output |= {kind: f"results/{name}.{kind}" for kind in ("html", "markdown", "caption")}
    for needed in (folder, run / "results"):
        needed.mkdir(parents=True, exist_ok=True)
    pictures = run / "results/pictures.npy"
    np.save(pictures, np.random.default_rng(seed).integers(0, 256, (4, 8, 12, 3), np.uint8))
    snakemake = SimpleNamespace(
        output=OutputFiles(fromdict=output), input=SimpleNamespace(pictures=[pictures]), params={}
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(run)
        patch.setattr(job, "start", lambda _: result.settings if name == "table4" else {})
        patch.setattr(results, "read_results", lambda _: {name: result})
        patch.setattr(results, "read_rows", lambda _: result.rows)
        exec(source, {"snakemake": snakemake})


@pytest.fixture(scope="session")
def render():
    return render_output


@pytest.fixture(scope="session")
def tolerances():
    return Tolerances(decibels=0.005, relative=0.002, absolute=1e-6)
