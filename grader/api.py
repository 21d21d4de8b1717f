"""The Python interface for scripts. See docs/python.md."""

from grader.errors import GraderError, PluginError
from grader.exercise import (
    Dealer,
    Exercise,
    Question,
    Variant,
    bank,
    draw_variant,
    exercise_from_text,
    load_exercise,
)
from grader.exercise.settings import read_settings
from grader.marking import ExerciseMark, QuestionMark, Rules, mark_variant

__all__ = [
    "Dealer",
    "Exercise",
    "ExerciseMark",
    "GraderError",
    "PluginError",
    "Question",
    "QuestionMark",
    "Rules",
    "Variant",
    "bank",
    "draw_variant",
    "exercise_from_text",
    "load_exercise",
    "mark_variant",
    "read_settings",
]
