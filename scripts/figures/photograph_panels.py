"""Three ways to inpaint a photograph, side by side."""

import numpy as np

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_rows
from ipgm_paper.style.figures import (
    NARROW,
    figure,
    show_picture,
    strip_height,
    use_style,
    write_figure,
)
from ipgm_paper.style.text import FILLERS, plain

start(snakemake)
rows = read_rows(snakemake)
# Of the first photograph alone: for each kind of damage, the masked picture and then each result.
pictures = np.load(snakemake.input.pictures)
image = rows.image.iloc[0]
is_narrow = use_style(snakemake) < NARROW
comma = "\n" if is_narrow else ", "
titles = []
for _, runs in rows[rows.image == image].groupby("damage", sort=False):
    titles.append("Masked")
    titles += [f"{FILLERS[run.method]}{comma}{run.psnr_db:.1f} dB" for run in runs.itertuples()]

drawing = figure(2 * strip_height(pictures[0], title_lines=2 if is_narrow else 1))
for axes, pixels, title in zip(drawing.subplots(2, 4).flat, pictures, titles, strict=True):
    show_picture(axes, pixels, title)
caption = (
    "Inpainting by the Haar model, by scikit-image's biharmonic filling, and by shifted cosine "
    f"transforms, each with its PSNR. Image: {plain(image)}."
)
write_figure(snakemake, drawing, caption)
