"""Terms with a proximal operator: `prox(x, step) = argmin_u f(u) + |u - x|^2 / (2 step)`."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ipgm.arrays import Array, as_array, as_number, norm
from ipgm.terms.adapters import as_term, require
from ipgm.terms.frozen import Freezable
from ipgm.terms.protocols import ConvexSet, FunctionTuple, ProxTerm, Transform


class L1(Freezable):
    """The l1 norm, `sum_j weight_j |x_j|`.

    Its prox is soft thresholding: it moves each entry by `step * weight_j` towards zero, but not
    past it.

    Parameters
    ----------
    weight : float or array_like, default 1
        One weight for all entries, or an array in the shape of `x`. None may be negative.

    Examples
    --------
    >>> import numpy as np
    >>> import ipgm
    >>> term, x = ipgm.L1(2), np.array([3.0, -0.5])
    >>> term.value(x)
    7.0
    >>> term.prox(x, 0.5)
    array([2., 0.])
    """

    def __init__(self, weight: ArrayLike = 1.0) -> None:
        weights = as_array(weight, "weight")
        as_number(weights.min(initial=0), "weight")
        self.weight = weights if weights.ndim else float(weights)
        self.shape = weights.shape or None

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        if self.shape is None:
            return float(self.weight * np.abs(x).sum())
        return float(np.vdot(self.weight, np.abs(x)))

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        threshold = step * self.weight
        return x - np.clip(x, -threshold, threshold)

    def subgradient(self, x: Array) -> Array:
        """One of the term's subgradients at `x`."""
        return self.weight * np.sign(x)


class L2(Freezable):
    """The Euclidean norm, `weight |x|`. For its square, see `SquaredNorm`.

    Its prox shortens `x` by `step * weight`, at most to zero.

    Parameters
    ----------
    weight : float, default 1
        A factor that is not negative.
    """

    def __init__(self, weight: float = 1.0) -> None:
        self.weight = as_number(weight, "weight")

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        return self.weight * norm(x)

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        length = norm(x)  # `_shrinkage` does the same for arrays, but is slow on one number
        return x * (max(length - step * self.weight, 0.0) / (length or 1.0))

    def subgradient(self, x: Array) -> Array:
        """One of the term's subgradients at `x`."""
        return self.weight / (norm(x) or 1.0) * x


class GroupL1(Freezable):
    """The penalty of the group lasso, `weight sum_G |x_G|`.

    `x_G` holds the entries of group `G`. The prox shortens each `x_G` by `step * weight`, at most
    to zero, and leaves entries that are in no group as they are.

    Parameters
    ----------
    groups : list of lists of int
        Each group's indices into `x.ravel()`. Groups must not overlap: put those that do into
        separate terms.
    weight : float, default 1
        A factor that is not negative.
    """

    def __init__(self, groups: Iterable[Iterable[int]], weight: float = 1.0) -> None:
        indices = [np.array(list(g) if isinstance(g, Iterable) else None) for g in groups]
        if not indices or any(i.ndim != 1 or i.dtype.kind not in "iu" for i in indices):
            raise ValueError("groups must be lists of indices, such as [[0, 1], [2, 3, 4]]")
        self.members = np.concatenate(indices, dtype=np.intp)
        self.group = np.repeat(np.arange(len(indices)), [len(i) for i in indices])
        if self.members.min() < 0:
            raise ValueError(f"groups has the negative index {self.members.min()}")
        distinct, counts = np.unique(self.members, return_counts=True)
        if counts.max() > 1:
            raise ValueError(
                f"groups overlap at index {distinct[counts.argmax()]}: "
                "put overlapping groups in separate terms"
            )
        self.weight = as_number(weight, "weight")

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        return self.weight * float(self._lengths(x).sum())

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        factors = np.ones(np.size(x))
        factors[self.members] = _shrinkage(self._lengths(x), step * self.weight)[self.group]
        return x * factors.reshape(np.shape(x))

    def subgradient(self, x: Array) -> Array:
        """One of the term's subgradients at `x`."""
        factors, lengths = np.zeros(np.size(x)), self._lengths(x)
        factors[self.members] = self.weight / np.where(lengths > 0, lengths, 1)[self.group]
        return x * factors.reshape(np.shape(x))

    def _lengths(self, x: Array) -> Array:
        if self.members.max() >= np.size(x):
            raise ValueError(f"groups has index {self.members.max()}, but x has size {np.size(x)}")
        return np.sqrt(np.bincount(self.group, np.ravel(x)[self.members] ** 2))


def _shrinkage(lengths: Array, by: float) -> Array:
    """The factors that shorten vectors of these lengths, at most to zero."""
    return np.maximum(lengths - by, 0) / np.where(lengths > 0, lengths, 1)


