"""The verdict in a few sentences. It opens the page and the PDF, and ends a run in the terminal.

The sentences are texts with `$mathematics$`, as `style.text` converts them.
"""

import re
import textwrap
from typing import NamedTuple

import pandas as pd

from ipgm_paper.documents.verdicts import Verdicts
from ipgm_paper.style.text import listed, number
from ipgm_paper.verdict.cells import AGREES, DIFFERS, NOT_COMPARABLE, output_name
from ipgm_paper.verdict.comparable import STAND_IN
from ipgm_paper.verdict.joint_tables import shown_misfit
from ipgm_paper.verdict.judge import FAILS, HOLDS, PARTLY
from ipgm_paper.verdict.sensitivity import CAUGHT, NOT_CAUGHT

TITLE = "Does the paper hold?"
GLOSSARY = (
    "The paper tries its method, IPGM, on two problems. Inpainting fills in the pixels that a mask "
    "hides; its score, ISNR, says by how many decibels the error fell. The Heron problem asks for "
    "the point nearest in sum to some balls, among those that best fit some linear equations."
)
_CLEAR_REJECTION = 2  # a misfit of this many times the greatest that the test allows
_TERMINAL_WIDTH = 100


class Point(NamedTuple):
    claim: str  # shown in bold
    support: str


def headline(verdicts: Verdicts) -> dict[str, list[Point]]:
    """The points of the verdict under their headings, with the strongest evidence first."""
    if verdicts.four_tables.verdict == NOT_COMPARABLE:
        first = {"Only the weak tests ran": [_why_no_joint_test(verdicts.four_tables.reason)]}
    else:
        first = {"Strong evidence": [_inpainting_tables(verdicts), _fista(verdicts)]}
    return first | {
        "Weak evidence": [_cell_by_cell(verdicts), _heron(verdicts), _INCREMENTAL],
        "Statements and theory": [_statements(verdicts.statements), _theory(verdicts.theory)],
    }


def for_terminal(verdicts: Verdicts) -> str:
    """The title, the headline and the glossary, as wrapped plain text."""
    lines = [TITLE]
    for heading, points in headline(verdicts).items():
        lines.append(f"{heading}:")
        for claim, support in points:
            text = _without_markup(f"- {claim} {support}")
            lines += textwrap.wrap(
                text, _TERMINAL_WIDTH, subsequent_indent="  ", break_on_hyphens=False
            )
    lines += textwrap.wrap(GLOSSARY, _TERMINAL_WIDTH)
    return "\n".join(lines) + "\n"


def _without_markup(text: str) -> str:
    r"""Turn the likes of `$\lambda_2 = 10^{-8}$` into `lambda2 = 1e-8`."""
    text = re.sub(r"10\^\{(.*?)\}", r"1e\1", text)
    return re.sub(r"\\lambda_", "lambda", text).replace("$", "")


def _why_no_joint_test(reason: str) -> Point:
    if reason != STAND_IN:
        return Point(
            "The sharp test of the inpainting tables needs the paper's own settings.",
            f"This run has others: {reason}. The default config has the paper's.",
        )
    return Point(
        "The sharp test of the inpainting tables needs the paper's own images.",
        "They have no open licence, so others stood in. To get the rest, run 'make with-images', "
        "which downloads them, or set paper_images in the config to a folder with your copies.",
    )


def _inpainting_tables(verdicts: Verdicts) -> Point:
    """The most tables that fit together. If none do, the four that need no form of FISTA."""
    captioned, four = verdicts.as_captioned, verdicts.four_tables
    tests = [verdicts.five_tables, verdicts.with_textbook, captioned, four]
    test = next((test for test in tests if test.verdict == AGREES), four)
    tables = f"Tables {listed(test.tables.split())}"
    if test.verdict != AGREES:
        claim, finding = f"{tables} do not fit", "No one mask explains"
    elif pd.isna(test.momentum):
        claim, finding = f"{tables} fit", "One unknown mask explains"
    else:
        claim, finding = "All five inpainting tables fit", "One unknown mask explains"
    sentences = [
        f"{finding} all {test.cells:.0f} cells: the misfit is {shown_misfit(test.misfit)}, where "
        f"simulated papers have {shown_misfit(test.own_low)} to {shown_misfit(test.own_high)}."
    ]
    if test.verdict == AGREES and captioned.verdict == DIFFERS:
        sentences.append(
            rf"Table 2 fits at $\lambda_2$ = {number(test.table2_lambda2)}, not at the "
            f"{number(captioned.table2_lambda2)} of its caption."
        )
    caught, tried = _caught(verdicts.sensitivity, "inpainting")
    if tried:
        wrong = verdicts.sensitivity[verdicts.sensitivity.verdict == CAUGHT]
        narrow = (wrong.misfit < _CLEAR_REJECTION * wrong.own_high).sum()
        sentences.append(
            f"The test catches {caught} of {tried} wrong methods"
            + (f", {narrow} narrowly." if narrow else ".")
        )
    if pd.isna(test.reason):
        sentences.append("The settings that the paper omits were fitted to these tables.")
    else:
        sentences.append(f"This run does not use the settings that we recovered: {test.reason}.")
    return Point(f"{claim} our method to their last printed digit.", " ".join(sentences))


