"""The command, started from a notebook or inside a user's own Snakemake project."""

import subprocess
import sys

import pytest


@pytest.fixture
def ipgm(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    program = "import sys; from ipgm.cli import main; sys.exit(main())"

    def run(arguments):
        command = [sys.executable, "-c", program, *arguments.split()]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr

    return run


def test_heron_draws_under_a_notebooks_backend(ipgm, tmp_path):
    (tmp_path / "sites.csv").write_text("x,y\n0,0\n4,0\n1,3\n")
    ipgm("heron sites.csv --plot sites.png")
    assert (tmp_path / "sites.png").read_bytes().startswith(b"\x89PNG")


def test_reproduce_takes_no_folder_of_the_users_for_its_profile(ipgm, tmp_path):
    (tmp_path / "profiles/default").mkdir(parents=True)
    (tmp_path / "profiles/default/config.yaml").write_text("dry-run: true\n")
    ipgm("reproduce figure4 --cores 1 --out default")
    assert (tmp_path / "default/figures/figure4_heron.png").exists()
