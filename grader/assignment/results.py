"""The outcome of grading. Every output shows `StudentResult.mark`, which is rounded once."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import TYPE_CHECKING

from grader.assignment.problems import Problem
from grader.language import Language, Text

if TYPE_CHECKING:
    from grader.assignment.folder import Assignment
    from grader.assignment.record import Parameters
    from grader.assignment.roster import Student
    from grader.assignment.submissions import LmsMark
    from grader.exercise import Exercise, Variant
    from grader.marking import ExerciseMark


class Status(StrEnum):
    """Only `MARKED` has a mark."""

    MARKED = "marked"
    MISSING = "missing"
    WITHHELD = "withheld"
    EXCUSED = "excused"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Status.MARKED: Text("marked", "noté"),
    Status.MISSING: Text("nothing handed in", "non rendu"),
    Status.WITHHELD: Text("mark withheld", "note en attente"),
    Status.EXCUSED: Text("excused", "dispensé"),
}


@dataclass(frozen=True, slots=True)
class ExerciseResult:
    """`marking` includes adjustments to questions. `worth` is the exercise's part of `out_of`."""

    exercise: Exercise
    parameters: Parameters
    marking: ExerciseMark
    worth: Fraction
    score: Fraction = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "score", self.marking.score)

    @property
    def name(self) -> str:
        return self.exercise.name

    @property
    def variant(self) -> Variant:
        """Built at each call, so that a large class does not hold every evaluated working."""
        from grader.exercise import Variant

        return Variant(self.exercise, self.parameters)


@dataclass(frozen=True, slots=True)
class StudentResult:
    student: Student
    status: Status
    mark: Fraction | None = None
    exercises: tuple[ExerciseResult, ...] = ()
    sources: tuple[Text, ...] = ()
    # For the student to read: each adjustment with its reason, and why a mark is withheld.
    notes: tuple[Text, ...] = ()
    # On the assignment's scale, with the reasons why it differs from ours.
    lms: LmsMark | None = None


@dataclass(frozen=True, slots=True)
class Move:
    """A mark that is not what the previous run gave."""

    student: Student
    before: Fraction
    after: Fraction | None


@dataclass(frozen=True, slots=True)
class ClassResults:
    assignment: Assignment
    students: tuple[StudentResult, ...]
    problems: tuple[Problem, ...] = ()
    moves: tuple[Move, ...] = ()
    # The students whose work comes from files that an earlier run read and this one did not.
    kept: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class StoredMark:
    """`scores` gives each exercise's points earned and points possible, by name."""

    student: Student
    status: Status
    mark: Fraction | None
    scores: Mapping[str, tuple[Fraction, Fraction]]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class StoredResults:
    """The marks of the last run, which can be read without loading any exercise."""

    title: str
    language: Language
    out_of: Fraction
    students: tuple[StoredMark, ...]
    # Whether `marks.csv` has been changed by hand since, which changes none of these marks.
    table_edited: bool = False
