"""Question 6: its problem, its solution, its tuning and its answer."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from skimage import data

from ipgm_paper.experiments import referee
from ipgm_paper.experiments.in_turn import nearest, trials
from ipgm_paper.experiments.patches import Patches
from ipgm_paper.verdict.in_turn import LABELS, taking_turns_pays

PHOTOGRAPHS = [data.chelsea() / 255, data.coffee() / 255]
SETTINGS = {"seed": 0, "a": [2, 8, 128], "ab": [1, 1.8], "passes": [15, 2]}


@pytest.fixture(scope="module")
def patches():
    return Patches.draw(PHOTOGRAPHS, 3, 101, seed=0)


def test_the_samples_are_distinct_tiles_sorted_by_photograph():
    grey = np.arange(20.0).reshape(4, 5)
    drawn = Patches.draw([grey, np.dstack([-grey - 1] * 3)], 2, 8, seed=0)
    assert list(drawn.y) == [1] * 4 + [-1] * 4
    pixels = drawn.X[:, :-1:3] / (drawn.X[0, 3] - drawn.X[0, 0]) - 0.5  # in the units of `grey`
    tiles = np.add.outer([0, 2, 10, 12], [0, 1, 5, 6])
    assert np.sort(pixels[:4], axis=0) == pytest.approx(tiles)
    with pytest.raises(ValueError, match=r"needs 5 patches .* has only 4"):
        Patches.draw([grey, grey], 2, 9, seed=0)


@pytest.mark.parametrize("ridge", [0.01, 0.1])
def test_the_solution_is_that_of_cvxpy_and_the_constraint_binds(patches, ridge):
    signed, x = patches.y[:, None] * patches.X, patches.solution(ridge)
    assert x == pytest.approx(referee.hinge(signed, ridge, patches.A, np.zeros(10)), abs=1e-6)
    free = replace(patches, A=0 * patches.A).solution(ridge)
    assert np.linalg.norm(free - x) > 0.1 * np.linalg.norm(x)


def test_the_classifier_is_blind_to_brightness_and_mirroring_alone(patches):
    weights, pixels = patches.solution(0.1)[:-1], patches.X[:, :-1].reshape(-1, 3, 3, 3)

    def scores(pixels):
        return pixels.reshape(-1, 27) @ weights

    assert scores(pixels[:, :, ::-1] + 5) == pytest.approx(scores(pixels))
    assert scores(pixels[:, ::-1]) != pytest.approx(scores(pixels))


@pytest.mark.parametrize("scheme", ["at_once", "cyclic_sorted"])
def test_a_trial_is_the_plain_loop(patches, scheme):
    signed, x = patches.y[:, None] * patches.X, np.zeros(28)
    for k in range(1, 16):
        x = x - 1.8 * np.linalg.pinv(patches.A) @ patches.A @ x
        if scheme == "at_once":
            x = x - 8 / k * (0.1 * x - sum(row for row in signed if row @ x < 1) / 101)
            continue
        for row in signed:
            x = x - 8 / k / 101 * 0.1 * x
            x = x + np.clip((1 - row @ x) / (row @ row), 0, 8 / k / 101) * row
    solution = patches.solution(0.1)
    rows = trials(patches, 0.1, SETTINGS).set_index(["scheme", "passes", "a", "ab"])
    expected = np.linalg.norm(x - solution) / np.linalg.norm(solution)
    assert rows.distance[scheme, 15, 8, 1.8] == pytest.approx(expected)


def test_every_scheme_has_its_own_runs_and_the_best_of_the_same_steps(patches):
    rows = trials(patches, 0.1, SETTINGS)
    table = rows.pivot(index=["passes", "a", "ab"], columns="scheme", values="distance")
    assert table.shape == (12, len(LABELS)) and (table.nunique(axis=1) == len(LABELS)).all()
    best = nearest(rows).pivot(index="passes", columns="scheme", values="distance")
    assert best.equals(table.groupby("passes").min())


def test_steps_that_diverge_lose(patches):
    best = nearest(trials(patches, 0.1, SETTINGS | {"a": [1e30, 8]}))
    assert (best.a == 8).all()


def test_rounding_changes_no_choice(patches):
    noise = 1e-14 * np.random.default_rng(0).standard_normal(patches.X.shape)
    rounded_otherwise = replace(patches, X=patches.X + noise)
    one, other = (nearest(trials(each, 0.01, SETTINGS)) for each in (patches, rounded_otherwise))
    pd.testing.assert_frame_equal(one, other, rtol=1e-6)


def finding_for(**cyclic):
    others = {"at_once": 1, "shuffled": 0.1, "random": 9}
    table = pd.DataFrame({"ridge": 0.1, "m": 2000, "passes": [2, 5], **cyclic, **others})
    rows = table.melt(["ridge", "m", "passes"], var_name="scheme", value_name="distance")
    return taking_turns_pays(rows, 1.1)


def test_the_answer_is_yes_if_the_cyclic_order_leads_on_sorted_data_too():
    assert finding_for(cyclic=0.5, cyclic_sorted=0.8).answer.startswith("Yes")


@pytest.mark.parametrize(
    ("cyclic", "verdict", "record"),
    [
        ([0.5, 0.8], "partly", "wins 2 and loses none"),
        ([0.5, 2], "partly", "wins 1 and loses 1"),
        ([0.95, 1.05], "no", "wins none and loses none"),
        ([3, 2], "no", "wins none and loses 2"),
    ],
)
def test_the_answer_follows_the_results(cyclic, verdict, record):
    finding = finding_for(cyclic=cyclic, cyclic_sorted=[1, 4])
    assert finding.verdict == verdict
    assert f"{record} of 2 cases on mixed data, and wins none and loses 1 on" in finding.answer
    assert f"from {min(cyclic):.2f} (ridge 0.1, 2,000 terms" in finding.evidence
    assert "shuffled order wins 2 and loses none" in finding.evidence
