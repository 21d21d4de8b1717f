"""The torsion test: a material's shear modulus and elastic limit in shear."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from grader.plugin import Board, Datum, Figure, Model, Of, Scene, Solver, Text, kinds
from rdm_mechanics.bar_terms import LENGTH, OTHER_ROUTE, Term
from rdm_mechanics.values import Length
from rdm_torsion import terms
from rdm_torsion.sections import RoundSection, write_properties
from rdm_torsion.slips import MIXED_UNITS, WRONG_LOAD_CASE

_Torque = Annotated[Datum, Of(kinds.MOMENT, positive=True)]

_NOT_ELASTIC = Text(
    "the twist must be measured in the elastic range: torque cannot exceed yield_torque.",
    "l’angle se mesure dans le domaine élastique : torque ne peut pas dépasser yield_torque.",
)
_TWIST = Term("twist", r"\alpha", kinds.ANGLE, Text("Measured twist", "Angle de torsion mesuré"))
_YIELD_TORQUE = Term(
    "yield_torque", "M_e", kinds.MOMENT, Text("Torque at the elastic limit", "Couple à la limite élastique")
)
_UNIT_TWIST = replace(
    terms.UNIT_TWIST,
    hint=Text(
        "Spread the measured angle over the gauge length.", "Rapportez l’angle mesuré à la longueur utile."
    ),
    positive=True,
)
_MODULUS = replace(
    terms.SHEAR_MODULUS,
    hint=Text(
        "It links the torque to the twist per unit length, in radians, through the polar moment.",
        "Il relie le couple à l’angle unitaire, en radians, par l’intermédiaire du moment polaire.",
    ),
)
_SHEAR_STRAIN = Term(
    "gamma",
    r"\gamma",
    kinds.SHEAR_STRAIN,
    Text("Shear strain at the surface", "Glissement en surface"),
    Text("It grows with the distance from the axis.", "Il est proportionnel à la distance à l’axe."),
    positive=True,
)
_ELASTIC_LIMIT = Term(
    "Reg",
    "R_{eg}",
    kinds.STRESS,
    Text("Elastic limit in shear", "Limite élastique au glissement"),
    Text(
        "It is the stress at the surface when yielding starts.",
        "C’est la contrainte en surface à la fin du domaine élastique.",
    ),
    positive=True,
)
_YIELD_UNIT_TWIST = replace(
    terms.UNIT_TWIST,
    name="theta_yield",
    symbol=r"\theta_e",
    label=Text("Twist per unit length at the elastic limit", "Angle unitaire à la limite élastique"),
    positive=True,
)
_YIELD_TWIST = Term(
    "twist_yield",
    r"\alpha_e",
    kinds.ANGLE,
    Text("Twist at the elastic limit", "Angle de torsion à la limite élastique"),
    terms.SEGMENT_TWIST.hint,
    unit="rad",
    positive=True,
)


class Specimen(Model):
    """A round test piece, twisted by a measured angle in its elastic range and then up to yield.

    All values are magnitudes.
    """

    section: RoundSection = Field(description="A circle or a tube.")
    length: Length = Field(description="The gauge length.")
    torque: _Torque = Field(description="The torque at which the twist is measured.")
    twist: Annotated[Datum, Of(kinds.ANGLE, positive=True)] = Field(
        description="The twist over the gauge length."
    )
    yield_torque: _Torque | None = Field(default=None, description="The torque at which yielding starts.")


def _write(model: Specimen, board: Board) -> None:
    length = LENGTH.given(board, "", model.length)
    torque = terms.WORDING.force.given(board, "", model.torque)
    twist = _TWIST.given(board, "", model.twist)
    limit = None if model.yield_torque is None else _YIELD_TORQUE.given(board, "", model.yield_torque)
    board.heading(Text("Section", "Section"))
    section = model.section.written(board)
    properties, radius = write_properties(board, section), section.width / 2
    board.heading(Text("Elastic range", "Domaine élastique"))
    theta = _UNIT_TWIST.write(board, "", twist / length)
    rule = torque / properties.modulus
    tau = terms.STRESS.write(board, "", rule, MIXED_UNITS.gives(rule / 1000))
    gamma = _SHEAR_STRAIN.write(board, "", theta * radius)
    rule = torque / (theta * properties.constant)
    swapped = (
        [] if limit is None else [WRONG_LOAD_CASE.gives(limit / (theta * properties.constant), case="G")]
    )
    G = _MODULUS.write(
        board, "", rule, MIXED_UNITS.gives(rule / 1000), OTHER_ROUTE.gives(tau / gamma), *swapped
    )
    if limit is not None:
        board.require(torque <= limit, _NOT_ELASTIC)
        board.heading(Text("Elastic limit", "Limite élastique"))
        rule = limit / properties.modulus
        Reg = _ELASTIC_LIMIT.write(
            board,
            "",
            rule,
            WRONG_LOAD_CASE.gives(torque / properties.modulus),
            MIXED_UNITS.gives(rule / 1000),
        )
        rigidity = G * properties.constant
        at_yield = _YIELD_UNIT_TWIST.write(
            board,
            "",
            limit / rigidity,
            WRONG_LOAD_CASE.gives(torque / rigidity),
            OTHER_ROUTE.gives(Reg / (G * radius)),
        )
        _YIELD_TWIST.write(board, "", at_yield * length)

    def figure(scene: Scene) -> Figure:
        from rdm_torsion.figures import specimen_figure

        return specimen_figure(scene, model.length, model.section, model.torque)

    board.figure(figure)


TEST = Solver(
    "torsion.test",
    Text("Torsion test", "Essai de torsion"),
    Specimen,
    _write,
    example="""\
section = { shape = "circle", d = "12 mm" }
length = "150 mm"
torque = "45 N.m"
twist = "2.4 deg"
yield_torque = "62 N.m"
""",
)
