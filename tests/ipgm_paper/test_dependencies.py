"""What the scan of a script's imports finds."""

import json
import os
import py_compile
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from ipgm_paper.pipeline.dependencies import describe
from ipgm_paper.pipeline.digests import require_unchanged

SOLVER = "src/ipgm/solver.py"


@pytest.fixture
def files_of(tmp_path):
    def scan(text, **more):
        (tmp_path / "script.py").write_text(text)
        code = describe(tmp_path / "script.py", **more)
        return {name for digests in code["files"].values() for name in digests}

    return scan


@pytest.mark.parametrize(
    "text",
    [
        "import ipgm\nipgm.solve",
        "import ipgm as ip\nip.solve",
        "import os, ipgm as ip\ndef run():\n    return ip.solve",
        "import ipgm.terms\nipgm.solve",
        "import ipgm.solver as driver",
        "from ipgm import solve as run",
        "from ipgm import solver",
        "from ipgm import *",
        "from ipgm.solver import *",
        "import ipgm\ngetattr(ipgm, name)",
        "import ipgm\nip = ipgm",
        "def run():\n    from ipgm import solve",
        "import importlib\nimportlib.import_module('ipgm.solver')",
    ],
)
def test_every_way_to_import_the_solver_is_seen(files_of, text):
    assert SOLVER in files_of(text)


def test_the_solver_brings_the_code_for_accuracy(files_of):
    assert "src/ipgm/accuracy/continuation.py" in files_of("from ipgm import solve")


def test_what_is_not_used_is_left_out(files_of):
    found = files_of("import ipgm as ip\nip.Ball")
    assert "src/ipgm/terms/sets.py" in found
    assert SOLVER not in found


def test_a_method_counts_if_it_is_named(files_of):
    found = files_of("from ipgm import solve", modules=["ipgm.methods.pgm"])
    assert "src/ipgm/methods/pgm.py" in found
    assert "src/ipgm/methods/bisg.py" not in found


def test_a_users_file_brings_its_neighbours_its_libraries_and_every_method(tmp_path, files_of):
    (tmp_path / "mine.py").write_text("import helper\nDATA = 'data.csv'")
    (tmp_path / "helper.py").write_text("import pylops")
    (tmp_path / "data.csv").write_text("1,2")
    (tmp_path / "unused.py").write_text("")
    names = {Path(name).name for name in files_of("", files=[tmp_path / "mine.py"])}
    assert {"mine.py", "helper.py", "data.csv", "bisg.py"} <= names
    assert "unused.py" not in names
    assert "pylops" in describe(tmp_path / "mine.py")["libraries"]


@pytest.mark.parametrize(
    "line",
    [
        "import lib.steps",
        "from lib import steps",
        "from lib.steps import alpha",
        "from .. import steps",
        "from ..steps import alpha",
    ],
)
def test_a_users_package_is_followed_to_its_end(tmp_path, files_of, line):
    (tmp_path / "lib/inner").mkdir(parents=True)
    texts = {"mine.py": "import lib.inner.core", "lib/inner/core.py": line}
    for name, text in (texts | {"lib/steps.py": "alpha = 1", "lib/unused.py": ""}).items():
        (tmp_path / name).write_text(text)
    names = {Path(name).name for name in files_of("", files=[tmp_path / "mine.py"])}
    assert "steps.py" in names and "unused.py" not in names


@pytest.mark.parametrize(
    ("text", "needed"),
    [
        ("from steps import alpha", "steps.py"),
        ("import importlib\nimportlib.import_module('steps')", "steps.py"),
        ("open(HERE / 'steps/a.txt')", "a.txt"),
        ("open(HERE / 'steps' / 'a.txt')", "a.txt"),
    ],
)
def test_a_file_and_a_folder_of_one_name(tmp_path, files_of, text, needed):
    (tmp_path / "steps").mkdir()
    for name in ("steps.py", "steps/a.txt", "steps/b.txt"):
        (tmp_path / name).write_text("")
    names = {Path(name).name for name in files_of(text)}
    assert needed in names and "b.txt" not in names


def test_a_users_module_on_the_search_path_is_followed(tmp_path, files_of, monkeypatch):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/far_steps.py").write_text("import numpy")
    monkeypatch.syspath_prepend(tmp_path / "elsewhere")
    assert {Path(name).name for name in files_of("import far_steps")} == {
        "script.py",
        "far_steps.py",
    }


def test_a_library_counts_whatever_its_distribution_is_called(tmp_path):
    (tmp_path / "script.py").write_text("import yaml, dateutil, PIL.Image, numba, os, no_such_one")
    libraries = describe(tmp_path / "script.py")["libraries"]
    assert set(libraries) == {"pyyaml", "python-dateutil", "pillow", "numba", "llvmlite"}
    assert libraries["pyyaml"] == yaml.__version__


def test_no_folder_of_the_project_is_recorded():
    root = Path(__file__).parents[2]
    code = describe(root / "scripts/solve/sweep.py")
    assert "scripts/solve/sweep.py" in json.dumps(code)
    assert str(root) not in json.dumps(code)


def test_an_edit_that_keeps_the_date_and_size_is_the_code_that_runs(tmp_path):
    module = tmp_path / "steps.py"
    for step in (1, 2):
        module.write_text(f"print({step})")
        os.utime(module, (0, 0))
        if step == 1:
            py_compile.compile(module, invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)
    describe(module)
    command = [sys.executable, "-c", "import steps"]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "2\n"


def test_a_file_saved_after_the_scan_is_named(tmp_path):
    (script := tmp_path / "script.py").write_text("step = 1")
    code = describe(script)
    script.touch()
    require_unchanged(code)
    script.write_text("step = 2")
    with pytest.raises(SystemExit, match=r"script\.py was changed during this run"):
        require_unchanged(code)
