from pathlib import Path

import pytest
import yaml

from ipgm_paper.pipeline.config import ConfigError, checked

ROOT = Path(__file__).parents[2]


def check(text):
    schema = ROOT / "workflow/schemas/config.schema.yaml"
    return checked(ROOT / "config.yaml", schema, yaml.safe_load(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tabel1: {}", "tabel1: unknown key; did you mean table1?"),
        ("table1: {lamda1: [1]}", "table1.lamda1: unknown key; did you mean lambda1?"),
        ("table1: {lambda1: []}", "table1.lambda1: is empty"),
        ("table1:", "table1: is empty"),
        ("table1: {lambda1: [1, 1.0]}", "table1.lambda1: .* non-unique"),
        ("inpainting: {missing_fraction: 1.5}", "inpainting.missing_fraction: 1.5"),
        ("comparison: {methods: {ipgm: {options: {b: 1.9}}}}", r"methods.ipgm: \(H3\)"),
        ("photographs: {hole: 500}", "photographs.hole"),
        ("joint_fit: {level: 0.01, papers: 98}", "joint_fit.papers: too few"),
        ("masks: 2.5", "masks: 2.5"),
        ("masks: true", "masks: True"),
        ("heron: {tol: .nan}", "heron.tol"),
        ("table4: {a: 2, b: 1}", r"table4.a, table4.b: \(H3\)"),
        ("table2: {a: [2], b: [1, 2]}", r"table2.a, table2.b: \(H3\)"),
        ("inpainting_figures: {methods: {ipgm: {a: 2}}}", "inpainting_figures.methods.ipgm.a"),
        ("claim2: {a: [0.5, 1.5]}", "claim2.a"),
        ("claim1: {lambda1: {pgm: [1]}}", "claim1.lambda1: give every method the same"),
        ("comparison: {methods: {newton: {}}}", "comparison.methods.newton: unknown method"),
        ("comparison: {methods: {bisg: {options: {d: 1}}}}", "bisg has no option 'd'"),
        ("comparison: {methods: {gfbp: {options: {b: {to: 1.5}}}}}", "methods.gfbp: gfbp needs"),
        ("comparison: {methods: {ipgm: {options: {b: {over: z}}}}}", "b.over: names no option"),
        ("comparison: {problems: {baart: {}}}", "comparison.problems.baart: unknown problem"),
        ("comparison: {problems: {sparse: {row: 3}}}", "sparse.row: unknown key; did you mean"),
        ("comparison: {problems: {sparse: {nonzeros: 99}}}", "sparse.nonzeros: exceeds columns"),
        ("comparison: {budget_shares: {svm: 1}}", "budget_shares.svm: names no problem"),
    ],
)
def test_a_bad_config_names_its_key(text, message):
    with pytest.raises(ConfigError, match=message):
        check(text)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("  iterations: 20\n", "", "table1.iterations: is missing"), ("  a: 1\n", " a: 1\n", "line")],
)
def test_a_slip_in_the_file_itself_is_named(tmp_path, old, new, message):
    (tmp_path / "config.yaml").write_text((ROOT / "config.yaml").read_text().replace(old, new, 1))
    with pytest.raises(ConfigError, match=message):
        checked(tmp_path / "config.yaml", ROOT / "workflow/schemas/config.schema.yaml", {})


def test_values_are_read_as_people_type_them():
    config = check(
        "{table1: {lambda2: 1e-4, iterations: 1e3, a: '0.5'}, comparison: {methods: {bisg: null}}}"
    )
    assert config["table1"] == check("{}")["table1"] | {
        "lambda2": [1e-4],
        "iterations": 1000,
        "a": 0.5,
    }
    assert type(config["table1"]["iterations"]) is int
    assert {"bisg"} == check("{}")["comparison"]["methods"].keys() - config["comparison"]["methods"]


@pytest.mark.parametrize(
    "path",
    [
        "workflow/configs/large_comparison.yaml",
        "tests/released/v1/config.yaml",
        "tests/released/v2/config.yaml",
        "tests/released/v3/config.yaml",
    ],
)
def test_other_configs_enter_the_whole_comparison(path):
    comparison = check((ROOT / path).read_text())["comparison"]
    assert (len(comparison["methods"]), len(comparison["problems"])) == (12, 10)
