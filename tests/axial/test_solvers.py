import pytest

from grader.api import GraderError
from grader.plugin.drawing import overlapping_labels
from tests.bars import area, circle, judged, keys_of, tube, variant_of


def rod(section, length="1 m", E="200 GPa", **more):
    return {"length": length, "E": E, "section": section, **more}


def bar(*segments, **more):
    return {"solver": "axial.bar", "segments": list(segments), **more}


STEPPED = bar(
    rod(tube(60, 40)),
    rod(circle(20)),
    fixed=["A"],
    forces={"B": "-130 kN", "C": "40 kN"},
    allowable="100 MPa",
)
"""N = −90 and 40 kN; S = 1570.8 and 314.16 mm²; σ = −57.30 and 127.3 MPa; ΔL = −0.2865 and 0.6366 mm."""
HEATED = bar(rod(area(500), expansion="12e-6 /K"), fixed=["A"], heating="50 K", gap="0.2 mm")
"""Free, it would gain 0.6 mm; E·S/L = 100 kN/mm, so N = −40 kN."""
HANGING = bar(rod(area(1000), "100 m", density="7850 kg/m^3"), fixed=["A"])
"""It weighs 7701 N, and stretches by ρ·g·L²/(2E) = 1.925 mm."""
PARALLEL = {
    "solver": "axial.parallel",
    "force": "100 kN",
    "bars": [rod(area(100), count=2), rod(area(1000), E="60 GPa")],
}
"""Stiffnesses 2 × 20 and 60 kN/mm: the plate moves by 1 mm."""
SLEEVE = {
    "solver": "axial.parallel",
    "heating": "100 K",
    "bars": [rod(area(300), expansion="12e-6 /K"), rod(area(1000), E="60 GPa", expansion="22e-6 /K")],
}
"""Equal stiffnesses of 60 kN/mm share a mismatch of 1 mm."""
SPECIMEN = {
    "solver": "axial.test",
    "section": circle(10),
    "length": "50 mm",
    "force": "15.7 kN",
    "elongation": "0.05 mm",
    "contraction": "0.003 mm",
    "yield_force": "25 kN",
    "largest_force": "40 kN",
    "final_length": "60 mm",
    "neck": "7 mm",
}
COLUMN = {
    "solver": "axial.column",
    "length": "2 m",
    "E": "200 GPa",
    "section": {"shape": "rectangle", "b": "60 mm", "h": "30 mm"},
    "ends": "pinned-pinned",
    "force": "25 kN",
    "elastic_limit": "240 MPa",
    "safety": 3,
}
"""I = 135 000 mm⁴, so Fc = π²·E·I/L² = 66.62 kN; i = 8.660 mm."""
ANGLE = {"shape": "L", "b": "60 mm", "h": "80 mm", "flange": "20 mm", "web": "20 mm"}
"""The section course's L: its principal moments are 160 and 40 cm⁴."""


