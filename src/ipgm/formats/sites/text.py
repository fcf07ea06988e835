"""A file of sites as sheets of text."""

from pathlib import Path

from ipgm.formats.sites.sheet import MAX_BYTES, Sheet
from ipgm.formats.tables.text import decoded

_ZIP = b"PK\x03\x04"  # an .xlsx workbook is a zip archive
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_GZIP = b"\x1f\x8b"


def read_sheets(path: Path, encoding: str | None) -> tuple[list[Sheet], bool]:
    """The file's sheets, and whether its code page was a guess."""
    data = _read_bytes(path)
    if data.startswith(_ZIP):
        from ipgm.formats.sites.workbook import read_workbook  # openpyxl is slow to load

        return read_workbook(data), False
    text, guessed = decoded(data, encoding)
    return [Sheet(text.encode())], guessed


def _read_bytes(path: Path) -> bytes:
    too_large = ValueError(f"the file is over the limit of {MAX_BYTES // 10**6} MB")
    if path.stat().st_size > MAX_BYTES:
        raise too_large
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)  # a pipe has no size to ask for
    if len(data) > MAX_BYTES:
        raise too_large
    if data.startswith((_OLD_WORKBOOK, _GZIP)):
        raise ValueError("this is an old or locked workbook, or an archive: save the sheet as CSV")
    return data
