"""IPGM, PGM and FISTA for Haar inpainting, on the compiled tile loop."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from enum import Enum
from functools import lru_cache

import numpy as np

from ipgm.arrays import Array
from ipgm.compiled.jit import read_only, require_shape
from ipgm.compiled.simd import LANES, aligned_zeros
from ipgm.inpainting.rows import SIDE
from ipgm.inpainting.tiles import SCRATCH_SHAPE, Corners, Images, iterate_tiles, plan_of
from ipgm.methods import State, fista, ipgm, pgm
from ipgm.problem import Problem

# The work is cut the same way for any number of threads, so the sums come out the same.
_TILES_A_TASK = 512
_LONGEST = 1024  # steps in one run; it bounds their tables
_SHORTEST = 24  # of a stretch, as copying the image in and out costs about ten iterations
_SHORTEST_ON_G = 96  # watching `g` for less saves too little over `x` to risk a replay
_FIRST = 32  # iterations in the first stretch of a new run
_RESUMED = 12  # and in that of a resumed run, which may be about to stop
_MOST_GROWTH = 3  # a stretch ends by this multiple of the iterations so far
_DECAY = 5  # a change is expected to fall no faster than `k**-_DECAY`; a wrong guess costs a replay
_IDLE = (1.0, 0.0, 0.0)  # the keep, pull and threshold of a step that changes nothing


class _Watch(Enum):
    """Which tests of the stopping rule a run measures, as rows of `Kernel._changes`."""

    NONE = ()
    X = (0,)
    G = (1,)
    ALL = (0, 1, 2)


class Kernel:
    """A `Stepper` for `lambda1 |W x|_1 + lambda2/2 |x|^2`, given the pixels `target`.

    The stopping rule needs sums over all tiles, so it is known only after a stretch of iterations,
    which is then replayed up to the stop. The run stops only when all three tests of the rule pass,
    so it is enough to watch one that fails. A stretch does that for as long as the test is expected
    to go on failing, and measures its last iteration in full.
    """

    def __init__(
        self,
        problem: Problem,
        method: ipgm.Method | pgm.Method | fista.Method,
        *,
        target: Array,
        lambda1: float,
        lambda2: float,
        threads: int,
    ) -> None:
        if any(side % SIDE for side in target.shape[:2]):
            raise ValueError(f"the kernel needs whole {SIDE}x{SIDE} tiles, not {target.shape}")
        self.problem, self.method, self.threads = problem, method, threads
        self.target, self.lambda1, self.lambda2 = target, lambda1, lambda2
        self._has_momentum = isinstance(method, fista.Method)
        self._channels = math.prod(target.shape[2:])
        self._watched, self._until = _Watch.ALL, 0.0
        self._reached: State | None = None
        self._sums_reached = np.empty(0)

    def advance(self, state: State, count: int, tol: float | None) -> tuple[State, bool]:
        require_shape(state.x, self.target.shape, "x")
        require_shape(state.previous, self.target.shape, "the previous x")
        last, small = state.k + count, False
        while state.k < last and not small:
            if tol is None:
                steps = self._steps(state.k, min(last - state.k, _LONGEST))
                state, _ = self._run(state, steps, _Watch.NONE)
            else:
                state, small = self._try_stretch(state, last, tol)
        return state, small

    def _try_stretch(self, state: State, last: int, tol: float) -> tuple[State, bool]:
        """Go to the first iteration that may meet the rule, or to the end; say if it is met."""
        if state is not self._reached:
            idle = np.array([[*_IDLE, *np.zeros(self._channels)]])
            _, self._sums_reached = self._run(state, idle, _Watch.ALL)
            self._watched = _Watch.ALL if state.k else _Watch.X  # first steps are long ones
            self._until = state.k + _RESUMED if state.k else _FIRST
        steps = self._steps(state.k, int(min(last, self._until, state.k + _LONGEST)) - state.k)
        reached, sums = self._run(state, steps, self._watched)
        watched = self._changes(sums).take(self._watched.value, axis=0)
        stops = np.flatnonzero(watched.max(axis=0) <= tol)
        if stops.size and stops[0] + 1 < len(steps):
            del reached  # so that the replay takes its memory
            reached, sums = self._run(state, steps[: stops[0] + 1], _Watch.G)
        changes = self._changes(sums)[:, -1]
        self._watched, self._until = self._plan(reached.k, changes, tol, false_alarm=stops.size > 0)
        last_change = float(changes.max())
        self._reached, self._sums_reached = replace(reached, last_change=last_change), sums[-1:]
        return self._reached, last_change <= tol

    def _plan(self, k: int, changes: Array, tol: float, false_alarm: bool) -> tuple[_Watch, float]:
        """The cheapest test that should go on failing after iteration `k`, and up to which."""
        with np.errstate(all="ignore"):  # the iteration up to which each test should fail
            x_until, g_until, F_until = k * (changes / tol) ** (1 / _DECAY)
        if false_alarm:
            watched, until = _Watch.ALL, max(x_until, g_until, F_until)
        elif not self._has_momentum and g_until >= min(max(x_until, F_until), k + _SHORTEST_ON_G):
            watched, until = _Watch.G, g_until
        elif x_until >= min(max(g_until, F_until), k + 2 * _SHORTEST):
            watched, until = _Watch.X, x_until
        else:
            watched, until = _Watch.ALL, max(g_until, F_until)
        return watched, max(k + _SHORTEST, min(until, _MOST_GROWTH * k))

    def _steps(self, done: int, count: int) -> Array:
        """The next iterations, as `plan_of` takes them."""
        steps = np.zeros((count, 3 + self._channels))
        iterations = range(done + 1, done + count + 1)
        steps[:, :3] = [self._step(k) for k in iterations]
        if isinstance(self.method, fista.Method):
            for step, k in zip(steps, iterations, strict=True):
                step[3:] = self.method.momentum(k - 1) if k > 1 else 0.0
        return steps

    def _step(self, k: int) -> tuple[float, float, float]:
        """Iteration `k` as its keep, pull and threshold."""
        method, lambda1, lambda2 = self.method, self.lambda1, self.lambda2
        if isinstance(method, ipgm.Method):
            alpha, beta = method.steps(k, self.problem.g.lipschitz)
            keep = 1 - alpha * lambda2
            return keep, keep * alpha * beta, alpha * lambda1
        step = method.step(self.problem)
        return 1 - step * lambda2, step, step * lambda1

    def _run(self, state: State, steps: Array, watched: _Watch) -> tuple[State, Array]:
        """Also returns the sums of `iterate_tiles`."""
        # In one block, as malloc then keeps it for the next run: fresh pages cost ten iterations.
        x, previous = np.empty((2, *state.x.shape))
        shape = (*x.shape[:2], -1)  # a grey image gets one channel
        images = Images(
            x=read_only(state.x).reshape(shape),
            previous=read_only(state.previous).reshape(shape),
            target=read_only(self.target).reshape(shape),
            new_x=x.reshape(shape),
            new_previous=previous.reshape(shape),
        )
        last_two = len(steps) - 2
        kept_from = 0 if self._has_momentum or watched is _Watch.X else last_two
        measured_from = {_Watch.NONE: len(steps), _Watch.ALL: 0}.get(watched, last_two)
        plan = plan_of(steps, kept_from, measured_from)

        def task(groups: Corners, tiles: int) -> Array:
            sums = aligned_zeros(len(steps), 4, LANES)
            channels = groups % self._channels
            iterate_tiles(images, groups, channels, plan, sums, aligned_zeros(*SCRATCH_SHAPE))
            return sums[:, :, :tiles].sum(axis=2)

        tasks = _tasks(*images.x.shape)
        with ThreadPoolExecutor(self.threads) as pool:
            parts = map(task, *tasks) if self.threads == 1 else pool.map(task, *tasks)
            sums = np.sum(list(parts), axis=0)
        return State(state.k + len(steps), x, previous), sums

    def _changes(self, sums: Array) -> Array:
        """The `relative_changes` of `x`, `g` and `F`, a column for each iteration."""
        misfit, move, size, l1 = np.vstack([self._sums_reached, sums]).T
        values = np.array([misfit / 2, self.lambda1 * l1 + self.lambda2 / 2 * size])
        of_x = np.sqrt(move[1:]) / (np.sqrt(size[:-1]) + 1)
        return np.vstack([of_x, np.abs(np.diff(values)) / (values[:, :-1] + 1)])


@lru_cache(maxsize=1)
def _tasks(height: int, width: int, channels: int) -> tuple[list[Corners], list[int]]:
    """Where each task's tiles start in the flat image, a row for each group; and how many they are.

    The tiles left over make a task apart, and are repeated to fill its lanes.
    """
    rows, columns, planes = np.ogrid[:height:SIDE, :width:SIDE, :channels]
    corners = ((rows * width + columns) * channels + planes).ravel()
    whole = len(corners) - len(corners) % LANES
    cuts = [*range(0, whole, _TILES_A_TASK), whole]
    tasks = [task for task in np.split(corners, cuts) if len(task)]
    groups = [np.resize(task, (math.ceil(len(task) / LANES), LANES)) for task in tasks]
    return groups, [len(task) for task in tasks]
