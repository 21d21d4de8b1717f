"""Writes one set of steps under several names: for each rosette, in theory and as measured."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from grader.plugin import (
    Alternative,
    Board,
    Checker,
    Formula,
    Function,
    Kind,
    Text,
    Unit,
    choose,
    kinds,
)
from rdm_bench.checkers import Discrepancy, MeasuredDirection, Resolution
from rdm_bench.slips import STRAIN_SCALE
from rdm_mechanics.checkers import Direction
from rdm_mechanics.stations import subscript

_AGREEMENT = {"yes": Text("yes", "oui"), "no": Text("no", "non")}


@dataclass(frozen=True)
class Scope:
    board: Board
    unit: Unit = kinds.STRAIN.unit
    """The unit of strains."""
    prefix: str = ""
    suffix: str = ""
    index: str = ""
    exponent: str = ""
    qualifiers: tuple[Text, ...] = ()
    graduations: dict[str, Formula] = field(default_factory=dict)
    """By reading. Shared by the scopes that derive from this one."""
    graduation: Formula | None = None
    """That of the display whose readings are predicted here."""

    def within(
        self, qualifier: Text, *, prefix: str = "", suffix: str = "", index: str = "", exponent: str = ""
    ) -> Scope:
        return replace(
            self,
            prefix=self.prefix + prefix,
            suffix=self.suffix + suffix,
            index=self.index + index,
            exponent=",".join(filter(None, (self.exponent, exponent))),
            qualifiers=(*self.qualifiers, qualifier),
        )

    def theory(self) -> Scope:
        return self.within(Text("in theory", "en théorie"), suffix="_theory", exponent=r"\mathrm{th}")

    def symbol(self, symbol: str) -> str:
        return subscript(symbol, self.index) + (f"^{{{self.exponent}}}" if self.exponent else "")

    def label(self, label: Text) -> Text:
        return label + " (" + Text.same(", ").join(self.qualifiers) + ")" if self.qualifiers else label

    def step(
        self,
        name: str,
        symbol: str,
        kind: Kind,
        label: Text,
        rule: Function | Formula,
        *alternatives: Alternative,
        **more: Any,
    ) -> Formula:
        """As `Board.step`, with the checker that the instrument calls for."""
        is_strain = kind in (kinds.STRAIN, kinds.SHEAR_STRAIN)
        if is_strain:
            more.setdefault("unit", self.unit.symbol)
        elif kind == kinds.FORCE and name not in ("k", "u_k"):
            more.setdefault("unit", "N")  # Not the N/‰ in which a constant may be asked.
        if "checker" not in more and self.graduations:
            more["checker"] = Resolution(readings=self.graduations)
        elif "checker" not in more and is_strain and self.graduation is not None:
            more["checker"] = Resolution(graduation=self.graduation)
        name = self.prefix + name + self.suffix
        return self.board.step(
            name, self.symbol(symbol), kind, self.label(label), rule, *alternatives, **more
        )

    def direction(self) -> Checker:
        return MeasuredDirection(readings=self.graduations) if self.graduations else Direction()

    def misread(self, value: Formula) -> list[Alternative]:
        """What a value proportional to strains becomes when ‰ is taken for %."""
        return [STRAIN_SCALE.gives(10 * value)] if self.unit.symbol == "‰" else []

    def compare(self, name: str, symbol: str, measured: Formula, theory: Formula, limit: Formula) -> None:
        """The steps `…_gap` and `…_agrees`. The conclusion follows the student's own values."""
        if theory.is_zero:
            return
        symbol = subscript(symbol, self.index)
        gap = self.board.step(
            f"{self.prefix}{name}_gap",
            "e",
            kinds.NUMBER,
            self.label(
                Text(
                    f"Relative difference from theory for ${symbol}$, without its sign",
                    f"Écart relatif à la théorie sur ${symbol}$, en valeur absolue",
                )
            ),
            abs((measured - theory) / theory),
            unit="%",
            positive=True,
            checker=Discrepancy(),
            hint=Text(
                "Divide the difference between the two values by the theoretical one.",
                "Divisez la différence des deux valeurs par la valeur théorique.",
            ),
        )
        self.board.step(
            f"{self.prefix}{name}_agrees",
            "",
            kinds.NUMBER,
            self.label(
                Text(f"Agreement with theory for ${symbol}$", f"Accord avec la théorie pour ${symbol}$")
            ),
            choose(gap <= limit, "yes", "no"),
            choices=_AGREEMENT,
            hint=Text(
                "Compare your own relative difference with the one allowed.",
                "Comparez votre propre écart relatif à l’écart admis.",
            ),
        )
