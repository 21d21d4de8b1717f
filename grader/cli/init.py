from __future__ import annotations

from pathlib import Path

from grader.assignment.starting import READY, start_assignment
from grader.cli.class_work import folder_argument
from grader.language import Text
from grader.plugin import commands

_FROM = Text("Start from a ready assignment: {names}.", "Partir d’un devoir tout prêt : {names}.")
_WRITTEN = Text("Written: {file}", "Écrit : {file}")
_NEXT = Text(
    "Put your students in roster.csv and your exercises in assignment.toml, then run: "
    'grader assign "{folder}"',
    "Mettez vos étudiants dans roster.csv et vos exercices dans assignment.toml, puis lancez : "
    'grader assign "{folder}"',
)


@commands.command("init", Text("Make a new assignment folder.", "Créer le dossier d’un nouveau devoir."))
@folder_argument
@commands.option("--from", "ready", metavar="NAME", help=_FROM.format(names=", ".join(READY)))
def command(folder: Path, ready: str | None) -> None:
    for file in start_assignment(folder, commands.current_language(), ready):
        commands.show(_WRITTEN.format(file=file))
    commands.show(_NEXT.format(folder=folder))
