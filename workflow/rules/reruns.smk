"""What makes a job run again. Every rule has `marker=MARKER` in its input, and `code` in its params."""

from functools import cache

from snakemake.io import IOFile

from ipgm_paper.pipeline.dependencies import describe
from ipgm_paper.pipeline.seals import outputs_with_broken_seals

# A cluster job reads the Snakefile anew, so it would take an edit made while it waited for
# the code that the main process records. It inherits the time at which that process began.
MAIN_STARTED = None
if workflow.is_main_process:
    os.environ.update(IPGM_STARTED=str(STARTED))
elif "IPGM_STARTED" in os.environ:
    MAIN_STARTED = float(os.getenv("IPGM_STARTED"))


def code_of(script, modules=(), files=()):
    """The param that reruns a job when its code changes: a digest of each file that it needs.

    The script's imports are followed. What it loads by name must be listed: `modules` of ours,
    and any further `files`, such as data or templates.
    """
    path = ROOT / f"scripts/{script}.py"

    def code(wildcards):  # as a function, this is asked only of the rules that a run needs
        if not path.is_file():
            sys.exit(f"{path} is missing. Restore it, and run again.")
        return describe(path, modules, files, saved_before=MAIN_STARTED)

    return code


def code_of_result(name):
    """The same for the job that solves a result. The plan knows what it loads by name."""
    job = PLAN.jobs[name]
    return code_of(f"solve/{job.script}", job.modules, job.files)


def code_of_job(wildcards):
    """The same for a solving rule that has the wildcard `name`."""
    return code_of_result(wildcards.name)


# Snakemake takes an output for current if it has no record of it, as once .snakemake is deleted.
# This empty file is newer than any output. A job that has a record knows the file's checksum and
# is left alone, and any other job runs again.
MARKER_FILE = Path(".snakemake/marker")
if workflow.is_main_process:
    MARKER_FILE.parent.mkdir(exist_ok=True)
    MARKER_FILE.touch()


@cache
def forget_broken_outputs():
    """Does `--cleanup-metadata` for each output whose seal is broken, so that it is made again."""
    try:
        forget = workflow.persistence.cleanup_metadata  # the one internal that we rest on
    except AttributeError as error:
        sys.exit(f"ipgm cannot detect stale results under this Snakemake; install 9.27. ({error})")
    for path in outputs_with_broken_seals():
        forget(IOFile(path))


def MARKER(wildcards):
    """An input function, since Snakemake opens its records only when it begins to pick jobs."""
    if workflow.is_main_process:
        forget_broken_outputs()
    return local(str(MARKER_FILE))
