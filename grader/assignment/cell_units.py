"""A unit in a column's title, as in “Stress (MPa)”, is the unit of the bare numbers below it."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from grader.errors import GraderError
from grader.quantities import read_number
from grader.quantities.spelling import meanings_in_any_case
from grader.quantities.unit_reading import possible_units
from grader.tables import Row, Table, identity_columns

_BRACKETED = re.compile(r"(.*?)\s*[(\[](?:(?:en|in)\s)?([^()\[\]]{1,40})[)\]][\s:?*.]*", re.DOTALL)
_AFTER_IN = re.compile(r"(.*?),?\s(?:en|in)\s(\S{1,20}?)[\s:?*.]*", re.DOTALL)
_TITLE_CHARACTERS = 1000


@lru_cache(maxsize=1024)
def split_unit(title: str) -> tuple[str, str]:
    """The title's words and its unit, which is empty if it states none."""
    if len(title) <= _TITLE_CHARACTERS:
        for pattern in (_BRACKETED, _AFTER_IN):
            if (match := pattern.fullmatch(title)) and is_unit(match[2].strip()):
                return match[1], match[2].strip()
    return title, ""


def is_unit(text: str) -> bool:
    """In any letter case, as answers are read; but a lone letter in the wrong case is rather a label."""
    return bool(
        text and (possible_units(text) or (len(text) > 1 and possible_units(text, meanings_in_any_case)))
    )


def column_units(table: Table, columns: Collection[int]) -> tuple[dict[int, str], Sequence[Row]]:
    """The columns' units, from their titles or from a row of units below these; and the other rows."""
    units = {column: split_unit(table.header[column])[1] for column in columns}
    if table.rows and not any(table.rows[0][column] for column in identity_columns(table.header).identifying):
        below = {column: cell for column in columns if (cell := table.rows[0][column].strip("()[]-"))}
        if below and all(map(is_unit, below.values())):
            return units | below, table.rows[1:]
    return units, table.rows


def with_unit(cell: str, unit: str) -> str:
    if not unit:
        return str(cell)
    try:
        # Only whether it is a number matters here, and French reads every separator.
        read_number(cell, "fr")
    except GraderError:
        return str(cell)
    return f"{cell} {unit}"
