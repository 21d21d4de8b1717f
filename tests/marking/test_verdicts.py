from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.marking import mark_variant
from tests.exercises import SHANK, asking, marks, variant, verdicts

ALL = SHANK + asking("I0", "tau", "theta", "alpha")


@pytest.mark.parametrize(
    ("key", "typed", "verdict", "slip", "points"),
    [
        ("tau", "356.4", "correct", None, 1),
        ("tau", "35,64 daN/mm2", "correct", None, 1),
        ("tau", "349.9 MPa", "correct", None, 1),
        ("alpha", "0.2545 rad", "correct", None, 1),
        ("alpha", "15", "imprecise", None, Fraction(1, 2)),
        ("alpha", "0.3 rad", "imprecise", None, Fraction(1, 2)),
        ("alpha", "15.0", "wrong", None, 0),
        ("alpha", "14", "wrong", None, 0),
        ("alpha", "0", "wrong", None, 0),
        ("I0", "117.9", "slip", "bending", 0),
        ("tau", "712.7", "slip", "bending", 0),
        ("tau", "-356.4", "slip", "sign", 0),
        ("tau", "0.3564", "slip", "power-of-ten", 0),
        ("alpha", "0.2545", "slip", "degrees-for-radians", 0),
        ("theta", "72.92", "slip", "degrees-for-radians", 0),
        ("tau", "6.22", "wrong", None, 0),
        ("tau", "356.4 kN", "unit", None, 0),
        ("tau", "500", "wrong", None, 0),
        ("tau", " ", "blank", None, 0),
        ("tau", "356 or 357", "unreadable", None, 0),
    ],
)
def test_each_verdict(key, typed, verdict, slip, points):
    mark = marks(ALL, {key: typed}, language="fr")[key]
    assert (mark.verdict, mark.slip, mark.points) == (verdict, slip, points)
    assert mark.message.en != "" and mark.message.fr != ""


@pytest.mark.parametrize(
    ("key", "typed", "verdict"),
    [(10, "5", "wrong"), (1025, "900", "wrong"), (10.115, "9.8", "wrong"), (9.6, "10", "imprecise"),
     (1025, "1000", "imprecise"), (0.096, "0.1", "imprecise"), (-0.62, "0.6", "wrong")],
)  # fmt: skip
def test_a_rounding_across_a_power_of_ten(key, typed, verdict):
    assert verdicts(f"[steps.x]\nformula = {key}" + asking("x"), {"x": typed}) == {"x": verdict}


def test_a_slip_explains_a_one_figure_answer_better_than_a_rounding():
    body = "[steps.x]\nformula = 125\nslips.gross = { formula = 100 }" + asking("x")
    assert marks(body, {"x": "100"})["x"].slip == "gross"


def test_a_slip_in_an_earlier_step_says_which():
    assert marks(ALL, {"tau": "712.7"})["tau"].message.en == "The mistake is in $I_{0}$. About a diameter."


def test_decanewtons_taken_as_newtons_even_under_a_root():
    body = '[parameters]\nM = "100 daN.m"\n[steps.d]\nformula = "cbrt(M/[8 MPa])"' + asking("d")
    assert marks(body, {"d": "23.2 mm"})["d"].slip == "dan-as-newton"


def test_conventions_can_be_refused():
    assert verdicts(ALL, {"tau": "349.9"}, top="conventions = []") == {"tau": "wrong"}


def test_pi_as_3_14_is_accepted_under_a_tight_tolerance():
    mark = marks(SHANK + asking("I0", I0='tolerance = "0.001 %"'), {"I0": "235.598"})["I0"]
    assert mark.verdict == "correct" and "3.14" in mark.message.en


def test_the_workings_own_slip_comes_before_a_generic_one():
    body = '[steps.x]\nformula = "5"\nslips.mine = { formula = "5000" }' + asking("x")
    assert marks(body, {"x": "5000"})["x"].slip == "mine"


@given(
    st.integers(1, 99999),
    st.integers(-9, 6),
    st.sampled_from(["1", "0.5", "2", "0.1"]),
    st.sampled_from([1, -1]),
)
def test_bounds_are_included_and_nothing_beyond(digits, power, percent, side):
    key = Decimal(digits).scaleb(power)
    drawn = variant(f'[steps.x]\nformula = "[{key:e} mm]"' + asking("x", x=f'tolerance = "{percent} %"'))
    margin = side * key * Decimal(percent) / 100
    on, beyond = (
        mark_variant(drawn, {"x": f"{key + margin * share:e}"}) for share in (1, Decimal("1.000001"))
    )
    assert on.questions["x"].verdict == "correct" and beyond.questions["x"].verdict != "correct"


@pytest.mark.parametrize(
    ("formula", "right", "unrounded"),
    [("ceil(4.98)", "5", "4.98"), ("ceil([29.8 mm], [1 mm])", "3 cm", "29.8")],
)
def test_a_value_to_round_up_must_be_rounded(formula, right, unrounded):
    body = f'[steps.x]\nformula = "{formula}"' + asking("x")
    assert [verdicts(body, {"x": typed})["x"] for typed in (right, unrounded)] == ["correct", "wrong"]


def test_each_convention_keeps_its_own_tolerance_in_a_mix():
    body = """
[steps.x]
formula = 10
conventions = { a = { formula = 20, tolerance = 0.1 }, b = { formula = 100, tolerance = 5 } }
"""
    drawn = variant(body + asking("x"))
    accepted = drawn.accepted(drawn.exercise.questions[0])
    assert {(each.value, each.margin(each.value)) for each in accepted} == {(10, 0.1), (20, 0.1), (100, 5)}


