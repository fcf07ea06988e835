"""From the config to a plan: which results a run solves, and under which settings.

The rule files ask the plan for names and settings, and work out nothing themselves. No job imports
this package, so an edit to it reruns only the jobs whose settings it changes.
"""

from pathlib import Path

import yaml

from ipgm_paper.pipeline.config import Config, ConfigError
from ipgm_paper.pipeline.digests import WORKFLOW_FOLDER
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan import comparison, experiments, paper, photographs, questions, verdict
from ipgm_paper.plan.jobs import Job, only
from ipgm_paper.plan.pictures import Pictures

PUBLISHED_SETTINGS = WORKFLOW_FOLDER / "workflow/published/settings.yaml"


class Plan:
    """All that the rules need to know of a config.

    Parameters
    ----------
    config : dict
        The whole config, as `pipeline.config.checked` returns it.
    base : Path
        The folder that the config's relative paths count from.

    Attributes
    ----------
    jobs : dict of Job
        The solving job behind each result, by the result's name.
    renderings : dict of Rendering
        By the name of its rule, each table or figure whose results depend on the config.
    notes : list of str
        What the user should be told before the run.

    Raises
    ------
    ConfigError
        For an entry that names a file or a method that cannot be used.
    """

    def __init__(self, config: Config, base: Path) -> None:
        published = yaml.safe_load(PUBLISHED_SETTINGS.read_bytes())
        self.pictures = Pictures(config, base)
        own = paper.part(config, published, self.pictures)
        parts = [
            own,
            verdict.part(config, published, self.pictures, own),
            questions.part(config, published, self.pictures, own),
            comparison.part(config, base, self.pictures),
            photographs.part(config, self.pictures),
            experiments.part(config, base, self.pictures),
        ]
        self.jobs: dict[str, Job] = {name: job for part in parts for name, job in part.jobs.items()}
        self.renderings = {rule: each for part in parts for rule, each in part.renderings.items()}
        self.notes = self.pictures.notes + [note for part in parts for note in part.notes]
        self.table_style = only(config["style"], "floats")
        self.figure_style = _with_style_sheet(config["style"], base)

    def settings(self, name: str) -> Settings:
        """All of the config that a result depends on."""
        return self.jobs[name].settings

    def solved_by(self, script: str) -> list[str]:
        """The names of the results that `scripts/solve/SCRIPT.py` makes."""
        return [name for name, job in self.jobs.items() if job.script == script]


def _with_style_sheet(style: Settings, base: Path) -> Settings:
    """The sheet's text takes the place of its path, so that an edit to it restyles the figures."""
    if style["mplstyle"] is None:
        return style
    file = base / Path(style["mplstyle"]).expanduser()
    try:
        return style | {"mplstyle": file.read_text("utf-8-sig")}
    except OSError as error:
        raise ConfigError("style.mplstyle", f"cannot read {file}: {error.strerror}") from None
    except UnicodeError:
        raise ConfigError("style.mplstyle", f"{file} is not text in UTF-8") from None
