"""Snakemake from another folder, as users type it."""

from pathlib import Path

import forked_snakemake
import pandas as pd

ROOT = Path(__file__).parents[2]


def snakemake(folder, *arguments):
    return forked_snakemake.run(["-s", ROOT / "Snakefile", "-c1", *arguments], folder)


def test_a_bad_config_stops_the_run_in_a_line(tmp_path):
    code, shown = snakemake(tmp_path, "--config", "inpainting={missing_fraction: 1.5}")
    assert code and not (tmp_path / "logs").exists()
    assert "Bad config: inpainting.missing_fraction" in shown.splitlines()[-1]
    assert "Traceback" not in shown


def test_a_partial_file_from_a_windows_editor(tmp_path):
    text = "table9:\r\n  lambda2: [1e-4]\r\n  iterations: 1e1\r\nmasks: 1\r\n"
    (tmp_path / "my.config.yaml").write_bytes(text.encode("utf-8-sig"))
    code, shown = snakemake(
        tmp_path,
        "table9",
        "--configfile",
        "my.config.yaml",
        "--config",
        "table9={step_factor: 1.5}",
    )
    assert code == 0, shown
    assert "after 10 iterations" in (tmp_path / "tables/table9_pgm_steps.tex").read_text()
    assert (
        (tmp_path / "tables/table9_pgm_steps.csv")
        .read_text()
        .splitlines()[1]
        .startswith("0.0001,1.5,")
    )


def test_the_workflow_passes_its_linter(tmp_path):
    code, shown = snakemake(tmp_path, "--lint")
    assert code == 0, shown


def test_it_is_a_module_of_another_workflow(tmp_path):
    (tmp_path / "Snakefile").write_text(f"""
module ipgm:
    snakefile: {str(ROOT / "Snakefile")!r}
    config: {{"table3": {{"a": [0.5], "b": [1]}}}}
    prefix: "theirs"

use rule * from ipgm as ipgm_*
""")
    code, shown = forked_snakemake.run(["-c1", "ipgm_table3"], tmp_path)
    assert code == 0, shown
    assert len(pd.read_csv(tmp_path / "theirs/tables/table3_heron_steps_consistent.csv")) == 1


def test_the_first_releases_config_and_rule_names_still_work(tmp_path):
    names = (ROOT / "tests/released/v1/rules.txt").read_text().split()
    old = ["--configfile", ROOT / "tests/released/v1/config.yaml", "--config", "paper_images=."]
    code, shown = snakemake(tmp_path, "--dry-run", *names, *old)
    assert code == 0, shown
