"""A line search on slopes alone. For a convex function they rise, so it brackets their zero."""

import math
from typing import NamedTuple

from ipgm.accuracy.lagrangian import Evaluation, Lagrangian
from ipgm.arrays import Array

#: The strong Wolfe curvature condition: a length is taken if the slope has fallen to this share.
#: It is tight, since a trial costs far less than a Newton step.
_SLOPE_TOLERANCE = 0.1
#: Newton's full step is also taken if it stops short with this share left, as it keeps its rate.
_FULL_STEP_TOLERANCE = 0.5
#: Until the zero is bracketed, each trial is this many times longer than the last.
_EXPANSION = 4
#: Enough to expand by 1e36, or to halve a bracket down to rounding.
_MOST_TRIALS = 60
#: Where the slope jumps over the tolerance, the search ends at this ratio of the bracket's ends.
_NARROW_BRACKET = 0.99
#: The secant step is kept within these shares of the bracket, so that the bracket keeps shrinking.
#: It may come nearest to the start, since Newton's step can be far too long.
_LEAST_SHARE_FROM_START = 0.1
_LEAST_SHARE = 0.3
_GREATEST_SHARE = 0.9
#: Past a sharp kink, secants creep. After this many trials the search at least bisects.
_PURE_SECANT_TRIALS = 2


class Trial(NamedTuple):
    """A multiple of the direction, with the slope there. The slope at the start counts as -1."""

    length: float
    slope: float
    point: Evaluation
    #: Whether the function still fell as steeply at the longest trial.
    is_endless: bool = False
    #: Whether the edge of a piece's domain came before the slope had fallen enough.
    is_blocked: bool = False


def line_search(
    lagrangian: Lagrangian, start: Evaluation, moves: list[Array], decrement: float
) -> Trial:
    """Search along the direction that changes each piece's `z` by its entry of `moves`.

    `decrement` is `-gradient @ direction`. If no trial is good enough, the result is the longest
    one that still descends.
    """
    trial = _search(lagrangian, start, moves, decrement, watches_domains=False)
    # Most searches stay inside the domains, and so are spared the terms' values at each trial.
    if lagrangian.stays_defined(start, trial.point):
        return trial
    return _search(lagrangian, start, moves, decrement, watches_domains=True)


def _search(
    lagrangian: Lagrangian,
    start: Evaluation,
    moves: list[Array],
    decrement: float,
    *,
    watches_domains: bool,
) -> Trial:
    short = Trial(0.0, -1.0, start)
    if not decrement > 0:
        return short
    long_length = long_slope = math.inf
    length = 1.0
    is_blocked = False
    for count in range(_MOST_TRIALS):
        trial = _trial_at(length, lagrangian, start, moves, decrement)
        if watches_domains and not lagrangian.stays_defined(start, trial.point):
            trial = trial._replace(slope=math.nan)
        least = -_FULL_STEP_TOLERANCE if length == 1 else -_SLOPE_TOLERANCE
        if least <= trial.slope <= _SLOPE_TOLERANCE:
            return trial
        if trial.slope < 0:
            short = trial
        else:
            long_length = length
            long_slope = trial.slope if trial.slope > 0 else math.inf  # NaN means too far
            is_blocked = math.isnan(trial.slope)

        if long_length == math.inf:
            length *= _EXPANSION
        elif short.length > _NARROW_BRACKET * long_length:
            break
        else:
            secant = short.slope / (short.slope - long_slope)
            share = max(secant, _LEAST_SHARE if short.length else _LEAST_SHARE_FROM_START)
            share = min(share, _GREATEST_SHARE if count < _PURE_SECANT_TRIALS else 0.5)
            length = short.length + (long_length - short.length) * share
    return short._replace(is_endless=long_length == math.inf, is_blocked=is_blocked)


def without_overshoot(
    lagrangian: Lagrangian, start: Evaluation, moves: list[Array], decrement: float, trial: Trial
) -> Trial:
    """Shorten the line search's `trial` for as long as a shorter one is good enough too.

    Where the function turns flat, every length past that point has the slope zero.
    """
    for _ in range(_MOST_TRIALS):
        shorter = _trial_at(trial.length / _EXPANSION, lagrangian, start, moves, decrement)
        if not abs(shorter.slope) <= _SLOPE_TOLERANCE:
            break
        trial = shorter
    return trial


def _trial_at(
    length: float, lagrangian: Lagrangian, start: Evaluation, moves: list[Array], decrement: float
) -> Trial:
    zs = [z + length * move for z, move in zip(start.zs, moves, strict=True)]
    point = lagrangian.at_images(zs)
    return Trial(length, point.slope(moves) / decrement, point)
