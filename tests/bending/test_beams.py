"""Expected values are textbook formulas, or worked by hand beside the test."""

import math
from fractions import Fraction

import pytest

from grader.api import GraderError
from tests.posing import Posed

SIMPLE = 'solver = "bending.beam"\nsupports = { A = "pin", B = "roller" }\n'
UNIFORM = SIMPLE + 'segments = [{ length = "4 m", distributed = "-3 kN/m" }]\n'
# R_A = (10·4²/2 − 8·1)/4 = 18 kN, R_B = 30 kN, M_B = −8 kN·m; T = 0 at 1.8 m, where M = 16.2 kN·m.
OVERHANG = (
    SIMPLE
    + 'forces = { C = "-8 kN" }\n'
    + 'segments = [{ length = "4 m", distributed = "-10 kN/m" }, { length = "1 m" }]\n'
)
# R_A = (6·3 + 9·1)/4 = 6.75 kN, R_D = 8.25 kN, M_B = 6.75 kN·m, M_C = 8.25 kN·m.
TWO_LOADS = """solver = "bending.beam"
supports = { A = "pin", D = "roller" }
forces = { B = "-6 kN", C = "-9 kN" }
segments = [{ length = "1 m" }, { length = "2 m" }, { length = "1 m" }]
"""
RECTANGLE = 'section = { shape = "rectangle", b = "100 mm", h = "200 mm" }\n'
STIFF = 'E = "200 GPa"\nI = "1000 cm^4"\n'
EI = 2e6


def test_a_uniform_load_on_a_simple_span():
    beam = Posed(UNIFORM + STIFF + 'cuts = { S = "1 m" }', "M_max")
    assert beam["M_max"] == pytest.approx(3000 * 4**2 / 8)
    assert beam["slope_A"] == pytest.approx(-3000 * 4**3 / (24 * EI))
    assert beam["deflection_max"] == pytest.approx(5 * 3000 * 4**4 / (384 * EI))
    assert (beam["x_M_max"], beam["x_deflection_max"]) == pytest.approx((2, 2))
    assert (beam["T_S"], beam["M_S"]) == pytest.approx((3000, 4500))
    assert beam["deflection_S"] == pytest.approx(-3000 * (4**3 - 2 * 4 + 1) / (24 * EI))


@pytest.mark.parametrize(("load", "x"), [('[0, "-9 kN/m"]', 3**0.5), ('["-9 kN/m", 0]', 3 - 3**0.5)])
def test_a_triangular_load(load, x):
    beam = Posed(SIMPLE + f'segments = [{{ length = "3 m", distributed = {load} }}]', "M_max")
    assert (beam["x_peak_AB"], beam["M_max"]) == pytest.approx((x, 9000 * 3**2 / (9 * 3**0.5)))


def test_a_beam_fixed_at_both_ends():
    beam = Posed(UNIFORM.replace('"pin"', '"fixed"').replace('"roller"', '"fixed"') + STIFF, "M_A")
    assert (beam["M_A"], beam["M_peak_AB"]) == pytest.approx((-3000 * 16 / 12, 3000 * 16 / 24))
    assert beam["deflection_max"] == pytest.approx(3000 * 4**4 / (384 * EI))


def test_an_indeterminate_beam_shows_its_compatibility_and_carries_the_redundant():
    beam = Posed(UNIFORM.replace('"pin"', '"fixed"'), "reaction_B", "reaction_A", "M_A")
    assert beam["reaction_B"] == pytest.approx(3 * 12000 / 8)
    notes = [line.note for line in beam.variant.solution("en")]
    assert r"Compatibility at B: $\delta_{10} + \delta_{11}\,R_B = 0$." in notes
    # With qL/2 at B: R_A = 12 − 6, and with 5 kN: M_A = 5·4 − 3·4²/2.
    assert beam.outcomes(reaction_B="6 kN", reaction_A="6 kN") == ["redundant-ignored", "carried"]
    assert beam.outcomes(reaction_B="5.0 kN", M_A="-4 kN.m") == ["wrong", "carried"]


