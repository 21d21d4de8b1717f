from fractions import Fraction

import pytest

from grader.api import mark_variant
from tests.bars import circle, variant_of

SHAFT = {
    "solver": "torsion.shaft",
    "fixed": ["A", "E"],
    "torques": {"B": "-200 N.m", "C": "400 N.m", "D": "-1000 N.m"},
    "segments": [{"length": "0.8 m", "G": "80 GPa", "section": circle(40)}] * 4,
}
"""By hand: reactions 200 and 600 N·m; torques −200, 0, −400 and 600 N·m; B turns by −0.456°."""
EITHER = {"unit": "N.m", "checker": "either-sign"}
REVERSIBLE = {"unit": "N.m", "checker": {"name": "diagram", "either_sign": True}}


def marks(questions, *typed):
    answers = dict(zip(questions, typed, strict=True))
    return list(mark_variant(variant_of(SHAFT, questions), answers).questions.values())


def verdicts(questions, *typed):
    return [mark.slip or mark.verdict for mark in marks(questions, *typed)]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (("-200", "0", "600"), ["correct"] * 3),
        (("200", "0", "-600"), ["correct"] * 3),
        (("200", "0", "600"), ["sign", "correct", "correct"]),
        (("-200", "0", "-600"), ["correct", "correct", "sign"]),
        (("200", "", ""), ["correct", "blank", "blank"]),
        (("200", "0", "123"), ["correct", "correct", "wrong"]),
        (("200", "0", "?"), ["correct", "correct", "unreadable"]),
    ],
)
def test_a_reversed_convention_must_be_kept_to(typed, expected):
    assert verdicts(dict.fromkeys(("torque_AB", "torque_BC", "torque_DE"), EITHER), *typed) == expected


def test_the_sign_counts_unless_the_author_allows_it():
    assert verdicts({"reaction_A": "N.m"}, "-200") == ["sign"]
    assert verdicts({"torque_diagram": "N.m"}, "200 ; 0 ; 400 ; -600") == ["sign"]


def test_each_group_has_its_own_convention():
    reaction = {"unit": "N.m", "checker": {"name": "either-sign", "group": "reactions"}}
    questions = {"reaction_A": reaction, "reaction_E": reaction, "torque_AB": EITHER}
    assert verdicts(questions, "-200", "-600", "-200") == ["correct"] * 3


def test_a_reversed_convention_is_said_and_carried():
    questions = {"reaction_A": EITHER, "reaction_E": EITHER, "twist_B": "deg"}
    assert "opposite" in marks(questions, "-200", "-600", "")[0].message.en
    assert verdicts(questions, "-250", "-550", "-0.57") == ["wrong", "carried", "carried"]


def test_a_reversed_answer_is_no_licence_for_a_later_wrong_sign():
    questions = {"reaction_A": EITHER, "twist_B": "deg"}
    assert verdicts(questions, "-200", "0.456") == ["correct", "sign"]


@pytest.mark.parametrize(
    ("typed", "share"),
    [
        ("-200 ; 0 ; -400 ; 600", 1),
        ("-20 ; 0 ; -40 ; 60 daN.m", 1),
        ("-201 ; 0.5 ; -399 ; 603", 1),
        ("-200 ; 0 ; -400 ; 500", Fraction(3, 4)),
        ("-200 ; ; -400 ; 600", Fraction(3, 4)),
        ("-200 ; 20 ; -400 ; 600", Fraction(3, 4)),
        ("200 ; 0 ; 400 ; 600", Fraction(1, 2)),
        ("600 ; -400 ; 0 ; -200", 0),
        ("-200 ; 0 ; -400", 0),
        ("", 0),
    ],
)
def test_each_value_of_a_diagram_earns_its_share(typed, share):
    assert marks({"torque_diagram": "N.m"}, typed)[0].points == share


def test_a_diagram_names_the_segments_to_look_at_again():
    assert "CD" in marks({"torque_diagram": "N.m"}, "-200 ; 0 ; -300 ; 600")[0].message.en


@pytest.mark.parametrize(
    ("typed", "share"),
    [("200 ; 0 ; 400 ; -600", 1), ("200 ; 0 ; 400 ; -500", 0.75), ("200 ; 0 ; 400 ; 600", 0.5)],
)
def test_a_diagram_may_be_reversed_as_a_whole(typed, share):
    assert marks({"torque_diagram": REVERSIBLE}, typed)[0].points == share


def test_a_diagram_and_a_value_share_one_convention():
    questions = {"torque_diagram": REVERSIBLE, "torque_DE": EITHER}
    assert [mark.points for mark in marks(questions, "200 ; 0 ; 400 ; -600", "-600")] == [1, 1]
    assert sum(mark.points for mark in marks(questions, "200 ; 0 ; 400 ; -600", "600")) < 2


def test_a_diagram_follows_the_reaction_and_is_followed_in_turn():
    questions = {"reaction_A": "N.m", "torque_diagram": "N.m", "tau_max": "MPa"}
    # 16 × 550 N·m / (π × 40³) = 43.77 MPa
    assert verdicts(questions, "250", "-250 ; -50 ; -450 ; 550", "43.77") == ["wrong", "carried", "carried"]
