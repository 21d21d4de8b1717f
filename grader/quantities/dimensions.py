"""Physical dimensions, as rational powers of the base units."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

Exponent = int | Fraction


def simplest(exponent: Exponent) -> Exponent:
    """A whole exponent as an int, which adds and hashes much faster than a Fraction."""
    return exponent.numerator if exponent.denominator == 1 else exponent


@dataclass(frozen=True, slots=True)
class Dimension:
    """Force stands where SI has mass, so that a stress reads as N/m² in messages."""

    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0
    voltage: Exponent = 0

    @property
    def exponents(self) -> tuple[Exponent, ...]:
        return (self.force, self.length, self.time, self.temperature, self.voltage)

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(*[simplest(a + b) for a, b in zip(self.exponents, other.exponents, strict=True)])

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(*[simplest(a - b) for a, b in zip(self.exponents, other.exponents, strict=True)])

    def __pow__(self, power: Exponent) -> Dimension:
        return Dimension(*[simplest(exponent * power) for exponent in self.exponents])


DIMENSIONLESS = Dimension()
