"""The jobs of the comparison: one for each method and group of problems.

The problems of `comparison.batch` form one group, since each takes less time than starting a job.
Every other problem is a group of its own.
"""

from dataclasses import replace
from pathlib import Path

from ipgm_paper.comparison.entries import (
    BATCH,
    BadEntry,
    EnteredProblem,
    entered_method,
    entered_problem,
)
from ipgm_paper.experiments.images import Picture
from ipgm_paper.pipeline.config import Config, ConfigError
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan.jobs import Job, Part, Rendering, movable, only, origin
from ipgm_paper.plan.pictures import Pictures


def part(config: Config, base: Path, pictures: Pictures) -> Part:
    section = config["comparison"]
    try:
        entered = {
            name: entered_problem(name, entry, base) for name, entry in section["problems"].items()
        }
        entrants = {
            name: entered_method(name, entry, base, section["iterations"])
            for name, entry in section["methods"].items()
        }
    except BadEntry as error:
        raise ConfigError(f"comparison.{error.key}", error.reason) from None
    problems = {
        name: _problem_settings(name, problem, config, base, pictures)
        for name, problem in entered.items()
    }

    comparison = Part()
    for group, members in _groups(entered, section.get("batch", [])).items():
        instances = only(config, "seed") | only(section, "instances")
        instances |= {"group": group, "problems": only(problems, *members)}
        references = _references(instances, [entered[name] for name in members])
        comparison.jobs[f"references_{group}"] = references

        budgets = {name: _budget(name, section) for name in members}
        for name, entrant in entrants.items():
            settings = only(section, "trials", "floor") | origin("method", entrant.source, base)
            settings |= {"name": name, "options": entrant.options, "envelope": entrant.envelope}
            settings |= {"instances": instances, "budgets": budgets}
            run = replace(references, script="comparison", settings=settings)
            comparison.jobs[f"comparison_{group}_{name}"] = run.with_methods(entrant.source)

    runs = [name for name, job in comparison.jobs.items() if job.script == "comparison"]
    captions = _captions(section, problems)
    yardsticks = [name for name, entry in section["methods"].items() if entry["yardstick"]]
    comparison.renderings = {
        "comparison_table": Rendering(runs, captions),
        "comparison_profile": Rendering(runs, captions | {"yardsticks": yardsticks}),
        "comparison_curves": Rendering(runs, captions | {"measure": "distance"}),
        "comparison_inner_gap": Rendering(runs, captions | {"measure": "inner_gap"}),
        "comparison_outer_gap": Rendering(runs, captions | {"measure": "outer_gap"}),
    }
    return comparison


def pictures_of(problems: dict[str, Settings]) -> dict[str, Picture]:
    """The picture of each problem that has one."""
    arguments = {name: problem["arguments"] for name, problem in problems.items()}
    return {name: each["image"] for name, each in arguments.items() if "image" in each}


def _problem_settings(
    name: str, problem: EnteredProblem, config: Config, base: Path, pictures: Pictures
) -> Settings:
    from_the_paper: dict[str | Path, Settings] = {
        "heron": only(config["heron"], "radius", "ridge"),
        "inpainting": only(config["inpainting"], "missing_fraction"),
    }
    arguments = from_the_paper.get(problem.source, {}) | dict(sorted(problem.settings.items()))
    if "image" in arguments:
        key = f"comparison.problems.{name}.image"
        arguments["image"] = pictures.find(key, str(arguments["image"]))
    data = movable(problem.data, base) if problem.data else None
    return origin("problem", problem.source, base) | {"arguments": arguments, "data": data}


def _groups(entered: dict[str, EnteredProblem], batch: list[str]) -> dict[str, list[str]]:
    """A problem with files of its own leaves the batch, so that editing them reruns no other."""
    groups: dict[str, list[str]] = {}
    for name, problem in entered.items():
        group = BATCH if name in batch and not problem.own_files else name
        groups.setdefault(group, []).append(name)
    return groups


def _references(instances: Settings, problems: list[EnteredProblem]) -> Job:
    """The job that draws a group's instances, and has the referee solve them."""
    shipped = [problem.source for problem in problems if isinstance(problem.source, str)]
    modules = tuple(f"ipgm_paper.comparison.problems.{name}" for name in shipped)
    files = tuple(file for problem in problems for file in problem.own_files)
    return Job("comparison_solutions", instances, modules, files)


def _budget(problem: str, section: Settings) -> int:
    return max(round(section["budget_shares"].get(problem, 1) * section["iterations"]), 1)


def _captions(section: Settings, problems: dict[str, Settings]) -> Settings:
    return only(section, "trials", "instances", "floor") | {
        "problems": {name: entry["label"] for name, entry in section["problems"].items()},
        "methods": {name: entry["label"] for name, entry in section["methods"].items()},
        "images": [picture["name"] for picture in pictures_of(problems).values()],
    }
