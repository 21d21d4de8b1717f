"""`solve`, `with` and slips as authors write them. Expected values are worked by hand."""

import math

import pytest

from grader.errors import GraderError
from grader.exercise.settings import read_settings
from tests.exercises import SHANK, asking, exercise, marks, variant


def test_an_unknown_may_be_sized_on_a_second_load_case():
    body = """
    [parameters]
    F = "10 kN"
    [steps]
    S = { solve = "overloaded = [100 MPa]", unit = "mm^2" }
    sigma.formula = "F/S"
    overloaded = { formula = "sigma", with = { F = "3*F" } }
    """
    assert variant(body + asking("S")).values["S"] == pytest.approx(300e-6)


@pytest.mark.parametrize("outer", [0.041, 0.05, 0.09])
@pytest.mark.parametrize("inertia", ["D^4 - d^4", "sqrt(D^4 - d^4)^2", "abs(D^4 - d^4)*sign(D - d)"])
def test_a_root_is_found_beside_a_pole(outer, inertia):
    stress = 16 * 500 * outer / (math.pi * (outer**4 - 0.04**4))
    body = f"""
    [parameters]
    d = "40 mm"
    [steps]
    D = {{ solve = "16*[500 N.m]*D/(pi*({inertia})) = [{stress!r} Pa]", unit = "mm" }}
    """
    assert variant(body + asking("D")).values["D"] == pytest.approx(outer)


def test_the_smaller_of_two_close_roots_is_found():
    body = '[steps.a]\nsolve = "sin(a) = 0.9"\nunit = "deg"\n' + asking("a")
    assert variant(body).values["a"] == pytest.approx(math.asin(0.9))


def test_a_slip_may_name_its_own_step():
    body = SHANK + 'slips.half = { formula = "alpha/2" }\n' + asking("alpha")
    assert marks(body, {"alpha": "7.29"})["alpha"].slip == "half"


@pytest.mark.parametrize(
    ("step", "place"),
    [
        ('formula = "sin(a)"\nwith = { a = 45 }', "steps.x.with.a"),
        ('solve = "sin(a) = 0.9"\nvary = "a"\nbetween = [0, 90]', "steps.x.between"),
        ('formula = "2*a"\nunit = "deg"\nslips.s = { formula = "a", tolerance = 1 }', "steps.x.slips.s"),
    ],
)
def test_an_angle_needs_its_unit(step, place):
    with pytest.raises(GraderError, match="an angle needs its unit") as raised:
        exercise(f'[parameters]\na = "30 deg"\n[steps.x]\n{step}\n' + asking("x"))
    assert place in str(raised.value)


@pytest.mark.parametrize(("unit", "value"), [("deg", math.radians(35)), ("%", 0.35), ("mm", 0.035)])
def test_the_bare_step_of_a_computed_parameter_is_in_its_unit(unit, value):
    body = f'[parameters]\na = "17 {unit}"\nb = {{ formula = "2*a", unit = "{unit}", step = 5 }}\n'
    assert variant(body + '[steps.x]\nformula = "b"\n' + asking("x")).values["x"] == pytest.approx(value)


def test_a_remainder_is_free_of_binary_dust():
    assert variant('[steps.x]\nformula = "mod(0.3, 0.1)"\n' + asking("x")).values["x"] == 0


def test_the_tangent_of_a_right_angle_is_no_key():
    with pytest.raises(GraderError, match="cannot be computed"):
        variant('[steps.x]\nformula = "tan([90 deg])"\n' + asking("x"))


@pytest.mark.parametrize(("written", "advice"), [("2 L", r"write 2\*L"), ("2 Mt", r"product with \*")])
def test_a_product_without_its_sign_is_explained(written, advice):
    with pytest.raises(GraderError, match=advice):
        exercise(SHANK + f'[steps.x]\nformula = "{written}"\n' + asking("x"))
    model = f"""
    [model]
    solver = "torsion.shaft"
    fixed = ["A"]
    torques = {{ B = "Mt" }}
    segments = [{{ length = "{written}", G = "G", section = {{ shape = "circle", d = "d" }} }}]
    """
    with pytest.raises(GraderError, match=advice):
        exercise(SHANK + model + asking("tau"))


def test_a_text_is_set_in_either_language():
    body = '[parameters]\nmetal.choices = [{ fr = "acier", en = "steel" }, { fr = "fonte", en = "iron" }]\n'
    loaded = exercise(body + "[steps.x]\nformula = \"if(metal = 'steel', 1, 2)\"\n" + asking("x"))
    assert read_settings(loaded, {"metal": "Acier"}, "fr")["metal"].en == "steel"


SIDES = '[parameters]\na = "3 mm"\nb = "4 mm"\n[steps]\n'


def test_a_choice_keeps_its_options_in_another_load_case():
    body = """
    fits = { formula = "if(a < b, 'y', 'n')", choices = { y = "Oui", n = "Non" } }
    x = { formula = "fits", with = { a = "2*b" } }
    """
    assert marks(SIDES + body + asking("x"), {"x": "Non"})["x"].verdict == "correct"


@pytest.mark.parametrize(
    "step",
    [
        'formula = "both", with = { a = "b" }, unit = "mm"',
        'formula = "if(a < b, list(b, b), both)", entries = ["a", "b"], unit = "mm"',
    ],
)
def test_a_list_may_be_restated_or_chosen(step):
    body = SIDES + f'both.formula = "list(a, b)"\nx = {{ {step} }}\n' + asking("x")
    assert marks(body, {"x": "4 ; 4"})["x"].verdict == "correct"


@pytest.mark.parametrize(
    "step",
    ['formula = "list(a, b)", slips.s.formula = "list(a, b, a)"', 'formula = "if(a < b, list(a), list(b))"'],
)
def test_a_list_whose_values_do_not_match_its_entries_is_refused(step):
    with pytest.raises(GraderError, match="entries must name"):
        exercise(SIDES + f"x = {{ {step} }}\n" + asking("x"))


def test_a_tolerance_that_cannot_be_computed_marks_nobody():
    with pytest.raises(GraderError, match="“tolerance” cannot be computed"):
        variant(SIDES + 'x.formula = "a"\n' + asking("x", x='tolerance = "sqrt(a^2 - b^2)"'))


@pytest.mark.parametrize(
    ("steps", "printed"),
    [
        ('x.formula = "if(a < b, a, b) + a"', r"\text{otherwise}\; b\right) + a"),
        ('y.formula = "5.0002*a/a"\nx.formula = "ceil(y)"', r"\left\lceil 5.0002\right\rceil  = 6"),
        ("y.formula = \"1.00001*a\"\nx.formula = \"if(y > a, 'p', 'q')\"", r"3.00003\,\mathrm{mm} > 3\,"),
        ('ok.formula = "a > b"\nx.formula = "if(ok, a, b)"', r"\text{if}\; \text{false}"),
        ('y = { formula = "2*a", symbol = "M^{*}" }\nx = { formula = "y", with = { a = "b" } }', "{M^{*}}'"),
    ],
)
def test_a_solution_prints_nothing_false(steps, printed):
    assert printed in variant(SIDES + steps + "\n" + asking("x")).solution("en")[-1].latex
