"""The rules of the joint test, on a stand-in and a paper that we printed ourselves."""

import pandas as pd
from skimage import data

from ipgm_paper.experiments.grids import grid
from ipgm_paper.experiments.inpainting import sweep

SETTINGS = {"seed": 7, "masks": 1, "iterations": 20, "missing_fraction": 0.6, "start": "zero"}
SETTINGS |= {"wavelet": "haar", "transform": "separable", "levels": 4, "by_tile": False}
# As the real paper seems to be: Table 2 is not at its stated lambda2, nor FISTA the textbook's.
AS_PRINTED = {
    "table1": ("ipgm", {}),
    "table2": ("ipgm", {"lambda1": 1, "lambda2": 1e-8}),
    "table7": ("fista", {"momentum": "shared"}),
    "table8": ("pgm", {}),
    "table9": ("pgm", {"lambda1": 0.1}),
}
GRIDS = {
    "table1": {"lambda2": [1e-8, 1e-4, 0.01], "lambda1": [0.5, 1]},
    "table2": {"b": [0.5, 1], "a": [0.8, 1]},
    "table7": {"lambda2": [1e-4], "lambda1": [0.01, 0.05]},
    "table8": {"lambda2": [0.001], "lambda1": [0.01, 0.1]},
    "table9": {"lambda2": [0.001], "step_factor": [1, 1.9]},
}


def read(checkout, name):
    return pd.read_csv(checkout.root / f"tables/{name}.csv", dtype={"tables": str})


def test_on_the_stand_ins_nothing_is_judged_or_solved_in_vain(built):
    inpainting = read(built, "sensitivity").query("problem == 'inpainting'")
    for rows in read(built, "joint_fit"), read(built, "claim4_momentum"), inpainting:
        assert set(rows.verdict) == {"not comparable"} and rows.misfit.isna().all()
    solved = {path.stem for path in (built.root / "results/provenance").iterdir()}
    assert not solved & {"claim4", "wrong_inpainting", "table2_other_lambda2"}
    assert not [name for name in solved if name.endswith("textbook")]
    assert "cannot tell whether FISTA's" in (built.root / "results/reproduction.md").read_text()


def publish_a_paper_on_the_stand_in(checkout):
    """Under a mask that the workflow does not have."""
    picture = data.coffee()[136:264, 204:396] / 255
    for table, (method, fixed) in AS_PRINTED.items():
        cells = grid(GRIDS[table], list(GRIDS[table]))
        runs = [fixed | cell for cell in cells.to_dict("records")]
        isnr = sweep(picture, SETTINGS | {"method": method}, runs).isnr()[0].round(4)
        (file,) = (checkout.root / "workflow/published").glob(f"{table}_*.csv")
        cells.assign(isnr_db=isnr).to_csv(file, index=False)
    checkout.edit("workflow/published/settings.yaml", "image: peppers", "image: null")


def test_the_rules_find_out_how_a_paper_was_made(checkout):
    publish_a_paper_on_the_stand_in(checkout)
    config = [f"{table}={GRIDS[table] | {'image': 'peppers'}}" for table in GRIDS]
    config += ["masks=5", "stand_ins={peppers: {crop: [128, 192]}}", "sensitivity={every: 1}"]
    config += ["claim4={momenta: [textbook, shared, reversed]}"]
    config += ["inpainting={momentum: textbook}"]  # both forms are judged, whichever is set
    checkout.run("joint_fit", "claim4", "sensitivity", "statements", config=config)

    joint = read(checkout, "joint_fit").fillna({"momentum": ""})
    columns = ["tables", "momentum", "table2_as_captioned", "cells", "verdict"]
    assert set(joint[columns].itertuples(index=False)) == {
        ("1 2 7 8 9", "shared", False, 16, "agrees"),
        ("1 2 7 8 9", "textbook", False, 16, "differs"),
        ("1 2 8 9", "", False, 14, "agrees"),
        ("1 2 8 9", "", True, 14, "differs"),
        ("1", "", False, 6, "agrees"),
        ("2", "", False, 4, "agrees"),
        ("2", "", True, 4, "agrees"),
        ("7", "shared", False, 2, "agrees"),
        ("8", "", False, 2, "agrees"),
        ("9", "", False, 2, "agrees"),
    }
    assert joint.groupby("table2_as_captioned").table2_lambda2.max().tolist() == [1e-8, 1e-4]
    assert list(read(checkout, "claim4_momentum").verdict) == ["differs", "agrees", "differs"]
    best = read(checkout, "statements").set_index("place").loc["B, Table 7"]
    assert "not comparable" not in (best.verdict, best.textbook_verdict)
    assert best.evidence != best.textbook_evidence
    wrong = read(checkout, "sensitivity").query("problem == 'inpainting'").set_index("method")
    assert wrong.verdict["The right method"] == "control"
    assert wrong.verdict["Steps counted from $k = 2$"] == "caught"
