import json
from pathlib import Path

import pytest

from grader.api import draw_variant, exercise_from_text
from grader.errors import GraderError
from grader.marking import mark_variant
from grader.plugin.drawing import overlapping_labels

WALLS = {"b": "100 mm", "h": "200 mm", "flange": "10 mm", "web": "5 mm"}
COTTER = {"solver": "cotter", "force": "30 kN", "thickness": "5 mm", "rod": "30 mm", "tau_allow": "140 MPa"}
KEY = {"solver": "key", "torque": "200 N.m", "shaft": "40 mm", "width": "12 mm", "height": "8 mm"}
KEY |= {"tau_allow": "50 MPa", "p_allow": "60 MPa"}
PIN = {"solver": "pin", "force": "10 kN", "d": "20 mm", "eye": "20 mm", "cheek": "14 mm", "gap": "2 mm"}
EYE = {"solver": "eye", "force": "6 kN", "thickness": "5 mm", "ligament": "6 mm", "pin": "15 mm"}
RIVETS = {"solver": "rivets", "force": "100 kN", "planes": 2, "d": "10 mm", "plate": "10 mm", "cover": "6 mm"}
RIVETS |= {"width": "100 mm", "per_row": 2, "tau_allow": "100 MPa", "p_allow": "300 MPa"}
LAP = {"solver": "rivets", "force": "30 kN", "planes": 1, "count": 3, "tau_allow": "100 MPa"}
FILLETS = {"solver": "fillet_welds", "force": "60 kN", "count": 2, "leg": "6 mm", "tau_allow": "100 MPa"}
RING = {
    "solver": "ring_weld",
    "contour": {"shape": "circle", "d": "40 mm"},
    "throat": "4 mm",
    "torque": "600 N.m",
}
GIRDER = {"solver": "girder_welds", "section": {"shape": "I", **WALLS}, "throat": "3 mm", "shear": "50 kN"}
GIRDER |= {"moment": "20 kN.m"}
BOX = GIRDER | {"section": {"shape": "box", **WALLS}, "torque": "5 kN.m"}
SCREW = {"solver": "screw", "force": "6000 N", "friction": 0.1, "d": "12 mm", "p_allow": "27 MPa"}
SCREW |= {"washer_radius": "8 mm", "spanner": "160 mm"}
CHOSEN_SCREW = {"solver": "screw", "force": "6000 N", "friction": 0.1, "sigma_allow": "100 MPa"}
ROLLER = {
    "solver": "roller",
    "force": "2500 N",
    "width": "15 mm",
    "edge_radius": "2 mm",
    "D": "50 mm",
    "E": "210 GPa",
}


def toml(value):
    if isinstance(value, dict):
        return (
            "{ "
            + ", ".join(f"{key} = {toml(each)}" for key, each in value.items() if each is not None)
            + " }"
        )
    return json.dumps(value)


def joint(model, *asked):
    questions = ", ".join(toml({"ask": name}) for name in asked)
    table = toml(model | {"solver": f"joints.{model['solver']}"})
    source = f'format = 1\ntitle = "t"\nstatement = "s"\nquestions = [{questions}]\nmodel = {table}'
    return draw_variant(exercise_from_text(source, Path("x.toml")), 0)


def outcomes(model, **answers):
    marks = mark_variant(joint(model, *answers), answers).questions.values()
    return [mark.slip or mark.verdict for mark in marks]


