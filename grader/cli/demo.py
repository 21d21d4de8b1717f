from __future__ import annotations

from pathlib import Path

import click

from grader.assignment.demonstration import Example, example, hand_in, prepare_demo
from grader.assignment.folder import SHEETS
from grader.assignment.grading import grade
from grader.assignment.issuing import issue
from grader.assignment.marks import mark_text
from grader.assignment.pages import write_sheets
from grader.assignment.summary import mark_lines, tally
from grader.cli.class_work import problem_lines, sheet_formats, with_pages
from grader.cli.grade import places
from grader.files import folder_lock
from grader.language import Text
from grader.marking import Verdict
from grader.plugin import commands
from grader.render.markup.terminal import readable

_OPENING = Text(
    "This class is simulated: its {n} students and their answers are made up.\n"
    "Each was given different numbers, and their answer files were marked.\n",
    "Cette classe est simulée : ses {n} étudiants et leurs réponses sont fictifs.\n"
    "Chacun a reçu des valeurs différentes, et leurs fichiers de réponses ont été notés.\n",
)
_HEADINGS: dict[Verdict, Text] = {
    "slip": Text("A diagnosed slip", "Une erreur identifiée"),
    "carried": Text(
        "A carried answer: wrong, but it follows from the student’s own earlier value",
        "Une erreur reportée : la réponse est fausse, mais découle d’un résultat précédent de l’étudiant",
    ),
}
_EXAMPLE = Text(
    "\n{heading}\n  {student}, {name}: {key} = {typed} (expected {expected}), {points}/{out_of}\n  {message}",
    "\n{heading}\n  {student}, {name} : {key} = {typed} (attendu : {expected}), {points}/{out_of}\n"
    "  {message}",
)
_SHEETS = Text("\nSheets: {path}", "\nSujets : {path}")
_NEXT = Text("\nFor a class of your own: grader init DIR", "\nPour votre propre classe : grader init DOSSIER")


@commands.command(
    "demo",
    Text(
        "Run the whole job on a simulated class.\n\nIts files go to DIR, or to grader-demo.",
        "Dérouler tout le travail sur une classe simulée.\n\nSes fichiers vont dans DIR, "
        "ou dans grader-demo.",
    ),
)
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
def command(folder: Path | None) -> None:
    assignment = prepare_demo(folder, commands.current_language())
    with folder_lock(assignment.folder):
        issued = issue(assignment)
        write_sheets(assignment, issued, sheet_formats())
        hand_in(assignment, issued, readable)
        results = with_pages(grade(assignment))
    for line in (_OPENING.format(n=len(results.students)), *mark_lines(results), tally(results)):
        commands.show(line)
    for verdict, heading in _HEADINGS.items():
        if found := example(results, verdict):
            commands.show(_described(heading, found))
    sheets = _SHEETS.format(path=assignment.folder / SHEETS)
    for line in (*problem_lines(results.problems), sheets, *places(assignment.folder), _NEXT):
        commands.show(line)


def _described(heading: Text, found: Example) -> Text:
    language = commands.current_language()
    mark = found.exercise.marking.questions[found.key]
    return _EXAMPLE.format(
        heading=heading,
        student=found.result.student.name,
        name=found.exercise.name,
        key=found.key,
        typed=mark.typed,
        expected=found.exercise.variant.typed(found.exercise.exercise.by_key[found.key], language),
        points=mark_text(mark.points),
        out_of=mark_text(mark.out_of),
        message=readable(mark.message[language]),
    )
