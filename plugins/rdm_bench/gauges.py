"""How gauges at several angles see a plane strain. Angles run anticlockwise from x, in radians."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

from grader.plugin import GraderError, Text

CALIBRATION_POISSON = 0.285
"""Gauge factors are measured on a steel bar in tension with this Poisson’s ratio."""

BEYOND_ANY_GAUGE = 0.25
"""A larger strain is a mistake of unit."""

_LEAST_DETERMINANT = 1e-7
_DUST = 1e-12
_TOO_FEW = Text(
    "a rosette needs gauges in at least three distinct directions (0° and 180° are the same one).",
    "une rosette demande des jauges dans au moins trois directions distinctes (0° et 180° n’en font qu’une).",
)

Weights = tuple[tuple[float, ...], ...]


def shares(angle: float) -> tuple[float, float, float]:
    """What a gauge reads for a unit εx, εy and γxy."""
    cos, sin = math.cos(angle), math.sin(angle)
    return cos * cos, sin * sin, sin * cos


@lru_cache(maxsize=256)
def weights(angles: tuple[float, ...]) -> Weights:
    """The rows that turn readings into εx, εy and γxy: exactly for three gauges, by least squares beyond."""
    rows = [shares(angle) for angle in angles]
    normal = [[math.fsum(row[i] * row[j] for row in rows) for j in range(3)] for i in range(3)]
    cofactors = [
        [
            normal[i - 2][j - 2] * normal[i - 1][j - 1] - normal[i - 2][j - 1] * normal[i - 1][j - 2]
            for j in range(3)
        ]
        for i in range(3)
    ]
    determinant = _dot(normal[0], cofactors[0])
    if determinant < _LEAST_DETERMINANT:
        raise GraderError(_TOO_FEW)
    # Rounding keeps a gauge that has no part in a component from leaving dust in it.
    return tuple(tuple(round(_dot(line, row) / determinant, 13) for row in rows) for line in cofactors)


def fitted(angles: Sequence[float], strains: Sequence[float]) -> list[float]:
    """εx, εy and γxy."""
    components = [_dot(row, strains) for row in weights(tuple(angles))]
    return [each if abs(each) > _DUST * max(map(abs, strains)) else 0.0 for each in components]


def _dot(first: Sequence[float], second: Sequence[float]) -> float:
    return math.fsum(a * b for a, b in zip(first, second, strict=True))
