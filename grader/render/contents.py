"""What a statement and a solution consist of, whichever output sets them. Texts are Markdown."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from grader.assignment.handouts import Handout
from grader.assignment.settings import ReadingsSource
from grader.drawing.figure import Figure
from grader.exercise import Question, Variant
from grader.exercise.variant import Cell, FilledTable
from grader.language import Language, Text
from grader.plugin.builtin_checkers import ChoicesChecker, ListChecker
from grader.render import wording
from grader.working.solution import Line

_LONGEST_TYPED_CHOICE = 80
_BRIEF_OPTION = 24
_READINGS = Text("Readings", "Mesures")
_READING_COLUMNS = (Text("Quantity", "Grandeur"), Text("Reading", "Mesure"), Text("Unit", "Unité"))


class Option(NamedTuple):
    id: str
    text: str
    typed: str
    """What stands for it in an answer file."""


@dataclass(frozen=True, slots=True)
class Item:
    """A question as it is put. It has `options` to pick from, or `entries` to fill in, or one field."""

    number: int
    key: str
    prompt: str
    points: Fraction
    unit: str
    instruction: str | None
    options: tuple[Option, ...] = ()
    several: bool = False
    entries: tuple[str, ...] = ()
    long: bool = False

    @property
    def has_brief_options(self) -> bool:
        """Whether they can stand side by side."""
        return all(len(option.text) <= _BRIEF_OPTION for option in self.options)


@dataclass(frozen=True)
class Contents:
    """One variant in one language. `worth` is what it counts for in an assignment."""

    variant: Variant
    language: Language
    worth: Fraction | None = None
    readings: ReadingsSource = "simulated"
    unit_required: bool = False
    pictures: bool = True

    @property
    def name(self) -> str:
        return self.variant.exercise.name

    @property
    def folder(self) -> Path | None:
        return self.variant.exercise.path.parent if self.pictures else None

    @property
    def title(self) -> str:
        return self.variant.fill(self.variant.exercise.title, self.language)

    @property
    def points(self) -> str:
        return wording.points(self.variant.exercise.points, self.worth)[self.language]

    @property
    def statement(self) -> str:
        return self.variant.statement(self.language)

    @cached_property
    def figures(self) -> list[Figure]:
        return self.variant.figures(self.language)

    @cached_property
    def tables(self) -> list[FilledTable]:
        """Where the student enters the readings, each has one empty cell, and no stand-in is shown."""
        tables = self.variant.tables(self.language)
        if self.readings != "student":
            return tables
        unplaced = dict(self.variant.exercise.measured)

        def emptied(cell: Cell) -> Cell:
            if cell.reading is None:
                return cell
            return Cell("", cell.reading) if unplaced.pop(cell.reading, None) else Cell("…")

        tables = [replace(each, rows=tuple(tuple(map(emptied, row)) for row in each.rows)) for each in tables]
        if unplaced:
            header = tuple(title[self.language] for title in _READING_COLUMNS)
            tables.append(FilledTable(_READINGS[self.language], header, tuple(map(self._reading, unplaced))))
        return tables

    def _reading(self, name: str) -> tuple[Cell, ...]:
        exercise = self.variant.exercise
        unit = exercise.working.units[name].text(self.language)
        return Cell(exercise.measured[name].label[self.language]), Cell("", name), Cell(unit)

    def remark(self, table: FilledTable) -> str | None:
        """Where the table's readings come from, if that must be said."""
        if self.readings == "file" or not any(cell.reading for row in table.rows for cell in row):
            return None
        return (wording.SIMULATED if self.readings == "simulated" else wording.TO_ENTER)[self.language]

    @cached_property
    def items(self) -> list[Item]:
        return [self._item(*numbered) for numbered in enumerate(self.variant.exercise.questions, 1)]

    def _item(self, number: int, question: Question) -> Item:
        language, checker = self.language, question.checker
        options = _options(self.variant.options(question, language))
        several = isinstance(checker, ChoicesChecker)
        entries = question.asked.entries if type(checker).read is ListChecker.read else ()
        unit = "" if checker.takes == "word" else question.unit.text(language)
        notes = [None if options or entries else self.variant.instruction(question, language)]
        if several:
            notes.append(wording.SEVERAL[language])
        if unit and (self.unit_required if question.unit_required is None else question.unit_required):
            # A unit printed after the field would suggest that the number is enough.
            unit = ""
            notes.append(wording.WITH_UNIT[language])
        instruction = ", ".join(filter(None, notes)) or None
        prompt = self.variant.prompt(question, language)
        long = checker.takes != "number"
        return Item(
            number, question.key, prompt, question.points, unit, instruction, options, several, entries, long
        )

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """A label that only repeats the step's symbol is left empty."""
        return tuple(
            replace(line, label="") if line.parts and line.label == f"${line.parts[0]}$" else line
            for line in self.variant.solution(self.language)
        )

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each question's number, by the name of the step that answers it."""
        return {question.key: number for number, question in enumerate(self.variant.exercise.questions, 1)}

    @cached_property
    def keys(self) -> dict[str, str]:
        """The right answers, as a student would type them."""
        questions = self.variant.exercise.questions
        return {question.key: self.variant.typed(question, self.language) for question in questions}

    @cached_property
    def diagrams(self) -> list[Figure]:
        return self.variant.diagrams(self.language)

    @property
    def closing(self) -> str | None:
        return self.variant.closing(self.language)


def handout_contents(handout: Handout) -> list[Contents]:
    settings = handout.settings
    return [
        Contents(task.variant, settings.language, task.worth, task.readings, settings.require_units)
        for task in handout.tasks
    ]


def _options(texts: dict[str, str]) -> tuple[Option, ...]:
    def is_typable(text: str) -> bool:
        is_alone = list(texts.values()).count(text) == 1
        return is_alone and len(text) <= _LONGEST_TYPED_CHOICE and text.isprintable() and ";" not in text

    return tuple(Option(key, text, text if is_typable(text) else key) for key, text in texts.items())
