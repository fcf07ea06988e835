"""Snakemake from another folder, as users type it."""

import sys
from pathlib import Path

import forked_snakemake
import pandas as pd
import pytest
from snakemake.cli import parse_args

ROOT = Path(__file__).parents[2]


def snakemake(folder, *arguments):
    return forked_snakemake.run(["-s", ROOT / "Snakefile", "-c1", *arguments], folder)


def test_a_bad_config_stops_the_run_in_a_line(tmp_path):
    code, shown = snakemake(tmp_path, "--config", "inpainting={missing_fraction: 1.5}")
    assert code and not (tmp_path / "logs").exists()
    assert "Bad config: inpainting.missing_fraction" in shown.splitlines()[-1]
    assert "Traceback" not in shown


def test_a_partial_file_from_a_windows_editor(tmp_path):
    text = "table9:\r\n  lambda2: [1e-4]\r\n  iterations: 1e1\r\nmasks: 1\r\n"
    (tmp_path / "my.config.yaml").write_bytes(text.encode("utf-8-sig"))
    code, shown = snakemake(
        tmp_path,
        "table9",
        "--configfile",
        "my.config.yaml",
        "--config",
        "table9={step_factor: 1.5}",
    )
    assert code == 0, shown
    assert "after 10 iterations" in (tmp_path / "tables/table9_pgm_steps.tex").read_text()
    assert (
        (tmp_path / "tables/table9_pgm_steps.csv")
        .read_text()
        .splitlines()[1]
        .startswith("0.0001,1.5,")
    )


def test_the_workflow_passes_its_linter(tmp_path):
    code, shown = snakemake(tmp_path, "--lint")
    assert code == 0, shown


def test_it_is_a_module_of_another_workflow(tmp_path):
    (tmp_path / "Snakefile").write_text(f"""
module ipgm:
    snakefile: {str(ROOT / "Snakefile")!r}
    config: {{"table5": {{"a": [0.5], "b": [1]}}}}
    prefix: "theirs"

use rule * from ipgm as ipgm_*
""")
    code, shown = forked_snakemake.run(["-c1", "ipgm_table5"], tmp_path)
    assert code == 0, shown
    assert len(pd.read_csv(tmp_path / "theirs/tables/table5_heron_steps_inconsistent.csv")) == 1
    code, shown = forked_snakemake.run(["-c1", "ipgm_table5"], tmp_path)
    assert code == 0 and "Nothing to be done" in shown, shown


@pytest.mark.parametrize("release", ["v1", "v2", "v3"])
def test_a_released_config_and_its_rule_names_still_work(tmp_path, release):
    released = ROOT / "tests/released" / release
    # With a folder that lacks the paper's images, their jobs are planned, and would fail.
    old = ["--configfile", released / "config.yaml", "--config", "paper_images=."]
    code, shown = snakemake(tmp_path, "--dry-run", "all", "pdf", *old)
    assert code == 0, shown
    code, shown = snakemake(tmp_path, "--list-rules", *old)
    listed = {line.partition(" ")[0] for line in shown.splitlines()}
    assert set((released / "rules.txt").read_text().split()) <= listed


def options(monkeypatch, *arguments):
    """As Snakemake reads them, from the command line and the profiles."""
    monkeypatch.setattr(sys, "argv", ["snakemake", "-s", str(ROOT / "Snakefile"), *arguments])
    return parse_args(None)[1]


@pytest.mark.parametrize("way", ["--profile", "--profile=", "variable"])
def test_a_sites_profile_wins(tmp_path, monkeypatch, way):
    ours = options(monkeypatch)
    assert (ours.max_jobs_per_timespan.max_jobs, ours.keep_going) == (200, True)

    (tmp_path / "config.yaml").write_text("max-jobs-per-timespan: 3/1m\nkeep-going: false\n")
    arguments = {"--profile": [way, str(tmp_path)], "--profile=": [f"{way}{tmp_path}"]}
    if way == "variable":
        monkeypatch.setenv("SNAKEMAKE_PROFILE", str(tmp_path))
    theirs = options(monkeypatch, *arguments.get(way, []))
    assert (theirs.max_jobs_per_timespan.max_jobs, theirs.keep_going) == (3, False)
    assert theirs.rerun_triggers == ours.rerun_triggers


def test_debug_dag_is_printed(tmp_path):
    code, shown = snakemake(tmp_path, "table8", "--dry-run", "--debug-dag")
    assert code == 0 and "candidate job solve_sweep" in shown, shown


def test_a_deleted_script_is_named_and_stops_only_its_own_rule(unbuilt):
    (unbuilt.root / "scripts/solve/sweep.py").unlink()
    shown = unbuilt.run("table8", fails=True)
    assert "scripts/solve/sweep.py is missing" in shown.splitlines()[-1]
    assert "Traceback" not in shown
    assert unbuilt.pending("table3") == {"solve_table3", "table3"}
