"""Reads an answer made of several values, such as a diagram given segment by segment."""

from __future__ import annotations

import re

from grader.language import Language, Text
from grader.limits import ANSWER_CHARACTERS
from grader.quantities.answers import TOO_LONG, Reading, read_answer, unwrapped
from grader.quantities.characters import plain
from grader.quantities.kinds import Kind, kind_of
from grader.quantities.units import Unit

_BRACKETED = re.compile(r"(?:[^\W\d][^=;]*= ?)?[\[({]([^\[\]{}]*)[\])}] ?([^\d=:;,][^=:;,]*)?")
# A comma between two digits may be a decimal comma; any other separates.
_SEPARATING_COMMA = re.compile(r",(?!\d)|(?<=[^\d\s+=-]),")
_UNCLEAR_UNIT = Text(
    "It is not clear which unit this value has: give each value its unit, or one unit at the end.",
    "L’unité de cette valeur est incertaine : donnez son unité à chaque valeur, ou une seule à la fin.",
)


def read_answers(typed: str, unit: Unit, language: Language, kind: Kind | None = None) -> tuple[Reading, ...]:
    """One Reading for each value of "-20 ; 0 ; 60 daN.m", in the order typed; one blank for no text."""
    kind = kind or kind_of(unit)
    if len(typed) > ANSWER_CHARACTERS:
        return (read_answer(typed, unit, language, kind)._replace(reason=TOO_LONG),)
    text = unwrapped(plain(re.sub(r"\s*[;,]?\s*[\n|]\s*", ";", typed.strip()))).rstrip(".,; ")
    after = ""
    if (bracketed := _BRACKETED.fullmatch(text)) and _balanced(bracketed[1]):
        text, after = bracketed[1].rstrip(",; "), bracketed[2] or ""
    items = [item.strip() for item in (text.split(";") if ";" in text else _SEPARATING_COMMA.split(text))]
    items[-1] = f"{items[-1]} {after}".strip()
    readings = [read_answer(item, unit, language, kind) for item in items]
    return tuple(
        _with_shared_unit(item, readings, unit, language, kind)
        if reading.status == "read" and not reading.has_unit
        else reading
        for item, reading in zip(items, readings, strict=True)
    )


def _balanced(text: str) -> bool:
    return not re.search(r"[()]", re.sub(r"\([^()]*\)", "", text))


def _with_shared_unit(
    item: str, readings: list[Reading], unit: Unit, language: Language, kind: Kind
) -> Reading:
    """A bare value takes the unit written last, provided that the list holds no other."""
    bare = read_answer(item, unit, language, kind)
    last = readings[-1]
    written = {reading.unit.factor for reading in readings if reading.has_unit and reading.unit}
    if last.has_unit and last.unit and len(written) == 1:
        return read_answer(f"{item} {last.unit.symbol}", unit, language, kind)
    if bare.value == 0 or (written <= {unit.factor} and last.status != "unreadable"):
        return bare
    return Reading("unreadable", reason=_UNCLEAR_UNIT)
