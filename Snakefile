"""Regenerates Petrot and Nimana's tables and figures, and compares them with the paper."""

import atexit
import sys
import time
from pathlib import Path

from snakemake.utils import min_version

min_version("9.27")

ROOT = Path(str(workflow.current_basedir))  # ours, also as a `module`
STARTED = time.time()


configfile: ROOT / "config.yaml"


report: "workflow/report/front.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/reruns.smk"
include: "workflow/rules/download.smk"
include: "workflow/rules/inpainting.smk"
include: "workflow/rules/heron.smk"
include: "workflow/rules/verdict.smk"
include: "workflow/rules/joint.smk"
include: "workflow/rules/sensitivity.smk"
include: "workflow/rules/evidence.smk"
include: "workflow/rules/theory.smk"
include: "workflow/rules/claims.smk"
include: "workflow/rules/claim6.smk"
include: "workflow/rules/comparison.smk"
include: "workflow/rules/photographs.smk"
include: "workflow/rules/experiments.smk"
include: "workflow/rules/documents.smk"


rule all:
    """Everything but the PDF."""
    default_target: True
    input: outputs_of(SHOWN), rules.page.output


rule paper:
    """The paper's nine tables and four figures."""
    input: outputs_of(PAPER)


if workflow.is_main_process:  # a job's warnings go to its log, where nobody would look
    atexit.register(show_warnings, Path(rules.page.log[0]).resolve().parent, STARTED)


onsuccess:
    # If this run wrote the page, end with its outcome.
    outcome = Path(rules.page.output.terminal)
    if outcome.exists() and outcome.stat().st_mtime >= STARTED:
        text = f"\n{outcome.read_text('utf-8')}Read on in {outcome.resolve().with_suffix('.html')}"
        atexit.register(print, text, file=sys.stderr)  # after Snakemake's own last lines