def test_absolute_tolerance():
    body = '[steps.x]\nformula = "[1.1 mm]"' + asking("x", x='tolerance = "0.1 mm"')
    assert [verdicts(body, {"x": typed})["x"] for typed in ("1.2", "1.00", "1.2001")] == [
        "correct",
        "correct",
        "wrong",
    ]


def test_there_is_no_hidden_absolute_tolerance():
    body = '[parameters]\na = 5000\n[steps.x]\nformula = "2e-9"' + asking("x")
    assert [verdicts(body, {"x": typed})["x"] for typed in ("2e-9", "0", "9e-9")] == [
        "correct",
        "wrong",
        "wrong",
    ]


def test_a_key_of_zero_is_judged_on_the_scale_of_its_kind():
    body = """
[parameters]
F = "0.1 N"
L = "5000 m"
[steps]
R = { formula = "F + 2*F" }
N = { formula = "R - [0.3 N]" }
""" + asking("N")
    typed = ("0", "0.003", "-0.002", "0.004", "0.1")
    assert [verdicts(body, {"N": each})["N"] for each in typed] == ["correct"] * 3 + ["wrong"] * 2


@pytest.mark.parametrize(
    ("figures", "typed", "verdict"),
    [(3, "14.6", "correct"), (3, "14.58", "imprecise"), (3, "0.255 rad", "correct"), (3, "15", "imprecise"),
     (2, "15", "correct"), (2, "13", "wrong"), (4, "14.60", "correct"), (4, "14.6", "imprecise"),
     (3, "1.46e1", "correct"), (3, "19.6", "wrong")],
)  # fmt: skip
def test_significant_figures_are_counted_on_the_typed_text(figures, typed, verdict):
    assert verdicts(SHANK + asking("alpha", alpha=f"significant_figures = {figures}"), {"alpha": typed}) == {
        "alpha": verdict
    }


def test_a_required_unit():
    assert verdicts(ALL, {"tau": "356.4", "I0": "235.7 mm4"}, unit_required=True) == {
        "tau": "unit",
        "I0": "correct",
    }
    lenient = SHANK + asking("tau", tau="unit_required = false")
    assert verdicts(lenient, {"tau": "356.4"}, unit_required=True) == {"tau": "correct"}


def test_credit_for_a_unit_fault_needs_the_right_number():
    credit = {"unit": Fraction(3, 4)}
    assert marks(ALL, {"tau": "356.4 N"}, credit=credit)["tau"].points == Fraction(3, 4)
    assert marks(ALL, {"tau": "1 N"}, credit=credit)["tau"].points == 0


def test_a_questions_credit_overrides_the_assignments():
    body = SHANK + asking("alpha", "tau", alpha="points = 2\ncredit = { imprecise = 0.25 }")
    marked = marks(body, {"alpha": "15", "tau": "400"}, credit={"imprecise": Fraction(0)})
    assert (marked["alpha"].points, marked["tau"].verdict, marked["tau"].points) == (
        Fraction(1, 2),
        "imprecise",
        0,
    )


def test_a_slip_with_its_own_credit_and_tolerance():
    body = '[steps.x]\nformula = 100\nslips.rough = { formula = 100, tolerance = "10 %", credit = 0.75 }'
    mark = marks(body + asking("x"), {"x": "108"})["x"]
    assert (mark.slip, mark.points) == ("rough", Fraction(3, 4))


def test_a_credited_slip_beats_a_rounding_that_is_worth_less():
    body = "[steps.x]\nformula = 1.434\nslips.rough = { formula = 1.434, tolerance = 0.1, credit = 0.5 }"
    assert marks(body + asking("x", x="credit.imprecise = 0"), {"x": "1.4"})["x"].points == Fraction(1, 2)


def test_marks_add_exactly():
    body = SHANK + asking("I0", "tau", "alpha", I0="points = 0.1", tau="points = 0.2", alpha="points = 0.25")
    mark = mark_variant(variant(body), {"I0": "235.7", "tau": "356.4", "alpha": "15"})
    assert (mark.score, mark.out_of) == (Fraction(17, 40), Fraction(11, 20))


def test_an_unknown_key_is_refused():
    with pytest.raises(GraderError, match="“tau”"):
        marks(ALL, {"Tau": "356"})


CHOICES = """
[steps.one]
answer = "b"
choices.a = { en = "Tension", fr = "Traction" }
choices.b = { en = "Shear", fr = "Cisaillé" }
choices.c = "mN"
choices.d = "MN"
slips.pulled = { answer = "a", message = "Nothing pulls." }
[steps.several]
answer = ["a", "c"]
choices = { a = "steel", b = "oak", c = "brass" }
[steps.word]
answer = "Saint*Venant"
""" + asking("one", "several", "word")


@pytest.mark.parametrize(
    ("key", "typed", "verdict", "points"),
    [
        ("one", " CISAILLE. ", "correct", 1),
        ("one", "b", "correct", 1),
        ("one", "traction", "slip", 0),
        ("one", "MN", "wrong", 0),
        ("one", "mn", "unreadable", 0),
        ("one", "bending", "unreadable", 0),
        ("several", "brass ; Steel", "correct", 1),
        ("several", "a, c", "correct", 1),
        ("several", "brass", "wrong", Fraction(1, 2)),
        ("several", "a; b", "wrong", 0),
        ("word", "saint-venant", "correct", 1),
        ("word", "Navier", "wrong", 0),
    ],
)
def test_choices_and_words(key, typed, verdict, points):
    mark = marks(CHOICES, {key: typed})[key]
    assert (mark.verdict, mark.points) == (verdict, points)
