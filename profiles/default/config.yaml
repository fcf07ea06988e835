# Snakemake finds this beside the Snakefile. `make` and `ipgm reproduce` also name it.
__use_yte__: true
__definitions__:
  - import os, sys
__variables__:
  has_own_profile: ?"SNAKEMAKE_PROFILE" in os.environ or "--prof" in [word[:6] for word in sys.argv]

# Each rule's params name its code and pictures by content. The triggers left out here, `code` and
# `input`, go by a script's date and a file's folder, and would solve again in a copied project.
rerun-triggers: [mtime, params, software-env]
max-checksum-file-size: 1GB  # a copied result is known by its checksum, whatever its size
# It goes by priority. The default one starts PuLP's solver, whose Mac binary is for Intel only.
scheduler: greedy

# This file would override a profile of the user's or their site's, so the rest gives way to one.
?if not has_own_profile:
  keep-going: true  # a failed job stops only those that need it
  rerun-incomplete: true
  # Each finished job makes the scheduler look at all others once a timespan, 1 s by default.
  max-jobs-per-timespan: 200/2s
  ?if "--debug-dag" not in sys.argv:  # whose output this logger drops
    logger: rich  # a progress bar, and the log of a job that fails
