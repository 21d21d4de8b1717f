"""The usual Wheatstone bridges. Arms 1 and 3 raise the output when they stretch; arms 2 and 4 lower it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from grader.plugin import ZERO, Formula, Text, as_formula, kinds
from rdm_bench import slips
from rdm_bench.scope import Scope

Arm = Literal["along", "opposite", "across", "across-opposite", "fixed", "dummy"]
"""What an arm sees: ε, −ε, −νε, +νε, nothing, or the temperature alone."""

WiringName = Literal[
    "quarter", "half-bending", "half-poisson", "full-bending", "full-poisson", "full-bending-poisson"
]


@dataclass(frozen=True)
class Wiring:
    title: Text
    arms: tuple[Arm, Arm, Arm, Arm]

    @property
    def axial(self) -> int:
        return self.arms.count("along") + self.arms.count("opposite")

    @property
    def has_transverse(self) -> bool:
        return "across" in self.arms

    @property
    def active(self) -> int:
        return self.axial * (2 if self.has_transverse else 1)

    def factor(self, nu: Formula) -> Formula:
        """How many times the output of a single gauge."""
        return self.axial * (1 + nu) if self.has_transverse else as_formula(self.axial)

    def curvature(self, nu: Formula) -> Formula:
        """The c of output = (n·K·ε/4)/(1 + c·K·ε). Opposite strains on adjacent arms cancel it."""
        if "opposite" in self.arms:
            return ZERO
        return (1 - nu) / 2 if self.has_transverse else as_formula(0.5)

    def write_factor(self, scope: Scope, nu: Formula) -> Formula:
        wrong = [slips.BRIDGE_FACTOR_FORGOTTEN.gives(1)] if self.active > 1 else []
        if self.has_transverse:
            wrong += [
                slips.POISSON_SIGN_LOST.gives(self.factor(-nu)),
                slips.POISSON_GAUGES_AS_AXIAL.gives(self.active),
            ]
        return scope.board.step(
            "bridge_factor",
            "n",
            kinds.NUMBER,
            Text(
                "Bridge factor: indicated over true strain",
                "Facteur de pont : indication sur dilatation vraie",
            ),
            self.factor(nu),
            *wrong,
            positive=True,
            hint=Text(
                "Add the strains of two opposite arms, and subtract those of the other two.",
                "Ajoutez les dilatations de deux bras opposés, et retranchez celles des deux autres.",
            ),
        )


WIRINGS: dict[WiringName, Wiring] = {
    "quarter": Wiring(Text("Quarter bridge", "Quart de pont"), ("along", "fixed", "fixed", "fixed")),
    "half-bending": Wiring(
        Text("Half bridge in bending", "Demi-pont en flexion"), ("along", "opposite", "fixed", "fixed")
    ),
    "half-poisson": Wiring(
        Text("Half bridge with a transverse gauge", "Demi-pont avec une jauge transversale"),
        ("along", "across", "fixed", "fixed"),
    ),
    "full-bending": Wiring(
        Text("Full bridge in bending", "Pont complet en flexion"), ("along", "opposite", "along", "opposite")
    ),
    "full-poisson": Wiring(
        Text("Full bridge in tension", "Pont complet en traction"), ("along", "across", "along", "across")
    ),
    "full-bending-poisson": Wiring(
        Text(
            "Full bridge in bending, with transverse gauges",
            "Pont complet en flexion, avec des jauges transversales",
        ),
        ("along", "opposite", "across-opposite", "across"),
    ),
}
