"""Writing the committed copy, and checking whole runs against it."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from ipgm_paper.drift import committed
from ipgm_paper.drift.committed import ON_PAPER, ON_STAND_INS
from ipgm_paper.style.description import description_in

ROOT = Path(__file__).parents[3]
TABLES = ["table1", "table3", "table4"]
SEEDS = {ON_PAPER: 0, ON_STAND_INS: 1}  # of the pictures


def write_page(run):
    tables = [(run / f"results/{name}.markdown").read_text("utf-8") for name in TABLES]
    page = "\n\n".join(["# A page", "![](../figures/figure1.png)", "With 0.6 missing.", *tables])
    (run / "results/reproduction.md").write_text(page, "utf-8")


@pytest.fixture(scope="module")
def written(tmp_path_factory, render, tolerances):
    """Two runs, and a checkout with their committed copy."""
    folder = tmp_path_factory.mktemp("drift")
    for kind, seed in SEEDS.items():
        run = folder / kind
        for name in [*TABLES, "figure1"]:
            render(run, name, settings={"image": {"name": kind}}, seed=seed)
        reason = "" if kind == ON_PAPER else "not the paper's image"
        (run / "tables/reproduction.csv").write_text(f"quantity,reason\nisnr_db,{reason}\n")
        (run / f"tables/only_on_{kind}.csv").write_text("cells\n384\n")
        write_page(run)
    committed.write(folder / "checkout", folder / ON_PAPER, folder / ON_STAND_INS, tolerances)
    return folder


@pytest.fixture
def folder(written, tmp_path):
    return shutil.copytree(written, tmp_path / "copy")


@pytest.fixture
def check(folder, tolerances):
    return lambda kind: list(committed.check(folder / "checkout", folder / kind, tolerances))


@pytest.fixture
def write(folder, tolerances):
    def renew(with_images=True):
        """Returns the files that were written, removed and not renewed."""
        root, on_paper = folder / "checkout", folder / ON_PAPER if with_images else None
        before = contents(root)
        changes = committed.write(root, on_paper, folder / ON_STAND_INS, tolerances)
        after = contents(root)
        assert set(changes.written) == {path for path in after if after[path] != before.get(path)}
        assert set(changes.removed) == before.keys() - after.keys()
        return [{short(path.relative_to(root)) for path in paths} for paths in changes]

    return renew


def short(path):
    """Without `tables/reference/` or `figures/reference/`."""
    return str(path).rpartition("reference/")[2]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_both_runs_come_back(check):
    assert check(ON_PAPER) == check(ON_STAND_INS) == []


def test_other_times_and_rounding_are_no_drift_and_renew_nothing(folder, check, write, render):
    def on_another_machine(rows):
        if "seconds" in rows:  # so much slower that the columns widen, and another cell is best
            rows = rows.assign(seconds=1e4 * rows.seconds.to_numpy()[::-1])
            rows = rows.assign(iterations=rows.iterations.add([0.3, 0, 0.6, 0]))
        if "norm_A" in rows:
            rows = rows.assign(norm_A=rows.norm_A + 2e-5)
        if "isnr_db" in rows:
            rows = rows.assign(isnr_db=rows.isnr_db + 2e-4 * (rows.index % 2))
        return rows

    run = folder / ON_PAPER
    before = contents(run)
    for name in [*TABLES, "figure1"]:
        render(run, name, change=on_another_machine, settings={"image": {"name": ON_PAPER}})
    write_page(run)
    for path in [*run.glob("tables/table?.*"), run / "figures/figure1.png"]:
        assert path.read_bytes() != before[path]
    assert r"\bfseries 15.8270" in (run / "tables/table1.tex").read_text()
    assert check(ON_PAPER) == []
    assert write() == [set(), set(), set()]


FAULTS = {
    "a wrong caption": ("table4", {'= "IPGM"': '= "FISTA"'}, "FISTA"),
    "the norm in the column of iterations": (
        "table4",
        {'rows, "iterations"': 'rows, "norm_A"'},
        "column Iterations: was '1,149', is '12'",
    ),
    "the last row gone": (
        "table4",
        {"pd.DataFrame(cells)": "pd.DataFrame(cells)[:-1]"},
        "the number of rows was '4', is '3'",
    ),
    "no rule between the groups": ("table4", {"group_starts(rows.m)": "()"}, "the layout"),
    "the worst cell in bold": ("table1", {'best="max"': 'best="min"'}, "2.7126 is now bold"),
    "the most iterations in bold": (
        "table3",
        {'"min"': '"max" if column == "iterations" else "min"'},
        "5,135 is now bold",
    ),
    "the longest time in bold": (
        "table3",
        {'"min"': '"max" if column == "ms" else "min"'},
        "0.90 is now bold",
    ),
    "two legend labels swapped": (
        "figure1",
        {"[*labels.values()]": "['FISTA', 'IPGM', 'PGM']"},
        "the legend was ['IPGM",
    ),
    "a log axis made linear": (
        "figure1",
        {'xscale="log"': 'xscale="linear"'},
        "its scale was log, is linear",
    ),
}


@pytest.mark.parametrize(("name", "edits", "message"), FAULTS.values(), ids=FAULTS)
def test_a_fault_in_a_script_is_named(folder, check, render, name, edits, message):
    """None of these changes a CSV file."""
    run = folder / ON_PAPER
    render(run, name, edits, settings={"image": {"name": ON_PAPER}})
    write_page(run)
    named = {line.partition(":")[0] for line in check(ON_PAPER) if message in line}
    if name == "figure1":
        assert named == {"figures/figure1.png"}
    elif message == "the layout":  # Markdown has no rules
        assert named == {f"tables/{name}.tex"}
    else:
        assert named == {f"tables/{name}.tex", "docs/reproduction.md"}


def test_a_setting_in_a_caption_must_match_exactly(folder, check, render):
    run = folder / ON_STAND_INS
    render(run, "table1", settings={"image": {"name": ON_STAND_INS}, "a": 1.2})
    (line,) = check(ON_STAND_INS)
    assert line.startswith("tables/table1.tex: line 3") and "a = 1.1" in line and "a = 1.2" in line


@pytest.mark.parametrize(("kind", "other"), [(ON_PAPER, ON_STAND_INS), (ON_STAND_INS, ON_PAPER)])
def test_a_missing_extra_or_exchanged_file_is_named(folder, check, kind, other):
    run = folder / kind
    (run / f"tables/only_on_{kind}.csv").rename(run / f"tables/only_on_{other}.csv")
    (run / "figures/figure1.pdf").unlink()
    shutil.copy(folder / other / "figures/figure1.png", run / "figures")
    (folder / "checkout/tables/reference/stray.tex").touch()
    found = check(kind)
    assert found[:4] == [
        f"tables/only_on_{kind}.csv: committed, but not regenerated",
        "tables/stray.tex: committed, but not regenerated",
        f"tables/only_on_{other}.csv: generated, but not committed",
        "figures/figure1.pdf: committed, but not regenerated",
    ]
    assert found[4].startswith("figures/figure1.png: photograph 1: its ")


def test_a_file_that_cannot_be_read_is_named(folder, check):
    Image.new("L", (2, 2)).save(folder / ON_PAPER / "figures/figure1.png")
    (folder / ON_PAPER / "tables/table1.csv").write_text("")
    (folder / "checkout/tables/reference/table3.csv").unlink()
    empty, uncommitted, picture = check(ON_PAPER)
    assert empty.startswith("tables/table1.csv: cannot be read")
    assert uncommitted == "tables/table3.csv: generated, but not committed"
    assert picture.endswith("is not a PNG file that write_figure wrote")


def test_no_picture_of_the_papers_images_is_committed(folder, check, write):
    """Whatever its name, and even if the stand-ins have no such figure."""
    theirs = folder / ON_PAPER / "figures"
    for file in list(theirs.iterdir()):
        shutil.copy(file, file.with_stem("new_figure"))
    write()
    pictures = {path.read_bytes() for path in theirs.glob("*.p??")}
    assert len(pictures) == 2 and not pictures & set(contents(folder / "checkout").values())
    assert (folder / "checkout/figures/reference/figure1.pdf").exists()
    assert check(ON_PAPER) == []


def test_a_file_that_both_runs_share_is_kept_once(folder):
    reference = folder / "checkout/tables/reference"
    own = {path.name for path in (reference / ON_STAND_INS).iterdir()}
    assert own == {"outputs.txt", "reproduction.csv", "table1.csv", "table1.tex"}
    assert (
        "../figures/reference/figure1.png" in (folder / "checkout/docs/reproduction.md").read_text()
    )


def test_the_large_comparison_stays_and_old_outputs_go(folder, check, write):
    reference = folder / "checkout/tables/reference"
    (reference / "large").mkdir()
    files = [reference / name for name in ("large/kept.csv", "old.csv", "stand-ins/old.csv")]
    for file in files:
        file.touch()
    write()
    assert [file.exists() for file in files] == [True, False, False]
    assert check(ON_PAPER) == []


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("tables/reproduction.csv", "quantity,reason\nisnr_db,not the paper's image", "not a run"),
        (
            "tables/reproduction.csv",
            "quantity,reason\nisnr_db,\nisnr_db,not the paper's image",
            "mix",
        ),
        ("figures/unknown.pdf", "a picture of who knows what", "unknown.png is not a PNG file"),
        ("results/reproduction.md", None, "not the folder of a finished run"),
    ],
)
def test_a_bad_run_leaves_the_committed_copy_as_it_was(folder, write, name, text, message):
    before, file = contents(folder / "checkout"), folder / ON_PAPER / name
    if text:
        file.write_text(text)
    else:
        file.unlink()
    with pytest.raises(ValueError, match=message):
        write()
    assert contents(folder / "checkout") == before


OF_THE_PAPERS_IMAGES = {
    *("table1.csv", "table1.tex", "reproduction.csv", f"only_on_{ON_PAPER}.csv"),
    *(f"{ON_PAPER}/figure1.tex", f"{ON_PAPER}/figure1.yaml", "docs/reproduction.md"),
}


def reword(render, run, name, old, new):
    render(run, name, {old: new}, settings={"image": {"name": run.name}}, seed=SEEDS[run.name])
    write_page(run)


def test_without_the_images_an_unchanged_tree_stays_as_it_is(write):
    assert write(with_images=False) == [set(), set(), OF_THE_PAPERS_IMAGES]


def test_a_change_of_wording_renews_only_its_own_files(folder, check, write, render):
    for kind in SEEDS:
        reword(render, folder / kind, "table4", "Cost of", "Price of")
        render(folder / kind, "table3", change=lambda rows: rows.assign(seconds=2 * rows.seconds))
    assert write(with_images=False)[:2] == [{"table4.tex"}, set()]
    assert check(ON_STAND_INS) == []
    assert write()[:2] == [{"docs/reproduction.md"}, set()]
    assert check(ON_PAPER) == []


def test_without_the_images_their_results_are_kept_and_named(folder, check, write, render):
    for kind in SEEDS:
        reword(render, folder / kind, "table1", 'best="max"', 'best="min"')
        reword(render, folder / kind, "figure1", 'xscale="log"', 'xscale="linear"')
    renewed = {f"{ON_STAND_INS}/table1.tex", "figure1.png", "figure1.pdf"}
    assert write(with_images=False) == [renewed, set(), OF_THE_PAPERS_IMAGES]
    assert check(ON_STAND_INS) == []
    assert write()[0] == {"table1.tex", f"{ON_PAPER}/figure1.yaml", "docs/reproduction.md"}
    assert check(ON_PAPER) == check(ON_STAND_INS) == []


@pytest.mark.parametrize("with_images", [True, False])
def test_outputs_come_and_go(folder, check, write, with_images):
    before = contents(folder / "checkout")
    made = [path for kind in SEEDS for path in (folder / kind).glob("[tf]*/*[14].*")]
    for path in made:
        path.rename(path.with_stem(f"my {path.stem}"))
    written, removed, _ = write(with_images)
    assert {"my table1.csv", "my table4.tex", "my figure1.pdf"} <= written
    assert {"table4.tex", f"{ON_STAND_INS}/table1.csv", f"{ON_PAPER}/figure1.yaml"} <= removed
    assert check(ON_STAND_INS) == []
    # The stand-ins cannot tell that a new output depends on the images.
    stale = {line.partition(".")[0] for line in check(ON_PAPER)}
    assert stale == (set() if with_images else {"tables/my table1", "figures/my figure1"})
    assert write(with_images)[:2] == write(with_images=False)[:2] == [set(), set()]

    for path in made:
        path.with_stem(f"my {path.stem}").rename(path)
    write()
    assert contents(folder / "checkout") == before


@pytest.mark.parametrize("with_images", [True, False])
@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_text("<<<<<<< HEAD\n")])
def test_a_missing_or_broken_file_is_written(folder, write, with_images, damage):
    """That the stand-ins' table is missing does not make the paper's table theirs."""
    before = contents(folder / "checkout")
    names = {"table3.csv", "figure1.png", f"{ON_STAND_INS}/table1.tex"}
    if with_images:
        names |= {"table1.csv", f"{ON_PAPER}/figure1.yaml", "docs/reproduction.md"}
    for path in before:
        if short(path.relative_to(folder / "checkout")) in names:
            damage(path)
    assert write(with_images)[0] == names
    assert contents(folder / "checkout") == before


@pytest.mark.parametrize("kind", SEEDS)
def test_a_lost_subfolder_costs_no_result_of_the_papers_images(folder, check, write, kind):
    reference = folder / "checkout/tables/reference"
    shutil.rmtree(reference / kind)
    before = {path: held for path, held in contents(reference).items() if path.suffix != ".txt"}
    write(with_images=False)
    assert before.items() <= contents(reference).items()
    assert check(ON_STAND_INS) == []


def test_the_script_fails_until_the_copy_is_renewed(folder, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    (folder / "checkout/scripts").mkdir()
    script = shutil.copy(ROOT / "scripts/reference.py", folder / "checkout/scripts")
    shutil.copy(ROOT / "config.yaml", folder / "checkout")
    (folder / ON_STAND_INS / "tables/table4.tex").unlink()
    bad, renewal, good = (
        subprocess.run([sys.executable, script, action, folder / ON_STAND_INS], capture_output=True)
        for action in ("--check", "--write", "--check")
    )
    assert b"    docs/reproduction.md\nRemoved:\n    tables/reference/table4.tex" in renewal.stdout
    assert good.returncode == 0 and b"Every result came back" in good.stdout
    assert bad.returncode == 1 and bad.stderr.endswith(b"Results that drifted: 1.\n")


def test_the_outputs_show_what_the_paper_shows(written):
    """Four decimals, and a panel (e) on which a tenth of a decibel can be seen."""
    assert (
        r"3.1432 & 5.9036 & \bfseries 15.8269"
        in (written / ON_PAPER / "tables/table1.tex").read_text()
    )
    panel = description_in(written / ON_PAPER / "figures/figure1.png")["panels"][4]
    low, high = panel["y"]["limits"]
    assert 13 < low < 14.5 and 16.4 < high < 17
    assert "FISTA at $0.1$, $0.85$ dB" in (written / ON_PAPER / "figures/figure1.tex").read_text()
