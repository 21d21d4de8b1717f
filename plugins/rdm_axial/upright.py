"""The figures of upright members: a bar under its own weight, and a column."""

from __future__ import annotations

from grader.plugin import Figure, Formula, Scene, Text
from grader.plugin.drawing import (
    ABOVE,
    ABOVE_RIGHT,
    BELOW,
    BELOW_RIGHT,
    LEFT,
    RIGHT,
    Canvas,
    Fill,
    Pen,
    Point,
)
from rdm_mechanics.bar_figures import drawn_load, spoken
from rdm_mechanics.figures import Abscissa, Member, PointLoad, SpreadLoad, draw_section, symbols
from rdm_mechanics.shape_figures import cross_section, describe
from rdm_mechanics.shapes import Outlined

_HEIGHT = 200.0
_COLUMN = {
    "pinned-pinned": Text("Column pinned at both ends", "Poteau articulé à ses deux extrémités"),
    "fixed-free": Text(
        "Column fixed at its foot and free at its head", "Poteau encastré en pied et libre en tête"
    ),
    "fixed-pinned": Text(
        "Column fixed at its foot and pinned at its head", "Poteau encastré en pied et articulé en tête"
    ),
    "fixed-fixed": Text("Column fixed at both ends", "Poteau encastré à ses deux extrémités"),
}


def upright_figure(member: Member, alt: str) -> Figure:
    """A on top, and x downwards. Names and lengths are on the left; sizes and loads on the right."""
    canvas, segments = Canvas(), member.segments
    whole, thickest = sum(each.length for each in segments), max(each.diameter for each in segments)
    radii = [5 + 15 * each.diameter / thickest if each.diameter else 12 for each in segments]
    places, levels = [0.0], [0.0]
    for each in segments:
        places.append(places[-1] + each.length)
        levels.append(levels[-1] - max(96, _HEIGHT * each.length / whole))
    level, reach = Abscissa(member.stations, places, levels), max(radii)
    for segment, radius, top, foot in zip(segments, radii, levels, levels[1:], strict=False):
        canvas.rectangle((-radius, foot), (radius, top), fill=Fill.TINT)
        if segment.bore:
            bore = min(radius * segment.bore / segment.diameter, radius - 2.5)
            canvas.strokes([((x, top), (x, foot)) for x in (bore, -bore)], pen=Pen.HIDDEN)
        canvas.dimension((-reach - 48, top), (-reach - 48, foot), segment.label, side=LEFT)
        middle = 0.4 * top + 0.6 * foot
        canvas.line((radius, middle), (reach + 14, middle), pen=Pen.THIN)
        canvas.label("\n".join(filter(None, (segment.size_label, segment.note))), (reach + 14, middle), RIGHT)
    for station in member.stations:
        y = level[station]
        canvas.line((-reach - 52, y), (-reach - 36, y), pen=Pen.THIN)
        canvas.text(station, (-reach - 26, y))
        outwards = {member.stations[0]: 1, member.stations[-1]: -1}.get(station, 0)
        if station in member.supports and outwards:
            symbols.wall(canvas, (0, y), (0, outwards), reach + 12)
        elif station in member.supports:
            for side in (1, -1):
                symbols.wall(canvas, (side * (reach + 2), y), (side, 0), 10)
        for stop in (each for each in member.fittings if each.station == station):
            symbols.wall(canvas, (0, y + 10 * outwards), (0, outwards), reach + 12)
            canvas.label(stop.label, (reach + 14, y + 5 * outwards), RIGHT)
    for load in member.loads:
        if load.value:
            _draw_load(canvas, member, load, level, reach)
    for name, place in member.cuts.items():
        canvas.line((-reach - 6, level(place)), (reach + 6, level(place)), pen=Pen.HIDDEN)
        canvas.label(name, (-reach - 6, level(place)), LEFT)
    x = canvas.extent(labelled=True)[2] + 30
    canvas.axis((x, -10), (x, -56), "$x$")
    canvas.axis((x + 30, -10), (x + 30, -56), "$g$", pen=Pen.OUTLINE)
    return canvas.figure(alt)


def _draw_load(
    canvas: Canvas, member: Member, load: PointLoad | SpreadLoad, level: Abscissa, reach: float
) -> None:
    down = 1 if load.value > 0 else -1
    if isinstance(load, SpreadLoad):
        top, foot = level[load.start], level[load.end]
        middles = [top + (foot - top) * (rank + 0.5) / 4 for rank in range(4)]
        canvas.strokes([((0, y + 8 * down), (0, y - 8 * down)) for y in middles], head=7)
        canvas.label(load.label, (reach, middles[1]), RIGHT, ABOVE_RIGHT)
        return
    y = level[load.station]
    outwards = {member.stations[0]: 1, member.stations[-1]: -1}.get(load.station, 0)
    held = load.station in member.supports or any(each.station == load.station for each in member.fittings)
    if outwards and not held:
        ends: list[Point] = [(0, y), (0, y + 40 * outwards)]
        canvas.arrow(*(ends if down != outwards else ends[::-1]))
        canvas.label(load.label, (4, y + 26 * outwards), RIGHT)
        return
    tail = y + 28 * down if down == -outwards else y
    canvas.arrow((0, tail), (0, tail - 28 * down))
    canvas.dot((0, y), 2.8)
    canvas.label(load.label, (reach, tail - 14 * down), RIGHT, BELOW_RIGHT, ABOVE_RIGHT)


def column_figure(
    scene: Scene, length: Formula, section: Outlined, ends: str, force: Formula | None
) -> Figure:
    canvas = Canvas()
    foot, head = ends.split("-")
    canvas.rectangle((-3.5, 0), (3.5, _HEIGHT), fill=Fill.GREY)
    if foot == "fixed":
        symbols.wall(canvas, (0, 0), BELOW)
    else:
        symbols.pin(canvas, (0, 0))
        symbols.hinge(canvas, (0, 0))
    if head == "pinned":
        symbols.roller(canvas, (0, _HEIGHT), RIGHT)
        symbols.hinge(canvas, (0, _HEIGHT))
    elif head == "fixed":
        canvas.rectangle((-10, _HEIGHT), (10, _HEIGHT + 16), fill=Fill.GREY)
        for side in (1, -1):
            symbols.wall(canvas, (13 * side, _HEIGHT + 8), (side, 0), 15)
    top = _HEIGHT + (16 if head == "fixed" else 4 if head == "pinned" else 0)
    load = "$F$" if force is None else drawn_load(scene, force)[1]
    canvas.arrow((0, top + 44), (0, top))
    canvas.label(load, (0, top + 44), ABOVE)
    height = scene.label("L", length)
    canvas.dimension((-24, 0), (-24, _HEIGHT), height, offset=22)
    draw_section(canvas, cross_section(section, scene), (70, _HEIGHT / 2), size=96)
    return canvas.figure(
        spoken(f"{_COLUMN[ends][scene.language]}, {height}, {load}. {describe(section, scene)}")
    )
