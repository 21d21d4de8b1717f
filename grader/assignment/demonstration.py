"""A simulated class, on which the whole job can be shown."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from random import Random

from grader.assignment.answer_form import Plain, answer_file
from grader.assignment.folder import SUBMISSIONS, Assignment, open_assignment
from grader.assignment.issuing import Issue, handout
from grader.assignment.record import RECORD, Record, save_record
from grader.assignment.results import ClassResults, ExerciseResult, StudentResult
from grader.assignment.schema import SETTINGS
from grader.assignment.simulation import Habits, simulate_handout
from grader.errors import GraderError
from grader.files import write_atomic
from grader.language import LANGUAGES, Language, Text
from grader.marking import Verdict

_USUAL_FOLDER = "grader-demo"
_CLASS_SIZE = 16
_HABITS = Habits(wrong=0.25, blank=0.04, slips=0.7, follow_through=0.95, units=0.85)
_NAME = Text("Simulated student {n}", "Étudiant simulé {n}")
_SETTINGS = Text(
    '# Written by "grader demo". The students and their answers are simulated.\n'
    'format = 1\ntitle = "Torsion (simulated class)"\nlanguage = "en"\n',
    "# Écrit par « grader demo ». Les étudiants et leurs réponses sont simulés.\n"
    'format = 1\ntitle = "Torsion (classe simulée)"\nlanguage = "fr"\n',
) + (
    'roster = "roster.csv"\nout_of = 20\nself_check = "verdicts"\n'
    'exercises = ["torsion/stepped-shaft", "torsion/torsion-test"]\n'
)
_NOT_OURS = Text(
    "this folder holds files of your own, which the demonstration will not touch. Name a new folder.",
    "ce dossier contient des fichiers à vous, auxquels la démonstration ne touchera pas. "
    "Indiquez un autre dossier.",
)


@dataclass(frozen=True, slots=True)
class Example:
    result: StudentResult
    exercise: ExerciseResult
    key: str


def prepare_demo(folder: Path | None, language: Language) -> Assignment:
    """Set up a new or empty folder, or one that an earlier demonstration left as it was."""
    if folder is None:
        folder = next(each for each in _usual_folders() if _is_free(each, (language,)))
    elif not _is_free(folder, LANGUAGES):
        raise GraderError(_NOT_OURS, file=folder)
    for name, text in _files(language).items():
        if not (folder / name).exists():
            write_atomic(folder / name, text)
    if not (folder / RECORD).exists():
        # With a known secret, the demonstration is the same for everyone.
        save_record(folder, Record("demo"))
    return open_assignment(folder)


def hand_in(assignment: Assignment, issue: Issue, plain: Plain) -> None:
    """The last student hands in nothing. A file that is there may have been edited, and stays."""
    for student in issue.students[:-1]:
        path = assignment.folder / SUBMISSIONS / f"{student.id}.txt"
        if not path.exists():
            given = handout(assignment, issue.record.students[student.id])
            answers = simulate_handout(given, Random(student.id), _HABITS)
            write_atomic(path, answer_file(given, plain, answers), durable=False)


def example(results: ClassResults, verdict: Verdict) -> Example | None:
    """An answer with this verdict; for a slip, one that the exercise's own solver names."""
    for result in results.students:
        for exercise in result.exercises:
            for key, mark in exercise.marking.questions.items():
                named = [slip.id for slip in exercise.exercise.working.alternatives(key, False).values()]
                if mark.verdict == verdict and (verdict != "slip" or mark.slip in named):
                    return Example(result, exercise, key)
    return None


def _files(language: Language) -> dict[str, str]:
    rows = (f"S{n:02},{_NAME.format(n=n)[language]}\n" for n in range(1, _CLASS_SIZE + 1))
    return {SETTINGS: _SETTINGS[language], "roster.csv": "id,name\n" + "".join(rows)}


def _usual_folders() -> Iterator[Path]:
    yield Path(_USUAL_FOLDER)
    yield from (Path(f"{_USUAL_FOLDER}-{number}") for number in count(2))


def _is_free(folder: Path, languages: Sequence[Language]) -> bool:
    if not folder.exists():
        return True
    if not folder.is_dir():
        return False
    if not any(folder.iterdir()):
        return True
    return (folder / SETTINGS).is_file() and any(_is_as_written(folder, language) for language in languages)


def _is_as_written(folder: Path, language: Language) -> bool:
    files = {folder / name: text.encode() for name, text in _files(language).items()}
    return all(path.read_bytes() == data for path, data in files.items() if path.exists())
