"""Finds each label a place that is clear of the drawing and of the other labels."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from grader.drawing.geometry import Box, Point, bounds, boxes_meet, crosses, encloses, moved
from grader.drawing.lettering import Lettering

Place = tuple[Point, Point]  # a point, and the side of it on which the label lies

_CLEARANCE = 1.5
_WORD_SPACE = 3.0
_AROUND: tuple[Point, ...] = ((0, 1), (1, 1), (-1, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (0, -1))
_MOST_PROMOTED = 6
# Length and turn from the wished side: short and straight ones first.
_LEADERS = sorted(
    product((16, 26, 38, 52, 70, 90, 115, 145, 190), (math.radians(turn) for turn in range(-160, 181, 20))),
    key=lambda leader: leader[0] + 14 * abs(leader[1]),
)


class Placed(NamedTuple):
    lettering: Lettering
    box: Box
    side: Point
    leader: tuple[Point, Point] | None = None


class Wish(NamedTuple):
    """Where a label would like to be; `inside` lets it lie on hatching or a tint."""

    lettering: Lettering
    places: Sequence[Place]
    gap: float
    inside: bool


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

    def add_stroke(self, points: Sequence[Point]) -> None:
        if len(points) == 2:
            (x0, y0), (x1, y1) = points
            if x0 > x1:
                x0, x1 = x1, x0
            self._strokes.append((x0, y0, x1, y1, points) if y0 < y1 else (x0, y1, x1, y0, points))
        else:
            xs, ys = zip(*points, strict=True)
            self._strokes.append((min(xs), min(ys), max(xs), max(ys), points))

    def add_spot(self, centre: Point, reach: float) -> None:
        """Something too small for its shape to matter."""
        x, y = centre
        self._strokes.append((x - reach, y - reach, x + reach, y + reach, ()))

    def add_area(self, rings: Sequence[Sequence[Point]]) -> None:
        self._areas.append((bounds([point for ring in rings for point in ring]), rings))

    def add_label(self, box: Box) -> None:
        self._labels.append(box)

    def extend(self, other: Layout) -> None:
        self._strokes += other._strokes
        self._areas += other._areas
        self._labels += other._labels

    def extent(self) -> Box:
        taken = [*self._strokes, *self._labels] or [(0.0, 0.0, 0.0, 0.0)]
        lefts, bottoms, rights, tops, *_ = zip(*taken, strict=False)
        return (min(lefts), min(bottoms), max(rights), max(tops))

    def arrange(self, wishes: Sequence[Wish]) -> tuple[list[Placed], Box]:
        """A place for each label, and the extent of the whole. The layout itself is left as it was."""
        first: list[int] = []
        while True:
            trial = Layout()
            trial._strokes, trial._areas, trial._labels = self._strokes[:], self._areas, self._labels[:]
            placed: dict[int, Placed | None] = {}
            for rank in first:
                placed[rank] = trial._beside(wishes[rank]) or trial._on_leader(wishes[rank])
            placed |= {rank: trial._beside(wish) for rank, wish in enumerate(wishes) if rank not in placed}
            placed = {rank: place or trial._on_leader(wishes[rank]) for rank, place in placed.items()}
            # A label that others have hemmed in chooses before them in the next trial.
            hemmed_in = [rank for rank, place in placed.items() if not place and rank not in first]
            if not hemmed_in or len(first) > _MOST_PROMOTED:
                places = [placed[rank] or trial._above_all(wish) for rank, wish in enumerate(wishes)]
                return places, trial.extent()
            first[:0] = hemmed_in

    def _take(self, placed: Placed) -> Placed:
        self._labels.append(placed.box)
        if placed.leader:
            self.add_stroke(placed.leader)
        return placed

    def _beside(self, wish: Wish) -> Placed | None:
        for gap in (wish.gap, wish.gap + 4):
            for point, side in wish.places:
                box = set_beside(wish.lettering, point, side, gap)
                if self._is_clear(box, wish.inside):
                    return self._take(Placed(wish.lettering, box, side))
        return None

    def _on_leader(self, wish: Wish) -> Placed | None:
        point, side = wish.places[0]
        heading = math.atan2(side[1], side[0])
        for length, turn in _LEADERS:
            along = (math.cos(heading + turn), math.sin(heading + turn))
            leader = (point, moved(point, along, length))
            box = set_beside(wish.lettering, leader[1], along, 2)
            if self._is_clear(box, False) and not any(crosses(leader, each) for each in self._labels):
                return self._take(Placed(wish.lettering, box, along, leader))
        return None

    def _above_all(self, wish: Wish) -> Placed:
        point = wish.places[0][0]
        end = (point[0], self.extent()[3] + 6)
        return self._take(
            Placed(wish.lettering, set_beside(wish.lettering, end, (0, 1), 2), (0, 1), (point, end))
        )

    def _is_clear(self, box: Box, inside: bool) -> bool:
        left, bottom = box[0] - _CLEARANCE, box[1] - _CLEARANCE
        right, top = box[2] + _CLEARANCE, box[3] + _CLEARANCE
        padded = (left, bottom, right, top)
        for x0, y0, x1, y1, points in self._strokes:
            if (
                y0 < top
                and y1 > bottom
                and x0 < right
                and x1 > left
                and (not points or crosses(points, padded))
            ):
                return False
        for x0, y0, x1, y1 in self._labels:
            if y0 < top and y1 > bottom and x0 < right + _WORD_SPACE and x1 > left - _WORD_SPACE:
                return False
        centre = ((left + right) / 2, (bottom + top) / 2)
        return inside or not any(
            boxes_meet(extent, box) and encloses(rings, centre) for extent, rings in self._areas
        )


def all_round(point: Point) -> list[Place]:
    return [(point, side) for side in _AROUND]
