"""The jobs of a user's experiments: one for each method of each entry under `experiments`.

An experiment is like one of the paper's outputs, its *model*. Its jobs run the model's scripts.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import cast

from ipgm_paper.comparison.entrants import Entrant
from ipgm_paper.comparison.entries import BadEntry, MethodEntry, blamed_on, named_method
from ipgm_paper.comparison.forms import MOREAU_ENVELOPE
from ipgm_paper.experiments.entered import REFEREE
from ipgm_paper.pipeline.config import Config, ConfigError
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan.accepted import accepted_cells
from ipgm_paper.plan.jobs import Job, Part, Rendering, origin, without
from ipgm_paper.plan.models import WEIGHTS, Model, model_of
from ipgm_paper.plan.pictures import Pictures

_KEYS_OF_A_METHOD = ("label", "method", "file", "options", "envelope")
# An axis becomes a column of the CSV file, and an argument beside those of the run.
_TAKEN_NAMES = {"method", "status", "settings", "image", "isnr_db", "isnr_sd_db", "seconds"}
_TAKEN_NAMES |= {"iterations", "distance", "compiled", "tol", "max_iter", "resume", "callback"}


@dataclass(frozen=True)
class _Method:
    """One method of an experiment, with all that it inherits."""

    key: str  # its place in the experiment's entry
    label: str
    entrant: Entrant
    weights: Settings  # those of the inpainting model that are no axes


def part(config: Config, base: Path, pictures: Pictures) -> Part:
    experiments = Part()
    _check_names(list(config["experiments"]), r"[A-Za-z0-9][\w-]*", "experiments")
    for name, entry in config["experiments"].items():
        try:
            _add_experiment(experiments, name, entry, config, base, pictures)
        except BadEntry as error:
            raise ConfigError(f"experiments.{name}.{error.key}", error.reason) from None
    return experiments


def _add_experiment(
    experiments: Part, name: str, entry: Settings, config: Config, base: Path, pictures: Pictures
) -> None:
    model = model_of(entry, config)
    if taken := _TAKEN_NAMES & model.grid.keys():
        raise BadEntry(f"grid.{min(taken)}", "the table uses this name; rename the option")
    shared = dict(model.settings)
    if "image" in shared:
        shared["image"] = pictures.find(f"experiments.{name}.image", shared["image"])
    methods = {
        method: _inheriting(method, key, own, model, config, base)
        for method, key, own in _method_entries(name, entry, model)
    }
    if not methods:
        raise BadEntry("methods", "is empty")
    _check_names(list(methods), r"\w+", f"experiments.{name}.methods")
    _check_overrides_are_used(entry, model, methods)

    shown = {}
    for method_name, method in methods.items():
        entrant = method.entrant
        cells, form, notes = accepted_cells(method.key, entrant, method.weights, model)
        experiments.notes += [f"experiments.{name}.{method.key}: {note}" for note in notes]
        as_entry = {"name": method_name} | origin("method", entrant.source, base)
        as_entry |= {"options": entrant.options, "envelope": entrant.envelope}
        settings = shared | {"method": as_entry}
        if model.grid:
            settings |= {"axes": list(model.grid), "cells": cells}
        if model.script == "sweep":
            settings |= method.weights | {"fixed": list(method.weights), "by_tile": False}
        elif model.script == "restoration":
            settings["methods"] = {method_name: method.weights}
        job = Job(model.script, settings, modules=() if "image" in shared else (REFEREE,))
        experiments.jobs[f"experiment_{name}-{method_name}"] = job.with_methods(entrant.source)
        values = method.weights | dict(entrant.options)
        values |= dict(entrant.envelope or {}) if form == MOREAU_ENVELOPE else {}
        shown[method_name] = {"label": method.label, "values": values, "form": form}

    results = [f"experiment_{name}-{method_name}" for method_name in methods]
    settings = shared | {"entered": shown, "grid": model.grid, "model_axes": model.own_axes}
    experiments.renderings[f"experiment_{name}"] = Rendering(results, settings)


def _method_entries(
    name: str, entry: Settings, model: Model
) -> Iterator[tuple[str, str, Settings]]:
    """Each method's name, its key in the experiment's entry, and what is written there.

    `method` takes the place of the paper's methods, and `methods` adds to them.
    """
    single, listed = entry.get("method"), entry.get("methods", {})
    if isinstance(single, dict):
        source = {} if single.keys() & {"file", "method"} else {"method": model.methods[0]}
        first = {name.replace("-", "_"): ("method", source | single)}
    else:
        first = {each: ("method", {}) for each in ([single] if single else model.methods)}
    for method, own in listed.items():
        if own is not None:
            first[method] = f"methods.{method}", own
        elif first.pop(method, None) is None:
            reason = f"drops no method; to add one that has no options, write {method}: {{}}"
            raise BadEntry(f"methods.{method}", reason)
    for method, (key, own) in first.items():
        yield method, key, own


def _inheriting(
    name: str, key: str, entry: Settings, model: Model, config: Config, base: Path
) -> _Method:
    """The method, with the model's values for the weights and options that it leaves out."""
    # As in `inpainting_figures`, the paper's steps may stand beside the weights.
    own = without(entry, *_KEYS_OF_A_METHOD) | entry.get("options", {})
    if fixed_axes := {*own, *(entry.get("envelope") or {})} & model.grid.keys():
        raise BadEntry(key, f"{min(fixed_axes)} is an axis of the grid, so it takes no fixed value")
    named = named_method(key, name, cast(MethodEntry, entry), base)
    with blamed_on(key, named.source):
        defaults = named.defaults()

    offered = model.values_for(named.source)
    inherited = {option: value for option, value in offered.items() if option in defaults}
    weights = {weight: (offered | own)[weight] for weight in WEIGHTS if weight in offered}
    # The caption and the CSV file name the model's axes, also where they keep their defaults.
    kept = {axis: defaults[axis] for axis in model.own_axes if isinstance(defaults.get(axis), Real)}
    options = without(kept | inherited | own, *weights, *model.grid)
    entrant = Entrant(named.source, options, named.envelope)
    label = entry.get("label") or _default_label(name, named.source, config)
    return _Method(key, label, entrant, without(weights, *model.grid))


def _default_label(name: str, source: str | Path, config: Config) -> str:
    """A method under its own name is called what the paper or the comparison calls it."""
    if name != source:
        return name
    in_comparison = config["comparison"]["methods"].get(name, {}).get("label", name)
    return name.upper() if name in config["inpainting_figures"]["methods"] else in_comparison


def _check_overrides_are_used(
    entry: Settings, model: Model, methods: Mapping[str, _Method]
) -> None:
    offers = [(model.values_for(each.entrant.source), each.entrant) for each in methods.values()]
    used = {
        option for offered, entrant in offers for option in offered if option in entrant.options
    }
    if unused := (entry.keys() & model.shared_values.keys()) - used - set(WEIGHTS):
        raise BadEntry(min(unused), "no method here inherits it; set it in the method's options")


def _check_names(names: list[str], pattern: str, key: str) -> None:
    """The names become parts of file names, on systems that may ignore case."""
    counts = Counter(name.lower() for name in names)
    for name in names:
        if not re.fullmatch(pattern, name, re.ASCII):
            raise ConfigError(f"{key}.{name}", "a name may hold only letters, digits and _")
        if counts[name.lower()] > 1:
            raise ConfigError(f"{key}.{name}", "another name differs from this one only in case")
