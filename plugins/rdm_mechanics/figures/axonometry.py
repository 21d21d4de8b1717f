"""Space frames in axonometric view. The axes are right-handed, with y upwards."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from grader.plugin.drawing import Canvas, Fill, Pen, Point, between, bounds, direction, moved
from rdm_mechanics.figures import loads

Vector = tuple[float, float, float]

# Azimuth and elevation in degrees, in order of preference.
_VIEWS = ((35, 25), (55, 25), (25, 35), (65, 18), (20, 16), (48, 38))
_AXES: tuple[Vector, ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


class Axonometry:
    """Draws on a canvas a view of the `bars`, from the side that keeps their nodes best apart.

    Draw clamps first, then bars, loads and nodes. A vector gives only a direction; zero draws nothing.
    """

    def __init__(self, canvas: Canvas, bars: Sequence[tuple[Vector, Vector]], *, size: float = 300) -> None:
        self.canvas = canvas
        views = [_view(*angles) for angles in _VIEWS]
        clarities = [_clarity(view, bars) for view in views]
        self._right, self._up = views[clarities.index(max(clarities))]
        self._scale = 1.0
        left, bottom, right, top = bounds([self.at(node) for bar in bars for node in bar])
        self._scale = size / (max((right - left) / 1.25, top - bottom) or 1)
        self._lines = [(self.at(start), self.at(end)) for start, end in bars]

    def at(self, point: Vector) -> Point:
        """Where a point falls on the canvas."""
        return (self._scale * _dot(point, self._right), self._scale * _dot(point, self._up))

    def bar(self, start: Vector, end: Vector, label: str = "") -> None:
        first, last = self.at(start), self.at(end)
        self.canvas.line(first, last, pen=Pen.HEAVY)
        dx, dy = direction(first, last)
        sides = sorted([(dy, -dx), (-dy, dx)], key=lambda side: side[1])
        places = [(between(first, last, share), side) for share in (0.5, 0.35, 0.65) for side in sides]
        self.canvas.label_among(label, places, gap=5)

    def node(self, point: Vector, name: str) -> None:
        self.canvas.dot(self.at(point), 3.2)
        self.canvas.label(name, self.at(point), gap=6)

    def clamp(self, point: Vector, towards: Vector) -> None:
        """A hatched plate at `point`, square to the bar that leaves it `towards` a direction."""
        ring = self._ring(point, towards, 34, [math.pi / 4 + rank * math.pi / 2 for rank in range(4)])
        self.canvas.polygon(ring, fill=Fill.TINT)
        self.canvas.hatch(ring, angle=math.radians(62), spacing=5)

    def force(self, point: Vector, vector: Vector, label: str) -> None:
        if any(vector):
            at, along = self.at(point), self._heading(vector)
            pulling = self._is_pulling(at, along, 52)
            loads.force(
                self.canvas, moved(at, along, 0 if pulling else -3), along, label, pulling=pulling, length=52
            )

    def couple(self, point: Vector, vector: Vector, label: str) -> None:
        """A double-headed vector, and round it a curved arrow that turns by the right-hand rule."""
        if not any(vector):
            return
        at, along = self.at(point), self._heading(vector)
        outwards = 1 if self._is_pulling(at, along, 62, preferred=True) else -1
        far = moved(at, along, 62 * outwards)
        self.canvas.arrow(*((at, far) if outwards > 0 else (far, moved(at, along, -3))), heads=2, head=10)
        shift = (26 if outwards > 0 else -44) / (math.hypot(*self._flat(_unit(vector))) or 1) / self._scale
        x, y, z = (start + shift * step for start, step in zip(point, _unit(vector), strict=True))
        # The ring is open where it passes behind the vector.
        first, second = _square_to(vector)
        eye = _cross(self._right, self._up)
        behind = math.atan2(-_dot(second, eye), -_dot(first, eye))
        angles = [behind + 0.55 + rank * (math.tau - 1.1) / 24 for rank in range(25)]
        self.canvas.arrow(*self._ring((x, y, z), vector, 15, angles), pen=Pen.OUTLINE, head=8)
        sides = [moved((0, 0), along, outwards, aside) for aside in (0, 1, -1)]
        self.canvas.label(label, far, *sides)

    def line_load(self, start: Vector, end: Vector, vector: Vector, label: str) -> None:
        """A uniform load, with its heads on the bar; beside the bar if it acts along it."""
        if not any(vector):
            return
        first, last, along = self.at(start), self.at(end), self._heading(vector)
        bar = direction(first, last)
        if abs(bar[0] * along[1] - bar[1] * along[0]) > 0.2:
            back = (-along[0], -along[1])
            feet = moved(first, back, 2), moved(last, back, 2)
            loads.line_load(self.canvas, *feet, (-32, -32), label, up=back)
            return
        count = max(2, round(math.dist(first, last) / 26))
        centres = [moved(between(first, last, (rank + 0.5) / count), bar, 0, 9) for rank in range(count)]
        self.canvas.strokes([(moved(at, along, -9), moved(at, along, 9)) for at in centres], head=7)
        self.canvas.label(label, moved(between(first, last), bar, 0, 12), (-bar[1], bar[0]))

    def triad(self, names: tuple[str, str, str] = ("$x$", "$y$", "$z$")) -> None:
        """The axes, at the lower left of what is drawn so far."""
        left, bottom, _, _ = self.canvas.extent(labelled=True)
        origin = (left - 44, bottom + 24)
        for axis, name in zip(_AXES, names, strict=True):
            self.canvas.axis(origin, moved(origin, self._heading(axis), 32), name)

    def _flat(self, vector: Vector) -> Point:
        return (_dot(vector, self._right), _dot(vector, self._up))

    def _heading(self, vector: Vector) -> Point:
        return direction((0, 0), self._flat(vector))

    def _ring(self, centre: Vector, normal: Vector, radius: float, angles: Sequence[float]) -> list[Point]:
        first, second = map(self._flat, _square_to(normal))
        at = self.at(centre)
        return [
            moved(moved(at, first, radius * math.cos(each)), second, radius * math.sin(each))
            for each in angles
        ]

    def _is_pulling(self, at: Point, along: Point, length: float, *, preferred: bool = False) -> bool:
        """Whether an arrow is clearer of bars and other arrows with its tail, not its head, on the point."""

        def clearance(sense: int) -> float:
            probe = moved(at, along, 0.6 * length * sense)
            return min(18, *(_distance(probe, *line) for line in self._lines))

        ahead, behind = clearance(1), clearance(-1)
        pulling = ahead > behind + 1 or (preferred and ahead > behind - 1)
        self._lines.append((at, moved(at, along, length if pulling else -length)))
        return pulling


def _view(azimuth: float, elevation: float) -> tuple[Vector, Vector]:
    turn, tilt = math.radians(azimuth), math.radians(elevation)
    right = (math.cos(turn), 0.0, -math.sin(turn))
    return right, (-math.sin(turn) * math.sin(tilt), math.cos(tilt), -math.cos(turn) * math.sin(tilt))


def _clarity(view: tuple[Vector, Vector], bars: Sequence[tuple[Vector, Vector]]) -> float:
    """How far nodes stay from bars that are not theirs, as a share of the whole, up to what is enough."""
    flat = {node: (_dot(node, view[0]), _dot(node, view[1])) for bar in bars for node in bar}
    left, bottom, right, top = bounds(list(flat.values()))
    gaps = [
        _distance(flat[node], flat[bar[0]], flat[bar[1]]) for bar in bars for node in flat if node not in bar
    ]
    gaps += [math.dist(*pair) for bar in bars for pair in pairwise(map(flat.__getitem__, bar))]
    return min(0.16, min(gaps) / (max(right - left, top - bottom) or 1))


def _distance(point: Point, start: Point, end: Point) -> float:
    dx, dy = direction(start, end)
    along = (point[0] - start[0]) * dx + (point[1] - start[1]) * dy
    return math.dist(point, moved(start, (dx, dy), max(0.0, min(along, math.dist(start, end)))))


def _square_to(normal: Vector) -> tuple[Vector, Vector]:
    """Two unit vectors which, with the normal, make a right-handed set."""
    normal = _unit(normal)
    first = _unit(_cross(min(_AXES, key=lambda axis: abs(_dot(axis, normal))), normal))
    return first, _cross(normal, first)


def _dot(first: Vector, second: Vector) -> float:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


def _cross(first: Vector, second: Vector) -> Vector:
    (a, b, c), (d, e, f) = first, second
    return (b * f - c * e, c * d - a * f, a * e - b * d)


def _unit(vector: Vector) -> Vector:
    length = math.hypot(*vector)
    return (vector[0] / length, vector[1] / length, vector[2] / length)
