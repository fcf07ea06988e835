"""The settings of the trial on real photographs."""

from ipgm_paper.pipeline.config import Config
from ipgm_paper.plan.jobs import Part, only
from ipgm_paper.plan.paper import inpainting
from ipgm_paper.plan.pictures import Pictures


def part(config: Config, pictures: Pictures) -> Part:
    section = config["photographs"]
    settings = only(inpainting(config), "seed", "missing_fraction") | only(section, "hole")
    settings["images"] = pictures.find_all("photographs.images", section["images"], section["crop"])
    photographs = Part()
    photographs.add("photographs", "photographs", settings, "ipgm")
    return photographs
