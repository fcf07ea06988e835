"""The comparison of methods, as a table."""

import math

import pandas as pd

from ipgm_paper.comparison.forms import MOREAU_ENVELOPE, PRODUCT_SPACE
from ipgm_paper.comparison.summary import judged_on, standings
from ipgm_paper.pipeline.job import start
from ipgm_paper.pipeline.results import read_rows
from ipgm_paper.style.tables import Panel, write_table
from ipgm_paper.style.text import compact, number, plain

# For each form of a problem: the mark on a distance, and what the caption says of it.
FORMS = {
    PRODUCT_SPACE: ("$^P$", "run in the product space, with a copy of $x$ for each term"),
    MOREAU_ENVELOPE: ("$^M$", "run on the Moreau envelope of each nonsmooth term"),
}

settings = start(snakemake)
problems, methods = (pd.Series(settings[kind]).map(plain) for kind in ("problems", "methods"))
pairs = pd.MultiIndex.from_product([problems.index, methods.index], names=["problem", "method"])
rows = standings(read_rows(snakemake)).set_index(pairs.names).loc[pairs].reset_index()
# The labels head the columns, so no two may be the same.
headings = problems.mask(problems.duplicated(keep=False), problems + " (" + problems.index + ")")


def grid(values: pd.Series) -> pd.DataFrame:
    """A value for each of `rows`, laid out with the methods down and the problems across."""
    cells = rows.assign(value=values).pivot(index="method", columns="problem", values="value")
    return cells.loc[methods.index, problems.index].rename(columns=headings)


def panel(title: str, values: pd.Series, bold: pd.DataFrame | None = None) -> Panel:
    cells = grid(values).astype(object)
    cells.insert(0, f"{title}:", methods)
    return Panel(cells, 1, bold)


def two_digits(value: float) -> str:
    return f"{value:.0f}" if value >= 9.95 or math.isinf(value) else f"{value:.1f}"


def costs() -> Panel:
    """The budget of each problem, and the most proxes that any method took on it."""
    counts = rows.groupby("problem", sort=False)[["gradients", "proxes"]].max().astype(float)
    cells = counts.T.map("{:,.0f}".format, na_action="ignore").rename(columns=headings)
    cells.insert(0, "Cost of a run:", ["Gradients of $g$", "Proxes, at most"])
    return Panel(cells, 1)


def reasons() -> list[Panel]:
    """Why methods were not run. Those with the same reason on the same problems share a row."""
    absent = rows.dropna(subset="reason")
    if absent.empty:
        return []
    refusals = zip(absent.reason.str.partition(", but ")[0], absent.method, strict=True)
    cells = pd.DataFrame(
        {
            "Not run": methods[absent.method].to_numpy(),
            "On": problems[absent.problem].to_numpy(),
            "Reason": [plain(reason.removeprefix(f"{method} ")) for reason, method in refusals],
        }
    )
    cells = cells.groupby(["Not run", "Reason"], as_index=False, sort=False).agg(", ".join)
    cells = cells.groupby(["On", "Reason"], as_index=False, sort=False).agg(", ".join)
    return [Panel(cells[["Not run", "On", "Reason"]], widths=(0.3, 0.24, 0.39))]


marks = rows.form.map({form: mark for form, (mark, _) in FORMS.items()}).fillna("").astype(str)
marks += rows.edge.notna().map({True: "*", False: ""})
distances = marks + rows.distance.map(compact, na_action="ignore").astype("string")
spreads = (rows.distance_max / rows.distance_min).mask(rows.distance_max == math.inf, math.inf)
legend = "".join(
    f" {mark}: {meaning}." for form, (mark, meaning) in FORMS.items() if (rows.form == form).any()
)
caption = (
    r"Median distance to the solution, over $1 + \|x^*\|$, at the end of a budget of gradients; "
    "its spread, as the greatest over the least; and the median CPU time. "
    f"{judged_on(settings)} The nearest is bold; {number(settings['floor'])} is the floor. "
    f"*: a tuned option lies at the edge of its range.{legend}"
)
write_table(
    snakemake,
    rows,
    caption,
    panel("Distance", distances, grid(rows.best == "yes")),
    costs(),
    panel("Spread", spreads.map(two_digits, na_action="ignore")),
    panel("CPU time (ms)", (1000 * rows.seconds).map(two_digits, na_action="ignore")),
    *reasons(),
)
