"""The one style of all tables, and their files: CSV, booktabs LaTeX, HTML and Markdown."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
from snakemake.iocontainers import Snakemake

from ipgm_paper.pipeline.results import write_csv
from ipgm_paper.style.latex_tables import latex_table, latex_tabulars
from ipgm_paper.style.panels import Panel, group_starts, once, pivoted
from ipgm_paper.style.text import DASH, html, markdown

__all__ = [
    "Panel",
    "group_starts",
    "html_table",
    "latex_table",
    "markdown_table",
    "once",
    "pivoted",
    "write_table",
]


def write_table(
    snakemake: Snakemake, rows: pd.DataFrame, caption: str, *panels: Panel, lead: str = ""
) -> None:
    """Write all the files of one table.

    Parameters
    ----------
    snakemake : Snakemake
        The job, whose outputs are those of ``table()`` in ``common.smk``.
    rows : DataFrame
        The data, for the CSV file.
    caption : str
        Text with ``$mathematics$``.
    *panels : Panel
        What the reader sees of the data.
    lead : str, optional
        Opens the caption where the table stands alone. The page has a heading in its place.
    """
    output = snakemake.output
    name = Path(output.tex).stem
    write_csv(output.csv, rows)
    floats = snakemake.params.get("style", {}).get("floats", True)
    texts = {
        output.tex: latex_table(name, lead + caption, panels) if floats else latex_tabulars(panels),
        output.html: f'<meta charset="utf-8">\n\n{html_table(name, caption, panels)}',
        output.markdown: markdown_table(caption, panels),
        output.caption: html(lead + caption),
    }
    for path, text in texts.items():
        Path(path).write_text(f"{text}\n", "utf-8")


def html_table(name: str, caption: str, panels: Sequence[Panel]) -> str:
    """The caption and the panels as HTML. `name` keeps their styles apart from other tables'."""
    parts = [_html_panel(panel, f"{name}{i}") for i, panel in enumerate(panels)]
    return "\n\n".join([f'<p class="caption">{html(caption)}</p>', *parts])


def markdown_table(caption: str, panels: Sequence[Panel]) -> str:
    """The caption, and a pipe table for each panel. Markdown has no rules between rows."""
    return "\n\n".join([markdown(caption), *map(_markdown_panel, panels)])


def _html_panel(panel: Panel, name: str) -> str:
    looks = {
        "": "border-collapse: collapse; border-block: 2px solid; text-align: right",
        "thead": "border-bottom: 1px solid",
        "th, td": "padding: 0.2em 0.6em; vertical-align: top",
        "th[colspan]": "text-align: center",
        f"tr > :nth-child(-n + {panel.flush_left_count})": "text-align: left",
    }
    for row in panel.rules:
        looks[f"tbody tr:nth-child({row + 1})"] = "border-top: 1px solid"
    styler = panel.styler(html).set_uuid(name)
    styler.set_table_styles([{"selector": key, "props": look} for key, look in looks.items()])
    styler.set_table_attributes(f'class="{"words" if panel.widths else "figures"}"')
    return f'<div style="overflow-x: auto; margin-block: 0.8em">{styler.to_html()}</div>'


def _markdown_panel(panel: Panel) -> str:
    cells = panel.cells.fillna(DASH).map(markdown)
    cells = cells.mask(panel.bold_cells, "**" + cells + "**").rename(columns=markdown)
    sides = ["left" if i < panel.flush_left_count else "right" for i in range(panel.column_count)]
    table = cells.to_markdown(index=False, colalign=sides, disable_numparse=True)
    return f"Columns: {markdown(panel.title)}\n\n{table}" if panel.title else table
