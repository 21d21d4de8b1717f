"""One early mistake, carried by another method than the solution's, costs one question."""

from math import degrees, pi, radians

import pytest

from grader.api import draw_variant, load_exercise, mark_variant, read_settings
from grader.plugin.drawing import overlapping_labels
from tests.posing import Posed


def lost(name, data, **answers):
    exercise = load_exercise(name)
    variant = draw_variant(exercise, 0, read_settings(exercise, data, "en"))
    typed = {
        key: " ; ".join(f"{each:.4g}" for each in (value if isinstance(value, list) else [value]))
        for key, value in answers.items()
    }
    marks = mark_variant(variant, typed).questions
    return [key for key in answers if marks[key].verdict not in ("correct", "carried")]


def polar(D, d=0):
    return pi * (D**4 - d**4) / 32


WALLS = {"d1": "28 mm", "d2": "30 mm", "L1": "450 mm", "L2": "500 mm", "F": "55 kN"}
S_AB, S_BC = pi * 28**2 / 4, pi * 30**2 / 4


def test_a_wrong_reaction_at_the_far_wall_costs_the_compatibility_question():
    sigma = -20e3 / S_BC
    answers = {"reaction_C": -20, "reaction_A": -35, "sigma_BC": sigma, "sigma_AB": 35e3 / S_AB}
    assert lost("axial/bar-between-walls", WALLS, **answers, u_B=-sigma * 500 / 70e3) == ["reaction_A"]


def test_a_force_is_read_from_the_support_beside_it():
    answers = {"reaction_A": -40.91, "reaction_C": -24.09, "sigma_AB": 66.44, "sigma_BC": -24090 / S_BC}
    assert lost("axial/bar-between-walls", WALLS, **answers, u_B=0.1424) == ["reaction_C"]


def test_a_displacement_follows_from_a_stress():
    answers = {"reaction_A": -40.91, "sigma_AB": 80, "u_B": 80 * 450 / 210e3}
    assert lost("axial/bar-between-walls", WALLS, **answers) == ["sigma_AB"]


def test_a_reaction_is_read_from_a_diagram_drawn_from_the_free_end():
    data = {"M1": "350 N.m", "M2": "450 N.m"}
    assert lost("torsion/two-torques", data, reaction_A=-700, torque_diagram=[700, 450]) == ["reaction_A"]
    assert lost("torsion/two-torques", data, reaction_A=-700, torque_diagram=[700, 400]) != ["reaction_A"]


def test_a_bar_is_worked_from_its_wall():
    data = {"F1": "220 kN", "F2": "1050 kN", "F3": "1800 kN"}
    assert len(lost("axial/stepped-bar", data, N_CD=630, N_BC=-1170, N_AB=-120)) == 1


def test_the_end_turns_on_from_a_named_section():
    data = {"L": "1.4 m", "place": "0.25", "m": "9 daN.m/m", "M": "4 daN.m", "Rpg": "300 daN/cm^2"}
    onwards = degrees((13.45 + 4) / 2 * 1e4 * 1050 / (8e4 * polar(31)))
    assert lost("torsion/distributed-torque", data, twist_K=0.6, twist_B=0.6 + onwards) == ["twist_K"]
    assert lost("torsion/distributed-torque", data, torque_max=19, torque_K=19 - 9 * 0.35) == ["torque_max"]


def test_results_in_proportion_to_earlier_ones():
    data = {"Mt": "160 N.m", "Reg": "190 MPa", "s": "2.5"}
    assert lost("torsion/grooved-shaft", data, tau_BC=133, torque_allow_BC=160 * 76 / 133) == ["tau_BC"]
    data = {"Mt": "1125 N.m", "Rpg": "9 daN/mm^2", "k": "0.8"}
    assert lost("torsion/solid-or-hollow", data, d_min=45.1, D_min=45.1 / 0.5904 ** (1 / 3)) == ["d_min"]
    data = {"e_f": "4 mm", "e_w": "3 mm"}
    assert len(lost("torsion/box-tube", data, tau_web_AB=200, tau_flange_AB=150)) == 1


