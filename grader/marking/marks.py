"""What marking takes beside the answers, and what it gives."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from grader.exercise.schema import Credited, Verdict
from grader.language import Language, Text
from grader.plugin.checker import Answer

NONE, HALF, ALL = Fraction(0), Fraction(1, 2), Fraction(1)
DEFAULT_CREDIT: Mapping[Verdict, Fraction] = {
    "correct": ALL,
    "carried": ALL,
    "imprecise": HALF,
    "slip": NONE,
    "unit": NONE,
    "wrong": NONE,
    "blank": NONE,
    "unreadable": NONE,
}
VERDICTS: Mapping[Verdict, Text] = {
    "correct": Text("correct", "juste"),
    "carried": Text("carried", "erreur reportée"),
    "imprecise": Text("imprecise", "imprécis"),
    "slip": Text("slip", "erreur identifiée"),
    "unit": Text("unit", "unité"),
    "wrong": Text("wrong", "faux"),
    "blank": Text("blank", "sans réponse"),
    "unreadable": Text("unreadable", "illisible"),
}
"""Each verdict's name, as shown to people."""


@dataclass(frozen=True)
class Rules:
    """An assignment's choices. A question's own take precedence."""

    credit: Mapping[Credited, Fraction] = field(default_factory=dict)
    unit_required: bool = False


class QuestionMark(NamedTuple):
    verdict: Verdict
    points: Fraction
    out_of: Fraction
    message: Text
    """Why, as plain text with `$…$` maths."""
    typed: str = ""
    answer: Answer = Answer("blank")
    """As read; the question's checker can `echo` it."""
    slip: str | None = None


@dataclass(frozen=True, slots=True)
class ExerciseMark:
    questions: Mapping[str, QuestionMark]
    """By key, in the order in which they were asked."""

    @property
    def score(self) -> Fraction:
        return exact_sum([mark.points for mark in self.questions.values()])

    @property
    def out_of(self) -> Fraction:
        return exact_sum([mark.out_of for mark in self.questions.values()])

    def as_json(self, language: Language, plain: Callable[[str], str] = str) -> dict[str, Any]:
        """`plain` turns a message's maths into plain text."""
        questions = {
            key: {
                "verdict": mark.verdict,
                "points": float(mark.points),
                "slip": mark.slip,
                "message": plain(mark.message[language]),
            }
            for key, mark in self.questions.items()
        }
        return {"score": float(self.score), "out_of": float(self.out_of), "questions": questions}


def exact_sum(terms: list[Fraction]) -> Fraction:
    """As `sum`, but reducing once: a class has hundreds of thousands of these."""
    numerator, denominator = 0, 1
    for term in terms:
        top, bottom = term.as_integer_ratio()
        if bottom == denominator:
            numerator += top
        else:
            numerator, denominator = numerator * bottom + top * denominator, denominator * bottom
    return Fraction(numerator, denominator)
