"""The verdict, and then all tables and figures, in one PDF. Needs pdflatex."""

import os
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import jinja2

from ipgm_paper.documents.beside import pairings
from ipgm_paper.documents.headline import GLOSSARY, TITLE, headline
from ipgm_paper.documents.verdicts import Verdicts
from ipgm_paper.pipeline.job import start
from ipgm_paper.style.tables import latex_table
from ipgm_paper.style.text import latex
from ipgm_paper.verdict.paper import read_paper

PAGE = 455, 680  # the template's 16 by 24 cm, in points

start(snakemake)
if not shutil.which("pdflatex"):
    raise SystemExit("pdflatex is not installed; on Debian, install texlive-latex-recommended")

# LaTeX has its own use for the braces of Jinja's usual tags.
templates = jinja2.Environment(
    block_start_string="<%",
    block_end_string="%>",
    variable_start_string="<<",
    variable_end_string=">>",
    comment_start_string="<#",
    comment_end_string="#>",
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)
templates.filters["latex"] = latex
published, _ = read_paper(snakemake)
verdicts = Verdicts.read(snakemake.input.parts)
document = templates.from_string(Path(snakemake.input.frame).read_text("utf-8")).render(
    title=TITLE,
    headline=headline(verdicts),
    glossary=GLOSSARY,
    sections=snakemake.params.sections,
    numbered_as_paper=snakemake.params.numbered_as_paper,
    beside={
        pairing.heading: latex_table(pairing.name, pairing.caption, [pairing.panel], *PAGE)
        for pairing in pairings(verdicts.cells, published)
    },
)

with TemporaryDirectory() as folder:
    source = Path(folder, "all.tex")
    source.write_text(document, "utf-8")
    for options in (["-draftmode"], []):  # the first pass only collects the list of contents
        subprocess.run(
            ["pdflatex", *options, "-interaction=nonstopmode", "-halt-on-error", source.name],
            cwd=folder,
            env=os.environ | {"TEXINPUTS": f"{Path.cwd()}{os.pathsep}"},
            stdin=subprocess.DEVNULL,
            check=True,
        )
    shutil.copyfile(source.with_suffix(".pdf"), snakemake.output.pdf)
