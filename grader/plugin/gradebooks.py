"""What a plugin writes to teach `grader gradebook` another LMS's files.

A format knows a layout and nothing else. Matching students, scaling marks and deciding who is
left out are done for it, in the same way for every LMS.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from grader.language import Text
from grader.tables import Identity, Row, Table, csv_text, find_column, identity_columns

__all__ = [
    "GradeEntry",
    "GradeItem",
    "GradebookFormat",
    "Identity",
    "Row",
    "Table",
    "csv_text",
    "find_column",
]


@dataclass(frozen=True, slots=True)
class GradeItem:
    """Something in a gradebook that takes a mark.

    `title` is its plain name and `heading` the export's full one. `column` holds its present marks
    and `feedback_column` its present feedback. `refusal` says why it cannot take ours.
    """

    title: str
    heading: str
    column: int | None = None
    maximum: Fraction | None = None
    feedback_column: int | None = None
    refusal: Text | None = None


@dataclass(frozen=True, slots=True)
class GradeEntry:
    """A row of the export and what to write in it. `mark` is None for an excused student."""

    row: Row
    mark: Decimal | None
    feedback: str = ""


class GradebookFormat(ABC):
    """One layout of export, and the file that its LMS accepts in return."""

    name: str
    title: Text
    # The export names no item, so the one that `items` gives takes any title.
    takes_any_title = False
    # The LMS refuses or drops a mark above the maximum.
    is_bounded = True
    # The upload can excuse a student; otherwise no entry's mark is None.
    can_excuse = False

    @abstractmethod
    def recognises(self, header: Sequence[str]) -> bool:
        """Whether this row is the header of such an export."""

    @abstractmethod
    def items(self, export: Table) -> Sequence[GradeItem]:
        """The items of the export, without totals."""

    @abstractmethod
    def upload(self, export: Table, item: GradeItem, entries: Sequence[GradeEntry], suffix: str) -> bytes:
        """The file to upload, whose name ends in `suffix`. Feedback is plain text, empty for all or none."""

    @abstractmethod
    def instructions(self, export: Table, item: GradeItem) -> Text:
        """How to upload the file."""

    def identities(self, export: Table) -> Sequence[tuple[Row, Identity]]:
        """The rows that are about a student."""
        columns = identity_columns(export.header)
        read = ((row, columns.read(row)) for row in export.rows)
        return [(row, identity) for row, identity in read if identity and identity.identifiers]

    def protection(self, export: Table, item: GradeItem, row: Row) -> Text | None:
        """Why this student's cell must be left as it is (excused, locked), if it must."""
        return None
