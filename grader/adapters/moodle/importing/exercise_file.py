"""A draft as the text of an exercise file."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.adapters.moodle.cloze import ANY_NUMBER, GapKind
from grader.adapters.moodle.importing.draft import Answer, Draft, Margin, Part, Row, choice_id
from grader.adapters.moodle.importing.texts import free_name
from grader.adapters.moodle.importing.toml_text import section
from grader.errors import GraderError
from grader.exercise.schema import FORMAT
from grader.exercise.templates import names_in
from grader.language import Text
from grader.working.parser import parse_formula

_ANSWER = {"fr": "Réponse", "en": "Answer"}
_TRUTH = {"true": {"fr": "Vrai", "en": "True"}, "false": {"fr": "Faux", "en": "False"}}
_ANOTHER = {"fr": "une autre réponse admise", "en": "another accepted answer"}
_GEOMETRIC = {"fr": "la tolérance géométrique", "en": "the geometric tolerance"}
_PARTLY = {"fr": "Réponse partiellement juste.", "en": "This is partly right."}
_NOT_RIGHT = {"fr": "Ce n’est pas la réponse attendue.", "en": "This is not the expected answer."}

_NO_KEY = Text("no answer is worth 100 %.", "aucune réponse ne vaut 100 %.")
_FEW_CHOICES = Text(
    "a choice is empty, or there are fewer than two.", "un choix est vide, ou il y en a moins de deux."
)
_CLAMPED = Text(
    "a credit of {percent} % is brought back between 0 and 100 %.",
    "une note de {percent} % est ramenée entre 0 et 100 %.",
)
_KEY_FIRST = Text(
    "an answer worth less comes before the right one. Where both fit, Moodle takes the first and we take "
    "the right one.",
    "une réponse qui vaut moins précède la bonne. Si les deux conviennent, Moodle retient la première et "
    "nous la bonne.",
)
_UNREACHED = Text(
    "the answers after “*” are left out: Moodle never reaches them.",
    "les réponses qui suivent « * » sont écartées : Moodle ne les atteint jamais.",
)


def title_of(draft: Draft) -> str:
    """For a family, what its names have in common."""
    first, *others = [source.name for source in draft.sources]
    common = set(first.split()).intersection(*(name.split() for name in others))
    words = " ".join(word for word in first.split() if word in common)
    return words.strip(" :_-") or re.sub(r"[\W_]*\d+$", "", first) or first


def exercise_text(draft: Draft, with_zero: Collection[str] = ()) -> tuple[str, list[Text]]:
    """The file, and all that differs from Moodle. `with_zero` are the questions whose answer may be 0."""
    notes = list(draft.notes)
    taken = {*draft.derived, *(name for rows in draft.draws for name in rows[0])}
    keys = [
        free_name("answer" if len(draft.parts) == 1 else f"q{number}", taken)
        for number in range(1, len(draft.parts) + 1)
    ]
    writers = [
        _PartWriter(key, part, draft, notes, key in with_zero)
        for key, part in zip(keys, draft.parts, strict=True)
    ]
    steps = [writer.step() for writer in writers]
    first = draft.sources[0]
    tags = [
        each.findtext("text", "").strip() for source in draft.sources for each in source.element.iter("tag")
    ]
    head = {
        "format": FORMAT,
        "title": re.sub(r"\{(?=\{)", "{ ", title_of(draft)),
        "tags": list(filter(None, dict.fromkeys(tags))) or None,
        "redraw": False if draft.draws else None,
        "statement": draft.statement,
        "solution": "\n\n".join(filter(None, [draft.solution, *(each.remarks() for each in writers)]))
        or None,
    }
    origin = {
        "moodle": first.type,
        "category": list(first.category),
        "names": list(dict.fromkeys(source.name for source in draft.sources)),
        "parts": keys,
        "wording": draft.wording,
    }
    shown = _shown(draft)
    sections = [
        section("", head),
        *_parameters(draft, shown, taken),
        *(
            section(f"[steps.{name}]", {"formula": each})
            for name, each in draft.derived.items()
            if name not in shown
        ),
        *steps,
        *(writer.question() for writer in writers),
        section("# How a Responses download shows this question: leave it as it is.\n[origin]", origin),
    ]
    return "\n".join(sections), list(dict.fromkeys(notes))


def _shown(draft: Draft) -> set[str]:
    """The variables that a text shows, and those that they rest on: data, not steps of the solution."""
    texts = [draft.statement, draft.wording, *(part.prompt for part in draft.parts)]
    texts += [str(each.value) for part in draft.parts if part.kind.is_choice for each in part.answers]
    shown = {name for text in texts for name in names_in(Text.same(text))}
    for name, formula in reversed(list(draft.derived.items())):
        if name in shown:
            shown.update(parse_formula(formula).inputs)
    return shown


def _parameters(draft: Draft, shown: set[str], taken: set[str]) -> list[str]:
    simple: dict[str, Any] = {}
    tables = []
    for rows in draft.draws:
        written = [_row(row, draft.units) for row in rows]
        if len(rows[0]) == 1:
            (name,) = rows[0]
            simple[name] = {"choices": [row[name] for row in written]}
        else:
            tables.append(section(f"[parameters.{free_name('variant', taken)}]", {"rows": written}))
    simple |= {name: {"formula": formula} for name, formula in draft.derived.items() if name in shown}
    return [section("[parameters]", simple), *tables] if simple else tables


def _row(row: Row, units: Mapping[str, str]) -> Mapping[str, Any]:
    def written(name: str, value: float | str) -> Any:
        if isinstance(value, str):
            return {"text": value}
        return f"{value:.15g} {units[name]}" if units.get(name) else value

    return {name: written(name, value) for name, value in row.items()}


def _convention(feedback: str) -> str | dict[str, str]:
    """Marking shows a convention's message after "Correct, with", as our own export does."""
    if ours := re.fullmatch(r"(?:Correct, with|Réponse juste, avec) (.+)\.", feedback):
        return ours[1]
    return {language: f"{text} ({feedback})" if feedback else text for language, text in _ANOTHER.items()}


