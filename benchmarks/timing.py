"""Timing things side by side, and printing Markdown."""

import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any


def side_by_side(*tasks: Callable[[], Any], rounds: int = 7) -> list[float]:
    """Each task's median CPU seconds after a warm-up. They take turns, since clocks wander."""
    times: list[list[float]] = [[] for _ in tasks]
    for _ in range(rounds + 1):
        for task, own in zip(tasks, times, strict=True):
            began = time.process_time()
            task()
            own.append(time.process_time() - began)
    return [median(own[1:]) for own in times]


def peak_of_the_process() -> str:
    """In MB, from Linux's own record: `getrusage` would count the parent process too."""
    status = Path("/proc/self/status")
    if not status.exists():
        return "not measured"
    return f"{int(status.read_text().split('VmHWM:')[1].split()[0]) * 1024 / 1e6:.0f}"


def require_close(what: str, error: float, bound: float) -> None:
    if not error <= bound:
        raise SystemExit(f"{what}: the answers differ by {error:.1e}, more than {bound:g}")


def duration(seconds: float) -> str:
    unit, scale = next(
        (u, s) for u, s in [("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 0)] if seconds >= s
    )
    return f"{seconds / (scale or 1e-9):.3g} {unit}"


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(":--", *["--:"] * (len(cells) - 1))


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
