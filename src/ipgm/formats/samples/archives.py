"""The content of a compressed file. Its first bytes tell the format, as its name may be wrong."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from zipfile import BadZipFile, ZipFile

from ipgm.formats.tables.wording import listed

_WORKBOOK = "this is a workbook: save the sheet as CSV"
_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, BadZipFile, tarfile.TarError)
_REFUSED = {
    b"\xd0\xcf\x11\xe0": _WORKBOOK,
    b"\x28\xb5\x2f\xfd": "it is compressed with Zstandard: unpack it first",
    b"7z\xbc\xaf": "it is a 7z archive: unpack it first",
    b"Rar!\x1a": "it is a RAR archive: unpack it first",
}


def unpacked(data: bytes) -> bytes:
    """`data` itself, if it is not packed."""
    formats: list[tuple[str, bytes, Callable[[bytes], bytes]]] = [
        ("gzip", rb"\x1f\x8b", gzip.decompress),
        ("bzip2", rb"BZh[1-9]", _from_bzip2),
        ("xz", rb"\xfd7zXZ", lzma.decompress),
        ("zip", rb"PK\x03\x04", _from_zip),
        ("tar", rb"(?s).{257}ustar( *\x00)", _from_tar),  # last, as it may lie inside the others
    ]
    for name, signature, unpack in formats:
        if re.match(signature, data):
            try:
                data = unpack(data)
            except _DAMAGE as error:
                raise ValueError(f"this {name} file is cut off or damaged ({error})") from None
    for start, cause in _REFUSED.items():
        if data.startswith(start):
            raise ValueError(cause)
    return data


def _from_bzip2(data: bytes) -> bytes:
    with bz2.open(io.BytesIO(data)) as file:  # `bz2.decompress` has no EOFError for a cut
        return file.read()


def _from_zip(data: bytes) -> bytes:
    with ZipFile(io.BytesIO(data)) as archive:
        names = [entry.filename for entry in archive.infolist() if not entry.is_dir()]
        if {"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & set(names):
            raise ValueError(_WORKBOOK)
        try:
            return archive.read(_only_file(names))
        except RuntimeError as error:  # a password, or a method that Python lacks
            raise ValueError(f"{error}: unpack it first") from None


def _from_tar(data: bytes) -> bytes:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        file = archive.extractfile(_only_file([entry.name for entry in archive if entry.isfile()]))
        assert file is not None
        return file.read()


def _only_file(names: list[str]) -> str:
    """The one name, apart from the hidden files that macOS adds."""
    names = [name for name in names if not PurePosixPath(name).name.startswith(".")]
    if len(names) != 1:
        raise ValueError(f"the archive must hold one file, but holds {listed(names) or 'none'}")
    return names[0]