@pytest.mark.parametrize(
    "moments",
    ["7 ; 9", "7 ; 8"],
    ids=["all from the left", "each from its nearer end"],
)
def test_wrong_reactions_are_carried_from_either_side(moments):
    beam = Posed(TWO_LOADS, "reaction_A", "reaction_D", "M_diagram")
    typed = " ; ".join(f"{each} kN.m" for each in moments.split(";"))
    assert beam.outcomes(reaction_A="7.0 kN", reaction_D="8 kN", M_diagram=typed) == [
        "wrong",
        "carried",
        "carried",
    ]


def test_a_wrong_shear_diagram_is_carried_by_its_areas():
    beam = Posed(TWO_LOADS + RECTANGLE, "T_diagram", "M_diagram", "sigma_max")
    # 5·1 = 5, then 5 + 2·2 = 9; and 9 kN·m over 100·200²/6 mm³.
    marks = beam.marks(T_diagram="5 kN ; 2 kN ; -8.25 kN", M_diagram="5 kN.m ; 9 kN.m", sigma_max="13.5 MPa")
    assert [mark.points for mark in marks.values()] == [Fraction(1, 3), 1, 1]
    assert "Your diagram" in beam.variant.diagrams("en", {"T_diagram": (5e3, math.nan, -8e3)})[0].svg


@pytest.mark.parametrize(
    ("model", "step", "typed", "outcome"),
    [
        (OVERHANG, "reaction_A", "38 kN", "wrong-lever-arm"),  # (10·4·4 − 8)/4
        (OVERHANG, "reaction_A", "20.0 kN", "load-left-out"),
        (OVERHANG, "reaction_A", "30 kN", "reactions-swapped"),
        (OVERHANG, "M_max", "8 kN.m", "peak-missed"),
        (OVERHANG, "M_max", "-16.2 kN.m", "correct"),
        (OVERHANG, "x_peak_AB", "2 m", "peak-in-the-middle"),
        (OVERHANG, "x_M_max", "3.2 m", "from-the-other-end"),
        (OVERHANG.replace("-8 kN", "-24 kN"), "M_max", "9.8 kN.m", "hogging-ignored"),  # 14²/(2·10)
        (UNIFORM.replace('"-3 kN/m"', '[0, "-3 kN/m"]'), "reaction_A", "3 kN", "triangle-centroid"),
        (TWO_LOADS + 'couples = { B = "2 kN.m" }', "reaction_A", "6.25 kN", "couple-reversed"),
        (UNIFORM + RECTANGLE, "sigma_max", "0.09 MPa", "inertia-for-modulus"),  # 6e6/66.67e6
        (UNIFORM + RECTANGLE, "sigma_max", "18 MPa", "whole-depth"),
        (UNIFORM + RECTANGLE, "I", "1667 cm^4", "b-h-swapped"),
        (UNIFORM + RECTANGLE, "tau_max", "0.45 MPa", "correct"),  # 1.5·6000/20000
        (UNIFORM + RECTANGLE, "tau_max", "0.3 MPa", "mean-shear-stress"),
        (
            UNIFORM + 'section = { shape = "circle", d = "100 mm" }',
            "sigma_max",
            "60 MPa",
            "correct",
        ),  # 0.1 d³
        (UNIFORM + 'section = { shape = "circle", d = "100 mm" }', "I", "981.7 cm^4", "polar-inertia"),
    ],
)
def test_slips(model, step, typed, outcome):
    assert Posed(model, step).outcomes(**{step: typed}) == [outcome]


@pytest.mark.parametrize(
    ("typed", "right"), [("1 m", True), ("2.2 m", True), ("3 m", True), ("0.9 m", False)]
)
def test_any_place_on_a_plateau_is_the_dangerous_section(typed, right):
    beam = Posed(TWO_LOADS.replace("-9 kN", "-6 kN"), "x_M_max")
    assert (beam.outcomes(x_M_max=typed) == ["correct"]) == right
    question = beam.variant.exercise.questions[0]
    (gap,) = question.checker.gaps(beam.variant.expected(question)).fields
    assert gap.intervals[0] == pytest.approx((0.99, 3.03))


