"""Fetching one of the paper's images."""

import shutil
import socket
import ssl
from collections.abc import Iterator
from http.client import IncompleteRead
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pooch

from ipgm_paper.experiments.images import PAPER, identify

_WHAT_TO_DO = (
    "Name a mirror under image_urls in the config, or use a folder with your own copy:\n"
    "    snakemake --cores all --config paper_images=DIR"
)
_CAUSES: list[tuple[type | tuple[type, ...], str]] = [
    ((IncompleteRead, ConnectionResetError, ssl.SSLEOFError), "the transfer was cut off"),
    (ssl.SSLError, "the server does not offer a secure connection that we can use"),
    (TimeoutError, "the server did not answer in time"),
    (socket.gaierror, "no connection, or no host of that name"),
    (ConnectionRefusedError, "no connection"),
]


def download(name: str, url: str, path: Path) -> None:
    """Fetch the image `name` from `url`.

    `path` appears only if both the file and its pixels have the known hashes.
    """
    with TemporaryDirectory(prefix=".", dir=path.parent) as folder:
        draft = Path(folder) / path.name
        try:
            _fetch(url, draft)
        except (OSError, ValueError) as error:
            problem = f"Could not fetch {name} from {url}: {_cause(error)}."
            raise SystemExit(f"{problem}\n{_WHAT_TO_DO}") from None
        if pooch.file_hash(str(draft)) != PAPER[name].file_hash or identify(draft) != name:
            raise SystemExit(f"The file at {url} is not the known copy of {name}.\n{_WHAT_TO_DO}")
        draft.replace(path)


def _fetch(url: str, path: Path) -> None:
    address = urlsplit(url)
    if address.scheme == "file" and address.netloc in ("", "localhost"):
        shutil.copyfile(url2pathname(address.path), path)
    else:
        pooch.get_logger().setLevel("WARNING")
        # No hash for pooch: it raises the same error for a wrong file as for a wrong address.
        pooch.retrieve(url, known_hash=None, fname=path.name, path=path.parent)


def _cause(error: OSError | ValueError) -> str:
    if (response := getattr(error, "response", None)) is not None:
        return f"HTTP status {response.status_code}"
    if isinstance(error, ValueError):
        return "that is not an address such as https://HOST/PATH or file:///PATH"
    *_, first = _chain(error)
    for link in _chain(error):
        if isinstance(link, ssl.SSLCertVerificationError):
            return (
                f"the server's certificate is not trusted ({link.verify_message}). If your network "
                "has certificates of its own, name their file in REQUESTS_CA_BUNDLE"
            )
        for kinds, cause in _CAUSES:
            if isinstance(link, kinds):
                return cause
    return str(getattr(first, "strerror", None) or first).lower()


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    """The error and those that led to it. Requests wraps most failures in one ConnectionError."""
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__
