"""Seals, by which a later run knows that an output is still what its job left.

A job that succeeds seals each of its outputs, with the digests of that file and of the other jobs'
outputs that it read. A seal breaks if one of those files changes or goes, whatever its date.
Snakemake's own records do not tell that. It compares an input only if that is newer than the
output, and it records a failed job as if it had succeeded.
"""

import hashlib
import json
import uuid
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from ipgm_paper.pipeline.digests import MISSING, file_digest

FOLDER = Path(".snakemake/seals")  # beside Snakemake's records, so that the two go together
THIS_JOB = uuid.uuid4().hex  # each job is a process of its own


def sealed_digests(inputs: Iterable[str]) -> dict[str, str]:
    """The digest of each input that another job has made."""
    return {path: _digest(path) for path in map(str, inputs) if _seal_of(path).exists()}


def break_seals(outputs: Iterable[str]) -> None:
    """Leave a job's outputs to be made again, unless this job goes on to seal them."""
    for path in map(str, outputs):
        _write_seal(path, {path: MISSING})


def seal(outputs: Iterable[str], read: dict[str, str]) -> None:
    """Seal a job's outputs. `read` is what `sealed_digests` gave when the job began.

    A job can outlive a killed run, and overwrite what a later job has made. It then finds that
    job's seal in place of the one that it broke, and breaks that too.
    """
    for path in map(str, outputs):
        if json.loads(_seal_of(path).read_text())["job"] == THIS_JOB:
            _write_seal(path, read | {path: _digest(path)})
        else:
            break_seals([path])


def outputs_with_broken_seals() -> Iterator[str]:
    """The outputs that must be made again."""
    present = cache(_digest)
    for seal in FOLDER.glob("*.json"):
        record = json.loads(seal.read_text())
        digests = record["digests"].items()
        if any(digest == MISSING or present(path) != digest for path, digest in digests):
            yield record["output"]


def _write_seal(output: str, digests: dict[str, str]) -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    draft = FOLDER / f"{THIS_JOB}.draft"  # a run that is killed must leave no half of a seal
    draft.write_text(json.dumps({"output": output, "job": THIS_JOB, "digests": digests}))
    draft.replace(_seal_of(output))


def _seal_of(output: str) -> Path:
    return FOLDER / f"{hashlib.sha256(output.encode()).hexdigest()[:32]}.json"


def _digest(path: str) -> str:
    """A LaTeX file only has to exist, so that a user's touch to a table is not overwritten."""
    if path.endswith(".tex") and Path(path).exists():
        return "exists"
    return file_digest(Path(path))
