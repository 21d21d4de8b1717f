"""Draws a straight member from the side, with its supports, loads and dimensions."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby, pairwise

from grader.plugin.drawing import (
    ABOVE,
    ABOVE_LEFT,
    ABOVE_RIGHT,
    BELOW,
    BELOW_LEFT,
    BELOW_RIGHT,
    Canvas,
    Figure,
    Fill,
    Pen,
    text_height,
)
from rdm_mechanics.figures import loads, symbols
from rdm_mechanics.figures.member import Abscissa, Member, PointLoad, SpreadLoad, spread_out
from rdm_mechanics.figures.sections import draw_section
from rdm_mechanics.figures.shapes import CrossSection

WIDTH = 460.0

_WALL_OVERHANG = 16.0
_WHEEL_OVERHANG = 20.0
_LOAD_HEIGHT = 28.0
_CONVENTIONS = {
    "shaft": loads.torsion_convention,
    "bar": loads.axial_convention,
    "beam": loads.bending_convention,
}


def member_figure(
    member: Member, alt: str, *, section: CrossSection | None = None, convention: bool = True
) -> Figure:
    """The member of a statement, with the sign convention under it and perhaps its section beside it."""
    canvas = Canvas()
    draw_member(canvas, member, width=WIDTH - 70 if section else WIDTH)
    _, bottom, right, _ = canvas.extent(labelled=section is not None)
    if convention:
        _CONVENTIONS[member.kind](canvas, (0, bottom - 34))
    if section:
        draw_section(canvas, section, (right + 24, 0), size=96)
    return canvas.figure(alt)


def draw_member(canvas: Canvas, member: Member, *, width: float = WIDTH) -> Abscissa:
    """Draw the member along y = 0 from x = 0; the result says where to add anything else."""
    elevation = Elevation(canvas, member, spread_out(member, width))
    elevation.draw()
    elevation.draw_dimensions()
    return elevation.abscissa


def undimensioned(member: Member) -> Member:
    return replace(member, segments=[replace(each, label="", size_label="") for each in member.segments])


class Elevation:
    """A member being drawn. `feet` is how far down each station's column is taken."""

    def __init__(self, canvas: Canvas, member: Member, abscissa: Abscissa) -> None:
        self.canvas, self.member, self.abscissa = canvas, member, abscissa
        self.stations = list(abscissa.stations)
        self.radii = _radii(member)
        self.radius = {
            station: max(self.radii[max(rank - 1, 0) : rank + 1])
            for rank, station in enumerate(self.stations)
        }
        self.feet = {station: -radius for station, radius in self.radius.items()}
        self._tops = dict(self.radius)
        self._girths = self.radii[:]

    def draw(self) -> None:
        self._draw_body()
        self._draw_fittings()
        self._draw_supports()
        spread = [load for load in self.member.loads if isinstance(load, SpreadLoad)]
        at_points = [load for load in self.member.loads if isinstance(load, PointLoad) and load.value]
        self._draw_line_loads([load for load in spread if load.kind == "force"])
        for along in spread:
            if along.kind != "force" and along.value:
                self._draw_spread(along)
        # Forces come last, to rise above whatever else is at their station.
        for load in sorted(at_points, key=lambda load: load.kind == "force"):
            self._draw_point_load(load)
        self._draw_names()
        self._draw_notes()

    def draw_dimensions(self) -> None:
        canvas, segments, pixels = self.canvas, self.member.segments, self.abscissa.pixels
        lowest = min(self.feet.values())
        sized = [rank for rank, segment in enumerate(segments) if segment.size_label]
        if len({(each.size_label, each.diameter, each.bore) for each in segments}) == 1:
            # A uniform member is dimensioned once, where there is most room.
            sized = sorted(sized, key=lambda rank: round(pixels[rank] - pixels[rank + 1]))[:1]
        lowest = min([lowest, *map(self._draw_size, sized)])
        if not any(segment.label for segment in segments):
            return
        level = lowest - 22
        ends = set()
        for rank, segment in enumerate(segments):
            if segment.label:
                canvas.dimension((pixels[rank], level), (pixels[rank + 1], level), segment.label)
                ends |= {rank, rank + 1}
        for rank in sorted(ends):
            top = self.feet[self.stations[rank]] - 2
            canvas.line((pixels[rank], top), (pixels[rank], level - 4), pen=Pen.THIN)

    def _draw_size(self, rank: int) -> float:
        """Dimension a segment's diameter, and say how far down that goes."""
        segment, radius = self.member.segments[rank], self.radii[rank]
        left, right = self.abscissa.pixels[rank : rank + 2]
        x, foot = (left + right) / 2, -max(radius + (12 if radius >= 9 else 15), self._girths[rank] + 3)
        if self.member.kind != "beam" and segment.diameter:
            self.canvas.dimension((x, -radius), (x, radius), "")
        self.canvas.line((x, -radius), (x, foot), pen=Pen.THIN)
        self.canvas.label(segment.size_label, (x, foot), BELOW, gap=2)
        return foot - text_height(segment.size_label) - 4

    def _draw_body(self) -> None:
        canvas, pixels = self.canvas, self.abscissa.pixels
        if self.member.kind == "beam":
            for radius, run in groupby(range(len(self.radii)), key=self.radii.__getitem__):
                ranks = list(run)
                canvas.rectangle((pixels[ranks[0]], -radius), (pixels[ranks[-1] + 1], radius), fill=Fill.GREY)
            return
        segments = self.member.segments
        runs = groupby(range(len(segments)), key=lambda rank: (self.radii[rank], segments[rank].bore))
        for (radius, _), run in runs:
            first, *others = run
            segment, left, right = segments[first], pixels[first], pixels[first + len(others) + 1]
            canvas.rectangle((left, -radius), (right, radius), fill=Fill.TINT)
            if segment.bore and segment.diameter:
                bore = min(max(radius * segment.bore / segment.diameter, 3), radius - 3)
                canvas.rectangle((left + 0.7, -bore), (right - 0.7, bore), pen=Pen.NONE, fill=Fill.WHITE)
                canvas.strokes([((left, y), (right, y)) for y in (bore, -bore)], pen=Pen.HIDDEN)
            canvas.strokes([((pixels[rank], -radius), (pixels[rank], radius)) for rank in others])
        canvas.line((-6, 0), (pixels[-1] + 6, 0), pen=Pen.AXIS)

    def _outwards(self, station: str) -> int:
        return {self.stations[0]: -1, self.stations[-1]: 1}.get(station, 0)

    def _occupy(self, station: str, reach: float) -> None:
        self.feet[station] = min(self.feet[station], -reach)
        self._tops[station] = max(self._tops[station], reach)

    def _draw_fittings(self) -> None:
        for fitting in self.member.fittings:
            station = fitting.station
            x, radius = self.abscissa[station], self.radius[station]
            if fitting.kind == "gap":
                symbols.gap(self.canvas, (x, 0), (self._outwards(station) or 1, 0), radius, fitting.label)
            else:
                reach = radius + _WHEEL_OVERHANG
                symbols.wheel(self.canvas, (x, 0), reach, toothed=fitting.kind == "gear")
                self.canvas.label(fitting.label, (x, reach), ABOVE, ABOVE_RIGHT, ABOVE_LEFT, gap=7)
                self._occupy(station, reach)
                self.radius[station] = reach

    def _draw_supports(self) -> None:
        canvas = self.canvas
        for station, support in self.member.supports.items():
            x, radius = self.abscissa[station], self.radius[station]
            if support == "fixed" and self._outwards(station):
                symbols.wall(canvas, (x, 0), (self._outwards(station), 0), radius + _WALL_OVERHANG)
                self._occupy(station, radius + _WALL_OVERHANG)
            elif support == "fixed":
                for sign in (1, -1):
                    canvas.rectangle((x - 7, sign * radius), (x + 7, sign * (radius + 7)), fill=Fill.BLACK)
                    symbols.wall(canvas, (x, sign * (radius + 7)), (0, sign), 15)
                self._occupy(station, radius + 15)
                self.radius[station] = radius + 15
            elif support == "bearing":
                symbols.bearing(canvas, (x, 0), radius)
                self._occupy(station, radius + 18)
                self.radius[station] = radius + 18
            elif support == "hinge":
                symbols.hinge(canvas, (x, 0))
            else:
                (symbols.pin if support == "pin" else symbols.roller)(canvas, (x, -radius))
                self.feet[station] = -radius - symbols.SUPPORT_DEPTH

    def _span(self, load: SpreadLoad) -> tuple[range, float]:
        first, last = self.stations.index(load.start), self.stations.index(load.end)
        return range(first, last + 1), max(self.radii[first:last])

    def _draw_line_loads(self, line_loads: list[SpreadLoad]) -> None:
        values = [
            (load.value, load.value if load.end_value is None else load.end_value) for load in line_loads
        ]
        largest = max((abs(value) for pair in values for value in pair), default=0.0)
        stacked = [0.0] * len(self.radii)
        for load, (first, last) in zip(line_loads, values, strict=True):
            if not (own := max(abs(first), abs(last))):
                continue
            ranks, radius = self._span(load)
            base = max(radius, *stacked[ranks[0] : ranks[-1]])
            height = _LOAD_HEIGHT * (0.6 + 0.4 * own / largest)
            start, end = (self.abscissa[load.start], base), (self.abscissa[load.end], base)
            heights = (height * first / own, height * last / own)
            loads.line_load(self.canvas, start, end, heights, load.label, load.end_label)
            for rank in ranks:
                self._tops[self.stations[rank]] = max(self._tops[self.stations[rank]], base + height + 4)
            # A second load over the same span goes above this one and its label.
            stacked[ranks[0] : ranks[-1]] = [base + height + 26] * (len(ranks) - 1)

    def _draw_spread(self, load: SpreadLoad) -> None:
        ranks, radius = self._span(load)
        left, right = self.abscissa[load.start], self.abscissa[load.end]
        if load.kind == "torque":
            loads.distributed_torque(self.canvas, (left, 0), (right, 0), radius, load.value, load.label)
            self._girths[ranks[0] : ranks[-1]] = [radius + 8] * (len(ranks) - 1)
            return
        count = max(2, round((right - left) / 26))
        step, y = (right - left) / count, radius + 7
        arrows = [((left + step * rank + 2, y), (left + step * (rank + 1) - 2, y)) for rank in range(count)]
        self.canvas.strokes(arrows if load.value > 0 else [(end, start) for start, end in arrows], head=7)
        places = [((left + (right - left) * share, y + 2), ABOVE) for share in (0.5, 0.3, 0.7)]
        self.canvas.label_among(load.label, places)
        for rank in ranks:
            self._tops[self.stations[rank]] = max(self._tops[self.stations[rank]], y + 3)

    def _draw_point_load(self, load: PointLoad) -> None:
        canvas, station = self.canvas, load.station
        x, radius = self.abscissa[station], self.radius[station]
        if load.kind == "torque":
            loads.torque(canvas, (x, 0), radius, load.value, load.label)
            self._occupy(station, radius + loads.RING_CLEARANCE)
            self._tops[station] = max(self._tops[station], radius + loads.RING_CLEARANCE + 14)
        elif load.kind == "couple":
            reach = max(loads.COUPLE_RADIUS, radius + 10)
            # Under a line load, only a leader shows whose label this is.
            covered = self._tops[station] > reach
            loads.couple(canvas, (x, 0), load.value, "" if covered else load.label, reach)
            canvas.label(load.label if covered else "", (x, reach), ABOVE)
            self._tops[station] = max(self._tops[station], reach + 4)
        elif load.kind == "force":
            length = max(44, self._tops[station] - radius + 24)
            loads.force(
                canvas, (x, radius), (0, load.value), load.label, pulling=load.value > 0, length=length
            )
        else:
            self._draw_axial_force(load, x, radius)

    def _draw_axial_force(self, load: PointLoad, x: float, radius: float) -> None:
        canvas, sense = self.canvas, 1 if load.value > 0 else -1
        held = load.station in self.member.supports or any(
            fitting.station == load.station for fitting in self.member.fittings
        )
        outwards = self._outwards(load.station)
        if outwards and not held:
            far = (x + 44 * outwards, 0)
            canvas.arrow(*(((x, 0), far) if sense == outwards else (far, (x, 0))))
            corner = ABOVE_RIGHT if outwards > 0 else ABOVE_LEFT
            canvas.label_among(load.label, [((x + 3 * outwards, 3), corner), (far, (outwards, 0))])
            return
        # At a held end the arrow stays inside the member.
        tail = x - 32 * sense if sense == outwards else x
        canvas.arrow((tail, 0), (tail + 32 * sense, 0))
        canvas.dot((x, 0), 2.8)
        middle = tail + 16 * sense
        sides = (ABOVE, ABOVE_RIGHT, ABOVE_LEFT)
        places = [((at, radius), side) for side in sides for at in (middle, x)]
        canvas.label_among(load.label, places)

    def _draw_names(self) -> None:
        row = min(self.feet.values())
        for station in self.stations:
            x, radius = self.abscissa[station], self.radius[station]
            if self.member.kind != "beam":
                if self.feet[station] - row > 8:
                    self.canvas.line((x, self.feet[station] - 2), (x, row), pen=Pen.THIN)
                self.feet[station] = row
            elif self.member.supports.get(station) in ("pin", "roller"):
                sign = self._outwards(station) or -1
                beside = [
                    ((x + sign * reach, -radius - 1), BELOW_RIGHT if sign > 0 else BELOW_LEFT)
                    for reach in (8, 12, 20)
                ]
                self.canvas.label_among(station, [*beside, ((x - 7 * sign, -radius - 1), (-sign, -1))], gap=2)
                continue
            elif self.feet[station] == -radius and station not in self.member.supports:
                self.canvas.line((x, radius), (x, -radius - 3), pen=Pen.THIN)
                self.feet[station] -= 3
            self.canvas.text(station, (x, self.feet[station]), BELOW)
            self.feet[station] -= 16

    def _draw_notes(self) -> None:
        pixels = self.abscissa.pixels
        for segment, radius, (left, right) in zip(
            self.member.segments, self._girths, pairwise(pixels), strict=True
        ):
            self.canvas.label(segment.note, ((left + right) / 2, radius), ABOVE)
        reach = max(self.radii) + 9
        for name, place in self.member.cuts.items():
            x = self.abscissa(place)
            self.canvas.line((x, -reach), (x, reach), pen=Pen.HIDDEN)
            self.canvas.label_among(name, [((x, reach), ABOVE), ((x, -reach), BELOW)])


def _radii(member: Member) -> list[float]:
    """Half the depth of each segment: to scale with one another, but never too thin to see."""
    largest = max(segment.diameter for segment in member.segments)
    shares = [segment.diameter / largest if segment.diameter else 0.7 for segment in member.segments]
    stepped = len(set(shares)) > 1
    if member.kind == "beam":
        return [2 + 4 * share if stepped else 3.5 for share in shares]
    return [4 + 20 * share if stepped else 15 for share in shares]
