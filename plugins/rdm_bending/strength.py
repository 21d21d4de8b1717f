"""From the largest internal forces to a size, the stresses and a conclusion."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from grader.plugin import (
    Board,
    Datum,
    Formula,
    GraderError,
    Model,
    Of,
    Text,
    as_formula,
    kind_of,
    kinds,
    parse_unit,
)
from rdm_bending.section import Bent, BentSection, write_section
from rdm_mechanics.outline import Outlined
from rdm_mechanics.profiles import RolledProfile
from rdm_mechanics.shapes import Profile
from rdm_mechanics.strength import Sizing, write_conclusion
from rdm_mechanics.values import Length, Modulus, Strength

RIGIDITY_TIMES_DEFLECTION = kind_of(parse_unit("N.m^3"))
SECTION = Text("Section", "Section")
SIZING = Text("Sizing", "Dimensionnement")
LARGEST_DEFLECTION = Text("Largest deflection", "Flèche maximale")
STRESSES = Text("Stresses", "Contraintes")
LARGEST_STRESS = Text("Largest normal stress", "Contrainte normale maximale")

_TWO_SECTIONS = Text(
    "give either a section, or its properties I and W.",
    "donnez soit une section, soit ses caractéristiques I et W.",
)
_NO_LIMIT = Text(
    "to size a section, give the allowable stress or the deflection_limit.",
    "pour dimensionner une section, donnez la contrainte admissible (allowable) "
    "ou la flèche admissible (deflection_limit).",
)
_NO_MODULUS = Text(
    "a deflection limit needs Young’s modulus E.", "une flèche admissible demande le module d’Young E."
)
_SIZED_TWICE = Text(
    "a profile without a name is already what is being sized.",
    "un profilé sans nom est déjà ce que l’on dimensionne.",
)


class Strong(Model):
    """What a bent member is made of, and the limits that it must meet. All of it is optional."""

    E: Modulus | None = Field(default=None, description="Young's modulus, for slopes and deflections.")
    section: BentSection | None = Field(
        default=None, description="Its depth h is upright. A profile without a name is picked from its table."
    )
    I: Annotated[Datum, Of(kinds.SECOND_MOMENT, positive=True)] | None = Field(
        default=None, description="The second moment, in place of a section."
    )
    W: Annotated[Datum, Of(kinds.SECTION_MODULUS, positive=True)] | None = Field(
        default=None, description="The section modulus, in place of a section."
    )
    sizing: Sizing | None = Field(default=None, description="A round or rectangular section to size.")
    allowable: Strength | None = Field(default=None, description="The allowable normal stress.")
    allowable_shear: Strength | None = Field(default=None, description="The allowable shear stress.")
    yield_strength: Strength | None = Field(default=None, description="For the safety factor.")
    deflection_limit: Length | None = Field(default=None, description='Such as "L/300".')

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        if (self.section or self.sizing) and not (self.I is None and self.W is None):
            raise GraderError(_TWO_SECTIONS, place="I" if self.I is not None else "W")
        if self.sizing and self.picks_a_profile:
            raise GraderError(_SIZED_TWICE, place="sizing")
        if (self.sizing or self.picks_a_profile) and self.allowable is None and self.deflection_limit is None:
            raise GraderError(_NO_LIMIT, place="sizing" if self.sizing else "section")
        if self.deflection_limit is not None and self.E is None:
            raise GraderError(_NO_MODULUS, place="deflection_limit")
        return self

    @property
    def picks_a_profile(self) -> bool:
        return isinstance(self.section, Profile) and self.section.name is None


class Limits:
    """The material and its limits, on the board."""

    def __init__(self, model: Strong, board: Board) -> None:
        def given(name: str, symbol: str, label: Text) -> Formula | None:
            value = getattr(model, name)
            return None if value is None else board.given(name, symbol, value.kind, label, value)

        self.model, self.board = model, board
        self.E = given("E", "E", Text("Young’s modulus", "Module d’Young"))
        self.allowable = given(
            "allowable", "R_{pe}", Text("Allowable stress", "Résistance pratique à l’extension")
        )
        self.allowable_shear = given(
            "allowable_shear", "R_{pg}", Text("Allowable shear stress", "Résistance pratique au glissement")
        )
        self.yield_strength = given("yield_strength", "R_e", Text("Yield strength", "Limite d’élasticité"))
        self.deflection = given(
            "deflection_limit", r"f_{\mathrm{adm}}", Text("Allowable deflection", "Flèche admissible")
        )
        self._given = Bent(
            given("I", "I_{Gz}", Text("Second moment of area", "Moment quadratique")),
            given("W", "W", Text("Section modulus", "Module de flexion")),
        )

    def write_uniform_section(self, moment: Formula, rigid_deflection: Formula) -> Bent:
        """Size the section if need be. `rigid_deflection` is E·I times the largest deflection."""
        board, model = self.board, self.model
        modulus, second_moment = self._write_needs(moment, rigid_deflection)
        shape: Outlined | None = model.sizing.write(board, modulus, second_moment) if model.sizing else None
        if isinstance(model.section, Profile) and model.section.name is None:
            needs = {r"W_x \ge W_{\min}": modulus, r"I_x \ge I_{\min}": second_moment}
            latex = r" \quad ".join(text for text, need in needs.items() if need is not None)
            values = (as_formula(0) if need is None else need for need in needs.values())
            shape = model.section.lightest(board, _usage, *values, latex=latex)
        elif model.section is not None:
            board.heading(SECTION)
            shape = model.section.written(board)
        if shape is None:
            return self._given
        board.heading(SECTION)
        return write_section(board, shape)

    def _write_needs(
        self, moment: Formula, rigid_deflection: Formula
    ) -> tuple[Formula | None, Formula | None]:
        modulus = second_moment = None
        if self.allowable is not None:
            modulus = self.board.step(
                "W_min",
                r"W_{\min}",
                kinds.SECTION_MODULUS,
                Text("Section modulus needed", "Module de flexion nécessaire"),
                moment / self.allowable,
                unit="cm^3",
                positive=True,
                hint=Text(
                    "Write the strength condition where the bending moment is largest.",
                    "Écrivez la condition de résistance là où le moment fléchissant est le plus grand.",
                ),
            )
        if self.deflection is not None and self.E is not None:
            second_moment = self.board.step(
                "I_min",
                r"I_{\min}",
                kinds.SECOND_MOMENT,
                Text("Second moment needed", "Moment quadratique nécessaire"),
                rigid_deflection / (self.E * self.deflection),
                unit="cm^4",
                positive=True,
                hint=Text(
                    "Write the largest deflection in terms of the second moment, and equate it to the limit.",
                    "Exprimez la flèche maximale en fonction du moment quadratique, "
                    "et égalez-la à la limite.",
                ),
            )
        return modulus, second_moment

    def conclude_on_stresses(self, sigma: Formula | None, tau: Formula | None) -> None:
        if sigma is not None and self.yield_strength is not None:
            self.board.step(
                "safety_factor",
                "s",
                kinds.NUMBER,
                Text("Safety factor", "Coefficient de sécurité"),
                self.yield_strength / sigma,
                positive=True,
                hint=Text(
                    "Compare the yield strength with the largest stress.",
                    "Comparez la limite d’élasticité à la contrainte maximale.",
                ),
            )
        if sigma is not None and self.allowable is not None:
            label = Text("Is the strength condition met?", "La condition de résistance est-elle vérifiée ?")
            write_conclusion(self.board, "resists", label, sigma <= self.allowable)
        if tau is not None and self.allowable_shear is not None:
            label = Text("Is the shear condition met?", "La condition de cisaillement est-elle vérifiée ?")
            write_conclusion(self.board, "resists_shear", label, tau <= self.allowable_shear)

    def conclude_on_deflection(self, deflection: Formula) -> None:
        if self.deflection is not None:
            label = Text("Is the deflection acceptable?", "La condition de flèche est-elle vérifiée ?")
            write_conclusion(self.board, "stiff_enough", label, deflection <= self.deflection)


def _usage(profile: RolledProfile, modulus: float, second_moment: float) -> float:
    return max(modulus / profile.W_x, second_moment / profile.I_x)
