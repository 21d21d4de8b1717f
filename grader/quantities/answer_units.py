"""Decides which unit a student meant, from the kind that the question asks for."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from grader.language import Text
from grader.quantities.characters import folded, plain
from grader.quantities.kinds import NUMBER, ROTATION_SPEED, TEMPERATURE, Kind
from grader.quantities.numbers import excerpt
from grader.quantities.spelling import meanings_in_any_case
from grader.quantities.symbols import MISTYPED
from grader.quantities.unit_reading import in_hertz, parse_unit, possible_units
from grader.quantities.units import Unit

_UNKNOWN = Text("“{typed}” is not a known unit.", "« {typed} » n’est pas une unité connue.")
_NOT_ALONE = Text(
    "Give one number and its unit, without a calculation or a second value.",
    "Donnez un seul nombre et son unité, sans calcul ni seconde valeur.",
)
_AMBIGUOUS = Text(
    "“{typed}” could mean {units}: write the unit exactly.",
    "« {typed} » peut désigner {units} : écrivez l’unité exactement.",
)
_MISTYPED = Text(
    "“{typed}” and “{meant}” differ by a factor of 10⁹: mind the capital letters.",
    "« {typed} » et « {meant} » diffèrent d’un facteur 10⁹ : attention aux majuscules.",
)
_WRONG_KIND = Text(
    "“{typed}” is not a unit for {kind}.", "« {typed} » n’est pas une unité qui convient pour {kind}."
)

# What may follow a pure number in place of a unit.
_NO_UNIT = re.compile(
    r"sans (?:unite|dimension)s?|no units?|dimensionless|unitless|fois|times|vis"
    r"|(?:boulon|rivet|goupille|clou|spire|bolt|screw|pin|nail|coil)s?"
)
_DEGREES = re.compile(r"°|deg|degree?s?")


class Match(NamedTuple):
    """A unit of the right kind; or one of a wrong kind and the reason; or the reason alone."""

    unit: Unit | None
    reason: Text | None = None


@lru_cache(maxsize=4096)
def match_unit(typed: str, asked: Unit, kind: Kind) -> Match:
    """The unit typed after a number, in answer to a question asked in `asked`."""
    text = plain(typed).rstrip(". ")
    if text in ("(-)", "[-]"):
        text = "dimensionless"
    elif text[:1] + text[-1:] in ("()", "[]") and text.count(text[0]) == 1:
        text = text[1:-1].strip()
    if not text or text == plain(asked.symbol):
        return Match(asked)
    if _NO_UNIT.fullmatch(folded(text)) and kind.accepts(NUMBER.unit):
        return Match(NUMBER.unit)
    if _DEGREES.fullmatch(folded(text)) and kind == TEMPERATURE:
        return Match(asked)
    match = _match(text, asked, kind)
    if match.reason and re.search(r"\b(?:[kMGµ]|da) [^\W\d]", text):  # a prefix set apart: "k N"
        joined = _match(text.replace(" ", ""), asked, kind)
        return match if joined.reason else joined
    return match


def _match(text: str, asked: Unit, kind: Kind) -> Match:
    """Letter case is repaired only if the unit does not fit as typed, and then only if one repair fits."""
    exact = possible_units(text)
    for word in re.findall(r"[A-Za-z]+", text):
        if word in MISTYPED and word not in asked.symbol:
            meant = possible_units(text.replace(word, MISTYPED[word]))
            if any(map(kind.accepts, meant)):
                return Match(None, _MISTYPED.format(typed=word, meant=MISTYPED[word]))
    if fitting := [unit for unit in exact if kind.accepts(unit)]:
        return _only(fitting, text)
    repaired = possible_units(text, meanings_in_any_case)
    if fitting := [unit for unit in repaired if kind.accepts(unit)]:
        return _only(fitting, text)
    if not repaired:
        several = re.search(r"(?<![\w^-])\d|^[-+*^π]|^x ?\d", text)
        return Match(None, _NOT_ALONE if several else _UNKNOWN.format(typed=excerpt(text)))
    unit = (exact or repaired)[0]
    if kind == ROTATION_SPEED and unit.dimension == kind.dimension and not unit.nature:
        return _rotation(unit)
    return Match(unit, _WRONG_KIND.format(typed=excerpt(text), kind=kind.label))


def _only(units: list[Unit], typed: str) -> Match:
    distinct = {unit.factor: unit for unit in reversed(units)}
    if len(distinct) == 1:
        return Match(units[0])
    return _ambiguous(typed, list(distinct.values()))


def _rotation(rate: Unit) -> Match:
    """Hz and min⁻¹ count turns, as on a motor's plate. s⁻¹ is used for turns and for radians alike."""
    if in_hertz(rate) and rate.factor == 1:
        return Match(parse_unit("tr/s"))
    if rate.factor == parse_unit("1/min").factor:
        return Match(parse_unit("tr/min"))
    return _ambiguous(rate.symbol, [parse_unit("rad/s"), parse_unit("tr/s")])


def _ambiguous(typed: str, units: list[Unit]) -> Match:
    choices = Text(" or ", " ou ").join(Text(unit.text("en"), unit.text("fr")) for unit in units)
    return Match(None, _AMBIGUOUS.format(typed=typed, units=choices))
