from __future__ import annotations

from pathlib import Path

import click

from grader.cli.common import complete_exercise, progress
from grader.errors import GraderError, PluginError
from grader.exercise import bank, load_exercise
from grader.language import Text
from grader.plugin import commands
from grader.plugin.registry import registry
from grader.render.verification import verification_json, verification_text, verify_in_full

_SUMMARY = Text(
    "{count} exercise(s) verified, {faulty} with a fault.",
    "{count} exercice(s) vérifié(s), {faulty} en défaut.",
)


@commands.command(
    "verify",
    Text(
        "Stress-test exercises or folders of them; by default the whole bank.\n\n"
        "Exits with 1 if it finds a fault, and with 2 if a file cannot be loaded.",
        "Éprouver des exercices ou des dossiers d’exercices ; par défaut toute la banque.\n\n"
        "Le code de sortie est 1 en cas de défaut, 2 si un fichier ne peut pas être chargé.",
    ),
)
@click.argument("exercises", nargs=-1, shell_complete=complete_exercise)
@commands.option(
    "--draws",
    type=click.IntRange(1, 100_000),
    default=300,
    metavar="N",
    help=Text("How many variants to draw (default: 300).", "Nombre de tirages (300 par défaut)."),
)
@commands.json_option
def command(exercises: tuple[str, ...], draws: int, as_json: bool) -> None:
    language = commands.current_language()
    references = [each for named in exercises for each in _within(named)] if exercises else list(bank())
    reports, statuses = {}, []
    for reference in progress(references, Text("Verifying", "Vérification")):
        try:
            result = verify_in_full(load_exercise(reference), draws)
        except GraderError as error:
            commands.tell(error.text)
            reports[reference] = {"faults": [error.message(language)]}
            statuses.append(2 if exercises and not isinstance(error, PluginError) else 1)
            continue
        reports[reference] = verification_json(result, language)
        statuses.append(1 if result.faults else 0)
        if not as_json:
            commands.show(verification_text(reference, result, language))
    if as_json:
        commands.show_json(reports)
    else:
        commands.show(_SUMMARY.format(count=len(references), faulty=sum(map(bool, statuses))))
    raise click.exceptions.Exit(max([*statuses, 1 if registry().failures and not exercises else 0]))


def _within(reference: str) -> list[str]:
    """The exercise files of a folder and below it; anything else stands for itself."""
    files = sorted(Path(reference).rglob("*.toml")) if Path(reference).is_dir() else []
    return [str(path) for path in files if path.name not in ("assignment.toml", "adjustments.toml")] or [
        reference
    ]
