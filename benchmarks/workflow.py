"""Cold runs of the workflow. With BASELINE=PATH of another `ipgm` command, the two take turns."""

import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from benchmarks.timing import duration, header, row

IPGM = Path(sys.executable).with_name("ipgm")
ROUNDS = 3


class Run(NamedTuple):
    wall: float
    cpu: float
    megabytes: int  # of the largest solving job


def measure(command: list[Any], cache: str) -> tuple[float, float]:
    """Wall and CPU seconds, with Numba's cache in the given folder."""
    began, before = time.perf_counter(), resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    subprocess.run(command, cwd=cache or None, env=environment, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - began, sum(after[:2]) - sum(before[:2])


def cold_run(ipgm: Path | str, target: str) -> Run:
    with TemporaryDirectory() as folder:
        wall, cpu = measure([ipgm, "reproduce", target, "--cores=2", f"--out={folder}"], folder)
        records = Path(folder, "results", "provenance").glob("*.json")
        return Run(wall, cpu, max(json.loads(p.read_bytes())["peak_megabytes"] for p in records))


def main() -> None:
    commands: list[Path | str] = [IPGM, *filter(None, [os.getenv("BASELINE")])]
    columns = ["Wall time", "CPU time", "Largest solving job", "Of the baseline's time"]
    header("Cold run, two cores", *columns)
    for target in ("paper", "all"):
        rounds = [[cold_run(command, target) for command in commands] for _ in range(ROUNDS)]
        wall, cpu, megabytes = map(median, zip(*(runs[0] for runs in rounds), strict=True))
        ratios = ", ".join(f"{ours.wall / old.wall:.2f}" for ours, *rest in rounds for old in rest)
        row(f"`{target}`", f"{wall:.0f} s", f"{cpu:.0f} s", f"{megabytes} MB", ratios)
    wait = min(measure([IPGM, "--help"], "")[0] for _ in range(5))
    print(f"\n`ipgm --help` takes {duration(wait)}.")
