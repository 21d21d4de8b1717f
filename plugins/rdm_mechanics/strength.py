"""What bent members share: the section modulus, sizing a plain section, and the conclusion."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, Self

from pydantic import Field, model_validator

from grader.plugin import (
    PI,
    Alternative,
    Board,
    Datum,
    Formula,
    GraderError,
    Model,
    Slip,
    Text,
    as_formula,
    ceil,
    choose,
    kinds,
    maximum,
    quantity,
    root,
)
from rdm_mechanics.bar_statics import YES_OR_NO
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.shapes import Circle, Rectangle, Tube
from rdm_mechanics.stations import subscript, suffixed
from rdm_mechanics.values import Factor, Length

I_FOR_W = Slip(
    "inertia-for-modulus",
    Text(
        "The second moment $I$ was used in place of the modulus $W = I/v$: "
        "the distance $v$ to the extreme fibre is missing.",
        "Le moment quadratique $I$ a été pris pour le module de flexion $W = I/v$ : "
        "il manque la distance $v$ à la fibre extrême.",
    ),
)
POLAR_FOR_AXIAL = Slip(
    "polar-inertia",
    Text(
        r"This uses the polar property, which serves in torsion. In bending, $I = \pi d^4/64$ and "
        r"$W = \pi d^3/32$: half as much.",
        r"Vous avez pris la grandeur polaire, qui sert en torsion. En flexion, $I = \pi d^4/64$ et "
        r"$W = \pi d^3/32$ : deux fois moins.",
    ),
)
B_AND_H_SWAPPED = Slip(
    "b-h-swapped",
    Text(
        "The width and the depth are swapped: "
        "the size that has the higher power lies in the plane of bending.",
        "La largeur et la hauteur sont inversées : "
        "la dimension qui a la plus forte puissance est celle qui est dans le plan de flexion.",
    ),
)
_LESSER_CONDITION = Slip(
    "wrong-condition-governs",
    Text(
        "The size must meet both conditions, strength and stiffness: keep the larger one.",
        "La dimension doit vérifier les deux conditions, de résistance et de rigidité : "
        "on garde la plus grande.",
    ),
)
_IN = Text("{label} ({where})", "{label} ({where})")
_SIZES = {
    "circle": ("d", Text("diameter", "Diamètre"), Text("Smallest diameter", "Diamètre minimal")),
    "tube": (
        "D",
        Text("outer diameter", "Diamètre extérieur"),
        Text("Smallest outer diameter", "Diamètre extérieur minimal"),
    ),
    "rectangle": ("h", Text("depth", "Hauteur"), Text("Smallest depth", "Hauteur minimale")),
}
_SIZE_HINT = Text(
    "Write the section’s property in terms of its size, and equate it to the value needed.",
    "Exprimez la caractéristique de la section en fonction de sa dimension, "
    "et égalez-la à la valeur nécessaire.",
)
_NEEDS_RATIO = Text(
    "give the ratio: h/b for a rectangle, d/D for a tube.",
    "donnez le rapport (ratio) : h/b pour un rectangle, d/D pour un tube.",
)
_NO_RATIO = Text(
    "a solid round section has no ratio.", "une section circulaire pleine n’a pas de rapport (ratio)."
)
_THICK_TUBE = Text(
    "a tube’s ratio d/D must be less than 1.", "le rapport d/D d’un tube doit être inférieur à 1."
)


def located(label: Text, where: str) -> Text:
    return _IN.format(label=label, where=where) if where else label


def I_for_W(second_moment: Formula) -> list[Alternative]:
    """For a modulus: the number that results depends on the unit in which the student worked."""
    return [I_FOR_W.gives(second_moment / quantity(f"1 {unit}"), case=unit) for unit in ("mm", "cm", "m")]


def write_conclusion(board: Board, name: str, label: Text, holds: Formula) -> Formula:
    """A yes or a no, which must agree with the student's own values."""
    hint = Text("Compare your own result with the limit.", "Comparez votre propre résultat à la limite.")
    return board.step(name, "", kinds.NUMBER, label, choose(holds, "yes", "no"), choices=YES_OR_NO, hint=hint)


@dataclass(frozen=True)
class _Size:
    """One way to find the size: its formula, then its slips and conventions."""

    rule: Formula
    alternatives: tuple[Alternative, ...] = ()


