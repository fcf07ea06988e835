"""The method of multipliers, and how far it still is from the solution.

A stage minimises the smoothed pieces, keeps their gradients as multipliers, and sharpens the kinks.
With the right multipliers any smoothing is exact, so the stages close in ever faster.

The estimated error is `bias + doubt`. The bias is what more stages would remove: the rest of
Newton's run, the moves of `x` still to come, and the slips, which are the changes of the
multipliers as distances in `x`. The doubt is what rounding hides.
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ipgm.accuracy.newton import MOST_STEPS, Minimum, Smoothed
from ipgm.accuracy.pieces import Piece, Smooth, image
from ipgm.accuracy.probes import AnyProx, AnySmooth
from ipgm.accuracy.scales import first_steps, space_for
from ipgm.accuracy.verdict import MOST_FAILURES, Stage
from ipgm.arrays import EPSILON, Array, norm

_LEASH = 30  # if `x` grows by this factor, the first steps were for another scale
_FAINT = 1e-6  # a shift under this share of `z` starts to lose the multiplier's digits
_SHARPEST = 1e-10  # of its first step: below it, `z - prox(z)` is mostly rounding
_STIFFEST = 1e15  # a gradient this stiff can lose a whole equation in everyday units to rounding
_SLIP_MARGIN = 10  # kinks that meet at a narrow angle move `x` by more than each one slips


class Stages:
    """Minimises the sum of `pieces` over `x + span(free)`; with no `free`, over all `x`."""

    def __init__(
        self, pieces: Sequence[Piece], free: Array | None = None, doubt: float = 0.0
    ) -> None:
        self.pieces, self.free = pieces, free
        self.doubt = max([doubt, *(piece.doubt for piece in pieces)])
        self.kinked = [i for i, piece in enumerate(pieces) if not isinstance(piece, Smooth)]
        self.penalty = next((i for i, piece in enumerate(pieces) if piece.lipschitz), None)
        self._space: Any = None

    def solve(self, x: Array, accuracy: float) -> Stage:
        stage = Stage(x)
        while stage.error > accuracy and not stage.stall(accuracy):
            stage = _outcome(self.after(stage))
        return stage

    def is_feasible(self, x: Array, tolerance: float) -> bool:
        """For pieces that are all sets: is there a point this near to each, relatively?"""
        stage = self._prepared(Stage(x))
        smoothed = Smoothed(self._space, self.pieces, stage.steps, stage.multipliers)
        for _ in range(8):
            x, gaps, *_ = _outcome(smoothed.minimise(x, stage.multipliers, measured=False))
            if max(map(norm, map(np.multiply, stage.steps, gaps))) <= tolerance * (1 + norm(x)):
                return True
        return False

    def after(self, last: Stage) -> Generator[Array, None, Stage]:
        """Run the next stage, and yield `x` before each of its Newton steps."""
        last = self._prepared(last)
        shifts = [
            piece.shift(y, t) if last.depth else 0.0
            for piece, y, t in zip(self.pieces, last.multipliers, last.steps, strict=True)
        ]
        leash = _LEASH * last.scale if self.kinked and not last.depth else math.inf
        slipped = np.max(last.slips, initial=0)
        # Measuring the error takes Newton steps, which are wasted while the multipliers still jump.
        measured = slipped < 0.03 * (1 + norm(last.x)) or last.depth > 5
        found = yield from Smoothed(self._space, self.pieces, last.steps, shifts).minimise(
            last.x, last.multipliers, measured=measured, leash=leash
        )
        if norm(found.x) > leash:
            return Stage(found.x)
        flown = last.depth and norm(found.x) > _LEASH**2 * (1 + norm(last.x))
        if flown and any(isinstance(piece, AnyProx) for piece in self.pieces):
            return replace(last, failures=MOST_FAILURES)  # out there, rounding swallows the prox

        slips = np.zeros(len(self.pieces))
        for i in self.kinked:
            slip = self.pieces[i].slip(last.multipliers[i], found.multipliers[i], last.steps[i])
            slips[i] = np.max(slip * last.leverages[i])
        size, move = 1 + norm(found.x), norm(found.x - last.x)
        noise = 4 * found.doubt + 1e-13 * size
        bias = 4 * found.remaining + _still_to_come(move, last.move, noise)
        bias += _SLIP_MARGIN * _still_to_come(slips.max(initial=0), slipped, noise)
        blind = last.blind
        if (j := self.penalty) is not None:
            g, sharpness = self.pieces[j], last.steps[j] / last.first_steps[j]
            if bias < 0.1 * size and not blind:
                bias += _infeasibility(g, found.x, last.leverages[j])
            # What still moves `x` is the weakest direction that has felt the penalty.
            blind |= sharpness * size < self._space.edge_of_sight * (move - noise)
            blind |= g.lipschitz > _STIFFEST
        return replace(
            last,
            x=found.x,
            depth=last.depth + 1,
            steps=self._sharpened(last, found, slips, noise),
            multipliers=found.multipliers,
            move=move,
            slips=slips,
            bias=min(bias, last.bias + last.doubt + move),
            doubt=4 * found.doubt + (self.doubt + 8 * EPSILON) * size,
            failures=last.failures + 1 if measured and found.remaining == math.inf else 0,
            blind=blind,
        )

    def _prepared(self, stage: Stage) -> Stage:
        """The stage with steps to start from, if it has none. Also fit the space to it."""
        if not stage.depth:
            steps = first_steps(self.pieces, stage.x)
            self._space = space_for(self.pieces, steps, stage.x, self.free)
            leverages = [
                self._space.leverage(i) if piece.lipschitz or not isinstance(piece, Smooth) else 0.0
                for i, piece in enumerate(self.pieces)
            ]
            return Stage(stage.x, 0, 1 + norm(stage.x), steps, leverages, steps, [0.0] * len(steps))
        probed = [isinstance(piece, AnySmooth) for piece in self.pieces]  # their curvature changes
        if not self._space or any(probed):
            steps = [(stage.steps if now else stage.first_steps)[i] for i, now in enumerate(probed)]
            self._space = space_for(self.pieces, steps, stage.x, self.free)
        return stage

    def _sharpened(self, last: Stage, found: Minimum, slips: Array, noise: float) -> list[Any]:
        """The next steps: the easier the stage was, the smaller."""
        factor = min(max(90 / max(found.newton_steps, 1), 10), 30)
        closing = (slips <= noise) | (slips < 0.1 * last.slips)
        steps = list(last.steps)
        if self.penalty is not None:
            steps[self.penalty] = steps[self.penalty] / factor
            closing |= slips < 0.1 * norm(found.x - last.x)  # they only follow the penalty
        for i in self.kinked:
            piece, t = self.pieces[i], steps[i]
            shift = np.abs(piece.shift(found.multipliers[i], t)).max()
            share = shift / (np.abs(image(piece.K, found.x)).max() or 1.0)
            if found.newton_steps == MOST_STEPS:  # too sharp already
                steps[i] = t * 3
            elif share > factor * _FAINT or not closing[i]:
                steps[i] = t / factor
            if isinstance(piece, AnyProx):
                least = _SHARPEST * last.first_steps[i] * (1 + norm(found.x)) / last.scale
                overrated = not last.depth and 0 < share < _FAINT  # it pulls far less than it could
                steps[i] = t * 1e-3 / share if overrated else max(steps[i], least)
        return steps


def _infeasibility(g: Piece, x: Array, leverage: Array) -> float:
    """The distance to `argmin g`, of which a weak direction may not have felt the penalty yet."""
    nearest = x
    for _ in range(6):
        space = space_for([g], [g.lipschitz], nearest, None)
        found = _outcome(Smoothed(space, [g], [g.lipschitz], [0.0]).minimise(nearest, [None]))
        nearest = found.x
        if found.remaining <= 2 * found.doubt + 1e-13 * (1 + norm(x)):
            knock_on = np.abs(image(g.K, nearest - x)) * leverage
            return 2 * max(norm(nearest - x), knock_on.max()) + 4 * found.doubt
        if found.newton_steps == MOST_STEPS:
            break
    return math.inf


def _still_to_come(change: float, before: float, noise: float) -> float:
    """The changes to follow at this rate, or the last one; tripled, as the rate may slow."""
    if change <= noise:
        return 0.0
    if change >= 0.9 * before:
        return math.inf
    return 3 * change * max(1.0, change / (before - change))


def _outcome(run: Generator[Array, None, Any]) -> Any:
    try:
        while True:
            next(run)
    except StopIteration as finished:
        return finished.value
