"""Sizing one section for a torque or a power, solid and hollow."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from grader.plugin import PI, Board, Datum, Figure, Formula, GraderError, Of, Scene, Slip, Solver, Text, kinds
from rdm_mechanics.bar_strength import CHOSEN_SIZE, LEAST_SIZE, Limited
from rdm_mechanics.bar_terms import Term
from rdm_mechanics.power import Speed, write_angular_speed
from rdm_mechanics.values import Factor, Modulus, Moment
from rdm_torsion import terms
from rdm_torsion.diameters import BY_STIFFNESS, BY_STRENGTH, ONE, Duty, UnitTwist, write_least_diameter

BORE_WEIGHED = Slip(
    "bore-weighed",
    Text(
        "The bore weighs nothing: take its area away from the hollow shaft’s.",
        "L’alésage ne pèse rien : retranchez son aire de celle de l’arbre creux.",
    ),
)
RATIO_INVERTED = Slip(
    "ratio-inverted",
    Text(
        "This is solid over hollow. The ratio asked for is hollow over solid.",
        "C’est le rapport plein sur creux ; on demande le rapport creux sur plein.",
    ),
)
_ONE_LOAD = Text("give either torque, or power with speed.", "donnez soit torque, soit power et speed.")
_NO_CONDITION = Text(
    "give a condition to meet: allowable, elastic_limit with safety, or unit_twist.",
    "donnez une condition à respecter : allowable, elastic_limit et safety, ou unit_twist.",
)
_NO_MODULUS = Text("the stiffness condition needs G.", "la condition de rigidité demande G.")
_BORE_TOO_WIDE = Text("bore_ratio must be less than 1.", "bore_ratio doit être inférieur à 1.")
_HOLLOW = Text(" (hollow shaft)", " (arbre creux)")
_AREA_HINT = Text(
    "Use the smallest diameters, unrounded.", "Utilisez les diamètres minimaux, sans les arrondir."
)

_LEAST = replace(
    LEAST_SIZE, label=Text("Smallest diameter of the solid shaft", "Diamètre minimal de l’arbre plein")
)
_CHOSEN = replace(CHOSEN_SIZE, label=Text("Diameter adopted", "Diamètre retenu"))
_OUTER = replace(
    LEAST_SIZE,
    name="D_min",
    symbol=r"D_{\min}",
    label=Text("Smallest outer diameter of the hollow shaft", "Diamètre extérieur minimal de l’arbre creux"),
)
_BORE = Term(
    "bore",
    "d_i",
    kinds.LENGTH,
    Text("Its inner diameter", "Son diamètre intérieur"),
    Text("It is a set share of the outer one.", "C’est une fraction donnée du diamètre extérieur."),
    positive=True,
)
_SOLID_AREA = Term(
    "S_solid", "S_1", kinds.AREA, Text("Area of the solid shaft", "Aire de l’arbre plein"), _AREA_HINT
)
_HOLLOW_AREA = Term(
    "S_hollow", "S_2", kinds.AREA, Text("Area of the hollow shaft", "Aire de l’arbre creux"), _AREA_HINT
)
_MASS_RATIO = Term(
    "mass_ratio",
    "r",
    kinds.NUMBER,
    Text(
        "Mass of the hollow shaft over that of the solid one",
        "Rapport des masses, arbre creux sur arbre plein",
    ),
    Text(
        "For one length and one material, masses go as areas.",
        "À longueur et matériau égaux, les masses sont dans le rapport des aires.",
    ),
    positive=True,
)


class Sizing(Limited):
    """The least diameter for a torque, or for a power at a speed, by strength and by stiffness.

    With `bore_ratio`, a hollow shaft is sized for the same duty and its mass compared with the solid one's.
    The torque is a magnitude. `d_strength` and `d_stiffness` exist when both conditions are given.
    """

    torque: Moment | None = Field(default=None, description="The torque to carry.")
    power: Annotated[Datum, Of(kinds.POWER, positive=True)] | None = Field(
        default=None, description="The power to carry."
    )
    speed: Speed | None = Field(default=None, description="The speed of rotation, with `power`.")
    kt: Factor | None = Field(default=None, description="The stress concentration factor.")
    unit_twist: UnitTwist | None = Field(default=None, description="The allowable twist per unit length.")
    G: Modulus | None = Field(default=None, description="The shear modulus, with `unit_twist`.")
    bore_ratio: Factor | None = Field(
        default=None, description="The hollow shaft’s inner over outer diameter."
    )

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if (self.torque is None) == (self.power is None) or (self.power is None) != (self.speed is None):
            raise GraderError(_ONE_LOAD, place="torque")
        if self.allowable is None and self.safety is None and self.unit_twist is None:
            raise GraderError(_NO_CONDITION, place="allowable")
        if self.unit_twist is not None and self.G is None:
            raise GraderError(_NO_MODULUS, place="unit_twist")
        return self


def _write(model: Sizing, board: Board) -> None:
    torque = _write_torque(model, board)
    board.heading(Text("Solid shaft", "Arbre plein"))
    duty = Duty(
        torque,
        model.write_allowable(board, terms.ALLOWABLE),
        None if model.unit_twist is None else terms.TWIST_LIMIT.given(board, "", model.unit_twist),
        None if model.G is None else terms.SHEAR_MODULUS.given(board, "", model.G),
        ONE if model.kt is None else terms.CONCENTRATION.given(board, "", model.kt),
    )
    solid = write_least_diameter(board, "", duty, model.least, terms=(BY_STRENGTH, BY_STIFFNESS, _LEAST))
    model.write_chosen(board, "", solid, _CHOSEN)
    if model.bore_ratio is not None:
        _write_hollow(model, board, duty, solid, model.bore_ratio)

    def figure(scene: Scene) -> Figure:
        from rdm_torsion.figures import sizing_figure

        return sizing_figure(scene, model.torque if model.power is None else model.power, model.bore_ratio)

    board.figure(figure)


def _write_torque(model: Sizing, board: Board) -> Formula:
    term = replace(terms.WORDING.force, hint=terms.APPLIED.hint, positive=True)
    if model.power is not None and model.speed is not None:
        board.heading(Text("Torque", "Couple"))
        return term.write(
            board, "", terms.POWER.given(board, "", model.power) / write_angular_speed(board, model.speed)
        )
    assert model.torque is not None
    board.require(
        model.torque > 0, Text("give the torque’s magnitude.", "donnez le couple en valeur absolue.")
    )
    return term.given(board, "", model.torque)


def _write_hollow(model: Sizing, board: Board, duty: Duty, solid: Formula, ratio: Formula) -> None:
    board.require(ratio < 1, _BORE_TOO_WIDE)
    solid_area = _SOLID_AREA.write(board, "", PI * solid**2 / 4)
    board.heading(Text("Hollow shaft", "Arbre creux"))
    k = board.given(
        "bore_ratio", "k", kinds.NUMBER, Text("Ratio of the diameters", "Rapport des diamètres"), ratio
    )
    by_strength, by_stiffness = (
        replace(each, name="D" + each.name[1:], symbol="D" + each.symbol[1:], label=each.label + _HOLLOW)
        for each in (BY_STRENGTH, BY_STIFFNESS)
    )
    outer = write_least_diameter(
        board, "", duty, model.least, bore=k, terms=(by_strength, by_stiffness, _OUTER)
    )
    bore = _BORE.write(board, "", k * outer)
    area = _HOLLOW_AREA.write(board, "", PI * (outer**2 - bore**2) / 4, BORE_WEIGHED.gives(PI * outer**2 / 4))
    board.heading(Text("Comparison", "Comparaison"))
    _MASS_RATIO.write(board, "", area / solid_area, RATIO_INVERTED.gives(solid_area / area))


SIZING = Solver(
    "torsion.sizing",
    Text("Sizing a shaft, solid or hollow", "Dimensionnement d’un arbre, plein ou creux"),
    Sizing,
    _write,
    example="""\
power = "30 kW"
speed = "1450 rpm"
elastic_limit = "180 MPa"
safety = 3
kt = 1.6
unit_twist = "0.5 deg/m"
G = "80 GPa"
bore_ratio = 0.8
""",
)
