"""What a figure shows, as plain data: its series with their labels, its text and its scales.

Each PNG file carries its description, and the drift check compares that in place of the pixels.
So a description holds nothing that depends on the machine: no position that the fonts decide, no
automatic tick, and no number along an axis of CPU time. Nor does it hold a pixel of a photograph.
"""

import json
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import TypedDict

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import Collection, PathCollection
from matplotlib.colors import to_hex
from matplotlib.figure import Figure, SubFigure
from matplotlib.image import AxesImage
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator
from numpy.typing import ArrayLike
from PIL import Image
from PIL.PngImagePlugin import PngInfo

CPU_TIME = "CPU time"  # in a label or a heading, these words mark measured times
HEAT_MAP = "heat map"  # the `gid` of an image that shows numbers; any other is a photograph
ROUNDING_NOISE = 1e-12  # a plotted value below this depends on the machine, and counts as zero

_PNG_KEY = "ipgm description"
_STRETCHES = 8  # a long series is described by its two ends and the means of this many stretches

Numbers = list[float | None]  # None stands for a number that is not finite


class AxisDescription(TypedDict):
    label: str
    scale: str
    reversed: bool
    limits: Numbers  # empty for an axis of times
    autoscaled: bool
    ticks: list[str]  # only those that the script chose


class SeriesDescription(TypedDict):
    label: str
    look: str
    points: int
    x: Numbers
    y: Numbers


class HeatMapDescription(TypedDict):
    look: str
    limits: Numbers
    values: Numbers


class PhotographDescription(TypedDict):
    shape: list[int]
    averages: dict[str, float]


class PanelDescription(TypedDict):
    texts: list[str]  # the title comes first
    legend: list[str]
    x: AxisDescription
    y: AxisDescription
    series: list[SeriesDescription]
    heat_maps: list[HeatMapDescription]


class FigureDescription(TypedDict):
    texts: list[str]
    legend: list[str]
    panels: list[PanelDescription]
    photographs: list[PhotographDescription]


def describe(drawing: Figure) -> FigureDescription:
    """What a reader sees in the figure. It need not have been drawn."""
    parts = list(_with_subfigures(drawing))
    insets = [inset for axes in drawing.axes for inset in axes.child_axes]
    panels = [axes for axes in [*drawing.axes, *insets] if isinstance(axes, Axes)]
    images = [image for axes in panels for image in axes.images if image.get_gid() != HEAT_MAP]
    loose_images = [image for part in parts for image in part.images]
    photographs = [np.asarray(image.get_array(), np.float32) for image in [*images, *loose_images]]
    return {
        "texts": _texts(text for part in parts for text in part.texts),
        "legend": [entry for part in parts for box in part.legends for entry in _entries(box)],
        "panels": [_panel(axes) for axes in panels if axes.get_visible()],
        "photographs": [_photograph(pixels) for pixels in photographs],
    }


def as_png_metadata(description: FigureDescription) -> PngInfo:
    """The description as a compressed text chunk, for Pillow's ``pnginfo``."""
    metadata = PngInfo()
    metadata.add_text(_PNG_KEY, json.dumps(description), zip=True)
    return metadata


def description_in(png: Path) -> FigureDescription:
    """The description that a PNG file carries. Raises ValueError if there is none."""
    try:
        with Image.open(png) as picture:
            return json.loads(picture.info[_PNG_KEY])
    except (OSError, KeyError) as error:
        raise ValueError(f"{png} is not a PNG file that write_figure wrote") from error


def _with_subfigures(drawing: Figure | SubFigure) -> Iterator[Figure | SubFigure]:
    yield drawing
    for part in drawing.subfigs:
        yield from _with_subfigures(part)


def _panel(axes: Axes) -> PanelDescription:
    titles = [axes.get_title("left"), axes.get_title("center"), axes.get_title("right")]
    legend = axes.get_legend()
    # How a colour bar is drawn is matplotlib's business, and its axis says all that it shows.
    series = [] if axes.get_label() == "<colorbar>" else list(_series(axes))
    x = _axis(axes.xaxis, axes.get_autoscalex_on())
    y = _axis(axes.yaxis, axes.get_autoscaley_on())
    # Of several panels that share an axis, often only one labels it.
    if any(CPU_TIME in each.get_xlabel() for each in axes.get_shared_x_axes().get_siblings(axes)):
        x["limits"], x["ticks"] = [], []
        for each in series:
            each["x"] = []
    if any(CPU_TIME in each.get_ylabel() for each in axes.get_shared_y_axes().get_siblings(axes)):
        y["limits"], y["ticks"] = [], []
        for each in series:
            each["y"] = []
    return {
        "texts": [*filter(None, titles), *_texts(axes.texts)],
        "legend": _entries(legend) if legend else [],
        "x": x,
        "y": y,
        "series": series,
        "heat_maps": [_heat_map(image) for image in axes.images if image.get_gid() == HEAT_MAP],
    }


