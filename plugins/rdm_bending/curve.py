"""The beam in numbers: T, M and the deflection at any abscissa, for maxima and for diagrams."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rdm_bending.position import Stretch, largest_places

Polynomial = tuple[float, ...]
"""Coefficients, the constant first."""

_BISECTIONS = 50
_AT_AN_END = 1e-7
NUMBERS_PER_SEGMENT = 6


def evaluate(polynomial: Polynomial, x: float) -> float:
    result = 0.0
    for coefficient in reversed(polynomial):
        result = result * x + coefficient
    return result


def _integral(polynomial: Polynomial, constant: float, factor: float = 1) -> Polynomial:
    return (constant, *(factor * each / power for power, each in enumerate(polynomial, 1)))


def roots(polynomial: Polynomial, length: float) -> list[float]:
    """Where the polynomial changes sign between 0 and `length`: once at most between two of its turns."""
    if not any(polynomial[1:]):
        return []
    derivative = tuple(power * each for power, each in enumerate(polynomial))[1:]
    found = []
    for low, high in pairwise([0.0, *roots(derivative, length), length]):
        at_low = evaluate(polynomial, low)
        if at_low * evaluate(polynomial, high) < 0:
            for _ in range(_BISECTIONS):
                middle = (low + high) / 2
                low, high = (middle, high) if evaluate(polynomial, middle) * at_low > 0 else (low, middle)
            found.append((low + high) / 2)
    return found


@dataclass(frozen=True)
class Piece:
    """One segment. Its polynomials are in the distance from its `start`."""

    start: float
    length: float
    shear: Polynomial
    moment: Polynomial
    slope: Polynomial
    deflection: Polynomial


@dataclass(frozen=True)
class Curve:
    pieces: tuple[Piece, ...]

    @classmethod
    def of(cls, numbers: Sequence[float], held: Sequence[int], clamped: Sequence[int]) -> Curve:
        """`numbers` gives each segment's length, E·I, T and M at its start, and line load at both ends."""
        loose = cls._from_the_left(numbers, 0.0, 0.0)
        xs, slopes, deflections = zip(*loose._stations(), strict=True)
        anchor = clamped[0] if clamped else held[0]
        if clamped:
            slope = -slopes[anchor]
        else:
            slope = (deflections[anchor] - deflections[held[-1]]) / (xs[held[-1]] - xs[anchor])
        return cls._from_the_left(numbers, slope, -deflections[anchor] - slope * xs[anchor])

    @classmethod
    def _from_the_left(cls, numbers: Sequence[float], slope: float, deflection: float) -> Curve:
        pieces, start = [], 0.0
        for rank in range(0, len(numbers), NUMBERS_PER_SEGMENT):
            length, rigidity, T, M, first, last = numbers[rank : rank + NUMBERS_PER_SEGMENT]
            shear = _integral((first, (last - first) / length), T)
            moment = _integral(shear, M)
            slopes = _integral(moment, slope, 1 / rigidity)
            deflections = _integral(slopes, deflection)
            pieces.append(Piece(start, length, shear, moment, slopes, deflections))
            start, slope, deflection = start + length, evaluate(slopes, length), evaluate(deflections, length)
        return cls(tuple(pieces))

    def _stations(self) -> Iterator[tuple[float, float, float]]:
        yield 0.0, self.pieces[0].slope[0], self.pieces[0].deflection[0]
        for each in self.pieces:
            yield (
                each.start + each.length,
                evaluate(each.slope, each.length),
                evaluate(each.deflection, each.length),
            )

    def station_at(self, x: float) -> int | None:
        places = [place for place, _, _ in self._stations()]
        return next(
            (rank for rank, place in enumerate(places) if abs(x - place) <= _AT_AN_END * places[-1]), None
        )

    def deflection(self, x: float) -> float:
        """NaN beyond the beam."""
        for piece in self.pieces:
            if 0 <= x <= piece.start + piece.length:
                return evaluate(piece.deflection, x - piece.start)
        return float("nan")

    def _extremes(self) -> list[tuple[Stretch, float]]:
        found = [((x, x), deflection) for x, _, deflection in self._stations()]
        for piece in self.pieces:
            for s in roots(piece.slope, piece.length):
                if _AT_AN_END < s / piece.length < 1 - _AT_AN_END:
                    found.append(((piece.start + s,) * 2, evaluate(piece.deflection, s)))
        return found

    def largest_deflection(self) -> float:
        return max(abs(value) for _, value in self._extremes())

    def places_of_largest_deflection(self) -> tuple[Stretch, ...]:
        return largest_places(self._extremes())
