"""The torsion tutorial, the exam and the section course, marked as their authors printed them.

Each problem is its counterpart in the bank, held at the source's data. A row is: the source's name for a
value, our step, the unit, the recomputed value, what the author printed, and the verdict that this deserves.
"""

import json
import tomllib
from typing import NamedTuple

import pytest
import tomli_w
from click.testing import CliRunner

from grader.api import bank, draw_variant, load_exercise, mark_variant
from grader.cli.main import main


class Row(NamedTuple):
    name: str
    step: str
    unit: str
    value: float
    printed: str = ""
    verdict: str = "correct"
    """For a slip, its id."""


def counterpart(id, parameters, steps=None, **model):
    data = tomllib.loads(bank()[id].read_text(encoding="utf-8"))
    return {
        "parameters": parameters,
        "model": data["model"] | model,
        "steps": data.get("steps", {}) | {name: {"formula": each} for name, each in (steps or {}).items()},
        "checkers": {each["ask"]: each["checker"] for each in data["questions"] if "checker" in each},
    }


def composite(*parts, steps=None):
    rectangles = [{"shape": "rectangle", "b": b, "h": h, "at": [x, y]} for b, h, x, y in parts]
    steps = {name: {"formula": each} for name, each in (steps or {}).items()}
    return {"model": {"solver": "sections.composite", "parts": rectangles}, "steps": steps}


