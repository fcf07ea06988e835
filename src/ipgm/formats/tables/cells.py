"""The cells under a header, and the numbers in them.

A record is a row under the header that is not blank. Texts are in UTF-8.
"""

import csv
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ipgm.arrays import Array
from ipgm.formats.tables.notation import Notation
from ipgm.formats.tables.text import lines_of

DELIMITERS = ",;\t| "
TITLE_ROWS = 200  # the header must be among so many first rows
_BLANK = ("", "```")  # a table that was copied out of Markdown ends in its fence
_CHUNK_ROWS = 256  # Python objects at a time; more would keep the garbage collector busy


class Header(NamedTuple):
    """The records start under `row`. In a table without headings, all `cells` are empty."""

    row: int
    delimiter: str
    cells: list[str]


class Chunk(NamedTuple):
    """Some records that follow one another."""

    rows: tuple[int, ...]  # where each stands in the file, from 1
    records: tuple[list[str], ...]
    columns: list[tuple[str, ...]]  # the same cells, by column
    numbers: list[Array]  # of each numeric column; NaN for an empty cell


def read_chunks(
    text: bytes, header: Header, numeric: dict[int, str], decimal: str | None
) -> Iterator[Chunk]:
    """`numeric` names the columns of numbers, by index. The `decimal` mark is detected if None."""
    number_cells = (
        (row, name, cells[i])
        for row, cells in records(text, header)
        if "." in (joined := "".join(cells)) or "," in joined  # no other record shows the mark
        for i, name in numeric.items()
    )
    notation = Notation.of(number_cells, header.delimiter, decimal)
    remaining = records(text, header)
    while chunk := list(islice(remaining, _CHUNK_ROWS)):
        rows, cells = zip(*chunk, strict=True)
        columns = list(zip(*cells, strict=True))
        numbers = [notation.column(name, rows, columns[i]) for i, name in numeric.items()]
        yield Chunk(rows, cells, columns, numbers)


def records(text: bytes, header: Header) -> Iterator[tuple[int, list[str]]]:
    """Each record's row number, and as many cells as the header has."""
    body = islice(lines_of(text), header.row, None)
    reader = csv.reader(body, delimiter=header.delimiter, skipinitialspace=True, strict=True)
    width = len(header.cells)
    first = "the header" if any(header.cells) else "the first row"
    row = header.row
    try:
        for row, cells in enumerate(reader, header.row + 1):
            if len(cells) != width:
                if "".join(cells[width:]).strip():
                    raise ValueError(
                        f"row {row} has {len(cells)} cells, but {first} has {width}; "
                        f"a cell with {header.delimiter!r} in it needs quotes"
                    )
                cells = (cells + [""] * width)[:width]
            if "".join(cells).strip() not in _BLANK:
                yield row, cells
    except csv.Error as error:
        cause = f"a stray quotation mark ({error})"
        if "field limit" in str(error):
            cause = f"a cell of over {csv.field_size_limit():,} characters, or an unclosed quote"
        raise ValueError(f"row {row + 1} has {cause}") from None


def split(line: str, delimiter: str) -> list[str]:
    """The cells of a line, without the empty ones at its end."""
    reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
    cells = [cell.strip() for cell in next(reader)]
    while cells and not cells[-1]:
        cells.pop()
    return cells
