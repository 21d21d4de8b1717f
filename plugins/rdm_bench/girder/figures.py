"""The bench, and its section with the rosettes."""

from __future__ import annotations

import math

from grader.plugin import Figure, Scene, Text, kinds
from grader.plugin.drawing import (
    ABOVE,
    ABOVE_LEFT,
    BELOW,
    BELOW_LEFT,
    BELOW_RIGHT,
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Fill,
    Pen,
    Point,
    moved,
)
from rdm_bench.figures import draw_rosette
from rdm_bench.girder.model import Girder
from rdm_mechanics.figures import loads, symbols

_SPAN = 400.0
_BACKWARDS = (58.0, 38.0)
"""Half a cross beam, receding towards hangers I and II."""
_DEPTH = 190.0

_BENCH = Text(
    "A girder AB between two cross beams, hung from four dynamometers: I and IV at A, II and III at B, "
    "with I and II at the back. {data}.",
    "Une poutre AB entre deux traverses, suspendue à quatre dynamomètres : I et IV en A, II et III en B, "
    "I et II étant à l’arrière. {data}.",
)
_SECTION = Text("The box section, seen from A. {data}.", "La section en caisson, vue depuis A. {data}.")
_FACES = {
    "bottom": Text("under the bottom flange", "sous la semelle inférieure"),
    "top": Text("on the top flange", "sur la semelle supérieure"),
    "web-I": Text("on the web on the side of I", "sur l’âme côté I"),
    "web-IV": Text("on the web on the side of IV", "sur l’âme côté IV"),
}


def bench_figure(model: Girder, scene: Scene) -> Figure:
    canvas, scale = Canvas(), _SPAN / scene[model.L]
    data = [scene.label("L", model.L), scene.label("r", model.r)]
    tips = {"I": (0, 1), "II": (_SPAN, 1), "III": (_SPAN, -1), "IV": (0, -1)}
    for name, (end, side) in tips.items():
        if name == "III":  # The girder hides what is behind it.
            canvas.rectangle((0, -5), (_SPAN, 5), fill=Fill.TINT)
        tip = moved((end, 0), _BACKWARDS, side)
        canvas.line((end, 0), tip, pen=Pen.HEAVY)
        _draw_hanger(canvas, tip, name)
    canvas.label("A", (-3, 3), ABOVE_LEFT)
    canvas.label("B", (_SPAN + 3, -3), BELOW_RIGHT)
    canvas.label(data[1], (_SPAN + 0.6 * _BACKWARDS[0], 0.6 * _BACKWARDS[1]), BELOW_RIGHT)
    levels = iter(range(-68, -200, -28))
    if model.P is not None and model.a is not None:
        position = (model.L - model.a) / 2 if model.x is None else model.x
        first = scene[position] * scale if scene.knows(position) else 0.3 * (_SPAN - scene[model.a] * scale)
        second = first + scene[model.a] * scale
        data += [scene.label("P", model.P), scene.label("a", model.a)]
        _draw_trolley(canvas, first, second, data[-2])
        canvas.dimension((first, -6), (second, -6), "", offset=-24)
        canvas.label_among(data[-1], [((first, -30), LEFT), ((second, -30), RIGHT)], gap=8)
        if model.x is not None and first > 1:
            data.append(scene.label("x", model.x))
            _dimension(canvas, 0, first, next(levels), data[-1])
    if model.gauged is not None:
        at = scene[model.gauged] * scale
        canvas.line((at, -14), (at, 5), pen=Pen.BOLD)
        canvas.label("S", (at, -8), BELOW_RIGHT, BELOW_LEFT)
        data.append(scene.label("s", model.gauged))
        _dimension(canvas, 0, at, next(levels), data[-1])
    _dimension(canvas, 0, _SPAN, next(levels), data[0])
    return canvas.figure(_BENCH.format(data=" ; ".join(data))[scene.language])


def _draw_hanger(canvas: Canvas, tip: Point, name: str) -> None:
    x, y = tip
    canvas.line(tip, (x, y + 92))
    symbols.wall(canvas, (x, y + 92), ABOVE, 12)
    canvas.rectangle((x - 5, y + 56), (x + 5, y + 78), fill=Fill.GREY)
    symbols.hinge(canvas, tip)
    canvas.label(name, (x, y + 67), *((LEFT, RIGHT) if name in ("I", "IV", "III") else (RIGHT, LEFT)), gap=9)


