from fractions import Fraction

import pytest

from tests.exercises import SHANK, asking, marks, verdicts

ALL = SHANK + asking("I0", "tau", "theta", "alpha")


def test_a_wrong_value_costs_once():
    marked = marks(ALL, {"I0": "300", "tau": "280", "theta": "1", "alpha": "11.46"})
    assert [mark.verdict for mark in marked.values()] == ["wrong", "carried", "carried", "carried"]
    assert marked["tau"].message.en == "Right method, with your own $I_{0}$."


def test_it_goes_by_step_and_not_by_question_order():
    assert verdicts(SHANK + asking("alpha", "I0"), {"alpha": "11.46", "I0": "300"}) == {
        "alpha": "carried",
        "I0": "wrong",
    }


def test_a_later_step_excuses_nothing_before_it():
    assert verdicts(ALL, {"theta": "1", "alpha": "11.46", "tau": "280"})["tau"] == "wrong"


@pytest.mark.parametrize("between", ["", "no idea"])
def test_it_passes_over_a_blank_or_unreadable_answer(between):
    assert verdicts(ALL, {"I0": "300", "theta": between, "alpha": "11.46"})["alpha"] == "carried"


def test_the_key_is_still_correct_after_a_wrong_value():
    assert verdicts(ALL, {"I0": "300", "tau": "356.4"})["tau"] == "correct"


def test_a_wrong_unit_on_the_earlier_answer_does_not_stop_it():
    assert verdicts(ALL, {"I0": "300 mm3", "tau": "280"}) == {"I0": "unit", "tau": "carried"}


@pytest.mark.parametrize(("I0", "tau"), [("0", "0"), ("-300", "-280")])
def test_zero_or_impossible_values_are_not_carried(I0, tau):
    assert verdicts(ALL, {"I0": I0, "tau": tau})["tau"] == "wrong"


def test_zero_everywhere_earns_nothing():
    assert (
        sum(mark.points for mark in marks(ALL, dict.fromkeys(("I0", "tau", "theta", "alpha"), "0")).values())
        == 0
    )


def test_a_wrong_sign_is_possible_and_carried():
    assert verdicts(ALL, {"theta": "-1.273", "alpha": "-14.58"}) == {"theta": "slip", "alpha": "carried"}


SUM = """
[steps]
a = { formula = "10" }
b = { formula = "200" }
c = { formula = "3000" }
s = { formula = "a*b*c" }
""" + asking("a", "b", "c", "s")


@pytest.mark.parametrize("product", [13 * 170 * 4100, 13 * 200 * 3000, 10 * 170 * 4100, 13 * 200 * 4100])
def test_only_some_of_the_wrong_values_were_used(product):
    assert verdicts(SUM, {"a": "13", "b": "170", "c": "4100", "s": str(product)})["s"] == "carried"


def test_a_new_slip_on_top_of_a_carried_value_is_named():
    assert marks(SUM, {"a": "13", "s": str(-13 * 200 * 3000)})["s"].slip == "sign"


def test_a_coarse_rounding_of_a_carried_value_is_imprecise():
    assert verdicts(ALL, {"I0": "300", "alpha": "11"})["alpha"] == "imprecise"


def test_an_accepted_rounding_used_later_is_correct_and_not_carried():
    body = '[steps]\nd = { formula = "10.09" }\nI = { formula = "d^4" }' + asking("d", "I")
    assert verdicts(body, {"d": "10", "I": "10000"}) == {"d": "correct", "I": "correct"}
    assert verdicts(body, {"I": "10001"}) == {"I": "wrong"}


def test_another_right_method_is_carried_even_without_conventions():
    body = """
[steps]
RA = { formula = "30" }
RB = { formula = "10" }
M = { formula = "RA*1", methods = ["RB*3"] }
""" + asking("RA", "RB", "M")
    assert verdicts(body, {"RA": "25", "RB": "17", "M": "51"}, top="conventions = []")["M"] == "carried"
    assert verdicts(body, {"M": "51"})["M"] == "wrong"


def test_an_answer_to_a_step_that_restates_another_is_carried_from_that_one():
    body = '[steps]\nT = { formula = "3*10" }\nT_left = { formula = "T" }\nM = { formula = "2*T" }'
    assert verdicts(body + asking("T_left", "M"), {"T_left": "41", "M": "82"})["M"] == "carried"


