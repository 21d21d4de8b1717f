"""Tension or compression, said by a sign or in words."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.plugin import (
    Answer,
    Asked,
    ChoiceChecker,
    Language,
    NumberChecker,
    Text,
    folded,
    kinds,
    limits,
)
from rdm_mechanics.checkers import DiagramChecker

STATES = {
    "tension": Text("tension", "traction"),
    "compression": Text("compression", "compression"),
    "none": Text("neither", "ni l’une ni l’autre"),
}

_PULLED = r"traction|tension|tensile|extension|tendue?"
_PUSHED = r"compression|compressive|compressed|comprim[ée]e?"
_LONGER = r"allongement|[ée]longation|lengthening|extension|longer"
_SHORTER = r"raccourcissement|shortening|contraction|shorter"
_CONTRADICTION = Text(
    "The sign and the word contradict each other: tension and lengthening are positive, "
    "compression and shortening negative.",
    "Le signe et le mot se contredisent : la traction et l’allongement sont positifs, "
    "la compression et le raccourcissement négatifs.",
)


def _words(positive: str, negative: str, initials: str = "") -> re.Pattern[str]:
    word = rf"(?:(?:en|in|de|of|d['’]) ?)?(?:(?P<plus>{positive})|{negative})\b"
    return re.compile(rf"(?<![^\W\d]){word}{initials}", re.IGNORECASE)


# A bare T or C could be a unit: an initial counts only in brackets.
_OF_A_FORCE = _words(_PULLED, _PUSHED, r"|(?<=\()(?:(?P<t>T)|C)(?=\))")
_OF_A_LENGTH = _words(_LONGER, _SHORTER)
_LEFT_BEHIND = re.compile(r"[(\[] *[)\]]")
_NAMES_THE_QUANTITY = re.compile(r"\s*(?:allongement|[ée]longation|extension)[^\d=:]*[=:]", re.IGNORECASE)


class _Worded(NamedTuple):
    number: str
    """What is left once the words are taken out."""
    senses: frozenset[int]


def _without_words(typed: str, asked: Asked) -> _Worded:
    of_length = asked.kind in (kinds.LENGTH, kinds.DISPLACEMENT)
    # In "allongement = -0,4 mm" the word only names what is asked.
    if of_length and (named := _NAMES_THE_QUANTITY.match(typed)):
        typed = typed[named.end() :]
    pattern = _OF_A_LENGTH if of_length else _OF_A_FORCE
    senses = frozenset(1 if found.lastgroup else -1 for found in pattern.finditer(typed))
    if not senses:
        return _Worded(typed, senses)
    number = _LEFT_BEHIND.sub(" ", pattern.sub(" ", typed)).strip()
    return _Worded(
        re.sub(r"^(?:[:=,]|de\b|d['’]|of\b)|(?:[:,]|[-=]>|[→⇒])$", "", number).strip() or "?", senses
    )


def _signed(value: float, worded: _Worded) -> float | None:
    """The value with the sign that the words give it; None if they contradict it, or each other."""
    if not worded.senses:
        return value
    has_plus = worded.number.rpartition("=")[2].lstrip().startswith("+")
    sense, *others = worded.senses
    if others or (value < 0 < sense) or (has_plus and sense < 0):
        return None
    return sense * abs(value)


def _with_signs(answer: Answer, items: list[_Worded]) -> Answer:
    if answer.status != "read" or not any(item.senses for item in items):
        return answer
    if len(items) != len(answer.readings):
        return Answer("unreadable", reason=_CONTRADICTION)
    readings = []
    for reading, item in zip(answer.readings, items, strict=True):
        if (value := _signed(reading.value, item)) is None:
            return Answer("unreadable", reason=_CONTRADICTION)
        readings.append(reading._replace(value=value, number=_signed(reading.number, item) or reading.number))
    values = tuple(reading.value for reading in readings)
    return Answer("read", values if isinstance(answer.value, tuple) else values[0], tuple(readings))


class AxialValue(NumberChecker):
    """A force, a stress or a change of length: "-1400 kN", or "1400 kN (compression)".

    A sign that contradicts the word is refused.
    """

    name = "tension-compression"

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        if len(typed) > limits.ANSWER_CHARACTERS:
            return super().read(typed, asked, language)
        worded = _without_words(typed, asked)
        return _with_signs(super().read(worded.number, asked, language), [worded])


class AxialDiagram(DiagramChecker):
    """A diagram of the axial force, each value with its sign or with the word tension or compression."""

    name = "axial-diagram"

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        if len(typed) > limits.ANSWER_CHARACTERS or not _without_words(typed, asked).senses:
            return super().read(typed, asked, language)
        separator = "[;|\n]" if re.search("[;|\n]", typed.strip()) else r", (?=[-+−]?\d)"
        items = [_without_words(item, asked) for item in re.split(separator, typed.strip().rstrip(";"))]
        return _with_signs(super().read(" ; ".join(item.number for item in items), asked, language), items)


class AxialState(ChoiceChecker):
    """Tension or compression, by any usual word for it in either language, or by + or −."""

    name = "axial-state"

    def find(self, typed: str, asked: Asked) -> str | None:
        plain = re.sub(r"^(?:en|in|de|the|la) ", "", folded(typed).replace("−", "-"))
        spellings = {
            "tension": rf"{_PULLED}|t|\+|n ?> ?0|positi(?:f|ve)",
            "compression": rf"{_PUSHED}|c|-|n ?< ?0|negati(?:f|ve)",
            "none": r"0|n ?= ?0|aucune?|nul|zero",
        }
        found = (state for state, words in spellings.items() if re.fullmatch(words, plain))
        return super().find(typed, asked) or next((each for each in found if each in asked.choices), None)
