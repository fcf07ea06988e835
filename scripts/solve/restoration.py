"""Figures 1 to 3, and those like them: each method to some tolerances, and in its first steps."""

import math

import numpy as np
import pandas as pd

from ipgm_paper.experiments.entered import DIVERGED, OK, can_resume, status_of
from ipgm_paper.experiments.images import load
from ipgm_paper.experiments.inpainting import Run, Trial, eight_bit, has_blown_up
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

settings = start(snakemake)
trial = Trial(load(settings["image"], snakemake.input.image), settings, mask=0)
entry = settings.get("method")  # a user's experiment has a job for each of its methods
rows: list[tuple[str, float | None, int, float, str]] = []


def add_row(name: str, tol: float | None, iterations: int, x: np.ndarray, status: str = OK) -> None:
    """A point that has blown up has diverged, whatever the `status` of its run."""
    error = trial.error(x)
    if has_blown_up(error, trial.clean):
        rows.append((name, tol, iterations, math.nan, DIVERGED))
    else:
        rows.append((name, tol, iterations, trial.isnr_at(error), status))


def run_to_tolerances(name: str, arguments: Run) -> np.ndarray:
    """Add a row for each tolerance, and return the picture at the smallest."""
    run = None
    for tol in sorted(settings["tolerances"], reverse=True):
        # One step may meet two tolerances, and a run that has failed one fails all smaller ones.
        if run is None or (status_of(run) == OK and run.last_change > tol):
            resume = run if entry is None or can_resume(entry) else None
            run = trial.restore(**arguments, tol=tol, max_iter=settings["max_iter"], resume=resume)
        if entry is None and status_of(run) != OK:
            raise RuntimeError(f"{name} did not meet {tol:g} within inpainting_figures.max_iter")
        x = run.x
        add_row(name, tol, run.iterations, x, status_of(run))
    return np.ones_like(x) if has_blown_up(trial.error(x), trial.clean) else x  # blank if lost


def run_first_iterations(name: str, arguments: Run) -> None:
    """Add a row, with no tolerance, for each iteration of the last panel."""
    trial.restore(
        **arguments,
        tol=None,
        max_iter=settings["iterations"],
        callback=lambda k, x: add_row(name, None, k, x),
    )


pictures = [trial.masked]
for name, options in settings["methods"].items():
    arguments = options | {"method": entry or name}
    pictures.append(run_to_tolerances(name, arguments))
    run_first_iterations(name, arguments)
np.save(snakemake.output.pictures, [eight_bit(x) for x in pictures])
table = pd.DataFrame(rows, columns=["method", "tolerance", "iterations", "isnr_db", "status"])
write_result(snakemake, table if entry else table.drop(columns="status"))
