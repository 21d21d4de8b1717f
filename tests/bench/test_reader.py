import numpy as np
import openpyxl
import pytest

from grader.api import GraderError
from rdm_bench.logs import source
from rdm_bench.logs.reader import Reading, read_log

A, B = [1.5, -2.25, 300], [10, 20.5, 30]
LVM = (
    "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\nX_Columns\tNo\n***End_of_Header***\t\n\t\n"
    "Channels\t2\t\t\nSamples\t3\t3\t\nY_Unit_Label\tµm/m\tN\t\nX0\t1,0E+0\t1,0E+0\t\nDelta_X\t0,100\t0,100\t\n"
    "***End_of_Header***\t\t\t\nX_Value\ta\tb\tComment\n\t1,500\t10,000\n\t-2,250\t20,500\tloaded\n\t300,000\t30,000\n"
)
TOA5 = (
    '"TOA5","Bench","CR6","417","Std.9","CPU:x.CR6","5120","Fast"\n"TIMESTAMP","RECORD","a","b"\n'
    '"TS","RN","microstrain","N"\n"","","Smp","Smp"\n"2024-03-01 10:00:00",0,1.5,10\n'
    '"2024-03-01 10:00:01",1,-2.25,20.5\n"2024-03-01 10:00:02",2,300,30\n'
)
LAYOUTS = {
    "csv": ("a,b\n1.5,10\n-2.25,20.5\n300,30\n", "1 2"),
    "french": ("a;b\r\n1,5;10\r\n−2,25;20,5\r\n300;30", "1 2"),
    "quoted commas": ('a,b\n"1,5",10\n"-2,25","20,5"\n300,30\n', "1 2"),
    "preamble and units": (
        "Test 12\nRate\t10\nDate: 3/4/2024\n\na \tb \nµm/m\tin·lbf\n1.5\t10\n-2.25\t20.5\n3E+02\t30\n",
        "1 2",
    ),
    "units in titles": ("A (µm/m),B [N]\n1.5,10\n-2.25,20.5\n300,30\n", "1 2"),
    "runs of tabs": ("a\tb\nN\t\t\ts\n1.5\t\t10\n-2.25\t20.5\n300\t\t30\n", "1 2"),
    "spaces": ("Data:   a     b\n   1.5    10\n  -2.25   20.5\n  300.    30\n", "1 2"),
    "spaces and commas": ("a b\n1,5 10\n-2,25 20,5\n300 30\n", "1 2"),
    "comments": ("# rig 2\n# a,b\n1.5,10\n# loaded\n-2.25,20.5\n300,30\n", "1 2"),
    "footer": ("n,a,b\n1,1.5,10\n2,-2.25,20.5\n3,300,30\nMoyenne,99.75,20.17\nÉcart-type,1,2\n", "2 3"),
    "named rows": ("n,a,b\nG1,1.5,10\nG2,-2.25,20.5\nG3,300,30\nMean,99.75,20.17\n", "2 3"),
    "indented": (
        "Gain\t\t64\t\n\ta\tb\t\n\t1,5\t10\t\n\t-2,25\t20,5\t\n\t300\t30\t\n\t\t\t\nOffset\t\t-4,5\t\n",
        "2 3",
    ),
    "repeated header": ("a,b\n1.5,10\na,b\n-2.25,20.5\n\n300,30\n", "1 2"),
    "lvm": (LVM, "2 3"),
    "toa5": (TOA5, "3 4"),
}


def columns(log):
    return [column.tolist() for column in log.columns]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_by_title_and_by_number(saved, layout):
    text, numbers = LAYOUTS[layout]
    for names in ("a b", numbers):
        assert columns(read_log(saved(text, "named.xls"), names.split())) == [A, B]
        assert columns(read_log(saved(text), names.split()[:1])) == [A]


@pytest.mark.parametrize(
    "text",
    [
        "1.5,10\n-2.25,20.5\n300,30",
        "1,5\t\t10\n-2,25\t\t\t20,5\n300\t\t30\n",
        "1.5, 10\n-2.25, 20.5\n300, 30\n",
    ],
)
def test_no_header(saved, text):
    assert columns(read_log(saved(text), ["1", "2"])) == [A, B]


@pytest.mark.parametrize(
    "text", ["load,0,45\n0,1.5,10\n1,-2.25,20.5\n2,300,30", "0;45\n1,5;10\n-2,25;20,5\n300;30"]
)
def test_numbers_for_titles(saved, text):
    log = read_log(saved(text), ["0", "45"])
    assert columns(log) == [A, B] and "Row 1 was taken for the titles" in log.notes[0].en


def test_labview_gives_time_and_units(saved):
    second = (
        "\nChannels\t2\t\t\nSamples\t1\t1\t\n***End_of_Header***\t\t\t\nX_Value\ta\tb\tComment\n\t4,0\t5,0\n"
    )
    log = read_log(saved(LVM + second, encoding="cp1252"), ["X_Value", "a"])
    assert columns(log) == [[1, 1.1, 1.2, 1.3], [*A, 4]] and log.units == ("", "µm/m")


