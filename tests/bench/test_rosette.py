import math
import statistics

import numpy as np
import pytest

from grader.api import GraderError, draw_variant
from grader.plugin.drawing import overlapping_labels

STEEL = 'E = "200 GPa"\nnu = 0.25\n'
# εx = 600, εy = 200 and γ = 300 µm/m: the circle has centre 400 and radius 250, and G is 80 GPa.
STRAIN = np.array([[600, 150], [150, 200]]) * 1e-6


def along(degrees, tensor=STRAIN):
    direction = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])
    return float(direction @ tensor @ direction)


def rosette(angles, strains=None, unit="µm/m", scale=1e6):
    strains = strains or [along(each) for each in angles]
    listed = [f"{each * scale:.9f} {unit}" for each in strains]
    return f"{STEEL}angles = {[f'{each} deg' for each in angles]}\nstrains = {listed}\n"


@pytest.mark.parametrize(
    "angles",
    [(0, 45, -45), (0, -45, 45), (0, 45, 90), (90, 0, 45), (0, 60, 120), (0, 120, 240), (-45, 0, 45),
     (10, 75, 130), (0, 45, 90, 135), (0, 30, 60, 90, 120)],
)  # fmt: skip
def test_any_rosette_gives_the_same_state(case, angles):
    found = case("rosette", rosette(angles), "mises")
    strains = [found[name] * 1e6 for name in ("eps_x", "eps_y", "gamma_xy", "eps_1", "eps_2")]
    assert strains == pytest.approx([600, 200, 300, 650, 150])
    assert math.degrees(found["angle_1"]) == pytest.approx(18.43495)
    stresses = [
        found[name] / 1e6 for name in ("sigma_x", "sigma_y", "tau_xy", "sigma_1", "sigma_2", "tresca")
    ]
    assert stresses == pytest.approx([138.6667, 74.6667, 24, 146.6667, 66.6667, 146.6667], rel=1e-6)
    assert found["mises"] == pytest.approx(127.1919e6, rel=1e-6)


def test_a_fourth_gauge_reports_the_misfit(case):
    # a + c and b + d must be equal: least squares shares their difference of 40 among the four.
    found = case("rosette", rosette((0, 45, 90, 135), [600e-6, 550e-6, 200e-6, 290e-6]), "misfit")
    assert (found["misfit"], found["residual_a"], found["eps_x"]) == pytest.approx((10e-6, -10e-6, 610e-6))


@pytest.mark.parametrize("angles", [(0, 45, 90), (0, 60, 120), (10, 75, 130)])
def test_transverse_sensitivity_is_undone(case, angles):
    indicated = [(along(each) + 0.03 * along(each + 90)) / (1 - 0.285 * 0.03) for each in angles]
    found = case("rosette", rosette(angles, indicated) + 'Kt = "3 %"', "eps_2")
    assert (found["eps_1"], found["eps_2"]) == pytest.approx((650e-6, 150e-6))
    assert found.marks(eps_2="170.96") == ["transverse-sensitivity-ignored"]


def test_moments_are_recovered(case):
    found = case("rosette", rosette((0, 45, 90)) + 'W = "1000 mm^3"\nWt = "2000 mm^3"', "M", "Mt")
    assert (found["M"], found["Mt"]) == pytest.approx((138.6667, 48), rel=1e-6)
    assert found.marks(M="277.3") == ["wrong-section-modulus"]


@pytest.mark.parametrize(
    ("step", "typed", "slip"),
    [
        ("sigma_x", "120", "uniaxial-hooke"),
        ("sigma_x", "117.33", "hooke-sign"),
        ("eps_1", "760.6", "gamma-for-half-gamma"),
        ("eps_1", "450", "mohr-centre"),
        ("gamma_xy", "150", "gamma-for-half-gamma"),
        ("tau_xy", "48", "gamma-for-half-gamma"),
        ("tau_xy", "60", "e-for-g"),
        ("gamma_xy", "-750", "gauges-swapped"),
        ("gamma_xy", "350", "wrong-rosette"),
        ("gamma_xy", "404.1", "wrong-rosette"),
        ("angle_1", "36.87", "angle-not-halved"),
        ("angle_1", "108.43", "other-principal-axis"),
        ("angle_1", "-161.57", "correct"),
        ("tresca", "80", "third-principal-stress"),
        ("mises", "146.7", "wrong-criterion"),
    ],
)
def test_slips_on_a_rectangular_rosette(case, step, typed, slip):
    assert case("rosette", rosette((0, 45, 90)), step).marks(**{step: typed}) == [slip]


def test_permille_taken_for_percent(case):
    assert case("rosette", rosette((0, 45, 90), unit="‰", scale=1e3), "tau_xy").marks(tau_xy="240") == [
        "strain-scale"
    ]
    assert case("rosette", rosette((0, 45, 90)), "tau_xy").marks(tau_xy="240") == ["power-of-ten"]


