import pytest

from grader.api import GraderError, Variant
from grader.plugin.drawing import overlapping_labels

# Am = 95 × 56 = 5320 mm², Mt = 800 N·m, RB = 2700 N and RA = 3300 N.
BENCH = """L = "2 m"
r = "0.4 m"
section = { shape = "box", b = "60 mm", h = "100 mm", flange = "5 mm", web = "4 mm" }
E = "200 GPa"
nu = 0.25
P = "6000 N"
a = "200 mm"
x = "800 mm"
V = "1000 N"
gauged = "500 mm"
rosettes.1 = { face = "bottom", offset = "28 mm" }
rosettes.2 = { face = "bottom" }
rosettes.4 = { face = "web-I", offset = "-45 mm" }
rosettes.5 = { face = "web-I" }
rosettes.7 = { face = "web-IV" }
"""
LAB = BENCH + 'k = "1000 kN"\ntransverse_shear = true\nbending_first = true\n'
PERFECT = 'instrument = { graduation = 0, zero = "1 ‰" }\nruler = { graduation = 0, zero = "9 mm" }\n'


@pytest.mark.parametrize(
    ("step", "typed", "slip"),
    [
        ("R_B", "2400", "wheelbase-ignored"),
        ("R_B", "2100", "wrong-axle-abscissa"),
        ("R_I", "2650", "correct"),
        ("R_I", "4300", "reaction-not-shared"),
        ("R_II", "2350", "wrong-diagonal"),
        ("V_lim", "1350", "correct"),
        ("Mt", "400", "wrong-lever-arm"),
        ("Mt", "1600", "both-couples-added"),
        ("Am", "6000", "outer-area"),
        ("Am", "5376", "wall-length"),
        ("tau_web", "18.80", "correct"),
        ("tau_web", "15.04", "wrong-wall-thickness"),
        ("tau_web", "37.59", "factor-two-dropped"),
    ],
)
def test_slips(case, step, typed, slip):
    assert case("girder", BENCH, step).marks(**{step: typed}) == [slip]


def test_a_wrong_value_is_carried_sideways(case):
    found = case("girder", BENCH, "R_I", "R_IV", "tau_flange", "tau_web")
    assert found.marks(R_I="2900", R_IV="900") == ["wrong", "carried"]
    assert found.marks(tau_flange="20.4", tau_web="25.5") == ["wrong", "carried"]


def test_transverse_shear_adds_in_one_web_and_flows_round_the_corner(case):
    found = case("girder", BENCH + "transverse_shear = true", "r5_tau_xy")
    # Q = 60 × 5 × 47.5 + 4 × 45² = 22 350 mm³, and I = 1 841 000 mm⁴.
    shear = 3300 * 22350 / (1841000 * 8) * 1e6
    assert (found["r5_tau_xy"], found["r7_tau_xy"]) == pytest.approx(
        (18.797e6 + shear, 18.797e6 - shear), rel=1e-4
    )
    assert found["r2_tau_xy"] == found["tau_flange"]
    # The web also takes the flow of the 2 mm of flange beyond its mid-line.
    assert found["r1_tau_T"] * 5 == pytest.approx(found["r4_tau_T"] * 4 * 28 / 30)
    assert found.marks(r5_tau_xy="18.8") == ["transverse-shear-ignored"]


def test_noiseless_readings_return_the_loads(case):
    found = case("girder", LAB + PERFECT, "P_meas")
    expected = {
        "P_meas": 6000, "x_meas": 0.8, "V_meas": 1000, "Mt_meas": 800, "bending_P_meas": 6000,
        "bending_x_meas": 0.8, "r2_M_meas": 1650, "r4_M_meas": 1650, "bending_r2_M_meas": 1650,
        "r1_Mt_meas": 800, "r2_Mt_meas": 800, "r5_Mt_meas": 800, "r7_Mt_meas": 800,
    }  # fmt: skip
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    assert found["phi_meas"] == pytest.approx(found["phi"], rel=0.03) and not found.flags


def test_measured_steps_rest_on_no_load(case):
    working = case("girder", LAB + PERFECT, "P_meas").variant.exercise.working
    measured = [name for name in working.steps if name.endswith("_meas")]
    assert len(measured) > 100
    assert all(working.upstream(name).isdisjoint({"P", "x", "V", "M", "T", "Mt"}) for name in measured)


def test_the_loading_from_forces_given_as_data(case):
    found = case("girder", BENCH + 'forces = ["2700 N", "400 N", "2300 N", "600 N"]', "x_meas", "V_meas")
    assert found.marks(x_meas="800", V_meas="1000") == ["correct"] * 2
    assert found.marks(x_meas="900", V_meas="2000") == ["wheelbase-ignored", "difference-not-halved"]
    assert found.marks(V_meas="1050") == found.marks(V_meas="950") == ["correct"]


@pytest.mark.parametrize(
    ("changes", "flag"),
    [
        ({"reading_I": 1e-3, "reading_IV": 1e-3}, "do not add up to the load (with torsion)."),
        ({"reading_I": 0.4e-3, "reading_IV": -0.4e-3}, "the couples of the two cross beams differ"),
        ({"bending_reading_r2_b": 1e-3}, "rosette 2 are far from theory"),
        ({"reading_h_III": 0.02}, "the twist from the four heights"),
    ],
)
def test_flags(case, changes, flag):
    variant = case("girder", LAB + "instrument = {}\nruler = {}", "P_meas").variant
    assert variant.flags() == []
    readings = {name: value + changes.get(name, 0) for name, value in variant.parameters.items()}
    assert any(flag in each.en for each in Variant(variant.exercise, readings).flags())


def test_figures_keep_unknowns_unknown(case):
    head = '[parameters]\nat = { choices = ["300 mm", "1234 mm"], hidden = true }'
    model = BENCH.replace('x = "800 mm"', 'x = "at"').replace("1000 N", "100 N")
    first, second = (
        case("girder", model, "R_B", head=head, at=at).variant.figures("fr") for at in (0.3, 1.234)
    )
    assert first == second and not any(map(overlapping_labels, first))
    assert "rosette 7 sur l’âme côté IV" in first[1].alt


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('V = "1000 N"', 'V = "1400 N"', "a hanger would have to push"),
        ('x = "800 mm"', 'x = "1900 mm"', "both axles must be on the girder"),
        ('"-45 mm"', '"-48 mm"', "rosette 4 must lie on a web between the flanges"),
        ('gauged = "500 mm"', 'gauged = "3 m"', "between A and B"),
        ('gauged = "500 mm"', "", "“rosettes” needs “gauged”"),
        ("rosettes.7", 'rosettes."a b"', "name a rosette"),
        ("nu = 0.25", 'k = "1 kN"', "“k” needs “instrument”"),
    ],
)
def test_refusals(case, old, new, message):
    with pytest.raises(GraderError, match=message):
        case("girder", BENCH.replace(old, new), "R_B")
