"""`{{ name }}` in an exercise's texts."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from grader.errors import GraderError, suggestion
from grader.language import LANGUAGES, Text
from grader.working.dimensions import UNKNOWN_NAME

_MARKS = re.compile(r"\\[\\$]|\$\$?|\{\{\s*(?P<name>[^\W\d]\w*)\s*\}\}|\{\{ (?P<other>[^{}\\]*) \}\}|\n\s*\n")
_NOT_A_NAME = Text(
    "only a name can stand in {{{{ {found} }}}}; define a parameter with a formula for it.",
    "seul un nom peut figurer dans {{{{ {found} }}}} ; définissez pour cela un paramètre avec une formule.",
)


class Slot(NamedTuple):
    name: str
    in_maths: bool


@lru_cache(maxsize=4096)
def split(text: str) -> tuple[str | Slot, ...]:
    pieces: list[str | Slot] = []
    start, in_maths = 0, False
    for mark in _MARKS.finditer(text):
        if mark["other"] is not None:
            raise GraderError(_NOT_A_NAME.format(found=mark["other"]))
        if mark["name"]:
            before = text[start : mark.start()]
            # "L = 1.2 m" stays on one line.
            if not in_maths and before.endswith("$ = "):
                before = before.removesuffix(" = ") + "\u00a0=\u00a0"
            pieces += [before, Slot(mark["name"], in_maths)]
            start = mark.end()
        elif mark[0][0] != "\\":
            in_maths = mark[0][0] == "$" and not in_maths
    return (*pieces, text[start:])


def names_in(text: Text) -> list[str]:
    return [
        piece.name for language in LANGUAGES for piece in split(text[language]) if isinstance(piece, Slot)
    ]


def check_names(text: Text, known: Collection[str]) -> None:
    for name in names_in(text):
        if name not in known:
            raise GraderError(UNKNOWN_NAME.format(name=name) + suggestion(name, known))
