"""The headline follows the verdicts, and each of our values stands beside its published one."""

from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from ipgm_paper.documents.beside import pairings
from ipgm_paper.documents.headline import for_terminal, headline
from ipgm_paper.documents.verdicts import Verdicts
from ipgm_paper.drift.documents import document_drifts
from ipgm_paper.drift.reading import read_markdown
from ipgm_paper.drift.rounding import Tolerances
from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.style.tables import markdown_table

ROOT = Path(__file__).parents[2]
CELLS = read_csv(ROOT / "tables/reference/reproduction.csv")
PUBLISHED = {p.name[:6]: read_csv(p) for p in ROOT.glob("workflow/published/table*.csv")}


def joint(shared="agrees", textbook="differs", four="agrees", captioned="differs", reason=None):
    columns = ["tables", "momentum", "table2_as_captioned", "cells", "misfit", "verdict"]
    tests = [
        ("1 2 7 8 9", "shared", False, 456, 700, shared),
        ("1 2 7 8 9", "textbook", False, 456, 90_000, textbook),
        ("1 2 8 9", None, False, 384, 600, four),
        ("1 2 8 9", None, True, 384, 1400, captioned),
        ("2", None, True, 136, 500, "agrees"),
        ("7", "shared", False, 72, 450, "agrees"),
    ]
    rows = pd.DataFrame(tests, columns=columns).assign(own_low=400, own_high=1000, reason=reason)
    return rows.assign(table2_lambda2=rows.table2_as_captioned.map({True: 1e-4, False: 1e-8}))


def statements(*verdicts, textbook=()):
    """The first statements are on FISTA, as many as `textbook` has verdicts."""
    return pd.DataFrame({"verdict": verdicts}).assign(textbook_verdict=pd.Series(textbook))


VERDICTS = Verdicts(
    cells=CELLS,
    joint=joint(),
    sensitivity=pd.DataFrame(
        {
            "problem": ["inpainting"] * 4 + ["Heron"] * 5,
            "misfit": [50, 90, 9000, 70, *[None] * 5],
            "own_high": [*[80] * 4, *[None] * 5],
            "verdict": [
                *("control", "caught", "caught", "not caught"),
                *("control", "caught", "not caught", "not caught", "not comparable"),
            ],
        }
    ),
    statements=statements(
        *["holds"] * 3, *["holds in part"] * 2, "does not hold", textbook=["holds", "holds"]
    ),
    theory=pd.DataFrame({"verdict": ["passes", "passes", "fails"]}),
    questions=pd.DataFrame({"verdict": "none in full", "answer": "It is unknown."}, index=[4]),
)


def summary(**changes):
    return " ".join(for_terminal(replace(VERDICTS, **changes)).split())


def test_the_summary_leads_with_the_joint_test_and_counts_the_rest():
    text = summary()
    assert text.startswith("Does the paper hold? Strong evidence: - All five inpainting tables fit")
    for words in [
        "all 456 cells: the misfit is 700, where simulated papers have 400 to 1,000",
        "Table 2 fits at lambda2 = 1e-8, not at the 1e-4 of its caption.",
        "The test catches 2 of 3 wrong methods, 1 narrowly.",
        "Table 7 points to a slip",
        "the textbook's has a misfit of 90,000. We have not seen their code.",
        "FISTA's form changes none of the paper's 2 conclusions about it.",
        "On the cells that we tried, 2 of 3 wrong methods pass too",
        "No published number tests that the method is incremental",
        "3 of the paper's 6 statements on its experiments hold. 2 hold in part, and 1 fails.",
        "2 of 3 numerical checks",
        "its score, ISNR, says",
        "The Heron problem asks",
    ]:
        assert words in text
    assert "$" not in text and "\\" not in text


def test_the_order_of_the_joint_tests_does_not_matter():
    for seed in range(10):
        shuffled = joint().sample(frac=1, random_state=seed, ignore_index=True)
        assert summary(joint=shuffled) == summary()


def test_a_rejection_is_the_headline_too():
    text = summary(joint=joint(*["differs"] * 4))
    assert "Tables 1, 2, 8 and 9 do not fit" in text and "No one mask" in text
    assert "its caption" not in text and "a slip in" not in text


def test_neither_the_paper_nor_fista_is_blamed_for_a_setting_that_the_user_changed():
    text = summary(joint=joint(*["differs"] * 4, reason="start changed"))
    assert "does not use the settings that we recovered: start changed." in text
    assert "were fitted to these tables" not in text
    assert "FISTA, is not judged" in text and "textbook" not in text


def test_a_caption_that_passes_is_not_held_against_the_paper():
    text = summary(joint=joint("differs", "differs", "differs", captioned="agrees"))
    assert "9 fit" in text and "misfit is 1,400" in text and "its caption" not in text


@pytest.mark.parametrize(
    ("shared", "textbook", "tables", "fista"),
    [
        ("differs", "agrees", "All five", "fits the textbook FISTA. The shared momentum does not."),
        ("agrees", "agrees", "All five", "fits the textbook FISTA. The shared momentum fits too."),
        ("differs", "differs", "Tables 1, 2, 8 and 9 fit", "rejects both"),
        ("not comparable", "not comparable", "Tables 1, 2, 8 and 9 fit", "FISTA, is not judged"),
    ],
)
def test_a_slip_is_claimed_only_if_the_shared_momentum_alone_fits(shared, textbook, tables, fista):
    text = summary(joint=joint(shared, textbook))
    assert tables in text and fista in text and "a slip in" not in text


