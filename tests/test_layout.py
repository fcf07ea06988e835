"""Imports point down the floors of the solver, and the reproduction uses it as any user would."""

import ast
import subprocess
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import ipgm

ROOT = Path(__file__).parents[1]
FLOORS = [
    {"arrays", "moved"},
    {"problem", "orders", "state", "terms", "compiled"},
    {"solver", "engine", "resuming", "stopping", "messages", "result", "accuracy", "methods"},
    {"heron", "inpainting", "linear_model", "photo"},
    {"formats"},
    {"cli"},
]
FLOOR = {room: number for number, rooms in enumerate(FLOORS) for room in rooms}


def imports(source):
    """Dotted names, but for those that only a type checker loads."""
    tree = ast.parse(source)
    tree.body = [n for n in tree.body if not ast.unparse(n).startswith("if TYPE_CHECKING")]
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "use absolute imports"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) == "ipgm":
            yield f"ipgm.{node.attr}"


def upward(room, source):
    for name in imports(source):
        package, *rest = name.split(".")
        if package == "ipgm" and rest and rest[0] in ipgm.__all__:
            rest = getattr(ipgm, rest[0]).__module__.split(".")[1:]
        if package == "ipgm_paper" or (
            package == "ipgm" and rest and FLOOR.get(rest[0], 0) > FLOOR[room]
        ):
            yield name


def private(source):
    for name in imports(source):
        package, *rest = name.split(".")
        if package == "ipgm" and rest and rest[0] not in [*ipgm.__all__, "methods"]:
            yield name
    for node in ast.walk(ast.parse(source)):
        underscored = isinstance(node, ast.Attribute) and node.attr[0] == "_" != node.attr[-1]
        if underscored and ast.unparse(node.value) not in ("self", "os"):
            yield node.attr


def require_no_circle(sources):
    """`sources` has each module's code by its dotted name. Imports for type checkers count too."""
    needs = {module: set() for module in sources}
    for module, source in sources.items():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                needs[module] |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                names = [f"{node.module}.{alias.name}" for alias in node.names]
                needs[module] |= {name if name in sources else node.module for name in names}
    TopologicalSorter(needs).prepare()


def test_no_imports_go_in_a_circle():
    paths = {f: f.relative_to(ROOT / "src").with_suffix("") for f in (ROOT / "src").rglob("*.py")}
    require_no_circle(
        {
            ".".join(path.parts).removesuffix(".__init__"): file.read_text("utf-8")
            for file, path in paths.items()
        }
    )


def test_a_circle_for_a_types_name_is_seen():
    with pytest.raises(CycleError):
        require_no_circle({"p.a": "from p import b", "p.b": "if TYPE_CHECKING: from p.a import A"})


def test_imports_point_down():
    files = [f for f in (ROOT / "src/ipgm").rglob("*.py") if f != ROOT / "src/ipgm/__init__.py"]
    rooms = {f: f.relative_to(ROOT / "src/ipgm").parts[0].removesuffix(".py") for f in files}
    assert [(f.name, n) for f in files for n in upward(rooms[f], f.read_text("utf-8"))] == []


def test_the_reproduction_uses_public_names_alone():
    files = [*(ROOT / "src/ipgm_paper").rglob("*.py"), *(ROOT / "scripts").rglob("*.py")]
    assert [(f.name, name) for f in files for name in private(f.read_text("utf-8"))] == []


@pytest.mark.parametrize("line", ["from ipgm import solve", "import ipgm.cli", "import ipgm_paper"])
def test_an_upward_import_is_seen(line):
    assert list(upward("terms", line))


@pytest.mark.parametrize("line", ["from ipgm.engine import Generic", "result._state"])
def test_a_private_name_is_seen(line):
    assert list(private(line))


def test_importing_the_solver_loads_none_of_the_workflow():
    code = "import sys, ipgm; ipgm.solve, ipgm.heron_problem; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"pandas", "matplotlib", "snakemake", "ipgm_paper"} & set(loaded)
