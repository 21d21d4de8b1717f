"""Round graduations for an axis."""

from __future__ import annotations

import math
from dataclasses import dataclass

from grader.language import Language
from grader.quantities import format_number


@dataclass(frozen=True, slots=True)
class Scale:
    """An axis from `first * step` to `last * step`."""

    first: int
    last: int
    step: float

    @classmethod
    def covering(cls, low: float, high: float, intervals: int, *, smallest_step: float = 0) -> Scale:
        low, high = widened(low, high)
        return cls.stepped(low, high, max(smallest_step, round_step((high - low) / intervals)))

    @classmethod
    def stepped(cls, low: float, high: float, step: float) -> Scale:
        first = math.floor(low / step + 1e-9)
        return cls(first, max(first + 1, math.ceil(high / step - 1e-9)), step)

    def share(self, value: float) -> float:
        """How far along the axis `value` lies, from 0 to 1."""
        return (value / self.step - self.first) / (self.last - self.first)

    def ticks(self, language: Language) -> list[tuple[float, str]]:
        """Each graduation's share of the axis, and its number."""
        exponent = math.floor(math.log10(self.step) + 1e-9)
        power = 0 if -5 < exponent < 6 else exponent
        ticks = []
        for rank in range(self.first, self.last + 1):
            number = _digits(rank * self.step / 10.0**power, max(0, power - exponent), language)
            suffix = f"×10^{{{power}}}".replace("-", "−") if power and rank else ""
            ticks.append(((rank - self.first) / (self.last - self.first), number + suffix))
        return ticks


def widened(low: float, high: float) -> tuple[float, float]:
    """The same range, unless it is too narrow to graduate."""
    if high - low > 1e-9 * max(abs(low), abs(high), 1e-200):
        return low, high
    margin = abs(low) / 10 if abs(low) > 1e-200 else 1.0
    return low - margin, high + margin


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that reaches `least`."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least * (1 - 1e-9))


def short_number(value: float, language: Language) -> str:
    """A value to four significant figures, or to the unit, as it is written on a diagram."""
    return format_number(value, language).replace("-", "−")


def _digits(value: float, decimals: int, language: Language) -> str:
    grouping = "," if abs(value) >= 10_000 else ""
    number = f"{value:{grouping}.{decimals}f}".replace(",", "\u00a0").replace("-", "−")
    return number.replace(".", ",") if language == "fr" else number