def _fraction(value: Fraction) -> float | str:
    return float(value) if Fraction(f"{float(value):.12g}") == value else str(value)


class _PartWriter:
    def __init__(self, key: str, part: Part, draft: Draft, notes: list[Text], may_be_zero: bool) -> None:
        self.key, self.part, self.notes, self.units = key, part, notes, draft.units
        self.may_be_zero = may_be_zero
        self.truth = draft.sources[0].type == "truefalse"
        self.otherwise = Answer(ANY_NUMBER, Fraction(0), part.if_wrong)
        answers = list(part.answers)
        values = [each.value for each in answers]
        if part.kind.is_choice:
            if len(answers) < 2 or not all(values):
                raise GraderError(_FEW_CHOICES)
            self.labels = {
                str(value) if self.truth else choice_id(at): value for at, value in enumerate(values)
            }
            answers = [replace(each, value=name) for name, each in zip(self.labels, answers, strict=True)]
        elif part.kind is GapKind.NUMBER and ANY_NUMBER in values:
            self.otherwise = answers[(last := values.index(ANY_NUMBER))]
            notes += [_UNREACHED] * (last + 1 < len(answers))
            del answers[last:]
        self.answers = answers
        right = [
            each for each in answers if each.credit >= 1 or (part.kind is GapKind.BOXES and each.credit > 0)
        ]
        if not right:
            raise GraderError(_NO_KEY)
        self.right = right

    def step(self) -> str:
        part, key = self.part, self.right[0]
        table: dict[str, Any] = {} if part.kind is GapKind.NUMBER else {"label": part.prompt or _ANSWER}
        if part.kind.is_choice:
            for name, label in self.labels.items():
                table[f"choices.{name}"] = _TRUTH[name] if self.truth else label
        if part.kind is GapKind.BOXES:
            return section(f"[steps.{self.key}]", table | {"answer": [each.value for each in self.right]})
        table |= {"formula": part.right} if part.right else self.value(key)
        table["unit"] = part.unit or None
        self.credit(key)
        if any(self.may_hide(each, key) for each in self.answers[: self.answers.index(key)]):
            self.notes.append(_KEY_FIRST)
        if key.margin.kind == "geometric" and key.margin.amount:
            table[f"conventions.{self.key}-geometric"] = self.other(key) | {"message": _GEOMETRIC}
        for number, each in enumerate(self.answers, 1):
            name = f"{self.key}-{number}"
            if each is key:
                continue
            if (credit := self.credit(each)) == 1:
                table[f"conventions.{name}"] = self.other(each) | {"message": _convention(each.feedback)}
            elif credit or each.feedback or not part.kind.is_choice:
                message = each.feedback or (_PARTLY if credit else _NOT_RIGHT)
                table[f"slips.{name}"] = self.other(each) | {"credit": _fraction(credit), "message": message}
        return section(f"[steps.{self.key}]", table)

    def question(self) -> str:
        part, key = self.part, self.right[0]
        table: dict[str, Any] = {
            "ask": self.key,
            "prompt": part.prompt or _ANSWER if part.kind is GapKind.NUMBER else None,
            "points": _fraction(part.points),
        }
        if part.kind is GapKind.NUMBER:
            margin = key.margin
            if margin.kind == "geometric":  # The lower bound; a convention reaches the upper one.
                margin = Margin("relative", float(margin.amount) / (1 + float(margin.amount)))
            otherwise = _fraction(self.credit(self.otherwise))
            credit = {"imprecise": _fraction(part.imprecise) or otherwise} | (
                {"slip": otherwise, "wrong": otherwise} if otherwise else {}
            )
            if part.without_unit is not None:
                table["unit_required"] = True
                credit["unit"] = _fraction(self.credit(Answer(0, part.without_unit)))
            table |= {"unit": part.unit or None, "tolerance": self.tolerance(margin), "credit": credit}
        elif part.kind is GapKind.BOXES:
            weights = {each.value: round(float(each.credit), 7) for each in self.answers}
            table["checker"] = {"name": "choices", "weights": weights}
        elif part.kind is GapKind.TEXT_WITH_CASE:
            table["checker"] = {"name": "text", "case_sensitive": True}
        if_right = part.if_right if part.kind is GapKind.BOXES else key.feedback
        if if_right or self.otherwise.feedback:
            table["feedback"] = {"right": if_right or None, "wrong": self.otherwise.feedback or None}
        return section("[[questions]]", table)

    def remarks(self) -> str:
        """The feedback of each box, which goes to the solution since several may be ticked."""
        boxes: Sequence[Answer] = self.part.answers if self.part.kind is GapKind.BOXES else ()
        return "\n".join(f"- {each.value} — {each.feedback}" for each in boxes if each.feedback)

    def credit(self, answer: Answer) -> Fraction:
        credit = min(max(answer.credit, Fraction(0)), Fraction(1))
        if credit != answer.credit:
            self.notes.append(_CLAMPED.format(percent=f"{float(answer.credit) * 100:.4g}"))
        return credit

    def may_hide(self, earlier: Answer, key: Answer) -> bool:
        if self.part.kind is not GapKind.NUMBER:
            return not self.part.kind.is_choice and "*" in str(earlier.value)
        numbers = (earlier.value, key.value, earlier.margin.amount, key.margin.amount)
        if not all(isinstance(each, float) for each in numbers):
            return True
        first, second, *margins = map(float, numbers)
        return abs(first - second) <= sum(margins)

    def value(self, answer: Answer) -> dict[str, Any]:
        if self.part.kind is not GapKind.NUMBER:
            return {"answer": answer.value}
        return {"formula": self.quantity(answer.value)}

    def other(self, answer: Answer) -> dict[str, Any]:
        if self.part.kind is not GapKind.NUMBER:
            return self.value(answer)
        if answer.margin.kind == "geometric":
            high = 1 + float(answer.margin.amount)
            centre = f"({answer.value})*{(high + 1 / high) / 2:.15g}"
            answer = Answer(centre, answer.credit, margin=Margin("relative", (high**2 - 1) / (high**2 + 1)))
        return self.value(answer) | {"tolerance": self.tolerance(answer.margin)}

    def tolerance(self, margin: Margin) -> float | str:
        if margin.kind == "relative" and self.may_be_zero:
            # To Moodle a share of zero is zero, whereas ours would be taken of the other values.
            return f"{float(margin.amount):.14g}*abs({self.key})"
        if margin.kind == "relative":
            return f"{float(margin.amount) * 100:.12g} %"
        amount = self.quantity(margin.amount)
        # Without brackets, a percentage would be a share of the key.
        return f"[{amount}]" if str(amount).endswith("%") else amount

    def quantity(self, value: float | str) -> float | str:
        unit = self.part.unit
        if not unit or value in self.units:
            return value
        if not isinstance(value, str):
            return f"{value:.15g} {unit}" if unit.isalpha() or unit == "%" else f"[{value:.15g} {unit}]"
        return f"({value})*[1 {unit}]" if re.search(" [-+] ", value) else f"{value}*[1 {unit}]"
