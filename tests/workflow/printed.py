"""What a reader finds on the pages of a PDF file, as Poppler reads it."""

import re
import subprocess
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree

CLASSES = ["onecolumn", "twocolumn"]
_ZOOM = 3  # the most that pdftohtml allows; it rounds a length to a whole number after that


class Run(NamedTuple):
    """A stretch of text in one font. Lengths are in points."""

    text: str
    size: float
    page: int
    left: float
    top: float
    right: float
    bottom: float


def runs(pdf):
    command = ["pdftohtml", "-xml", "-i", "-stdout", "-q", "-zoom", str(_ZOOM), str(pdf)]
    xml = subprocess.run(command, capture_output=True, check=True).stdout.decode(errors="replace")
    root = ElementTree.fromstring(re.sub(r"[\x00-\x08\x0b-\x1f]", "", xml))
    sizes = {font.get("id"): int(font.get("size")) / _ZOOM for font in root.iter("fontspec")}
    found = []
    for number, page in enumerate(root.iter("page"), 1):
        for run in page.iter("text"):
            left, top, width, height = (
                int(run.get(key)) / _ZOOM for key in ("left", "top", "width", "height")
            )
            text, size = "".join(run.itertext()), sizes[run.get("font")]
            found.append(Run(text, size, number, left, top, left + width, top + height))
    return found


def text_of(pdf):
    return " ".join(run.text for run in runs(pdf))


def too_small(pdf):
    """Words and numbers under 6 points. An index or an exponent may have 70% of that size."""
    is_word = re.compile(r"[A-Za-z]{3}|\d\.\d\d|\d{3}").search
    return [run for run in runs(pdf) if run.size < (6 if is_word(run.text) else 4.2)]


def overprinted(pdf):
    """The pairs of texts that lie on each other. A box may overlap by the space around its text."""
    return [
        (one.text, other.text)
        for one, other in combinations(runs(pdf), 2)
        if min(one.right, other.right) - max(one.left, other.left) > 2
        and min(one.bottom, other.bottom) - max(one.top, other.top)
        > 0.6 * max(one.size, other.size)
    ]


def page_width(pdf):
    """In inches."""
    shown = subprocess.run(["pdfinfo", str(pdf)], capture_output=True, text=True, check=True).stdout
    return float(re.search(r"Page size: +(\S+)", shown)[1]) / 72


def misfits(log):
    """LaTeX's complaints of what runs into a margin or off the page."""
    return re.findall(r".*(?:Overfull|too large).*", log)
