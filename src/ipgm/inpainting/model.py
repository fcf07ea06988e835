"""The paper's inpainting model: a sparse wavelet transform, subject to the known pixels."""

import copy
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ipgm.arrays import Array, as_number
from ipgm.engine import Stepper
from ipgm.inpainting.wavelet import Wavelet
from ipgm.methods import fista, ipgm, pgm
from ipgm.orders import Indices
from ipgm.problem import Problem, copy_with
from ipgm.terms.frozen import Freezable
from ipgm.terms.prox import L1, Transformed
from ipgm.terms.smooth import SquaredNorm

if TYPE_CHECKING:  # it loads Numba, and compiles
    from ipgm.inpainting.compiled_terms import CompiledTerms

_TILED_LEVELS = 4
_TILED_METHODS = (ipgm.Method, pgm.Method, fista.Method)


def inpainting_problem(
    image: ArrayLike,
    missing: ArrayLike,
    lambda1: float = 1.0,
    lambda2: float = 1e-4,
    *,
    transform: str = "separable",
    levels: int = 4,
    wavelet: str = "haar",
) -> "InpaintingProblem":
    """The paper's inpainting model.

    Minimise `lambda1 |W x|_1 + lambda2/2 |x|^2` over the images `x` that fit the known pixels,
    where `W` is an orthonormal wavelet transform of each channel.

    Parameters
    ----------
    image : array_like
        Height x width, or height x width x channels. Unsigned pixels of 8 or 16 bits are scaled
        to [0, 1].
    missing : array_like
        Height x width, true where a pixel is lost. What `image` holds there is ignored.
    lambda1 : float, default 1
        The weight of the l1 norm of the wavelet coefficients.
    lambda2 : float, default 1e-4
        The weight of the ridge.
    transform : str, default "separable"
        "separable" takes all levels along one axis, and then all along the other. "pyramid" is the
        usual two-dimensional transform, which splits only the coarse part again.
    levels : int, default 4
        How often the transform halves each side. A side that is no multiple of `2**levels` is
        padded with missing pixels, which `solve` crops off again.
    wavelet : str, default "haar"
        The name of an orthogonal wavelet in PyWavelets, such as "db4". The image is taken to be
        periodic at its borders.

    Returns
    -------
    Problem
        With the default `transform`, `levels` and `wavelet`, the methods "ipgm", "pgm" and "fista"
        run on a compiled kernel. Other methods and `levels` get compiled terms and a compiled
        `ipgm.methods.incremental_pass`. All else runs on PyWavelets, which is far slower.
        The problem's `reweighted(lambda1, lambda2)` gives the same one under other weights, with no
        copy of the pixels. A start `x0` with integer pixels is scaled as `image` is.

    References
    ----------
    N. Petrot and N. Nimana, "Incremental proximal gradient scheme with penalization for constrained
    composite convex optimization problems", arXiv:1909.05060.

    Examples
    --------
    >>> import ipgm
    >>> import numpy as np
    >>> missing = np.eye(16, dtype=bool)
    >>> problem = ipgm.inpainting_problem(np.where(missing, 0, 0.5), missing)
    >>> restored = ipgm.solve(problem, a=1.1, b=1.8).x
    >>> restored[missing][:3].round(2)
    array([0.5, 0.5, 0.5])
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
        Wavelet(int(levels), pyramid=transform == "pyramid", name=wavelet),
    )


def _white(image: NDArray[np.generic]) -> int:
    """The value of a white pixel."""
    return 256**image.itemsize - 1 if image.dtype.kind == "u" and image.itemsize <= 2 else 1


class KnownPixels:
    """`1/2 |B x - y|^2`, where `B` keeps the pixels at which `target` is not NaN."""

    lipschitz = 1.0
    affine_argmin = True

    def __init__(self, target: Array) -> None:
        self.target = target

    def value(self, x: Array) -> float:
        residual = self.gradient(x)
        return float(np.vdot(residual, residual)) / 2

    def gradient(self, x: Array) -> Array:
        return np.where(np.isnan(self.target), 0.0, x - self.target)

    def project(self, x: Array) -> Array:
        return np.where(np.isnan(self.target), x, self.target)


# A subclass of one of these may compute something else.
_COMPILED_TYPES = {Transformed, L1, Wavelet, SquaredNorm, KnownPixels}


class _HaarModel(NamedTuple):
    """All that compiled code needs of a problem with the separable Haar transform."""

    levels: int
    lambda1: float
    lambda2: float
    target: Array


class InpaintingProblem(Freezable, Problem):
    shape: tuple[int, ...]
    g: KnownPixels

    def __init__(
        self,
        image: NDArray[np.generic],
        missing: NDArray[np.bool_],
        lambda1: float,
        lambda2: float,
        wavelet: Wavelet,
    ) -> None:
        self.haar = wavelet  # whichever the wavelet: stored problems have it under this name
        target = np.divide(image, _white(image), dtype=np.float64, order="C")
        if not np.isfinite(target).all() and not np.isfinite(target[~missing]).all():
            raise ValueError("a known pixel of the image is NaN or infinite")
        target.reshape(missing.size, -1)[np.flatnonzero(missing)] = np.nan
        g = KnownPixels(self._pad(target, np.nan))
        super().__init__(Transformed(L1(lambda1), wavelet), SquaredNorm(lambda2), g, image.shape)
        self.lambda1, self.lambda2 = lambda1, lambda2
        self.freeze("haar", "lambda1", "lambda2")  # the terms would not follow a change

    def reweighted(self, lambda1: float, lambda2: float) -> "InpaintingProblem":
        """The same picture and mask under other weights, with no copy of the pixels.

        Parameters
        ----------
        lambda1 : float
            The weight of the l1 norm of the wavelet coefficients.
        lambda2 : float
            The weight of the ridge.

        Returns
        -------
        Problem
            A new problem. This one stays as it is.
        """
        other = copy.copy(self)
        vars(other).update(lambda1=lambda1, lambda2=lambda2)
        other.f, other.h = [Transformed(L1(lambda1), self.haar)], [SquaredNorm(lambda2)]
        return other

    def kernel(self, method: object, threads: int) -> Stepper | None:
        # Types must match exactly: a subclass of a method may compute something else.
        if not isinstance(method, _TILED_METHODS) or type(method) not in _TILED_METHODS:
            return None
        model = self._haar_model()
        if model is None or model.levels != _TILED_LEVELS:
            return None
        from ipgm.inpainting.kernel import Kernel

        _, lambda1, lambda2, target = model
        return Kernel(
            self, method, target=target, lambda1=lambda1, lambda2=lambda2, threads=threads
        )

    def incremental_pass(self, x: Array, alpha: float, order: Indices | None) -> Array:
        terms = self._compiled_terms()
        if terms is None or (order is not None and len(order) != 1):
            return super().incremental_pass(x, alpha, order)
        return terms.incremental_pass(x, alpha)

    def with_fast_terms(self, exact: bool) -> Problem:
        terms = self._compiled_terms()
        if terms is None:
            return self
        haar = copy_with(Wavelet(terms.levels), forward=terms.forward, inverse=terms.inverse)
        f = copy_with(self.f[0], transform=haar, prox=terms.prox)
        return copy_with(self, f=[f], g=copy_with(self.g, gradient=terms.gradient_of_g))

    def _compiled_terms(self) -> "CompiledTerms | None":
        if (model := self._haar_model()) is None:
            return None
        from ipgm.inpainting.compiled_terms import CompiledTerms

        return CompiledTerms(*model)

    def _haar_model(self) -> _HaarModel | None:
        """It is read off the terms, so that compiled code cannot disagree with them."""
        match self.f, self.h, self.g:
            case (
                [Transformed(term=L1(weight=float(lambda1)) as l1, transform=haar) as f],
                [SquaredNorm(weight=lambda2) as h],
                KnownPixels(target=target) as g,
            ) if {*map(type, (f, l1, haar, h, g))} <= _COMPILED_TYPES:
                if isinstance(haar, Wavelet) and haar.name == "haar" and not haar.pyramid:
                    return _HaarModel(haar.levels, lambda1, lambda2, target)
        return None

    def read_start(self, x0: ArrayLike) -> Array:
        return super().read_start(x0) / _white(np.asarray(x0))

    def embed(self, x: Array) -> Array:
        return self._pad(x, 0.0)

    def extract(self, x: Array) -> Array:
        return x[: self.shape[0], : self.shape[1]]

    def _pad(self, x: Array, value: float) -> Array:
        extra = [-side % 2**self.haar.levels for side in x.shape[:2]] + [0] * (x.ndim - 2)
        return np.pad(x, [(0, e) for e in extra], constant_values=value) if any(extra) else x
