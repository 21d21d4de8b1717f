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


@commands.command("solve", Text("Show an exercise’s worked solution.", "Afficher le corrigé d’un exercice."))
@click.argument("exercise", shell_complete=complete_exercise)
@variant_options
@document_option
@commands.json_option
def command(exercise: str, seed: int, settings: tuple[str, ...], output: Path | None, as_json: bool) -> None:
    variant = chosen_variant(exercise, seed, settings)
    language = commands.current_language()
    if output is not None:
        from grader.render.variant import write_variant

        write_variant(variant, language, output, solved=True)
        commands.tell(WRITTEN.format(file=output))
    if as_json:
        commands.show_json(
            {"parameters": variant.parameters_json(language), "answers": variant.answers_json(language)}
        )
    elif output is None:
        from grader.render.variant import solution_text

        commands.show(solution_text(variant, language, terminal_width()))
