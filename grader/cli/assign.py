from __future__ import annotations

from functools import partial
from pathlib import Path

from grader.assignment.folder import SHEETS, Assignment
from grader.assignment.issuing import Issue, handouts, issue
from grader.assignment.pages import PRINT, write_paper_table, write_sheets
from grader.assignment.problems import Problem
from grader.cli.class_work import folder_argument, opened, problem_lines, sheet_formats
from grader.cli.common import progress
from grader.files import folder_lock, write_atomic
from grader.language import Text
from grader.plugin import commands

_DONE = Text(
    "Students: {n}, of whom {served} got new numbers. Their sheets are in {folder}",
    "Étudiants : {n}, dont {served} avec de nouvelles valeurs. Leurs sujets sont dans {folder}",
)
_PRINTED = Text(
    "The sheets to print, the solutions and a table for answers on paper are in {folder}",
    "Les sujets à imprimer, les corrigés et un tableau pour les réponses sur papier sont dans {folder}",
)
_PRIVATE = Text(
    "Keep issued.json, and keep it private: grading needs it.",
    "Conservez issued.json sans le diffuser : la notation en a besoin.",
)


@commands.command(
    "assign",
    Text(
        "Give each student their numbers, and write the sheets.\n\n"
        "Run it again after adding a student or an exercise: nobody else’s numbers change.",
        "Tirer les valeurs de chaque étudiant et écrire les sujets.\n\n"
        "Relancez-la après l’ajout d’un étudiant ou d’un exercice : les autres valeurs ne changent pas.",
    ),
)
@folder_argument
@commands.option("--pdf", is_flag=True, help=Text("Also write PDF files.", "Écrire aussi des fichiers PDF."))
@commands.option(
    "--redraw",
    multiple=True,
    metavar="ID",
    help=Text(
        "Draw new numbers for a student or a group.", "Refaire le tirage d’un étudiant ou d’un groupe."
    ),
)
@commands.option(
    "--accept-changes",
    is_flag=True,
    help=Text(
        "Stop reporting the changes made to exercises so far.",
        "Ne plus signaler les modifications déjà faites aux exercices.",
    ),
)
def command(folder: Path, pdf: bool, redraw: tuple[str, ...], accept_changes: bool) -> None:
    assignment = opened(folder)
    fonts = assignment.folder / "fonts" if (assignment.folder / "fonts").is_dir() else None
    if pdf:
        from grader.render.pdf import require_pdf

        require_pdf(fonts)
    with folder_lock(assignment.folder):
        issued = issue(assignment, redraw, accept_changes=accept_changes, progress=progress)
        if pdf:
            problems = _write_with_pdf(assignment, issued, fonts)
        else:
            problems = write_sheets(assignment, issued, sheet_formats(), progress)
    commands.show(
        _DONE.format(n=len(issued.students), served=len(issued.served), folder=assignment.folder / SHEETS)
    )
    if pdf:
        commands.show(_PRINTED.format(folder=assignment.folder / PRINT))
    commands.show(_PRIVATE)
    for line in problem_lines([*issued.problems, *problems]):
        commands.show(line)


def _write_with_pdf(assignment: Assignment, issued: Issue, fonts: Path | None) -> list[Problem]:
    from grader.render.pdf import class_pdf, sheet_pdf, solutions_pdf

    formats = sheet_formats()
    formats[".pdf"] = partial(sheet_pdf, fonts=fonts)
    problems = write_sheets(assignment, issued, formats, progress)
    for name, make in (("sheets.pdf", class_pdf), ("solutions.pdf", solutions_pdf)):
        write_atomic(assignment.folder / PRINT / name, make(handouts(assignment, issued.record), fonts))
    write_paper_table(assignment, issued)
    return problems
