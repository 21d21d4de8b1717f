import dataclasses
import json
import re
from random import Random

import pytest
from click.testing import CliRunner

from grader.assignment.folder import open_assignment
from grader.assignment.schema import load_settings
from grader.assignment.simulation import Habits, simulate_answers
from grader.cli.main import main
from grader.exercise import draw_variant, load_exercise
from grader.marking import mark_variant


def run(*arguments, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


@pytest.mark.parametrize("options", [("--lang", "fr"), ("--from", "exam"), ("--from", "torsion-tutorial")])
def test_a_new_assignment_works_as_it_is(tmp_path, options):
    folder = tmp_path / "new"
    run("init", folder, *options)
    run("assign", folder)
    key = json.loads(run("key", folder, "--json"))["1001"]
    lines = ["student = 1001"]
    for name, answers in key.items():
        lines.append(f"[{name}]")
        for each, answer in answers.items():
            value = answer["value"]
            written = " ; ".join(map(str, value)) if isinstance(value, list) else value
            lines.append(f"{each} = {written} {answer['unit']}")
    (folder / "submissions" / "a.txt").write_text("\n".join(lines), encoding="utf-8")
    graded = json.loads(run("grade", folder, "--marks-only", "--json"))
    assert [each["mark"] for each in graded["students"].values()] == [20, None, None, None]
    assert graded["problems"] == []


def test_the_weights_of_the_exam(tmp_path):
    run("init", tmp_path, "--from", "exam")
    assignment = open_assignment(tmp_path)
    assert [assignment.worth(name) for name in assignment.exercises] == [4, 3.5, 4.5, 8]
    assert assignment.rules.credit == {"repeated": 1}


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_commented_settings_are_the_defaults(tmp_path, language):
    run("init", tmp_path, "--lang", language)
    before, file = load_settings(tmp_path), tmp_path / "assignment.toml"
    file.write_text(re.sub(r"(?m)^# (?=\w+ = |\[)", "", file.read_text("utf-8")), "utf-8")
    after = load_settings(tmp_path)
    assert after.credit == {"carried": 1, "imprecise": 0.5, "slip": 0, "repeated": 0, "unit": 0}
    assert dataclasses.replace(after, credit={}) == before


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "roster.csv").write_text("mine")
    assert "Did you mean “exam”?" in run("init", tmp_path, "--from", "examen", status=2)
    run("init", tmp_path)
    assert (tmp_path / "roster.csv").read_text() == "mine"
    assert "already holds an assignment" in run("init", tmp_path, status=2)


def test_the_demonstration_can_be_run_twice(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = run("demo")
    for words in ("simulated", "A carried answer", "A diagnosed slip", "nothing handed in"):
        assert words in shown
    assert (tmp_path / "grader-demo/results/report.html").is_file()
    assert run("demo") == shown


def test_the_demonstration_leaves_a_users_folder_alone(issued, monkeypatch):
    before = issued.read("assignment.toml")
    assert "files of your own" in issued.refusal("demo")
    assert issued.read("assignment.toml") == before
    issued.write("grader-demo/notes.txt", "mine")
    monkeypatch.chdir(issued.folder)
    assert "grader-demo-2" in run("demo", "--lang", "fr")
    assert [path.name for path in (issued.folder / "grader-demo").iterdir()] == ["notes.txt"]


def test_papers(issued):
    pytest.importorskip("typst")
    issued.run("assign", "--pdf")
    for name in ("sheets/0042.pdf", "print/sheets.pdf", "print/solutions.pdf"):
        assert (issued.folder / name).read_bytes().startswith(b"%PDF")
    issued.edit("print/answers.csv", "Ada Un,,,", "Ada Un," + ",".join(issued.right("0042").values()))
    issued.run("assign", "--pdf")
    assert issued.marks(issued.folder / "print/answers.csv") == ([20, None, None], [])
    assert "no longer match" in issued.run("assign", "--redraw", "0043").stdout
    assert not (issued.folder / "sheets/0043.pdf").exists()


@pytest.mark.parametrize(
    ("habits", "first", "second"),
    [
        (Habits(wrong=0, units=0), {"correct"}, {"correct"}),
        (Habits(blank=1), {"blank"}, {"blank"}),
        (Habits(wrong=0.5, slips=1, follow_through=0), {"correct", "slip"}, {"correct", "slip", "carried"}),
    ],
)
def test_simulated_students_keep_their_habits(course, habits, first, second):
    variant = draw_variant(load_exercise(course.folder / "bar.toml"))
    marks = [mark_variant(variant, simulate_answers(variant, Random(n), habits)) for n in range(40)]
    assert {each.questions["S"].verdict for each in marks} == first
    assert {each.questions["sigma"].verdict for each in marks} == second
