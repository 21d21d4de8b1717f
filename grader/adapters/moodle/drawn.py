"""A variant as Moodle holds it: how its cells in a download become answers, and what Moodle gave for them."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from grader.adapters.moodle.cloze import Gap, GapKind
from grader.adapters.moodle.download import split_parts
from grader.adapters.moodle.fields import Field, fields_of, option_html
from grader.adapters.moodle.scoring import choice_credit, moodle_number, number_credit, text_credit
from grader.adapters.moodle.wording import squeezed
from grader.assignment.submissions import LmsAnswer
from grader.errors import GraderError
from grader.exercise import Exercise, Question, Variant
from grader.language import LANGUAGES, Language, Text
from grader.marking import Rules
from grader.quantities import format_number, read_answer

_CLOZE = ("cloze", "multianswer")
_TAG = re.compile(r"<[^<>]*>")
_TEX_WORD = re.compile(r"\\(?:text|mathrm|displaystyle)\b")
_SHOWN_NUMBER = re.compile(r"-?([0-9]+)(?:[.,]([0-9]+))?(?:[eE]([-+]?[0-9]{1,2}))?")
_GROUP_OR_DECIMALS = re.compile(r"^([-+−]? *[0-9]{1,3}),(?=[0-9]{3}(?![0-9.,]))")
_TRAILING_UNIT = re.compile(r"(?<=[0-9])\s*(?![eE][-+]?[0-9]|[xX]\s*10)[^\W\d].*|\s*[%°]$")

_CHANGED = Text(
    "the exercise no longer has the questions that it had in Moodle. "
    "Restore them, with their order and units.",
    "l’exercice n’a plus les questions qu’il avait dans Moodle. "
    "Rétablissez-les, avec leur ordre et leurs unités.",
)
_NO_CHOICE = Text(
    "“{text}” is not exactly one of the choices of {key}.",
    "« {text} » ne désigne pas avec certitude un choix de {key}.",
)
_NOT_SPLIT = Text(
    "“{text}” cannot be split into {count} answers.", "« {text} » ne se découpe pas en {count} réponses."
)
_MISREAD = Text("Moodle read “{typed}” as {number}.", "Moodle a lu « {typed} » comme {number}.")
_UNREAD = Text("Moodle could not read “{typed}”.", "Moodle n’a pas su lire « {typed} ».")
_UNIT_IGNORED = Text("Moodle ignored the unit in “{typed}”.", "Moodle a ignoré l’unité de « {typed} ».")


def origin_of(exercise: Exercise) -> Mapping[str, object]:
    """What the import noted of the Moodle question; empty for any other exercise."""
    origin = exercise.data.get("origin", {})
    return origin if isinstance(origin.get("wording"), str) and "moodle" in origin else {}


def questions_changed() -> GraderError:
    return GraderError(_CHANGED)


@dataclass(frozen=True, eq=False)
class Drawn:
    """`imported` is for the question that the exercise came from, as opposed to our export of it."""

    variant: Variant
    rules: Rules
    imported: bool

    @cached_property
    def type(self) -> str:
        return str(origin_of(self.variant.exercise)["moodle"]) if self.imported else "cloze"

    @cached_property
    def layout(self) -> list[tuple[Question, tuple[Field, ...]]]:
        """The questions in Moodle's order, with their gaps."""
        exercise = self.variant.exercise
        questions: Sequence[Question] = exercise.questions
        if self.imported:
            keys = origin_of(exercise).get("parts")
            if not isinstance(keys, list) or sorted(map(str, keys)) != sorted(exercise.by_key):
                raise questions_changed()
            questions = [exercise.by_key[key] for key in keys]
        if fault := self.variant.fault():
            raise fault
        return [(each, fields_of(self.variant, each, "en", self.rules).fields) for each in questions]

    @cached_property
    def choices(self) -> set[tuple[Text, Fraction]]:
        return {
            (option, alternative.credit)
            for _, fields in self.layout
            for field in fields
            for option, alternative in zip(field.options.values(), field.alternatives, strict=False)
        }

    def split(self, cell: str) -> list[list[str]]:
        """The text in each gap, by question."""
        count = sum(len(fields) for _, fields in self.layout)
        if self.type in _CLOZE or cell in ("", "-"):
            texts = list(split_parts(cell, count))
        else:
            texts = [text.strip() for text in re.split(r",(?: |$)", cell)] if count > 1 else [cell]
            if len(texts) != count:
                raise GraderError(_NOT_SPLIT.format(text=cell[:60], count=count))
        remaining = iter(texts)
        return [[next(remaining) for _ in fields] for _, fields in self.layout]

    def answers(self, texts: Sequence[Sequence[str]], language: Language, french: bool) -> dict[str, str]:
        """As our checkers take them in `language`. To a student whose Moodle is `french`, 1,500 is 1.5."""
        if french and language != "fr":
            texts = [
                [
                    _GROUP_OR_DECIMALS.sub(r"\1.", text) if field.kind is GapKind.NUMBER else text
                    for field, text in zip(fields, own, strict=True)
                ]
                for (_, fields), own in zip(self.layout, texts, strict=True)
            ]
        return {
            question.key: " ; ".join(
                self._answer(question, *each, language) for each in zip(fields, own, strict=True)
            )
            if any(own)
            else ""
            for (question, fields), own in zip(self.layout, texts, strict=True)
        }

    def _answer(self, question: Question, field: Field, text: str, language: Language) -> str:
        if field.kind.is_choice and text:
            chosen = [list(field.options)[index] for index in _chosen(field, text, question.key)]
            words = " ; ".join(field.options[name][language] for name in chosen)
            read = question.checker.read(words, self.variant.asked(question), language)
            return words if read.value == ";".join(chosen) else ";".join(chosen)
        if field.kind is not GapKind.NUMBER or not text:
            return text
        required = self.rules.unit_required if question.unit_required is None else question.unit_required
        if required and (self.type in _CLOZE or question.unit_required is None):
            # The unit was printed beside the box, and the student was not to type it.
            reading = read_answer(text, question.unit, language)
            if reading.status == "read" and not reading.has_unit:
                return f"{text} {question.unit.symbol}".strip()
        # If the import found no unit, a typed one cannot be held against the student.
        if self.imported and not question.unit.symbol and (unit := _TRAILING_UNIT.search(text)):
            status = read_answer(text, question.unit, language).status
            if status == "unit" or (status == "unreadable" and self._shows_unit(question, unit[0].strip())):
                return text[: unit.start()]
        return text

    def _shows_unit(self, question: Question, unit: str) -> bool:
        """Whether a unit that is not in our table is the question's own, or stands after a gap."""
        after_gap = re.search(
            rf"… {re.escape(unit)}(?![\w/·])", str(origin_of(self.variant.exercise)["wording"])
        )
        return question.prompt.en == f"({unit})" or after_gap is not None

    def moodle_credits(
        self, texts: Sequence[Sequence[str]], working_in: Language, language: Language
    ) -> dict[str, LmsAnswer]:
        """The download has no mark by gap, so Moodle's rules are run again, for a student `working_in`."""
        credits = {}
        for (question, fields), own in zip(self.layout, texts, strict=True):
            marks = [
                self._credit(question, *each, working_in, language) for each in zip(fields, own, strict=True)
            ]
            if all(mark is not None for mark in marks):
                notes = [mark.note for mark in marks if mark and mark.note]
                credit = sum((mark.credit for mark in marks if mark), Fraction(0)) / len(marks)
                credits[question.key] = LmsAnswer(credit, Text.same(" ").join(notes) if notes else None)
        return credits

    def _credit(
        self, question: Question, field: Field, text: str, working_in: Language, language: Language
    ) -> LmsAnswer | None:
        gap = Gap(field.kind, 1, field.alternatives)
        if not text:
            return LmsAnswer(Fraction(0))
        if field.kind.is_choice:
            return LmsAnswer(choice_credit(gap, _chosen(field, text, question.key)))
        if field.kind is not GapKind.NUMBER:
            return LmsAnswer(text_credit(gap, text))
        value, rest = moodle_number(text, working_in)
        ours = read_answer(text, question.unit, language, question.asked.kind)
        if self.type not in _CLOZE and (self.type == "formulas" or question.unit_required or ours.has_unit):
            return None  # Moodle then had units, or a reader, of its own.
        note = None
        if value is None:
            note = _UNREAD.format(typed=text[:60])
        elif rest and ours.has_unit and math.isclose(value, ours.number):
            same = ours.status == "read" and math.isclose(value * question.unit.factor, ours.value)
            note = None if same else _UNIT_IGNORED.format(typed=text[:60])
        elif ours.status != "read" or not math.isclose(value * question.unit.factor, ours.value):
            number = Text(*(format_number(value, each, 9) for each in ("en", "fr")))
            note = _MISREAD.format(typed=text[:60], number=number)
        return LmsAnswer(number_credit(gap, value), note)

    def has_right_answers(self, cell: str) -> bool:
        """Whether a "Right answer" cell holds this variant's keys."""
        try:
            return cell not in ("", "-") and all(
                self._is_key(question, field, text)
                for (question, fields), own in zip(self.layout, self.split(cell), strict=True)
                for field, text in zip(fields, own, strict=True)
            )
        except GraderError:
            return False

    def _is_key(self, question: Question, field: Field, text: str) -> bool:
        gap, key = Gap(field.kind, 1, field.alternatives), field.alternatives[0].answer
        if field.kind.is_choice:
            return choice_credit(gap, _chosen(field, text, question.key)) == 1
        if isinstance(key, str):
            return squeezed(text) == squeezed(key)
        if (shown := _SHOWN_NUMBER.match(text)) is None:
            return False
        rounding = 0.0
        if self.type.startswith("calculated"):  # Shown rounded, perhaps to significant figures.
            zeros = len(shown[1]) - len(shown[1].rstrip("0") or "0")
            rounding = 0.5 * 10.0 ** (int(shown[3] or 0) + (-len(shown[2]) if shown[2] else zeros))
        return abs(float(shown[0].replace(",", ".")) - key) <= rounding + 2e-6 * abs(key)

    def shows_choices(self, text: str) -> bool:
        """Whether a question's text holds all this variant's choices."""
        options = (each for _, fields in self.layout for field in fields for each in field.options.values())
        shown = _loose(text)
        return all(any(_loose(option[each]) in shown for each in LANGUAGES) for option in options)


