"""Draws cross-sections, hatched and dimensioned."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from operator import itemgetter

from grader.plugin.drawing import (
    ABOVE,
    ABOVE_LEFT,
    ABOVE_RIGHT,
    BELOW,
    BELOW_LEFT,
    BELOW_RIGHT,
    CENTRED,
    LEFT,
    RIGHT,
    Canvas,
    Figure,
    Pen,
    Point,
    arc_points,
    between,
    bounds,
    direction,
    moved,
    text_width,
)
from rdm_mechanics.figures.shapes import CrossSection, Dimension, Disc, Polygon

_SIDES = {"left": LEFT, "right": RIGHT, "top": ABOVE, "bottom": BELOW}
_CORNERS = (ABOVE_RIGHT, ABOVE_LEFT, BELOW_RIGHT, BELOW_LEFT)
_Box = tuple[float, float, float, float]


def section_figure(section: CrossSection, alt: str, *, size: float | None = None) -> Figure:
    """A section alone, `size` pixels along its longer side; by default, larger the more dimensions it has."""
    canvas = Canvas()
    size = size or min(340, 170 + 22 * max(0, len(section.dimensions) - 3))
    draw_section(canvas, section, (0, 0), size=size)
    return canvas.figure(alt)


def draw_section(
    canvas: Canvas, section: CrossSection, at: Point, *, size: float
) -> Callable[[Point], Point]:
    """Draw a section to the right of `at`, centred on its level. The result turns its points into pixels."""
    corners = [corner for part in section.parts for corner in _corners(part)]
    left, bottom, right, top = bounds(corners)
    whole = bounds([*corners, section.origin]) if section.axes else (left, bottom, right, top)
    scale = min(
        size / max(right - left, top - bottom), 2 * size / max(whole[2] - whole[0], whole[3] - whole[1])
    )
    room = max((text_width(each.label) + 18 for each in section.dimensions if each.side == "left"), default=0)

    def project(point: Point) -> Point:
        return (at[0] + room + (point[0] - whole[0]) * scale, at[1] + (point[1] - (bottom + top) / 2) * scale)

    box = (*project((left, bottom)), *project((right, top)))
    _draw_parts(canvas, section.parts, project, scale)
    frame = (*project(whole[:2]), *project(whole[2:]))
    _draw_axes(canvas, section, project, box)
    # Dimensions stand beyond the tips of axes that pass through the section.
    clearance = 40 if section.centroid_axes or section.principal_angle is not None else 20
    foot = _draw_dimensions(canvas, section.dimensions, project, frame, clearance)
    labelled = [part for part in section.parts if isinstance(part, Disc) and part.label]
    for rank, disc in enumerate(labelled):
        concentric = sum(other.centre == disc.centre for other in labelled[:rank])
        _draw_diameter(canvas, project(disc.centre), disc.diameter * scale / 2, disc.label, concentric, box)
    for name, point in section.marks:
        canvas.dot(project(point))
        canvas.label(name, project(point), inside=True)
    for part in section.parts:
        if part.name:
            x0, y0, x1, y1 = bounds(_corners(part))
            middle = project(((x0 + x1) / 2, (y0 + y1) / 2))
            canvas.label(part.name, middle, CENTRED, *_CORNERS, ABOVE, BELOW, LEFT, RIGHT, inside=True)
    canvas.label(section.caption, ((box[0] + box[2]) / 2, foot - 8), BELOW)
    return project


def _corners(part: Polygon | Disc) -> Sequence[Point]:
    if isinstance(part, Polygon):
        return part.points
    return [moved(part.centre, (1, 1), sign * part.diameter / 2) for sign in (-1, 1)]


def _draw_parts(
    canvas: Canvas, parts: Sequence[Polygon | Disc], project: Callable[[Point], Point], scale: float
) -> None:
    polygons = [
        ([project(point) for point in part.points], part.hole) for part in parts if isinstance(part, Polygon)
    ]
    discs = [(project(part.centre), part.diameter * scale / 2) for part in parts if isinstance(part, Disc)]
    rings = [ring for ring, _ in polygons]
    edges, joints = _edges(polygons)
    canvas.hatch(*rings, *(arc_points(centre, radius) for centre, radius in discs), spacing=5)
    canvas.strokes(joints, pen=Pen.HIDDEN)
    canvas.strokes(edges, pen=Pen.CONTOUR)
    for centre, radius in discs:
        canvas.circle(centre, radius, pen=Pen.CONTOUR)
    for centre, radius in dict(sorted(discs)).items():
        for along in (RIGHT, ABOVE):
            canvas.line(moved(centre, along, -radius - 4), moved(centre, along, radius + 4), pen=Pen.AXIS)


def _edges(
    polygons: Sequence[tuple[list[Point], bool]],
) -> tuple[list[tuple[Point, Point]], list[tuple[Point, Point]]]:
    """The contour of the whole, and the joints between solid parts. The mouth of a notch is neither."""
    if len(polygons) == 1:
        ring = polygons[0][0]
        return list(pairwise([*ring, ring[0]])), []
    rings = [([(round(x, 2), round(y, 2)) for x, y in ring], hole) for ring, hole in polygons]
    corners = sorted({corner for ring, _ in rings for corner in ring})
    owners: dict[tuple[Point, Point], list[bool]] = {}
    for ring, hole in rings:
        for start, end in pairwise([*ring, ring[0]]):
            (dx, dy), length = direction(start, end), math.dist(start, end)
            offsets = [(x - start[0], y - start[1], (x, y)) for x, y in corners]
            stops = sorted(
                (x * dx + y * dy, corner) for x, y, corner in offsets if abs(x * dy - y * dx) < 0.03
            )
            for first, last in pairwise(corner for far, corner in stops if -0.005 < far < length + 0.005):
                owners.setdefault((min(first, last), max(first, last)), []).append(hole)
    edges = [edge for edge, holes in owners.items() if len(holes) % 2]
    return edges, [edge for edge, holes in owners.items() if holes == [False, False]]


def _draw_axes(canvas: Canvas, section: CrossSection, project: Callable[[Point], Point], box: _Box) -> None:
    if section.axes:
        x, y = origin = project(section.origin)
        canvas.axis((min(x, box[0]), y), (max(x, box[2]) + 30, y), section.axes[0])
        canvas.axis((x, min(y, box[1])), (x, max(y, box[3]) + 30), section.axes[1])
        canvas.label(section.origin_name, origin, *_CORNERS[::-1], gap=2, inside=True)
    if section.centroid is None:
        return
    centroid = project(section.centroid)
    axes = list(zip(section.centroid_axes or (), (0.0, math.pi / 2), strict=False))
    if (angle := section.principal_angle) is not None:
        axes += [("1", angle), ("2", angle + math.pi / 2)]
    for name, heading in axes:
        along = (math.cos(heading), math.sin(heading))
        back, forth = _way_out(centroid, (-along[0], -along[1]), box), _way_out(centroid, along, box)
        pen = Pen.HIDDEN if name.isdigit() else Pen.AXIS
        canvas.axis(moved(centroid, along, -back - 8), moved(centroid, along, forth + 20), name, pen=pen)
    canvas.dot(centroid, 2.8)
    canvas.label("G", centroid, *_CORNERS, LEFT, RIGHT, ABOVE, BELOW, inside=True)


def _way_out(point: Point, along: Point, box: _Box) -> float:
    """The distance from a point to the edge of the box, in one direction."""
    return min(
        (box[axis + 2 * (along[axis] > 0)] - point[axis]) / along[axis]
        for axis in (0, 1)
        if abs(along[axis]) > 1e-9
    )


def _draw_dimensions(
    canvas: Canvas,
    dimensions: Sequence[Dimension],
    project: Callable[[Point], Point],
    box: _Box,
    clearance: float,
) -> float:
    """Set each side's dimensions in rows, the shorter nearer; return the lowest level taken."""
    foot = box[1] - 4
    for each in dimensions:
        if each.side == "across":
            start, end = project(each.start), project(each.end)
            canvas.dimension(start, end, "")
            along = direction(start, end)
            tail = moved(end, along, 14 if math.dist(start, end) < 18 else 0)
            canvas.label(each.label, tail, along, ABOVE_RIGHT, BELOW_RIGHT, gap=3)
    for name, side in _SIDES.items():
        axis, sign = (1, side[0]) if side[0] else (0, side[1])
        spans = []
        for each in dimensions:
            if each.side == name:
                start, end = sorted(map(project, (each.start, each.end)), key=itemgetter(axis))
                spans.append((start, end, each.label))
        rows: list[list[tuple[Point, Point, str]]] = []
        for start, end, label in sorted(spans, key=lambda span: span[1][axis] - span[0][axis]):
            free = (
                row
                for row in rows
                if all(
                    min(end[axis], last[axis]) - max(start[axis], first[axis]) < 0.01
                    for first, last, _ in row
                )
            )
            if (row := next(free, None)) is None:
                rows.append(row := [])
            row.append((start, end, label))
        level = box[1 - axis + 2 * (sign > 0)] + sign * (clearance if sign > 0 else 20)
        for row in rows:
            _draw_row(canvas, row, side, level)
            level += sign * (max(text_width(label) for *_, label in row) + 14 if axis else 26)
        if name == "bottom" and rows:
            foot = level + 6
    return foot


