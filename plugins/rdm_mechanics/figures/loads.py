"""Loads, each drawn in its true sense. Signs follow the right-hand rule: x to the right, y upwards."""

from __future__ import annotations

import math

from grader.plugin.drawing import (
    ABOVE,
    ABOVE_LEFT,
    ABOVE_RIGHT,
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Fill,
    Pen,
    Point,
    arc_points,
    between,
    direction,
    moved,
)
from rdm_mechanics.figures.reuse import reused

RING_CLEARANCE = 13.0
COUPLE_RADIUS = 20.0


def force(
    canvas: Canvas, at: Point, along: Point, label: str, *, pulling: bool = False, length: float = 46
) -> None:
    """A force in the direction `along`: its head is on the point, or its tail if it is `pulling`."""
    along = direction((0, 0), along)
    outwards = along if pulling else (-along[0], -along[1])
    far = moved(at, outwards, length)
    canvas.arrow(*((at, far) if pulling else (far, at)))
    left, right = (-outwards[1], outwards[0]), (outwards[1], -outwards[0])
    slanting = [moved(outwards, outwards, 0, aside) for aside in (-1, 1)]
    canvas.label(label, far, outwards, *slanting, right, left)


def couple(canvas: Canvas, at: Point, sign: float, label: str, radius: float = COUPLE_RADIUS) -> None:
    """A couple in the plane of the page, anticlockwise if `sign` is positive."""
    points = arc_points(at, radius, math.radians(-40), math.radians(220))
    canvas.arrow(*(points if sign > 0 else points[::-1]), head=10)
    canvas.dot(at)
    sides = (ABOVE, ABOVE_RIGHT, ABOVE_LEFT)
    canvas.label_among(label, [(moved(at, direction((0, 0), side), radius), side) for side in sides])


def torque(canvas: Canvas, at: Point, radius: float, sign: float, label: str) -> None:
    """A torque round a level shaft of that radius, with its double-headed vector above it.

    A positive one comes over the top towards the reader, and so runs down the front.
    """
    ring = radius + RING_CLEARANCE
    _ring(canvas, at, radius, ring, sign, Pen.BOLD, 14)
    top = moved(at, ABOVE, ring + 9)
    along = RIGHT if sign > 0 else LEFT
    canvas.arrow(moved(top, along, -15), moved(top, along, 15), pen=Pen.OUTLINE, head=8, heads=2)
    canvas.label(label, moved(top, ABOVE, 2), ABOVE, ABOVE_RIGHT, ABOVE_LEFT)


def distributed_torque(
    canvas: Canvas, start: Point, end: Point, radius: float, sign: float, label: str
) -> None:
    """A row of light torques along a level shaft, joined by a line."""
    count = max(2, round(math.dist(start, end) / 34))
    centres = [between(start, end, (rank + 0.5) / count) for rank in range(count)]
    for centre in centres:
        _ring(canvas, centre, radius, radius + 8, sign, Pen.THIN, 9)
    first, last = moved(start, ABOVE, radius + 8), moved(end, ABOVE, radius + 8)
    canvas.line(first, last, pen=Pen.THIN)
    canvas.label_among(label, [(between(first, last, share), ABOVE) for share in (0.5, 0.35, 0.65)])


