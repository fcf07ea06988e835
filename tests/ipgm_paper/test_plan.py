"""The plan that a config gives, asked without Snakemake."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from ipgm_paper.pipeline.config import ConfigError, checked
from ipgm_paper.pipeline.job import settings_digest
from ipgm_paper.plan import Plan, paper

ROOT = Path(__file__).parents[2]


def config_with(**overrides):
    config = checked(ROOT / "config.yaml", ROOT / "workflow/schemas/config.schema.yaml", overrides)
    own = overrides.get("experiments", {})  # a fork's would follow the changes below
    return config | {"experiments": {name: config["experiments"][name] for name in own}}


def changed_results(**overrides):
    before, after = Plan(config_with(), ROOT), Plan(config_with(**overrides), ROOT)
    return {name for name, job in after.jobs.items() if job != before.jobs.get(name)}


def test_it_needs_no_snakemake():
    code = "import sys, ipgm_paper.plan; sys.exit('snakemake' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_released_result_has_the_settings_that_the_plan_gives():
    record = json.loads((ROOT / "tests/released/v3/results/provenance/table3.json").read_text())
    grid = {"b": [0.1, 1, 1.9], "a": [0.5, 1]}
    settings = Plan(config_with(table3=grid), ROOT).settings("table3")
    assert settings_digest(settings) == record["fingerprint"]


def test_a_setting_reaches_only_the_results_that_depend_on_it():
    assert changed_results(table8={"step_factor": 1.5}) == {"table8"}
    assert changed_results(table4={"m": [5, 200]}) == {"table4_small", "table4_m200"}
    assert changed_results(style={"floats": False, "width": 3.4}) == set()


def test_a_sweep_that_the_paper_lacks_is_solved_but_not_judged(monkeypatch):
    monkeypatch.setitem(paper.SWEEPS, "table10", paper.SWEEPS["table8"])
    config = config_with()
    plan = Plan(config | {"table10": config["table8"]}, ROOT)
    assert "table10" in plan.solved_by("sweep")
    assert "table10" not in plan.renderings["joint_fit_table"].settings["obstacles"]


def test_a_file_is_looked_for_where_the_user_stands_and_then_in_the_checkout(tmp_path):
    name = "src/ipgm/methods/pgm.py"
    config = config_with(experiments={"mine": {"like": "table8", "method": {"file": name}}})
    assert Plan(config, tmp_path).jobs["experiment_mine-mine"].files == (ROOT / name,)
    (tmp_path / name).parent.mkdir(parents=True)
    (tmp_path / name).write_text((ROOT / name).read_text())
    assert Plan(config, tmp_path).jobs["experiment_mine-mine"].files == (tmp_path / name,)


CHECKING = """
from dataclasses import dataclass
from utils import LIMIT

@dataclass
class Method:
    step: float = 1
    def iterate(self, problem, state): ...
    def check(self, problem, last):
        if self.step * problem.g.lipschitz >= LIMIT:
            raise ValueError("the step is too long")
"""


def test_each_method_judges_the_real_instances_with_the_files_of_its_own_folder(tmp_path):
    for folder, limit in [("strict", 2), ("lax", 1e9)]:
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "method.py").write_text(CHECKING)
        (tmp_path / folder / "utils.py").write_text(f"LIMIT = {limit}")
    methods = {name: {"file": f"{name}/method.py"} for name in ("strict", "lax")} | {"ipgm": None}
    entry = {"like": "table3", "grid": {"step": [0.001, 1], "ridge": [1]}, "methods": methods}
    plan = Plan(config_with(experiments={"mine": entry}), tmp_path)
    counts = [len(plan.settings(f"experiment_mine-{name}")["cells"]) for name in ("strict", "lax")]
    assert counts == [1, 2]  # |A|^2 is about 150
    note = "experiments.mine.methods.strict: step = 1 is left out: the step is too long"
    assert plan.notes == [note]


def test_a_missing_style_sheet_is_named(tmp_path):
    with pytest.raises(ConfigError, match=r"style\.mplstyle: cannot read .*mine\.mplstyle"):
        Plan(config_with(style={"mplstyle": "mine.mplstyle"}), tmp_path)


def test_the_momentum_reaches_only_the_papers_runs_of_fista():
    changed = changed_results(inpainting={"momentum": "textbook"})
    runs = {"table7", "figure1", "figure2", "figure3"}
    assert changed == runs | {f"{name}_shared" for name in runs}


@pytest.mark.parametrize("release", ["v1", "v2", "v3"])
def test_an_older_config_gets_the_shared_momentum(release):
    old = yaml.safe_load((ROOT / f"tests/released/{release}/config.yaml").read_bytes())
    plan = Plan(config_with(**old), ROOT)
    assert plan.settings("table7")["momentum"] == plan.settings("figure1")["momentum"] == "shared"
    assert "momentum" not in plan.settings("claim1_0")


def experiment(entry, **overrides):
    """The plan's methods for one experiment, and its jobs' settings, both by the method's name."""
    plan = Plan(config_with(experiments={"mine": yaml.safe_load(entry)}, **overrides), ROOT)
    results, shown = plan.renderings["experiment_mine"]
    return shown["entered"], dict(zip(shown["entered"], map(plan.settings, results), strict=True))


