from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from grader.assignment.grading import grade
from grader.assignment.pages import FEEDBACK, REPORT
from grader.assignment.results import ClassResults, StudentResult
from grader.assignment.store import MARKS
from grader.assignment.summary import mark_lines, move_lines, tally
from grader.cli.class_work import (
    folder_argument,
    opened,
    problem_lines,
    read_moodle,
    with_pages,
    write_json_object,
)
from grader.cli.common import progress
from grader.files import folder_lock
from grader.language import Language, Text
from grader.plugin import commands
from grader.render.markup.terminal import readable

_MARKS = Text("Marks: {path}", "Notes : {path}")
_REPORT = Text("Class report: {path}", "Bilan de la classe : {path}")
_FEEDBACK = Text("Feedback: {path}", "Corrigés individuels : {path}")


@commands.command(
    "grade",
    Text(
        "Mark what was handed in.\n\n"
        "Reads DIR/submissions, or the answer files, tables, ZIPs, Moodle downloads and folders named. "
        "Work read in an earlier run from elsewhere still counts.",
        "Noter ce qui a été rendu.\n\n"
        "Lit DIR/submissions, ou les fichiers de réponses, tableaux, ZIP, téléchargements Moodle et dossiers "
        "indiqués. Les copies lues ailleurs lors d’une notation précédente comptent toujours.",
    ),
)
@folder_argument
@click.argument("paths", metavar="[FILE_OR_FOLDER]...", nargs=-1, type=click.Path(path_type=Path))
@commands.option(
    "--marks-only",
    is_flag=True,
    help=Text("Write no feedback and no report.", "N’écrire ni corrigés individuels ni bilan."),
)
@commands.option(
    "--fresh",
    is_flag=True,
    help=Text(
        "Forget the work read in earlier runs.", "Oublier les copies lues lors des notations précédentes."
    ),
)
@commands.json_option
def command(folder: Path, paths: tuple[Path, ...], marks_only: bool, fresh: bool, as_json: bool) -> None:
    assignment = opened(folder)
    with folder_lock(assignment.folder):
        results = grade(assignment, paths, [read_moodle], fresh=fresh, progress=progress)
        if not marks_only:
            results = with_pages(results)
    if as_json:
        _write_json(results, commands.current_language())
        for line in move_lines(results):
            commands.tell(line)
        return
    sections = (mark_lines(results), [tally(results)], move_lines(results), problem_lines(results.problems))
    for section in sections:
        if lines := list(section):
            commands.show(Text.same("\n").join(lines) + "\n")
    for line in places(assignment.folder, marks_only):
        commands.show(line)


def places(folder: Path, marks_only: bool = False) -> Iterator[Text]:
    yield _MARKS.format(path=folder / MARKS)
    if not marks_only:
        yield _REPORT.format(path=folder / REPORT)
        yield _FEEDBACK.format(path=folder / FEEDBACK)


def _write_json(results: ClassResults, language: Language) -> None:
    sys.stdout.write('{"students": ')
    write_json_object((each.student.id, _student_json(each, language)) for each in results.students)
    sys.stdout.write(
        f', "problems": {json.dumps([problem.text[language] for problem in results.problems])}}}\n'
    )


def _student_json(result: StudentResult, language: Language) -> dict[str, object]:
    data: dict[str, object] = {
        "mark": None if result.mark is None else float(result.mark),
        "exercises": {each.name: each.marking.as_json(language, readable) for each in result.exercises},
    }
    if lms := result.lms:
        differences = [note[language] for note in lms.notes]
        data["moodle"] = {"mark": float(lms.mark), "out_of": float(lms.out_of), "differences": differences}
    return data
