"""A table as booktabs LaTeX that fits a page of one column or of two."""

from collections.abc import Sequence

from ipgm_paper.style import fitting
from ipgm_paper.style.page import LINE_WIDTH, PAGE_HEIGHT
from ipgm_paper.style.panels import Panel
from ipgm_paper.style.text import latex

_BETWEEN_PANELS = "\n\\par\\medskip\n"


def latex_table(
    name: str,
    caption: str,
    panels: Sequence[Panel],
    line_width: float = LINE_WIDTH,
    page_height: float = PAGE_HEIGHT,
) -> str:
    """A floating table with the label ``tab:NAME``, for pages of at least this size in points.

    A wide table spans both of two columns, and a long one goes on in further floats.
    """
    pad = fitting.padding(panels)
    environment = "table" if fitting.fits_a_column(caption, panels, pad) else "table*"
    blocks = [block for panel in panels for block in fitting.fitted_to_line(panel, pad, line_width)]
    heading = [rf"\caption{{{latex(caption)}}}", rf"\label{{tab:{name}}}"]
    lines = []
    for page in fitting.pages(caption, blocks, page_height):
        lines += [
            rf"\begin{{{environment}}}[htbp]",
            r"\centering",
            *heading,
            rf"\smallskip{_small_type(pad)}",
            _BETWEEN_PANELS.join(map(_within_line, page)),
            rf"\end{{{environment}}}",
        ]
        heading = [r"\tablename~\thetable, continued\par"]
    return "\n".join(lines)


def latex_tabulars(panels: Sequence[Panel]) -> str:
    """A ``tabular`` for each panel, with no float and no caption.

    Only if they would be too wide for the line, a group around them sets them as in a float.
    """
    if all(map(fitting.fits_as_it_is, panels)):
        return _BETWEEN_PANELS.join(map(_tabular, panels))
    pad = fitting.padding(panels)
    blocks = [block for panel in panels for block in fitting.fitted_to_line(panel, pad, LINE_WIDTH)]
    tabulars = _BETWEEN_PANELS.join(map(_within_line, blocks))
    return f"{{{_small_type(pad)}%\n{tabulars}%\n}}"


def _small_type(pad: float) -> str:
    size = rf"\fontsize{{{fitting.TYPE_SIZE}}}{{{fitting.LINE_HEIGHT}}}\selectfont"
    return rf"{size}\setlength{{\tabcolsep}}{{{pad}pt}}"


def _tabular(panel: Panel) -> str:
    if panel.widths:
        styler = panel.styler(latex)
        columns = "".join(rf"p{{{width}\linewidth}}" for width in panel.widths)
        styler.format(lambda text: rf"\raggedright {latex(text)}")
        # In the last column, \raggedright would redefine the \\ that ends the row.
        styler.format(latex, subset=panel.cells.columns[-1:])
    else:
        styler = panel.styler(_cell)
        columns = ("l" * panel.left).ljust(panel.column_count, "r")
    tabular = styler.to_latex(
        column_format=f"@{{}}{columns}@{{}}", hrules=True, convert_css=True, multicol_align="c"
    )

    # Styler draws no rule under a title, and none between rows that have no index.
    head, _, body = tabular.strip().partition("\\midrule\n")
    if panel.title:
        span = f"{panel.untitled_count + 1}-{panel.column_count}"
        head = head.replace("\\\\\n", f"\\\\\n\\cmidrule(l){{{span}}}\n", 1)
    lines = body.splitlines()
    for row in range(1, len(panel.cells)):
        if row in panel.rules:
            lines[row] = f"\\midrule\n{lines[row]}"
        elif panel.widths:
            lines[row] = f"\\addlinespace[0.5ex]\n{lines[row]}"
    return head + "\n".join([r"\midrule", *lines])


def _cell(text: str) -> str:
    if width := fitting.broken_width(text):
        return rf"\parbox[t]{{{width}pt}}{{\raggedright {latex(text)}\strut}}"
    return latex(text)


def _within_line(panel: Panel) -> str:
    """Scaled down if it is wider than the line. Without graphicx it keeps its size."""
    if panel.widths:
        return _tabular(panel)
    return "\n".join(
        [
            r"\providecommand{\resizebox}[3]{#3}%",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            f"{_tabular(panel)}}}",
        ]
    )
