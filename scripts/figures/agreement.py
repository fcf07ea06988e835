"""Our numbers against the published ones, with a panel for each quantity."""

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.style.figures import BLUE, NARROW, VERMILION, figure, use_style, write_figure
from ipgm_paper.style.text import plain
from ipgm_paper.verdict.cells import AGREES, DIFFERS, NOT_COMPARABLE

# By quantity: the panel's title, and the scale of both its axes.
PANELS = {
    "isnr_db": ("(a) ISNR (dB)", "linear"),
    "iterations": ("(b) Heron iterations", "log"),
    "norm_A": (r"(c) $\|A\|$", "log"),
    "seconds": ("(d) Times (s), fitted", "linear"),
}
LOOKS = {
    AGREES: {"marker": "o", "color": BLUE, "markersize": 2.5},
    DIFFERS: {"marker": "x", "color": VERMILION, "markersize": 4},
    NOT_COMPARABLE: {"marker": "s", "color": "0.6", "markersize": 2.5, "fillstyle": "none"},
}

settings = start(snakemake)
# Our measured times have no tolerance, and are left out.
rows = read_csv(snakemake.input.cells).dropna(subset=["ours", "tolerance"])
is_narrow = use_style(snakemake) < NARROW
drawing = figure(4.1 if is_narrow else 2.15)
grid = drawing.subplots(2, 2) if is_narrow else drawing.subplots(1, 4)
for axes, (quantity, (title, scale)) in zip(grid.flat, PANELS.items(), strict=True):
    cells = rows[rows.quantity == quantity]
    values = cells[["published", "ours"]].to_numpy()
    diagonal = [values.min(), values.max()] if values.size else [1, 10]
    axes.plot(diagonal, diagonal, color="black", lw=0.5)
    for verdict, look in LOOKS.items():
        shown = cells[cells.verdict == verdict]
        axes.plot(shown.published, shown.ours, ls="", mew=0.6, label=verdict, **look)
    axes.set(title=title, xlabel="Published", xscale=scale, yscale=scale, box_aspect=1)
drawing.axes[0].set_ylabel("Reproduced")
drawing.legend(*drawing.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
caption = (
    "The reproduced numbers against the published ones; on the line they are equal. In (d), they "
    "are iteration counts, scaled by one constant for Table 3 and one for Table 5. "
    f"Images: {plain(settings['images'])}."
)
write_figure(snakemake, drawing, caption)
