"""Keys, screws and rollers."""

from __future__ import annotations

import math

from grader.plugin import Text
from grader.plugin.drawing import ABOVE, BELOW, LEFT, Fill, Pen, Point, arc_points
from rdm_joints.figures.sketch import Sketch, box
from rdm_mechanics.figures import symbols


def key(sketch: Sketch) -> Text:
    shaft, hub = 44, 76
    sketch.cut(arc_points((0, 0), hub), arc_points((0, 0), shaft))
    sketch.circle((0, 0), shaft, fill=Fill.TINT)
    sketch.solid(box(-14, 31, 14, 53), Fill.GREY)
    sketch.strokes([((-hub - 6, 0), (hub + 6, 0)), ((0, -hub - 6), (0, hub + 6))], pen=Pen.AXIS)
    sketch.arrow(*arc_points((0, 0), 24, math.radians(140), math.radians(400)), head=10)
    sketch.point_at((-21, -12), (-hub - 8, -58), sketch.words("Mt"))
    sketch.size("a", (-14, 53), (14, 53), 42)
    sketch.size("d", (-shaft, 0), (shaft, 0), -hub - 16, BELOW)
    x = 230
    sketch.cut(box(x - 62, shaft, x + 62, hub))
    sketch.cut(box(x - 62, -hub, x + 62, -shaft))
    sketch.solid(box(x - 100, -shaft, x + 100, shaft))
    sketch.solid(box(x - 46, 31, x + 46, 53), Fill.GREY)
    sketch.line((x - 106, 0), (x + 106, 0), pen=Pen.AXIS)
    sketch.size("l", (x - 46, 53), (x + 46, 53), 42)
    sketch.size("b", (x + 46, 31), (x + 46, 53), -72)
    return Text(
        "A parallel key, half in a shaft and half in its hub: across the shaft, then along it.",
        "Une clavette parallèle, à moitié dans l’arbre et à moitié dans le moyeu : coupe transversale, "
        "puis longitudinale.",
    )


def screw(sketch: Sketch) -> Text:
    crest, root, pitch, top, turns = 26, 18, 16, 72, 10
    bottom = top - turns * pitch
    sketch.cut(box(-52, -16, 52, 32))
    for sign in (-1, 1):
        sketch.solid(box(sign * 30, -22, sign * 60, -16), Fill.GREY)
        sketch.cut(box(sign * 32, -44, sign * 100, -22), other=True)
        symbols.wall(sketch, (sign * 100, -33), (sign, 0), 20)
    levels = [top - rank * pitch / 2 for rank in range(2 * turns + 1)]
    right: list[Point] = [(root if rank % 2 else crest, y) for rank, y in enumerate(levels)]
    left: list[Point] = [(-crest if rank % 2 else -root, y) for rank, y in enumerate(levels)]
    sketch.solid([*right, *reversed(left)])
    sketch.strokes([((-crest, y - pitch / 2), (crest, y)) for y in levels[:-1:2]])
    sketch.line((0, top + 6), (0, bottom), pen=Pen.AXIS)
    sketch.pull((0, bottom), BELOW)
    sketch.size("d", (-crest, top - pitch / 2), (crest, top - pitch / 2), 26)
    sketch.size("P", (crest, bottom + pitch), (crest, bottom + 2 * pitch), -22)
    if "L" in sketch.values:
        sketch.solid(box(52, 3, 200, 13), Fill.GREY)
        sketch.line((200, 16), (200, 48), pen=Pen.THIN)
        sketch.dimension((0, 44), (200, 44), sketch.words("L"))
    if label := sketch.words("washer"):
        sketch.line((-45, -25), (-45, -70), pen=Pen.THIN)
        sketch.dimension((-45, -66), (0, -66), "")
        sketch.label(label, (-47, -66), LEFT)
    return Text(
        "A screw that carries an axial load, held by a nut which turns on a fixed support.",
        "Une vis qui porte une charge axiale, tenue par un écrou qui tourne sur un appui fixe.",
    )


def roller(sketch: Sketch) -> Text:
    radius, half, x = 54, 26, 190
    sketch.circle((0, radius), radius, fill=Fill.TINT)
    sketch.circle((0, radius), 14, fill=Fill.WHITE)
    sketch.pull((0, radius), BELOW, named=False)
    sketch.label(sketch.words("F"), (0, radius + 14), ABOVE, inside=True)
    sketch.size("D", (0, 0), (0, 2 * radius), radius + 22)
    edge = 10 if "r" in sketch.values else 0.01
    corners = (
        (x + half - edge, 2 * radius - edge),
        (x - half + edge, 2 * radius - edge),
        (x - half + edge, edge),
        (x + half - edge, edge),
    )
    quarter = math.pi / 2
    sketch.solid(
        [
            point
            for rank, centre in enumerate(corners)
            for point in arc_points(centre, edge, rank * quarter, (rank + 1) * quarter)
        ]
    )
    sketch.line((x - half - 10, radius), (x + half + 10, radius), pen=Pen.AXIS)
    sketch.size("k", (x - half, 2 * radius - edge), (x + half, 2 * radius - edge), 18 + edge)
    sketch.point_at((x + half - 3, 3), (x + half + 20, 26), sketch.words("r"))
    symbols.wall(sketch, (0, 0), BELOW, 66)
    symbols.wall(sketch, (x, 0), BELOW, 56)
    return Text(
        "A roller pressed on a flat track, from the side and from the front.",
        "Un galet appuyé sur un chemin de roulement plan, de côté et de face.",
    )
