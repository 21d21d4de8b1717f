"""From the internal forces of a bar to its size, its stresses and a conclusion."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    GraderError,
    Model,
    Text,
    as_formula,
    choose,
    kinds,
    maximum,
    sqrt,
)
from rdm_combined import slips
from rdm_combined.efforts import Efforts, Sheet, peak
from rdm_combined.stresses import MID_SIDES, Stresses, write_stresses
from rdm_combined.torsion import Coefficients, open_modulus, write_coefficients
from rdm_mechanics.criteria import CRITERIA, WRONG_CRITERION, Criterion
from rdm_mechanics.outline import Outlined
from rdm_mechanics.profiles import RolledProfile
from rdm_mechanics.shapes import Box, Circle, ISection, Profile, Rectangle, Tube
from rdm_mechanics.stations import suffixed
from rdm_mechanics.strength import Sizing, located, write_conclusion
from rdm_mechanics.values import Factor, Ratio, Strength

CombinedSection = Annotated[
    Circle | Tube | Rectangle | ISection | Box | Profile, Field(discriminator="shape")
]
"""The shapes with two axes of symmetry, whose shear centre is their centroid."""

_NO_ALLOWABLE = Text(
    "to size a section, give the model’s allowable stress.",
    "pour dimensionner une section, donnez la contrainte admissible (allowable) du modèle.",
)
_SIZED_TWICE = Text(
    "a profile without a name is already what is being sized.",
    "un profilé sans nom est déjà ce que l’on dimensionne.",
)
_NOTHING_TO_SIZE = Text(
    "a section is sized for bending and torsion, and here there is neither{where}.",
    "une section se dimensionne en flexion et en torsion, et il n’y a ici ni l’une ni l’autre{where}.",
)
_FLAT = Text(
    "to size a rectangle, its ratio h/b must be at least 1.",
    "pour dimensionner un rectangle, son rapport h/b doit valoir au moins 1.",
)
_NEEDED = Text("Section modulus needed", "Module de flexion nécessaire")
_NEEDED_HINT = Text(
    "Write the strength condition in the dangerous section, leaving out the axial force.",
    "Écrivez la condition de résistance dans la section dangereuse, sans l’effort normal.",
)


class Sectioned(Model):
    section: CombinedSection | None = Field(
        default=None,
        description="A profile without a name is picked from its table: the lightest that passes the check.",
    )
    sizing: Sizing | None = Field(
        default=None, description="A round or rectangular section to size, without the axial force."
    )

    @model_validator(mode="after")
    def _is_sized_once(self) -> Self:
        if self.sizing and isinstance(self.section, Profile) and self.section.name is None:
            raise GraderError(_SIZED_TWICE, place="sizing")
        return self


class Limited(Model):
    criterion: Literal["tresca", "mises"] = Field(
        default="tresca", description="For sizing and for the conclusion."
    )
    allowable: Strength | None = Field(default=None, description="The allowable normal stress.")
    tolerated: Ratio | None = Field(
        default=None, description='The overstress that the check lets pass, such as "5 %".'
    )
    allowable_shear: Strength | None = Field(default=None, description="The allowable shear stress.")
    yield_strength: Strength | None = Field(default=None, description="For the safety factor.")
    modulus_ratio: Factor | None = Field(
        default=None, description="The guess of W1/W2 in a first estimate of a profile; 8 by default."
    )


@dataclass(frozen=True)
class Checked:
    Meq: Formula
    shape: Outlined | None = None
    stresses: Stresses | None = None


def equivalent_moment(criterion: Criterion, Mf: Formula, Mt: Formula) -> Formula:
    if Mt.is_zero:
        return Mf
    twist = criterion.weight / 4 * Mt**2
    return sqrt(twist if Mf.is_zero else Mf**2 + twist)


def write_equivalent_moment(
    sheet: Sheet, criterion: Criterion, *sections: tuple[Formula, Formula]
) -> Formula:
    """The largest over `sections`, each given by its Mf and its Mt."""

    def over_all(rule: Callable[[Formula, Formula], Formula]) -> Formula:
        return maximum([value for each in sections if not (value := rule(*each)).is_zero] or [ZERO])

    mistakes: list[Alternative] = []
    if any(not (Mf.is_zero or Mt.is_zero) for Mf, Mt in sections):
        mistakes = [
            slips.MOMENTS_ADDED.gives(over_all(lambda Mf, Mt: Mf + Mt), case="torsion"),
            WRONG_CRITERION.gives(over_all(partial(equivalent_moment, criterion.other))),
            slips.TORQUE_LEFT_OUT.gives(over_all(lambda Mf, _: Mf)),
        ]
    return sheet.step(
        "Meq",
        r"M_{\mathrm{eq}}",
        kinds.MOMENT,
        Text(f"Equivalent moment ({criterion.title})", f"Moment idéal de {criterion.title}"),
        over_all(partial(equivalent_moment, criterion)),
        *mistakes,
        hint=Text(
            "It is the bending moment that would, alone, give the same equivalent stress in a round section.",
            "C’est le moment fléchissant qui, seul, "
            "donnerait la même contrainte équivalente dans une section circulaire.",
        ),
    )


class Check:
    """The limits of a model, on the board, and the check of each of its bars against them."""

    def __init__(self, model: Limited, board: Board) -> None:
        def given(name: str, symbol: str, label: Text) -> Formula | None:
            value = getattr(model, name)
            return None if value is None else board.given(name, symbol, value.kind, label, value)

        self.board, self.criterion = board, CRITERIA[model.criterion]
        self.allowable = given(
            "allowable", "R_{pe}", Text("Allowable stress", "Résistance pratique à l’extension")
        )
        self.allowable_shear = given(
            "allowable_shear", "R_{pg}", Text("Allowable shear stress", "Résistance pratique au glissement")
        )
        self.yield_strength = given("yield_strength", "R_e", Text("Yield strength", "Limite d’élasticité"))
        self.tolerated = None if model.tolerated is None else as_formula(model.tolerated)
        self.modulus_ratio = as_formula(8 if model.modulus_ratio is None else model.modulus_ratio)

    def write(self, bar: Sectioned, efforts: Efforts) -> Checked:
        board, sheet = self.board, efforts.sheet
        board.heading(
            located(
                Text("Sizing", "Dimensionnement") if bar.sizing else Text("Strength", "Résistance"),
                sheet.where,
            )
        )
        Meq = efforts.Meq
        if Meq is None:
            Meq = write_equivalent_moment(sheet, self.criterion, (efforts.Mf, efforts.Mt))
        if bar.sizing is not None and Meq.is_zero:
            raise GraderError(_NOTHING_TO_SIZE.format(where=f" ({sheet.where})" if sheet.where else ""))
        shape: Outlined | None = None
        coefficients = None
        if bar.sizing is not None and bar.sizing.shape == "rectangle":
            shape, coefficients = self._size_rectangle(
                bar.sizing, efforts, own_section=bar.section is not None
            )
        elif bar.sizing is not None:
            shape = self.size_round(bar.sizing, sheet, Meq)
        if isinstance(bar.section, Profile) and bar.section.name is None:
            shape = self._pick(bar.section, efforts)
        elif bar.section is not None:
            shape, coefficients = bar.section.written(board, sheet.where), None
        if shape is None:
            return Checked(Meq)
        board.heading(located(Text("Stresses and check", "Contraintes et vérification"), sheet.where))
        stresses = write_stresses(efforts, shape, Meq, self.criterion, coefficients)
        self._conclude(sheet, stresses.equivalents[self.criterion.name], stresses.tau_max)
        return Checked(Meq, shape, stresses)

    @property
    def _limit(self) -> Formula:
        if self.allowable is None:
            raise GraderError(_NO_ALLOWABLE)
        return self.allowable

    def _write_needed(
        self, sheet: Sheet, moment: Formula, *more: Alternative, note: Text | None = None
    ) -> Formula:
        return sheet.step(
            "W_min",
            r"W_{\min}",
            kinds.SECTION_MODULUS,
            _NEEDED,
            moment / self._limit,
            *more,
            unit="cm^3",
            hint=_NEEDED_HINT,
            note=note,
        )

    def size_round(self, sizing: Sizing, sheet: Sheet, Meq: Formula) -> Outlined:
        return sizing.write(self.board, self._write_needed(sheet, Meq), where=sheet.where)

    def _corner_moment(self, efforts: Efforts, ratio: Formula) -> tuple[Formula, list[Alternative]]:
        """|M₁| + ratio·|M₂|, where `ratio` is W₁/W₂; and the slips of the modulus that it calls for."""

        def corner(_: Formula, M1: Formula, M2: Formula) -> Formula:
            return abs(M1) + ratio * abs(M2)

        largest = efforts.variation.largest(efforts.sheet, "W_min", corner)
        if any(moment.is_zero for moment in efforts.variation.near[1:]):
            return largest(corner), []
        return largest(corner), [
            slips.ONE_PLANE_ONLY.gives(largest(lambda _, M1, __: abs(M1)) / self._limit, case="1"),
            slips.RESULTANT_ON_A_CORNER.gives(efforts.Mf / self._limit),
        ]

    def _size_rectangle(
        self, sizing: Sizing, efforts: Efforts, *, own_section: bool
    ) -> tuple[Outlined, Coefficients | None]:
        sheet, ratio = efforts.sheet, sizing.proportion
        self.board.require(ratio >= 1, _FLAT)
        moment, mistakes = self._corner_moment(efforts, ratio)
        coefficients = None
        note = Text("In a rectangle, $W_1/W_2 = h/b$.", "Dans un rectangle, $W_1/W_2 = h/b$.")
        if not efforts.Mt.is_zero:
            coefficients = write_coefficients(sheet, ratio, "_sizing" if own_section else "")
            # Each stress is a moment over W₁, since the section keeps its proportions.
            twist = efforts.Mt * ratio / (6 * coefficients.alpha)
            long = efforts.variation.largest(sheet, "M2", lambda _, __, M2: abs(M2))(
                lambda _, __, M2: ratio * abs(M2)
            )
            short = efforts.variation.largest(sheet, "M1", lambda _, M1, __: abs(M1))(
                lambda _, M1, __: abs(M1)
            )
            points = {
                "corner": (Text("at a corner", "dans un coin"), moment),
                "long": (MID_SIDES["long"][1], self.criterion.stress(long, twist)),
                "short": (MID_SIDES["short"][1], self.criterion.stress(short, coefficients.eta * twist)),
            }
            label = Text(
                "$W_1$ times the equivalent stress ", "Produit de $W_1$ par la contrainte équivalente "
            )
            steps = [
                sheet.step(f"Meq_{name}", f"M_{rank}", kinds.MOMENT, label + where, rule)
                for rank, (name, (where, rule)) in enumerate(points.items())
            ]
            mistakes += [] if moment.is_zero else [slips.TORQUE_LEFT_OUT.gives(moment / self._limit)]
            moment = choose(efforts.Mt > 0, maximum(each for each in steps if not each.is_zero), moment)
        needed = self._write_needed(sheet, moment, *mistakes, note=note)
        return sizing.write(self.board, needed, where=sheet.where), coefficients

    def _pick(self, table: Profile, efforts: Efforts) -> Outlined:
        moment, mistakes = self._corner_moment(efforts, self.modulus_ratio)
        note = Text(
            "A first estimate, from a guess of $W_1/W_2$.",
            "Première estimation, avec un rapport $W_1/W_2$ supposé.",
        )
        self._write_needed(efforts.sheet, moment, *mistakes, note=note)
        weight = self.criterion.weight

        def usage(profile: RolledProfile, limit: float, torque: float, *numbers: float) -> float:
            sigma = peak(numbers, (1 / profile.area, 1 / profile.W_x, 1 / profile.W_y))[1]
            tau = torque / open_modulus(profile.b, profile.h, profile.flange, profile.web)
            return math.sqrt(sigma**2 + weight * tau**2) / limit

        limit = self._limit if self.tolerated is None else (1 + self.tolerated) * self._limit
        stress = r"\sigma" if efforts.Mt.is_zero else self.criterion.symbol
        allowed = "R_{pe}" if self.tolerated is None else r"R_{pe} + \Delta\sigma"
        numbers = efforts.variation.numbers
        return table.lightest(
            self.board,
            usage,
            limit,
            efforts.Mt,
            *numbers,
            where=efforts.sheet.where,
            latex=rf"{stress} \le {allowed}",
        )

    def _conclude(self, sheet: Sheet, stress: Formula, tau: Formula) -> None:
        def conclude(name: str, label: Text, holds: Formula) -> None:
            write_conclusion(self.board, suffixed(name, sheet.where), located(label, sheet.where), holds)

        if self.yield_strength is not None and not stress.is_zero:
            label = Text("Safety factor", "Coefficient de sécurité")
            hint = Text(
                "Compare the yield strength with the equivalent stress.",
                "Comparez la limite d’élasticité à la contrainte équivalente.",
            )
            sheet.step("safety_factor", "s", kinds.NUMBER, label, self.yield_strength / stress, hint=hint)
        if self.allowable is not None:
            excess = sheet.step(
                "overstress",
                r"\delta",
                kinds.NUMBER,
                Text("Overstress", "Dépassement de la contrainte admissible"),
                (stress - self.allowable) / self.allowable,
                unit="%",
                signed=True,
                hint=Text(
                    "It is the excess over the allowable stress, as a share of that stress; "
                    "negative if there is a reserve.",
                    "C’est l’excès sur la contrainte admissible, rapporté à celle-ci ; "
                    "il est négatif s’il reste de la marge.",
                ),
            )
            holds = stress <= self.allowable if self.tolerated is None else excess <= self.tolerated
            conclude(
                "resists",
                Text("Is the strength condition met?", "La condition de résistance est-elle vérifiée ?"),
                holds,
            )
        if self.allowable_shear is not None:
            label = Text("Is the shear condition met?", "La condition de cisaillement est-elle vérifiée ?")
            conclude("resists_shear", label, tau <= self.allowable_shear)
