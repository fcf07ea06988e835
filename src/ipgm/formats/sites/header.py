"""Finding a table's header, and with it the delimiter, under any title."""

import csv
import re
from collections.abc import Collection, Iterator
from itertools import islice

from ipgm.formats.sites.headings import GEOGRAPHIC, heading_key, is_coordinate
from ipgm.formats.sites.sheet import Sheet
from ipgm.formats.tables.cells import DELIMITERS, TITLE_ROWS, Header, split
from ipgm.formats.tables.notation import is_number

_FIRST_AXES = {"x", "x1", *GEOGRAPHIC}
_MAY_NAME_AN_AXIS = re.compile("x|lat|lon|lng", re.IGNORECASE)


class _NoHeader(ValueError):
    """Another sheet may have one."""


def first_header(sheets: list[Sheet], known: Collection[str]) -> tuple[Sheet, Header]:
    """The first sheet that has a header, and that header.

    A header is told from a title by its coordinates and its other `known` keys.
    """
    refusals = []
    for sheet in sheets:
        try:
            return sheet, _find_header(sheet, known)
        except _NoHeader as refusal:
            refusals.append(refusal)
    raise refusals[0] if refusals else ValueError("the workbook is empty")


def _find_header(sheet: Sheet, known: Collection[str]) -> Header:
    """The row and the delimiter that give the most known headings."""
    longest = csv.field_size_limit()
    lines = [line[:longest] for line in islice(sheet.lines(), TITLE_ROWS)]
    filled = {row: line for row, line in enumerate(lines, 1) if line.strip()}
    if not filled:
        raise ValueError("the file is empty")

    header = max(_candidates(lines, known), key=lambda h: _count_known(h, known), default=None)
    row = header.row if header else min(filled)
    if len(filled[row]) == longest:
        raise _NoHeader(f"row {row} is over the limit of {longest:,} characters for a header")
    if header is None:
        raise _NoHeader(
            "no row has the headings x,y or x1,x2,... or latitude,longitude; "
            f"row {row} is {filled[row].strip()[:60]!r}"
        )
    for above, line in enumerate(lines[: row - 1], 1):
        if sum(map(is_number, split(line, header.delimiter))) > 1:
            raise ValueError(f"row {above} holds numbers, but the header is below it, in row {row}")
    return header


def _candidates(lines: list[str], known: Collection[str]) -> Iterator[Header]:
    """Each way to split a line so that one of its cells names a first coordinate."""
    for row, line in enumerate(lines, 1):
        if not _MAY_NAME_AN_AXIS.search(line):  # which spares splitting long rows of numbers
            continue
        for delimiter in DELIMITERS:
            cells = split(line, delimiter)
            keys = set(map(heading_key, cells)) - {""}
            if not keys & _FIRST_AXES:
                continue
            if delimiter == " ":
                below = split(next(filter(str.strip, lines[row:]), ""), " ")
                if cells[0] == "#" and len(cells) == len(below) + 1:  # as `numpy.savetxt` writes
                    cells = cells[1:]
                if not (all(_is_known(key, known) for key in keys) or _heads(cells, below)):
                    continue  # a title in words
            yield Header(row, delimiter, cells)


def _heads(words: list[str], below: list[str]) -> bool:
    """Whether each word has a cell below it, and each coordinate among them a number."""
    if len(words) != len(below) or set("".join(words)) & set(DELIMITERS.strip(" ")):
        return False
    pairs = zip(map(heading_key, words), below, strict=True)
    return all(is_number(cell) for key, cell in pairs if is_coordinate(key))


def _count_known(header: Header, known: Collection[str]) -> int:
    return sum(_is_known(key, known) for key in set(map(heading_key, header.cells)))


def _is_known(key: str, known: Collection[str]) -> bool:
    return key in known or key == "name" or is_coordinate(key)
