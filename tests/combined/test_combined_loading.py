"""Expected values are worked by hand beside each test."""

import math

import pytest

from grader.api import GraderError, draw_variant, load_exercise, mark_variant
from tests.posing import Posed

# In BC, at C: Mf = 400 N·m and Mt = 300 N·m. With W = 2651 mm³, σ = 150.9 MPa and τ = 56.59 MPa.
CRANK = """solver = "combined.frame"
fixed = ["C"]
nodes = { A = ["0.4 m", 0, "0.3 m"], B = ["0.4 m", 0, 0], C = [0, 0, 0] }
forces = { A = [0, "-1 kN", 0] }
allowable = "180 MPa"
bars = [
  { name = "AB", section = { shape = "circle", d = "30 mm" } },
  { name = "BC", section = { shape = "circle", d = "30 mm" } },
]
"""
# σ = 40/5.4 + 6000/81 + 1500/54 = 7.41 + 74.07 + 27.78 MPa.
OBLIQUE = """solver = "combined.section"
section = { shape = "rectangle", b = "60 mm", h = "90 mm" }
N = "-40 kN"
Mz = "6 kN.m"
My = "1.5 kN.m"
"""
# The gear has Ft = 4000 N along −z and Fr = 1456 N along −y; the belt pulls with 1000·(4 + 1)/(4 − 1) N.
SHAFT = """solver = "combined.shaft"
segments = [{ length = "100 mm" }, { length = "100 mm" }, { length = "150 mm" }]
bearings = ["A", "C"]
torque = "200 N.m"
allowable = "80 MPa"
sizing = { shape = "circle" }
wheels.B = { kind = "gear", share = -1, diameter = "100 mm", mesh = "+y" }
wheels.D = { kind = "pulley", share = 1, diameter = "400 mm", pull = "-y", tension_ratio = 4 }
"""


@pytest.mark.parametrize(
    ("model", "step", "typed", "outcome"),
    [
        (CRANK, "tresca_BC", "188.6 MPa", "correct"),
        (CRANK, "tresca_BC", "185.2 MPa", "correct"),  # 500 N·m over 0.1 d³
        (CRANK, "tresca_BC", "179.9 MPa", "wrong-criterion"),
        (CRANK, "tresca_BC", "150.9 MPa", "load-effect-omitted"),
        (CRANK, "tresca_BC", "207.5 MPa", "stresses-added"),
        (CRANK, "tresca_BC", "161.2 MPa", "shear-not-weighted"),
        (CRANK, "tau_BC", "113.2 MPa", "bending-modulus"),
        (CRANK, "Meq_BC", "700 N.m", "moments-added"),
        (CRANK, "Mf_BC", "300 N.m", "wrong-lever-arm"),
        (CRANK, "Mz_BC", "-400 N.m", "correct"),
        (CRANK, "Mz_BC", "400 N.m", "correct"),
        (CRANK, "tau_shear_BC", "1.415 MPa", "mean-shear-stress"),
        (CRANK, "dangerous_bar", "BC", "correct"),
        (OBLIQUE, "sigma", "109.3 MPa", "correct"),
        (OBLIQUE, "sigma", "101.9 MPa", "load-effect-omitted"),
        (OBLIQUE, "sigma", "81.48 MPa", "one-plane-only"),
        (OBLIQUE, "sigma", "83.76 MPa", "resultant-moment-used"),  # 7.41 + 6185/81
        (OBLIQUE, "sigma_max", "94.44 MPa", "correct"),
        (OBLIQUE, "sigma_max", "109.3 MPa", "axial-force-reversed"),
        (OBLIQUE, "neutral_axis", "29.36 deg", "correct"),  # tan = (1.5/6)·(90/60)²
        (OBLIQUE, "neutral_axis", "14.04 deg", "neutral-axis-along-moment"),
        (OBLIQUE, "Mf", "7.5 kN.m", "moments-added"),
        (OBLIQUE + 'Mt = "2 kN.m"', "tau", "26.72 MPa", "correct"),  # α = 0.231
        (OBLIQUE + 'Mt = "2 kN.m"', "tau", "11.4 MPa", "polar-formula-on-rectangle"),  # 2e6·30/5.265e6
        (SHAFT, "Ft_B", "2000 N", "diameter-for-radius"),
        (SHAFT, "pull_D", "1000 N", "strands-subtracted"),
    ],
)
def test_slips(model, step, typed, outcome):
    assert Posed(model, step).outcomes(**{step: typed}) == [outcome]


