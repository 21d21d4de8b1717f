"""A Moodle question in our terms, whatever its type, before it is written as an exercise."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from grader.adapters.moodle.cloze import GapKind
from grader.adapters.moodle.importing.document import SourceQuestion
from grader.adapters.moodle.importing.pictures import Picture
from grader.exercise.seeding import hashed
from grader.language import Text


@dataclass(frozen=True, slots=True)
class Margin:
    """An absolute amount is in the part's unit, and may be the name of a parameter."""

    kind: Literal["absolute", "relative", "geometric"] = "absolute"
    amount: float | str = 0.0


@dataclass(frozen=True, slots=True)
class Answer:
    """In a numerical part, `value` is a number or a formula in the part's unit, or `ANY_NUMBER`."""

    value: float | str
    credit: Fraction
    feedback: str = ""
    margin: Margin = Margin()


@dataclass(frozen=True, slots=True)
class Part:
    """`without_unit` is the credit for a number that lacks its unit, where one is required.

    `right` names the parameter that holds the right choice, if that moves from row to row.
    """

    kind: GapKind
    points: Fraction
    answers: tuple[Answer, ...]
    prompt: str = ""
    unit: str = ""
    without_unit: Fraction | None = None
    imprecise: Fraction = Fraction(0)
    right: str = ""
    if_right: str = ""
    if_wrong: str = ""


Row = Mapping[str, float | str]
"""Linked values. A text is shown as it is."""


@dataclass(frozen=True, slots=True)
class Draft:
    """`draws` are independent of each other, and `derived` are formulas. A family has several sources."""

    sources: tuple[SourceQuestion, ...]
    statement: str
    parts: tuple[Part, ...]
    wording: str
    solution: str = ""
    draws: tuple[tuple[Row, ...], ...] = ()
    derived: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    pictures: tuple[Picture, ...] = ()
    notes: tuple[Text, ...] = ()


def shuffled(answers: Sequence[Answer], statement: str) -> list[Answer]:
    """Once and for all, where Moodle shuffled at each attempt: authors often write the right choice first.

    Digits play no part, so that the variants of a question keep one order.
    """
    words = "".join(filter(str.isalpha, statement))[:40]
    return [answers[at] for at in sorted(range(len(answers)), key=lambda at: hashed(words, at))]


def choice_id(index: int) -> str:
    return f"choice{index + 1}"
