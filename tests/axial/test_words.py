"""Tension or compression, in words or by sign."""

import pytest

from grader.api import mark_variant
from grader.marking.form import answer_form, read_by_form
from tests.bars import area, judged, variant_of

BAR = {
    "solver": "axial.bar",
    "fixed": ["D"],
    "forces": {"A": "300 kN", "B": "1100 kN", "C": "-1600 kN"},
    "segments": [{"length": "1 m", "E": "100 GPa", "section": area(20000)}] * 3,
}
"""N = −300, −1400 and 200 kN; BC is at −70 MPa and shortens by 0.7 mm."""


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(
    "typed",
    [
        "-1400 kN",
        "−1400",
        "1400 kN (compression)",
        "1400 (compression)",
        "1400 kN compression",
        "1400kN, Compression",
        "1400 kN en compression",
        "1400 kN in compression",
        "1400 kN (C)",
        "1400 kN (comprimé)",
        "1400 kN [compressive]",
        "140000 daN de compression",
        "compression 1400 kN",
        "Compression : 1400 kN",
        "compression de 1400 kN",
        "N = 1400 kN (compression)",
        "N_BC = -1400 kN => compression",
        "-1400 kN (compression)",
        "1400 kN (compression).",
    ],
)
def test_a_compression(typed, language):
    assert judged(BAR, language, N_BC=("kN", typed)) == ["correct"]


@pytest.mark.parametrize(
    "typed",
    [
        "200",
        "+200 kN",
        "200 kN (traction)",
        "200 kN (tension)",
        "200 kN (T)",
        "traction 200 kN",
        "+200 tendu",
    ],
)
def test_a_tension(typed):
    assert judged(BAR, "fr", N_CD=("kN", typed)) == ["correct"]


@pytest.mark.parametrize("typed", ["1400 kN", "1400 kN (traction)", "tension 1400 kN"])
def test_the_wrong_sense_is_named(typed):
    assert judged(BAR, N_BC=("kN", typed)) == ["sign"]


@pytest.mark.parametrize(
    "typed",
    ["-1400 kN (traction)", "-1400 kN (tension)", "+1400 kN (compression)", "1400 kN traction compression"],
)
def test_a_contradiction_is_refused_and_explained(typed):
    mark = mark_variant(variant_of(BAR, {"N_BC": "kN"}), {"N_BC": typed}).questions["N_BC"]
    assert (mark.verdict, mark.points) == ("unreadable", 0)
    assert "contradict" in mark.message.en and "contredisent" in mark.message.fr


@pytest.mark.parametrize(
    "typed",
    ["compression", "1400 kN, pas de compression", "not compression 1400 kN", "1400 kN ou 200 kN (C)"],
)
def test_a_word_is_not_a_value(typed):
    assert judged(BAR, N_BC=("kN", typed)) == ["unreadable"]


@pytest.mark.parametrize(
    ("step", "unit", "typed", "expected"),
    [
        ("sigma_BC", "MPa", "70 MPa (compression)", "correct"),
        ("N_BC", "kN", "1400 MPa (compression)", "unit"),
        ("N_BC", "kN", "1000 kN (compression)", "imprecise"),
        ("N_BC", "kN", "1100 kN (compression)", "nearest-load-only"),
        ("dL_BC", "mm", "0,7 mm (raccourcissement)", "correct"),
        ("dL_BC", "mm", "raccourcissement de 0,7 mm", "correct"),
        ("dL_BC", "mm", "allongement = -0,7 mm", "correct"),
        ("dL_BC", "mm", "0,7 mm (compression)", "unreadable"),
        ("dL_BC", "mm", "0,7 mm (allongement)", "sign"),
        ("N_diagram", "kN", "300 (compression) ; 1400 (compression) ; 200 (traction)", "correct"),
        ("N_diagram", "kN", "300 kN (C), 1400 kN (C), 200 kN (T)", "correct"),
        ("N_diagram", "kN", "-300 ; 1400 compression ; 200", "correct"),
        ("N_diagram", "kN", "-300 (traction) ; -1400 ; 200", "unreadable"),
    ],
)
def test_stresses_lengths_and_diagrams(step, unit, typed, expected):
    assert judged(BAR, "fr", **{step: (unit, typed)}) == [expected]


def test_a_value_in_words_is_carried_with_its_sign():
    assert judged(BAR, N_BC=("kN", "1200 (compression)"), dL_BC=("mm", "-0.6")) == ["wrong", "carried"]


@pytest.mark.parametrize(
    "typed", ["compression", "Compression.", "en compression", "comprimé", "C", "-", "N < 0"]
)
def test_the_choice_in_any_usual_form(typed):
    assert judged(BAR, state_BC=("", typed)) == ["correct"]
    assert mark_variant(variant_of(BAR, {"state_CD": ""}), {"state_CD": typed}).score == 0


@pytest.mark.parametrize("typed", ["traction", "tension", "tendue", "+"])
def test_tension_in_both_languages(typed):
    assert judged(BAR, state_CD=("", typed)) == ["correct"]


def test_the_choice_follows_the_students_own_force():
    assert judged(BAR, N_CD=("kN", "-50"), state_CD=("", "compression")) == ["wrong", "carried"]
    assert judged(BAR, N_CD=("kN", "-50"), state_CD=("", "tension")) == ["wrong", "wrong"]
    assert judged(BAR, state_CD=("", "tension or compression")) == ["unreadable"]


def test_the_self_check_shows_the_sign_that_was_understood():
    variant = variant_of(BAR, {"N_BC": "kN"})
    form = answer_form(variant, variant.exercise.questions[0])
    assert read_by_form(form, "12 kN (compression)", "en")[1] == "-12\xa0kN"
