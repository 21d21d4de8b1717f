"""The `[model]` table of a shaft."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from grader.plugin import Datum, GraderError, Model, Of, Text, kinds, limits
from rdm_mechanics.bar import BarModel
from rdm_mechanics.bar_strength import Limited, in_multiples, name_of
from rdm_mechanics.power import Speed
from rdm_mechanics.shapes import Box, Round
from rdm_mechanics.stations import check_stations, segment_names
from rdm_mechanics.values import Factor, Length, LineMoment, Modulus, Moment, Strength
from rdm_torsion.diameters import UnitTwist
from rdm_torsion.sections import Cell, ShaftSection

_NO_LOAD = Text(
    "nothing loads this shaft: give torques, powers or a distributed torque.",
    "rien ne charge cet arbre : donnez des couples (torques), des puissances (powers) ou un couple réparti.",
)
_NO_SPEED = Text("powers need the shaft’s speed.", "les puissances demandent la vitesse de l’arbre (speed).")
_TURNS = Text("a shaft that is fixed cannot turn.", "un arbre encastré ne peut pas tourner.")
_LOADED_TWICE = Text(
    "{station} already has a torque or a power.", "{station} porte déjà un couple ou une puissance."
)
_ROUND_ONLY = Text("only round sections can be sized.", "seules les sections circulaires se dimensionnent.")


class ShaftSegment(Model):
    length: Length = Field(description="Its length.")
    G: Modulus = Field(description="Its shear modulus.")
    section: ShaftSection = Field(
        description="A circle, a tube, or by Bredt’s formulas a box or any thin-walled cell."
    )
    distributed: LineMoment | None = Field(default=None, description="A uniform torque per unit length.")
    kt: Factor | None = Field(
        default=None, description="The stress concentration factor of a groove or a shoulder."
    )
    allowable: Strength | None = Field(
        default=None, description="Its own allowable stress, if not the shaft’s."
    )


class Shaft(BarModel, Limited):
    """A stepped shaft: fixed at one station, fixed at two, or turning in bearings.

    x runs from A. Torques, reactions and rotations follow the right-hand rule about +x. The internal torque
    is the sum of the torques beyond the cut, and stresses are magnitudes. A shaft in bearings turns in the
    positive sense, and its rotations are counted from A.

    With `allowable` or `unit_twist`, `d_min_AB` is the least outer diameter of AB (a tube keeps its
    proportions), `d_min` the largest of them, and `d_chosen` its rounding; a section may use these steps.
    Between two fixed stations, sizing needs a uniform shaft, or a `size` that is a parameter.
    """

    segments: list[ShaftSegment] = Field(
        min_length=1, max_length=limits.SEGMENTS, description="AB, BC… in order."
    )
    torques: dict[str, Moment] = Field(default={}, description="The torque applied at each station.")
    bearings: list[str] = Field(default=[], description="The stations with a bearing, which takes no torque.")
    speed: Speed | None = Field(default=None, description="The speed of rotation.")
    powers: dict[str, Annotated[Datum, Of(kinds.POWER)]] = Field(
        default={}, description="The power put in (positive) or taken off (negative) at each station."
    )
    drive: str | None = Field(default=None, description="The station whose torque balances all the others.")
    unit_twist: UnitTwist | None = Field(default=None, description="The allowable twist per unit length.")
    size: Length | None = Field(
        default=None,
        description="A parameter or step of which every diameter is a multiple: `d_min` is its least value.",
    )

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        count = len(self.segments)
        self.check_layout(count)
        drive = [] if self.drive is None else [self.drive]
        for key, stations in (
            ("torques", self.torques),
            ("bearings", self.bearings),
            ("powers", self.powers),
            ("drive", drive),
        ):
            check_stations(stations, count, key)
        if not (self.torques or self.powers or any(each.distributed is not None for each in self.segments)):
            raise GraderError(_NO_LOAD, place="torques")
        if self.powers and self.speed is None:
            raise GraderError(_NO_SPEED, place="powers")
        if self.fixed and (self.powers or drive):
            raise GraderError(_TURNS, place="fixed")
        for key, stations in (("powers", self.powers), ("drive", drive)):
            for station in stations:
                if station in self.torques or (key == "drive" and station in self.powers):
                    raise GraderError(_LOADED_TWICE.format(station=station), place=key)
        return self

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        if self.size is not None:
            name_of(self.size)
            for rank, segment in enumerate(self.segments, 1):
                place = f"segments[{rank}].section"
                if not isinstance(segment.section, Round):
                    raise GraderError(_ROUND_ONLY, place=place)
                in_multiples(segment.section, self.size, place)
        return self

    @property
    def common_box(self) -> Box | None:
        """The section of a shaft that is one box all along: it is drawn beside the shaft."""
        first = self.segments[0].section
        same = all(each.section == first for each in self.segments)
        return first if same and isinstance(first, Box) else None

    @property
    def sections_drawn_apart(self) -> list[tuple[str, Box | Cell]]:
        """The other thin-walled sections, each with the names of its segments."""
        named = list(zip(segment_names(len(self.segments)), self.segments, strict=True))
        found: dict[str, Box | Cell] = {}
        for _, segment in named:
            if isinstance(segment.section, Box | Cell) and self.common_box is None:
                names = ", ".join(name for name, other in named if other.section == segment.section)
                found[names] = segment.section
        return list(found.items())

    @property
    def uniform(self) -> bool:
        return self.released is not None and self.is_uniform(
            [(each.G, each.section) for each in self.segments]
        )