def test_the_conclusion_follows_the_students_stress_and_the_five_per_cent_rule():
    strict = Posed(CRANK, "tresca_BC", "resists_BC")
    lenient = Posed(CRANK + 'tolerated = "5 %"', "tresca_BC", "resists_BC")
    assert (strict["resists_BC"], lenient["resists_BC"]) == ("no", "yes")
    assert lenient["overstress_BC"] == pytest.approx(188.63 / 180 - 1, abs=1e-4)
    assert lenient.outcomes(tresca_BC="230 MPa", resists_BC="no") == ["wrong", "carried"]
    assert lenient.outcomes(tresca_BC="230 MPa", resists_BC="yes") == ["wrong", "wrong"]


def test_a_wrong_magnitude_is_carried_into_the_next_bar_and_into_the_stress():
    frame = Posed(CRANK, "Mf_AB", "Mt_BC", "Meq_BC", "tresca_BC")
    assert frame.outcomes(Mf_AB="350 N.m", Mt_BC="350 N.m") == ["wrong", "carried"]
    assert frame.outcomes(Meq_BC="600 N.m", tresca_BC="226.4 MPa") == ["wrong", "carried"]


def test_the_moment_may_peak_inside_a_bar():
    # M = 6x − 4x²/2 kN·m from the free end: 4.5 at 1.5 m, and 4 at the clamp.
    frame = Posed(
        """solver = "combined.frame"
        fixed = ["B"]
        nodes = { A = [0, 0, 0], B = ["2 m", 0, 0] }
        forces = { A = [0, "6 kN", 0] }
        bars = [{ name = "AB", distributed = [0, "-4 kN/m", 0] }]""",
        "Mf_AB",
    )
    assert (frame["Mf_AB"], abs(frame["Mz_AB"]), frame["T_AB"]) == pytest.approx((4500, 4000, 6000))


def test_a_rectangle_sized_with_torsion_just_meets_the_criterion():
    model = 'solver = "combined.section"\nMt = "5 kN.m"\nMz = "2 kN.m"\nallowable = "100 MPa"\n'
    sized = Posed(model + 'sizing = { shape = "rectangle", ratio = 2 }', "h_min")
    # The long side governs, with no normal stress: 2·Mt/(0.2459·h·b²) = 100 MPa.
    assert sized["h_min"] == pytest.approx((8 * 5000 / (0.2459 * 1e8)) ** (1 / 3), rel=1e-4)
    assert sized["tresca"] == pytest.approx(1e8)


def test_an_inclined_moment_and_an_eccentric_force():
    section = OBLIQUE.partition("N =")[0]
    inclined = Posed(section + 'M = "4 kN.m"\ninclination = "30 deg"', "My")
    assert inclined["My"] == pytest.approx(2000)
    assert inclined.outcomes(My="3464 N.m") == ["sine-for-cosine"]
    # At h/6, on the edge of the core, one face is free of stress.
    eccentric = Posed(section + 'N = "-54 kN"\neccentricity = ["15 mm", 0]', "sigma_min")
    assert (eccentric["sigma_max"], eccentric["sigma_min"]) == pytest.approx((0, -20e6))


