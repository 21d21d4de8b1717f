"""Writing the files that students and instructors read. How each looks is decided by the caller."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from grader.assignment.folder import SHEETS, Assignment
from grader.assignment.handouts import Handout
from grader.assignment.issuing import Issue, handout
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.progress import Progress, silent
from grader.assignment.record import IssuedStudent
from grader.assignment.results import ClassResults, StudentResult
from grader.assignment.self_check import stands_alone
from grader.assignment.settings import Settings
from grader.assignment.store import RESULTS
from grader.assignment.workers import spread
from grader.errors import GraderError
from grader.files import safe_name, write_atomic
from grader.language import Text
from grader.tables import read_sheets, write_csv

# For the instructor's eyes only, and so kept apart from the sheets.
PRINT = "print"
FEEDBACK = f"{RESULTS}/feedback"
REPORT = f"{RESULTS}/report.html"

Formats = Mapping[str, Callable[[Handout], str | bytes]]
Feedback = Callable[[Settings, StudentResult], str]


def write_sheets(
    assignment: Assignment,
    issue: Issue,
    formats: Formats,
    progress: Progress = silent,
) -> list[Problem]:
    """A file a student for each suffix in `formats`."""
    folder = assignment.folder / SHEETS
    issued = [issue.record.students[student.id] for student in issue.students]
    students = progress(issue.students, Text("Writing sheets", "Écriture des sujets"))
    for student, sheets in zip(students, spread(partial(_sheets, assignment, formats), issued), strict=True):
        for suffix, sheet in sheets.items():
            write_atomic(folder / f"{safe_name(student.id)}{suffix}", sheet, durable=False)
    problems = []
    if ".pdf" not in formats:
        stale = (folder / f"{safe_name(student.id)}.pdf" for student in issue.served)
        if sum(map(_remove, stale)) or (issue.served and (assignment.folder / PRINT / "sheets.pdf").exists()):
            problems.append(Problem(ProblemKind.CHANGED, _OLD_PDF))
    if assignment.settings.self_check != "format":
        needy = (name for name, exercise in assignment.exercises.items() if not stands_alone(exercise))
        problems += (Problem.at(ProblemKind.CHANGED, name, _FORMAT_ONLY) for name in needy)
    return problems


def write_paper_table(assignment: Assignment, issue: Issue) -> Path:
    """A blank table for answers on paper. One that is there may have been filled in, and is left alone."""
    path = assignment.folder / PRINT / "answers.csv"
    language = assignment.settings.language
    titles = [f"{name}.{key}" for name, keys in assignment.keys.items() for key in keys]
    if not path.exists() or _is_blank(path):
        rows = ([student.id, student.name, *[""] * len(titles)] for student in issue.students)
        write_csv(path, [["id", Text("name", "nom")[language], *titles], *rows], language)
    return path


def write_pages(
    results: ClassResults,
    feedback: Feedback,
    report: Callable[[ClassResults], str],
    progress: Progress = silent,
) -> ClassResults:
    """Feedback for those who have some, then the report. Gives the results with any new problem."""
    folder, settings = results.assignment.folder, results.assignment.settings
    failures: dict[Text, None] = {}
    owed = [result for result in results.students if result.exercises or result.notes]
    pages = spread(partial(_page_or_cause, feedback, settings), owed)
    for result, page in zip(
        progress(owed, Text("Writing feedback", "Écriture des corrigés")), pages, strict=True
    ):
        if isinstance(page, Text):
            failures[_NO_FEEDBACK + page] = None
        else:
            write_atomic(folder / FEEDBACK / f"{safe_name(result.student.id)}.html", page, durable=False)
    results = replace(
        results, problems=(*results.problems, *(Problem(ProblemKind.UNMARKED, each) for each in failures))
    )
    write_atomic(folder / REPORT, report(results), durable=False)
    return results


def remove_pages(folder: Path) -> None:
    for page in (folder / REPORT, *(folder / FEEDBACK).glob("*.html")):
        _remove(page)


def _sheets(assignment: Assignment, formats: Formats, issued: IssuedStudent) -> dict[str, str | bytes]:
    given = handout(assignment, issued)
    return {suffix: write(given) for suffix, write in formats.items()}


def _page_or_cause(feedback: Feedback, settings: Settings, result: StudentResult) -> str | Text:
    try:
        return feedback(settings, result)
    except GraderError as error:
        return error.text


def _is_blank(path: Path) -> bool:
    try:
        return not any(any(row.cells[2:]) for sheet in read_sheets(path) for row in sheet.rows[1:])
    except GraderError:
        return False


def _remove(path: Path) -> bool:
    try:
        path.unlink()
    except (FileNotFoundError, NotADirectoryError):
        return False
    except OSError:
        raise GraderError(_NOT_REMOVED, file=path) from None
    return True


_NOT_REMOVED = Text(
    "this file is out of date and cannot be removed. If it is open in another program, "
    "close it and try again.",
    "ce fichier est périmé et ne peut pas être supprimé. S’il est ouvert ailleurs, fermez-le et réessayez.",
)
_OLD_PDF = Text(
    "The PDF files no longer match the variants. Run “grader assign --pdf” again.",
    "Les fichiers PDF ne correspondent plus aux variantes. Relancez « grader assign --pdf ».",
)
_FORMAT_ONLY = Text(
    "it needs files beside it, so the self-check can only tell whether its answers are readable.",
    "il a besoin de fichiers voisins : l’autocontrôle dira seulement si ses réponses sont lisibles.",
)
_NO_FEEDBACK = Text("Some feedback pages were not written. ", "Des corrigés n’ont pas été écrits. ")
