"""A beam's figure, and its diagrams."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from grader.plugin import Figure, Formula, Scene, Text, as_formula, kinds
from grader.plugin.drawing import Point
from rdm_bending.curve import Curve, Piece, evaluate
from rdm_bending.deflection import curve_numbers
from rdm_bending.extremes import Extremes
from rdm_bending.internal_forces import Diagrammed, InternalForces
from rdm_bending.model import Beam
from rdm_bending.section import Bent
from rdm_mechanics.beam import Layout, Load, PointForce, Spread
from rdm_mechanics.beam_figures import drawn_value, plain
from rdm_mechanics.figures import (
    Diagram,
    Member,
    PointLoad,
    Segment,
    SpreadLoad,
    diagrams_figure,
    member_figure,
    sample,
)
from rdm_mechanics.shape_figures import cross_section, describe

AXES = ("$z$", "$y$")
_SUPPORTS = {
    "pin": Text("pinned at {name}", "articulée en {name}"),
    "roller": Text("on a roller at {name}", "en appui simple en {name}"),
    "fixed": Text("fixed at {name}", "encastrée en {name}"),
}
_BEAM = Text(
    "Beam {name}, {supports}. Lengths: {lengths}. Loads: {loads}.",
    "Poutre {name}, {supports}. Longueurs : {lengths}. Charges : {loads}.",
)
_SENSES = {
    ("force", True): Text("upwards", "vers le haut"),
    ("force", False): Text("downwards", "vers le bas"),
    ("couple", True): Text("anticlockwise", "dans le sens trigonométrique"),
    ("couple", False): Text("clockwise", "dans le sens horaire"),
}
_POINT = Text("{label} at {name}, {sense}", "{label} en {name}, {sense}")
_UNIFORM = Text("{label} along {name}, {sense}", "{label} sur {name}, {sense}")
_LINEAR = Text("from {label} to {end} along {name}, {sense}", "de {label} à {end} sur {name}, {sense}")
_DIAGRAMS = Text(
    "Diagrams of the beam. The largest shear force is {shear}, and the largest bending moment {moment}.",
    "Diagrammes de la poutre. L’effort tranchant maximal vaut {shear}, "
    "et le moment fléchissant maximal {moment}.",
)


def beam_figure(model: Beam, layout: Layout, sections: Sequence[Bent], scene: Scene) -> Figure:
    member = _member(model, layout, scene)
    alt = _describe(member, scene)
    if model.is_stepped:
        segments = []
        for segment, section, name in zip(member.segments, sections, layout.segments, strict=True):
            if (shape := section.shape) is not None:
                known = all(map(scene.knows, shape.sizes.values()))
                sizes = (
                    "\n".join(scene.label(key, size) for key, size in shape.sizes.items()) if known else ""
                )
                segments.append(
                    replace(segment, diameter=scene[shape.depth] if known else 0, size_label=sizes)
                )
                alt += f" {name}: {describe(shape, scene)}"
        return member_figure(replace(member, segments=segments), alt)
    if (shape := sections[0].shape) is None:
        return member_figure(member, alt)
    return member_figure(
        member, f"{alt} {describe(shape, scene)}", section=cross_section(shape, scene, axes=AXES)
    )


def beam_diagrams(
    model: Beam, forces: InternalForces, extremes: Extremes, rigidities: Sequence[Formula], scene: Scene
) -> Figure:
    spans = forces.spans
    numbers = [scene[each] for each in curve_numbers(spans, rigidities or [as_formula(1)] * len(spans))]
    pieces = Curve.of(numbers, model.held, model.clamped).pieces
    diagrams = []
    for letter, field, largest, asked in (
        ("T", "shear", extremes.T_max, forces.shear_diagram),
        ("M", "moment", extremes.M_max, forces.moment_diagram),
    ):
        unit = scene.unit(largest)
        runs = [_points(piece, field) for piece in pieces]
        given = _theirs(asked, [getattr(span, letter) for span in spans], runs, scene)
        points, theirs = (
            [(x, unit.from_si(value)) for run in each for x, value in run] for each in (runs, given)
        )
        diagrams.append(Diagram(f"${letter}$ ({unit.text(scene.language)})", points, theirs))
    if rigidities:
        points = [(x, 1000 * value) for piece in pieces for x, value in _points(piece, "deflection")]
        diagrams.append(Diagram("$y$ (mm)", points, hatched=False))
    alt = _DIAGRAMS.format(shear=scene.text(extremes.T_max), moment=scene.text(extremes.M_max))
    return diagrams_figure(
        _member(model, forces.layout, scene), diagrams, scene.language, alt[scene.language]
    )


def _points(piece: Piece, field: str) -> list[Point]:
    polynomial = getattr(piece, field)
    value = partial(evaluate, polynomial)
    points = (
        sample(value, 0, piece.length) if any(polynomial[2:]) else [(s, value(s)) for s in (0, piece.length)]
    )
    return [(piece.start + s, height) for s, height in points]


def _theirs(
    asked: Diagrammed, ends: Sequence[tuple[Formula, Formula]], runs: Sequence[list[Point]], scene: Scene
) -> list[list[Point]]:
    """The student's values at the stations, joined by curves of the right shape."""
    if asked.step is None or (answer := scene.theirs(asked.step)) is None:
        return []
    errors = {step: value - scene[step] for step, value in zip(asked.values, answer, strict=True)}
    given = []
    for pair, run in zip(ends, runs, strict=True):
        first, last = (errors.get(each, 0.0) for each in pair)
        start, length = run[0][0], run[-1][0] - run[0][0]
        given.append([(x, value + first + (last - first) * (x - start) / length) for x, value in run])
    return given


