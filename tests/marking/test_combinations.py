"""Features of marking taken two at a time. Expected values are worked by hand."""

from fractions import Fraction

import pytest

from tests.exercises import SHANK, asking, marks, verdicts

HALF = Fraction(1, 2)
BAR = """
[parameters]
P = "10 kN"
Q = "30 kN"
S = "100 mm^2"

[steps]
N1.formula = "P"
sigma1.formula = "N1/S"
N2.formula = "P + Q"
N3.formula = "2*Q"
N.formula = "list(N1, N2, N3)"
N.unit = "kN"
first.formula = "N1"
"""
IN_KN, IN_MPA = 'unit = "kN"', 'unit = "MPa"'


def test_a_diagram_is_carried_into_a_step_written_before_it():
    body = BAR + asking("N", "sigma1", sigma1=IN_MPA)
    assert verdicts(body, {"N": "17 ; 40 ; 60", "sigma1": "170"})["sigma1"] == "carried"


def test_another_name_for_a_step_is_carried_into_a_step_written_before_it():
    body = BAR + asking("first", "sigma1", first=IN_KN, sigma1=IN_MPA)
    assert verdicts(body, {"first": "17", "sigma1": "170"})["sigma1"] == "carried"


@pytest.mark.parametrize(("alone", "stress"), [("10", "170"), ("13", "170"), ("13", "130")])
def test_either_of_two_values_given_to_one_step_is_carried(alone, stress):
    body = BAR + asking("N1", "N", "sigma1", N1=IN_KN, sigma1=IN_MPA)
    assert verdicts(body, {"N1": alone, "N": "17 ; 40 ; 60", "sigma1": stress})["sigma1"] == "carried"


def test_a_diagram_in_a_wrong_unit_is_treated_as_a_number_is():
    body = BAR + asking("N", "sigma1", sigma1=IN_MPA)
    credit = {"unit": HALF}
    assert marks(body, {"N": "10 ; 40 ; 60 kN.m"}, credit=credit)["N"].points == HALF
    found = marks(body, {"N": "17 ; 40 ; 60 kN.m", "sigma1": "170"}, credit=credit)
    assert (found["N"].verdict, found["N"].points) == ("unit", Fraction(1, 3))
    assert found["sigma1"].verdict == "carried"
    assert marks(body, {"N": "10 ; 40 kN.m"}, credit=credit)["N"].points == 0


@pytest.mark.parametrize(
    ("typed", "points"), [("17 ; 40 ; 60", Fraction(2, 3)), ("17 ; 40 ; 1", Fraction(1, 3))]
)
def test_right_values_of_a_diagram_keep_their_share_without_credit_for_carrying(typed, points):
    body = BAR + asking("N1", "N", N1=IN_KN)
    assert marks(body, {"N1": "17", "N": typed}, credit={"carried": Fraction(0)})["N"].points == points


@pytest.mark.parametrize(
    ("typed", "option", "verdict"),
    [("131", "significant_figures = 2", "imprecise"), ("100", "", "imprecise"), ("131.25 N", "", "unit")],
)
def test_a_further_fault_earns_no_more_than_a_carried_answer(typed, option, verdict):
    # tau = 24 000 × 3.5 / 640 = 131.25 MPa
    credit = {"carried": Fraction(1, 4), "unit": HALF}
    mark = marks(SHANK + asking("I0", "tau", tau=option), {"I0": "640", "tau": typed}, credit=credit)["tau"]
    assert (mark.verdict, mark.points) == (verdict, Fraction(1, 4))


def test_required_figures_may_round_a_convention():
    # With I0 = 0.1 d⁴, alpha = 14.32°.
    body = SHANK + asking("alpha", alpha="significant_figures = 2")
    assert [verdicts(body, {"alpha": each})["alpha"] for each in ("15", "14", "13")] == [
        "correct",
        "correct",
        "wrong",
    ]
    assert verdicts(body, {"alpha": "14"}, top="conventions = []") == {"alpha": "wrong"}


def test_a_rounding_may_follow_one_of_several_habits():
    weight = '[steps.W]\nformula = "[9.81 N]"\nconventions.ten = { formula = "[10 N]" }\n'
    body = SHANK.replace("[steps.I0]", weight + "[steps.I0]") + asking("W", "I0", "alpha")
    answers = {"W": "10", "tau": "349.9", "alpha": "14"}
    assert verdicts(body + asking("tau"), answers)["alpha"] == "imprecise"


