"""Cotters, pins, eyes and rivets."""

from __future__ import annotations

import math

from grader.plugin import Text
from grader.plugin.drawing import ABOVE, BELOW, LEFT, RIGHT, Fill, Pen, Point, arc_points
from rdm_joints.figures.sketch import Sketch, box
from rdm_mechanics.figures import symbols

_MOST_DRAWN = 6


def cotter(sketch: Sketch) -> Text:
    upper: list[Point] = [(0, 0), (0, 46), (170, 46), (170, 22), (40, 22), (40, 0)]
    sketch.cut([*upper[1:5], *((x, -y) for x, y in reversed(upper[1:5]))])
    sketch.solid(box(50, -22, 230, 22))
    sketch.solid(box(92, -62, 128, 62), Fill.GREY)
    sketch.line((-6, 0), (236, 0), pen=Pen.AXIS)
    sketch.pull((0, 0), LEFT, named=False)
    sketch.pull((230, 0), RIGHT, named=False)
    sketch.label(sketch.words("F"), (240, 22), ABOVE)
    sketch.label("$F$", (-26, 4), ABOVE)
    sketch.size("a", (92, 62), (128, 62), 18)
    x = 370
    sketch.cut(arc_points((x, 0), 46), arc_points((x, 0), 22))
    sketch.cut(arc_points((x, 0), 22), other=True)
    sketch.solid(box(x - 6, -62, x + 6, 62), Fill.GREY)
    sketch.size("e", (x - 6, 62), (x + 6, 62), 18)
    sketch.size("d", (x - 22, 0), (x + 22, 0), -78, BELOW)
    sketch.size("D", (x, -46), (x, 46), -64)
    return Text(
        "A rod in a tube, pulled apart, with a flat cotter through both: along the axis, then across it.",
        "Une tige dans un tube, tirés en sens contraires et traversés par une clavette plate : "
        "coupe longitudinale, puis transversale.",
    )


def pin(sketch: Sketch) -> Text:
    eye, inner, outer, radius = 18, 34, 70, 15
    if sketch.variant == 2:
        half: list[Point] = [(inner, -48), (outer, -48), (outer, 88), (16, 88), (16, 112)]
        sketch.cut([*half, *((-x, y) for x, y in reversed(half)), (-inner, 62), (inner, 62)])
        sketch.pull((0, 112), ABOVE)
        ends = (-outer - 12, outer + 12)
    else:
        sketch.cut(box(-outer, -48, -inner, 70))
        symbols.wall(sketch, (-52, 70), ABOVE, 30)
        ends = (-outer - 12, eye + 14)
    sketch.cut(box(-eye, -100, eye, 46), other=True)
    sketch.solid(box(ends[0], -radius, ends[1], radius))
    sketch.line((ends[0] - 6, 0), (ends[1] + 6, 0), pen=Pen.AXIS)
    sketch.pull((0, -100), BELOW, named=sketch.variant == 1)
    if sketch.variant == 2:
        sketch.label("$F$", (2, -124), RIGHT)
    sketch.size("d", (ends[1], -radius), (ends[1], radius), -20)
    sketch.size("l1", (-outer, -48), (-inner, -48), -16)
    for name, left, right, level, side in (("l", -eye, eye, -74, RIGHT), ("e", -inner, -eye, -92, LEFT)):
        if label := sketch.words(name):
            if name == "e":
                sketch.line((left, -51), (left, level - 4), pen=Pen.THIN)
            start, end = (left, level), (right, level)
            sketch.dimension(start, end, "")
            tail = (right + 18, level) if side == RIGHT else (left - 14, level)
            sketch.line(end if side == RIGHT else start, tail, pen=Pen.THIN)
            sketch.label(label, tail, side)
    if sketch.variant == 2:
        return Text(
            "A pin through an eye and the two cheeks of a fork, in section.",
            "Un axe qui traverse une pièce et les deux joues d’une chape, en coupe.",
        )
    return Text(
        "A pin held on one side only, loaded by the part that it carries, in section.",
        "Un axe tenu d’un seul côté, chargé par la pièce qu’il porte, en coupe.",
    )


