from __future__ import annotations

import codecs
import contextlib
import os
import random
import sys
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

import click

from grader import limits
from grader.cli.common import chosen_variant, complete_exercise, terminal_width
from grader.errors import GraderError, suggestion
from grader.exercise import Variant, bank
from grader.exercise.catalogue import Entry, catalogue
from grader.files import decode
from grader.language import Language, Text
from grader.plugin import commands
from grader.plugin.registry import registry
from grader.render.markup.plain import one_line
from grader.render.markup.terminal import message_to_terminal, wrap
from grader.render.practice import FIGURE, QUIT, Practice, Quit, Tone

_INTERRUPTED = 130
_SEEDS = 10_000
_REDRAWS = 20
_COLOURS = {"good": "green", "bad": "red", "aside": "cyan"}

_TOPICS = Text("Topics", "Thèmes")
_EXERCISES = Text("Exercises", "Exercices")
_LEVELS = {1: Text("first steps", "premiers pas"), 2: Text("tutorial", "TD"), 3: Text("exam", "examen")}
_PICK = Text("Type a number, or q to quit: ", "Tapez un numéro, ou q pour quitter : ")
_PICK_OR_BACK = Text(
    "Type a number, Enter to go back, or q to quit: ",
    "Tapez un numéro, Entrée pour revenir, ou q pour quitter : ",
)
_NOT_LISTED = Text("“{typed}” is not in the list.", "« {typed} » n’est pas dans la liste.")
_EMPTY_BANK = Text(
    "the bank is empty: name an exercise file.", "la banque est vide : indiquez un fichier d’exercice."
)
_VARIANT = Text("{reference}, variant {seed}", "{reference}, variante {seed}")
_NEXT = Text(
    "n for a new variant, f for the solution with its figures, m for the menu, q to quit: ",
    "n pour une autre variante, f pour le corrigé illustré, m pour le menu, q pour quitter : ",
)
_NO_OTHER = Text("There is no other variant.", "Il n’y a pas d’autre variante.")
_OPENED = Text("Opened in your browser: {file}", "Ouvert dans votre navigateur : {file}")
_TO_OPEN = Text("Open this file in a browser: {file}", "Ouvrez ce fichier dans un navigateur : {file}")
_GOODBYE = Text("Goodbye.", "Au revoir.")
_SET_NEEDS_EXERCISE = Text("--set needs an exercise.", "--set demande un exercice.")


@commands.command(
    "practice",
    Text(
        "Practise an exercise, one question at a time.\n\nGiven a topic, or nothing, it offers a choice.",
        "S’entraîner sur un exercice, question par question.\n\n"
        "Avec un thème, ou sans rien, la commande propose un choix.",
    ),
)
@click.argument("exercise", required=False, shell_complete=complete_exercise)
@commands.option(
    "--seed",
    type=int,
    metavar="N",
    help=Text(
        "Which variant (default: any, or 0 if the answers are piped in).",
        "Numéro de la variante (par défaut : au hasard, ou 0 si les réponses sont redirigées).",
    ),
)
@commands.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=QUANTITY",
    help=Text('Fix a parameter: --set "D=50 mm".', 'Imposer un paramètre : --set "D=50 mm".'),
)
def command(exercise: str | None, seed: int | None, settings: tuple[str, ...]) -> None:
    console = _Terminal(commands.current_language())
    is_topic = (
        exercise and not Path(exercise).is_file() and any(id.startswith(f"{exercise}/") for id in bank())
    )
    reference, topic = (None, exercise) if is_topic else (exercise, None)
    if settings and reference is None:
        raise GraderError(_SET_NEEDS_EXERCISE)
    try:
        while True:
            reference = reference or _choose_exercise(console, topic)
            drawn = random.randrange(_SEEDS) if console.is_interactive else 0
            _practise(console, reference, drawn if seed is None else seed, settings)
            reference, topic, seed, settings = None, None, None, ()
    except EOFError:
        pass
    except Quit:
        commands.show(_GOODBYE)
    except KeyboardInterrupt:
        commands.show(Text.same("\n") + _GOODBYE)
        raise click.exceptions.Exit(_INTERRUPTED) from None


class _Terminal:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.width = terminal_width() - 1
        self.is_interactive = sys.stdin is not None and sys.stdin.isatty()
        self._lines = _piped_lines()
        if self.is_interactive:
            # With it, the arrow keys edit the line. Windows has none, and needs none.
            with contextlib.suppress(ImportError):
                import readline  # noqa: F401

    def say(self, text: str = "", tone: Tone = "plain") -> None:
        text = commands.printable(text)
        if tone != "plain" and not os.environ.get("NO_COLOR"):
            text = click.style(text, fg=_COLOURS.get(tone), bold=tone == "title" or None)
        click.echo(text)

    def ask(self, prompt: str) -> str:
        try:
            return one_line(input(prompt) if self.is_interactive else self._piped(prompt)).strip()
        except EOFError:
            if self.is_interactive:
                self.say()
            raise

    def _piped(self, prompt: str) -> str:
        """The line is shown after its prompt, so that the output reads as the dialogue would."""
        if (line := next(self._lines, None)) is None:
            raise EOFError
        self.say(prompt + one_line(line[: limits.ANSWER_CHARACTERS]))
        return line


