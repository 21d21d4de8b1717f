"""Plane geometry in pixels: x to the right, y upwards, angles in radians and anticlockwise."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top

ABOVE: Point = (0, 1)
BELOW: Point = (0, -1)
LEFT: Point = (-1, 0)
RIGHT: Point = (1, 0)
ABOVE_LEFT: Point = (-1, 1)
ABOVE_RIGHT: Point = (1, 1)
BELOW_LEFT: Point = (-1, -1)
BELOW_RIGHT: Point = (1, -1)
CENTRED: Point = (0, 0)


def direction(start: Point, end: Point) -> Point:
    """The unit vector from `start` to `end`; along x if they coincide."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    length = math.hypot(dx, dy)
    return (dx / length, dy / length) if length else (1.0, 0.0)


def moved(point: Point, along: Point, distance: float, aside: float = 0) -> Point:
    """`point` moved by `distance` along a unit vector, and by `aside` to that vector's left."""
    return (
        point[0] + along[0] * distance - along[1] * aside,
        point[1] + along[1] * distance + along[0] * aside,
    )


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return (start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share)


def arc_points(
    centre: Point, radius: float, start: float = 0, end: float = math.tau, *, squash: float = 1
) -> list[Point]:
    """Points of an arc, close enough to look smooth; `squash` narrows it to an upright ellipse."""
    count = max(2, math.ceil(abs(end - start) * math.sqrt(min(max(radius, 4), 1000))))
    x, y = centre
    angles = [start + (end - start) * index / count for index in range(count + 1)]
    return [(x + squash * radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def bounds(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys), max(xs), max(ys))


def boxes_meet(first: Box, second: Box) -> bool:
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]


def crosses(points: Sequence[Point], box: Box) -> bool:
    """Whether the broken line through `points` enters `box`."""
    left, bottom, right, top = box
    x0, y0 = points[0]
    for x1, y1 in points[1:]:
        if (x0 > left or x1 > left) and (x0 < right or x1 < right):  # noqa: SIM102
            if (y0 > bottom or y1 > bottom) and (y0 < top or y1 < top):
                dx, dy = x1 - x0, y1 - y0
                off_centre = dx * (bottom + top - 2 * y0) - dy * (left + right - 2 * x0)
                if abs(off_centre) <= abs(dx) * (top - bottom) + abs(dy) * (right - left):
                    return True
        x0, y0 = x1, y1
    return False


def encloses(rings: Iterable[Sequence[Point]], point: Point) -> bool:
    """Whether `point` is inside an odd number of the rings."""
    x, y = point
    inside = False
    for ring in rings:
        x0, y0 = ring[-1]
        for x1, y1 in ring:
            if (y0 > y) != (y1 > y) and x < x0 + (x1 - x0) * (y - y0) / (y1 - y0):
                inside = not inside
            x0, y0 = x1, y1
    return inside


def hatch_lines(rings: Iterable[Sequence[Point]], angle: float, spacing: float) -> list[Box]:
    """Parallel lines `(x0, y0, x1, y1)` that fill what is inside an odd number of the rings."""
    cos, sin = math.cos(angle), math.sin(angle)
    crossings: list[tuple[int, float]] = []
    for ring in rings:
        # In this frame the lines are the whole values of `across`; the offset keeps them off round edges.
        turned = [(x * cos + y * sin, (y * cos - x * sin) / spacing + 0.37) for x, y in ring]
        along0, across0 = turned[-1]
        for along1, across1 in turned:
            first, last = math.ceil(across0), math.ceil(across1)
            if first != last:
                slope = (along1 - along0) / (across1 - across0)
                origin = along0 - slope * across0
                ranks = range(first, last) if first < last else range(last, first)
                crossings += [(rank, origin + slope * rank) for rank in ranks]
            along0, across0 = along1, across1
    crossings.sort()
    lines = []
    for (rank, start), (_, end) in zip(crossings[::2], crossings[1::2], strict=True):
        if end - start > 0.5:
            x, y = (0.37 - rank) * spacing * sin, (rank - 0.37) * spacing * cos
            lines.append((x + start * cos, y + start * sin, x + end * cos, y + end * sin))
    return lines
