from __future__ import annotations

from pathlib import Path

import click

from grader import limits
from grader.assignment.schema import SETTINGS
from grader.cli.common import complete_exercise
from grader.errors import GraderError
from grader.exercise import load_exercise
from grader.language import Text
from grader.plugin import commands

_VARIANTS = 30
_FOLDER_ALONE = Text(
    "give either one assignment folder, or exercises.",
    "donnez soit un dossier de devoir, soit des exercices.",
)
_IMPORTED = Text("{path} ({n} question(s))", "{path} ({n} question(s))")
_NOTE = Text("Changed, {name}: {reason}", "Modifiée, {name} : {reason}")
_SKIPPED = Text("Not imported, {name}: {reason}", "Non importée, {name} : {reason}")
_SUMMARY = Text(
    "Exercises written: {files}, from {questions} question(s). Questions not imported: {skipped}.",
    "Exercices écrits : {files}, pour {questions} question(s). Questions non importées : {skipped}.",
)


@commands.command(
    "export",
    Text(
        "Write Moodle XML, from an assignment folder or from exercises.\n\n"
        "Each exercise becomes a category, and each variant a cloze question.",
        "Écrire du XML Moodle, à partir d’un dossier de devoir ou d’exercices.\n\n"
        "Chaque exercice devient une catégorie, et chaque variante une question cloze.",
    ),
)
@click.argument(
    "sources", metavar="DIR | EXERCISE…", nargs=-1, required=True, shell_complete=complete_exercise
)
@commands.option(
    "--variants",
    type=click.IntRange(1, limits.VARIANTS),
    default=_VARIANTS,
    metavar="N",
    help=Text(
        f"Variants of each exercise (default: {_VARIANTS}).",
        f"Variantes par exercice ({_VARIANTS} par défaut).",
    ),
)
@commands.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help=Text("The XML file to write.", "Le fichier XML à écrire."),
)
def export(sources: tuple[str, ...], variants: int, output: Path) -> None:
    from grader.adapters.moodle.exporting import export_assignment, export_exercises
    from grader.assignment.folder import open_assignment

    if any(Path(source).is_dir() or Path(source).name == SETTINGS for source in sources):
        if len(sources) > 1:
            raise GraderError(_FOLDER_ALONE)
        assignment = open_assignment(sources[0])
        language = commands.default_to(assignment.settings.language)
        report = export_assignment(assignment, variants, output, language)
    else:
        exercises = [load_exercise(source) for source in sources]
        report = export_exercises(exercises, variants, output, commands.current_language())
    commands.show(Text.same("\n").join([report.written, *report.warnings, "", *report.advice]))


@commands.command(
    "import",
    Text(
        "Turn Moodle XML into exercise files.\n\nNo existing file is overwritten.",
        "Transformer du XML Moodle en fichiers d’exercice.\n\nAucun fichier existant n’est écrasé.",
    ),
)
@click.argument("file", type=click.Path(path_type=Path))
@commands.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(path_type=Path),
    metavar="DIR",
    help=Text("The folder to write to.", "Le dossier où écrire."),
)
@commands.option(
    "--separate",
    is_flag=True,
    help=Text(
        "One file a question, even for those that differ only by their numbers.",
        "Un fichier par question, même pour celles qui ne diffèrent que par leurs nombres.",
    ),
)
@commands.json_option
def import_(file: Path, output: Path, separate: bool, as_json: bool) -> None:
    from grader.adapters.moodle.importing.importer import import_file

    language = commands.current_language()
    report = import_file(file, output, language, separate=separate)
    if as_json:
        commands.show_json(report.as_json(language))
        return
    for each in report.imported:
        commands.show(_IMPORTED.format(path=each.path, n=each.questions))
    for line, remarks in ((_NOTE, report.notes), (_SKIPPED, report.skipped)):
        for remark in remarks:
            commands.show(line.format(name=remark.name, reason=remark.reason))
    questions = sum(each.questions for each in report.imported)
    commands.show(
        _SUMMARY.format(files=len(report.imported), questions=questions, skipped=len(report.skipped))
    )


command = commands.Group(
    "moodle",
    texts=Text(
        "Export questions to Moodle, or import them.", "Exporter des questions vers Moodle, ou en importer."
    ),
    commands=[export, import_],
)
