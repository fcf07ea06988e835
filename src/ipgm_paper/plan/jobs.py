"""What a plan is made of."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from ipgm_paper.pipeline.job import Settings


@dataclass(frozen=True)
class Job:
    """A solving job.

    Its script's imports show most of the code that it runs. `modules` and `files` are the rest:
    the methods and problems that it loads by name, and the user's own files.
    """

    script: str  # in scripts/solve/
    settings: Settings
    modules: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()

    def with_methods(self, *methods: str | Path) -> "Job":
        """The job, if it also loads these. Each is the name of a method, or a user's file."""
        modules = [f"ipgm.methods.{each}" for each in methods if isinstance(each, str)]
        files = [each for each in methods if isinstance(each, Path)]
        return replace(self, modules=(*self.modules, *modules), files=(*self.files, *files))


class Rendering(NamedTuple):
    """The names of the results that a table or figure is made from, and its own settings."""

    results: list[str]
    settings: Settings


@dataclass
class Part:
    """One topic's share of the plan."""

    jobs: dict[str, Job] = field(default_factory=dict)
    renderings: dict[str, Rendering] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # what the user should be told

    def add(self, name: str, script: str, settings: Settings, *methods: str | Path) -> None:
        """Add a job that loads these `methods`."""
        self.jobs[name] = Job(script, settings).with_methods(*methods)

    def settings(self, name: str) -> Settings:
        return self.jobs[name].settings


def only(section: Mapping[str, object], *keys: str) -> Settings:
    """Some keys of a section of the config, so that a change to the others reruns nothing."""
    return {key: section[key] for key in keys}


def without(section: Mapping[str, object], *keys: str) -> Settings:
    """All other keys."""
    return {key: value for key, value in section.items() if key not in keys}


def image_names(settings: Iterable[Settings]) -> Settings:
    """For a caption: the images that results with these settings were made on."""
    names = [each["image"]["name"] for each in settings if "image" in each]
    return {"images": ", ".join(dict.fromkeys(names))}


def movable(path: Path, base: Path) -> str:
    """A path as the settings hold it, so that moving the whole folder solves nothing again."""
    return str(path.relative_to(base) if path.is_relative_to(base) else path)


def origin(kind: str, source: str | Path, base: Path) -> Settings:
    """Where a problem or a method comes from, as the settings say it."""
    return {"file": movable(source, base)} if isinstance(source, Path) else {kind: source}