def _draw_row(canvas: Canvas, row: Sequence[tuple[Point, Point, str]], side: Point, level: float) -> None:
    def on_row(point: Point) -> Point:
        return (level, point[1]) if side[0] else (point[0], level)

    ends = dict.fromkeys(point for start, end, _ in row for point in (start, end))
    canvas.strokes([(moved(point, side, 3), moved(on_row(point), side, 4)) for point in ends])
    for start, end, label in row:
        first, last = on_row(start), on_row(end)
        if len(row) > 1 and math.dist(first, last) < 18:
            # In a chain there is no room outside for the heads: strokes stand for them.
            canvas.strokes(
                [(first, last), *((moved(at, (1, 1), -3), moved(at, (1, 1), 3)) for at in (first, last))]
            )
            canvas.label(label, between(first, last), side, gap=5)
        else:
            canvas.dimension(first, last, label, side=side)


def _draw_diameter(canvas: Canvas, centre: Point, radius: float, label: str, rank: int, box: _Box) -> None:
    """A slanting diameter, continued to its label by the shortest way out; `rank` parts concentric ones."""
    headings = [(math.cos(angle), math.sin(angle)) for angle in map(math.radians, (35, -35, 55))]
    along = sorted(headings, key=lambda heading: round(_way_out(centre, heading, box)))[rank % len(headings)]
    start, end = moved(centre, along, -radius), moved(centre, along, radius)
    out = moved(centre, along, max(_way_out(centre, along, box), radius) + 10)
    canvas.dimension(start, end, "")
    canvas.line(end, out, moved(out, RIGHT, 6), pen=Pen.THIN)
    canvas.label(label, moved(out, RIGHT, 6), RIGHT, ABOVE_RIGHT, BELOW_RIGHT, gap=3)
