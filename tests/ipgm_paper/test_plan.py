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
    return checked(ROOT / "config.yaml", ROOT / "workflow/schemas/config.schema.yaml", overrides)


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


def test_a_missing_style_sheet_is_named(tmp_path):
    with pytest.raises(ConfigError, match=r"style\.mplstyle: cannot read .*mine\.mplstyle"):
        Plan(config_with(style={"mplstyle": "mine.mplstyle"}), tmp_path)


def test_the_momentum_reaches_only_the_papers_runs_of_fista():
    changed = changed_results(inpainting={"momentum": "textbook"})
    assert changed == {"table7", "figure1", "figure2", "figure3"}


@pytest.mark.parametrize("release", ["v1", "v2", "v3"])
def test_an_older_config_gets_the_shared_momentum(release):
    old = yaml.safe_load((ROOT / f"tests/released/{release}/config.yaml").read_bytes())
    plan = Plan(config_with(**old), ROOT)
    assert plan.settings("table7")["momentum"] == plan.settings("figure1")["momentum"] == "shared"
    assert "momentum" not in plan.settings("claim1_0")
