"""Each verdict on a statement follows the results."""

from pathlib import Path

import pandas as pd
import pytest
import yaml

from ipgm_paper.pipeline.results import Result
from ipgm_paper.verdict.comparable import FORMS, with_momentum
from ipgm_paper.verdict.paper import outputs_under
from ipgm_paper.verdict.statements import Judge, final_gaps, judged, judged_under_both

ROOT = Path(__file__).parents[2]
PAPER = yaml.safe_load((ROOT / "workflow/published/settings.yaml").read_text())
CONFIG = yaml.safe_load((ROOT / "config.yaml").read_text())
LIMITS = CONFIG["statements"] | CONFIG["tolerances"] | CONFIG["claim1"]
PUBLISHED = {p.name[:6]: pd.read_csv(p) for p in ROOT.glob("workflow/published/table*.csv")}


def committed():
    """The run on the paper's images."""
    ours = {}
    for name, stated in PAPER["stated"].items():
        (file,) = [
            *ROOT.glob(f"tables/reference/{name}_*.csv"),
            *ROOT.glob(f"figures/reference/paper-images/{name}_*.csv"),
        ]
        settings = stated | PAPER["recovered"] | {"seed": 0, "methods": PAPER["figure_methods"]}
        if "image" in stated:
            settings |= {"image": {"paper": stated["image"]}, "tolerances": [1e-6]}
        ours[name] = Result(pd.read_csv(file), PAPER["heron_steps"] | settings)
    return ours


def verdicts(ours):
    return judged(Judge(ours, PUBLISHED, PAPER, LIMITS))


def verdict_on(words, ours):
    (row,) = verdicts(ours).query("statement.str.contains(@words, regex=False)").itertuples()
    return row


def test_results_turned_upside_down_refute_what_held():
    ours = committed()
    before = verdicts(ours)
    for rows, _ in ours.values():
        if "isnr_db" in rows:
            rows["isnr_db"] *= -1
        else:
            rows["iterations"] = 1e9 / rows.iterations**3
    after = verdicts(ours)
    assert (before.verdict == "holds").sum() >= 10
    assert set(after.verdict[before.verdict == "holds"]) == {"does not hold"}


def test_solvable_equations_refute_the_statement_on_projection(monkeypatch):
    ours = committed()
    ours["table5"].settings.update(m=2, n=5)
    assert verdicts(ours).set_index("place").verdict["3.2"] == "not comparable"
    monkeypatch.setitem(PAPER["stated"], "table5", ours["table5"].settings)  # had the paper run it
    assert verdicts(ours).set_index("place").verdict["3.2"] == "does not hold"


@pytest.mark.parametrize("change", [{"image": {"paper": None}}, {"iterations": 5}, {"levels": 3}])
def test_another_experiment_is_not_held_against_the_paper(change):
    ours = committed()
    ours["table1"].settings.update(change)
    rows = verdicts(ours)
    assert set(rows.place[rows.verdict == "not comparable"]) == {"3.1, Table 1"}


@pytest.mark.parametrize(
    ("cost", "verdict", "noise"),
    [
        ("1 / b", "holds in part", "$b$ holds. Every $a$ is equally cheap"),
        ("1 + abs(a - 0.6)", "holds in part", "$a$ holds. Every $b$ is equally cheap"),
        ("(1 + abs(a - 0.6)) / b", "holds", None),
        ("1 + 0 * b", "does not hold", "both choices are noise"),
        ("a / b", "does not hold", None),
    ],
)
def test_a_best_cell_holds_only_for_the_steps_that_set_the_cost(cost, verdict, noise):
    ours = committed()
    rows = ours["table3"].rows
    rows["iterations"] = 1000 * rows.eval(cost)
    row = verdict_on("$0.6$ with", ours)
    assert row.verdict == verdict
    assert noise in row.evidence if noise else "noise" not in row.evidence


@pytest.mark.parametrize(("lead", "verdict"), [(0.11, "holds"), (0.09, "holds in part")])
@pytest.mark.parametrize("tolerance", [1e-1, 1e-6])
def test_ipgm_must_lead_by_the_margin_at_every_tolerance(tolerance, lead, verdict):
    ours = committed()
    rows = ours["figure2"].rows
    at = rows.tolerance == tolerance
    rows.loc[at & (rows.method == "ipgm"), "isnr_db"] = 20 + lead
    rows.loc[at & (rows.method == "pgm"), "isnr_db"] = 20
    assert verdict_on("runs to a tolerance", ours).verdict == verdict


