"""The description of a shaft on two bearings."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import Field, model_validator

from grader.plugin import (
    Datum,
    Formula,
    GraderError,
    Model,
    Of,
    Text,
    kinds,
    limits,
)
from rdm_combined.check import Limited, Sectioned
from rdm_combined.wheels import AnyWheel
from rdm_mechanics.power import Speed
from rdm_mechanics.shapes import Round
from rdm_mechanics.stations import check_stations
from rdm_mechanics.values import Force, Length

_TWO_BEARINGS = Text(
    "give two different bearings: on fewer the shaft is a mechanism, and on more it is indeterminate.",
    "donnez deux paliers distincts : avec moins, l’arbre est un mécanisme ; avec plus, il est hyperstatique.",
)
_NO_TORQUE = Text(
    "give either the torque, or the power and the speed.",
    "donnez soit le couple (torque), soit la puissance et la vitesse (power, speed).",
)
UNBALANCED = Text(
    "the shaft is a mechanism: its wheels’ shares of the torque must add up to 0.",
    "l’arbre est un mécanisme : la somme des parts (share) de ses roues doit être nulle.",
)
_NOT_ROUND = Text(
    "a turning shaft needs a round section: circle or tube.",
    "un arbre tournant demande une section circulaire : circle ou tube.",
)


class ShaftSegment(Model):
    length: Length = Field(description="From one station to the next.")


class Shaft(Sectioned, Limited):
    """A round shaft along x on two bearings, with gears, pulleys and couplings at its stations A, B, C…

    Ry and Rz are the components of a bearing's force on the shaft. Mz bends the shaft in the plane xy and
    My in the plane xz; each is positive when sagging, with y or z upwards, and questions on them ignore the
    sign. N is positive in tension. The dangerous section is the one with the largest equivalent moment,
    and the steps without a station (Meq, d_min, sigma, tresca…) belong to it.
    """

    segments: list[ShaftSegment] = Field(min_length=1, max_length=limits.SEGMENTS, description="AB, BC…")
    bearings: list[str] = Field(description="Two stations. The first takes any axial force.")
    wheels: dict[str, AnyWheel] = Field(min_length=2, description="By station.")
    forces: dict[str, tuple[Force, Force, Force]] = Field(
        default={}, description="Other forces on the axis, such as a weight."
    )
    torque: Annotated[Datum, Of(kinds.MOMENT, positive=True)] | None = Field(
        default=None, description="The torque that the wheels share."
    )
    power: Annotated[Datum, Of(kinds.POWER, positive=True)] | None = Field(
        default=None, description="With the speed, in place of the torque."
    )
    speed: Speed | None = Field(default=None, description="The speed of rotation.")

    @model_validator(mode="after")
    def _turns(self) -> Self:
        for key in ("bearings", "wheels", "forces"):
            check_stations(getattr(self, key), len(self.segments), key)
        if not len(self.bearings) == len(set(self.bearings)) == 2:
            raise GraderError(_TWO_BEARINGS, place="bearings")
        if self.model_fields_set & {"torque", "power", "speed"} not in ({"torque"}, {"power", "speed"}):
            raise GraderError(_NO_TORQUE)
        if (self.section and not isinstance(self.section, Round)) or (
            self.sizing and self.sizing.shape == "rectangle"
        ):
            raise GraderError(_NOT_ROUND, place="section" if self.section else "sizing")
        return self


@dataclass(frozen=True)
class Face:
    """The section at one end of a segment."""

    station: str
    x: Formula
    N: Formula
    T: Formula
    Mt: Formula
    Mz: Formula
    My: Formula
    Mf: Formula
