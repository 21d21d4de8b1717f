import numpy as np
import pytest

from grader.api import GraderError

K, NU, EPS = 2.1, 0.3, 0.012
ARMS = {
    "quarter": (1, 0, 0, 0),
    "half-bending": (1, -1, 0, 0),
    "half-poisson": (1, -NU, 0, 0),
    "full-bending": (1, -1, 1, -1),
    "full-poisson": (1, -NU, 1, -NU),
    "full-bending-poisson": (1, -1, NU, -NU),
}


def divided(shares, leads=(0, 0, 0, 0), supply=0):
    """The output of two voltage dividers of 120 Ω arms, fed through a resistance `supply`."""
    r1, r2, r3, r4 = (120 * (1 + K * EPS * share) + lead for share, lead in zip(shares, leads, strict=True))
    bridge = 1 / (1 / (r1 + r2) + 1 / (r3 + r4))
    return (r1 / (r1 + r2) - r4 / (r3 + r4)) * bridge / (bridge + supply)


def both_ways(case, model, output):
    model += f"\ngauge_factor = {K}\nnu = {NU}\nnonlinear = true\n"
    return case("bridge", model + f"strain = {EPS}", "output")["output"], case(
        "bridge", model + f"output = {output}", "eps"
    )["eps"]


@pytest.mark.parametrize("bridge", ARMS)
def test_each_bridge_agrees_with_its_circuit(case, bridge):
    output = divided(ARMS[bridge])
    assert both_ways(case, f'bridge = "{bridge}"', output) == pytest.approx((output, EPS), rel=1e-9)


@pytest.mark.parametrize(
    ("bridge", "more", "leads", "supply"),
    [
        ("quarter", "wires = 3", (3, 3, 0, 0), 0),
        ("quarter", "wires = 2", (6, 6, 0, 0), 0),  # Balanced by hand before loading.
        ("half-bending", "", (3, 3, 0, 0), 0),
        ("half-poisson", "", (3, 3, 0, 0), 0),
        ("full-bending", "", (0, 0, 0, 0), 6),
    ],
)
def test_leads_agree_with_the_circuit(case, bridge, more, leads, supply):
    output = divided(ARMS[bridge], leads, supply)
    model = f'bridge = "{bridge}"\nresistance = "120 ohm"\nlead = "3 ohm"\n{more}'
    assert both_ways(case, model, output) == pytest.approx((output, EPS), rel=1e-9)


HEATED = 'gauge_factor = 2\noutput = "0.5 mV/V"\ntemperature = "10 K"\nthermal_output = "12e-6 /K"\n'


@pytest.mark.parametrize(
    ("model", "typed", "slip"),
    [
        (HEATED, "880", "correct"),
        (HEATED, "1000", "temperature-ignored"),
        (HEATED + "dummy = true", "1000", "correct"),
        (HEATED + "dummy = true", "880", "already-compensated"),
        (HEATED + 'bridge = "half-bending"', "500", "correct"),
        (HEATED + 'bridge = "half-bending"', "1000", "bridge-factor-forgotten"),
        (HEATED + 'bridge = "full-poisson"\nnu = 0.3', "714.3", "poisson-sign-lost"),
        (HEATED + 'bridge = "full-poisson"\nnu = 0.3', "250", "transverse-gauges-counted-whole"),
        ('gauge_factor = 2\noutput = "0.5 mV/V"', "250", "quarter-forgotten"),
        ('gauge_factor = 2\noutput = "0.5 mV/V"\nzero = "0.1 mV/V"', "1000", "zero-not-subtracted"),
        ('gauge_factor = 2\nresistance_change = "0.2 %"', "1000", "correct"),
        ('gauge_factor = 2\nresistance_change = "0.2 %"', "2000", "gauge-factor-forgotten"),
        ('gauge_factor = 2\noutput = "7.5 mV/V"\nnonlinear = true', "15000.0", "non-linearity-ignored"),
        ('gauge_factor = 2\noutput = "7.5 mV/V"', "15228", "correct"),
        (
            'gauge_factor = 2\noutput = "0.5 mV/V"\nresistance = "120 ohm"\nlead = "6 ohm"',
            "1000.0",
            "leads-ignored",
        ),
        (
            'gauge_factor = 2\noutput = "0.5 mV/V"\nresistance = "120 ohm"\nlead = "6 ohm"',
            "1100.0",
            "lead-count",
        ),
    ],
)
def test_slips_in_a_bridge(case, model, typed, slip):
    assert case("bridge", model, "eps").marks(eps=typed) == [slip]


STRIP = 'S = "20 mm^2"\nE = "200 GPa"\nnu = 0.25\n'