def _exact(text: str) -> str:
    return "".join(text.replace("\u2060", "").split())


@lru_cache(maxsize=4096)
def _loose(text: str) -> str:
    """What is left of a choice whichever way its maths, emphasis and decimals were written."""
    text = re.sub(
        r"(?<=[0-9])[.,]([0-9]*?)0*(?![0-9])", lambda found: f".{found[1]}" if found[1] else "", text
    )
    text = re.sub(r"(?<=[0-9])[\u00a0\u202f](?=[0-9]{3})", "", _TEX_WORD.sub("", text))
    return squeezed(text.replace("{,}", ".")).replace("|", "")


@lru_cache(maxsize=4096)
def _spellings(option: Text) -> frozenset[str]:
    texts = [option[each] for each in LANGUAGES]
    written = (option_html(text, kind) for text in texts for kind in (GapKind.MENU, GapKind.BUTTONS))
    return frozenset([*texts, *(html.unescape(_TAG.sub("", each)) for each in written)])


def _chosen(field: Field, text: str, key: str) -> list[int]:
    """The positions of the choices named in a cell. Several are joined by "; ", which a choice may hold."""
    labels = list(map(_spellings, field.options.values()))

    def position(piece: str) -> int | None:
        for plain in (_exact, _loose):
            found = [at for at, spellings in enumerate(labels) if plain(piece) in map(plain, spellings)]
            if found and plain(piece):
                alike = len({field.alternatives[at].credit for at in found}) == 1
                return found[0] if alike else None
        return None

    pieces = text.split("; ") if field.kind is GapKind.BOXES else [text]
    chosen: set[int] = set()
    while pieces:
        longest = 1 + max(each.count(";") for spellings in labels for each in spellings)
        sizes = range(min(len(pieces), longest), 0, -1)
        tried = ((size, position("; ".join(pieces[:size]))) for size in sizes)
        size, at = next(((size, at) for size, at in tried if at is not None), (0, None))
        if at is None:
            raise GraderError(_NO_CHOICE.format(text=text[:60], key=key))
        chosen.add(at)
        pieces = pieces[size:]
    return sorted(chosen)
