import numpy as np
import pytest

from ipgm_paper.comparison import problems
from ipgm_paper.comparison.datasets import read_samples
from ipgm_paper.pipeline.digests import PACKAGES_FOLDER
from ipgm_paper.pipeline.imports import module_files, needed_files


@pytest.mark.parametrize(
    ("name", "text", "target"),
    [("data.csv", "y,a,b\n3,1.5,0\n6,-2,4\n", "y"), ("a1a", "3 1:1.5\n6 1:-2 2:4\n", None)],
)
def test_either_format_gives_sparse_features(tmp_path, name, text, target):
    (tmp_path / name).write_text(text)
    features, targets = read_samples(tmp_path / name, target)
    assert (features.toarray().tolist(), targets.tolist()) == ([[1.5, 0], [-2, 4]], [3, 6])


def test_the_setting_decimal_settles_a_number_in_doubt(tmp_path):
    (file := tmp_path / "data.tsv").write_text("a\ty\n1,250\t1\n500\t1\n")
    with pytest.raises(ValueError, match=r"data.tsv: row 2, column a: .* set decimal"):
        problems.create("dataset", data=file)
    for decimal, scaled in [("point", [500 / 1250, 1]), ("comma", [1.25 / 500, 1])]:
        A = problems.create("dataset", data=file, decimal=decimal, rows=2).problem.g.A
        assert sorted(A.ravel()) == scaled


def test_a_dataset_depends_on_every_file_of_its_reader():
    formats = PACKAGES_FOLDER / "ipgm/formats"
    reader = {*formats.glob("tables/*.py"), *formats.glob("samples/*.py")}
    assert reader and reader <= needed_files(module_files(f"{problems.__name__}.dataset"))


def test_the_units_of_a_users_data_do_not_matter(tmp_path):
    table = np.random.default_rng(0).normal(size=(12, 7))
    solutions = []
    for units in (1, 10.0 ** np.arange(-6, 8, 2)):
        np.savetxt(tmp_path / "data.csv", table * units, delimiter=",")
        instance = problems.create("dataset", data=tmp_path / "data.csv")
        assert instance.problem.g.A.shape == (3, 6)
        solutions.append(instance.solution())
    np.testing.assert_allclose(*solutions, atol=1e-6)
