"""Reads the number at the start of a text: "1 500,5", "8.10^4", "3/2", "2π"."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from typing import NamedTuple

from grader.errors import GraderError
from grader.language import Language, Text
from grader.limits import ANSWER_CHARACTERS, DECIMAL_EXPONENT
from grader.quantities.characters import plain
from grader.quantities.symbols import EXACT

Figures = tuple[int, int]

NOT_A_NUMBER = Text("“{text}” is not a number.", "« {text} » n’est pas un nombre.")
OUT_OF_RANGE = Text("This number is too large or too small.", "Ce nombre est trop grand ou trop petit.")
_AMBIGUOUS_COMMA = Text(
    "“{text}” can be read in two ways: write {whole} or {decimal}.",
    "« {text} » peut se lire de deux façons : écrivez {whole} ou {decimal}.",
)
_AMBIGUOUS_POWER = Text(
    "“{text}” can be read in two ways: write a power of ten as in 8e4 or 8×10^4.",
    "« {text} » peut se lire de deux façons : écrivez une puissance de dix comme 8e4 ou 8×10^4.",
)

# As few digits as will do, so that the "10" of "8.10^4" is left to the power.
_DIGITS = r"[.,]?\d(?:[.,' ]?\d)*?"
_END = r"(?![.,']?\d| \d(?! ?/ ?\D))"  # the 1 of "1/m" belongs to the unit
_EXPONENT = r"(?:[-+] ?)?\d+"
_POWER = rf"10 ?\^ ?(?P<raised>{_EXPONENT}|\( ?{_EXPONENT} ?\)|\{{{_EXPONENT}\}})"
_DECIMAL = re.compile(
    rf"(?:(?P<digits>{_DIGITS})"
    rf"(?:(?: ?[.*xX] ?| )(?:{_POWER}|10(?P<flat>-\d+))|\.? ?[eE] ?(?P<exponent>{_EXPONENT}))?){_END}"
)
_POWER_ALONE = re.compile(_POWER + _END)
_SIGN = re.compile(r"[-+] ?")
_MIXED = re.compile(rf"(\d+) (\d\d?)/(\d\d?){_END}")
_CONSTANT = re.compile(
    r" ?(?:[.*x] ?)?(?:(?:π|pi)(?![^\W\d])|(?:√|sqrt|racine) ?(?:(\d+)|\((\d+)\))(?![.,]?\d))", re.IGNORECASE
)
_BAR = re.compile(r" ?/ ?(?=[.,]?\d|π|√|pi\b|sqrt)")

_UNGROUPED = re.compile(r"(\d*)(?:([.,])(\d+|(?:\d{3} )+\d{1,3}))?")
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+|(?:\d{3} )+\d{1,3}))?")
_THOUSANDS_COMMA = re.compile(r"[1-9]\d{0,2},\d{3}")
# In French "8.10e4" may be 8×10⁴ as well as 8.1×10⁴. Programs write "8.10e+04", which is not in doubt.
_DOT_TEN_E = re.compile(r"[1-9]\d*\.10 ?[eE] ?-?[1-9]\d*")
_PLAIN_CELL = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?")


class Number(NamedTuple):
    value: Decimal
    figures: Figures | None  # None for an exact form
    rest: str


def read_number(text: str, language: Language | None) -> float:
    """The number in a table's cell. "1,500" is 1.5 in French, and refused otherwise."""
    if _PLAIN_CELL.fullmatch(text):
        return float(text)
    number = (
        leading_number(plain(text).removeprefix("'"), language) if len(text) <= ANSWER_CHARACTERS else None
    )
    if number is None or number.rest not in ("", "."):
        raise GraderError(NOT_A_NUMBER.format(text=excerpt(text)))
    return to_float(number.value)


