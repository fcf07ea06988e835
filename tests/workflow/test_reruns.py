"""What reruns after a change or a fault, and what does not."""

import fcntl
import os
import re
import shutil
import signal
import subprocess
import time
from contextlib import contextmanager, suppress

import pandas as pd
import pytest

VERDICT = {"verdict", "summary", "agreement", "gaps", "page"}
START = "settings = start(snakemake)\n"
TABLE3 = "tables/table3_heron_steps_consistent"
ONE_CELL = ["table3={a: [0.5], b: [1]}"]


def solves(jobs):
    return {job.removeprefix("solve_") for job in jobs if job.startswith("solve_")}


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_nothing_runs_when_nothing_changed(checkout):
    (checkout.root / "src/ipgm/solver.py").touch()
    assert checkout.pending(config=["table9={lambda1: 1e-1}"]) == set()


@pytest.mark.parametrize(
    ("override", "expected"),
    [
        ("table9={lambda1: 2e-1}", {"solve_table9", "table9", "statements", *VERDICT}),
        ("tolerances={norm_factor: 1.2}", {"sensitivity", *VERDICT}),
        ("figure4={m: 4}", {"solve_figure4", "figure4", "page"}),
    ],
)
def test_a_config_value_reruns_what_depends_on_it(built, override, expected):
    assert built.pending(config=[override]) == expected


@pytest.mark.parametrize(
    ("file", "solved"),
    [
        ("src/ipgm_paper/style/figures.mplstyle", set()),
        ("scripts/solve/heron_steps.py", {"table3", "table5"}),
        ("src/ipgm_paper/experiments/grids.py", {f"table{i}" for i in (1, 2, 3, 5, 7, 8, 9)}),
        ("src/ipgm/heron/loop.py", {"table3", "table5", "table4_small", "table6_small", "figure4"}),
        ("a_b & 50%.png", {"table8", "figure2"}),
    ],
)
def test_an_edit_reruns_what_depends_on_it(checkout, file, solved):
    with (checkout.root / file).open("a") as source:
        source.write("# edited\n")
    pending = checkout.pending("paper")
    assert solves(pending) == solved
    assert pending > {f"solve_{name}" for name in solved}
    assert ("table1" in pending) == ("table1" in solved)


@pytest.mark.parametrize(
    ("library", "targets", "expected"),
    [
        ("cvxpy", ["paper", "claim2", "claim3"], {"solve_claim2", "claim2"}),
        ("PyYAML", ["table1", "table3", "table4", "claim2", "claim3"], {"claim3"}),
    ],
)
def test_an_upgrade_reruns_what_used_the_library(
    built, tmp_path, monkeypatch, library, targets, expected
):
    (tmp_path / f"{library}-99.dist-info").mkdir()
    (tmp_path / f"{library}-99.dist-info/METADATA").write_text(f"Name: {library}\nVersion: 99\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert built.pending(*targets) == expected


def test_a_fault_stops_only_the_jobs_that_need_it(checkout):
    checkout.edit("scripts/solve/heron_plane.py", START, START + "1 / 0\n")
    config = ["figure1={image: no.png}", *ONE_CELL]
    shown = checkout.run("figure4", "figure1", "table3", config=config, fails=True)
    for cause in ("1 / 0", "ZeroDivisionError", "figure1.image: no file"):
        assert cause in shown
    assert "Logging error" not in shown
    assert len(pd.read_csv(checkout.root / f"{TABLE3}.csv")) == 1
    assert checkout.pending("figure4") == {"solve_figure4", "figure4"}


def test_a_script_that_dies_before_it_opens_its_log_shows_why(checkout):
    """A "Logging error" may follow: the logger reads the log while Snakemake is creating it."""
    checkout.edit("scripts/tables/heron_sizes.py", "caption = (", "caption = ((")
    assert "SyntaxError" in checkout.run("table4", fails=True)


def test_a_table_that_git_pulled_is_not_taken_for_a_result(unbuilt, tmp_path):
    clone = type(unbuilt)(tmp_path / "clone")

    def git(*arguments, cwd):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *identity, *arguments], cwd=cwd, check=True, capture_output=True)

    def commit(rows):
        (unbuilt.root / "tables/reference").mkdir(parents=True, exist_ok=True)
        for folder in ("tables", "tables/reference"):
            (unbuilt.root / folder / "table3_heron_steps_consistent.tex").write_text(rows)
        git("add", "--all", cwd=unbuilt.root)
        git("commit", "--message", rows, cwd=unbuilt.root)

    git("init", cwd=unbuilt.root)
    commit("190 rows")
    git("clone", unbuilt.root, clone.root, cwd=tmp_path)
    shutil.copytree(unbuilt.root / "src", clone.root / "src", dirs_exist_ok=True)  # kernels too
    clone.pending()
    commit("190 other rows")
    git("pull", cwd=clone.root)
    clone.run(f"{TABLE3}.tex", config=ONE_CELL)
    assert len(pd.read_csv(clone.root / f"{TABLE3}.csv")) == 1
    assert not subprocess.check_output(["git", "status", "--porcelain"], cwd=clone.root)


