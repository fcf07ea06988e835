"""The method of multipliers.

A stage minimises the smoothed pieces, keeps their gradients as multipliers, and sharpens the kinks.
With the right multipliers any smoothing is exact, so the stages close in ever faster.
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace

import numpy as np

from ipgm.accuracy import errors, runaway
from ipgm.accuracy.barrier import Barrier, barriers, fitting_weight
from ipgm.accuracy.basis import NullSpace
from ipgm.accuracy.black_box import BlackBoxProx, BlackBoxSmooth
from ipgm.accuracy.domain import is_at_edge
from ipgm.accuracy.lagrangian import Lagrangian
from ipgm.accuracy.newton import Minimum, minimise, run_to_end
from ipgm.accuracy.pieces import PerEntry, Piece, Smooth
from ipgm.accuracy.scales import first_steps, space_for
from ipgm.accuracy.sharpening import next_steps
from ipgm.accuracy.space import Space
from ipgm.accuracy.stage import MOST_FAILURES, Stage
from ipgm.arrays import Array, norm

#: The first stage restarts if `x` grows by this factor, since its steps were for another scale.
_RESTART_GROWTH = 30
#: If `x` grows by this factor in a later stage, the move of a bounded prox is lost in rounding.
_FATAL_GROWTH = _RESTART_GROWTH**2
#: Measuring the error takes Newton steps. They are saved while a residual is over this share of
#: `1 + |x|`, since the multipliers still jump; but only up to this stage, so that failures show.
_MEASURED_RESIDUAL = 0.03
_LAST_UNMEASURED_STAGE = 5
#: The distance to `argmin g` is costly, so it waits until the other errors are under this share.
_NEARLY_SOLVED = 0.1
#: A gradient with a larger Lipschitz constant can lose an equation in everyday units to rounding.
_GREATEST_LIPSCHITZ = 1e15
#: Runs of Newton's method in search of a point that lies in all sets. Each gains a digit or more.
_FEASIBILITY_RUNS = 8
#: Against a faint slope, a barrier holds `x` still far from the solution. So the error is not known
#: until the barriers have faded to this share of their first weight.
_FADED = 2e-10
#: With barriers, a stage whose move shrinks to this share has not failed, even if unmeasured.
_CLOSING_RATE = 0.5
#: Rounds of projections onto the terms' domains in turn. Where their edges meet, one is too few.
_MOST_PROJECTIONS = 200


class MethodOfMultipliers:
    """Minimises the sum of `pieces` over `x + span(free)`; with no `free`, over all `x`.

    `data_error` is the relative distance by which rounding could move that affine set.
    """

    def __init__(
        self, pieces: Sequence[Piece], free: NullSpace | None = None, data_error: float = 0.0
    ) -> None:
        self.pieces = pieces
        self.free = free
        self.data_error = max([data_error, *(piece.data_error for piece in pieces)])
        #: The indices of the pieces with kinks, and that of the penalty for `g` if there is one.
        self.kinked = [i for i, piece in enumerate(pieces) if not isinstance(piece, Smooth)]
        self.penalty = next((i for i, piece in enumerate(pieces) if piece.is_penalty), None)
        self.barriers = [i for i, piece in enumerate(pieces) if isinstance(piece, Barrier)]
        self._space: Space | None = None

    def solve(self, x: Array, accuracy: float) -> Stage:
        """Run stages from `x` until one is accurate enough, or stalls."""
        stage = Stage(x)
        while stage.error > accuracy and not stage.why_stalled(accuracy):
            stage = run_to_end(self.stage_after(stage))
        return stage

    def is_feasible(self, x: Array, tolerance: float) -> bool:
        """For pieces that are all sets: is there a point this near to each, relatively?"""
        stage, space = self._first_stage(x)
        zeros = [0.0] * len(self.pieces)
        distances = Lagrangian(space, self.pieces, stage.steps, zeros)
        for _ in range(_FEASIBILITY_RUNS):
            found = run_to_end(minimise(distances, x, zeros, measure=False))
            x = found.x
            gaps = [norm(t * y) for t, y in zip(stage.steps, found.multipliers, strict=True)]
            if max(gaps) <= tolerance * (1 + norm(x)):
                return True
        return False

    def with_barriers(self, start: Array) -> "MethodOfMultipliers | None":
        """The method to try from `start` once this one is blocked; None if there is none."""
        if self.barriers or not (added := barriers(self.pieces, start)):
            return None
        return MethodOfMultipliers([*self.pieces, *added], self.free, self.data_error)

    def into_domains(self, stage: Stage) -> Array:
        """A stage meets the domain of a prox term only in the limit. This moves its `x` inside.

        The solution lies in each domain, so a projection takes `x` no further from it.
        """
        x = stage.x
        for _ in range(_MOST_PROJECTIONS):
            before = x
            for piece, multiplier in zip(self.pieces, stage.multipliers, strict=True):
                if isinstance(piece, BlackBoxProx) and not piece.is_finite_at(x):
                    x = piece.into_domain(x, multiplier)
            if x is before:
                break
        return x

    def stage_after(self, last: Stage) -> Generator[Array, None, Stage]:
        """Run the next stage, and yield `x` before each of its Newton steps."""
        is_first = not last.number
        shifts: list[PerEntry]
        if is_first:
            last, space = self._first_stage(last.x, last.departure)
            shifts = [0.0] * len(self.pieces)
        else:
            space = self._space_after(last)
            shifts = [
                piece.shift(y, t)
                for piece, y, t in zip(self.pieces, last.multipliers, last.steps, strict=True)
            ]
        size = 1 + norm(last.x)
        max_norm = _RESTART_GROWTH * size if is_first and self.kinked else math.inf
        measure = (
            last.largest_residual < _MEASURED_RESIDUAL * size
            or last.number > _LAST_UNMEASURED_STAGE
        )
        # Without kinks or a penalty, all stages minimise one function. Once that is done, damped
        # steps could only wander along its flat directions.
        is_one_function = not self.kinked and self.penalty is None and not self.barriers
        is_repeat = is_one_function and last.number > 1 and not last.failures
        lagrangian = Lagrangian(space, self.pieces, last.steps, shifts)
        if self.penalty is not None and not lagrangian.is_defined_at(last.x):
            shifts[self.penalty] = 0.0  # it only speeds the penalty up
        found = yield from minimise(
            lagrangian,
            last.x,
            last.multipliers,
            measure=measure,
            measure_at_once=is_repeat,
            max_norm=max_norm,
        )
        if found.is_unbounded:
            # A penalty may only be too weak so far, so it gets more stages.
            failures = MOST_FAILURES if self.penalty is None else last.failures + 1
            return self._assessed(last, found, space, failures)
        could_run_away = runaway.could_run_away(lagrangian, last, found.x)
        if could_run_away and last.departure is None:
            last = replace(last, departure=last.x)
        if norm(found.x) > max_norm:
            return Stage(found.x, departure=last.departure)
        has_grown = not is_first and norm(found.x) > _FATAL_GROWTH * size
        if has_grown and any(_is_bounded_prox(piece, last.x) for piece in self.pieces):
            return replace(last, failures=MOST_FAILURES)
        is_closing_in = bool(self.barriers) and norm(found.x - last.x) < _CLOSING_RATE * last.move
        failed = measure and found.distance == math.inf and not is_closing_in
        stage = self._assessed(last, found, space, last.failures + 1 if failed else 0)
        if failed and (
            lagrangian.touches_edge(found.x) or is_at_edge(lagrangian.is_defined_at, found.x)
        ):
            stage = replace(stage, is_blocked=True)
        has_come_to_rest = not could_run_away and stage.truncation_error < math.inf
        if stage.departure is None or not has_come_to_rest:
            return stage
        if runaway.has_run_away(lagrangian, found, stage.departure):
            return replace(stage, failures=last.failures + 1)
        return replace(stage, departure=None)

    def _assessed(self, last: Stage, found: Minimum, space: Space, failures: int) -> Stage:
        """The stage that ends at `found`, with its errors and the next steps."""
        residuals = np.zeros(len(self.pieces))
        for i in self.kinked:
            old, new = last.multipliers[i], found.multipliers[i]
            in_z = self.pieces[i].primal_residual(old, new, last.steps[i])
            residuals[i] = (in_z * last.sensitivities[i]).max()
        size = 1 + norm(found.x)
        move = norm(found.x - last.x)
        truncation_error = errors.truncation_error(last, found, residuals)
        if self.barriers:
            last = self._with_fitting_barriers(last, found.x)
            if any(last.first_steps[i] / last.steps[i] > _FADED for i in self.barriers):
                truncation_error = math.inf
        g_is_unresolved = last.g_is_unresolved
        if (j := self.penalty) is not None:
            g = self.pieces[j]
            if truncation_error < _NEARLY_SOLVED * size and not g_is_unresolved:
                truncation_error += errors.infeasibility(g, found.x, last.sensitivities[j])
            # As the penalty grows, it corrects `x` along ever flatter directions of `g`. The one
            # behind this stage's move has about `relative_step * size / real_move` of the greatest
            # curvature. If the space can hardly resolve that, flatter ones may be lost altogether.
            relative_step = last.steps[j] / last.first_steps[j]
            real_move = move - errors.noise_level(found)
            is_faint = relative_step * size < space.least_resolved_curvature * real_move
            g_is_unresolved |= bool(is_faint) or g.lipschitz > _GREATEST_LIPSCHITZ
        error_by_last_stage = last.truncation_error + last.rounding_error + move
        return replace(
            last,
            x=found.x,
            number=last.number + 1,
            steps=next_steps(self.pieces, last, found, residuals),
            multipliers=found.multipliers,
            move=move,
            residuals=residuals,
            truncation_error=min(truncation_error, error_by_last_stage),
            rounding_error=errors.rounding_error(found, self.data_error),
            failures=failures,
            g_is_unresolved=g_is_unresolved,
            is_unbounded=found.is_unbounded,
            is_blocked=found.is_blocked,
        )

    def _with_fitting_barriers(self, last: Stage, x: Array) -> Stage:
        """Until they begin to fade, weaken them to fit `x`: the start may have been steep."""
        steps = list(last.steps)
        if any(steps[i] != last.first_steps[i] for i in self.barriers):
            return last
        first_steps, fitting = list(last.first_steps), 1 / fitting_weight(self.pieces, x)
        for i in self.barriers:
            first_steps[i] = steps[i] = np.maximum(steps[i], fitting)
        return replace(last, first_steps=first_steps, steps=steps)

    def _first_stage(self, x: Array, departure: Array | None = None) -> tuple[Stage, Space]:
        """The steps and zero multipliers to start from at `x`, and the space that fits them."""
        steps = first_steps(self.pieces, x)
        self._space = space = space_for(self.pieces, steps, x, self.free)
        sensitivities = [
            space.sensitivity(i) if piece.is_penalty or not isinstance(piece, Smooth) else 0.0
            for i, piece in enumerate(self.pieces)
        ]
        stage = Stage(
            x,
            first_size=1 + norm(x),
            first_steps=steps,
            sensitivities=sensitivities,
            steps=steps,
            multipliers=[np.zeros(())] * len(steps),
            departure=departure,
        )
        return stage, space

    def _space_after(self, last: Stage) -> Space:
        """That of the first stage, but for the pieces whose curvature changes with `x`."""
        changing = [isinstance(piece, BlackBoxSmooth | Barrier) for piece in self.pieces]
        if self._space is None or any(changing):
            steps = [
                current if changes else first
                for changes, current, first in zip(
                    changing, last.steps, last.first_steps, strict=True
                )
            ]
            self._space = space_for(self.pieces, steps, last.x, self.free)
        return self._space


def _is_bounded_prox(piece: Piece, x: Array) -> bool:
    """Is it a black-box prox that moves `x` by a bounded amount? A projection's move is not."""
    return isinstance(piece, BlackBoxProx) and piece.first_step(x) is not None
