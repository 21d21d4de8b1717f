"""Click commands that speak French and English, for the core and for plugins."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from grader.language import LANGUAGES, Language, Text, system_language

F = TypeVar("F", bound=Callable[..., Any])

_CHOSEN, _DEFAULT = "grader.language", "grader.default-language"
_HEADINGS = {"Commands": "Commandes", "Usage: ": "Usage : ", "Positional arguments": "Arguments"}


def chosen_language() -> Language | None:
    """The language given with `--lang`, if any."""
    context = click.get_current_context(silent=True)
    return None if context is None else context.meta.get(_CHOSEN)


def current_language() -> Language:
    """`--lang`, else the language set with `default_to`, else the system's."""
    context = click.get_current_context(silent=True)
    return chosen_language() or (context and context.meta.get(_DEFAULT)) or system_language()


def default_to(language: Language) -> Language:
    """Speak this language, an assignment's say, unless `--lang` was given. Returns the one now in use."""
    click.get_current_context().meta[_DEFAULT] = language
    return current_language()


def tell(text: Text | str) -> None:
    """A remark for the user, on standard error so that it stays out of `--json`."""
    click.echo(printable(text if isinstance(text, str) else text[current_language()]), err=True)


def show(text: Text | str = "") -> None:
    click.echo(printable(text if isinstance(text, str) else text[current_language()]))


def show_json(data: object) -> None:
    """ASCII only, so that no console's encoding can damage it."""
    click.echo(json.dumps(data, allow_nan=False))


_CONTROLS = dict.fromkeys(
    [*range(9), *range(11, 32), *range(127, 160), *range(0x202A, 0x202F), *range(0x2066, 0x206A)], "\ufffd"
)


def printable(text: str) -> str:
    """Users' text without the characters by which it could drive the terminal."""
    return text.translate(_CONTROLS)


class _Option(click.Option):
    def __init__(self, names: Sequence[str], *, help: Text, **settings: Any) -> None:
        super().__init__(names, help=help.en, **settings)
        self.texts = help

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        return record and (record[0], self.texts[current_language()])


def option(*names: str, help: Text, **settings: Any) -> Callable[[F], F]:
    """As `click.option`. Say in `help` what the default is."""

    def decorate(function: F) -> F:
        parameters = function.__dict__.setdefault("__click_params__", [])
        parameters.append(_Option(names, help=help, **settings))
        return function

    return decorate


def json_option(function: F) -> F:
    """Adds `--json`, passed as `as_json`."""
    text = Text("Print only JSON.", "N’afficher que du JSON.")
    return option("--json", "as_json", is_flag=True, help=text)(function)


def _remember_language(context: click.Context, parameter: click.Parameter, language: str | None) -> None:
    if language is not None:
        context.meta[_CHOSEN] = language


def _show_help(context: click.Context, parameter: click.Parameter, wanted: bool) -> None:
    if wanted and not context.resilient_parsing:
        click.echo(context.get_help())
        context.exit()


class _Formatter(click.HelpFormatter):
    def write_heading(self, heading: str) -> None:
        if current_language() == "en":
            super().write_heading(heading)
        else:
            self.write(f"{_HEADINGS.get(heading, heading)} :\n")

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, _HEADINGS["Usage: "] if current_language() == "fr" else prefix)


class _Context(click.Context):
    formatter_class = _Formatter


class Command(click.Command):
    """Has `--lang`, and help in both languages."""

    context_class = _Context

    def __init__(self, *args: Any, texts: Text, **settings: Any) -> None:
        super().__init__(*args, **{**settings, "help": texts.en, "add_help_option": False})
        self.texts = texts
        self.params += [
            _Option(
                ["--lang"],
                type=click.Choice(LANGUAGES, case_sensitive=False),
                is_eager=True,
                expose_value=False,
                callback=_remember_language,
                help=Text("The language.", "La langue."),
            ),
            # Not eager, so that a `--lang` anywhere on the line is known first.
            _Option(
                ["-h", "--help"],
                is_flag=True,
                expose_value=False,
                callback=_show_help,
                help=Text("Show this help.", "Afficher cette aide."),
            ),
        ]

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # Click would complain of a missing argument before it came to an option that is not eager.
        if not isinstance(self, click.Group) and {"-h", "--help"} & set(args):
            args = [*args[args.index("--lang") :][:2], "--help"] if "--lang" in args else ["--help"]
        return super().parse_args(ctx, args)

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.help = self.texts[current_language()]
        super().format_help_text(ctx, formatter)

    def get_short_help_str(self, limit: int = 45) -> str:
        return self.texts[current_language()].partition("\n")[0]


class Group(Command, click.Group):
    """Add subcommands with `add_command`."""


def command(name: str, help: Text) -> Callable[[Callable[..., Any]], Command]:
    """As `click.command`. The first line of `help` is the summary."""
    return click.command(name, cls=Command, texts=help)
