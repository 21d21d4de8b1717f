"""Finds each label a place that is clear of the drawing and of the other labels."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.drawing.geometry import Box, Point, bounds, boxes_meet, crosses, encloses, moved
from grader.drawing.lettering import Lettering

Place = tuple[Point, Point]  # a point, and the side of it on which the label lies

_CLEARANCE = 1.5
_WORD_SPACE = 3.0
_AROUND: tuple[Point, ...] = ((0, 1), (1, 1), (-1, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (0, -1))
_LEADER_TURNS = [math.radians(sign * turn) for turn in range(0, 180, 25) for sign in (1, -1)][1:]
_LEADER_LENGTHS = (16, 26, 38, 52, 70, 90, 115, 145, 180, 230, 300)


@dataclass(frozen=True, slots=True)
class Placed:
    lettering: Lettering
    box: Box
    side: Point
    leader: tuple[Point, Point] | None = None


def set_beside(lettering: Lettering, point: Point, side: Point, gap: float) -> Box:
    """The box of a label that lies on one `side` of a point."""
    dx, dy = side
    half_width, half_height = lettering.width / 2, lettering.height / 2
    x, y = point
    if dx or dy:
        # A slanting side puts the box's corner on the point, and a nearly square one its edge.
        reach = 2 / max(abs(dx), abs(dy))
        x += max(-1.0, min(1.0, dx * reach)) * (half_width + gap)
        y += max(-1.0, min(1.0, dy * reach)) * (half_height + gap)
    return (x - half_width, y - half_height, x + half_width, y + half_height)


class Layout:
    """The room taken so far on a canvas."""

    def __init__(self) -> None:
        self._strokes: list[tuple[float, float, float, float, Sequence[Point]]] = []
        self._areas: list[tuple[Box, Sequence[Sequence[Point]]]] = []
        self._labels: list[Box] = []

    def copy(self) -> Layout:
        other = Layout()
        other._strokes, other._areas, other._labels = self._strokes[:], self._areas[:], self._labels[:]
        return other

    def add_stroke(self, points: Sequence[Point]) -> None:
        if len(points) == 2:
            (x0, y0), (x1, y1) = points
            if x0 > x1:
                x0, x1 = x1, x0
            self._strokes.append((x0, y0, x1, y1, points) if y0 < y1 else (x0, y1, x1, y0, points))
        else:
            self._strokes.append((*bounds(points), points))

    def add_area(self, rings: Sequence[Sequence[Point]]) -> None:
        self._areas.append((bounds([point for ring in rings for point in ring]), rings))

    def add_label(self, box: Box) -> None:
        self._labels.append(box)

    def extent(self) -> Box:
        taken = [*self._strokes, *self._labels] or [(0.0, 0.0, 0.0, 0.0)]
        lefts, bottoms, rights, tops, *_ = zip(*taken, strict=False)
        return (min(lefts), min(bottoms), max(rights), max(tops))

    def place(self, lettering: Lettering, places: Sequence[Place], gap: float, inside: bool) -> Placed:
        """Take the first clear place; `inside` lets the label lie on hatching or a tint."""
        for point, side, distance in _nearby(places, gap):
            box = set_beside(lettering, point, side, distance)
            if self._is_clear(box, inside):
                self._labels.append(box)
                return Placed(lettering, box, side)
        placed = self._with_leader(lettering, *places[0])
        self._labels.append(placed.box)
        if placed.leader:
            self.add_stroke(placed.leader)
        return placed

    def _with_leader(self, lettering: Lettering, point: Point, side: Point) -> Placed:
        heading = math.atan2(side[1], side[0])
        for length in _LEADER_LENGTHS:
            for turn in _LEADER_TURNS:
                along = (math.cos(heading + turn), math.sin(heading + turn))
                leader = (point, moved(point, along, length))
                box = set_beside(lettering, leader[1], along, 2)
                if self._is_clear(box, False) and not any(crosses(leader, each) for each in self._labels):
                    return Placed(lettering, box, along, leader)
        # Hemmed in by other labels: above everything there is always room.
        end = (point[0], self.extent()[3] + 6)
        box = set_beside(lettering, end, (0, 1), 2)
        return Placed(lettering, box, (0, 1), (point, end))

    def _is_clear(self, box: Box, inside: bool) -> bool:
        left, bottom = box[0] - _CLEARANCE, box[1] - _CLEARANCE
        right, top = box[2] + _CLEARANCE, box[3] + _CLEARANCE
        padded = (left, bottom, right, top)
        for x0, y0, x1, y1, points in self._strokes:
            if y0 < top and y1 > bottom and x0 < right and x1 > left and crosses(points, padded):
                return False
        for x0, y0, x1, y1 in self._labels:
            if y0 < top and y1 > bottom and x0 < right + _WORD_SPACE and x1 > left - _WORD_SPACE:
                return False
        centre = ((left + right) / 2, (bottom + top) / 2)
        return inside or not any(
            boxes_meet(extent, box) and encloses(rings, centre) for extent, rings in self._areas
        )


def _nearby(places: Sequence[Place], gap: float) -> Iterator[tuple[Point, Point, float]]:
    for distance in (gap, gap + 4):
        for point, side in places:
            yield point, side, distance


def all_round(point: Point) -> list[Place]:
    return [(point, side) for side in _AROUND]
