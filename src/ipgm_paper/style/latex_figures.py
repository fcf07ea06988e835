"""A figure as LaTeX that fits a page of one column or of two. Sizes of figures are in inches."""

import math
from pathlib import Path

from ipgm_paper.style.page import (
    CAPTION_LINE,
    COLUMN_WIDTH,
    INCH,
    LINE_WIDTH,
    PAGE_HEIGHT,
    caption_height,
)
from ipgm_paper.style.text import latex

_WIDEST_COLUMN = 3.5  # inches, as in IEEE's journals; a wider figure spans both columns


def latex_graphic(pdf: str, width: float, *options: str) -> str:
    """The picture alone, at the size at which it was drawn unless the line is narrower."""
    fitted = rf"width=\ifdim\linewidth<{width:g}in \linewidth\else {width:g}in\fi"
    return rf"\includegraphics[{','.join([fitted, *options])}]{{{pdf}}}"


def latex_figure(pdf: str, width: float, height: float, caption: str) -> str:
    """A floating figure with the label ``fig:NAME``, where NAME is that of the PDF file."""
    environment = "figure*" if width > _WIDEST_COLUMN else "figure"
    options = []
    if scale_to_page(width, height, caption) < 1:
        spared = math.ceil(_room_for_caption(width, caption) / CAPTION_LINE)
        options = [rf"height=\dimexpr\textheight-{spared}\baselineskip\relax", "keepaspectratio"]
    return "\n".join(
        [
            rf"\begin{{{environment}}}[htbp]",
            r"\centering",
            latex_graphic(pdf, width, *options),
            rf"\caption{{{latex(caption)}}}",
            rf"\label{{fig:{Path(pdf).stem}}}",
            rf"\end{{{environment}}}",
        ]
    )


def scale_to_page(width: float, height: float, caption: str) -> float:
    """The factor by which `latex_figure` shrinks a figure that is too tall for the page."""
    return min(1, (PAGE_HEIGHT - _room_for_caption(width, caption)) / (height * INCH))


def _room_for_caption(width: float, caption: str) -> float:
    return caption_height(caption, LINE_WIDTH if width > _WIDEST_COLUMN else COLUMN_WIDTH)
