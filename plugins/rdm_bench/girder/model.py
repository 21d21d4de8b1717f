"""What describes the bench."""

from __future__ import annotations

import re
from typing import Literal, Self

from pydantic import Field, StrictBool, model_validator

from grader.plugin import Formula, GraderError, Model, Text, quantity
from rdm_bench.instrument import Instrument, Ruler, written
from rdm_mechanics.shapes import Box
from rdm_mechanics.values import Coordinate, Force, Length, Modulus, PositiveForce, Ratio, Strain

HANGERS = ("I", "II", "III", "IV")
ANGLES = tuple(map(quantity, ("0 deg", "45 deg", "-45 deg")))

_NEEDS = Text("“{key}” needs “{other}”.", "« {key} » demande « {other} ».")
_BAD_NAME = Text(
    "name a rosette with a few letters or digits, such as 2.",
    "nommez une rosette par quelques lettres ou chiffres, par exemple 2.",
)
_NOTHING_TO_READ = Text(
    "the instrument has nothing to read: give rosettes, or the dynamometers’ constant k.",
    "l’instrument n’a rien à lire : donnez des rosettes, ou la constante k des dynamomètres.",
)
_NOT_BOTH = Text("give forces or k, not both.", "donnez forces ou k, mais pas les deux.")


class Place(Model):
    """Where a rosette lies in the gauged section."""

    face: Literal["bottom", "top", "web-I", "web-IV"] = Field(
        description="A flange, or the web on the side of that hanger."
    )
    offset: Coordinate = written(
        0, "On a web, the height above the neutral axis; on a flange, the distance towards web-I."
    )

    @property
    def on_web(self) -> bool:
        return self.face.startswith("web")

    def height(self, section: Box) -> Formula:
        return self.offset if self.on_web else section.h / 2 if self.face == "top" else -section.h / 2


class Girder(Model):
    """A box girder AB whose ends are welded to two cross beams, hung from the four tips of these.

    Hangers I and IV are at A, II and III at B; I and II are on one side. A trolley with two equally loaded
    axles runs on the girder. Raising hanger I adds V to I and III and takes it from II and IV, which twists
    the girder by Mt = 2·V·r. M is positive when sagging, T is the sum of the upward forces on the A side,
    and the deflection is positive downwards. A rosette’s gauges a, b and c lie at 0°, +45° and −45° to the
    axis, anticlockwise seen from outside, so that V > 0 gives γ = εb − εc > 0 on every face.

    What is worked out from readings ends in `_meas`. With `bending_first`, the readings at V = 0 and all that
    follows from them start with `bending_`. The girder’s own weight is in the zero readings.
    """

    L: Length = Field(description="The span.")
    r: Length = Field(description="Half the length of a cross beam.")
    section: Box = Field(description="That of the girder and of the cross beams.")
    E: Modulus = Field(description="Young’s modulus.")
    nu: Ratio = written(0.3, "Poisson’s ratio.")
    G: Modulus | None = Field(default=None, description="The shear modulus; by default E/(2(1 + ν)).")
    P: PositiveForce | None = Field(default=None, description="The trolley’s load; none for torsion alone.")
    a: Length | None = Field(default=None, description="The distance between the axles.")
    x: Coordinate | None = Field(default=None, description="From A to the nearer axle; by default centred.")
    V: Force = written(0, "The force that hanger I gains when it is raised.")
    gauged: Coordinate | None = Field(default=None, description="From A to the gauged section.")
    rosettes: dict[str, Place] = Field(default={}, max_length=12, description="The rosettes, by name.")
    transverse_shear: StrictBool = Field(default=False, description="Whether T adds its shear stress.")
    graduation: Strain = written("0.01 ‰", "A predicted strain is accepted within this; it sets their unit.")
    instrument: Instrument | None = Field(default=None, description="Reads the rosettes and dynamometers.")
    k: PositiveForce | None = Field(default=None, description="The dynamometers’ force per indicated strain.")
    forces: tuple[Force, Force, Force, Force] | None = Field(
        default=None, description="The measured forces in hangers I to IV, as data."
    )
    rises: tuple[Coordinate, Coordinate, Coordinate, Coordinate] | None = Field(
        default=None, description="How far tips I to IV rise under V; by default I alone, by `lift`."
    )
    ruler: Ruler | None = Field(default=None, description="Makes the rises measurements.")
    bending_first: StrictBool = Field(default=False, description="Whether readings are also taken at V = 0.")
    within: Ratio = written("5 %", "The relative difference up to which a result agrees with theory.")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        given = self.model_fields_set - (set() if self.bending_first else {"bending_first"})
        needs = (
            ("P", "a"), ("x", "P"), ("rosettes", "gauged"), ("k", "instrument"),
            ("bending_first", "instrument"), ("bending_first", "P"), ("bending_first", "V"),
        )  # fmt: skip
        for key, other in needs:
            if key in given and other not in given:
                raise GraderError(_NEEDS.format(key=key, other=other), place=key)
        if self.forces is not None and self.k is not None:
            raise GraderError(_NOT_BOTH, place="forces")
        if self.instrument is not None and not self.rosettes and self.k is None:
            raise GraderError(_NOTHING_TO_READ, place="instrument")
        for name in self.rosettes:
            if not re.fullmatch(r"[A-Za-z0-9]{1,4}", name):
                raise GraderError(_BAD_NAME, place=f"rosettes.{name}")
        return self