@pytest.mark.parametrize(
    ("model", "step", "right", "wrong", "slip"),
    [
        (COTTER, "a_min", "21.43", "42.86", "one-plane-for-two"),
        (COTTER, "a", "22", "21", "unsafe-side"),
        (COTTER, "sigma_rod", "53.87", "42.44", "gross-section"),
        (KEY, "F", "10 kN", "5.00 kN", "diameter-as-arm"),
        (KEY, "l_shear", "16.67", "25", "b-h-swapped"),
        (KEY, "l_bearing", "41.67", "20.83", "whole-key-height"),
        (KEY, "l_min", "41.67", "16.67", "wrong-condition-governs"),
        (KEY, "l", "45", "40", "unsafe-side"),
        (KEY | {"length": "50 mm"}, "Mt_max", "240", "600", "wrong-condition-governs"),
        (PIN, "tau", "15.92", "31.83", "one-plane-for-two"),
        (PIN | {"planes": 1}, "tau", "31.83", "15.92", "two-planes-for-one"),
        (PIN, "S", "314.2", "1257", "diameter-for-radius"),
        (PIN, "M", "70 N.m", "60 N.m", "clearance-dropped"),
        (PIN, "M", "70 N.m", "95 N.m", "point-load-on-pin"),
        (PIN | {"planes": 1}, "M", "120 N.m", "100.0 N.m", "clearance-dropped"),
        (PIN, "sigma", "89.13", "44.56", "polar-inertia"),
        (PIN, "p_eye", "25", "15.92", "curved-bearing-area"),
        (PIN, "p_cheek", "17.86", "35.71", "load-not-shared"),
        (EYE, "sigma", "100", "200", "factor-two-dropped"),
        (EYE, "sigma", "100", "44.44", "gross-section"),
        (RIVETS, "n", "7", "6", "rounded-down"),
        (RIVETS, "n", "7 rivets", "6.37", "not-rounded"),
        (RIVETS, "n", "7", "13", "one-plane-for-two"),
        (RIVETS, "p", "142.9", "238.1", "load-not-shared"),
        (RIVETS, "sigma", "125", "100.0", "gross-section"),
        (LAP, "d_shear", "11.28", "7.98", "two-planes-for-one"),
        (FILLETS, "l_min", "70.71", "50", "leg-for-throat"),
        (FILLETS, "l_min", "71.4", "141.4", "one-weld-for-two"),
        (RING, "tau", "59.68", "119.4", "factor-two-dropped"),
        (GIRDER, "Q", "95000", "115250", "half-section-moment"),
        (GIRDER, "tau_shear", "38.62", "77.25", "one-weld-for-two"),
        (GIRDER, "sigma", "87.82", "97.58", "extreme-fibre"),
        (BOX, "Am", "18050", "20000.0", "outer-area"),
        (SCREW, "sigma", "78.69", "53.05", "nominal-for-core"),
        (SCREW, "Wp", "187.8", "93.9", "bending-inertia"),
        (SCREW, "helix_angle", "2.935", "2.658", "nominal-for-pitch-diameter"),
        (SCREW | {"starts": 2}, "helix_angle", "5.856", "2.935", "pitch-for-lead"),
        (SCREW | {"flank_angle": "30 deg"}, "thread_torque", "5466", "1671", "friction-dropped"),
        (SCREW, "thread_torque", "4955", "1580", "lowering-torque"),
        (SCREW, "spanner_force", "60.97", "30.97", "washer-forgotten"),
        (CHOSEN_SCREW, "d", "M12", "M10", "nominal-for-core"),
        (ROLLER, "p", "4.545", "3.333", "edges-ignored"),
        # 0.418 √(F E / (b R)), the handbook's form for ν = 0.3.
        (ROLLER, "p_hertz", "577.5", "816.8", "radius-for-diameter"),
    ],
)
def test_keys_and_slips(model, step, right, wrong, slip):
    assert outcomes(model, **{step: right}) == ["correct"]
    assert outcomes(model, **{step: wrong}) == [slip]


@pytest.mark.parametrize(
    ("model", "answers"),
    [
        (RIVETS, {"n": "9", "tau": "70.74"}),
        (RIVETS, {"F_shear": "12 kN", "n": "9"}),
        (KEY, {"l": "50", "p": "50"}),
        (KEY, {"F": "12 kN", "l": "50"}),
        (CHOSEN_SCREW, {"d": "M16", "sigma": "41.63"}),
        (SCREW, {"threads": "9", "nut_height": "15.75"}),
        (SCREW, {"thread_torque": "6000", "efficiency": "27.85 %"}),
        (SCREW, {"helix_angle": "7", "self_locking": "no"}),
        (PIN | {"sigma_allow": "100 MPa"}, {"sigma": "130", "holds": "non"}),
        (PIN, {"T": "4 kN", "M": "56 N.m"}),
    ],
)
def test_a_wrong_value_or_another_size_is_carried(model, answers):
    first, last = outcomes(model, **answers)
    assert first != "correct" and last == "carried"


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        ("12", "correct"),
        ("Ø 12", "correct"),
        ("1.2 cm", "correct"),
        ("12.1", "wrong"),
        ("11.28", "wrong"),
        ("14", "wrong"),
    ],
)
def test_only_the_next_standard_size_passes(typed, outcome):
    assert outcomes(LAP, d=typed) == [outcome]


