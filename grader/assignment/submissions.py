"""What students hand in, whatever its format, and the seam for readers of other formats."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from grader.assignment.problems import Problem
from grader.language import Text

if TYPE_CHECKING:
    from grader.assignment.folder import Assignment
    from grader.assignment.record import Parameters, Record

_BLANKS = frozenset(("", "-", "–", "—"))


@dataclass(frozen=True, slots=True)
class LmsAnswer:
    """What the LMS made of one answer: the share of the points that it gave, and any misreading."""

    credit: Fraction
    note: Text | None = None


@dataclass(frozen=True, slots=True)
class LmsMark:
    mark: Fraction
    out_of: Fraction
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class Work:
    """The answers to one exercise, as typed. Readings that the student enters are among them."""

    answers: Mapping[str, str]
    # The variant that the LMS drew, if the student did not answer the one issued to them.
    parameters: Parameters | None = None
    # What an answer file says of the variant that it was written for.
    stamp: str = ""
    lms: Mapping[str, LmsAnswer] | None = None
    # Why these answers cannot be marked. The student's mark is then withheld, not lowered.
    unmarkable: Text | None = None

    @property
    def touched(self) -> bool:
        """A lone dash is how people leave an answer blank."""
        return not _BLANKS.issuperset(self.answers.values()) or self.unmarkable is not None

    @property
    def carries_variant(self) -> bool:
        return self.parameters is not None or self.unmarkable is not None


@dataclass(frozen=True, slots=True)
class Submission:
    """`student`, `email` and `name` are as written, and are looked up in that order."""

    student: str
    source: Text
    work: Mapping[str, Work]
    email: str = ""
    name: str = ""
    # Seconds since the epoch. Of two with the same time, the one read later is the later.
    time: float = 0.0
    # An attempt at a quiz, which follows `attempts` and not `second_submission`.
    attempt: bool = False
    finished: bool = True
    lms: LmsMark | None = None

    @property
    def touched(self) -> bool:
        return any(each.touched for each in self.work.values())


@dataclass(frozen=True, slots=True)
class Upload:
    """A file handed in. `label` names it in messages; it may lie inside a ZIP."""

    label: str
    data: bytes
    time: float = 0.0


# Gives None for a file that is not of its format, and raises GraderError for one that is but is bad.
Reader = Callable[[Upload, "Assignment", "Record"], Iterable[Submission | Problem] | None]