def _member(model: Beam, layout: Layout, scene: Scene) -> Member:
    lengths = [layout.distance(rank, rank + 1) for rank in range(layout.last)]
    known = [scene[each] for each in lengths if scene.knows(each)]
    usual = math.fsum(known) / len(known) if known else 1.0
    segments = [
        Segment(scene[each] if scene.knows(each) else usual, scene.label("", segment.length))
        for each, segment in zip(lengths, model.segments, strict=True)
    ]
    to_scale = len(known) == len(lengths)
    cuts = {name: scene[x] for name, x in model.cuts.items() if to_scale and scene.knows(x)}
    return Member(
        "beam", segments, model.supports, [_load(each, layout, scene) for each in model.loads], cuts=cuts
    )


def _load(load: Load, layout: Layout, scene: Scene) -> PointLoad | SpreadLoad:
    if not isinstance(load, Spread):
        name = layout.stations[load.at]
        if isinstance(load, PointForce):
            label = scene.label(f"F_{{{name}}}", load.value, kinds.FORCE, magnitude=True)
            return PointLoad("force", name, drawn_value(load.value, scene), label)
        label = scene.label(f"C_{{{name}}}", load.value, kinds.MOMENT, magnitude=True)
        return PointLoad("couple", name, drawn_value(load.value, scene), label)
    ends = layout.stations[load.start], layout.stations[load.end]
    first, last = (
        ""
        if each.is_zero
        else scene.label("q" if load.is_uniform else f"q_{{{name}}}", each, kinds.LINE_LOAD, magnitude=True)
        for each, name in zip((load.first, load.last), ends, strict=True)
    )
    if load.is_uniform:
        return SpreadLoad("force", *ends, drawn_value(load.first, scene), first)
    return SpreadLoad(
        "force", *ends, drawn_value(load.first, scene), first, drawn_value(load.last, scene), last
    )


def _describe(member: Member, scene: Scene) -> str:
    stations, semicolon = member.stations, Text("; ", " ; ")
    loads = []
    for load in member.loads:
        if isinstance(load, PointLoad):
            sense = _SENSES[load.kind, load.value > 0]
            loads += [_POINT.format(label=load.label, name=load.station, sense=sense)] if load.value else []
        else:
            sense = _SENSES["force", load.value + (load.end_value or 0) > 0]
            wording = _UNIFORM if load.end_value is None else _LINEAR
            ends = {"label": load.label or "0", "end": load.end_label or "0"}
            loads.append(wording.format(name=load.start + load.end, sense=sense, **ends))
    text = _BEAM.format(
        name="".join(stations),
        supports=Text.same(", ").join(
            _SUPPORTS[kind].format(name=name) for name, kind in member.supports.items()
        ),
        lengths=semicolon.join(
            f"{start}{end}, {segment.label}"
            for start, end, segment in zip(stations, stations[1:], member.segments, strict=False)
        ),
        loads=semicolon.join(loads),
    )
    return plain(text[scene.language])
