"""The worked solution: each step as formula, numbers substituted, result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

from grader.language import Language, Text, as_text
from grader.quantities import Unit, kinds, latex_quantity, parse_unit
from grader.working.branches import deciding_condition, has_branches, taken
from grader.working.formula import Formula, Name, Number, Operation, Value, Word, as_formula, unsigned
from grader.working.functions import COMPARISONS
from grader.working.graph import Working
from grader.working.latex import Place, Printer, bracketed, fitted, latex_text
from grader.working.steps import Function, Rule, Step
from grader.working.values import Values, is_finite

_SLOT = "\0"
_TRUTHS = {True: Text("true", "vrai"), False: Text("false", "faux")}
_THRESHOLDS = ("ceil", "floor", "and", "or", *COMPARISONS)
_IN_RADIANS = {kinds.ANGLE: "rad", kinds.UNIT_TWIST: "rad/m", kinds.ROTATION_SPEED: "rad/s"}


@dataclass(frozen=True)
class Line:
    """One step of a solution. Its texts may hold `$…$` maths; `parts` are LaTeX."""

    name: str
    label: str
    parts: tuple[str, ...]
    """Equal things, from the symbol to the result. A line too long may break between them."""
    asked: bool = False
    heading: str | None = None
    """Set on the first line of each part of the solution."""
    note: str | None = None
    words: str | None = None
    """The result of a choice; `parts` may then be empty."""

    @property
    def latex(self) -> str:
        return " = ".join(self.parts)


class _Slot(NamedTuple):
    """Where a value goes in a formula, and the text that follows it."""

    name: str
    unit: Unit
    place: Place
    after: str


class SolutionWriter:
    """Writes the steps that lead to the `asked` ones, whose results are also given in the asked unit."""

    def __init__(self, working: Working, asked: Mapping[str, Unit]) -> None:
        self.working = working
        self.asked = asked
        self._symbolic = cache(self._in_symbols)
        self._substitution = cache(self._slotted)
        self._usual = self._leading_to_questions(None)
        self._number = lru_cache(maxsize=1024)(self._written)
        self._branches = any(map(self._is_branching, self._usual))

    def formula(self, name: str, language: Language) -> str:
        """A step's formula in symbols; empty where there is nothing to show but the result."""
        return self._symbolic(self.working.rules[name], language)

    def _is_branching(self, step: Step) -> bool:
        """A general solver's cases are its own affair; an author's condition is part of the lesson."""
        plain = step.authored or self.working.natures[step.name].sort == "word"
        return not plain and isinstance(step.rule, Formula) and has_branches(step.rule)

    def _leading_to_questions(self, values: Values | None) -> list[Step]:
        needed = set(self.asked)
        steps = []
        for name, step in reversed(self.working.steps.items()):
            if name in needed:
                if values is not None and isinstance(step.rule, Formula) and self._is_branching(step):
                    step = replace(step, rule=taken(step.rule, values))
                needed.update(() if step.role == "measured" else step.rule.inputs)
                steps.append(step)
        return steps[::-1]

    def lines(self, values: Values, language: Language, figures: Mapping[str, int]) -> tuple[Line, ...]:
        """`figures` gives, for asked steps, how many significant figures their result must show."""
        lines = []
        heading: Text | None = None
        for step in self._leading_to_questions(values) if self._branches else self._usual:
            if step.name not in self.asked and not _is_shown(step):
                continue
            opens = step.heading is not None and step.heading != heading
            heading = step.heading or heading
            value = values.settled(step.name)
            words = choice_text(step, value)[language] if isinstance(value, str | bool) else None
            if words is None:
                parts = self._parts(step, values, language, figures.get(step.name))
            else:
                parts = self._reason(step, values, language)
            lines.append(
                Line(
                    step.name,
                    step.label[language],
                    parts,
                    asked=step.name in self.asked,
                    heading=heading[language] if opens and heading else None,
                    note=step.note[language] if step.note else None,
                    words=words,
                )
            )
        return tuple(lines)

    def _parts(self, step: Step, values: Values, language: Language, figures: int | None) -> tuple[str, ...]:
        parts = [step.symbol, self._symbolic(step.rule, language)]
        if isinstance(step.rule, Formula) and not step.entries and not isinstance(step.rule, Name):
            parts.append(self._substituted(step.rule, values, language))
        own_unit = self.working.units[step.name]
        for unit in (own_unit, self.asked.get(step.name, own_unit)):
            parts.append(self._value(step.name, values, unit, language, figures))
        return tuple(dict.fromkeys(filter(None, parts)))

    def _reason(self, step: Step, values: Values, language: Language) -> tuple[str, ...]:
        """For a conclusion, the comparison that leads to it."""
        rule = step.rule
        if isinstance(rule, Function):
            return tuple(filter(None, [as_text(rule.latex)[language]]))
        is_condition = self.working.natures[step.name].sort == "truth"
        if (condition := rule if is_condition else deciding_condition(rule, values)) is None:
            return ()
        symbolic = self._printer(language)(condition)
        return (rf"{symbolic} \quad {bracketed(self._substituted(condition, values, language))}",)

    def _in_symbols(self, rule: Rule, language: Language) -> str:
        if isinstance(rule, Function):
            return as_text(rule.latex)[language]
        return "" if isinstance(unsigned(rule)[1], Number | Word) else self._printer(language)(rule)

    def _printer(self, language: Language) -> Printer:
        def symbol(name: str, place: Place) -> str:
            latex = self.working.symbols[name]
            return bracketed(latex) if place is Place.BASE and ("^" in latex or "'" in latex) else latex

        return Printer(symbol, language)

    def _slotted(self, formula: Formula, language: Language) -> tuple[str, list[_Slot]]:
        """The text that opens a formula in numbers, then its slots."""
        printer = Printer(lambda name, place: f"{_SLOT}{place:d}{name}{_SLOT}", language, numbers=True)
        opening, *pieces = printer(formula).split(_SLOT)
        units_cancel = _is_ratio(formula) and len({self.working.units[name] for name in formula.inputs}) == 1
        slots = []
        for slot, after in zip(pieces[::2], pieces[1::2], strict=True):
            place, name = Place(int(slot[0])), slot[1:]
            unit = self.working.units[name]
            # Degrees and rev/min are converted before they are multiplied, as on the board.
            radians = _IN_RADIANS.get(self.working.kinds[name])
            if radians and place >= Place.FACTOR and not units_cancel:
                unit = unit if unit.symbol.startswith("rad") else parse_unit(radians)
            slots.append(_Slot(name, unit, place, after))
        return opening, slots

    def _substituted(self, formula: Formula, values: Values, language: Language) -> str:
        latex, slots = self._substitution(formula, language)
        at_threshold = isinstance(formula, Operation) and formula.operator in _THRESHOLDS
        figures = _telling_figures(formula, slots, values) if at_threshold else None
        for name, unit, place, after in slots:
            latex += fitted(self._value(name, values, unit, language, figures), place) + after
        return latex

    def _value(
        self, name: str, values: Values, unit: Unit, language: Language, figures: int | None = None
    ) -> str:
        value = values.settled(name)
        write = self._number if type(value) is float else self._written
        return write(name, value, unit, language, figures)

    def _written(self, name: str, value: Value, unit: Unit, language: Language, figures: int | None) -> str:
        if isinstance(value, str | bool):
            return latex_text(choice_text(self.working.steps.get(name), value)[language])
        if not is_finite(value):
            return latex_text("?")
        if figures is None:
            figures = self.working.figures(name) if unit == self.working.units[name] else 4
        if isinstance(value, tuple):
            return bracketed(r" \,;\; ".join(latex_quantity(each, unit, language, figures) for each in value))
        return latex_quantity(value, unit, language, figures)


