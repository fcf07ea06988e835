"""A user's text stays text."""

import unicodedata
from html import unescape

import pandas as pd
import pytest
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from printed import text_of

from ipgm_paper.pipeline.results import read_csv, write_csv
from ipgm_paper.style.figures import figure
from ipgm_paper.style.text import assignments, html, latex, markdown, number, plain

NAMES = [
    "a_b & 50%.png",
    r"$x^2$ \input{y} #1 ~",
    '<b>*x*</b> [a](b) `c` | "d"',
    "Ünï--ß 写真 a\\$",
]


@pytest.mark.parametrize("name", NAMES)
def test_in_html(name):
    text = f"Image: {plain(name)}."
    for shown in (
        f"<p>{html(text)}</p>\n",
        MarkdownIt().use(dollarmath_plugin).render(markdown(text)),
    ):
        assert shown.count("<") == 2
        assert unescape(shown) == f"<p>Image: {name}.</p>\n"


def test_a_formula_is_mathml_in_html():
    shown = unescape(html(r"At $\lambda_1 < 2$."))
    assert shown.startswith("At <math") and shown.endswith("</math>.")
    assert "<msub><mi>\N{GREEK SMALL LETTER LAMDA}</mi><mn>1</mn></msub>" in shown


def test_a_formula_keeps_its_dollars_in_markdown_and_cannot_end_a_cell():
    assert markdown(r"At $\|x^*\| > |a|$.") == r"At $\Vert x^\ast \Vert  \gt  \vert a\vert$."


def test_in_latex(pdflatex, tmp_path):
    log = pdflatex(tmp_path, "\n\n".join(latex(plain(name)) for name in NAMES))
    assert "Output written" in log
    assert latex(plain("é--$1 写")) == r"\'{e}-{}-\$1 {[}U+5199]"


def test_every_greek_letter_is_set(pdflatex, tmp_path, capsys):
    small = "".join(map(chr, range(0x3B1, 0x3CA)))
    pdflatex(tmp_path, latex(f"{small} {small.upper()} \u03ac\u0386 \u00b5 x² ≤ ∞ “Łő”"))
    assert not capsys.readouterr().err
    shown = unicodedata.normalize("NFKC", text_of(tmp_path / "test.pdf"))
    assert "U+" not in shown
    assert set(small) - {"\N{GREEK SMALL LETTER OMICRON}"} <= set(shown)  # which is a Latin o


@pytest.mark.parametrize("character", ["写", "\N{CYRILLIC SMALL LETTER SHORT I}", "\x07"])
def test_a_character_that_latex_lacks_gets_a_warning(character, capsys):
    assert f"U+{ord(character):04X}" in latex(character)
    assert f"LaTeX cannot set U+{ord(character):04X}" in capsys.readouterr().err


def test_a_setting_is_a_formula_only_if_it_names_a_letter():
    values = {"lambda1": 1e-4, "step_factor": 2, "theta": 0, "step_size": 0.5, "order": "a$"}
    assert assignments(values) == (
        r"$\lambda_1 = 10^{-4}$, $\gamma = 2$, $\theta = 0$, step_size = $0.5$, order = a\$"
    )


@pytest.mark.filterwarnings("ignore:Glyph")
def test_in_a_figure(tmp_path):
    drawing = figure(1)
    drawing.suptitle(plain(r"$\nosuchcommand$ 5$"))
    drawing.savefig(tmp_path / "figure.svg")
    assert "nosuchcommand" in (tmp_path / "figure.svg").read_text()


def test_in_csv(tmp_path):
    write_csv(tmp_path / "t.csv", pd.DataFrame({"image": ['=1+1, "x"', "NA", "007"], "v": -1.5}))
    read = read_csv(tmp_path / "t.csv").to_dict("list")
    assert read == {"image": ['\'=1+1, "x"', "NA", "007"], "v": [-1.5] * 3}


def test_numbers():
    assert [number(1e-8), number(0.005), number(0.00093, 2)] == [
        "$10^{-8}$",
        "$0.005$",
        r"$9.3 \times 10^{-4}$",
    ]
