"""Reading a table of numbers as a spreadsheet saved it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ipgm.arrays import Array
from ipgm.formats.sites.header import first_header
from ipgm.formats.sites.headings import heading_key, is_coordinate
from ipgm.formats.sites.sheet import Sheet, check_length
from ipgm.formats.sites.text import read_sheets
from ipgm.formats.tables.cells import Header, read_chunks, records
from ipgm.formats.tables.wording import rows_named

_NAME_KEYS = ("name", "city", "town", "place")
_MOST_NAMES = 60  # more would bury a picture
_CLOSING_ROWS = 3  # so many last rows may sum up the table: a total, a mean and one more


@dataclass(frozen=True)
class Table:
    """A record is a row under the header that is not blank. Columns go by their `heading_key`."""

    rows: NDArray[np.int64]  # where each record stands in the file, from 1
    numbers: dict[str, Array]  # NaN for an empty cell
    headings: dict[str, str]  # of the columns of numbers, as the file spells them
    names: list[str]  # in a table small enough to label
    end_labels: dict[int, str]  # the other cells of the first and the last few records, by index
    ignored: list[str]  # the headings of the other columns that hold something
    notes: list[str]  # on what had to be guessed


def read_table(
    path: Path,
    known: Collection[str],
    choose: Callable[[list[str]], list[str]],
    *,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Table:
    """Read the names, and the columns of numbers that `choose` picks from the headings' keys.

    `known` has the keys, beside the coordinates, by which the header is recognised.
    """
    sheets, guessed_encoding = read_sheets(path, encoding)
    sheet, header = first_header(sheets, known)
    check_length(max(sheet.text.count(b"\n"), sheet.text.count(b"\r")))
    keys = [heading_key(heading) for heading in header.cells]
    numeric = {key: keys.index(key) for key in choose(keys)}
    if twice := [key for key in numeric if keys.count(key) > 1]:
        raise ValueError(f"row {header.row}: there are two columns {twice[0]}")
    _check_formulas(sheet, header, numeric)
    others = [i for i, key in enumerate(keys) if key not in numeric]
    name_columns = [keys.index(key) for key in _NAME_KEYS if key in keys and key not in numeric]

    blocks = []
    names: list[str] = []
    ignored: dict[int, str] = {}
    last_records: list[list[str]] = []
    for chunk in read_chunks(sheet.text, header, {i: key for key, i in numeric.items()}, decimal):
        blocks.append(np.array([chunk.rows, *chunk.numbers]))
        last_records = [*last_records, *chunk.records][-_CLOSING_ROWS:]
        for i in others:
            if i in name_columns[:1]:
                names = [*names, *map(str.strip, chunk.columns[i])][: _MOST_NAMES + 1]
            elif any(map(str.strip, chunk.columns[i])):
                ignored[i] = header.cells[i] or f"column {i + 1}"
    if not blocks:
        raise ValueError(f"there is nothing under the header in row {header.row}")
    row_numbers, *values = np.concatenate(blocks, axis=1)
    rows = row_numbers.astype(np.int64)

    _, first_record = next(records(sheet.text, header))
    ends = {0: first_record} | dict(enumerate(last_records, len(rows) - len(last_records)))
    if len(names) > _MOST_NAMES:
        names = []
    notes = _check_layout(sheet, rows, numeric)
    if len(sheets) > 1:
        notes.append(f"only the sheet {sheet.name!r} is read")
    if guessed_encoding and not "".join(names).isascii():
        notes.append("names read as Windows-1252; pass --encoding if they look wrong")
    return Table(
        rows=rows,
        numbers=dict(zip(numeric, values, strict=True)),
        headings={key: header.cells[i] for key, i in numeric.items()},
        names=names,
        end_labels={k: " ".join(cells[i] for i in others).strip() for k, cells in ends.items()},
        ignored=list(ignored.values()),
        notes=notes,
    )


def _check_formulas(sheet: Sheet, header: Header, numeric: dict[str, int]) -> None:
    """A formula with no saved value would pass for an empty cell."""
    for cell in sheet.uncalculated:
        if cell.rows.start > header.row and cell.columns.start in numeric.values():
            raise ValueError(
                f"cell {cell.name} has a formula with no saved value: "
                "recalculate the workbook in a spreadsheet program, and save it"
            )


def _check_layout(sheet: Sheet, rows: NDArray[np.int64], numeric: dict[str, int]) -> list[str]:
    """Notes on the numbers that count otherwise than a workbook shows them."""
    notes = []
    if (hidden := rows[np.isin(rows, sheet.hidden_rows)]).size:
        notes.append(f"hidden or filtered-out rows count like the others: {rows_named(hidden)}")
    for key, i in numeric.items():
        if any(i in columns for columns in sheet.hidden_columns):
            notes.append(f"the column {key} is hidden, but counts")

    repeated_places = []
    for cells in sheet.merged:
        first, stop = rows.searchsorted([cells.rows.start, cells.rows.stop])
        for key, i in numeric.items():
            if stop > first and i in cells.columns[1:]:
                raise ValueError(f"the merged cells {cells.name} run across into {key}: split them")
            if stop - first > 1 and i in cells.columns and is_coordinate(key):
                repeated_places.append(cells.name)
    if repeated_places:
        notes.append(f"merged coordinates, as in {repeated_places[0]}, count once for each row")
    return notes
