"""The bench thesis (ENP Algiers, 1984) as recomputed, published examples, and real measurements."""

import json
import math
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.api import draw_variant, exercise_from_text, mark_variant
from grader.cli.main import main
from rdm_bench.logs.reader import Reading, read_log

GIRDER = """solver = "bench.girder"
L = "2500 mm"
r = "500 mm"
section = { shape = "box", b = "60 mm", h = "120 mm", flange = "4 mm", web = "3 mm", web_spacing = "49 mm" }
E = "210 GPa"
G = "78 GPa"
P = "8000 N"
a = "200 mm"
"""
GAUGED = (
    GIRDER
    + """x = "1400 mm"
gauged = "1400 mm"
rosettes.2 = { face = "bottom" }
rosettes.4 = { face = "web-I", offset = "-42 mm" }
rosettes.5 = { face = "web-I" }
rosettes.6 = { face = "web-I", offset = "42 mm" }
"""
)
COMBINED = GAUGED + 'V = "1200 N"\n'
DYNAMOMETER = 'solver = "bench.dynamometer"\nS = "16 mm^2"\nE = "210 GPa"\nnu = 0.3\nforce = "6000 N"'


def variant(model, *asked):
    questions = "".join(f'[[questions]]\nask = "{name}"\n' for name in asked)
    source = f'format = 1\ntitle = "T"\nstatement = "S"\n[model]\n{model}\n{questions}'
    return draw_variant(exercise_from_text(source, Path("x.toml")))


def rosette(angles, strains, material):
    written = [f"{each} deg" for each in angles]
    return f'solver = "bench.rosette"\nangles = {written}\nstrains = {strains}\n{material}'


