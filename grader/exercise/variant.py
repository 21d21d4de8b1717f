"""One student's version of an exercise: its numbers, statement, key and solution."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from grader.drawing.figure import Figure
from grader.errors import GraderError, PluginError
from grader.exercise.exercise import Exercise, Question
from grader.exercise.parameters import ParameterValue, for_formulas
from grader.exercise.solvers import blamed_on
from grader.exercise.templates import Slot, split
from grader.language import Language, Text, as_text
from grader.plugin.checker import Asked, Expected, figures_needed
from grader.plugin.scene import Drawing, Scene
from grader.quantities import Unit, format_number, format_quantity, latex_quantity
from grader.working.formula import Formula, Name, Value
from grader.working.graph import UNKNOWN_CHOICE
from grader.working.latex import latex_text
from grader.working.solution import Line, choice_text
from grader.working.steps import Alternative, Condition
from grader.working.values import Values, is_finite

_NOT_FINITE = Text(
    "“{name}” cannot be computed "
    "(a division by zero, the root of a negative number, or an equation without solution).",
    "« {name} » ne peut pas être calculé "
    "(division par zéro, racine d’un nombre négatif ou équation sans solution).",
)


class Cell(NamedTuple):
    text: str
    """Markdown."""
    reading: str | None = None
    """The name of the measured step that it shows, if any."""


@dataclass(frozen=True)
class FilledTable:
    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True, eq=False)
class Variant:
    """`parameters` (SI numbers or texts, a lab's readings included) is all there is to keep of it."""

    exercise: Exercise
    parameters: Mapping[str, ParameterValue]

    @cached_property
    def values(self) -> Values:
        data = for_formulas(self.parameters) if self.exercise.has_text_parameters else self.parameters
        return Values(self.exercise.working, data)

    def fault(self) -> GraderError | None:
        """Why this variant cannot be set or marked: an impossible model, or a key that is not finite."""
        try:
            for condition in self.unmet(self.exercise.written.requirements):
                return GraderError(condition.message, file=self.exercise.path, place=condition.place)
            for question in self.exercise.questions:
                if not is_finite(key := self.values[question.key]):
                    return self._not_finite(question.key)
                margin = question.asked.tolerance.absolute
                if margin is not None and not is_finite(self.values.of(margin)):
                    cause = _NOT_FINITE.format(name="tolerance")
                    return GraderError(cause, file=self.exercise.path, place=question.key)
                choices = question.asked.choices
                if choices and key not in choices and not choices.keys() >= set(key.split(";")):
                    cause = UNKNOWN_CHOICE.format(word=key, choices=", ".join(choices))
                    return GraderError(cause, file=self.exercise.path, place=question.step.place)
        except PluginError:
            raise
        except GraderError as error:
            return error.at(file=self.exercise.path, place="model")
        return None

    def _not_finite(self, name: str) -> GraderError:
        working = self.exercise.working
        reach = working.upstream(name) | {name}
        steps = (step for step in working.steps.values() if step.name in reach and step.role != "hidden")
        first = next((step for step in steps if not is_finite(self.values[step.name])), working.steps[name])
        return GraderError(_NOT_FINITE.format(name=first.name), file=self.exercise.path, place=first.place)

    def unmet(self, conditions: Iterable[Condition]) -> Iterator[Condition]:
        return (condition for condition in conditions if not self.values.holds(condition.formula))

    def flags(self) -> list[Text]:
        """What is suspicious in real readings, which owe nothing to a simulation's hidden truth."""
        working = self.exercise.working
        hidden = {name for name, parameter in working.parameters.items() if parameter.hidden}
        return [
            flag.message
            for flag in self.exercise.written.flags
            if all(hidden.isdisjoint(working.upstream(name) | {name}) for name in flag.formula.inputs)
            and self.values.holds(flag.formula)
        ]

    # The key

    def asked(self, question: Question) -> Asked:
        asked = question.asked
        if not asked.choices or not any("{{" in text.en + text.fr for text in asked.choices.values()):
            return asked
        return replace(asked, choices={key: self.filled(text) for key, text in asked.choices.items()})

    def key(self, question: Question) -> Any:
        """The right value: a number in SI, a tuple of them, or a choice's id."""
        return self.values.settled(question.key)

    def expected(
        self,
        question: Question,
        alternatives: tuple[str, ...] = (),
        imposed: Mapping[str, Value] | None = None,
    ) -> Expected:
        """The key or, with some slips, conventions or imposed values in place, what it becomes."""
        values = self.values
        if alternatives or imposed:
            values = values.towards(question.key, alternatives, imposed or {})
        asked = self.asked(question)
        if question.own_tolerances:
            # Of several alternatives on one step, the first gives the rule, and so the tolerance.
            first = next((key for key in alternatives if key in question.own_tolerances), "")
            if tolerance := question.own_tolerances.get(first):
                asked = replace(asked, tolerance=tolerance)
        return Expected(values.settled(question.key), values, asked)

    def accepted(self, question: Question) -> list[Expected]:
        """The key, then its value under each mix of conventions."""
        candidates = (
            self.expected(question, keys) for keys in self.exercise.working.convention_sets(question.key)
        )
        return [expected for expected in candidates if is_finite(expected.value)]

    def slips(self, question: Question) -> list[tuple[Alternative, Expected]]:
        """What each slip gives, in the order in which they are tried. Some may equal the key."""
        slips = self.exercise.working.alternatives(question.key, False)
        candidates = ((slip, self.expected(question, (key,))) for key, slip in slips.items())
        return [(slip, expected) for slip, expected in candidates if is_finite(expected.value)]

    def typed(self, question: Question, language: Language, expected: Expected | None = None) -> str:
        """What a student would type for the key, or for another `expected` value."""
        expected = expected or self.expected(question)
        if question.significant_figures:
            figures = question.significant_figures
            return format_quantity(expected.value, question.unit, language, figures, keep_zeros=True)
        with blamed_on(question.checker.name):
            return question.checker.write(expected, language)

    def answers_json(self, language: Language) -> dict[str, dict[str, Any]]:
        answers = {}
        for question in self.exercise.questions:
            key = self.key(question)
            answers[question.key] = _json(
                self.typed(question, language) if isinstance(key, str) else key, question.unit
            )
        return answers

    def parameters_json(self, language: Language) -> dict[str, dict[str, Any]]:
        units = self.exercise.working.units
        return {
            name: _json(value[language] if isinstance(value, Text) else value, units[name])
            for name, value in self.parameters.items()
            if name in units
        }

    # What is shown. Texts are Markdown with `$…$` maths.

    def fill(self, text: Text, language: Language) -> str:
        """A text of the exercise, with this variant's values in place of its `{{ names }}`."""
        written = text[language]
        if "{{" not in written:
            return written
        return "".join(
            each if isinstance(each, str) else self._slot(each, language) for each in split(written)
        )

    def filled(self, text: Text) -> Text:
        return Text(self.fill(text, "en"), self.fill(text, "fr")) if "{{" in text.en + text.fr else text

    def _slot(self, slot: Slot, language: Language) -> str:
        working = self.exercise.working
        if slot.name not in working.units:
            return "{{" + slot.name + "}}"
        value = self.parameters[slot.name] if slot.name in self.parameters else self.values.settled(slot.name)
        if isinstance(value, Text):
            return value[language]
        if isinstance(value, str):
            words = choice_text(working.steps.get(slot.name), value)[language]
            return latex_text(words) if slot.in_maths else words
        unit, figures = working.units[slot.name], working.figures(slot.name)
        write = latex_quantity if slot.in_maths else format_quantity
        numbers = value if isinstance(value, tuple) else (value,)
        return " ; ".join(
            write(each, unit, language, figures).replace(" ", " " if slot.in_maths else "\u00a0")
            for each in numbers
        )

    def statement(self, language: Language) -> str:
        return self.fill(self.exercise.statement, language)

    def prompt(self, question: Question, language: Language) -> str:
        return self.fill(question.prompt, language)

    def instruction(self, question: Question, language: Language) -> str | None:
        """How to write the answer, where that needs saying."""
        if question.significant_figures:
            figures = Text("{count} significant figure(s)", "{count} chiffre(s) significatif(s)")
            plain = figures.format(count=question.significant_figures)[language]
            return plain.replace("(s)", "s" if question.significant_figures > 1 else "")
        text = question.checker.instruction(self.asked(question))
        return None if text is None else text[language]

    def options(self, question: Question, language: Language) -> dict[str, str]:
        """The answers to pick from, by id; empty when the answer is typed freely."""
        return {key: text[language] for key, text in question.checker.options(self.asked(question)).items()}

    def tables(self, language: Language) -> list[FilledTable]:
        return [
            FilledTable(
                table.title[language],
                tuple(as_text(each)[language] for each in table.header),
                tuple(tuple(self._cell(each, language) for each in row) for row in table.rows),
            )
            for table in self.exercise.written.tables
        ]

    def _cell(self, content: Formula | Text | str, language: Language) -> Cell:
        if not isinstance(content, Formula):
            return Cell(as_text(content)[language])
        number = self.exercise.working.unit_for(content, None).from_si(self.values.of(content))
        measured = isinstance(content, Name) and content.name in self.exercise.measured
        return Cell(format_number(number, language, 8), content.inputs[0] if measured else None)

    def figures(self, language: Language) -> list[Figure]:
        """The statement's figures."""
        return self._draw(self.exercise.written.figures, Scene(self.values, language))

    def diagrams(self, language: Language, answers: Mapping[str, Value] | None = None) -> list[Figure]:
        """The solution's figures, with the student's own `answers` (by key, in SI) drawn over them."""
        return self._draw(self.exercise.written.diagrams, Scene(self.values, language, True, answers or {}))

    def _draw(self, drawings: Iterable[Drawing], scene: Scene) -> list[Figure]:
        with blamed_on(self.exercise.name):
            return [draw(scene) for draw in drawings]

    def printed_figures(self, question: Question) -> int:
        """How many significant figures the solution gives for a numerical answer."""
        return question.significant_figures or figures_needed(self.expected(question))

    def solution(self, language: Language) -> tuple[Line, ...]:
        numerical = (question for question in self.exercise.questions if question.checker.takes != "word")
        figures = {question.key: self.printed_figures(question) for question in numerical}
        lines = self.exercise.solution_writer.lines(self.values, language, figures)
        return tuple(self._filled_line(line, language) for line in lines)

    def _filled_line(self, line: Line, language: Language) -> Line:
        texts = {"label": line.label, "heading": line.heading, "note": line.note, "words": line.words}
        filled: dict[str, Any] = {
            key: self.fill(Text.same(text), language) for key, text in texts.items() if text and "{{" in text
        }
        return replace(line, **filled) if filled else line

    def closing(self, language: Language) -> str | None:
        """The author's own `solution` text, which follows the worked one."""
        return None if self.exercise.solution is None else self.fill(self.exercise.solution, language)


def _json(value: Value, unit: Unit) -> dict[str, Any]:
    if isinstance(value, str):
        return {"value": value, "unit": ""}
    number = [unit.from_si(each) for each in value] if isinstance(value, tuple) else unit.from_si(value)
    return {"value": number, "unit": unit.symbol}
