"""The one style of all figures, and their files: PDF, PNG, LaTeX and a caption.

A script calls `use_style` first, and lays its figure out for the width that this returns.

Label an axis of measured times with the words "CPU time". The drift check exempts the numbers
along such an axis, and no others.
"""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from snakemake.iocontainers import Snakemake

from ipgm_paper.style.description import as_png_metadata, describe
from ipgm_paper.style.latex_figures import latex_figure, latex_graphic, scale_to_page
from ipgm_paper.style.notices import warn
from ipgm_paper.style.page import INCH, LINE_WIDTH, SMALLEST_TYPE, text_width
from ipgm_paper.style.sheets import apply_style, passing_on_complaints
from ipgm_paper.style.text import html, markdown

BLUE, VERMILION = "C0", "C1"  # the first two colours of the style, which a user may replace
_DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2))]
_MARKERS = "os^Dv*"

TEXT_WIDTH = 6.3  # inches; a figure is this wide unless the config says otherwise
NARROW = 4.5  # inches; a figure under this width has no room for more than two panels in a row
# In ems. A key must be long enough to show its dashes on both sides of its marker.
LEGEND_SPACING: dict[str, Any] = {"handlelength": 3, "handletextpad": 0.5, "columnspacing": 1}
_KEY_WIDTH = sum(LEGEND_SPACING.values())
_LEGEND_ROW = 0.17  # inches

apply_style(TEXT_WIDTH)  # until a script calls `use_style`


def use_style(snakemake: Snakemake) -> float:
    """Draw in the job's `style` from here on. Returns the width of a figure, in inches."""
    style = snakemake.params.get("style", {})
    apply_style(TEXT_WIDTH, style.get("mplstyle") or "", style.get("width"))
    return _width()


def figure(height: float) -> Figure:
    """An empty figure, as wide as the style says and `height` inches high."""
    return Figure(figsize=(_width(), height), layout="constrained")


def panel_grid(drawing: Figure | SubFigure, count: int, columns: int) -> list[Axes]:
    """So many panels, row by row. The last row may be short."""
    grid = drawing.add_gridspec(math.ceil(count / columns), columns)
    return [drawing.add_subplot(grid[index]) for index in range(count)]


def in_points(size: float | str) -> float:
    """A size of type from a style sheet, which may give it as a word such as `small`."""
    return FontProperties(size=size).get_size_in_points()


def legend_columns(labels: Sequence[str]) -> int:
    """The most columns in which a legend of these labels is no wider than the figure."""
    size = in_points(matplotlib.rcParams["legend.fontsize"])
    widths = [text_width(label, size) + _KEY_WIDTH * size for label in labels]
    for count in range(len(labels), 1, -1):
        if sum(map(max, np.array_split(widths, count))) <= _width() * INCH:
            return count
    return 1


def legend_height(labels: Sequence[str]) -> float:
    """In inches, that of a legend of these labels in as many columns as fit."""
    return _LEGEND_ROW * math.ceil(len(labels) / legend_columns(labels))


def add_legend(drawing: Figure, keys: Sequence[Artist], labels: Sequence[str]) -> None:
    """Put a legend under the figure, in as many columns as fit."""
    columns = legend_columns(labels)
    drawing.legend(keys, labels, loc="outside lower center", ncols=columns, **LEGEND_SPACING)


def line(index: int, marker: bool = False) -> dict[str, Any]:
    """The look of the `index`-th series, as keyword arguments for ``Axes.plot``."""
    return {
        "color": f"C{index}",
        "linestyle": _DASHES[index % len(_DASHES)],
        "marker": _MARKERS[index % len(_MARKERS)] if marker else "",
    }


def strip_height(pixels: np.ndarray, title_lines: int) -> float:
    """The height in inches of a row of four pictures of this shape, with their titles."""
    title_height = 0.15 * (1 + title_lines)
    picture_width = _width() / 4.25  # the rest is for the gaps
    aspect = min(pixels.shape[0] / pixels.shape[1], 2)  # a taller picture is drawn narrower
    return title_height + aspect * picture_width


def show_picture(axes: Axes, pixels: np.ndarray, title: str) -> None:
    """Fill the axes with an 8-bit picture, grey or RGB."""
    axes.imshow(pixels, cmap="gray", vmin=0, vmax=255, interpolation_stage="data")
    axes.set_title(title)
    axes.set_axis_off()


def write_figure(snakemake: Snakemake, drawing: Figure, caption: str) -> None:
    """Write all the files of one figure. The PNG file carries its description for the drift check.

    Parameters
    ----------
    snakemake : Snakemake
        The job, whose outputs are those of ``figure()`` in ``common.smk``.
    drawing : Figure
        As `figure` made it.
    caption : str
        Text with ``$mathematics$``.
    """
    output, style = snakemake.output, snakemake.params.get("style", {})
    with passing_on_complaints():
        drawing.savefig(output.png, pil_kwargs={"pnginfo": as_png_metadata(describe(drawing))})
        drawing.set_layout_engine(None)  # the PDF keeps that layout
        drawing.savefig(output.pdf, metadata={"CreationDate": None})  # so that the bytes repeat
    Path(output.caption).write_text(html(caption), "utf-8")
    Path(output.markdown).write_text(markdown(caption), "utf-8")

    width, height = drawing.get_size_inches()
    if style.get("floats", True):
        source = latex_figure(output.pdf, width, height, caption)
        scale = scale_to_page(width, height, caption)
        if width == TEXT_WIDTH:  # a user who sets a width knows the line of their own document
            scale = min(scale, LINE_WIDTH / (width * INCH))
        _warn_if_shrunk_too_far(drawing, scale)
    else:
        source = latex_graphic(output.pdf, width)
    Path(output.tex).write_text(f"{source}\n", "utf-8")


def _width() -> float:
    return matplotlib.rcParams["figure.figsize"][0]


def _warn_if_shrunk_too_far(drawing: Figure, scale: float) -> None:
    texts = [text for text in drawing.findobj(Text) if text.get_visible() and text.get_text()]
    smallest = scale * min((float(text.get_fontsize()) for text in texts), default=np.inf)
    if scale < 1 and smallest < SMALLEST_TYPE:
        warn(f"On a page of LaTeX's article class, the figure has text of {smallest:.1f} pt.")
