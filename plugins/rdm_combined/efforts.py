"""The internal forces of one bar or one section, as the stress check needs them.

Index 1 is for bending in the plane of the section's depth h, and index 2 for the other plane.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Function,
    Kind,
    Text,
    as_formula,
    choose,
    function,
    kinds,
    maximum,
    sqrt,
    total,
)
from rdm_combined import slips
from rdm_mechanics.checkers import Magnitude
from rdm_mechanics.stations import subscript, suffixed
from rdm_mechanics.strength import located

Trio = tuple[Formula, Formula, Formula]
"""N, M₁ and M₂ in one section."""
Measure = Callable[[Formula, Formula, Formula], Formula]
"""A weighted sum of |N|, |M₁| and |M₂|, or of |N| and the resultant moment."""

_SAMPLES = 48
_REFINEMENTS = 40


def resultant(parts: Iterable[Formula]) -> Formula:
    kept = [part for part in parts if not part.is_zero]
    if len(kept) < 2:
        return abs(kept[0]) if kept else ZERO
    return sqrt(total(part**2 for part in kept))


def resultant_slips(
    first: Formula, second: Formula, rule: Callable[[Formula], Formula] = as_formula
) -> list[Alternative]:
    """For the resultant of two bending moments."""
    if first.is_zero or second.is_zero:
        return []
    return [
        slips.MOMENTS_ADDED.gives(rule(abs(first) + abs(second)), case="bending"),
        slips.ONE_PLANE_ONLY.gives(rule(abs(first)), case="1"),
        slips.ONE_PLANE_ONLY.gives(rule(abs(second)), case="2"),
    ]


@dataclass(frozen=True)
class Sheet:
    """Writes the steps of one bar, `where`: their names end in `_AB`."""

    board: Board
    where: str = ""

    def step(
        self,
        name: str,
        symbol: str,
        kind: Kind,
        label: Text,
        rule: Formula | Function,
        *alternatives: Alternative,
        hint: Text | None = None,
        note: Text | None = None,
        unit: str | None = None,
        signed: bool = False,
    ) -> Formula:
        """A magnitude unless `signed`. A plain zero can be asked, but drops out of later formulas."""
        step = self.board.step(
            suffixed(name, self.where),
            subscript(symbol, self.where),
            kind,
            located(label, self.where),
            rule,
            *alternatives,
            positive=not signed,
            checker=Magnitude() if not signed and kind in (kinds.FORCE, kinds.MOMENT, kinds.STRESS) else None,
            hint=hint,
            note=note,
            unit=unit,
        )
        return ZERO if isinstance(rule, Formula) and rule.is_zero else step


@dataclass(frozen=True)
class Variation:
    """How N, M₁ and M₂ vary along a bar: `near + rate·s + bend·s²/2`, where s counts from the near end."""

    near: Trio
    length: Formula = ZERO
    rate: Trio = (ZERO, ZERO, ZERO)
    bend: Trio = (ZERO, ZERO, ZERO)
    far: Trio | None = None
    """The values at the other end, unless those at the near end are plainly the largest."""
    origin: str = ""
    """The node at the near end."""

    @property
    def may_peak_inside(self) -> bool:
        return self.far is not None and not all(each.is_zero for each in self.bend)

    @property
    def numbers(self) -> tuple[Formula, ...]:
        """What `peak` takes."""
        return (self.length, *self.near, *self.rate, *self.bend)

    def at(self, s: Formula) -> Trio:
        N, M1, M2 = (
            value + rate * s + bend * s**2 / 2
            for value, rate, bend in zip(self.near, self.rate, self.bend, strict=True)
        )
        return N, M1, M2

    def largest(
        self, sheet: Sheet, name: str, measure: Measure, *, round: bool = False
    ) -> Callable[[Measure], Formula]:
        """Find where `measure` is largest along the bar. The result gives it, or a slip's measure, there."""
        if self.far is None:
            return lambda rule: rule(*self.near)
        far = self.far
        if not self.may_peak_inside:
            return lambda rule: maximum(
                [each for each in (rule(*self.near), rule(*far)) if not each.is_zero] or [ZERO]
            )
        one = as_formula(1)
        weights = (measure(one, ZERO, ZERO), measure(ZERO, one, ZERO), measure(ZERO, ZERO, one))
        label = Text(
            "Distance from {name} to the most loaded section",
            "Distance de {name} à la section la plus sollicitée",
        )
        rule = function(lambda *values: peak(values[3:], values[:3], round=round)[0], *weights, *self.numbers)
        s = sheet.step(f"s_{name}", "s", kinds.LENGTH, label.format(name=self.origin), rule)
        return lambda rule: choose(s > 0, rule(*self.at(s)), rule(*self.near))


@dataclass(frozen=True)
class Efforts:
    """`T`, `Mt` and `Mf` are steps, or zero; like `shears`, they are the largest magnitudes along the bar."""

    sheet: Sheet
    N: Formula
    T: Formula
    Mt: Formula
    Mf: Formula
    variation: Variation
    shears: tuple[Formula, Formula] = (ZERO, ZERO)
    """Along the depth, and along the width."""
    axes: tuple[str, str] = ("z", "y")
    """The axes about which M₁ and M₂ act."""
    Meq: Formula | None = None
    """The equivalent moment, if it is already on the board."""


def peak(numbers: Sequence[float], weights: Sequence[float], *, round: bool = False) -> tuple[float, float]:
    """Where a weighted measure is largest, and its value there. In a tie, the near end wins."""
    length, terms = numbers[0], list(zip(weights, numbers[1:4], numbers[4:7], numbers[7:10], strict=True))

    def measure(s: float) -> float:
        N, M1, M2 = (weight * abs(value + rate * s + bend * s * s / 2) for weight, value, rate, bend in terms)
        return N + (math.hypot(M1, M2) if round else M1 + M2)

    places = [0.0, length]
    if any(numbers[7:10]):
        step = length / _SAMPLES
        values = [-math.inf, *(measure(rank * step) for rank in range(_SAMPLES + 1)), -math.inf]
        for rank, (before, value, after) in enumerate(zip(values, values[1:], values[2:], strict=False)):
            if before < value >= after:
                places.append(_summit(measure, max(0.0, (rank - 1) * step), min(length, (rank + 1) * step)))
    top = max(map(measure, places))
    return next((s, top) for s in places if measure(s) >= top * (1 - 1e-12))


def _summit(measure: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(_REFINEMENTS):
        first, second = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, second) if measure(first) > measure(second) else (first, high)
    return (low + high) / 2
