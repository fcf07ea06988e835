"""A few published cells under other choices of the settings that the paper leaves out."""

from typing import Any

import pandas as pd

from ipgm_paper.experiments.heron import Instance
from ipgm_paper.experiments.images import load
from ipgm_paper.experiments.inpainting import sweep, with_isnr
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import write_result

ALTERNATIVES: dict[str, dict[str, Any]] = {
    "as recovered": {},
    "grey pixels": {"grey": True},
    "pyramid transform": {"transform": "pyramid"},
    "3 levels": {"levels": 3},
    "5 levels": {"levels": 5},
    "masked start": {"start": "masked"},
}
LUMA = [0.299, 0.587, 0.114]

settings = start(snakemake)
clean = load(settings["image"], snakemake.input.image)
cells = pd.DataFrame(settings["cells"])
parts = []
for name, change in ALTERNATIVES.items():
    pixels = clean @ LUMA if change.get("grey") else clean
    errors = sweep(pixels, settings | change, settings["cells"])
    parts.append(with_isnr(cells, errors).assign(setting=name))

heron = settings["heron"]
costs = []
for index in range(heron["instances"]):
    instance = Instance.draw(heron, heron["m"], heron["n"], "consistent", index)
    costs += [{"a": a} | instance.cost(heron, {"a": a, "b": heron["b"]}) for a in heron["a"]]
parts.append(pd.DataFrame(costs).groupby("a", as_index=False, sort=False).iterations.mean())
write_result(snakemake, pd.concat(parts))
