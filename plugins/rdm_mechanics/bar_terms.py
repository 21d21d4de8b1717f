"""How the steps of a shaft or a bar are named. One term serves every station or segment."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from grader.plugin import Alternative, Board, Checker, Formula, Function, Kind, Method, Slip, Text, kinds
from rdm_mechanics.stations import subscript, suffixed

OF = Text(" of ", " de ")
IN = Text(" in ", " dans ")
AT = Text(" at ", " en ")

OTHER_ROUTE = Method("other-route")
FROM_FAR_END = Method("from-the-far-end")
FROM_STRESS = Method("from-the-stress")


@dataclass(frozen=True)
class Term:
    """Written for "AB", the term `I0` becomes the step `I0_AB`, with its symbol and label to match."""

    name: str
    symbol: str
    kind: Kind
    label: Text
    hint: Text | None = None
    link: Text = OF
    unit: str | None = None
    positive: bool | None = None
    checker: Checker | None = None

    def write(
        self, board: Board, where: str, rule: Formula | Function, *alternatives: Alternative, **more: Any
    ) -> Formula:
        options: dict[str, Any] = {
            "hint": self.hint,
            "unit": self.unit,
            "positive": self.positive,
            "checker": self.checker,
        }
        name, symbol, kind, label = self._named(where)
        return board.step(name, symbol, kind, label, rule, *alternatives, **{**options, **more})

    def given(self, board: Board, where: str, value: Formula) -> Formula:
        return board.given(*self._named(where), value)

    def _named(self, where: str) -> tuple[str, str, Kind, Text]:
        label = self.label + self.link + Text.same(where) if where else self.label
        return suffixed(self.name, where), subscript(self.symbol, where), self.kind, label


LENGTH = Term("length", "L", kinds.LENGTH, Text("Length", "Longueur"))


@dataclass(frozen=True)
class Wording:
    """What torsion and tension each call the same things."""

    reaction: Term
    force: Term
    """The internal force or torque."""
    diagram: Term
    free_movement: Term
    """The movement of the redundant support's section, once that support is taken away."""
    flexibility: Term
    movement: Term
    movements: Term
    largest_movement: Term
    total_change: Term
    compatibility: Text
    uniform_compatibility: Text
    largest_force_governs: Slip
