"""A section, with the point or the plane in which it is loaded."""

from __future__ import annotations

import math

from grader.plugin import Figure, Formula, Scene, Text, kinds
from grader.plugin.drawing import ABOVE_LEFT, ABOVE_RIGHT, RIGHT, Canvas, Pen, moved
from rdm_mechanics.beam_figures import plain
from rdm_mechanics.figures import draw_section
from rdm_mechanics.outline import Outlined
from rdm_mechanics.shape_figures import cross_section, describe

_SIZE = 150
_USUAL_INCLINATION = math.radians(25)
_POINT = Text(" The force acts at K: {place}.", " La force agit en K : {place}.")
_PLANE = Text(
    " The plane of the loads is inclined to y: {angle}.", " Le plan des charges est incliné sur y : {angle}."
)


def loaded_section_figure(
    shape: Outlined, scene: Scene, point: tuple[Formula, Formula] | None, inclination: Formula | None
) -> Figure:
    canvas, alt = Canvas(), describe(shape, scene)
    section = cross_section(shape, scene, axes=("$z$", "$y$"))
    centre = draw_section(canvas, section, (0, 0), size=_SIZE)(section.centroid or (0, 0))
    if point is not None:
        labels = [
            scene.label(f"e_{{{axis}}}", arm, kinds.LENGTH)
            for axis, arm in zip("yz", point, strict=True)
            if not arm.is_zero
        ]
        alt += _POINT.format(place=" ; ".join(labels))[scene.language]
        to_scale = all(map(scene.knows, (*point, *shape.sizes.values())))
        scale = _SIZE / max(scene[shape.depth], scene[shape.width])
        y, z = (scale * scene[arm] if to_scale else 0.0 if arm.is_zero else _SIZE / 3 for arm in point)
        # A distant point is drawn nearer, in its true direction.
        shrink = min(1, 0.9 * _SIZE / (math.hypot(y, z) or 1))
        at = (centre[0] + shrink * z, centre[1] + shrink * y)
        canvas.line(centre, at, pen=Pen.THIN)
        canvas.dot(at, 4)
        canvas.label("K", at, gap=7)
        canvas.label_among(
            "\n".join(labels), [(at, side) for side in (ABOVE_RIGHT, RIGHT, ABOVE_LEFT)], gap=22
        )
    if inclination is not None:
        angle = scene[inclination] if scene.knows(inclination) else _USUAL_INCLINATION
        label, upwards = scene.label(r"\alpha", inclination, kinds.ANGLE), (-math.sin(angle), math.cos(angle))
        canvas.line(moved(centre, upwards, -0.7 * _SIZE), moved(centre, upwards, 0.7 * _SIZE), pen=Pen.HIDDEN)
        canvas.arrow(moved(centre, upwards, 1.15 * _SIZE), moved(centre, upwards, 0.7 * _SIZE))
        canvas.line(moved(centre, (0, 1), 0.85 * _SIZE), moved(centre, (0, 1), 1.1 * _SIZE), pen=Pen.THIN)
        canvas.angle(centre, _SIZE, math.pi / 2, math.pi / 2 + angle, label)
        alt += _PLANE.format(angle=label)[scene.language]
    return canvas.figure(plain(alt))
