import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def answer_file(grader):
    """An answer file, filled in, with nothing of the assignment left beside it."""

    def make(level, language="en", **answers):
        folder = Path("td")
        folder.mkdir()
        shutil.move("shank.toml", folder)
        (folder / "roster.csv").write_text("id,name\n7,Ada\n")
        (folder / "assignment.toml").write_text(
            f'format = 1\ntitle = "T"\nlanguage = "{language}"\nroster = "roster.csv"\n'
            f'exercises = ["shank.toml"]\nself_check = "{level}"\n'
        )
        grader("assign", "td")
        text = (folder / "sheets/7.txt").read_text("utf-8")
        for key, typed in answers.items():
            text = text.replace(f"\n{key} = \n", f"\n{key} = {typed}\n")
        shutil.rmtree(folder)
        Path("mine.txt").write_text(text, "utf-8")
        return "mine.txt"

    return make


def test_each_answer_is_shown_as_typed_and_as_read(grader):
    shown = grader("check", "shank.toml", "--answer", "I0=117.9", "--answer", "tau=0.7125 GPa")
    assert "1. I0 — slip, 0/1" in shown and "About a diameter." in shown
    assert "2. tau — carried, 1/1\n   typed    0.7125 GPa\n   read as  712.5 MPa" in shown
    assert shown.endswith("3. alpha — blank, 0/1\n\nScore: 1/3\n")


def test_format_tells_nothing_of_what_is_right(grader, answer_file):
    path = answer_file("format", I0="117.9", tau="356.4 kg")
    shown = grader("check", path)
    assert "I0 — readable" in shown and "read as  117.9 mm⁴" in shown
    assert "To mend before you hand in: tau." in shown and "without an answer: alpha." in shown
    assert not any(word in shown for word in ("slip", "Score", "diameter", "235"))
    exercise = json.loads(grader("check", path, "--json"))["exercises"]["shank"]
    assert [each["status"] for each in exercise["answers"].values()] == ["read", "unit", "blank"]
    assert exercise.keys() == {"answers", "note"}


@pytest.mark.parametrize("level", ["verdicts", "solution"])
def test_only_solution_gives_the_keys(grader, answer_file, level):
    path = answer_file(level, I0="117.9", tau="712.5", alpha="14.58")
    shown, as_json = grader("check", path), grader("check", path, "--json")
    assert "About a diameter." in shown and "Score: 2/3" in shown
    assert json.loads(as_json)["exercises"]["shank"]["score"] == 2
    assert ("235.7" in shown) == ("235.7" in as_json) == (level == "solution")


def test_the_file_sets_the_language_unless_one_is_asked_for(grader, answer_file):
    path = answer_file("verdicts", "fr", I0="235,7")
    assert "I0 — juste" in grader("check", path)
    assert "I0 — correct" in grader("check", path, "--lang", "en")


def test_exercises_and_answer_files_are_not_confused(grader, answer_file):
    assert "Score: 0/3" in (shown := grader("check", "shank.toml")) and '--answer "I0=' in shown
    assert "Score: 0/" in grader("check", "torsion/stepped-shaft")
    assert "no such file" in grader("check", "mine.txt", status=2)
    Path(answer_file("format", I0="1")).rename("no suffix")
    assert "I0 — readable" in grader("check", "no suffix")
    for option in (("--answer", "I0=1"), ("--seed", "0"), ("--set", "d=1 mm")):
        assert "holds its own variant" in grader("check", "no suffix", *option, status=2)


def test_checking_one_answer_imports_nothing_heavy():
    program = (
        "import sys; from grader.cli.main import main\n"
        "main(['check', 'torsion/stepped-shaft', '--answer', 'tau_max=20'], standalone_mode=False)\n"
        "print(sorted({'numpy', 'rich', 'jinja2', 'markdown_it', 'svg'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"[]"
