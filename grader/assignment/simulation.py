"""Simulated students, for the demonstration, for benchmarks and for measuring false alarms."""

from __future__ import annotations

from dataclasses import dataclass, replace
from random import Random
from typing import Any

from grader.assignment.handouts import Handout
from grader.exercise import Question, Variant
from grader.language import Language
from grader.plugin.checker import Expected
from grader.quantities import format_number, format_quantity
from grader.working.values import is_finite


@dataclass(frozen=True, slots=True)
class Habits:
    """Each is a probability for one answer. Answers carried from a wrong one come on top of `wrong`."""

    wrong: float = 0.3
    blank: float = 0.0
    # Of the wrong answers, those that come from a named slip where the question has one.
    slips: float = 0.5
    # That later answers build on a wrong one.
    follow_through: float = 0.8
    units: float = 1.0


def simulate_handout(handout: Handout, random: Random, habits: Habits) -> dict[str, dict[str, str]]:
    """What an honest student types, by exercise and key. Readings to enter are the simulated ones."""
    language = handout.settings.language
    answers = {}
    for task in handout.tasks:
        answers[task.name] = simulate_answers(task.variant, random, habits, language)
        exercise = task.variant.exercise
        for name in exercise.measured if task.readings == "student" else ():
            value = task.variant.values[name]
            answers[task.name][name] = format_quantity(value, exercise.working.units[name], language, 12)
    return answers


def simulate_answers(
    variant: Variant, random: Random, habits: Habits, language: Language = "en"
) -> dict[str, str]:
    own: dict[str, Any] = {}
    typed = {}
    for key, question in variant.exercise.by_key.items():
        if random.random() < habits.blank:
            typed[key] = ""
            continue
        expected = variant.expected(question, (), own)
        if not is_finite(expected.value):
            expected = variant.expected(question)
        if random.random() < habits.wrong:
            expected = _mistaken(variant, question, expected, own, random, habits)
            if random.random() < habits.follow_through:
                own[key] = expected.value
        if (
            isinstance(expected.value, float)
            and question.checker.takes == "number"
            and random.random() >= habits.units
        ):
            typed[key] = format_number(question.unit.from_si(expected.value), language)
        else:
            typed[key] = variant.typed(question, language, expected)
    return typed


def _mistaken(
    variant: Variant, question: Question, right: Expected, own: dict[str, Any], random: Random, habits: Habits
) -> Expected:
    if random.random() < habits.slips:
        slips = list(variant.exercise.working.alternatives(question.key, False))
        random.shuffle(slips)
        for slip in slips:
            slipped = variant.expected(question, (slip,), own)
            if is_finite(slipped.value) and _differs(slipped.value, right.value):
                return slipped
    if isinstance(right.value, str):
        others = [choice for choice in right.asked.choices if choice != right.value]
        return replace(right, value=random.choice(others) if others else "?")
    factor = random.uniform(1.1, 3) ** random.choice((-1, 1))
    if isinstance(right.value, tuple):
        return replace(right, value=tuple(each * factor for each in right.value))
    return replace(right, value=(right.value or right.values.scale(question.key) or 1.0) * factor)


def _differs(value: Any, right: Any) -> bool:
    if isinstance(value, float) and isinstance(right, float):
        return abs(value - right) > 0.02 * abs(right)
    return bool(value != right)
