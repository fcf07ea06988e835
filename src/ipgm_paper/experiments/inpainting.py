"""The paper's inpainting experiment: hide pixels, restore them, measure the gain."""

import math
from typing import Any

import numpy as np
import pandas as pd

import ipgm

_CHUNK = 2**14  # values whose differences stay in the cache


class Trial:
    """One picture under one seeded mask. `settings` has `seed` and the config's `inpainting`."""

    def __init__(self, clean: np.ndarray, settings: dict[str, Any], mask: int) -> None:
        rng = np.random.default_rng([settings["seed"], mask])
        self.clean = clean
        self.missing = rng.random(clean.shape[:2]) < settings["missing_fraction"]
        self.masked = clean.copy()
        self.masked[self.missing] = 0
        self._masked_error = self._error(self.masked)
        if not self._masked_error:
            raise ValueError("ISNR is undefined: the mask hides no pixel that is not black")
        self._problem = ipgm.inpainting_problem(
            clean, self.missing, transform=settings["transform"], levels=settings["levels"]
        )
        # Every run resumes this one, and so shares its start, which would otherwise be copied.
        start = self.masked if settings["start"] == "masked" else None
        self._unbegun = ipgm.solve(self._problem, start, max_iter=0)

    def restore(self, method: str, lambda1: float, lambda2: float, **options: Any) -> ipgm.Result:
        options["resume"] = options.get("resume") or self._unbegun
        return ipgm.solve(self._problem.reweighted(lambda1, lambda2), None, method, **options)

    def isnr(self, x: np.ndarray) -> float:
        """`10 log10(|clean - masked|^2 / |clean - x|^2)`"""
        error = self._error(x)
        return 10 * math.log10(self._masked_error / error) if error else math.inf

    def _error(self, x: np.ndarray) -> float:
        clean, x = self.clean.ravel(), x.ravel()
        parts = (clean[i : i + _CHUNK] - x[i : i + _CHUNK] for i in range(0, x.size, _CHUNK))
        return float(sum(part @ part for part in parts))


def sweep(
    clean: np.ndarray, settings: dict[str, Any], method: str, cells: pd.DataFrame, **fixed: Any
) -> pd.DataFrame:
    """Each cell with its mean ISNR over `masks` after `iterations`, and the standard deviation."""
    fixed |= {"tol": None, "max_iter": settings["iterations"]}
    isnr = pd.DataFrame(index=cells.index)
    for mask in range(settings["masks"]):
        trial = Trial(clean, settings, mask)
        runs = (trial.restore(method, **cell, **fixed) for cell in cells.to_dict("records"))
        isnr[mask] = [trial.isnr(run.x) for run in runs]
    return cells.assign(isnr_db=isnr.mean(axis=1), isnr_sd_db=isnr.std(axis=1))


def eight_bit(image: np.ndarray) -> np.ndarray:
    return np.rint(255 * image.clip(0, 1)).astype(np.uint8)
