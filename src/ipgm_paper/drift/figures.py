"""Drift in a figure, as its description tells it."""

import math
from collections.abc import Iterator

from ipgm_paper.drift.rounding import Tolerances, same_text
from ipgm_paper.style.description import (
    ROUNDING_NOISE,
    AxisDescription,
    FigureDescription,
    HeatMapDescription,
    Numbers,
    PanelDescription,
    PhotographDescription,
    SeriesDescription,
)


def figure_drifts(
    old: FigureDescription, new: FigureDescription, tolerances: Tolerances
) -> Iterator[str]:
    """A line for each text, legend, axis, series or picture that does not come back."""
    yield from _text_drifts(old["texts"], new["texts"], tolerances)
    yield from _changed("the legend", old["legend"], new["legend"])

    yield from _changed("the number of panels", len(old["panels"]), len(new["panels"]))
    for index, (was, now) in enumerate(zip(old["panels"], new["panels"], strict=False), 1):
        name = " ".join([f"panel {index}", *(f"'{title}'" for title in was["texts"][:1])])
        yield from (f"{name}: {line}" for line in _panel_drifts(was, now, tolerances))

    old_pictures, new_pictures = old["photographs"], new["photographs"]
    yield from _changed("the number of photographs", len(old_pictures), len(new_pictures))
    for index, pair in enumerate(zip(old_pictures, new_pictures, strict=False), 1):
        yield from (f"photograph {index}: {line}" for line in _photograph_drifts(*pair, tolerances))


def _changed(what: str, was: object, now: object) -> Iterator[str]:
    if was != now:
        yield f"{what} was {was}, is {now}"


def _text_drifts(old: list[str], new: list[str], tolerances: Tolerances) -> Iterator[str]:
    if len(old) != len(new):
        yield from _changed("the text", old, new)
        return
    for was, now in zip(old, new, strict=True):
        if not same_text(was, now, tolerances):
            yield f"the text was '{was}', is '{now}'"


def _panel_drifts(
    old: PanelDescription, new: PanelDescription, tolerances: Tolerances
) -> Iterator[str]:
    yield from _text_drifts(old["texts"], new["texts"], tolerances)
    yield from _changed("the legend", old["legend"], new["legend"])
    yield from (f"the x axis: {line}" for line in _axis_drifts(old["x"], new["x"], tolerances))
    yield from (f"the y axis: {line}" for line in _axis_drifts(old["y"], new["y"], tolerances))

    yield from _changed("the number of series", len(old["series"]), len(new["series"]))
    for index, (was, now) in enumerate(zip(old["series"], new["series"], strict=False), 1):
        name = f"series {was['label'] or index}"
        yield from (f"{name}: {line}" for line in _series_drifts(was, now, old, tolerances))

    yield from _changed("the number of heat maps", len(old["heat_maps"]), len(new["heat_maps"]))
    for pair in zip(old["heat_maps"], new["heat_maps"], strict=False):
        yield from (f"the heat map: {line}" for line in _heat_map_drifts(*pair, tolerances))


def _axis_drifts(
    old: AxisDescription, new: AxisDescription, tolerances: Tolerances
) -> Iterator[str]:
    yield from _changed("its label", old["label"], new["label"])
    yield from _changed("its scale", old["scale"], new["scale"])
    yield from _changed("its ticks", old["ticks"], new["ticks"])
    yield from _changed("whether it is reversed", old["reversed"], new["reversed"])
    # An automatic range only follows the series. On a log axis it would magnify their noise.
    if not (old["autoscaled"] and new["autoscaled"]):
        yield from _moved("its range", old["limits"], new["limits"], old, tolerances)


def _series_drifts(
    old: SeriesDescription, new: SeriesDescription, panel: PanelDescription, tolerances: Tolerances
) -> Iterator[str]:
    yield from _changed("its label", old["label"], new["label"])
    yield from _changed("its look", old["look"], new["look"])
    if abs(new["points"] - old["points"]) > tolerances.allowed(old["points"]):
        yield from _changed("its number of points", old["points"], new["points"])
    yield from _moved("x", old["x"], new["x"], panel["x"], tolerances)
    yield from _moved("y", old["y"], new["y"], panel["y"], tolerances)


def _heat_map_drifts(
    old: HeatMapDescription, new: HeatMapDescription, tolerances: Tolerances
) -> Iterator[str]:
    colours = AxisDescription(
        label="", scale="linear", reversed=False, limits=old["limits"], autoscaled=False, ticks=[]
    )
    yield from _changed("its look", old["look"], new["look"])
    yield from _moved("its range", old["limits"], new["limits"], colours, tolerances)
    yield from _moved("its outline", old["values"], new["values"], colours, tolerances)


def _photograph_drifts(
    old: PhotographDescription, new: PhotographDescription, tolerances: Tolerances
) -> Iterator[str]:
    yield from _changed("its shape", old["shape"], new["shape"])
    for name in old["averages"] | new["averages"]:
        was, now = old["averages"].get(name), new["averages"].get(name)
        if was is None or now is None or abs(now - was) > tolerances.allowed(was):
            yield from _changed(f"its {name}", was, now)


def _moved(
    what: str, old: Numbers, new: Numbers, axis: AxisDescription, tolerances: Tolerances
) -> Iterator[str]:
    pairs = zip(old, new, strict=False)
    if len(old) != len(new) or not all(_same_place(*pair, axis, tolerances) for pair in pairs):
        yield from _changed(what, old, new)


def _same_place(
    was: float | None, now: float | None, axis: AxisDescription, tolerances: Tolerances
) -> bool:
    """Within the tolerance for a result, or else too small a share of the axis to be seen.

    The absolute tolerance has no part in this, since an axis can show far smaller values.
    """
    if was is None or now is None:
        return was is now
    allowed = tolerances.decibels if "dB" in axis["label"] else tolerances.relative * abs(was)
    if abs(now - was) <= allowed + ROUNDING_NOISE:
        return True
    places = [was, now, *(limit for limit in axis["limits"] if limit is not None)]
    if axis["scale"] == "log":
        places = [math.log(max(place, ROUNDING_NOISE)) for place in places]
    elif axis["scale"] != "linear":
        return False
    was, now, *limits = places
    length = max(limits, default=0) - min(limits, default=0)
    return abs(now - was) <= tolerances.relative * length
