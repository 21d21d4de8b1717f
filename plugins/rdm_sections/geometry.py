"""Plane regions in numbers: a polygon's integrals, and whether parts and holes make one section."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

from grader.plugin import GraderError, Text

Point = tuple[float, float]
_Edge = tuple[Point, Point]

_DUST = 1e-12
_SLIVER = 1e-4
"""An overlap below this share of a part comes from a coordinate that was rounded."""

_OVERLAP = Text("parts {0} and {1} overlap.", "les parties {0} et {1} se chevauchent.")
_HOLES_OVERLAP = Text("the holes {0} and {1} overlap.", "les trous {0} et {1} se chevauchent.")
_OUTSIDE = Text(
    "part {0} is a hole that lies outside the section, wholly or in part.",
    "la partie {0} est un trou qui sort de la section, en tout ou en partie.",
)
_CROSSES = Text(
    "the polygon of part {0} crosses itself: list its corners in order round it.",
    "le polygone de la partie {0} se recoupe : donnez ses sommets dans l’ordre du contour.",
)
_FLAT = Text(
    "the polygon of part {0} has no area: its corners are in line.",
    "le polygone de la partie {0} a une aire nulle : ses sommets sont alignés.",
)
_NOTHING_LEFT = Text("the holes leave nothing of the section.", "les trous ne laissent rien de la section.")


class Ring(NamedTuple):
    """A closed contour: a polygon or, if it has a `radius`, a circle round its one point."""

    points: Sequence[Point]
    radius: float = 0.0


@dataclass(frozen=True)
class Region:
    """One part of a section. Its first ring is its outline, and any other a hollow within it."""

    rings: Sequence[Ring]
    hole: bool = False


class Integrals(NamedTuple):
    """Second moments are about the centroid."""

    area: float
    x: float
    y: float
    I_x: float
    I_y: float
    I_xy: float


class Extent(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


def polygon_integrals(points: Sequence[Point]) -> Integrals:
    """By Green's theorem, whichever way round the corners go."""
    edges = _crossed(points, points[0])
    double = math.fsum(cross for *_, cross in edges)
    x = _sum([points[0][0], *((x0 + x1) * cross / (3 * double) for x0, _, x1, _, cross in edges)])
    y = _sum([points[0][1], *((y0 + y1) * cross / (3 * double) for _, y0, _, y1, cross in edges)])
    edges = _crossed(points, (x, y))
    I_x = abs(math.fsum((y0**2 + y0 * y1 + y1**2) * cross for _, y0, _, y1, cross in edges)) / 12
    I_y = abs(math.fsum((x0**2 + x0 * x1 + x1**2) * cross for x0, _, x1, _, cross in edges)) / 12
    product = math.fsum((x0 * (2 * y0 + y1) + x1 * (y0 + 2 * y1)) * cross for x0, y0, x1, y1, cross in edges)
    I_xy = product / math.copysign(24, double)
    return Integrals(abs(double) / 2, x, y, I_x, I_y, I_xy if abs(I_xy) > _DUST * (I_x + I_y) else 0.0)


def _crossed(points: Sequence[Point], origin: Point) -> list[tuple[float, float, float, float, float]]:
    moved = [(x - origin[0], y - origin[1]) for x, y in points]
    return [(x0, y0, x1, y1, x0 * y1 - x1 * y0) for (x0, y0), (x1, y1) in _edges(moved)]


def _sum(terms: Sequence[float]) -> float:
    result = math.fsum(terms)
    return result if abs(result) > _DUST * max(map(abs, terms)) else 0.0


def _edges(points: Sequence[Point]) -> list[_Edge]:
    return list(pairwise([*points, points[0]]))


def _signed_area(ring: Ring) -> float:
    if ring.radius:
        return math.pi * ring.radius**2
    return math.fsum(cross for *_, cross in _crossed(ring.points, ring.points[0])) / 2


def check_layout(regions: Sequence[Region]) -> float:
    """The section's area, roughly. Raises GraderError unless each point has material once or not at all."""
    faults: dict[tuple[Text, tuple[int, ...]], float] = defaultdict(float)
    material = 0.0
    for low, high, width, windings in _cells(regions):
        area = (high - low) * width
        solids = [part for part in windings if not regions[part].hole]
        holes = [part for part in windings if regions[part].hole]
        if crossed := [part for part, winding in windings.items() if winding != 1]:
            faults[_CROSSES, (crossed[0],)] += area
        elif len(solids) > len(holes) + 1:
            faults[_OVERLAP, tuple(solids[-2:])] += area
        elif len(holes) > len(solids):
            faults[(_HOLES_OVERLAP, tuple(holes[-2:])) if solids else (_OUTSIDE, (holes[0],))] += area
        elif len(solids) > len(holes):
            material += area
    areas = [
        abs(sum(_sign(n) * abs(_signed_area(ring)) for n, ring in enumerate(each.rings))) for each in regions
    ]
    for (cause, parts), area in sorted(faults.items(), key=lambda fault: fault[0][0] != _CROSSES):
        if area > _SLIVER * min(areas[part] for part in parts) + _DUST * max(areas):
            raise _error(cause, parts)
    for part, region in enumerate(regions):
        points = region.rings[0].points
        if areas[part] <= 1e-9 * max(math.dist(points[0], point) for point in points) ** 2:
            raise _error(_FLAT, (part,))
    if material <= _SLIVER * max(areas):
        raise GraderError(_NOTHING_LEFT)
    return material


