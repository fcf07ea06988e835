"""Captions and cells, written once for LaTeX, HTML, Markdown and matplotlib.

A text is plain words, with LaTeX formulas between dollar signs. `latex`, `html` and `markdown`
convert it. Pass anything that a user wrote, such as a file name, through `plain` first.
"""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from html import escape
from numbers import Integral, Real

from latex2mathml.converter import convert

from ipgm_paper.style.letters import GREEK, latex_words

DASH = "\N{EN DASH}"
METHODS = {"ipgm": "IPGM", "fista": "FISTA", "pgm": "PGM"}
FILLERS = {"haar": "Haar", "biharmonic": "Biharmonic", "dct": "Shifted DCT"}
_SYMBOLS = {"step_factor": "gamma"}

# Markdown acts on these signs even inside a formula: a bar, for one, ends the cell of a table.
_SIGNS_AS_COMMANDS = {r"\|": r"\Vert ", "|": r"\vert ", "<": r"\lt ", ">": r"\gt ", "*": r"\ast "}


def plain(text: str) -> str:
    """A user's text on one line, with its dollar signs kept from opening a formula."""
    return " ".join(text.split()).replace("$", r"\$")


def symbol(key: str) -> str:
    """A key of the config as a formula if it names a letter, as `a` and `lambda1` do.

    Any other key, such as an option of a user's method, stays text.
    """
    parts = re.fullmatch(r"([a-zA-Z]+)_?([0-9]?)", _SYMBOLS.get(key, key))
    if not parts or not (parts[1] in GREEK or len(parts[1]) == 1):
        return plain(key)
    letter = f"\\{parts[1]}" if parts[1] in GREEK else parts[1]
    return f"${letter}_{parts[2]}$" if parts[2] else f"${letter}$"


def number(value: float, digits: int = 6) -> str:
    """A formula for `value`, with a power of ten where zeros would be hard to count."""
    if not math.isfinite(value):
        return str(value)
    if value == 0 or 1e-3 <= abs(value) < 1e6:
        rounded = float(f"{value:.{digits}g}")
        return f"${rounded:.15g}$"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    factor = "" if float(mantissa) == 1 else rf"{float(mantissa):.15g} \times "
    return f"${factor}10^{{{int(exponent)}}}$"


def compact(value: float) -> str:
    """Such as `3.0e-4`. Unlike a formula, it is narrow, and can be set in bold."""
    return f"{value:.1e}".replace("e-0", "e-").replace("e+0", "e")


def setting(value: object, digits: int = 6) -> str:
    """A value from the config: a formula for a number, and text for anything else."""
    if not isinstance(value, Real) or isinstance(value, bool):
        return plain(str(value))
    if isinstance(value, Integral) and float(f"{int(value):g}") != value:
        return f"${value}$"  # such as a seed, which must not be rounded
    return number(float(value), digits)


def listed(items: Iterable[object]) -> str:
    """The items in a sentence, such as `1, 2 and 3`."""
    words = [str(item) for item in items]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"


def assignments(values: Mapping[str, object], digits: int = 6) -> str:
    """Settings as equations, such as `$a = 1$, $b = 1.8$, order = shuffled`."""
    equations = (f"{symbol(key)} = {setting(value, digits)}" for key, value in values.items())
    return ", ".join(re.sub(r"(?<!\\)\$ = \$", " = ", equation) for equation in equations)


def latex(text: str) -> str:
    """A text as LaTeX that needs no package. It warns of any character that its fonts lack."""
    return _converted(text, latex_words, _latex_formula)


def html(text: str) -> str:
    """A text as HTML, with its formulas in MathML."""
    return _converted(text, escape, mathml)


def markdown(text: str) -> str:
    """A text as Markdown, with its formulas between dollar signs."""
    return _converted(text, _markdown_words, _markdown_formula)


def mathml(formula: str, display: str = "inline") -> str:
    """A LaTeX formula, without its dollar signs, as MathML. `display` may also be "block"."""
    return convert(formula, display=display)


def words_and_formulas(text: str) -> list[str]:
    """The two take turns, words first, between the dollar signs that `plain` did not escape."""
    return [piece.replace(r"\$", "$") for piece in re.split(r"(?<!\\)\$", text)]


def _converted(text: str, words: Callable[[str], str], formula: Callable[[str], str]) -> str:
    pieces = words_and_formulas(text)
    return "".join(formula(piece) if i % 2 else words(piece) for i, piece in enumerate(pieces))


def _latex_formula(formula: str) -> str:
    return f"${{{formula}}}$" if "=" in formula else f"${formula}$"  # no line break at "="


def _markdown_words(words: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~#])", r"\\\1", words)


def _markdown_formula(formula: str) -> str:
    for sign, command in _SIGNS_AS_COMMANDS.items():
        formula = formula.replace(sign, command)
    return f"${formula.strip()}$"