def test_the_price_of_the_lead_is_counted_at_the_smallest_tolerance():
    ours = committed()
    for figure, ratio in {"figure1": 3, "figure2": 5, "figure3": 7}.items():
        rows = ours[figure].rows
        last = rows.tolerance == 1e-6
        rows.loc[last, "iterations"] = rows.method.map(
            {"ipgm": 100 * ratio, "fista": 100, "pgm": 1}
        )
    assert "takes 3.0 to 7.0 times FISTA's" in verdict_on("runs to a tolerance", ours).evidence


def test_the_lead_after_fifty_iterations_is_read_at_the_fiftieth():
    ours = committed()
    for figure in ("figure1", "figure2", "figure3"):
        rows = ours[figure].rows
        rows.loc[(rows.iterations == 50) & (rows.method == "fista"), "isnr_db"] = 30
    assert verdict_on("after 50", ours).verdict == "does not hold"


@pytest.mark.parametrize(("power", "verdict"), [(0, "does not hold"), (1, "holds")])
def test_a_cost_that_grows_only_tenfold_is_not_a_hundredfold(power, verdict):
    ours = committed()
    rows = ours["table4"].rows
    rows["iterations"] = rows.n * rows.m**power
    assert verdict_on("hundredfold", ours).verdict == verdict


@pytest.mark.parametrize(
    ("sizes", "verdict"), [(27, "holds"), (16, "holds in part"), (15, "does not hold")]
)
def test_the_verdict_follows_the_share_of_the_cases(sizes, verdict):
    ours = committed()
    rows = ours["table6"].rows
    rows["iterations"] = [1] * sizes + [1e9] * (30 - sizes)
    assert verdict_on("takes fewer iterations", ours).verdict == verdict


@pytest.mark.parametrize(("shortfall", "verdict"), [(0.09, "holds"), (0.11, "does not hold")])
def test_each_cell_that_is_named_best_must_be_near_our_best(shortfall, verdict):
    ours = committed()
    rows = ours["table8"].rows
    one_of_two = (rows.lambda1 == 0.1) & (rows.lambda2 == 1e-7)
    rows.loc[one_of_two, "isnr_db"] = rows.isnr_db.max() - shortfall
    assert verdicts(ours).set_index("place").verdict["B, Table 8"] == verdict


def test_the_rise_with_lambda1_is_judged_only_as_far_as_the_paper_claims_it():
    ours = committed()
    rows = ours["table1"].rows
    rows["isnr_db"] = -abs(rows.lambda1 - 1) - rows.lambda2
    assert "rises in 72 of 72" in verdict_on("up to 1", ours).evidence


def test_a_grid_that_lacks_a_published_cell_is_not_judged():
    ours = committed()
    ours["table9"] = Result(ours["table9"].rows[1:], ours["table9"].settings)
    assert verdicts(ours).set_index("place").verdict["B, Table 9"] == "not comparable"


def test_a_figure_on_another_image_is_left_out():
    ours = committed()
    ours["figure2"].settings["image"] = {"paper": None}
    assert "in 2 of 2 cases" in verdict_on("after 50", ours).evidence


def judges(results):
    return [
        Judge(outputs_under(form, results), PUBLISHED, with_momentum(PAPER, form), LIMITS)
        for form in FORMS
    ]


@pytest.mark.parametrize(("own", "other"), [FORMS, FORMS[::-1]])
def test_each_form_of_fista_is_judged_on_its_own_results(own, other):
    results = committed()
    for name in ("table7", "figure1", "figure2", "figure3"):
        rows, settings = results[name]
        settings["momentum"] = own
        if name == "table7":
            changed = rows.assign(isnr_db=-rows.isnr_db)
        else:
            changed = rows.query("method == 'fista'").eval("isnr_db = isnr_db + 20")
        results[f"{name}_{other}"] = Result(changed, settings | {"momentum": other})

    rows = judged_under_both(*judges(results)).dropna(subset="textbook_verdict")
    by_form = {"shared": rows.verdict, "textbook": rows.textbook_verdict}
    assert list(rows.place) == ["3.1, Figures 1-3", "3.1, Figures 1-3", "B, Table 7"]
    assert set(by_form[other]) == {"does not hold"} and "does not hold" not in set(by_form[own])
    assert list(final_gaps(*judges(results)).gap_db) == pytest.approx([20, 20, 20])


def test_a_form_that_was_not_solved_is_not_judged_on_the_results_of_the_other():
    shared, textbook = judges(committed())
    assert set(judged_under_both(shared, textbook).textbook_verdict.dropna()) == {"not comparable"}
    assert final_gaps(shared, textbook).empty
