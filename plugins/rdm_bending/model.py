"""The description of a beam."""

from __future__ import annotations

import re
from itertools import groupby
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from grader.plugin import GraderError, Model, Text, as_formula, limits
from rdm_bending.section import BentSection
from rdm_bending.strength import Strong
from rdm_mechanics.beam import Couple, Load, PointForce, Spread
from rdm_mechanics.stations import check_stations, station_names
from rdm_mechanics.values import Coordinate, Force, Length, LineLoad, Moment

_MECHANISM = Text(
    "the beam is a mechanism: it needs a fixed support, or at least two supports.",
    "la poutre est un mécanisme : il lui faut un encastrement, ou au moins deux appuis.",
)
_NO_LOAD = Text(
    "the beam carries no load: give forces, couples, or a distributed load on a segment.",
    "la poutre n’est pas chargée : donnez des forces, des couples, ou une charge répartie sur un tronçon.",
)
_CUT_NAME = Text(
    "a cut needs a short name that no station or segment has, such as “S” or “S1”.",
    "une coupure demande un nom court qui ne soit pas celui d’un point ou d’un tronçon, "
    "comme « S » ou « S1 ».",
)
_NO_SECTION = Text(
    "once a segment has its own section, the others need one too: their own, or the beam’s.",
    "dès qu’un tronçon a sa propre section, les autres en demandent une aussi : la leur, "
    "ou celle de la poutre.",
)
_STEPPED_SIZING = Text(
    "a beam whose segments have their own sections cannot be sized.",
    "une poutre dont les tronçons ont leur propre section ne peut pas être dimensionnée.",
)
_TWO_VALUES = Text(
    'give one value, or two for a load that varies linearly: [0, "-q"].',
    'donnez une valeur, ou deux pour une charge qui varie linéairement : [0, "-q"].',
)


class Segment(Model):
    length: Length = Field(description="From one station to the next.")
    distributed: tuple[LineLoad, LineLoad] | None = Field(
        default=None,
        description="A load per unit length, positive upwards: one value, or those at the two ends of a load "
        "that varies linearly and keeps its sign.",
    )
    section: BentSection | None = Field(default=None, description="Its own section, in a stepped beam.")

    @field_validator(
        "distributed", mode="before", json_schema_input_type=LineLoad | tuple[LineLoad, LineLoad]
    )
    @classmethod
    def _uniform_has_two_equal_ends(cls, load: object) -> object:
        if not isinstance(load, list | tuple):
            return load, load
        if len(load) != 2:
            raise GraderError(_TWO_VALUES)
        return load


class Beam(Strong):
    """A straight beam on any supports, bent in one plane. Its stations are A, B, C… from x = 0.

    Forces and deflections are positive upwards; couples and slopes, anticlockwise. The shear force T is
    the sum of the forces to the left of the cut, and the bending moment M is positive when sagging.
    Where one of them jumps, its steps end in `_left` and `_right`. An indeterminate beam is solved by the
    force method. Deflections leave out the effect of shear.
    """

    segments: list[Segment] = Field(
        min_length=1, max_length=limits.SEGMENTS, description="From left to right: AB, BC…"
    )
    supports: dict[str, Literal["pin", "roller", "fixed"]] = Field(description="By station.")
    forces: dict[str, Force] = Field(default={}, description="By station, positive upwards.")
    couples: dict[str, Moment] = Field(default={}, description="By station, positive anticlockwise.")
    cuts: dict[str, Coordinate] = Field(
        default={},
        max_length=limits.SEGMENTS,
        description="Named abscissas: the cut S gives T_S, M_S, sigma_S, slope_S and deflection_S. "
        "One that falls on a station is taken just to its left.",
    )

    @model_validator(mode="after")
    def _stands(self) -> Self:
        for key in ("supports", "forces", "couples"):
            check_stations(getattr(self, key), len(self.segments), key)
        if len(self.supports) < 2 and "fixed" not in self.supports.values():
            raise GraderError(_MECHANISM, place="supports")
        if not self.loads:
            raise GraderError(_NO_LOAD)
        for name in self.cuts:
            if name in self.stations or not re.fullmatch(r"[A-Z][0-9]{0,2}", name):
                raise GraderError(_CUT_NAME, place=f"cuts.{name}")
        if self.is_stepped:
            if self.section is None and any(segment.section is None for segment in self.segments):
                raise GraderError(_NO_SECTION, place="segments")
            if self.sizing is not None:
                raise GraderError(_STEPPED_SIZING, place="sizing")
        return self

    @property
    def stations(self) -> list[str]:
        return station_names(len(self.segments))

    @property
    def is_stepped(self) -> bool:
        return any(segment.section is not None for segment in self.segments)

    @property
    def held(self) -> list[int]:
        """The supported stations, in order."""
        return sorted(map(self.stations.index, self.supports))

    @property
    def clamped(self) -> list[int]:
        return [rank for rank in self.held if self.supports[self.stations[rank]] == "fixed"]

    @property
    def loads(self) -> tuple[Load, ...]:
        """From left to right. Neighbouring segments under one uniform load make a single load."""
        placed: list[tuple[float, Load]] = []
        for sort, values in ((PointForce, self.forces), (Couple, self.couples)):
            ranked = ((self.stations.index(name), as_formula(value)) for name, value in values.items())
            placed += [(rank, sort(rank, value)) for rank, value in ranked if not value.is_zero]
        ends = [tuple(map(as_formula, segment.distributed or (0, 0))) for segment in self.segments]
        for (first, last), group in groupby(range(len(ends)), key=ends.__getitem__):
            ranks = list(group)
            spans = [(ranks[0], ranks[-1] + 1)] if first == last else [(rank, rank + 1) for rank in ranks]
            if not (first.is_zero and last.is_zero):
                placed += [(start + 0.5, Spread(start, end, first, last)) for start, end in spans]
        return tuple(load for _, load in sorted(placed, key=lambda each: each[0]))
