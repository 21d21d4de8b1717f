"""The diagrams of N, T, Mt and M, drawn on the frame itself."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from grader.plugin import Figure, Formula, Scene, Text, Unit, kinds
from grader.plugin.drawing import (
    ABOVE,
    SMALL,
    Canvas,
    Pen,
    Point,
    between,
    bounds,
    direction,
    moved,
    short_number,
)
from rdm_combined.frame_figures import node_places
from rdm_combined.frame_model import Frame
from rdm_combined.frame_statics import Solved
from rdm_combined.vectors import Vector as Formulas
from rdm_combined.vectors import cross, dot
from rdm_mechanics.figures import Axonometry, Vector, sample

_SIZE, _ORDINATE, _PAGE = 140, 28.0, 720
_GAP = (120.0, 105.0)
_NEGLIGIBLE = 1e-9
_ALT = Text(
    "Diagrams on the frame: axial force, shear forces, torque, "
    "and bending moments drawn on the stretched side.",
    "Diagrammes tracés sur la structure : effort normal, efforts tranchants, moment de torsion, "
    "et moments fléchissants portés du côté des fibres tendues.",
)


@dataclass(frozen=True)
class _Lobe:
    """One bar's diagram, as values along `towards` at shares of its length from the clamp's side."""

    bar: Solved
    towards: Formulas
    points: Sequence[Point]

    @property
    def height(self) -> float:
        return max(abs(value) for _, value in self.points)


_Group = dict[str, list[_Lobe]]


def frame_diagrams(model: Frame, bars: Sequence[Solved], scene: Scene) -> Figure:
    """One small view of the frame for each component that is not zero everywhere."""
    places = node_places(model, bars, scene, shortest=0.8)
    view = Axonometry(Canvas(), [(places[bar.link.start], places[bar.link.end]) for bar in bars], size=_SIZE)
    left, bottom, right, top = bounds([view.at(place) for place in places.values()])
    pitch = (right - left + _GAP[0], top - bottom + _GAP[1])
    efforts = bars[-1].efforts
    units = scene.unit(efforts.T, kinds.FORCE), scene.unit(efforts.Mf, kinds.MOMENT)
    panels = [
        (symbol, lobes, unit)
        for group, unit in zip(_lobes(bars, scene), units, strict=True)
        for symbol, lobes in _visible(group)
    ]
    canvas = Canvas()
    for rank, (symbol, lobes, unit) in enumerate(panels):
        row, column = divmod(rank, max(1, int(_PAGE // pitch[0])))
        dx, dy = column * pitch[0], -row * pitch[1]
        nodes = {name: (view.at(place)[0] + dx, view.at(place)[1] + dy) for name, place in places.items()}
        title = f"{symbol} ({unit.text(scene.language)})"
        canvas.text(title, ((left + right) / 2 + dx, top + dy + _ORDINATE + 14), ABOVE)
        for bar in bars:
            canvas.line(nodes[bar.link.start], nodes[bar.link.end], pen=Pen.HEAVY)
        scale = _ORDINATE / max(lobe.height for lobe in lobes)
        for lobe in lobes:
            _draw(canvas, lobe, nodes, view.at, scale, unit, scene, signed=symbol == "$N$")
        for name, at in nodes.items():
            canvas.dot(at, 3)
            canvas.label(name, at, gap=5)
    if not panels:
        canvas.text("$N$ = $T$ = $M$ = 0", (0, 0))
    return canvas.figure(_ALT[scene.language])


def _lobes(bars: Sequence[Solved], scene: Scene) -> tuple[_Group, _Group]:
    """Those of the forces, and those of the moments."""
    forces: _Group = defaultdict(list)
    moments: _Group = defaultdict(list)
    for bar in bars:
        axes, (of_width, of_depth) = bar.axes, bar.efforts.axes
        axial = dot(bar.force, axes.along), dot(bar.load, axes.along)
        forces["$N$"].append(_lobe(bar, axes.depth, axial, scene))
        moments["M_{t}"].append(_lobe(bar, axes.depth, [abs(dot(bar.moment, axes.along))], scene))
        for towards, along, about in ((axes.depth, of_depth, of_width), (axes.width, of_width, of_depth)):
            shear, load = dot(bar.force, towards), dot(bar.load, towards)
            forces[f"T_{{{along}}}"].append(_lobe(bar, towards, (shear, load), scene))
            # The fibres are stretched on the side towards which along × M points.
            stretch = dot(cross(axes.along, bar.moment), towards)
            moments[f"M_{{{about}}}"].append(_lobe(bar, towards, (stretch, -shear, -load), scene))
    return forces, moments


def _lobe(bar: Solved, towards: Formulas, derivatives: Sequence[Formula], scene: Scene) -> _Lobe:
    length = scene[bar.axes.length]
    terms = [scene[each] * length**power / math.factorial(power) for power, each in enumerate(derivatives)]

    def value(share: float) -> float:
        return math.fsum(term * share**power for power, term in enumerate(terms))

    return _Lobe(bar, towards, sample(value, 0, 1, 12) if any(terms[2:]) else [(0, value(0)), (1, value(1))])


def _visible(group: _Group) -> Iterator[tuple[str, list[_Lobe]]]:
    noise = _NEGLIGIBLE * max(lobe.height for lobes in group.values() for lobe in lobes)
    for symbol in sorted(group):
        if lobes := [lobe for lobe in group[symbol] if lobe.height > noise]:
            yield symbol, lobes


def _draw(
    canvas: Canvas,
    lobe: _Lobe,
    nodes: dict[str, Point],
    project: Callable[[Vector], Point],
    scale: float,
    unit: Unit,
    scene: Scene,
    *,
    signed: bool,
) -> None:
    x, y, z = (scene[part] for part in lobe.towards)
    outwards = direction((0, 0), project((x, y, z)))
    near, far = nodes[lobe.bar.link.end], nodes[lobe.bar.link.start]
    # A small diagram must still be seen.
    scale = max(scale, 7 / lobe.height)

    def tip(share: float, value: float) -> Point:
        return moved(between(near, far, share), outwards, value * scale)

    ring = [near, *(tip(*point) for point in lobe.points), far]
    canvas.hatch(ring, angle=math.atan2(outwards[1], outwards[0]), spacing=5)
    canvas.line(*ring, pen=Pen.OUTLINE)
    first, last = lobe.points[0], lobe.points[-1]
    peak = max(lobe.points, key=lambda point: abs(point[1]))
    marks = (
        [(0.5, peak[1])] if math.isclose(first[1], last[1]) and len(lobe.points) == 2 else [first, last, peak]
    )
    for share, value in dict.fromkeys(marks):
        if abs(value) > 1e-6 * lobe.height:
            text = short_number(unit.from_si(value if signed else abs(value)), scene.language)
            canvas.label(text, tip(share, value), size=SMALL, gap=3)