def test_a_footer_is_reported(saved):
    assert "from row 5 on: a footer (“Moyenne" in read_log(saved(LAYOUTS["footer"][0]), ["a"]).notes[0].en


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Lab 3"], [], ["a", "b"], *zip(A, B, strict=True)]:
        book.active.append(row)
    book.save(path := tmp_path / "lab.xlsx")
    log = read_log(path, ["a", "b"])
    assert columns(log) == [A, B] and log.rows.tolist() == [4, 5, 6]
    for row in [["a", "b"], [1, 2], [None, 3], [4, 5]]:
        (book["Day 2"] if "Day 2" in book else book.create_sheet("Day 2")).append(row)
    book.save(path)
    with pytest.raises(GraderError, match="The sheets are: Sheet, Day 2"):
        read_log(path, ["a"])
    with pytest.raises(GraderError, match="row 3, column “a”: the reading is missing"):
        read_log(path, ["a"], Reading(sheet="day 2"))


@pytest.mark.parametrize("separator", [",", "\t"])
@pytest.mark.parametrize("row", [2, 3, 5])
@pytest.mark.parametrize("column", [0, 1, 2])
@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("", "missing"),
        ("NAN", "not a number"),
        ("1O5", "not a number"),
        ("3/2", "not a number"),
        ("OVER", "saturated"),
    ],
)
def test_a_bad_reading_is_named_wherever_it_is(saved, separator, row, column, cell, cause):
    rows = [list("abc"), *([f"{n}.5"] * 3 for n in range(4))]
    rows[row - 1][column] = cell
    path = saved("\n".join(map(separator.join, rows)))
    with pytest.raises(GraderError, match=f"row {row}, column “{'abc'[column]}”: .*{cause}"):
        read_log(path, list("abc"))
    log = read_log(path, list("abc"), Reading(skip_bad=True))
    assert (
        log.rows.tolist() == [each for each in range(2, 6) if each != row] and f"row {row}" in log.notes[0].en
    )


@pytest.mark.parametrize(
    ("text", "names", "message"),
    [
        ("a,b\n1,2\n3,5,4\n5,6\n", "a", "row 3: this row has 3 cells where the others have 2"),
        ("a,b\n1,5,2,5\n3,5,4,5\n", "a", "row 2: this row has 4 cells where the others have 2"),
        ("a b c\n1 2 3\n4 6\n7 8 9\n", "b", "row 3: this row has 2 cells"),
        ("a,b\n1,2\nreset\n5,6\n", "b", "row 3, column “b”: the reading is missing"),
        ("a\n1\n2\nx\n", "a", "row 4, column “a”: “x” is not a number"),
        ("a\tb\n1,500\t2\n2,250\t3\n", "a", "“1,500” can be read in two ways"),
        ("a;b\n0,5;2\n1.250;3\n", "a", "“1.250” can be read in two ways"),
        ("1,5\n2,25\n", "1", "may be one number or two"),
        ("a,a\n1,2\n", "a", "two columns are named “a”"),
        ("a,b\n1,2\n", "a 1", "are the same column"),
        ("strain,b\n1,2\n", "strian", "Did you mean “strain”"),
        ("a,b\n", "a", "no row of numbers"),
    ],
)
def test_refusals(saved, text, names, message):
    with pytest.raises(GraderError, match=message):
        read_log(saved(text), names.split())


def test_the_user_settles_what_is_ambiguous(saved):
    path = saved("a\tb\n1,500\t2\n2,250\t3\n")
    assert columns(read_log(path, ["a"], Reading(decimal=","))) == [[1.5, 2.25]]
    assert columns(read_log(path, ["a"], Reading(decimal="."))) == [[1500, 2250]]
    assert columns(read_log(saved("1,5\n2,25\n"), ["1"], Reading(decimal=","))) == [[1.5, 2.25]]
    assert columns(read_log(saved("a\n1,5\n2,25\n"), ["a"])) == [[1.5, 2.25]]
    assert columns(read_log(saved("a,b\n350,350\n1,2\n3,4\n"), ["a"], Reading(first_row=3))) == [[1, 3]]


@pytest.fixture
def long_log(monkeypatch):
    """Small blocks make a short file a long one."""
    monkeypatch.setattr(source, "BLOCK_BYTES", 4096)
    values = np.random.default_rng(0).normal(0, 100, (1500, 2)).round(2)
    return values, ["t\ta\tb", *(f"{n}\t{a}\t{b}" for n, (a, b) in enumerate(values))]


@pytest.mark.parametrize(
    ("encoding", "ending", "changes"),
    [
        ("utf-8-sig", "\r\n", {}),
        ("utf-16", "\r\n", {}),
        ("utf-16-be", "\n", {}),
        ("cp1252", "\r", {"\t": ";", ".": ","}),
        ("utf-8", "\n", {"\t": "   "}),
        ("utf-8", "\n\n", {"\t": ","}),
    ],
)
def test_a_long_log(saved, long_log, encoding, ending, changes):
    values, lines = long_log
    text = ending.join([*lines, "Mean\t0.1\t0.2"]).translate(str.maketrans(changes))
    log = read_log(saved(text, encoding=encoding), ["b", "a"])
    assert columns(log) == values.T[::-1].tolist()
    assert log.rows[-1] == (3001 if ending == "\n\n" else 1501)


@pytest.mark.parametrize(
    "line", ["7\tnan\t1", "7\t\t1", "7\t1e999\t1", "7\t1\t2\t3", "Mean\t1\t2", "7\t1_0\t2"]
)
def test_a_bad_row_deep_in_a_long_log(saved, long_log, line):
    _, lines = long_log
    lines[777] = line
    with pytest.raises(GraderError, match="row 778"):
        read_log(saved("\n".join(lines)), ["a", "b"])
