"""The checked config, its plan, and the helpers that name the rules' inputs, outputs and params."""

import os
import re
import shlex


def put_first(variable, folder):
    """Put a folder at the front of a search path, for the jobs to inherit."""
    os.environ[variable] = os.pathsep.join(filter(None, [str(folder), os.getenv(variable)]))


if (ROOT / "src").is_dir():  # a checkout runs its own code, whatever is installed
    sys.path.insert(0, str(ROOT / "src"))
    put_first("PYTHONPATH", ROOT / "src")
# `script:` does not quote the path of Python, so one with a space is found through PATH.
if shlex.quote(sys.executable) != sys.executable:
    put_first("PATH", Path(sys.executable).parent)
    sys.executable = Path(sys.executable).name
os.environ.pop("MPLBACKEND", None)  # a notebook sets one that only its own kernel can load

from snakemake.logging import logger

from ipgm_paper.pipeline.config import ConfigError, checked
from ipgm_paper.plan import Plan
from ipgm_paper.plan.comparison import pictures_of
from ipgm_paper.plan.jobs import only
from ipgm_paper.style.notices import show_warnings

# Relative paths count from where the user stands. Cluster jobs start elsewhere, and inherit this.
BASE = Path(os.environ.setdefault("IPGM_BASE", workflow.rundir))

try:
    config = checked(ROOT / "config.yaml", ROOT / "workflow/schemas/config.schema.yaml", config)
    PLAN = Plan(config, BASE)
except ConfigError as error:
    sys.exit(str(error))
if workflow.is_main_process:  # and not again in each cluster job
    for note in PLAN.notes:
        logger.warning(note)

ENVIRONMENT = str(ROOT / "envs/environment.yaml")
os.environ.update(IPGM_LOCK=str(ROOT / "envs/requirements.txt"))  # for environment.post-deploy.sh

# The paper's numbers, and the settings under which it got them.
PUBLISHED = sorted(ROOT.glob("workflow/published/*.csv"))
PUBLISHED.append(ROOT / "workflow/published/settings.yaml")


def solved_by(script):
    """The constraint on a solving rule's wildcard `name`: the results that the plan gives it."""
    return "|".join(map(re.escape, PLAN.solved_by(script)))


def settings_of(wildcards):
    """The `settings` param of a solving rule that has the wildcard `name`."""
    return PLAN.settings(wildcards.name)


def file_of(picture):
    """A picture's file as an input. Its digest decides on reruns, so its date is ignored.

    A missing picture gives no input, since Snakemake would refuse to start any job at all.
    """
    file = PLAN.pictures.file_of(picture)
    return ancient(file) if file else []


def image_of(wildcards):
    """The `image` input of a solving rule that has the wildcard `name`."""
    return file_of(settings_of(wildcards)["image"])


def images_of_group(wildcards):
    """The same for a group of the comparison's problems."""
    pictures = pictures_of(PLAN.settings(f"references_{wildcards.group}")["problems"])
    return {f"image_{name}": file_of(picture) for name, picture in pictures.items()}


def result(name):
    """The outputs of a solving rule."""
    return {"result": f"results/{name}.csv", "provenance": f"results/provenance/{name}.json"}


def results(*names):
    """The `results` input of a rendering rule."""
    return [result(name)["result"] for name in names]


def error_files(*names):
    """The files with the squared errors behind these results."""
    return [f"results/errors/{name}.npz" for name in names]


def made_under(*names):
    """The params of a rendering rule: the settings that it demands of its results."""
    return {"made_under": {name: PLAN.settings(name) for name in names}}


def planned_results(rule):
    """The names of the results that a rendering rule reads, where the config decides them."""
    return PLAN.renderings[rule].results


def planned_params(rule):
    """The params of such a rule."""
    return made_under(*planned_results(rule)) | {"settings": PLAN.renderings[rule].settings}


def table(name, category):
    """The outputs of a table. Those in results/report/ are for the page and for `--report`."""
    return {
        "tex": f"tables/{name}.tex",
        "csv": f"tables/{name}.csv",
        "html": reported(f"results/report/{name}.html", name, category),
        "markdown": f"results/report/{name}.md",
        "caption": f"results/report/{name}.caption",
    }


def figure(name, category):
    """The outputs of a figure. Those in results/report/ are for the page and for `--report`."""
    return {
        "pdf": f"figures/{name}.pdf",
        "png": reported(f"figures/{name}.png", name, category),
        "tex": f"figures/{name}.tex",
        "markdown": f"results/report/{name}.md",
        "caption": f"results/report/{name}.caption",
    }


def reported(path, name, category):
    """Mark an output for `snakemake --report`."""
    caption = str(ROOT / "workflow/report/caption.rst")
    labels = {"Output": name.replace("_", " ")}
    return report(path, caption=caption, category=category, labels=labels)


def outputs_of(names):
    """All outputs of the rules with these names."""
    return [path for name in names for path in getattr(rules, name).output]


def is_output_name(name):
    """Does a table or figure of the rules so far have this name? Some systems ignore case."""
    paths = [Path(path) for rule in workflow.rules for path in rule.output]
    shown = [path for path in paths if path.parent.name in ("tables", "figures")]
    return name.lower() in {path.stem.lower() for path in shown}


def rules_of(sections):
    """The names of the rules in some sections of the PDF, in order."""
    return [name for names in sections.values() for name in names]