def _error(cause: Text, parts: Sequence[int]) -> GraderError:
    numbers = [part + 1 for part in parts]
    return GraderError(Text(cause.en.format(*numbers), cause.fr.format(*numbers)))


def extent(regions: Sequence[Region]) -> Extent:
    """The bounds of the material, which a notch may bring within those of the solid parts."""
    mirrored = [
        Region([Ring([(y, x) for x, y in ring.points], ring.radius) for ring in region.rings], region.hole)
        for region in regions
    ]
    (left, right), (bottom, top) = _reach(mirrored), _reach(regions)
    return Extent(left, bottom, right, top)


def _reach(regions: Sequence[Region]) -> tuple[float, float]:
    filled = [
        (low, high, width)
        for low, high, width, windings in _cells(regions)
        if sum(-1 if regions[part].hole else 1 for part in windings) > 0
    ]
    widest = max(width for *_, width in filled)
    levels = [level for low, high, width in filled if width > 1e-9 * widest for level in (low, high)]
    return min(levels), max(levels)


def _sign(rank: int) -> int:
    return -1 if rank else 1


def _cells(regions: Sequence[Region]) -> Iterator[tuple[float, float, float, dict[int, int]]]:
    """Cut the plane into level strips in which no contours meet, and each strip along the contours.

    Gives each cell's two levels, its width half-way up, and how many times each part covers it.
    """
    edges: list[tuple[_Edge, int, int]] = []
    circles: list[tuple[Ring, int, int]] = []
    for part, region in enumerate(regions):
        for rank, ring in enumerate(region.rings):
            if ring.radius:
                circles.append((ring, part, _sign(rank)))
            else:
                sense = _sign(rank) * (1 if _signed_area(ring) > 0 else -1)
                edges += [(edge, part, sense) for edge in _edges(ring.points)]
    levels = sorted(set(_levels([edge for edge, *_ in edges], [circle for circle, *_ in circles])))
    for low, high in pairwise(levels):
        if high - low <= 1e-9 * (levels[-1] - levels[0]):
            continue
        y = (low + high) / 2
        crossings = [
            (x0 + (x1 - x0) * (y - y0) / (y1 - y0), part, sense if y1 < y0 else -sense)
            for ((x0, y0), (x1, y1)), part, sense in edges
            if (y0 < y) != (y1 < y)
        ]
        for circle, part, sense in circles:
            x0, y0 = circle.points[0]
            if (square := circle.radius**2 - (y - y0) ** 2) > 0:
                crossings += [(x0 - math.sqrt(square), part, sense), (x0 + math.sqrt(square), part, -sense)]
        windings = [0] * len(regions)
        for (x, part, change), (next_x, _, _) in pairwise(sorted(crossings)):
            windings[part] += change
            if next_x > x and any(windings):
                yield low, high, next_x - x, {part: count for part, count in enumerate(windings) if count}


def _levels(edges: Sequence[_Edge], circles: Sequence[Ring]) -> Iterator[float]:
    """The ordinates of every corner, of each circle's top and bottom, and of every crossing."""
    yield from (start[1] for start, _ in edges)
    # A level edge meets others only at its own level, which is already there.
    rising = [(start, end) for start, end in edges if start[1] != end[1]]
    for ((x0, y0), (x1, y1)), ((u0, v0), (u1, v1)) in combinations(rising, 2):
        if turn := (x1 - x0) * (v1 - v0) - (y1 - y0) * (u1 - u0):
            y = y0 + (y1 - y0) * ((u0 - x0) * (v1 - v0) - (v0 - y0) * (u1 - u0)) / turn
            if min(y0, y1) < y < max(y0, y1) and min(v0, v1) < y < max(v0, v1):
                yield y
    for ((x, y),), radius in circles:
        yield from (y - radius, y + radius)
        for start, end in rising:
            length = math.dist(start, end)
            dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
            along, aside = (
                (x - start[0]) * dx + (y - start[1]) * dy,
                (x - start[0]) * dy - (y - start[1]) * dx,
            )
            if abs(aside) < radius:
                half = math.sqrt(radius**2 - aside**2)
                yield from (start[1] + dy * far for far in (along - half, along + half) if 0 < far < length)
    for ((first,), r0), ((second,), r1) in combinations(circles, 2):
        if abs(r0 - r1) < (apart := math.dist(first, second)) < r0 + r1:
            along = (r0**2 - r1**2 + apart**2) / (2 * apart)
            half = math.sqrt(max(0, r0**2 - along**2))
            for aside in (-half, half):
                yield first[1] + (along * (second[1] - first[1]) + aside * (second[0] - first[0])) / apart
