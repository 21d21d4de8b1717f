"""A loaded exercise: checked, and ready to give variants."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from grader.exercise.parameters import ParameterSpace
from grader.exercise.schema import Credited
from grader.language import Language, Text
from grader.plugin.board import Written
from grader.plugin.checker import Asked, Checker
from grader.quantities import Unit
from grader.working.graph import Working
from grader.working.solution import SolutionWriter
from grader.working.steps import Condition, Step
from grader.working.tolerance import Tolerance


@dataclass(frozen=True, eq=False)
class Question:
    """Its texts may hold `{{ names }}`: `Variant.fill` puts the numbers in."""

    step: Step
    asked: Asked
    checker: Checker
    points: Fraction
    prompt: Text
    credit: Mapping[Credited, Fraction]
    significant_figures: int | None = None
    unit_required: bool | None = None
    hint: Text | None = None
    if_right: Text | None = None
    if_wrong: Text | None = None

    @cached_property
    def key(self) -> str:
        """The name under which the answer is handed in."""
        return self.asked.name

    @cached_property
    def own_tolerances(self) -> Mapping[str, Tolerance | None]:
        """By key, those of the step's slips and conventions; empty if none has one."""
        tolerances = {each.key: each.tolerance for each in self.step.alternatives}
        return tolerances if any(tolerances.values()) else {}

    @property
    def unit(self) -> Unit:
        return self.asked.unit


@dataclass(frozen=True, eq=False)
class Exercise:
    name: str
    path: Path
    source: str
    """The file's text."""
    data: Mapping[str, Any]
    """The file's tables, as TOML gives them."""
    title: Text
    statement: Text
    languages: tuple[Language, ...]
    level: int | None
    tags: tuple[str, ...]
    space: ParameterSpace
    working: Working
    written: Written
    """What its solvers wrote beside steps: figures, tables, requirements and flags."""
    require: tuple[Condition, ...]
    questions: tuple[Question, ...]
    solution: Text | None
    redraw: bool

    @cached_property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction(0))

    @cached_property
    def by_key(self) -> Mapping[str, Question]:
        """The questions, each after those that give a value to a step that it rests on."""
        working = self.working
        questions = {question.key: question for question in self.questions}
        answered = {name: working.answered_with(name) for name in working.steps if name in questions}
        feeders = {
            name: {other for other, steps in answered.items() if not steps.isdisjoint(working.upstream(name))}
            for name in answered
        }
        # A diagram and its segments may feed each other: the working's order then decides.
        waiting = {
            name: {other for other in others if name not in feeders[other]} | working.upstream(name)
            for name, others in feeders.items()
        }
        ordered = {}
        while waiting:
            ready = (name for name, others in waiting.items() if waiting.keys().isdisjoint(others))
            name = next(ready, next(iter(waiting)))
            ordered[name] = questions[name]
            del waiting[name]
        return ordered

    @cached_property
    def measured(self) -> Mapping[str, Step]:
        """A lab's readings. Their values are among a variant's parameters."""
        return {name: step for name, step in self.working.steps.items() if step.role == "measured"}

    @cached_property
    def has_text_parameters(self) -> bool:
        return any(parameter.is_text for parameter in self.space.declared.values())

    @cached_property
    def solution_writer(self) -> SolutionWriter:
        return SolutionWriter(self.working, {question.key: question.unit for question in self.questions})
