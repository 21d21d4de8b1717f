import csv
import xml.dom.minidom

import numpy as np
import pytest

MATERIAL = ("--unit", "µm/m", "--young", "200GPa", "--poisson", "0.25")
GAUGES = ("--gauge", "a=0", "--gauge", "b=45", "--gauge", "c=90")
TABLE = "F,a,b,c\n0,0,0,0\n10,300,275,100\n20,600,550,200\n"


@pytest.fixture
def reduce(saved):
    return lambda text=TABLE: ("bench", "reduce", saved(text), *GAUGES, *MATERIAL)


def test_the_json_of_a_reduction(grader, reduce):
    output = grader.json(*reduce())
    assert list(output) == ["rows"] and len(output["rows"]) == 3
    expected = {
        "µm/m": {"eps_x": 600, "eps_y": 200, "gamma_xy": 300, "eps_1": 650, "eps_2": 150},
        "deg": {"angle_1": 18.43495},
        "MPa": {
            "sigma_x": 138.6667,
            "sigma_y": 74.6667,
            "tau_xy": 24,
            "sigma_1": 146.6667,
            "sigma_2": 66.6667,
            "tresca": 146.6667,
            "mises": 127.1919,
        },
    }
    assert output["rows"][2] == {
        name: {"value": pytest.approx(value, rel=1e-6), "unit": unit}
        for unit, values in expected.items()
        for name, value in values.items()
    }
    assert {each["value"] for each in output["rows"][0].values()} == {0}


def test_the_command_and_the_solver_agree(grader, saved, case):
    angles, strains = (5, 50, 110, 140), (-420, 180, 365, -90)
    gauges = [f"--gauge={column}={angle}deg" for column, angle in enumerate(angles, 1)]
    more = ("--kt", "2%", "--shear", "78 GPa", "--bending-modulus", "3cm^3", "--torsion-modulus", "6cm^3")
    (row,) = grader.json("bench", "reduce", saved(",".join(map(str, strains))), *gauges, *MATERIAL, *more)[
        "rows"
    ]
    model = (
        f"angles = {[f'{each} deg' for each in angles]}\nstrains = {[f'{each} µm/m' for each in strains]}\n"
    )
    model += 'E = "200 GPa"\nnu = 0.25\nG = "78 GPa"\nKt = 0.02\nW = "3 cm^3"\nWt = "6 cm^3"'
    answers = case("rosette", model, *row).variant.answers_json("en")
    assert {"misfit", "M", "Mt"} < row.keys()
    assert {name: each["value"] for name, each in row.items()} == pytest.approx(
        {name: each["value"] for name, each in answers.items()}
    )


def test_table_csv_and_plots(grader, reduce, tmp_path):
    shown = grader(*reduce(), "--load", "F", "--load-unit", "kg", "--lang", "fr").stdout
    assert "146,7" in shown and "Pente de eps_1 en fonction de la charge\u00a0: 3,3129" in shown
    rows = list(csv.DictReader(grader(*reduce(), "--csv").stdout.splitlines()))
    assert (rows[2]["row"], rows[2]["tau_xy (MPa)"]) == ("4", "24")
    files = [tmp_path / name for name in ("out.csv", "plot.svg", "mohr.svg")]
    grader(*reduce(), "--load", "F", "-o", files[0], "--plot", files[1], "--mohr", files[2], "--lang", "fr")
    assert ";138,66667;" in files[0].read_text(encoding="utf-8-sig")
    plot, mohr = (xml.dom.minidom.parse(str(each)).toxml() for each in files[1:])
    assert "Résidu" in plot and "650" in mohr


