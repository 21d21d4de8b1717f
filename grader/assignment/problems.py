"""What needs the instructor's eye. A problem never stops the rest of the class from being marked."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from grader.errors import GraderError
from grader.language import Text


class ProblemKind(StrEnum):
    """In the order in which they are shown."""

    UNMARKED = "unmarked"  # A plugin failed, so a mark is withheld.
    CHANGED = "changed"  # An exercise or the settings changed after issue.
    BAD_FILE = "bad_file"
    UNKNOWN_STUDENT = "unknown_student"
    WRONG_VARIANT = "wrong_variant"
    UNREADABLE = "unreadable"
    UNKNOWN_KEY = "unknown_key"
    SECOND_SUBMISSION = "second_submission"
    UNFINISHED = "unfinished"
    UNTOUCHED = "untouched"
    READINGS = "readings"
    ADJUSTMENT = "adjustment"
    ROSTER = "roster"
    REPEATED_VARIANTS = "repeated_variants"


@dataclass(frozen=True, slots=True)
class Problem:
    """`text` stands alone: it names the file or the student. `student` is an id of the roster."""

    kind: ProblemKind
    text: Text
    student: str | None = None

    @classmethod
    def of(cls, kind: ProblemKind, error: GraderError, student: str | None = None) -> Problem:
        return cls(kind, error.text, student)

    @classmethod
    def at(cls, kind: ProblemKind, where: Text | str, cause: Text, student: str | None = None) -> Problem:
        return cls(kind, GraderError(cause, place=where).text, student)


def by_kind(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    order = {kind: position for position, kind in enumerate(ProblemKind)}
    return tuple(sorted(problems, key=lambda problem: order[problem.kind]))
