"""Checking what users pass as a term, and making one term of another."""

from collections.abc import Callable
from functools import partial
from inspect import signature
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from ipgm.arrays import Array, as_number, has_imaginary_part, norm
from ipgm.terms.protocols import FunctionTuple, ProximalOperator, ProxTerm, Term

_ONLY_REAL = "ipgm solves for a real x: write the real and imaginary parts as separate entries"
COMPLEX_RESULT = f"a prox or gradient returned complex numbers. {_ONLY_REAL}"


def require(term: object, name: str, *attributes: str) -> None:
    """Name what a term lacks, before a run trips over it."""
    if lacking := [attribute for attribute in attributes if getattr(term, attribute, None) is None]:
        raise TypeError(f"{name} ({type(term).__name__}) has no {' and no '.join(lacking)}")


def is_functions(term: object) -> TypeGuard[FunctionTuple]:
    """Is this one term given as functions, rather than a list of terms?"""
    if not isinstance(term, tuple | list) or not term or hasattr(term, "value"):
        return False
    # A PyProximal operator can be called, so it is a value function if a function follows it.
    return _is_function(term[0]) or (_is_operator(term[0]) and any(map(_is_function, term[1:2])))


def _is_function(part: object) -> bool:
    return callable(part) and not hasattr(part, "value") and not hasattr(part, "prox")


def _is_operator(part: object) -> TypeGuard[ProximalOperator]:
    return callable(part) and not hasattr(part, "value") and hasattr(part, "prox")


def as_term(term: object, name: str, *operations: str) -> Any:
    """An object with `value` and the operations: "prox", or "gradient" and maybe "lipschitz".

    Its type depends on `operations`, so the caller states it.
    """
    if isinstance(term, type):
        raise TypeError(f"{name} is the class {term.__name__}: call it to make a term")
    if is_functions(term):
        term = Functions(term, name, operations[:1] or ("prox", "gradient"))
    elif _is_operator(term):
        if argument := _complex_argument(term):
            raise ValueError(
                f"{name} ({type(term).__name__}) has complex data in {argument}. {_ONLY_REAL}"
            )
        term = Envelope(Operator(term)) if "lipschitz" in operations else Operator(term)
    require(term, name, "value", *operations)
    return term


def _complex_argument(operator: ProximalOperator) -> str | None:
    """The name of an argument of the operator that is complex, if it has one.

    Some operators drop the imaginary parts themselves, so their results do not show them. Other
    attributes do not count: a convolution of real data keeps their Fourier transforms.
    """
    if not getattr(getattr(operator, "Op", None), "clinear", True):
        return None  # PyLops' mark for a map of real `x`, such as a real Fourier transform
    for name in signature(type(operator).__init__).parameters:
        given = getattr(operator, name, None)
        for part in given if isinstance(given, list | tuple) else [given]:
            if _is_operator(part) and (inner := _complex_argument(part)):
                return f"{name}.{inner}"
            entries = getattr(part, "A", part)  # a PyLops operator may hold a matrix
            is_numeric = isinstance(entries, np.ndarray | complex)
            if is_numeric and has_imaginary_part(np.asarray(entries)):
                return name
    return None


def real_result(function: Callable[..., ArrayLike], x: Array, *arguments: float) -> Array:
    """What a user's prox or gradient returns, as floats. Complex numbers are refused."""
    result = np.asarray(function(x, *arguments))
    if result.dtype.kind != "c":
        return result.astype(np.float64, copy=False)
    if has_imaginary_part(result):
        # Near a minimiser the real part is only rounding too, so a point far from it decides.
        elsewhere = x + (1 + norm(x)) * np.cos(np.arange(np.size(x)) ** 2).reshape(np.shape(x))
        if has_imaginary_part(np.asarray(function(elsewhere, *arguments))):
            raise ValueError(COMPLEX_RESULT)
    return result.real.astype(np.float64)


class Functions:
    """`(value, prox)`, `(value, gradient)` or `(value, gradient, lipschitz)` as an object."""

    def __init__(self, parts: FunctionTuple, name: str, operations: tuple[str, ...]) -> None:
        if len(parts) not in (2, 3) or not callable(parts[1]):
            raise TypeError(f"{name} has no {' or '.join(operations)} after its value function")
        self.value = parts[0]
        for operation in operations:
            setattr(self, operation, partial(real_result, parts[1]))
        if len(parts) == 3:
            self.lipschitz = as_number(parts[2], f"{name}.lipschitz")


_as_floats = real_result  # stored problems name it so


class Operator:
    """A PyProximal operator as a term. Those take flat vectors, and some write to them."""

    def __init__(self, operator: ProximalOperator) -> None:
        self.operator = operator

    def value(self, x: Array) -> float:
        value = self.operator(np.array(x).ravel())
        return 0.0 if isinstance(value, bool | np.bool_) else float(value)  # an indicator's answer

    def is_indicator(self, x: Array) -> bool:
        """An indicator answers whether `x` is in its set, where other operators give a number."""
        return isinstance(self.operator(np.array(x).ravel()), bool | np.bool_)

    def prox(self, x: Array, step: float) -> Array:
        return self._flat(self.operator.prox, x, step)

    @property
    def gradient(self) -> Callable[[Array], Array] | None:
        """Without `hasgrad`, the operator's `grad` belongs to another function, its envelope."""
        if not getattr(self.operator, "hasgrad", False):
            return None
        return lambda x: self._flat(self.operator.grad, x)

    @staticmethod
    def _flat(function: Callable[..., Array], x: Array, *args: float) -> Array:
        return real_result(function, np.array(x).ravel(), *args).reshape(np.shape(x)).copy()


class Envelope:
    """`min_u term(u) + |u - x|^2 / 2`: smooth, and with the same minimisers as a prox term."""

    lipschitz = 1.0

    def __init__(self, term: ProxTerm) -> None:
        self.term = term

    def value(self, x: Array) -> float:
        nearest = self.term.prox(x, 1.0)
        return self.term.value(nearest) + norm(x - nearest) ** 2 / 2

    def gradient(self, x: Array) -> Array:
        return x - self.term.prox(x, 1.0)


class Weighted:
    """A multiple of a term, `weight term(x)`.

    It offers just what `term` offers: a prox, a gradient, a subgradient or `lipschitz`.

    Parameters
    ----------
    term : term
        Any term, with a prox or smooth.
    weight : float
        A factor that is not negative.
    """

    def __init__(self, term: Term | FunctionTuple, weight: float) -> None:
        self.term, self.weight = as_term(term, "term"), as_number(weight, "weight")

    def __getattr__(self, name: str) -> Any:
        if name not in ("value", "prox", "gradient", "subgradient", "lipschitz", "shape"):
            raise AttributeError(f"Weighted has no attribute {name!r}")
        own = getattr(self.term, name)
        if name == "shape" or own is None:
            return own
        if name == "lipschitz":
            return self.weight * own
        if name == "prox":
            return lambda x, step: own(x, self.weight * step) if self.weight else x
        return lambda x: self.weight * own(x)
