"""The domain of a term: the points where its value is finite.

A Poisson likelihood, a log barrier or an entropy is defined on only a part of the space. The
formula of its gradient often goes on outside, and leads to a false minimum there.
"""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ipgm.arrays import Array, norm
from ipgm.problem import Problem
from ipgm.terms.adapters import Envelope, Weighted
from ipgm.terms.smooth import Huber, LeastSquares, Logistic, SquaredDistance, SquaredNorm, Sum

#: What a function such as `math.log` or a Cholesky factorisation may raise outside its domain.
DOMAIN_ERRORS = (ValueError, OverflowError, FloatingPointError, RuntimeWarning)

_DEFINED_EVERYWHERE = (Envelope, Huber, LeastSquares, Logistic, SquaredDistance, SquaredNorm)
#: The relative error that we allow a value, which may be a long sum.
_VALUE_ERROR = 1e-12
#: Over this share of a step, or of `1 + |x|` if that is less, a value must change as its gradient
#: says, to within `_AGREEMENT`.
_SHORT_SHARE = 1e-7
_AGREEMENT = 1e-4
#: A step must end under the tangent by this many times the disagreement that is left.
_DISAGREEMENT_MARGIN = 10
#: An entry is tiny under this share of `1 + |x|`.
_LEAST_ROOM = 1e-6


def is_defined_everywhere(term: object) -> bool:
    """Is that known of this smooth term, without trying?"""
    if type(term) is Weighted:
        return is_defined_everywhere(term.term)
    if type(term) is Sum:
        return all(map(is_defined_everywhere, term.terms))
    return type(term) in _DEFINED_EVERYWHERE


def value_or_inf(value: Callable[[Array], float], x: Array) -> float:
    """`value(x)`; infinite if that is NaN or complex, or if the function refuses `x`."""
    try:
        result = value(x.copy())
        number = complex(result.sum() if isinstance(result, np.ndarray) else result)
    except DOMAIN_ERRORS:
        return math.inf
    except Exception:  # a placeholder, which `accuracy` can do without
        return 0.0
    return number.real if cmath.isfinite(number) and not number.imag else math.inf


def value_in_domain(value: Callable[[Array], float], x: Array) -> float:
    """The same, but NaN for an overflow, as in `log(1 + exp(z))`. That is no edge of the domain."""
    if (number := value_or_inf(value, x)) < math.inf:
        return number
    try:
        with np.errstate(over="raise"):
            value(x.copy())
    except DOMAIN_ERRORS as error:
        if isinstance(error, OverflowError) or str(error).startswith("overflow"):
            return math.nan
    return math.inf


def stays_inside(
    value: Callable[[Array], float], start: Array, end: Array, gradients: tuple[Array, Array]
) -> bool:
    """Does a step stay in the domain? The `gradients` are those at its start and its end.

    A formula such as `1 / x` is finite again beyond its pole. Two signs give that away, though
    not always: an entry passes through a zero at which the value is infinite, or the step ends
    under the tangent, which a convex function never does.
    """
    if (at_end := value(end)) == math.inf:
        return False
    changes_sign = start * end < 0
    if changes_sign.any() and value(np.where(changes_sign, 0.0, end)) == math.inf:
        return False
    first, last = gradients
    tangent = _Tangent(value, start, value(start), first)
    if tangent.is_above(end, at_end):
        return False
    # The other entries may hide the dip, so those whose slope has fallen are also tried alone.
    has_fallen = (last - first) * (end - start) < 0
    suspect = np.where(has_fallen, end, start)
    return not (has_fallen.any() and tangent.is_above(suspect, value(suspect)))


class _Tangent(NamedTuple):
    """Of the function `value`, at `start`."""

    value: Callable[[Array], float]
    start: Array
    at_start: float
    gradient: Array

    def is_above(self, end: Array, at_end: float) -> bool:
        """Does it lie above the function at `end`, beyond doubt?"""
        step = end - self.start
        slope = float(self.gradient @ step)
        gap = self.at_start + slope - at_end
        if not gap > _VALUE_ERROR * (abs(self.at_start) + abs(at_end)):
            return False
        # Values that are mostly rounding, or that do not belong to the gradient, prove nothing.
        share = _SHORT_SHARE / max(norm(step) / (1 + norm(self.start)), 1)
        sampled_slope = (self.value(self.start + share * step) - self.at_start) / share
        return abs(sampled_slope - slope) < min(_AGREEMENT * abs(slope), gap / _DISAGREEMENT_MARGIN)


def is_at_edge(is_defined_at: Callable[[Array], bool], x: Array) -> bool:
    """Has `x` tiny entries, which the domain does not let pass through zero?"""
    least = _LEAST_ROOM * (1 + norm(x))
    is_tiny = np.abs(x) < least
    crossings = (np.where(is_tiny, entries, x) for entries in (0.0, -np.copysign(least, x)))
    return bool(is_tiny.any()) and not all(map(is_defined_at, crossings))


def off_edge(is_defined_at: Callable[[Array], bool], x: Array) -> Array:
    """A start `x`, moved inwards if it `is_at_edge`: finite differences need room on each side."""
    if not is_at_edge(is_defined_at, x) or not is_defined_at(x):
        return x
    raised = np.copysign(np.maximum(np.abs(x), _LEAST_ROOM * (1 + norm(x))), x)
    return raised if is_defined_at(raised) else x


def outside_domain(problem: Problem, x: Array) -> ValueError:
    """The error for a start at which a smooth term is not finite."""
    values = {f"h[{i}]": term.value for i, term in enumerate(problem.h)} | {"g": problem.g.value}
    name = next((name for name in values if value_in_domain(values[name], x) == math.inf), "g")
    error = ValueError(
        f"{name} is not finite at the start{'' if x.any() else ', which is zero'}: "
        "pass an x0 inside its domain, where its value and its gradient are finite"
    )
    try:
        values[name](x.copy())
    except DOMAIN_ERRORS as refusal:
        error.add_note(f"Its value raised {refusal!r}")
    return error
