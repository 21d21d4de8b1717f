"""What the cells of every LMS have in common."""

from __future__ import annotations

import html
import re
from fractions import Fraction

from grader.language import Text

EXCUSED_THERE = Text("excused in the gradebook", "dispensé dans le carnet de notes")

_MARK = re.compile(r"(-?\d{1,9}(?:[.,]\d{3}){0,2}?)(?:[.,](\d{1,15}))?")


def read_mark(cell: str) -> Fraction | None:
    """A number that an LMS wrote, in any language: its last point or comma is the decimal one."""
    number = _MARK.fullmatch("".join(cell.split()))
    if number is None:
        return None
    return Fraction(f"{re.sub('[.,]', '', number[1])}.{number[2] or 0}")


def as_html(feedback: str) -> str:
    # Moodle's CSV reader takes a backslash before a quote for an escape, and swallows the next row.
    return html.escape(feedback, quote=False).replace("\\", "&#92;").replace("\n", "<br>")
