"""The variables of a calculated question, and the `{name}` and `{=formula}` that show them."""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from dataclasses import replace
from xml.etree.ElementTree import Element

from grader.adapters.moodle.cloze import read_key
from grader.adapters.moodle.importing.document import value_of
from grader.adapters.moodle.importing.draft import Draft
from grader.adapters.moodle.importing.expressions import Dialect, translate
from grader.adapters.moodle.importing.markup import variable
from grader.adapters.moodle.importing.texts import free_name, number_of
from grader.errors import GraderError, suggestion
from grader.language import Text

_FIELD = re.compile(r"\{=((?:[^{}]|\{[^{}]*\})*+)\}|\{([^{}]+)\}")
_SIGNIFICANT_FIGURES = "2"
_UNEVEN = Text(
    "the datasets differ in length: as in Moodle, only the first {n} values of each are used.",
    "les jeux de données n’ont pas la même longueur : comme dans Moodle, seules leurs {n} premières "
    "valeurs servent.",
)
_SYNCHRONISED = Text(
    "its dataset is no longer synchronised with other questions: each exercise draws its own row.",
    "son jeu de données n’est plus synchronisé avec d’autres questions : chaque exercice tire sa ligne.",
)


def undefined(name: str, known: list[str]) -> GraderError:
    cause = Text("the variable “{name}” is not defined.", "la variable « {name} » n’est pas définie.")
    return GraderError(cause.format(name=name[:40]) + suggestion(name, known))


class Datasets:
    def __init__(self, element: Element) -> None:
        self.taken: set[str] = set()
        self.names: dict[str, str] = {}
        self.columns: dict[str, list[float]] = {}
        self.derived: dict[str, str] = {}
        self.dialect = Dialect(self.name_of, php=True)
        for definition in element.iter("dataset_definition"):
            name = value_of(definition, "name")
            items = sorted(definition.iter("dataset_item"), key=lambda item: number_of(item, "number", 0))
            if not items:
                cause = Text("the dataset “{name}” has no values.", "le jeu de données « {name} » est vide.")
                raise GraderError(cause.format(name=name[:40]))
            self.names[name] = free_name(name, self.taken)
            self.columns[self.names[name]] = [read_key(value_of(item, "value")) for item in items]
        if value_of(element, "synchronize", "0") != "0":
            self.dialect.notes.append(_SYNCHRONISED)

    def name_of(self, name: str) -> str:
        if name not in self.names:
            raise undefined(name, list(self.names))
        return self.names[name]

    def formula(self, expression: str) -> str:
        return translate(expression, self.dialect)

    def fill(self, text: str, rounded: str = "{0}") -> str:
        """As in Moodle, a name in braces is a variable even inside TeX."""

        def field(found: re.Match[str]) -> str:
            if found[1] is None:
                return variable(self.names[found[2]]) if found[2] in self.names else found[0]
            formula = rounded.format(self.formula(html.unescape(found[1])))
            if formula not in self.derived:
                self.derived[formula] = free_name(f"value{len(self.derived) + 1}", self.taken)
            return variable(self.derived[formula])

        return _FIELD.sub(field, text)

    def filler(self, answer: Element) -> Callable[[str], str]:
        """For a choice, whose results are shown rounded."""
        length = int(min(max(number_of(answer, "correctanswerlength", 2), 0), 15))
        rounded = f"round({{0}}, 1e-{length})"
        if value_of(answer, "correctanswerformat") == _SIGNIFICANT_FIGURES:
            rounded = f"if({{0}} == 0, 0, round({{0}}, 10^(floor(log10(abs({{0}}))) - {max(length - 1, 0)})))"
        return lambda text: self.fill(text, rounded)

    def complete(self, draft: Draft) -> Draft:
        rows = [
            dict(zip(self.columns, row, strict=True)) for row in zip(*self.columns.values(), strict=False)
        ]
        notes = [*draft.notes, *self.dialect.notes]
        if any(len(column) > len(rows) for column in self.columns.values()):
            notes.append(_UNEVEN.format(n=len(rows)))
        distinct = tuple({tuple(row.values()): row for row in rows}.values())
        derived = {name: formula for formula, name in self.derived.items()}
        return replace(draft, draws=(distinct,) if rows else (), derived=derived, notes=tuple(notes))
