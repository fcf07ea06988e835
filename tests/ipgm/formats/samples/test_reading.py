"""Samples read the same however they were saved, or are refused with the true cause."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array
from sklearn.datasets import dump_svmlight_file, load_diabetes, load_digits, load_wine

import ipgm

BODY = "1.5,0,3\n-2,1250.5,6\n"
CLEAN = "a,b,y\n" + BODY
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
LIBSVM = "3 1:1.5\n6 1:-2 2:1250.5\n"
SAMPLES = ([[1.5, 0], [-2, 1250.5]], [3, 6])


def zipped(data, names=("folder/data", "__MACOSX/._data")):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name in names:
            archive.writestr(name, data)
    return file.getvalue()


def tarred(data):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w") as archive:
        entry = tarfile.TarInfo("data")
        entry.size = len(data)
        archive.addfile(entry, io.BytesIO(data))
    return file.getvalue()


PACKERS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zip": zipped,
    "tar": tarred,
}


@pytest.fixture
def read(tmp_path):
    def read(content, target=None, name="data.csv", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        features, targets = ipgm.read_samples(tmp_path / name, target, **options)
        return csr_array(features).toarray().tolist(), targets.tolist()

    return read


def refusal(cause):
    return pytest.raises(ValueError, match=rf"^cannot read .*data[.\w]*: .*{re.escape(cause)}")


SAVED_OTHERWISE = {
    "clean": CLEAN,
    "excel": (CLEAN + ",,\n").replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "german": GERMAN.replace("a", "Größe").encode("cp1252"),
    "separator hint": "sep=;\n" + GERMAN,
    "thousands by commas": CLEAN.replace(",", "\t").replace("1250", "1,250"),
    "thousands by points": GERMAN.replace("1250", "1.250"),
    "minus sign": CLEAN.replace("-", "\u2212"),
    "title": 'Survey "draft,,\n,,\n' + CLEAN,
    "title with a comma": "Survey, May 2024\n" + CLEAN,
    "group headings": "Measured,,Result\n" + CLEAN,
    "heading of two lines": CLEAN.replace("a,", '"dose\n(mg)",'),
    "markdown": f"```csv\n{CLEAN}```\n",
    "empty last column": CLEAN.replace("\n", ",\n"),
    "no headings": BODY.replace(",", ", ").replace("\n", "\n\n"),
    "no headings, but a title": "# Exported: 2024-05-01\nSurvey,,\n" + BODY,
    "savetxt": "# " + CLEAN.replace(",", " "),
    "index": ",a,b,y\n0,1.5,0,3\n1,-2,1250.5,6\n",
    "index of names": '"","a","b","y"\n"Mazda RX4",1.5,0,3\n"Fiat 128",-2,1250.5,6\n',
    "numbered, with an index": ",0,1,2\n0,1.5,0,3\n1,-2,1250.5,6\n",
    "numbered features": "0,1,y\n" + BODY,
    "years": "2020,2021,y\n" + BODY,
    "months": "2020-01,2020-02,2020-03\n" + BODY,
    "sodium": "Na,Mg,y\n" + BODY,
}


@pytest.mark.parametrize("name", SAVED_OTHERWISE)
def test_a_table_reads_the_same_however_it_was_saved(read, name):
    assert read(SAVED_OTHERWISE[name]) == SAMPLES


@pytest.mark.parametrize(
    ("headings", "target"),
    [("y,a,b", "y"), ("Y ,a,b", "y"), ("y,Y,b", "y"), ("2020,2021,2022", 2020), ("7,3,5", "7")],
)
def test_the_target_is_found_by_its_heading(read, headings, target):
    assert read(f"{headings}\n3,1.5,0\n6,-2,1250.5\n", target) == SAMPLES


@pytest.mark.parametrize("headings", ["0,1,2,3", "1,2,3,y", "400,402.1,404.1,octane"])
def test_numbered_headings_are_no_sample(read, headings):
    assert read(f"{headings}\n0.5,1.5,2.25,3.5\n") == ([[0.5, 1.5, 2.25]], [3.5])


def test_a_single_feature_may_be_numbered(read):
    assert read("0,y\n4,5\n") == ([[4]], [5])


def test_a_first_sample_of_small_whole_numbers_is_kept(read):
    assert read("1,2,3\n4,5,6\n") == ([[1, 2], [4, 5]], [3, 6])
    assert read(",a,y\nfirst,0,1\nsecond,5,6\n") == ([[0], [5]], [1, 6])


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [
        ("a\tb\ty\n1.5\t1,250\t3\n", "point", 1250),
        ("a;b;y\n1,5;1.250;3\n", "comma", 1250),
        ("a\tb\ty\n1\t1,250\t3\n", "comma", 1.25),
    ],
)
def test_a_number_in_doubt_is_refused_until_the_mark_is_named(read, text, decimal, value):
    with refusal("may have decimals or thousands; set decimal to point or comma"):
        read(text)
    assert read(text, decimal=decimal)[0][0][1] == value


@pytest.mark.parametrize(
    ("text", "target", "cause"),
    [
        ("", None, "the file is empty"),
        ("a,y\n", None, "nothing under its headings"),
        ("y\n1\n", None, "one column"),
        ("a,y\n1,2\n,3\n", None, "row 3 has no value in column a"),
        ("a,y\n1,yes\n", None, "row 2, column y: 'yes' is not a number"),
        ("a,y\n1,inf\n", None, "row 2, column y: 'inf' is not a number"),
        ("1.5,?,3\n" + BODY, None, "row 1, column 2: '?' is not a number"),
        ("NA,NA,3\n" + BODY, None, "row 1, column 1: 'NA' is not a number"),
        ("?,?,?\n" + BODY, None, "row 1, column 1: '?' is not a number"),
        (",2,3\n" + BODY, None, "row 1 has no value in column 1"),
        ("1.5,about 2,3\n" + BODY, None, "row 1 has 'about 2', which is not a number"),
        ("a,b,y\nkg,m,s\n" + BODY, None, "row 2, column a: 'kg' is not a number"),
        ("0,1,2\n4,7,6\n", None, "row 1 counts from 0 to 2, so it may hold headings"),
        ("2020,2021,2022\n" + BODY, None, "it may hold headings"),
        ("400,410,420,430,440\n1,5,2,7,3\n", None, "it may hold headings"),
        (CLEAN + "1,250,3,4\n", None, "row 4 has 4 cells, but the header has 3"),
        (CLEAN + "7,1", None, "row 4 has no value in column y; the file ends there"),
        (",a,y\n0,1,2\n1,3,4\n2,5,7\n3,8,9\nTotal,17,22\n", None, "row 6 is the total"),
        (CLEAN, "z", "no column 'z'; its columns are a, b, y"),
        (BODY, "y", "no row of headings"),
        ("y,y,a\n" + BODY, "y", "2 columns 'y'"),
        (LIBSVM, None, "it looks like LIBSVM"),
        ("2024-05-01 12:30,1,2\n", None, "'2024-05-01 12:30' is not a number"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(read, text, target, cause):
    with refusal(cause):
        read(text, target)


@pytest.mark.parametrize(
    "content",
    [
        LIBSVM.rstrip(),
        LIBSVM.replace("\n", "\r"),
        LIBSVM.encode("utf-8-sig"),
        LIBSVM.encode("utf-16"),
        "# a comment\n+3 qid:1 1:1.5 # another\n\n6 qid:1 1:-2 2:1.2505e3 \n",
    ],
)
def test_libsvm_reads_the_same_however_it_was_saved(read, content):
    assert read(content, name="data") == SAMPLES


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        *((LIBSVM + end, "it is cut off: line 3") for end in ("7", "7 1", "7 1:", "7 1:2e-")),
        (LIBSVM + "7 1:?\n" + LIBSVM, "line 3, '7 1:?': could not convert"),
        (LIBSVM + "7 1:nan\n", "line 3, '7 1:nan': a value is not finite"),
        (LIBSVM + "7 1\n", "line 3, '7 1': a feature lacks the colon"),
        (LIBSVM + "7 2:1 1:1\n", "line 3, '7 2:1 1:1': Feature indices"),
        (LIBSVM + f"7 {10**30}:1\n", "an index is too large"),
        (CLEAN, "The name of a CSV file must end in .csv"),
        ("<html>Not found</html>", "it starts with '<html>Not found"),
        (b"\x28\xb5\x2f\xfd\0", "compressed with Zstandard"),
        (zipped(b"", ["xl/workbook.xml"]), "this is a workbook"),
        (zipped(LIBSVM, ["train", "test"]), "must hold one file, but holds train, test"),
    ],
    ids=lambda value: value[-20:] if isinstance(value, str) else "",
)
def test_a_bad_libsvm_file_is_refused_with_its_cause(read, content, cause):
    with refusal(cause):
        read(content, name="data")


@pytest.mark.parametrize("packer", PACKERS)
@pytest.mark.parametrize(("name", "text"), [("data", LIBSVM), ("data.csv.gz", CLEAN)], ids=["", ""])
def test_a_packed_file_is_read_whatever_its_name_unless_it_is_cut_off(read, packer, name, text):
    packed = PACKERS[packer](text.encode())
    assert read(packed, name=name) == SAMPLES
    for length in [300, 520] if packer == "tar" else range(8, len(packed)):
        with refusal(f"this {packer} file is cut off or damaged"):
            read(packed[:length], name=name)


def test_a_tar_archive_may_be_compressed(read):
    assert read(gzip.compress(tarred(CLEAN.encode())), name="data.csv.tar.gz") == SAMPLES


def test_bad_arguments_are_named(read, tmp_path):
    with refusal("No such file"):
        ipgm.read_samples(tmp_path / "data.csv")
    with refusal("target names a column of a CSV file"):
        read(LIBSVM, "y", name="data")
    with pytest.raises(ValueError, match="decimal must be point or comma"):
        read(CLEAN, decimal=",")


@pytest.mark.parametrize("load", [load_diabetes, load_digits, load_wine])
def test_real_data_come_back_as_pandas_and_scikit_learn_wrote_them(read, load):
    table = load(as_frame=True).frame[:300].astype(float)
    X, y = table.to_numpy()[:, :-1], table.to_numpy()[:, -1]
    for text in [
        table.to_csv(),
        table.to_csv(sep=";", decimal=",", index=False),
        table.to_csv(sep="\t", header=False, index=False),
        pd.DataFrame(table.to_numpy()).to_csv(index=False),
    ]:
        assert read(text) == (X.tolist(), y.tolist())
    dump_svmlight_file(X.copy(), y, file := io.BytesIO())
    features, targets = read(file.getvalue(), name="data")
    np.testing.assert_allclose(features, X[:, -len(features[0]) :], rtol=1e-15)
    assert targets == y.tolist()
