"""Matplotlib's settings: the project's style sheet, and a user's on top of it."""

import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import BufferingHandler
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import matplotlib
import matplotlib.style

from ipgm_paper.style.letters import character_name
from ipgm_paper.style.notices import warn

_OWN_SHEET = Path(__file__).with_name("figures.mplstyle")
_WIDTHS = (2, 20)  # inches; a number outside is likely to be in another unit
# The scripts lay the figures out at an exact width, and their texts are written for mathtext.
_FIXED = {
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "savefig.bbox": None,
    "text.parse_math": True,
    "text.usetex": False,
}
# Matplotlib has one wording for plain text, and one for text with a formula.
_MISSING_GLYPH = re.compile(r"Glyph (\d+) .*missing from|not have a glyph for .*\[U\+(\w+)\]")


def apply_style(usual_width: float, sheet: str = "", width: float | None = None) -> None:
    """Set all of Matplotlib's settings, whatever the user's matplotlibrc says.

    `sheet` is the text of a user's style file. A figure's width in inches is `width`, or else that
    of the sheet's ``figure.figsize``, or else `usual_width`.
    """
    theirs = read_sheet(sheet) if sheet else {}
    if theirs.get("text.usetex"):
        warn("style.mplstyle: text.usetex is ignored. For LaTeX's look, set mathtext.fontset: cm.")
    if width is None:
        width = theirs.get("figure.figsize", [usual_width])[0]
    if not _WIDTHS[0] <= width <= _WIDTHS[1]:
        raise SystemExit(
            f"Bad config: style: a figure's width must be {_WIDTHS[0]} to {_WIDTHS[1]} inches, "
            f"not {width:g}"
        )
    size = {"figure.figsize": (width, width)}
    matplotlib.style.use(["default", _OWN_SHEET, theirs, _FIXED | size])


def read_sheet(sheet: str) -> dict[str, Any]:
    """The settings in the text of a style file. Stops at a line that Matplotlib would skip."""
    with TemporaryDirectory() as folder, _complaints() as complaints:
        path = Path(folder, "sheet")
        path.write_text(sheet.removeprefix("\N{BYTE ORDER MARK}"), "utf-8")
        settings = matplotlib.rc_params_from_file(path, use_default_template=False)
    for complaint in complaints:
        if not complaint.startswith("Duplicate key"):  # the later line counts, as users expect
            cause = re.sub(r" in file .*?, line", " in line", complaint.strip().splitlines()[0])
            raise SystemExit(f"Bad config: style.mplstyle: {cause}")
    return {str(key): value for key, value in settings.items()}


@contextmanager
def passing_on_complaints() -> Iterator[None]:
    """Warn the user of what goes wrong in drawing, such as a missing font or character."""
    with _complaints() as complaints:
        yield
    for complaint in dict.fromkeys(complaints):
        if glyph := _MISSING_GLYPH.search(complaint):
            character = chr(int(glyph[1]) if glyph[1] else int(glyph[2], 16))
            warn(
                f"The figure's fonts lack {character_name(character)}, so a box is drawn in its "
                "place. Name a font that has it under font.family in style.mplstyle."
            )
        else:
            warn(f"Matplotlib: {complaint}")


@contextmanager
def _complaints() -> Iterator[list[str]]:
    """What Matplotlib logs or warns its users of. The list is filled when the block ends."""
    complaints: list[str] = []
    logger, handler = logging.getLogger("matplotlib"), BufferingHandler(capacity=10**6)
    handler.setLevel(logging.WARNING)
    logger.addHandler(handler)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            yield complaints
    finally:
        logger.removeHandler(handler)
    complaints += [record.getMessage() for record in handler.buffer]
    complaints += [str(each.message) for each in caught if each.category is UserWarning]
