"""What every script does with its `snakemake` object."""

import atexit
import gc
import hashlib
import json
import os
import platform
from pathlib import Path
from typing import Any

from snakemake.iocontainers import Snakemake

from ipgm_paper.pipeline.provenance import provenance

Settings = dict[str, Any]


def start(snakemake: Snakemake) -> Settings:
    """Send all that the job prints to its log, and return its slice of the config."""
    with Path(snakemake.log[0]).open("w") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    # Searching the libraries' objects for garbage would take a third of a short job's time.
    gc.freeze()
    gc.set_threshold(50_000)  # Numba is still to be imported
    atexit.register(gc.freeze)
    return snakemake.params.get("settings", {})


def fingerprint(settings: Settings) -> str:
    return "#" + hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:12]


def write_provenance(snakemake: Snakemake) -> None:
    record = {
        "config": snakemake.params.settings,
        "fingerprint": fingerprint(snakemake.params.settings),
        "versions": {"python": platform.python_version(), **snakemake.params.libraries},
    }
    Path(snakemake.output.provenance).write_text(json.dumps(record | provenance(), indent=1))


def require_made_under(settings: Settings, stored: object, path: str) -> None:
    """A job that outlives a killed run can overwrite a newer result, behind Snakemake's back."""
    if stored != fingerprint(settings):
        raise SystemExit(
            f"{path} was made under other settings than this run's. Delete it, and run again."
        )