STEEL = {"G": "80000 MPa"}
# fmt: off
PROBLEMS = {
    "tutorial-1": (
        counterpart("torsion/power-tube", STEEL | {
            "P": "314 kW", "N": "1500 rpm", "L": "1200 mm", "alpha": "20 deg", "Rpg": "400 MPa"}),
        Row("Mt", "torque_AB", "N.m", 1998.99, "2000"),
        Row("theta", "theta", "rad/mm", 0.000290888, "0.29e-3"),
        Row("D_max", "D_max", "mm", 34.3775, "34.48"),
        Row("d_max_for_D34", "bore_max", "mm", 26.0622, "26"),
        Row("I0", "I0_AB", "mm^4", 86331.0),
        Row("tau_max", "tau_max", "MPa", 393.634, "393.84"),
        Row("alpha", "twist_B", "deg", 19.9002, "19.91"),
    ),
    "tutorial-2a": (
        counterpart(
            "torsion/two-torques",
            STEEL | {"M": "1 N.m", "M1": "1 N.m", "M2": "2 N.m", "L": "1 m", "D": "10 mm"},
            {"unit": "M*L/(G*pi*D^4/32)", "at_B": "twist_B/unit", "at_C": "twist_C/unit",
             "stress": "tau_max*D^3/M"}),
        Row("reaction", "reaction_A", "N.m", -3, "-3"),
        Row("Mt_1", "torque_AB", "N.m", 3, "3"),
        Row("Mt_2", "torque_BC", "N.m", 2, "2"),
        Row("alpha_at_L", "at_B", "", 3, "3"),
        Row("alpha_tip", "at_C", "", 5, "5"),
        Row("tau_max", "stress", "", 15.2789, "15.279"),
    ),
    "tutorial-2b": (
        counterpart(
            "torsion/three-diameters",
            STEEL | {"M1": "1 N.m", "M2": "3 N.m", "M3": "1 N.m", "L": "1.5 m", "l": "1 m",
                     "d1": "30 mm", "d2": "20 mm", "d3": "10 mm"},
            {"unit": "M1*l/(G*pi*d3^4/32)", "at_B": "twist_B/unit", "at_C": "twist_C/unit",
             "at_D": "twist_D/unit"}),
        Row("reaction", "reaction_A", "N.m", 3, "3"),
        Row("Mt_1", "torque_AB", "N.m", -3, "-3"),
        Row("Mt_2", "torque_BC", "N.m", -2, "-2"),
        Row("Mt_3", "torque_CD", "N.m", 1, "1"),
        Row("alpha_end_1", "at_B", "", -0.0555556, "-0.055"),
        Row("alpha_end_2", "at_C", "", -0.243056, "-0.242"),
        Row("alpha_tip", "at_D", "", 0.756944, "0.758"),
        # With these data, M/d³ is 1 MPa.
        Row("tau_1", "tau_AB", "MPa", 0.565884),
        Row("tau_2", "tau_BC", "MPa", 1.27324),
        Row("tau_3", "tau_CD", "MPa", 5.09296),
        Row("tau_max", "tau_max", "MPa", 5.09296, "0.56588", "stress-at-largest-torque"),
    ),
    "tutorial-3a": (
        counterpart("torsion/segment-sizing", STEEL | {
            "M1": "200 N.m", "M2": "600 N.m", "M3": "200 N.m", "L": "0.4 m", "Rpg": "40 MPa"}),
        Row("reaction", "reaction_A", "N.m", 200, "200"),
        Row("Mt_1", "torque_AB", "N.m", -200, "-200"),
        Row("Mt_2", "torque_BC", "N.m", -400, "-400"),
        Row("Mt_3", "torque_CD", "N.m", 200, "200"),
        Row("d1_min", "d_min_AB", "mm", 29.4203, "29.4"),
        Row("d2_min", "d_min_BC", "mm", 37.0672, "37.06"),
        Row("d3_min", "d_min_CD", "mm", 29.4203, "29.4"),
        Row("twist_segment_1", "twist_AB", "rad", -0.0125752),
        Row("twist_segment_2", "twist_BC", "rad", -0.00977003),
        Row("twist_segment_3", "twist_CD", "rad", 0.0125752),
        Row("alpha_tip", "twist_D", "rad", -0.00977003),
    ),
    "tutorial-3b": (
        counterpart(
            "torsion/distributed-torque",
            {"m": "4 daN.m/m", "M": "5 daN.m", "Rpg": "250 daN/cm^2", "G": "8e5 daN/cm^2", "L": "1 m",
             "xK": "0.5 m"},
            {"at_d_min": "twist_B*(d_chosen/d_min)^4"}),
        Row("Mt_max", "torque_max", "N.m", 90),
        Row("d_min", "d_min", "mm", 26.3688),
        Row("alpha_tip_at_d_min", "at_d_min", "rad", 0.0184351),
    ),
    "tutorial-4": (
        counterpart("torsion/target-twist", {
            "M2": "50 N.m", "d1": "14.4 mm", "d2": "12 mm", "l": "200 mm", "G": "30 GPa", "beta": "2 deg"}),
        Row("M1", "M1", "N.m", -131.577),
        Row("Mt_AB", "torque_AB", "N.m", -81.5771),
        Row("Mt_BC", "torque_BC", "N.m", 50),
        Row("alpha_B", "twist_B", "deg", -7.38159),
        Row("alpha_C", "twist_C", "deg", 2),
    ),
    "tutorial-5": (
        counterpart(
            "torsion/fixed-fixed-shaft",
            {"l": "0.8 m", "M1": "20 daN.m", "M2": "40 daN.m", "M3": "100 daN.m", "Rpg": "500 daN/cm^2",
             "G": "8e5 daN/cm^2"},
            {f"at_{each}": f"G*I0_AB*twist_{each}" for each in "BCDK"}),
        Row("reaction_left", "reaction_A", "daN.m", 20, "-20"),
        Row("reaction_right", "reaction_E", "daN.m", 60, "-60"),
        Row("Mt_1", "torque_AB", "daN.m", -20, "-20"),
        Row("Mt_2", "torque_BC", "daN.m", 0, "0"),
        Row("Mt_3", "torque_CD", "daN.m", -40, "-40"),
        Row("Mt_4", "torque_DE", "daN.m", 60, "60"),
        Row("GI0_alpha_at_1l", "at_B", "daN.m^2", -16, "-16"),
        Row("GI0_alpha_at_2l", "at_C", "daN.m^2", -16, "-16"),
        Row("GI0_alpha_at_3l", "at_D", "daN.m^2", -48, "-48"),
        Row("GI0_alpha_A", "at_K", "daN.m^2", -24, "-24"),
        Row("d_min", "d_min", "mm", 39.3898),
        Row("alpha_A_d40", "twist_K", "rad", -0.0119366),
    ),
    "exam-1": (
        counterpart(
            "torsion/imposed-twist",
            STEEL | {"L": "1 m", "d1": "100 mm", "d2": "50 mm", "Mt": "500 N.m", "beta": "0.3 deg"},
            {"first_in_degrees": "twist_C", "second_in_degrees": "twist_C_2"}),
        Row("q1_alpha_AB", "twist_AB", "rad", 0.000636620),
        Row("q1_alpha_BC", "twist_BC", "rad", 0.0101859),
        Row("q1_alpha_C_rad", "twist_C", "rad", 0.0108225, "0.101085", "wrong"),
        Row("q1_alpha_C_deg", "first_in_degrees", "deg", 0.620086, "0.58", "segment-left-out"),
        Row("q2_Mt", "Mt_2", "N.m", 4112.34, "411.23e4", "power-of-ten"),
        Row("q2_alpha_C_rad", "twist_C_2", "rad", 0.0890118, "0.0889"),
        Row("q2_alpha_C_deg", "second_in_degrees", "deg", 5.1, "5.09"),
    ),
    "exam-2": (
        counterpart("torsion/torsion-test", {
            "d": "10 mm", "L": "200 mm", "Mt": "37 N.m", "alpha": "5 deg", "Me": "39.5 N.m"}),
        Row("G", "G", "MPa", 86374.3, "8.64e4"),
        Row("Rg", "Reg", "MPa", 201.172, "201.17"),
        Row("theta_yield", "theta_yield", "rad/mm", 0.000465814, "0.44e-3", "wrong-load-case"),
    ),
    "exam-3": (
        counterpart("joints/cotter", {
            "F": "35 kN", "e": "5 mm", "d": "200 mm", "D": "300 mm", "tau_adm": "150 MPa",
            "tau_0": "16 daN/mm^2", "gamma": "2e-3 rad"}),
        Row("a_min", "a_min", "mm", 23.3333, "23.33"),
        Row("G", "G", "MPa", 80000, "8e4"),
    ),
    "exam-4": (
        counterpart("axial/stepped-bar", {
            "F1": "3e5 N", "F2": "11e5 N", "F3": "16e5 N", "L": "1 m", "Rpe": "100 MPa", "E": "1e5 MPa",
            "d": "25 mm"}),
        Row("N_AB", "N_AB", "N", -3e5, "3e5 (compression)"),
        Row("N_BC", "N_BC", "N", -1.4e6, "-1400000"),
        Row("N_CD", "N_CD", "N", 2e5, "200000"),
        Row("d_min_AB", "d_min_AB", "mm", 15.9577, "15.96"),
        Row("d_min_BC", "d_min_BC", "mm", 16.6890, "16.69"),
        Row("d_min_CD", "d_min_CD", "mm", 6.30783, "6.31"),
        Row("d_chosen", "d_chosen", "mm", 17, "17"),
        Row("dL_AB", "dL_AB", "mm", -0.407437, "-0.0407", "power-of-ten"),
        Row("dL_BC", "dL_BC", "mm", -0.445634, "-0.0445", "power-of-ten"),
        Row("dL_CD", "dL_CD", "mm", 0.0636620, "6.36e-3", "power-of-ten"),
        Row("dL_total", "dL_total", "mm", -0.789409, "-0.788"),
    ),
    "course-rectangle": (
        composite(("1 m", "1 m", "0.5 m", "0.5 m")),
        Row("I_Ox", "I_Ox", "m^4", 0.333333, "0.33333"),
        Row("I_Oy", "I_Oy", "m^4", 0.333333, "0.33333"),
        Row("I_Gx", "I_Gx", "m^4", 0.0833333, "0.083333"),
        Row("I_Gy", "I_Gy", "m^4", 0.0833333, "0.083333"),
    ),
    "course-l-section": (
        composite(("20 mm", "80 mm", "10 mm", "40 mm"), ("40 mm", "20 mm", "40 mm", "10 mm")),
        Row("I_Ox_upright", "I_Ox_1", "mm^4", 3.41333e6, "341.33e4"),
        Row("I_Ox_foot", "I_Ox_2", "mm^4", 106667, "10.66e4"),
        Row("I_Ox", "I_Ox", "mm^4", 3.52e6, "351.99e4"),
        Row("I_Oy_upright", "I_Oy_1", "mm^4", 213333, "21.33e4"),
        Row("I_Oy", "I_Oy", "mm^4", 1.6e6, "159.99e4"),
    ),
    "course-disc": (
        counterpart("torsion/polar-moment", {"D": "30 mm", "d": "20 mm", "Mt": "200 N.m"}),
        Row("I0", "I0_AB", "mm^4", 79521.6, "79521.56"),
        Row("Ix", "I_diameter", "mm^4", 39760.8),
    ),
    "course-solid-vs-hollow": (
        counterpart("torsion/solid-or-hollow", {"Mt": "200 N.m", "Rpg": "10 daN/mm^2", "k": 0.8}),
        Row("d_solid", "d_min", "mm", 21.6770, "21.67"),
        Row("S_solid", "S_solid", "mm^2", 369.054, "369.05"),
        Row("D_hollow", "D_min", "mm", 25.8395, "25.83"),
        Row("d_hollow", "bore", "mm", 20.6716, "20.67"),
        Row("S_hollow", "S_hollow", "mm^2", 188.782, "188.78"),
        # "Half the weight" is 2.3 % off: a true rounding, to one figure.
        Row("weight_ratio", "mass_ratio", "", 0.511531, "0.5", "imprecise"),
    ),
    "course-screwdriver": (
        counterpart("torsion/screwdriver", STEEL | {
            "L": "200 mm", "d": "7 mm", "Mt": "24 N.m", "alpha": "14.6 deg", "Rpg": "200 MPa"}),
        Row("q1_theta", "theta", "rad/m", 1.27409, "1.274"),
        Row("q2_tau_max", "tau", "MPa", 356.745, "356.74"),
        Row("q3_theta", "theta_AB", "rad/mm", 0.00127271, "0.001274"),
        Row("tau_max_from_torque", "tau_AB", "MPa", 356.359),
        Row("q4_d_min", "d_min", "mm", 8.48628, "8.5"),
    ),
}
# fmt: on