def test_a_minimum_that_is_whole_is_not_rounded_further():
    exact = KEY | {"p_allow": "50 MPa"}
    assert outcomes(exact, l="50") == ["correct"] and outcomes(exact, l="56") == ["wrong"]


@pytest.mark.parametrize(
    ("formula", "checker", "right", "wrong"),
    [
        ("6.02", "whole-count", "7", "6"),
        ("[12.05 mm]", {"name": "standard-size", "sizes": ["12 mm", "1.6 cm"]}, "16", "12"),
    ],
)
def test_the_checkers_round_an_authors_own_step(formula, checker, right, wrong):
    question = toml({"ask": "x", "checker": checker})
    source = (
        f'format = 1\ntitle = "t"\nstatement = "s"\nquestions = [{question}]\nsteps.x.formula = "{formula}"'
    )
    variant = draw_variant(exercise_from_text(source, Path("x.toml")), 0)
    assert [mark_variant(variant, {"x": each}).score for each in (right, wrong)] == [1, 0]
    (asked,) = variant.exercise.questions
    (gap,) = asked.checker.gaps(variant.expected(asked)).fields
    assert asked.unit.from_si(gap.value) == float(right)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (COTTER | {"tau_allow": None}, "give width, or else tau_allow"),
        (COTTER | {"tube": "25 mm"}, "wider than the rod"),
        (COTTER | {"thickness": "25 mm"}, "too thick"),
        (KEY | {"sizes": ["10 mm", "20 mm"]}, "series ends at 20"),
        (KEY | {"sizes": ["10 kN"]}, "expected a length"),
        (PIN | {"gap": "-1 mm"}, "must not be negative"),
        (PIN | {"cheek": None}, "“gap” goes with “cheek”"),
        (PIN | {"planes": 3}, "planes"),
        (LAP | {"count": 2.5}, "whole number"),
        (LAP | {"count": None}, "give d or count"),
        (RIVETS | {"per_row": 10}, "whole width"),
        (FILLETS | {"throat": "4 mm"}, "either throat or leg"),
        (RING | {"torque": None}, "at least one load"),
        (GIRDER | {"torque": "1 kN.m"}, "needs a box"),
        (SCREW | {"d": "13 mm"}, "give its pitch"),
        (SCREW | {"d2": "13 mm"}, "must go"),
        (ROLLER | {"edge_radius": "8 mm"}, "whole width"),
    ],
)
def test_an_impossible_joint_says_why(model, message):
    with pytest.raises(GraderError, match=message):
        joint(model, "p" if model["solver"] == "roller" else "tau")


@pytest.mark.parametrize(
    "model",
    [
        COTTER,
        EYE,
        RIVETS | {"count": 5},
        LAP | {"count": 40},
        FILLETS | {"count": 4},
        RING,
        GIRDER,
        BOX,
        SCREW,
    ],
)
def test_figures_are_legible_with_whatever_the_model_gives(model):
    (figure,) = joint(model, "sigma" if model is EYE else "tau").figures("fr")
    assert not overlapping_labels(figure) and " = " in figure.alt


def test_a_figure_does_not_change_with_the_size_or_count_to_be_found():
    for model in (COTTER, RIVETS, CHOSEN_SCREW):
        limit = "sigma_allow" if model is CHOSEN_SCREW else "tau_allow"
        assert joint(model, "tau").figures("en") == joint(model | {limit: "30 MPa"}, "tau").figures("en")
