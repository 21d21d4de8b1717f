"""The unknowns of a beam's supports."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from grader.plugin import (
    Alternative,
    Board,
    Formula,
    Function,
    Text,
    kinds,
)
from rdm_mechanics.beam import Couple, Layout, Loading, PointForce

_FORCE = Text("Reaction at {name}", "Réaction en {name}")
_COUPLE = Text("Fixing moment at {name}", "Moment d’encastrement en {name}")


@dataclass(frozen=True)
class Restraint:
    layout: Layout
    at: int
    turns: bool = False

    @property
    def station(self) -> str:
        return self.layout.stations[self.at]

    @property
    def name(self) -> str:
        return f"reaction_moment_{self.station}" if self.turns else f"reaction_{self.station}"

    @property
    def symbol(self) -> str:
        return f"M_{{e,{self.station}}}" if self.turns else f"R_{self.station}"

    @property
    def label(self) -> Text:
        return (_COUPLE if self.turns else _FORCE).format(name=self.station)

    def acting(self, value: Formula) -> PointForce | Couple:
        return Couple(self.at, value) if self.turns else PointForce(self.at, value)

    def write(
        self, board: Board, rule: Formula | Function, slips: Sequence[Alternative], note: Text, hint: Text
    ) -> PointForce | Couple:
        kind = kinds.MOMENT if self.turns else kinds.FORCE
        return self.acting(
            board.step(self.name, self.symbol, kind, self.label, rule, *slips, note=note, hint=hint)
        )


@dataclass(frozen=True)
class Base:
    """The two restraints that equilibrium gives: a clamp's couple and force, or two supports."""

    by_moments: Restraint
    by_forces: Restraint

    def first(self, loading: Loading) -> Formula:
        pivot = self.by_forces.at
        if self.by_moments.turns:
            return loading.moment_about(pivot, -1)
        return loading.moment_about(pivot) / loading.layout.distance(self.by_moments.at, pivot)

    def other(self, loading: Loading) -> Formula:
        """The second support's reaction, from its own equation of moments."""
        pivot = self.by_moments.at
        return loading.moment_about(pivot, -1) / loading.layout.distance(pivot, self.by_forces.at)

    def balanced(self, loading: Loading) -> Loading:
        second = loading.resultant(-1) if self.by_moments.turns else self.other(loading)
        return loading.holding(self.by_moments.acting(self.first(loading)), self.by_forces.acting(second))
