"""What several commands share."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from grader.errors import GraderError
from grader.exercise import Variant, draw_variant, load_exercise
from grader.exercise.settings import read_settings
from grader.language import Text
from grader.plugin.commands import current_language, option, tell

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])

WRITTEN = Text("Written: {file}", "Fichier écrit : {file}")
_NOT_A_PAIR = Text(
    "write {option} NAME=VALUE, not “{text}”.", "écrivez {option} NOM=VALEUR, et non « {text} »."
)
_TWICE = Text("“{name}” is given twice.", "« {name} » est donné deux fois.")
_UNMET = Text("Warning: with these values, {message}", "Attention : avec ces valeurs, {message}")


def variant_options(function: F) -> F:
    """Adds `--seed` and `--set`, passed as `seed` and `settings`."""
    seed = Text("Which variant (default: 0).", "Numéro de la variante (0 par défaut).")
    fix = Text('Fix a parameter: --set "D=50 mm".', 'Imposer un paramètre : --set "D=50 mm".')
    function = option("--set", "settings", multiple=True, metavar="NAME=QUANTITY", help=fix)(function)
    return option("--seed", type=int, default=0, metavar="N", help=seed)(function)


def document_option(function: F) -> F:
    """Adds `-o`, passed as `output`."""
    text = Text("Write it to a .html, .pdf or .txt file.", "L’écrire dans un fichier .html, .pdf ou .txt.")
    return option("-o", "--output", type=click.Path(path_type=Path), metavar="FILE", help=text)(function)


def chosen_variant(reference: str, seed: int, settings: Sequence[str]) -> Variant:
    exercise = load_exercise(reference)
    variant = draw_variant(
        exercise, seed, read_settings(exercise, pairs(settings, "--set"), current_language())
    )
    for condition in variant.unmet(exercise.require):
        tell(_UNMET.format(message=condition.message))
    return variant


def pairs(texts: Iterable[str], flag: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts:
        name, sign, value = text.partition("=")
        if not sign:
            raise GraderError(_NOT_A_PAIR.format(option=flag, text=text))
        if name.strip() in found:
            raise GraderError(_TWICE.format(name=name.strip()), place=flag)
        found[name.strip()] = value
    return found


def progress(items: Iterable[T], title: Text, total: int | None = None) -> Iterator[T]:
    """The items, with a bar on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        return iter(items)
    from rich.console import Console
    from rich.progress import track

    return iter(track(items, title[current_language()], total, console=Console(stderr=True), transient=True))


def terminal_width() -> int:
    import shutil

    return min(shutil.get_terminal_size().columns, 110)


def plain(message: str) -> str:
    """A message with its `$…$` maths made readable."""
    if "$" not in message:
        return message
    from grader.render.markup.terminal import message_to_terminal

    return message_to_terminal(message)


def complete_exercise(context: click.Context, parameter: click.Parameter, start: str) -> list[Any]:
    from click.shell_completion import CompletionItem

    from grader.exercise import bank

    return [each for each in bank() if each.startswith(start)] or [CompletionItem(start, type="file")]
