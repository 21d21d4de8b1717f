"""A shaft from the side, in axonometric view with the forces of its wheels, and its diagrams."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from grader.plugin import Figure, Scene, Text, kinds
from grader.plugin.drawing import BELOW, BELOW_RIGHT, Canvas, Fill, Pen, Point
from rdm_combined.efforts import Efforts
from rdm_combined.frame_figures import components
from rdm_combined.shaft_model import Face, Shaft
from rdm_combined.wheels import Action, Gear, Pulley, direction
from rdm_mechanics.beam import Layout
from rdm_mechanics.beam_figures import plain
from rdm_mechanics.figures import (
    Axonometry,
    Diagram,
    Fitting,
    Member,
    PointLoad,
    Segment,
    Vector,
    diagrams_figure,
    loads,
    member_figure,
    sample,
    symbols,
)

_KINDS = {
    "gear": Text("a gear", "une roue dentée"),
    "pulley": Text("a pulley", "une poulie"),
    "coupling": Text("a coupling", "un accouplement"),
}
_SHAFT = Text(
    "Shaft on bearings at {first} and {last}, with {wheels}. Lengths from A: {lengths}.",
    "Arbre sur paliers en {first} et {last}, portant {wheels}. Longueurs depuis A : {lengths}.",
)
_WHEEL = Text("{kind} at {name}", "{kind} en {name}")
_FORCES = Text(
    "The shaft lies along x. Forces: {forces}.", "L’arbre est porté par l’axe x. Forces : {forces}."
)
_FORCE = Text("{label} at {name}, along {axis}", "{label} en {name}, selon {axis}")
_DIAGRAMS = Text(
    "Bending moments in the two planes, their resultant, and the torque along the shaft.",
    "Moments fléchissants dans les deux plans, leur résultante et le moment de torsion le long de l’arbre.",
)


def _member(model: Shaft, scene: Scene) -> Member:
    known = [scene[each.length] for each in model.segments if scene.knows(each.length)] or [1.0]
    segments = [
        Segment(
            scene[each.length] if scene.knows(each.length) else sum(known) / len(known),
            scene.label("", each.length),
        )
        for each in model.segments
    ]
    fittings = [
        Fitting(wheel.kind, name, scene.label(f"D_{{{name}}}", wheel.diameter))
        for name, wheel in model.wheels.items()
        if isinstance(wheel, Gear | Pulley)
    ]
    couplings = [
        PointLoad("torque", name, wheel.sense, "$C$" if abs(scene[wheel.share]) == 1 else "")
        for name, wheel in model.wheels.items()
        if wheel.kind == "coupling"
    ]
    return Member("shaft", segments, dict.fromkeys(model.bearings, "bearing"), couplings, fittings)


def shaft_elevation(model: Shaft, scene: Scene) -> Figure:
    member, comma = _member(model, scene), Text.same(", ")
    first, last = sorted(model.bearings)
    wheels = comma.join(
        _WHEEL.format(kind=_KINDS[wheel.kind], name=name) for name, wheel in model.wheels.items()
    )
    lengths = Text("; ", " ; ").join(each.label for each in member.segments)
    alt = _SHAFT.format(first=first, last=last, wheels=wheels, lengths=lengths)
    return member_figure(member, plain(alt[scene.language]), convention=False)


def shaft_perspective(model: Shaft, layout: Layout, actions: Mapping[str, Action], scene: Scene) -> Figure:
    """A sketch: the stations are evenly spaced, and the forces are named but not given."""
    canvas = Canvas()
    places: dict[str, Vector] = {name: (float(rank), 0.0, 0.0) for rank, name in enumerate(layout.stations)}
    ends = places["A"], places[layout.stations[-1]]
    view = Axonometry(canvas, [ends], size=min(420, 105 * layout.last + 30))
    radius, solved, described = 0.36, replace(scene, solved=True), []
    for name in model.bearings:
        symbols.pin(canvas, view.at(places[name]))
    for name, wheel in model.wheels.items():
        if isinstance(wheel, Gear | Pulley):
            x, turns = places[name][0], (rank * math.tau / 36 for rank in range(36))
            rim = [view.at((x, radius * math.cos(turn), radius * math.sin(turn))) for turn in turns]
            canvas.polygon(rim, pen=Pen.OUTLINE, fill=Fill.TINT if isinstance(wheel, Gear) else Fill.WHITE)
    view.bar(*ends)
    for name, wheel in model.wheels.items():
        at = places[name]
        if isinstance(wheel, Gear):
            _, y, z = (radius * scene[part] for part in direction(wheel.mesh))
            canvas.line(view.at(at), view.at(at := (at[0], y, z)), pen=Pen.HIDDEN)
            canvas.dot(view.at(at))
        elif not isinstance(wheel, Pulley):
            view.couple(at, (wheel.sense, 0, 0), "$C$" if abs(scene[wheel.share]) == 1 else "")
        for symbol, force in actions[name].forces:
            for towards, _, axis in components("", force, kinds.FORCE, solved):
                label = f"{symbol[:-1]},{name}}}"
                loads.force(
                    canvas,
                    view.at(at),
                    view.at(towards),
                    label,
                    pulling=symbol != "F_{r}",
                    length=62 if isinstance(wheel, Pulley) else 46,
                )
                described.append(_FORCE.format(label=label, name=name, axis=axis))
    for name, force in model.forces.items():
        for towards, label, axis in components("F", force, kinds.FORCE, scene):
            view.force(places[name], towards, label)
            described.append(_FORCE.format(label=label, name=name, axis=axis))
    for name, place in places.items():
        canvas.dot(view.at(place), 3.2)
        sides = (BELOW, BELOW_RIGHT) if name in model.wheels and name not in model.bearings else ()
        canvas.label(name, view.at(place), *sides, gap=6, inside=True)
    view.triad()
    return canvas.figure(plain(_FORCES.format(forces=Text("; ", " ; ").join(described))[scene.language]))


def shaft_diagrams(model: Shaft, faces: Sequence[Face], efforts: Efforts, scene: Scene) -> Figure:
    force, moment = scene.unit(efforts.T, kinds.FORCE), scene.unit(efforts.Mf, kinds.MOMENT)
    series = {
        symbol: [(scene[face.x], scene[getattr(face, field)]) for face in faces]
        for symbol, field in (
            ("$N$", "N"),
            ("M_{z}", "Mz"),
            ("M_{y}", "My"),
            ("M_{f}", "Mf"),
            ("M_{t}", "Mt"),
        )
    }
    series["M_{f}"] = [
        point
        for rank in range(0, len(faces), 2)
        for point in _resultant(series["M_{z}"][rank : rank + 2], series["M_{y}"][rank : rank + 2])
    ]
    diagrams = []
    for symbol, points in series.items():
        unit = force if symbol == "$N$" else moment
        if any(value for _, value in points):
            title = f"{symbol} ({unit.text(scene.language)})"
            diagrams.append(Diagram(title, [(x, unit.from_si(value)) for x, value in points]))
    return diagrams_figure(_member(model, scene), diagrams, scene.language, _DIAGRAMS[scene.language])


def _resultant(first: Sequence[Point], second: Sequence[Point]) -> list[Point]:
    """Two straight diagrams have a curved resultant."""
    (start, z0), (end, z1) = first
    (_, y0), (_, y1) = second

    def size(x: float) -> float:
        share = (x - start) / (end - start)
        return math.hypot(z0 + share * (z1 - z0), y0 + share * (y1 - y0))

    return sample(size, start, end)
