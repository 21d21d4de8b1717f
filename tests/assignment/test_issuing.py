import json
import math
from collections import Counter

import pytest

from grader.assignment.exporting import export_variants
from grader.assignment.folder import open_assignment
from grader.assignment.record import load_record

D_RANGE = 'd = { min = "10 mm", max = "40 mm", step = "1 mm" }'
F_RANGE = 'F = { min = "10 kN", max = "50 kN", step = "1 kN" }'


def enrol(course, count):
    course.write("roster.csv", "id,name\n" + "".join(f"s{n},Student {n}\n" for n in range(count)))


def test_the_key_is_that_of_the_issued_numbers(issued):
    key = json.loads(issued.run("key", "--json").stdout)
    assert list(key) == ["0042", "0043", "0044"]
    for student, variants in issued.issued().items():
        area = math.pi * (variants["bar"]["d"] * 1000) ** 2 / 4
        assert key[student]["bar"]["S"] == {"value": pytest.approx(area), "unit": "mm^2"}
    assert "Chloé Trois (0044)\n  [bar]\n  S = " in issued.run("key").stdout


def test_nothing_works_on_variants_before_they_are_issued(course):
    assert "grader assign" in course.refusal("key")
    assert "grader assign" in course.refusal("grade")


def test_assigning_again_changes_no_byte(issued):
    names = ("issued.json", "sheets/0042.txt", "sheets/0042.html")
    before = [issued.read(name) for name in names]
    issued.run("assign")
    assert [issued.read(name) for name in names] == before


@pytest.mark.parametrize(("students", "told"), [(6, False), (15, True)])
def test_variants_are_distinct_while_the_space_lasts(course, students, told):
    course.edit("bar.toml", D_RANGE, 'd = { choices = ["10 mm", "12 mm"] }')
    course.edit("bar.toml", F_RANGE, 'F = { choices = ["1 kN", "2 kN", "3 kN"] }')
    enrol(course, 2)
    course.run("assign")
    enrol(course, students)
    assert ("bar: there are not enough distinct variants" in course.run("assign").stdout) == told
    uses = Counter(tuple(each["bar"].values()) for each in course.issued().values())
    assert len(uses) == 6
    assert max(uses.values()) - min(uses.values()) <= 1


def test_a_late_student_and_an_added_exercise_change_nobodys_numbers(course):
    course.set(exercises='"bar.toml"')
    course.run("assign")
    before = course.issued()
    course.edit("roster.csv", "0042,", "0001,Late,,\n0042,")
    course.set(exercises='"lever.toml", "bar.toml"')
    course.run("assign")
    after = course.issued()
    assert all(after[student]["bar"] == before[student]["bar"] for student in before)
    assert after["0001"].keys() == after["0042"].keys() == {"bar", "lever"}


def test_ids_that_lost_their_zeros_are_the_same_students(issued):
    before = issued.issued()
    issued.edit("roster.csv", "\n00", "\n")
    issued.run("assign")
    assert issued.issued() == before


def test_one_student_is_redrawn_and_their_old_file_keeps_its_mark(issued):
    before = issued.issued()
    issued.write("submissions/a.txt", issued.filled_sheet("0042", issued.right("0042")))
    assert issued.marks() == ([20, None, None], [])
    issued.run("assign", "--redraw", "0042")
    after = issued.issued()
    assert [after[each] == before[each] for each in before] == [False, True, True]
    marks, problems = issued.marks()
    assert marks == [20, None, None]
    assert ["dates from before the redraw" in problem for problem in problems] == [True, True]
    assert "neither a student nor a group" in issued.refusal("assign", "--redraw", "0099")


def test_each_student_gets_one_exercise_of_a_pool(course):
    course.set(exercises='{ pool = ["bar.toml", "lever.toml"] }')
    enrol(course, 30)
    course.run("assign")
    given = course.issued()
    assert {tuple(each) for each in given.values()} == {("bar",), ("lever",)}
    for student in given:
        course.hand_in(student)
    assert course.marks() == ([20] * 30, [])
    other = "lever.M" if "bar" in given["s0"] else "bar.S"
    course.hand_in("s0", {other: "1"})
    marks, problems = course.marks()
    assert marks[0] == 20
    assert ["were left out, since this student was given" in each for each in problems] == [True]


