import pytest

from grader.api import GraderError, mark_variant
from tests.bars import circle, judged, keys_of, tube, variant_of


def segment(section, length="1 m", **more):
    return {"length": length, "G": "80 GPa", "section": section, **more}


def shaft(*segments, **more):
    return {"solver": "torsion.shaft", "segments": list(segments), **more}


STEPPED = shaft(
    segment(circle(60)), segment(circle(30)), fixed=["A"], torques={"B": "-900 N.m", "C": "300 N.m"}
)
"""By hand: torques −600 and 300 N·m; I0 1 272 345 and 79 522 mm⁴; τ 14.15 and 56.59 MPa;
twists −0.3377° and 2.7019°."""
HOLLOW = shaft(segment(tube(50, 40), kt=1.5), fixed=["A"], torques={"B": "500 N.m"}, allowable="80 MPa")
"""I0 = 362 265 mm⁴, Wp = 14 491 mm³, nominal τ = 34.51 MPa."""
CLAMPED = shaft(segment(circle(40)), segment(circle(20)), fixed=["A", "C"], torques={"B": "340 N.m"})
"""AB is 16 times as stiff: the reactions are −320 and −20 N·m."""
DRIVEN = shaft(
    *[segment(circle(40))] * 2,
    bearings=["A"],
    drive="B",
    speed="600 rpm",
    powers={"A": "-10 kW", "C": "-20 kW"},
)
"""ω = 62.83 rad/s; torques 159.15 and −318.31 N·m."""
SPREAD = shaft(segment(circle(40), "2 m", distributed="100 N.m/m"), fixed=["A"])
"""G·I0 = 20 106 N·m²; B turns by m·L²/(2·G·I0) = 0.5699°."""
BOX = shaft(
    segment({"shape": "box", "b": "60 mm", "h": "100 mm", "flange": "5 mm", "web": "4 mm"}),
    fixed=["A"],
    torques={"B": "2000 N.m"},
)
"""Am = 56 × 95 = 5320 mm², τ = 46.99 MPa."""
SIZING = {"solver": "torsion.sizing", "torque": "200 N.m", "allowable": "40 MPa", "bore_ratio": 0.8}
BOTH = SIZING | {"G": "80 GPa", "unit_twist": "0.25 deg/m"}
"""Strength needs 29.42 mm, and stiffness 49.15 mm."""
SPECIMEN = {"solver": "torsion.test", "section": circle(10), "length": "200 mm"}
SPECIMEN |= {"torque": "37 N.m", "twist": "5 deg", "yield_torque": "39.5 N.m"}


