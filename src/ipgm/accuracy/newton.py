"""Minimising the augmented Lagrangian by a semismooth Newton method with a line search.

There are two kinds of step. A *damped* step is cheap: it adds `|gradient| / radius` to the diagonal
of the primal-dual Hessian, after Levenberg and Marquardt, so that it stays within `radius`. Once
such steps gain little, a *measured* step solves the exact equations, and its length tells the
distance to the minimiser.
"""

import math
from collections.abc import Generator, Sequence
from typing import NamedTuple, TypeVar

from ipgm.accuracy.domain import is_at_edge
from ipgm.accuracy.lagrangian import ROUNDING_OF_X, Lagrangian
from ipgm.accuracy.line_search import Trial, line_search, without_overshoot
from ipgm.accuracy.long_steps import StepKind, classify_step, is_suspect
from ipgm.accuracy.pieces import PerEntry
from ipgm.arrays import Array, norm

_Outcome = TypeVar("_Outcome")

#: A stage that needs more Newton steps than this is too sharp, and is better eased than finished.
MOST_STEPS = 60
#: A move of less than this share of `|x|` changes only the last three digits.
NEGLIGIBLE_MOVE = 1e-13
#: The space scales the largest curvatures to one, so the first step is nearly Newton's own.
_FIRST_DAMPING = 1e-6
#: The radius grows by this factor after a full step, and shrinks by at most this after a short one.
_RADIUS_FACTOR = 4
#: Every so many steps, one is measured in any case: damping may be what keeps them from settling.
_MEASURING_PERIOD = 10
#: The steps have settled when the next decrement is expected to be this share of the greatest.
_SETTLED_DECREMENT = 0.01
#: The next decrement over this one is taken as this many times the slope that the step left...
_DECREMENT_PER_SLOPE = 10
#: ...but as no less than this, since the slope along one line says little of the other directions.
_LEAST_DECREMENT_RATIO = 0.01
#: A stage ends when the distance that remains is this share of its move: the next stage shifts the
#: minimiser anyway.
_RELATIVE_DISTANCE = 0.1
#: A measured step confirms the quadratic model if the line search kept this much of it, and the
#: gradient fell to this share. Both are loose, since a kink or a quartic slows even a sound step.
_CONFIRMING_LENGTH = 0.25
_CONFIRMING_GRADIENT = 0.7
#: A measured step that is cut to less than this has run into a kink that its Hessian did not see.
#: That `x` hardly moved is then no sign of a minimiser.
_BLOCKED_LENGTH = 1e-12
#: Within this factor of the rounding error, no function follows its model...
_NEAR_ROUNDING = 1e4
#: ...so there an unconfirmed step still counts as a distance, with this safety factor.
_UNCONFIRMED_MARGIN = 1e3


class Diverged(ArithmeticError):
    """`x` overflowed, or a term returned NaN."""


class Minimum(NamedTuple):
    """Where Newton's method ended."""

    x: Array
    multipliers: list[Array]
    newton_steps: int
    #: To the exact minimiser; infinite if it was not measured.
    distance: float
    #: The distance that rounding hides.
    rounding_error: float
    #: Whether the function fell for as far as float64 could follow it. Then `x` is the start.
    is_unbounded: bool = False
    #: Whether the edge of a piece's domain kept `x` from the minimiser.
    is_blocked: bool = False


