"""Reading a user's samples."""

from pathlib import Path

from scipy.sparse import csr_array

from ipgm.arrays import Array
from ipgm.formats.samples.archives import unpacked
from ipgm.formats.samples.libsvm import read_libsvm, starts_as_libsvm
from ipgm.formats.samples.table import read_table
from ipgm.formats.tables.notation import NumberInDoubt
from ipgm.formats.tables.text import decoded

_TABLE_SUFFIXES = {".csv", ".tsv"}
_MARKS = {None: None, "point": ".", "comma": ","}


def read_samples(
    path: Path | str, target: str | None = None, *, decimal: str | None = None
) -> tuple[Array | csr_array, Array]:
    """Read the features and the targets of a regression from a CSV or LIBSVM file.

    Parameters
    ----------
    path : path
        A table with a sample in each row if the name has the suffix `.csv` or `.tsv`, and else a
        LIBSVM file. Either may be packed with gzip, bzip2, xz, zip or tar.
    target : str, optional
        The heading of a table's column of targets. By default it is the last column.
    decimal : str, optional
        `"point"` or `"comma"`, for a table that leaves its decimal mark in doubt.

    Returns
    -------
    features : ndarray or scipy.sparse.csr_array
        One row for each sample. It is sparse for a LIBSVM file.
    targets : ndarray
        One number for each sample.

    Raises
    ------
    ValueError
        If the file cannot be read, has a value that is missing or not finite, or could be read in
        two ways. The message names the place and the cause.
    """
    if decimal not in _MARKS:
        raise ValueError(f"decimal must be point or comma, not {decimal!r}")
    try:
        return _read(Path(path), None if target is None else str(target), _MARKS[decimal])
    except OSError as error:
        cause = error.strerror
    except NumberInDoubt as error:
        cause = f"{error}; set decimal to point or comma"
    except ValueError as error:
        cause = str(error)
    raise ValueError(f"cannot read {path}: {cause}")


def _read(path: Path, target: str | None, mark: str | None) -> tuple[Array | csr_array, Array]:
    text = decoded(unpacked(path.read_bytes()), encoding=None)[0].encode()
    if not text or text.isspace():
        raise ValueError("the file is empty")
    if _TABLE_SUFFIXES & {suffix.lower() for suffix in path.suffixes}:
        try:
            return read_table(text, target, mark)
        except ValueError:
            if starts_as_libsvm(text):
                raise ValueError("it looks like LIBSVM, but is named as a CSV file") from None
            raise
    if target is not None:
        raise ValueError("target names a column of a CSV file, whose name must end in .csv")
    return read_libsvm(text)
