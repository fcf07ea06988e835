"""Table 7 under each candidate for FISTA's momentum."""

import pandas as pd

from ipgm_paper.experiments.errors import save_errors
from ipgm_paper.experiments.grids import grid
from ipgm_paper.experiments.images import load
from ipgm_paper.experiments.inpainting import sweep, table_runs, with_isnr
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

settings = start(snakemake)
clean = load(settings["image"], snakemake.input.image)
cells = grid(settings, settings["axes"])

errors, tables = {}, []
for name in settings["momenta"]:
    errors[name] = sweep(clean, settings, table_runs(settings, cells, momentum=name))
    averaged = errors[name].of_masks(slice(settings["averaged_masks"]))
    tables.append(with_isnr(cells, averaged).assign(momentum=name))
save_errors(snakemake.output.errors, errors)
write_result(snakemake, pd.concat(tables))
