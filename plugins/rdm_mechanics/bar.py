"""A straight member loaded along or about its axis: what a shaft and a bar have in common.

Loads, reactions and movements are positive along +x, or about it. The internal force is the sum of all that
acts beyond the cut, so that a segment twists or lengthens by force × length / rigidity.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from pydantic import Field

from grader.plugin import ZERO, Formula, GraderError, Model, Text, limits, total
from rdm_mechanics.stations import check_stations, segment_names, station_names
from rdm_mechanics.values import Coordinate

_TWICE = Text("a station is named twice.", "un point est cité deux fois.")
_NOT_REDUNDANT = Text(
    "this must be one of two fixed stations.", "il faut ici l’un des deux points encastrés."
)
_CUT_NAME = Text(
    "name a section by one capital letter that is not a station’s, such as K or K1.",
    "nommez une section par une majuscule qui ne désigne pas déjà un point, par exemple K ou K1.",
)
_NO_SEGMENT = Text(
    "there is no segment “{name}”. The segments are: {names}.",
    "le tronçon « {name} » n’existe pas. Les tronçons sont : {names}.",
)


class Cut(Model):
    """A cross-section between two stations."""

    x: Coordinate = Field(description="Its abscissa, from A.")
    segment: str | None = Field(
        default=None, description='The segment where it lies, such as "BC". This shortens the solution.'
    )


class BarModel(Model):
    fixed: list[str] = Field(default=[], max_length=2, description="The fixed stations: none, one or two.")
    redundant: str | None = Field(
        default=None,
        description="Of two fixed stations, the one whose reaction the compatibility equation gives. "
        "By default the first.",
    )
    cuts: dict[str, Cut] = Field(
        default={}, max_length=limits.SEGMENTS, description="Named cross-sections, at any abscissa."
    )

    def check_layout(self, segments: int) -> None:
        """For the model's validator."""
        check_stations(self.fixed, segments, "fixed")
        if len(set(self.fixed)) < len(self.fixed):
            raise GraderError(_TWICE, place="fixed")
        if self.redundant is not None and (len(self.fixed) < 2 or self.redundant not in self.fixed):
            raise GraderError(_NOT_REDUNDANT, place="redundant")
        names = segment_names(segments)
        for name, cut in self.cuts.items():
            if not re.fullmatch("[A-Z][0-9]?", name) or name in station_names(segments):
                raise GraderError(_CUT_NAME, place=f"cuts.{name}")
            if cut.segment is not None and cut.segment not in names:
                cause = _NO_SEGMENT.format(name=cut.segment, names=", ".join(names))
                raise GraderError(cause, place=f"cuts.{name}.segment")

    @property
    def released(self) -> str | None:
        """The station whose reaction is the unknown of the compatibility equation."""
        return (self.redundant or min(self.fixed)) if len(self.fixed) == 2 else None

    def is_uniform(self, makes: Sequence[object]) -> bool:
        """Whether the segments between two fixed stations have the same material and section (`makes`)."""
        first, last = (station_names(len(makes)).index(each) for each in sorted(self.fixed))
        return all(make == makes[first] for make in makes[first:last])


@dataclass(frozen=True)
class Span:
    """A segment. `spread` is its load per unit length; `free` is what it gains in length under no load."""

    name: str
    length: Formula
    spread: Formula = ZERO
    free: Formula = ZERO


@dataclass(frozen=True)
class Bar:
    """`supports` are the stations with an unknown load, and `origin` the one that does not move.

    `rigidities` writes G·I0 or E·S on the board when first called: statics does without them where it can,
    so that a section may be sized from the forces. A `gap` lies between the `released` station and its stop.
    """

    spans: Sequence[Span]
    loads: Mapping[str, Formula]
    supports: Sequence[str]
    origin: str
    rigidities: Callable[[], Sequence[Formula]]
    released: str | None = None
    uniform: bool = False
    gap: Formula | None = None
    cuts: Mapping[str, Cut] = field(default_factory=dict)

    @property
    def stations(self) -> list[str]:
        return station_names(len(self.spans))

    @property
    def held(self) -> list[str]:
        """The stations that do not move."""
        return sorted(self.supports) if self.released and self.gap is None else [self.origin]

    def start(self, rank: int) -> Formula:
        """The abscissa of a station."""
        return total(span.length for span in self.spans[:rank])

    def rank(self, station: str) -> int:
        return self.stations.index(station)