def staircase(loads, samples=200, ramp=20):
    """Time, and a reading of 500 + 100 a unit of load, with noise of 3."""
    steps = np.repeat(loads, samples).astype(float)
    smooth = np.convolve(np.pad(steps, (ramp, ramp - 1), "edge"), np.ones(ramp) / ramp, "valid")[ramp // 2 :]
    readings = 500 + 100 * smooth[: len(steps)] + np.random.default_rng(1).normal(0, 3, len(steps))
    return np.arange(len(steps)) / 10, readings


def written(*columns):
    return "".join(",".join(f"{each:.1f}" for each in row) + "\n" for row in zip(*columns, strict=True))


def test_plateaus_are_found_despite_spikes(grader, saved):
    time, readings = staircase([0, 10, 20, 30, 20, 10, 0])
    readings[[300, 700, 900]] = -8388608, 40000, 2900
    command = (
        "bench",
        "calibrate",
        saved(written(time, readings)),
        "--reading",
        "2",
        "--time",
        "1",
        "--find-plateaus",
    )
    result = grader(*command, "--loads", "0 10 20 30 20 10 0", "--json")
    assert [line.split(",")[1] for line in result.stderr.splitlines()] == [" row 301", " row 701", " row 901"]
    fit = grader.json(*command, "--loads", "0,10,20,30,20,10,0")["fit"]
    assert (fit["slope"]["value"], fit["intercept"]["value"]) == pytest.approx((100, 500), rel=1e-3)
    assert "gives 2 loads for 7 points (" in grader.refusal(*command, "--loads", "0 10")


def test_windows_and_a_zero(grader, reduce):
    time, readings = staircase([0, 6])
    command = reduce("t,a,b,c\n" + written(time, readings, readings - 300, -readings))
    (row,) = grader.json(*command, "--time", "t", "--zero", "1:15", "--window", "25:39")["rows"]
    assert (row["eps_x"]["value"], row["eps_y"]["value"]) == pytest.approx((600, -600), abs=1)
    assert grader.json(*command, "--zero", "12:152", "--window", "252:392")["rows"] == [row]
    assert (
        "“a” is not steady over the window 10:30"
        in grader(*command, "--time", "t", "--window", "10:30").stderr
    )
    assert "“t” runs from 0 to 39.9" in grader.refusal(*command, "--time", "t", "--window", "50:60")
    assert "350 rows are not shown" in grader(*command).stderr


def test_a_row_of_a_table_can_be_the_zero(grader, reduce):
    rows = grader.json(*reduce("a,b,c\n10,20,30\n610,570,230\n"), "--zero", "2")["rows"]
    assert [row["eps_1"]["value"] for row in rows] == pytest.approx([0, 650])


@pytest.mark.parametrize(
    ("cell", "more"), [("9999", ()), ("-32768", ()), ("9.9E+37", ()), ("2000", ("--saturation", "2000"))]
)
def test_a_saturated_reading(grader, reduce, cell, more):
    command = (*reduce(TABLE + f"30,900,{cell},300\n"), *more)
    assert "row 5, column “b”: the reading is saturated" in grader.refusal(*command)
    assert len(grader.json(*command, "--skip-bad")["rows"]) == 3
    assert "Left out, row 5, column “b”" in grader(*command, "--skip-bad").stderr


def test_a_unit_that_the_file_contradicts(grader, reduce):
    assert "gives “a (‰)” in ‰, but it is read in µm/m" in grader(*reduce("a (‰),b,c\n1,2,3\n")).stderr


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (("--unit", "m/m"), "which no gauge can measure: check --unit"),
        (("--unit", "mV/V"), "not a unit of strain"),
        (("--young", "200"), "not a likely modulus"),
        (("--young", "200 N"), "not an elastic modulus"),
        (("--poisson", "3"), "from 0 to 0.5"),
        (("--gauge", "F"), "COLUMN=ANGLE"),
        (("--gauge", "d=30"), "there is no column “d”"),
        (("--window", "9:2"), "START:END"),
        (("--window", "2:3", "--find-plateaus"), "not both"),
        (("--find-plateaus",), "no plateau was found"),
        (("--plot", "plot.png"), "end its name with .svg"),
        (("--bending-modulus", "4000"), "with its unit"),
    ],
)
def test_refusals(grader, reduce, more, message):
    assert message in grader.refusal(*reduce(), *more)


