"""Numbers as a spreadsheet writes them: with a decimal point or comma, and grouped digits."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ipgm.arrays import Array

_OTHER = {".": ",", ",": "."}
_WORD = {".": "point", ",": "comma"}
_TIDY = str.maketrans("\u2212\u2013\xa0\u202f\u2009\u2019", "--   '")  # dashes, spaces, apostrophe
_FORM = {
    mark: re.compile(
        rf"""[-+]?
        ( (\d+ | [1-9]\d?\d? ([{other} ']\d\d\d)+) ([{mark}]\d*)?  # plain or grouped; decimals
        | [{mark}]\d+                                              # decimals alone
        ) ([eE][-+]?\d+)?""",
        re.VERBOSE,
    )
    for mark, other in _OTHER.items()
}


class NumberInDoubt(ValueError):
    """Naming the decimal mark settles it. The caller knows how a user does that."""


@dataclass(frozen=True)
class Notation:
    """One file's decimal mark. Unless `grouped`, a cell such as `1.234` beside `2,5` is refused."""

    mark: str
    grouped: bool

    @classmethod
    def of(
        cls, cells: Iterable[tuple[int, str, str]], delimiter: str, mark: str | None
    ) -> "Notation":
        """`mark` if given, or else that of the first cell that can be read in one way only.

        Each of `cells` is a row's number, a column's key and the text there.
        """
        if mark:
            return cls(mark, grouped=True)
        usual = "," if delimiter == ";" else "."
        doubtful = None
        for row, column, cell in cells:
            if "." in cell or "," in cell:
                cell = cell.strip().translate(_TIDY)
                marks = _marks(cell)
                if len(marks) == 1:
                    shows_groups = _OTHER[marks[0]] in cell
                    plain_csv = marks[0] == "." and delimiter == ","
                    return cls(marks[0], grouped=shows_groups or plain_csv)
                if marks and usual not in cell:
                    doubtful = doubtful or _ambiguous(row, column, cell)
        if doubtful:
            raise doubtful
        return cls(usual, grouped=False)

    def column(self, name: str, rows: Sequence[int], cells: Sequence[str]) -> Array:
        """The cells' values; NaN where one is empty."""
        # Plain numbers are converted all at once, and any others cell by cell.
        joined = "\0".join(cells)
        if _OTHER[self.mark] not in joined and "_" not in joined:  # float() takes 1_000
            with suppress(ValueError):
                values = np.array(list(map(float, joined.replace(",", ".").split("\0"))))
                if np.isfinite(values).all():
                    return values
        return np.array([self._number(r, name, cell) for r, cell in zip(rows, cells, strict=True)])

    def _number(self, row: int, column: str, cell: str) -> float:
        if not (cell := cell.strip().translate(_TIDY)):
            return math.nan
        marks = _marks(cell)
        other = _OTHER[self.mark]
        where = f"row {row}, column {column}: {cell[:40]!r}"
        if not marks:
            raise ValueError(f"{where} is not a number")
        if self.mark not in marks:
            raise ValueError(
                f"{where} has a decimal {_WORD[other]}, "
                f"but the file is read with a decimal {_WORD[self.mark]}"
            )
        if len(marks) == 2 and other in cell and not self.grouped:
            raise _ambiguous(row, column, cell)
        value = float(re.sub(f"[{other} ']", "", cell).replace(",", "."))
        if math.isinf(value):
            raise ValueError(f"{where} is too large")
        return value


def is_number(cell: str) -> bool:
    """With either decimal mark."""
    return bool(_marks(cell.translate(_TIDY)))


def _marks(cell: str) -> list[str]:
    """The decimal marks with which the cell is a number."""
    return [mark for mark, form in _FORM.items() if form.fullmatch(cell)]


def _ambiguous(row: int, column: str, cell: str) -> NumberInDoubt:
    return NumberInDoubt(f"row {row}, column {column}: {cell!r} may have decimals or thousands")
