"""A rosette, a bridge and a dynamometer, for statements."""

from __future__ import annotations

import math
from collections.abc import Sequence
from string import ascii_lowercase

from grader.plugin import Figure, Formula, Language, Scene, Text, kinds
from grader.plugin.drawing import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Fill,
    Pen,
    Point,
    between,
    direction,
    moved,
)
from rdm_bench.wiring import Arm, Wiring
from rdm_mechanics.figures import loads

_ROSETTE = Text(
    "A rosette. Angles run anticlockwise from x: {gauges}.",
    "Une rosette. Les angles sont comptés depuis x, dans le sens trigonométrique : {gauges}.",
)
_ARMS: dict[Arm, Text] = {
    "along": Text("gauge along,\nface 1", "jauge en long,\nface 1"),
    "opposite": Text("gauge along,\nopposite face", "jauge en long,\nface opposée"),
    "across": Text("gauge across,\nface 1", "jauge en travers,\nface 1"),
    "across-opposite": Text("gauge across,\nopposite face", "jauge en travers,\nface opposée"),
    "fixed": Text("fixed resistor", "résistance fixe"),
    "dummy": Text("dummy gauge", "jauge témoin"),
}
_STRIP = Text(
    "A strip in tension between two eyes, with its gauges. ",
    "Une lame tendue entre deux œillets, avec ses jauges. ",
)


def draw_gauge(canvas: Canvas, centre: Point, along: Point, length: float = 40, width: float = 15) -> None:
    """A grid on its backing."""
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    backing = [moved(centre, along, a * length / 2, b * width / 2) for a, b in corners]
    canvas.polygon(backing, pen=Pen.THIN, fill=Fill.WHITE)
    reach, pitch = 0.4 * length, width / 8
    grid = [
        moved(centre, along, end * reach * (-1) ** rank, (rank - 2.5) * pitch)
        for rank in range(6)
        for end in (-1, 1)
    ]
    canvas.line(*grid, pen=Pen.THIN)


def draw_rosette(
    canvas: Canvas, centre: Point, angles: Sequence[float], labels: Sequence[str], size: float = 90
) -> None:
    for name, along in (("$x$", RIGHT), ("$y$", ABOVE)):
        canvas.axis(centre, moved(centre, along, 1.45 * size), name)
    for angle, label in zip(angles, labels, strict=True):
        along = (math.cos(angle), math.sin(angle))
        canvas.line(centre, moved(centre, along, size), pen=Pen.AXIS)
        draw_gauge(canvas, moved(centre, along, 0.7 * size), along, 0.45 * size, 0.17 * size)
        sides = [moved((0, 0), along, 1, aside) for aside in (0, -1, 1)]
        canvas.label(label, moved(centre, along, size), *sides, gap=6)
    canvas.dot(centre)


def rosette_figure(scene: Scene, angles: Sequence[Formula], strains: Sequence[Formula] | None) -> Figure:
    canvas = Canvas()
    names = [
        f"{letter} ({scene.text(each, kinds.ANGLE)})"
        for letter, each in zip(ascii_lowercase, angles, strict=False)
    ]
    values = [scene.text(each, kinds.STRAIN) for each in strains or ()]
    labels = [f"{name}\n{value}" for name, value in zip(names, values, strict=False)] or names
    draw_rosette(canvas, (0, 0), [scene[angle] for angle in angles], labels)
    canvas.angle((0, 0), 26, 0, math.radians(80), "")
    gauges = " ; ".join(label.replace("\n", " ") for label in labels)
    return canvas.figure(_ROSETTE.format(gauges=gauges)[scene.language])


def _arm_names(wiring: Wiring, language: Language) -> list[str]:
    """Faces matter only in bending."""
    names = [_ARMS[arm][language] for arm in wiring.arms]
    return names if "opposite" in wiring.arms else [name.partition(",")[0] for name in names]


def _draw_bridge(canvas: Canvas, centre: Point, wiring: Wiring, language: Language) -> None:
    left, top, right, bottom = corners = [moved(centre, side, 74) for side in (LEFT, ABOVE, RIGHT, BELOW)]
    canvas.polygon(corners)
    for rank, (arm, name) in enumerate(zip(wiring.arms, _arm_names(wiring, language), strict=True)):
        start, end = corners[rank], corners[(rank + 1) % 4]
        middle, along = between(start, end), direction(start, end)
        if arm == "fixed":
            body = [moved(middle, along, 18 * a, 6 * b) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
            canvas.polygon(body, fill=Fill.WHITE)
        else:
            draw_gauge(canvas, middle, along)
        outwards = direction(centre, middle)
        canvas.label(f"{rank + 1}. {name}", moved(middle, outwards, 9), outwards, size=SMALL)
    canvas.strokes([(top, moved(centre, ABOVE, 17)), (bottom, moved(centre, BELOW, 17))])
    canvas.circle(centre, 17, fill=Fill.WHITE)
    canvas.text("ΔU", centre)
    level = bottom[1] - 26
    for corner, sign in ((left, -1), (right, 1)):
        outer = moved(corner, RIGHT, 70 * sign)
        canvas.line(corner, outer, (outer[0], level), (centre[0] + 14 * sign, level), pen=Pen.THIN)
    canvas.circle((centre[0], level), 14, fill=Fill.WHITE)
    canvas.text("$U$", (centre[0], level))
    for corner in corners:
        canvas.dot(corner)


def _described(wiring: Wiring, language: Language) -> str:
    names = (name.replace("\n", " ") for name in _arm_names(wiring, language))
    return f"{wiring.title[language]}. " + " ; ".join(f"{rank}. {name}" for rank, name in enumerate(names, 1))


def bridge_figure(wiring: Wiring, language: Language) -> Figure:
    canvas = Canvas()
    _draw_bridge(canvas, (0, 0), wiring, language)
    return canvas.figure(_described(wiring, language))


def dynamometer_figure(wiring: Wiring, language: Language) -> Figure:
    canvas = Canvas()
    half = [(18, 0), (18, 42), (30, 56), (30, 84), (16, 98)]
    quarter = [*half, *((-x, y) for x, y in reversed(half))]
    canvas.polygon([*quarter, *((-x, -y) for x, y in quarter)], fill=Fill.TINT)
    for sign in (1, -1):
        canvas.circle((0, 72 * sign), 10, fill=Fill.WHITE)
        loads.force(canvas, (0, 82 * sign), (0, sign), "$F$", pulling=True)
    behind = Text("{} ({} behind)", "{} ({} au dos)")[language] if wiring.active == 4 else "{}"
    draw_gauge(canvas, (0, 18), ABOVE, 30, 14)
    canvas.label(behind.format(1, 3), (18, 18), RIGHT, size=SMALL)
    if wiring.has_transverse:
        draw_gauge(canvas, (0, -18), RIGHT, 30, 14)
        canvas.label(behind.format(2, 4), (18, -18), RIGHT, size=SMALL)
    _draw_bridge(canvas, (290, 10), wiring, language)
    return canvas.figure(_STRIP[language] + _described(wiring, language))