def test_zeros_are_subtracted(case):
    model = rosette((0, 45, 90), [700e-6, 500e-6, 230e-6]) + 'zeros = ["100 µm/m", "-50 µm/m", "30 µm/m"]'
    assert case("rosette", model, "gamma_xy").marks(gamma_xy="300") == ["correct"]
    assert case("rosette", model, "gamma_xy").marks(gamma_xy="70") == ["zero-not-subtracted"]


def test_own_values_are_carried_by_either_route(case):
    found = case("rosette", rosette((0, 45, 90)), "sigma_x", "sigma_y", "tau_xy", "sigma_1")
    marks = found.marks(sigma_x="120", sigma_y="40", tau_xy="24", sigma_1="126.65")
    assert marks == ["uniaxial-hooke", "uniaxial-hooke", "correct", "carried"]


PREDICTED = STEEL + 'angles = ["0 deg", "30 deg", "90 deg"]\n'
PREDICTED += 'stress = { sigma_x = "138.66666667 MPa", sigma_y = "74.66666667 MPa", tau_xy = "24 MPa" }\n'


def test_readings_are_predicted(case):
    found = case("rosette", PREDICTED, "eps_x", "eps_b")
    assert found["eps_b"] == pytest.approx(along(30))
    assert found.marks(eps_x="786.7") == ["poisson-sign-lost"]
    assert found.marks(eps_b="429.9") == ["mohr-centre"]


def test_a_perfect_instrument_returns_the_stresses(case):
    found = case(
        "rosette", PREDICTED + 'Kt = "2 %"\ninstrument = { graduation = 0, zero = "1 ‰" }', "sigma_x"
    )
    assert (found["sigma_x"], found["tau_xy"]) == pytest.approx((138.66666667e6, 24e6))
    assert found["zero_a"] != 0 and found["sigma_x_agrees"] == "yes" and not found.flags


@pytest.mark.parametrize(
    ("fault", "deviation"),
    [
        ('noise = "5 µm/m"', 5),
        ('drift = "9 µm/m"', 9 / math.sqrt(3)),
        ('zero = "90 µm/m"', 90 / math.sqrt(3)),
        ('scatter = "2 %"', 12),
        ('misalignment = "1 deg"', 300 * math.radians(1)),
    ],
)
def test_each_fault_has_the_size_asked_for(case, fault, deviation):
    exercise = case(
        "rosette", PREDICTED + f"instrument = {{ graduation = 0, {fault} }}", "eps_x"
    ).variant.exercise
    readings = [draw_variant(exercise, seed).parameters["reading_a"] * 1e6 for seed in range(300)]
    assert statistics.mean(readings) == pytest.approx(600, abs=deviation / 4)
    assert statistics.stdev(readings) == pytest.approx(deviation, rel=0.15)


def test_readings_are_seeded_and_on_the_graduation(case):
    model = PREDICTED + 'instrument = { zero = "0.5 ‰", noise = "0.02 ‰" }'
    first, again, other = (
        case("rosette", model, "eps_x", seed=seed).variant.parameters for seed in (1, 1, 2)
    )
    assert first == again != other
    assert all(value * 1e5 == pytest.approx(round(value * 1e5)) for value in first.values())


def test_a_reduction_owes_nothing_to_theory(case):
    readings = {"reading_a": 100e-6, "reading_b": 100e-6, "reading_c": 100e-6}
    found = case("rosette", PREDICTED + "instrument = {}", "sigma_x", **readings)
    assert found.marks(sigma_x="26.67") == ["correct"]
    assert found.marks(sigma_x="138.7") == ["wrong"]
    assert "far from theory" in found.flags


def test_figures(case):
    variant = case("rosette", rosette((0, 45, 90, 135)), "eps_1").variant
    figures = variant.figures("fr") + variant.diagrams("fr")
    assert "b (45°) 550" in figures[0].alt and "650" in figures[1].alt and "146,7" in figures[2].alt
    assert not any(map(overlapping_labels, figures))


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (rosette((0, 90, 180)), "angles: a rosette needs gauges in at least three distinct directions"),
        (rosette((0, 45, 90), [1e-6, 2e-6]), "strains: give one value for each of the 3 angles"),
        (STEEL + 'angles = ["0 deg", "45 deg", "90 deg"]', "give strains"),
        (PREDICTED + "zeros = [0, 0, 0]", "zeros goes with strains"),
        (rosette((0, 45, 90)).replace("0.25", "30"), "from 0 to 0.5"),
        (rosette((0, 45, 90)) + "Kt = 1.5", "small share"),
        (rosette((0, 45, 90), [600, 550, 200], unit="", scale=1), "no gauge can measure"),
    ],
)
def test_refusals(case, model, message):
    with pytest.raises(GraderError, match=message):
        case("rosette", model, "eps_1")
