"""The three-bar frame of the combined-loading notes, recomputed; and comparisons with other programs."""

import math
from itertools import pairwise
from random import Random

import numpy as np
import pytest

from grader.api import draw_variant, load_exercise, mark_variant
from tests.posing import Posed

FRAME = """solver = "combined.frame"
fixed = ["D"]
nodes.A = [0, 0, 0]
nodes.B = ["0.84 m", 0, 0]
nodes.C = ["0.84 m", 0, "0.98 m"]
nodes.D = ["0.84 m", "-1.8 m", "0.98 m"]
forces = { A = [0, "-3600 daN", 0] }
couples = { %(node)s = [0, 0, "-3024 daN.m"] }
allowable = "140 MPa"
allowable_shear = "84 MPa"
tolerated = "5 %%"
bars = [
  { name = "AB", distributed = [0, 0, "-1960 daN/m"] },
  { name = "BC", sizing = { shape = "rectangle", ratio = 1.25 }, section = %(rectangle)s },
  { name = "CD", sizing = { shape = "circle" }%(round)s },
]
"""


def frame(*asked, node="B", d=None):
    rectangle = '{ shape = "rectangle", b = "10.64 cm", h = "13.3 cm" }'
    section = f', section = {{ shape = "circle", d = "{d}" }}' if d else ""
    return Posed(FRAME % {"node": node, "rectangle": rectangle, "round": section}, *asked)


def assert_values(posed, unit, **expected):
    assert {name: posed[name] / unit for name in expected} == pytest.approx(expected, rel=1e-5, abs=1e-9)


def test_the_frames_internal_forces():
    posed = frame("Mf_CD")
    assert_values(posed, 10, Ty_AB=3600, Tz_AB=1646.4, Mz_AB=-3024, My_AB=691.488)
    assert_values(posed, 10, N_BC=1646.4, Ty_BC=3600, Mx_BC=3528, My_BC=691.488, Mt_BC=0)
    assert_values(posed, 10, N_CD=-3600, Tz_CD=1646.4, Mt_CD=691.488, Mz_CD=0, Mx_CD=6491.52)


def test_the_frames_rolled_section(tmp_path):
    """GOST 8239 no. 36 as the notes print it, between a lighter and a heavier profile."""
    (tmp_path / "gost.csv").write_text(
        "name,h (mm),b (mm),web (mm),flange (mm),Ix (cm4),Iy (cm4),Wx (cm3),Wy (cm3),Sx (cm3)\n"
        "I 33,330,140,7,11.2,9840,419,597,59.9,339\n"
        "I 36,360,145,7.5,12.3,13380,516,743,71.1,423\n"
        "I 40,400,155,8.3,13,19062,667,953,86.1,545\n",
        encoding="utf-8",
    )
    posed = Posed(
        """solver = "combined.section"
        section = { shape = "profile", table = "gost.csv" }
        Mz = "3024 daN.m"
        My = "691.488 daN.m"
        Ty = "3600 daN"
        allowable = "140 MPa"
        """,
        "sigma",
        folder=tmp_path,
    )
    assert posed["profile"] == "I 36"
    assert_values(posed, 1e-6, W_min=611.136)
    assert_values(posed, 1e6, tau_shear=15.1749)
    # The notes work from I and the half-sizes, and the solver from the table's rounded moduli.
    assert posed["sigma"] == pytest.approx(137.838e6, rel=1e-3)
    assert posed.marks(sigma="13.77 MPa")["sigma"].points == 0


def test_decanewtons_taken_as_newtons_are_named():
    variant = draw_variant(load_exercise("combined/frame-round-bar"), 0)
    typed = f"{variant.values['tresca_CD'] / 1e7:.4g} MPa"
    assert mark_variant(variant, {"tresca_CD": typed}).questions["tresca_CD"].slip == "dan-as-newton"


def test_the_frames_rectangle():
    posed = frame("sigma_BC", "overstress_BC", "resists_BC")
    assert_values(posed, 0.01, h_min_BC=13.3008, b_min_BC=10.6406, overstress_BC=0.84858)
    assert_values(posed, 1e-6, S_BC=14151.2, W1_BC=313.685, W2_BC=250.948)
    assert_values(posed, 1e6, sigma_BC=141.188, tau_shear_BC=3.81593)
    printed = posed.outcomes(sigma_BC="141.18 MPa", overstress_BC="0.57 %", resists_BC="oui")
    assert printed == ["correct", "wrong", "correct"]


def test_the_frames_rectangle_with_the_couple_at_the_third_node():
    posed = frame("tresca_long_BC", node="C")
    assert_values(posed, 1, Mz_BC=-30240, alpha_BC=0.221208, beta_BC=0.171733, eta_BC=0.916004)
    assert_values(posed, 1e6, tau_BC=90.7918, tresca_short_BC=201.441)
    # The reference's figure for the long side includes the shear force's stress.
    accepted = posed.variant.accepted(posed.variant.exercise.questions[0])
    assert pytest.approx(191.382e6, rel=1e-5) in [each.value for each in accepted]
    assert (posed["resists_BC"], posed["resists_shear_BC"]) == ("no", "no")