def test_a_gear_shaft():
    shaft, radial = Posed(SHAFT, "Mf_B", "dangerous", "d_min"), 4000 * math.tan(math.radians(20))
    # In the plane xy, M_C = −250 N·m and M_B = Fr·0.2/4 − 125; in the plane xz, M_B = 4000·0.2/4.
    assert shaft["Mf_B"] == pytest.approx(math.hypot(radial * 0.05 - 125, 200))
    assert (shaft["dangerous"], shaft["Meq"]) == ("C", pytest.approx(math.hypot(250, 200)))
    assert shaft["d_min"] == pytest.approx((32 * math.hypot(250, 200) / (math.pi * 80e6)) ** (1 / 3))
    # With 400 N·m at B: Meq = 447.2 N·m, and d = 38.47 mm.
    assert shaft.outcomes(Mf_B="400 N.m", dangerous="B", d_min="38.5 mm") == ["wrong", "carried", "carried"]


def test_sections_that_tie_are_both_dangerous():
    model = SHAFT.replace('"150 mm"', '"100 mm"').replace('["A", "C"]', '["A", "D"]').partition("wheels.D")[0]
    shaft = Posed(
        model + 'wheels.C = { kind = "gear", share = 1, diameter = "100 mm", mesh = "+y" }', "dangerous"
    )
    assert [shaft.outcomes(dangerous=name) for name in "ABC"] == [["wrong"], ["correct"], ["correct"]]


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (CRANK.replace('["C"]', "[]"), "the frame is a mechanism"),
        (CRANK.replace('["C"]', '["A", "C"]'), "the frame is indeterminate"),
        (CRANK.replace("C = [0, 0, 0]", 'C = [0, 0, 0], E = [0, "1 m", 0]'), "no bar joins E"),
        (CRANK.replace("bars = [", 'bars = [{ name = "AC" },'), "closes a loop"),
        (CRANK.replace('"AB"', '"AX"'), r"bars\[1\].name: there is no node “X”"),
        (CRANK.replace('"AB"', '"top"'), "named after its two nodes"),
        (CRANK.replace('"0.3 m"', "0"), "the bar AB has no length"),
        (CRANK.replace("forces", "# forces"), "carries no load"),
        (SHAFT.replace('["A", "C"]', '["A"]'), "the shaft is a mechanism"),
        (SHAFT.replace("share = 1", "share = 0.5"), "must add up to 0"),
        (SHAFT.replace("torque =", 'speed = "9 rpm"\ntorque ='), "either the torque, or the power"),
        (SHAFT.replace('allowable = "80 MPa"', ""), "allowable stress"),
        (SHAFT.replace('"circle"', '"rectangle", ratio = 2'), "needs a round section"),
        (SHAFT.replace("ratio = 4", "ratio = 0.5"), "more than 1"),
        (OBLIQUE + 'eccentricity = ["1 mm", 0]', "in one way"),
    ],
)
def test_refusals(model, message):
    with pytest.raises(GraderError, match=message):
        Posed(model, "Mf_BC" if "frame" in model else "Mf")


def test_the_webs_shear_stress_is_offered_apart_from_the_flanges():
    # Web: 10 kN × 119 300 mm³/(20.98e6 mm⁴ × 6 mm). Flanges: 1.5 × 30 kN/2000 mm².
    posed = Posed(
        """solver = "combined.section"
        section = { shape = "I", b = "100 mm", h = "200 mm", flange = "10 mm", web = "6 mm" }
        Ty = "10 kN"
        Tz = "30 kN"
        """,
        "tau_web",
    )
    assert (posed["tau_web"], posed["tau_shear"]) == pytest.approx((9.476e6, 22.5e6), rel=1e-3)


def test_the_round_post_of_the_bank_is_not_checked_without_its_axial_force():
    for seed in range(20):
        variant = draw_variant(load_exercise("combined/frame-round-bar"), seed)
        values = variant.values
        without = 32 * math.hypot(values["Mf_CD"], values["Mt_CD"]) / (math.pi * values["d"] ** 3)
        assert mark_variant(variant, {"tresca_CD": f"{without / 1e6:.1f}"}).questions["tresca_CD"].points == 0
