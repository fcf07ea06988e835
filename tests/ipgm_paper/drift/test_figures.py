"""Drift in figures, from the drawing to the comparison of two descriptions."""

import matplotlib
import numpy as np
import pytest

from ipgm_paper.drift.figures import figure_drifts
from ipgm_paper.style.description import HEAT_MAP, describe
from ipgm_paper.style.figures import figure, show_picture

X = np.arange(1.0, 41)
ERRORS = 10 ** (-X / 2)  # from 0.3 down to rounding noise
PIXELS = np.arange(48, dtype=np.uint8).reshape(6, 8)
GAPS = np.geomspace(2e-2, 6e-9, len(X))
DIPS = np.where(X % 5 == 3, 6e-9, 1e-3)
COLOURS = np.dstack([PIXELS + 90, PIXELS + 40, PIXELS])


@pytest.fixture
def drifts(tolerances):
    def between(draw, old, new):
        descriptions = []
        for value in (old, new):
            drawing = figure(2)
            draw(drawing.subplots(), value)
            descriptions.append(describe(drawing))
        return "\n".join(figure_drifts(*descriptions, tolerances))

    return between


def plot(axes, y, x=X, **settings):
    axes.plot(x, y)
    axes.set(**settings)


def in_shared_axes(axes, x):
    axes.set_xlabel("CPU time (s)")
    axes.figure.add_subplot(2, 1, 1, sharex=axes).plot(x, X)


def in_subfigure(axes, text):
    axes.figure.add_subfigure(axes.get_subplotspec()).suptitle(text)


def heat_map(axes, values, **settings):
    image = axes.imshow(values, gid=HEAT_MAP, **{"vmin": 0, "vmax": 50} | settings)
    axes.figure.colorbar(image)


