"""The order in which a form's responses came, even if its sheet has been sorted since."""

from __future__ import annotations

import re
from collections.abc import Sequence

from grader.tables import Row, find_column, identity_columns

_MOMENT = re.compile(
    r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})[ T,]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)?\s?(?:([ap])\.?m\b)?",
    re.IGNORECASE,
)


def in_order_of_time(header: Sequence[str], rows: Sequence[Row]) -> Sequence[Row]:
    """The rows stay as they are unless each has a time, and day and month cannot be mistaken."""
    column = find_column(header, "Completion time", "Heure de fin")
    column = identity_columns(header).time if column is None else column
    found = [match for row in rows if (match := _MOMENT.match(row[column]))]
    if len(found) < len(rows):
        return rows
    orders = []
    for day_first in (True, False):
        moments = [_moment(match, day_first) for match in found]
        if all(month <= 12 for _, month, *_ in moments):
            orders.append(sorted(range(len(rows)), key=moments.__getitem__))
    return [rows[each] for each in orders[0]] if orders and orders[0] == orders[-1] else rows


def _moment(match: re.Match[str], day_first: bool) -> tuple[int, ...]:
    first, second, third, hour, minute, seconds = (int(each or 0) for each in match.groups()[:6])
    if match[7]:
        hour = hour % 12 + (12 if match[7].lower() == "p" else 0)
    if len(match[1]) == 4:
        return first, second, third, hour, minute, seconds
    day, month = (first, second) if day_first else (second, first)
    return third % 100, month, day, hour, minute, seconds