@contextmanager
def hanging_run(unbuilt, script, config):
    """A run of Table 3, in which the job of `script` waits for as long as the file `hang` is there.

    That job locks the file `alive` until its process ends. The jobs of later runs do not wait.
    """
    root = unbuilt.root
    start = "= start(snakemake)"
    hang = (
        "\nimport fcntl, os, pathlib, time\n"
        "if not pathlib.Path('hanging').exists():\n"
        "    fcntl.flock(os.open('alive', os.O_CREAT), fcntl.LOCK_EX)\n"
        "    pathlib.Path('hanging').touch()\n"
        "    while pathlib.Path('hang').exists():\n"
        "        time.sleep(0.05)\n"
    )
    unbuilt.edit(f"scripts/{script}.py", start, start + hang)
    (root / "hang").touch()
    run = subprocess.Popen(
        unbuilt.command("table3", config=config),
        cwd=root,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        # Tests started in the background inherit an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_until((root / "hanging").exists)
        yield run
    finally:
        with suppress(ProcessLookupError):
            os.killpg(run.pid, signal.SIGKILL)
        run.wait()


def test_an_interrupted_run_resumes(unbuilt):
    with hanging_run(unbuilt, "solve/heron_steps", config=[]) as run:
        assert "locked" in unbuilt.run("table3", fails=True)
        os.killpg(run.pid, signal.SIGINT)
        run.wait()
    assert re.search(r"total +2\b", unbuilt.run("table3"))


@pytest.mark.parametrize(
    ("script", "setting", "output", "right"),
    [
        ("solve/heron_steps", "seed=1", "results/provenance/table3.json", '"seed": 0'),
        ("tables/heron_steps", "style={floats: false}", f"{TABLE3}.tex", r"\caption"),
    ],
)
def test_what_an_orphan_overwrites_is_made_again(unbuilt, script, setting, output, right):
    """The job outlives its killed run, and ends after a later run under other settings."""
    root = unbuilt.root
    with hanging_run(unbuilt, script, config=[setting]) as run:
        run.kill()
        run.wait()
        unbuilt.run("--unlock")
        unbuilt.run("table3")
        (root / "hang").unlink()
        # Its files do not show that it has ended: the seals come last, as it exits.
        with (root / "alive").open() as alive:
            fcntl.flock(alive, fcntl.LOCK_EX)
    assert right not in (root / output).read_text()
    unbuilt.run("table3")
    assert right in (root / output).read_text()


def test_a_result_of_other_settings_is_refused(unbuilt):
    """As when an orphan overwrites it between two jobs of a run."""
    unbuilt.edit("scripts/solve/heron_steps.py", START, START + "settings['seed'] = 1\n")
    assert "results/table3.csv was made under other settings" in unbuilt.run("table3", fails=True)
    assert not (unbuilt.root / f"{TABLE3}.tex").exists()
