import pytest
from click.testing import CliRunner

from grader.cli.main import main

LEVER = """format = 1
title = "Lever"
statement = "A force of {{ F }} acts on an arm of {{ L }}."
[parameters]
F = "100 N"
L = "2 m"
[steps]
M = { formula = "F*L", unit = "N.m" }
R = { formula = "F", unit = "N" }
[[questions]]
ask = "M"
points = 3
[[questions]]
ask = "R"
"""
CANVAS = """Student;ID;SIS User ID;SIS Login ID;Section;Levier (7);Final Score
    Points Possible;;;;;10,00;(lecture seule)
Roux, Zoé;91;0042;zroux;A;;
Li, Bo;92;0043;bli;A;6,00;
Noir, Cy;93;0044;cnoir;A;;
Vert, Ed;94;0045;evert;A;;
"""


def grader(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def course(tmp_path, monkeypatch):
    """The LMS's export is the roster, unchanged."""
    monkeypatch.chdir(tmp_path)
    files = {
        "lever.toml": LEVER,
        "notes é.csv": CANVAS,
        "assignment.toml": 'format = 1\ntitle = "TD"\nlanguage = "fr"\nroster = "notes é.csv"\n'
        'out_of = 20\nexercises = ["lever.toml"]\n',
        "adjustments.toml": 'format = 1\n[[adjustment]]\nstudent = "0045"\nexcused = true\n',
        "answers.csv": "id;lever.M;lever.R\n42;200;37\n44;1234;37\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    issued = grader("assign", ".")
    assert issued.exit_code == 0, issued.output
    return tmp_path


def test_from_the_export_to_the_upload(course):
    assert grader("grade", ".", "answers.csv", "--marks-only").exit_code == 0
    result = grader("gradebook", ".", "notes é.csv", "--column", "levier", "-o", "upload.csv")
    assert result.exit_code == 0, result.output
    # 3 points of 4 make 15 out of 20, and 7.5 out of 10.
    assert (course / "upload.csv").read_text("utf-8").splitlines()[2:] == [
        '"Roux, Zoé",91,0042,zroux,A,7.50',
        '"Noir, Cy",93,0044,cnoir,A,0.00',
        '"Vert, Ed",94,0045,evert,A,EX',
    ]
    for said in ("ramenées sur 10", "Li, Bo (0043)", "Dans Canvas"):
        assert said in result.stdout


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--column", "Poutre"], "The items are: “Levier”"), (["--out-of", "0"], "--out-of: the maximum")],
)
def test_bad_input_exits_with_2(course, options, cause):
    grader("grade", ".", "answers.csv", "--marks-only")
    result = grader("gradebook", ".", "notes é.csv", "-o", "upload.csv", "--lang", "en", *options)
    assert (result.exit_code, (course / "upload.csv").exists()) == (2, False)
    assert cause in result.stderr


def test_grading_comes_first(course):
    result = grader("gradebook", ".", "notes é.csv", "-o", "upload.csv")
    assert result.exit_code == 2
    assert "grader grade" in result.stderr