def choice_text(step: Step | None, value: str | bool) -> Text:
    """What a choice's id, or several joined by ";", stand for."""
    if isinstance(value, bool):
        return _TRUTHS[value]
    choices = (step and step.choices) or {}
    if value in choices or not choices:
        return choices.get(value) or as_text(value)
    return Text("; ", " ; ").join(choices.get(each, each) for each in value.split(";"))


def _telling_figures(formula: Formula, slots: list[_Slot], values: Values) -> int | None:
    """More figures than usual where four would print ⌈5⌉ = 6, or 50 MPa > 50 MPa."""
    for figures in range(4, 13):
        printed = {
            name: float(f"{values[name] / unit.factor:.{figures}g}") * unit.factor
            for name, unit, _, _ in slots
            if type(values[name]) is float and not values.working.is_data(name)
        }
        if values.under((), printed).of(formula) == values.of(formula):
            return figures if figures > 4 else None
    return None


def _is_ratio(formula: Formula) -> bool:
    """Whether its names stand only in quotients of sums, as in a relative difference."""
    match as_formula(formula):
        case Operation("/", operands) if all(map(_is_sum, operands)):
            return True
        case Operation(_, operands):
            return all(map(_is_ratio, operands))
    return not formula.inputs


def _is_sum(formula: Formula) -> bool:
    match as_formula(formula):
        case Operation("+" | "neg" | "abs", operands):
            return all(map(_is_sum, operands))
        case Operation("*", (Number(_, None), operand)):
            return _is_sum(operand)
    return isinstance(as_formula(formula), Name)


def _is_shown(step: Step) -> bool:
    return step.role in ("step", "given") and not (step.role == "given" and isinstance(step.rule, Name))
