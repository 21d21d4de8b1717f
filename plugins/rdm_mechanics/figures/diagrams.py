"""Diagrams of internal forces and displacements, stacked under their member."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from grader.plugin import Language, Text
from grader.plugin.drawing import (
    ABOVE,
    BELOW,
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

_HEIGHT = 76.0
_LABEL_ROOM = 24.0
_NEGLIGIBLE = 1e-9
_RIGHT_ONE = Text("Correct diagram", "Diagramme correct")
_STUDENTS = Text("Your diagram", "Votre diagramme")


@dataclass(frozen=True, slots=True)
class Diagram:
    """`points` are `(x, value)` in order of x, in the unit that `title` names; two at one x make a jump.

    They are joined by straight lines, and peaks are read from them: for a curve, use `sample`.
    `given` is a student's diagram, drawn dashed over this one.
    """

    title: str
    points: Sequence[Point]
    given: Sequence[Point] = ()
    hatched: bool = True


def sample(function: Callable[[float], float], start: float, end: float, count: int = 16) -> list[Point]:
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
    for diagram in diagrams:
        top = _draw_diagram(canvas, diagram, abscissa, top - _LABEL_ROOM, language) - _LABEL_ROOM + 6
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
) -> float:
    """Draw a diagram below the level `top`, and return the level of its foot."""
    largest = max((abs(value) for _, value in diagram.points), default=0.0)
    points = _in_pixels(diagram.points, abscissa, _NEGLIGIBLE * largest)
    given = _in_pixels([point for point in diagram.given if math.isfinite(point[1])], abscissa, 0)
    # An answer that is a thousand times too large must not flatten the right diagram.
    limit = 2.5 * largest or math.inf
    shown = [(x, max(-limit, min(limit, value))) for x, value in given]
    values = [0.0, *(value for _, value in points + shown)]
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
            canvas.hatch(curve, angle=math.pi / 2, spacing=7)
            _draw_signs(canvas, curve, zero)
        canvas.line(*(curve if diagram.hatched else curve[1:-1]), pen=Pen.BOLD)
    canvas.line((-6, zero), (end, zero), pen=Pen.THIN)
    canvas.axis((end, zero), (end + 26, zero), "$x$")
    marks = _marks(points, abscissa.pixels)
    left = max(
        (text_width(short_number(value, language), SMALL) for x, value, _ in marks if x < 1), default=0
    )
    canvas.text(diagram.title, (-14 - left, zero), LEFT)
    for x, value, leanings in marks:
        _label_value(canvas, short_number(value, language), (x, zero + value * scale), value, leanings)
    if given:
        canvas.line(*outline(shown), pen=Pen.DASHED)
        for x, value, leanings in _marks(given, abscissa.pixels):
            if abs(value) > limit:
                at = (x, zero + math.copysign(limit, value) * scale)
                _label_value(canvas, f"({short_number(value, language)})", at, value, leanings)
    return zero + low * scale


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
    """The values worth writing: abscissa, value, and the ways (-1, 0, 1) in which the label may lean."""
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
            marks.append((end, value, (-1, 1) if after else (1, -1)))
        elif before is None or before[0] == start:
            marks.append((start, value, (1, -1) if before else (-1, 1)))
        elif (value - before[1]) * (value - after[1]) > 0 or any(x in at_stations for x, _ in run):
            marks.append((start, value, (0, 1, -1)))
    return marks


def _label_value(canvas: Canvas, text: str, at: Point, value: float, leanings: tuple[int, ...]) -> None:
    outwards = (ABOVE if value >= 0 else BELOW)[1]
    sides = [(leaning, outwards) for leaning in leanings] + [(leaning, 0) for leaning in leanings if leaning]
    # Beside a jump, the label stays on the side whose value it is, or else takes a leader.
    if len(leanings) == 2 and 0 < at[0] < canvas.extent()[2] - 40:
        sides = [sides[0], sides[2], sides[3]]
    canvas.label(text, at, *sides, size=SMALL, gap=2.5)


def _draw_signs(canvas: Canvas, curve: list[Point], zero: float) -> None:
    """A circled sign in each lobe that has room for one."""
    heights = [(x, y - zero) for x, y in curve]
    columns = []
    for (x0, h0), (x1, h1) in pairwise(heights):
        count = math.ceil((x1 - x0) / 10)
        shares = [(rank + 0.5) / count for rank in range(count)]
        columns += [(x0 + (x1 - x0) * share, h0 + (h1 - h0) * share) for share in shares]
    for sign, group in groupby(columns, key=lambda column: (column[1] > 0) - (column[1] < 0)):
        lobe = list(group)
        middle = (lobe[0][0] + lobe[-1][0]) / 2
        rooms = [
            (min(abs(before), abs(height), abs(after)), x)
            for (_, before), (x, height), (_, after) in zip(lobe, lobe[1:], lobe[2:], strict=False)
        ]
        enough = max(17, 0.7 * max(rooms, default=(0, 0))[0])
        if roomy := [(abs(x - middle), x, room) for room, x in rooms if room >= enough]:
            _, x, room = min(roomy)
            y = zero + sign * room / 2
            canvas.circle((x, y), 7, pen=Pen.THIN, fill=Fill.WHITE)
            bars = [((x - 4, y), (x + 4, y)), ((x, y - 4), (x, y + 4))]
            canvas.strokes(bars if sign > 0 else bars[:1], pen=Pen.OUTLINE)