def test_a_tee_has_two_different_extreme_stresses():
    # A 100 × 20 flange on a 20 × 100 web: y_G = 80 mm, I = 5.333e6 mm⁴; M = 16.2 and −8 kN·m; T = 22 kN.
    tee = 'section = { shape = "T", b = "100 mm", h = "120 mm", flange = "20 mm", web = "20 mm" }'
    beam, I = Posed(OVERHANG + tee, "sigma_tension"), 16e6 / 3
    assert beam["sigma_tension"] / 1e6 == pytest.approx(16.2e6 * 80 / I)
    assert beam["sigma_compression"] / 1e6 == pytest.approx(16.2e6 * 40 / I)
    assert beam["tau_max"] / 1e6 == pytest.approx(22e3 * 20 * 80 * 40 / (I * 20))
    assert beam["tau_junction"] / 1e6 == pytest.approx(22e3 * 2000 * 30 / (I * 20))
    assert beam.outcomes(sigma_tension="121.5 MPa") == ["wrong-fibre"]


def test_sizing_for_strength_and_stiffness():
    limits = 'E = "10 GPa"\nallowable = "10 MPa"\ndeflection_limit = "10 mm"\n'
    beam = Posed(UNIFORM + limits + 'sizing = { shape = "rectangle", ratio = 2, step = "10 mm" }', "h_min")
    # h³ = 12·6e6/10; I = 5·3·4000⁴/(384·1e4·10) = 1e8 mm⁴ = h⁴/24.
    assert (beam["h_strength"], beam["h_stiffness"]) == pytest.approx((7.2e-3 ** (1 / 3), 2.4e-3**0.25))
    assert (beam["h_chosen"], beam["b_chosen"], beam["stiff_enough"]) == (0.23, 0.115, "yes")
    assert beam.outcomes(h_min="193.1 mm") == ["wrong-condition-governs"]


def test_the_profile_and_the_conclusion_follow_the_students_moment():
    # 16.2 kN·m/160 MPa = 101 cm³: IPE 160 has 109, IPE 140 has 77.3, and IPE 120 has 53.
    model = OVERHANG + 'allowable = "160 MPa"\nsection = { shape = "profile", %s }'
    picked = Posed(model % 'family = "IPE"', "M_max", "profile")
    assert picked["profile"] == "IPE 160"
    assert picked.outcomes(M_max="8 kN.m", profile="IPE 120") == ["peak-missed", "carried"]
    checked = Posed(model % 'name = "IPE 140"', "sigma_max", "resists")
    assert checked.outcomes(sigma_max="140 MPa", resists="yes") == ["wrong", "carried"]
    assert checked.outcomes(sigma_max="140 MPa", resists="no") == ["wrong", "wrong"]


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (UNIFORM.replace(', B = "roller"', ""), "supports: the beam is a mechanism"),
        (UNIFORM.replace("B =", "C ="), "there is no station “C”"),
        (SIMPLE + 'segments = [{ length = "1 m" }]', "carries no load"),
        (UNIFORM + 'cuts = { A = "1 m" }', "a cut needs a short name"),
        (UNIFORM + 'cuts = { S = "5 m" }', "the cut S is not on the beam"),
        (UNIFORM.replace('"-3 kN/m"', '["1 kN/m", "-3 kN/m"]'), "changes sign"),
        (UNIFORM.replace('"-3 kN/m"', '["1 kN/m"]'), "give one value, or two"),
        (UNIFORM + 'sizing = { shape = "circle" }', "give the allowable stress"),
        (UNIFORM + 'allowable = "1 MPa"\nsizing = { shape = "tube" }', "give the ratio"),
        (UNIFORM + 'deflection_limit = "1 mm"', "needs Young’s modulus"),
        (UNIFORM + RECTANGLE + STIFF, "either a section, or its properties"),
        (OVERHANG.replace('"1 m" }', '"1 m", section = { shape = "circle", d = "9 mm" } }'), "need one too"),
    ],
)
def test_refusals(model, message):
    with pytest.raises(GraderError, match=message):
        Posed(model, "M_max")


