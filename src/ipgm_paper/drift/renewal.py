"""Working out what one `reference/` folder should hold after a run. Nothing is written here."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from ipgm_paper.drift.files import file_drifts
from ipgm_paper.drift.layout import (
    ON_PAPER,
    ON_STAND_INS,
    TEXT_SUFFIXES,
    committed_file,
    file_names,
    list_of_outputs,
    list_of_shared,
    names_in,
    own_file,
)
from ipgm_paper.drift.rounding import Tolerances
from ipgm_paper.style.description import description_in


@dataclass
class Renewal:
    """The files that the folder should hold. One that the drift check passes keeps its bytes."""

    reference: Path
    tolerances: Tolerances
    contents: dict[Path, bytes] = field(default_factory=dict)
    not_renewed: list[Path] = field(default_factory=list)  # for want of the paper's images

    def from_both_runs(self, on_paper: Path, on_stand_ins: Path) -> None:
        """Renew everything. The arguments are the runs' `tables/`, or their `figures/`."""
        folders = {ON_PAPER: on_paper, ON_STAND_INS: on_stand_ins}
        names = {kind: file_names(folder) for kind, folder in folders.items()}
        with_photographs = _outputs_with_photographs(on_paper)
        differing = names[ON_PAPER] ^ names[ON_STAND_INS]
        for name in names[ON_PAPER] | names[ON_STAND_INS]:
            made = {kind: folder / name for kind, folder in folders.items() if name in names[kind]}
            may_show_paper = ON_PAPER in made and _stem(name) not in with_photographs
            shown = made.pop(ON_PAPER if may_show_paper else ON_STAND_INS, None)
            on_top = self._hold(self.reference / name, shown) if shown else None
            for kind, other in made.items():
                if self._hold_if_it_differs(kind, other, on_top):
                    differing.add(name)
        self._hold_lists(names, shared=_stems(names[ON_PAPER]) - _stems(differing))

    def from_stand_ins(self, on_stand_ins: Path) -> None:
        """Renew the stand-ins' files, and those of both runs. Keep those of the paper's images."""
        made = file_names(on_stand_ins)
        made_before = names_in(list_of_outputs(self.reference, ON_STAND_INS))
        paper_before = names_in(list_of_outputs(self.reference, ON_PAPER))
        paper_before = paper_before or file_names(self.reference)
        # We assume that outputs come and go in both runs, and that a new one is the same in both.
        on_paper = (paper_before - (made_before - made)) | (made - made_before)
        dependent = _stems(paper_before) - names_in(list_of_shared(self.reference))
        shown_from_paper = dependent - _outputs_with_photographs(on_stand_ins)

        for name in made:
            top, fresh = self.reference / name, on_stand_ins / name
            if _stem(name) in shown_from_paper:
                self._hold_if_it_differs(ON_STAND_INS, fresh, top)
            else:
                self._hold(top, fresh)
        for name in sorted(on_paper):
            if _stem(name) in dependent:
                self._keep(committed_file(self.reference, ON_PAPER, name))
        self._hold_lists({ON_PAPER: on_paper, ON_STAND_INS: made}, _stems(on_paper) - dependent)

    def _hold(self, committed: Path, fresh: Path) -> Path:
        """Keep `committed` if it passes, or else take `fresh`. Return the one that is held."""
        source = committed if self._passes(committed, fresh) else fresh
        if source.suffix == committed.suffix:
            self.contents[committed] = source.read_bytes()
        else:
            self.contents[committed] = yaml.safe_dump(
                description_in(source), default_flow_style=None, sort_keys=False, width=200
            ).encode()
        return source

    def _hold_if_it_differs(self, kind: str, fresh: Path, on_top: Path | None) -> bool:
        """Give a run a file of its own, unless the one on top serves. Return whether it got one."""
        can_be_compared = fresh.suffix in (*TEXT_SUFFIXES, ".png")
        if not can_be_compared or (on_top and self._passes(on_top, fresh)):
            return False
        self._hold(own_file(self.reference, kind, fresh.name), fresh)
        return True

    def _keep(self, committed: Path) -> None:
        if committed not in self.contents:
            self.not_renewed.append(committed)
            if committed.exists():
                self.contents[committed] = committed.read_bytes()

    def _hold_lists(self, outputs: dict[str, set[str]], shared: set[str]) -> None:
        lists = {list_of_outputs(self.reference, kind): names for kind, names in outputs.items()}
        for path, names in (lists | {list_of_shared(self.reference): shared}).items():
            self.contents[path] = "".join(f"{name}\n" for name in sorted(names)).encode()

    def _passes(self, committed: Path, fresh: Path) -> bool:
        if not committed.exists():
            return False
        if fresh.suffix == ".pdf":  # it shows what its PNG file shows
            return self._passes(committed.with_suffix(".png"), fresh.with_suffix(".png"))
        return not any(file_drifts(committed, fresh, self.tolerances))


def _outputs_with_photographs(folder: Path) -> set[str]:
    """A picture counts as a photograph unless the description in its PNG file shows otherwise."""
    files = [folder / name for name in file_names(folder)]
    pictures = [file for file in files if file.suffix not in TEXT_SUFFIXES]
    return {
        picture.stem
        for picture in pictures
        if description_in(picture.with_suffix(".png"))["photographs"]
    }


def _stem(name: str) -> str:
    """The output that a file belongs to."""
    return Path(name).stem


def _stems(names: Iterable[str]) -> set[str]:
    return set(map(_stem, names))
