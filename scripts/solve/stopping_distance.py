"""How far from the referee's solution the stopping rule leaves a Heron run."""

from itertools import product

import numpy as np
import pandas as pd

from ipgm_paper.experiments import referee
from ipgm_paper.experiments.heron import Instance
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

settings = start(snakemake)
runs = []
for (m, n), index in product(settings["sizes"], range(settings["instances"])):
    one = Instance.draw(settings, m, n, "inconsistent", index)
    solution = referee.heron(one.centres, settings["radius"], settings["ridge"], one.A, one.y)
    for a in settings["a"]:
        run = one.stop(a, settings["b"], settings["tol"], settings["max_iter"])
        distance = np.linalg.norm(run.x - solution)
        runs.append((m, n, a, run.iterations, np.linalg.norm(solution), distance))
rows = pd.DataFrame(runs, columns=["m", "n", "a", "iterations", "solution_norm", "distance"])
rows["worst_relative"] = rows.distance / (1 + rows.solution_norm)
summary = dict.fromkeys(["iterations", "solution_norm", "distance"], "mean")
cells = rows.groupby(["m", "n", "a"], as_index=False, sort=False)
write_result(snakemake, cells.agg(summary | {"worst_relative": "max"}))
