"""The closed table of unit symbols, with their other spellings and their names."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from typing import Literal

from grader.quantities.dimensions import DIMENSIONLESS, Dimension

# Conversions are done in decimal, so that "0.1 m" and "100 mm" give the same float.
EXACT = Context(prec=40, traps=[])
PI = Fraction("3.141592653589793238462643383279502884197")

FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
VOLTAGE = Dimension(voltage=1)
STRESS = FORCE / LENGTH**2
WORK = FORCE * LENGTH
POWER = WORK / TIME
MASS = FORCE * TIME**2 / LENGTH

Nature = Literal["", "angle", "strain", "energy"]


@dataclass(frozen=True, slots=True)
class Symbol:
    """One unit of the table. Its nature tells apart units of one dimension: rad from µε, J from N·m."""

    en: str
    fr: str
    factor: Decimal
    dimension: Dimension
    nature: Nature
    spellings: tuple[str, ...]
    names: tuple[str, ...]


_PREFIXES = {
    "G": (9, "giga"),
    "M": (6, "mega"),
    "k": (3, "kilo"),
    "h": (2, "hecto"),
    "da": (1, "deca"),
    "d": (-1, "deci"),
    "c": (-2, "centi"),
    "m": (-3, "milli"),
    "µ": (-6, "micro"),
    "n": (-9, "nano"),
}
PREFIX_NAMES = tuple(name for _, name in _PREFIXES.values())


def _family(
    spellings: str,
    factor: Fraction | int | str,
    dimension: Dimension,
    names: str = "",
    prefixes: str = "",
    *,
    nature: Nature = "",
    fr: str = "",
) -> Iterator[Symbol]:
    """A unit and its multiples. The first spelling is the one printed; names are singular and unaccented."""
    ratio = Fraction(factor)
    exact = EXACT.divide(ratio.numerator, ratio.denominator)
    for prefix in ("", *prefixes.split()):
        power, prefix_name = _PREFIXES.get(prefix, (0, ""))
        written = [prefix + spelling for spelling in spellings.split()]
        if prefix == "µ":
            written += [start + spelling for start in ("u", "micro") for spelling in spellings.split()]
        yield Symbol(
            en=written[0],
            fr=prefix + fr if fr else written[0],
            factor=exact.scaleb(power, EXACT),
            dimension=dimension,
            nature=nature,
            spellings=tuple(written),
            names=tuple(prefix_name + name for name in names.split()),
        )


_GRAVITY = Fraction("9.80665")
_INCH = Fraction("0.0254")
_POUND = Fraction("0.45359237")
_POUND_FORCE = _POUND * _GRAVITY

# Where two units share a spelling, an author gets the first and a student the one of the right kind.
SYMBOLS = (
    *_family("m", 1, LENGTH, "metre meter", "k d c m µ n"),
    *_family("µm µ", "1e-6", LENGTH, "micron"),
    *_family('in po "', _INCH, LENGTH, "inch inches pouce"),
    *_family("ft", 12 * _INCH, LENGTH, "foot feet pied"),
    *_family("yd", 36 * _INCH, LENGTH, "yard"),
    *_family("L l", "1e-3", LENGTH**3, "litre liter", "m"),
    *_family("N", 1, FORCE, "newton", "G M k da m"),
    *_family("kgf kgp", _GRAVITY, FORCE, "kilogramforce kilogrammeforce"),
    *_family("gf", _GRAVITY / 1000, FORCE, "gramforce grammeforce"),
    *_family("tf", 1000 * _GRAVITY, FORCE, "tonneforce"),
    *_family("lbf lb lbs", _POUND_FORCE, FORCE, "pound poundforce livre livreforce"),
    *_family("kip kips klbf", 1000 * _POUND_FORCE, FORCE),
    *_family("Pa", 1, STRESS, "pascal pascaux", "G M k h m"),
    *_family("bar bars", 10**5, STRESS, "bar", "k h m"),
    *_family("hbar hb", 10**7, STRESS),
    *_family("atm", 101325, STRESS, "atmosphere"),
    *_family("psi", _POUND_FORCE / _INCH**2, STRESS, "", "M"),
    *_family("ksi kpsi", 1000 * _POUND_FORCE / _INCH**2, STRESS),
    *_family("Msi", 10**6 * _POUND_FORCE / _INCH**2, STRESS),
    *_family("psf", _POUND_FORCE / (12 * _INCH) ** 2, STRESS),
    *_family("J", 1, WORK, "joule", "M k m", nature="energy"),
    *_family("W", 1, POWER, "watt", "M k m"),
    *_family("ch CV", 75 * _GRAVITY, POWER, "cheval chevaux"),
    *_family("hp", 550 * 12 * _INCH * _POUND_FORCE, POWER, "horsepower"),
    *_family("g", "1e-3", MASS, "gram gramme", "k"),
    *_family("t", 1000, MASS, "tonne"),
    *_family("lbm lb lbs", _POUND, MASS, "pound livre"),
    *_family("s sec", 1, TIME, "second seconde", "m"),
    *_family("min mn", 60, TIME, "minute"),
    *_family("h hr", 3600, TIME, "hour heure"),
    *_family("rad rd rads", 1, DIMENSIONLESS, "radian", "m µ", nature="angle"),
    *_family("° deg", PI / 180, DIMENSIONLESS, "degree degre deg", nature="angle"),
    *_family("gon", PI / 200, DIMENSIONLESS, "grade", nature="angle"),
    *_family("arcmin", PI / 10800, DIMENSIONLESS, "arcminute", nature="angle"),
    *_family("rev tr trs", 2 * PI, DIMENSIONLESS, "revolution turn tour", nature="angle", fr="tr"),
    *_family("rpm tpm", PI / 30, TIME**-1, nature="angle"),
    *_family("Hz", 1, TIME**-1, "hertz", "k"),
    *_family("%", "1e-2", DIMENSIONLESS, "percent pourcent"),
    *_family("‰", "1e-3", DIMENSIONLESS, "permille permil pourmille"),
    *_family("ppm", "1e-6", DIMENSIONLESS),
    *_family("ε def déf eps strain", 1, DIMENSIONLESS, "strain deformation def", "m µ", nature="strain"),
    *_family("µε µe ue µ µd", "1e-6", DIMENSIONLESS, nature="strain"),
    *_family("K °K", 1, TEMPERATURE, "kelvin"),
    *_family("°C degC", 1, TEMPERATURE, "celsius"),
    *_family("°F degF", Fraction(5, 9), TEMPERATURE, "fahrenheit"),
    *_family("V", 1, VOLTAGE, "volt", "m µ"),
    *_family("A", 1, POWER / VOLTAGE, "ampere", "m"),
    *_family("Ω ohm", 1, VOLTAGE**2 / POWER, "ohm", "k m"),
)

# Real symbols that are never the repair of a wrong letter case: "mpa" is MPa, and "Nm" is no nanometre.
RARE = frozenset({"mPa", "mW", "nm", "mn"})

# Real symbols too, but far more often a slip of the shift key. Neither reading is assumed.
MISTYPED = {"mPa": "MPa", "mW": "MW", "Mm": "mm"}