def line_load(
    canvas: Canvas,
    start: Point,
    end: Point,
    heights: tuple[float, float],
    label: str,
    end_label: str = "",
    *,
    up: Point = ABOVE,
) -> None:
    """A uniform or linear load on the `up` side of a line. Its `heights` are positive when it acts that way.

    With an `end_label`, or if the load is not uniform, `label` is the value at the start.
    """
    first, last = heights
    tops = [moved(start, up, abs(first)), moved(end, up, abs(last))]
    if first * last < 0:
        tops.insert(1, between(start, end, first / (first - last)))
    canvas.line(start, *tops, end, pen=Pen.THIN)
    count = max(2, round(math.dist(start, end) / 20))
    arrows = []
    for rank in range(count + 1):
        foot, height = between(start, end, rank / count), first + (last - first) * rank / count
        if abs(height) >= 7:
            top = moved(foot, up, abs(height))
            arrows.append((foot, top) if height > 0 else (top, foot))
    canvas.strokes(arrows, head=7)
    canvas.reserve([start, *tops, end])
    if first == last and not end_label:
        dx, dy = direction(start, end)
        side = (-dy, dx) if dx * up[1] - dy * up[0] > 0 else (dy, -dx)
        shares = (0.5, 0.3, 0.7, 0.15, 0.85)
        canvas.label_among(label, [(between(tops[0], tops[1], share), side) for share in shares])
    else:
        canvas.label(label, tops[0], up, ABOVE_RIGHT, ABOVE_LEFT, LEFT)
        canvas.label(end_label, tops[-1], up, ABOVE_LEFT, ABOVE_RIGHT, RIGHT)


@reused
def torsion_convention(canvas: Canvas, at: Point) -> None:
    """The positive sense about x, in a strip about 130 wide centred on the level of `at`."""
    x, y = at
    canvas.rectangle((x, y - 5), (x + 44, y + 5), pen=Pen.THIN, fill=Fill.TINT)
    canvas.axis((x + 44, y), (x + 72, y), "$x$")
    _ring(canvas, (x + 24, y), 5, 17, 1, Pen.OUTLINE, 10)
    canvas.arrow((x + 34, y + 15), (x + 62, y + 15), pen=Pen.THIN, head=7, heads=2)
    canvas.text("+", (x + 16, y + 16), LEFT)


@reused
def axial_convention(canvas: Canvas, at: Point) -> None:
    """Forces are positive along x, and N in tension."""
    x, y = at
    canvas.axis(at, (x + 36, y), "$x$")
    canvas.text("+", (x + 15, y), ABOVE)
    canvas.rectangle((x + 100, y - 7), (x + 124, y + 7), pen=Pen.THIN, fill=Fill.TINT)
    canvas.strokes([((x + 100, y), (x + 80, y)), ((x + 124, y), (x + 144, y))], head=7)
    canvas.text("$N$ > 0", (x + 148, y), RIGHT, size=SMALL)


@reused
def bending_convention(canvas: Canvas, at: Point) -> None:
    """The axes, then a slice of beam under a positive shear force and under a sagging moment."""
    x, y = at
    canvas.axes((x, y - 14), 30)
    canvas.arrow(*arc_points((x, y - 14), 19, 0.2, 1.4), pen=Pen.THIN, head=6)
    canvas.text("+", (x + 20, y + 6))
    for centre in (x + 100, x + 215):
        canvas.rectangle((centre - 11, y - 7), (centre + 11, y + 7), pen=Pen.THIN, fill=Fill.TINT)
    canvas.strokes([((x + 84, y - 12), (x + 84, y + 12)), ((x + 116, y + 12), (x + 116, y - 12))], head=7)
    canvas.text("$T$ > 0", (x + 122, y), RIGHT, size=SMALL)
    canvas.arrow(*arc_points((x + 206, y), 13, 4.3, 1.9), pen=Pen.THIN, head=7)
    canvas.arrow(*arc_points((x + 224, y), 13, -1.16, 1.24), pen=Pen.THIN, head=7)
    canvas.text("$M$ > 0", (x + 241, y), RIGHT, size=SMALL)


@reused
def _ring(canvas: Canvas, at: Point, radius: float, ring: float, sign: float, pen: Pen, head: float) -> None:
    """Seen a little from the side of +x: the near half is on the left, and the shaft hides the far half."""
    emerges = math.asin((radius + 1) / ring)
    sense = 1 if sign > 0 else -1
    squash = min(0.42, 15 / ring)
    canvas.line(*arc_points(at, ring, sense * emerges, sense * (math.tau - emerges), squash=squash), pen=pen)
    front = (at[0] - squash * ring, at[1])
    canvas.arrowhead(moved(front, ABOVE, -0.6 * sense * head), (0, -sense), head)
