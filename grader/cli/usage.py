"""Click's complaints about a command line, in both languages."""

from __future__ import annotations

import click

from grader.errors import suggestion
from grader.language import Text

_TRY = Text("Try `{command} --help`.", "Voir `{command} --help`.")


def usage_message(error: click.UsageError) -> Text:
    english = error.format_message()
    message = Text(english, _in_french(error) or english)
    return message + Text.same("\n") + _TRY.format(command=error.ctx.command_path) if error.ctx else message


def _in_french(error: click.UsageError) -> str | None:
    if isinstance(error, click.NoSuchOption):
        near = suggestion(error.option_name, error.possibilities or ())
        return f"l’option {error.option_name} n’existe pas.{near.fr}"
    if isinstance(error, click.BadOptionUsage):
        return f"il manque une valeur à l’option {error.option_name}, ou bien elle n’en prend pas."
    if isinstance(error, click.BadParameter) and error.param is not None:
        name = (
            error.param.opts[-1] if isinstance(error.param, click.Option) else error.param.human_readable_name
        )
        if isinstance(error, click.MissingParameter):
            return f"il manque {name}."
        if isinstance(error.param.type, click.Choice):
            return f"{name} doit valoir : {', '.join(map(str, error.param.type.choices))}."
        return f"la valeur de {name} ne convient pas ({error.message})"
    if "extra argument" in error.message:
        surplus = error.message.partition("(")[2].rstrip(")")
        return f"argument en trop ({surplus}). Une valeur qui contient une espace se met entre guillemets."
    return None
