import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from grader.assignment.store import load_results

VERSION_1 = Path(__file__).parent / "fixtures" / "version-1"
KEPT = (
    "issued.json",
    "adjustments.toml",
    "results/marks.csv",
    "results/results.json",
    "submissions/0042.txt",
)
# The process dies, with no clean-up, just as it is about to put a finished file in place.
KILLED = """
import os, pathlib, sys
replace = pathlib.Path.replace
pathlib.Path.replace = lambda draft, path: os._exit(9) if path.name == sys.argv[1] else replace(draft, path)
from grader.cli.main import main
main(sys.argv[2:])
"""


@pytest.fixture
def graded(issued):
    """Graded once, with changes waiting for both `assign` and `grade`."""
    issued.hand_in("0042")
    issued.write("adjustments.toml", 'format = 1\n[[adjustment]]\nstudent = "0042"\nadd = -1\n')
    issued.grade()
    issued.hand_in("0043")
    issued.edit("roster.csv", "0042,", "0001,Late,,\n0042,")
    return issued


def contents(course):
    return {name: (course.folder / name).read_bytes() for name in KEPT}


def start(*arguments):
    return subprocess.Popen([sys.executable, "-c", KILLED, *map(str, arguments)], stdout=subprocess.DEVNULL)


@pytest.mark.parametrize(("command", "file"), [("assign", "issued.json"), ("grade", "results/results.json")])
def test_a_killed_process(graded, command, file):
    before = contents(graded)
    assert start(Path(file).name, command, graded.folder).wait() == 9
    assert contents(graded)[file] == before[file]
    graded.run("assign")
    assert graded.marks() == ([None, 19, 20, None], [])


@pytest.mark.parametrize("command", ["assign", "grade"])
def test_a_full_disk(graded, monkeypatch, command):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(graded)
    monkeypatch.setattr(os, "fsync", full)
    assert "the disk is full" in graded.refusal(command)
    assert contents(graded) == before


def test_marks_open_in_a_spreadsheet(graded, monkeypatch):
    replace = Path.replace

    def locked(draft, path):
        if path.name == "marks.csv":
            raise PermissionError(errno.EACCES, "in use")
        return replace(draft, path)

    before = contents(graded)
    monkeypatch.setattr(Path, "replace", locked)
    assert "marks.csv: cannot be written" in graded.refusal("grade")
    assert contents(graded) == before


def test_two_commands_at_once(issued):
    before = issued.issued()
    commands = [start("", "assign", issued.folder, "--redraw", student) for student in ("0042", "0043")]
    assert [each.wait() for each in commands] == [0, 0]
    assert [issued.issued()[each] == before[each] for each in before] == [False, False, True]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("assignment.toml", "format = 1", "format = 2"),
        ("adjustments.toml", "format = 1", "format = 2"),
        ("issued.json", '"format": 1', '"format": 2'),
        ("results/results.json", '"format": 1', '"format": 2'),
    ],
)
def test_a_newer_format_is_refused(graded, name, old, new):
    graded.edit(name, old, new)
    before = contents(graded)
    refusal = graded.refusal("grade", "--fresh")
    assert Path(name).name in refusal
    assert "newer" in refusal
    assert contents(graded) == before


@pytest.mark.parametrize(
    "text", ["", "[]", '{"format": 1}', '{"format": 1, "students": {"1": 2}}', "[" * 5000], ids=len
)
def test_a_damaged_record_is_never_replaced(graded, text):
    graded.write("issued.json", text)
    assert "issued.json: the file is damaged" in graded.refusal("assign")
    assert graded.read("issued.json") == text


def test_a_lost_record_is_not_quietly_drawn_again(graded):
    (graded.folder / "issued.json").unlink()
    assert "Restore it" in graded.refusal("assign")
    shutil.rmtree(graded.folder / "sheets")
    graded.run("assign")


def test_damaged_results_can_be_made_again(graded):
    graded.write("results/results.json", "{")
    assert "--fresh" in graded.refusal("grade")
    assert graded.marks("--fresh") == ([None, 19, 20, None], [])


def test_a_folder_of_version_1_always_grades_the_same(course):
    shutil.copytree(VERSION_1, course.folder, dirs_exist_ok=True)
    assert [each.mark for each in load_results(course.folder).students] == [20, 15, 16.5, None]
    graded = course.grade()
    assert [each["mark"] for each in graded["students"].values()] == [20, 15, 16.5, None]
    questions = graded["students"]["0043"]["exercises"]["bar"]["questions"]
    assert [each["verdict"] for each in questions.values()] == ["slip", "carried"]
    assert graded["problems"] == []


def test_the_same_secret_draws_the_same_numbers_as_version_1(course):
    shutil.copytree(VERSION_1, course.folder, dirs_exist_ok=True)
    record = json.loads(course.read("issued.json"))
    course.write("issued.json", json.dumps(record | {"students": {}}))
    course.run("assign")
    assert json.loads(course.read("issued.json")) == record
