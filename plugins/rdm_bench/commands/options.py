"""The options that say how to read a file of readings and where to write, and the values that they take."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from grader.plugin import GraderError, Kind, Text, parse_quantity, read_number
from grader.plugin.commands import json_option, option

if TYPE_CHECKING:
    from rdm_bench.logs.points import Points, Window

F = TypeVar("F", bound=Callable[..., Any])

_NOT_A_WINDOW = Text(
    "write a window as START:END, the smaller first, and not “{text}”.",
    "une fenêtre s’écrit DÉBUT:FIN, le plus petit d’abord, et non « {text} ».",
)
_WRONG_KIND = Text("“{text}” is not {kind}.", "« {text} » n’est pas {kind}.")
_NOT_BOTH = Text("give {first} or {second}, not both.", "donnez {first} ou {second}, mais pas les deux.")
_OVERWRITES = Text(
    "this is the file of readings: choose another name.",
    "c’est le fichier de mesures : choisissez un autre nom.",
)
_NOT_SVG = Text(
    "a plot is an SVG file: end its name with .svg.",
    "un tracé est un fichier SVG : terminez son nom par .svg.",
)

_LOG_OPTIONS: tuple[tuple[str, Text, dict[str, Any]], ...] = (
    ("--load", Text("The column of loads.", "La colonne des charges."), {"metavar": "COLUMN"}),
    (
        "--loads",
        Text(
            'Or the load of each point, in order: "0 10 20".',
            'Ou la charge de chaque point, dans l’ordre : "0 10 20".',
        ),
        {"metavar": "LIST"},
    ),
    (
        "--load-unit",
        Text("The unit of the loads.", "L’unité des charges."),
        {"metavar": "UNIT", "default": ""},
    ),
    (
        "--time",
        Text(
            "The column in which windows are given (default: row numbers).",
            "La colonne où se comptent les fenêtres (par défaut, les numéros de ligne).",
        ),
        {"metavar": "COLUMN"},
    ),
    (
        "--zero",
        Text("Subtract the mean over this window.", "Retrancher la moyenne sur cette fenêtre."),
        {"metavar": "START:END"},
    ),
    (
        "--window",
        Text("A plateau to average; repeat for each.", "Un palier à moyenner ; à répéter pour chacun."),
        {"metavar": "START:END", "multiple": True},
    ),
    (
        "--find-plateaus",
        Text("Find the plateaus of a log.", "Chercher les paliers d’un enregistrement."),
        {"is_flag": True},
    ),
    (
        "--shortest",
        Text(
            "The shortest plateau to find (default: 1 % of the rows).",
            "Le plus court palier cherché (par défaut, 1 % des lignes).",
        ),
        {"metavar": "ROWS", "type": click.IntRange(min=5)},
    ),
    (
        "--saturation",
        Text(
            "The size from which a reading is saturated.",
            "La valeur absolue à partir de laquelle une mesure est saturée.",
        ),
        {"metavar": "NUMBER"},
    ),
    (
        "--skip-bad",
        Text(
            "Leave out rows with a bad reading, and name them.",
            "Écarter les lignes où une mesure est mauvaise, et les signaler.",
        ),
        {"is_flag": True},
    ),
    (
        "--decimal",
        Text(
            "The decimal sign, where the file does not show it.",
            "Le séparateur décimal, si le fichier ne le montre pas.",
        ),
        {"type": click.Choice(["point", "comma"])},
    ),
    (
        "--first-row",
        Text(
            "The first row of readings (default: found).",
            "La première ligne de mesures (par défaut, elle est cherchée).",
        ),
        {"metavar": "N", "type": click.IntRange(min=1)},
    ),
    ("--sheet", Text("The sheet of a workbook.", "La feuille d’un classeur."), {"metavar": "NAME"}),
)


def log_options(function: F) -> F:
    for name, text, settings in reversed(_LOG_OPTIONS):
        function = option(name, help=text, **settings)(function)
    return function


def file_option(*names: str, help: Text) -> Callable[[F], F]:
    return option(*names, type=click.Path(path_type=Path, readable=False), metavar="FILE", help=help)


def output_options(function: F) -> F:
    function = json_option(function)
    function = option(
        "--csv", "as_csv", is_flag=True, help=Text("Print only CSV.", "N’afficher que du CSV.")
    )(function)
    return file_option(
        "-o", "--output", help=Text("Write the CSV to this file.", "Écrire le CSV dans ce fichier.")
    )(function)


@contextmanager
def in_option(name: str) -> Iterator[None]:
    try:
        yield
    except GraderError as error:
        raise error.at(place=name) from None


def value_of(text: str, kind: Kind, name: str, bare: float = 1.0) -> float:
    """In SI. `bare` is the size of the unit that a number without one is in."""
    with in_option(name):
        quantity = parse_quantity(text)
        if quantity.unit.symbol and not kind.accepts(quantity.unit):
            raise GraderError(_WRONG_KIND.format(text=text, kind=kind.label))
    return quantity.value if quantity.unit.symbol else quantity.value * bare


def refuse_both(options: Mapping[str, Any], first: str, second: str) -> None:
    if options[first] and options[second]:
        names = ["--" + each.removeprefix("as_").replace("_", "-") for each in (first, second)]
        raise GraderError(_NOT_BOTH.format(first=names[0], second=names[1]))


def check_outputs(source: Path, table: Path | None, *plots: Path | None) -> None:
    for path in filter(None, (table, *plots)):
        if path.exists() and source.exists() and path.samefile(source):
            raise GraderError(_OVERWRITES, file=path)
        if path is not table and path.suffix.lower() != ".svg":
            raise GraderError(_NOT_SVG, file=path)


def chosen_points(path: Path, channels: list[str], options: Mapping[str, Any]) -> Points:
    """The points that the `log_options` describe."""
    from rdm_bench.logs.points import Selection, read_points
    from rdm_bench.logs.reader import Reading

    for pair in (("load", "loads"), ("window", "find_plateaus"), ("as_csv", "as_json")):
        refuse_both(options, *pair)
    with in_option("--saturation"):
        saturation = options["saturation"] and abs(read_number(options["saturation"], None))
    decimal = {"point": ".", "comma": ",", None: None}[options["decimal"]]
    selection = Selection(
        channels,
        load=options["load"],
        loads=_loads(options["loads"] or ""),
        time=options["time"],
        zero=_window(options["zero"], "--zero") if options["zero"] else None,
        windows=[_window(each, "--window") for each in options["window"]],
        find=options["find_plateaus"],
        shortest=options["shortest"],
        saturation=saturation or None,
        reading=Reading(decimal, options["first_row"], options["sheet"], options["skip_bad"]),
    )
    return read_points(path, selection)


def _loads(text: str) -> list[float]:
    """Spaces or semicolons separate; commas do too when there are neither."""
    parts = re.split(r",?\s+|\s*;\s*", text.strip()) if re.search(r"[\s;]", text.strip()) else text.split(",")
    with in_option("--loads"):
        return [read_number(part.strip(), None) for part in parts if part.strip()]


def _window(text: str, name: str) -> Window:
    from rdm_bench.logs.points import Window

    with in_option(name):
        bounds = [read_number(part.strip(), None) for part in text.split(":")]
        if len(bounds) > 2 or bounds[0] > bounds[-1]:
            raise GraderError(_NOT_A_WINDOW.format(text=text))
    return Window(bounds[0], bounds[-1])
