import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.files import folder_lock, safe_name, write_atomic


@pytest.fixture
def marks(tmp_path):
    path = tmp_path / "results" / "marks.csv"
    write_atomic(path, "earlier é\n")
    return path


def assert_untouched(marks):
    assert marks.read_bytes() == b"earlier \xc3\xa9\n"
    assert list(marks.parent.iterdir()) == [marks]


def failing(code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    return fail


def test_a_file_is_replaced(marks):
    write_atomic(marks, b"later", durable=False)
    assert marks.read_bytes() == b"later"
    assert list(marks.parent.iterdir()) == [marks]


def test_a_full_disk_damages_nothing(marks, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(GraderError, match=r"marks\.csv.*disk is full"):
        write_atomic(marks, "later")
    assert_untouched(marks)


def test_a_file_held_by_a_spreadsheet_is_left_alone(marks, monkeypatch):
    monkeypatch.setattr(Path, "replace", failing(errno.EACCES))
    with pytest.raises(GraderError, match="spreadsheet"):
        write_atomic(marks, "later")
    assert_untouched(marks)


def test_a_name_already_taken_is_explained(marks):
    with pytest.raises(GraderError, match="a folder has this name"):
        write_atomic(marks.parent, "later")
    with pytest.raises(GraderError, match="name of its folder"):
        write_atomic(marks / "page.html", "later")
    assert_untouched(marks)


def test_a_process_killed_while_writing_leaves_the_earlier_file(marks):
    script = "import os, sys, grader.files as f; os.fsync = lambda _: os._exit(9)\n"
    script += "f.write_atomic(sys.argv[1], 'x')"
    assert subprocess.run([sys.executable, "-c", script, marks]).returncode == 9
    assert marks.read_text("utf-8") == "earlier é\n"


def test_a_lock_keeps_others_out_and_dies_with_its_process(tmp_path):
    script = "import sys, grader.files as f\nwith f.folder_lock(sys.argv[1]): print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], **pipes) as other:
        other.stdout.readline()
        with pytest.raises(GraderError, match="another grader command"), folder_lock(tmp_path, wait=0):
            pass
        other.kill()
    with folder_lock(tmp_path), folder_lock(tmp_path, wait=0):
        write_atomic(tmp_path / "issued.json", "{}")
    assert (tmp_path / "issued.json").exists()


@pytest.mark.parametrize("name", ["0042", "AB-12_x", "e.breval+rdm@example.org", "élodie", "7"])
def test_ordinary_ids_are_their_own_file_name(name):
    assert safe_name(name) == name


def test_awkward_ids_stay_apart_on_a_case_blind_disk():
    ids = [
        "a/b",
        "a\\b",
        "A/B",
        "a_b",
        "a b",
        "CON",
        "con",
        "nul.txt",
        "..",
        "",
        "a.",
        "a",
        "x" * 300,
        "x" * 301,
    ]
    names = [safe_name(each).lower() for each in ids]
    assert len(set(names)) == len(ids)
    assert not {name.split(".")[0] for name in names} & {"con", "nul", ""}


@given(st.text())
def test_any_text_gives_a_name_that_windows_accepts(text):
    name = safe_name(text)
    assert 0 < len(name.encode()) < 200
    assert not set(name) & {*'<>:"/\\|?*', *map(chr, range(33))}
    assert name.strip(".") == name
