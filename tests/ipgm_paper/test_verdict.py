"""The check against the paper can pass, and can fail."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.optimize import curve_fit

from ipgm_paper.pipeline.results import Result
from ipgm_paper.verdict import claims
from ipgm_paper.verdict.cells import compare, time_scale
from ipgm_paper.verdict.comparable import joint_obstacle
from ipgm_paper.verdict.paper import final_stops

ROOT = Path(__file__).parents[2]
PAPER = yaml.safe_load((ROOT / "workflow/published/settings.yaml").read_text())
TOLERANCES = yaml.safe_load((ROOT / "config.yaml").read_text())["tolerances"]
TABLE1 = PAPER["stated"]["table1"] | PAPER["recovered"] | {"image": {"paper": "peppers"}}


def verdicts(checkout, output, quantity):
    table = pd.read_csv(checkout.root / "tables/reproduction.csv").dropna(subset="ours")
    return set(table.query("output == @output and quantity == @quantity").verdict)


@pytest.mark.parametrize(
    ("ours", "change", "expected"),
    [
        (10.29, {}, "agrees"),
        (9.69, {}, "differs"),
        (float("nan"), {}, "differs"),
        (None, {}, "not comparable"),
        (10.0, {"image": {"paper": None}}, "not comparable"),
        (10.0, {"image": {"paper": "lena"}}, "not comparable"),
        (10.0, {"iterations": 21}, "not comparable"),
        (11.0, {"wavelet": "db4"}, "not comparable"),
        (10.0, {"start": "masked"}, "not comparable"),
        (11.0, {"start": "masked"}, "differs"),
    ],
)
def test_one_cell(ours, change, expected):
    published = pd.DataFrame({"lambda1": [1.0], "isnr_db": 10.0})
    computed = pd.DataFrame({"lambda1": [2 if ours is None else 1], "isnr_db": ours or 10.0})
    rows = compare("table1", published, computed, TABLE1 | change, PAPER, TOLERANCES)
    assert list(rows.verdict) == [expected]


@pytest.mark.parametrize(
    ("ours", "change", "expected"),
    [
        (10.49, {}, "agrees"),
        (10.51, {}, "differs"),
        (10.0, {"tolerances": [1e-1, 1e-5]}, "not comparable"),
        (
            10.0,
            {"methods": {"pgm": PAPER["figure_methods"]["pgm"] | {"lambda1": 1}}},
            "not comparable",
        ),
    ],
)
def test_a_figure_has_its_own_tolerance_and_settings(ours, change, expected):
    published = pd.DataFrame({"method": ["pgm"], "isnr_db": 10.0})
    settings = TABLE1 | {"methods": PAPER["figure_methods"], "tolerances": [1e-1, 1e-6]} | change
    rows = compare(
        "figure1", published, published.assign(isnr_db=ours), settings, PAPER, TOLERANCES
    )
    assert list(rows.verdict) == [expected]


@pytest.mark.parametrize(
    ("factor", "change", "of_norm", "of_iterations"),
    [
        (1.05, {}, "agrees", "agrees"),
        (1.4, {}, "differs", "agrees"),
        (1 / 1.4, {}, "differs", "agrees"),
        (1.6, {}, "differs", "differs"),
        (1 / 1.6, {}, "differs", "differs"),
        (1, {"a": 0.6}, "not comparable", "not comparable"),
    ],
)
def test_heron_cells_are_judged_by_a_factor_either_way(factor, change, of_norm, of_iterations):
    published = pd.DataFrame({"m": [5], "n": 2, "norm_A": 10.0, "seconds": 1.0, "iterations": 1e3})
    ours = published.assign(norm_A=10 * factor, iterations=1e3 * factor)
    settings = PAPER["stated"]["table6"] | PAPER["heron_steps"] | change
    rows = compare("table6", published, ours, settings, PAPER, TOLERANCES)
    assert list(rows.verdict) == [of_norm, "not comparable", of_iterations]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, None),
        ({"levels": 3, "masks": 3}, None),
        ({"image": {"paper": None}}, "not the paper's image"),
        ({"wavelet": "db4"}, "wavelet changed"),
        ({"masks": 2}, "fewer than 3 masks"),
        ({"levels": 5}, "more than 4 levels"),
    ],
)
def test_the_joint_test_needs_independent_tiles_and_enough_masks(change, expected):
    assert joint_obstacle("table1", TABLE1 | {"masks": 5} | change, PAPER) == expected


def test_only_what_is_comparable_agrees(built):
    assert (
        verdicts(built, "table4", "iterations") == verdicts(built, "table4", "norm_A") == {"agrees"}
    )
    assert verdicts(built, "table4", "seconds") == {"not comparable"}
    assert (
        verdicts(built, "table1", "isnr_db")
        == verdicts(built, "figure1", "isnr_db")
        == {"not comparable"}
    )


def test_a_planted_error_differs(checkout):
    checkout.edit("src/ipgm/methods/ipgm.py", "self.b * growth /", "0.2 * self.b * growth /")
    checkout.run("verdict", "--allowed-rules", "verdict", "solve_heron_sizes")
    assert verdicts(checkout, "table4", "iterations") == {"differs"}


@pytest.mark.parametrize("output", ["table1", "table2", "table7", "table8", "table9"])
def test_every_cell_of_the_committed_inpainting_tables_agrees(output):
    published, ours = (
        pd.read_csv(next((ROOT / folder).glob(f"{output}_*.csv")))
        for folder in ("workflow/published", "tables/reference")
    )
    settings = TABLE1 | PAPER["stated"][output] | {"image": {"paper": "peppers"}}
    rows = compare(output, published, ours, settings, PAPER, TOLERANCES)
    assert list(rows.verdict) == ["agrees"] * len(published)


def test_the_papers_images_refute_the_other_settings(checkout, paper_images):
    quick = [f"table{i}={{iterations: 1}}" for i in (7, 8, 9)]
    quick += ["inpainting_figures={tolerances: [1e3], iterations: 1}", "masks=5"]
    quick += ["table1={lambda2: [1e-4], lambda1: [0.4, 0.5, 0.6]}", "table2={a: [0.8], b: [0.5]}"]
    for change, output, expected in [
        ("start: zero", "table1", "agrees"),
        ("start: masked", "table2", "differs"),
        ("transform: pyramid", "table1", "differs"),
    ]:
        checkout.run(
            "verdict", config=[*quick, f"paper_images={paper_images}", f"inpainting={{{change}}}"]
        )
        assert verdicts(checkout, output, "isnr_db") - {"not comparable"} == {expected}


@pytest.mark.parametrize(
    ("counts", "cells", "expected"),
    [("b ** -0.5", 190, range(185, 191)), ("0 * b + 1", 190, range(140)), ("b ** -0.5", 94, [0])],
)
def test_times_are_judged_by_the_shape_of_our_counts(counts, cells, expected):
    published = pd.read_csv(ROOT / "workflow/published/table3_heron_steps_consistent.csv")
    ours = published.head(cells).assign(seconds=1.0).eval(f"iterations = {counts}")
    rows = compare("table3", published, ours, PAPER["stated"]["table3"], PAPER, TOLERANCES)
    assert set(rows.comparison) == {"fitted"} and (rows.verdict == "agrees").sum() in expected


def test_one_slow_run_of_the_authors_does_not_set_their_speed():
    assert time_scale(pd.Series([2, 4, 600]), pd.Series([1, 2, 3])) == 2


def test_a_figure_is_judged_at_its_smallest_tolerance():
    rows = pd.DataFrame({"tolerance": [1e-1, 1e-6, None], "isnr_db": [1, 2, 3]})
    assert list(final_stops(Result(rows, {"tolerances": [1e-6, 1e-1]})).isnr_db) == [2]


@pytest.mark.parametrize(
    ("inconsistent", "shifted", "expected"),
    [(20, 110, "the stopping rule"), (20, 25, "unexplained"), (90, 100, "not cheaper")],
)
def test_claim5_follows_the_results(inconsistent, shifted, expected):
    counts = {"consistent": 100, "inconsistent": inconsistent, "shifted": shifted}
    rows = pd.DataFrame({"m": 9, "n": 2, "case": list(counts), "iterations": counts.values()})
    assert claims.why_cheaper(rows.assign(distance=1.0), 1.5).verdict == expected


def test_claim5_must_be_explained_at_every_size():
    counts = {(9, "shifted"): 100, (20, "shifted"): 25}
    counts |= {(m, "consistent"): 100 for m in (9, 20)} | {(m, "inconsistent"): 20 for m in (9, 20)}
    rows = pd.Series(counts).rename_axis(["m", "case"]).reset_index(name="iterations")
    assert claims.why_cheaper(rows.assign(n=2, distance=1.0), 1.5).verdict == "unexplained"


def test_claim1_has_one_margin_for_leading_and_for_trailing():
    rows = [
        {"image": "x", "iterations": budget, "method": method, "isnr_db": isnr}
        for budget, lead in enumerate([0.2, 0.05, -0.05, -0.2])
        for method, isnr in [("ipgm", 10 + lead), ("fista", 10)]
    ]
    evidence = claims.ipgm_wins(pd.DataFrame(rows), 0.1).evidence
    assert "leads in 1 of 4 cases, ties within 0.1 dB in 2 and trails in 1" in evidence


@pytest.mark.parametrize(
    ("leads", "expected"), [((1, 1), "yes"), ((1, 0.05), "partly"), ((-1, 0), "no")]
)
def test_claim1_follows_the_results(leads, expected):
    rows = [
        {"image": "x", "iterations": budget, "method": method, "isnr_db": isnr}
        for budget, lead in enumerate(leads)
        for method, isnr in [("ipgm", 10 + lead), ("fista", 10), ("pgm", 5)]
    ]
    assert claims.ipgm_wins(pd.DataFrame(rows), 0.1).verdict == expected


@pytest.mark.parametrize(("near", "expected"), [(1, "yes"), (1e-2, "partly"), (1e-4, "no")])
def test_claim2_follows_the_results(near, expected):
    sizes = [(5, 2, 1e-5), (5, 20, 1e-3), (2, 9, 0.5)]  # A has m^2 rows
    rows = pd.DataFrame(sizes, columns=["m", "n", "worst_relative"])
    assert claims.stops_near(rows, near).verdict == expected


def test_claim3_has_the_standard_errors_of_a_regression():
    rows = pd.DataFrame([{"a": a, "b": b} for a in (0.1, 0.5, 1) for b in (0.2, 1, 1.9)])
    rows["cost"] = np.random.default_rng(0).uniform(1, 2, len(rows))
    logs = np.log(rows)
    _, covariance = curve_fit(
        lambda x, c, p, q: c + p * x[0] + q * x[1], [logs.a, logs.b], logs.cost
    )
    fit = claims.exponents(rows, "cost")
    assert [fit["a_error"], fit["b_error"]] == pytest.approx(np.diag(covariance)[1:] ** 0.5, 1e-4)


@pytest.mark.parametrize(
    ("p", "q", "expected"), [(-0.3, -0.5, "yes"), (0, -0.5, "partly"), (0, 1, "no")]
)
def test_claim3_recovers_a_power_law(p, q, expected):
    rows = [{"a": a, "b": b, "cost": 7 * a**p * b**q} for a in (0.1, 0.5, 1) for b in (0.2, 1.9)]
    fit = claims.exponents(pd.DataFrame(rows), "cost")
    assert (fit["a_exponent"], fit["b_exponent"]) == pytest.approx((p, q))
    fits = pd.DataFrame([fit | {"case": "x"}])
    assert claims.steps_matter(fits, 0.1, None).verdict == expected
    assert claims.steps_matter(fits, 0.1, "n changed").verdict == "not comparable"


@pytest.mark.parametrize(
    ("a_exponents", "b_exponents"), [([-0.3, 0.0], [-1.0, -1.0]), ([-0.3, 0.3], [-1.0, 0.0])]
)
def test_a_step_matters_only_if_it_does_so_in_both_cases(a_exponents, b_exponents):
    fits = pd.DataFrame({"case": ["x", "y"], "a_exponent": a_exponents, "b_exponent": b_exponents})
    assert claims.steps_matter(fits, 0.1, None).verdict == "partly"


def momenta(*rows):
    columns = ["momentum", "misfit", "within", "verdict"]
    return pd.DataFrame(rows, columns=columns).assign(cells=72, own_high=200.0)


TEXTBOOK = ("textbook", 2e6, 48, "differs")


@pytest.mark.parametrize(
    ("other", "expected", "words"),
    [
        (("shared", 150, 72, "agrees"), "shared", "It fits the shared momentum"),
        (("strong", 150, 72, "agrees"), "strong", "It fits the candidate strong."),
        (("shared", 4e5, 72, "differs"), "none in full", "None of this run's candidates does."),
        (("strong", 4e5, 72, "differs"), "none in full", "They lack the shared momentum"),
    ],
)
def test_claim4_follows_the_joint_test(other, expected, words):
    finding = claims.explaining_momentum(momenta(TEXTBOOK, other), None)
    assert finding.verdict == expected and words in finding.answer
    assert ("lack" in finding.answer) == ("lack" in words)
    nearest = other[0] if expected == "none in full" else "textbook"
    assert f"The nearest of those, {nearest}," in finding.evidence
    assert claims.explaining_momentum(momenta(TEXTBOOK, other), "why").verdict == "not comparable"
