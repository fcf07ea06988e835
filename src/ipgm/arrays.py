"""Turning what users pass into checked float64 arrays and numbers."""

import math
from numbers import Integral
from typing import SupportsFloat

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
EPSILON = math.ulp(1.0)


def as_array(
    values: ArrayLike, name: str, ndim: int | None = None, *, infinite: bool = False
) -> Array:
    """A private C-ordered float64 copy, free of NaN, and of infinities unless they are allowed."""
    if hasattr(values, "toarray"):
        values = values.toarray()
    if any(map(_is_masked, values if isinstance(values, list | tuple) else [values])):
        raise ValueError(f"{name} has masked entries: leave them out, or fill them in")
    try:
        given = np.asarray(values)
        if given.dtype.kind == "c":
            raise TypeError("it is complex")
        if given.dtype.kind in "mM" and np.isnat(given).any():
            raise TypeError("it contains NaT")
        array = np.array(given, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be an array of real numbers: {error}") from None
    if ndim is not None and array.ndim != ndim:
        raise ValueError(f"{name} must be {ndim}-dimensional, but has shape {array.shape}")
    if not is_finite(array):  # a quick test, which entries over 1e154 fail as well
        if np.isnan(array).any():
            raise ValueError(f"{name} contains NaN")
        if not infinite and np.isinf(array).any():
            raise ValueError(f"{name} contains an infinite value")
    return array


def _is_masked(values: object) -> bool:
    # `hasattr` comes first because it spares the import of `numpy.ma`.
    return hasattr(values, "recordmask") and np.ma.is_masked(values)


def has_imaginary_part(values: NDArray[np.number]) -> bool:
    """Is there more of one than a Fourier transform of real data leaves by rounding?"""
    if values.dtype.kind != "c":
        return False
    return norm(values.imag) > math.sqrt(precision_of(values.real)) * norm(values.real)


def precision_of(values: object) -> float:
    """The relative spacing of the numbers as they were given, before they became float64."""
    if not isinstance(dtype := getattr(values, "dtype", None), np.dtype):
        dtype = np.asarray(values).dtype
    return max(float(np.finfo(dtype).eps), EPSILON) if dtype.kind == "f" else EPSILON


def one_per_row(values: ArrayLike | None, name: str, rows: int) -> Array:
    """A vector with an entry for each of the rows of a matrix `A`; zeros for `None`."""
    vector = np.zeros(rows) if values is None else as_array(values, name, 1)
    if len(vector) != rows:
        raise ValueError(f"A has {rows} rows, but {name} has {len(vector)} entries")
    return vector


def as_number(value: SupportsFloat | str, name: str, *, positive: bool = False) -> float:
    """A finite float that is not negative, nor zero if it must be positive."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number, not {value!r}") from None
    if math.isnan(number):
        raise ValueError(f"{name} is NaN")
    if math.isinf(number) or number < 0 or (positive and number == 0):
        wanted = "positive" if positive else "not negative"
        raise ValueError(f"{name} must be finite and {wanted}, but is {number:g}")
    return number


def norm(x: Array) -> float:
    """The Euclidean norm over all axes."""
    return math.sqrt(np.vdot(x, x))


def is_finite(x: Array) -> bool:
    """Is `|x|^2` a number? An `x` whose square overflows counts as diverged too."""
    return math.isfinite(np.vdot(x, x))


def as_threads(threads: object) -> int:
    """A checked count of threads."""
    if not isinstance(threads, Integral) or int(threads) < 1:
        raise ValueError(f"threads must be a whole number from 1 up, not {threads!r}")
    return int(threads)