@pytest.mark.parametrize(
    ("model", "step", "unit", "typed", "expected"),
    [
        (STEPPED, "N_AB", "kN", "-130", "load-left-out"),
        (STEPPED, "S_AB", "mm^2", "2827", "bore-forgotten"),
        (STEPPED, "S_AB", "mm^2", "314.2", "power-of-difference"),
        (STEPPED, "sigma_BC", "MPa", "31.83", "quarter-forgotten"),
        (STEPPED, "sigma_BC", "MPa", "509.3", "radius-for-diameter"),
        (STEPPED, "sigma_max", "MPa", "57.3", "wrong-segment-governs"),
        (STEPPED, "d_min_BC", "mm", "23", "correct"),
        (STEPPED, "d_min_BC", "mm", "22", "unsafe-side"),
        (STEPPED, "d_min_BC", "mm", "11.28", "quarter-forgotten"),
        (STEPPED, "d_min_AB", "mm", "45.42", "correct"),
        (STEPPED, "d_min_AB", "mm", "33.85", "bore-forgotten"),
        (STEPPED, "d_min", "mm", "22.57", "wrong-segment-governs"),
        (STEPPED, "N_allow_BC", "kN", "31.4", "correct"),
        (STEPPED, "dL_total", "mm", "0.6366", "segment-left-out"),
        (STEPPED, "dL_total", "mm", "0.9231", "signs-ignored"),
        (HEATED, "N_AB", "kN", "-40", "correct"),
        (HEATED, "N_AB", "kN", "-60", "gap-ignored"),
        (HEATED, "N_AB", "kN", "0", "second-support-ignored"),
        (HEATED, "dL_AB", "mm", "-0.4", "heating-forgotten"),
        (HEATED, "dL_AB", "mm", "0.6", "expansion-alone"),
        (HEATED, "contact", "", "yes", "correct"),
        (HEATED | {"gap": "1 mm"}, "contact", "", "no", "correct"),
        (HEATED | {"gap": "1 mm"}, "state_AB", "", "neither", "correct"),
        (HANGING, "N_AB_start", "N", "7850", "correct"),
        (HANGING, "N_AB_start", "N", "785", "mass-for-weight"),
        (HANGING, "u_B", "mm", "1.925", "correct"),
        (HANGING, "u_B", "mm", "3.85", "spread-as-point-load"),
        (HANGING | {"fixed": ["B"]}, "sigma_AB_end", "MPa", "-7.701", "correct"),
        (PARALLEL, "dL", "mm", "1", "correct"),
        (PARALLEL, "dL", "mm", "1.25", "count-forgotten"),
        (PARALLEL, "dL", "mm", "6.667", "bars-in-series"),
        (PARALLEL, "sigma_1", "MPa", "200", "correct"),
        (PARALLEL, "N_2", "kN", "33.33", "load-shared-equally"),
        (PARALLEL, "N_2", "kN", "83.33", "load-shared-by-area"),
        (SLEEVE, "dL", "mm", "1.7", "correct"),
        (SLEEVE, "N_2", "kN", "30 (compression)", "correct"),
        (SLEEVE | {"force": "60 kN"}, "dL", "mm", "0.5", "heating-forgotten"),
        (SPECIMEN, "E", "GPa", "199.9", "correct"),
        (SPECIMEN, "nu", "", "0.3", "correct"),
        (SPECIMEN, "nu", "", "0.06", "elongation-for-strain"),
        (SPECIMEN, "Re", "MPa", "318.3", "correct"),
        (SPECIMEN, "Rm", "MPa", "318.3", "wrong-load-case"),
        (SPECIMEN, "Rm", "MPa", "1039", "final-for-initial"),
        (SPECIMEN, "A", "%", "20", "correct"),
        (SPECIMEN, "A", "%", "16.67", "final-for-initial"),
        (SPECIMEN, "Z", "%", "51 %", "correct"),
        (COLUMN, "F_critical", "kN", "66.62", "correct"),
        (COLUMN, "F_critical", "kN", "266.5", "wrong-buckling-length"),
        (COLUMN, "I_min", "mm^4", "540000", "strong-axis"),
        (COLUMN, "slenderness", "", "230.9", "correct"),
        (COLUMN, "critical_slenderness", "", "90.69", "correct"),
        (COLUMN, "F_allow", "kN", "66.62", "safety-factor-forgotten"),
        (COLUMN, "stable", "", "no", "correct"),
        (COLUMN | {"ends": "fixed-free"}, "F_critical", "kN", "16.65", "correct"),
        (COLUMN | {"ends": "fixed-fixed"}, "F_critical", "kN", "266.5", "correct"),
        (COLUMN | {"ends": "fixed-pinned"}, "F_critical", "kN", "136", "correct"),
        (COLUMN | {"ends": "fixed-pinned"}, "F_critical", "kN", "133.2", "correct"),
        (COLUMN | {"length": "0.3 m"}, "slender", "", "no", "correct"),
        (COLUMN | {"length": "0.3 m"}, "F_allow", "kN", "144", "correct"),
        (COLUMN | {"section": circle(40)}, "I_min", "mm^4", "251327", "polar-for-bending"),
        (COLUMN | {"section": tube(40, 30)}, "I_min", "mm^4", "125664", "bore-forgotten"),
        (COLUMN | {"section": ANGLE}, "I_min", "cm^4", "40", "correct"),
        (COLUMN | {"section": ANGLE}, "I_min", "cm^4", "64", "strong-axis"),
        (COLUMN | {"section": {"shape": "profile", "name": "IPE 200"}}, "I_min", "cm^4", "142", "correct"),
    ],
)
def test_keys_slips_and_conventions(model, step, unit, typed, expected):
    assert judged(model, **{step: (unit, typed)}) == [expected]


