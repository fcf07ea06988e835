"""What the paper printed, and our results beside it."""

from pathlib import Path

import pandas as pd
import yaml
from snakemake.iocontainers import Snakemake

from ipgm_paper.pipeline.job import Settings
from ipgm_paper.pipeline.results import Result, read_csv, read_results
from ipgm_paper.verdict.comparable import FORMS

FIGURES = ("figure1", "figure2", "figure3")


def output_of(name: str) -> str:
    """The paper's output behind a result or a file, such as `table4` for `table4_small`."""
    return name.partition("_")[0]


def read_paper(snakemake: Snakemake) -> tuple[dict[str, pd.DataFrame], Settings]:
    """Read `input.published`: the numbers of each output, and the settings behind them."""
    files = {output_of(Path(path).stem): Path(path) for path in snakemake.input.published}
    paper = yaml.safe_load(files.pop("settings").read_bytes())
    numbers = {output: read_csv(path) for output, path in files.items()}
    captions = numbers.pop("figures1-3")
    for figure in FIGURES:
        numbers[figure] = captions[captions.image == paper["stated"][figure]["image"]]
    return numbers, paper


def read_outputs(snakemake: Snakemake) -> dict[str, Result]:
    """Our results by output."""
    return by_output(read_results(snakemake))


def by_output(results: dict[str, Result]) -> dict[str, Result]:
    """Join the parts of each output, such as those of Tables 4 and 6."""
    outputs: dict[str, Result] = {}
    for name, (rows, settings) in results.items():
        output = output_of(name)
        earlier = [outputs[output].rows] if output in outputs else []
        outputs[output] = Result(pd.concat([*earlier, rows], ignore_index=True), settings)
    return outputs


def outputs_under(form: str, results: dict[str, Result]) -> dict[str, Result]:
    """Our results by output, with FISTA in this `form` wherever the run has it.

    A result such as `figure1_textbook` holds only FISTA's rows, which replace those of `figure1`.
    """
    outputs = by_output({name: each for name, each in results.items() if not name.endswith(FORMS)})
    for output, (rows, settings) in outputs.items():
        if f"{output}_{form}" in results:
            fista = results[f"{output}_{form}"].rows
            rows = (
                pd.concat([rows.query("method != 'fista'"), fista]) if output in FIGURES else fista
            )
            outputs[output] = Result(rows.reset_index(drop=True), settings | {"momentum": form})
    return outputs


def final_stops(restoration: Result) -> pd.DataFrame:
    """Each method of Figure 1, 2 or 3 at the smallest tolerance."""
    return restoration.rows[restoration.rows.tolerance == min(restoration.settings["tolerances"])]