def eye(sketch: Sketch) -> Text:
    hole, side, end = 20, 46, 60
    shank = 16 if "w" in sketch.values else side
    nose = [(-y * end / side, x) for x, y in arc_points((0, 0), side, 0, math.pi)]
    outline = [*nose, (24, -side), (70, -shank), (190, -shank), (190, shank), (70, shank), (24, side)]
    sketch.polygon(outline, holes=[arc_points((0, 0), hole)], fill=Fill.TINT)
    sketch.line((-end - 6, 0), (196, 0), pen=Pen.AXIS)
    sketch.pull((190, 0), RIGHT)
    sketch.size("b", (0, hole), (0, side), end + 16)
    sketch.size("d", (-hole, 0), (hole, 0), side + 16)
    sketch.size("c", (-end, 0), (-hole, 0), -side - 12)
    if "w" in sketch.values:
        sketch.dimension((130, -shank), (130, shank), "")
        sketch.label(sketch.words("w"), (130, shank), ABOVE)
    levels = (-100, -126) if sketch.variant == 2 else (-104,)
    for level in levels:
        sketch.cut(box(-end, level - 5, -hole, level + 5))
        sketch.cut(box(hole, level - 5, 190, level + 5))
        sketch.polygon(box(-hole, level - 5, hole, level + 5))
    sketch.size("t", (190, levels[0] - 5), (190, levels[0] + 5), -16)
    if sketch.variant == 2:
        return Text(
            "The two pierced cheeks of a fork in tension, from the front and in section.",
            "Les deux joues percées d’une chape tendue, de face et en coupe.",
        )
    return Text(
        "The pierced end of a flat link in tension, from the front and in section.",
        "L’extrémité percée d’une pièce plate tendue, de face et en coupe.",
    )


def rivets(sketch: Sketch) -> Text:
    total, per_row = sketch.count("n"), sketch.count("per_row") or 1
    rows = None if total is None else math.ceil(total / per_row)
    # Where they are not all drawn, a gap in the row says so.
    whole = rows is not None and rows <= _MOST_DRAWN and per_row <= _MOST_DRAWN
    places = [rank * 44.0 for rank in range(rows)] if whole and rows else [0.0, 88.0]
    first, last = -28.0, places[-1] + 28
    double = sketch.variant == 2
    sketch.cut(box(first - 70, -7, last, 7))
    for bottom in (7, -17) if double else (-21,):
        sketch.cut(box(first, bottom, last + 70, bottom + (10 if double else 14)), other=True)
    low, high = (-17, 17) if double else (-21, 7)
    for x in places:
        head = [(x + dx, high + dy * 0.7) for dx, dy in arc_points((0, 0), 13, 0, math.pi)]
        foot = [(x + dx, low + dy * 0.7) for dx, dy in arc_points((0, 0), 13, math.pi, math.tau)]
        sketch.solid([(x + 7, high), *head, (x - 7, high), (x - 7, low), *foot, (x + 7, low)], Fill.GREY)
    sketch.pull((first - 70, 0), LEFT)
    for level in (12, -12) if double else (-14,):
        sketch.arrow((last + 70, level), (last + 104, level))
        sketch.label("$F$/2" if double else "$F$", (last + 104, level), RIGHT)
    for name, x, bottom, top in (
        ("e", first - 44, -7, 7),
        ("e1", last + 44, *((7, 17) if double else (-21, -7))),
    ):
        if label := sketch.words(name):
            sketch.dimension((x, bottom), (x, top), "")
            sketch.label(label, (x, top + 14), ABOVE)
    _plan(sketch, places, min(per_row, _MOST_DRAWN), total if whole else None)
    if double:
        return Text(
            "A plate riveted between two cover plates, in section and from above.",
            "Une tôle rivetée entre deux couvre-joints, en coupe et en vue de dessus.",
        )
    return Text(
        "Two plates lapped and riveted, in section and from above.",
        "Deux tôles rivetées à recouvrement, en coupe et en vue de dessus.",
    )


def _plan(sketch: Sketch, places: list[float], per_row: int, total: int | None) -> None:
    first, last, top = -28, places[-1] + 28, -52
    bottom = top - 26 * per_row - 18
    sketch.solid(box(first - 70, bottom, last, top), Fill.WHITE)
    sketch.solid(box(first, bottom, last + 70, top))
    sketch.line((last, bottom), (last, top), pen=Pen.HIDDEN)
    centres = [(x, top - 22 - 26 * rank) for x in places for rank in range(per_row)]
    for centre in centres[:total]:
        sketch.circle(centre, 7, fill=Fill.GREY)
    if total is None:
        for x in (34.0, 44.0, 54.0):
            sketch.dot((x, (top + bottom) / 2), 1.6)
    x, y = centres[per_row - 1]
    count = f"{sketch.words('n')} rivets" if "n" in sketch.values else ""
    sketch.point_at((x + 3, y - 7), (x + 16, bottom - 22), sketch.words("d"))
    sketch.label(count, (first, bottom - 4), BELOW, (-1, -1))
    sketch.size("b", (first - 70, bottom), (first - 70, top), 16)
