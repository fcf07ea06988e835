"""Minimising a sum of smoothed pieces by Newton's method, damped, with a line search.

The damping is Levenberg and Marquardt's: `|gradient| / radius` is added to the Hessian's diagonal,
so that a step stays within `radius`. That grows after a full step, and shrinks after a short one.
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ipgm.accuracy.dense import Dense
from ipgm.accuracy.large import Large
from ipgm.accuracy.pieces import Local, Piece, image
from ipgm.accuracy.probes import random_unit
from ipgm.arrays import EPSILON, Array, norm

MOST_STEPS = 60
_LINE_TRIALS = 60
_FIRST_DAMPING = 1e-6


class Diverged(ArithmeticError):
    """`x` overflowed, or a term returned NaN."""


class Minimum(NamedTuple):
    x: Array
    multipliers: list[Array]
    newton_steps: int
    remaining: float  # the distance to the exact minimiser; infinite if that was not measured
    doubt: float  # the distance that rounding hides


class _Point(NamedTuple):
    """For each piece: its `z`, its gradient and Hessian there, and the gradient summed."""

    zs: list[Array]
    locals: list[Local]
    pulls: list[Array]


@dataclass(frozen=True)
class Smoothed:
    """The sum of the pieces, each at its step and shift."""

    space: Dense | Large
    pieces: Sequence[Piece]
    steps: Sequence[Any]
    shifts: Sequence[Any]

    def minimise(
        self, x: Array, guesses: Sequence[Any], *, measured: bool = True, leash: float = math.inf
    ) -> Generator[Array, None, Minimum]:
        """Yield `x` before each step. If `measured`, the last step tells how much remains.

        `guesses` at the multipliers lend curvature to a kink that is near, but not yet reached.
        """
        space, start, here = self.space, x, self._point_at(x)
        if not space.basis.shape[1]:
            return Minimum(x, [y for y, _ in here.locals], 0, 0.0, 0.0)
        radius, greatest, settled, doubt = 0.0, 0.0, False, 0.0
        for count in range(1, MOST_STEPS + 1):
            yield x
            gradient = self._gradient(here)
            if not math.isfinite((size := norm(gradient)) + norm(x)):
                raise Diverged
            radius = radius or size / _FIRST_DAMPING
            damping = size / radius if size else 1.0
            hessians = [
                hessian(None if settled else guess)
                for (_, hessian), guess in zip(here.locals, guesses, strict=True)
            ]
            if settled:
                noise = self._noise(x, gradient)
                pulls = [
                    piece.total(np.abs(y))
                    for piece, (y, _) in zip(self.pieces, here.locals, strict=True)
                ]
                way, remaining, doubt = space.examine(hessians, gradient, damping, pulls, noise)
                if remaining <= 2 * doubt + 4 * EPSILON * norm(x):
                    break
            else:
                way, remaining = space.direction(hessians, gradient, damping), math.inf

            moves, descent = [K @ way for K in space.images], -float(gradient @ way)
            guesses = [
                piece.next_guess(guess, y, W, move)
                for piece, guess, (y, _), W, move in zip(
                    self.pieces, guesses, here.locals, hessians, moves, strict=True
                )
            ]
            length, slope, here = self._search(here, moves, descent)
            x = x + (step := length * (space.basis @ way))
            # The step measures the distance only if the function did as its Hessian foretold.
            # Near the rounding level, no function does.
            if settled and length > 0.25 and norm(self._gradient(here)) < 0.7 * size:
                remaining *= max(length, 1)
            else:
                remaining = 1e3 * remaining if remaining <= 1e4 * doubt else math.inf
            rounded = norm(step) <= 1e-13 * norm(x)
            if remaining <= 0.1 * norm(x - start) or (settled and rounded) or norm(x) > leash:
                break
            greatest = max(greatest, descent)
            eased = length >= 1 and descent * min(max(10 * abs(slope), 0.01), 1) <= 0.01 * greatest
            settled = eased or rounded or count % 10 == 0
            if (eased or rounded) and not measured:
                break
            radius = 4 * length * radius if length >= 1 else max(radius / 4, length * norm(way))
        return Minimum(x, [y for y, _ in here.locals], count, remaining, doubt)

    def _point_at(self, x: Array) -> _Point:
        return self._point([image(piece.K, x) for piece in self.pieces])

    def _point(self, zs: list[Array]) -> _Point:
        point = _Point(zs, [], [])
        for piece, z, shift, t in zip(self.pieces, zs, self.shifts, self.steps, strict=True):
            point.locals.append(piece.at(piece.shifted(z, shift), t))
            point.pulls.append(piece.total(point.locals[-1][0]))
        return point

    def _gradient(self, point: _Point) -> Any:
        return sum(Kt @ y for Kt, y in zip(self.space.transposes, point.pulls, strict=True))

    def _noise(self, x: Array, gradient: Array) -> Array:
        """Two samples of how the gradient changes when the last bits of `x` do."""
        jitters = (4 * EPSILON * math.sqrt(x.size) * random_unit(x.size, seed) for seed in (1, 2))
        return np.array([self._gradient(self._point_at(x + x * j)) - gradient for j in jitters])

    def _search(
        self, here: _Point, moves: list[Array], descent: float
    ) -> tuple[float, float, _Point]:
        """A multiple of `moves` at which the slope has eased, that slope, and the point.

        Slopes keep digits that values lose. They are in units of the first, so they start from -1.
        """
        short, short_slope, best = 0.0, -1.0, here
        length, long, long_slope = 1.0, math.inf, math.inf
        for trial in range(_LINE_TRIALS if descent > 0 else 0):
            there = self._point([z + length * move for z, move in zip(here.zs, moves, strict=True)])
            slope = float(sum(map(np.dot, there.pulls, moves))) / descent
            if (-0.5 if length == 1 else -0.1) <= slope <= 0.1:
                return length, slope, there
            if slope < 0:
                short, short_slope, best = length, slope, there
            else:
                long, long_slope = length, slope if slope > 0 else math.inf  # NaN: too far
            if long == math.inf:
                length *= 4
            elif short > 0.99 * long:
                break
            else:
                secant = short_slope / (short_slope - long_slope)
                most = 0.9 if trial < 2 else 0.5  # past a sharp kink, secants creep
                length = short + (long - short) * min(max(secant, 0.3 if short else 0.1), most)
        return short, short_slope, best
