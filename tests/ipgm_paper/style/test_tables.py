"""The look of the paper's tables."""

import re
from itertools import product

import numpy as np
import pandas as pd
import pytest
from printed import CLASSES, misfits, runs, text_of, too_small

from ipgm_paper.style.latex_tables import latex_tabulars
from ipgm_paper.style.tables import Panel, group_starts, html_table, latex_table, once, pivoted


def test_a_rule_stands_between_groups():
    m = pd.Series(["5", "5", "10", "20", "20"], index=[7, 7, 3, 2, 1])
    cells = pd.DataFrame({"m": once(m).to_numpy(), "n": list("abcde")})
    panel = Panel(cells, rules=group_starts(m))
    body = latex_table("name", "", [panel]).partition("\\midrule\n")[2]
    assert body.replace(r" \\", "").splitlines()[:8] == [
        *("5 & a", " & b", r"\midrule"),
        *("10 & c", r"\midrule"),
        *("20 & d", " & e", r"\bottomrule"),
    ]
    html = html_table("name", "", [panel])
    assert [row for row in range(1, 6) if f"tbody tr:nth-child({row})" in html] == [3, 4]


def test_a_title_spares_the_columns_that_name_the_rows():
    panel = Panel(pd.DataFrame([list("abcd")], columns=list("ABCD")), left=2, title="Title")
    assert "\\multicolumn{2}{c}{Title} \\\\\n\\cmidrule(l){3-4}\n" in latex_table("t", "", [panel])


def grid(down, across):
    """A sweep in which no two cells are alike."""
    rows = pd.DataFrame(product(range(down), range(across)), columns=["b", "a"])
    return pivoted(rows.assign(v=10 + rows.index / 1e4), ["b", "a"], "v", "{:.4f}", "max")


def labelled():
    """Long labels down and across, and groups of rows."""
    headings = [f"Accelerated \N{GREEK SMALL LETTER LAMDA}-method WMW {i}" for i in range(9)]
    cells = pd.DataFrame(10 + np.arange(70 * 9).reshape(70, 9) / 1e4, columns=headings)
    cells = cells.map("{:.4f}".format)
    cells.insert(0, "Image", ["my_holiday_" * 5, "a long label " * 9, *["cat"] * 68])
    return Panel(cells, left=1, rules=tuple(range(7, 70, 7)))


def paragraphs():
    texts = [f"{'Some words at $k^{-1} = 2$, ' * (i % 9)}{10 + i / 1e4:.4f}" for i in range(60)]
    cells = pd.DataFrame({"Verdict": "incomparable", "Statement": texts, "Evidence": "Words. " * 9})
    return Panel(cells, widths=(0.05, 0.5, 0.45))


SHAPES = {
    "one cell": [grid(1, 1)],
    "table 2": [grid(16, 13)],
    "wide": [grid(3, 14), grid(3, 40)],
    "long": [grid(130, 3)],
    "wide and long": [grid(60, 30)],
    "many panels": [grid(19, 5)] * 5,
    "labels": [labelled()],
    "paragraphs": [paragraphs()],
}


@pytest.mark.parametrize("options", CLASSES)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_table_of_any_shape_is_printed_whole_and_legibly(shape, options, pdflatex, tmp_path):
    panels = SHAPES[shape]
    table = latex_table("name", "A caption of some length. " * 15, panels)
    assert not misfits(pdflatex(tmp_path, table, options))
    assert not too_small(tmp_path / "test.pdf")
    cells = " ".join(text for panel in panels for text in panel.cells.to_numpy().flat)
    values = re.compile(r"10\.\d{4}").findall
    assert sorted(values(text_of(tmp_path / "test.pdf"))) == sorted(values(cells))


def test_the_checks_see_a_table_that_is_shrunk_or_runs_off_the_page(pdflatex, tmp_path):
    for panel, is_shrunk in [(grid(16, 13), True), (paragraphs(), False)]:
        table = latex_table("name", "In one column.", [panel]).replace("table*", "table")
        log = pdflatex(tmp_path, table, "twocolumn")
        assert too_small(tmp_path / "test.pdf") if is_shrunk else misfits(log)


def test_only_a_wide_table_spans_both_columns_and_table_2_stays_one_grid():
    assert latex_table("t", "", [grid(5, 3)]).startswith(r"\begin{table}")
    table2 = latex_table("t", "", [grid(16, 13)])
    assert table2.startswith(r"\begin{table*}") and table2.count(r"\begin{tabular}") == 1


def test_a_cut_table_keeps_its_number_its_row_names_and_its_bold_cell(pdflatex, tmp_path):
    table = latex_table("cut", "Cut.", [grid(60, 30)])
    assert table.count(r"\bfseries") == table.count(r"\bfseries 10.1799") == 1
    assert table.count("\n$59$ & ") == 3
    pdflatex(tmp_path, table + latex_table("next", "Next.", [grid(1, 1)]))
    shown = text_of(tmp_path / "test.pdf")
    assert "Table 1, continued" in shown and "Table 2: Next." in shown


def test_a_wide_table_fits_a_users_own_float_and_leaves_their_type_alone(pdflatex, tmp_path):
    tabulars = latex_tabulars([grid(16, 13), grid(3, 30)])
    assert "caption" not in tabulars and "{table" not in tabulars
    assert not misfits(pdflatex(tmp_path, rf"\begin{{table}}{tabulars}\par Note\end{{table}}"))
    assert not too_small(tmp_path / "test.pdf")
    assert [run.size for run in runs(tmp_path / "test.pdf") if run.text == "Note"] == [10]


def test_a_label_that_cannot_fit_gets_a_warning(capsys):
    latex_table("t", "", [Panel(pd.DataFrame({"Image": ["x" * 200], "ISNR": ["1"]}))])
    assert "below 6 pt" in capsys.readouterr().err


def test_a_grid_may_run_over_any_option(pdflatex, tmp_path):
    rows = pd.DataFrame(product(["cyclic", "5% & $"], [True, False]), columns=["a_b_c", "theta"])
    panel = pivoted(rows.assign(v=1.0), ["a_b_c", "theta"], "v", "{:.1f}", "max")
    pdflatex(tmp_path, latex_table("t", "", [panel]))
    shown = text_of(tmp_path / "test.pdf")
    assert all(text in shown for text in ("cyclic", "5% &", "True", "\N{GREEK SMALL LETTER THETA}"))
