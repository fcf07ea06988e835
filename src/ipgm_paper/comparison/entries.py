"""Checking the problems and methods that a config enters, beyond what a schema can say."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from inspect import Parameter
from pathlib import Path
from typing import NamedTuple, NotRequired, TypedDict

import ipgm
from ipgm.methods import NotApplicable
from ipgm_paper.comparison import own_files, problems
from ipgm_paper.comparison.entrants import Entrant
from ipgm_paper.comparison.tuning import Range, Value
from ipgm_paper.pipeline.digests import WORKFLOW_FOLDER

#: The name under which the problems of `comparison.batch` share their jobs.
BATCH = "batch"
# For a problem, a setting that may not exceed another.
_AT_MOST = {
    "sparse": ("nonzeros", "columns"),
    "nemirovski": ("links", "n"),
    "phillips": ("rows", "n"),
}


class MethodEntry(TypedDict, total=False):
    """An entry of `comparison.methods`; docs/adding-a-method.md explains the keys."""

    label: str
    method: str
    file: str
    options: dict[str, Value | Range]
    envelope: dict[str, Value | Range] | None
    yardstick: bool


class Section(TypedDict):
    """The keys under `comparison` that are checked here. An entry that is None is dropped."""

    iterations: int
    budget_shares: dict[str, float]
    batch: NotRequired[list[str]]
    problems: Mapping[str, dict[str, Value] | None]
    methods: Mapping[str, MethodEntry | None]


class EnteredProblem(NamedTuple):
    """What an entry of `comparison.problems` names, with its paths made absolute."""

    source: str | Path  # a problem in the package, or a user's file
    settings: dict[str, Value]
    data: Path | None

    @property
    def own_files(self) -> list[Path]:
        """The user's files that the problem depends on. `data` may be a folder of them."""
        paths = [path for path in (self.source, self.data) if isinstance(path, Path)]
        if self.data and self.data.is_dir():
            paths += sorted(self.data.rglob("*"))
        return [path for path in paths if path.is_file()]


class BadEntry(ValueError):
    """`key` is the place that is wrong, under `comparison` or under an experiment."""

    def __init__(self, key: str, reason: object) -> None:
        self.key, self.reason = key, str(reason)
        super().__init__(f"comparison.{key}: {reason}")


def checked_comparison(section: Section) -> Section:
    """The section without its `null` entries, and with a label for each of the others.

    Users' own files are left to `entered_problem` and `entered_method`, which know their folder.
    """
    mentioned = {"budget_shares": list(section["budget_shares"]), "batch": section.get("batch", [])}
    for key, names in mentioned.items():
        if unknown := sorted(set(names) - section["problems"].keys()):
            raise BadEntry(f"{key}.{unknown[0]}", "names no problem")
    problem_entries = {
        name: entry | {"label": str(entry.get("label", name))}
        for name, entry in section["problems"].items()
        if entry is not None
    }
    method_entries: dict[str, MethodEntry] = {
        name: {"label": name, "options": {}, "yardstick": True, **entry}
        for name, entry in section["methods"].items()
        if entry is not None
    }
    _check_names(list(problem_entries), list(method_entries))
    for name, settings in problem_entries.items():
        source, settings = _source_and_settings(name, settings)
        if isinstance(source, str):
            _check_problem(name, source, settings)
    for name, entry in method_entries.items():
        if "file" not in entry:
            entered_method(name, entry, Path(), section["iterations"])
    return {**section, "problems": problem_entries, "methods": method_entries}


def entered_problem(name: str, entry: dict[str, Value], base: Path) -> EnteredProblem:
    """Check a problem's entry, and find its files. Relative paths count from `base`."""
    source, settings = _source_and_settings(name, entry)
    if isinstance(source, Path):
        source = _absolute(source, base)
        _check_problem(name, source, settings)
    data = None
    if "data" in settings:
        data = _absolute(str(settings["data"]), base)
        if not data.exists():
            if isinstance(source, Path) or source == "dataset":
                raise BadEntry(f"problems.{name}.data", f"cannot find {data}")
            data = None  # a module that a user put into the package may mean something else by it
    return EnteredProblem(source, settings, data)


def entered_method(name: str, entry: MethodEntry, base: Path, iterations: int) -> Entrant:
    """Check a method's entry, and find its file. A relative path counts from `base`."""
    key = f"methods.{name}"
    entrant = named_method(key, name, entry, base)
    probe = ipgm.Problem(g=ipgm.LeastSquares([[1.0]], [1.0]))
    for form in entrant.forms():
        for option, span in form.space.ranges.items():
            if span.get("over", option) not in form.space.options:
                part = "options" if span is entrant.options.get(option) else "envelope"
                raise BadEntry(f"{key}.{part}.{option}.over", "names no option")
        with blamed_on(key, entrant.source), suppress(NotApplicable):
            form.check(probe, iterations)
    return entrant


