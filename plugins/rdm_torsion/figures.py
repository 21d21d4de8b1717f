"""The figures of the torsion solvers."""

from __future__ import annotations

import math
from dataclasses import replace

from grader.plugin import Figure, Formula, Scene, Text, kinds
from grader.plugin.drawing import BELOW, CENTRED, Canvas, Fill, Pen, Point, direction
from rdm_mechanics.bar import Bar
from rdm_mechanics.bar_figures import (
    described,
    drawn_cuts,
    drawn_length,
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
    draw_member,
    draw_section,
    member_figure,
    section_figure,
    standard_section,
)
from rdm_mechanics.shape_figures import cross_section, describe
from rdm_mechanics.shapes import Box, Shape
from rdm_mechanics.stations import segment_names
from rdm_torsion.sections import Cell
from rdm_torsion.shaft_model import Shaft

_SHAFT = Text("Shaft", "Arbre")
_SPECIMEN = Text("Test piece", "Éprouvette")
_DRIVE = Text("drive", "entraînement")
_DIAGRAMS = Text(
    "Diagrams of the internal torque and of the rotation along the shaft.",
    "Diagrammes du moment de torsion et de la rotation le long de l’arbre.",
)
_SIZING = Text(
    "A shaft twisted by two opposite torques: {load}.", "Un arbre tordu par deux couples opposés : {load}."
)
_SECTION_OF = Text("Section of {names}", "Section de {names}")
_CELL = Text(
    "Sketch of a closed cell: walls of length $s$ and thickness $e$.",
    "Schéma d’un contour fermé : parois de longueur $s$ et d’épaisseur $e$.",
)
_SECTIONS = Text(" Its section is solid, or hollow.", " Sa section est pleine, ou creuse.")


def shaft_figure(scene: Scene, model: Shaft, movements: Movements) -> Figure:
    member = _member(scene, model, movements)
    alt = described(member, _SHAFT, scene)
    if (box := model.common_box) is None:
        return member_figure(member, alt)
    member = replace(member, segments=[replace(each, size_label="") for each in member.segments])
    return member_figure(member, f"{alt} {describe(box, scene)}", section=cross_section(box, scene))


def walled_figure(scene: Scene, names: str, section: Box | Cell) -> Figure:
    caption = _SECTION_OF.format(names=names)[scene.language]
    if isinstance(section, Cell):
        return _cell_figure(scene, caption, section)
    drawn = replace(cross_section(section, scene), caption=caption)
    return section_figure(drawn, f"{caption}. {describe(section, scene)}")


def _cell_figure(scene: Scene, caption: str, cell: Cell) -> Figure:
    """The model does not give the cell's outline, so its walls are laid round an oval, in equal shares."""

    def on_oval(turns: float, offset: float = 0) -> Point:
        angle = 2 * math.pi * turns
        return (1.5 * radius + offset) * math.sin(angle), (radius + offset) * math.cos(angle)

    canvas, count = Canvas(), len(cell.walls)
    radius = max(56, 9 * count)
    thicknesses = [drawn_length(scene, wall.thickness) for wall in cell.walls]
    labels = []
    for rank, (wall, thickness) in enumerate(zip(cell.walls, thicknesses, strict=True)):
        half = 2 + 4 * thickness / max(thicknesses)
        along = [(rank - 0.5 + step / 48) / count for step in range(49)]
        outline = [on_oval(each, half) for each in along] + [on_oval(each, -half) for each in along[::-1]]
        canvas.polygon(outline, fill=Fill.TINT)
        canvas.line(*map(on_oval, along), pen=Pen.HIDDEN)
        length, thick = scene.text(wall.length, kinds.LENGTH), scene.text(wall.thickness, kinds.LENGTH)
        labels.append(f"s_{{{rank + 1}}} = {length}\ne_{{{rank + 1}}} = {thick}")
        outwards = direction(on_oval(rank / count), on_oval(rank / count, 10))
        canvas.label(labels[-1], on_oval(rank / count, 10), outwards)
    area = f"A_{{m}} = {scene.text(cell.enclosed, kinds.AREA)}"
    canvas.text(area, (0, 0), CENTRED)
    legend = _CELL[scene.language]
    canvas.text(f"{caption}\n{legend}", (0, canvas.extent(labelled=True)[1] - 10), BELOW)
    return canvas.figure(spoken(f"{caption}. {legend} {' ; '.join([area, *labels])}."))


def shaft_diagrams(scene: Scene, model: Shaft, bar: Bar, statics: Statics, movements: Movements) -> Figure:
    unit = load_unit(scene, list(model.torques.values()), kinds.MOMENT)
    diagrams = [
        force_diagram(scene, bar, statics, "M_{t}", unit),
        movement_diagram(scene, bar, statics, movements, "α", kinds.ANGLE),
    ]
    return diagrams_figure(
        _member(scene, model, movements), diagrams, scene.language, _DIAGRAMS[scene.language]
    )


def specimen_figure(scene: Scene, length: Formula, section: Shape, torque: Formula) -> Figure:
    loads = [PointLoad("torque", "B", *drawn_load(scene, torque))]
    member = Member("shaft", [drawn_segment(scene, length, section)], {"A": "fixed"}, loads)
    return member_figure(member, described(member, _SPECIMEN, scene), convention=False)


def sizing_figure(scene: Scene, load: Formula | None, bore_ratio: Formula | None) -> Figure:
    label = "" if load is None else drawn_load(scene, load)[1]
    loads = [PointLoad("torque", "A", -1, label), PointLoad("torque", "B", 1, label)]
    canvas = Canvas()
    segment = Segment(1, size_label="Ø $d$" if bore_ratio is None else "")
    draw_member(canvas, Member("shaft", [segment], loads=loads), width=320 if bore_ratio is None else 200)
    alt = _SIZING.format(load=spoken(label))
    if bore_ratio is not None:
        ratio = scene[bore_ratio] if scene.knows(bore_ratio) else 0.7
        # Both are drawn the same size: their true proportion is an answer.
        solid = standard_section("circle", {"d": 1}, {"d": "Ø $d$"})
        tube = standard_section(
            "tube", {"D": 1, "d": ratio}, {"D": "Ø $D$", "d": f"Ø {scene.text(bore_ratio)} $D$"}
        )
        for section in (solid, tube):
            draw_section(canvas, section, (canvas.extent(labelled=True)[2] + 20, 0), size=56)
        alt += _SECTIONS
    return canvas.figure(alt[scene.language])


def _member(scene: Scene, model: Shaft, movements: Movements) -> Member:
    segments: list[Segment] = []
    loads: list[PointLoad | SpreadLoad] = []
    for name, each in zip(segment_names(len(model.segments)), model.segments, strict=True):
        note = "" if each.kt is None else scene.label("K_{t}", each.kt)
        segments.append(drawn_segment(scene, each.length, each.section, model.size, note))
        if each.distributed is not None:
            loads.append(SpreadLoad("torque", name[0], name[1], *drawn_load(scene, each.distributed)))
    for station, load in {**model.torques, **model.powers}.items():
        loads.append(PointLoad("torque", station, *drawn_load(scene, load)))
    fittings = [Fitting("pulley", station) for station in model.powers]
    if model.drive is not None:
        fittings.append(Fitting("gear", model.drive, _DRIVE[scene.language]))
    supports: dict[str, Support] = dict.fromkeys(model.bearings, "bearing")
    supports.update(dict.fromkeys(model.fixed, "fixed"))
    return Member("shaft", segments, supports, loads, fittings, drawn_cuts(scene, movements))