@pytest.mark.parametrize(
    "like", [*(f"table{i}" for i in range(1, 10)), "figure1", "figure2", "figure3"]
)
def test_an_experiment_leaves_the_papers_results_alone(like):
    changed = changed_results(experiments={"mine": {"like": like, "seed": 1}})
    assert changed and all(name.startswith("experiment_mine-") for name in changed)


@pytest.mark.parametrize(
    ("entry", "values"),
    [
        ("{like: table4, method: {options: {b: 1}}}", {"a": 0.5, "b": 1}),
        ("{like: table3, grid: {order: [cyclic], a: [1]}}", {"b": 1}),
        ("{like: table4, a: 0.3}", {"a": 0.3, "b": 1.9}),
        ("{like: table4, method: fbipg}", {}),
        ("{like: table1, method: {method: ipgm, b: 1.5}}", {"a": 1, "b": 1.5}),
        ("{like: table3, b: 1.2, grid: {a: [1], ridge: [1, 2]}}", {"b": 1.2}),
        ("{like: table7, momentum: textbook}", {"momentum": "textbook"}),
        ("{like: table8, grid: {lambda2: [0], step_factor: [1]}}", {"lambda1": 0.1}),
        ("{like: figure1, lambda1: 2, method: bisg}", {"lambda1": 2, "lambda2": 1e-4}),
        (
            "{like: figure2, methods: {ipgm: null, fista: null, pgm: {lambda2: 0}}}",
            {"lambda1": 0.1, "lambda2": 0, "step_factor": 1.9},
        ),
    ],
)
def test_what_a_method_inherits(entry, values):
    (method,) = experiment(entry)[0].values()
    assert method["values"] == values


def test_an_experiment_follows_its_model_and_leaves_out_what_the_method_refuses():
    _, jobs = experiment("{like: table2, a: [1, 2]}", table2={"b": [0.5, 1], "iterations": 7})
    assert jobs["ipgm"]["cells"] == [{"b": 0.5, "a": 1}, {"b": 0.5, "a": 2}, {"b": 1, "a": 1}]
    assert jobs["ipgm"]["iterations"] == 7


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{like: figure4}", "like: must be one of table1"),
        ("{method: ipgm}", "like: must be one of table1"),
        ("{like: table1, iteration: 3}", "iteration: unknown key; did you mean iterations"),
        ("{like: table3, noise: 0.1}", "noise: unknown key"),
        ("{like: figure1, noise: -1}", "noise: -1 is less than"),
        ("{like: table4, grid: {a: [1], b: [1]}}", "grid: unknown key"),
        ("{like: table2, grid: {a: [1]}}", "grid: needs two axes"),
        ("{like: table2, grid: {a: [1], tol: [1]}}", "grid.tol: the table uses this name"),
        ("{like: table2, a: [1], grid: {a: [1], b: [1]}}", "a: is an axis of the grid"),
        ("{like: table2, b: [1, 2], grid: {a: [1], power: [1]}}", "b: is no axis of the grid"),
        ("{like: table2, methods: {ipgm: {options: {a: 1}}}}", "methods.ipgm: a is an axis"),
        (
            "{like: table3, grid: {c: [1], ridge: [1]},"
            " method: {method: bigsam, envelope: {smoothing: 1, c: 2}}}",
            "method: c is an axis",
        ),
        ("{like: table1, wavelet: nope}", "method: .*nope"),
        ("{like: table2, method: {options: {lambda1: abc}}}", "method: lambda1 must be"),
        ("{like: table2, method: fbipg}", "method: fbipg has no option 'b'"),
        ("{like: table4, a: 2}", r"method: \(H3\) needs"),
        ("{like: table4, a: 0.3, method: fbipg}", "a: no method here inherits it"),
        ("{like: table4, methods: {ipgm: {lambda1: 1}}}", "methods.ipgm: ipgm has no option"),
        ("{like: table4, methods: {ipgm: null}}", "methods: is empty"),
        ("{like: table4, methods: {fbipg: null}}", "methods.fbipg: drops no method"),
        ("{like: table4, methods: {IPGM: {method: ipgm}}}", "methods.ipgm: another name differs"),
        ("{like: table4, methods: {a/b: {method: ipgm}}}", "methods.a/b: a name may hold only"),
        ("{like: figure1, methods: {new: {}}}", "methods.new: unknown method 'new'"),
        ("{like: figure1, methods: {new: {file: no.py}}}", "methods.new: cannot read .*no.py"),
        ("{like: figure1, method: bigsam}", "method: bigsam needs a smooth F"),
    ],
)
def test_a_bad_experiment_is_refused_by_its_key(entry, message):
    with pytest.raises(ConfigError, match=f"experiments.mine.{message}"):
        experiment(entry)