def test_a_target_rotation_with_a_wrong_twist():
    data = {"d2": "15 mm", "l": "280 mm", "M2": "35 N.m", "beta": "2.5 deg", "G": "27 GPa"}
    torque = radians(2.5 - 5) * 27 * polar(18) / 280
    answers = {"twist_BC": 5, "M1": torque - 35, "torque_AB": torque, "twist_B": -2.5}
    assert lost("torsion/target-twist", data, **answers) == ["twist_BC"]


def test_a_central_moment_by_way_of_the_origin():
    data = {"h": "130 mm", "b": "75 mm", "e": "10 mm"}
    about_base = (10 * 130**3 + 65 * 10**3) / 3
    assert lost("sections/unequal-angle", data, y_G=50, I_Gx=(about_base - 1950 * 50**2) / 1e4) == ["y_G"]


def test_one_channel_is_doubled():
    data = {"h": "160 mm", "b": "65 mm", "ef": "10 mm", "ew": "8 mm", "a": "40 mm"}
    assert lost("sections/twin-channels", data, x_1=45, I_Gy=2 * (95.24 + 24.2 * 4.5**2)) == ["x_1"]


def test_threads_counted_at_the_pitch_diameter():
    # 500 mm² are needed: 9.86 rings of an M16, or 10.002 turns of π·d2·(d − D1)/2.
    data = {"F": "12000 N", "sigma_adm": "90 MPa", "p_adm": "24 MPa"}
    assert [lost("joints/hanger-screw", data, threads=n) for n in (10, 11, 12)] == [[], [], ["threads"]]


def test_a_shear_stress_may_keep_its_torques_sign():
    data = {"d3": "24 mm", "k1": "2.5", "M1": "175 N.m", "M2": "500 N.m", "M3": "200 N.m"}
    assert lost("torsion/three-diameters", data, tau_AB=-475e3 * 30 / polar(60)) == []


def test_the_peak_of_rotation_within_a_segment_is_missed():
    segment = 'G = "80 GPa", section = { shape = "circle", d = "40 mm" }, length = "1 m"'
    model = f'segments = [{{ {segment}, distributed = "400 N.m/m" }}, {{ {segment} }}]'
    posed = Posed(f'solver = "torsion.shaft"\nfixed = ["A", "C"]\n{model}', "twist_max")
    posed.assert_methods_agree()
    # C takes a quarter of the 400 N·m.
    assert posed.outcomes(twist_max=f"{1e8 / 8e4 / polar(40):.4g} rad") == ["peak-inside-span-missed"]


@pytest.mark.parametrize("count", [1, 2, 3, 6, 20])
def test_each_thin_walled_section_is_drawn_with_its_sizes(count):
    walls = ", ".join(f'{{ length = "{100 + n} mm", thickness = "{2 + n % 3} mm" }}' for n in range(count))
    cell = f'{{ shape = "thin-walled", enclosed = "700 mm^2", walls = [{walls}] }}'
    box = '{ shape = "box", b = "60 mm", h = "90 mm", flange = "5 mm", web = "3 mm" }'
    segments = ", ".join(
        f'{{ length = "1 m", G = "80 GPa", section = {each} }}' for each in (cell, box, cell)
    )
    model = f'solver = "torsion.shaft"\nfixed = ["A"]\ntorques = {{ D = "90 N.m" }}\nsegments = [{segments}]'
    figures = Posed(model, "tau_max").variant.figures("en")
    _, drawn_cell, drawn_box = (each.alt.replace("\xa0", " ") for each in figures)
    assert all(each in drawn_cell for each in ("AB, CD", "700 mm²", f"s{count} = {99 + count} mm"))
    assert "BC" in drawn_box and "5 mm" in drawn_box
    assert not any(map(overlapping_labels, figures))
