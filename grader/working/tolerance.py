"""How far from the key an answer may be."""

from __future__ import annotations

from dataclasses import dataclass

from grader.working.formula import Formula


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A share of the key, unless there is an `absolute` amount."""

    share: float = 0.0
    absolute: Formula | None = None


ONE_PERCENT = Tolerance(0.01)


def within(given: float, expected: float, margin: float) -> bool:
    """Bounds are included: the slack is a few binary roundings, far below any typed digit."""
    return abs(given - expected) <= margin + 1e-13 * (abs(expected) + margin) < float("inf")
