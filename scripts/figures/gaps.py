"""How far each cell of each table lies from the published one, as heat maps."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.style.description import HEAT_MAP
from ipgm_paper.style.figures import NARROW, figure, panel_grid, use_style, write_figure
from ipgm_paper.style.text import number, symbol
from ipgm_paper.verdict.cells import DIFFERS, NOT_COMPARABLE

QUANTITY_OF_TABLE = {
    1: "isnr_db",
    2: "isnr_db",
    3: "seconds",
    4: "iterations",
    5: "seconds",
    6: "iterations",
    7: "isnr_db",
    8: "isnr_db",
    9: "isnr_db",
}
NAMES = {"isnr_db": "ISNR", "seconds": "time, fitted", "iterations": "iterations"}
COLOURS = "RdBu_r"
RANGE = Normalize(-1, 1)
# A cell's name, such as `lambda2=1e-08 lambda1=0.1`, gives its row and then its column.
CELL_NAME = r"(?P<row_key>\w+)=(?P<row>\S+) (?P<column_key>\w+)=(?P<column>\S+)"


def gaps_in_tolerances(cells: pd.DataFrame) -> pd.Series:
    """Ours less the published, scaled so that a cell agrees between -1 and 1."""
    in_decibels = (cells.ours - cells.published) / cells.tolerance
    as_factor = np.log((cells.ours / cells.published).abs()) / np.log(cells.tolerance)
    gaps = in_decibels.where(cells.tolerance_kind == "dB", as_factor)
    return gaps.mask(cells.verdict == NOT_COMPARABLE)


def label_axis(axis: Axis, key: str, values: pd.Index) -> None:
    """Only the first, the middle and the last value have room."""
    ticks = [0, len(values) // 2, len(values) - 1]
    axis.set_ticks(ticks, [number(values[i]) for i in ticks])
    axis.set_label_text(symbol(key))
    axis.labelpad = 0


def draw_table(axes: Axes, cells: pd.DataFrame) -> None:
    place = cells.cell.str.extract(CELL_NAME)
    row, row_values = pd.factorize(place.row.astype(float), sort=True)
    column, column_values = pd.factorize(place.column.astype(float), sort=True)
    gaps = np.full((len(row_values), len(column_values)), np.nan)
    gaps[row, column] = gaps_in_tolerances(cells)
    axes.imshow(gaps, cmap=COLOURS, norm=RANGE, aspect="auto", interpolation="none", gid=HEAT_MAP)
    differs = (cells.verdict == DIFFERS).to_numpy()
    axes.plot(column[differs], row[differs], "x", color="white", ms=2.5, mew=0.7)
    label_axis(axes.yaxis, place.row_key.iloc[0], row_values)
    label_axis(axes.xaxis, place.column_key.iloc[0], column_values)
    axes.set_facecolor("0.85")
    axes.grid(False)
    if np.isnan(gaps).all():
        reason = cells.reason.iloc[0]
        axes.text(0.5, 0.5, reason, ha="center", va="center", transform=axes.transAxes)


start(snakemake)
rows = read_csv(snakemake.input.cells)
is_narrow = use_style(snakemake) < NARROW
drawing = figure(6.4 if is_narrow else 4.5)
grid = panel_grid(drawing, len(QUANTITY_OF_TABLE), columns=2 if is_narrow else 3)
for axes, (table, quantity) in zip(grid, QUANTITY_OF_TABLE.items(), strict=True):
    draw_table(axes, rows[(rows.output == f"table{table}") & (rows.quantity == quantity)])
    axes.set_title(f"Table {table}: {NAMES[quantity]}")
label = "Reproduced less published, in tolerances"
key = ScalarMappable(RANGE, COLOURS)
side = "bottom" if is_narrow else "right"
drawing.colorbar(key, ax=grid, location=side, label=label, extend="both", shrink=0.6, aspect=30)
caption = (
    "Each table's gaps from the published cells, with rows and columns as in the paper. Pale cells "
    "agree closely, a cross marks one that differs, and grey ones are empty or not comparable."
)
write_figure(snakemake, drawing, caption)