def leading_number(text: str, language: Language | None) -> Number | None:
    """The number that starts a `plain` text, if any. Raises GraderError where it has two readings."""
    sign = _SIGN.match(text)
    number = _unsigned(text[sign.end() :] if sign else text, language)
    if number is None:
        return None
    value = EXACT.minus(number.value) if text[0] == "-" else number.value
    return Number(value, number.figures, number.rest.strip())


def to_float(value: Decimal) -> float:
    if not value.is_finite() or (value and abs(value.adjusted()) > DECIMAL_EXPONENT):
        raise GraderError(OUT_OF_RANGE)
    return float(value)


def count_figures(whole: str, decimals: str) -> Figures:
    """The fewest and the most significant figures: the zeros that end a whole number may or may not count."""
    digits = (whole + decimals).lstrip("0")
    most = len(digits) or 1
    return (most if decimals else len(digits.rstrip("0")) or 1, most)


def excerpt(text: str) -> str:
    """The text, short enough to quote in a message."""
    text = text.strip()
    return text if len(text) <= 40 else text[:39] + "…"


def _unsigned(text: str, language: Language | None) -> Number | None:
    if mixed := _MIXED.match(text):
        whole, above, below = map(int, mixed.groups())
        if above >= below:
            return None
        return Number(EXACT.divide(whole * below + above, below), None, text[mixed.end() :])
    number = _product(text, language)
    if number is None or not (bar := _BAR.match(number.rest)):
        return number
    # In "1/2π" and "1/2.10^3" nobody can tell how much is below the bar.
    rest = number.rest[bar.end() :]
    divisor = _decimal(rest, language) or _product(rest, language)
    if divisor is None or not divisor.value or re.search(r".10 ?[-^]", rest.removesuffix(divisor.rest)):
        return None
    return Number(EXACT.divide(number.value, divisor.value), None, divisor.rest)


def _product(text: str, language: Language | None) -> Number | None:
    """A decimal number, π or a square root, or the first times one of the others."""
    number = _decimal(text, language)
    rest = number.rest if number else text
    constant = _CONSTANT.match(rest)
    if not constant or (number is None and rest[0] in ".*xX"):
        return number
    square = constant[1] or constant[2]
    value = EXACT.sqrt(Decimal(square)) if square else Decimal(math.pi)
    return Number(EXACT.multiply(number.value if number else 1, value), None, rest[constant.end() :])


def _decimal(text: str, language: Language | None) -> Number | None:
    if match := _POWER_ALONE.match(text):
        return Number(_scaled("1", match["raised"]), None, text[match.end() :])
    match = _DECIMAL.match(text)
    parts = match and _split(match["digits"], language)
    if not match or not parts:
        return None
    if match[0].startswith("0.10^") or (language == "fr" and _DOT_TEN_E.fullmatch(match[0])):
        raise GraderError(_AMBIGUOUS_POWER.format(text=excerpt(match[0])))
    whole, decimals = parts
    exponent = match["raised"] or match["flat"] or match["exponent"] or "0"
    return Number(
        _scaled(f"{whole}.{decimals}", exponent), count_figures(whole, decimals), text[match.end() :]
    )


def _scaled(digits: str, exponent: str) -> Decimal:
    power = int(exponent.strip("(){}").replace(" ", ""))
    if abs(power) > DECIMAL_EXPONENT + ANSWER_CHARACTERS:
        raise GraderError(OUT_OF_RANGE)
    return Decimal(f"{digits}e{power}")


def _split(digits: str, language: Language | None) -> tuple[str, str] | None:
    """The digits before and after the decimal sign. A lone point is always a decimal point."""
    if language != "fr" and _THOUSANDS_COMMA.fullmatch(digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise GraderError(_AMBIGUOUS_COMMA.format(text=digits, whole=whole, decimal=decimal))
    if match := _UNGROUPED.fullmatch(digits):
        return match[1], (match[3] or "").replace(" ", "")
    if match := _GROUPED.fullmatch(digits):
        return match[1].replace(match[2], ""), (match[3] or "").replace(" ", "")
    return None
