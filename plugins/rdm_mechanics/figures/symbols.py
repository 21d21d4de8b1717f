"""Supports and machine parts, as a textbook draws them."""

from __future__ import annotations

import math

from grader.plugin.drawing import ABOVE, BELOW, Canvas, Fill, Pen, Point, moved
from rdm_mechanics.figures.reuse import reused

SUPPORT_DEPTH = 27.0


@reused
def wall(canvas: Canvas, at: Point, behind: Point, half_length: float = 26) -> None:
    """A fixed face through `at`, hatched on the side of the unit vector `behind`."""
    count = max(2, round(half_length / 3))
    strokes = [moved(at, behind, 0, half_length * (2 * rank / count - 1)) for rank in range(count + 1)]
    canvas.strokes([(foot, moved(foot, behind, 7, -6)) for foot in strokes[1:]])
    canvas.line(strokes[0], strokes[-1], pen=Pen.BOLD)


@reused
def pin(canvas: Canvas, at: Point, towards: Point = BELOW) -> None:
    """A pinned support, with the ground on the side `towards`."""
    _trestle(canvas, at, towards, 20)
    wall(canvas, moved(at, towards, 20), towards, 15)


@reused
def roller(canvas: Canvas, at: Point, towards: Point = BELOW) -> None:
    _trestle(canvas, at, towards, 14)
    for aside in (-4.5, 4.5):
        canvas.circle(moved(at, towards, 16.7, aside), 2.6, pen=Pen.THIN)
    wall(canvas, moved(at, towards, 20), towards, 15)


def hinge(canvas: Canvas, at: Point) -> None:
    canvas.circle(at, 3.2, fill=Fill.WHITE)


@reused
def bearing(canvas: Canvas, at: Point, radius: float) -> None:
    """A bearing round a level shaft of that radius."""
    x, y = at
    for sign in (1, -1):
        near, far = y + sign * (radius + 1.5), y + sign * (radius + 10)
        canvas.rectangle((x - 8, near), (x + 8, far), fill=Fill.WHITE)
        canvas.strokes([((x - 8, near), (x + 8, far)), ((x - 8, far), (x + 8, near))])
        wall(canvas, (x, far), (0, sign), 12)


def gap(canvas: Canvas, at: Point, towards: Point, radius: float, label: str) -> None:
    """A stop a little way beyond the end of a bar, with the clearance dimensioned above it."""
    stop = moved(at, towards, 12)
    wall(canvas, stop, towards, radius + 12)
    level = radius + 24
    canvas.line(moved(at, ABOVE, radius + 2), moved(at, ABOVE, level + 4), pen=Pen.THIN)
    canvas.line(moved(stop, ABOVE, radius + 12), moved(stop, ABOVE, level + 4), pen=Pen.THIN)
    canvas.dimension(moved(at, ABOVE, level), moved(stop, ABOVE, level), label)


@reused
def wheel(canvas: Canvas, at: Point, radius: float, *, toothed: bool = False) -> None:
    """A pulley, or a gear, seen edge on, on a level shaft."""
    x, y = at
    canvas.rectangle((x - 6, y - radius), (x + 6, y + radius), fill=Fill.GREY)
    if toothed:
        levels = [y + radius * math.sin(math.radians(angle)) for angle in range(-60, 61, 12)]
        canvas.strokes([((x - 6, level), (x + 6, level)) for level in levels])
    else:
        canvas.strokes([((x + dx, y - radius), (x + dx, y + radius)) for dx in (-3, 3)])


def _trestle(canvas: Canvas, at: Point, towards: Point, height: float) -> None:
    canvas.polygon([at, moved(at, towards, height, 9), moved(at, towards, height, -9)], fill=Fill.WHITE)
