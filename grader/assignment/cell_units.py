"""A unit in a column's title, as in “Stress (MPa)”, is the unit of the bare numbers below it."""

from __future__ import annotations

import re
from functools import lru_cache

from grader.errors import GraderError
from grader.quantities import read_number
from grader.quantities.unit_reading import possible_units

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
    return bool(text and possible_units(text))


def with_unit(cell: str, unit: str) -> str:
    if not unit:
        return str(cell)
    try:
        # Only whether it is a number matters here, and French reads every separator.
        read_number(cell, "fr")
    except GraderError:
        return str(cell)
    return f"{cell} {unit}"
