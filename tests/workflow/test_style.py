"""The outputs in someone else's document."""

import re
import shutil
from pathlib import Path

import pytest
from printed import CLASSES, misfits, overprinted, page_width, runs, text_of, too_small

ROOT = Path(__file__).parents[2]
PAPER_FIGURES = ["figure1", "figure2", "figure3", "figure4"]


def sources(root):
    return sorted([*root.glob("tables/*.tex"), *root.glob("figures/*.tex")])


def require_a_fit(folder, pdflatex, options):
    """Compile all outputs in `folder`, with nothing between them."""
    names = [path.relative_to(folder) for path in sources(folder)]
    log = pdflatex(folder, "\n".join(rf"\input{{{name}}}" for name in names), options)
    assert not misfits(log)
    assert not too_small(folder / "test.pdf")
    captions = re.findall(r"(?:Table|Figure) \d+: ", text_of(folder / "test.pdf"))
    assert len(captions) >= len(names) > 13


@pytest.mark.parametrize("options", CLASSES)
def test_the_committed_outputs_fit(options, pdflatex, tmp_path):
    for name in ("tables", "figures"):
        shutil.copytree(ROOT / name / "reference", tmp_path / name)
    require_a_fit(tmp_path, pdflatex, options)


@pytest.mark.parametrize("options", CLASSES)
def test_the_outputs_of_a_run_fit(options, built, pdflatex, tmp_path):
    for name in ("tables", "figures"):
        shutil.copytree(built.root / name, tmp_path / name)
    require_a_fit(tmp_path, pdflatex, options)
    assert "Warning (" not in built.terminal


def test_no_caption_speaks_in_our_voice(built):
    lines = [line for path in sources(built.root) for line in path.read_text().splitlines()]
    captions = [line for line in lines if line.startswith(r"\caption")]
    assert len(captions) == len(sources(built.root))
    assert not [text for text in captions if re.search(r"\b(we|ours?)\b", text, re.IGNORECASE)]


def test_without_floats_the_caption_is_the_users(checkout, pdflatex):
    checkout.run("table3", "figure4", config=["style={floats: false}"])
    table = (checkout.root / "tables/table3_heron_steps_consistent.tex").read_text()
    tabular = r"\\begin\{tabular\}.*?\\end\{tabular\}\n"
    assert re.sub(tabular, "", table, flags=re.DOTALL) == "\\par\\medskip\n"  # between two panels
    graphic = (checkout.root / "figures/figure4_heron.tex").read_text()
    assert re.fullmatch(r"\\includegraphics\[.*\]\{figures/figure4_heron.pdf\}\n", graphic)
    body = rf"\begin{{table}}\caption{{Mine.}}{table}\par{graphic}\end{{table}}"
    assert not misfits(pdflatex(checkout.root, body))


@pytest.mark.usefixtures("pdflatex")
def test_a_style_redraws_every_figure_and_solves_nothing(checkout):
    def dates_of_results():
        return {path: path.stat().st_mtime_ns for path in checkout.root.glob("results/*.csv")}

    (checkout.root / "my style.mplstyle").write_text("axes.titlesize: 10\n")
    style = ["style={width: 3.4, mplstyle: my style.mplstyle}"]
    before = dates_of_results()
    checkout.run(config=style)
    assert dates_of_results() == before
    for pdf in checkout.root.glob("figures/*.pdf"):
        assert page_width(pdf) == pytest.approx(3.4), pdf.name
    for name in PAPER_FIGURES:
        (pdf,) = checkout.root.glob(f"figures/{name}_*.pdf")
        assert not overprinted(pdf) and not too_small(pdf)
        assert all(run.left >= 0 and run.right <= 3.4 * 72 for run in runs(pdf))
        assert {run.size for run in runs(pdf) if run.text.startswith("(a)")} == {10}
        assert pdf.with_suffix(".tex").read_text().startswith(r"\begin{figure}")

    checkout.edit("my style.mplstyle", "10", "8")
    assert checkout.pending("figure4", "table1", config=style) == {"figure4"}


def test_a_bad_style_file_is_refused_with_its_line(checkout):
    (checkout.root / "bad.mplstyle").write_text("font.size: 8\nfont.sise: 8\n")
    shown = checkout.run("figure4", config=["style={mplstyle: bad.mplstyle}"], fails=True)
    assert "Bad key font.sise in line 2" in " ".join(shown.split())


def test_a_greek_label_is_set_and_the_run_warns_of_what_cannot_be(checkout, pdflatex):
    label = "\N{GREEK SMALL LETTER LAMDA}-FISTA写"
    config = [f"comparison={{methods: {{ipgm: {{label: {label}}}}}}}"]
    shown = checkout.run("comparison_table", "comparison_profile", config=config)
    assert "Warning (comparison_table): LaTeX cannot set U+5199" in shown
    assert "Warning (comparison_profile): The figure's fonts lack U+5199" in shown
    assert "U+03BB" not in shown
    pdflatex(checkout.root, r"\input{tables/comparison}\input{figures/comparison_profile}")
    printed = text_of(checkout.root / "test.pdf").replace(" ", "")
    assert f"{label[:-1]}[U+5199]" in printed and printed.count(label[:-1]) > 3
