import json

import pytest


def lab(course, readings):
    course.set(exercises=f'{{ exercise = "lab.toml", readings = "{readings}" }}')


def totals(course):
    return [each["lab"]["total"]["value"] for each in json.loads(course.run("key", "--json").stdout).values()]


def report(left, right, double="", total=""):
    return {"lab.left": left, "lab.right": right, "lab.double": double, "lab.total": total}


@pytest.fixture
def entered(course, scales):
    lab(course, "student")
    course.run("assign")
    return course


def test_simulated_readings_are_frozen_and_cannot_be_typed_over(course, scales):
    lab(course, "simulated")
    course.run("assign")
    readings = [each["lab"] for each in course.issued().values()]
    assert len({each["left"] for each in readings}) == 3
    assert totals(course) == pytest.approx([each["left"] + 50 for each in readings])
    course.hand_in("0042", report("1", "2", "2", "3"))
    marks, problems = course.marks()
    assert marks[0] == 0
    assert "no question “left”" in problems[0]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("left,right\n51,48\n", [99, 99, 99]),
        ("TP 3\nleft (kN);right (daN)\n0,051;4,8\n", [99, 99, 99]),
        ("left\tright\nkN\tN\n0.051\t48\n", [99, 99, 99]),
        ("left,51\nright,0.048,kN\n", [99, 99, 99]),
        ("nom;valeur;unité\nLEFT;5,1;daN\nlab.right;48;N\n", [99, 99, 99]),
        ("groupe;left;right\nG1;51;48\ng2;52;50\nG3;;\n", [99, 99, 102]),
        ("group,name,value\nG1,left,51\nG2,left,54\n,right,48\n", [99, 99, 102]),
        ("id,left,right\n42,51,48\n43,51,48\n44,52,50\n", [99, 99, 102]),
    ],
)
def test_the_instructors_file(course, scales, table, expected):
    lab(course, "readings.csv")
    course.write("readings.csv", table)
    assert "To look at" not in course.run("assign").stdout
    assert totals(course) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("table", "told"),
    [
        ("left,right\n51,\n", "row 2, column “right”: readings are missing: right"),
        ("left,right\n51,OVL\n", "row 2, column “right”: reading right = “OVL” was not read"),
        ("left,right\n51,48 mm\n", "is not a unit for a force"),
        ("left,x\n51,48\n", "readings are missing: right"),
        ("left,right\n51,48\n52,48\n", "has two values"),
        ("a,b\n1,2\n", "no row or column is named after a reading"),
    ],
)
def test_a_faulty_reading_in_the_instructors_file_is_never_zero(course, scales, table, told):
    lab(course, "readings.csv")
    course.write("readings.csv", table)
    assert told in course.refusal("assign")
    assert not (course.folder / "issued.json").exists()


def test_a_group_may_do_the_lab_later_and_issued_readings_stay(course, scales):
    lab(course, "readings.csv")
    course.write("readings.csv", "group,left,right\nG1,51,48\n")
    assert "no readings for group G2" in course.run("assign").stdout
    course.write("readings.csv", "group,left,right\nG1,52,48\nG2,10,20\n")
    told = course.run("assign").stdout
    assert "not those issued (group G1)" in told
    assert "group G2, lab: out of equilibrium" in told
    assert totals(course) == [99, 99, 30]
    assert "not those issued (group G1)" in course.marks()[1][0]
    course.run("assign", "--redraw", "G1")
    assert totals(course) == [100, 100, 30]


def test_readings_of_an_unknown_group_are_reported(course, scales):
    lab(course, "readings.csv")
    course.write("readings.csv", "group,left,right\n,51,48\nG 2,52,48\n")
    assert "their readings are not used: G 2" in course.run("assign").stdout


def test_a_student_is_marked_on_their_own_readings(entered):
    entered.write("submissions/a.txt", entered.filled_sheet("0042", report("46 N", "0.05 kN", "92", "96")))
    entered.write("submissions/t.csv", "id,lab.left,lab.right,lab.total\n0044,56,52,101\n")
    assert entered.marks() == ([20, None, 0], [])


def test_suspect_readings_are_reported_and_still_marked(entered):
    for student in ("0042", "0043", "0044"):
        entered.hand_in(student, report("10", "20", "20", "30"))
    assert entered.marks() == (
        [20, 20, 20],
        [
            "group G1, lab: out of equilibrium.",
            "group G2, lab: out of equilibrium.",
            "lab: the readings are identical for group G1, group G2.",
        ],
    )


@pytest.mark.parametrize(
    ("right", "told"), [("", "readings are missing: right"), ("n/a", "right = “n/a” was not read")]
)
def test_a_lacking_reading_is_named_and_never_zero(entered, right, told):
    entered.hand_in("0042", report("46", right, "92", "46"))
    entered.hand_in("0044", report("47", right, "94"))
    marks, problems = entered.marks()
    assert marks == [None, None, 10]
    assert [told in each for each in problems] == [True, True]


def test_typed_readings_prevail_over_a_file_and_it_is_said(entered):
    entered.hand_in("0042", report("46", "", "92", "96"))
    entered.write("submissions/0042 (2).csv", "left,right\n48,50\n")
    marks, problems = entered.marks()
    assert marks[0] == 20
    assert ["both in a file and with the answers (left)" in each for each in problems] == [True]


def test_readings_handed_in_as_a_file(entered):
    entered.hand_in("0042", {"lab.double": "92", "lab.total": "96"})
    entered.write("submissions/0042-readings.csv", "group;left (daN);right (N)\nG1;4,6;50\nG2;5;5\n")
    entered.write("submissions/0044/readings.csv", "left,47\nright,50\n")
    assert entered.marks() == (
        [20, None, None],
        ["Chloé Trois (0044): readings were handed in, but no answers."],
    )
