"""The sections that a shaft may have, and their properties in torsion."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import Field

from grader.plugin import PI, Alternative, Board, Formula, Model, Text, kinds, maximum, minimum, total
from rdm_mechanics.bar_terms import Term
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.shapes import Box, Circle, Round, Shape, Tube
from rdm_mechanics.values import Area, Length
from rdm_torsion import slips

POLAR_MOMENT = Term(
    "I0",
    "I_0",
    kinds.SECOND_MOMENT,
    Text("Polar second moment", "Moment quadratique polaire"),
    Text(
        "It goes as the fourth power of the diameter; a bore is taken away.",
        "Il varie comme la puissance quatrième du diamètre ; un alésage se retranche.",
    ),
)
MODULUS = Term(
    "Wp",
    "W_p",
    kinds.SECTION_MODULUS,
    Text("Torsion modulus", "Module de torsion"),
    Text(
        "It is the torque that gives a largest stress of one.",
        "C’est le rapport du moment de torsion à la contrainte maximale.",
    ),
)
_ENCLOSED = Term(
    "Am",
    "A_m",
    kinds.AREA,
    Text("Area inside the mid-line", "Aire intérieure à la ligne moyenne"),
    Text("Measure from the middle of each wall.", "Prenez les cotes au milieu de chaque paroi."),
)
_CONTOUR = Term(
    "contour",
    r"\lambda",
    kinds.NUMBER,
    Text(
        "Sum of length over thickness for the walls", "Somme des rapports longueur sur épaisseur des parois"
    ),
    Text("Go once round the mid-line.", "Faites une fois le tour de la ligne moyenne."),
    positive=True,
)
_CONSTANT = Term(
    "J",
    "J",
    kinds.SECOND_MOMENT,
    Text("Torsion constant", "Constante de torsion"),
    Text(
        "Bredt’s second formula gives it from the enclosed area and the walls.",
        "La seconde formule de Bredt la donne à partir de l’aire intérieure et des parois.",
    ),
)


class Wall(Model):
    length: Length = Field(description="Its length along the mid-line.")
    thickness: Length = Field(description="Its thickness.")


class Cell(Shape):
    """Any closed thin-walled section of one cell."""

    shape: Literal["thin-walled"]
    enclosed: Area = Field(description="The area inside the walls’ mid-line.")
    walls: list[Wall] = Field(min_length=1, max_length=20, description="The walls, once round.")


RoundSection = Annotated[Circle | Tube, Field(discriminator="shape")]
ShaftSection = Annotated[Circle | Tube | Box | Cell, Field(discriminator="shape")]


@dataclass(frozen=True)
class Properties:
    """θ = Mt / (G · constant) and τ = Mt / modulus. `walls` holds 2·Am·e for a box's flanges and webs."""

    constant: Formula
    modulus: Formula
    walls: Mapping[str, Formula] = field(default_factory=dict)


def write_properties(
    board: Board, section: Shape, where: str = "", like: Properties | None = None
) -> Properties:
    """`section` has its sizes on the board. `like` is an identical section's, not worked out again."""
    if isinstance(section, Round):
        return _write_round(board, section, where, like)
    if isinstance(section, Box):
        outer = slips.OUTER_AREA.gives(section.b * section.h)
        area = _ENCLOSED.write(board, where, section.mid_width * section.mid_depth, outer)
        contour = 2 * (section.mid_width / section.flange + section.mid_depth / section.web)
        walls = {"flange": 2 * area * section.flange, "web": 2 * area * section.web}
        return Properties(*_write_bredt(board, where, area, contour, [section.flange, section.web]), walls)
    assert isinstance(section, Cell)
    area = _ENCLOSED.given(board, where, section.enclosed)
    contour = total(wall.length / wall.thickness for wall in section.walls)
    return Properties(*_write_bredt(board, where, area, contour, [wall.thickness for wall in section.walls]))


def _write_round(board: Board, section: Round, where: str, like: Properties | None) -> Properties:
    outer, fourth = section.width, section.power(4)
    on_moment: list[Alternative] = [
        slips.RADIUS_FOR_DIAMETER.gives(PI * fourth / 512),
        slips.DIAMETER_FOR_RADIUS.gives(PI * fourth / 2),
        slips.BENDING_INERTIA.gives(PI * fourth / 64),
        ROUND_SECTION_RULES.gives(0.1 * fourth),
    ]
    on_modulus = [
        slips.RADIUS_FOR_DIAMETER.gives(PI * fourth / (128 * outer)),
        slips.DIAMETER_FOR_RADIUS.gives(PI * fourth / (2 * outer)),
        slips.BENDING_MODULUS.gives(PI * fourth / (32 * outer)),
    ]
    if isinstance(section, Tube):
        on_moment += [
            slips.BORE_FORGOTTEN.gives(PI * outer**4 / 32),
            slips.POWER_OF_DIFFERENCE.gives(PI * section.power(1) ** 4 / 32),
        ]
        on_modulus.append(slips.MODULI_SUBTRACTED.gives(PI * section.power(3) / 16))
    if like is None:
        moment = POLAR_MOMENT.write(board, where, PI * fourth / 32, *on_moment)
    else:
        moment = POLAR_MOMENT.write(board, where, like.constant)
    return Properties(moment, MODULUS.write(board, where, moment / (outer / 2), *on_modulus))


def _write_bredt(
    board: Board, where: str, area: Formula, contour: Formula, thicknesses: list[Formula]
) -> tuple[Formula, Formula]:
    constant = _CONSTANT.write(board, where, 4 * area**2 / _CONTOUR.write(board, where, contour))
    thinnest = minimum(thicknesses)
    alternatives = [slips.FACTOR_TWO_DROPPED.gives(area * thinnest)]
    if len(set(thicknesses)) > 1:
        alternatives.append(slips.THICKEST_WALL.gives(2 * area * maximum(thicknesses)))
    return constant, MODULUS.write(board, where, 2 * area * thinnest, *alternatives)
