"""Question 6, answered from the tuned runs' distances to the solution."""

import pandas as pd

from ipgm_paper.pipeline.job import Settings
from ipgm_paper.style.text import plain
from ipgm_paper.verdict.claims import Finding

CASE = ["ridge", "m", "passes"]
LABELS = {
    "at_once": "All at once",
    "cyclic": "Cyclic",
    "cyclic_sorted": "Cyclic, sorted",
    "shuffled": "Shuffled",
    "random": "Random",
}


def described(settings: Settings) -> str:
    """What the table and the figure show."""
    first, second = (plain(image["name"]) for image in settings["images"])
    pairs = len(settings["a"]) * len(settings["ab"])
    return (
        "Distance to the solution, relative to that of the start, for a constrained support vector "
        f"machine on $m$ patches of the photographs {first} and {second}. Each value is the best "
        f"of the same {pairs} choices of $a$ and $b$. The cyclic order takes the data mixed, or "
        "sorted by label."
    )


def distances(rows: pd.DataFrame) -> pd.DataFrame:
    """A row for each case, and a column for each scheme."""
    return rows.pivot(index=CASE, columns="scheme", values="distance")[list(LABELS)]


def taking_turns_pays(rows: pd.DataFrame, tie_factor: float) -> Finding:
    """Each order against the step on all terms. The verdict is on the paper's, the cyclic one."""
    in_turn = distances(rows)
    share = in_turn.div(in_turn.pop("at_once"), axis=0)
    leads, trails = (share < 1 / tie_factor).sum(), (share > tie_factor).sum()

    def record(scheme: str) -> str:
        return f"wins {leads[scheme] or 'none'} and loses {trails[scheme] or 'none'}"

    def extreme(case: tuple[float, int, int]) -> str:
        ridge, m, passes = case
        return f"{share.cyclic[case]:.2f} (ridge {ridge:g}, {m:,} terms, pass {passes})"

    cyclic_leads = leads.cyclic + leads.cyclic_sorted
    verdict = "yes" if cyclic_leads == 2 * len(share) else "partly" if cyclic_leads else "no"
    return Finding(
        "Does taking the terms in turn pay?",
        verdict,
        f"On mixed data, the ratio of the cyclic order's distance to that of the step on all terms "
        f"runs from {extreme(share.cyclic.idxmin())} to {extreme(share.cyclic.idxmax())}. "
        f"The shuffled order {record('shuffled')}, and the random one {record('random')}. "
        f"Distances within a factor of {tie_factor:g} are a tie.",
        f"{verdict.capitalize()}: against a step on all terms at once, the cyclic order "
        f"{record('cyclic')} of {len(share)} cases on mixed data, and {record('cyclic_sorted')} "
        "on data sorted by label.",
    )
