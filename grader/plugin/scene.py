"""What a solver's figures and tables are drawn from: one variant's values, in one language."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from grader.drawing.figure import Figure
from grader.language import Language, Text
from grader.quantities import Kind, Unit, format_quantity
from grader.working.formula import Datum, Formula, Name, Value, as_formula, unsigned
from grader.working.values import Values

_NAMES = "alpha beta gamma delta varepsilon eta theta lambda mu nu rho sigma tau varphi psi omega Delta ell"
_LETTERS = dict(zip(_NAMES.split(), "αβγδεηθλμνρστφψωΔℓ", strict=True))


@dataclass(frozen=True)
class Scene:
    """`scene[formula]` is a value in SI. In a statement, labels keep the unknowns unknown."""

    values: Values
    language: Language
    solved: bool = False
    answers: Mapping[str, Value] = field(default_factory=dict)

    def __getitem__(self, formula: Formula) -> Any:
        return self.values.of(formula)

    def knows(self, formula: Formula) -> bool:
        """Whether the figure may give this value away, by a label, a sense or a proportion."""
        return self.solved or all(map(self.values.working.is_data, formula.inputs))

    def unit(self, formula: Formula, kind: Kind | None = None) -> Unit:
        """The unit in which the exercise writes or asks for this value."""
        return self.values.working.unit_for(formula, formula.kind if isinstance(formula, Datum) else kind)

    def text(self, formula: Formula, kind: Kind | None = None, *, magnitude: bool = False) -> str:
        """The value with its unit, such as "1,2 m"; for an unknown, its symbol or "?"."""
        if not self.knows(formula):
            return self._symbol(formula) or "?"
        value = abs(self[formula]) if magnitude else self[formula]
        figures = 6 if all(map(self.values.working.is_data, formula.inputs)) else 4
        return format_quantity(value, self.unit(formula, kind), self.language, figures)

    def label(
        self, symbol: str, formula: Formula, kind: Kind | None = None, *, magnitude: bool = False
    ) -> str:
        """Such as "D = 50 mm", with the author's own symbol for a parameter; an unknown's symbol alone."""
        symbol = self._symbol(formula, magnitude) or symbol
        if not self.knows(formula):
            return symbol or "?"
        text = self.text(formula, kind, magnitude=magnitude)
        return f"{symbol} = {text}" if symbol else text

    def theirs(self, step: Formula) -> Any:
        """In feedback, what the student answered for this step (NaN for a value left blank), else None."""
        return self.answers.get(step.name) if isinstance(step, Name) else None

    def _symbol(self, formula: Formula, magnitude: bool = False) -> str:
        named = unsigned(formula)[1] if magnitude else as_formula(formula)
        if not isinstance(named, Name) or (magnitude and self.knows(named) and self[named] < 0):
            return ""
        return _as_label(self.values.working.symbols[named.name])


@lru_cache(maxsize=1024)
def _as_label(symbol: str) -> str:
    latex = re.sub(r"\\(?:mathrm|text)\{([^{}]*)\}", r"\1", symbol)
    return re.sub(r"\\([A-Za-z]+|.) ?", lambda found: _LETTERS.get(found[1], found[1].strip(",;")), latex)


Drawing = Callable[[Scene], Figure]


@dataclass(frozen=True)
class Table:
    """Data shown with the statement, such as a lab's readings. Texts are Markdown.

    A cell that is a formula shows its number alone, in its step's unit: name the unit in the header.
    """

    title: Text
    header: tuple[Text | str, ...]
    rows: tuple[tuple[Formula | Text | str, ...], ...]
