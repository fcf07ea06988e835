"""The pinned environment, as `make` and conda build it, and what it meets on other machines."""

import os
import platform
import runpy
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from snakemake.cli import parse_args

ROOT = Path(__file__).parents[2]
PINS = (ROOT / "envs/requirements.txt").read_text().splitlines()


def test_the_conda_file_holds_the_lock_itself():
    """Snakemake copies it to another folder, where it could not refer to requirements.txt."""
    environment = yaml.safe_load((ROOT / "envs/environment.yaml").read_text())
    assert environment["dependencies"][-1] == {"pip": PINS}, "run `make lock`"


def test_every_dependency_has_a_lowest_version_and_a_pin():
    pinned = {canonicalize_name(Requirement(pin).name) for pin in PINS}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for requirement in map(Requirement, project["dependencies"]):
        assert ">=" in str(requirement.specifier), requirement
        assert canonicalize_name(requirement.name) in pinned, requirement


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """What `make environment` needs. Its folder `bin` comes first in PATH."""
    folder = tmp_path.resolve() / "Jo's run"
    shutil.copytree(ROOT / "envs", folder / "envs")
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy2(ROOT / name, folder)
    (folder / "bin").mkdir()
    monkeypatch.setenv("PATH", f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}")
    for variable in ("MAKEFLAGS", "PYTHON", "PAPER_IMAGES"):  # of the `make` that runs the tests
        monkeypatch.delenv(variable, raising=False)
    return folder


def add_python(clone, name, version):
    """A command that runs this Python, which then claims to be another version."""
    site = clone / "bin" / f"site of {name}"
    site.mkdir()
    (site / "sitecustomize.py").write_text(
        f"import sys; sys.version_info = {version}; sys.version += ' as {name}'"
    )
    python = f"PYTHONPATH={shlex.quote(str(site))} exec {shlex.quote(sys.executable)}"
    (clone / "bin" / name).write_text(f'#!/bin/sh\n{python} "$@"\n')
    (clone / "bin" / name).chmod(0o755)


def add_environment(clone, ready=True):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", ".venv"], cwd=clone, check=True)
    if ready:
        (clone / ".venv/ready").touch()


def planned(folder, *arguments):
    return subprocess.check_output(["make", "--dry-run", *arguments], cwd=folder, text=True)


def test_make_builds_the_environment_anew_in_a_moved_checkout(clone):
    add_environment(clone)
    assert "-m venv" not in planned(clone)
    assert "-m venv --clear" in planned(clone.rename(clone.with_name("Jo's")))


def test_make_builds_it_anew_if_its_python_is_gone(clone):
    add_environment(clone)
    (clone / ".venv/bin/python").unlink()
    (clone / ".venv/bin/python").symlink_to(clone / "uninstalled")
    assert "-m venv --clear" in planned(clone)


@pytest.mark.parametrize("ready", [True, False], ids=["installed", "after a failed install"])
def test_another_python_replaces_the_old_one_only_on_request(clone, ready):
    add_environment(clone, ready)
    add_python(clone, "python3", (3, 12, 0))
    assert "python3 -m venv --clear" in planned(clone, "PYTHON=python3")
    assert "--clear" not in planned(clone) + planned(clone, "PYTHON=.venv/bin/python")


def test_make_passes_over_a_python_that_cannot_work(clone):
    add_python(clone, "python3", (3, 15, 0))
    add_python(clone, "python3.13", (3, 13, 0))
    assert "python3.13 -m venv" in planned(clone)


def test_without_a_python_that_works_make_says_so_and_builds_nothing(clone):
    for name in ("python3", "python3.11", "python3.12", "python3.13", "python3.14"):
        add_python(clone, name, (3, 15, 0))
    done = subprocess.run(["make"], cwd=clone, capture_output=True, text=True)
    assert done.returncode and not (clone / ".venv").exists()
    assert "is too new" in done.stderr and "needs Python 3.11 to 3.14" in done.stderr


@pytest.mark.parametrize(
    ("version", "system", "machine", "release", "reason"),
    [
        ((3, 10), "Linux", "x86_64", "2.36", "too old"),
        ((3, 13), "Linux", "aarch64", "2.28", ""),
        ((3, 14), "Linux", "x86_64", "2.36", "needs a C compiler"),
        ((3, 11), "Linux", "x86_64", "2.17", "glibc 2.28"),
        ((3, 11), "Linux", "ppc64le", "2.36", "runs on Linux ppc64le"),
        ((3, 12), "Darwin", "arm64", "15.1", ""),
        ((3, 12), "Darwin", "arm64", "11.7", "macOS older than 12"),
        ((3, 12), "Darwin", "x86_64", "15.1", "Intel Macs"),
        ((3, 12), "Windows", "AMD64", "", "WSL"),
    ],
)
def test_what_has_no_wheels_is_named(monkeypatch, version, system, machine, release, reason):
    obstacle = runpy.run_path(str(ROOT / "envs/check_python.py"))["obstacle"]
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", version)
        patch.setattr(platform, "system", lambda: system)
        patch.setattr(platform, "machine", lambda: machine)
        patch.setattr(platform, "libc_ver", lambda: ("glibc", release))
        patch.setattr(platform, "mac_ver", lambda: (release, (), machine))
        patch.setattr(shutil, "which", lambda _: None)
        found = obstacle()
    assert reason in found and bool(found) == bool(reason)


def test_make_reference_uses_the_papers_images_only_if_it_has_them(clone):
    add_environment(clone)
    assert "paper" not in planned(clone, "reference")
    assert "--write build/paper build/stand-ins" in planned(clone, "reference", "PAPER_IMAGES=DIR")


def test_make_hides_a_notebooks_backend_and_names_our_profile(clone, monkeypatch):
    add_environment(clone)
    monkeypatch.setenv("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    (clone / "snakemake.py").write_text("import os, sys; print(os.getenv('MPLBACKEND'), *sys.argv)")
    shown = subprocess.check_output(["make", "--silent"], cwd=clone, text=True)
    assert shown.startswith("None ") and "--workflow-profile profiles/default" in shown


def test_a_users_profile_does_not_bring_in_pulps_solver(tmp_path, monkeypatch):
    (tmp_path / "config.yaml").write_text("keep-going: false\n")
    command = ["snakemake", "-s", str(ROOT / "Snakefile"), "--profile", str(tmp_path)]
    for arguments, scheduler in [([], "greedy"), (["--scheduler", "ilp"], "ilp")]:
        monkeypatch.setattr(sys, "argv", [*command, *arguments])
        assert parse_args(None)[1].scheduler == scheduler


def test_snakemake_draws_under_a_notebooks_backend(unbuilt, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    done = subprocess.run(unbuilt.command("figure4"), cwd=unbuilt.root, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert (unbuilt.root / "figures/figure4_heron.png").exists()
