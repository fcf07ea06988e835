"""A table's bytes as text, whatever their encoding."""

import codecs
import io
from collections.abc import Iterator


def lines_of(text: bytes) -> Iterator[str]:
    """The lines of a text in UTF-8, which takes less memory than a `str` may."""
    return io.TextIOWrapper(io.BytesIO(text), "utf-8", newline="")


def decoded(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its code page was a guess. Numbers are the same in any code page."""
    guessed = False
    try:
        text = data.decode(encoding or _marked_encoding(data))
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        if encoding or error.encoding != "utf-8":
            raise ValueError(f"byte {error.start} is not valid {error.encoding}") from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
        guessed = True
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise ValueError("this is not a text file")
    return text, guessed


def _marked_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = data[:4096:2], data[1:4096:2]
    if even.count(0) + odd.count(0) > len(even) / 4:  # the high bytes of ASCII
        return "utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be"
    return "utf-8"
