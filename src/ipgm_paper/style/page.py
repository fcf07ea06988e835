"""The pages that every output must fit, and the room that a text takes on them.

All lengths are in TeX's points. The pages are those of LaTeX's `article` class, in one column and
in two. The room is estimated from the widths of its font, so that no job needs LaTeX.
"""

import re

from ipgm_paper.style.letters import is_settable
from ipgm_paper.style.text import words_and_formulas

INCH = 72.27
LINE_WIDTH = 345  # of `article`; across two columns there is more room
COLUMN_WIDTH = 229.5  # of `[twocolumn]`
PAGE_HEIGHT = 550  # on letter paper, which is shorter than A4
SMALLEST_TYPE = 6
NORMAL_TYPE = 10
CAPTION_LINE = 12


# Computer Modern's widths, in ems. Digits and the letters not listed are half an em wide.
_WIDTHS = {
    0.28: "ijl.,:;!'[]|",
    0.34: " -fI",
    0.39: "()rst",
    0.45: "cez",
    0.56: "bdhknpquvxyS",
    0.75: "wABCDEFGHKLNOPQRTUVXYZ",
    0.83: "m%&#@+=<>_",
    1.0: "MW",
}
_EMS = {character: ems for ems, characters in _WIDTHS.items() for character in characters}
_UNKNOWN_EMS = 4.5  # a character that LaTeX lacks is printed as its code
_SMALL_TYPE_WIDENING = 1.0625  # the font is cut wider for 8 points than for 10
_OPERATOR = re.compile(r"[=<>+]|\\(?:times|[lg]eq?|to)\b")


def text_width(text: str, size: float) -> float:
    """The width of a text with ``$mathematics$`` on one line, in type of `size` points."""
    ems = sum(
        _formula_ems(piece) if i % 2 else _words_ems(piece)
        for i, piece in enumerate(words_and_formulas(text))
    )
    return ems * size * (_SMALL_TYPE_WIDENING if size < NORMAL_TYPE else 1)


def word_widths(text: str, size: float) -> list[float]:
    """The width of each word. A formula counts as one word."""
    return [text_width(word, size) for word in re.findall(r"(?:\\\$|\$[^$]*\$|\S)+", text)]


def line_count(text: str, size: float, width: float) -> int:
    """How many lines of this `width` the text fills."""
    lines, filled = 1, 0.0
    for word in word_widths(text, size):
        if filled and filled + word > width:
            lines, filled = lines + 1, 0.0
        filled += word + text_width(" ", size)
    return lines


def caption_height(caption: str, width: float) -> float:
    """With its number, and the space that sets it off."""
    lines = line_count(f"Figure 10: {caption}", NORMAL_TYPE, width)
    return CAPTION_LINE * (lines + 1)


def _words_ems(words: str) -> float:
    return sum(_character_ems(character) for character in words)


def _character_ems(character: str) -> float:
    if character.isascii():
        return _EMS.get(character, 0.5)
    return 0.65 if is_settable(character) else _UNKNOWN_EMS


def _formula_ems(formula: str) -> float:
    space_around_operators = 0.55 * len(_OPERATOR.findall(formula))
    signs = re.sub(r"\\[a-zA-Z]+", "b", formula).replace("-", "+")  # a minus is as wide as a plus
    return _words_ems(re.sub(r"[\\{}^_ ]", "", signs)) + space_around_operators