def _axis(axis: Axis, autoscaled: bool) -> AxisDescription:
    ticks = []
    if isinstance(axis.get_major_locator(), FixedLocator) or axis.have_units():
        ticks = axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))
    return {
        "label": axis.get_label_text(),
        "scale": axis.get_scale(),
        "reversed": bool(axis.get_inverted()),
        "limits": _outline(axis.get_view_interval()),
        "autoscaled": autoscaled,
        "ticks": ticks,
    }


def _texts(texts: Iterable[Text]) -> list[str]:
    return [text.get_text() for text in texts if text.get_visible() and text.get_text()]


def _entries(legend: Legend) -> list[str]:
    """Each label with the look of its key, so that two swapped labels show."""
    if not legend.get_visible():
        return []
    keys = zip(legend.get_texts(), legend.legend_handles, strict=True)
    entries = [f"{text.get_text()}: {_look(key)}" for text, key in keys]
    return [*_texts([legend.get_title()]), *entries]


def _series(axes: Axes) -> Iterator[SeriesDescription]:
    for line in filter(Artist.get_visible, axes.lines):
        yield _one_series(axes, line, [line.get_xydata()])
    for collection in filter(Artist.get_visible, axes.collections):
        if isinstance(collection, PathCollection):  # a scatter plot
            yield _one_series(axes, collection, [collection.get_offsets()])
        else:
            yield _one_series(axes, collection, [path.vertices for path in collection.get_paths()])
    # Patches that look alike, such as the bars of a histogram, are one series.
    for _, group in groupby(filter(Artist.get_visible, axes.patches), _look):
        patches = list(group)
        corners = [each.get_patch_transform().transform_path(each.get_path()) for each in patches]
        yield _one_series(axes, patches[0], [path.vertices for path in corners])


def _one_series(axes: Axes, artist: Artist, pieces: list[ArrayLike]) -> SeriesDescription:
    points = np.vstack([np.empty((0, 2)), *pieces])
    label = str(artist.get_label() or "")
    return {
        "label": "" if label.startswith("_") else label,  # matplotlib's names for the unlabelled
        "look": _look(artist),
        "points": len(points),
        "x": _outline(points[:, 0], axes.get_xscale()),
        "y": _outline(points[:, 1], axes.get_yscale()),
    }


def _look(artist: Artist | None) -> str:
    """The colour, dashes and marker by which a reader tells one series from another."""
    if isinstance(artist, Line2D):
        traits = [to_hex(artist.get_color()), artist.get_linestyle(), artist.get_marker()]
        return " ".join(str(trait) for trait in traits if trait not in ("", "None"))
    if isinstance(artist, Patch):
        return to_hex(artist.get_facecolor() if artist.get_fill() else artist.get_edgecolor())
    if isinstance(artist, Collection):
        colours = np.vstack([artist.get_facecolor(), artist.get_edgecolor()])
        return " ".join(dict.fromkeys(to_hex(tuple(colour)) for colour in colours))
    return ""


def _heat_map(image: AxesImage) -> HeatMapDescription:
    values: np.ndarray = np.ma.filled(np.ma.asarray(image.get_array(), dtype=float), np.nan)
    return {
        "look": f"{image.get_cmap().name} {values.shape}",
        "limits": _outline(image.get_clim()),
        "values": _outline(values.ravel()),
    }


def _photograph(pixels: np.ndarray) -> PhotographDescription:
    """Averages over many pixels: enough to see a swapped, mirrored, blurred or tinted picture."""
    height, width = pixels.shape[:2]
    averages = {
        "brightness": pixels.mean(),
        "top half": pixels[: (height + 1) // 2].mean(),
        "left half": pixels[:, : (width + 1) // 2].mean(),
        "roughness": np.abs(np.diff(pixels, axis=0)).sum() / pixels.size,
    }
    if pixels.ndim == 3:
        for channel, colour in enumerate(["red", "green", "blue"]):
            averages[colour] = pixels[..., channel].mean()
    return {
        "shape": list(pixels.shape),
        "averages": {name: _rounded(value) for name, value in averages.items()},
    }


def _outline(values: ArrayLike, scale: str = "linear") -> Numbers:
    """A few numbers, on which each of the values has a bearing. A short series is kept whole."""
    numbers = np.asarray(values, dtype=float)
    if len(numbers) > _STRETCHES + 2:
        stretches = [part[np.isfinite(part)] for part in np.array_split(numbers[1:-1], _STRETCHES)]
        means = [_mean(part, scale) if part.size else np.nan for part in stretches]
        numbers = np.array([numbers[0], *means, numbers[-1]])
    return [_rounded(number) if np.isfinite(number) else None for number in numbers]


def _mean(values: np.ndarray, scale: str) -> float:
    """The mean place on the axis. On a log axis, a plain mean would see only the large values."""
    if scale == "log":
        return np.exp(np.log(values.clip(min=ROUNDING_NOISE)).mean())
    return values.mean()


def _rounded(number: float) -> float:
    return float(f"{number:.6g}")