def test_a_peak_that_does_not_exist_cannot_be_asked():
    with pytest.raises(GraderError, match="x_peak_AB"):
        Posed(OVERHANG.replace("-8 kN", "-90 kN"), "x_peak_AB")


TROLLEY = 'solver = "bending.trolley"\nspan = "6 m"\nwheelbase = "2 m"\naxles = ["30 kN", "10 kN"]\n'


def test_a_trolley_with_unequal_axles():
    # The resultant is 0.5 m from axle 1, which peaks at 2.75 m with 40·2.75²/6 kN·m.
    girder = Posed(TROLLEY + 'position = "1 m"', "x_M_max", "M_max")
    assert (girder["x_M_max"], girder["M_max"]) == pytest.approx((2.75, 40e3 * 2.75**2 / 6))
    assert (girder["reaction_A"], girder["M_2"], girder["T_max"]) == pytest.approx((30e3, 30e3, 110e3 / 3))
    assert girder.outcomes(M_max="60 kN.m") == ["axles-as-one-load"]
    assert girder.outcomes(x_M_max="3 m") == ["trolley-centred"]


def test_a_trolley_stays_on_its_girder():
    with pytest.raises(GraderError, match="an axle is off the girder"):
        Posed(TROLLEY + 'position = "5 m"', "M_max")
    with pytest.raises(GraderError, match="wheelbase is too long"):
        Posed(TROLLEY.replace('"2 m"', '"5 m"'), "M_max")


def test_the_moment_at_a_wrong_dangerous_section_is_carried():
    # Axle 1 at 3 m: R_A = (52·2 + 28·0.4)/5 = 23.04 kN, and M = 69.12 kN·m.
    model = 'solver = "bending.trolley"\nspan = "5 m"\nwheelbase = "1.6 m"\naxles = ["52 kN", "28 kN"]'
    posed = Posed(model, "x_M_max", "M_max")
    assert posed.outcomes(x_M_max="3 m", M_max="69.12 kN.m")[1] == "carried"
    posed.assert_methods_agree()
    Posed(model.replace('"52 kN", "28 kN"', '"28 kN", "52 kN"'), "M_max").assert_methods_agree()


def test_the_mirrored_position_of_equal_axles_is_carried():
    # Axle 1 at 1 m: R_A = 3·(3 + 2.4)/4 = 4.05 kN, so 1.95 kN once the trolley is mirrored.
    model = 'solver = "bending.trolley"\nspan = "4 m"\nwheelbase = "0.6 m"\naxles = ["3 kN", "3 kN"]'
    posed = Posed(model, "x_peak_1", "reaction_A_peak_1", "reaction_A_peak_2")
    assert posed.outcomes(x_peak_1="1 m", reaction_A_peak_2="1.95 kN") == ["wrong", "carried"]
    assert posed.outcomes(reaction_A_peak_1="4.05 kN", reaction_A_peak_2="1.95 kN") == ["wrong", "carried"]


def test_five_equal_spans():
    # The tables give 15/38, 43/38 and 37/38 of q·L.
    supports = ", ".join(f'{name} = "pin"' for name in "ABCDEF")
    segments = '{ length = "2 m", distributed = "-19 kN/m" }, ' * 5
    posed = Posed(f'solver = "bending.beam"\nsupports = {{ {supports} }}\nsegments = [{segments}]', "M_max")
    reactions = [posed[f"reaction_{name}"] / 1000 for name in "ABCDEF"]
    assert reactions == pytest.approx([15, 43, 37, 37, 43, 15])
