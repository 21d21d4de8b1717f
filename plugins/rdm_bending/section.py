"""A bent section: its properties, its normal stress, and its shear stress by Jourawski's formula."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from grader.plugin import PI, Alternative, Board, Formula, Kind, Slip, Text, choose, kinds, maximum
from rdm_mechanics.checkers import Magnitude
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.outline import Outlined
from rdm_mechanics.shapes import Box, Channel, Circle, ISection, Profile, Rectangle, Round, Tee, Tube, Walled
from rdm_mechanics.stations import subscript, suffixed
from rdm_mechanics.strength import B_AND_H_SWAPPED, POLAR_FOR_AXIAL, I_for_W, located

BentSection = Annotated[
    Circle | Tube | Rectangle | ISection | Box | Channel | Tee | Profile, Field(discriminator="shape")
]
"""The shapes whose principal axes are level and upright, so that they bend in the plane of their loads."""

_ABOUT_THE_BASE = Slip(
    "third-for-twelfth",
    Text(
        "$b h^3/3$ is about the base. Bending turns the section about its centroid: $b h^3/12$.",
        "$b h^3/3$ est pris par rapport à la base. En flexion, la section tourne autour de son centre de "
        "gravité : $b h^3/12$.",
    ),
)
_TRANSPORT_LEFT_OUT = Slip(
    "transport-missing",
    Text(
        "The parts’ own second moments were added without Huygens’ term $S d^2$, "
        "which brings each to the centroid of the whole section.",
        "Les moments quadratiques propres ont été additionnés sans le terme de Huygens $S d^2$, "
        "qui ramène chacun au centre de gravité de la section.",
    ),
)
_WHOLE_DEPTH = Slip(
    "whole-depth",
    Text(
        "The extreme fibre is measured from the neutral axis, not across the whole depth.",
        "La distance à la fibre extrême se mesure depuis l’axe neutre, et non sur toute la hauteur.",
    ),
)
_WRONG_FIBRE = Slip(
    "wrong-fibre",
    Text(
        "The neutral axis of this section is not at mid-depth: each face has its own distance to it. "
        "A sagging moment stretches the bottom face, and a hogging one the top.",
        "L’axe neutre de cette section n’est pas à mi-hauteur : chaque face a sa propre distance à cet axe. "
        "Un moment positif tend la face inférieure, un moment négatif la face supérieure.",
    ),
)
_MEAN_SHEAR = Slip(
    "mean-shear-stress",
    Text(
        r"$T/S$ is only the mean. The shear stress peaks on the neutral axis, where $\tau = T Q/(I e)$.",
        r"$T/S$ n’est que la valeur moyenne. La contrainte tangentielle est maximale sur l’axe neutre, "
        r"où $\tau = T Q/(I e)$.",
    ),
)
_WRONG_WIDTH = Slip(
    "wrong-width",
    Text(
        "Jourawski’s formula divides by the thickness of material that is cut at that level: "
        "here the web, or both webs if there are two.",
        "Dans la formule de Jourawski, on divise par l’épaisseur de matière coupée à ce niveau : "
        "ici l’âme, ou les deux âmes s’il y en a deux.",
    ),
)
_JOURAWSKI = Text(
    "Use Jourawski’s formula, with the first moment of the part that lies beyond the level in question.",
    "Appliquez la formule de Jourawski, "
    "avec le moment statique de la partie située au-delà du niveau étudié.",
)


@dataclass(frozen=True)
class Bent:
    """A section on the board. Without a `shape`, it is known only by what the author gave of I and W."""

    I: Formula | None = None
    W: Formula | None = None
    shape: Outlined | None = None
    fibres: tuple[Formula, Formula] | None = None
    """From the neutral axis to the top and to the bottom, where they differ."""
    where: str = ""


def write_section(board: Board, shape: Outlined, where: str = "") -> Bent:
    """Add I and W, and y_G for a T. `shape` is already on the board."""

    def step(name: str, symbol: str, kind: Kind, label: Text, rule: Formula, *more: Alternative) -> Formula:
        hint = Text(
            "Work about the level axis through the centroid: it is the neutral axis.",
            "Raisonnez par rapport à l’axe horizontal qui passe par le centre de gravité : "
            "c’est l’axe neutre.",
        )
        name, symbol, label = suffixed(name, where), subscript(symbol, where), located(label, where)
        unit = {"I": "cm^4", "W": "cm^3"}[name[0]] if isinstance(shape, Profile) else None
        return board.step(name, symbol, kind, label, rule, *more, positive=True, hint=hint, unit=unit)

    second_moment, reach, fibres = shape.I_x, shape.depth / 2, None
    slips = _second_moment_slips(shape)
    if isinstance(shape, Tee):
        flange, web = shape.b * shape.flange, shape.web * shape.clear_depth
        flange_at, web_at = shape.h - shape.flange / 2, shape.clear_depth / 2
        label = Text(
            "Height of the centroid above the bottom", "Hauteur du centre de gravité au-dessus de la base"
        )
        y_G = step("y_G", "y_G", kinds.LENGTH, label, (flange * flange_at + web * web_at) / (flange + web))
        own = shape.b * shape.flange**3 / 12 + shape.web * shape.clear_depth**3 / 12
        second_moment = own + flange * (flange_at - y_G) ** 2 + web * (y_G - web_at) ** 2
        slips, fibres = [_TRANSPORT_LEFT_OUT.gives(own)], (shape.h - y_G, y_G)
        reach = maximum(fibres)
    label = Text("Second moment of area", "Moment quadratique")
    I = step("I", "I_{Gz}", kinds.SECOND_MOMENT, label, second_moment, *slips)
    slips = [*I_for_W(I), _WHOLE_DEPTH.gives(I / shape.depth)]
    if fibres is not None:
        slips.append(_WRONG_FIBRE.gives(I / (shape.depth / 2), case="middle"))
    modulus = shape.W_x if isinstance(shape, Profile) else I / reach
    W = step("W", "W", kinds.SECTION_MODULUS, Text("Section modulus", "Module de flexion"), modulus, *slips)
    return Bent(I, W, shape, fibres, where)


def _second_moment_slips(shape: Outlined) -> list[Alternative]:
    if isinstance(shape, Round):
        power = shape.power(4)
        return [ROUND_SECTION_RULES.gives(0.05 * power), POLAR_FOR_AXIAL.gives(PI * power / 32)]
    if isinstance(shape, Rectangle):
        return [B_AND_H_SWAPPED.gives(shape.I_y), _ABOUT_THE_BASE.gives(shape.b * shape.h**3 / 3)]
    if isinstance(shape, Walled):
        own = (2 * shape.b * shape.flange**3 + shape.neutral_width * shape.clear_depth**3) / 12
        return [_TRANSPORT_LEFT_OUT.gives(own)]
    return []


def write_stress(
    board: Board, name: str, symbol: str, label: Text, moment: Formula, modulus: Formula
) -> Formula:
    hint = Text(
        "The stress on the extreme fibre is the bending moment over the section modulus.",
        "La contrainte sur la fibre extrême est le quotient du moment fléchissant par le module de flexion.",
    )
    return board.step(
        name, symbol, kinds.STRESS, label, moment / modulus, positive=True, hint=hint, checker=Magnitude()
    )


def write_face_stresses(board: Board, section: Bent, sagging: Formula, hogging: Formula) -> None:
    """The largest tension and compression, which differ in a section that is not symmetric."""
    if section.W is None:
        return
    labels = {
        "tension": (r"\sigma_t", Text("Largest tensile stress", "Contrainte maximale de traction")),
        "compression": (
            r"\sigma_c",
            Text("Largest compressive stress", "Contrainte maximale de compression"),
        ),
    }
    for name, (symbol, label) in labels.items():
        rule, slips = maximum([sagging, abs(hogging)]) / section.W, []
        if section.fibres is not None and section.I is not None:
            near, far = section.fibres if name == "compression" else section.fibres[::-1]
            rule = maximum([sagging * near / section.I, abs(hogging) * far / section.I])
            swapped = maximum([sagging * far / section.I, abs(hogging) * near / section.I])
            slips = [_WRONG_FIBRE.gives(swapped, case="swapped")]
        hint = Text(
            "Look at both faces, under the largest sagging moment and under the largest hogging one.",
            "Examinez les deux faces, sous le plus grand moment positif et sous le plus "
            "grand moment négatif.",
        )
        board.step(
            f"sigma_{name}",
            symbol,
            kinds.STRESS,
            label,
            rule,
            *slips,
            positive=True,
            hint=hint,
            checker=Magnitude(),
        )


def write_shear_stress(board: Board, section: Bent, shear: Formula) -> Formula | None:
    """Add tau_max and, where a flange meets a web, tau_junction."""
    shape, I, where = section.shape, section.I, section.where
    if shape is None or I is None:
        return None

    def first_moment(name: str, symbol: str, label: Text, rule: Formula) -> Formula:
        name, symbol = suffixed(name, where), subscript(symbol, where)
        return board.step(name, symbol, kinds.STATIC_MOMENT, located(label, where), rule, positive=True)

    def stress(name: str, symbol: str, label: Text, rule: Formula, *slips: Alternative) -> Formula:
        label = located(label, where)
        return board.step(
            name,
            symbol,
            kinds.STRESS,
            label,
            rule,
            *slips,
            positive=True,
            hint=_JOURAWSKI,
            checker=Magnitude(),
        )

    half, width = shape.half_static_moment, shape.neutral_width
    if isinstance(shape, Tee) and section.fibres is not None:
        top, bottom = section.fibres
        half = choose(top >= shape.flange, shape.web * bottom**2 / 2, shape.b * top**2 / 2)
    if not isinstance(shape, Profile):
        label = Text(
            "First moment of the part above the neutral axis",
            "Moment statique de la partie au-dessus de l’axe neutre",
        )
        half = first_moment("Q", "Q", label, half)
    rule, slips = shear * half / (I * width), [_MEAN_SHEAR.gives(shear / shape.area)]
    if isinstance(shape, Walled | Profile):
        slips.append(_WRONG_WIDTH.gives(shear * half / (I * shape.width), case="flange"))
    if isinstance(shape, Box | Tube):
        slips.append(_WRONG_WIDTH.gives(2 * rule, case="one-web"))
    if isinstance(shape, Walled):
        top = shape.h / 2 if section.fibres is None else section.fibres[0]
        label = Text("First moment of the flange", "Moment statique de la semelle")
        flange = first_moment("Q_flange", "Q_f", label, shape.b * shape.flange * (top - shape.flange / 2))
        junction = stress(
            suffixed("tau_junction", where),
            subscript(r"\tau_j", where),
            Text(
                "Shear stress where the web meets the flange",
                "Contrainte tangentielle à la jonction âme-semelle",
            ),
            shear * flange / (I * (shape.webs * shape.web)),
            _WRONG_WIDTH.gives(shear * flange / (I * shape.b), case="flange"),
        )
        if isinstance(shape, Tee):
            # With the neutral axis in the flange, the thin web just below it may be the more stressed.
            rule = choose(top >= shape.flange, shear * half / (I * shape.web), maximum([rule, junction]))
    label = Text("Largest shear stress", "Contrainte tangentielle maximale")
    symbol = subscript(r"\tau", where) if where else r"\tau_{\max}"
    return stress(suffixed("tau", where or "max"), symbol, label, rule, *slips)
