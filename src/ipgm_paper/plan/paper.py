"""The settings of the paper's nine tables and four figures."""

from ipgm_paper.pipeline.config import Config
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan.jobs import Part, Rendering, only, without
from ipgm_paper.plan.pictures import Pictures
from ipgm_paper.verdict.comparable import joint_obstacle

#: The inpainting tables: each one's method, the axes of its grid, and the values that it fixes.
SWEEPS: dict[str, Settings] = {
    "table1": {"method": "ipgm", "axes": ["lambda2", "lambda1"], "fixed": ["a", "b"]},
    "table2": {"method": "ipgm", "axes": ["b", "a"], "fixed": ["lambda1", "lambda2"]},
    "table7": {"method": "fista", "axes": ["lambda2", "lambda1"], "fixed": []},
    "table8": {"method": "pgm", "axes": ["lambda2", "lambda1"], "fixed": ["step_factor"]},
    "table9": {"method": "pgm", "axes": ["lambda2", "step_factor"], "fixed": ["lambda1"]},
}
FIGURES = ["figure1", "figure2", "figure3"]
#: The Heron tables over the steps and over the sizes, with the case of each.
HERON_STEPS = {"table3": "consistent", "table5": "inconsistent"}
HERON_SIZES = {"table4": "consistent", "table6": "inconsistent"}

_OWN_JOB = 100  # from this many balls, the rows of one m are worth a job of their own


def inpainting(config: Config, *methods: object) -> Settings:
    """What the inpainting runs of these `methods` share. Only FISTA has the `momentum`."""
    settings = only(config, "seed") | config["inpainting"]
    return settings if "fista" in methods else without(settings, "momentum")


def heron(config: Config) -> Settings:
    """What all Heron runs share."""
    return only(config, "seed") | config["heron"]


def part(config: Config, published: Settings, pictures: Pictures) -> Part:
    paper = Part()
    for name, sweep in SWEEPS.items():
        settings = inpainting(config, sweep["method"]) | only(config, "masks")
        settings |= config[name] | sweep
        settings["image"] = pictures.find(f"{name}.image", config[name]["image"])
        # The errors are kept tile by tile only if the joint test can use them.
        settings["by_tile"] = joint_obstacle(name, settings, published) is None
        paper.add(name, "sweep", settings, sweep["method"])
    for name in FIGURES:
        section = config["inpainting_figures"]
        settings = inpainting(config, *section["methods"]) | section
        settings["image"] = pictures.find(f"{name}.image", config[name]["image"])
        paper.add(name, "restoration", settings, *settings["methods"])

    for name, case in HERON_STEPS.items():
        paper.add(name, "heron_steps", heron(config) | config[name] | {"case": case}, "ipgm")
    for name, case in HERON_SIZES.items():
        settings = heron(config) | config[name] | {"case": case}
        shares = _shares_of_sizes(name, settings["m"])
        for result, sizes in shares.items():
            paper.add(result, "heron_sizes", settings | {"m": sizes}, "ipgm")
        paper.renderings[name] = Rendering(list(shares), settings)
    plane = only(heron(config), "seed", "radius", "ridge", "max_iter") | config["figure4"]
    paper.add("figure4", "heron_plane", plane, "ipgm")
    return paper


def _shares_of_sizes(table: str, sizes: list[int]) -> dict[str, list[int]]:
    """The values of `m` that each job of Table 4 or 6 takes, by the name of its result."""
    shares: dict[str, list[int]] = {}
    for m in sorted(sizes):
        shares.setdefault(f"{table}_m{m}" if m >= _OWN_JOB else f"{table}_small", []).append(m)
    return shares
