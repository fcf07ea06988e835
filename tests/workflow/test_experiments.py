"""A user's own method in the paper's experiments, from the manual's files to the outputs."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from skimage import data

import ipgm
from ipgm_paper.experiments.heron import Instance
from ipgm_paper.experiments.inpainting import Trial

MANUAL = (Path(__file__).parents[2] / "docs/adding-a-method.md").read_text("utf-8")
INERTIAL = re.search(r'```python\n(""".*?)```', MANUAL, re.DOTALL)[1]
EXAMPLE = yaml.safe_load(re.search(r"```yaml\n(experiments.*?)```", MANUAL, re.DOTALL)[1])
EXPLODING = """
class Method:
    def check(self, problem, last): ...
    def iterate(self, problem, state):
        x = state.x + 1
        while True:
            yield (x := 1e30 * x)
"""
# Its count of iterations is its own, and not the state's, so a resumed run would start afresh.
FORGETFUL = INERTIAL.replace("count(state.k + 1)", "count(1)")


def entered(checkout, experiments, **files):
    """Save the user's files, and return the config's override."""
    (checkout.root / "my").mkdir(exist_ok=True)
    for name, text in ({"inertial": INERTIAL} | files).items():
        (checkout.root / f"my/{name}.py").write_text(text)
    flat = yaml.safe_dump(experiments, default_flow_style=True, sort_keys=False, width=10_000)
    return [f"experiments={flat}"]


def read(checkout, path):
    return pd.read_csv(checkout.root / path)


def solves(checkout, config):
    pending = checkout.pending(config=config)
    return {job.removeprefix("solve_") for job in pending if job.startswith("solve_")}


def test_the_manuals_example_gives_its_three_outputs(checkout, pdflatex):
    experiments = EXAMPLE["experiments"]
    config = entered(checkout, experiments)
    new = {job for job in checkout.pending(config=config) if not job.startswith("solve_exp")}
    assert new == {"experiment_inertia", "experiment_noisy", "experiment_scaling"}
    assert new < checkout.pending("pdf", config=config)
    checkout.run("experiments", config=config)

    for name, model in [
        ("tables/inertia", "tables/table2_ipgm_steps"),
        ("figures/noisy", "figures/figure1_inpainting"),
        ("tables/scaling", "tables/table4_heron_scaling_consistent"),
    ]:
        assert {"method", *read(checkout, f"{model}.csv")} < set(read(checkout, f"{name}.csv"))
        pdflatex(checkout.root, rf"\input{{{name}}}")
    assert set(read(checkout, "tables/inertia.csv").method) == {"inertia"}
    methods = read(checkout, "figures/noisy.csv").method.unique()
    assert list(methods) == ["ipgm", "fista", "pgm", "fbipg", "mine"]

    scaling = read(checkout, "tables/scaling.csv").set_index("method")
    table4 = read(checkout, "tables/table4_heron_scaling_consistent.csv")
    assert list(scaling.iterations["ipgm"]) == list(table4.iterations)
    assert (scaling.iterations["shuffled"].to_numpy() != table4.iterations).all()
    # With more equations than unknowns, the only solution of A x = 0 is zero.
    heron = {"seed": 0, "radius": 0.2, "ridge": 1}
    ends = [
        Instance.draw(heron, 5, 2, "consistent", i).stop(0.5, 1.9, 1e-6, 10**6) for i in range(10)
    ]
    assert scaling.distance.iloc[0] == pytest.approx(np.mean([np.linalg.norm(e.x) for e in ends]))

    assert solves(checkout, config) == set()
    config = entered(checkout, experiments, inertial=INERTIAL + "# edited\n")
    assert solves(checkout, config) == {"experiment_inertia-inertia", "experiment_noisy-mine"}
    noisy = experiments["noisy"]
    methods = noisy["methods"] | {"bisg": {}, "pgm": None, "fista": {"label": "Theirs"}}
    config = entered(checkout, experiments | {"noisy": noisy | {"methods": methods}})
    assert solves(checkout, config) == {"experiment_noisy-bisg"}


def test_ipgm_in_a_users_file_gives_the_papers_numbers(checkout):
    mine = {"file": "my/forgetful.py", "options": {"theta": 0}}
    tuned = mine | {"options": {"theta": 0, "a": 1.1, "b": 1.8}}
    experiments = {
        "weights": {"like": "table1", "method": mine},
        "steps": {"like": "table5", "method": mine, "a": [1], "b": [1.9]},
        "panels": {"like": "figure1", "method": tuned},
        "rival": {"like": "table7"},
    }
    checkout.run("experiments", config=entered(checkout, experiments, forgetful=FORGETFUL))
    for name, model, rows, column in [
        ("tables/weights", "tables/table1_ipgm_weights", "lambda1 > 0", "isnr_db"),
        ("tables/steps", "tables/table5_heron_steps_inconsistent", "a * b == 1.9", "iterations"),
        ("figures/panels", "figures/figure1_inpainting", "method == 'ipgm'", "isnr_db"),
        ("tables/rival", "tables/table7_fista_weights", "lambda1 > 0", "isnr_db"),
    ]:
        expected = read(checkout, f"{model}.csv").query(rows)[column]
        assert list(read(checkout, f"{name}.csv")[column]) == pytest.approx(list(expected))


def test_failed_runs_are_marked_and_the_rest_is_kept(checkout, pdflatex):
    methods = {"exploding": {"file": "my/exploding.py", "label": "50% & $more"}}
    slow = {"mine": {"file": "my/inertial.py"}}
    experiments = {
        "sizes": {"like": "table6", "instances": 2, "max_iter": 50, "methods": methods | slow},
        "weights": {"like": "table1", "methods": methods},
        "steps": {"like": "table2", "method": slow["mine"], "a": [1], "b": [1.5, 10]},
        "seeds": {"like": "table5", "grid": {"order": ["shuffled"], "seed": [20240101, 20240102]}},
        "panels": {
            "like": "figure1",
            "max_iter": 30,
            "tolerances": [0.1, 1e-9],
            "methods": methods,
        },
    }
    checkout.run("experiments", config=entered(checkout, experiments, exploding=EXPLODING))

    sizes = read(checkout, "tables/sizes.csv")
    assert list(sizes.status) == ["missed", "diverged", "missed"]
    assert list(sizes.compiled) == [True, False, False]
    rows = re.findall(
        r"(?m)^.*& (?:IPGM|mine) &.*$", (checkout.root / "tables/sizes.tex").read_text()
    )
    assert [(r"\dagger" in row, r"\ast" in row) for row in rows] == [(True, False), (True, True)]
    weights = read(checkout, "tables/weights.csv").groupby("method", sort=False)
    assert list(weights.status.unique().explode()) == ["ok", "diverged"]
    assert list(weights.isnr_db.count()) == [4, 0]
    assert list(read(checkout, "tables/steps.csv").status) == ["ok", "diverged"]  # yet finite
    assert "$20240102$" in (checkout.root / "tables/seeds.tex").read_text()
    stops = read(checkout, "figures/panels.csv").dropna(subset="tolerance")
    assert list(stops.status) == [*["ok", "missed"] * 3, "diverged", "diverged"]
    first = read(checkout, "figures/panels.csv").query("tolerance.isna()")
    assert list(first.groupby("method", sort=False).status.unique().explode()) == [
        *["ok"] * 3,
        "diverged",
    ]
    pdflatex(checkout.root, r"\input{tables/sizes}\input{tables/weights}\input{figures/panels}")


def test_an_experiment_may_not_take_the_name_of_another_output(unbuilt):
    config = entered(unbuilt, {"Theory": {"like": "table1"}})
    shown = unbuilt.run("--dry-run", config=config, fails=True)
    assert "experiments.Theory: another output has this name" in shown


def test_noise_falls_on_the_known_pixels_and_the_score_is_against_the_clean_image():
    settings = {"seed": 0, "missing_fraction": 0.6, "start": "zero", "wavelet": "haar"}
    settings |= {"transform": "separable", "levels": 4}
    clean = data.coffee()[:64, :64] / 255
    plain, noisy = Trial(clean, settings, 0), Trial(clean, settings | {"noise": 0.02}, 0)
    assert np.array_equal(plain.missing, noisy.missing) and not noisy.masked[noisy.missing].any()
    assert np.std((noisy.masked - clean)[~noisy.missing]) == pytest.approx(0.02, rel=0.03)
    x = noisy.restore("ipgm", 1, 1e-4, tol=None, max_iter=20).x
    problem = ipgm.inpainting_problem(noisy.masked, noisy.missing)
    assert np.array_equal(x, ipgm.solve(problem, tol=None, max_iter=20).x)
    gain = np.sum((clean - noisy.masked) ** 2) / np.sum((clean - x) ** 2)
    assert noisy.isnr(x) == pytest.approx(10 * np.log10(gain))
