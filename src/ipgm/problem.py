"""The problem: minimise `F = sum_i (f_i + h_i)` over `argmin g`."""

import copy
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ipgm.arrays import Array, as_array, as_number
from ipgm.orders import Indices
from ipgm.state import Stepper
from ipgm.terms.adapters import as_term, is_functions
from ipgm.terms.protocols import FunctionTuple, LipschitzTerm, ProxTerm, SmoothTerm
from ipgm.terms.smooth import Sum

Shape = tuple[int, ...]
_Part = TypeVar("_Part")


class Problem:
    """Minimise `F = sum(f) + sum(h)` over the minimisers of `g`.

    All terms are convex, and any of the three parts may be left out. A term is a ready-made one,
    any object with the attributes named below, or a tuple of them in that order, such as
    `(value, prox)`. A PyProximal operator is a term too.

    Parameters
    ----------
    f : term or list of terms, optional
        Terms with `value(x)` and `prox(x, step)`.
    h : term or list of terms, optional
        Terms with `value(x)` and `gradient(x)`.
    g : term or list of terms, optional
        Terms with `value(x)`, `gradient(x)` and `lipschitz`, the Lipschitz constant of the
        gradient. A list stands for its sum.
    shape : int or tuple of int, optional
        The shape of `x`. It is needed only if no term has a `shape` and `solve` gets no start.

    Examples
    --------
    The point of the unit disc that is nearest to (3, 4):

    >>> import ipgm
    >>> problem = ipgm.Problem(
    ...     f=ipgm.Distance(ipgm.Point([3, 4])),
    ...     g=ipgm.SquaredDistance(ipgm.Ball([0, 0], 1)),
    ... )
    >>> x = ipgm.solve(problem, accuracy=1e-6).x
    >>> x.round(4), round(problem.objective(x), 4)
    (array([0.6, 0.8]), 4.0)
    """

    def __init__(
        self,
        f: ProxTerm | FunctionTuple | Iterable[ProxTerm | FunctionTuple] | None = (),
        h: SmoothTerm | FunctionTuple | Iterable[SmoothTerm | FunctionTuple] | None = (),
        g: LipschitzTerm | FunctionTuple | Iterable[LipschitzTerm | FunctionTuple] | None = None,
        shape: int | Shape | None = None,
    ) -> None:
        fs: dict[str, ProxTerm] = {
            name: as_term(term, name, "prox") for name, term in _named(f, "f").items()
        }
        hs: dict[str, SmoothTerm] = {
            name: as_term(term, name, "gradient") for name, term in _named(h, "h").items()
        }
        gs: dict[str, LipschitzTerm] = {
            name: as_term(term, name, "gradient", "lipschitz")
            for name, term in _named(g, "g").items()
        }
        for name, term in gs.items():
            as_number(term.lipschitz, f"{name}.lipschitz")
        parts = list(gs.values()) or [_Zero()]
        self.f: Sequence[ProxTerm] = list(fs.values())
        self.h: Sequence[SmoothTerm] = list(hs.values())
        self.g: LipschitzTerm = Sum(parts) if len(parts) > 1 else parts[0]
        self.shape = _common_shape({**fs, **hs, **gs}, shape)

    def objective(self, x: Array) -> float:
        """The objective `F(x) = sum(f) + sum(h)`, which leaves `g` out.

        Parameters
        ----------
        x : ndarray
            The point.

        Returns
        -------
        float
            `F(x)`.
        """
        return float(sum(f.value(x) for f in self.f) + sum(h.value(x) for h in self.h))

    @property
    def ordered_terms(self) -> int:
        """How many leading terms an order may rearrange. Any others end each pass, in turn.

        Term `i` is the pair `f[i]`, `h[i]`, either of which may be missing.
        """
        return max(len(self.f), len(self.h))

    def incremental_pass(self, x: Array, alpha: float, order: Indices | None) -> Array:
        """The pass of Algorithm 1. `ipgm.methods.incremental_pass` is this with checked arguments.

        A model may put compiled code here. It must leave `x` as it is, and return a new array.
        """
        terms: Iterable[tuple[ProxTerm | None, SmoothTerm | None]] = zip_longest(self.f, self.h)
        if order is not None:
            listed = list(terms)
            terms = [listed[i] for i in order.tolist()] + listed[self.ordered_terms :]
        start = x
        for f, h in terms:
            if h is not None:
                x = x - alpha * h.gradient(x)
            if f is not None:
                x = f.prox(x, alpha)
        return x.copy() if x is start else x

    def with_fast_terms(self, exact: bool) -> "Problem":
        """The problem that `solve` hands to a method that has no kernel.

        A model may give a twin whose terms are faster once they are set up. Unless they must be
        `exact`, they may round differently.
        """
        return self

    def in_bulk(self) -> tuple[Sequence[Any], Sequence[SmoothTerm]]:
        """`f` and `h` for `accuracy`, which needs only their sums.

        A problem may join many terms into one here, as Heron does with its sites. Such an `f` is a
        piece of `ipgm.accuracy`, not a term.
        """
        return self.f, self.h

    def kernel(self, method: object, threads: int) -> Stepper | None:
        """A compiled kernel with the same iterates as `method`, if there is one for its type."""
        return None

    def read_start(self, x0: ArrayLike) -> Array:
        """A user's start as floats. Inpainting scales integer pixels here."""
        return as_array(x0, "x0")

    def embed(self, x: Array) -> Array:
        """The variable that the terms act on, for a user's `x`. Inpainting pads the image here."""
        return x

    def extract(self, x: Array) -> Array:
        """The reverse of `embed`."""
        return x


def copy_with(original: _Part, **attributes: object) -> _Part:
    """A copy of a problem or a term, with some of its attributes or functions replaced.

    Unlike a subclass, it keeps its class, by which methods and kernels recognise a term.
    """
    twin = copy.copy(original)
    vars(twin).update(attributes)
    return twin


def _named(terms: object, name: str) -> dict[str, object]:
    """One term or several, by the names that messages call them."""
    if terms is None:
        return {}
    if is_functions(terms) or hasattr(terms, "value") or not isinstance(terms, Iterable):
        return {name if name == "g" else f"{name}[0]": terms}
    return {f"{name}[{i}]": term for i, term in enumerate(terms)}


def _common_shape(terms: dict[str, object], shape: int | Shape | None) -> Shape | None:
    """The shape on which the user and all the terms agree; None if none of them has one."""
    if isinstance(shape, int | np.integer):
        shape = (int(shape),)
    source = "the problem"
    for name, term in terms.items():
        own = getattr(term, "shape", None)
        if own is None:
            continue
        if shape is None:
            source, shape = name, own
        elif tuple(own) != tuple(shape):
            raise ValueError(f"{name} takes x of shape {own}, but {source} has shape {shape}")
    return None if shape is None else tuple(shape)


class _Zero:
    """No constraint: every point minimises zero."""

    lipschitz = 0.0

    def value(self, x: Array) -> float:
        return 0.0

    def gradient(self, x: Array) -> Array:
        return 0.0 * x