@pytest.mark.parametrize("key", ["n", "again"])
@pytest.mark.parametrize("typed", ["10", "13.9"])
def test_a_count_is_exact(key, typed):
    body = '[steps]\nn.formula = "ceil(13.2)"\nagain.formula = "n"\n' + asking(key)
    assert verdicts(body, {key: typed}) == {key: "wrong"}
    assert verdicts(body, {key: "14"}) == {key: "correct"}


def test_a_zero_within_an_absolute_tolerance_is_not_carried():
    body = '[steps]\ngap.formula = "[0.3 mm]"\nF.formula = "gap*[5 kN/mm]"\n'
    body += asking("gap", "F", gap='tolerance = "0.5 mm"')
    assert verdicts(body, {"gap": "0", "F": "0"}) == {"gap": "correct", "F": "wrong"}


def test_an_impossible_value_is_not_carried_under_another_name_or_from_a_list():
    body = """
    [steps]
    L = { formula = "[2 m]", positive = true }
    span.formula = "L"
    both = { formula = "list(L, [1 m])", entries = ["L", "h"], unit = "m" }
    twice = { formula = "2*L", unit = "m" }
    """
    body += asking("span", "both", "twice", span='unit = "m"')
    for earlier in ({"span": "-3"}, {"both": "-3 ; 1"}):
        assert verdicts(body, earlier | {"twice": "-6"})["twice"] == "wrong"


def test_a_repeated_slip_with_its_own_credit_costs_once():
    body = "".join(
        f'[steps.{name}]\nformula = "{value}"\nslips.twice = {{ formula = "2*{value}", credit = 0.25 }}\n'
        for name, value in (("a", 3), ("b", 7))
    )
    body += asking("a", "b")
    for credit, second in (
        ({"repeated": Fraction(1)}, 1),
        ({}, Fraction(1, 4)),
        ({"slip": HALF}, Fraction(1, 4)),
    ):
        found = marks(body, {"a": "6", "b": "14"}, credit=credit)
        assert (found["a"].points, found["b"].points) == (Fraction(1, 4), second)


@pytest.mark.parametrize(
    ("typed", "slip"), [("0.3", None), ("0.505", "power-of-ten"), ("5050", "power-of-ten")]
)
def test_an_absolute_tolerance_is_scaled_with_a_power_of_ten(typed, slip):
    body = '[steps]\nx.formula = "[50 mm]"\n' + asking("x", x='tolerance = "1 mm"')
    assert marks(body, {"x": typed})["x"].slip == slip


def test_a_computed_choice_may_have_several_right_options():
    body = """[steps.c]\nformula = "if(1 < 2, 'a;b', 'a')"\nchoices = { a = "A", b = "B", c = "C" }\n"""
    assert verdicts(body + asking("c"), {"c": "B ; A"}) == {"c": "correct"}


def test_an_inverse_question_follows_a_wrong_answer_by_proportion():
    body = SHANK + '[steps.M2]\nsolve = "alpha = [2 deg]"\nvary = "Mt"\n' + asking("M2", "alpha")
    # 24 × 2 / 14.584 = 3.291, and 24 × 2 / 20 = 2.4
    found = [verdicts(body, {"alpha": "20", "M2": each})["M2"] for each in ("3.291", "2.4", "2.8")]
    assert found == ["correct", "carried", "wrong"]


def test_an_inverse_question_does_not_take_the_tolerance_of_another_step():
    body = SHANK.replace('message = "0.1 d⁴"', 'tolerance = "2 mm^4"')
    body += '[steps.d2]\nsolve = "I0 = [1000 mm^4]"\nvary = "d"\n' + asking("d2", d2='tolerance = "0.1 %"')
    assert verdicts(body, {"d2": "10.005"}) == {"d2": "correct"}


@pytest.mark.parametrize(
    ("step", "typed"),
    [
        (
            """formula = "if(sqrt(a - 4) > 2, 'p', 'q')", choices = { p = "p", q = "q", r = "r", s = "s" }""",
            "r",
        ),
        ('formula = "list(sqrt(a - 4), a)", entries = ["u", "v"]', "7 ; 7"),
    ],
)
def test_a_choice_or_a_list_that_cannot_be_computed_from_a_wrong_value_is_still_marked(step, typed):
    body = f'[steps]\na = {{ formula = "5", slips.s.formula = "2" }}\nx = {{ {step} }}\n' + asking("a", "x")
    assert verdicts(body, {"a": "3", "x": typed}) == {"a": "wrong", "x": "wrong"}
