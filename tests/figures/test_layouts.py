"""No label overlaps anything, on seeded layouts that go to extremes of proportion."""

import math
import random
from dataclasses import replace
from itertools import accumulate, pairwise

import pytest

from grader.plugin.drawing import Canvas, overlapping_labels
from rdm_mechanics.figures import (
    Axonometry,
    CrossSection,
    Diagram,
    Disc,
    Fitting,
    Member,
    PointLoad,
    Polygon,
    Segment,
    SpreadLoad,
    chained_dimensions,
    diagrams_figure,
    member_figure,
    sample,
    section_figure,
    standard_section,
)

LOADS = ["M", "12 kN", "F_{B} = 1 250,5 daN", "Couple résistant du récepteur entraîné : 12 500 N·m"]
LENGTHS = ["L", "0,8 m", "L_{2} = 1 250 mm"]
SIZES = ["", "Ø 40", "D = 120 mm", "D = 120 mm\nd = 100 mm", "tube en alliage d’aluminium de 120 × 100 mm"]
SHAPES = ["circle", "tube", "rectangle", "triangle", "box", "I", "T", "U", "L"]


def random_member(draw):
    kind = draw.choice(["shaft", "bar", "beam"])
    segments = []
    for _ in range(draw.choice([1, 2, 3, 3, 4, 6])):
        segment = Segment(10 ** draw.uniform(-2, 1), draw.choice(LENGTHS))
        if kind != "beam":
            diameter = 10 ** draw.uniform(0, 1.5)
            bore = diameter * draw.choice([0, 0, 0.1, 0.98])
            note = draw.choice(["", "", "", "ΔT = 45 K"])
            segment = replace(segment, diameter=diameter, bore=bore, size_label=draw.choice(SIZES), note=note)
        segments.append(segment)
    stations = Member(kind, segments).stations
    held = {"shaft": ["fixed", "bearing"], "bar": ["fixed"], "beam": ["fixed", "pin", "roller", "hinge"]}[
        kind
    ]
    acting = {"shaft": ["torque"], "bar": ["axial"], "beam": ["force", "couple"]}[kind]
    supports = {station: draw.choice(held) for station in draw.sample(stations, draw.randint(1, 2))}
    loads = [
        PointLoad(each, station, draw.uniform(-1, 1), draw.choice(LOADS))
        for station in stations
        for each in acting
        if draw.random() < 0.6 / len(acting)
    ]
    for _ in range(draw.choice([0, 1, 1, 2]) if kind == "beam" else draw.randint(0, 1)):
        load = SpreadLoad(acting[0], *sorted(draw.sample(stations, 2)), draw.uniform(-1, 1), "q = 12,5 kN/m")
        if kind == "beam" and draw.random() < 0.4:
            load = replace(load, end_value=draw.uniform(-1, 1), end_label="3 kN/m")
        loads.append(load)
    fittings = []
    if free := [station for station in stations if station not in supports]:
        if kind == "shaft":
            fittings = [
                Fitting(draw.choice(["gear", "pulley"]), draw.choice(free), draw.choice(["", "poulie"]))
            ]
        elif kind == "bar" and free[-1] == stations[-1]:
            fittings = [Fitting("gap", free[-1], "j = 0,2 mm")]
    return Member(kind, segments, supports, loads, fittings)


def random_diagram(draw, member):
    places = [0, *accumulate(segment.length for segment in member.segments)]
    size = 10 ** draw.uniform(-6, 6)
    points, given = [], []
    for start, end in pairwise(places):
        a, b, c = (size * draw.choice([0, 0.001, 1, 1]) * draw.uniform(-1, 1) for _ in range(3))
        length = end - start
        points += sample(
            lambda x, a=a, b=b, c=c, s=start, n=length: a + (x - s) / n * (b + c * (x - s) / n), start, end
        )
        answer = a * draw.choice([1, -1, 1000, math.nan])
        given += [(start, answer), (end, answer)]
    return Diagram("M_{f} (daN·m)", points, given if draw.random() < 0.3 else ())


