"""The checkers that need no plugin: a number, a list of numbers, a choice, several choices, a text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from fnmatch import fnmatchcase
from fractions import Fraction
from math import floor, log10

from pydantic import Field

from grader import limits
from grader.language import LANGUAGES, Language, Text
from grader.plugin.checker import (
    RIGHT,
    WRONG,
    Answer,
    Asked,
    Checker,
    ChoiceGap,
    Expected,
    Gaps,
    Judgement,
    NumberGap,
    TextGap,
    figures_needed,
    number_gap,
)
from grader.quantities import Reading, format_quantity, read_answers
from grader.working.tolerance import within

_LIST = Text(
    "{count} values separated by “;”, in the order {entries}",
    "{count} valeurs séparées par « ; », dans l’ordre {entries}",
)
_WRONG_COUNT = Text(
    "{count} values are expected ({entries}), separated by “;”.",
    "Il faut {count} valeurs ({entries}), séparées par « ; ».",
)
_PARTLY = Text(
    "{right} of {count} values are right. Look again at {wrong}.",
    "Valeurs justes : {right} sur {count}. À revoir : {wrong}.",
)
_ONE_OF = Text("one of: {options}", "au choix : {options}")
_SOME_OF = Text(
    "any of these, separated by “;”: {options}", "un ou plusieurs choix séparés par « ; » : {options}"
)
_NOT_A_CHOICE = Text("The answer must be {instruction}.", "Réponse attendue, {instruction}.")
_TOO_LONG = Text("The answer is too long.", "La réponse est trop longue.")


class NumberChecker(Checker):
    """A number within the question's tolerance."""

    name = "number"

    def is_rounding(self, answer: Answer, expected: Expected) -> bool:
        return bool(answer.readings) and is_rounding(answer.readings[0], expected.value)

    def gaps(self, expected: Expected) -> Gaps:
        if type(self).judge is not NumberChecker.judge:
            return super().gaps(expected)
        return Gaps((number_gap(expected, expected.value),))


def is_rounding(reading: Reading, value: float) -> bool:
    """Whether the typed digits are those of `value`, rounded to as many significant figures."""
    if reading.figures is None or not reading.number or not value or reading.unit is None:
        return False
    exact = value / reading.unit.factor
    last_digit = 10.0 ** (floor(log10(min(abs(exact), abs(reading.number)))) - reading.figures[0] + 1)
    return within(reading.number, exact, last_digit / 2)


class ListChecker(Checker):
    """Several numbers in a set order, such as a diagram's. Each right one earns its share."""

    name = "list"
    takes = "list"

    def instruction(self, asked: Asked) -> Text | None:
        return _LIST.format(count=len(asked.entries), entries=" ; ".join(asked.entries))

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        readings = read_answers(typed, asked.unit, language, asked.kind)
        if all(reading.status == "blank" for reading in readings):
            return Answer("blank")
        for status in ("unreadable", "unit"):
            for reading in readings:
                if reading.status == status:
                    return Answer(reading.status, None, readings, reading.reason)
        if len(readings) != len(asked.entries):
            reason = _WRONG_COUNT.format(count=len(asked.entries), entries=" ; ".join(asked.entries))
            return Answer("unreadable", reason=reason)
        # A value left blank is NaN: it earns nothing, and costs the others nothing.
        return Answer("read", tuple(reading.value for reading in readings), readings)

    def echo(self, answer: Answer, asked: Asked, language: Language) -> str:
        return " ; ".join(
            format_quantity(value, asked.unit, language, 8) if value == value else "—"
            for value in answer.value
        )

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        scale = max(map(abs, expected.value))
        entries = zip(expected.asked.entries, answer.value, expected.value, strict=True)
        wrong = [
            name for name, given, key in entries if not within(given, key, expected.margin(key or scale))
        ]
        count = len(expected.value)
        if len(wrong) in (0, count):
            return WRONG if wrong else RIGHT
        right = count - len(wrong)
        return Judgement(
            Fraction(right, count), _PARTLY.format(right=right, count=count, wrong=", ".join(wrong))
        )

    def write(self, expected: Expected, language: Language) -> str:
        figures = figures_needed(expected)
        return " ; ".join(
            format_quantity(each, expected.asked.unit, language, figures) for each in expected.value
        )

    def gaps(self, expected: Expected) -> Gaps:
        scale = expected.margin(max(map(abs, expected.value)))
        return Gaps(
            tuple(
                number_gap(expected, value, name) if value else NumberGap(0.0, ((-scale, scale),), name)
                for name, value in zip(expected.asked.entries, expected.value, strict=True)
            )
        )


