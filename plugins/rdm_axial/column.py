"""Euler buckling of a straight column."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import Field, model_validator

from grader.plugin import (
    PI,
    Board,
    Convention,
    Figure,
    Formula,
    GraderError,
    Model,
    Scene,
    Slip,
    Solver,
    Text,
    choose,
    kinds,
    maximum,
    minimum,
    sqrt,
)
from rdm_axial import slips, terms
from rdm_mechanics.bar_statics import YES_OR_NO
from rdm_mechanics.bar_strength import SAFETY_FORGOTTEN
from rdm_mechanics.bar_terms import LENGTH, OTHER_ROUTE, Term
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.shapes import Outlined, Profile, Round, Section, Tube
from rdm_mechanics.values import Factor, Length, Modulus, PositiveForce, Strength

Ends = Literal["pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed"]
_FACTORS = {"pinned-pinned": 1.0, "fixed-free": 2.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5}

STRONG_AXIS = Slip(
    "strong-axis",
    Text(
        "A column buckles the way it bends most easily: take the smallest second moment.",
        "Un poteau flambe dans le plan où il fléchit le plus facilement : prenez le "
        "plus petit moment quadratique.",
    ),
)
POLAR_MOMENT = Slip(
    "polar-for-bending",
    Text(
        r"Buckling is bending: it takes $\pi d^4/64$, not the polar moment $\pi d^4/32$.",
        r"Le flambage est une flexion : il faut $\pi d^4/64$, et non le moment polaire $\pi d^4/32$.",
    ),
)
WRONG_ENDS = Slip(
    "wrong-buckling-length",
    Text(
        "This buckling length belongs to other supports. It is $L$ between two pins, $2L$ if fixed and free, "
        "$0.7L$ if fixed and pinned, and $L/2$ if fixed at both ends.",
        r"Cette longueur de flambage est celle d’autres liaisons. Elle vaut $L$ entre "
        r"deux articulations, $2L$ "
        r"pour un poteau encastré et libre, $\text{0,7}L$ s’il est encastré et "
        r"articulé, $L/2$ s’il est biencastré.",
    ),
)
_BORE_FORGOTTEN = Slip(
    slips.BORE_FORGOTTEN.id,
    Text(
        r"The section is hollow: take the bore away, $I = \pi (D^4 - d^4)/64$.",
        r"La section est creuse : il faut retrancher l’alésage, $I = \pi (D^4 - d^4)/64$.",
    ),
)
_ROOT_TWO = Convention("length-over-root-2", Text.same(r"$L_f = L/\sqrt{2}$"))
_NO_NAME = Text('name the profile, such as "HEA 160".', 'nommez le profilé, par exemple "HEA 160".')

_INERTIA = Term(
    "I_min",
    r"I_{\min}",
    kinds.SECOND_MOMENT,
    Text("Smallest second moment", "Moment quadratique minimal"),
    Text(
        "Look for the axis about which the section bends most easily.",
        "Cherchez l’axe autour duquel la section fléchit le plus facilement.",
    ),
)
_GYRATION = Term(
    "gyration",
    "i",
    kinds.LENGTH,
    Text("Smallest radius of gyration", "Rayon de giration minimal"),
    Text(
        "Its square is the second moment over the area.",
        "Son carré est le rapport du moment quadratique à l’aire.",
    ),
    positive=True,
)
_BUCKLING_LENGTH = Term(
    "buckling_length",
    "L_f",
    kinds.LENGTH,
    Text("Buckling length", "Longueur de flambage"),
    Text(
        "It is the half-wave of the buckled shape, and depends on the supports.",
        "C’est la demi-onde de la déformée ; elle dépend des liaisons.",
    ),
    positive=True,
)
_SLENDERNESS = Term(
    "slenderness",
    r"\lambda",
    kinds.NUMBER,
    Text("Slenderness", "Élancement"),
    Text(
        "Compare the buckling length with the radius of gyration.",
        "Rapportez la longueur de flambage au rayon de giration.",
    ),
    positive=True,
)
_CRITICAL_SLENDERNESS = Term(
    "critical_slenderness",
    r"\lambda_c",
    kinds.NUMBER,
    Text("Critical slenderness", "Élancement critique"),
    Text(
        "At this slenderness, Euler’s stress is the elastic limit.",
        "Pour cet élancement, la contrainte d’Euler atteint la limite élastique.",
    ),
    positive=True,
)
_SLENDER = Term(
    "slender",
    "",
    kinds.NUMBER,
    Text("Does Euler’s formula apply?", "La formule d’Euler s’applique-t-elle ?"),
    Text("The column must buckle before it yields.", "Le poteau doit flamber avant de plastifier."),
)
_CRITICAL_FORCE = Term(
    "F_critical",
    "F_c",
    kinds.FORCE,
    Text("Euler’s critical load", "Charge critique d’Euler"),
    Text(
        "It grows with the bending rigidity, and falls as the square of the buckling length.",
        "Elle croît avec la rigidité de flexion, et décroît comme le carré de la longueur de flambage.",
    ),
    positive=True,
)
_CRITICAL_STRESS = Term(
    "sigma_critical",
    r"\sigma_c",
    kinds.STRESS,
    Text("Critical stress", "Contrainte critique"),
    Text(
        "Spread the critical load over the section.", "Rapportez la charge critique à l’aire de la section."
    ),
    positive=True,
)
_ALLOWED = Term(
    "F_allow",
    r"F_{\mathrm{adm}}",
    kinds.FORCE,
    Text("Allowable load", "Charge admissible"),
    Text(
        "The safety factor lowers the load at failure.",
        "Le coefficient de sécurité minore la charge de ruine.",
    ),
    positive=True,
    checker=SafeSide(side="at-most"),
)
_SAFETY = Term(
    "safety_factor",
    r"s_{\mathrm{eff}}",
    kinds.NUMBER,
    Text("Actual safety factor", "Coefficient de sécurité effectif"),
    Text(
        "Compare the load at failure with the one applied.",
        "Comparez la charge de ruine à la charge appliquée.",
    ),
    positive=True,
)
_STABLE = Term(
    "stable",
    "",
    kinds.NUMBER,
    Text("Can the column carry the load?", "Le poteau peut-il porter la charge ?"),
    Text("Compare the load with the allowable one.", "Comparez la charge à la charge admissible."),
)


class Column(Model):
    """A straight column under a centred force, held alike in every plane. All values are magnitudes.

    `ends` names the foot, then the head. With `elastic_limit`, a stocky column fails by crushing instead.
    """

    length: Length = Field(description="Its length.")
    E: Modulus = Field(description="Its Young’s modulus.")
    section: Section = Field(description="Its section.")
    ends: Ends = Field(description="How its foot and its head are held.")
    force: PositiveForce | None = Field(default=None, description="The compressive force.")
    elastic_limit: Strength | None = Field(default=None, description="Re.")
    safety: Factor | None = Field(default=None, description="The safety factor required.")

    @model_validator(mode="after")
    def _has_a_section(self) -> Self:
        if isinstance(self.section, Profile) and self.section.name is None:
            raise GraderError(_NO_NAME, place="section.name")
        return self


def _write(model: Column, board: Board) -> None:
    length = LENGTH.given(board, "", model.length)
    E = terms.YOUNG_MODULUS.given(board, "", model.E)
    board.heading(Text("Section", "Section"))
    section = model.section.written(board)
    area = terms.AREA.write(board, "", section.area, *terms.area_slips(section))
    inertia = _write_inertia(board, section)
    gyration = _GYRATION.write(board, "", sqrt(inertia / area))

    board.heading(Text("Buckling", "Flambage"))
    others = [
        WRONG_ENDS.gives(each * length, case=ends) for ends, each in _FACTORS.items() if ends != model.ends
    ]
    others += [_ROOT_TWO.gives(length / sqrt(2))] if model.ends == "fixed-pinned" else []
    free_length = _BUCKLING_LENGTH.write(board, "", _FACTORS[model.ends] * length, *others)
    slenderness = _SLENDERNESS.write(board, "", free_length / gyration)
    if model.elastic_limit is not None:
        least = _CRITICAL_SLENDERNESS.write(board, "", PI * sqrt(E / model.elastic_limit))
        _SLENDER.write(board, "", choose(slenderness >= least, "yes", "no"), choices=YES_OR_NO)
    by_stress = PI**2 * E / slenderness**2
    critical = _CRITICAL_FORCE.write(
        board, "", PI**2 * E * inertia / free_length**2, OTHER_ROUTE.gives(by_stress * area)
    )
    _CRITICAL_STRESS.write(board, "", critical / area, OTHER_ROUTE.gives(by_stress))

    board.heading(Text("Check", "Vérification"))
    failure = critical if model.elastic_limit is None else minimum([critical, model.elastic_limit * area])
    allowed = failure
    if model.safety is not None:
        allowed = _ALLOWED.write(board, "", failure / model.safety, SAFETY_FORGOTTEN.gives(failure))
    if model.force is not None:
        force = terms.APPLIED.given(board, "", model.force)
        _SAFETY.write(board, "", failure / force)
        _STABLE.write(board, "", choose(force <= allowed, "yes", "no"), choices=YES_OR_NO)

    def figure(scene: Scene) -> Figure:
        from rdm_axial.upright import column_figure

        return column_figure(scene, model.length, section, model.ends, model.force)

    board.figure(figure)


def _write_inertia(board: Board, section: Outlined) -> Formula:
    if isinstance(section, Round):
        fourth = section.power(4)
        alternatives = [POLAR_MOMENT.gives(PI * fourth / 32), ROUND_SECTION_RULES.gives(0.05 * fourth)]
        if isinstance(section, Tube):
            alternatives.append(_BORE_FORGOTTEN.gives(PI * section.D**4 / 64))
        return _INERTIA.write(board, "", section.I_x, *alternatives)
    both = [section.I_x, section.I_y]
    if section.I_xy.is_zero:
        return _INERTIA.write(board, "", minimum(both), STRONG_AXIS.gives(maximum(both)))
    I_x, I_y, I_xy = (
        board.step(f"I_{axes}", f"I_{{{axes}}}", kinds.SECOND_MOMENT, label, rule, positive=axes != "xy")
        for axes, label, rule in (
            ("x", Text("Second moment about Gx", "Moment quadratique par rapport à Gx"), section.I_x),
            ("y", Text("Second moment about Gy", "Moment quadratique par rapport à Gy"), section.I_y),
            ("xy", Text("Product of area", "Moment produit"), section.I_xy),
        )
    )
    mean, radius = (I_x + I_y) / 2, sqrt(((I_x - I_y) / 2) ** 2 + I_xy**2)
    return _INERTIA.write(
        board,
        "",
        mean - radius,
        STRONG_AXIS.gives(mean + radius),
        STRONG_AXIS.gives(minimum([I_x, I_y]), case="legs"),
    )


COLUMN = Solver(
    "axial.column",
    Text("Euler buckling", "Flambage d’Euler"),
    Column,
    _write,
    example="""\
length = "3 m"
E = "210 GPa"
section = { shape = "rectangle", b = "40 mm", h = "60 mm" }
ends = "fixed-pinned"
force = "40 kN"
elastic_limit = "235 MPa"
safety = 3
""",
)