class Sizing(Model):
    """A plain section whose size is to be found. Later steps use that size, unless a section is given."""

    shape: Literal["circle", "tube", "rectangle"] = Field(description="The shape to size.")
    ratio: Factor | None = Field(default=None, description="h/b for a rectangle, d/D for a tube.")
    step: Length | None = Field(
        default=None, description="The size that later steps use is rounded up to a multiple of this."
    )

    @model_validator(mode="after")
    def _has_its_ratio(self) -> Self:
        if (self.shape == "circle") != (self.ratio is None):
            raise GraderError(_NEEDS_RATIO if self.ratio is None else _NO_RATIO, place="ratio")
        return self

    @property
    def proportion(self) -> Formula:
        return as_formula(1 if self.ratio is None else self.ratio)

    def write(
        self, board: Board, modulus: Formula | None, second_moment: Formula | None = None, where: str = ""
    ) -> Circle | Tube | Rectangle:
        """Add d_min, D_min, or h_min and b_min, for a section that needs these properties; and return it."""
        letter, noun, label = _SIZES[self.shape]
        if self.shape == "tube":
            board.require(self.proportion < 1, _THICK_TUBE)

        def size(index: str, symbol: str, label: Text, way: _Size) -> Formula:
            return board.step(
                suffixed(index, where),
                subscript(symbol, where),
                kinds.LENGTH,
                located(label, where),
                way.rule,
                *way.alternatives,
                positive=True,
                checker=SafeSide(step=self.step),
                hint=_SIZE_HINT,
            )

        ways = [
            self._size(needed, power)
            for needed, power in ((modulus, 3), (second_moment, 4))
            if needed is not None
        ]
        if len(ways) == 2:
            strong = size(
                f"{letter}_strength", f"{letter}_1", label + Text(" for strength", " en résistance"), ways[0]
            )
            stiff = size(
                f"{letter}_stiffness", f"{letter}_2", label + Text(" for stiffness", " en rigidité"), ways[1]
            )
            lesser = _LESSER_CONDITION.gives(choose(strong < stiff, strong, stiff))
            ways = [_Size(maximum([strong, stiff]), (lesser,))]
        main = size(f"{letter}_min", rf"{letter}_{{\min}}", label, ways[0])
        width = main
        if self.shape == "rectangle":
            width = size(
                "b_min",
                r"b_{\min}",
                Text("Smallest width", "Largeur minimale"),
                _Size(main / self.proportion),
            )
        if self.step is not None:
            chosen = Text(f"Chosen {noun.en}", f"{noun.fr} retenu{'e' if self.shape == 'rectangle' else ''}")
            main = self._plain(
                board,
                f"{letter}_chosen",
                letter,
                chosen,
                ceil(main, self.step),
                where,
                SafeSide(step=self.step, adopted=True),
            )
            if self.shape == "rectangle":
                chosen = Text("Chosen width", "Largeur retenue")
                width = self._plain(board, "b_chosen", "b", chosen, main / self.proportion, where)
        outer = Datum(main, kinds.LENGTH)
        if self.shape == "rectangle":
            return Rectangle(shape="rectangle", b=Datum(width, kinds.LENGTH), h=outer)
        if self.shape == "circle":
            return Circle(shape="circle", d=outer)
        inner = Text("Inner diameter", "Diamètre intérieur")
        bore = self._plain(board, "bore", "d", inner, self.proportion * main, where)
        return Tube(shape="tube", D=outer, d=Datum(bore, kinds.LENGTH))

    def _size(self, needed: Formula, power: int) -> _Size:
        """`needed` is a modulus (power 3) or a second moment (power 4)."""
        ratio = self.proportion
        if self.shape == "rectangle":
            factor = 6 if power == 3 else 12
            swapped = B_AND_H_SWAPPED.gives(root(factor * ratio ** (power - 1) * needed, power))
            return _Size(root(factor * ratio * needed, power), (swapped,))
        solid = as_formula(1) if self.shape == "circle" else 1 - ratio**4
        factor, rule_of_thumb = (32, 0.1) if power == 3 else (64, 0.05)
        return _Size(
            root(factor * needed / (PI * solid), power),
            (
                ROUND_SECTION_RULES.gives(root(needed / (rule_of_thumb * solid), power)),
                POLAR_FOR_AXIAL.gives(root(factor // 2 * needed / (PI * solid), power)),
            ),
        )

    @staticmethod
    def _plain(
        board: Board,
        name: str,
        symbol: str,
        label: Text,
        rule: Formula,
        where: str,
        checker: SafeSide | None = None,
    ) -> Formula:
        return board.step(
            suffixed(name, where),
            subscript(symbol, where),
            kinds.LENGTH,
            located(label, where),
            rule,
            positive=True,
            checker=checker,
        )