def folded(text: str) -> str:
    """A text without its case, accents, quotes, final stop or spare spaces."""
    letters = (each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return " ".join("".join(letters).replace("’", "'").casefold().split()).strip(" .!\"'«»“”")


class ChoiceChecker(Checker):
    """One of the step's `choices`, by its text in either language or by its id."""

    name = "choice"
    takes = "word"
    tells_slips = False

    follow: bool = Field(default=True, description="Whether it must agree with the student's own answers.")

    def follows_own_values(self) -> bool:
        return self.follow

    def options(self, asked: Asked) -> Mapping[str, Text]:
        return asked.choices

    def instruction(self, asked: Asked) -> Text | None:
        return _ONE_OF.format(options=Text.same(" / ").join(self.options(asked).values()))

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        if not typed.strip():
            return Answer("blank")
        if (choice := self.find(typed, asked)) is None:
            return Answer("unreadable", reason=_NOT_A_CHOICE.format(instruction=self.instruction(asked)))
        return Answer("read", choice)

    def find(self, typed: str, asked: Asked) -> str | None:
        """The one choice that `typed` names. Case counts first, since mN is not MN."""
        options = self.options(asked)
        for plain in (str.strip, folded):
            wanted = plain(typed)
            by_text = [
                key for key, text in options.items() if wanted in (plain(text[each]) for each in LANGUAGES)
            ]
            if found := by_text or [key for key in options if plain(key) == wanted]:
                return found[0] if len(found) == 1 else None
        return None

    def echo(self, answer: Answer, asked: Asked, language: Language) -> str:
        return self.options(asked)[answer.value][language]

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        return RIGHT if answer.value == expected.value else WRONG

    def write(self, expected: Expected, language: Language) -> str:
        return self.echo(Answer("read", expected.value), expected.asked, language)

    def gaps(self, expected: Expected) -> Gaps:
        return Gaps((ChoiceGap(self.options(expected.asked), (expected.value,)),))


class ChoicesChecker(ChoiceChecker):
    """Several of the step's `choices`. Each right one adds its share and each wrong one takes one away."""

    name = "choices"

    weights: Mapping[str, float] = Field(default={}, description="Each choice's share, if they are unequal.")

    def instruction(self, asked: Asked) -> Text | None:
        return _SOME_OF.format(options=Text.same(" / ").join(self.options(asked).values()))

    def find(self, typed: str, asked: Asked) -> str | None:
        if (whole := super().find(typed, asked)) is not None:
            return whole
        for separator in (";", "[;,]"):
            found = {
                ChoiceChecker.find(self, each, asked) for each in re.split(separator, typed) if each.strip()
            }
            if found and None not in found:
                return ";".join(key for key in asked.choices if key in found)
        return None

    def echo(self, answer: Answer, asked: Asked, language: Language) -> str:
        return " ; ".join(asked.choices[each][language] for each in answer.value.split(";"))

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        given, right = set(answer.value.split(";")), set(expected.value.split(";"))
        if given == right:
            return RIGHT
        if self.weights:
            share = sum(
                (Fraction(self.weights.get(each, 0)).limit_denominator(1000) for each in given), Fraction()
            )
        else:
            share = Fraction(len(given & right) - len(given - right), len(right))
        return Judgement(min(max(share, Fraction(0)), Fraction(1)))

    def gaps(self, expected: Expected) -> Gaps:
        return Gaps((ChoiceGap(expected.asked.choices, tuple(expected.value.split(";")), several=True),))


class TextChecker(Checker):
    """A word or a phrase, whatever its case and accents. In the key, `*` stands for anything."""

    name = "text"
    takes = "word"
    tells_slips = False

    case_sensitive: bool = False

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        if len(typed) > limits.ANSWER_CHARACTERS:
            return Answer("unreadable", reason=_TOO_LONG)
        return Answer("read", " ".join(typed.split())) if typed.strip() else Answer("blank")

    def echo(self, answer: Answer, asked: Asked, language: Language) -> str:
        return str(answer.value)

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        plain = (lambda text: " ".join(text.split())) if self.case_sensitive else folded
        pattern = re.sub(r"\\\*|[\[?]", lambda found: f"[{found[0][-1]}]", plain(expected.value))
        return RIGHT if fnmatchcase(plain(answer.value), pattern) else WRONG

    def write(self, expected: Expected, language: Language) -> str:
        return re.sub(r"(?<!\\)\*", "", expected.value).replace(r"\*", "*") or "…"

    def gaps(self, expected: Expected) -> Gaps:
        return Gaps((TextGap((expected.value,), case_sensitive=self.case_sensitive),))


BUILTIN_CHECKERS: tuple[type[Checker], ...] = (
    NumberChecker,
    ListChecker,
    ChoiceChecker,
    ChoicesChecker,
    TextChecker,
)