class ElasticNet(Freezable):
    """The elastic net, `l1 sum_j |x_j| + l2/2 |x|^2`.

    Its prox is soft thresholding by `step * l1`, and then division by `1 + step * l2`.

    Parameters
    ----------
    l1 : float, default 1
        The weight of the l1 norm.
    l2 : float, default 1
        The weight of the squared norm.
    """

    def __init__(self, l1: float = 1.0, l2: float = 1.0) -> None:
        self.l1, self.l2 = as_number(l1, "l1"), as_number(l2, "l2")

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        return self.l1 * float(np.abs(x).sum()) + self.l2 / 2 * float(np.vdot(x, x))

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        return (x - np.clip(x, -step * self.l1, step * self.l1)) / (1 + step * self.l2)

    def subgradient(self, x: Array) -> Array:
        """One of the term's subgradients at `x`."""
        return self.l1 * np.sign(x) + self.l2 * x


class Hinge(Freezable):
    """One sample's hinge loss, `weight max(0, 1 - label <features, x>)`.

    A support vector machine takes a list of these as `f`, one for each sample.

    Parameters
    ----------
    features : array_like or sparse row
        The sample's features, as many as `x` has entries. Of a sparse row, only the nonzeros are
        kept.
    label : int, default 1
        The sample's class, -1 or 1.
    weight : float, default 1
        A factor that is not negative.
    """

    #: Where the nonzeros of a sparse row stand; None for a dense one.
    columns: NDArray[np.intp] | None = None

    def __init__(self, features: ArrayLike, label: float = 1.0, weight: float = 1.0) -> None:
        if hasattr(label, "__len__") and np.size(label) != 1:
            raise ValueError("a Hinge is one sample's loss: make a list with one for each label")
        if label not in (-1, 1):
            raise ValueError(f"label must be -1 or 1, but is {label}")
        if hasattr(features, "tocsr") and np.shape(features)[:-1] in ((), (1,)):  # a sparse row
            row = features.tocsr(copy=True)
            row.sum_duplicates()
            self.columns = row.indices.astype(np.intp)
            self.nonzeros = label * as_array(row.data, "features")
        else:
            self.signed = label * as_array(features, "features", 1)
        self.weight = as_number(weight, "weight")
        self.shape = self.signed.shape if self.columns is None else np.shape(features)[-1:]

    @cached_property
    def signed(self) -> Array:
        """`label * features`. A sparse row is written out only if this is read."""
        return self._plus_row(np.zeros(self.shape), 1.0)

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        return self.weight * max(1 - self._margin(x), 0.0)

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        entries = self.signed if self.columns is None else self.nonzeros
        to_margin = (1 - self._margin(x)) / float(entries @ entries or 1.0)
        return self._plus_row(x, min(max(to_margin, 0.0), step * self.weight))

    def subgradient(self, x: Array) -> Array:
        """One of the term's subgradients at `x`."""
        slope = -self.weight * float(self._margin(x) < 1)
        if self.columns is None:
            return slope * self.signed
        return self._plus_row(np.zeros(self.shape), slope)

    def _margin(self, x: Array) -> float:
        if self.columns is None:
            return float(self.signed @ x)
        return float(self.nonzeros @ np.take(x, self.columns))

    def _plus_row(self, x: Array, multiple: float) -> Array:
        """`x + multiple * signed`"""
        if self.columns is None:
            return x + multiple * self.signed
        moved = np.array(x, dtype=np.float64)
        moved[self.columns] += multiple * self.nonzeros
        return moved


class NuclearNorm(Freezable):
    """The nuclear norm, `weight sum_j sigma_j(x)`, where the `sigma_j` are the singular values.

    Its prox soft-thresholds the singular values by `step * weight`, at the cost of one SVD.

    Parameters
    ----------
    weight : float, default 1
        A factor that is not negative.
    matrix_shape : tuple of two int, optional
        The shape in which to read `x`, if `x` is not a matrix itself.
    """

    def __init__(self, weight: float = 1.0, matrix_shape: tuple[int, int] | None = None) -> None:
        self.weight, self.matrix_shape = as_number(weight, "weight"), matrix_shape

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        return self.weight * float(np.linalg.svdvals(self._matrix(x)).sum())

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        if not np.isfinite(x).all():  # LAPACK would raise; `solve` reports divergence
            return x
        left, singular, right = np.linalg.svd(self._matrix(x), full_matrices=False)
        return ((left * np.maximum(singular - step * self.weight, 0)) @ right).reshape(np.shape(x))

    def subgradient(self, x: Array) -> Array:
        """One of the term's subgradients at `x`."""
        if not np.isfinite(x).all():
            return x
        left, singular, right = np.linalg.svd(self._matrix(x), full_matrices=False)
        return self.weight * ((left * (singular > 0)) @ right).reshape(np.shape(x))

    def _matrix(self, x: Array) -> Array:
        shape = self.matrix_shape or np.shape(x)
        if len(shape) != 2 or shape[0] * shape[1] != np.size(x):
            raise ValueError(
                f"NuclearNorm needs a matrix, but x has shape {np.shape(x)} "
                f"and matrix_shape is {self.matrix_shape}"
            )
        return np.reshape(x, shape)


