"""`issued.json`: the private, frozen record of what was handed out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from grader.language import Text

if TYPE_CHECKING:
    from grader.assignment.roster import Student

Parameters = Mapping[str, float | Text]


@dataclass(frozen=True, slots=True)
class IssuedStudent:
    """`variants` holds the parameters by exercise name; `draw` counts the times redrawn."""

    student: Student
    variants: Mapping[str, Parameters]
    draw: int = 0


@dataclass(frozen=True, slots=True)
class ExportedVariant:
    """A variant written for an LMS, whose text opens with `reference`."""

    reference: str
    exercise: str
    parameters: Parameters


@dataclass(frozen=True, slots=True)
class Record:
    secret: str
    # By exercise name, a digest of each part of its file when it was issued.
    exercises: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    students: Mapping[str, IssuedStudent] = field(default_factory=dict)
    exported: Mapping[str, ExportedVariant] = field(default_factory=dict)
