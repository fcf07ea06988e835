"""Tables 3 and 5, and those like them: the cost of a solve over a grid, on the same instances."""

from ipgm_paper.experiments.grids import grid
from ipgm_paper.experiments.heron import Instance, mean_costs
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

settings = start(snakemake)
axes = settings.get("axes", ["b", "a"])
cells = grid(settings, axes).to_dict("records")
size = settings["m"], settings["n"]
runs = []
# One instance at a time through all cells, so that a slow spell of the machine favours none.
for index in range(settings["instances"]):
    by_ridge: dict[float, Instance] = {}
    for cell in cells:
        options = dict(cell)
        ridge = options.pop("ridge", settings["ridge"])
        if ridge not in by_ridge:
            weighted = settings | {"ridge": ridge}
            by_ridge[ridge] = Instance.draw(weighted, *size, settings["case"], index)
        runs.append(cell | by_ridge[ridge].cost(settings, options))
write_result(snakemake, mean_costs(runs, axes))
