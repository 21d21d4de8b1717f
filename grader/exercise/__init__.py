"""Exercise files: their schema, the bank, and the drawing of variants."""

from grader.exercise.bank import bank, find_exercise
from grader.exercise.dealing import Dealer, draw_variant
from grader.exercise.exercise import Exercise, Question
from grader.exercise.loading import exercise_from_text, load_exercise
from grader.exercise.variant import Variant

__all__ = [
    "Dealer",
    "Exercise",
    "Question",
    "Variant",
    "bank",
    "draw_variant",
    "exercise_from_text",
    "find_exercise",
    "load_exercise",
]
