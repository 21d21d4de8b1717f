"""A position along a beam."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from pydantic import Field

from grader.plugin import (
    RIGHT,
    WRONG,
    Answer,
    Datum,
    Expected,
    Formula,
    Gaps,
    Judgement,
    NumberChecker,
    NumberGap,
    Text,
    kinds,
    within,
)
from rdm_mechanics.values import Length, Ratio

Stretch = tuple[float, float]

_SHORTEST = 0.25
_TIE = 1e-9
_FROM_THE_OTHER_END = Judgement(
    Fraction(0),
    Text(
        "This is the distance from the other end: abscissas count from A.",
        "C’est la distance à l’autre extrémité : les abscisses se comptent depuis A.",
    ),
    slip="from-the-other-end",
)


class Position(NumberChecker):
    """An abscissa. Where a maximum is reached at several places, or along a stretch, any of them is right.

    A relative tolerance applies to the abscissa, or to a quarter of the beam's `length` if that is more.
    """

    name = "position"

    length: Length | None = Field(default=None, description="The length of the beam.")
    places: Ratio | None = Field(default=None, description="Set by a solver: its step that lists the ties.")

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        intervals = self._intervals(expected)

        def is_among(x: float) -> bool:
            return any(within(x, (low + high) / 2, (high - low) / 2) for low, high in intervals)

        if is_among(answer.value):
            return RIGHT
        if self.length is not None and is_among(expected.values.of(self.length) - answer.value):
            return _FROM_THE_OTHER_END
        return WRONG

    def is_rounding(self, answer: Answer, expected: Expected) -> bool:
        # With one figure, a guess at midspan would pass for a rounding of most places near it.
        figures = answer.readings[0].figures if answer.readings else None
        return figures is not None and figures[0] > 1 and super().is_rounding(answer, expected)

    def gaps(self, expected: Expected) -> Gaps:
        return Gaps((NumberGap(expected.value, self._intervals(expected)),))

    def _intervals(self, expected: Expected) -> tuple[Stretch, ...]:
        shortest = 0.0 if self.length is None else _SHORTEST * expected.values.of(self.length)
        ties = () if self.places is None else expected.values.of(self.places)
        # A slip may have moved the value away from the ties, which then say nothing of it.
        if not (isinstance(ties, tuple) and ties and ties[0][0] == expected.value):
            ties = ((expected.value, expected.value),)
        return tuple(
            (low - expected.margin(max(abs(low), shortest)), high + expected.margin(max(abs(high), shortest)))
            for low, high in ties
        )


def position_along(length: Formula, ties: Formula | None = None) -> Position:
    """`ties` is a hidden step that holds what `largest_places` returns."""
    return Position(
        length=Datum(length, kinds.LENGTH), places=None if ties is None else Datum(ties, kinds.NUMBER)
    )


def largest_places(candidates: Iterable[tuple[Stretch, float]]) -> tuple[Stretch, ...]:
    """The stretches, from left to right, whose value is the largest in magnitude."""
    sized = [(stretch, abs(value)) for stretch, value in candidates if value == value]
    top = max(size for _, size in sized)
    merged: list[Stretch] = []
    for low, high in sorted(stretch for stretch, size in sized if size >= top * (1 - _TIE)):
        if merged and low <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(high, merged[-1][1]))
        else:
            merged.append((low, high))
    return tuple(merged)


def first_place(places: Sequence[Stretch]) -> float:
    return places[0][0]