def test_the_frames_round_bar():
    posed = frame("d_min_CD")
    assert_values(posed, 1, Meq_CD=65282.5, d_min_CD=0.168096, tresca_CD=141.613e6)
    assert posed.outcomes(d_min_CD="16.71 cm") == ["correct"]
    assert_values(frame("tresca_CD", d="15.47 cm"), 1, tresca_CD=181.513e6, overstress_CD=0.296519)


@pytest.mark.parametrize("moment", ["Mx_CD", "Mf_CD"])
def test_the_printed_wrong_moment_is_named_and_all_that_follows_is_carried(moment):
    printed = {
        moment: "5141.47 daN.m",
        "Meq_CD": "5187.46 daN.m",
        "d_min_CD": "15.47 cm",
        "sigma_CD": "143.4 MPa",
        "tau_CD": "9.3 MPa",
        "tresca_CD": "144.6 MPa",
        "tau_max_CD": "10.46 MPa",
    }
    assert frame(*printed).outcomes(**printed) == ["wrong-lever-arm", *["carried"] * 6]
    alone = {moment: printed[moment], "d_min_CD": "15.47 cm"}
    assert frame(*alone).outcomes(**alone) == ["wrong-lever-arm", "carried"]


@pytest.mark.parametrize("ratio", [1, 3])
def test_saint_venants_coefficients_agree_with_sectionproperties(ratio):
    from sectionproperties.analysis import Section
    from sectionproperties.pre.library import rectangular_section

    section = Section(rectangular_section(d=ratio, b=1).create_mesh(mesh_sizes=0.01 * ratio))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    long, short = (each[1:] for each in section.get_stress_at_points([(1, ratio / 2), (0.5, ratio)], mzz=1))
    posed = Posed(
        f"""solver = "combined.section"
        Mt = "1 N.m"
        section = {{ shape = "rectangle", b = "1 m", h = "{ratio} m" }}""",
        "tau",
    )
    assert posed["beta"] * ratio == pytest.approx(section.get_j(), rel=1e-3)
    assert (posed["tau"], posed["tau_short"]) == pytest.approx(
        (math.hypot(*long), math.hypot(*short)), rel=0.02
    )


def written(vector, unit):
    return "[" + ", ".join(f'"{each:.12g} {unit}"' for each in vector) + "]"


def finite_elements(nodes):
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", 2e11, 8e10, 0.25, 0)
    model.add_section("bar", 1e-2, 1e-5, 1e-5, 2e-5)
    for name, place in nodes.items():
        model.add_node(name, *map(float, place))
    return model


@pytest.mark.parametrize("seed", range(25))
def test_random_frames_agree_with_finite_elements(seed):
    random = Random(seed)

    def sparse():
        return np.array([random.choice([0, random.randint(-9, 9) * 500]) for _ in range(3)])

    nodes, bars = {"A": np.zeros(3)}, {}
    while len(nodes) < 2 + seed % 4:
        parent, name = random.choice(list(nodes)), "ABCDE"[len(nodes)]
        run = np.zeros(3)
        for axis in random.sample(range(3), random.choice([1, 1, 1, 2, 3])):
            run[axis] = random.choice([-1, 1]) * (0.5 + 0.25 * len(nodes) + 0.0625 * random.randint(0, 3))
        # The library would join a bar to any node that lies on it.
        if all(
            np.linalg.norm(np.cross(run, place - nodes[parent])) > 1e-6
            for key, place in nodes.items()
            if key != parent
        ):
            nodes[name] = nodes[parent] + run
            bars[random.choice([parent + name, name + parent])] = sparse()
    forces, couples = ({name: sparse() for name in nodes} for _ in range(2))
    rectangle, circle = (
        '{ shape = "rectangle", b = "60 mm", h = "100 mm" }',
        '{ shape = "circle", d = "90 mm" }',
    )
    section = circle if seed % 2 else rectangle
    posed = Posed(
        'solver = "combined.frame"\nfixed = ["A"]\nbars = ['
        + ", ".join(
            f'{{ name = "{name}", distributed = {written(load, "N/m")}, section = {section} }}'
            for name, load in bars.items()
        )
        + "]\n"
        + "".join(
            f"{key}.{name} = {written(vector, unit)}\n"
            for key, table, unit in (
                ("nodes", nodes, "m"),
                ("forces", forces, "N"),
                ("couples", couples, "N.m"),
            )
            for name, vector in table.items()
        ),
        "tresca_max",
    )

    model = finite_elements(nodes)
    model.def_support("A", *[True] * 6)
    for rank, axis in enumerate("XYZ"):
        for name in nodes:
            model.add_node_load(name, f"F{axis}", float(forces[name][rank]))
            model.add_node_load(name, f"M{axis}", float(couples[name][rank]))
    for name, load in bars.items():
        model.add_member(name, *name, "steel", "bar")
        for axis, value in zip("XYZ", map(float, load), strict=True):
            model.add_member_dist_load(name, f"F{axis}", value, value)
    model.analyze_linear(sparse=False, check_stability=False)

    for name, member in model.members.items():
        along = [member.L() * rank / 60 for rank in range(61)]
        # The library counts compression as positive; its local y is the section's depth.
        N = np.array([-member.axial(s) for s in along])
        My, Mz = (np.abs([member.moment(axis, s) for s in along]) for axis in ("My", "Mz"))
        shear = max(math.hypot(member.shear("Fy", s), member.shear("Fz", s)) for s in (0, member.L()))
        expected = {"T": shear, "Mt": abs(member.torque(0)), "Mf": np.hypot(My, Mz).max()}
        if abs(abs(N[0]) - abs(N[-1])) > 1 or N[0] * N[-1] > 0:
            expected["N"] = N[np.abs(N).argmax()]
        if seed % 2:
            W = math.pi * 0.09**3 / 32
            sigma = (np.abs(N) / (math.pi * 0.045**2) + np.hypot(My, Mz) / W).max()
            expected |= {"sigma": sigma, "mises": math.hypot(sigma, 3**0.5 * expected["Mt"] / (2 * W))}
        else:
            expected["sigma"] = (np.abs(N) / 6e-3 + Mz / 1e-4 + My / 6e-5).max()
        assert {key: posed[f"{key}_{name}"] for key in expected} == pytest.approx(expected, rel=1e-3, abs=0.1)
    posed.assert_methods_agree()
    assert posed.variant.figures("fr") and posed.variant.diagrams("fr")