def test_a_group_shares_its_variant_even_with_a_late_member(course):
    course.set('variants = "group"')
    course.run("assign")
    course.edit("roster.csv", "0042,", "0001,Late,,G2\n0042,")
    course.run("assign")
    before = course.issued()
    assert before["0042"] == before["0043"] != before["0044"] == before["0001"]
    assert "Name the group" in course.refusal("assign", "--redraw", "0042")
    course.run("assign", "--redraw", "G1")
    after = course.issued()
    assert after["0042"] == after["0043"] != before["0042"]
    assert after["0044"] == before["0044"]


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        (D_RANGE, 'd = "99 mm"', "its parameters changed after issue"),
        (D_RANGE, D_RANGE + '\nunused = { choices = ["1 m", "2 m"] }', "its parameters changed after issue"),
        ("carries", "bears", "its statement changed"),
        ('unit = "MPa"', 'unit = "GPa"', "its questions or their units changed"),
        ('[[questions]]\nask = "S"\nunit = "mm^2"\n', "", "its questions or their units changed"),
    ],
)
def test_a_change_after_issue_is_reported_and_the_issued_values_are_used(issued, old, new, told):
    issued.hand_in("0042")
    issued.edit("bar.toml", old, new)
    marks, problems = issued.marks()
    assert marks[0] == 20
    assert [told in each for each in problems] == [True]
    assert told in issued.run("assign").stdout
    issued.run("assign", "--accept-changes")
    assert issued.marks() == ([20, None, None], [])


def test_a_changed_model_is_reported(course, scales):
    course.set(exercises='"lab.toml"')
    course.run("assign")
    course.edit("lab.toml", "[model]", "[models.b]")
    course.edit("lab.toml", 'ask = "', 'ask = "b_')
    assert any("its model changed" in each for each in course.marks()[1])


def test_a_new_parameter_that_nobody_saw_withholds_marks_until_it_is_issued(issued):
    before = issued.issued()["0042"]["lever"]
    issued.hand_in("0042")
    issued.edit(
        "lever.toml", '[steps.M]\nformula = "P*L"', 'k = { choices = [2, 3] }\n[steps.M]\nformula = "k*P*L"'
    )
    marks, problems = issued.marks()
    assert marks[0] is None
    assert "k was added after issue" in problems[0]
    issued.run("assign")
    after = issued.issued()["0042"]["lever"]
    assert after in (before | {"k": 2}, before | {"k": 3})


def test_a_parameter_that_became_a_step_does_not_keep_its_issued_value(issued):
    issued.edit(
        "lever.toml", 'L = { min = "0.2 m", max = "2 m", step = "0.1 m" }', '[steps.L]\nformula = "[7 m]"'
    )
    key = json.loads(issued.run("key", "--json").stdout)["0042"]["lever"]["M"]["value"]
    assert key == pytest.approx(7 * issued.issued()["0042"]["lever"]["P"])


def test_an_exercise_added_but_not_issued_is_not_a_zero(course):
    course.set(exercises='"bar.toml"')
    course.run("assign")
    course.hand_in("0042")
    course.set()
    marks, problems = course.marks()
    assert marks[0] is None
    assert "lever: no variant was issued" in problems[0]


def test_exported_variants_are_frozen_and_can_be_extended(course):
    course.set(roster="")
    course.edit("lever.toml", '{ min = "100 N", max = "900 N", step = "50 N" }', '"1 N"')
    first, problems = export_variants(open_assignment(course.folder), 5)
    assert not problems
    more, problems = export_variants(open_assignment(course.folder), 25)
    assert more["bar"][:5] == first["bar"]
    assert len({tuple(each.parameters.values()) for each in more["bar"]}) == 25
    assert len(more["lever"]) == 19
    assert [each.text.en for each in problems] == [
        "lever: it has only 19 distinct variant(s) of the 25 asked for."
    ]
    assert export_variants(open_assignment(course.folder), 5)[0] == first
    assert list(load_record(course.folder).exported.values()).count(first["bar"][0]) == 1
    assert "roster" in course.refusal("assign")


def test_an_id_cannot_leave_the_folder(course):
    course.write("roster.csv", 'id,name\n../x#1,"A\nM = 3"\n')
    course.run("assign")
    (sheet,) = (course.folder / "sheets").glob("*.txt")
    course.write("submissions/a.txt", sheet.read_bytes())
    marks, problems = course.marks()
    assert marks == [0]
    assert ["holds no answer" in each for each in problems] == [True]
