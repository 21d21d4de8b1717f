"""`grader bench simulate`."""

from __future__ import annotations

from pathlib import Path

import click

from grader.plugin import GraderError, Text
from grader.plugin.commands import command, current_language, json_option, option, show_json, tell
from rdm_bench.commands.options import file_option

_NO_READINGS = Text(
    "this exercise has no readings: its model needs an instrument.",
    "cet exercice n’a pas de mesures : il faut un instrument dans son modèle.",
)
_NOT_A_PAIR = Text("write --set NAME=VALUE, not “{text}”.", "écrivez --set NOM=VALEUR, et non « {text} ».")
_TWICE = Text("“{name}” is given twice.", "« {name} » est donné deux fois.")
_OVERWRITES = Text(
    "this is the exercise: choose another name.", "c’est l’exercice : choisissez un autre nom."
)
_WRITTEN = Text("Wrote {path} (simulated readings)", "Fichier écrit : {path} (mesures simulées)")


@command(
    "simulate",
    Text(
        "Write an exercise’s simulated readings as CSV.\n\n"
        "The file has the form of an instructor’s file of readings, with the parameters that they go with.",
        "Écrire en CSV les mesures simulées d’un exercice.\n\n"
        "Le fichier a la forme d’un fichier de mesures de l’enseignant, avec les paramètres correspondants.",
    ),
)
@click.argument("exercise")
@option(
    "--seed",
    type=int,
    default=0,
    metavar="N",
    help=Text("Which variant (default: 0).", "Numéro de la variante (0 par défaut)."),
)
@option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=QUANTITY",
    help=Text('Fix a parameter: --set "V=1200 N".', 'Imposer un paramètre : --set "V=1200 N".'),
)
@option(
    "--group",
    "groups",
    multiple=True,
    metavar="NAME",
    help=Text("A row for this group; repeat for each.", "Une ligne pour ce groupe ; à répéter pour chacun."),
)
@file_option("-o", "--output", help=Text("Write to this file.", "Écrire dans ce fichier."))
@json_option
def simulate(
    exercise: str,
    seed: int,
    settings: tuple[str, ...],
    groups: tuple[str, ...],
    output: Path | None,
    as_json: bool,
) -> None:
    from grader.api import draw_variant, load_exercise, read_settings
    from grader.plugin.files import csv_text, write_csv

    language, lab = current_language(), load_exercise(exercise)
    if not lab.measured:
        raise GraderError(_NO_READINGS, file=lab.path)
    if output is not None and output.exists() and output.samefile(lab.path):
        raise GraderError(_OVERWRITES, file=output)
    pairs = [each.partition("=") for each in settings]
    for text, (_, sign, _) in zip(settings, pairs, strict=True):
        if not sign:
            raise GraderError(_NOT_A_PAIR.format(text=text))
    _refuse_repeats([name.strip() for name, _, _ in pairs], "--set")
    _refuse_repeats([name.strip().casefold() for name in groups], "--group")
    held = read_settings(lab, {name.strip(): value for name, _, value in pairs}, language)
    shown = [name for name, each in lab.space.declared.items() if not each.hidden and not each.is_text]
    names = [*(name for name in shown if name in lab.space.drawn or name in held), *lab.measured]
    rows = []
    for rank in range(len(groups) or 1):
        variant = draw_variant(lab, seed + rank, held)
        values = variant.parameters_json(language)
        rows.append({name: values[name] for name in names})
    titles = [f"{name} ({each['unit']})" if each["unit"] else name for name, each in rows[0].items()]
    owners = [[group] for group in groups] or [[]]
    table = [["group"] * bool(groups) + titles]
    table += [
        [*owner, *(each["value"] + 0.0 for each in row.values())]
        for owner, row in zip(owners, rows, strict=True)
    ]
    if output is not None:
        write_csv(output, table, language)
        tell(_WRITTEN.format(path=output))
    if as_json:
        show_json({"rows": rows})
    elif output is None:
        separator, decimal = (";", ",") if language == "fr" else (",", ".")
        click.echo(csv_text(table, separator=separator, decimal=decimal).replace("\r\n", "\n"), nl=False)


def _refuse_repeats(names: list[str], place: str) -> None:
    seen: set[str] = set()
    for name in names:
        if name in seen:
            raise GraderError(_TWICE.format(name=name), place=place)
        seen.add(name)
