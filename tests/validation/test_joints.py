"""Joints against the exam's cotter and the parts of the bench thesis (ENP Algiers, 1984)."""

from pathlib import Path

import pytest

from grader.api import draw_variant, exercise_from_text, load_exercise
from grader.marking import mark_variant
from grader.quantities import parse_quantity


def in_bank(name, **data):
    held = {key: parse_quantity(text).value for key, text in data.items()}
    return draw_variant(load_exercise(f"joints/{name}"), 0, held)


def solved(solver, ask, **model):
    keys = "\n".join(
        f"{key} = {value if str(value)[0] == '{' else repr(value)}" for key, value in model.items()
    )
    source = f'format = 1\ntitle = "t"\nstatement = "s"\nquestions = [{{ ask = "{ask}" }}]\n'
    source += f'[model]\nsolver = "joints.{solver}"\n{keys}'
    return draw_variant(exercise_from_text(source, Path("x.toml")), 0)


def assert_values(variant, rel=1e-5, **expected):
    wanted = {name: parse_quantity(text).value for name, text in expected.items()}
    assert {name: variant.values[name] for name in wanted} == pytest.approx(wanted, rel=rel)


def verdicts(variant, **answers):
    marks = mark_variant(variant, answers).questions
    return [marks[key].slip or marks[key].verdict for key in answers]


def test_the_exams_cotter():
    variant = in_bank("cotter", F="35 kN", e="5 mm", tau_adm="150 MPa", tau_0="16 daN/mm^2", gamma="2e-3 rad")
    assert_values(variant, a_min="23.3333 mm", G="80000 MPa")
    assert variant.exercise.points == 4.5
    assert verdicts(variant, a_min="23.33", G="8e4") == ["correct", "correct"]


def test_the_girders_welds():
    sizes = {"h": "120 mm", "b": "60 mm", "ef": "4 mm", "k": "2 mm", "T": "4000 N", "M": "4635600 N.mm"}
    variant = in_bank("girder-welds", **sizes, Mt="1920 N.m")
    assert_values(variant, I="2317824 mm^4", Q="13920 mm^3", tau_shear="6.00563 MPa", sigma="111.999 MPa")
    assert_values(variant, mises="192.585 MPa", Am="5684 mm^2", end_Am="6032 mm^2")
    # The thesis leaves the torque out of this weld.
    assert verdicts(variant, mises="112.481") == ["load-effect-omitted"]
    twisted = in_bank("girder-welds", **sizes, Mt="4000 N.m")
    assert_values(twisted, tau_web="117.288 MPa", tau_torsion="175.932 MPa", end_tau="110.522 MPa")


def test_the_girders_welds_under_one_load_at_a_time():
    box = '{ shape = "box", b = "60 mm", h = "120 mm", flange = "4 mm", web = "3 mm", web_spacing = "49 mm" }'
    bent = solved("girder_welds", "mises", section=box, throat="2 mm", shear="4000 N", moment="4635600 N.mm")
    assert_values(bent, mises="112.481 MPa")
    twisted = solved(
        "girder_welds", "holds", section=box, throat="2 mm", torque="4000 N.m", tau_allow="125 MPa"
    )
    assert_values(twisted, Mt_max="2842 N.m")
    assert twisted.values["holds"] == "no"


def test_the_hangers_screw_and_nut():
    data = {"F": "6000 N", "f": "0.1", "sigma_adm": "100 MPa", "p_adm": "27 MPa", "r": "8 mm", "L": "160 mm"}
    variant = in_bank("hanger-screw", **data)
    assert_values(
        variant, S_min="60 mm^2", d="12 mm", d2="10.863 mm", D1="10.106 mm", helix_angle="2.93549 deg"
    )
    assert_values(variant, friction_angle="5.71059 deg", thread_torque="4955.44 N.mm", efficiency="0.337231")
    assert_values(variant, thread_area="32.8837 mm^2", contact_area="222.222 mm^2", threads_min="6.75783")
    assert_values(
        variant, threads="7", nut_height="12.25 mm", washer_torque="4800 N.mm", torque="9755.44 N.mm"
    )
    assert_values(variant, spanner_force="60.9715 N", weld_sigma="53.0516 MPa")
    # The thesis starts from a core area rounded to 76.2 mm².
    assert_values(
        variant, 1e-3, Wp="187.641 mm^3", tau="26.4092 MPa", sigma="78.7402 MPa", mises="91.0623 MPa"
    )
    assert variant.values["self_locking"] == "yes"
    printed = {
        "d": "M12",
        "helix_angle": "2.93",
        "thread_torque": "4946",
        "sigma": "78.7",
        "tau": "26",
        "mises": "91",
    }
    assert set(verdicts(variant, **printed, threads="7", efficiency="34 %", weld_sigma="53")) == {"correct"}


def test_the_hangers_cheek_welds():
    variant = solved("fillet_welds", "tau", force="6000 N", count=2, throat="3 mm", length="37 mm")
    assert_values(variant, tau="27.0270 MPa")


def test_the_hangers_pin_and_fork():
    variant = in_bank("hanger-pin", F="6000 N", d="12 mm", l="2 mm", l1="8 mm", e="1 mm", b="7 mm")
    assert_values(variant, W="169.646 mm^3", M="16500 N.mm", sigma="97.2614 MPa", tau="26.5258 MPa")
    assert verdicts(variant, M="15e3", sigma="88.3", holds="yes") == [
        "clearance-dropped",
        "carried",
        "correct",
    ]
    fork = solved("eye", "sigma", force="6000 N", plates=2, thickness="5 mm", ligament="7 mm")
    assert_values(fork, sigma="42.8571 MPa", end_distance="11.2 mm")


def test_the_dynamometers_strength():
    data = {"F": "6000 N", "t": "2 mm", "w": "8 mm", "b": "8 mm", "d": "12 mm", "Re": "685 MPa", "s": "1.8"}
    variant = in_bank("dynamometer-strip", **data)
    assert_values(variant, sigma_shank="375 MPa", Rpe="380.556 MPa", sigma="187.5 MPa", p="250 MPa")
    assert_values(variant, end_distance="12.8 mm")
    assert variant.values["holds"] == "yes"


def test_the_trolleys_parts():
    data = {
        "F": "2500 N",
        "k": "15 mm",
        "r": "2 mm",
        "p_adm": "8 MPa",
        "d": "20 mm",
        "e": "12.5 mm",
        "f": "0.1",
    }
    variant = in_bank("trolley-parts", **data, kw="2 mm", t="5 mm", c="6 mm", rho="7300 kg/m^3")
    assert_values(variant, m="800 kg", weight_volume="0.109589 m^3")
    assert_values(variant, axle_M="50000 N.mm", axle_W="785.398 mm^3", axle_sigma="63.6620 MPa")
    assert_values(variant, rod_helix_angle="3.16834 deg", rod_thread_torque="1403.63 N.mm")
    assert_values(variant, eye_sigma="41.6667 MPa", eye_end_distance="9.6 mm", weld_sigma="49.7359 MPa")
    assert_values(variant, roller_D_min="28.4091 mm", axle_p_eye=f"{2500 / 300} MPa")
    # The thesis starts from a core area of 32.9 mm², where the standard's diameter gives 32.84.
    assert_values(variant, 3e-3, rod_tau="26.3672 MPa", rod_sigma="75.9878 MPa", rod_mises="88.6557 MPa")
    assert mark_variant(variant, {"roller_D_min": "24"}).score == 0
    assert verdicts(variant, roller_D_min="24.04") == ["factor-two-dropped"]
