"""Does taking the terms in turn pay?"""

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results
from ipgm_paper.style.tables import Panel, group_starts, once
from ipgm_paper.style.text import number
from ipgm_paper.verdict.claims import write_finding
from ipgm_paper.verdict.in_turn import LABELS, described, distances, taking_turns_pays

tie_factor = start(snakemake)["tie_factor"]
rows, settings = read_results(snakemake)["claim6"]
table = distances(rows).rename(columns=LABELS)
cases = table.index.to_frame(index=False)
table = table.reset_index(drop=True)
ridge, m = cases.ridge.map(number), cases.m.map("{:,}".format)
starts = group_starts(ridge + " " + m)
cells = table.map("{:.3f}".format)
cells.insert(0, "Passes", cases.passes.map(str))
cells.insert(0, "$m$", m.where(m.index.isin([0, *starts]), ""))
cells.insert(0, "Ridge", once(ridge))
caption = f"{described(settings)} Bold is within a factor of {tie_factor:g} of the best in its row."
bold = table.le(tie_factor * table.min(axis=1), axis=0)
panel = Panel(cells, left=3, bold=bold, rules=starts)
write_finding(snakemake, taking_turns_pays(rows, tie_factor), rows, caption, panel)
