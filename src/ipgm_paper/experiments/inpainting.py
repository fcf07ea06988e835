"""The paper's inpainting experiment: hide pixels, restore them, measure the gain."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

import ipgm
from ipgm_paper.experiments.entered import DIVERGED, OK, Entry, method_of, momentum_for
from ipgm_paper.experiments.errors import Errors, squared_errors

_CHUNK = 2**14  # values whose differences stay in the cache
_LARGEST_PIXEL_ERROR = 10  # as a root mean square; the pixels run from 0 to 1
_OF_THE_RUN = ("tol", "max_iter", "resume", "callback")  # the other options are the method's

#: The arguments of `Trial.restore`: the two weights, and any options of `ipgm.solve`.
Run = Mapping[str, Any]


class Trial:
    """One picture under one seeded mask.

    Parameters
    ----------
    clean : ndarray
        The picture, with values from 0 to 1.
    settings : dict
        The config's `seed`, and its section `inpainting`. Without a `momentum`, FISTA is the
        textbook's. Any `noise` is the standard deviation of Gaussian noise on the known pixels.
    mask : int
        Which of that seed's masks to use.
    """

    def __init__(self, clean: np.ndarray, settings: dict[str, Any], mask: int) -> None:
        rng = np.random.default_rng([settings["seed"], mask])
        self.clean = clean
        self._momentum = settings.get("momentum", "textbook")
        self.missing = rng.random(clean.shape[:2]) < settings["missing_fraction"]
        self.masked = clean.copy()
        if noise := settings.get("noise"):  # drawn after the mask, which so stays the same
            self.masked += rng.normal(0, noise, clean.shape)
        self.masked[self.missing] = 0
        self._masked_error = self.error(self.masked)
        if not self._masked_error:
            raise ValueError("ISNR is undefined: the mask hides no pixel that is not black")
        model = {key: settings[key] for key in ("wavelet", "transform", "levels")}
        self._problem = ipgm.inpainting_problem(self.masked, self.missing, **model)
        # Every run resumes this one, and so shares its start, which would otherwise be copied.
        start = self.masked if settings["start"] == "masked" else None
        self._unbegun = ipgm.solve(self._problem, start, max_iter=0)

    def restore(
        self, method: str | Entry, lambda1: float, lambda2: float, **options: Any
    ) -> ipgm.Result:
        """Run `method` under these weights. The `options` go to `ipgm.solve`.

        FISTA's `momentum` is given by its name.
        """
        problem = self._problem.reweighted(lambda1, lambda2)
        options["resume"] = options.get("resume") or self._unbegun
        if isinstance(method, dict):
            of_the_run = {key: options.pop(key) for key in _OF_THE_RUN if key in options}
            entered = method_of(method, problem, of_the_run["max_iter"], options)
            return ipgm.solve(problem, None, entered, **of_the_run)
        if method == "fista":
            options["momentum"] = momentum_for(problem, options.get("momentum", self._momentum))
        return ipgm.solve(problem, None, method, **options)

    def isnr(self, x: np.ndarray) -> float:
        """`10 log10(|clean - masked|^2 / |clean - x|^2)`"""
        return self.isnr_at(self.error(x))

    def isnr_at(self, error: float) -> float:
        """The same, for a point whose `error` is known."""
        return 10 * math.log10(self._masked_error / error) if error else math.inf

    def error(self, x: np.ndarray) -> float:
        """`|clean - x|^2`"""
        clean, x = self.clean.ravel(), x.ravel()
        parts = (clean[i : i + _CHUNK] - x[i : i + _CHUNK] for i in range(0, x.size, _CHUNK))
        return float(sum(part @ part for part in parts))


def table_runs(settings: dict[str, Any], cells: pd.DataFrame, **options: Any) -> list[Run]:
    """The run behind each of a table's `cells`: its own values, and those that the table fixes."""
    fixed = {key: settings[key] for key in settings["fixed"]} | options
    return [fixed | cell for cell in cells.to_dict("records")]


def sweep(clean: np.ndarray, settings: dict[str, Any], runs: Sequence[Run]) -> Errors:
    """Make each of the `runs` under each mask, and keep the errors.

    Besides what `Trial` needs, `settings` has the `method`, its number of `iterations`, the number
    of `masks`, and `by_tile`. If that is false, the whole picture counts as a single tile.
    """

    def errors_of(trial: Trial, x: np.ndarray) -> np.ndarray:
        return squared_errors(clean, x) if settings["by_tile"] else np.array([trial.error(x)])

    method, iterations = settings["method"], settings["iterations"]
    restored, masked = [], []
    for mask in range(settings["masks"]):
        trial = Trial(clean, settings, mask)
        results = (trial.restore(method, **run, tol=None, max_iter=iterations) for run in runs)
        restored.append(np.column_stack([errors_of(trial, result.x) for result in results]))
        masked.append(errors_of(trial, trial.masked))
    return Errors(np.array(restored), np.array(masked))


def with_isnr(cells: pd.DataFrame, errors: Errors) -> pd.DataFrame:
    """Each cell with the mean of its ISNR over the masks, and the standard deviation."""
    isnr = pd.DataFrame(errors.isnr(), columns=cells.index)
    return cells.assign(isnr_db=isnr.mean(skipna=False), isnr_sd_db=isnr.std(skipna=False))


def with_status(rows: pd.DataFrame, errors: Errors, clean: np.ndarray) -> pd.DataFrame:
    """The same rows, with a `status` that says whether a cell's run blew up under any mask."""
    worst = errors.restored.sum(axis=1).max(axis=0)
    is_lost = np.array([has_blown_up(error, clean) for error in worst])
    rows = rows.assign(status=np.where(is_lost, DIVERGED, OK))
    rows.loc[is_lost, ["isnr_db", "isnr_sd_db"]] = math.nan
    return rows


def has_blown_up(error: float, clean: np.ndarray) -> bool:
    """Is this squared error that of a run that diverges, though it may not have overflowed yet?"""
    return not error <= _LARGEST_PIXEL_ERROR**2 * clean.size


def eight_bit(image: np.ndarray) -> np.ndarray:
    """A picture with values from 0 to 1, as it would be saved."""
    return np.rint(255 * image.clip(0, 1)).astype(np.uint8)
