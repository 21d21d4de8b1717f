from __future__ import annotations

from pathlib import Path

import click

from grader.cli.common import WRITTEN
from grader.errors import GraderError
from grader.exercise import draw_variant, load_exercise
from grader.exercise.catalogue import Entry, catalogue
from grader.language import Language, Text
from grader.plugin import commands

_NOTHING = Text("No exercise matches.", "Aucun exercice ne correspond.")


@commands.command("list", Text("List the exercises of the bank.", "Lister les exercices de la banque."))
@commands.option(
    "--topic", metavar="TOPIC", help=Text("Only this topic: torsion…", "Ce thème seulement : torsion…")
)
@commands.option(
    "--tag",
    "tags",
    multiple=True,
    metavar="NOTION",
    help=Text("Only those with this notion: sizing…", "Cette notion seulement : sizing…"),
)
@commands.option(
    "--level",
    type=click.IntRange(1, 3),
    metavar="1|2|3",
    help=Text("1: first steps, 2: tutorial, 3: exam.", "1 : premiers pas, 2 : TD, 3 : examen."),
)
@commands.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help=Text("Write an HTML catalogue with the figures.", "Écrire un catalogue HTML avec les figures."),
)
@commands.json_option
def command(
    topic: str | None, tags: tuple[str, ...], level: int | None, output: Path | None, as_json: bool
) -> None:
    language = commands.current_language()
    entries, problems = catalogue(topic, tags, level)
    if output is not None:
        problems += _write_catalogue(entries, language, output)
    for problem in problems:
        commands.tell(problem.text)
    if as_json:
        commands.show_json([entry.as_json(language) for entry in entries])
    elif not entries:
        commands.tell(_NOTHING)
    elif output is None:
        width = max(len(entry.id) for entry in entries)
        for entry in entries:
            notions = f"  [{', '.join(entry.tags)}]" if entry.tags else ""
            commands.show(f"{entry.id:{width}}  {entry.level or ' '}  {entry.title[language]}{notions}")


def _write_catalogue(entries: list[Entry], language: Language, output: Path) -> list[GraderError]:
    from grader.render.catalogue import write_catalogue

    variants, problems = {}, []
    for entry in entries:
        try:
            variants[entry.id] = draw_variant(load_exercise(entry.path))
        except GraderError as error:
            problems.append(error)
    write_catalogue(variants, language, output)
    commands.tell(WRITTEN.format(file=output))
    return problems