@pytest.mark.parametrize(
    ("model", "step", "unit", "typed", "expected"),
    [
        (STEPPED, "I0_BC", "mm^4", "4970", "radius-for-diameter"),
        (STEPPED, "I0_BC", "mm^4", "1272345", "diameter-for-radius"),
        (STEPPED, "I0_BC", "mm^4", "39761", "bending-inertia"),
        (STEPPED, "I0_BC", "mm^4", "81000", "correct"),
        (STEPPED, "tau_BC", "MPa", "55.56", "correct"),
        (STEPPED, "tau_BC", "MPa", "452.7", "radius-for-diameter"),
        (STEPPED, "tau_BC", "MPa", "113.2", "bending-inertia"),
        (STEPPED, "tau_BC", "MPa", "0.05659", "mixed-units"),
        (STEPPED, "tau_max", "MPa", "14.15", "stress-at-largest-torque"),
        (STEPPED, "torque_AB", "N.m", "-900", "load-left-out"),
        (STEPPED, "twist_C", "deg", "2.702", "segment-left-out"),
        (STEPPED, "twist_C", "deg", "3.040", "signs-ignored"),
        (STEPPED, "twist_C", "deg", "4.728", "bending-inertia"),
        (STEPPED, "twist_C", "deg", "0.002364", "mixed-units"),
        (STEPPED, "twist_C", "deg", "0.04126", "degrees-for-radians"),
        (STEPPED, "critical", "", "BC", "correct"),
        (HOLLOW, "I0_AB", "mm^4", "613592", "bore-forgotten"),
        (HOLLOW, "I0_AB", "mm^4", "981.7", "power-of-difference"),
        (HOLLOW, "Wp_AB", "mm^3", "11977", "moduli-subtracted"),
        (HOLLOW, "tau_AB", "MPa", "51.76", "correct"),
        (HOLLOW, "tau_AB", "MPa", "34.51", "concentration-forgotten"),
        (HOLLOW, "torque_allow_AB", "N.m", "772.8", "correct"),
        (HOLLOW, "torque_allow_AB", "N.m", "1159", "concentration-forgotten"),
        (HOLLOW, "d_min", "mm", "43.24", "correct"),
        (CLAMPED, "reaction_A", "N.m", "-320", "correct"),
        (CLAMPED, "reaction_A", "N.m", "-340", "second-support-ignored"),
        (CLAMPED, "reaction_A", "N.m", "-170", "rigidity-ignored"),
        (CLAMPED, "tau_AB", "MPa", "27.06", "second-support-ignored"),
        (DRIVEN, "applied_B", "N.m", "477.5", "correct"),
        (DRIVEN, "torque_BC", "N.m", "-33.33", "rpm-as-rad-s"),
        (DRIVEN, "torque_BC", "N.m", "-2000", "turns-as-radians"),
        (DRIVEN, "twist_C", "deg", "-0.4535", "correct"),
        (SPREAD, "twist_B", "deg", "0.5699", "correct"),
        (SPREAD, "twist_B", "deg", "1.140", "spread-as-point-load"),
        (BOX, "Am_AB", "mm^2", "6000", "outer-area"),
        (BOX, "tau_AB", "MPa", "93.98", "factor-two-dropped"),
        (BOX, "tau_AB", "MPa", "37.59", "thickest-wall"),
        (SIZING, "d_min", "mm", "29", "unsafe-side"),
        (SIZING, "d_min", "mm", "29.24", "correct"),
        (SIZING, "d_min", "mm", "30", "correct"),
        (SIZING, "d_min", "mm", "2.942", "mixed-units"),
        (SIZING, "d_min", "mm", "14.71", "radius-for-diameter"),
        (SIZING, "d_min", "mm", "37.07", "bending-inertia"),
        (SIZING, "d_chosen", "mm", "29", "unsafe-side"),
        (SIZING, "D_min", "mm", "29.42", "bore-forgotten"),
        (SIZING, "mass_ratio", "", "1.955", "ratio-inverted"),
        (SIZING, "mass_ratio", "", "1.421", "bore-weighed"),
        (BOTH, "d_min", "mm", "49.15", "correct"),
        (BOTH, "d_min", "mm", "29.42", "wrong-condition-governs"),
        (BOTH, "d_stiffness", "mm", "17.87", "degrees-for-radians"),
        (SPECIMEN, "G", "MPa", "1507.5", "degrees-for-radians"),
        (SPECIMEN, "G", "MPa", "92210", "wrong-load-case"),
        (SPECIMEN, "Reg", "MPa", "188.4", "wrong-load-case"),
    ],
)
def test_slips_and_conventions(model, step, unit, typed, expected):
    assert judged(model, **{step: (unit, typed)}) == [expected]


def test_a_forgotten_safety_factor():
    model = {"solver": "torsion.sizing", "torque": "200 N.m", "elastic_limit": "120 MPa", "safety": 3}
    assert judged(model, d_min=("mm", "29.42")) == ["correct"]
    assert judged(model, d_min=("mm", "20.4")) == ["safety-factor-forgotten"]


@pytest.mark.parametrize(
    ("model", "first", "then"),
    [
        (STEPPED, ("I0_BC", "mm^4", "70000"), ("tau_max", "MPa", "64.29")),
        (STEPPED, ("Wp_BC", "mm^3", "6000"), ("tau_BC", "MPa", "50")),
        (STEPPED, ("reaction_A", "N.m", "500"), ("torque_BC", "N.m", "400")),
        (STEPPED, ("torque_AB", "N.m", "-500"), ("torque_BC", "N.m", "400")),
        (STEPPED, ("theta_BC", "deg/m", "2"), ("twist_BC", "deg", "2")),
        (STEPPED, ("tau_BC", "MPa", "48"), ("theta_BC", "rad/m", "0.04")),
        (STEPPED, ("twist_B", "deg", "-0.5"), ("twist_C", "deg", "2.202")),
        (CLAMPED, ("reaction_A", "N.m", "-250"), ("twist_B", "deg", "0.7124")),
        (CLAMPED, ("reaction_A", "N.m", "-250"), ("twist_B", "deg", "4.104")),
        (DRIVEN, ("omega", "rad/s", "50"), ("torque_BC", "N.m", "-400")),
        (DRIVEN, ("torque_max", "N.m", "400"), ("tau_max", "MPa", "31.83")),
        (DRIVEN, ("tau_max", "MPa", "32"), ("theta_max", "rad/m", "0.02")),
        (SPREAD | {"allowable": "40 MPa"}, ("torque_max", "N.m", "300"), ("d_min", "mm", "33.68")),
        (SIZING, ("d_min", "mm", "33.3"), ("d_chosen", "mm", "34")),
        (SPECIMEN, ("Reg", "MPa", "250"), ("theta_yield", "rad/m", "0.5789")),
    ],
)
def test_a_wrong_value_is_carried_by_any_sound_route(model, first, then):
    assert judged(model, **{first[0]: first[1:], then[0]: then[1:]}) == ["wrong", "carried"]


