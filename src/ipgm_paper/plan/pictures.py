"""The pictures that the config names."""

from collections.abc import Sequence
from pathlib import Path

from ipgm_paper.experiments import images
from ipgm_paper.experiments.images import Picture
from ipgm_paper.pipeline.config import Config, ConfigError


class Pictures:
    """Finds pictures, and remembers their files.

    Settings hold only a picture's digest, so that its file may move.

    Attributes
    ----------
    originals : dict of Picture
        What takes the place of each of the paper's images, in a run that asks for them.
    notes : list of str
        What the user should be told.
    """

    def __init__(self, config: Config, base: Path) -> None:
        self._config, self._base = config, base
        self._files: dict[str, str] = {}
        self.notes: list[str] = []
        self.originals: dict[str, Picture] = {}
        if config["paper_images"] or config["download_images"]:
            self.originals = {name: self._original(name) for name in images.PAPER}
        elif Path(images.DOWNLOADED).parent.exists():
            self._note(
                "This run uses the stand-ins. "
                "For the images that you downloaded, use `make with-images`."
            )

    def find(self, key: str, image: str, crop: Sequence[int] | None = None) -> Picture:
        """The `image` at `key` in the config. A fault stops only the jobs that load it."""
        try:
            found = images.resolve(image, self._config, self._base, crop)
        except (ValueError, OSError) as error:
            if image in images.PAPER:
                key = "paper_images" if self._config["paper_images"] else f"stand_ins.{image}.image"
            message = str(ConfigError(key, str(error)))
            self._note(message)
            return {"name": image, "paper": None, "error": message}
        self._files[found["digest"]] = found.pop("path")
        return found

    def find_all(
        self, key: str, listed: Sequence[str], crop: Sequence[int] | None = None
    ) -> list[Picture]:
        """The same for a list. Tables tell images apart by name, so equal names are numbered."""
        found = [self.find(key, image, crop) for image in listed]
        names = [each["name"] for each in found]
        for number, each in enumerate(found, 1):
            if names.count(each["name"]) > 1:
                each["name"] += f" ({number})"
        return found

    def file_of(self, picture: Picture) -> str | None:
        """None for a picture that cannot be had."""
        return self._files[picture["digest"]] if "digest" in picture else None

    def _original(self, name: str) -> Picture:
        found = self.find("paper_images", name)
        file = self.file_of(found)
        if found["name"] != name:
            self._note(f"paper_images has no {name}, so {found['name']} stands in for it.")
        elif file and not Path(file).exists():  # it is about to be downloaded
            self._note(
                "The paper's images have no open licence. Do not share them, or Figures 1 to 3."
            )
        return found

    def _note(self, message: str) -> None:
        if message not in self.notes:
            self.notes.append(message)