# How to draw, with what before and after, and what the check then says.
CHANGES = {
    "one point of many": (lambda a, y: plot(a, y), X, X + (X == 17), "series 1: y"),
    "the last point": (lambda a, y: plot(a, y, ylim=(0, 99)), X, X + (X == 40) / 2, "series 1: y"),
    "the abscissae": (lambda a, x: plot(a, X, x), X, 1.01 * X, "series 1: x"),
    "a narrow axis beside a wide one": (lambda a, x: plot(a, 99 * X, x), X, X + 1, "series 1: x"),
    "a point lost": (lambda a, y: a.plot(y), [1, 2, 3], [1, np.nan, 3], "series 1: y"),
    "fewer points": (lambda a, n: a.plot(np.ones(n), np.ones(n)), 40, 39, "number of points"),
    "a hundredth of a dB": (
        lambda a, y: plot(a, y, ylabel="ISNR (dB)"),
        16 + X / 40,
        16.01 + X / 40,
        "series 1: y",
    ),
    "small values on a log axis": (
        lambda a, y: plot(a, y, [1, 2], yscale="log", ylim=(1e-5, 1)),
        [1, 1e-4],
        [1, 2e-4],
        "series 1: y",
    ),
    "a curve cut off above the foot of a log axis": (
        lambda a, y: plot(a, y, yscale="log", ylim=(6e-9, 2e-2)),
        GAPS,
        GAPS.clip(min=9e-7),
        "series 1: y",
    ),
    "its dips cut off": (
        lambda a, y: plot(a, y, yscale="log"),
        DIPS,
        DIPS.clip(min=9e-7),
        "series 1: y",
    ),
    "the foot of a log axis": (
        lambda a, foot: plot(a, GAPS, yscale="log", ylim=(foot, 1)),
        6e-9,
        9e-7,
        "y axis: its range",
    ),
    "small values on a linear axis": (lambda a, y: plot(a, y), 1e-9 * X, 2e-9 * X, "series 1: y"),
    "beside an axis of times": (lambda a, y: plot(a, y, xlabel="CPU time"), X, X[::-1], "1: y"),
    "a label": (lambda a, name: a.plot(X, label=name), "IPGM", "PGM", "its label"),
    "a colour": (lambda a, colour: a.plot(X, color=colour), "red", "blue", "its look"),
    "a hidden line": (lambda a, shown: a.plot(X, visible=shown), True, False, "number of series"),
    "a title": (lambda a, text: a.set_title(text, loc="left"), "(a)", "(b)", "the text"),
    "a note": (lambda a, text: a.annotate(text, (0, 0)), "0.85 dB", "0.95 dB", "the text"),
    "a subfigure's title": (in_subfigure, "One", "", "the text"),
    "an axis label": (lambda a, text: a.set_ylabel(text), "ISNR", "PSNR", "y axis: its label"),
    "a scale": (lambda a, scale: plot(a, X, yscale=scale), "log", "linear", "its scale"),
    "a range": (lambda a, ends: plot(a, X, ylim=ends), (0, 40), (0, 50), "y axis: its range"),
    "a range set free": (lambda a, ends: plot(a, X, **ends), {"ylim": (0, 9)}, {}, "range"),
    "a direction": (lambda a, flag: a.xaxis.set_inverted(flag), True, False, "reversed"),
    "chosen ticks": (lambda a, names: a.set_xticks([0, 1], names), ["a", "b"], ["b", "a"], "ticks"),
    "categories": (lambda a, names: a.bar(names, [1, 2]), ["a", "b"], ["b", "a"], "ticks"),
    "a bar": (lambda a, heights: a.bar(X[:20], heights), X[:20], X[:20] + (X[:20] == 9), "1: y"),
    "a scatter plot": (lambda a, y: a.scatter(X, y), X, X[::-1], "series 1: y"),
    "a band": (lambda a, y: a.fill_between(X, y), X, X[::-1], "series 1: y"),
    "an inset": (lambda a, y: a.inset_axes((0, 0, 1, 1)).plot(y), X, X[::-1], "panel 2"),
    "a further panel": (lambda a, n: a.figure.subplots(n), 1, 2, "number of panels"),
    "the figure's legend": (
        lambda a, names: a.figure.legend(a.plot(X, X, X, -X), names),
        ["IPGM", "PGM"],
        ["PGM", "IPGM"],
        "the legend",
    ),
    "the keys of a legend": (
        lambda a, step: a.legend(a.plot(X, X, X, -X)[::step], ["IPGM", "PGM"]),
        1,
        -1,
        "the legend",
    ),
    "a heat map": (heat_map, PIXELS, PIXELS + 3 * (PIXELS == 20), "the heat map: its outline"),
    "its colours": (lambda a, name: heat_map(a, PIXELS, cmap=name), "RdBu", "RdBu_r", "its look"),
    "its range": (lambda a, top: heat_map(a, PIXELS, vmax=top), 50, 60, "heat map: its range"),
    "a picture upside down": (lambda a, p: show_picture(a, p, ""), PIXELS, PIXELS[::-1], "top"),
    "a mirrored picture": (lambda a, p: show_picture(a, p, ""), PIXELS, PIXELS[:, ::-1], "left"),
    "red for blue": (lambda a, p: show_picture(a, p, ""), COLOURS, COLOURS[..., ::-1], "its red"),
    "a picture turned grey": (lambda a, p: show_picture(a, p, ""), COLOURS, PIXELS + 43, "its red"),
    "a picture outside any axes": (lambda a, p: a.figure.figimage(p), PIXELS, PIXELS.T, "shape"),
    "a picture lost": (lambda a, n: [a.imshow(PIXELS) for _ in range(n)], 1, 0, "photographs"),
}
NO_CHANGES = {
    "times": (lambda a, x: plot(a, X, x, xlabel="CPU time (s)", xscale="log"), X, 9 * X**2),
    "times upwards": (lambda a, y: plot(a, y, ylabel="CPU time (s)"), X, 9 * X),
    "a range that follows the times": (
        lambda a, end: a.set(xlabel="CPU time", ylabel="CPU time", xlim=(0, end), ylim=(0, end)),
        1,
        9,
    ),
    "times on a shared axis": (in_shared_axes, X, 9 * X),
    "rounding": (lambda a, y: plot(a, y), X, 1.001 * X),
    "rounding near zero": (lambda a, y: a.plot([-50, y, 50]), 0.01, -0.01),
    "noise on a log axis": (lambda a, y: plot(a, y, yscale="log"), ERRORS, ERRORS + 1e-19),
    "zero or noise on a log axis": (
        lambda a, y: plot(a, y, yscale="log"),
        ERRORS.clip(min=2e-16),
        np.where(ERRORS < 2e-16, 0, ERRORS),
    ),
    "rounding on a log axis": (lambda a, y: plot(a, y, yscale="log"), GAPS, GAPS + 1e-11),
    "a rounded title": (lambda a, text: a.set_title(text), "16.3671 dB", "16.3675 dB"),
}


@pytest.mark.parametrize(("draw", "old", "new", "message"), CHANGES.values(), ids=CHANGES)
def test_a_change_is_named(drifts, draw, old, new, message):
    assert message in drifts(draw, old, new)


@pytest.mark.parametrize(("draw", "old", "new"), NO_CHANGES.values(), ids=NO_CHANGES)
def test_times_and_rounding_are_no_drift(drifts, draw, old, new):
    assert drifts(draw, old, new) == ""


def test_fonts_leave_no_trace():
    """Larger letters squeeze the axes and thin out their ticks."""
    descriptions, ticks = [], []
    for font in [{}, {"font.family": "DejaVu Sans", "font.size": 20, "ytick.labelsize": 20}]:
        drawing = figure(2)
        with matplotlib.rc_context(font):
            axes = drawing.subplots()
            axes.plot(X, label="IPGM")
            axes.axvspan(1, 2)
            axes.set(title="(a)", xlabel="Iteration")
            axes.legend()
            drawing.draw_without_rendering()
            descriptions.append(describe(drawing))
            ticks.append(list(axes.get_yticks()))
    assert ticks[0] != ticks[1] and descriptions[0] == descriptions[1]


def test_a_grey_photograph_is_described_by_four_averages_alone():
    drawing = figure(2)
    show_picture(drawing.subplots(), PIXELS, "(a)")
    description = describe(drawing)
    averages = {"brightness": 23.5, "top half": 11.5, "left half": 21.5, "roughness": 6.66667}
    assert description["photographs"] == [{"shape": [6, 8], "averages": averages}]
    assert description["panels"][0]["heat_maps"] == description["panels"][0]["series"] == []
