"""Results on disk. Each is a tidy CSV file, whose last column is a digest of its settings."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd
from snakemake.iocontainers import Snakemake

from ipgm_paper.pipeline.digests import require_unchanged
from ipgm_paper.pipeline.job import Settings, require_made_under, settings_digest, write_provenance


class Result(NamedTuple):
    """The rows that a solving job wrote, and the settings that it ran under."""

    rows: pd.DataFrame
    settings: Settings


def write_result(snakemake: Snakemake, rows: pd.DataFrame) -> None:
    """Write a solving job's `output.result` and `output.provenance`."""
    # A job that has outlived a killed run must not overwrite the result of newer code.
    require_unchanged(snakemake.params.code)
    rows = rows.assign(settings=settings_digest(snakemake.params.settings))
    rows.to_csv(snakemake.output.result, index=False)
    write_provenance(snakemake)


def read_results(snakemake: Snakemake) -> dict[str, Result]:
    """Read a job's `input.results`, by name.

    The job stops if one was not made under the settings that `params.made_under` gives for it.
    """
    results = {}
    expected = snakemake.params.made_under.items()
    for (name, settings), path in zip(expected, snakemake.input.results, strict=True):
        rows = read_csv(path)
        stored_digest = rows["settings"].max() if "settings" in rows else None
        require_made_under(settings, stored_digest, path)
        results[name] = Result(rows.drop(columns="settings"), settings)
    return results


def read_rows(snakemake: Snakemake) -> pd.DataFrame:
    """Read all of a job's `input.results` into one table."""
    return pd.concat([rows for rows, _ in read_results(snakemake).values()], ignore_index=True)


def read_csv(path: str | Path) -> pd.DataFrame:
    """Read a CSV file, so that a picture, problem or method called `NA` or `007` keeps its name."""
    names = dict.fromkeys(["image", "problem", "method"], str)
    return pd.read_csv(path, dtype=names, keep_default_na=False, na_values="")


def write_csv(path: str | Path, rows: pd.DataFrame) -> None:
    """Write a CSV file for people to read, with eight digits.

    Text that a spreadsheet would run as a formula gets a leading apostrophe.
    """
    text = rows.select_dtypes(["object", "string"])
    quoted = text.replace(r"^(?=[=+\-@\t\r])", "'", regex=True)
    rows.assign(**quoted).to_csv(path, index=False, float_format="%.8g")
