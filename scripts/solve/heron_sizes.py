"""Some rows of Table 4 or 6, or of one like them: the cost of a solve at each size."""

from itertools import product

from ipgm_paper.experiments.heron import Instance, mean_costs
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

settings = start(snakemake)
steps = {key: value for key, value in settings.items() if key in ("a", "b")}  # none for an entry
runs = []
for m, n, index in product(settings["m"], sorted(settings["n"]), range(settings["instances"])):
    instance = Instance.draw(settings, m, n, settings["case"], index)
    cost = instance.cost(settings, steps)
    runs.append({"m": m, "n": n, "norm_A": instance.problem.g.lipschitz**0.5} | cost)
write_result(snakemake, mean_costs(runs, ["m", "n"]))