# In each step's own unit: N, mm, N·m, MPa, degrees, and ‰ on the girder.
RECOMPUTED = {
    "section and torsion": (
        GIRDER + 'V = "2000 N"',
        {
            "I": 2317824,
            "W": 38630.4,
            "Am": 5684,
            "J": 1269048,
            "Mt": 2000,
            "tau_web": 58.6441,
            "tau_flange": 43.9831,
            "sum_s_over_t": 101.833,
            "theta": 0.0202049,
            "phi": 2.89414,
            "deflection": 5.30020,
        },
    ),
    "isotropic G": (GIRDER.replace('G = "78 GPa"', 'V = "2000 N"'), {"G": 80769.2, "phi": 2.79491}),
    "trolley": (
        GIRDER + 'x = "1200 mm"\ngauged = "1200 mm"',
        {"R_A": 3840, "R_B": 4160, "M": 4608, "V_lim": 1920},
    ),
    "bending": (
        GAUGED,
        {
            "R_I": 1600,
            "R_IV": 1600,
            "R_II": 2400,
            "M": 4480,
            "r2_sigma_x": 115.971,
            "r2_eps_a": 0.552242,
            "r2_eps_y": -0.165673,
            "r2_eps_b": 0.193285,
            "r2_eps_c": 0.193285,
            "r4_sigma_x": 81.1796,
            "r4_eps_b": 0.135299,
            "r5_sigma_x": 0,
            "r5_eps_b": 0,
            "r6_eps_a": -0.386569,
            "r6_eps_c": -0.135299,
        },
    ),
    "transverse shear": (
        GAUGED + "transverse_shear = true",
        {
            "T": 3200,
            "r5_tau_T": 5.36779,
            "r5_eps_b": 0.0344089,
            "r5_eps_c": -0.0344089,
            "r4_tau_T": 4.15010,
        },
    ),
    "between the axles": (
        GAUGED.replace('gauged = "1400', 'gauged = "1500') + "transverse_shear = true",
        {"T": -800, "r5_tau_T": -1.34195},
    ),
    "combined": (
        COMBINED,
        {
            "R_I": 2800,
            "R_II": 1200,
            "R_III": 3600,
            "R_IV": 400,
            "Mt": 1200,
            "lift": 30.7183,
            "tau_flange": 26.3899,
            "tau_web": 35.1865,
            "r2_gamma_xy": 0.338332,
            "r5_gamma_xy": 0.451109,
            "r2_eps_b": 0.362451,
            "r2_eps_c": 0.0241189,
            "r4_eps_b": 0.360854,
            "r4_eps_c": -0.0902551,
            "r5_eps_a": 0,
            "r5_eps_b": 0.225554,
            "r6_eps_b": 0.0902551,
            "r6_eps_c": -0.360854,
        },
    ),
    "twist": (GIRDER + 'rises = ["10 mm", "-10 mm", "10 mm", "-10 mm"]', {"phi_meas": 2.29198}),
    "roll": (GIRDER + 'rises = ["10 mm", "10 mm", "-10 mm", "-10 mm"]', {"phi_meas": 0}),
    "one hanger": (GIRDER + 'rises = ["30 mm", 0, 0, 0]', {"phi_meas": 1.71913}),
    "dynamometer": (DYNAMOMETER, {"bridge_factor": 2.6, "k": 1.29231e6, "resolution": 12.9231, "sigma": 375}),
    "flange rosette": (
        rosette(
            (0, 45, -45), ["0.552242 ‰", "0.362451 ‰", "0.0241189 ‰"], 'E = "210 GPa"\nnu = 0.3\nG = "78 GPa"'
        ),
        {
            "eps_y": -0.165672,
            "gamma_xy": 0.338332,
            "eps_1": 0.590106,
            "angle_1": 12.6166,
            "sigma_x": 115.971,
            "tau_xy": 26.3899,
        },
    ),
    "MecMovies M13.6": (
        rosette((0, 45, 90), ["770 µm/m", "1180 µm/m", "-350 µm/m"], 'E = "70 GPa"\nnu = 0.33'),
        {"gamma_xy": 1940, "eps_1": 1330.04, "eps_2": -910.045, "tau_xy": 51.0526},
    ),
    "MecMovies M13.5": (
        rosette((0, 60, 120), ["800 µm/m", "-200 µm/m", "625 µm/m"], 'E = "70 GPa"\nnu = 0.33'),
        {"eps_y": 16.6667, "gamma_xy": -952.628, "eps_1": 1025, "eps_2": -208.333},
    ),
    "Micro-Measurements TN-507": (
        'solver = "bench.bridge"\ngauge_factor = 2\noutput = "7.5 mV/V"\nnonlinear = true',
        {"eps_indicated": 15000, "eps": 15228.4},
    ),
}


@pytest.mark.parametrize("problem", RECOMPUTED)
def test_recomputed_values(problem):
    model, expected = RECOMPUTED[problem]
    answers = variant(model, *expected).answers_json("en")
    assert {name: each["value"] for name, each in answers.items()} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("model", "step", "printed", "outcome"),
    [
        (GAUGED, "r2_eps_a", "0.55", "correct"),
        (GAUGED, "r2_eps_y", "-0.16", "correct"),
        (GAUGED, "r2_eps_b", "0.19", "correct"),
        (GAUGED, "r2_eps_b", "0.35", "poisson-sign-lost"),
        (GAUGED, "r4_eps_c", "0.26", "poisson-sign-lost"),
        (GAUGED, "r6_eps_b", "-0.26", "poisson-sign-lost"),
        (COMBINED, "r2_eps_b", "0.52", "poisson-sign-lost"),
        (COMBINED, "r4_eps_b", "0.485", "poisson-sign-lost"),
        (COMBINED, "r4_eps_c", "0.035", "poisson-sign-lost"),
        (COMBINED, "r5_eps_c", "-0.225", "correct"),
        (GAUGED + "transverse_shear = true", "r5_tau_xy", "0", "transverse-shear-ignored"),
        (GIRDER + 'V = "2000 N"', "phi", "2.795", "correct"),
        (RECOMPUTED["twist"][0], "phi_meas", "0", "rotation-senses"),
        (RECOMPUTED["roll"][0], "phi_meas", "2.292", "rotation-senses"),
        (DYNAMOMETER, "resolution", "1292", "strain-scale"),
        (
            rosette((0, 45, -45), ["0.552242 ‰", "0.193285 ‰", "0.193285 ‰"], 'E = "210 GPa"\nnu = 0.3'),
            "sigma_y",
            "-76.46",
            "hooke-sign",
        ),
    ],
)
def test_what_the_thesis_printed(model, step, printed, outcome):
    mark = mark_variant(variant(model, step), {step: printed}).questions[step]
    assert (mark.slip or mark.verdict) == outcome


