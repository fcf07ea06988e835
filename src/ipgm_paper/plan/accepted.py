"""Which cells of an experiment a method accepts. Its own `check` says so, before any job runs."""

from collections.abc import Callable
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

import ipgm
from ipgm_paper.comparison.entrants import Entrant
from ipgm_paper.comparison.entries import blamed_on
from ipgm_paper.experiments.entered import form_of
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan.jobs import only, without
from ipgm_paper.plan.models import Model


class Accepted(NamedTuple):
    cells: list[Settings]  # one that is empty, if there is no grid
    form: str  # in which the method takes the problem
    notes: list[str]  # one for each value of an axis that has no cell left


def accepted_cells(key: str, entrant: Entrant, weights: Settings, model: Model) -> Accepted:
    """Try the method on the problems of each cell. If it refuses all, blame its entry at `key`."""
    last = model.settings.get("max_iter") or model.settings["iterations"]
    problems_under = cache(_problem_maker(model))
    accepted, refusals, form = [], [], ""
    with blamed_on(key, entrant.source):
        for values in product(*model.grid.values()):
            cell = dict(zip(model.grid, values, strict=True))
            options = without(cell, *model.weights)
            problems = problems_under(**weights, **without(cell, *options))
            try:
                for problem in problems:
                    form = form_of(entrant, problem, last, options).name
            except ValueError as refusal:
                refusals.append((cell, refusal))
            else:
                accepted.append(cell)
        if not accepted:
            raise refusals[0][1]

    notes = {
        (axis, value): f"{axis} = {value} is left out: {refusal}"
        for cell, refusal in refusals
        for axis, value in cell.items()
        if all(kept[axis] != value for kept in accepted)
    }
    return Accepted(accepted, form, list(notes.values()))


def _problem_maker(model: Model) -> Callable[..., list[ipgm.Problem]]:
    """A function from a cell's weights to its problems."""
    settings = model.settings

    def on_a_small_picture(**weights: float) -> list[ipgm.Problem]:
        """The real one may be yet to download, and has the same Lipschitz constants."""
        arguments: Settings = weights | only(settings, "wavelet", "transform", "levels")
        return [ipgm.inpainting_problem(np.ones((16, 16, 3)), np.eye(16, dtype=bool), **arguments)]

    def heron_instances(**weights: float) -> list[ipgm.Problem]:
        """Of a table over the sizes, only the first instance: the large ones are slow to draw."""
        from ipgm_paper.experiments.heron import Instance  # it loads pandas

        m, n = (int(np.min(settings[size])) for size in ("m", "n"))
        indices = range(settings["instances"] if model.grid else 1)
        return [
            Instance.draw(settings | weights, m, n, settings["case"], i).problem for i in indices
        ]

    return on_a_small_picture if "image" in settings else heron_instances
