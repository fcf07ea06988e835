"""The page that says whether the paper holds, in Markdown and HTML, and the terminal's summary."""

import re
from base64 import b64encode
from pathlib import Path

import jinja2

from ipgm_paper.documents.beside import pairings
from ipgm_paper.documents.headline import (
    GLOSSARY,
    TITLE,
    for_terminal,
    headline,
    whether_the_form_matters,
)
from ipgm_paper.documents.markup import contents, to_html
from ipgm_paper.documents.verdicts import Verdicts
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.style.tables import html_table, markdown_table
from ipgm_paper.style.text import markdown
from ipgm_paper.verdict.paper import read_paper

# The text leaves a mark for each table and figure. It is filled in last, in Markdown or in HTML.
MARK = re.compile(r"<!-- show (\S+) -->")
CONTENTS_MARK = "<!-- contents -->"

start(snakemake)
parts = {Path(path).name: Path(path) for path in snakemake.input.parts}
published, _ = read_paper(snakemake)
verdicts = Verdicts.read(parts.values())
beside = {pairing.name: pairing for pairing in pairings(verdicts.cells, published)}


def read(name: str) -> str:
    return parts[name].read_text("utf-8").strip()


def in_markdown(mark: re.Match[str]) -> str:
    name = mark[1]
    if name in beside:
        return markdown_table(beside[name].caption, [beside[name].panel])
    if f"{name}.png" in parts:
        return f"![{name.replace('_', ' ')}](../figures/{name}.png)\n\n{read(f'{name}.md')}"
    return read(f"{name}.md")


def in_html(mark: re.Match[str]) -> str:
    name = mark[1]
    if name in beside:
        table = html_table(name, beside[name].caption, [beside[name].panel])
        return f'<div class="beside">{table}</div>'
    if f"{name}.png" in parts:
        picture = b64encode(parts[f"{name}.png"].read_bytes()).decode()
        return (
            f'<figure><img src="data:image/png;base64,{picture}" alt="{name.replace("_", " ")}">'
            f"<figcaption>{read(f'{name}.caption')}</figcaption></figure>"
        )
    return read(f"{name}.html")


def template(path: str) -> jinja2.Template:
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters["markdown"] = markdown
    return environment.from_string(Path(path).read_text("utf-8"))


text = template(snakemake.input.text).render(
    title=TITLE,
    headline=headline(verdicts),
    glossary=GLOSSARY,
    verdicts=verdicts,
    whether_the_form_matters=whether_the_form_matters(verdicts.statements),
    pairings=beside.values(),
    constant_time_agrees=int(read_csv(parts["reproduction_summary.csv"]).baseline_agrees.sum()),
    momentum_gaps=read_csv(parts["momentum_gaps.csv"]).gap_db,
    has_evidence="recovered_settings.csv" in parts,
    show="<!-- show {} -->".format,
    contents=CONTENTS_MARK,
)
text = text.replace(CONTENTS_MARK, contents(text))
html = template(snakemake.input.frame).render(title=TITLE, body=MARK.sub(in_html, to_html(text)))

Path(snakemake.output.markdown).write_text(MARK.sub(in_markdown, text), "utf-8")
Path(snakemake.output.html).write_text(html, "utf-8")
Path(snakemake.output.terminal).write_text(for_terminal(verdicts), "utf-8")
