"""The unit of an imported answer: declared, written after its gap, or named in the statement."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from xml.etree.ElementTree import Element

from grader.adapters.moodle.importing.document import value_of
from grader.adapters.moodle.importing.texts import Texts, number_of
from grader.errors import GraderError
from grader.language import Text
from grader.quantities import Unit, parse_unit

_POWER = re.compile(r"<sup>(-?\d)</sup>|\^\{(-?\d)\}")
_TEX = re.compile(r"\\(?:mathrm|text|rm)\b|\\[,;! ]|[${}~*]")
_END = re.compile(r"\s*(?:[,;:?)|]|\.(?!\w)|<br>|$)")
_NAMED = re.compile(r"\b(?:en|in|em)[ \u00a0]+(?=(\$[^$]+\$|\S+))")
_UNKNOWN = Text(
    "the unit “{unit}” is not in our table: the answer is a bare number in that unit.",
    "l’unité « {unit} » n’est pas dans notre table : la réponse est un simple nombre dans cette unité.",
)
_DISAGREES = Text(
    "the multiplier of the unit “{unit}” is not carried over: our own table converts units.",
    "le coefficient de l’unité « {unit} » n’est pas repris : notre propre table convertit les unités.",
)


def known_unit(markdown: str) -> Unit | None:
    text = _POWER.sub(lambda power: f"^{power[1] or power[2]}", markdown).replace("\\cdot", "·")
    with suppress(GraderError):
        if (symbol := _TEX.sub("", text).strip()) not in ("", "1"):
            return parse_unit(symbol)
    return None


def leading_unit(markdown: str) -> tuple[str, str]:
    """The unit with which this text opens, if its clause holds nothing else, and the rest."""
    end = _END.search(markdown)
    if end and end.start() < 60 and (unit := known_unit(markdown[: end.start()])):
        return unit.symbol, markdown[end.start() :]
    return "", markdown


def named_unit(statement: str) -> str:
    """From "Give the stress in MPa.", provided that no other unit is named in that way."""
    units = {leading_unit(found[1])[0] for found in _NAMED.finditer(statement)} - {""}
    return units.pop() if len(units) == 1 else ""


def declared_unit(element: Element, texts: Texts) -> tuple[str, bool]:
    """The unit in which a question's answers are given, and whether it is in our table."""
    units = [(value_of(each, "unit_name"), number_of(each, "multiplier", 1)) for each in element.iter("unit")]
    main = next((name for name, multiplier in units if name and multiplier == 1), "")
    unit = known_unit(main)
    if main and unit is None:
        texts.note(_UNKNOWN.format(unit=main))
    for name, multiplier in units:
        other = known_unit(name)
        agrees = unit and other and math.isclose(other.factor * multiplier, unit.factor, rel_tol=1e-4)
        if name and name != main and not agrees:
            texts.note(_DISAGREES.format(unit=name))
    return (unit.symbol, True) if unit else (main, False)
