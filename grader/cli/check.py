from __future__ import annotations

import click

from grader.cli.common import chosen_variant, complete_exercise, pairs, plain, variant_options
from grader.language import Text
from grader.marking import VERDICTS, mark_variant
from grader.plugin import commands
from grader.quantities import format_number


@commands.command("check", Text("Mark answers to an exercise.", "Corriger des réponses à un exercice."))
@click.argument("exercise", shell_complete=complete_exercise)
@variant_options
@commands.option(
    "--answer",
    "answers",
    multiple=True,
    metavar="KEY=TEXT",
    help=Text('An answer: --answer "tau_max=20.4 MPa".', 'Une réponse : --answer "tau_max=20,4 MPa".'),
)
@commands.json_option
def command(
    exercise: str, seed: int, settings: tuple[str, ...], answers: tuple[str, ...], as_json: bool
) -> None:
    language = commands.current_language()
    mark = mark_variant(chosen_variant(exercise, seed, settings), pairs(answers, "--answer"), language)
    if as_json:
        commands.show_json(mark.as_json(language, plain))
        return
    for key, each in mark.questions.items():
        commands.show(f"{key}: {VERDICTS[each.verdict][language]}  {plain(each.message[language])}")
    commands.show(
        f"{format_number(float(mark.score), language)}/{format_number(float(mark.out_of), language)}"
    )
