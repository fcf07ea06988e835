"""Tables 4 and 6, and those like them: the cost of a Heron run at each size."""

import pandas as pd

from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_results, read_rows
from ipgm_paper.style import entered
from ipgm_paper.style.tables import Panel, group_starts, once, write_table
from ipgm_paper.style.text import assignments, compact, number, plain

settings = start(snakemake)
methods = settings.get("entered")  # only a user's experiment has them
if methods:
    rows = entered.joined(read_results(snakemake), settings)
    rows = rows.sort_values(["m", "n"], kind="stable", ignore_index=True)
    subject, steps = "a run", ""
    ending = f" {entered.described(methods)}.{entered.key_to_marks(rows, settings)}"
else:
    rows = read_rows(snakemake)
    subject, steps = "IPGM", assignments({"a": settings["a"], "b": settings["b"]}) + ", "
    ending = ""

is_new_size = ~rows.duplicated(["m", "n"])
cells = {
    "$m$": once(rows.m.map(str)),
    "$n$": rows.n.map(str).where(is_new_size, ""),
    r"$\|A\|$": rows.norm_A.map("{:,.1f}".format).where(is_new_size, ""),
}
if methods:
    cells["Method"] = rows.method.map(lambda name: plain(methods[name]["label"]))
cells["CPU time (ms)"] = entered.marked(rows.assign(ms=1000 * rows.seconds), "ms", "{:,.1f}".format)
cells["Iterations"] = entered.marked(rows, "iterations", "{:,.0f}".format)
if methods:
    cells["Distance"] = entered.marked(rows, "distance", compact)
    ending = f" The distance is that to the true solution.{ending}"

caption = (
    f"Cost of {subject} on the {settings['case']} Heron problem with $m$ balls in $n$ dimensions; "
    f"{steps}tolerance {number(settings['tol'])}. Instances averaged: {settings['instances']}."
    f"{ending}"
)
panel = Panel(pd.DataFrame(cells), left=4 if methods else 0, rules=group_starts(rows.m))
write_table(snakemake, entered.in_order(rows), caption, panel)