def test_a_dynamometer(case):
    found = case("dynamometer", STRIP + 'reading = "2.2 ‰"\nzero = "0.2 ‰"', "k", "resolution", "F")
    assert [found[name] for name in ("k", "resolution", "F", "sigma")] == pytest.approx(
        [1.6e6, 16, 3200, 160e6]
    )
    assert found.marks(k="4000 N/‰", F="8000") == ["bridge-factor-forgotten", "carried"]
    assert found.marks(resolution="1600", F="32 kN") == ["strain-scale"] * 2
    assert found.marks(F="3520") == ["zero-not-subtracted"]


@pytest.mark.parametrize(
    ("solver", "model", "step", "value"),
    [
        ("dynamometer", STRIP + 'force = "3 kN"', "F", 3000),
        (
            "bridge",
            'gauge_factor = 2\nstrain = "9 ‰"\nnonlinear = true\nresistance = "120 ohm"\nlead = "2 ohm"',
            "eps",
            0.009,
        ),
    ],
)
def test_a_perfect_instrument_returns_the_load(case, solver, model, step, value):
    found = case(solver, model + "\ninstrument = { graduation = 0, zero = 1e-4 }", step)
    assert found[step] == pytest.approx(value) and not found.flags


LOADS, READINGS = [0, 1, 2, 3, 2, 1, 0], [100, 905, 1702, 2490, 1718, 917, 104]
CALIBRATION = f"loads = {[f'{each} kN' for each in LOADS]}\n"
TABULATED = CALIBRATION + f'readings = {[f"{each} µm/m" for each in READINGS]}\nreading = "1500 µm/m"\n'


def test_a_calibration_agrees_with_numpy(case):
    found = case("calibration", TABULATED, "u_k", "F")
    loads, readings = np.array(LOADS) * 1e3, np.array(READINGS) * 1e-6
    (slope, intercept), covariance = np.polyfit(loads, readings, 1, cov=True)
    assert (found["slope"], found["intercept"], found["k"]) == pytest.approx((slope, intercept, 1 / slope))
    assert found["u_k"] == pytest.approx(covariance[0, 0] ** 0.5 / slope**2)
    assert found["nonlinearity"] == pytest.approx(
        max(abs(readings - intercept - slope * loads)) / (3000 * slope)
    )
    assert found["hysteresis"] == pytest.approx(16e-6 / (3000 * slope))
    assert found.marks(F=f"{1500e-6 / slope}") == ["zero-not-subtracted"]
    assert found.marks(u_k=f"{found['u_k'] * (5 / 6) ** 0.5}") == ["degrees-of-freedom"]


def test_a_line_through_the_origin(case):
    forced = np.dot(LOADS, READINGS) / np.dot(LOADS, LOADS)
    found = case("calibration", TABULATED, "slope", "k")
    assert found.marks(slope=f"{forced}", k=f"{1e9 / forced} N") == ["line-through-origin", "carried"]


def test_a_simulated_calibration(case):
    model = CALIBRATION + 'constant = "1250 kN"\ninstrument = { graduation = 0, zero = "1 ‰" }\n'
    assert case("calibration", model, "k")["k"] == pytest.approx(1.25e6)
    # A parabolic loop is 8/9 as wide at a third of the range as at its middle.
    looped = case("calibration", model + 'hysteresis = "0.9 %"', "k")
    assert looped["loop"] == pytest.approx(0.008 * 3000 / 1.25e6) and not looped.flags
    assert "far from the line" in case("calibration", model, "k", reading_3=0.009).flags


@pytest.mark.parametrize(
    ("solver", "model", "message"),
    [
        ("bridge", "gauge_factor = 2", "one, and only one, of: strain, output, resistance_change"),
        ("bridge", 'gauge_factor = 2\nstrain = 1e-3\nlead = "1 ohm"', "“lead” needs “resistance”"),
        ("bridge", 'gauge_factor = 2\nstrain = 1e-3\nbridge = "full-poisson"', "“bridge” needs “nu”"),
        (
            "bridge",
            'gauge_factor = 2\nstrain = 1e-3\nbridge = "half-bending"\ndummy = true',
            "for a quarter bridge",
        ),
        ("dynamometer", STRIP + 'force = "1 N"\nreading = 1e-3', "not both"),
        ("dynamometer", STRIP + "instrument = {}", "“instrument” needs “force”"),
        ("calibration", CALIBRATION, "give readings, or else a constant"),
        ("calibration", CALIBRATION + "readings = [0, 1e-3]", "one reading for each of the 7 loads"),
        (
            "calibration",
            'loads = ["1 N", "1 N", "1 N"]\nreadings = [0, 1e-3, 2e-3]',
            "must not all be the same",
        ),
    ],
)
def test_refusals(case, solver, model, message):
    with pytest.raises(GraderError, match=message):
        case(solver, model, "k" if solver != "bridge" else "output")
