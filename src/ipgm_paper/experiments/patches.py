"""A support vector machine that tells from which of two photographs a small patch was cut."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import null_space
from sklearn.exceptions import ConvergenceWarning
from sklearn.svm import LinearSVC

import ipgm

_CHANNELS = 3
# Of liblinear's dual gradient, in units of the margin.
_REFEREE_TOL = 1e-9
_MOST_REFEREE_PASSES = 1_000_000


@dataclass(frozen=True)
class Patches:
    """Samples, sorted by label, and the equations `A x = 0` that the classifier must satisfy.

    The task is to minimise `mean_i max(0, 1 - y_i X_i . x) + ridge/2 |x|^2` subject to them.
    """

    X: np.ndarray
    y: np.ndarray
    A: np.ndarray

    @classmethod
    def draw(cls, photographs: Sequence[np.ndarray], side: int, m: int, seed: int) -> "Patches":
        """`m` square patches that do not overlap, half of them from each of two photographs.

        A row has a patch's pixels, and then a 1 for the intercept. All pixels are shifted and
        scaled alike, to mean 0 and variance 1.
        """
        random, counts = np.random.default_rng(seed), [m // 2, m - m // 2]
        chosen = []
        for photograph, count in zip(photographs, counts, strict=True):
            tiles = _tiles(photograph, side)
            if len(tiles) < count:
                raise ValueError(
                    f"m = {m} needs {count} patches of {side} by {side} pixels from each "
                    f"photograph, but one has only {len(tiles)}"
                )
            chosen.append(random.choice(tiles, count, replace=False))
        pixels = np.vstack(chosen)
        X = np.column_stack([(pixels - pixels.mean()) / (pixels.std() or 1), np.ones(m)])
        return cls(X, np.repeat([1.0, -1.0], counts), _invariances(side))

    def solution(self, ridge: float) -> np.ndarray:
        """By scikit-learn, in an orthonormal basis of the `x` with `A x = 0`.

        It shares no code with the runs that it judges, and is far quicker here than CVXPY.
        """
        basis = null_space(self.A)
        machine = LinearSVC(
            loss="hinge",
            C=1 / (ridge * len(self.y)),
            fit_intercept=False,
            tol=_REFEREE_TOL,
            max_iter=_MOST_REFEREE_PASSES,
            random_state=0,
        )
        with warnings.catch_warnings(action="error", category=ConvergenceWarning):
            return basis @ machine.fit(self.X @ basis, self.y).coef_[0]

    def mixed(self, seed: int) -> "Patches":
        """The same samples, in a random order."""
        order = np.random.default_rng(seed).permutation(len(self.y))
        return Patches(self.X[order], self.y[order], self.A)

    def term_by_term(self, ridge: float) -> ipgm.Problem:
        """The problem with a term for each sample."""
        g = ipgm.SquaredDistance(ipgm.Affine(self.A))
        return ipgm.linear_model_problem(self.X, self.y, "hinge", 1 / len(self.y), ridge, g=g)

    def as_one_term(self, ridge: float) -> ipgm.Problem:
        """The problem with all of `F` as one `h`, on which Algorithm 1 takes a subgradient step.

        The sum of the losses has no prox that one pass over the samples could give.
        """
        by_terms, signed = self.term_by_term(ridge), self.y[:, None] * self.X

        def subgradient(x: np.ndarray) -> np.ndarray:
            return ridge * x - (signed @ x < 1) @ signed / len(signed)

        return ipgm.Problem(h=(by_terms.objective, subgradient), g=by_terms.g)


def _tiles(photograph: np.ndarray, side: int) -> np.ndarray:
    """A row of RGB values for each tile. A grey picture has three equal channels."""
    down, across = photograph.shape[0] // side, photograph.shape[1] // side
    whole = np.atleast_3d(photograph)[: down * side, : across * side] * np.ones(_CHANNELS)
    tiles = whole.reshape(down, side, across, side, _CHANNELS).swapaxes(1, 2)
    return tiles.reshape(down * across, side * side * _CHANNELS)


def _invariances(side: int) -> np.ndarray:
    """Equations that keep a patch's score if it is made brighter, or mirrored left to right."""
    unknowns = np.eye(side * side * _CHANNELS + 1)
    pixels = unknowns[:-1].reshape(side, side, _CHANNELS, -1)
    less_mirror_image = (pixels - pixels[:, ::-1])[:, : side // 2]
    return np.vstack([pixels.sum(axis=(0, 1, 2)), less_mirror_image.reshape(-1, len(unknowns))])