def random_section(draw):
    b, h = 10 ** draw.uniform(0, 1.3), 10 ** draw.uniform(0, 1.3)
    sizes = {"b": b, "h": h, "flange": h * draw.uniform(0.005, 0.45), "web": b * draw.uniform(0.005, 0.45)}
    sizes |= {"D": b, "d": b * draw.uniform(0.05, 0.99), "apex": b * draw.random()}
    return standard_section(draw.choice(SHAPES), sizes, {name: f"{name[0]} = 112,5 mm" for name in sizes})


def random_composite(draw):
    parts, level = [], 0
    for rank in range(draw.randint(1, 4)):
        b, h, x = draw.choice([2, 20, 150]), draw.choice([2, 20, 80]), draw.choice([0, -1, -10])
        parts.append(Polygon([(x, level), (b, level), (b, level + h), (x, level + h)], name=f"S_{rank + 1}"))
        if min(b, h) >= 20:
            parts.append(Disc((b / 2, level + h / 2), 12, hole=True, label="Ø 12"))
        level += h
    return CrossSection(
        parts,
        chained_dimensions(parts, lambda length: f"{length:g} mm"),
        axes=("$x$", "$y$"),
        centroid=(1, level * draw.random()),
        centroid_axes=("x_G", "y_G"),
        principal_angle=draw.choice([None, 0, draw.uniform(-1.5, 1.5)]),
    )


def random_frame(draw):
    def along(axis, length=1):
        return tuple(length * draw.choice([1, -1]) * (rank == axis) for rank in range(3))

    nodes = [(0, 0, 0)]
    for axis in draw.sample(range(3), draw.randint(1, 3)):
        nodes.append(tuple(map(sum, zip(nodes[-1], along(axis, draw.uniform(0.2, 2)), strict=True))))
    canvas = Canvas()
    view = Axonometry(canvas, list(pairwise(nodes)))
    view.clamp(nodes[0], nodes[1])
    for start, end in pairwise(nodes):
        view.bar(start, end, draw.choice(LENGTHS))
    view.line_load(*nodes[-2:], along(draw.randrange(3)), "q = 1 960 daN/m")
    view.force(nodes[-1], along(draw.randrange(3)), draw.choice(LOADS))
    view.couple(draw.choice(nodes[1:]), along(draw.randrange(3)), "m = 3 024 daN·m")
    for name, node in zip("ABCD", nodes, strict=False):
        view.node(node, name)
    view.triad()
    return canvas.figure("")


def member_with_section(draw):
    return member_figure(
        random_member(draw), "", section=random_section(draw) if draw.random() < 0.3 else None
    )


def diagrams(draw):
    member = random_member(draw)
    both = [random_diagram(draw, member), random_diagram(draw, member)]
    return diagrams_figure(member, both, "fr", "", loaded=draw.random() < 0.5)


def section(draw):
    return section_figure(random_section(draw), "")


def composite(draw):
    return section_figure(random_composite(draw), "")


@pytest.mark.parametrize("make", [member_with_section, diagrams, section, composite, random_frame])
def test_no_label_overlaps(make):
    faults = {seed: overlapping_labels(make(random.Random(seed))) for seed in range(120)}
    assert not {seed: fault for seed, fault in faults.items() if fault}


def test_a_gear_shaft_with_loads_of_every_kind_and_a_member_of_25_segments():
    loads = [PointLoad(kind, "B", -1, "F_{r} = 1 200 N") for kind in ("torque", "force", "axial")]
    loads += [PointLoad("torque", "D", 1, "C_{m} = 90 N·m"), PointLoad("force", "D", 1, "2 kN")]
    segment = Segment(1, "120 mm", 30, size_label="Ø 30")
    fittings = [Fitting("gear", "B", "pignon"), Fitting("pulley", "D")]
    for count in (3, 25):
        member = Member("shaft", [segment] * count, {"A": "bearing", "C": "bearing"}, loads, fittings)
        assert not overlapping_labels(member_figure(member, ""))
