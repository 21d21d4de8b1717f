"""The functions that a formula may call: all arithmetic, and proof against binary dust."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

DUST = 1e-12
"""Relative differences this small come from binary rounding, not from the data."""


def add(*terms: float) -> float:
    """A sum in which terms that cancel give exactly zero."""
    result = sum(terms)
    return 0.0 if abs(result) < DUST * max(map(abs, terms)) else result


def add_two(left: float, right: float) -> float:
    result = left + right
    return 0.0 if abs(result) < DUST * abs(left) else result


def is_positive(x: float) -> bool:
    if x != x:
        raise ArithmeticError
    return x > 0


def same(left: float | str, right: float | str) -> bool:
    if isinstance(left, str) or isinstance(right, str):
        return left == right
    if math.isnan(left) or math.isnan(right):
        raise ArithmeticError
    return math.isclose(left, right, rel_tol=DUST)


def at_most(left: float, right: float) -> bool:
    return left <= right or same(left, right)


def _to_multiple(whole: Callable[[float], float]) -> Callable[..., float]:
    def rounded(x: float, step: float = 1.0) -> float:
        count = x / abs(step)
        return float(f"{whole(float(f'{count:.13g}')) * abs(step):.15g}")

    return rounded


def _half_away_from_zero(x: float) -> float:
    return math.copysign(math.floor(abs(x) + 0.5), x)


def _circular(function: Callable[[float], float]) -> Callable[[float], float]:
    def exact_at_right_angles(angle: float) -> float:
        result = function(angle)
        return 0.0 if abs(result) < DUST * min(abs(angle), 100) else result

    return exact_at_right_angles


def _tangent(angle: float) -> float:
    result = math.tan(angle)
    return math.nan if abs(result) > 1 / DUST else result


def _remainder(x: float, step: float) -> float:
    return 0.0 if abs(math.remainder(x, step)) < DUST * abs(x) else math.fmod(x, step)


def _extreme(pick: Callable[[tuple[float, ...]], float]) -> Callable[..., float]:
    # Python's own max and min would drop a NaN or keep it, by its position.
    return lambda *values: math.nan if any(map(math.isnan, values)) else pick(values)


@dataclass(frozen=True)
class Builtin:
    compute: Callable[..., float]
    takes: Literal["pure", "alike"] = "pure"
    """Pure numbers, or quantities that all share one dimension."""
    gives: Literal["pure", "alike", "square root", "cube root"] = "pure"
    fewest: int = 1
    most: float = 1


_PLAIN = ("asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "exp", "log10")

BUILTINS: dict[str, Builtin] = {
    **{name: Builtin(getattr(math, name)) for name in _PLAIN},
    **{name: Builtin(_circular(getattr(math, name))) for name in ("sin", "cos")},
    "tan": Builtin(_circular(_tangent)),
    "ln": Builtin(math.log),
    "sqrt": Builtin(math.sqrt, "alike", "square root"),
    "cbrt": Builtin(math.cbrt, "alike", "cube root"),
    "abs": Builtin(abs, "alike", "alike"),
    "sign": Builtin(lambda x: x / abs(x) if x else 0.0, "alike"),
    "atan2": Builtin(math.atan2, "alike", fewest=2, most=2),
    "hypot": Builtin(math.hypot, "alike", "alike", 2, math.inf),
    "min": Builtin(_extreme(min), "alike", "alike", 1, math.inf),
    "max": Builtin(_extreme(max), "alike", "alike", 1, math.inf),
    "mod": Builtin(_remainder, "alike", "alike", 2, 2),
    "floor": Builtin(_to_multiple(math.floor), "alike", "alike", 1, 2),
    "ceil": Builtin(_to_multiple(math.ceil), "alike", "alike", 1, 2),
    "round": Builtin(_to_multiple(_half_away_from_zero), "alike", "alike", 1, 2),
}
ROUNDINGS = ("floor", "ceil", "round")
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