@pytest.mark.parametrize(
    ("textbook", "words"),
    [
        (["holds", "holds in part"], "changes 1 of the paper's 2 conclusions"),
        (["holds", "not comparable"], "that this run can judge (1 of 2)."),
        (["not comparable"] * 2, "cannot tell whether FISTA's form"),
    ],
)
def test_whether_the_form_matters_follows_the_statements(textbook, words):
    assert words in summary(statements=statements(*["holds"] * 3, textbook=textbook))


@pytest.mark.parametrize(
    ("reason", "advice"),
    [("not the paper's image", "make with-images"), ("iterations changed", "iterations changed")],
)
def test_a_run_without_the_joint_test_says_so_first(reason, advice):
    untested = joint(*["not comparable"] * 4, reason=reason)
    (heading, (point,)), *_ = headline(replace(VERDICTS, joint=untested)).items()
    assert heading == "Only the weak tests ran" and advice in point.support
    assert "Strong" not in summary(joint=untested)


def test_the_counts_of_cells_follow_their_verdicts():
    verdict = CELLS.output.map({"table4": "agrees", "table3": "differs", "table8": "differs"})
    cells = CELLS.assign(verdict=verdict.fillna("not comparable"), reason="why")
    text = summary(cells=cells)
    assert "90 of 162 numbers" in text and "Those that differ are in Table 8 (why)." in text
    assert "30 of 30 iteration counts" in text and "0 of 190 times" in text
    assert "Not judged: why (673)." in text

    text = summary(cells=CELLS.assign(verdict="not comparable", reason="why"))
    assert "None of the published numbers" in text and "3 to 6, are not judged" in text


def test_a_statement_that_is_not_judged_is_not_counted_against_the_paper():
    rows = statements("holds", "not comparable", "not comparable")
    assert "1 of the 1 statements that this run can judge holds." in summary(statements=rows)
    assert "can judge none of the paper's 2 statements" in summary(statements=rows[1:])


def panel_of(name, cell, quantity, **changes):
    """The pairing of an output in which one cell was changed, and no other differs."""
    cells = CELLS.assign(verdict="agrees")
    chosen = cells.output.str.startswith(name) & (cells.cell == cell) & (cells.quantity == quantity)
    cells.loc[chosen, list(changes)] = list(changes.values())
    return next(pairing.panel for pairing in pairings(cells, PUBLISHED) if name in pairing.name)


def bold(panel):
    marked = panel.bold_cells.stack()
    return list(panel.cells.stack()[marked])


def test_in_a_grid_our_value_stands_over_the_published_one():
    panel = panel_of("table1", "lambda2=0.005 lambda1=1.5", "isnr_db", ours=1.5, verdict="differs")
    rows = panel.cells[[r"$\lambda_2$", "From", "$1.5$"]].to_numpy().tolist()
    assert rows[8:10] == [["$0.005$", "ours", "1.5000"], ["", "paper", "15.4820"]]
    assert bold(panel) == ["1.5000"]


def test_by_size_our_value_stands_next_to_the_published_one():
    panel = panel_of("table6", "m=10 n=3", "iterations", ours=7, verdict="differs")
    assert list(panel.cells.iloc[7])[:4] == ["", "3", "7", "1379"]
    assert bold(panel) == ["7"]
    assert [heading for heading in panel.cells if "CPU time" in heading] == ["CPU time (s), ours"]


def test_the_figures_have_nine_pairs():
    panel = panel_of("figure", "image=lena method=fista", "isnr_db", ours=2, verdict="differs")
    assert len(panel.cells) == 9
    assert list(panel.cells.iloc[4])[2:] == ["FISTA", "2.0000", "18.1711"]
    assert bold(panel) == ["2.0000"]


def test_a_value_of_another_experiment_is_flagged():
    cells = CELLS.assign(verdict="not comparable", reason="not the paper's image", ours=None)
    cells.loc[cells.output == "table3", "reason"] = "tol changed"
    table1, _, table3, *_ = pairings(cells, PUBLISHED)
    assert "another image stands in" in table1.caption
    assert "Not judged: tol changed." in table3.caption


@pytest.mark.parametrize(
    ("output", "quantity", "drifts"),
    [("table4", "seconds", False), ("table4", "iterations", True), ("table3", "seconds", True)],
)
def test_the_drift_check_of_the_page_overlooks_only_measured_times(output, quantity, drifts):
    def page(cells):
        shown = [pair for pair in pairings(cells, PUBLISHED) if output in pair.name]
        return read_markdown(markdown_table(shown[0].caption, [shown[0].panel]))

    slower = CELLS.assign(ours=CELLS.ours.mask(CELLS.quantity == quantity, 100 * CELLS.ours))
    tolerances = Tolerances(decibels=0.005, relative=0.002, absolute=1e-6)
    assert any(document_drifts(page(CELLS), page(slower), tolerances)) == drifts
