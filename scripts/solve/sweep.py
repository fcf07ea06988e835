"""Tables 1, 2, 7, 8 and 9, and those like them: the mean ISNR in each cell, and its errors."""

from ipgm_paper.experiments.errors import save_errors
from ipgm_paper.experiments.grids import grid
from ipgm_paper.experiments.images import load
from ipgm_paper.experiments.inpainting import sweep, table_runs, with_isnr, with_status
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

settings = start(snakemake)
clean = load(settings["image"], snakemake.input.image)
cells = grid(settings, settings["axes"])
errors = sweep(clean, settings, table_runs(settings, cells))
save_errors(snakemake.output.errors, {snakemake.wildcards.name: errors})
rows = with_isnr(cells, errors)
is_experiment = "cells" in settings
write_result(snakemake, with_status(rows, errors, clean) if is_experiment else rows)