def test_the_verdict_follows_the_students_own_stress():
    assert judged(HOLLOW, tau_AB=("MPa", "95"), strong_enough=("", "no")) == ["wrong", "carried"]
    assert judged(HOLLOW, tau_AB=("MPa", "95"), strong_enough=("", "yes")) == ["wrong", "wrong"]


def test_each_material_has_its_own_allowable_stress():
    weak = STEPPED | {"allowable": "60 MPa"}
    assert keys_of(weak, {"strong_enough": ""}) == {"strong_enough": "yes"}
    weak["segments"] = [segment(circle(60), allowable="10 MPa"), segment(circle(30))]
    assert keys_of(weak, {"strong_enough": ""}) == {"strong_enough": "no"}


def test_the_largest_twist_may_be_inside_a_segment():
    """Fixed at both ends, the middle turns by m·L²/(8·G·I0)."""
    assert keys_of(SPREAD | {"fixed": ["A", "B"]}, {"twist_max": "rad"}) == pytest.approx(
        {"twist_max": 50 / 20106.19}
    )


def test_one_size_for_a_stepped_shaft_fixed_at_both_ends():
    """BC needs (16 × 20 N·m / (π × 40 MPa))^⅓ = 13.66 mm; AB, of diameter 2d, takes 320 N·m."""
    sections = [{"shape": "circle", "d": "2*d"}, {"shape": "circle", "d": "d"}]
    model = CLAMPED | {"segments": [segment(each) for each in sections], "size": "d", "allowable": "40 MPa"}
    keys = keys_of(model, dict.fromkeys(("d_min_AB", "d_min_BC", "d_chosen"), "mm"), parameters={"d": "1 m"})
    assert keys == pytest.approx({"d_min_AB": 17.205, "d_min_BC": 13.656, "d_chosen": 18}, rel=1e-4)


def test_a_tie_is_never_asked_to_be_broken():
    with pytest.raises(GraderError, match="critical"):
        keys_of(DRIVEN | {"powers": {"A": "-10 kW", "C": "-10 kW"}}, {"critical": ""})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"fixed": []}, "mechanism"),
        ({"fixed": ["Z"]}, "no station “Z”"),
        ({"fixed": ["A", "A"]}, "twice"),
        ({"redundant": "A"}, "two fixed stations"),
        ({"torques": {}}, "nothing loads"),
        ({"torques": {"C": "3 kN"}}, "not a unit of this kind"),
        ({"powers": {"A": "3 kW"}}, "speed"),
        ({"drive": "A"}, "cannot turn"),
        ({"fixed": [], "drive": "B"}, "already has"),
        ({"safety": 2}, "elastic_limit"),
        ({"cuts": {"B": {"x": "1 m"}}}, "not a station’s"),
        ({"cuts": {"K": {"x": "3 m"}}}, "within AC"),
        ({"cuts": {"K": {"x": "1.5 m", "segment": "AB"}}}, "within AB"),
        ({"cuts": {"K": {"x": "1 m", "segment": "AC"}}}, "no segment"),
        ({"size": "2*d"}, "name of a parameter"),
        ({"size": "d"}, "multiple of “d”"),
        ({"segments": [segment(tube(30, 40))] * 2}, "bore"),
    ],
)
def test_a_model_that_makes_no_sense_is_refused(changes, message):
    with pytest.raises(GraderError, match=message):
        keys_of(STEPPED | changes, {"torque_AB": "N.m"}, parameters={"d": "30 mm"})


def test_balanced_torques_need_no_support():
    model = STEPPED | {"fixed": [], "torques": {"A": "-300 N.m", "C": "300 N.m"}}
    assert keys_of(model, {"torque_BC": "N.m"}) == {"torque_BC": 300}


def test_feedback_draws_the_students_diagram_over_the_right_one():
    variant = variant_of(SPREAD, {"torque_diagram": "N.m"})
    mark = mark_variant(variant, {"torque_diagram": "150 ; 0"}).questions["torque_diagram"]
    assert mark.points == 0.5
    assert "Your diagram" in variant.diagrams("en", {"torque_diagram": mark.answer.value})[0].svg
