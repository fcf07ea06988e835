"""Where the committed copy keeps each file, in `tables/reference/` and `figures/reference/`.

It records two runs, one on the paper's images and one on their stand-ins. The top of each
`reference/` shows the run on the paper's images. But those images may not be passed on, so a
figure with a photograph in it comes from the run on the stand-ins.

Each run also has a subfolder, with the list of its outputs and those of its files that differ from
the ones on top. A figure lies there as its description alone. So either run can be checked in full.
"""

from pathlib import Path

FOLDERS = ("tables", "figures")
ON_PAPER, ON_STAND_INS = "paper-images", "stand-ins"
TEXT_SUFFIXES = (".csv", ".tex")
LARGE_COMPARISON = "large"  # a subfolder that another run fills, and that is not checked


def list_of_outputs(reference: Path, kind: str) -> Path:
    """The file that names what a run of this kind makes."""
    return reference / kind / "outputs.txt"


def list_of_shared(reference: Path) -> Path:
    """The file that names, without suffixes, the outputs that are the same in both runs."""
    return reference / ON_PAPER / "shared.txt"


def outputs_of(reference: Path, kind: str) -> set[str]:
    """The names of the files that a run of this kind makes in the folder of `reference`."""
    listing = list_of_outputs(reference, kind)
    if not listing.exists():
        raise ValueError(f"{listing} is missing; `make reference` writes the committed copy")
    return names_in(listing)


def names_in(listing: Path) -> set[str]:
    """The lines of a list. A missing list is empty."""
    return set(listing.read_text("utf-8").splitlines()) if listing.exists() else set()


def own_file(reference: Path, kind: str, name: str) -> Path:
    """Where a run keeps its file `name`, if that differs from the one on top."""
    own = reference / kind / name
    return own.with_suffix(".yaml") if own.suffix == ".png" else own


def committed_file(reference: Path, kind: str, name: str) -> Path:
    """What a run's file `name` is held to."""
    own = own_file(reference, kind, name)
    return own if own.exists() else reference / name


def file_names(folder: Path) -> set[str]:
    """Those directly in the folder, less the hidden ones."""
    return {file.name for file in folder.glob("[!.]*") if file.is_file()}
