"""What every script does with its `snakemake` object."""

from __future__ import annotations

import atexit
import gc
import hashlib
import json
import os
import platform
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ipgm_paper.pipeline.digests import Code, require_declared, require_unchanged
from ipgm_paper.pipeline.provenance import provenance
from ipgm_paper.pipeline.seals import break_seals, seal, sealed_digests

if TYPE_CHECKING:
    from snakemake.iocontainers import Snakemake

# A job's slice of the config, which the schema has checked.
Settings = dict[str, Any]


def start(snakemake: Snakemake) -> Settings:
    """Begin a job, and return its slice of the config.

    From here on, all that the job prints goes to its log. The job fails if its code is not what
    Snakemake records for it, either now or when it ends. Otherwise it seals its outputs.
    """
    with Path(snakemake.log[0]).open("w") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    _spare_the_garbage_collector()
    if code := snakemake.params.get("code"):  # a download has none
        require_unchanged(code)
        break_seals(snakemake.output)
        atexit.register(_finish, code, snakemake.output, sealed_digests(snakemake.input))
    return snakemake.params.get("settings", {})


def _spare_the_garbage_collector() -> None:
    """Searching the libraries' objects for garbage would take a third of a short job's time."""
    gc.freeze()  # leaves out what is imported already
    gc.set_threshold(50_000)  # searches less often while Numba is imported
    atexit.register(gc.freeze)  # skips the last search


def _finish(code: Code, outputs: Iterable[str], read: dict[str, str]) -> None:
    """Modules load as they are needed, so only now is it known which code the job ran."""
    try:
        require_unchanged(code)
        require_declared(code)
        if not hasattr(sys, "last_value"):  # which holds the exception that ended the script
            seal(outputs, read)
    except (SystemExit, OSError) as refusal:
        sys.stdout.flush()
        print(refusal, file=sys.stderr, flush=True)
        os._exit(1)  # an exception at exit would leave the status at 0


def settings_digest(settings: Settings) -> str:
    """What a result stores to say which settings it was made under."""
    return "#" + hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:12]


def write_provenance(snakemake: Snakemake) -> None:
    """Record what a solving job ran under, in its `output.provenance`."""
    from importlib import metadata  # slow to import, and most jobs only render

    params = snakemake.params
    # Asked anew, since under `--sdm conda` the job has other libraries than Snakemake.
    versions = {name: metadata.version(name) for name in params.code["libraries"]}
    record = {
        "config": params.settings,
        "fingerprint": settings_digest(params.settings),
        "versions": {"python": platform.python_version(), **versions},
    }
    Path(snakemake.output.provenance).write_text(json.dumps(record | provenance(), indent=1))


def require_made_under(settings: Settings, stored: object, path: str) -> None:
    """Stop the job unless `stored`, which was read from `path`, is the digest of `settings`.

    A job that outlives a killed run can overwrite a newer result without Snakemake's knowledge.
    """
    if stored != settings_digest(settings):
        raise SystemExit(
            f"{path} was made under other settings than this run's. Delete it, and run again."
        )
