from __future__ import annotations

from fractions import Fraction
from pathlib import Path

import click

from grader.adapters.gradebooks.transfer import remark_line, write_upload
from grader.assignment.marks import exact
from grader.assignment.store import load_results
from grader.errors import GraderError
from grader.language import Text
from grader.plugin import commands
from grader.plugin.registry import registry
from grader.quantities import read_number

_WRITTEN = Text(
    "Marks written to {file} for “{title}” ({layout}): {marks}.",
    "Notes écrites dans {file} pour « {title} » ({layout}) : {marks}.",
)
_TABLE_EDITED = Text(
    "results/marks.csv was edited, but these are the marks that “grader grade” gave. "
    "Write your changes in adjustments.toml and grade again.",
    "results/marks.csv a été modifié, mais ces notes sont celles de « grader grade ». "
    "Écrivez vos modifications dans adjustments.toml et relancez la notation.",
)
_NOT_A_MAXIMUM = Text("the maximum must be above 0.", "le maximum doit être supérieur à 0.")


@commands.command(
    "gradebook",
    Text(
        "Turn an LMS’s export into the file of marks to upload.\n\n"
        "EXPORT comes from Moodle (gradebook, participants or grading worksheet), Canvas, Blackboard "
        "or Brightspace.",
        "Transformer l’export d’une plateforme en fichier de notes à déposer.\n\n"
        "EXPORT vient de Moodle (carnet de notes, participants ou formulaire d’évaluation), Canvas, "
        "Blackboard ou Brightspace.",
    ),
)
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("export", type=click.Path(path_type=Path))
@commands.option(
    "--column",
    metavar="TITLE",
    help=Text("The title of the item that takes the marks.", "Le titre de l’élément qui reçoit les notes."),
)
@commands.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help=Text("The file to write.", "Le fichier à écrire."),
)
@commands.option(
    "--out-of",
    metavar="N",
    help=Text(
        "The item’s maximum, if the export does not state it.",
        "Le maximum de l’élément, si l’export ne l’indique pas.",
    ),
)
@commands.option("--no-feedback", is_flag=True, help=Text("Write the marks only.", "N’écrire que les notes."))
def command(
    folder: Path, export: Path, column: str | None, output: Path, out_of: str | None, no_feedback: bool
) -> None:
    results = load_results(folder)
    commands.default_to(results.language)
    if results.table_edited:
        commands.tell(_TABLE_EDITED)
    transfer = write_upload(
        results,
        export,
        output,
        registry().gradebook_formats(),
        title=column,
        out_of=None if out_of is None else _maximum(out_of),
        feedback=not no_feedback,
    )
    commands.show(
        _WRITTEN.format(
            layout=transfer.layout.title, title=transfer.item.title, file=output, marks=transfer.marks
        )
    )
    commands.show(transfer.scale)
    for remark, students in transfer.remarks.items():
        commands.show(remark_line(remark, students))
    commands.show()
    commands.show(transfer.instructions)


def _maximum(text: str) -> Fraction:
    try:
        number = read_number(text, commands.current_language())
    except GraderError as error:
        raise error.at(place="--out-of") from None
    if number <= 0:
        raise GraderError(_NOT_A_MAXIMUM, place="--out-of")
    return exact(number)
