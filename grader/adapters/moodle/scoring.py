"""What Moodle itself makes of a typed answer. It serves only to explain why its mark is not ours."""

from __future__ import annotations

import re
from collections.abc import Collection
from fractions import Fraction

from grader.adapters.moodle.cloze import Gap, GapKind
from grader.language import Language

_EXPONENT = re.compile(r"(?:[eE]|[x*×]10(?:\^|\*\*))([+-]?[0-9]+)")
_LEADING_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?")
_THOUSANDS = {"en": ",", "fr": "\u00a0"}
_EPSILON = 1e-14


def moodle_number(typed: str, language: Language) -> tuple[float | None, str]:
    """The number that Moodle reads for a student who works in `language`, and what follows it."""
    text = _EXPONENT.sub(r"e\1", typed.replace(" ", ""))
    if "." in text or text.count(",") > 1:
        text = text.replace(",", "")
    else:
        text = text.replace(_THOUSANDS[language], "").replace(",", ".")
    number = _LEADING_NUMBER.match(text)
    return (float(number[0]), text[number.end() :]) if number else (None, text)


def number_credit(gap: Gap, value: float | None) -> Fraction:
    if value is None:
        return Fraction(0)
    for each in gap.alternatives:
        if isinstance(each.answer, str):
            return max(each.credit, Fraction(0))
        margin = each.tolerance + _EPSILON * max(each.tolerance, abs(each.answer), _EPSILON)
        if each.answer - margin <= value <= each.answer + margin:
            return max(each.credit, Fraction(0))
    return Fraction(0)


def choice_credit(gap: Gap, chosen: Collection[int]) -> Fraction:
    total = sum((gap.alternatives[index].credit for index in chosen), Fraction(0))
    return min(max(total, Fraction(0)), Fraction(1)) if gap.kind is GapKind.BOXES else total


def text_credit(gap: Gap, typed: str) -> Fraction:
    fold = str if gap.kind is GapKind.TEXT_WITH_CASE else str.lower
    matching = (each for each in gap.alternatives if _fits(fold(typed.strip()), fold(str(each.answer))))
    return next((each.credit for each in matching if typed.strip()), Fraction(0))


def _fits(typed: str, pattern: str) -> bool:
    pieces = [re.escape(piece.replace("\\*", "*")) for piece in re.split(r"(?<!\\)\*+", pattern)]
    if len(pieces) == 1:
        return re.fullmatch(pieces[0], typed) is not None
    middle = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    return re.fullmatch(f"{pieces[0]}{middle}.*{pieces[-1]}", typed) is not None
