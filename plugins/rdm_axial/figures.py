"""The figures of level bars, of bars in parallel and of a tensile test piece."""

from __future__ import annotations

from dataclasses import replace

from grader.plugin import Figure, Formula, Scene, Text, kinds
from grader.plugin.drawing import ABOVE, LEFT, RIGHT, Canvas, Fill, Pen, Point, literal
from rdm_axial.bar_model import AxialBar
from rdm_axial.parallel import Parallel
from rdm_axial.upright import upright_figure
from rdm_mechanics.bar import Bar
from rdm_mechanics.bar_figures import (
    described,
    drawn_cuts,
    drawn_load,
    drawn_segment,
    force_diagram,
    load_unit,
    movement_diagram,
    spoken,
)
from rdm_mechanics.bar_movements import Movements
from rdm_mechanics.bar_statics import Statics
from rdm_mechanics.figures import (
    Fitting,
    Member,
    PointLoad,
    Segment,
    SpreadLoad,
    Support,
    diagrams_figure,
    member_figure,
    symbols,
)
from rdm_mechanics.shapes import Shape
from rdm_mechanics.stations import segment_names

_BAR = Text("Bar", "Barre")
_UPRIGHT = Text(
    "Upright bar, under its own weight, from the top:", "Barre verticale, pesante, de haut en bas :"
)
_DIAGRAMS = Text(
    "Diagrams of the axial force and of the displacement along the bar.",
    "Diagrammes de l’effort normal et du déplacement le long de la barre.",
)
_PARALLEL = Text(
    "Bars side by side between a wall and a rigid plate: {bars}.",
    "Barres côte à côte entre un bâti et une plaque rigide : {bars}.",
)
_PLATE = {
    True: Text(" {force} pulls the plate.", " {force} tire la plaque."),
    False: Text(" {force} pushes the plate.", " {force} pousse la plaque."),
}
_SPECIMEN = Text(
    "Tensile test piece: {size}, gauge length {length}.",
    "Éprouvette de traction : {size}, longueur entre repères {length}.",
)


def bar_figure(scene: Scene, model: AxialBar, movements: Movements) -> Figure:
    member = _member(scene, model, movements)
    if model.weighs:
        return upright_figure(member, described(member, _UPRIGHT, scene))
    return member_figure(member, described(member, _BAR, scene))


def bar_diagrams(scene: Scene, model: AxialBar, bar: Bar, statics: Statics, movements: Movements) -> Figure:
    unit = load_unit(scene, [*model.forces.values(), statics.forces[0].start], kinds.FORCE)
    diagrams = [
        force_diagram(scene, bar, statics, "$N$", unit),
        movement_diagram(scene, bar, statics, movements, "$u$", kinds.DISPLACEMENT),
    ]
    member, language = _member(scene, model, movements), scene.language
    return diagrams_figure(member, diagrams, language, _DIAGRAMS[language], loaded=not model.weighs)


def parallel_figure(scene: Scene, model: Parallel) -> Figure:
    """Each kind of bar is drawn once, level, on its own base."""
    canvas, pitch, right = Canvas(), 78.0, 300.0
    rods = [drawn_segment(scene, bar.length, bar.section) for bar in model.bars]
    longest, thickest = max(rod.length for rod in rods), max(rod.diameter for rod in rods)
    captions = []
    for rank, (bar, rod) in enumerate(zip(model.bars, rods, strict=True)):
        y, left = -pitch * rank, right * (1 - max(0.4, rod.length / longest))
        radius = 4 + 9 * rod.diameter / thickest if rod.diameter else 8
        canvas.rectangle((left, y - radius), (right, y + radius), fill=Fill.TINT)
        if rod.bore:
            bore = min(radius * rod.bore / rod.diameter, radius - 2.5)
            canvas.strokes([((left, y + each), (right, y + each)) for each in (bore, -bore)], pen=Pen.HIDDEN)
        symbols.wall(canvas, (left, y), LEFT, radius + 8)
        name = "" if bar.name is None else literal(bar.name[scene.language])
        size = rod.size_label.replace("\n", ", ")
        size = size if bar.count == 1 else f"{bar.count} × ({size})"
        captions.append(
            f"({rank + 1}) " + ", ".join(filter(None, (name, f"$L$ = {rod.label}"))) + f"\n{size}"
        )
        canvas.text(captions[-1], (right / 2, y + radius + 9), ABOVE)
    bottom = -pitch * (len(rods) - 1)
    canvas.rectangle((right, bottom - 24), (right + 14, 24), fill=Fill.GREY)
    alt = _PARALLEL.format(bars=" ; ".join(captions))
    if model.force is not None:
        value, label = drawn_load(scene, model.force)
        ends: list[Point] = [(right + 14, bottom / 2), (right + 64, bottom / 2)]
        canvas.arrow(*(ends if value > 0 else ends[::-1]))
        canvas.label(label, ends[1], RIGHT)
        alt += _PLATE[value > 0].format(force=label)
    return canvas.figure(spoken(alt[scene.language]))


def specimen_figure(scene: Scene, length: Formula, section: Shape) -> Figure:
    canvas, piece = Canvas(), drawn_segment(scene, length, section)
    quarter = [(105.0, 11.0), (116.0, 13.0), (124.0, 20.0), (170.0, 20.0)]
    half = [*quarter, *((x, -y) for x, y in reversed(quarter))]
    canvas.polygon([*half, *((-x, -y) for x, y in half)], fill=Fill.TINT)
    canvas.line((-176, 0), (176, 0), pen=Pen.AXIS)
    for side in (1, -1):
        canvas.line((85 * side, -11), (85 * side, 11), pen=Pen.THIN)
        canvas.arrow((170 * side, 0), (216 * side, 0))
        canvas.label("$F$", (200 * side, 3), ABOVE)
    canvas.dimension((-85, -11), (85, -11), f"L_{{0}} = {piece.label}", offset=-32)
    canvas.dimension((0, -11), (0, 11), "")
    canvas.line((0, 11), (0, 24), pen=Pen.THIN)
    canvas.label(piece.size_label, (0, 24), ABOVE)
    return canvas.figure(spoken(_SPECIMEN.format(size=piece.size_label, length=piece.label)[scene.language]))


def _member(scene: Scene, model: AxialBar, movements: Movements) -> Member:
    segments: list[Segment] = []
    loads: list[PointLoad | SpreadLoad] = []
    for name, each in zip(segment_names(len(model.segments)), model.segments, strict=True):
        segment = drawn_segment(scene, each.length, each.section, model.size)
        if (heating := each.warmed_by(model.heating)) is not None:
            segment = replace(
                segment, note=f"Δ$T$ = {scene.text(heating)}" if scene.knows(heating) else "Δ$T$"
            )
        segments.append(segment)
        if each.distributed is not None:
            loads.append(SpreadLoad("axial", name[0], name[1], *drawn_load(scene, each.distributed)))
    loads += [
        PointLoad("axial", station, *drawn_load(scene, force)) for station, force in model.forces.items()
    ]
    fittings = (
        []
        if model.gap is None or model.stop is None
        else [Fitting("gap", model.stop, scene.label("j", model.gap))]
    )
    supports: dict[str, Support] = dict.fromkeys(model.fixed, "fixed")
    return Member("bar", segments, supports, loads, fittings, drawn_cuts(scene, movements))
