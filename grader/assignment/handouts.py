"""What one student is given."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from grader.assignment.settings import ReadingsSource, Settings

if TYPE_CHECKING:
    from grader.assignment.roster import Student
    from grader.exercise import Variant


@dataclass(frozen=True, slots=True)
class Task:
    """One exercise of a handout. `worth` is its part of the assignment's `out_of`.

    When `readings` is "student", the variant's own readings are stand-ins and must not be shown.
    """

    variant: Variant
    worth: Fraction
    stamp: str
    readings: ReadingsSource = "simulated"

    @property
    def name(self) -> str:
        return self.variant.exercise.name


@dataclass(frozen=True, slots=True)
class Handout:
    settings: Settings
    student: Student
    tasks: tuple[Task, ...]


@dataclass(frozen=True, slots=True)
class Blank:
    """A place in the answer file where the student types an answer or a reading."""

    exercise: str
    key: str
    is_reading: bool = False
