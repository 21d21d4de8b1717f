"""Diagrams of internal forces and displacements, stacked under their member."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from grader.plugin import Language, Text
from grader.plugin.drawing import (
    ABOVE,
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Figure,
    Fill,
    Pen,
    Point,
    short_number,
    text_width,
)
from rdm_mechanics.figures.elevation import WIDTH, Elevation, undimensioned
from rdm_mechanics.figures.member import Abscissa, Member, spread_out
from rdm_mechanics.figures.reuse import reused

_HEIGHT = 76.0
_LABEL_ROOM = 24.0
_NEGLIGIBLE = 1e-9
_RIGHT_ONE = Text("Correct diagram", "Diagramme correct")
_STUDENTS = Text("Your diagram", "Votre diagramme")


@dataclass(frozen=True, slots=True)
class Diagram:
    """`points` are `(x, value)` in order of x, in the unit that `title` names; two at one x make a jump.

    They are joined by straight lines, and peaks are read from them: for a curve, use `sample`.
    `given` is a student's diagram, drawn dashed over this one; it is broken where a value is NaN.
    """

    title: str
    points: Sequence[Point]
    given: Sequence[Point] = ()
    hatched: bool = True


def sample(function: Callable[[float], float], start: float, end: float, count: int = 20) -> list[Point]:
    """Points of a function that is smooth from `start` to `end`, its true peaks included."""
    step = (end - start) / count
    xs = [start + step * rank for rank in range(count)] + [end]
    points = [(x, function(x)) for x in xs]
    noise = _NEGLIGIBLE * max(abs(value) for _, value in points)
    # A probe just inside each end reveals a peak within the first or last interval.
    probes = [(x, function(x)) for x in (start + step / 1000, end - step / 1000)]
    probed = [points[0], probes[0], *points[1:-1], probes[1], points[-1]]
    peaks = []
    for (low, before), (_, value), (high, after) in zip(probed, probed[1:], probed[2:], strict=False):
        rise, fall = value - before, value - after
        if rise * fall >= 0 and abs(rise + fall) > noise:
            peaks.append(_peak(function, low, high, 1 if rise + fall > 0 else -1))
    kept = [point for point in points[1:-1] if all(abs(point[0] - x) > step / 100 for x, _ in peaks)]
    return sorted([points[0], *kept, *peaks, points[-1]])


def diagrams_figure(
    member: Member, diagrams: Sequence[Diagram], language: Language, alt: str, *, loaded: bool = True
) -> Figure:
    """The diagrams, positive upwards, under the `loaded` member or else under the names of its stations."""
    canvas = Canvas()
    member = undimensioned(member) if loaded else Member(member.kind, undimensioned(member).segments)
    abscissa = spread_out(member, WIDTH, narrowest=58)
    if loaded:
        elevation = Elevation(canvas, member, abscissa)
        elevation.draw()
        feet = [elevation.feet[station] - 2 for station in abscissa.stations]
    else:
        for station in abscissa.stations:
            canvas.text(station, (abscissa[station], 0), ABOVE)
        feet = [0.0] * len(abscissa.stations)
    top = min(feet)
    starts = [short_number(diagram.points[0][1], language) for diagram in diagrams if diagram.points]
    title_x = -14 - max((text_width(start, SMALL) for start in starts), default=0)
    for diagram in diagrams:
        zero, foot = _draw_diagram(canvas, diagram, abscissa, top - _LABEL_ROOM, language)
        canvas.text(diagram.title, (title_x, zero), LEFT)
        top = foot - _LABEL_ROOM + 4
    guides = [((x, foot), (x, top + 8)) for x, foot in zip(abscissa.pixels, feet, strict=True)]
    canvas.strokes(guides, pen=Pen.GUIDE)
    if any(diagram.given for diagram in diagrams):
        x = 0.0
        for pen, name in ((Pen.BOLD, _RIGHT_ONE[language]), (Pen.DASHED, _STUDENTS[language])):
            canvas.line((x, top - 14), (x + 30, top - 14), pen=pen)
            canvas.text(name, (x + 33, top - 14), RIGHT, size=SMALL)
            x += text_width(name, SMALL) + 60
    return canvas.figure(alt)


def _peak(function: Callable[[float], float], low: float, high: float, sign: int) -> Point:
    """Golden-section search for a maximum, or for a minimum if `sign` is negative."""
    ratio = (math.sqrt(5) - 1) / 2
    near, far = high - ratio * (high - low), low + ratio * (high - low)
    at_near, at_far = function(near), function(far)
    for _ in range(18):
        if sign * at_near > sign * at_far:
            high, far, at_far = far, near, at_near
            near = high - ratio * (high - low)
            at_near = function(near)
        else:
            low, near, at_near = near, far, at_far
            far = low + ratio * (high - low)
            at_far = function(far)
    return near, at_near


def _draw_diagram(
    canvas: Canvas, diagram: Diagram, abscissa: Abscissa, top: float, language: Language
) -> tuple[float, float]:
    """Draw a diagram below the level `top`, and return the levels of its axis and of its foot."""
    largest = max((abs(value) for _, value in diagram.points), default=0.0)
    points = _in_pixels(diagram.points, abscissa, _NEGLIGIBLE * largest)
    answered = groupby(diagram.given, key=lambda point: math.isfinite(point[1]))
    given = [_in_pixels(list(run), abscissa, 0) for is_number, run in answered if is_number]
    # An answer that is a thousand times too large must not flatten the right diagram.
    limit = 2.5 * largest or math.inf
    shown = [[(x, max(-limit, min(limit, value))) for x, value in run] for run in given]
    values = [0.0, *(value for run in (points, *shown) for _, value in run)]
    high, low = max(values), min(values)
    scale = _HEIGHT * (1.4 if given else 1) / (high - low) if high > low else 0.0
    zero = top - high * scale

    def outline(series: list[Point]) -> list[Point]:
        return [
            (series[0][0], zero),
            *((x, zero + value * scale) for x, value in series),
            (series[-1][0], zero),
        ]

    end = abscissa.pixels[-1]
    if points:
        curve = outline(points)
        if diagram.hatched:
            _shade(canvas, curve, zero, abscissa.pixels)
        canvas.line(*(curve if diagram.hatched else curve[1:-1]), pen=Pen.BOLD)
    canvas.line((-6, zero), (end, zero), pen=Pen.THIN)
    canvas.axis((end, zero), (end + 26, zero), "$x$")
    for x, value, leanings in _marks(points, abscissa.pixels):
        _label_value(canvas, short_number(value, language), (x, zero + value * scale), value, leanings)
    for run, clipped in zip(given, shown, strict=True):
        canvas.line(*outline(clipped), pen=Pen.DASHED)
        for x, value, leanings in _marks(run, abscissa.pixels):
            if abs(value) > limit:
                at = (x, zero + math.copysign(limit, value) * scale)
                _label_value(canvas, f"({short_number(value, language)})", at, value, leanings)
    return zero, zero + low * scale


def _in_pixels(points: Sequence[Point], abscissa: Abscissa, noise: float) -> list[Point]:
    """The abscissas in pixels, with a point at every station passed, and rounding noise set to zero."""
    stations = [round(x, 3) for x in abscissa.pixels]
    result: list[Point] = []
    previous: Point | None = None
    for x, value in points:
        pixel = round(abscissa(x), 3)
        if previous:
            for station, place in zip(stations, abscissa.places, strict=True):
                if result[-1][0] < station < pixel:
                    share = (place - previous[0]) / (x - previous[0])
                    result.append((station, previous[1] + share * (value - previous[1])))
        if not (result and result[-1][0] == pixel and abs(result[-1][1] - value) <= noise):
            result.append((pixel, value))
        previous = (x, value)
    return [(x, value if abs(value) > noise else 0.0) for x, value in result]


def _marks(points: list[Point], stations: Sequence[float]) -> list[tuple[float, float, tuple[int, ...]]]:
    """The values worth writing: abscissa, value, and the ways (-1, 0, 1) in which the label may lean.

    Beside a jump, a label keeps to the side whose value it is.
    """
    noise = _NEGLIGIBLE * max((abs(value) for _, value in points), default=0.0)
    levels = [points[0]] if points else []
    for point in points[1:]:
        levels.append((point[0], levels[-1][1]) if abs(point[1] - levels[-1][1]) <= noise else point)
    runs = [[*run] for _, run in groupby(levels, key=lambda point: point[1])]
    at_stations = {round(x, 3) for x in stations}
    marks: list[tuple[float, float, tuple[int, ...]]] = []
    for rank, run in enumerate(runs):
        (start, value), (end, _) = run[0], run[-1]
        before = runs[rank - 1][-1] if rank else None
        after = runs[rank + 1][0] if rank + 1 < len(runs) else None
        if end - start > 8:
            edges = [start, *(x for x in sorted(at_stations) if start < x < end), end]
            left, right = max(pairwise(edges), key=lambda pair: pair[1] - pair[0])
            marks.append(((left + right) / 2, value, (0, 1, -1)))
        elif not value:
            continue
        elif after is None or after[0] == end:
            marks.append((end, value, (-1,) if after else (1, -1)))
        elif before is None or before[0] == start:
            marks.append((start, value, (1,) if before else (-1, 1)))
        elif (value - before[1]) * (value - after[1]) > 0 or any(x in at_stations for x, _ in run):
            marks.append((start, value, (0, 1, -1)))
    return marks


def _label_value(canvas: Canvas, text: str, at: Point, value: float, leanings: tuple[int, ...]) -> None:
    outwards = 1 if value >= 0 else -1
    sides = [(leaning, level) for level in (outwards, 0) for leaning in leanings if leaning or level]
    canvas.label(text, at, *sides, size=SMALL, gap=3.5)


@reused
def _shade(canvas: Canvas, curve: list[Point], zero: float, stations: Sequence[float]) -> None:
    """Diagrams are scaled to one height, so those of proportional loads have the same curve."""
    canvas.hatch(curve, angle=math.pi / 2, spacing=7)
    _draw_signs(canvas, curve, zero, stations)


def _draw_signs(canvas: Canvas, curve: list[Point], zero: float, stations: Sequence[float]) -> None:
    """A circled sign in each lobe that has room for one."""
    heights = [(x, y - zero) for x, y in curve]
    columns = []
    for (x0, h0), (x1, h1) in pairwise(heights):
        count = math.ceil((x1 - x0) / 13)
        for rank in range(count):
            share = (rank + 0.5) / count
            columns.append((x0 + (x1 - x0) * share, h0 + (h1 - h0) * share))
    for sign, group in groupby(columns, key=lambda column: (column[1] > 0) - (column[1] < 0)):
        lobe = list(group)
        middle = (lobe[0][0] + lobe[-1][0]) / 2
        depths = [sign * height for _, height in lobe]
        rooms = list(zip(map(min, depths, depths[1:], depths[2:]), (x for x, _ in lobe[1:]), strict=False))
        enough = max(17, 0.7 * max(rooms, default=(0, 0))[0])
        roomy = sorted((abs(x - middle), x, room) for room, x in rooms if room >= enough)
        clear = (place for place in roomy if all(abs(place[1] - station) > 8 for station in stations))
        if place := next(clear, None):
            _, x, room = place
            y = zero + sign * room / 2
            canvas.circle((x, y), 7, pen=Pen.THIN, fill=Fill.WHITE)
            bars = [((x - 4, y), (x + 4, y)), ((x, y - 4), (x, y + 4))]
            canvas.strokes(bars if sign > 0 else bars[:1], pen=Pen.OUTLINE)