class Distance(Freezable):
    """The distance to a set, `weight min {|x - u| : u in target}`.

    Its prox moves `x` by `step * weight` towards the nearest point of the set, but not past it.

    Parameters
    ----------
    target : set
        A ready-made set, or any object whose `project(x)` gives the nearest point of a convex set.
    weight : float, default 1
        A factor that is not negative.

    Examples
    --------
    >>> import numpy as np
    >>> import ipgm
    >>> term, x = ipgm.Distance(ipgm.Ball([0, 0], 1)), np.array([4.0, 0.0])
    >>> term.value(x)
    3.0
    >>> term.prox(x, 0.5)
    array([3.5, 0. ])
    """

    def __init__(self, target: ConvexSet, weight: float = 1.0) -> None:
        require(target, "target", "project")
        self.target = target
        self.weight = as_number(weight, "weight")
        self.shape = getattr(target, "shape", None)

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        return self.weight * norm(x - self.target.project(x))

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        nearest = self.target.project(x)
        way = nearest - x
        distance, reach = norm(way), step * self.weight
        return nearest if distance <= reach else x + (reach / distance) * way

    def subgradient(self, x: Array) -> Array:
        """One of the term's subgradients at `x`."""
        away = x - self.target.project(x)
        return self.weight / (norm(away) or 1.0) * away


class Indicator(Freezable):
    """The indicator of a set, which confines `x` to the set.

    Its prox is the projection. Its value counts as zero, even at iterates outside the set, and it
    has no `subgradient`.

    Parameters
    ----------
    target : set
        A ready-made set, or any object whose `project(x)` gives the nearest point of a convex set.
    """

    def __init__(self, target: ConvexSet) -> None:
        require(target, "target", "project")
        self.target = target
        self.shape = getattr(target, "shape", None)

    def value(self, x: Array) -> float:
        """Zero, even if `x` is outside the set."""
        return 0.0

    def prox(self, x: Array, step: float) -> Array:
        """The projection onto the set, whatever the `step`."""
        return self.target.project(x)


class Transformed(Freezable):
    """A term after an orthonormal transform, `term(W x)`.

    Its prox is `W' term.prox(W x, step)`.

    Parameters
    ----------
    term : term
        Any term with a prox.
    transform : array_like or object
        `W`: a square matrix with `W'W = I` to within 1e-5, or an object with `forward(x)` and
        `inverse(x)`. A matrix is corrected to the nearest orthonormal one.
    """

    def __init__(
        self,
        term: ProxTerm | FunctionTuple,
        transform: Transform | Array | Sequence[Sequence[float]],
    ) -> None:
        self.term = as_term(term, "term", "prox")
        if isinstance(transform, np.ndarray | Sequence):
            transform = _Orthonormal(transform)
            if getattr(self.term, "shape", None) not in (None, transform.shape):
                raise ValueError(f"term has shape {self.term.shape}, but W x has {transform.shape}")
            self.shape = transform.shape
        require(transform, "transform", "forward", "inverse")
        self.transform = transform

    def value(self, x: Array) -> float:
        """The term's value at `x`."""
        return self.term.value(self.transform.forward(x))

    def prox(self, x: Array, step: float) -> Array:
        """The `u` that minimises `value(u) + |u - x|^2 / (2 step)`."""
        return self.transform.inverse(self.term.prox(self.transform.forward(x), step))

    @property
    def subgradient(self) -> Callable[[Array], Array]:
        """A property, so that it is missing where the term's own is."""
        own = self.term.subgradient
        return lambda x: self.transform.inverse(own(self.transform.forward(x)))


class _Orthonormal:
    """An orthonormal matrix as a `Transform`."""

    def __init__(self, matrix: ArrayLike) -> None:
        W = as_array(matrix, "transform", 2)
        if W.shape[0] != W.shape[1] or not np.allclose(W.T @ W, np.eye(len(W)), 0, 1e-5):
            raise ValueError("transform must be square and orthonormal: W'W = I")
        # One Newton step to the nearest orthonormal matrix: the prox of a float32 W would drift.
        self.W = W @ (3 * np.eye(len(W)) - W.T @ W) / 2
        self.shape = W.shape[1:]

    def forward(self, x: Array) -> Array:
        return self.W @ x

    def inverse(self, x: Array) -> Array:
        return self.W.T @ x
