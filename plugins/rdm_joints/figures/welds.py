"""Welds, drawn in black."""

from __future__ import annotations

from grader.plugin import Figure, Scene, Text
from grader.plugin.drawing import LEFT, RIGHT, Fill, Pen, Point, arc_points, bounds
from rdm_joints.figures.sketch import Sketch, box
from rdm_mechanics import shapes
from rdm_mechanics.figures import Polygon, draw_section, loads, symbols
from rdm_mechanics.shape_figures import cross_section, describe

_WELDS = Text("welds", "cordons")
_GIRDER = Text(
    " Four fillet welds join the flanges to the rest: {size}.",
    " Quatre cordons d’angle attachent les semelles : {size}.",
)


def _fillet(sketch: Sketch, corner: Point, dx: float, dy: float) -> Point:
    """A weld in section. Returns the middle of its face."""
    x, y = corner
    sketch.polygon([corner, (x + dx, y), (x, y + dy)], pen=Pen.THIN, fill=Fill.BLACK)
    return (x + dx / 2, y + dy / 2)


def _weld_size(sketch: Sketch) -> str:
    return sketch.words("z" if "z" in sketch.values else "k")


def fillet_welds(sketch: Sketch) -> Text:
    sketch.solid(box(0, -62, 150, 62), Fill.WHITE)
    symbols.wall(sketch, (0, 0), LEFT, 68)
    sketch.solid(box(36, -26, 220, 26))
    sketch.line((150, -26), (150, 26), pen=Pen.HIDDEN)
    count = sketch.count("n")
    for sign in (1,) if count == 1 else (1, -1):
        sketch.polygon(box(44, sign * 26, 142, sign * 32), pen=Pen.THIN, fill=Fill.BLACK)
    sketch.pull((220, 0), RIGHT, named=False)
    sketch.label(sketch.words("F"), (226, 8), (1, 1))
    sketch.size("l", (44, 32), (142, 32), 46)
    if count not in (1, 2):
        sketch.point_at((120, -32), (170, -52), f"{sketch.words('n')} {_WELDS[sketch.scene.language]}")
    x = 350
    sketch.cut(box(x - 14, -62, x, 62))
    sketch.cut(box(x, -26, x + 14, 26), other=True)
    face = _fillet(sketch, (x, 26), 13, 13)
    if count != 1:
        _fillet(sketch, (x, -26), 13, -13)
    sketch.point_at(face, (x + 30, 56), _weld_size(sketch))
    return Text(
        "A flat bar held on a gusset by fillet welds along its sides, from the front and in section.",
        "Un plat posé sur un gousset et tenu par des cordons d’angle latéraux, de face et en coupe.",
    )


def ring_weld(sketch: Sketch) -> Text:
    sketch.cut(box(-18, -62, 0, 62))
    sketch.solid(box(0, -28, 140, 28))
    face = _fillet(sketch, (0, 28), 12, 12)
    _fillet(sketch, (0, -28), 12, -12)
    sketch.line((12, -28), (12, 28), pen=Pen.THIN)
    sketch.line((-24, 0), (146, 0), pen=Pen.AXIS)
    sketch.point_at((face[0], -face[1]), (28, -58), _weld_size(sketch))
    sketch.pull((140, 0), RIGHT, named=False)
    sketch.label(sketch.words("F"), (146, -8), (1, -1))
    if "Mt" in sketch.values:
        loads.torque(sketch, (100, 0), 28, 1, sketch.words("Mt"))
    x = 290
    if "d" in sketch.values:
        sketch.circle((x, 0), 35, pen=Pen.THIN, fill=Fill.BLACK)
        sketch.solid(arc_points((x, 0), 28))
        sketch.size("d", (x - 28, 0), (x + 28, 0), 52)
    else:
        sketch.polygon(box(x - 24, -35, x + 24, 35), pen=Pen.THIN, fill=Fill.BLACK)
        sketch.solid(box(x - 17, -28, x + 17, 28))
        sketch.size("b", (x - 17, 28), (x + 17, 28), 24)
        sketch.size("h", (x + 17, -28), (x + 17, 28), -24)
    return Text(
        "A bar welded all round to a plate, from the side and from its end.",
        "Une barre soudée sur tout son pourtour à une platine, de côté et en bout.",
    )


def girder_figure(shape: shapes.Walled, scene: Scene, size: str) -> Figure:
    sketch = Sketch(scene, {}, 0)
    section = cross_section(shape, scene)
    project = draw_section(sketch, section, (0, 0), size=190)
    outline, *hollows = (part.points for part in section.parts if isinstance(part, Polygon))
    left, _, right, top = bounds(outline)
    inner = [point for point in outline if left < point[0] < right]
    # A weld lies outside the web, unless the webs are flush with the flanges' edges.
    corners, outwards = (inner, 1) if inner else (list(hollows[0]), -1)
    faces = [
        _fillet(sketch, project((x, y)), outwards * (7 if 2 * x > right else -7), -7 if 2 * y > top else 7)
        for x, y in corners
    ]
    target = max(faces, key=lambda face: (face[0] > project((right / 2, 0))[0], -face[1]))
    sketch.point_at(target, (project((right, 0))[0] + 22, target[1] + 14), size)
    return sketch.figure(describe(shape, scene) + _GIRDER.format(size=size)[scene.language])
