"""The direction of an axis, which is the same after half a turn."""

from __future__ import annotations

import math
from fractions import Fraction

from grader.plugin import (
    RIGHT,
    WRONG,
    Answer,
    Expected,
    Gaps,
    Judgement,
    NumberChecker,
    NumberGap,
    Text,
    within,
)

_LEAST_MARGIN = math.radians(0.5)
_OTHER_AXIS = Judgement(
    Fraction(0),
    Text(
        "This is the other principal axis, 90° away: the arctangent alone does not say which is which.",
        "C’est l’autre axe principal, à 90° du bon : l’arc tangente seul ne permet pas de les distinguer.",
    ),
    slip="other-principal-axis",
)


class Direction(NumberChecker):
    """An angle modulo 180°. A relative tolerance means little here, and is at least 0.5°."""

    name = "direction"

    def margin(self, expected: Expected) -> float:
        tolerance = expected.asked.tolerance
        if tolerance.absolute is not None:
            return expected.margin(expected.value)
        return max(_LEAST_MARGIN, tolerance.share * abs(math.remainder(expected.value, math.pi)))

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        # Beyond a turn, a number that lands on the axis is luck: degrees typed as radians, say.
        if abs(answer.value) > 2 * math.pi + _LEAST_MARGIN:
            return WRONG
        off, margin = abs(math.remainder(answer.value - expected.value, math.pi)), self.margin(expected)
        if within(1 + off, 1, margin):
            return RIGHT
        return _OTHER_AXIS if within(off, math.pi / 2, margin) else WRONG

    def gaps(self, expected: Expected) -> Gaps:
        margin = self.margin(expected)
        angles = (expected.value + turns * math.pi for turns in (0, 1, -1, 2, -2))
        intervals = tuple((angle - margin, angle + margin) for angle in angles if abs(angle) <= 2 * math.pi)
        return Gaps((NumberGap(expected.value, intervals),))