def _piped_lines() -> Iterator[str]:
    """A line at a time, since the other end may be waiting for the question."""
    while data := sys.stdin.buffer.readline(limits.ANSWER_FILE_BYTES) if sys.stdin else b"":
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            data += sys.stdin.buffer.read(limits.ANSWER_FILE_BYTES)
        yield from decode(data, "stdin").removesuffix("\n").split("\n")


def _choose_exercise(console: _Terminal, topic: str | None) -> str:
    language = console.language
    entries, problems = catalogue()
    for problem in problems:
        commands.tell(problem.text)
    if not entries:
        raise GraderError(_EMPTY_BANK)
    topics: dict[str, list[Entry]] = {}
    for entry in sorted(entries, key=lambda entry: (entry.topic, entry.level or 0)):
        topics.setdefault(entry.topic, []).append(entry)
    while True:
        while topic not in topics:
            named = {name: _topic(name, found, language) for name, found in topics.items()}
            topic = _pick(console, _TOPICS, named, _PICK)
        titles = {entry.id.partition("/")[2]: _title(entry, language, level=True) for entry in topics[topic]}
        if name := _pick(
            console, _EXERCISES + " — " + registry().topic_title(topic), titles, _PICK_OR_BACK, named=False
        ):
            return f"{topic}/{name}"
        topic = None


def _title(entry: Entry, language: Language, level: bool = False) -> str:
    title = message_to_terminal(one_line(entry.title[language]))
    return f"{title} ({_LEVELS[entry.level][language]})" if level and entry.level else title


def _topic(name: str, entries: Sequence[Entry], language: Language) -> str:
    return f"{registry().topic_title(name)[language]} ({len(entries)})"


def _pick(
    console: _Terminal, title: Text, choices: Mapping[str, str], prompt: Text, named: bool = True
) -> str:
    """The name of a choice, typed or given by its number; empty if the student only pressed Enter."""
    console.say("\n" + title[console.language], "title")
    column = max(map(len, choices))
    for number, (name, text) in enumerate(choices.items(), 1):
        console.say(f"{number:3}. {name:{column}}  {text}" if named else f"{number:3}. {text}")
    names = {name.casefold(): name for name in choices}
    names |= {str(number): name for number, name in enumerate(choices, 1)}
    while typed := console.ask(prompt[console.language]).casefold():
        if picked := names.get(typed.rpartition("/")[2].rstrip(".")):
            return picked
        if typed in QUIT:
            raise Quit
        console.say((_NOT_LISTED.format(typed=typed[:40]) + suggestion(typed, choices))[console.language])
    return ""


def _practise(console: _Terminal, reference: str, seed: int, settings: Sequence[str]) -> None:
    """Variant after variant, until the student asks for the menu."""
    language = console.language
    variant = chosen_variant(reference, seed, settings)
    while True:
        console.say("\n" + one_line(_VARIANT[language].format(reference=reference, seed=seed)), "aside")
        Practice(variant, language, console, partial(_open, console, variant, solved=False)).run()
        console.say()
        while True:
            word = console.ask(_NEXT[language]).casefold()
            if word in QUIT:
                raise Quit
            if word in ("m", "menu"):
                return
            if word in FIGURE:
                _open(console, variant, solved=True)
            elif word in ("n", "new", "nouvelle"):
                if other := _another(variant, reference, seed, settings):
                    seed, variant = other
                    break
                console.say(_NO_OTHER[language])


def _another(
    variant: Variant, reference: str, seed: int, settings: Sequence[str]
) -> tuple[int, Variant] | None:
    for later in range(seed + 1, seed + 1 + _REDRAWS) if variant.exercise.space.size > 1 else ():
        other = chosen_variant(reference, later, settings)
        if other.parameters != variant.parameters:
            return later, other
    return None


def _open(console: _Terminal, variant: Variant, solved: bool) -> None:
    """The file outlives the command, since the browser may not have read it by then."""
    import tempfile
    import webbrowser

    from grader.render.variant import variant_html

    page = variant_html(variant, console.language, solved)
    with tempfile.NamedTemporaryFile(
        "w", encoding="utf-8", prefix="grader-", suffix=".html", delete=False
    ) as file:
        file.write(page)
    told = _OPENED if webbrowser.open(Path(file.name).as_uri()) else _TO_OPEN
    console.say(wrap(told[console.language].format(file=file.name), console.width), "aside")
