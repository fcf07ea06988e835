"""The style of figures, and their LaTeX."""

from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.colors import to_hex
from printed import CLASSES, misfits, overprinted, runs, text_of

from ipgm_paper.style.figures import add_legend, figure, line, show_picture, use_style, write_figure
from ipgm_paper.style.text import plain


def job(**style):
    kinds = ("pdf", "png", "tex", "markdown", "caption")
    output = SimpleNamespace(**{kind: f"drawn.{kind}" for kind in kinds})
    return SimpleNamespace(output=output, params={"style": style})


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    use_style(job())


def draw(title="Title", height=1, **style):
    snakemake = job(**style)
    use_style(snakemake)
    drawing = figure(height)
    drawing.suptitle(title)
    write_figure(snakemake, drawing, "A caption of some length. " * 15)
    return drawing


@pytest.mark.parametrize(
    ("style", "width"),
    [
        ({}, 6.3),
        ({"mplstyle": "figure.figsize: 3.3, 2.5"}, 3.3),
        ({"mplstyle": "figure.figsize: 3.3, 2.5", "width": 5}, 5),
    ],
)
def test_the_width(style, width):
    assert use_style(job(**style)) == figure(1).get_figwidth() == width


def test_a_style_file_sets_fonts_and_colours_however_it_was_saved():
    sheet = "\ufeff# mine\r\nfont.size: 5\r\nfont.size: 10\r\n"
    sheet += "axes.prop_cycle: cycler(color=['ff0000', '00ff00'])\r\n"
    drawing = draw(mplstyle=sheet)
    assert [to_hex(line(i)["color"]) for i in range(3)] == ["#ff0000", "#00ff00", "#ff0000"]
    assert drawing.text(0, 0, "").get_fontsize() == 10


@pytest.mark.parametrize(
    ("style", "cause"),
    [
        ({"mplstyle": "font.size: 8\nfont.sise: 8"}, "mplstyle: Bad key font.sise in line 2"),
        ({"mplstyle": "font.size: big"}, "mplstyle: Bad value in line 1.*font.size"),
        ({"mplstyle": "font.size = 8"}, "mplstyle: Missing colon in line 1"),
        ({"width": 86}, "2 to 20 inches, not 86"),
    ],
)
def test_a_bad_style_is_refused(style, cause):
    with pytest.raises(SystemExit, match=cause):
        use_style(job(**style))


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        ({"title": "写"}, "fonts lack U+5199"),
        ({"title": "写 $x$"}, "fonts lack U+5199"),
        ({"mplstyle": "font.family: No Such Font"}, "No Such Font"),
        ({"mplstyle": "text.usetex: True"}, "text.usetex is ignored"),
        ({"height": 14}, "the figure has text of 5.0 pt"),
    ],
)
def test_what_cannot_be_drawn_gets_a_warning(arguments, warning, capsys):
    draw(**arguments)
    assert warning in capsys.readouterr().err


@pytest.mark.usefixtures("pdflatex")
def test_a_greek_label_is_drawn_as_text(tmp_path, capsys):
    label = "\N{GREEK SMALL LETTER LAMDA}-FISTA_$1$"
    draw(plain(label))
    assert text_of(tmp_path / "drawn.pdf").replace(" ", "") == label
    assert not capsys.readouterr().err


@pytest.mark.parametrize("options", CLASSES)
@pytest.mark.parametrize(("width", "height"), [(6.3, 8), (3.4, 8), (2.5, 2), (8, 2)])
def test_a_figure_fits_the_page_and_is_never_enlarged(width, height, options, pdflatex, tmp_path):
    drawing = draw(height=height, width=width)
    assert not misfits(pdflatex(tmp_path, r"\input{drawn}", options))
    (title,) = [run for run in runs(tmp_path / "test.pdf") if run.text == "Title"]
    assert 6 < title.size < drawing.texts[0].get_fontsize() + 0.4


@pytest.mark.parametrize("width", [3.4, 6.3])
def test_a_legend_is_no_wider_than_its_figure(width):
    use_style(job(width=width))
    drawing, labels = figure(3), [f"Method {'W' * i}" for i in range(12)]
    axes = drawing.subplots()
    add_legend(drawing, [axes.plot([0, 1])[0] for _ in labels], labels)
    assert 0.5 < drawing.legends[0].get_window_extent().width / drawing.bbox.width <= 1


@pytest.mark.usefixtures("pdflatex")
@pytest.mark.parametrize(("width", "overprints"), [(6.3, False), (3.4, True)])
def test_the_check_sees_titles_that_overprint(width, overprints, tmp_path):
    use_style(job(width=width))
    drawing = figure(1)
    for axes in drawing.subplots(1, 4):
        show_picture(axes, np.zeros((3, 4)), "(c) FISTA, 14.6003 dB")
    write_figure(job(width=width), drawing, "")
    assert bool(overprinted(tmp_path / "drawn.pdf")) == overprints
