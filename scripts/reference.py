"""Check a run against the committed copy of the outputs, or renew that copy."""

import argparse
import os
import sys
from pathlib import Path

import yaml

# A notebook names a backend that our environment may lack, and Matplotlib then cannot be imported.
os.environ.pop("MPLBACKEND", None)

from ipgm_paper.drift import committed
from ipgm_paper.drift.rounding import Tolerances

ROOT = Path(__file__).parents[1]


def check(run: Path, tolerances: Tolerances) -> None:
    if found := list(committed.check(ROOT, run, tolerances)):
        advice = "If these changes are meant, run `make reference` and commit what it writes."
        sys.exit("\n".join([*found, advice, f"Results that drifted: {len(found)}."]))
    print(f"Every result came back, on the {committed.images_of(run)}.")


def write(on_paper: Path | None, on_stand_ins: Path, tolerances: Tolerances) -> None:
    written, removed, not_renewed = committed.write(ROOT, on_paper, on_stand_ins, tolerances)
    for heading, paths in [
        ("Not renewed, since they need `make reference PAPER_IMAGES=DIR`:", not_renewed),
        ("Removed:", removed),
        ("Written:", written),
    ]:
        if paths:
            print(heading, *(path.relative_to(ROOT) for path in paths), sep="\n    ")
    print(
        f"Files written: {len(written)}, removed: {len(removed)}, not renewed: {len(not_renewed)}."
    )


parser = argparse.ArgumentParser(description=__doc__)
action = parser.add_mutually_exclusive_group(required=True)
action.add_argument("--check", type=Path, metavar="RUN", help="the folder of a finished run")
action.add_argument(
    "--write",
    type=Path,
    nargs="+",
    metavar="RUN",
    help="the folder of a run on the paper's images, if there is one, then of one on the stand-ins",
)
args = parser.parse_args()
if args.write and len(args.write) > 2:
    parser.error("--write takes one run or two")

drift = yaml.safe_load((ROOT / "config.yaml").read_bytes())["drift"]
# YAML reads 1e-6 as a string.
tolerances = Tolerances(**{key: float(value) for key, value in drift.items()})
try:
    if args.write:
        write(args.write[0] if len(args.write) == 2 else None, args.write[-1], tolerances)
    else:
        check(args.check, tolerances)
except ValueError as error:
    sys.exit(str(error))
