"""What a run of the whole graph leaves behind."""

import json
import re
import shutil
from html import unescape
from pathlib import Path

import forked_snakemake
import pandas as pd
import pytest
import yaml

from ipgm_paper.drift.committed import ON_STAND_INS, outputs_of
from ipgm_paper.pipeline.config import checked

ROOT = Path(__file__).parents[2]


def outputs(root):
    return sorted([*root.glob("tables/*"), *root.glob("figures/*")])


def test_a_fresh_clone_computes_every_committed_output_anew(built):
    of_a_fork = set(map(str, yaml.safe_load((ROOT / "config.yaml").read_bytes())["experiments"]))
    for folder in ("tables", "figures"):
        computed = {path.name for path in (built.root / folder).iterdir()}
        committed = outputs_of(ROOT / folder / "reference", ON_STAND_INS)
        assert computed == {name for name in committed if Path(name).stem not in of_a_fork}


def test_a_run_prints_little_and_ends_with_the_outcome(built):
    lines = built.terminal.strip().splitlines()
    assert len(lines) <= 150
    summary = lines[lines.index("Does the paper hold?") + 1 :]
    assert summary[0] == "Only the weak tests ran:" and "make with-images" in " ".join(summary[:5])
    assert str(built.root) in summary[-1]


@pytest.mark.parametrize(
    "published", sorted(ROOT.glob("workflow/published/*.csv")), ids=lambda p: p.stem
)
def test_tables_lead_with_the_published_columns(published, built):
    theirs, ours = pd.read_csv(published), pd.read_csv(built.root / "tables" / published.name)
    assert list(ours)[: theirs.shape[1]] == list(theirs)


def test_the_default_grids_are_the_published_ones():
    config = checked(ROOT / "config.yaml", ROOT / "workflow/schemas/config.schema.yaml", {})
    for table in range(1, 10):
        (published,) = ROOT.glob(f"workflow/published/table{table}_*.csv")
        for axis, values in pd.read_csv(published).iloc[:, :2].items():
            assert set(config[f"table{table}"][axis]) == set(values)


def test_a_users_image_is_named_as_text(checkout, pdflatex):
    root = checkout.root
    assert r"a\_b \& 50\%.png" in (root / "tables/table8_pgm_weights.tex").read_text()
    assert r"a\_b \& 50\%.png" in (root / "figures/figure2_inpainting.tex").read_text()
    assert "a_b &amp; 50%.png" in (root / "results/report/table8_pgm_weights.html").read_text()
    assert set(pd.read_csv(root / "tables/table8_pgm_weights.csv").image) == {"a_b & 50%.png"}
    checkout.run("pdf")
    assert (root / "results/all.pdf").read_bytes().startswith(b"%PDF")
    last_pass = (root / "logs/pdf.log").read_text(errors="replace").rpartition("This is pdfTeX")[2]
    assert "all.toc" in last_pass and "Overfull" not in last_pass and "Warning" not in last_pass


def test_the_page_is_one_file_with_its_plots(built):
    page = (built.root / "results/reproduction.html").read_text()
    assert page.count('<img src="data:image/png') == page.count("<img") >= 5
    assert "<!--" not in page and "<script" not in page and "<link" not in page
    assert "a_b &amp; 50%.png" in page


def test_every_formula_of_the_page_is_typeset(built):
    page = unescape((built.root / "results/reproduction.html").read_text())
    assert page.count('display="block"') >= 5
    assert "$" not in page and "\\" not in page  # a command that is not understood keeps its \\
    markdown = (built.root / "results/reproduction.md").read_text()
    assert r"$\lambda_1$" in markdown and "<math" not in markdown and "<!--" not in markdown


def test_the_page_lists_its_sections_and_every_link_within_it_arrives(built):
    page = (built.root / "results/reproduction.html").read_text()
    links = set(re.findall(r'href="#(.*?)"', page))
    assert set(re.findall(r'<h2 id="(.*?)"', page)) <= links <= set(re.findall(r'id="(.*?)"', page))
    assert "references" in links


def test_the_page_shows_every_published_number_as_the_paper_prints_it(built):
    shown = set((built.root / "results/reproduction.md").read_text().split())
    printed = set()
    for path in ROOT.glob("workflow/published/*.csv"):
        for quantity, values in pd.read_csv(path).iloc[:, 2:].items():
            printed |= set(values.map(str if quantity == "iterations" else "{:.4f}".format))
    assert "153858.3795" in printed and printed <= shown


