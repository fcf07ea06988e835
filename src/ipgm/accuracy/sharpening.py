"""Choosing the next stage's steps `t`. Smaller ones converge in fewer stages, but harder ones."""

from collections.abc import Sequence

import numpy as np

from ipgm.accuracy.barrier import Barrier
from ipgm.accuracy.black_box import BlackBoxProx
from ipgm.accuracy.errors import noise_level
from ipgm.accuracy.linear import image
from ipgm.accuracy.newton import MOST_STEPS, Minimum
from ipgm.accuracy.pieces import PerEntry, Piece, Smooth
from ipgm.accuracy.stage import Stage
from ipgm.arrays import Array, norm

#: A step shrinks by the greatest factor after a stage of up to three Newton steps, by the least
#: after nine or more, and in inverse proportion between: an easy stage can bear a harder one.
_LEAST_FACTOR = 10
_GREATEST_FACTOR = 30
_EASY_NEWTON_STEPS = 3
#: If a stage runs out of Newton steps, its kinks are too sharp, and are eased by this factor.
_EASING_FACTOR = 3
#: A residual that falls to this share in a stage converges fast enough without a smaller step.
_FAST_RATE = 0.1
#: A shift under this share of `z` starts to lose the multiplier's digits when it is added to `z`.
_LEAST_RELATIVE_SHIFT = 1e-6
#: A black box whose first shift is under that share gets a step that gives it this share.
_RESTORED_RELATIVE_SHIFT = 1e-3
#: A black box's least step, over its first. Below it, `z - prox(z)` is mostly rounding.
_LEAST_BLACK_BOX_STEP = 1e-10


def next_steps(
    pieces: Sequence[Piece], last: Stage, found: Minimum, residuals: Array
) -> list[PerEntry]:
    """The steps that follow `last.steps`, with which Newton's method `found` a minimum."""
    factor = _GREATEST_FACTOR * _EASY_NEWTON_STEPS / max(found.newton_steps, 1)
    factor = min(max(factor, _LEAST_FACTOR), _GREATEST_FACTOR)
    converging = (residuals <= noise_level(found)) | (residuals < _FAST_RATE * last.residuals)
    if any(piece.is_penalty for piece in pieces):  # such residuals only follow the penalty's moves
        converging |= residuals < _FAST_RATE * norm(found.x - last.x)

    steps = list(last.steps)
    for i, (piece, t) in enumerate(zip(pieces, last.steps, strict=True)):
        if isinstance(piece, Smooth):
            if piece.is_penalty:  # the penalty grows in every stage
                steps[i] = t / factor
            elif isinstance(piece, Barrier) and found.newton_steps < MOST_STEPS:  # and this fades
                steps[i] = t * _LEAST_FACTOR
            continue
        shift = np.abs(piece.shift(found.multipliers[i], t)).max()
        relative_shift = shift / (np.abs(image(piece.K, found.x)).max() or 1.0)
        if found.newton_steps == MOST_STEPS:
            steps[i] = t * _EASING_FACTOR
        elif relative_shift > factor * _LEAST_RELATIVE_SHIFT or not converging[i]:
            steps[i] = t / factor
        if not isinstance(piece, BlackBoxProx):
            continue
        if not last.number and 0 < relative_shift < _LEAST_RELATIVE_SHIFT:
            # Its first step came from one sampled slope, which was far above its multiplier.
            steps[i] = t * _RESTORED_RELATIVE_SHIFT / relative_shift
        else:
            least = _LEAST_BLACK_BOX_STEP * last.first_steps[i] * (1 + norm(found.x))
            steps[i] = np.maximum(steps[i], least / last.first_size)
    return steps
