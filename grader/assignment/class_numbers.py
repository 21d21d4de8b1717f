"""Every student's numerical keys and answers side by side, for the analyses of a whole class."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grader.assignment.changes import up_to_date
from grader.assignment.record import Parameters, load_record
from grader.assignment.results import ClassResults
from grader.assignment.roster import Student
from grader.errors import GraderError
from grader.exercise import Exercise, Question, Variant
from grader.marking import QuestionMark
from grader.quantities import Reading


class Paper(NamedTuple):
    """One student's variant of an exercise. `marks` is empty if they handed nothing in."""

    exercise: Exercise
    parameters: Parameters
    marks: Mapping[str, QuestionMark]

    @property
    def variant(self) -> Variant:
        return Variant(self.exercise, self.parameters)


class Script(NamedTuple):
    student: Student
    papers: Mapping[str, Paper]


@dataclass(frozen=True, slots=True)
class Column:
    """One number that is asked for: a question, or one `entry` of a question that asks for a list."""

    exercise: Exercise
    question: Question
    entry: int | None = None

    def of(self, value: float | tuple[float, ...]) -> float:
        return value[self.entry or 0] if isinstance(value, tuple) else value


class ClassNumbers:
    """A row a script and a column a number, in SI. What does not exist is NaN."""

    def __init__(self, scripts: Sequence[Script]) -> None:
        self.scripts = scripts
        exercises = dict.fromkeys(paper.exercise for script in scripts for paper in script.papers.values())
        self.columns = [column for exercise in exercises for column in _columns(exercise)]
        shape = (len(scripts), len(self.columns))
        self.keys = np.full(shape, math.nan)
        # The answers that miss the key and follow from no earlier answer.
        self.missed = np.full(shape, math.nan)
        # Half a unit of their last digit, as a share of them.
        self.rounding = np.zeros(shape)
        # Those of them that no slip accounts for.
        self.unexplained = np.zeros(shape, dtype=bool)
        places: dict[Exercise, list[tuple[int, Column]]] = {exercise: [] for exercise in exercises}
        for index, column in enumerate(self.columns):
            places[column.exercise].append((index, column))
        for row, script in enumerate(scripts):
            for paper in script.papers.values():
                # An exercise that fails for a student is among the run's problems already.
                with suppress(GraderError):
                    self._fill(row, paper, places[paper.exercise])

    def mark(self, row: int, index: int) -> QuestionMark:
        column = self.columns[index]
        return self.scripts[row].papers[column.exercise.name].marks[column.question.key]

    def _fill(self, row: int, paper: Paper, places: list[tuple[int, Column]]) -> None:
        variant = paper.variant
        for index, column in places:
            whole = variant.key(column.question)
            if not isinstance(whole, float) and column.entry is None:
                continue
            self.keys[row, index] = key = column.of(whole)
            mark = paper.marks.get(column.question.key)
            if mark is None or mark.verdict not in ("wrong", "slip") or mark.points >= mark.out_of > 0:
                continue
            given, readings = mark.answer.value, mark.answer.readings
            if type(given) is not type(whole) or (isinstance(given, tuple) and len(given) != len(whole)):
                continue
            if column.entry is not None and variant.expected(column.question).near(column.of(given), key):
                continue
            self.missed[row, index] = column.of(given)
            self.unexplained[row, index] = mark.verdict == "wrong"
            if len(readings) > (column.entry or 0):
                self.rounding[row, index] = _rounding(readings[column.entry or 0])


def class_numbers(results: ClassResults) -> ClassNumbers:
    """Those who handed nothing in are there too: their sheet may have gone to someone else."""
    assignment = results.assignment
    is_complete = all(each.exercises for each in results.students)
    record = None if is_complete else load_record(assignment.folder)
    scripts = []
    for result in results.students:
        papers = {
            each.name: Paper(each.exercise, each.parameters, each.marking.questions)
            for each in result.exercises
        }
        issued = record.students.get(result.student.id) if record and not papers else None
        for name, parameters in issued.variants.items() if issued else ():
            if exercise := assignment.exercises.get(name):
                with suppress(GraderError):
                    papers[name] = Paper(exercise, up_to_date(exercise, parameters), {})
        scripts.append(Script(result.student, papers))
    return ClassNumbers(scripts)


def _columns(exercise: Exercise) -> Iterator[Column]:
    for question in exercise.questions:
        if question.checker.takes == "number":
            yield Column(exercise, question)
        elif question.checker.takes == "list":
            yield from (Column(exercise, question, entry) for entry in range(len(question.asked.entries)))


def _rounding(reading: Reading) -> float:
    size = abs(reading.number)
    if reading.figures is None or not 1e-300 < size < 1e300:
        return 0.0
    return 0.5 * 10.0 ** (math.floor(math.log10(size)) - reading.figures[1] + 1) / size
