"""The bench thesis (ENP Algiers, 1984), recomputed; and random beams against PyNiteFEA."""

from itertools import accumulate
from random import Random

import pytest

from tests.posing import Posed

BOX = """E = "210 GPa"
section = { shape = "box", b = "60 mm", h = "120 mm", flange = "4 mm", web = "3 mm" }
"""
GIRDER = (
    BOX + 'solver = "bending.trolley"\nspan = "2500 mm"\nwheelbase = "200 mm"\naxles = ["4 kN", "4 kN"]\n'
)


def test_the_benchs_trolley():
    girder = Posed(GIRDER + 'position = "1300 mm"', "M_max")
    expected = {
        "x_peak_1": 1.2,
        "x_peak_2": 1.3,
        "M_max": 4608,
        "W": 38630.4e-9,
        "sigma_max": 119.284e6,
        "reaction_A_peak_1": 3840,
        "reaction_B_peak_1": 4160,
        "reaction_A_peak_2": 4160,
        "reaction_B_peak_2": 3840,
        "reaction_A": 3520,
        "reaction_B": 4480,
        "M_1": 118.456 * 38.6304,
        "deflection": 5.3002e-3,
    }
    assert {name: girder[name] for name in expected} == pytest.approx(expected, rel=1e-5)


def test_the_thesis_wrong_abscissa_is_named_and_carried():
    girder = Posed(GIRDER, "reaction_A_peak_2", "reaction_B_peak_2")
    outcomes = girder.outcomes(reaction_A_peak_2="3520 N", reaction_B_peak_2="4480 N")
    assert outcomes == ["wrong-axle-abscissa", "carried"]


def test_both_worst_positions_are_right_and_the_thesis_one_is_not():
    girder = Posed(GIRDER, "worst_position")
    verdicts = [girder.marks(worst_position=f"{x} mm")["worst_position"].verdict for x in (1200, 1100, 1300)]
    assert verdicts == ["correct", "correct", "slip"]


def test_the_benchs_deflection_and_web_shear():
    beam = Posed(
        BOX
        + """solver = "bending.beam"
        supports = { A = "pin", D = "roller" }
        forces = { B = "-4 kN", C = "-4 kN" }
        segments = [{ length = "1150 mm" }, { length = "200 mm" }, { length = "1150 mm" }]""",
        "deflection_max",
    )
    assert beam["deflection_max"] == pytest.approx(5.3002e-3, rel=1e-5)
    # Q = 60·4·58 + 6·56²/2 = 23 328 mm³.
    assert beam["tau_max"] == pytest.approx(4000 * 23328 / (2.317824e6 * 6) * 1e6)


@pytest.mark.parametrize("seed", range(40))
def test_random_beams_agree_with_finite_elements(seed):
    from Pynite import FEModel3D

    random = Random(seed)
    count = random.randint(1, 5)
    names, lengths = "ABCDEF"[: count + 1], [random.randint(5, 30) / 10 for _ in range(count)]
    places = [0, *accumulate(lengths)]
    depths = [random.choice([0.2, 0.3]) if seed % 3 == 0 else 0.2 for _ in lengths]
    held = random.sample(names, random.randint(1, min(4, count + 1)))
    supports = {
        name: "fixed" if len(held) == 1 else random.choice(["pin", "roller", "fixed"]) for name in held
    }
    forces = {name: random.randint(-9, 9) * 1000 for name in names if random.random() < 0.5}
    couples = {name: random.randint(-9, 9) * 1000 for name in names if random.random() < 0.3}
    choices = [(-4000, -4000), (-4000, -4000), (0, -6000), (5000, 0), (-2000, -7000), (0, 0)]
    spreads = [random.choice(choices[:-1] if rank == 0 else choices) for rank in range(count)]
    cut = random.uniform(0, places[-1])

    def table(values, unit):
        return "{" + ", ".join(f'{name} = "{value}{unit}"' for name, value in values.items()) + "}"

    segments = [
        f'{{ length = "{length} m", distributed = ["{first} N/m", "{last} N/m"]'
        + (
            f', section = {{ shape = "rectangle", b = "0.1 m", h = "{depth} m" }} }}'
            if depth != 0.2
            else " }"
        )
        for length, (first, last), depth in zip(lengths, spreads, depths, strict=True)
    ]
    beam = Posed(
        f"""solver = "bending.beam"
        E = "10 GPa"
        section = {{ shape = "rectangle", b = "0.1 m", h = "0.2 m" }}
        supports = {table(supports, "")}
        forces = {table(forces, " N")}
        couples = {table(couples, " N.m")}
        cuts = {{ S = "{cut} m" }}
        segments = [{", ".join(segments)}]""",
        "M_max",
    )

    model = FEModel3D()
    model.add_material("wood", 1e10, 4e9, 0.25, 0)
    for name, x in zip(names, places, strict=True):
        model.add_node(name, x, 0, 0)
        model.def_support(name, True, name in supports, True, True, True, supports.get(name) == "fixed")
        model.add_node_load(name, "FY", forces.get(name, 0))
        model.add_node_load(name, "MZ", couples.get(name, 0))
    # The library needs one free degree of freedom at least.
    model.nodes[names[-1]].support_DX = False
    for start, end, depth, spread in zip(names, names[1:], depths, spreads, strict=False):
        model.add_section(start, 1, 1, 0.1 * depth**3 / 12, 1)
        model.add_member(start + end, start, end, "wood", start)
        model.add_member_dist_load(start + end, "FY", *spread)
    model.analyze_linear(sparse=False, check_stability=False)

    def agrees(name, value, scale, rel=1e-7):
        assert beam[name] == pytest.approx(value, rel=rel, abs=1e-8 * scale), name

    for name, node in model.nodes.items():
        agrees(f"deflection_{name}", node.DY["Combo 1"], 1e-3)
        agrees(f"slope_{name}", node.RZ["Combo 1"], 1e-3)
        if name in supports:
            agrees(f"reaction_{name}", node.RxnFY["Combo 1"], 1e4)
        if supports.get(name) == "fixed":
            agrees(f"reaction_moment_{name}", node.RxnMZ["Combo 1"], 1e4)
    moments, deflections, stresses = [], [], []
    for (name, member), start, length, depth in zip(
        model.members.items(), places, lengths, depths, strict=False
    ):
        for station, side, s in ((name[0], "right", 0), (name[1], "left", member.L())):
            agrees(f"T_{station}_{side}", member.shear("Fy", s), 1e4)
            agrees(f"M_{station}_{side}", -member.moment("Mz", s), 1e4)
        if start < cut < start + length:
            agrees("M_S", -member.moment("Mz", cut - start), 1e4)
            agrees("deflection_S", member.deflection("dy", cut - start), 1e-3)
        along = [member.L() * rank / 80 for rank in range(81)]
        own = [abs(member.moment("Mz", s)) for s in along]
        moments += own
        stresses.append(max(own) * 60 / depth**2)
        deflections += [abs(member.deflection("dy", s)) for s in along]
    agrees("M_max", max(moments), 1e4, rel=1e-3)
    agrees("sigma_max", max(stresses), 1e6, rel=1e-3)
    agrees("deflection_max", max(deflections), 1e-3, rel=2e-3)
    beam.assert_methods_agree()
    assert beam.variant.figures("fr") and beam.variant.diagrams("fr")
