"""Reads an answer made of several values, such as a diagram given segment by segment."""

from __future__ import annotations

import math
import re

from grader.language import Language, Text
from grader.limits import ANSWER_CHARACTERS
from grader.quantities.answers import Reading, read_answer, unwrapped
from grader.quantities.characters import plain
from grader.quantities.kinds import Kind, kind_of
from grader.quantities.numbers import OUT_OF_RANGE
from grader.quantities.units import Unit

_BRACKETED = re.compile(r"(?:[^\W\d][^=;]*= ?)?[\[({]([^\[\]{}]*)[\])}] ?([^\d=:;,][^=:;,]*)?")
# A comma between two digits may be a decimal comma; any other separates.
_SEPARATING_COMMA = re.compile(r",(?!\d)|(?<=[^\d\s+=-]),")
_SEPARATING_SPACE = re.compile(r"(?<=\d) (?=[-+]?\d)")
_SPACE_WITHIN_NUMBER = re.compile(r"\d (?:\d{3}(?!\d)|10 ?[-^]|\d+/)|[.,]\d{3} \d")
_UNCLEAR_UNIT = Text(
    "It is not clear which unit this value has: give each value its unit, or one unit at the end.",
    "L’unité de cette valeur est incertaine : donnez son unité à chaque valeur, ou une seule à la fin.",
)


def read_answers(typed: str, unit: Unit, language: Language, kind: Kind | None = None) -> tuple[Reading, ...]:
    """One Reading for each value of "-20 ; 0 ; 60 daN.m", in the order typed; one blank for no text."""
    kind = kind or kind_of(unit)
    if len(typed) > ANSWER_CHARACTERS:
        return (read_answer(typed, unit, language, kind),)
    lines = [line.strip().rstrip(",;") for line in re.split(r"[\n|]", typed) if line.strip()]
    text = unwrapped(plain(";".join(lines))).rstrip(".,; ")
    after = ""
    if (bracketed := _BRACKETED.fullmatch(text)) and _balanced(bracketed[1]):
        text, after = bracketed[1].rstrip(",; "), bracketed[2] or ""
    items = _items(text)
    items[-1] = f"{items[-1]} {after}"
    readings = [read_answer(item, unit, language, kind) for item in items]
    written = {reading.unit.factor for reading in readings if reading.has_unit and reading.unit}
    return tuple(
        _with_shared_unit(reading, readings[-1], written)
        if reading.status == "read" and not reading.has_unit
        else reading
        for reading in readings
    )


def _items(text: str) -> list[str]:
    if ";" in text:
        return text.split(";")
    items = _SEPARATING_COMMA.split(text)
    if len(items) == 1 and not _SPACE_WITHIN_NUMBER.search(text):
        return _SEPARATING_SPACE.split(text)
    return items


def _balanced(text: str) -> bool:
    return not re.search(r"[()]", re.sub(r"\([^()]*\)", "", text))


def _with_shared_unit(bare: Reading, last: Reading, written: set[float]) -> Reading:
    """A bare value takes the unit written last, provided that the list holds no other."""
    if last.has_unit and last.unit and len(written) == 1:
        value = last.unit.to_si(bare.number) if last.status == "read" else math.nan
        if math.isinf(value):
            return Reading("unreadable", reason=OUT_OF_RANGE)
        return last._replace(value=value, number=bare.number, figures=bare.figures)
    if bare.value == 0 or (bare.unit and written <= {bare.unit.factor} and last.status != "unreadable"):
        return bare
    return Reading("unreadable", reason=last.reason if last.status == "unreadable" else _UNCLEAR_UNIT)
