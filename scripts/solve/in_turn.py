"""How near the solution each way of taking the terms comes, with its best steps."""

from itertools import product, zip_longest

import pandas as pd

from ipgm_paper.experiments.images import load
from ipgm_paper.experiments.in_turn import nearest, trials
from ipgm_paper.experiments.patches import Patches
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

settings = start(snakemake)
photographs = [load(*each) for each in zip_longest(settings["images"], snakemake.input.images)]
best = []
for ridge, m in product(settings["ridge"], settings["m"]):
    patches = Patches.draw(photographs, settings["side"], m, settings["seed"])
    best.append(nearest(trials(patches, ridge, settings)).assign(ridge=ridge, m=m))
write_result(snakemake, pd.concat(best)[["ridge", "m", "passes", "scheme", "a", "ab", "distance"]])
