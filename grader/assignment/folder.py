"""An assignment's folder, opened: its settings, its exercises and what each is worth."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import get_args

from grader.assignment.question_index import QuestionIndex
from grader.assignment.schema import SETTINGS, load_settings
from grader.assignment.settings import Entry, Settings, exercise_name
from grader.errors import GraderError, PluginError, suggestion
from grader.exercise import Exercise, load_exercise
from grader.language import Text
from grader.marking import Credited, Rules

SHEETS = "sheets"
SUBMISSIONS = "submissions"


@dataclass(frozen=True, eq=False)
class Assignment:
    """`failures` holds the exercises that a failing plugin kept out of `exercises`."""

    folder: Path
    settings: Settings
    exercises: Mapping[str, Exercise]
    failures: Mapping[str, PluginError]

    @cached_property
    def rules(self) -> Rules:
        credit = self.settings.credit
        return Rules(
            {each: credit[each] for each in get_args(Credited) if each in credit}, self.settings.require_units
        )

    @cached_property
    def entries(self) -> Mapping[str, Entry]:
        """The entry of each exercise, by name."""
        return {name: entry for entry in self.settings.entries for name in entry.names}

    @cached_property
    def keys(self) -> Mapping[str, tuple[str, ...]]:
        """What a student may hand in for each exercise: the readings to enter, then the answers."""
        return {
            name: (*self.entered_readings(name), *(question.key for question in exercise.questions))
            for name, exercise in self.exercises.items()
        }

    @cached_property
    def index(self) -> QuestionIndex:
        return QuestionIndex(self.keys)

    def entered_readings(self, name: str) -> tuple[str, ...]:
        return tuple(self.exercises[name].measured) if self.entries[name].readings == "student" else ()

    def worth(self, name: str) -> Fraction:
        """An exercise's part of `out_of`. The exercises of a pool are all worth the same."""
        return self._worth[name]

    def require_exercises(self) -> None:
        """For work that must not be done by halves, such as writing sheets."""
        for failure in self.failures.values():
            raise failure

    @cached_property
    def _worth(self) -> Mapping[str, Fraction]:
        def weight(entry: Entry) -> Fraction:
            points = [self.exercises[name].points for name in entry.names if name in self.exercises]
            return entry.weight or max(points, default=Fraction(1))

        total = sum(map(weight, self.settings.entries))
        return {name: self.settings.out_of * weight(entry) / total for name, entry in self.entries.items()}


def open_assignment(folder: Path | str) -> Assignment:
    folder = Path(folder)
    if folder.name == SETTINGS:
        folder = folder.parent
    settings = load_settings(folder)
    exercises, failures = {}, {}
    for number, entry in enumerate(settings.entries, 1):
        place = f"exercises[{number}]"
        for source in entry.sources:
            name = exercise_name(source)
            try:
                exercises[name] = exercise = load_exercise(source, base=folder)
            except PluginError as error:
                failures[name] = error
                continue
            except GraderError as error:
                raise (error if error.file else error.at(file=folder / SETTINGS, place=place)) from None
            if entry.readings != "simulated" and not exercise.measured:
                raise GraderError(
                    _NO_READINGS.format(name=name), file=folder / SETTINGS, place=f"{place}.readings"
                )
            if any(sign in name for sign in "[]#\n") or name != name.strip():
                raise GraderError(_BAD_NAME.format(name=name), file=folder / SETTINGS, place=place)
    assignment = Assignment(folder, settings, exercises, failures)
    for title, target in settings.columns.items():
        if target and not failures and assignment.index.question(target) is None:
            known = [f"{name}.{key}" for name, keys in assignment.keys.items() for key in keys]
            cause = _NO_QUESTION.format(question=target) + suggestion(target, known)
            raise GraderError(cause, file=folder / SETTINGS, place=f"columns.{title}")
    return assignment


_NO_READINGS = Text(
    "{name} is not a lab: it has no readings.", "{name} n’est pas un TP : il n’a pas de mesures."
)
_BAD_NAME = Text(
    "“{name}” cannot head a section of an answer file: rename the exercise without [, ] or #.",
    "« {name} » ne peut pas titrer une section du fichier de réponses : renommez l’exercice sans [, ] ni #.",
)
_NO_QUESTION = Text(
    "there is no question “{question}”; write it as exercise.key.",
    "il n’y a pas de question « {question} » ; écrivez-la sous la forme exercice.clé.",
)
