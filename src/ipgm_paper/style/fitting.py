"""Cutting a table into pieces that fit the page. All lengths are in TeX's points.

A panel that is wider than the line is scaled down, as long as its type stays legible. Beyond that,
it is cut into blocks of columns, which stand one under another. A table that is taller than the
page goes on in a further float.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ipgm_paper.style.notices import warn
from ipgm_paper.style.page import (
    COLUMN_WIDTH,
    LINE_WIDTH,
    NORMAL_TYPE,
    PAGE_HEIGHT,
    SMALLEST_TYPE,
    caption_height,
    line_count,
    text_width,
    word_widths,
)
from ipgm_paper.style.panels import Panel
from ipgm_paper.style.text import DASH

TYPE_SIZE = 8
LINE_HEIGHT = 9.5

_WIDEST_CELL = 170  # a longer text is broken into lines
_LEAST_SCALE = 1.015 * SMALLEST_TYPE / TYPE_SIZE  # with a margin, since widths are estimates
_USABLE_SHARE = 0.96  # of a page's height, likewise
_USUAL_PADDING = 6  # LaTeX's own
_BOLD_WIDENING = 1.15
_RULE_HEIGHT = 5.2  # booktabs' rule between rows, with the space around it
_FRAME_HEIGHT = 18  # the three rules of a panel, and the space between two panels
_PARAGRAPH_GAP = 1.8


def padding(panels: Sequence[Panel]) -> float:
    """The space on either side of a cell."""
    most_columns = max(panel.column_count for panel in panels)
    if most_columns > 11:
        return 2.5
    return 3.5 if most_columns > 6 or any(panel.widths for panel in panels) else _USUAL_PADDING


def fits_a_column(caption: str, panels: Sequence[Panel], pad: float) -> bool:
    """Whether the table fits one of two columns, whole and at full size."""
    if any(panel.widths or _width(panel, pad) > COLUMN_WIDTH for panel in panels):
        return False
    height = caption_height(caption, COLUMN_WIDTH) + sum(map(_height, panels))
    return height <= _USABLE_SHARE * PAGE_HEIGHT


def fits_as_it_is(panel: Panel) -> bool:
    """Whether a bare ``tabular`` fits the line in the document's own type and spacing."""
    enlargement = NORMAL_TYPE / TYPE_SIZE
    return not panel.widths and enlargement * _width(panel, _USUAL_PADDING) <= LINE_WIDTH


def fitted_to_line(panel: Panel, pad: float, line_width: float) -> list[Panel]:
    """The panel in as few blocks of columns as will do. Each repeats those that name the rows."""
    if panel.widths:
        return [_with_room_for_words(panel, pad)]
    rows = range(len(panel.cells))
    naming, others = np.split(np.arange(panel.column_count), [panel.untitled_count])
    if len(naming) > 2 and len(others) < 2:  # nearly all are flush left, but not all name the rows
        naming, others = np.split(np.arange(panel.column_count), [2])
    blocks = [panel]
    while any(_width(block, pad) * _LEAST_SCALE > line_width for block in blocks):
        if len(blocks) >= len(others):
            warn(f"Labels this long may shrink the table below {SMALLEST_TYPE} pt. Shorten them.")
            break
        groups = np.array_split(others, len(blocks) + 1)
        blocks = [panel.part(rows, [*naming, *group]) for group in groups]
    return blocks


def pages(caption: str, panels: Sequence[Panel], page_height: float) -> list[list[Panel]]:
    """The panels of each float. A panel is cut between its rows only if no page could hold it."""
    empty_page = _USABLE_SHARE * page_height - caption_height("", LINE_WIDTH)
    room = _USABLE_SHARE * page_height - caption_height(caption, LINE_WIDTH)
    floats: list[list[Panel]] = [[]]
    for panel in panels:
        for part in _cut_between_rows(panel, empty_page if floats[-1] else room, empty_page):
            if floats[-1] and _height(part) > room:
                floats.append([])
                room = empty_page
            floats[-1].append(part)
            room -= _height(part)
    return floats


def broken_width(text: str) -> int | None:
    """The width to which a long cell is broken into lines, or None if it stays on one."""
    width = text_width(text, TYPE_SIZE)
    if width <= _WIDEST_CELL:
        return None
    limit = max(_WIDEST_CELL, *word_widths(text, TYPE_SIZE))
    return math.ceil(limit) if width > limit else None


def _cell_width(text: str) -> float:
    return broken_width(text) or text_width(text, TYPE_SIZE)


def _texts(panel: Panel) -> np.ndarray:
    """The headings, and the cells under them."""
    return np.vstack([panel.cells.columns.to_numpy(), panel.cells.fillna(DASH).to_numpy()])


def _width(panel: Panel, pad: float) -> float:
    widths = np.array([[_cell_width(text) for text in row] for row in _texts(panel)], float)
    widths[1:][panel.bold_cells.to_numpy(bool)] *= _BOLD_WIDENING
    return widths.max(axis=0).sum() + 2 * pad * (panel.column_count - 1)


def _with_room_for_words(panel: Panel, pad: float) -> Panel:
    """A panel of paragraphs that fills the line, with no column narrower than its longest word."""
    longest = [max(word_widths(" ".join(column), TYPE_SIZE)) for column in _texts(panel).T]
    least = np.array(longest) / LINE_WIDTH
    total = 1 - 2 * pad * (panel.column_count - 1) / LINE_WIDTH
    shares = np.maximum(np.array(panel.widths) * total / sum(panel.widths), least + 0.01)
    spare = shares - least
    shares -= spare * (shares.sum() - total) / spare.sum()
    return replace(panel, widths=tuple(np.floor(100 * shares) / 100))


def _row_heights(panel: Panel) -> list[float]:
    """The first is that of the headings, with the title and the frame."""
    widths = [share * LINE_WIDTH for share in panel.widths] or [_WIDEST_CELL] * panel.column_count
    gap = _PARAGRAPH_GAP if panel.widths else 0
    heights = []
    for row in _texts(panel):
        cells = zip(row, widths, strict=True)
        lines = max(line_count(text, TYPE_SIZE, width) for text, width in cells)
        heights.append(lines * LINE_HEIGHT + gap)
    for ruled in panel.rules:
        heights[1 + ruled] += _RULE_HEIGHT
    heights[0] += _FRAME_HEIGHT + (LINE_HEIGHT + _RULE_HEIGHT if panel.title else 0)
    return heights


def _height(panel: Panel) -> float:
    return sum(_row_heights(panel))


def _cut_between_rows(panel: Panel, first_room: float, later_room: float) -> Iterator[Panel]:
    """Parts that fill their pages, and end at a rule where there is one."""
    columns, room = list(range(panel.column_count)), first_room
    while _height(panel) > room and len(panel.cells) > 1:
        fitting = max(int((np.cumsum(_row_heights(panel)) <= room).sum()) - 1, 1)
        end = max((row for row in panel.rules if 0 < row <= fitting), default=fitting)
        yield panel.part(range(end), columns)
        panel, room = panel.part(range(end, len(panel.cells)), columns), later_room
    yield panel
