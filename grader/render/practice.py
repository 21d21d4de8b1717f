"""One variant practised at the terminal, a question at a time."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

from grader.exercise import Question, Variant
from grader.language import Language, Text
from grader.marking import ExerciseMark, QuestionMark, mark_variant
from grader.render import wording
from grader.render.contents import Contents, Item
from grader.render.marks_text import echo_text, score_line, score_text, verdict_name, why_text
from grader.render.markup.plain import bind_punctuation, one_line
from grader.render.markup.terminal import message_to_terminal, readable, wrap
from grader.render.practice_hints import hints
from grader.render.text import solution_text, statement_text

Tone = Literal["plain", "title", "good", "bad", "aside"]

TRIES = 3
QUIT = ("q", "quit", "quitter", "exit")
FIGURE = ("f", "figure")
_HINT = ("?", "hint", "help", "indice", "aide")
_STATEMENT = ("s", "e", "statement", "énoncé", "enonce")
_SKIP = ("skip", "passer")
_MOST_NUMBERED = 9
_INDENT = "  "

_KEYS = Text(
    "Type an answer, or: ? for a hint, f for the figure, s for the statement, Enter to skip, q to quit.",
    "Tapez une réponse, ou : ? pour un indice, f pour la figure, e pour l’énoncé, "
    "Entrée pour passer, q pour quitter.",
)
_QUESTION = Text("Question {number} of {count} ({points})", "Question {number} sur {count} ({points})")
_IN_UNIT = Text("in {unit}, or give your unit", "en {unit}, ou précisez votre unité")
_SEPARATED = Text("separated by “;”", "séparées par « ; »")
_READ_AS = Text("Read as: {echo}", "Lu comme : {echo}")
_FREE_TRY = Text("This does not count as a try.", "Cela ne compte pas comme un essai.")
_TRY_AGAIN = Text("Try again ({number} of {count}).", "Réessayez (essai {number} sur {count}).")
_A_HINT = Text("Hint {number} of {count}. ", "Indice {number} sur {count}. ")
_NO_HINT = Text("There is no further hint.", "Il n’y a pas d’autre indice.")
_SURE = Text("Press Enter again to skip this question.", "Appuyez encore sur Entrée pour passer la question.")
_ANSWER = Text("The answer is: {answer}", "La réponse est : {answer}")
_RESULT = Text("Your result", "Votre résultat")
_AT_TRY = Text("at try {number}", "à l’essai {number}")
_HELPED = Text("with a hint", "avec un indice")


class Console(Protocol):
    """`ask` raises EOFError once there is nothing more to read."""

    width: int
    is_interactive: bool

    def say(self, text: str = "", tone: Tone = "plain") -> None: ...

    def ask(self, prompt: str) -> str: ...


class Quit(Exception):
    """The student asked to leave."""


@dataclass(slots=True)
class _Effort:
    """`mark` is that of the best try."""

    mark: QuestionMark
    tries: int = 0
    hints: int = 0


class Practice:
    def __init__(
        self, variant: Variant, language: Language, console: Console, open_figure: Callable[[], None]
    ) -> None:
        self.variant = variant
        self.language = language
        self.console = console
        self.open_figure = open_figure
        self.efforts = {key: _Effort(mark) for key, mark in mark_variant(variant, {}).questions.items()}
        # The right answers that the student was given, and may well have gone on with.
        self.told: dict[str, str] = {}

    def run(self) -> None:
        """Ends with the solution and the score, even if the answers run out first."""
        self._statement()
        self._say(_KEYS, "aside", indent="")
        try:
            for item in Contents(self.variant, self.language).items:
                self._ask(item)
        except EOFError:
            pass
        self.console.say("\n" + solution_text(self.variant, self.language, self.console.width))
        self._result()

    def _statement(self) -> None:
        text = statement_text(self.variant, self.language, self.console.width, questions=False)
        self.console.say(f"{text}\n")

    def _say(self, text: Text | str, tone: Tone = "plain", indent: str = _INDENT) -> None:
        line = bind_punctuation(text if isinstance(text, str) else text[self.language])
        self.console.say(textwrap.indent(wrap(line, self.console.width - len(indent)), indent), tone)

    def _ask(self, item: Item) -> None:
        question, effort = self.variant.exercise.by_key[item.key], self.efforts[item.key]
        self._put(item, question)
        while effort.tries < TRIES and (typed := self._answer(item, question)):
            mark = self._mark(question, typed)
            if echo := echo_text(self.variant, question, mark, self.language):
                self._say(_READ_AS.format(echo=echo))
            self._say(why_text(mark, self.language), "good" if _is_right(mark) else "bad")
            if mark.verdict in ("unreadable", "unit", "blank"):
                self._say(_FREE_TRY, "aside")
                continue
            effort.tries += 1
            if _is_right(mark) or mark.points >= effort.mark.points:
                effort.mark = mark
            if _is_right(mark):
                return
            if effort.tries < TRIES:
                # A named slip or a rounding already says what to mend.
                if mark.verdict == "wrong" or effort.tries > 1:
                    self._hint(question, asked_for=False)
                self._say(_TRY_AGAIN.format(number=effort.tries + 1, count=TRIES), "aside")
        self.told[item.key] = self.variant.typed(question, self.language)
        self._say(_ANSWER.format(answer=message_to_terminal(one_line(self.told[item.key]))))

    def _put(self, item: Item, question: Question) -> None:
        language = self.language
        title = _QUESTION.format(
            number=item.number, count=len(self.efforts), points=wording.points(item.points)
        )
        self.console.say("\n" + title[language], "title")
        self._say(readable(item.prompt), indent="")
        notes = [
            self.variant.instruction(question, language) if item.entries else item.instruction,
            _SEPARATED[language] if item.several else "",
            item.unit and _IN_UNIT[language].format(unit=item.unit),
        ]
        if any(notes):
            self._say(f"({readable(', '.join(filter(None, notes)))})", "aside", indent="")
        if _numbered(item):
            for number, option in enumerate(item.options, 1):
                self._say(f"{number}) {readable(option.text)}")
        elif item.options:
            shown = ((readable(option.text), option) for option in item.options)
            self._say(
                " / ".join(text if text == each.typed else f"{text} [{each.id}]" for text, each in shown)
            )

    def _answer(self, item: Item, question: Question) -> str:
        """The next answer, once the student's requests are served; empty to skip the question."""
        warned = not self.console.is_interactive
        while True:
            typed = self.console.ask("> ")
            word = typed.casefold()
            if not typed and not warned:
                warned = True
                self._say(_SURE, "aside")
            elif word not in (*QUIT, *FIGURE, *_HINT, *_STATEMENT, *_SKIP):
                return _chosen(item, typed)
            elif self._is_an_answer(item, question, typed):
                return typed
            elif word in QUIT:
                raise Quit
            elif word in _SKIP:
                return ""
            elif word in FIGURE:
                self.open_figure()
            elif word in _HINT:
                self._hint(question, asked_for=True)
            else:
                self._statement()
                self._put(item, question)

    def _is_an_answer(self, item: Item, question: Question, typed: str) -> bool:
        """The key F may also be a point of the beam."""
        mark = self._mark(question, typed)
        return _is_right(mark) or (bool(item.options) and mark.answer.status == "read")

    def _mark(self, question: Question, typed: str) -> QuestionMark:
        own = {key: effort.mark.typed for key, effort in self.efforts.items()}
        marks = [
            mark_variant(self.variant, {**earlier, question.key: typed}, self.language).questions[
                question.key
            ]
            for earlier in (own | self.told, own)
        ]
        return max(marks, key=lambda mark: (_is_right(mark), mark.points, mark.slip is not None))

    def _hint(self, question: Question, asked_for: bool) -> None:
        effort = self.efforts[question.key]
        found = hints(self.variant, question, self.language)
        if effort.hints < len(found):
            effort.hints += 1
            title = _A_HINT[self.language].format(number=effort.hints, count=len(found))
            self._say(title + found[effort.hints - 1])
        elif asked_for:
            self._say(_NO_HINT, "aside")

    def _result(self) -> None:
        language = self.language
        title = _RESULT[language]
        self.console.say(f"\n{title}\n{'-' * len(title)}")
        for number, effort in enumerate(self.efforts.values(), 1):
            mark = effort.mark
            remarks = [verdict_name(mark)]
            if _is_right(mark) and effort.tries > 1:
                remarks.append(_AT_TRY.format(number=effort.tries))
            elif _is_right(mark) and effort.hints:
                remarks.append(_HELPED)
            points = score_text(mark.points, mark.out_of, language)
            self.console.say(f"{number}. {Text.same(' ').join(remarks)[language]}, {points}")
        marking = ExerciseMark({key: effort.mark for key, effort in self.efforts.items()})
        self.console.say("\n" + score_line(marking, language), "title")


def _is_right(mark: QuestionMark) -> bool:
    return mark.verdict in ("correct", "carried")


def _numbered(item: Item) -> bool:
    """Whether a choice can be made by its rank, which could not then be taken for a choice itself."""
    names = (name for option in item.options for name in (option.id, option.text))
    return 0 < len(item.options) <= _MOST_NUMBERED and not any(name.strip("$ ").isdigit() for name in names)


def _chosen(item: Item, typed: str) -> str:
    ids = {str(rank): option.id for rank, option in enumerate(item.options, 1)} if _numbered(item) else {}
    ranks = re.split(r"[;,\s]+", typed) if item.several else [typed]
    return " ; ".join(ids[rank] for rank in ranks) if all(rank in ids for rank in ranks) else typed