def test_the_readings_are_never_overwritten(grader, reduce):
    command = reduce()
    assert "this is the file of readings" in grader.refusal(*command, "-o", command[2])
    assert command[2].read_text() == TABLE


def test_a_calibration(grader, saved, tmp_path):
    loads, readings = np.array([0, 1, 2, 3, 2, 1, 0]), np.array([100, 905, 1702, 2490, 1718, 917, 104])
    command = (
        "bench",
        "calibrate",
        saved("F,m\n" + written(loads, readings)),
        "--load",
        "F",
        "--reading",
        "m",
    )
    output = grader.json(*command, "--unit", "mV/V", "--load-unit", "kN", "--plot", tmp_path / "fit.svg")
    (slope, intercept), covariance = np.polyfit(loads, readings, 1, cov=True)
    deviation = covariance[0, 0] ** 0.5
    assert output["fit"]["k"] == {
        "value": pytest.approx(1 / slope),
        "unit": "kN/(mV/V)",
        "uncertainty": pytest.approx(deviation / slope**2),
    }
    assert output["fit"]["hysteresis"]["value"] == pytest.approx(1600 / (3 * slope))
    assert [row["residual"]["value"] for row in output["rows"]] == pytest.approx(
        readings - intercept - slope * loads
    )
    assert "Residual" in (tmp_path / "fit.svg").read_text(encoding="utf-8")
    cubic = grader.json(*command, "--degree", "3")["fit"]
    found = [cubic[name]["value"] for name in ("cubic", "quadratic", "slope", "intercept")]
    assert found == pytest.approx(np.polyfit(loads, readings, 3))


@pytest.mark.parametrize(
    ("text", "message"),
    [("1,5\n1,6\n", "at least 2 different loads"), ("1,5\n2,5\n3,5\n", "do not change with the load")],
)
def test_a_calibration_that_cannot_be_made(grader, saved, text, message):
    assert message in grader.refusal("bench", "calibrate", saved(text), "--load", "1", "--reading", "2")


def test_simulated_readings_are_those_of_the_variant(grader):
    (row,) = csv.DictReader(
        grader("bench", "simulate", "bench/shaft-rosette", "--seed", "3").stdout.splitlines()
    )
    parameters = grader.json("solve", "bench/shaft-rosette", "--seed", "3")["parameters"]
    assert [title.split()[0] for title in row] == [
        "d",
        *(f"{kind}_{each}" for kind in ("zero", "reading") for each in "abc"),
    ]
    assert all(float(value) == parameters[title.split()[0]]["value"] for title, value in row.items())
    assert "has no readings" in grader.refusal("bench", "simulate", "bench/strip-dynamometer")


@pytest.mark.parametrize(
    ("text", "remark", "eps_x"),
    [
        ("1,2,3\n300,275,100\n", "Row 1 was taken for the titles", [300]),
        ("0,45,90\n300,275,100\n", "holds the gauges’ angles", [0, 300]),
        ("a,b,c\n-,-,-\n300,275,100\n", "Row 2 was taken for the units", [300]),
        ("a,b,c\n0.0003,0.000275,0.0001\n", "check --unit", [0.0003]),
    ],
)
def test_a_doubtful_first_row_or_unit_is_pointed_out(grader, saved, text, remark, eps_x):
    gauges = ("--gauge", "1=0", "--gauge", "2=45", "--gauge", "3=90")
    arguments = ("bench", "reduce", saved(text), *gauges, *MATERIAL)
    assert remark in grader(*arguments).stderr
    assert [row["eps_x"]["value"] for row in grader.json(*arguments)["rows"]] == pytest.approx(eps_x)


def test_first_row_keeps_readings_that_look_like_titles(grader, saved):
    gauges = ("--gauge", "1=0", "--gauge", "2=45", "--gauge", "3=90")
    output = grader.json("bench", "reduce", saved("1,2,3\n4,5,6\n"), *gauges, *MATERIAL, "--first-row", 1)
    assert [row["eps_x"]["value"] for row in output["rows"]] == [1, 4]
