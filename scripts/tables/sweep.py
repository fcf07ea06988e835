"""Tables 1, 2, 7, 8 and 9, and those like them: the ISNR over a grid of two parameters."""

from ipgm_paper.experiments.momenta import IN_CAPTIONS
from ipgm_paper.pipeline.job import Settings, start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style import entered
from ipgm_paper.style.tables import write_table
from ipgm_paper.style.text import METHODS, assignments, plain

STEPS = {
    "ipgm": r"steps $\alpha_k = a/k$ and $\beta_k = bk$",
    "fista": r"step $1/(1 + \lambda_2)$",
    "pgm": r"step $\gamma/(1 + \lambda_2)$",
}


def opening_for_the_paper(settings: Settings) -> str:
    method = settings["method"]
    details = STEPS[method]
    if "momentum" in settings:
        details += f" and the {IN_CAPTIONS[settings['momentum']]}"
    if fixed := {key: settings[key] for key in settings["fixed"]}:
        details += f"; {assignments(fixed)}"
    return (
        f"ISNR (dB) of {METHODS[method]} after {settings['iterations']} iterations, with {details}."
    )


experiment = start(snakemake)  # empty for the paper's tables
rows, settings, grids, ending = entered.grids_of(read_results(snakemake), experiment)
if experiment:
    methods = entered.described(experiment["entered"])
    opening = f"ISNR (dB) after {settings['iterations']} iterations. {methods}."
else:
    opening = opening_for_the_paper(settings)
    down, across = settings["axes"]
    if len(rows) < len(settings[down]) * len(settings[across]):
        ending = r" A dash marks $ab \geq 2$."

image = settings["image"]["name"]
best = "best cell of each panel" if len(grids) > 1 else "best cell"
caption = (
    f"{opening} Image: {plain(image)}, with {entered.damage(settings)}. "
    f"Masks averaged: {settings['masks']}. The {best} is bold.{ending}"
)
panels = [
    entered.marked_grid(part, settings["axes"], "isnr_db", "{:.4f}".format, best="max", title=title)
    for title, part in grids
]
write_table(snakemake, entered.in_order(rows.assign(image=image)), caption, *panels)
