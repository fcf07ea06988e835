"""What makes a job run again. Every rule has `marker=MARKER` in its input, and `code` in its params."""

import atexit

from ipgm_paper.pipeline.dependencies import describe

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
MARKER = local(".snakemake/marker")
if workflow.is_main_process:
    Path(MARKER).parent.mkdir(exist_ok=True)
    Path(MARKER).touch()


@atexit.register  # `onerror:` does not run in a `module`
def forget_failed_jobs():
    """Does `--cleanup-metadata` for the jobs that failed, so that the next run tries them again.

    Snakemake records a failed job as if it had succeeded. A table made from that job's earlier
    result would then pass for current.
    """
    if workflow.is_main_process and workflow.scheduler:
        for job in workflow.scheduler.failed:
            workflow.persistence.cleanup(job)
