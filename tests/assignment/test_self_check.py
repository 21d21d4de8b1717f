import base64
import json
import shutil
import zlib

import pytest

from grader.assignment.answer_files import parse_answer_file
from grader.assignment.self_check import self_check
from grader.errors import GraderError


def checked(course, tmp_path, answers):
    path = tmp_path / "my-answers.txt"
    path.write_bytes(course.filled_sheet("0042", answers).encode("utf-16"))
    shutil.rmtree(course.folder)
    return self_check(path)


def everything_in(sheet):
    return sheet + zlib.decompress(base64.b64decode(parse_answer_file(sheet).self_check)).decode()


@pytest.mark.parametrize("level", ["format", "verdicts", "solution"])
def test_what_a_students_file_holds(course, level):
    course.set(f'self_check = "{level}"')
    course.run("assign")
    text = everything_in(course.read("sheets/0042.txt"))
    assert "# Normal stress, σ (MPa) [2 pts]\nsigma = \n" in text
    for private in (json.loads(course.read("issued.json"))["secret"], "Bob", '"0043"', "chloe@"):
        assert private not in text + course.read("sheets/0042.html")
    assert ("F/S" in text) == ('"parameters"' in text) == (level != "format")


def test_format_tells_only_whether_answers_are_readable(course, tmp_path):
    course.set("require_units = true")
    course.run("assign")
    check = checked(course, tmp_path, {"bar.S": "1 cm2", "bar.sigma": "3 kN", "lever.M": "12"})
    assert [each.status for exercise in check.exercises for each in exercise.answers] == [
        "read",
        "unit",
        "unit",
    ]
    assert check.exercises[0].answers[0].echo == "100\u00a0mm²"
    assert [(each.marking, each.variant) for each in check.exercises] == [(None, None)] * 2


def test_verdicts_come_from_the_file_alone(course, tmp_path):
    course.set('self_check = "verdicts"\n[credit]\nwrong = 0.25')
    course.run("assign")
    check = checked(course, tmp_path, course.right("0042") | {"lever.M": "0.001"})
    assert [each.marking.score for each in check.exercises] == [3, 0.25]
    assert (check.level, check.faults) == ("verdicts", ())


def test_a_lab_is_checked_on_the_students_readings(course, scales, tmp_path):
    course.set('self_check = "solution"', '{ exercise = "lab.toml", readings = "student" }')
    course.run("assign")
    (lab,) = checked(course, tmp_path, {"lab.left": "1", "lab.right": "2", "lab.total": "3"}).exercises
    assert lab.marking.score == 1


def test_a_damaged_end_stops_the_check_but_not_the_grading(issued):
    text = issued.filled_sheet("0042", issued.right("0042"))
    path = issued.write("submissions/a.txt", text[:-30])
    with pytest.raises(GraderError, match="were changed"):
        self_check(path)
    assert issued.marks() == ([20, None, None], [])
    with pytest.raises(GraderError, match="lacks"):
        self_check(issued.hand_in("0042"))


def test_a_changed_student_and_a_stray_key_are_pointed_out(issued):
    text = (
        issued.read("sheets/0042.txt")
        .replace("student = 0042", "student = Ada")
        .replace("\nM = ", "\nMt = 1")
    )
    faults = [fault.en for fault in self_check(issued.write("a.txt", text)).faults]
    assert "student = 0042" in faults[0]
    assert "no question “Mt”" in faults[1]
