"""The settings of the comparison with the published numbers, and of the runs that only it needs."""

from ipgm_paper.pipeline.config import Config
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan.jobs import Part, Rendering, image_names, only, without
from ipgm_paper.plan.paper import FIGURES, HERON_SIZES, HERON_STEPS, SWEEPS, heron
from ipgm_paper.plan.pictures import Pictures
from ipgm_paper.verdict.comparable import (
    FORMS,
    changed_recovered,
    changed_setting,
    joint_obstacle,
    with_momentum,
)


def part(config: Config, published: Settings, pictures: Pictures, paper: Part) -> Part:
    verdict = Part()
    (other_form,) = set(FORMS) - {config["inpainting"]["momentum"]}
    _add_other_form(verdict, other_form, paper)
    _add_cell_by_cell(verdict, config, paper)
    _add_statements(verdict, config, published, other_form, paper)
    _add_joint_test(verdict, config, published, other_form, paper)
    _add_sensitivity(verdict, config, published, paper)
    if pictures.originals and pictures.originals["peppers"]["name"] == "peppers":
        _add_evidence(verdict, config, published, pictures)
    return verdict


def joint_test(config: Config) -> Settings:
    """The settings of the joint test itself."""
    return only(config, "seed", "masks") | config["joint_fit"]


def obstacle_to_variants(sweeps: dict[str, Settings], published: Settings) -> str | None:
    """What keeps the joint test from telling apart variants of the method on these tables."""
    obstacles = [joint_obstacle(table, settings, published) for table, settings in sweeps.items()]
    obstacles += [changed_recovered(settings, published) for settings in sweeps.values()]
    return next(filter(None, obstacles), None)


def _add_other_form(verdict: Part, form: str, paper: Part) -> None:
    """The paper's runs of FISTA again, in the `form` that the config does not choose."""
    verdict.add(f"table7_{form}", "sweep", paper.settings("table7") | {"momentum": form}, "fista")
    for name in FIGURES:
        settings = paper.settings(name)
        changes = {"momentum": form, "methods": only(settings["methods"], "fista")}
        verdict.add(f"{name}_{form}", "restoration", settings | changes, "fista")


def _add_cell_by_cell(verdict: Part, config: Config, paper: Part) -> None:
    compared = []
    for output in [*(f"table{number}" for number in range(1, 10)), *FIGURES]:
        compared += paper.renderings[output].results if output in HERON_SIZES else [output]
    verdict.renderings["verdict"] = Rendering(compared, config["tolerances"])
    verdict.renderings["summary"] = Rendering([], image_names(map(paper.settings, compared)))


def _add_statements(
    verdict: Part, config: Config, published: Settings, other_form: str, paper: Part
) -> None:
    """The other form of FISTA is solved only where a statement can be judged on it."""
    published = with_momentum(published, config["inpainting"]["momentum"])
    obstacles = {}
    for output in ["table7", *FIGURES]:
        own = paper.settings(output)
        changes = [changed_setting(output, own, published, m) for m in own.get("methods", [None])]
        obstacle = next(filter(None, changes), changed_recovered(own, published))
        obstacles[f"{output}_{other_form}"] = obstacle
    results = [*verdict.renderings["verdict"].results, *_without_obstacle(obstacles)]

    settings = config["statements"] | only(config["tolerances"], "iterations_factor")
    settings |= only(config["claim1"], "margin_db") | verdict.renderings["summary"].settings
    verdict.renderings["statements"] = Rendering(results, settings)


def _add_joint_test(
    verdict: Part, config: Config, published: Settings, other_form: str, paper: Part
) -> None:
    tables = [name for name in SWEEPS if name in published["stated"]]
    obstacles = {name: joint_obstacle(name, paper.settings(name), published) for name in tables}
    obstacles[f"table7_{other_form}"] = obstacles["table7"]

    # The test also judges Table 2 at another lambda2 than the paper states.
    obstacle = joint_obstacle("table2", _table2_at_stated_lambda2(paper, published), published)
    changes = {"lambda2": config["joint_fit"]["table2_lambda2"], "by_tile": obstacle is None}
    verdict.add("table2_other_lambda2", "sweep", paper.settings("table2") | changes, "ipgm")
    obstacles["table2_other_lambda2"] = obstacle

    table7 = {form: f"table7_{form}" if form == other_form else "table7" for form in FORMS}
    settings = joint_test(config) | {"obstacles": obstacles, "table7_by_form": table7}
    verdict.renderings["joint_fit_table"] = Rendering(_without_obstacle(obstacles), settings)


def _add_sensitivity(verdict: Part, config: Config, published: Settings, paper: Part) -> None:
    tables = {
        "table1": paper.settings("table1"),
        "table2": verdict.settings("table2_other_lambda2"),
    }
    inpainting = {"tables": tables, "every": config["sensitivity"]["every"]}
    verdict.add("wrong_inpainting", "wrong_inpainting", inpainting, "ipgm")
    sizes = heron(config) | published["heron_steps"] | only(config["sensitivity"], "m", "n")
    sizes["cases"] = HERON_SIZES
    verdict.add("wrong_heron", "wrong_heron", sizes)

    # Wrong methods are run only where the published numbers can judge them.
    judged = tables | {"table2": _table2_at_stated_lambda2(paper, published)}
    obstacles = {
        "wrong_inpainting": obstacle_to_variants(judged, published),
        "wrong_heron": changed_setting("table4", sizes, published),
    }
    settings = joint_test(config) | config["sensitivity"] | only(config, "tolerances")
    results = [*_without_obstacle(obstacles), *HERON_STEPS]
    verdict.renderings["sensitivity"] = Rendering(results, settings | {"obstacles": obstacles})


def _add_evidence(verdict: Part, config: Config, published: Settings, pictures: Pictures) -> None:
    """It runs under the paper's settings, whatever the other tables are set to."""
    stated = published["stated"]
    sizes = heron(config) | stated["table4"] | published["heron_steps"]
    settings = stated["table1"] | without(published["recovered"], "momentum")
    settings |= only(config, "seed", "masks") | {
        "method": "ipgm",
        "by_tile": False,
        "image": pictures.originals["peppers"],
        "cells": config["evidence"]["cells"],
        "heron": sizes | config["evidence"]["heron"],
    }
    verdict.add("evidence", "evidence", settings, "ipgm")


def _table2_at_stated_lambda2(paper: Part, published: Settings) -> Settings:
    """A run that sets its own `lambda2` can be judged whatever that of Table 2 is."""
    return paper.settings("table2") | only(published["stated"]["table2"], "lambda2")


def _without_obstacle(obstacles: dict[str, str | None]) -> list[str]:
    return [name for name, obstacle in obstacles.items() if obstacle is None]
