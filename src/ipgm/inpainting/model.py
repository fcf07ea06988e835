"""The paper's inpainting model: a sparse Haar transform, subject to the known pixels."""

import copy
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ipgm.arrays import Array, as_number
from ipgm.engine import Engine
from ipgm.inpainting.haar import Haar
from ipgm.methods import Method, fista, ipgm, name_of, pgm
from ipgm.problem import Problem
from ipgm.terms.prox import L1, Transformed
from ipgm.terms.smooth import SquaredNorm

TiledMethod = ipgm.Method | pgm.Method | fista.Method


def inpainting_problem(
    image: ArrayLike,
    missing: ArrayLike,
    lambda1: float = 1.0,
    lambda2: float = 1e-4,
    *,
    transform: str = "separable",
    levels: int = 4,
) -> "InpaintingProblem":
    """Minimise `lambda1 |W x|_1 + lambda2/2 |x|^2` over the images that fit the known pixels.

    `image` is height x width (x channels); 8- and 16-bit unsigned pixels are scaled to [0, 1].
    `missing` is height x width, True where a pixel is lost; what `image` holds there is ignored.
    `W` is the "separable" or the "pyramid" Haar transform. Sides that it cannot halve `levels`
    times are padded with missing pixels, which `solve` crops off again.
    """
    hidden = np.ma.getmask(image)
    image, missing = np.asarray(image), np.asarray(missing)
    if image.ndim not in (2, 3) or not image.size or image.dtype.kind not in "buif":
        raise ValueError(
            f"image must be real, height x width (x channels), but is {image.dtype} {image.shape}"
        )
    if missing.shape != image.shape[:2]:
        raise ValueError(f"missing has shape {missing.shape}, but the image is {image.shape[:2]}")
    if missing.dtype.kind == "f" and np.isnan(missing).any():
        raise ValueError("missing contains NaN")
    if np.any(hidden) and np.asarray(hidden)[missing == 0].any():
        raise ValueError("image has masked entries at known pixels: mark those as missing")
    if transform not in ("separable", "pyramid"):
        raise ValueError(f"transform must be 'separable' or 'pyramid', not {transform!r}")
    if as_number(levels, "levels") % 1:
        raise ValueError(f"levels must be a whole number, but is {levels}")
    return InpaintingProblem(
        image,
        missing.astype(bool),
        as_number(lambda1, "lambda1"),
        as_number(lambda2, "lambda2"),
        Haar(int(levels), pyramid=transform == "pyramid"),
    )


def _white(image: NDArray[Any]) -> int:
    return 256**image.itemsize - 1 if image.dtype.kind == "u" and image.itemsize <= 2 else 1


class KnownPixels:
    """`1/2 |B x - y|^2`, where `B` keeps the pixels at which `target` is not NaN."""

    lipschitz = 1.0

    def __init__(self, target: Array) -> None:
        self.target = target

    def value(self, x: Array) -> float:
        residual = self.gradient(x)
        return float(np.vdot(residual, residual)) / 2

    def gradient(self, x: Array) -> Array:
        return np.where(np.isnan(self.target), 0.0, x - self.target)

    def project(self, x: Array) -> Array:
        return np.where(np.isnan(self.target), x, self.target)


class InpaintingProblem(Problem):
    shape: tuple[int, ...]
    g: KnownPixels

    def __init__(
        self,
        image: NDArray[np.generic],
        missing: NDArray[np.bool_],
        lambda1: float,
        lambda2: float,
        haar: Haar,
    ) -> None:
        self.lambda1, self.lambda2, self.haar, self.shape = lambda1, lambda2, haar, image.shape
        target = np.divide(image, _white(image), dtype=np.float64, order="C")
        if not np.isfinite(target).all() and not np.isfinite(target[~missing]).all():
            raise ValueError("a known pixel of the image is NaN or infinite")
        target.reshape(missing.size, -1)[np.flatnonzero(missing)] = np.nan
        g = KnownPixels(self._pad(target, np.nan))
        super().__init__(Transformed(L1(lambda1), haar), SquaredNorm(lambda2), g, image.shape)

    def reweighted(self, lambda1: float, lambda2: float) -> "InpaintingProblem":
        """The same picture and mask under other weights, with no copy of the pixels."""
        other = copy.copy(self)
        other.lambda1, other.lambda2 = lambda1, lambda2
        other.f, other.h = [Transformed(L1(lambda1), self.haar)], [SquaredNorm(lambda2)]
        return other

    def kernel(self, method: Method, threads: int) -> Engine | None:
        if self.haar != Haar() or name_of(method) not in ("ipgm", "pgm", "fista"):
            return None
        from ipgm.inpainting.kernel import Kernel

        return Kernel(self, cast(TiledMethod, method), threads)

    def read_start(self, x0: Any) -> Array:
        return super().read_start(x0) / _white(np.asarray(x0))

    def embed(self, x: Array) -> Array:
        return self._pad(x, 0.0)

    def extract(self, x: Array) -> Array:
        return x[: self.shape[0], : self.shape[1]]

    def _pad(self, x: Array, value: float) -> Array:
        extra = [-side % 2**self.haar.levels for side in x.shape[:2]] + [0] * (x.ndim - 2)
        return np.pad(x, [(0, e) for e in extra], constant_values=value) if any(extra) else x
