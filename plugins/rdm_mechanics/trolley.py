"""A simply supported span AB under two axles, as formulas.

Abscissas count from A. The axles' loads are downward magnitudes. Reactions and deflections are positive
upwards, M is positive when sagging, and T is the sum of the upward forces to the left of the cut.
"""

from __future__ import annotations

from dataclasses import dataclass

from grader.plugin import ZERO, Formula, Slip, Text, choose, total

WRONG_AXLE_ABSCISSA = Slip(
    "wrong-axle-abscissa",
    Text(
        "The abscissa of one axle went into a formula written for the other: "
        "this value belongs to the trolley moved by one wheelbase.",
        "L’abscisse d’un essieu a été portée dans une formule écrite pour l’autre : "
        "cette valeur correspond au chariot décalé d’un empattement.",
    ),
)


@dataclass(frozen=True)
class Trolley:
    """Axle 1 carries `first` at `position`, and axle 2 carries `second` one `wheelbase` nearer to B.

    Both axles are on the span. For another position, use `dataclasses.replace`.
    """

    span: Formula
    wheelbase: Formula
    first: Formula
    second: Formula
    position: Formula
    ahead: Formula | None = None
    """The abscissa of axle 2, where it has a name of its own."""

    @property
    def axles(self) -> tuple[tuple[Formula, Formula], ...]:
        """The load and the abscissa of each."""
        return (self.first, self.position), (
            self.second,
            self.position + self.wheelbase if self.ahead is None else self.ahead,
        )

    @property
    def reaction_A(self) -> Formula:
        return total(load * (self.span - at) for load, at in self.axles) / self.span

    @property
    def reaction_B(self) -> Formula:
        return total(load * at for load, at in self.axles) / self.span

    def shear(self, x: Formula, reaction_A: Formula) -> Formula:
        """Under an axle, this is the value just to its left. `reaction_A` is best given as a step."""
        return reaction_A - total(choose(x > at, load, ZERO) for load, at in self.axles)

    def moment(self, x: Formula, reaction_A: Formula) -> Formula:
        return reaction_A * x - total(choose(x > at, load * (x - at), ZERO) for load, at in self.axles)

    def deflection(self, x: Formula, rigidity: Formula) -> Formula:
        """`rigidity` is E·I. The deflection due to shear is left out."""
        span = self.span
        shares = (
            choose(
                x <= at,
                load * (span - at) * x * (span**2 - (span - at) ** 2 - x**2),
                load * at * (span - x) * (span**2 - at**2 - (span - x) ** 2),
            )
            for load, at in self.axles
        )
        return -total(shares) / (6 * rigidity * span)