def _fista(verdicts: Verdicts) -> Point:
    shared, textbook = verdicts.five_tables, verdicts.with_textbook
    if textbook.verdict == AGREES:
        also = "fits too" if shared.verdict == AGREES else "does not"
        return Point("Table 7 fits the textbook FISTA.", f"The shared momentum {also}.")
    if shared.verdict == AGREES:
        return Point(
            "Table 7 points to a slip in the authors' FISTA.",
            "It fits a momentum that advances at every colour channel's step; the textbook's has a "
            f"misfit of {shown_misfit(textbook.misfit)}. We have not seen their code. "
            + whether_the_form_matters(verdicts.statements),
        )
    unjudged = "Table 7, of the rival FISTA, is not judged."
    if shared.verdict == NOT_COMPARABLE:
        return Point(unjudged, f"Reason: {shared.reason}.")
    if verdicts.four_tables.verdict == DIFFERS:
        weight = rf"Table 2 at $\lambda_2$ = {number(shared.table2_lambda2)}"
        return Point(unjudged, f"It is tested with the other four, which fail alone with {weight}.")
    return Point(
        "Table 7, of the rival FISTA, does not fit.",
        "The same test rejects both the textbook momentum and the shared one.",
    )


def whether_the_form_matters(statements: pd.DataFrame) -> str:
    """One sentence on the paper's statements about FISTA, each judged under both its forms."""
    on_fista = statements.dropna(subset="textbook_verdict")
    judged = on_fista[(on_fista[["verdict", "textbook_verdict"]] != NOT_COMPARABLE).all(axis=1)]
    changed = (judged.verdict != judged.textbook_verdict).sum()
    if judged.empty:
        return "This run cannot tell whether FISTA's form changes a conclusion."
    which = f"the paper's {len(on_fista)} conclusions about it"
    if len(judged) < len(on_fista):
        share = f"{len(judged)} of {len(on_fista)}"
        which = f"the conclusions about it that this run can judge ({share})"
    return f"FISTA's form changes {changed or 'none'} of {which}."


def _cell_by_cell(verdicts: Verdicts) -> Point:
    cells = verdicts.cells
    direct = cells[cells.comparison == "direct"]
    agreeing, judged = _agreeing(direct)
    differing = direct[direct.verdict == DIFFERS]
    reasons = cells.reason[cells.verdict == NOT_COMPARABLE].value_counts()

    sentences = []
    if judged:
        claim = f"Taken one by one, {agreeing} of {judged} numbers lie near the published ones."
        sentences.append("The tolerances are wide, to allow for other random draws.")
    else:
        claim = "None of the published numbers can be compared directly with this run."
    if len(differing):
        outputs = listed(differing.output.map(output_name).unique())
        changes = listed(differing.reason.dropna().unique())
        sentences.append(f"Those that differ are in {outputs}{f' ({changes})' if changes else ''}.")
    if len(reasons):
        counted = ", ".join(f"{reason} ({count})" for reason, count in reasons.items())
        sentences.append(f"Not judged: {counted}.")
    return Point(claim, " ".join(sentences))


def _heron(verdicts: Verdicts) -> Point:
    cells = verdicts.cells
    counts_agreeing, counts = _agreeing(cells[cells.quantity == "iterations"])
    times_agreeing, times = _agreeing(cells[cells.comparison == "fitted"])
    caught, tried = _caught(verdicts.sensitivity, "Heron")

    sentences = []
    if counts:
        sentences.append(f"{counts_agreeing} of {counts} iteration counts lie near ours.")
    if times:
        sentences.append(
            f"{times_agreeing} of {times} times follow our counts, after we fit a scale."
        )
    if not sentences:
        return Point("The Heron tables, 3 to 6, are not judged.", "This run has other settings.")
    if tried:
        sentences.append(
            f"On the cells that we tried, {tried - caught} of {tried} wrong methods pass too."
        )
    return Point("The Heron tables, 3 to 6, allow only a rough test.", " ".join(sentences))


_INCREMENTAL = Point(
    "No published number tests that the method is incremental,",
    "that is, that it takes its terms in turn. Only our own tests do.",
)


def _statements(statements: pd.DataFrame) -> Point:
    holding, partly, failing = ((statements.verdict == v).sum() for v in (HOLDS, PARTLY, FAILS))
    judged, total = holding + partly + failing, len(statements)
    if not judged:
        return Point(
            f"This run can judge none of the paper's {total} statements.",
            "They speak of other settings than this run's.",
        )
    support = f"{partly} {_verb('hold', partly)} in part, and {failing} {_verb('fail', failing)}."
    if judged == total:
        which = f"the paper's {total} statements on its experiments"
    else:
        which = f"the {judged} statements that this run can judge"
        support += f" The paper makes {total} statements on its experiments in all."
    return Point(f"{holding} of {which} {_verb('hold', holding)}.", support)


def _verb(verb: str, count: int) -> str:
    return f"{verb}s" if count == 1 else verb


def _theory(checks: pd.DataFrame) -> Point:
    passing = (checks.verdict == "passes").sum()
    return Point(
        f"{passing} of {len(checks)} numerical checks of its theory come out as expected.",
        "The proof has one gap and some slips, which can be mended.",
    )


def _agreeing(cells: pd.DataFrame) -> tuple[int, int]:
    """How many of the cells agree, and how many were judged."""
    return (cells.verdict == AGREES).sum(), (cells.verdict != NOT_COMPARABLE).sum()


def _caught(sensitivity: pd.DataFrame, problem: str) -> tuple[int, int]:
    """How many wrong methods for a problem were caught, and how many were judged."""
    verdict = sensitivity.verdict[sensitivity.problem == problem]
    return (verdict == CAUGHT).sum(), verdict.isin([CAUGHT, NOT_CAUGHT]).sum()
