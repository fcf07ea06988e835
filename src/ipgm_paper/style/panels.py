"""The grids of text that a table is made of."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd
from pandas.io.formats.style import Styler

from ipgm_paper.style.text import DASH, setting, symbol


@dataclass(frozen=True)
class Panel:
    """One grid of a table. A table is a caption and one or more panels.

    Head a column of measured times with the words "CPU time", or put them in the title if the
    whole panel is of times. The drift check exempts those cells, and no others.

    Attributes
    ----------
    cells : DataFrame
        Text with ``$mathematics$``, under its headings. A missing cell is shown as a dash.
    left : int
        How many columns, from the first, are set flush left. They name the rows, so they are
        repeated if the panel is too wide for the page and is cut into blocks.
    bold : DataFrame, optional
        True where a cell is bold, under the same labels as `cells`. It may cover only some.
    title : str
        Stands over all columns but those that name the rows: the `left` ones, or else the first.
    widths : tuple of float
        For a panel of paragraphs, each column's share of the line.
    rules : tuple of int
        The positions of the rows that have a rule above them, as `group_starts` gives them.
    """

    cells: pd.DataFrame
    left: int = 0
    bold: pd.DataFrame | None = None
    title: str = ""
    widths: tuple[float, ...] = ()
    rules: tuple[int, ...] = ()

    @property
    def column_count(self) -> int:
        return self.cells.shape[1]

    @property
    def flush_left_count(self) -> int:
        return len(self.widths) or self.left

    @property
    def untitled_count(self) -> int:
        return max(self.left, 1)

    @property
    def bold_cells(self) -> pd.DataFrame:
        bold = pd.DataFrame() if self.bold is None else self.bold
        return bold.reindex_like(self.cells).eq(True)

    def part(self, rows: range, columns: list[int]) -> "Panel":
        """The cells at these positions, as a panel of their own."""
        return replace(
            self,
            cells=self.cells.iloc[list(rows), columns].reset_index(drop=True),
            bold=self.bold_cells.iloc[list(rows), columns].reset_index(drop=True),
            rules=tuple(row - rows.start for row in self.rules if row in rows[1:]),
        )

    def styler(self, language: Callable[[str], str]) -> Styler:
        """The panel as a pandas Styler, with its text converted by `latex` or `html`."""
        cells = self.cells.fillna(DASH)
        if self.title:
            titled_count = self.column_count - self.untitled_count
            over = [""] * self.untitled_count + [self.title] * titled_count
            cells = cells.set_axis(pd.MultiIndex.from_arrays([over, cells.columns]), axis=1)
        weights = self.bold_cells.map(lambda bold: "font-weight: bold" if bold else "")
        styler = Styler(cells, cell_ids=False).hide(axis="index")
        styler.apply(lambda _: weights.to_numpy(), axis=None)
        return styler.format(language).format_index(language, axis=1)


def pivoted(
    rows: pd.DataFrame, axes: list[str], values: str, form: str, best: str, title: str = ""
) -> Panel:
    """A panel of one quantity over two parameters, with its best cell in bold.

    Parameters
    ----------
    rows : DataFrame
        A row for each cell.
    axes : list of str
        The columns of `rows` that run down and across the panel.
    values : str
        The column of `rows` to show.
    form : str
        The format of a cell, such as ``"{:.4f}"``.
    best : {"min", "max"}
        Which value is the best.
    title : str, optional
        The name of the quantity, if the caption does not give it.
    """
    down, across = axes
    in_full = partial(setting, digits=15)  # so that no two values on an axis look alike
    grid = rows.pivot(index=down, columns=across, values=values).rename(columns=in_full)
    cells = grid.map(form.format, na_action="ignore")
    cells.insert(0, symbol(down), grid.index.map(in_full))
    heading = f"{title}, by {symbol(across)}" if title else symbol(across)
    return Panel(cells, bold=grid == rows[values].agg(best), title=heading)


def once(column: pd.Series) -> pd.Series:
    """The column, left blank wherever it repeats the row above."""
    return column.mask(column == column.shift(), "")


def group_starts(column: pd.Series) -> tuple[int, ...]:
    """The positions of the rows whose value differs from the row above, for `Panel.rules`."""
    return tuple(row for row in range(1, len(column)) if column.iloc[row] != column.iloc[row - 1])
