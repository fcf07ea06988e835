"""The settings of our own questions about the paper's experiments, and of the theory's checks."""

from ipgm_paper.pipeline.config import Config
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan.jobs import Part, Rendering, image_names, only, without
from ipgm_paper.plan.paper import heron, inpainting
from ipgm_paper.plan.pictures import Pictures
from ipgm_paper.plan.verdict import joint_test, obstacle_to_variants


def part(config: Config, published: Settings, pictures: Pictures, paper: Part) -> Part:
    questions = Part()
    questions.add("theory", "theory", only(config, "seed") | config["theory"])

    _add_tuned_methods(questions, config, pictures)
    stopping = heron(config) | only(config["claim2"], "sizes", "a", "b", "instances")
    questions.add("claim2", "stopping_distance", stopping, "ipgm")
    _add_momenta(questions, config, published, paper)
    inconsistent = heron(config) | only(config["table6"], "a", "b") | config["claim5"]
    questions.add("claim5", "inconsistent_case", inconsistent, "ipgm")
    _add_orders(questions, config, pictures)

    images = image_names(job.settings for job in questions.jobs.values())
    questions.renderings["claims"] = Rendering([], images)
    return questions


def _add_tuned_methods(questions: Part, config: Config, pictures: Pictures) -> None:
    """Question 1 has a job for each image. The methods keep their steps from Figures 1 to 3.

    It asks about the methods themselves, so FISTA is the textbook's.
    """
    section = config["claim1"]
    settings = inpainting(config) | only(section, "budgets", "lambda1", "margin_db")
    settings["methods"] = {
        method: without(options, "lambda1")
        for method, options in config["inpainting_figures"]["methods"].items()
    }
    images = pictures.find_all("claim1.images", section["images"])
    runs = {f"claim1_{i}": settings | {"image": image} for i, image in enumerate(images)}
    for name, run in runs.items():
        questions.add(name, "tuned_methods", run, *settings["methods"])
    questions.renderings["claim1"] = Rendering(list(runs), only(section, "lambda1", "margin_db"))


def _add_momenta(questions: Part, config: Config, published: Settings, paper: Part) -> None:
    """Question 4 judges each momentum beside Table 8. Where it cannot, nothing is solved for it."""
    section = config["claim4"]
    table7 = without(paper.settings("table7"), "momentum")
    run = table7 | {
        "momenta": section["momenta"],
        "averaged_masks": section["masks"],
        "masks": max(config["masks"], section["masks"]),
    }
    questions.add("claim4", "momenta", run, "fista")

    tables = {"table7": table7, "table8": paper.settings("table8")}
    obstacle = obstacle_to_variants(tables, published)
    settings = joint_test(config) | only(run, "momenta")
    settings |= only(config["tolerances"], "table_isnr_db") | {"obstacle": obstacle}
    questions.renderings["claim4"] = Rendering([] if obstacle else ["claim4", "table8"], settings)


def _add_orders(questions: Part, config: Config, pictures: Pictures) -> None:
    """Question 6 cuts its samples from two photographs."""
    section = config["claim6"]
    settings = only(config, "seed") | only(section, "side", "m", "ridge", "passes", "a", "ab")
    settings["images"] = pictures.find_all("claim6.images", section["images"])
    questions.add("claim6", "in_turn", settings, "ipgm")
