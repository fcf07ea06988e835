"""Warnings about an output. A job writes them to its log, and the run shows them when it ends."""

import sys
from collections import defaultdict
from pathlib import Path

_MARK = "Warning for the user: "


def warn(message: str) -> None:
    """Leave a line in the job's log for `show_warnings`."""
    print(f"\n{_MARK}{' '.join(message.split())}", file=sys.stderr)


def show_warnings(logs: Path, since: float) -> None:
    """Print each warning of the jobs that ran after the time `since` once, with their names."""
    jobs: defaultdict[str, set[str]] = defaultdict(set)
    for log in sorted(logs.rglob("*.log")):
        if log.stat().st_mtime >= since:
            for line in log.read_text("utf-8", errors="replace").splitlines():
                if line.startswith(_MARK):
                    jobs[line.removeprefix(_MARK)].add(log.stem)
    for message, names in jobs.items():
        print(f"Warning ({', '.join(sorted(names))}): {message}", file=sys.stderr)
