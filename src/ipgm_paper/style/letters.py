"""Characters as LaTeX that needs no package."""

import re
import unicodedata

from ipgm_paper.style.notices import warn

# The Greek letters that LaTeX has commands for, and those that it takes from the Latin alphabet.
_GREEK_NAMES = """
    alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma
    sigma tau upsilon varphi chi psi omega epsilon vartheta phi varpi varrho
    Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
"""
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρςστυφχψωϵϑϕϖϱΓΔΘΛΞΠΣΥΦΨΩ", strict=True))
_GREEK_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))  # noqa: RUF001

# What LaTeX has only in formulas.
_SIGNS = {letter: f"\\{name}" for name, letter in GREEK.items()} | {
    "\N{MICRO SIGN}": r"\mu",
    "\N{SCRIPT SMALL L}": r"\ell",
    "\N{NABLA}": r"\nabla",
    "\N{PARTIAL DIFFERENTIAL}": r"\partial",
    "\N{INFINITY}": r"\infty",
    "\N{MINUS SIGN}": "-",
    "\N{PLUS-MINUS SIGN}": r"\pm",
    "\N{MULTIPLICATION SIGN}": r"\times",
    "\N{MIDDLE DOT}": r"\cdot",
    "\N{LESS-THAN OR EQUAL TO}": r"\leq",
    "\N{GREATER-THAN OR EQUAL TO}": r"\geq",
    "\N{ALMOST EQUAL TO}": r"\approx",
    "\N{RIGHTWARDS ARROW}": r"\to",
    "\N{DEGREE SIGN}": r"^\circ",
    "\N{DAGGER}": r"\dagger",
    "\N{DOUBLE DAGGER}": r"\ddagger",
}
_SIGNS |= {raised: f"^{sign}" for raised, sign in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True)}
_SIGNS |= {lowered: f"_{digit}" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")}

_ESCAPES = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}",
    "[": "{[}",  # after a line break these two would be read as its arguments
    "*": "{*}",
    "\N{EN DASH}": "--",
    "\N{EM DASH}": "---",
    "\N{LEFT SINGLE QUOTATION MARK}": "{`}",
    "\N{RIGHT SINGLE QUOTATION MARK}": "{'}",
    "\N{LEFT DOUBLE QUOTATION MARK}": "{``}",
    "\N{RIGHT DOUBLE QUOTATION MARK}": "{''}",
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
}
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": "`",
    "\N{COMBINING ACUTE ACCENT}": "'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "^",
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING MACRON}": "=",
    "\N{COMBINING BREVE}": "u",
    "\N{COMBINING DOT ABOVE}": ".",
    "\N{COMBINING DIAERESIS}": '"',
    "\N{COMBINING RING ABOVE}": "r",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": "H",
    "\N{COMBINING CARON}": "v",
    "\N{COMBINING CEDILLA}": "c",
}


def latex_words(words: str) -> str:
    """Plain words as LaTeX. A character that its fonts lack becomes `[U+XXXX]`, with a warning."""
    # LaTeX would join two hyphens into a dash, so an empty group goes between them.
    pieces = re.split(r"(?<=-)(?=-)", unicodedata.normalize("NFC", words))
    return "{}".join("".join(map(_latex_character, piece)) for piece in pieces)


def character_name(character: str) -> str:
    """For a message, such as `U+03BB (GREEK SMALL LETTER LAMDA)`."""
    return f"U+{ord(character):04X} ({unicodedata.name(character, 'no name')})"


def is_settable(character: str) -> bool:
    """Whether LaTeX's own fonts have the character."""
    return _command_for(character) is not None


def _latex_character(character: str) -> str:
    if command := _command_for(character):
        return command
    warn(f"LaTeX cannot set {character_name(character)}, so its code is printed in its place.")
    return f"{{[}}U+{ord(character):04X}]"


def _command_for(character: str) -> str | None:
    character = _GREEK_LIKE_LATIN.get(character, character)
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character in _SIGNS:
        return rf"\ensuremath{{{_SIGNS[character]}}}"
    if character.isascii():
        return character if character.isprintable() or character.isspace() else None
    base, *accents = list(unicodedata.normalize("NFD", character))
    if base.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS and is_settable(base):
        return f"\\{_ACCENTS[accents[0]]}{{{_command_for(base)}}}"
    return None
