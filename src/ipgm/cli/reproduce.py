"""Regenerate the paper's tables and figures, and compare them with the published ones."""

import argparse
import os
import sys
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `ipgm reproduce`."""
    add = parser.add_argument
    add(
        "targets",
        nargs="*",
        metavar="TARGET",
        help="a rule such as table1, or a file; default: all",
    )
    add("--cores", default="all", metavar="N", help="how many to use; default: all")
    add("--out", required=True, metavar="DIR", help="the folder for tables/, figures/ and results/")
    add(
        "--config",
        action="extend",
        nargs="+",
        default=[],
        metavar="KEY=VALUE",
        help="override keys",
    )
    add("--configfile", metavar="FILE", help="override the keys that this YAML file has")
    add("--profile", metavar="DIR", help="a Snakemake profile; 'slurm' is the one that ipgm ships")
    add("--report", metavar="FILE", help="after a run, write its HTML report")
    add("--dry-run", action="store_true", help="only list the jobs")


def run(args: argparse.Namespace) -> int:
    """Replace this process with Snakemake, run on the workflow that ships with the package."""
    root = _workflow_folder()
    profile = root / "workflow/profiles/slurm" if args.profile == "slurm" else args.profile
    Path(args.out).mkdir(parents=True, exist_ok=True)
    options = {
        "--snakefile": root / "Snakefile",
        "--directory": Path(args.out).resolve(),
        "--cores": args.cores,
        "--configfile": args.configfile and Path(args.configfile).resolve(strict=True),
        "--profile": profile,
        # Snakemake would first look for `default` and `profiles/default` where the user stands.
        "--workflow-profile": root / "profiles/default",
        "--report": args.report and Path(args.report).resolve(),
    }
    # With -P, a file in the user's folder cannot shadow a module.
    command = [sys.executable, "-P", "-m", "snakemake"]
    command += [_counted_from(args.out, target) for target in args.targets]
    command += [f"{option}={value}" for option, value in options.items() if value]
    if args.dry_run:
        command.append("--dry-run")
    if args.config:
        command += ["--config", *args.config]
    os.execv(sys.executable, command)


def _workflow_folder() -> Path:
    """Where the Snakefile is: inside the package if that came as a wheel, or else the checkout."""
    package = Path(__file__).parents[1]
    return package / "_workflow" if (package / "_workflow").is_dir() else package.parents[1]


def _counted_from(out: str, target: str) -> str:
    """Snakemake counts a file from the output folder; a user may count it from where they stand."""
    path, folder = Path(target).resolve(), Path(out).resolve()
    return str(path.relative_to(folder)) if folder in path.parents else target