def test_the_tests_that_the_page_names_exist(built):
    named = re.findall(r"`(tests/\S+)`", (built.root / "results/reproduction.md").read_text())
    assert named and all((ROOT / path).is_file() for path in named)


def test_the_report_has_the_page_and_the_captions(checkout):
    checkout.run("--report", "report.html")
    report = (checkout.root / "report.html").read_text()
    assert "Only the weak tests ran" in report
    assert "Where IPGM stops at each tolerance" in report


def test_a_report_on_one_target_needs_no_page_and_shows_none(checkout):
    checkout.run("table8", "--report", "beside_a_page.html")
    (checkout.root / "results/reproduction.html").unlink()
    checkout.run("table8", "--report", "without_a_page.html")
    for name in ("beside_a_page.html", "without_a_page.html"):
        report = (checkout.root / name).read_text()
        assert "This report holds part" in report and "Only the weak tests ran" not in report
        assert "of PGM after 20 iterations" in report


def test_a_report_in_a_module_finds_the_page_under_its_prefix(checkout, tmp_path):
    for folder in ("results", "tables", "figures"):
        shutil.copytree(checkout.root / folder, tmp_path / "theirs" / folder)
    (tmp_path / "Snakefile").write_text(f"""
configfile: {str(ROOT / "tests/workflow/tiny.yaml")!r}

module ipgm:
    snakefile: {str(checkout.root / "Snakefile")!r}
    config: config
    prefix: "theirs"

use rule * from ipgm as ipgm_*
""")
    for target, has_page in {"ipgm_page": True, "ipgm_table3": False}.items():
        for arguments in (["-c1", "--touch"], ["--report", f"{target}.html"]):
            code, shown = forked_snakemake.run([target, *arguments], tmp_path)
            assert code == 0, shown
        report = (tmp_path / f"{target}.html").read_text()
        assert ("Only the weak tests ran" in report) == has_page
        assert "Cost of IPGM" in report or has_page


def test_a_cluster_run_gives_the_same_bytes(built, tmp_path):
    submit = tmp_path / "submit"
    submit.write_text('#!/bin/sh\nsh "$1" >"$1.log" 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    built.run(
        "figure2",
        *("--directory", str(tmp_path / "out"), "--executor", "cluster-generic", "--jobs", "16"),
        *("--cluster-generic-submit-cmd", str(submit), "--seconds-between-status-checks", "1"),
    )
    assert len(outputs(tmp_path / "out")) == 4
    for there in outputs(tmp_path / "out"):
        assert there.read_bytes() == (built.root / "figures" / there.name).read_bytes()


def test_adding_cells_changes_no_other(checkout):
    names = ["table1_ipgm_weights", "table4_heron_scaling_consistent"]
    paths = [checkout.root / f"tables/{name}.csv" for name in names]
    before = [pd.read_csv(path).drop(columns="seconds", errors="ignore") for path in paths]
    more = ["table1={lambda1: [1, 0.5, 0.1]}", "table4={m: [10, 3, 5]}"]
    checkout.run("table1", f"tables/{names[1]}.tex", "--cores", "1", config=more)
    for old, path in zip(before, paths, strict=True):
        assert len(old.merge(pd.read_csv(path))) == len(old) < len(pd.read_csv(path))


def test_results_record_their_origin(built):
    record = json.loads((built.root / "results/provenance/table1.json").read_text())
    assert record["commit"] and record["cpu"] and record["config"]["lambda1"] == [0.1, 1]
    assert {"python", "numpy", "numba"} < record["versions"].keys()
    assert set(pd.read_csv(built.root / "results/table1.csv").settings) == {record["fingerprint"]}


@pytest.mark.parametrize("release", ["v1", "v2", "v3"])
def test_the_released_files_and_columns_are_all_there(release, built):
    for line in (ROOT / f"tests/released/{release}/outputs.txt").read_text().splitlines():
        name, *columns = line.replace(",", " ").split()
        assert (built.root / name).exists()
        if columns:
            assert list(pd.read_csv(built.root / name))[: len(columns)] == columns


def test_two_images_of_one_name_keep_their_own_rows(checkout):
    (checkout.root / "other").mkdir()
    shutil.copy(checkout.root / "figures/figure4_heron.png", checkout.root / "other/a_b & 50%.png")
    images = "photographs={images: ['a_b & 50%.png', 'other/a_b & 50%.png'], crop: [20, 30]}"
    checkout.run("photograph_table", config=[images])
    assert pd.read_csv(checkout.root / "tables/photographs.csv").image.nunique() == 2
