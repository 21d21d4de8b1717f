"""A canvas that knows a joint's values, and the strokes that its drawings share."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from grader.plugin import Figure, Formula, Scene, Text
from grader.plugin.drawing import BELOW, SMALL, Canvas, Fill, Pen, Point, direction, moved
from rdm_mechanics.figures import loads

_SYMBOLS = {"Mt": "M_{t}", "l1": "l_{1}", "e1": "e_{1}", "washer": "r"}
_NOT_TO_SCALE = Text("Not to scale", "Sans échelle")


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


class Sketch(Canvas):
    def __init__(self, scene: Scene, values: Mapping[str, Formula], variant: int) -> None:
        super().__init__()
        self.scene = scene
        self.values = values
        self.variant = variant
        self._written: dict[str, str] = {}

    def words(self, name: str) -> str:
        """Such as "d = 12 mm"; an unknown's symbol alone; nothing for what the model lacks."""
        if name not in self.values:
            return ""
        label = self._written[name] = self.scene.label(_SYMBOLS.get(name, name), self.values[name])
        return f"${label}$" if len(label) == 1 else label

    def count(self, name: str) -> int | None:
        """A count, if the statement may show it."""
        known = name in self.values and self.scene.knows(self.values[name])
        return round(self.scene[self.values[name]]) if known else None

    def cut(self, *rings: Sequence[Point], other: bool = False) -> None:
        """A part in section. Neighbours are hatched the `other` way."""
        self.hatch(*rings, angle=-math.pi / 4 if other else math.pi / 4)
        for ring in rings:
            self.polygon(ring)

    def solid(self, points: Sequence[Point], fill: Fill = Fill.TINT) -> None:
        """A part that is seen whole, and hides what is behind it."""
        self.polygon(points, fill=fill)

    def size(self, name: str, start: Point, end: Point, offset: float, side: Point | None = None) -> None:
        if label := self.words(name):
            self.dimension(start, end, label, offset=offset, side=side)

    def pull(self, at: Point, along: Point, *, named: bool = True, pulling: bool = True) -> None:
        if "F" in self.values:
            loads.force(self, at, along, self.words("F") if named else "", pulling=pulling, length=40)

    def point_at(self, target: Point, tail: Point, label: str) -> None:
        if label:
            self.arrow(tail, target, pen=Pen.THIN, head=6)
            away = direction(target, tail)
            self.label(label, moved(tail, away, 1), (math.copysign(1, away[0]), 0), away)

    def finished(self, subject: Text) -> Figure:
        _, bottom, right, _ = self.extent(labelled=True)
        self.text(_NOT_TO_SCALE[self.scene.language], (right - 34, bottom - 2), BELOW, size=SMALL - 1)
        known = (
            label.translate(str.maketrans("", "", "_{}$")) for label in self._written.values() if "=" in label
        )
        return self.figure(f"{subject[self.scene.language]} {' ; '.join(dict.fromkeys(known))}.")
