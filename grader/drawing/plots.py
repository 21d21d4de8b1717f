"""X-y plots, alone or stacked over one abscissa."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from grader.drawing.canvas import Canvas, Fill, Pen
from grader.drawing.figure import Figure
from grader.drawing.geometry import ABOVE_RIGHT, BELOW, LEFT, RIGHT, Box, Point, bounds
from grader.drawing.lettering import SIZE, SMALL, text_width, typeset
from grader.drawing.scales import Scale, round_step, widened
from grader.language import Language

_WIDTH = 440.0
_PENS = (Pen.OUTLINE, Pen.DASHED, Pen.DOTTED, Pen.BOLD, Pen.HIDDEN, Pen.AXIS)
_MARKERS: tuple[tuple[Point, ...], ...] = (
    (),
    ((-3, -3), (3, -3), (3, 3), (-3, 3)),
    ((-3.8, -2.8), (3.8, -2.8), (0, 4)),
    ((-4, 0), (0, -4), (4, 0), (0, 4)),
)


@dataclass(frozen=True, slots=True)
class Series:
    """Data drawn as markers, as a line, or as stems from zero (residuals). A `name` enters the legend."""

    points: Sequence[Point]
    style: Literal["markers", "line", "stems"] = "markers"
    name: str = ""
    labels: Sequence[str] = ()
    pen: Pen | None = None


@dataclass(frozen=True, slots=True)
class Circle:
    """A circle in the plot's units; it gives both axes the same scale, as Mohr's circle needs."""

    centre: Point
    radius: float
    pen: Pen = Pen.BOLD


@dataclass(frozen=True, slots=True)
class Plot:
    y_title: str
    series: Sequence[Series]
    circles: Sequence[Circle] = ()
    height: float = 250


def plot_figure(*plots: Plot, x_title: str, language: Language, alt: str) -> Figure:
    """Plots one under another, such as a fit and its residuals. Points that are not finite are left out."""
    canvas = Canvas()
    data = [[_finite(series.points) for series in plot.series] for plot in plots]
    extents = [_extent(plot, points) for plot, points in zip(plots, data, strict=True)]
    low, high = widened(min(box[0] for box in extents), max(box[2] for box in extents))
    spans = [box[3] - box[1] for plot, box in zip(plots, extents, strict=True) if plot.circles]
    x_scale = Scale.stepped(low, high, round_step(max([high - low, *spans]) / 9))
    if spans:
        width = (
            380
            * (x_scale.last - x_scale.first)
            / max(x_scale.last - x_scale.first, max(spans) / x_scale.step)
        )
    else:
        width = _WIDTH
    top = 0.0
    for plot, points, (_, least, _, most) in zip(plots, data, extents, strict=True):
        if plot.circles:
            y_scale = Scale.stepped(least, most, x_scale.step)
            height = width * (y_scale.last - y_scale.first) / (x_scale.last - x_scale.first)
        else:
            y_scale, height = Scale.covering(least, most, max(2, round(plot.height / 32))), plot.height
        top -= typeset(plot.y_title, SIZE).height + 12
        frame = (0.0, top - height, width, top)
        canvas.text(plot.y_title, (-24, top + 8), ABOVE_RIGHT)
        _draw_frame(canvas, frame, x_scale, y_scale, language)
        _draw_data(canvas, frame, _projection(frame, x_scale, y_scale), plot, points)
        top -= height + 30
    canvas.text(x_title, (width / 2, top + 8), BELOW)
    return canvas.figure(alt)


def _finite(points: Sequence[Point]) -> list[Point]:
    return [(x, y) for x, y in points if math.isfinite(x) and math.isfinite(y)]


def _extent(plot: Plot, data: Sequence[Sequence[Point]]) -> Box:
    corners: list[Point] = []
    for series, points in zip(plot.series, data, strict=True):
        if points:
            left, bottom, right, top = bounds(points)
            corners += [(left, bottom), (right, top)]
            if series.style == "stems":
                corners += [(left, -bottom), (right, -top)]
    for circle in plot.circles:
        (x, y), reach = circle.centre, 1.15 * circle.radius
        corners += [(x - reach, y - reach), (x + reach, y + reach), (0, 0)]
    return bounds(corners or [(0, 0), (1, 1)])


def _projection(frame: Box, x_scale: Scale, y_scale: Scale) -> Callable[[Point], Point]:
    _, bottom, width, top = frame
    x0, y0 = x_scale.first * x_scale.step, y_scale.first * y_scale.step
    x_factor = width / (x_scale.last * x_scale.step - x0)
    y_factor = (top - bottom) / (y_scale.last * y_scale.step - y0)
    return lambda point: ((point[0] - x0) * x_factor, bottom + (point[1] - y0) * y_factor)


def _draw_frame(canvas: Canvas, frame: Box, x_scale: Scale, y_scale: Scale, language: Language) -> None:
    _, bottom, width, top = frame
    ticks = x_scale.ticks(language)
    room = width / (len(ticks) - 1)
    every = math.ceil((max(text_width(number, SMALL) for _, number in ticks) + 8) / room)
    for rank, (share, number) in enumerate(ticks, x_scale.first):
        canvas.line((share * width, bottom), (share * width, top), pen=Pen.GRID if rank else Pen.THIN)
        if rank % every == 0:
            canvas.text(number, (share * width, bottom - 5), BELOW, size=SMALL)
    for rank, (share, number) in enumerate(y_scale.ticks(language), y_scale.first):
        y = bottom + share * (top - bottom)
        canvas.line((0, y), (width, y), pen=Pen.GRID if rank else Pen.THIN)
        canvas.text(number, (-4, y), LEFT, size=SMALL)
    canvas.rectangle((0, bottom), (width, top), pen=Pen.THIN)


def _draw_data(
    canvas: Canvas, frame: Box, project: Callable[[Point], Point], plot: Plot, data: Sequence[Sequence[Point]]
) -> None:
    for circle in plot.circles:
        radius = project((circle.radius, 0))[0] - project((0, 0))[0]
        canvas.circle(project(circle.centre), radius, pen=circle.pen)
    lines = markers = 0
    legend_x, legend_y = frame[2] + 14, frame[3] - 8
    for series, points in zip(plot.series, data, strict=True):
        pixels = [project(point) for point in points]
        if series.style == "line":
            pen = series.pen or _PENS[lines % len(_PENS)]
            canvas.line(*_thinned(pixels), pen=pen)
            if series.name:
                canvas.line((legend_x, legend_y), (legend_x + 26, legend_y), pen=pen)
            lines += series.pen is None
        else:
            cell = 1 if len(pixels) < 500 else 4
            for x, y in {(x // cell, y // cell): (x, y) for x, y in pixels}.values():
                if series.style == "stems":
                    canvas.line((x, project((0, 0))[1]), (x, y), pen=Pen.THIN)
                _draw_marker(canvas, (x, y), markers)
            if series.name:
                _draw_marker(canvas, (legend_x + 13, legend_y), markers)
            markers += 1
        for label, point in zip(series.labels, series.points, strict=False):
            if _finite([point]):
                canvas.label(label, project(point), gap=5)
        if series.name:
            height = typeset(series.name, SMALL).height
            canvas.text(series.name, (legend_x + 30, legend_y + 6 - height / 2), RIGHT, size=SMALL)
            legend_y -= height + 7


def _draw_marker(canvas: Canvas, at: Point, rank: int) -> None:
    corners = _MARKERS[rank % len(_MARKERS)]
    fill = Fill.BLACK if (rank + rank // len(_MARKERS)) % 2 == 0 else Fill.WHITE
    if corners:
        canvas.polygon([(at[0] + dx, at[1] + dy) for dx, dy in corners], pen=Pen.THIN, fill=fill)
    else:
        canvas.circle(at, 2.8, pen=Pen.THIN, fill=fill)


def _thinned(pixels: list[Point]) -> list[Point]:
    """Of a long log, keep the ends and the extremes of each pass through a column of pixels."""
    if len(pixels) < 2000:
        return pixels
    kept: list[Point] = []
    for _, group in groupby(pixels, key=lambda point: int(point[0])):
        column = list(group)
        extremes = sorted(column, key=lambda point: point[1])
        kept += dict.fromkeys([column[0], extremes[0], extremes[-1], column[-1]])
    return kept
