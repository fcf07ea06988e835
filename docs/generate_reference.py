"""Write `docs/reference.md` from the docstrings: `python docs/generate_reference.py`.

The page holds every name that `ipgm` exports, and every method. griffe2md renders each
docstring; this script puts them in order, each under its name and its call.
"""

import inspect
import re
import textwrap
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules, resolve_name

import griffe
import griffe2md

import ipgm
import ipgm.methods

PAGE = Path(__file__).with_name("reference.md")

INTRODUCTION = """\
<!-- Generated from the docstrings by `python docs/generate_reference.py`. Edit those instead. -->

# Reference

Every name here is reached through `ipgm`; a name that no page of this manual shows is internal. For
worked examples see [solving your own problem](own-problem.md); for the paper's tables, see
[the workflow](workflow.md).

Arrays may be lists, or of any real type and memory order. They are copied to float64 and never
modified. NaN, masked entries, mismatched shapes and negative radii or weights raise `ValueError`; a
term that lacks a method raises `TypeError`. `|x|` is the Euclidean norm over all axes.
"""

# Each section's introduction, and the modules whose exported names it holds.
SECTIONS = {
    "Solving": ("", ["problem", "solver", "result"]),
    "Ready-made problems": ("", ["heron", "inpainting", "linear_model", "photo", "formats"]),
    "Terms with a prox": (
        "These serve as `f`. Each has `value(x)` and `prox(x, step)`, which is the `u` that "
        "minimises `f(u) + |u - x|^2 / (2 step)`. All but `Indicator` have `subgradient(x)`.",
        ["terms.prox", "terms.variation", "terms.adapters"],
    ),
    "Smooth terms": (
        "These serve as `h` or `g`. Each has `value(x)`, `gradient(x)` and `lipschitz`, the "
        "Lipschitz constant of the gradient. For a dense `A` that is exact; otherwise it is a "
        "Lanczos estimate, raised by 1%.",
        ["terms.smooth"],
    ),
    "Sets": ("Each has `project(x)`, which gives its nearest point to `x`.", ["terms.sets"]),
}
METHODS = (
    "`solve(problem, method=NAME, **options)` runs one of these, and their parameters are its "
    "options. [The comparison](comparison.md) measures them."
)
METHOD_HELPERS = "These are in `ipgm.methods`, for those who [write a method](adding-a-method.md)."
HELPER_NAMES = [
    "incremental_pass",
    "forward_backward",
    "backward",
    "smooth_gradient",
    "smoothness",
    "require_single_prox",
    "require_smooth",
    "NotApplicable",
    "create",
    "State",
]
# Public names that are reached through another one, which they follow on the page.
FOLLOWERS = {
    "Problem": {"Problem.objective": "ipgm.problem.Problem.objective"},
    "inpainting_problem": {
        "problem.reweighted": "ipgm.inpainting.model.InpaintingProblem.reweighted"
    },
    '"fista"': {
        "methods.fista.textbook": "ipgm.methods.fista.textbook",
        "methods.fista.t": "ipgm.methods.fista.t",
    },
}
NEVER_CALLED = ["Result", "Status", "methods.NotApplicable"]
DOCSTRING_ALONE: griffe2md.ConfigDict = {
    "show_root_heading": False,
    "show_bases": False,
    "members": False,
    "inherited_members": False,
    "summary": False,
    "merge_init_into_class": False,
}


def exported_from(modules: list[str]) -> dict[str, str]:
    """The exported names that these modules define, each with its full path."""
    paths = {name: f"{getattr(ipgm, name).__module__}.{name}" for name in sorted(dir(ipgm))}
    return {
        name: path
        for module in modules
        for name, path in paths.items()
        if path.startswith(f"ipgm.{module}.")
    }


def methods() -> dict[str, str]:
    """The methods' names in quotes, the paper's first, each with the full path of its class."""
    names = [module.name for module in iter_modules(ipgm.methods.__path__)]
    return {
        f'"{name}"': f"ipgm.methods.{name}.Method"
        for name in sorted(names, key=lambda name: (name != "ipgm", name))
        if hasattr(import_module(f"ipgm.methods.{name}"), "Method")
    }


def method_helpers() -> dict[str, str]:
    return {
        f"methods.{name}": f"{getattr(ipgm.methods, name).__module__}.{name}"
        for name in HELPER_NAMES
    }


def sections() -> Iterator[tuple[str, str, dict[str, str]]]:
    """Each section's title, its introduction, and its names with their paths."""
    listed = [(title, text, exported_from(modules)) for title, (text, modules) in SECTIONS.items()]
    listed.append(("Methods", METHODS, methods()))
    listed.append(("Writing a method", METHOD_HELPERS, method_helpers()))
    for title, text, leaders in listed:
        entries: dict[str, str] = {}
        for name, path in leaders.items():
            entries |= {name: path, **FOLLOWERS.get(name, {})}
        yield title, text, entries


def parameters_of(path: str) -> list[inspect.Parameter]:
    """The parameters that a user may pass, without their types."""
    return [
        parameter.replace(annotation=parameter.empty)
        for name, parameter in inspect.signature(resolve_name(path)).parameters.items()
        if name != "self" and not name.startswith("_")
    ]


def call_of(name: str, path: str) -> str:
    arguments = str(inspect.Signature(parameters_of(path)))[1:-1]
    arguments = re.sub(r"<function (\w+) at \w+>", r"\1", arguments)
    if name.startswith('"'):
        name, arguments = "solve", f"problem, method={name}, {arguments}".removesuffix(", ")
    return textwrap.fill(f"{name}({arguments})", 100, subsequent_indent="    ")


def render() -> str:
    """The whole page."""
    package = griffe.load("ipgm", docstring_parser="numpy")
    parts = [INTRODUCTION]
    for title, text, entries in sections():
        parts += [f"## {title}", text, ", ".join(map(_link_to, entries))]
        for name, path in entries.items():
            parts.append(f"### `{name}`")
            if name not in NEVER_CALLED:
                parts.append(f"```py\n{call_of(name, path)}\n```")
            entry = package[path.removeprefix("ipgm.")]
            docstring = griffe2md.render_object_docs(entry, DOCSTRING_ALONE, format_md=True)
            docstring = docstring.replace("::\n", ":\n")  # how NumPy's style announces a formula
            # griffe2md links each type and attribute to an anchor, which this page does not have.
            parts.append(re.sub(r"\[([\w.*]+)\]\(#[\w.]+\)", r"\1", docstring))
    return "\n\n".join(part.strip() for part in parts if part) + "\n"


def _link_to(name: str) -> str:
    anchor = re.sub(r"\W", "", name).lower()
    return f"[`{name}`](#{anchor})"


if __name__ == "__main__":
    PAGE.write_text(render(), encoding="utf-8")
