"""Telling a minimiser from a place where rounding only hides the slope.

On the tail of a function without a minimum, such as `log(1 + exp(-x))`, the slope fades until it is
lost in rounding. So is any slope once `x` is huge. Newton's method then stops as it would at a
minimiser. Two tests tell the cases apart:

1. From further on, a minimiser pulls `x` back, and a tail does not.
2. A function may also really turn flat, as a squared hinge does. Its slope then ends abruptly,
   whereas that of a tail fades over much of the way.

The tests cost some Newton steps, so they follow only a move that could have run away. The point
where that move began is its *departure*.
"""

import numpy as np

from ipgm.accuracy.black_box import BlackBoxProx, BlackBoxSmooth
from ipgm.accuracy.lagrangian import Lagrangian
from ipgm.accuracy.large import LargeSpace
from ipgm.accuracy.linear import image
from ipgm.accuracy.long_steps import LONGEST_STEP
from ipgm.accuracy.newton import Diverged, Minimum, minimise, run_to_end
from ipgm.accuracy.pieces import Margins, Piece
from ipgm.accuracy.stage import Stage
from ipgm.arrays import Array, norm
from ipgm.terms.prox import Distance, Indicator
from ipgm.terms.smooth import SquaredDistance

#: A move by more than this share of `1 + |x|` is no mere correction.
_LONG_MOVE = 1e-3
#: From this `|x|` on, a step in everyday units keeps under four digits when it is added to `x`.
_HUGE_NORM = 1e12
#: `x` was pulled back if Newton's method left no more than this share of the way.
_SHARE_LEFT = 0.01
#: The shares of the way at which the slope is sampled. They reach down to 1e-12, since the slope
#: may have ended long before `x` did.
_SHARES = 1.4 ** -np.arange(82.0)
#: A slope is faint between these shares of the first one: far below it, yet far above rounding.
_FAINTEST_SLOPE = 1e-7
_FAINT_SLOPE = 1e-2
#: An exponential is faint at this many of the samples or more. A power of a hinge, up to the
#: eighth, is faint at fewer.
_FADING_SAMPLES = 3


def could_run_away(lagrangian: Lagrangian, last: Stage, x: Array) -> bool:
    """Could the move from `last` to `x` have run away from all minimisers?"""
    kinds = {type(piece) for piece in lagrangian.pieces if _may_lack_a_minimum(piece)}
    if not kinds or norm(x - last.x) <= _LONG_MOVE * (1 + norm(last.x)):
        return False
    return (
        norm(x) > _HUGE_NORM
        # The first stage stops early, and so seldom reaches the end of a tail.
        or (BlackBoxSmooth in kinds and last.number > 0)
        # A dense space notices by itself when a logistic loss fades.
        or (Margins in kinds and isinstance(lagrangian.space, LargeSpace))
    )


def has_run_away(lagrangian: Lagrangian, found: Minimum, departure: Array) -> bool:
    """Does `found`, reached from `departure`, fail both tests?"""
    if norm(found.x) > LONGEST_STEP:  # the tests would overflow
        return True
    move = found.x - departure
    if not lagrangian.is_defined_at(found.x + move):
        return False
    try:
        beyond = run_to_end(minimise(lagrangian, found.x + move, found.multipliers))
    except Diverged:  # the function rises until it overflows
        return False
    flat_move = beyond.x - found.x  # the part of `move` that nothing pulled back
    if norm(flat_move) <= _SHARE_LEFT * norm(move):
        return False
    return not _slope_ends(lagrangian, found.x - flat_move, flat_move)


def _slope_ends(lagrangian: Lagrangian, start: Array, move: Array) -> bool:
    """Does the function stop falling abruptly, as `x` makes this `move` from `start`?"""
    moves = [image(piece.K, move) for piece in lagrangian.pieces]

    def slope_at(share: float) -> float:
        return lagrangian.at(start + share * move).slope(moves)

    first_slope = slope_at(0.0)
    if not first_slope < 0:  # it is flat all the way, as along a redundant column
        return True
    ratios = np.array([slope_at(share) for share in _SHARES]) / first_slope
    # At a moderate `x`, Newton's method would have followed a real slope, so this one is rounding.
    still_falls = ratios[0] > _FAINT_SLOPE and norm(start + move) > _HUGE_NORM
    fades = np.sum((ratios > _FAINTEST_SLOPE) & (ratios < _FAINT_SLOPE)) >= _FADING_SAMPLES
    return not (still_falls or fades)


def _may_lack_a_minimum(piece: Piece) -> bool:
    if piece.is_penalty:  # a `g` that fades ends the run as unresolved
        return False
    if isinstance(piece, BlackBoxProx | BlackBoxSmooth):
        return type(piece.term) not in (Distance, SquaredDistance, Indicator)
    return isinstance(piece, Margins)
