"""Finding the header of a table whose headings may be anything, or absent.

To take a sample for headings, or headings for a sample, would go unnoticed. So a row that could be
either is refused.
"""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from ipgm.formats.tables.cells import DELIMITERS, TITLE_ROWS, Header, split
from ipgm.formats.tables.notation import is_number
from ipgm.formats.tables.text import lines_of

_NO_VALUE = re.compile(
    r"\?|<?na>?|n[/.]a\.?|[-+]?(nan|inf|infinity)|null|none|missing|unknown|#n/a|#\S+[!?]",
    re.IGNORECASE,
)
_LETTER = re.compile(r"(?!(?<=[\d.])[eE][-+]?\d)[^\W\d_]")  # other than an exponent's
_FIRST_HEADINGS = (0, *range(1800, 2200))  # of columns that pandas has numbered, or of years
_LONG_SERIES = 5  # so many numbers are hardly in equal steps by chance
# So much of each line is enough to show the delimiter.
_FIRST_CHARACTERS = 2000
_FIRST_CELLS = 20


class _Row(NamedTuple):
    first_line: int  # from 1
    last_line: int  # a heading in quotes may have line breaks
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def width(self) -> int:
        """Without the empty cells at the end."""
        return max(i for i, cell in enumerate(self.cells, 1) if cell)

    @property
    def numbers(self) -> list[str]:
        return list(filter(is_number, self.cells))

    @property
    def words(self) -> list[str]:
        return [c for c in self.cells if _LETTER.search(c) and not _NO_VALUE.fullmatch(c)]


def find_header(text: bytes, target: str | None) -> Header:
    """`target` is a heading that the user has named, if any."""
    lines = list(islice(lines_of(text), TITLE_ROWS))
    delimiter = max(DELIMITERS, key=lambda delimiter: _numbers_found(lines, delimiter))
    rows = _filled_rows(lines, delimiter)
    above, first_of_numbers = [], None
    for row in rows:
        if len(row.numbers) > 1 and not _has_headings(row):
            first_of_numbers = row
            break
        above.append(row)

    if header := _best_header(above, first_of_numbers, target):
        return Header(header.last_line, delimiter, header.cells)
    first = next((row for row in above if not _is_title(row)), first_of_numbers)
    if first is None:
        raise ValueError("it has no row of numbers")
    below = next((row for row in [*above, *rows] if row.first_line > first.last_line), None)
    if _numbers_are_headings(first, below, target):
        return Header(first.last_line, delimiter, first.cells)
    return Header(first.first_line - 1, delimiter, [""] * len(first.cells))


def _numbers_found(lines: list[str], delimiter: str) -> tuple[int, int]:
    """How many lines the delimiter splits into numbers alone, and how many numbers it gives."""
    rows = [split(line[:_FIRST_CHARACTERS], delimiter)[:_FIRST_CELLS] for line in lines]
    numeric = [[is_number(cell) for cell in cells if cell] for cells in rows if len(cells) > 1]
    return sum(map(all, numeric)), sum(map(sum, numeric))


def _filled_rows(lines: list[str], delimiter: str) -> Iterator[_Row]:
    done = 0
    while done < len(lines):
        reader = csv.reader(lines[done:], delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            cells, length = [cell.strip() for cell in next(reader)], reader.line_num
        except csv.Error:  # a title may have a stray quotation mark
            cells, length = split(lines[done][: csv.field_size_limit()], delimiter), 1
        if any(cells):
            yield _Row(done + 1, done + length, cells)
        done += length


def _best_header(above: list[_Row], sample: _Row | None, target: str | None) -> _Row | None:
    """The row of headings that is as wide as the samples, has no numbers, and is fullest."""

    def fits(row: _Row) -> bool:
        return sample is not None and row.width == sample.width

    candidates = []
    for row in above:
        if _is_comment(row):  # `numpy.savetxt` writes its header as one
            start = row.cells[0].removeprefix("#").strip()
            uncommented = row._replace(cells=[start] * bool(start) + row.cells[1:])
            if uncommented.filled and fits(uncommented):
                row = uncommented
            elif not fits(row):
                continue
        if row.width > 1 and (_has_headings(row) or (row.words and target in row.cells)):
            candidates.append(row)
    return max(candidates, key=lambda r: (fits(r), not r.numbers, len(r.filled)), default=None)


def _has_headings(row: _Row) -> bool:
    """One word among numbers is more likely a fault in a sample, unless as in `0,1,2,y`."""
    words, numbers = len(row.words), row.numbers
    if not numbers:
        return any(re.search(r"\w", cell) and not _NO_VALUE.fullmatch(cell) for cell in row.cells)
    is_numbered = (
        _counts_from(numbers) in _FIRST_HEADINGS
        or _is_series(numbers, shortest=3)
        or row.filled[:-1] == ["0"]  # a single feature
    )
    return words >= max(len(numbers), 2) or (words > 0 and is_numbered)


def _is_comment(row: _Row) -> bool:
    return row.cells[0].startswith("#") and not _NO_VALUE.fullmatch(row.cells[0])


def _is_title(row: _Row) -> bool:
    """A comment, or one cell with a word or a ruled line."""
    cell, *others = row.filled
    is_ruled = not (re.search(r"\w", cell) or _NO_VALUE.fullmatch(cell))
    return _is_comment(row) or (not others and (bool(row.words) or is_ruled))


def _numbers_are_headings(row: _Row, below: _Row | None, target: str | None) -> bool:
    """Whether the first row, which has numbers, heads the table. It is refused if in doubt."""
    if target in row.cells and len(set(row.filled)) == len(row.filled):
        return True
    if row.words:
        raise ValueError(
            f"row {row.first_line} has {row.words[0][:40]!r}, which is not a number. If the row "
            "holds headings, set target to the heading of the targets"
        )
    start = _counts_from(row.filled)
    has_index = not row.cells[0]
    sample = below.numbers if below else []
    has_decimals = [not re.fullmatch(r"\W?\d+", cell) for cell in sample]
    unlike_a_sample = len(has_decimals) > 2 and sum(has_decimals) > len(has_decimals) / 2
    if start == 0 and (has_index or unlike_a_sample):  # as pandas writes an array
        return True
    is_lone_series = _is_series(row.filled, _LONG_SERIES) and not _is_series(sample, _LONG_SERIES)
    if start in _FIRST_HEADINGS or (start == 1 and unlike_a_sample) or is_lone_series:
        raise ValueError(
            f"row {row.first_line} counts from {row.filled[0]} to {row.filled[-1]}, so it may hold "
            "headings. If it does, set target to the heading of the targets. If it is a sample, "
            "put a row of headings above it"
        )
    return False


def _counts_from(cells: list[str]) -> int | None:
    """The first of two or more whole numbers in a row, such as `0,1,2`, if that is all there is."""
    if len(cells) < 2 or not re.fullmatch(r"\d{1,4}", cells[0]):
        return None
    start = int(cells[0])
    return start if cells == [str(start + i) for i in range(len(cells))] else None


def _is_series(cells: list[str], shortest: int) -> bool:
    """Whether the cells go in equal steps, up to rounding, as the wavelengths of a spectrum do."""
    if len(cells) < shortest or not all(re.fullmatch(r"\d{1,9}(\.\d+)?", cell) for cell in cells):
        return False
    steps = np.diff(list(map(float, cells)))
    return bool(steps[0]) and np.allclose(steps, steps[0], rtol=0.05, atol=0)
