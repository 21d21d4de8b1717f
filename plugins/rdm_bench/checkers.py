"""Tolerances that suit measurements."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any

from pydantic import Field, PlainValidator, WithJsonSchema

from grader.plugin import (
    RIGHT,
    WRONG,
    Answer,
    Expected,
    Formula,
    Gaps,
    GraderError,
    Judgement,
    Model,
    NumberChecker,
    NumberGap,
    Text,
    Values,
    quantity,
    suggestion,
    within,
)
from rdm_mechanics.checkers import Direction

_SHARE_OF_THE_WAY = 0.45
"""How far a tolerance may stretch from the key towards a slip's value, or towards zero."""
_DISCREPANCY_MARGIN = 0.003

_NOT_A_GRADUATION = Text(
    'expected a graduation, such as "0.01 ‰".', 'il faut une graduation, par exemple "0.01 ‰".'
)
_NO_READING = Text("there is no reading “{name}”.", "la mesure « {name} » n’existe pas.")


def _read_graduation(written: object) -> Formula:
    if isinstance(written, Formula):
        return written
    if not isinstance(written, str):
        raise GraderError(_NOT_A_GRADUATION)
    return quantity(written)


Graduation = Annotated[Formula, PlainValidator(_read_graduation), WithJsonSchema({"type": "string"})]


@dataclass(frozen=True)
class _Reach:
    accepted: tuple[float, ...]
    propagated: float
    slips: tuple[tuple[float, float], ...]
    """What each slip gives, and how far that is from being right."""


class _Resolved(Model):
    readings: dict[str, Graduation] = Field(
        default={}, description="The graduation of each reading, by the name of its step or parameter."
    )
    graduation: Graduation | None = Field(
        default=None, description="For a reading that is predicted: it is accepted within one graduation."
    )

    def _allowance(self, expected: Expected, ordinary: float, period: float | None = None) -> float:
        """What the instrument adds to the ordinary tolerance. A tolerance given as a quantity is final."""
        if expected.asked.tolerance.absolute is not None:
            return 0.0
        values, working = expected.values, expected.values.working
        for name in self.readings.keys() - working.kinds.keys():
            raise GraderError(_NO_READING.format(name=name) + suggestion(name, working.kinds))
        upstream = working.upstream(expected.asked.name)
        data = tuple(
            (name, values[name])
            for name in sorted(upstream)
            if name in working.parameters or working.steps[name].role == "measured"
        )
        halves = tuple(
            (name, values.of(each) / 2) for name, each in self.readings.items() if name in upstream
        )
        reach = _reach(working, expected.asked.name, data, halves, period)
        graduation = 0.0 if self.graduation is None else abs(values.of(self.graduation))
        # A slip that the ordinary tolerance already lets through is no reason to be strict.
        told_apart = {slip: away for slip, away in reach.slips if away > ordinary}
        if expected.value in told_apart:
            return min(graduation, _SHARE_OF_THE_WAY * told_apart[expected.value])
        # What follows from a student's own answers gets no second helping of the readings' uncertainty.
        allowance = max(graduation, reach.propagated if expected.value in reach.accepted else 0.0)
        return min(allowance, _SHARE_OF_THE_WAY * min(told_apart.values(), default=math.inf))


@lru_cache(maxsize=512)
def _reach(
    working: Any,
    name: str,
    data: tuple[tuple[str, Any], ...],
    halves: tuple[tuple[str, float], ...],
    period: float | None,
) -> _Reach:
    def distance(first: float, second: float) -> float:
        return abs(math.remainder(first - second, period) if period else first - second)

    def finite(*outcomes: Values) -> list[float]:
        return [each[name] for each in outcomes if math.isfinite(each[name])]

    values = Values(working, dict(data))
    key = values[name]
    moved = finite(*(values.under((), {reading: values[reading] + half}) for reading, half in halves))
    propagated = math.hypot(*(distance(each, key) for each in moved))
    accepted = finite(*map(values.under, working.convention_sets(name)))
    slipped = finite(*(values.under((slip,)) for slip in working.alternatives(name, False)))
    slips = tuple((slip, min((distance(slip, right) for right in accepted), default=0.0)) for slip in slipped)
    return _Reach(tuple(accepted), min(propagated, _SHARE_OF_THE_WAY * (period or abs(key))), slips)


class _WithMargin(NumberChecker):
    def margin(self, expected: Expected) -> float:
        raise NotImplementedError

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        near = expected.near(answer.value, expected.value)
        return RIGHT if near or within(answer.value, expected.value, self.margin(expected)) else WRONG

    def gaps(self, expected: Expected) -> Gaps:
        value, margin = expected.value, self.margin(expected)
        return Gaps((NumberGap(value, ((value - margin, value + margin),)),))


class Resolution(_WithMargin, _Resolved):
    """A result within what half a graduation on each reading would change, summed in quadrature.

    The tolerance is never less than the question's, and never stretches halfway to a slip's value.
    """

    name = "resolution"

    def margin(self, expected: Expected) -> float:
        ordinary = expected.margin(expected.value)
        return max(ordinary, self._allowance(expected, ordinary))


class MeasuredDirection(Direction, _Resolved):
    """An angle modulo 180°, with the tolerance of `resolution`."""

    name = "measured-direction"

    def margin(self, expected: Expected) -> float:
        ordinary = super().margin(expected)
        return max(ordinary, self._allowance(expected, ordinary, math.pi))


class Discrepancy(_WithMargin):
    """A relative difference between two values, to 0.3 of a percentage point: each of the two is rounded."""

    name = "discrepancy"

    def margin(self, expected: Expected) -> float:
        ordinary = expected.margin(expected.value)
        return (
            ordinary if expected.asked.tolerance.absolute is not None else max(ordinary, _DISCREPANCY_MARGIN)
        )