def write_problem(folder, id):
    problem, *rows = PROBLEMS[id]
    checkers = problem.get("checkers", {})
    questions = [
        {"ask": row.step}
        | ({"unit": row.unit} if row.unit else {})
        | ({"checker": checkers[row.step]} if row.step in checkers else {})
        for row in rows
    ]
    tables = {key: table for key, table in problem.items() if key != "checkers"}
    path = folder / f"{id}.toml"
    text = tomli_w.dumps({"format": 1, "title": id, "statement": id, "questions": questions} | tables)
    path.write_text(text, encoding="utf-8")
    return path


def printed(id):
    return [row for row in PROBLEMS[id][1:] if row.printed]


@pytest.mark.parametrize("id", PROBLEMS)
def test_the_keys_are_the_recomputed_values(id, tmp_path):
    answers = draw_variant(load_exercise(write_problem(tmp_path, id)), 0).answers_json("en")
    expected = {row.step: row.value for row in PROBLEMS[id][1:]}
    assert {step: each["value"] for step, each in answers.items()} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("id", [id for id in PROBLEMS if printed(id)])
def test_each_printed_value_gets_its_verdict(id, language, tmp_path):
    variant = draw_variant(load_exercise(write_problem(tmp_path, id)), 0)
    point = "," if language == "fr" else "."
    typed = {row.step: row.printed.replace(".", point) for row in printed(id)}
    marks = mark_variant(variant, typed, language).questions
    assert {step: marks[step].slip or marks[step].verdict for step in typed} == {
        row.step: row.verdict for row in printed(id)
    }


