from pathlib import Path

import pytest

from grader.api import GraderError, bank, draw_variant, exercise_from_text, load_exercise, mark_variant

ROSETTE = """angles = ["0 deg", "45 deg", "-45 deg"]
stress = { sigma_x = "100 MPa", tau_xy = "20 MPa" }
E = "200 GPa"
nu = 0.25
within = "3 %"
"""
READINGS = {"reading_a": 0.5e-3, "reading_b": 0.33e-3, "reading_c": 0.07e-3}


@pytest.mark.parametrize(
    ("typed", "verdict"), [("0.267", "correct"), ("0.253", "correct"), ("0.268", "wrong"), ("0.25", "wrong")]
)
def test_half_a_graduation_on_each_reading_in_quadrature(case, typed, verdict):
    found = case("rosette", ROSETTE + "instrument = {}", "gamma_xy", **READINGS)
    assert found.marks(gamma_xy=typed) == [verdict]


def test_the_gap_has_the_same_tolerance(case):
    variant = case("rosette", ROSETTE + "instrument = {}", "gamma_xy", **READINGS).variant
    question = variant.exercise.questions[0]
    gaps = question.checker.gaps(variant.expected(question))
    assert gaps.fields[0].intervals[0] == pytest.approx((252.93e-6, 267.07e-6), rel=1e-4)
    assert gaps.approximated is None


def test_a_finer_instrument_leaves_the_ordinary_tolerance(case):
    found = case("rosette", ROSETTE + 'instrument = { graduation = "1 µm/m" }', "gamma_xy", **READINGS)
    assert found.marks(gamma_xy="262.5") + found.marks(gamma_xy="264") == ["correct", "wrong"]


def test_the_tolerance_stops_short_of_a_slip(case):
    # Four readings would allow ±0.01 ‰, which is just what the zeros are worth.
    zeros = {"zero_a": 0.0, "zero_b": 0.01e-3, "zero_c": 0.0}
    found = case("rosette", ROSETTE + 'instrument = { zero = "0.1 ‰" }', "gamma_xy", **READINGS, **zeros)
    assert found.marks(gamma_xy="0.26") + found.marks(gamma_xy="0.254") == ["zero-not-subtracted", "correct"]


def test_zero_is_not_accepted_for_a_small_result(case):
    readings = READINGS | {"reading_b": 0.08e-3}
    found = case("rosette", ROSETTE + 'instrument = { graduation = "0.05 ‰" }', "gamma_xy", **readings)
    assert found.marks(gamma_xy="0") == ["wrong"]


def test_a_direction_is_less_certain_when_the_circle_is_small(case):
    readings = {"reading_a": 0.33e-3, "reading_b": 0.36e-3, "reading_c": 0.28e-3}
    found = case("rosette", ROSETTE + "instrument = {}", "angle_1", **readings)
    # tan 2θ = 0.08/0.02, so θ is 38°; the ordinary tolerance would be 0.5°.
    assert [found.marks(angle_1=each)[0] for each in ("39", "-143", "45")] == [
        "correct",
        "correct",
        "wrong",
    ]


def test_a_conclusion_follows_the_students_own_values(case):
    found = case("rosette", ROSETTE + "instrument = {}", "tau_xy", "tau_xy_gap", "tau_xy_agrees", **READINGS)
    # τ = 80 GPa × 0.26 ‰ = 20.8 MPa, which is 4 % above theory.
    assert found.marks(tau_xy="20.8", tau_xy_gap="4.2", tau_xy_agrees="no") == ["correct"] * 3
    assert found.marks(tau_xy="19.8", tau_xy_gap="1", tau_xy_agrees="yes") == ["wrong", "carried", "carried"]
    assert found.marks(tau_xy="19.8", tau_xy_gap="1", tau_xy_agrees="no")[2] == "wrong"


AUTHORED = """format = 1
title = "T"
statement = "S"
parameters = { m = "0.2 ‰" }
steps.sigma.formula = "[200 GPa]*m"
[[questions]]
ask = "sigma"
unit = "MPa"
checker = { name = "resolution", readings = { m = "0.01 ‰" } }
"""


def verdict(source, typed):
    variant = draw_variant(exercise_from_text(source, Path("x.toml")))
    return mark_variant(variant, {"sigma": typed}).questions["sigma"].verdict


def test_an_author_can_use_the_checker():
    assert [verdict(AUTHORED, each) for each in ("40.9", "41.1")] == ["correct", "wrong"]
    assert verdict(AUTHORED + 'tolerance = "0.1 MPa"', "40.9") == "wrong"
    with pytest.raises(GraderError, match="there is no reading “mm”"):
        verdict(AUTHORED.replace('{ m = "0.01', '{ mm = "0.01'), "40.9")


@pytest.mark.parametrize("id", [id for id in bank() if id.startswith("bench/")])
def test_no_slip_owes_its_marks_to_the_instrument(id):
    exercise = load_exercise(id)
    for seed in range(3):
        variant = draw_variant(exercise, seed)
        assert variant.flags() == []
        for question in exercise.questions:
            if question.checker.name == "resolution":
                accepted = variant.accepted(question)
                for _, slipped in variant.slips(question):
                    answer = question.checker.read(
                        repr(slipped.value / question.unit.factor), question.asked, "en"
                    )
                    if any(question.checker.judge(answer, each).right for each in accepted):
                        assert any(each.near(slipped.value, each.value) for each in accepted)


def test_a_convention_does_not_make_both_conclusions_right(case):
    # All three gauges give 101.3 MPa, within 3 % of theory; gauge a alone would give 104 MPa.
    readings = {"reading_a": 0.52e-3, "reading_b": 0.3e-3, "reading_c": 0.04e-3}
    model = ROSETTE + 'W = "1 cm^3"\ninstrument = {}'
    found = case("rosette", model, "sigma_x", "sigma_x_gap", "sigma_x_agrees", **readings)
    assert found.marks(sigma_x="101.3", sigma_x_gap="1.33", sigma_x_agrees="no") == [
        "correct",
        "correct",
        "wrong",
    ]
    assert found.marks(sigma_x="104", sigma_x_gap="4", sigma_x_agrees="no") == ["correct"] * 3