@pytest.mark.parametrize("seed", range(12))
def test_random_gear_shafts_agree_with_finite_elements(seed):
    random = Random(seed)
    names, lengths = "ABCDE", [random.randint(5, 20) / 100 for _ in range(4)]
    bearings, helical, spur, coupling = random.sample(names, 2), *random.sample(names, 3)
    axes = {
        sign + axis: np.eye(3)[rank] * int(sign + "1") for rank, axis in enumerate("xyz") for sign in "+-"
    }
    meshes, thrust = random.choices(["+y", "-y", "+z", "-z"], k=2), random.choice(["+x", "-x"])
    helix = f'helix_angle = "25 deg", thrust = "{thrust}"'
    posed = Posed(
        f"""solver = "combined.shaft"
        segments = [{", ".join(f'{{ length = "{each} m" }}' for each in lengths)}]
        bearings = {bearings}
        torque = "300 N.m"
        section = {{ shape = "circle", d = "40 mm" }}
        [model.wheels]
        {helical} = {{ kind = "gear", share = 1, diameter = "0.2 m", mesh = "{meshes[0]}", {helix} }}
        {spur} = {{ kind = "gear", share = -0.6, diameter = "0.1 m", mesh = "{meshes[1]}" }}
        {coupling} = {{ kind = "coupling", share = -0.4 }}""",
        "tresca",
    )

    model = finite_elements({name: (sum(lengths[:rank]), 0, 0) for rank, name in enumerate(names)})
    for name in bearings:
        model.def_support(name, name == bearings[0], True, True, name == bearings[0])
    model.add_node_load(coupling, "MX", -120)
    for name, torque, radius, mesh, helix in (
        (helical, 300, 0.1, meshes[0], 25),
        (spur, -180, 0.05, meshes[1], 0),
    ):
        size, helix = abs(torque) / radius, math.radians(helix)
        force = np.cross(axes["+x"], axes[mesh]) * torque / radius + axes[thrust] * size * math.tan(helix)
        force -= axes[mesh] * size * math.tan(math.radians(20)) / math.cos(helix)
        for axis, part, moment in zip("XYZ", force, np.cross(radius * axes[mesh], force), strict=True):
            model.add_node_load(name, f"F{axis}", float(part))
            model.add_node_load(name, f"M{axis}", float(moment))
    for start, end in pairwise(names):
        model.add_member(start + end, start, end, "steel", "bar")
    model.analyze_linear(sparse=False, check_stability=False)

    expected, faces = {}, []
    for name in bearings:
        node = model.nodes[name]
        expected |= {f"Ry_{name}": node.RxnFY["Combo 1"], f"Rz_{name}": node.RxnFZ["Combo 1"]}
    for name, member in model.members.items():
        expected |= {f"N_{name}": -member.axial(0), f"Mt_{name}": abs(member.torque(0))}
        faces += [
            math.hypot(member.moment("My", s), member.moment("Mz", s), member.torque(0))
            for s in (0, member.L())
        ]
    expected["Meq"] = max(faces)
    assert {name: posed[name] for name in expected} == pytest.approx(expected, abs=1e-4)
    posed.assert_methods_agree()
    assert posed.variant.figures("fr") and posed.variant.diagrams("fr")
