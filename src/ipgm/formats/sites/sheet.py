"""A table as text, with what a workbook knows about its cells beside their values."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ipgm.formats.tables.cells import TITLE_ROWS
from ipgm.formats.tables.text import lines_of

MAX_BYTES = 500_000_000
MAX_ROWS = 5_000_000


class Cells(NamedTuple):
    """One cell, or a rectangle of them. Rows count from 1 and columns from 0, as in a `Table`."""

    name: str  # such as C5 or C2:C5
    rows: range
    columns: range


@dataclass(frozen=True)
class Sheet:
    """A text file is one sheet, with no name and nothing but its text."""

    text: bytes = b""  # in UTF-8
    name: str = ""
    merged: list[Cells] = field(default_factory=list)
    uncalculated: list[Cells] = field(default_factory=list)  # formulas with no saved value
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)

    def lines(self) -> Iterator[str]:
        return lines_of(self.text)


def check_length(rows: int) -> None:
    if rows > MAX_ROWS + TITLE_ROWS:
        raise ValueError(f"the file is over the limit of {MAX_ROWS:,} rows")
