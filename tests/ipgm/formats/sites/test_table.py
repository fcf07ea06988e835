"""A table reads the same however it was saved, or is refused by name."""

import csv
import io
import random
import re
from decimal import Decimal

import pytest
from formats.sites.samples import CLEAN, contents, read

from ipgm.formats.sites import sheet, text

GERMAN = CLEAN.replace(",", ";").replace(".", ",")
SAVED_OTHERWISE = {
    **{
        code: CLEAN.encode(code)
        for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces after commas": CLEAN.replace(",", ", "),
    "decimal commas": GERMAN,
    "quoted decimal commas": '"' + GERMAN.replace(";", '","').replace("\n", '"\n"') + '"',
    "separator hint": "sep=;\n" + GERMAN,
    "thousands": CLEAN.replace("1500.5", '"1,500.5"').replace("1000", '"1,000"'),
    "thousands by spaces": GERMAN.replace("1500,5", "1\xa0500,5"),
    "capitals": CLEAN.replace("name,x,y,weight,radius", "NAME,X, Y ,Weight,Radius"),
    "blank rows": "\n" + CLEAN.replace("\n", "\n,,,,\n\n"),
    "title": 'Depots; x and y in km, "draft,,\n2026\n\n' + CLEAN,
    "empty last column": CLEAN.replace("\n", ",\n"),
    "empty radius": CLEAN.replace("1200,0", "1200,"),
    "minus sign": CLEAN.replace("-", "\u2212"),
    "markdown": f"```csv\n{CLEAN}```\n",
}


@pytest.mark.parametrize("name", SAVED_OTHERWISE)
def test_a_file_reads_the_same_however_it_was_saved(name):
    assert contents(read(SAVED_OTHERWISE[name])) == (
        ["x", "y"],
        ["Zürich", "Malmö", "Café Nord"],
        [[[-7.5, 1.25], [4.125, 7], [5, -1.5]], [1500.5, 1000, 1200], [1, 0.5, 0]],
    )


@pytest.mark.parametrize(
    ("sites", "message"),
    [
        ("", "the file is empty"),
        ("x,y\n", "nothing under the header"),
        ("1,2\n3,4\n", "no row has the headings"),
        ("1,2\nx,y\n3,4\n", "row 1 holds numbers"),
        ("x,y,X\n1,2,3\n", "two columns x"),
        ("x,z\n1,2\n", "coordinates must be"),
        ("x1,x3\n1,2\n", "coordinates must be"),
        ("x,y,wieght\n1,2,3\n", "'wieght': rename it to weight"),
        ("x,y,z (m)\n1,2,3\n", "'z (m)': rename it to z"),
        ("Title\nx,y\n\n1,2\n3,n/a\n", "row 5, column y: 'n/a' is not a number"),
        ("x,y\n1,nan\n", "row 2, column y: 'nan' is not a number"),
        ("x,y\n1,1_0\n", "'1_0' is not a number"),
        ("x,y\n1,1e999\n", "'1e999' is too large"),
        ("x,y\n1,2\n3\n", "row 3: y is empty"),
        ("x,y\n1,5,2,5\n", "row 2 has 4 cells"),
        ('x,y,name\n1,2,"a\n3,4,b\n', "row 2 has a stray quotation mark"),
        ("x;y\n1.234;5\n", "row 2, column x: '1.234' may have decimals or thousands"),
        ("x;y\n2,5;1.234\n", "row 2, column y: '1.234' may have decimals or thousands"),
        ("x;y\n2,5;1\n3;1.5\n", "row 3, column y: '1.5' has a decimal point"),
        ("x,y,radius\n1,2,0\n1,2,-1\n", "row 3: radius is negative"),
        ("x,y,radius,Half Width\n1,2,3,4\n", "row 2: give a radius or a half_width"),
        ("x,y,weight\n1,2,0\n", "every weight is zero"),
        ("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "row 4 is the total"),
        (b"\xd0\xcf\x11\xe0", "save the sheet as CSV"),
        ("lat,name\n1,a\n", "or latitude,longitude, not latitude"),
        ("lat,lon,lng\n1,2,3\n", "two columns longitude"),
        ("lat,lon\n139.7,35.7\n", "row 2: latitude is not from -90 to 90; are the columns swapped"),
        ("lat,lon\n1,2\n1,361\n", "row 3: longitude is not from"),
        ("lat,lon\n59.9 N,10.7 E\n", "'59.9 N' is not a number"),
        ("lat,lon,z\n1,2,3\n", "z has no meaning"),
        ("lat,lon,half_width\n1,2,3\n", "half_width has no meaning"),
        (b"PK\x03\x04", "save the sheet as CSV"),
    ],
)
def test_a_bad_file_gets_one_line_with_the_cause(sites, message):
    with pytest.raises(ValueError, match=rf"^sites.csv: .*{re.escape(message)}.*\Z"):
        read(sites)


@pytest.mark.parametrize(
    ("module", "limit", "unit"), [(sheet, "MAX_ROWS", "rows"), (text, "MAX_BYTES", "MB")]
)
def test_a_file_past_the_limit_is_refused_unparsed(monkeypatch, module, limit, unit):
    monkeypatch.setattr(module, limit, 1000)
    with pytest.raises(ValueError, match=f"over the limit.*{unit}$"):
        read("x,y\n" + "not,numbers\n" * 2000)


@pytest.mark.parametrize(
    "sites",
    [
        "id x y\n7 1 2\n8 3 4\n",
        "x and y of the depots\n\n  id   x   y  kind \n   7   1   2  mill \n   8   3   4  farm \n",
        "# x y\n1.0e+00 2.0e+00\n3.0e+00 4.0e+00\n",
        "# x y\n7 1 2\n8 3 4\n",
        "Depots by x y\nx,y\n1,2\n3,4\n",
        "x ; y ; net weight\n1 ; 2 ; 5 kg\n3 ; 4 ; 6 kg\n",
    ],
)
def test_a_header_with_spaces_is_told_from_a_title(sites):
    assert read(sites).centres.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("headings", "cell", "cause"),
    [
        ([f"x{i + 1}" for i in range(30_000)], "1", "row 1 is over the limit of 131,072 char"),
        ([f"c{i}" for i in range(30_000)] + ["x", "y"], "1", "row 1 is over the limit"),
        ([f"x{i + 1}" for i in range(2000) if i != 5], "1", "x11 and 1,989 more"),
        (["x", "y"], "1" * 140_000, "row 2 has a cell of over 131,072 characters"),
    ],
    ids=["cut", "cut before the axes", "one axis short", "long cell"],
)
def test_a_wide_table_gets_a_short_message(headings, cell, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        read(",".join(headings) + "\n" + ",".join([cell] * len(headings)))
    assert len(str(refusal.value)) < 200


def test_many_ignored_columns_get_a_short_note():
    (note,) = read("x,y" + ",other" * 500 + "\n1,2" + ",3" * 500).notes
    assert note.endswith("'other' and 490 more")


NAMES = [
    "Zürich",
    "a,b",
    "a;b|c",
    'say "hi"',
    "St John's",
    "1.234",
    "x",
    "#1",
    "two\nlines",
    "a\tb",
]


def random_columns(rng, count):
    def numbers(low, high):
        places = rng.choice([0, 1, 3, 3, 6])  # three decimals look like a group of thousands
        return [round(Decimal(rng.uniform(low, high)), places) for _ in range(count)]

    flat = rng.random() < 0.5
    axes = {"x": 10 ** rng.randint(0, 7), "y": 5000} if flat else {"latitude": 90, "longitude": 180}
    columns = {axis: numbers(-limit, limit) for axis, limit in axes.items()}
    columns |= {"weight": numbers(1, 10 ** rng.randint(1, 7)), "radius": numbers(0, 3000)}
    return columns | {"name": rng.choices(NAMES, k=count)}


def saved_in_a_random_dialect(rng, columns):
    """The file and its decimal mark."""
    delimiter, mark = rng.choice(",;\t| "), rng.choice(".,")
    group = rng.choice(["", "", " ", "\xa0", "'", ".,".replace(mark, "")])
    if group == ("," if delimiter == ";" else "."):
        # Nothing could tell such a file of whole numbers from one with the usual decimal mark.
        columns["radius"][-1] += Decimal("0.0625")
    spelling = str.maketrans({",": group, ".": mark})
    order = rng.sample(list(columns), len(columns))
    rows = [[rng.choice([str.lower, str.upper, str.title])(key) for key in order]]
    for cells in zip(*(columns[key] for key in order), strict=True):
        rows += [[]] * (rng.random() < 0.1)
        rows.append([c if isinstance(c, str) else f"{c:,f}".translate(spelling) for c in cells])
    file = io.StringIO()
    csv.writer(
        file,
        delimiter=delimiter,
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        lineterminator="\r\n",
    ).writerows([["Sites, as of May"], []] * rng.randint(0, 1) + rows)
    lines = file.getvalue().replace("\r\n", rng.choice(["\r\n", "\n", "\r"]))
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
    return lines.encode(encoding), mark


def test_any_dialect_reads_back_the_same_or_asks_for_its_decimal_mark():
    rng, refusals = random.Random(0), 0
    for _ in range(300):
        columns = random_columns(rng, rng.choice([1, 1, 2, 5]))
        file, mark = saved_in_a_random_dialect(rng, columns)
        *numbers, names = columns.values()
        first, second, weight, radius = ([float(cell) for cell in column] for column in numbers)
        centres = [list(centre) for centre in zip(first, second, strict=True)]
        expected = list(columns)[:2], names, [centres, weight, radius]
        assert contents(read(file, decimal=mark)) == expected, file
        try:
            assert contents(read(file)) == expected, file
        except ValueError as refusal:
            assert re.search(r"row \d+, column \w+: .* pass --decimal", str(refusal)), file
            refusals += 1
    assert 0 < refusals < 30