@pytest.mark.parametrize("total", ["123", "101"])
def test_a_restated_step_is_carried_into_one_use_or_both(total):
    body = '[steps]\na = { formula = "3*10" }\nx = { formula = "a" }\ns = { formula = "x + 2*a" }'
    assert verdicts(body + asking("x", "s"), {"x": "41", "s": total})["s"] == "carried"


def test_a_convention_with_a_wrong_value():
    body = """
[steps]
d = { formula = "20" }
W = { formula = "pi*d^3/16", conventions.fifth = { formula = "0.2*d^3" } }
""" + asking("d", "W")
    assert verdicts(body, {"d": "30", "W": "5400"})["W"] == "carried"


def test_the_same_slip_in_a_step_that_was_not_asked_costs_once():
    body = """
[steps]
I1 = { formula = "32", slips.half = { formula = "16" } }
I2 = { formula = "8", slips.half = { formula = "4" } }
twist = { formula = "64/I1 + 64/I2" }
""" + asking("I1", "twist")
    assert verdicts(body, {"I1": "16", "twist": "20"}) == {"I1": "slip", "twist": "carried"}
    assert verdicts(body, {"I1": "32", "twist": "20"}) == {"I1": "correct", "twist": "slip"}


def test_one_slip_in_two_unrelated_answers_can_be_counted_once():
    answers = {"tau": "712.7", "theta": "2.545"}
    for credit, points in (({}, 0), ({"repeated": Fraction(1)}, 1)):
        marked = marks(ALL, answers, credit=credit)
        assert [(marked[key].verdict, marked[key].points) for key in answers] == [
            ("slip", 0),
            ("slip", points),
        ]


CONCLUSION = (
    SHANK
    + """
[steps.holds]
formula = "if(tau <= [300 MPa], 'yes', 'no')"
choices = { yes = "yes", no = "no" }
"""
    + asking("tau", "holds")
)


@pytest.mark.parametrize(
    ("tau", "holds", "verdict"),
    [("356", "no", "correct"), ("356", "yes", "wrong"), ("250", "yes", "carried"), ("250", "no", "wrong"),
     ("500", "no", "correct"), ("", "no", "correct"), ("0", "yes", "wrong")],
)  # fmt: skip
def test_a_conclusion_follows_the_students_own_value(tau, holds, verdict):
    assert verdicts(CONCLUSION, {"tau": tau, "holds": holds})["holds"] == verdict


def test_a_convention_does_not_excuse_a_conclusion_against_ones_own_right_value():
    body = CONCLUSION.replace("300 MPa", "353 MPa")
    assert verdicts(body, {"tau": "356.4", "holds": "yes"})["holds"] == "wrong"
    assert verdicts(body, {"tau": "349.9", "holds": "yes"}) == {"tau": "correct", "holds": "correct"}


def test_a_wrong_value_used_directly_past_a_right_one():
    assert verdicts(ALL, {"I0": "300", "theta": "1.273", "alpha": "11.46"})["alpha"] == "carried"


DIAGRAM = """
[steps]
R = { formula = "[30 N]" }
AB = { formula = "R" }
BC = { formula = "R - [10 N]" }
CD = { formula = "[0 N]" }
N = { formula = "list(AB, BC, CD)" }
total = { formula = "AB + 2*BC" }
""" + asking("R", "N", "total", N="points = 3")


@pytest.mark.parametrize(
    ("answers", "verdict", "points"),
    [
        ({"N": "30 ; 20 ; 0"}, "correct", 3),
        ({"N": "30 ; 25 ; 0"}, "wrong", 2),
        ({"N": "30 ; 20"}, "unreadable", 0),
        ({"R": "50", "N": "50 ; 40 ; 0"}, "carried", 3),
        ({"R": "50", "N": "50 ; 40 ; 7"}, "wrong", 2),
    ],
)
def test_a_diagram_earns_its_share(answers, verdict, points):
    mark = marks(DIAGRAM, answers)["N"]
    assert (mark.verdict, mark.points) == (verdict, Fraction(points))


def test_a_diagrams_values_are_carried():
    assert verdicts(DIAGRAM, {"N": "30 ; 25 ; 0", "total": "80"})["total"] == "carried"
