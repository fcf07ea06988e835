"""The `ipgm` command.

Each subcommand is a module with `add_arguments(parser)` and `run(args)`. It imports NumPy and the
rest inside `run`, so that `--help` and `--version` answer at once.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ipgm import __version__

COMMANDS = ("reproduce", "heron", "inpaint")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="ipgm", description="The incremental proximal gradient method with penalization."
    )
    parser.add_argument("--version", action="version", version=f"ipgm {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name in COMMANDS:
        module = import_module(f"{__name__}.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    args = parser.parse_args(argv)
    # A notebook names a backend that our environment may lack. Drawing into files needs none.
    os.environ.pop("MPLBACKEND", None)
    try:
        return int(args.run(args))
    except (ValueError, OSError) as error:
        print(f"ipgm {args.command}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
