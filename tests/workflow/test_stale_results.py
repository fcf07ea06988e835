"""No run ends well with a table that the present code and settings would not make."""

import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pandas as pd
import pytest

from ipgm_paper.pipeline.results import read_csv

ROOT = Path(__file__).parents[2]
PGM = "src/ipgm/methods/pgm.py"
TABLE3 = "tables/table3_heron_steps_consistent.csv"
TABLE8 = "tables/table8_pgm_weights.csv"


def append(file, text):
    with file.open("a") as source:
        source.write(text)


def test_an_edit_counts_whatever_its_date(checkout):
    """As when a backup is moved back: the file is older than the results."""
    for name in (PGM, "workflow/published/settings.yaml"):
        append(checkout.root / name, "# edited\n")
        os.utime(checkout.root / name, (0, 0))
    pending = checkout.pending("table3", "table8", "claim3")
    assert pending == {"solve_table8", "table8", "claim3"}


def test_a_copy_with_new_dates_runs_nothing(built, tmp_path):
    copy = type(built)(tmp_path / "elsewhere")
    shutil.copytree(built.root, copy.root, copy_function=shutil.copy)
    # The worst order: each file is newer than those that are made from it.
    for folder in ("tables", "figures", "results", "workflow", "scripts", "src"):
        for file in (copy.root / folder).rglob("*"):
            file.touch()
    for picture in copy.root.glob("*.png"):
        picture.touch()
    assert copy.pending() == set()


def test_an_edit_saved_while_a_job_runs_fails_the_job(checkout):
    script = checkout.root / "scripts/tables/heron_steps.py"
    edit = f"open({str(script)!r}, 'a').write('# saved meanwhile')\n"
    append(script, edit)
    assert "heron_steps.py was changed during this run" in log_of_failed(checkout, "table3")
    assert not (checkout.root / TABLE3).exists()


def test_a_module_that_the_scan_cannot_see_fails_the_job(checkout):
    hidden = "__import__('.'.join(['ipg' + 'm', 'methods', 'bisg']))\n"
    append(checkout.root / "scripts/tables/heron_steps.py", hidden)
    assert "This job loaded ipgm" in log_of_failed(checkout, "table3")


def log_of_failed(checkout, target):
    checkout.run(target, fails=True)
    return (checkout.root / f"logs/{target}.log").read_text()


def test_a_failed_solve_fails_again(checkout):
    append(checkout.root / PGM, "1 / 0\n")
    checkout.run("table8", fails=True)
    assert checkout.pending("table8") == {"solve_table8", "table8"}


def test_a_failed_job_in_the_middle_fails_again(checkout):
    append(checkout.root / "scripts/verdict/cells.py", "1 / 0\n")
    checkout.run("agreement", fails=True)
    assert checkout.pending("agreement") == {"verdict", "agreement"}


def test_a_failed_job_is_tried_again_after_the_terminal_was_closed(checkout):
    """Table 3 fails, and the hang-up comes while the run is still busy with Figure 4."""
    append(checkout.root / "scripts/solve/heron_steps.py", "1 / 0\n")
    hang_up = (
        "import os, signal, time\n"
        "while not os.path.exists('logs/solve_table3.log') or os.path.exists('results/table3.csv')"
        " or 'ZeroDivision' not in open('logs/solve_table3.log').read():\n"
        "    time.sleep(0.1)\n"
        "os.killpg(0, signal.SIGHUP)\n"
    )
    append(checkout.root / "scripts/solve/heron_plane.py", hang_up)
    run = subprocess.run(
        checkout.command("table3", "figure4"),
        cwd=checkout.root,
        capture_output=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
        timeout=300,
    )
    assert run.returncode == -signal.SIGHUP
    checkout.run("--unlock")
    assert checkout.pending("table3") == {"solve_table3", "table3"}


def test_a_snakemake_without_the_internal_that_we_need_is_refused(unbuilt):
    unbuilt.edit("workflow/rules/reruns.smk", "persistence.cleanup_metadata", "persistence.moved")
    assert "cannot detect stale results" in unbuilt.run("table3", fails=True)
    assert not (unbuilt.root / "results/table3.csv").exists()


def test_a_new_result_counts_though_its_table_looks_newer(checkout):
    """As after `cp -r`, which may copy the tables last."""
    config = ["heron={tol: 1e-3}"]
    checkout.run("results/table3.csv", config=config)
    os.utime(checkout.root / "results/table3.csv", (0, 0))
    assert checkout.pending("table3", config=config) == {"table3"}


