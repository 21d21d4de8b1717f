"""A value whose sign is not what the question is about."""

from __future__ import annotations

import math
from dataclasses import replace

from grader.plugin import Answer, Expected, Gaps, Judgement, NumberChecker, NumberGap, number_gap


class Magnitude(NumberChecker):
    """A number with either sign. Later steps take it with the sign of the key."""

    name = "magnitude"

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        signed = math.copysign(answer.value, expected.value)
        judgement = super().judge(answer._replace(value=signed), expected)
        return judgement if signed == answer.value else replace(judgement, carry=signed)

    def is_rounding(self, answer: Answer, expected: Expected) -> bool:
        turned = replace(expected, value=math.copysign(expected.value, answer.value))
        return super().is_rounding(answer, turned)

    def gaps(self, expected: Expected) -> Gaps:
        signs = (number_gap(expected, value) for value in dict.fromkeys((expected.value, -expected.value)))
        return Gaps((NumberGap(expected.value, tuple(gap.intervals[0] for gap in signs)),))
