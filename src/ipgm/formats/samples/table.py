"""A table with a sample in each row."""

import numpy as np

from ipgm.arrays import Array
from ipgm.formats.samples.header import find_header
from ipgm.formats.tables.cells import read_chunks
from ipgm.formats.tables.wording import listed

_FEWEST_SUMMED = 4  # fewer rows of small whole numbers may add up to the next by chance


def read_table(text: bytes, target: str | None, decimal: str | None) -> tuple[Array, Array]:
    """The features and the targets."""
    header = find_header(text, target)
    headings = [" ".join(cell.split()) for cell in header.cells]
    # Columns before the first heading are the index that pandas and R write.
    first = next((i for i, heading in enumerate(headings) if heading), 0)
    names = {i: headings[i] or str(i + 1) for i in range(first, len(headings))}
    chunks = read_chunks(text, header, names, decimal)
    blocks = [np.array([chunk.rows, *chunk.numbers]).T for chunk in chunks]
    if not blocks:
        raise ValueError("it needs at least one sample, but has nothing under its headings")
    table = np.concatenate(blocks)
    rows, table = table[:, 0].astype(int), table[:, 1:]

    # A delimiter at the end of each row makes a column with neither a heading nor a value.
    is_used = ~np.isnan(table).all(axis=0) | [bool(headings[i]) for i in names]
    columns = [i for i, used in zip(names, is_used, strict=True) if used]
    table = table[:, is_used]
    if len(columns) < 2:
        raise ValueError("it has one column, but needs a sample with a feature and a target")
    if (empty := np.isnan(table)).any():
        row, column = np.unravel_index(empty.argmax(), empty.shape)
        cause = f"row {rows[row]} has no value in column {names[columns[column]]}"
        is_cut = row == len(rows) - 1 and empty[row, -1] and not text.endswith((b"\n", b"\r"))
        raise ValueError(f"{cause}; the file ends there, so it may be cut off" if is_cut else cause)
    if _ends_in_a_total(table):
        raise ValueError(
            f"row {rows[-1]} is the total of the rows above it: remove it, "
            "or move it up if it is a sample"
        )
    index = -1 if target is None else _index_of(target, [headings[i] for i in columns])
    return np.delete(table, index, axis=1), table[:, index].copy()


def _ends_in_a_total(table: Array) -> bool:
    others, last = table[:-1], table[-1]
    if np.count_nonzero(others, axis=0).max() < _FEWEST_SUMMED or not last.any():
        return False
    with np.errstate(all="ignore"):  # huge numbers overflow, and then match nothing
        return np.allclose(last, others.sum(axis=0), rtol=1e-3, atol=0)  # it may be rounded


def _index_of(target: str, headings: list[str]) -> int:
    """Letter case counts only where it tells two headings apart."""
    if not any(headings):
        raise ValueError(f"it has no row of headings, so it has no column {target!r}")
    wanted = " ".join(target.split())
    found = [i for i, heading in enumerate(headings) if heading == wanted]
    found = found or [i for i, heading in enumerate(headings) if heading.lower() == wanted.lower()]
    if not found:
        raise ValueError(f"it has no column {target!r}; its columns are {listed(headings)}")
    if len(found) > 1:
        raise ValueError(f"it has {len(found)} columns {target!r}")
    return found[0]
