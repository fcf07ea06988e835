"""The methods that a user's experiment enters: making them, and saying how their runs ended."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NotRequired, TypedDict

from ipgm import Problem, Result
from ipgm.methods import Method
from ipgm_paper.comparison.entrants import Entrant, Form
from ipgm_paper.comparison.tuning import Value
from ipgm_paper.experiments.momenta import Momentum
from ipgm_paper.pipeline.digests import places

#: The values of an experiment's column `status`, from the best to the worst.
OK, MISSED, DIVERGED = STATUSES = ("ok", "missed", "diverged")
#: Gives the column `distance`. It is loaded by name, so that the paper's tables need no CVXPY.
REFEREE = "ipgm_paper.experiments.referee"


class Entry(TypedDict):
    """A method in a job's settings. Its `file` counts from where the user typed the command."""

    name: str
    method: NotRequired[str]
    file: NotRequired[str]
    options: dict[str, Value]
    envelope: dict[str, Value] | None


def method_of(entry: Entry, problem: Problem, last: int, options: Mapping[str, Value]) -> Method:
    """The entry's method with these further `options`, for a run of up to `last` iterations."""
    source = places()["user"] / entry["file"] if "file" in entry else entry["method"]
    form = form_of(Entrant(source, entry["options"], entry["envelope"]), problem, last, options)
    return form.create(form.space.at(()))


def form_of(entrant: Entrant, problem: Problem, last: int, options: Mapping[str, Value]) -> Form:
    """The form in which the method takes the problem. It raises what the method's `check` does."""
    values: dict = {**entrant.options, **options}
    if entrant.source == "fista" and "momentum" in values:
        values["momentum"] = momentum_for(problem, values["momentum"])
    return replace(entrant, options=values).form_for(problem, last)


def momentum_for(problem: Problem, name: str) -> Momentum:
    """FISTA's momentum of that name. Only a colour picture has more than one channel."""
    return Momentum(name, channels=math.prod((problem.shape or ())[2:]))


def can_resume(entry: Entry) -> bool:
    """Does a resumed run surely equal an unbroken one? A user's method may hide some state."""
    return "file" not in entry and entry["envelope"] is None


def status_of(run: Result) -> str:
    """How a run ended that was to meet a tolerance."""
    return {"small_step": OK, "diverged": DIVERGED}.get(run.status, MISSED)