def test_the_whole_column_is_graded_as_one_students_copy(tmp_path):
    ids = [id for id in PROBLEMS if printed(id)]
    settings = {"format": 1, "title": "Printed", "language": "en", "roster": "roster.csv", "out_of": 20}
    settings["exercises"] = [write_problem(tmp_path, id).name for id in ids]
    (tmp_path / "assignment.toml").write_text(tomli_w.dumps(settings), encoding="utf-8")
    (tmp_path / "roster.csv").write_text("id,name\n0042,The authors\n", encoding="utf-8")
    assert CliRunner().invoke(main, ["assign", str(tmp_path)]).exit_code == 0
    lines = ["student = 0042"]
    for id in ids:
        lines += [f"[{id}]", *(f"{row.step} = {row.printed}" for row in printed(id))]
    copy = tmp_path / "copy.txt"
    copy.write_text("\n".join(lines), encoding="utf-8")

    result = json.loads(CliRunner().invoke(main, ["grade", str(tmp_path), str(copy), "--json"]).stdout)
    graded = result["students"]["0042"]["exercises"]
    for id in ids:
        for row in printed(id):
            mark = graded[id]["questions"][row.step]
            points = {"correct": 1, "imprecise": 0.5}.get(row.verdict, 0)
            assert (mark["slip"] or mark["verdict"], mark["points"]) == (row.verdict, points), (id, row.name)
    assert result["problems"] == []


def test_no_printed_value_of_the_three_texts_is_missing_here(shared):
    reference = tomllib.loads((shared / "reference/worked-examples.toml").read_text(encoding="utf-8"))
    for problem in reference["problem"]:
        if problem["id"].startswith(("tutorial", "exam", "course")):
            rows = {row.name: row for row in PROBLEMS.get(problem["id"], [None])[1:]}
            for value in problem.get("value", []):
                if "printed" in value:
                    row = rows[value["name"]]
                    assert row.value == pytest.approx(value["value"], rel=1e-5)
                    assert float(row.printed.replace("3e5 (compression)", "-3e5")) == value["printed"]
