"""Stress-tests an exercise on many variants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, product

from grader.exercise.dealing import Dealer
from grader.exercise.exercise import Exercise, Question
from grader.exercise.fairness import Refusal, referee_of, would_pass
from grader.exercise.seeding import draw_indices
from grader.exercise.templates import names_in
from grader.exercise.variant import Variant
from grader.language import LANGUAGES, Language, Text
from grader.marking.form import answer_form, read_by_form
from grader.marking.marker import mark_variant
from grader.quantities import format_quantity
from grader.working.formula import Value

_EXAMINED = 25
"""How many of the accepted variants are marked and have their slips compared."""
_LOW_ACCEPTANCE = 0.02

_NO_VARIANT = Text("no draw out of {draws} is acceptable.", "aucun tirage acceptable sur {draws}.")
_FEW_ACCEPTED = Text(
    "few draws are acceptable: narrow the parameters’ ranges.",
    "peu de tirages sont acceptables : resserrez les intervalles des paramètres.",
)
_NOT_FULL_MARKS = Text(
    "the solution’s answer “{typed}” to {key} is marked “{verdict}”.",
    "la réponse « {typed} » du corrigé à {key} reçoit le verdict « {verdict} ».",
)
_NOT_READ_ALONE = Text(
    "a student’s self-check cannot read “{typed}” for {key}.",
    "l’autocontrôle ne sait pas lire « {typed} » pour {key}.",
)
_NOT_EQUIVALENT = Text(
    "{key}: the method {method} does not give the key.",
    "{key} : la méthode {method} ne redonne pas la réponse.",
)
_LEFT_BEHIND = Text(
    "{step} changes {name}, but the parameter {computed} keeps its value. "
    "If it should follow, make it a step.",
    "{step} modifie {name}, mais le paramètre {computed} garde sa valeur. "
    "S’il doit suivre, faites-en une étape.",
)
_SHOWN = Text("the statement shows the answer to {key}.", "l’énoncé montre la réponse à {key}.")
_LIKE_KEY = Text(
    "{key}: the slip {slip} is within tolerance of the key.",
    "{key} : l’erreur {slip} reste dans la tolérance.",
)
_ALIKE = Text(
    "{key}: the slips {first} and {second} cannot be told apart.",
    "{key} : les erreurs {first} et {second} sont indiscernables.",
)


@dataclass
class Verification:
    exercise: Exercise
    draws: int = 0
    whole_space: bool = False
    """Whether every combination of parameters was tried, so that `distinct` is exact."""
    variants: list[Variant] = field(default_factory=list)
    """The distinct ones among those accepted."""
    accepted: int = 0
    refusals: Counter[Text] = field(default_factory=Counter)
    solution_earns_full_marks: bool = True
    notes: list[Text] = field(default_factory=list)
    faults: list[Text] = field(default_factory=list)

    @property
    def acceptance(self) -> float:
        return self.accepted / self.draws

    @property
    def distinct(self) -> int:
        return len(self.variants)

    @property
    def estimated_variants(self) -> int | None:
        """How many fair variants the exercise has in all; simulated readings make them countless."""
        if self.exercise.written.chances:
            return None
        if self.whole_space:
            return self.distinct
        return max(self.distinct, round(self.acceptance * self.exercise.space.size))

    def answers(self, question: Question) -> list[float | str]:
        """The smallest and the largest key, or every choice that occurs."""
        keys = [variant.key(question) for variant in self.variants]
        if question.checker.takes == "word":
            return list(dict.fromkeys(keys))
        numbers = [number for key in keys for number in (key if isinstance(key, tuple) else (key,))]
        return [min(numbers), max(numbers)] if numbers else []


def verify_exercise(exercise: Exercise, draws: int = 300) -> Verification:
    result = Verification(exercise)
    _draw(result, draws)
    if not result.variants:
        result.solution_earns_full_marks = False
        result.faults.append(_NO_VARIANT.format(draws=result.draws))
        return result
    if result.acceptance < _LOW_ACCEPTANCE:
        result.notes.append(_FEW_ACCEPTED)
    result.notes += _left_behind(exercise)
    examined = result.variants[:: max(1, result.distinct // _EXAMINED)]
    faults = {
        key: fault
        for variant in examined
        for language in LANGUAGES
        for key, fault in _own_answers(variant, language)
    }
    result.solution_earns_full_marks = not faults
    result.faults += faults.values()
    result.faults += [
        _SHOWN.format(key=key) for key in set(names_in(exercise.statement)) & exercise.by_key.keys()
    ]
    for question in exercise.questions:
        for method in exercise.working.methods(question.key):
            if not all(
                _same(each.expected(question, (method,)).value, each.key(question)) for each in examined
            ):
                result.faults.append(_NOT_EQUIVALENT.format(key=question.key, method=method))
        if question.checker.tells_slips:
            counts = Counter(note for variant in examined for note in _confusions(variant, question))
            result.notes += [note for note, count in counts.items() if count > len(examined) / 2]
    return result


def _left_behind(exercise: Exercise) -> Iterator[Text]:
    """A computed parameter is data: it stays as drawn when `vary` or `with` changes what it came from."""
    for step, table in exercise.data.get("steps", {}).items():
        changed = [*table.get("with", ()), *([table["vary"]] if "vary" in table else ())]
        for name in changed:
            for computed in exercise.space.computed_from(name):
                if computed in exercise.working.upstream(step) and computed not in changed:
                    yield _LEFT_BEHIND.format(step=step, name=name, computed=computed)


def _draw(result: Verification, draws: int) -> None:
    exercise = result.exercise
    result.whole_space = exercise.space.size <= draws and not exercise.written.chances
    if result.whole_space:
        picks = list(product(*(range(axis.size) for axis in exercise.space.axes)))
    else:
        picks = [draw_indices(exercise, ("verify",), attempt) for attempt in range(draws)]
    identity = Dealer(exercise).identity
    distinct = {}
    for attempt, indices in enumerate(picks):
        drawn = referee_of(exercise).drawn(indices, ("verify", attempt), {})
        if isinstance(drawn, Refusal):
            result.refusals[drawn.error.cause if drawn.ground != "impossible" else drawn.error.text] += 1
        else:
            result.accepted += 1
            distinct[identity(drawn.parameters)] = drawn
    result.draws, result.variants = len(picks), list(distinct.values())


def _own_answers(variant: Variant, language: Language) -> Iterator[tuple[str, Text]]:
    """Hand in the key as a student would type it, then as the solution prints it."""
    questions = variant.exercise.questions
    typed = {question.key: variant.typed(question, language) for question in questions}
    printed = {
        question.key: format_quantity(
            variant.key(question), question.unit, language, variant.printed_figures(question)
        )
        for question in questions
        if question.checker.takes == "number" and not question.significant_figures
    }
    for answers in (typed, typed | printed):
        for key, mark in mark_variant(variant, answers, language).questions.items():
            if mark.verdict != "correct":
                yield key, _NOT_FULL_MARKS.format(typed=mark.typed, key=key, verdict=mark.verdict)
    for question in questions:
        if read_by_form(answer_form(variant, question), typed[question.key], language)[0].status != "read":
            yield question.key, _NOT_READ_ALONE.format(typed=typed[question.key], key=question.key)


def _confusions(variant: Variant, question: Question) -> set[Text]:
    accepted = variant.accepted(question)
    notes = set()
    distinct = []
    for slip, expected in variant.slips(question):
        if not would_pass(question, expected, accepted):
            distinct.append((slip, expected))
        elif not _same(expected.value, accepted[0].value):
            notes.add(_LIKE_KEY.format(key=question.key, slip=slip.key))
    for (first, first_value), (second, second_value) in combinations(distinct, 2):
        if first.id != second.id and would_pass(question, second_value, [first_value]):
            notes.add(_ALIKE.format(key=question.key, first=first.id, second=second.id))
    return notes


def _same(first: Value, second: Value) -> bool:
    """A slip that leaves a step exactly as it is has no bearing on it."""
    if isinstance(first, float) and isinstance(second, float):
        return abs(first - second) <= 1e-9 * abs(second)
    if isinstance(first, tuple) and isinstance(second, tuple):
        return all(map(_same, first, second))
    return first == second
