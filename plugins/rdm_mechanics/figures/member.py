"""The description of a straight member: a shaft, a bar or a beam, with stations A, B, C… from x = 0.

Values need only the right sign, and lengths the right proportions. A load of zero is not drawn.
A label gives the load's magnitude, as its arrow gives the sense. So that a statement gives nothing away,
draw an unknown load with the value 1, and an unknown diameter as 0.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from string import ascii_uppercase
from typing import Literal

from grader.plugin.drawing import text_width

Support = Literal["fixed", "pin", "roller", "bearing", "hinge"]


@dataclass(frozen=True, slots=True)
class Segment:
    """`diameter` is the depth to draw (0 if it is not known); `note` is written above, as "ΔT = 45 K"."""

    length: float
    label: str = ""
    diameter: float = 0
    bore: float = 0
    size_label: str = ""
    note: str = ""


@dataclass(frozen=True, slots=True)
class PointLoad:
    """Positive upwards (force), along +x (axial), anticlockwise (couple), or about +x (torque)."""

    kind: Literal["force", "axial", "couple", "torque"]
    station: str
    value: float
    label: str = ""


@dataclass(frozen=True, slots=True)
class SpreadLoad:
    """A load per unit length between two stations, with the signs of a PointLoad.

    A force with an `end_value` varies linearly; `label` is then its value at the start.
    """

    kind: Literal["force", "axial", "torque"]
    start: str
    end: str
    value: float
    label: str = ""
    end_value: float | None = None
    end_label: str = ""


@dataclass(frozen=True, slots=True)
class Fitting:
    """A pulley or a gear at a station, or a gap between an end and a stop."""

    kind: Literal["pulley", "gear", "gap"]
    station: str
    label: str = ""


@dataclass(frozen=True, slots=True)
class Member:
    """`cuts` marks cross-sections by name and abscissa. `names` replaces A, B, C… for the stations."""

    kind: Literal["shaft", "bar", "beam"]
    segments: Sequence[Segment]
    supports: Mapping[str, Support] = field(default_factory=dict)
    loads: Sequence[PointLoad | SpreadLoad] = ()
    fittings: Sequence[Fitting] = ()
    cuts: Mapping[str, float] = field(default_factory=dict)
    names: Sequence[str] = ()

    @property
    def stations(self) -> list[str]:
        if self.names:
            return list(self.names)
        return [ascii_uppercase[rank % 26] + "'" * (rank // 26) for rank in range(len(self.segments) + 1)]


@dataclass(frozen=True, slots=True)
class Abscissa:
    """Turns an abscissa into pixels: `abscissa(x)`, or `abscissa["B"]` for a station."""

    stations: Sequence[str]
    places: Sequence[float]
    pixels: Sequence[float]

    def __getitem__(self, station: str) -> float:
        return self.pixels[self.stations.index(station)]

    def __call__(self, x: float) -> float:
        places, pixels = self.places, self.pixels
        rank = bisect_right(places, x, 1, len(places) - 1)
        length = places[rank] - places[rank - 1]
        share = (x - places[rank - 1]) / length if length else 0.0
        return pixels[rank - 1] + share * (pixels[rank] - pixels[rank - 1])


def spread_out(member: Member, width: float, *, narrowest: float = 36) -> Abscissa:
    """Share `width` in proportion to the lengths, but give each segment the room that its labels need."""
    lengths = [segment.length for segment in member.segments]
    least = [max(narrowest, room) for room in _room_needed(member)]
    widened: set[int] = set()
    scale = 0.0
    while free := sum(length for rank, length in enumerate(lengths) if rank not in widened):
        scale = (width - sum(least[rank] for rank in widened)) / free
        short = {rank for rank, length in enumerate(lengths) if length * scale < least[rank]}
        if short <= widened:
            break
        widened |= short
    widths = [max(room, length * scale) for length, room in zip(lengths, least, strict=True)]
    # A widened segment must not look longer than one that really is.
    widest = 0.0
    for rank in sorted(range(len(lengths)), key=lambda rank: (lengths[rank], -widths[rank])):
        widest = max(widest, min(widths[rank], 1.6 * width / len(lengths)))
        widths[rank] = max(widths[rank], widest)
    return Abscissa(member.stations, [0.0, *accumulate(lengths)], [0.0, *accumulate(widths)])


def _room_needed(member: Member) -> list[float]:
    stations = member.stations
    reach = dict.fromkeys(stations, 0.0)
    for station in member.supports:
        reach[station] = 26
    for load in member.loads:
        if isinstance(load, PointLoad) and load.value:
            symbol = 12 if load.kind == "force" else 26
            reach[load.station] = max(reach[load.station], symbol, min(text_width(load.label) / 2 + 4, 56))
    spread = {(load.start, load.end): load.label for load in member.loads if isinstance(load, SpreadLoad)}
    rooms = []
    for segment, start, end in zip(member.segments, stations, stations[1:], strict=False):
        written = max(
            text_width(segment.label) + 10, text_width(segment.size_label) + 36, text_width(segment.note)
        )
        rooms.append(max(written, reach[start] + reach[end], text_width(spread.get((start, end), "")) + 30))
    return rooms