def minimise(
    lagrangian: Lagrangian,
    x: Array,
    estimates: Sequence[PerEntry | None],
    *,
    measure: bool = True,
    measure_at_once: bool = False,
    max_norm: float = math.inf,
) -> Generator[Array, None, Minimum]:
    """Run Newton's method from `x`, and yield `x` before each step.

    Parameters
    ----------
    estimates
        Of each piece's multiplier. They lend curvature to a kink that is near, but not yet reached.
    measure
        Whether to go on, once the steps have settled, until the distance that remains is known.
    measure_at_once
        Whether to begin with a measured step, for an `x` that is likely to be the minimiser.
    max_norm
        The run ends as soon as `|x|` exceeds it.
    """
    space, start = lagrangian.space, x
    point = lagrangian.at(x)
    if not space.basis.shape[1]:  # the equations leave `x` no freedom
        return Minimum(x, point.multipliers, 0, 0.0, 0.0)
    x_norm = norm(x)
    radius = 0.0
    greatest_decrement = 0.0
    rounding_error = 0.0
    measuring = measure_at_once
    has_met_edge = False
    gradient_fell = False
    for count in range(1, MOST_STEPS + 1):
        yield x
        gradient = lagrangian.gradient(point)
        gradient_norm = norm(gradient)
        if not math.isfinite(gradient_norm + x_norm):
            raise Diverged
        radius = radius or gradient_norm / _FIRST_DAMPING
        damping = gradient_norm / radius if gradient_norm else 1.0

        hessians = point.hessians(None if measuring else estimates)
        if measuring:
            direction, distance, rounding_error = lagrangian.measured_step(
                x, point, hessians, gradient, damping
            )
            if is_rounding(distance, rounding_error, ROUNDING_OF_X * x_norm):
                break
        else:
            direction = space.damped_direction(hessians, gradient, damping)
            distance = math.inf

        moves = [K @ direction for K in space.images]
        decrement = -float(gradient @ direction)
        trial = line_search(lagrangian, point, moves, decrement)
        has_met_edge |= trial.is_blocked
        direction_in_x = space.basis @ direction
        direction_norm = norm(direction_in_x)
        if distance == math.inf and trial.length * direction_norm > 1 + x_norm:
            trial = without_overshoot(lagrangian, point, moves, decrement, trial)
        step_norm = trial.length * direction_norm
        if distance == math.inf and is_suspect(step_norm, x_norm, trial):
            kind = classify_step(lagrangian, x, point, direction, decrement, trial, 1 + norm(start))
            if kind is not StepKind.SAFE and not measuring:
                # A measured step sees fainter curvature, and leaves out slopes that are rounding.
                measuring = True
                continue
            if kind is StepKind.FOLLOWS_NOISE:
                break
            if kind is StepKind.UNBOUNDED:
                multipliers = lagrangian.at(start).multipliers
                return Minimum(start, multipliers, count, math.inf, 0.0, is_unbounded=True)

        estimates = [
            None if estimate is None else piece.next_estimate(estimate, multiplier, hessian, move)
            for piece, estimate, multiplier, hessian, move in zip(
                lagrangian.pieces, estimates, point.multipliers, hessians, moves, strict=True
            )
        ]
        x, point = x + trial.length * direction_in_x, trial.point
        x_norm = norm(x)

        if measuring:
            gradient_fell = norm(lagrangian.gradient(point)) < _CONFIRMING_GRADIENT * gradient_norm
            distance = _checked_distance(distance, rounding_error, trial.length, gradient_fell)

        # End the run once the distance that remains is small, or no step can make it smaller.
        was_blocked = measuring and 0 < trial.length < _BLOCKED_LENGTH
        stood_still = step_norm <= NEGLIGIBLE_MOVE * x_norm and not was_blocked
        if stood_still and measuring and gradient_fell and is_at_edge(lagrangian.is_defined_at, x):
            stood_still = False  # the tiny entries are still on their way
        is_close = measuring and distance <= _RELATIVE_DISTANCE * norm(x - start)
        if is_close or (measuring and stood_still) or x_norm > max_norm:
            break

        # Once the damped steps gain little, measure the next one, if the caller wants that.
        greatest_decrement = max(greatest_decrement, decrement)
        settled = stood_still or _has_settled(trial, decrement, greatest_decrement)
        if settled and not measure:
            break
        measuring = settled or count % _MEASURING_PERIOD == 0
        radius = _next_radius(radius, trial.length, norm(direction))
    is_blocked = has_met_edge and distance == math.inf and (measuring or count == MOST_STEPS)
    return Minimum(x, point.multipliers, count, distance, rounding_error, is_blocked=is_blocked)


def run_to_end(run: Generator[Array, None, _Outcome]) -> _Outcome:
    """What a run returns, for a caller that does not count its steps."""
    try:
        while True:
            next(run)
    except StopIteration as finished:
        return finished.value


def is_rounding(distance: float, rounding_error: float, floor: float) -> bool:
    """Is a measured `distance` no more than rounding makes it, at both of its ends?"""
    return distance <= 2 * rounding_error + floor


def _checked_distance(
    distance: float, rounding_error: float, length: float, gradient_fell: bool
) -> float:
    """A step measures the distance only if the function behaved as its Hessian foretold."""
    if length > _CONFIRMING_LENGTH and gradient_fell:
        return distance * max(length, 1)
    if distance <= _NEAR_ROUNDING * rounding_error:
        return _UNCONFIRMED_MARGIN * distance
    return math.inf


def _has_settled(trial: Trial, decrement: float, greatest_decrement: float) -> bool:
    """Was the step a full one, after which the next should gain little?"""
    ratio = min(max(_DECREMENT_PER_SLOPE * abs(trial.slope), _LEAST_DECREMENT_RATIO), 1)
    return trial.length >= 1 and decrement * ratio <= _SETTLED_DECREMENT * greatest_decrement


def _next_radius(radius: float, length: float, direction_norm: float) -> float:
    if length >= 1:
        return _RADIUS_FACTOR * length * radius
    return max(radius / _RADIUS_FACTOR, length * direction_norm)
