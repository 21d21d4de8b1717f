"""`results/marks.csv`: a row a student, for the spreadsheet of the assignment's language."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from grader.assignment.marks import write_mark
from grader.assignment.results import ClassResults
from grader.language import Text
from grader.tables import Value
from grader.tables.writing import csv_bytes

_TITLES = (
    Text.same("id"),
    Text("name", "nom"),
    Text("email", "courriel"),
    Text("group", "groupe"),
    Text("mark", "note"),
    Text("out of", "sur"),
    Text("status", "état"),
)
_LMS = Text("Moodle’s mark", "note de Moodle")
_NOTES = Text("comments", "remarques")


def marks_table(results: ClassResults) -> bytes:
    return csv_bytes(_rows(results), results.assignment.settings.language)


def _rows(results: ClassResults) -> Iterator[list[Value]]:
    settings, exercises = results.assignment.settings, results.assignment.exercises
    language = settings.language
    has_lms = any(each.lms for each in results.students)
    yield [
        *(title[language] for title in _TITLES),
        *(f"{name} (/{write_mark(exercise.points, language)})" for name, exercise in exercises.items()),
        *([_LMS[language]] if has_lms else []),
        _NOTES[language],
    ]
    for result in results.students:
        student = result.student
        scores = {each.name: each.score for each in result.exercises}
        yield [
            student.id,
            student.name,
            student.email,
            student.group,
            _number(result.mark),
            _number(settings.out_of),
            result.status.label[language],
            *(_number(scores.get(name)) for name in exercises),
            *([_number(result.lms.mark if result.lms else None)] if has_lms else []),
            " ".join(note[language] for note in result.notes),
        ]


@lru_cache(maxsize=4096)
def _number(mark: Fraction | None) -> Decimal | None:
    return None if mark is None else Decimal(write_mark(mark, "en"))
