import gc
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import forked_snakemake
import numpy as np
import pytest
from PIL import Image

ROOT = Path(__file__).parents[1]
TINY = ROOT / "tests/workflow/tiny.yaml"
ODD_NAME = "a_b & 50%.png"

gc.set_threshold(50_000)  # or the libraries' objects are searched for garbage again and again


class Checkout:
    """A copy of the project, run on the tiny config with a user's own image."""

    def __init__(self, root):
        self.root = root

    def options(self, *arguments, config=()):
        """Snakemake's command line. `config` has `KEY=VALUE` overrides."""
        own = [f"{key}={{image: '{ODD_NAME}'}}" for key in ("table8", "figure2")]
        common = ["--cores", "2", "--max-jobs-per-timespan=100/1s"]  # a run lingers for a timespan
        return [*common, *arguments, "--configfile", str(TINY), "--config", *own, *config]

    def command(self, *arguments, config=()):
        return [sys.executable, "-m", "snakemake", *self.options(*arguments, config=config)]

    def run(self, *arguments, config=(), fails=False):
        """Run Snakemake, check that it succeeds or `fails`, and return what it printed."""
        code, shown = forked_snakemake.run(self.options(*arguments, config=config), self.root)
        assert (code != 0) == fails, shown
        return shown

    def pending(self, *arguments, config=()):
        """The jobs that would run, by the names of their logs."""
        listing = self.run("--dry-run", "--profile", "none", *arguments, config=config)
        return set(re.findall(r"^ +log: logs/([\w-]+)\.log", listing, re.MULTILINE))

    def edit(self, name, old, new):
        text = (self.root / name).read_text()
        assert old in text
        (self.root / name).write_text(text.replace(old, new))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One process takes all tests of the tiny run, so that it is made once."""
    for item in items:
        if "built" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("tiny run"))


def copy_of_the_project(folder):
    root = folder / "Ann's copy v1.2"
    for name in ("src", "scripts", "workflow", "profiles", "envs"):
        shutil.copytree(ROOT / name, root / name)
    for name in ("Snakefile", "config.yaml", ".gitignore"):
        shutil.copy(ROOT / name, root)
    with (root / "config.yaml").open("a") as config:
        config.write("experiments: {}\n")  # the tests count jobs, so a fork's own stay out
    pixels = np.random.default_rng(0).integers(0, 256, (20, 30), np.uint8)
    Image.fromarray(pixels).save(root / ODD_NAME)
    return Checkout(root)


@pytest.fixture
def unbuilt(tmp_path):
    return copy_of_the_project(tmp_path)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """After one run, made as in a fresh clone. Tests must leave it as it is."""
    checkout = copy_of_the_project(tmp_path_factory.mktemp("checkout"))
    command = checkout.command("--max-jobs-per-timespan=200/2s")
    done = subprocess.run(command, cwd=checkout.root, capture_output=True, text=True)
    checkout.terminal = done.stdout + done.stderr
    assert done.returncode == 0, checkout.terminal
    return checkout


@pytest.fixture
def checkout(built):
    """The same, for a test to change. It is put back afterwards."""
    backup = built.root.with_name("backup")
    shutil.copytree(built.root, backup)
    yield built
    shutil.rmtree(built.root)
    backup.rename(built.root)


@pytest.fixture(scope="session")
def paper_images():
    if not os.environ.get("PAPER_IMAGES"):
        pytest.skip("set PAPER_IMAGES to a folder with the paper's three images")
    return Path(os.environ["PAPER_IMAGES"]).resolve()


@pytest.fixture
def pdflatex():
    for program in ("pdflatex", "pdftohtml"):  # the second is Poppler's, and reads the pages
        if not shutil.which(program):
            assert not os.environ.get("CI"), f"CI must have {program}"
            pytest.skip(f"needs {program}")

    def compile_document(folder, body, options=""):
        """Writes test.pdf under the preamble that the manual asks for, and returns the log."""
        preamble = rf"\documentclass[{options}]{{article}}\usepackage{{booktabs,graphicx}}"
        preamble += r"\begin{document}"
        (folder / "test.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}\n", "utf-8")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "test.tex"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout
        return done.stdout

    return compile_document
