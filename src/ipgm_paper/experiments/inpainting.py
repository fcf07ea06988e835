"""The paper's inpainting experiment: hide pixels, restore them, measure the gain."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

import ipgm
from ipgm_paper.experiments.errors import Errors, squared_errors
from ipgm_paper.experiments.momenta import Momentum

_CHUNK = 2**14  # values whose differences stay in the cache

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
        textbook's.
    mask : int
        Which of that seed's masks to use.
    """

    def __init__(self, clean: np.ndarray, settings: dict[str, Any], mask: int) -> None:
        rng = np.random.default_rng([settings["seed"], mask])
        self.clean = clean
        self._momentum = settings.get("momentum", "textbook")
        self.missing = rng.random(clean.shape[:2]) < settings["missing_fraction"]
        self.masked = clean.copy()
        self.masked[self.missing] = 0
        self._masked_error = self.error(self.masked)
        if not self._masked_error:
            raise ValueError("ISNR is undefined: the mask hides no pixel that is not black")
        model = {key: settings[key] for key in ("wavelet", "transform", "levels")}
        self._problem = ipgm.inpainting_problem(clean, self.missing, **model)
        # Every run resumes this one, and so shares its start, which would otherwise be copied.
        start = self.masked if settings["start"] == "masked" else None
        self._unbegun = ipgm.solve(self._problem, start, max_iter=0)

    def restore(self, method: str, lambda1: float, lambda2: float, **options: Any) -> ipgm.Result:
        """Run `method` under these weights. The `options` go to `ipgm.solve`.

        FISTA's `momentum` is given by its name.
        """
        if method == "fista":
            channels = math.prod(self.clean.shape[2:])
            options["momentum"] = Momentum(options.get("momentum", self._momentum), channels)
        options["resume"] = options.get("resume") or self._unbegun
        return ipgm.solve(self._problem.reweighted(lambda1, lambda2), None, method, **options)

    def isnr(self, x: np.ndarray) -> float:
        """`10 log10(|clean - masked|^2 / |clean - x|^2)`"""
        error = self.error(x)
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
    return cells.assign(isnr_db=isnr.mean(), isnr_sd_db=isnr.std())


def eight_bit(image: np.ndarray) -> np.ndarray:
    """A picture with values from 0 to 1, as it would be saved."""
    return np.rint(255 * image.clip(0, 1)).astype(np.uint8)
