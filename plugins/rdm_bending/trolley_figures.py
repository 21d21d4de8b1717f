"""A girder with its trolley, and its diagrams in the worst position."""

from __future__ import annotations

from grader.plugin import Figure, Formula, Scene, Text, kinds
from grader.plugin.drawing import BELOW, BELOW_LEFT, BELOW_RIGHT, LEFT, RIGHT, Canvas, Fill, Pen
from rdm_bending.figures import AXES
from rdm_bending.section import Bent
from rdm_mechanics.beam_figures import plain
from rdm_mechanics.figures import (
    Diagram,
    Member,
    PointLoad,
    Segment,
    diagrams_figure,
    draw_section,
    loads,
    symbols,
)
from rdm_mechanics.shape_figures import cross_section, describe
from rdm_mechanics.trolley import Trolley

_WIDTH, _HALF_DEPTH, _WHEEL = 390.0, 3.5, 8.0
_GIRDER = Text(
    "Girder AB, simply supported, of span {span}. It carries a trolley whose axles, {wheelbase} apart, "
    "bear {first} (nearer to A) and {second}.",
    "Poutre AB sur deux appuis, de portée {span}. Elle porte un chariot dont les essieux, distants de "
    "{wheelbase}, transmettent {first} (côté A) et {second}.",
)
_DIAGRAMS = Text(
    "Shear force and bending moment with the trolley in its worst position.",
    "Effort tranchant et moment fléchissant, le chariot étant dans sa position la plus défavorable.",
)


def trolley_figure(trolley: Trolley, placed: Trolley | None, section: Bent, scene: Scene) -> Figure:
    """Not to scale: unless its position is given, the trolley stands well away from the worst one."""
    canvas = Canvas()
    canvas.rectangle((0, -_HALF_DEPTH), (_WIDTH, _HALF_DEPTH), fill=Fill.GREY)
    symbols.pin(canvas, (0, -_HALF_DEPTH))
    symbols.roller(canvas, (_WIDTH, -_HALF_DEPTH))
    canvas.text("A", (-9, -_HALF_DEPTH), BELOW_LEFT)
    canvas.text("B", (_WIDTH + 12, -_HALF_DEPTH), BELOW_RIGHT)
    wheelbase, start = 92.0, 96.0
    if placed is not None and all(map(scene.knows, (placed.position, trolley.span, trolley.wheelbase))):
        share = scene[placed.position] / (scene[trolley.span] - scene[trolley.wheelbase])
        start = max(78.0, share * (_WIDTH - wheelbase)) if share else 0.0
    axle_level, deck = _HALF_DEPTH + _WHEEL, _HALF_DEPTH + 2 * _WHEEL + 8
    canvas.rectangle((start - 14, axle_level + 2), (start + wheelbase + 14, deck), fill=Fill.TINT)
    labels = [scene.label(f"P_{{{axle}}}", load) for axle, (load, _) in enumerate(trolley.axles, 1)]
    for axle, (x, label, side) in enumerate(
        zip((start, start + wheelbase), labels, (LEFT, RIGHT), strict=True), 1
    ):
        canvas.circle((x, axle_level), _WHEEL, fill=Fill.WHITE)
        canvas.dot((x, axle_level), 1.6)
        canvas.arrow((x, deck + 42), (x, deck))
        canvas.label(label, (x, deck + 34), side)
        canvas.line((x, -_HALF_DEPTH), (x, -52), pen=Pen.THIN)
        canvas.label(str(axle), (x, -_HALF_DEPTH - 2), BELOW_RIGHT, BELOW_LEFT, BELOW)
    lengths = {"span": scene.label("L", trolley.span), "wheelbase": scene.label("a", trolley.wheelbase)}
    canvas.dimension((start, -48), (start + wheelbase, -48), lengths["wheelbase"])
    position = "$x$" if placed is None else scene.label("x", placed.position)
    if start:
        canvas.dimension((0, -48), (start, -48), position)
    canvas.dimension((0, -76), (_WIDTH, -76), lengths["span"])
    canvas.strokes([((x, -_HALF_DEPTH - symbols.SUPPORT_DEPTH - 2), (x, -80)) for x in (0, _WIDTH)])
    alt = plain(_GIRDER.format(first=labels[0], second=labels[1], **lengths)[scene.language])
    _, bottom, right, _ = canvas.extent(labelled=True)
    loads.bending_convention(canvas, (0, bottom - 34))
    if section.shape is not None:
        draw_section(canvas, cross_section(section.shape, scene, axes=AXES), (right + 24, 0), size=96)
        alt += " " + describe(section.shape, scene)
    return canvas.figure(alt)


def trolley_diagrams(trolley: Trolley, moment: Formula, scene: Scene) -> Figure:
    (first, near), (second, far) = trolley.axles
    span, x1, x2 = scene[trolley.span], scene[near], scene[far]
    left, right = scene[trolley.reaction_A], scene[trolley.reaction_B]
    member = Member(
        "beam",
        [Segment(x1), Segment(x2 - x1), Segment(span - x2)],
        {"A": "pin", "B": "roller"},
        [
            PointLoad("force", str(axle), -scene[load], scene.label(f"P_{{{axle}}}", load))
            for axle, load in enumerate((first, second), 1)
        ],
        names=("A", "1", "2", "B"),
    )
    between = left - scene[first]
    shears = [(0, left), (x1, left), (x1, between), (x2, between), (x2, -right), (span, -right)]
    moments = [(0, 0), (x1, left * x1), (x2, right * (span - x2)), (span, 0)]
    diagrams = []
    for letter, points, unit in (
        ("T", shears, scene.unit(first, kinds.FORCE)),
        ("M", moments, scene.unit(moment)),
    ):
        title = f"${letter}$ ({unit.text(scene.language)})"
        diagrams.append(Diagram(title, [(x, unit.from_si(value)) for x, value in points]))
    return diagrams_figure(member, diagrams, scene.language, _DIAGRAMS[scene.language])
