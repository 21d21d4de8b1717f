"""Vectors of formulas, in the global axes x, y and z."""

from __future__ import annotations

import math
from collections.abc import Iterable
from random import Random

from grader.plugin import ZERO, Formula, as_formula, total

Vector = tuple[Formula, Formula, Formula]
AXES = "xyz"
NULL: Vector = (ZERO, ZERO, ZERO)
_PROBES = 12


def vector(parts: Iterable[Formula | float]) -> Vector:
    x, y, z = map(as_formula, parts)
    return x, y, z


def unit(axis: int, sign: Formula | float = 1) -> Vector:
    return vector(sign if rank == axis else 0 for rank in range(3))


def summed(vectors: Iterable[Vector]) -> Vector:
    return vector(map(total, zip(NULL, *vectors, strict=True)))


def scaled(parts: Vector, factor: Formula | float) -> Vector:
    return vector(part * factor for part in parts)


def dot(first: Vector, second: Vector) -> Formula:
    return total(one * other for one, other in zip(first, second, strict=True))


def cross(first: Vector, second: Vector) -> Vector:
    (a, b, c), (d, e, f) = first, second
    return b * f - c * e, c * d - a * f, a * e - b * d


def sense(start: Formula, end: Formula) -> int | None:
    """The sign of `end − start` whatever positive values their names take; None if it depends on them."""
    random = Random(0)
    signs = set()
    for _ in range(_PROBES):
        values = {name: 10 ** random.uniform(-3, 3) for name in (*start.inputs, *end.inputs)} | {
            "pi": math.pi
        }
        try:
            first, last = as_formula(start).compiled(values), as_formula(end).compiled(values)
        except (ArithmeticError, ValueError, TypeError):
            return None
        signs.add(0 if math.isclose(first, last, rel_tol=1e-12) else 1 if last > first else -1)
    return signs.pop() if len(signs) == 1 else None
