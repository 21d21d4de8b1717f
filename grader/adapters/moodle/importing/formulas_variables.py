"""The random and computed variables of a Formulas question."""

from __future__ import annotations

import html
import math
import re
from dataclasses import dataclass, field, replace

from grader import limits
from grader.adapters.moodle.cloze import read_key
from grader.adapters.moodle.importing.datasets import undefined
from grader.adapters.moodle.importing.draft import Row
from grader.adapters.moodle.importing.expressions import Dialect, translate
from grader.adapters.moodle.importing.markup import variable
from grader.adapters.moodle.importing.texts import free_name
from grader.errors import GraderError
from grader.language import Text

_STRING = r""""[^"]*"|'[^']*'"""
_COMMENT = re.compile(rf"({_STRING})|#.*")
_ASSIGNMENT = re.compile(r"([A-Za-z]\w*)\s*=(?!=)\s*(.+)", re.DOTALL)
_FIELD = re.compile(r"\{=([^{}]+)\}|\{([A-Za-z]\w*(?:\[[0-9]+\])?)\}")
_MOST_VALUES = limits.VARIANTS // 10
_NOT_PLAIN = Text(
    "the instruction “{text}” is not plain arithmetic.",
    "l’instruction « {text} » n’est pas un simple calcul.",
)


def members(text: str) -> list[str]:
    """The members of `[a, b]`, or the text itself."""
    return _split(text[1:-1], ",") if text.startswith("[") and text.endswith("]") else [text]


@dataclass
class Variables:
    """`names` maps Moodle's to ours. A list is one variable a member: `data[0]`, `data[1]`.

    A variable that cannot be carried over holds its error, which is raised only if it is used.
    """

    names: dict[str, str | GraderError] = field(default_factory=dict)
    draws: list[tuple[Row, ...]] = field(default_factory=list)
    derived: dict[str, str] = field(default_factory=dict)
    taken: set[str] = field(default_factory=set)

    def local(self) -> Variables:
        return replace(self, names=dict(self.names))

    def name_of(self, name: str) -> str:
        found = self.names.get(name) or undefined(name, list(self.names))
        if isinstance(found, GraderError):
            raise found
        return found

    def listed(self, name: str) -> list[str]:
        return [self.name_of(each) for each in self.names if each.startswith(f"{name}[")]

    def formula(self, expression: str) -> str:
        return translate(expression, Dialect(self.name_of, php=False))

    def draw(self, code: str) -> None:
        for name, text in _assignments(code):
            if not (text.startswith("{") and text.endswith("}")):
                raise _not_plain(text)
            rows: list[dict[str, float | str]] = []
            for choice in _split(text[1:-1], ","):
                if choice.startswith("["):
                    rows.append({f"{name}[{at}]": _constant(each) for at, each in enumerate(members(choice))})
                else:
                    rows += [{name: value} for value in _values(choice)]
                if len(rows) > _MOST_VALUES:
                    raise _too_many(text)
            if not rows or any(row.keys() != rows[0].keys() for row in rows):
                raise _not_plain(text)
            ours = {each: free_name(each, self.taken) for each in rows[0]}
            self.names.update(ours)
            self.draws.append(tuple({ours[each]: value for each, value in row.items()} for row in rows))

    def assign(self, code: str) -> None:
        for name, text in _assignments(code):
            listed = enumerate(members(text))
            given = {f"{name}[{at}]": each for at, each in listed} if text.startswith("[") else {name: text}
            new = {each: self.define(each, expression) for each, expression in given.items()}
            self.names = {each: ours for each, ours in self.names.items() if each.partition("[")[0] != name}
            self.names.update(new)

    def define(self, name: str, expression: str) -> str | GraderError:
        try:
            formula = self.formula(expression)
        except GraderError as error:
            return error
        ours = free_name(name, self.taken)
        self.derived[ours] = formula
        return ours

    def fill(self, text: str) -> str:
        def field(found: re.Match[str]) -> str:
            if found[2]:
                known = [each for each in (found[2], found[2].partition("[")[0]) if each in self.names]
                return variable(self.name_of(known[0])) if known else found[0]
            formula = self.formula(html.unescape(found[1]))
            name = next((name for name, each in self.derived.items() if each == formula), None)
            name = name or free_name("value", self.taken)
            self.derived[name] = formula
            return variable(name)

        return _FIELD.sub(field, text)


def _assignments(code: str) -> list[tuple[str, str]]:
    statements = _split(_COMMENT.sub(lambda found: found[1] or "", code), ";")
    assignments = []
    for statement in statements:
        if (found := _ASSIGNMENT.fullmatch(statement)) is None:
            raise _not_plain(statement)
        assignments.append((found[1], found[2]))
    return assignments


def _split(text: str, separator: str) -> list[str]:
    """At the separators that are outside brackets and quotes."""
    pieces, depth, start = [], 0, 0
    for found in re.finditer(rf"{_STRING}|[\[\](){{}}{separator}]", text):
        depth += (found[0] in "[({") - (found[0] in "])}")
        if found[0] == separator and not depth:
            pieces.append(text[start : found.start()])
            start = found.end()
    return [piece.strip() for piece in (*pieces, text[start:]) if piece.strip()]


def _constant(text: str) -> float | str:
    return text[1:-1] if re.fullmatch(_STRING, text) else read_key(text)


def _values(text: str) -> list[float | str]:
    """A value, or `start:stop:step`, which stops short of `stop`."""
    bounds = _split(text, ":")
    if len(bounds) == 1:
        return [_constant(text)]
    if len(bounds) not in (2, 3):
        raise _not_plain(text)
    start, stop, step = [*map(read_key, bounds), 1.0][:3]
    if not step or not 0 < (stop - start) / step <= _MOST_VALUES:
        raise _too_many(text)
    return [round(start + index * step, 12) for index in range(math.ceil((stop - start) / step - 1e-9))]


def _not_plain(text: str) -> GraderError:
    return GraderError(_NOT_PLAIN.format(text=" ".join(text.split())[:60]))


def _too_many(text: str) -> GraderError:
    cause = Text(
        "“{text}” must give from 1 to {limit} values.", "« {text} » doit donner de 1 à {limit} valeurs."
    )
    return GraderError(cause.format(text=text[:60], limit=_MOST_VALUES))
