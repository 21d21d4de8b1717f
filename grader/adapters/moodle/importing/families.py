"""Questions of one category that differ only by their numbers become the rows of one exercise."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count

from grader.adapters.moodle.cloze import GapKind
from grader.adapters.moodle.importing.draft import Answer, Draft, Margin, Part, choice_id
from grader.adapters.moodle.importing.pictures import FOLDER
from grader.adapters.moodle.importing.texts import free_name

_VALUE = re.compile(rf"((?<=\(){FOLDER}/[\w.-]+|-?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?)")
_PLAIN_NUMBER = re.compile(r"0|-?(?:0(?=\.)|[1-9][0-9]{0,3})(?:\.[0-9]{0,3}[1-9])?")


def families(drafts: Iterable[Draft]) -> list[list[Draft]]:
    found: dict[Hashable, list[Draft]] = {}
    for index, draft in enumerate(drafts):
        found.setdefault(index if draft.draws or draft.derived else _shape(draft), []).append(draft)
    return list(found.values())


def merged(family: Sequence[Draft]) -> Draft:
    first, columns = family[0], _Columns()
    if len(family) == 1:
        return first
    statement = columns.text([each.statement for each in family])
    parts = tuple(
        columns.part(alike, number)
        for number, alike in enumerate(zip(*(each.parts for each in family), strict=True), 1)
    )
    solution = columns.text([each.solution for each in family])
    wording = columns.text([each.wording for each in family])
    rows = dict.fromkeys(zip(*columns.values.values(), strict=True))
    return replace(
        first,
        sources=tuple(source for each in family for source in each.sources),
        statement=statement,
        parts=parts,
        solution=solution,
        wording=wording,
        draws=(tuple(dict(zip(columns.values, row, strict=True)) for row in rows),) if rows else (),
        units=columns.units,
        pictures=tuple(dict.fromkeys(picture for each in family for picture in each.pictures)),
        notes=tuple(note for each in family for note in each.notes),
    )


def _masked(text: str) -> tuple[str, ...]:
    return tuple(_VALUE.split(text)[::2])


def _shape(draft: Draft) -> Hashable:
    source = draft.sources[0]
    texts = tuple(map(_masked, (draft.statement, draft.solution, draft.wording)))
    return source.category, source.type, texts, tuple(map(_part_shape, draft.parts))


def _part_shape(part: Part) -> Hashable:
    def value(answer: Answer) -> Hashable:
        if isinstance(answer.value, float):
            return None
        return _masked(answer.value) if part.kind.is_choice else answer.value

    answers = tuple(
        (
            value(each),
            _masked(each.feedback),
            each.margin.kind,
            None if _right_may_move(part) else each.credit,
        )
        for each in part.answers
    )
    return replace(part, prompt="", answers=(), imprecise=Fraction(0)), _masked(part.prompt), answers


def _right_may_move(part: Part) -> bool:
    """A plain choice: its right answer need not be in the same place in every variant."""
    credits = sorted(each.credit for each in part.answers if each.credit)
    single = part.kind in (GapKind.MENU, GapKind.BUTTONS)
    return single and credits == [1] and not any(each.feedback for each in part.answers)


class _Columns:
    """The values that differ, each a column with one value a variant."""

    def __init__(self) -> None:
        self.values: dict[str, Sequence[float | str]] = {}
        self.units: dict[str, str] = {}
        self.taken: set[str] = set()
        self.numbers = count(1)
        self.shown: dict[tuple[str, ...], str] = {}

    def add(self, wanted: str, values: Sequence[float | str], unit: str = "") -> str:
        name = free_name(wanted, self.taken)
        self.values[name], self.units[name] = values, unit
        return name

    def text(self, texts: Sequence[str]) -> str:
        text = ""
        for pieces in zip(*map(_VALUE.split, texts), strict=True):
            if len(set(pieces)) == 1:
                text += " " * (text.endswith("}}") and pieces[0].startswith("}")) + pieces[0]
                continue
            if pieces not in self.shown:
                plain = all(map(_PLAIN_NUMBER.fullmatch, pieces))
                name = "picture" if pieces[0].startswith(FOLDER) else f"n{next(self.numbers)}"
                self.shown[pieces] = self.add(name, list(map(float, pieces)) if plain else pieces)
            text += " " * text.endswith("{") + f"{{{{ {self.shown[pieces]} }}}}"
        return text

    def part(self, parts: Sequence[Part], number: int) -> Part:
        first = parts[0]
        answers = tuple(
            self.answer(alike, first, f"{number}" if not index else f"{number}_{index + 1}")
            for index, alike in enumerate(zip(*(each.answers for each in parts), strict=True))
        )
        part = replace(first, prompt=self.text([each.prompt for each in parts]), answers=answers)
        part = replace(part, imprecise=max(each.imprecise for each in parts))
        if _right_may_move(first):
            right = [
                choice_id([answer.credit for answer in each.answers].index(Fraction(1))) for each in parts
            ]
            if len(set(right)) > 1:
                return replace(part, right=self.add(f"key{number}", right))
        return part

    def answer(self, answers: Sequence[Answer], part: Part, suffix: str) -> Answer:
        answer = replace(answers[0], feedback=self.text([each.feedback for each in answers]))
        if not isinstance(answer.value, float):
            return replace(answer, value=self.text([str(each.value) for each in answers]))
        values = [float(each.value) for each in answers]
        margins = [float(each.margin.amount) for each in answers]
        if len(set(values)) > 1:
            answer = replace(
                answer,
                value=self.add(f"{'key' if answer.credit == 1 else 'slip'}{suffix}", values, part.unit),
            )
        if len(set(margins)) == 1:
            return answer
        share = float(f"{margins[0] / abs(values[0]):.3g}") if all(values) else 0
        pairs = zip(values, margins, strict=True)
        if share and all(math.isclose(abs(value) * share, margin, rel_tol=1e-4) for value, margin in pairs):
            return replace(answer, margin=Margin("relative", share))
        return replace(answer, margin=Margin("absolute", self.add(f"tolerance{suffix}", margins, part.unit)))
