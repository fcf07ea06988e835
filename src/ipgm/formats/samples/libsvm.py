"""LIBSVM files. scikit-learn reads them, but does not say where one goes wrong."""

import io
import re

import numpy as np
from scipy.sparse import csr_array

from ipgm.arrays import Array

_NUMBER = rb"[-+]?[\d.]+([eE][-+]?\d+)?"
_SAMPLE = re.compile(rb"(?m)^[ \t]*%b[ \t]+(\d+|qid):%b(\s|#|$)" % (_NUMBER, _NUMBER))


def starts_as_libsvm(text: bytes) -> bool:
    return bool(_SAMPLE.match(text))


def read_libsvm(text: bytes) -> tuple[csr_array, Array]:
    """The features and the targets."""
    text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not _SAMPLE.search(text):
        raise ValueError(
            "it is not LIBSVM, as no line has the form 'target index:value ...'; it starts with "
            f"{text.decode()[:40]!r}. The name of a CSV file must end in .csv"
        )
    unfinished = text[text.rfind(b"\n") + 1 :].partition(b"#")[0].split()
    if unfinished and not re.fullmatch(rb"\w+:.*[^-+eE]", unfinished[-1]):
        line = text.count(b"\n") + 1
        raise ValueError(f"it is cut off: line {line} ends in {unfinished[-1].decode()[:40]!r}")
    try:
        return _load(text)
    except ValueError:
        raise ValueError(_first_fault(text.split(b"\n"))) from None


def _load(text: bytes) -> tuple[csr_array, Array]:
    from sklearn.datasets import load_svmlight_file  # slow to import, and no table needs it

    try:
        features, targets = load_svmlight_file(io.BytesIO(text))
    except OverflowError:
        raise ValueError("an index is too large") from None
    except ValueError as error:
        if "to unpack" in str(error):
            raise ValueError("a feature lacks the colon of index:value") from None
        raise
    if not (np.isfinite(features.data).all() and np.isfinite(targets).all()):
        raise ValueError("a value is not finite")
    return csr_array(features), targets


def _first_fault(lines: list[bytes]) -> str:
    """The first bad line and its fault, found by bisection."""
    start, stop = 0, len(lines)
    while stop - start > 1:
        middle = (start + stop) // 2
        if _fault(lines[start:middle]):
            stop = middle
        else:
            start = middle
    return f"line {stop}, {lines[start].decode()[:40]!r}: {_fault(lines[start:stop])}"


def _fault(lines: list[bytes]) -> str | None:
    try:
        _load(b"\n".join(lines))
    except ValueError as error:
        return str(error)[:100]
    return None
