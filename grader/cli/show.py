from __future__ import annotations

from pathlib import Path

import click

from grader.cli.common import (
    WRITTEN,
    chosen_variant,
    complete_exercise,
    document_option,
    terminal_width,
    variant_options,
)
from grader.language import Text
from grader.plugin import commands
from grader.render.variant import statement_text, write_variant


@commands.command("show", Text("Show an exercise’s statement.", "Afficher l’énoncé d’un exercice."))
@click.argument("exercise", shell_complete=complete_exercise)
@variant_options
@document_option
def command(exercise: str, seed: int, settings: tuple[str, ...], output: Path | None) -> None:
    variant = chosen_variant(exercise, seed, settings)
    language = commands.current_language()
    if output is None:
        commands.show(statement_text(variant, language, terminal_width()))
    else:
        write_variant(variant, language, output)
        commands.tell(WRITTEN.format(file=output))
