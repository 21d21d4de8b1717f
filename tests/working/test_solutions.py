import math

import pytest

from grader.errors import GraderError
from grader.working.inverse import find_root
from tests.exercises import SHANK, asking, exercise, marks, variant, verdicts

I0 = math.pi * 0.007**4 / 32


def keys(body):
    drawn = variant(body)
    return {question.key: drawn.key(question) for question in drawn.exercise.questions}


def test_a_line_gives_formula_numbers_and_result():
    first = variant(SHANK + asking("I0")).solution("fr")[0]
    assert first.parts[:2] == ("I_{0}", r"\frac{\pi\,d^{4}}{32}")
    assert r"\left(7\,\mathrm{mm}\right)^{4}" in first.parts[2]
    assert first.parts[3].startswith(r"\text{235,7}")


def test_only_the_steps_that_lead_to_a_question_are_printed():
    assert [line.name for line in variant(SHANK + asking("alpha")).solution("en")] == ["I0", "theta", "alpha"]


def test_a_tight_tolerance_is_printed_with_enough_digits():
    assert "235.7176" in variant(SHANK + asking("I0", I0='tolerance = "0.0001 %"')).solution("en")[0].latex


def test_degrees_are_converted_before_they_are_multiplied():
    body = '[parameters]\nr = "2 m"\na = "30 deg"\n[steps.s]\nformula = "r*a + r*sin(a)"' + asking("s")
    substituted = variant(body).solution("en")[0].parts[2]
    assert r"0.5236\,\mathrm{rad}" in substituted and r"30{}^{\circ}" in substituted


@pytest.mark.parametrize(
    ("formula", "radians"), [("abs((a - b)/b)", 0), ("100*abs(a - b)/b", 0), ("a/b", 0), ("a/b + a*b", 4)]
)
def test_a_ratio_of_angles_stays_in_degrees(formula, radians):
    body = f'[parameters]\na = "30 deg"\nb = "20 deg"\n[steps.e]\nformula = "{formula}"' + asking("e")
    assert variant(body).solution("en")[0].parts[2].count(r"\mathrm{rad}") == radians


INVERSE = f"""{SHANK}
[steps.M]
solve = "alpha = [2 deg]"
vary = "Mt"

[steps.tau_then]
formula = "tau"
with.Mt = "M"
"""


def test_the_torque_that_gives_a_twist_and_the_stress_then():
    torque = math.radians(2) * 80e9 * I0 / 0.2
    expected = {"M": torque, "tau_then": torque * 0.0035 / I0}
    assert keys(INVERSE + asking("M", "tau_then")) == pytest.approx(expected, rel=1e-9)


def test_an_inverse_question_is_carried_and_diagnosed():
    body = INVERSE + asking("I0", "M", "tau_then")
    assert verdicts(body, {"I0": "300", "M": "4.189"}) == {"I0": "wrong", "M": "carried"}
    assert marks(body, {"M": "1.646"})["M"].slip == "bending"
    assert verdicts(body, {"M": "5", "tau_then": "74.24"})["tau_then"] == "carried"


def test_a_diameter_is_found_with_the_slips_on_its_way():
    body = SHANK + '[steps.d_min]\nsolve = "tau = [200 MPa]"\nvary = "d"' + asking("d_min")
    assert keys(body)["d_min"] == pytest.approx((16 * 24 / (math.pi * 200e6)) ** (1 / 3), rel=1e-9)
    assert marks(body, {"d_min": "10.69"})["d_min"].slip == "bending"


def test_two_unknowns_that_later_steps_use():
    body = """
[steps]
x = { solve = "s = [10 N]", unit = "N" }
y = { solve = "t = [2 N]", unit = "N" }
s = { formula = "x + y" }
t = { formula = "x - y" }
p = { formula = "x*y" }
"""
    assert keys(body + asking("x", "y", "p")) == pytest.approx({"x": 6, "y": 4, "p": 24})


def test_between_picks_the_root():
    body = '[steps.x]\nsolve = "(x - 1)*(x - 5) = 0"\nunit = ""\nbetween = [3, 9]' + asking("x")
    assert keys(body)["x"] == pytest.approx(5)


def test_a_pole_is_not_a_root():
    assert math.isnan(find_root(lambda x: 1 / (x - 2.5) if x != 2.5 else math.nan))


def test_an_equation_without_solution_is_named():
    with pytest.raises(GraderError, match=r"steps\.x.*cannot be computed"):
        variant('[steps.x]\nsolve = "x^2 = -1"\nunit = ""' + asking("x"))


def test_an_equation_must_involve_its_unknown():
    with pytest.raises(GraderError, match="does not depend on “L”"):
        exercise(SHANK + '[steps.x]\nsolve = "tau = [1 MPa]"\nvary = "L"' + asking("x"))
