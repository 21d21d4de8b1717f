import os
import re
import signal
import subprocess
import sys
import tempfile
import webbrowser
from pathlib import Path

import pytest

from tests.exercises import HEAD, asking

RIGHT = "235.7\n356.4 MPa\n14.58\n"
DOUBLE = '[parameters]\nF = { min = "1 N", max = "2 N", step = "1 N" }\n[steps.R]\nformula = "2*F"\n'
POINT = """
[steps.where]
formula = "'F'"
choices = { E = "E", F = "F", Q = "Q" }
"""


@pytest.fixture
def practise(grader):
    return lambda typed, *options: grader("practice", "shank.toml", *options, typed=typed)


def test_right_answers_end_with_the_solution_and_the_score(practise):
    shown = practise("235.7\n0.3564 GPa\n14.58\n")
    assert "Read as: 356.4 MPa" in shown
    assert shown.index("Question 3 of 3") < shown.index("Worked solution") < shown.index("Score: 3/3")


def test_a_slip_is_named_and_may_be_mended(practise):
    shown = practise("117.9\n" + RIGHT)
    assert "About a diameter." in shown and "correct at try 2" in shown and "Score: 3/3" in shown


def test_what_cannot_be_read_costs_no_try(practise):
    shown = practise("abc\n1 or 2\n235.7 kg\nabc\n" + RIGHT)
    assert shown.count("does not count as a try") == 4
    assert "Score: 3/3" in shown and "at try" not in shown


def test_hints_go_from_the_method_to_the_formula_and_give_no_result(practise):
    shown = practise("235.7\n?\n?\n?\n\n?\n?\nq\n").partition("Question 2")[2]
    second, _, third = shown.partition("Question 3")
    assert second.index("grows with the radius") < second.index("τ = ") < second.index("no further hint")
    assert third.index("Find first") < third.index("θ = ") < third.index("α = θ L")
    assert "356" not in second.partition("The answer is")[0] and "14.5" not in third
    assert "I₀ = " not in shown


@pytest.mark.parametrize(("stress", "verdict"), [("280", "carried"), ("356.4", "correct")])
def test_after_three_tries_either_value_may_be_used(practise, stress, verdict):
    shown = practise(f"500\n400\n300\n{stress}\n14.58\n")
    assert "The answer is: 235.7 mm⁴" in shown
    assert f"2. {verdict}, 1/1" in shown and "Score: 2/3" in shown


def test_the_best_try_counts(practise):
    assert "1. imprecise, 0.5/1" in practise("200\n500\n600\n")


@pytest.mark.parametrize(("typed", "score"), [("", "0/3"), ("235.7", "1/3"), ("\n356.4\n", "1/3")])
def test_the_end_of_input_ends_the_exercise(practise, typed, score):
    assert f"Score: {score}" in practise(typed)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_french_answers_piped_from_windows(practise, encoding):
    shown = practise("235,7\r\n356,4 N/mm²\r\n14,58°\r\n".encode(encoding), "--lang", "fr")
    assert "Lu comme : 356,4 MPa" in shown and "Score : 3/3" in shown


def test_set_fixes_a_parameter(practise):
    assert "Score: 1/3" in practise("981.7\n", "--set", "d=10 mm")


def test_a_new_variant_has_other_numbers(grader):
    Path("double.toml").write_text(HEAD.replace("Text.", "F is {{ F }}.") + DOUBLE + asking("R"))
    shown = grader("practice", "double.toml", "--seed", "5", typed="\nn\n\nn\n\nq\n")
    first, second, third = re.findall(r"F is (\d)", shown)
    assert first != second != third and "variant 5" in shown


def test_a_fixed_exercise_has_no_other_variant(practise):
    assert "There is no other variant." in practise(RIGHT + "n\n")


@pytest.mark.parametrize("typed", ["F\n", "2\n", "q\ne\nf\n"])
def test_a_choice_is_not_taken_for_a_command(grader, typed):
    Path("point.toml").write_text(HEAD + POINT + asking("where"))
    assert "Score: 1/1" in grader("practice", "point.toml", typed=typed)


def test_topics_are_offered_then_exercises(grader):
    shown = grader("practice", typed="torsoin\ntorsion\nstepped-shaft\nq\n")
    assert "bending" in shown and "Did you mean “torsion”?" in shown
    assert "torsion/stepped-shaft, variant 0" in shown and "Figure: " in shown
    assert "Question 1 of" in grader("practice", "axial", typed="1\n")


def test_the_figure_opens_without_the_solution_until_the_end(grader, monkeypatch, tmp_path):
    opened = []
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(webbrowser, "open", opened.append)
    shown = grader("practice", "torsion/stepped-shaft", typed="f\n\n\n\nf\n")
    before, after = ((tmp_path / each.rpartition("/")[2]).read_text("utf-8") for each in opened)
    assert "<svg" in before and "Worked solution" not in before and "Worked solution" in after
    assert "Open this file in a browser" in shown


def test_typed_text_cannot_drive_the_terminal(practise):
    assert "\x1b" not in practise("\x1b[2J\x1b]0;title\n")


@pytest.mark.skipif(os.name == "nt", reason="Ctrl-C is sent as a POSIX signal")
def test_ctrl_c_leaves_cleanly(grader):
    # A runner in the background may have inherited an ignored SIGINT.
    start = (
        "import signal; signal.signal(2, signal.default_int_handler); import grader.cli.main as m; m.main()"
    )
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", start, "practice", "shank.toml"], **pipes) as process:
        next(line for line in process.stdout if b"Question 1" in line)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert b"Goodbye." in process.stdout.read() and not process.stderr.read()