def named_method(key: str, name: str, entry: MethodEntry, base: Path) -> Entrant:
    """The method that an entry names: by its `file`, by its `method`, or else by its own `name`."""
    if "file" in entry and "method" in entry:
        raise BadEntry(key, "give file or method, not both")
    source = _absolute(entry["file"], base) if "file" in entry else entry.get("method", name)
    entrant = Entrant(source, entry.get("options", {}), entry.get("envelope"))
    if entrant.envelope is not None and "smoothing" not in entrant.envelope:
        raise BadEntry(f"{key}.envelope.smoothing", "is missing")
    return entrant


def _check_names(problem_names: list[str], method_names: list[str]) -> None:
    """The names become parts of file names."""
    for key, names in [("problems", problem_names), ("methods", method_names)]:
        if not names:
            raise BadEntry(key, "is empty")
        for name in names:
            if not re.fullmatch(r"\w+", name):
                raise BadEntry(f"{key}.{name}", "a name may hold only letters, digits and _")
    jobs = Counter(
        f"{problem}_{method}".lower()
        for problem in [BATCH, *problem_names]
        for method in method_names
    )
    job, count = jobs.most_common(1)[0]
    if count > 1:
        raise BadEntry("problems", f"two jobs would be named comparison_{job}: rename an entry")


def _source_and_settings(name: str, entry: dict[str, Value]) -> tuple[str | Path, dict[str, Value]]:
    settings = {key: value for key, value in entry.items() if key != "label"}
    naming_keys = settings.keys() & {"file", "problem"}
    if naming_keys and name in problems.names():
        with blamed_on(f"problems.{name}", name):  # its draw may take a setting of such a name
            naming_keys -= problems.settings_of(problems.find(name)).keys()
    if len(naming_keys) > 1:
        raise BadEntry(f"problems.{name}", "give file or problem, not both")
    if "file" in naming_keys:
        return Path(str(settings.pop("file"))), settings
    if "problem" in naming_keys:
        return str(settings.pop("problem")), settings
    return name, settings


def _check_problem(name: str, source: str | Path, settings: dict[str, Value]) -> None:
    with blamed_on(f"problems.{name}", source):
        known = problems.settings_of(problems.find(source, settings))
    for key, setting in known.items():
        is_named = setting.kind not in (Parameter.VAR_KEYWORD, Parameter.VAR_POSITIONAL)
        if is_named and setting.default is Parameter.empty and key not in settings:
            raise BadEntry(f"problems.{name}.{key}", f"is missing, and {source} needs it")
    if isinstance(source, Path):
        return
    if source != name:  # the schema knows the settings only under the problem's own name
        for key in settings.keys() & known.keys():
            _check_number(f"problems.{name}.{key}", settings[key], known[key])
    if source in _AT_MOST:
        part, whole = _AT_MOST[source]
        values = {key: setting.default for key, setting in known.items()} | settings
        if float(values[part]) > float(values[whole]):
            raise BadEntry(f"problems.{name}.{part}", f"exceeds {whole}")


def _check_number(key: str, value: Value, setting: Parameter) -> None:
    """Hold a value to the annotation of its setting, if that is a number."""
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    if setting.annotation in (int, int | None):
        least = 0 if setting.default == 0 else 1
        if not (is_number and isinstance(value, int) and value >= least):
            raise BadEntry(key, f"must be a whole number from {least} up, not {value!r}")
    elif setting.annotation is float and not (is_number and float(value) >= 0):
        raise BadEntry(key, f"must be a number that is not negative, not {value!r}")


def _absolute(path: str | Path, base: Path) -> Path:
    """A fork's `config.yaml` names files of its checkout, wherever the command is typed."""
    here, in_checkout = (folder / Path(path).expanduser() for folder in (base, WORKFLOW_FOLDER))
    return (in_checkout if in_checkout.exists() and not here.exists() else here).absolute()


@contextmanager
def blamed_on(key: str, source: str | Path) -> Iterator[None]:
    """Turn an error into a `BadEntry`, which names the file if that is a user's own."""
    try:
        yield
    except Exception as error:
        if isinstance(source, Path) and str(source) not in str(error):
            raise BadEntry(key, own_files.explained(error, source)) from None
        if isinstance(error, TypeError | ValueError):
            raise BadEntry(key, error) from None
        raise