def test_the_thesis_wall_length_shows_under_a_tight_tolerance():
    source = variant(GIRDER, "sum_s_over_t").exercise.source + 'tolerance = "0.1 %"'
    marks = mark_variant(draw_variant(exercise_from_text(source, Path("x.toml"))), {"sum_s_over_t": "101.33"})
    assert marks.questions["sum_s_over_t"].slip == "wall-length"


@pytest.mark.parametrize(("x", "V"), [(0.3, 250), (1.15, -900), (1.9, 600)])
def test_the_bench_agrees_with_a_pynite_grillage(x, V):
    from Pynite import FEModel3D

    ours = variant(GIRDER + f'x = "{x} m"\nV = "{V} N"', "lift").values
    frame = FEModel3D()
    frame.add_material("steel", 210e9, 78e9, 0.3, 0)
    frame.add_section("box", 1152e-6, 2317824e-12, 2317824e-12, 1269048.4e-12)
    tips = {"I": (0, -0.5), "II": (2.5, -0.5), "III": (2.5, 0.5), "IV": (0, 0.5)}
    for name, (along, across) in {"A": (0, 0), "B": (2.5, 0), **tips}.items():
        frame.add_node(name, along, 0, across)
        frame.def_support(name, True, name in tips, True)
    for start, end in (("A", "B"), ("A", "I"), ("A", "IV"), ("B", "II"), ("B", "III")):
        frame.add_member(start + end, start, end, "steel", "box")
    for at in (x, x + 0.2):
        frame.add_member_pt_load("AB", "FY", -4000, at)
    frame.def_node_disp("I", "DY", ours["lift"])
    frame.analyze_linear()
    assert [frame.nodes[name].RxnFY["Combo 1"] for name in tips] == pytest.approx(
        [ours[f"R_{name}"] for name in tips], rel=1e-5
    )
    ends = [frame.nodes[name] for name in "AB"]
    assert ends[0].RX["Combo 1"] - ends[1].RX["Combo 1"] == pytest.approx(ours["phi"], rel=1e-5)
    sag = sum(end.DY["Combo 1"] for end in ends) / 2 - frame.members["AB"].deflection("dy", 1.25)
    assert sag == pytest.approx(ours["deflection"], rel=1e-5)


def bench(shared, command, name, options):
    arguments = ["bench", command, str(shared / "bench" / name), *options.split(), "--json"]
    result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout) | {"notes": result.stderr}


def values(row, *names):
    return [row[name]["value"] for name in names]


ALUMINIUM = " --unit µε --young 69GPa --poisson 0.33"


def test_nists_certified_load_cell(shared):
    fit = bench(shared, "calibrate", "nist-loadcell-calibration.dat", "--load x --reading y --degree 2")[
        "fit"
    ]
    certified = [6.73565789e-4, 7.32059160e-7, -3.16081871e-15]
    assert values(fit, "intercept", "slope", "quadratic") == pytest.approx(certified, rel=2e-9, abs=0)
    assert (
        fit["residual_deviation"]["value"] == pytest.approx(2.05177e-4, rel=1e-5) and "hysteresis" not in fit
    )


def test_the_cantilevers_slope(shared):
    options = "--gauge Avg_eA=0 --gauge Avg_eB=45 --gauge Avg_eC=90 --load Load_g --load-unit g" + ALUMINIUM
    slope = bench(shared, "reduce", "cantilever-rosette-reduced.csv", options)["slopes"]["eps_1"]
    assert slope == {"value": pytest.approx(85.88, abs=0.005), "unit": "µm/m/N"}


