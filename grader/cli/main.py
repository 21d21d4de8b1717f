"""The entry point. A subcommand's module is imported only when it runs."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import click

from grader.cli.console import tolerate_any_console
from grader.cli.usage import usage_message
from grader.errors import GraderError, suggestion
from grader.language import Text
from grader.plugin.commands import Group, option, show, tell
from grader.plugin.registry import registry

_BUILT_IN = (
    "demo", "list", "show", "solve", "check", "practice", "verify", "schema",
    "init", "assign", "key", "grade", "gradebook", "moodle",
)  # fmt: skip
_ERROR = Text("Error: ", "Erreur : ")
_WARNING = Text("Warning: ", "Attention : ")
_NO_COMMAND = Text("there is no command “{name}”.", "la commande « {name} » n’existe pas.")
_SYSTEM = Text("{file}: {cause}", "{file} : {cause}")


class _Grader(Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_BUILT_IN, *(command.name for command in registry().commands() if command.name)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _BUILT_IN:
            built_in: click.Command = import_module(f"grader.cli.{cmd_name}").command
            return built_in
        return next((command for command in registry().commands(cmd_name) if command.name == cmd_name), None)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if not ctx.resilient_parsing and self.get_command(ctx, args[0]) is None:
            registry().raise_if_failed(args[0])
            raise GraderError(_NO_COMMAND.format(name=args[0]) + suggestion(args[0], self.list_commands(ctx)))
        return super().resolve_command(ctx, args)

    def main(self, *args: Any, **settings: Any) -> Any:
        tolerate_any_console()
        # On Windows, click would expand the * of "2*D" and the % of "1 %" as if they were in file names.
        return super().main(*args, **{"windows_expand_args": False, **settings})

    def invoke(self, ctx: click.Context) -> Any:
        told = None
        try:
            return super().invoke(ctx)
        except GraderError as error:
            told = error.text
        except click.exceptions.NoArgsIsHelpError:
            raise
        except click.UsageError as error:
            told = usage_message(error)
        except BrokenPipeError:
            raise
        except OSError as error:
            told = _SYSTEM.format(file=error.filename or "", cause=error.strerror or error)
        finally:
            for failure in registry().failures.values():
                if told is None or failure.cause.en not in told.en:
                    tell(_WARNING + failure.text)
        tell(_ERROR + told)
        raise click.exceptions.Exit(2)


def _show_version(context: click.Context, parameter: click.Parameter, wanted: bool) -> None:
    if wanted and not context.resilient_parsing:
        from importlib.metadata import version

        show(f"rdm-grader {version('rdm-grader')}")
        context.exit()


@click.command(
    "grader",
    cls=_Grader,
    texts=Text(
        "Set and mark strength-of-materials exercises, with different numbers for each student.\n\n"
        "Start with `grader demo`.",
        "Poser et corriger des exercices de RDM, avec des données différentes pour chaque étudiant.\n\n"
        "Commencez par `grader demo`.",
    ),
)
@option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help=Text("Show the version.", "Afficher la version."),
)
def main() -> None:
    pass
