"""Tables 1, 2, 7, 8 and 9: one method's ISNR over a grid of two parameters."""

from ipgm_paper.experiments.momenta import IN_CAPTIONS
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import pivoted, write_table
from ipgm_paper.style.text import METHODS, assignments, plain

STEPS = {
    "ipgm": r"steps $\alpha_k = a/k$ and $\beta_k = bk$",
    "fista": r"step $1/(1 + \lambda_2)$",
    "pgm": r"step $\gamma/(1 + \lambda_2)$",
}

start(snakemake)
((rows, settings),) = read_results(snakemake).values()
method = settings["method"]
image = settings["image"]["name"]
down, across = settings["axes"]
fixed = assignments({key: settings[key] for key in settings["fixed"]})
steps = STEPS[method]
if "momentum" in settings:
    steps += f" and the {IN_CAPTIONS[settings['momentum']]}"
caption = (
    f"ISNR (dB) of {METHODS[method]} after {settings['iterations']} iterations, with "
    f"{steps}{'; ' + fixed if fixed else ''}. Image: {plain(image)}, with "
    f"{100 * settings['missing_fraction']:g}% of the pixels missing. Masks averaged: "
    f"{settings['masks']}. The best cell is bold."
)
if len(rows) < len(settings[down]) * len(settings[across]):
    caption += r" A dash marks $ab \geq 2$."
isnr = pivoted(rows, [down, across], "isnr_db", "{:.4f}", best="max")
write_table(snakemake, rows.assign(image=image), caption, isnr)
