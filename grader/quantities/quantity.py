"""Quantities as authors write them in their files."""

from __future__ import annotations

from dataclasses import dataclass

from grader.errors import GraderError
from grader.language import Text
from grader.limits import ANSWER_CHARACTERS
from grader.quantities.characters import plain
from grader.quantities.numbers import excerpt, leading_number, to_float
from grader.quantities.symbols import EXACT
from grader.quantities.unit_reading import parse_unit
from grader.quantities.units import Unit

_NOT_A_QUANTITY = Text(
    "“{text}” is not a quantity. Write a number and its unit, such as “1.2 m”.",
    "« {text} » n’est pas une grandeur. Écrivez un nombre et son unité, par exemple « 1,2 m ».",
)


@dataclass(frozen=True, slots=True)
class Quantity:
    """A value in SI, with the unit in which it was written."""

    value: float
    unit: Unit


def parse_quantity(text: str) -> Quantity:
    """Read "1.2 m", "1,2 m" or "8e5 daN/cm^2". A file has no language, so "1,500 N" is refused."""
    number = leading_number(plain(text), None) if len(text) <= ANSWER_CHARACTERS else None
    if number is None or number.rest == "1":
        raise GraderError(_NOT_A_QUANTITY.format(text=excerpt(text)))
    unit = parse_unit(_as_written(number.rest, text))
    return Quantity(to_float(EXACT.multiply(number.value, unit.exact)), unit)


def _as_written(unit: str, text: str) -> str:
    """The end of the text that gave this plain unit, so that "N·m" keeps its dot."""
    if text.rstrip().endswith(unit):
        return unit
    return next((text[start:] for start in range(len(text)) if plain(text[start:]) == unit), unit)
