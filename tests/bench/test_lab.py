"""The crane-girder lab through `assign` and `grade`, with each source of readings."""

import csv
import re

import pytest

from grader.api import draw_variant, load_exercise, mark_variant

LAB = "crane-girder-lab"
ROSTER = "id,name,group\n1,Un,G1\n2,Deux,G2\n3,Trois,G3\n"


@pytest.fixture
def course(tmp_path, grader):
    def issue(readings):
        (tmp_path / "roster.csv").write_text(ROSTER)
        entry = f'{{ exercise = "bench/{LAB}", readings = "{readings}" }}'
        settings = (
            f'format = 1\ntitle = "TP"\nlanguage = "en"\nroster = "roster.csv"\nexercises = [{entry}]\n'
        )
        (tmp_path / "assignment.toml").write_text(settings)
        grader("assign", tmp_path)
        (tmp_path / "submissions").mkdir(exist_ok=True)
        return tmp_path

    return issue


def hand_in(folder, student, values):
    lines = "".join(f"{name} = {value}\n" for name, value in values.items())
    (folder / f"submissions/{student}.txt").write_text(
        f"student = {student}\n[{LAB}]\n{lines}", encoding="utf-8"
    )


def numbers(row):
    return {
        title.split()[0]: float(value.replace(",", ".")) for title, value in row.items() if title != "group"
    }


def by_hand(read):
    """Some answers, from a group's readings in ‰."""
    forces = [1292 * (read[f"reading_{each}"] - read[f"zero_{each}"]) for each in ("I", "II", "III", "IV")]
    a, b, c = (read[f"bending_reading_r2_{each}"] - read[f"zero_r2_{each}"] for each in "abc")
    gamma = read["reading_r5_b"] - read["zero_r5_b"] - read["reading_r5_c"] + read["zero_r5_c"]
    return {
        "V_meas": (forces[0] - forces[1] + forces[2] - forces[3]) / 4,
        "bending_r2_sigma_x_meas": 210 * (a + 0.3 * (b + c - a)) / 0.91,
        "r5_tau_xy_meas": 78 * gamma,
    }


def verdicts(results, student, names):
    questions = results["students"][student]["exercises"][LAB]["questions"]
    return {questions[name]["verdict"] for name in names}


def test_simulated_readings(course, grader):
    folder = course("simulated")
    assert "simulated readings" in (folder / "sheets/1.html").read_text(encoding="utf-8")
    key = {
        student: {name: each["value"] for name, each in answers[LAB].items()}
        for student, answers in grader.json("key", folder).items()
    }
    hand_in(folder, "1", key["1"])
    hand_in(folder, "2", key["1"])
    results = grader.json("grade", folder)
    assert results["students"]["1"]["mark"] == 20 > results["students"]["2"]["mark"]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_csv_of_simulate_as_the_instructors_file(course, grader, tmp_path, language):
    path = tmp_path / "readings.csv"
    grader(
        "bench",
        "simulate",
        f"bench/{LAB}",
        "--group=G1",
        "--group=G2",
        "--group=G3",
        "-o",
        path,
        "--lang",
        language,
    )
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    rows = [numbers(row) for row in csv.DictReader(lines, delimiter=";" if language == "fr" else ",")]
    folder = course(path.name)
    sheet = (folder / "sheets/2.html").read_text(encoding="utf-8")
    assert "simulated" not in sheet and re.search(rf"{rows[1]['x']:.0f}\smm", sheet)
    for student, row in zip("123", rows, strict=True):
        hand_in(folder, student, by_hand(row) | {"tau_web": row["V"] * 1000 / (2 * 5684 * 3)})
    results = grader.json("grade", folder)
    assert all(verdicts(results, student, [*by_hand(rows[0]), "tau_web"]) == {"correct"} for student in "123")
    assert not any("theory" in each or "equilibrium" in each for each in results["problems"])


def test_readings_entered_by_students(course, grader):
    folder = course("student")
    text = grader("bench", "simulate", f"bench/{LAB}").stdout
    read = {
        name: value
        for name, value in numbers(next(csv.DictReader(text.splitlines()))).items()
        if name not in "xV"
    }
    unbalanced = read | {"reading_I": read["reading_I"] + 2}
    hand_in(folder, "1", read | by_hand(read))
    hand_in(folder, "2", by_hand(read))
    (folder / "submissions/2-readings.csv").write_text(text, encoding="utf-8")
    hand_in(folder, "3", unbalanced | by_hand(unbalanced))
    results = grader.json("grade", folder)
    assert all(verdicts(results, student, by_hand(read)) == {"correct"} for student in "123")
    problems = "\n".join(results["problems"])
    assert "identical for group G1, group G2" in problems
    assert re.search("G3.*break equilibrium", problems) and not re.search("G1.*break equilibrium", problems)


def test_simulated_readings_export_to_moodle(course, grader):
    folder = course("simulated")
    grader("moodle", "export", folder, "--variants", "2", "-o", folder / "quiz.xml")
    quiz = (folder / "quiz.xml").read_text(encoding="utf-8")
    assert quiz.count("simulated readings") >= 2 and quiz.count("Bending alone (‰)") >= 4


def test_v_may_be_read_as_what_hanger_i_has_gained():
    for seed in range(10):
        variant = draw_variant(load_exercise(f"bench/{LAB}"), seed)
        gain = 1292e3 * (variant.values["reading_I"] - variant.values["bending_reading_I"])
        marks = mark_variant(variant, {"V_meas": f"{gain:.0f} N", "Mt_meas": f"{gain:.0f} N.m"}).questions
        assert marks["V_meas"].verdict == marks["Mt_meas"].verdict == "correct"


def test_a_wrong_reaction_at_b_is_carried_into_the_moment_taken_from_that_side():
    variant = draw_variant(load_exercise("bench/girder-rosettes-bending"), 7)
    assert variant.values["x"] + 0.2 < 1.4
    marks = mark_variant(variant, {"R_B": "5000 N", "M": "5500 N.m"}).questions
    assert (marks["R_B"].verdict, marks["M"].verdict) == ("wrong", "carried")


def test_a_shafts_stresses_may_be_combined_as_in_a_beam():
    for seed in range(40):
        variant = draw_variant(load_exercise("bench/shaft-rosette"), seed)
        a, b, c = (variant.values[f"reading_{each}"] - variant.values[f"zero_{each}"] for each in "abc")
        sigma, tau = 210e3 * a, 210e3 / 2.6 * (2 * b - a - c)
        tresca = (sigma**2 + 4 * tau**2) ** 0.5
        answers = {"sigma_1": f"{(sigma + tresca) / 2:.1f}", "tresca": f"{tresca:.1f}"}
        marks = mark_variant(variant, answers).questions
        assert {marks[name].verdict for name in answers} == {"correct"}