def test_the_cantilevers_log(shared):
    options = "--gauge eA=0 --gauge eB=45 --gauge eC=90 --time time" + ALUMINIUM
    (row,) = bench(shared, "reduce", "cantilever-rosette-log.csv", options + " --window 2500:3000")["rows"]
    assert values(row, "eps_x", "eps_y", "gamma_xy") == pytest.approx([543.09, 41.23, 986.20], abs=0.005)
    assert values(row, "eps_1", "eps_2", "angle_1") == pytest.approx([845.4, -261.1, 31.5], abs=0.05)
    found = bench(shared, "reduce", "cantilever-rosette-log.csv", options + " --find-plateaus")["rows"]
    assert [row["eps_x"]["value"] for row in found[1::2]] == pytest.approx([325.38, 433.43, 543.09], abs=0.2)


@pytest.mark.parametrize(("ends", "principal"), [("closed", [512.5, 93.0]), ("open", [617.5, -211.0])])
def test_the_cylinder(shared, ends, principal):
    options = "--gauge 2=0 --gauge 3=90 --gauge 4=45" + ALUMINIUM
    row = bench(shared, "reduce", f"cylinder-{ends}-ends.txt", options)["rows"][-1]
    assert values(row, "eps_1", "eps_2") == pytest.approx(principal, abs=0.05)
    assert (
        4
        < bench(shared, "reduce", f"cylinder-{ends}-ends.txt", options + " --gauge 5=60")["rows"][-1][
            "misfit"
        ]["value"]
        < 9
    )


def test_the_brass_cantilever(shared):
    options = "--gauge A=0 --gauge B=45 --gauge C=90 --unit m/m --young 100GPa --poisson 0.35"
    rows = bench(shared, "reduce", "brass-cantilever-rosette.csv", options)["rows"]
    angles = [row["angle_1"]["value"] for row in rows[1:]]
    assert (min(angles), max(angles)) == pytest.approx((27.4, 30.8), abs=0.05)
    assert math.fsum(row["eps_1"]["value"] for row in rows) / 8 == pytest.approx(237.8, abs=0.05)


@pytest.mark.parametrize(("column", "slope"), [(11, 995), (12, 1004)])
def test_the_staircase_despite_its_spikes(shared, column, slope):
    options = f"--reading {column} --find-plateaus --loads 0,10,20,30,40,30,20,10,0"
    output = bench(shared, "calibrate", "loadcell-staircase.txt", options)
    assert output["fit"]["slope"]["value"] == pytest.approx(slope, abs=3) and "spike" in output["notes"]


def test_the_slit_tubes_rigidity(shared):
    fit = bench(shared, "calibrate", "mts-torsion-slit-tube.txt", "--load 3 --reading 4")["fit"]
    # The shear strain is in degrees, and GJ = T·t/γ with a wall of 1/16 in.
    assert abs(math.degrees(fit["slope"]["value"])) / 16 == pytest.approx(687.4, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "column", "count", "mean"),
    [
        ("hx711-2300g-it.xls", "Read data", 101, -54301.4),
        ("hx711-raw-counts.txt", "1", 229, 69326.6),
        ("campbell-toa5.dat", "BattV", 3, 13.3),
        ("labview-decimal-comma.lvm", "Response (Trigger)", 10, 1.2),
        ("hx711-force-ring.txt", "Tempo", 1145, 150.2),
    ],
)
def test_real_layouts(shared, name, column, count, mean):
    (readings,) = read_log(shared / "bench" / name, [column]).columns
    assert (len(readings), readings.mean()) == (count, pytest.approx(mean, abs=0.06))


def test_a_table_with_many_empty_cells(shared):
    log = read_log(
        shared / "bench/tube-bending-torsion.csv",
        ["TorsionWeight", "Torsion Reading"],
        Reading(skip_bad=True),
    )
    weights, readings = log.columns
    assert abs(readings[weights == 5].mean()) == pytest.approx(270.7, abs=0.05) and log.notes
