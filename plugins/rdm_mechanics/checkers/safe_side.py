"""A size or a limit, which may be rounded towards safety and not away from it."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Literal

from pydantic import Field

from grader.plugin import (
    RIGHT,
    WRONG,
    Answer,
    Asked,
    Checker,
    Expected,
    Gaps,
    Judgement,
    NumberGap,
    Text,
    kinds,
    within,
)
from rdm_mechanics.values import Length

_MILLIMETRE = 0.001
_ARITHMETIC = 0.0035
"""How far early roundings may leave a computed size on the unsafe side."""
_HAIR = 0.0005
"""How far rounding to four figures may, whatever the digits that are left."""
_NEAR, _OVERSIZE, _SAME_ORDER = 0.05, 0.10, 0.25

_UNSAFE = {
    "at-least": Text(
        "This is less than what is needed: a minimum is rounded up, never down.",
        "C’est moins que le nécessaire : un minimum s’arrondit par excès, jamais par défaut.",
    ),
    "at-most": Text(
        "This is more than what is allowed: a maximum is rounded down, never up.",
        "C’est plus que ce qui est permis : un maximum s’arrondit par défaut, jamais par excès.",
    ),
}
_WASTEFUL = Text(
    "This is on the safe side, but too far from the limit that was asked for.",
    "Cette valeur va dans le sens de la sécurité, mais elle est trop loin de la limite demandée.",
)
_NOT_ROUNDED = Text(
    "The size to adopt is a round one: go to the next on the safe side.",
    "La dimension à retenir est une cote ronde : prenez la suivante, dans le sens de la sécurité.",
)
_ROUNDING = Text("if you round it, round towards safety", "si vous arrondissez, dans le sens de la sécurité")
_DIGITS = Text(
    "a size just on the unsafe side is judged on its value alone, not on the digits typed.",
    "une dimension juste en deçà de la sécurité est jugée sur sa seule valeur, non sur les chiffres saisis.",
)


class SafeSide(Checker):
    """Accepts the limit as computed, or rounded towards safety.

    A length may go to the next multiple of `step` (1 mm), or of five steps if that adds under 10 %.
    Where 29.42 mm is needed, 29.4 and 30 pass, while 29 and 35 do not.
    An `adopted` size is already such a multiple, and nothing else passes.
    """

    name = "safe-side"

    side: Literal["at-least", "at-most"] = Field(default="at-least", description="Which side is safe.")
    step: Length | None = Field(default=None, description="Round sizes are multiples of this.")
    adopted: bool = Field(default=False, description="Whether the key is already a round size.")

    def instruction(self, asked: Asked) -> Text | None:
        return None if self.adopted else _ROUNDING

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        given, limit = answer.value, expected.value
        if limit <= 0:
            return super().judge(answer, expected)
        spare = (given - limit) * self._towards
        if self.adopted:
            return self._judge_adopted(given, expected, spare)
        if spare >= 0:
            if any(within(given, (low + high) / 2, (high - low) / 2) for low, high in self._safe(expected)):
                return RIGHT
            digit = _last_digit(answer, zeros_count=False)
            if spare <= _NEAR * limit and spare < digit and not within(spare, digit, 0):
                return RIGHT
            return Judgement(Fraction(0), _WASTEFUL) if spare <= _SAME_ORDER * limit else WRONG
        if self._is_reported_limit(answer, expected, -spare):
            return RIGHT
        if -spare < max(self._step(expected), min(_NEAR * limit, _last_digit(answer, zeros_count=False))):
            return Judgement(Fraction(0), _UNSAFE[self.side], slip="unsafe-side")
        return WRONG

    def gaps(self, expected: Expected) -> Gaps:
        limit = expected.value
        if self.adopted:
            return Gaps((NumberGap(limit, ((limit, limit),)),))
        shortfall = _ARITHMETIC * abs(limit)
        if grain := self._grain(expected):
            # The gap stops short of the whole size on the unsafe side.
            to_whole = grain - abs(self._next_multiple(limit, grain) - limit)
            shortfall = min(shortfall, max(0.9 * to_whole, _HAIR * abs(limit)))
        short = limit - self._towards * min(shortfall, expected.margin(limit))
        (low, high), *others = self._safe(expected)
        return Gaps((NumberGap(limit, ((min(low, short), max(high, short)), *others)),), _DIGITS)

    def _judge_adopted(self, given: float, expected: Expected, spare: float) -> Judgement:
        limit, step = expected.value, self._step(expected)
        if within(given, limit, 0):
            return RIGHT
        if step and within(-spare, step, 0):
            return Judgement(Fraction(0), _UNSAFE[self.side], slip="unsafe-side")
        if abs(spare) < step:
            return Judgement(Fraction(0), _NOT_ROUNDED)
        return Judgement(Fraction(0), _WASTEFUL) if 0 < spare <= _SAME_ORDER * limit else WRONG

    @property
    def _towards(self) -> int:
        return 1 if self.side == "at-least" else -1

    def _step(self, expected: Expected) -> float:
        if self.step is not None:
            return float(expected.values.of(self.step))
        return _MILLIMETRE if expected.asked.kind == kinds.LENGTH else 0.0

    def _grain(self, expected: Expected) -> float:
        """What makes a size a whole one: a millimetre, or a finer step."""
        return min(self._step(expected), _MILLIMETRE)

    def _safe(self, expected: Expected) -> list[tuple[float, float]]:
        """The accepted intervals on the safe side: the first starts at the limit."""
        limit, step = expected.value, self._step(expected)
        reach = expected.margin(limit)
        sizes = []
        if step and limit > 0:
            whole, five = (self._next_multiple(limit, each) for each in (step, 5 * step))
            reach = max(reach, min(abs(whole - limit), _NEAR * limit))
            sizes = [whole, five] if abs(five - limit) <= _OVERSIZE * limit else [whole]
        end = limit + self._towards * reach
        beyond = (size for size in dict.fromkeys(sizes) if size > 0 and abs(size - limit) > reach)
        return [(min(limit, end), max(limit, end)), *((size, size) for size in beyond)]

    def _next_multiple(self, limit: float, step: float) -> float:
        return self._towards * math.ceil(round(self._towards * limit / step, 9)) * step

    def _is_reported_limit(self, answer: Answer, expected: Expected, shortfall: float) -> bool:
        """Whether a value on the unsafe side is the limit itself, as a calculator gives it."""
        limit, grain = expected.value, self._grain(expected)
        if not expected.near(answer.value, limit):
            return False
        figures = answer.readings[0].figures if answer.readings else None
        precise = figures is not None and figures[1] >= 3
        if shortfall <= _HAIR * limit:
            return True
        if grain and within(answer.value, round(answer.value / grain) * grain, 0):
            # A whole size is a choice, and no longer a result.
            return shortfall < _last_digit(answer) < grain / 2
        return (precise and shortfall < _last_digit(answer)) or shortfall <= _ARITHMETIC * limit


def _last_digit(answer: Answer, *, zeros_count: bool = True) -> float:
    """One unit of the last digit typed, in SI: of the last 0 of 1500, or else of its 5."""
    reading = answer.readings[0] if answer.readings else None
    if reading is None or reading.figures is None or reading.unit is None or not reading.number:
        return 0.0
    figures = reading.figures[1] if zeros_count else reading.figures[0]
    return 10.0 ** (math.floor(math.log10(abs(reading.number))) - figures + 1) * reading.unit.factor
