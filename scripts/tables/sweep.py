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
results = read_results(snakemake)
rows, settings = next(iter(results.values()))
if experiment:
    rows = entered.joined(results, experiment)
    methods = experiment["entered"]
    opening = f"ISNR (dB) after {settings['iterations']} iterations. {entered.described(methods)}."
    ending = entered.key_to_marks(rows, experiment)
    grids = entered.by_method(rows, experiment)
else:
    opening = opening_for_the_paper(settings)
    down, across = settings["axes"]
    is_whole = len(rows) == len(settings[down]) * len(settings[across])
    ending = "" if is_whole else r" A dash marks $ab \geq 2$."
    grids = [("", rows)]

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