def test_so_does_a_new_verdict_though_its_summary_looks_newer(checkout):
    config = ["tolerances={iterations_factor: 1}"]
    checkout.run("verdict", config=config)
    os.utime(checkout.root / "tables/reproduction.csv", (0, 0))
    assert checkout.pending("summary", config=config) == {"summary"}


@pytest.mark.parametrize("keeps_its_date", [False, True])
def test_a_result_that_lost_its_last_row_is_solved_again(checkout, keeps_its_date):
    result = checkout.root / "results/table8.csv"
    whole, status = result.read_text(), result.stat()
    result.write_text("".join(whole.splitlines(keepends=True)[:-1]))
    if keeps_its_date:
        os.utime(result, ns=(status.st_atime_ns, status.st_mtime_ns))
    checkout.run("table8")
    assert result.read_text() == whole
    assert len(pd.read_csv(checkout.root / TABLE8)) == whole.count("\n") - 1


def test_an_older_result_that_is_copied_back_with_its_date_is_solved_again(checkout, tmp_path):
    shutil.copytree(checkout.root / "results", tmp_path / "backup")
    checkout.run("table8", config=["masks=3"])
    shutil.copytree(tmp_path / "backup", checkout.root / "results", dirs_exist_ok=True)
    assert checkout.pending("table8", config=["masks=3"]) == {"solve_table8", "table8"}


def test_a_touch_to_a_latex_file_is_left_alone(checkout):
    append(checkout.root / TABLE3.replace(".csv", ".tex"), "% mine\n")
    assert checkout.pending("table3") == set()


def test_a_result_without_snakemakes_record_is_solved_again(checkout):
    before = pd.read_csv(checkout.root / TABLE8)
    shutil.rmtree(checkout.root / ".snakemake")
    checkout.run("table8", config=["masks=3"])
    assert (pd.read_csv(checkout.root / TABLE8).isnr_db != before.isnr_db).all()
    assert checkout.pending("table8", "table1", config=["masks=3"]) == {"solve_table1", "table1"}


@pytest.mark.parametrize("release", ["v2", "v3"])
def test_a_released_result_opens_and_comes_back(unbuilt, release):
    shutil.copytree(ROOT / f"tests/released/{release}/results", unbuilt.root / "results")
    stored = read_csv(unbuilt.root / "results/table3.csv")
    unbuilt.run("table3")
    solved = read_csv(unbuilt.root / "results/table3.csv")
    same = ["b", "a", "iterations", "settings"]
    pd.testing.assert_frame_equal(solved[same], stored[same], rtol=1e-3)
    assert len(pd.read_csv(unbuilt.root / TABLE3)) == len(stored)


def test_every_rule_names_its_own_script_and_has_the_marker():
    text = "".join(file.read_text() for file in ROOT.glob("workflow/rules/*.smk"))
    rules = re.split(r"(?m)^ *(?=(?:use )?rule \w+)", text)[1:]
    assert len(rules) > 40
    for rule in rules:
        script = re.search(r'script: "\.\./\.\./scripts/(.+)\.py"', rule)
        if script and script[1] == "solve/download":  # it checks the file's hashes instead
            continue
        if script:
            assert "code=" in rule, rule
            assert re.findall(r'code_of\(\s*"([^"]+)"', rule)[:1] in ([], [script[1]]), rule
        if shown := re.search(r"\*\*(table|figure)\(", rule):
            assert not script or f"style=PLAN.{shown[1]}_style" in rule, rule
        if script or (rule.startswith("use") and "input:" in rule):
            assert "marker=MARKER" in rule, rule


def test_an_edit_saved_while_a_cluster_job_waits_fails_the_job(checkout, tmp_path):
    script = checkout.root / "scripts/tables/heron_steps.py"
    submit = tmp_path / "submit"
    edit = f'echo "# saved meanwhile" >>"{script}"'
    submit.write_text(f'#!/bin/sh\n{edit}\nsh "$1" >"$1.log" 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    for folder in (".snakemake", "results"):
        shutil.copytree(checkout.root / folder, tmp_path / "out" / folder)
    checkout.run(
        "table3",
        *("--directory", str(tmp_path / "out"), "--executor", "cluster-generic", "--jobs", "1"),
        *("--cluster-generic-submit-cmd", str(submit), "--seconds-between-status-checks", "1"),
        fails=True,
    )
    assert "was changed during this run" in (tmp_path / "out/logs/table3.log").read_text()
