"""Verdicts, follow-through and diagnosis."""

from grader.exercise.schema import Credited, Verdict
from grader.marking.marker import mark_variant
from grader.marking.marks import DEFAULT_CREDIT, VERDICTS, ExerciseMark, QuestionMark, Rules

__all__ = [
    "DEFAULT_CREDIT",
    "VERDICTS",
    "Credited",
    "ExerciseMark",
    "QuestionMark",
    "Rules",
    "Verdict",
    "mark_variant",
]
