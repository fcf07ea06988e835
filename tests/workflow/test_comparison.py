import re
from pathlib import Path

import pandas as pd
import yaml

MANUAL = (Path(__file__).parents[2] / "docs/adding-a-method.md").read_text("utf-8")
INERTIAL, PROBLEM = re.findall(r'```python\n(""".*?)```', MANUAL, re.DOTALL)
(DATA,) = re.findall(r"```csv\n(.*?)```", MANUAL, re.DOTALL)
INERTIAL_ENTRY, OWN_PROBLEM, SECOND_ENTRIES = (
    yaml.safe_load(block)["comparison"]
    for block in re.findall(r"```yaml\n(comparison.*?)```", MANUAL, re.DOTALL)
)
# It takes one prox term, so it needs the product space.
METHOD = """
from dataclasses import dataclass
from itertools import count

from ipgm.methods import forward_backward, require_single_prox, smoothness


@dataclass(frozen=True)
class Method:
    c: float = 1.0

    def iterate(self, problem, state):
        x = state.x
        for k in count(state.k + 1):
            epsilon = self.c / k**0.75
            step = 1 / (problem.g.lipschitz + epsilon * smoothness(problem))
            x = forward_backward(problem, x, step, epsilon)
            yield x

    def check(self, problem, last):
        require_single_prox(problem, "tikhonov")
"""
TIKHONOV = {"file": "my/method.py", "options": {"c": {"from": 0.01, "to": 100}}}
OWN_METHOD = {"methods": {"tikhonov": TIKHONOV}}
TINY_METHODS = ["ipgm", "bigsam", "adabim"]


def save(checkout, name, text):
    (checkout.root / name).parent.mkdir(exist_ok=True)
    (checkout.root / name).write_text(text)


def as_config(comparison):
    return [f"comparison={yaml.safe_dump(comparison, default_flow_style=True, width=10_000)}"]


def solves(checkout, comparison):
    pending = checkout.pending("comparison", config=as_config(comparison))
    return {job.removeprefix("solve_") for job in pending if job.startswith("solve_")}


def jobs_of(problem, methods):
    return {f"references_{problem}", *(f"comparison_{problem}_{method}" for method in methods)}


def test_a_users_files_join_the_comparison_and_an_edit_reruns_only_their_jobs(checkout):
    files = {"my/method.py": METHOD, "my/problem.py": PROBLEM, "my/survey.csv": DATA}
    for name, text in files.items():
        save(checkout, name, text)
    assert solves(checkout, OWN_METHOD) == {"comparison_batch_tikhonov"}
    assert solves(checkout, OWN_PROBLEM) == jobs_of("survey", TINY_METHODS)

    both = OWN_METHOD | OWN_PROBLEM
    checkout.run("comparison_table", config=as_config(both))
    rows = pd.read_csv(checkout.root / "tables/comparison.csv").query("method == 'tikhonov'")
    assert list(rows.problem) == ["heron", "inpainting", "survey"] and rows.distance.notna().all()
    assert list(rows.form.fillna("")) == ["product space", "", ""]
    assert list(rows.proxes) == [90, 30, 0]
    assert "run in the product space" in (checkout.root / "tables/comparison.tex").read_text()

    of_the_problem = jobs_of("survey", [*TINY_METHODS, "tikhonov"])
    for name, edited, rerun in [
        ("my/method.py", METHOD + "#", {"comparison_batch_tikhonov", "comparison_survey_tikhonov"}),
        ("my/problem.py", PROBLEM + "#", of_the_problem),
        ("my/survey.csv", DATA[: len(DATA) // 2], of_the_problem),
    ]:
        save(checkout, name, edited)
        assert solves(checkout, both) == rerun
        save(checkout, name, files[name])

    save(checkout, "my/method.py", "def (")
    shown = checkout.run("--dry-run", "comparison", config=as_config(both), fails=True)
    assert "my/method.py, line 1: SyntaxError" in shown


def test_the_manuals_method_is_tuned_and_judged(checkout):
    save(checkout, "my/inertial.py", INERTIAL)
    checkout.run("comparison_table", config=as_config(INERTIAL_ENTRY))
    rows = pd.read_csv(checkout.root / "tables/comparison.csv").query("method == 'inertial'")
    assert list(rows.problem) == ["heron", "inpainting"] and rows.distance.notna().all()


def test_names_that_look_like_numbers_stay_names(checkout):
    entries = {
        "problems": {"2024": {"problem": "nemirovski"}, "heron": None, "inpainting": None},
        "methods": {"007": {"method": "ipgm"}, "ipgm": None, "bigsam": None, "adabim": None},
    }
    checkout.run("comparison", config=as_config(entries))
    assert "\n2024,007," in (checkout.root / "tables/comparison.csv").read_text()


def test_second_entries_and_modules_in_the_package_solve_only_their_own_jobs(checkout):
    save(checkout, "my/survey.csv", DATA)
    methods = [*TINY_METHODS, "ipgm_short"]
    assert solves(checkout, SECOND_ENTRIES) == {
        "comparison_batch_ipgm_short",
        *jobs_of("sparse_wide", methods),
        *jobs_of("my_table", methods),
    }

    save(checkout, "src/ipgm/methods/tikhonov.py", METHOD)
    save(checkout, "src/ipgm_paper/comparison/problems/survey.py", PROBLEM)
    inside = {"methods": {"tikhonov": {}}, "problems": {"survey": {"data": "my/survey.csv"}}}
    expected = {"comparison_batch_tikhonov", *jobs_of("survey", [*TINY_METHODS, "tikhonov"])}
    assert solves(checkout, inside) == expected
    checkout.run("results/comparison_survey_tikhonov.csv", config=as_config(inside))
    distances = pd.read_csv(checkout.root / "results/comparison_survey_tikhonov.csv").distance
    assert distances.iloc[-1] < distances.iloc[0]


def test_a_label_solves_nothing_and_a_methods_file_only_its_own_job(checkout):
    with (checkout.root / "src/ipgm/methods/adabim.py").open("a") as source:
        source.write("# edited\n")
    labels = {"methods": {"ipgm": {"label": "Ours"}}, "problems": {"heron": {"label": "Balls"}}}
    assert solves(checkout, labels) == {"comparison_batch_adabim"}