@pytest.mark.parametrize(
    ("model", "first", "then"),
    [
        (STEPPED, ("sigma_BC", "MPa", "160"), ("dL_BC", "mm", "0.8")),
        (STEPPED, ("S_BC", "mm^2", "400"), ("dL_BC", "mm", "0.5")),
        (STEPPED, ("dL_total", "mm", "0.5"), ("u_C", "mm", "0.5")),
        (STEPPED | {"fixed": ["C"]}, ("N_BC", "kN", "160"), ("reaction_C", "kN", "120")),
        (HEATED, ("free_u_B", "mm", "0.7"), ("sigma_AB", "MPa", "-100")),
        (PARALLEL, ("N_1", "kN", "15"), ("N_2", "kN", "70")),
        (COLUMN, ("slenderness", "", "150"), ("F_critical", "kN", "157.9")),
        (COLUMN, ("F_critical", "kN", "90"), ("stable", "", "yes")),
    ],
)
def test_a_wrong_value_is_carried_by_any_sound_route(model, first, then):
    assert judged(model, **{first[0]: first[1:], then[0]: then[1:]}) == ["wrong", "carried"]


def test_any_section_is_sized_by_its_common_dimension():
    """A flat of 3e × e under 30 kN at 100 MPa: e = √(300/3)."""
    flat = {"shape": "rectangle", "b": "3*e", "h": "e"}
    model = bar(rod(flat), fixed=["A"], forces={"B": "30 kN"}, allowable="100 MPa", size="e")
    assert keys_of(model, {"d_min": "mm"}, parameters={"e": "7 mm"}) == pytest.approx({"d_min": 10})


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (STEPPED | {"fixed": []}, "mechanism"),
        (STEPPED | {"forces": {}}, "nothing loads"),
        (STEPPED | {"heating": "20 K"}, "coefficient of expansion"),
        (STEPPED | {"fixed": ["B"], "gap": "1 mm"}, "one end only"),
        (HANGING | {"size": "e"}, "change with its size"),
        (PARALLEL | {"heating": "20 K"}, "coefficient of expansion"),
        (SPECIMEN | {"yield_force": "10 kN"}, "must not decrease"),
        (SPECIMEN | {"neck": "11 mm"}, "narrower"),
        (SPECIMEN | {"section": tube(10, 5)}, "solid round"),
        (COLUMN | {"section": {"shape": "profile", "family": "IPE"}}, "name the profile"),
    ],
)
def test_a_model_that_makes_no_sense_is_refused(model, message):
    with pytest.raises(GraderError, match=message):
        keys_of(model, {"x": "mm"}, parameters={"e": "7 mm"}, steps={"x": {"formula": "e"}})


@pytest.mark.parametrize(
    "model",
    [
        *(COLUMN | {"ends": ends} for ends in ("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed")),
        HANGING | {"gap": "1 mm", "forces": {"B": "2 kN"}, "cuts": {"K": {"x": "30 m"}}},
        HANGING
        | {"fixed": ["C"], "segments": HANGING["segments"] * 2, "forces": {"A": "2 kN", "B": "-1 kN"}},
        PARALLEL | {"bars": [rod(tube(40, 30), "0.2 m", name="brass"), *PARALLEL["bars"]]},
    ],
)
def test_layouts_that_the_bank_does_not_use_are_legible(model):
    variant = variant_of(model, {"x": "mm"}, steps={"x": {"formula": "[1 mm]"}})
    for figure in (*variant.figures("fr"), *variant.diagrams("fr")):
        assert figure.alt and not overlapping_labels(figure)