def _draw_trolley(canvas: Canvas, first: float, second: float, label: str) -> None:
    canvas.rectangle((first - 5, 12), (second + 5, 23), fill=Fill.GREY)
    for axle in (first, second):
        canvas.circle((axle, 11), 6, fill=Fill.WHITE)
    loads.force(canvas, ((first + second) / 2, 23), BELOW, label)


def _dimension(canvas: Canvas, start: float, end: float, level: float, label: str) -> None:
    canvas.dimension((start, -6), (end, -6), "", offset=level + 6)
    shares = (0.5, 0.3, 0.7, 0.2, 0.8)
    canvas.label_among(label, [((start + share * (end - start), level), ABOVE) for share in shares])


def section_figure(model: Girder, scene: Scene) -> Figure:
    box, canvas = model.section, Canvas()
    scale = _DEPTH / max(scene[box.h], scene[box.b])
    x, y, middle = (scene[each] * scale / 2 for each in (box.b, box.h, box.mid_width))
    flange, web = (max(scene[each] * scale, 3) for each in (box.flange, box.web))
    outer, inner, clear = middle + web / 2, middle - web / 2, y - flange
    for sign in (1, -1):
        canvas.rectangle((-x, sign * clear), (x, sign * y), fill=Fill.TINT)
        canvas.rectangle((sign * inner, -clear), (sign * outer, clear), fill=Fill.TINT)
    canvas.line((-outer, 0), (x + 12, 0), pen=Pen.AXIS)
    sizes = [scene.text(each, kinds.LENGTH) for each in (box.b, box.h, box.flange, box.web, box.mid_width)]
    canvas.dimension((-x, y), (x, y), sizes[0], offset=34)
    canvas.dimension((x, -y), (x, y), sizes[1], offset=-96)
    canvas.dimension((x, clear), (x, y), sizes[2], offset=-22)
    canvas.dimension((inner, -0.55 * y), (outer, -0.55 * y), sizes[3])
    if box.web_spacing is not None:
        canvas.dimension((-middle, 0.35 * y), (middle, 0.35 * y), sizes[4])
    names = (
        Text("width", "largeur"),
        Text("depth", "hauteur"),
        Text("flanges", "semelles"),
        Text("webs", "âmes"),
        Text("between the webs’ mid-lines", "entraxe des âmes"),
    )
    data = [f"{name[scene.language]} {size}" for name, size in zip(names, sizes, strict=True)]
    for name, place in model.rosettes.items():
        offset, side = (
            scene[place.offset] * scale,
            {"bottom": BELOW, "top": ABOVE, "web-I": LEFT}.get(place.face, RIGHT),
        )
        at = (side[0] * (outer + 2), offset) if place.on_web else (-offset, side[1] * (y + 2))
        across = (2, 6) if place.on_web else (6, 2)
        canvas.rectangle(moved(at, across, -1), moved(at, across, 1), fill=Fill.BLACK)
        where = "" if place.offset.is_zero else f" ({scene.text(place.offset, kinds.LENGTH)})"
        canvas.label(name + (where if place.on_web else where.replace(" ", "\n", 1)), at, side, gap=6)
        data.append(f"rosette {name} {_FACES[place.face][scene.language]}{where}")
    if model.rosettes:
        towards = Text("side of\n{}", "côté\n{}")[scene.language]
        canvas.text(towards.format("I, II"), (-x - 14, y + 12), ABOVE_LEFT, size=SMALL)
        canvas.text(towards.format("III, IV"), (x + 14, y + 12), (1, 1), size=SMALL)
        centre = (x + 215, 0)
        draw_rosette(canvas, centre, (0, math.pi / 4, -math.pi / 4), ("a", "b", "c"), 64)
        caption = Text("a rosette, seen from outside", "une rosette, vue de l’extérieur")[scene.language]
        canvas.text(caption, moved(centre, BELOW, 76, 36), BELOW, size=SMALL)
    return canvas.figure(_SECTION.format(data=" ; ".join(data))[scene.language])
