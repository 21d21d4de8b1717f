"""Which variant of which exercise a student drew: by its reference, its text or its right answers."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice, product

from grader import limits
from grader.adapters.moodle.download import Slot
from grader.adapters.moodle.drawn import Drawn, origin_of, questions_changed
from grader.adapters.moodle.references import REFERENCE, layout_of, unrecorded_variants
from grader.adapters.moodle.wording import could_be, squeezed, values_shown
from grader.assignment.changes import up_to_date
from grader.assignment.folder import Assignment
from grader.assignment.record import ExportedVariant, Record
from grader.errors import GraderError
from grader.exercise import Exercise, Variant
from grader.exercise.parameters import ParameterValue
from grader.language import Text

TICK_THE_BOX = Text(
    " In the quiz’s Results > Responses, tick “question text” and download the table again.",
    " Dans Résultats > Réponses du test, cochez « texte de la question » "
    "et téléchargez de nouveau le tableau.",
)
_MOST_VARIANTS = limits.VARIANTS // 5
_UNKNOWN_REFERENCE = Text(
    "the reference {reference} is not one of this assignment’s. Was the quiz exported from another folder, "
    "or have the exercise’s parameters changed?",
    "la référence {reference} n’est pas celle d’une variante de ce devoir. Le test a-t-il été exporté "
    "d’un autre dossier, ou les paramètres de l’exercice ont-ils changé ?",
)
_UNKNOWN_TEXT = Text(
    "no exercise of the assignment has this question: “{text}”",
    "aucun exercice du devoir n’a cette question : « {text} »",
)
_UNKNOWN_KEYS = Text(
    "no variant of the assignment has these right answers.",
    "aucune variante du devoir n’a ces réponses correctes.",
)
_SEVERAL = Text(
    "several variants fit, and the download does not tell them apart.",
    "plusieurs variantes conviennent, et le téléchargement ne les distingue pas.",
)
_TICK_RIGHT_ANSWER = Text(
    " Tick “right answer” too, and download the table again.",
    " Cochez aussi « bonne réponse » et téléchargez de nouveau le tableau.",
)


class Recogniser:
    def __init__(self, assignment: Assignment, record: Record) -> None:
        self.assignment, self.record = assignment, record
        self._found: dict[tuple[str | None, str | None], Drawn | GraderError] = {}
        self._imported = [
            _Imported(each, assignment) for each in assignment.exercises.values() if origin_of(each)
        ]
        self._dealing = {name: unrecorded_variants(each) for name, each in assignment.exercises.items()}
        self._dealt: dict[str, Variant] = {}
        self._rank = 0

    def recognise(self, slot: Slot) -> Drawn | GraderError:
        """The one variant that fits, or why there is none."""
        if (clues := (slot.text, slot.right)) not in self._found:
            try:
                self._found[clues] = self._recognise(slot)
            except GraderError as error:
                self._found[clues] = error
        return self._found[clues]

    def _recognise(self, slot: Slot) -> Drawn:
        text, right = slot.text or "", slot.right or ""
        reference = REFERENCE.search(text)
        if reference and (variant := self._referenced(reference["variant"], int(reference["rank"] or 0))):
            if layout_of(variant.exercise) != reference["layout"]:
                raise questions_changed()
            return Drawn(variant, self.assignment.rules, imported=False)
        fitting = [drawn for each in self._imported for drawn in each.showing(text)] if text else []
        if len(fitting) > 1:
            fitting = [each for each in fitting if each.shows_choices(text)] or fitting
        if len(fitting) == 1:
            return fitting[0]
        if reference and not fitting:
            raise GraderError(_UNKNOWN_REFERENCE.format(reference=reference["variant"]))
        if right:
            fitting = [each for each in fitting or self._possible(text) if each.has_right_answers(right)]
        if fitting and all(_is_same(fitting[0], each) for each in fitting[1:]):
            return fitting[0]
        if not text:
            raise GraderError((_SEVERAL if fitting else _UNKNOWN_KEYS) + TICK_THE_BOX)
        cause = _SEVERAL if fitting else _UNKNOWN_TEXT.format(text=" ".join(text.split())[:60] + "…")
        cut = not fitting and any(could_be(each.wording, text) for each in self._imported)
        raise GraderError(cause + _TICK_RIGHT_ANSWER if slot.right is None and (fitting or cut) else cause)

    def _referenced(self, reference: str, rank: int) -> Variant | None:
        if exported := self.record.exported.get(reference):
            return self._recorded(exported) if exported.exercise in self.assignment.exercises else None
        if self._rank < rank <= limits.VARIANTS:
            for name, dealing in self._dealing.items():
                for found, parameters in islice(dealing, rank - self._rank):
                    self._dealt[found] = Variant(self.assignment.exercises[name], parameters)
            self._rank = rank
        return self._dealt.get(reference)

    def _recorded(self, exported: ExportedVariant) -> Variant:
        exercise = self.assignment.exercises[exported.exercise]
        seed = (self.record.secret, exported.reference)
        return Variant(exercise, up_to_date(exercise, exported.parameters, seed))

    def _possible(self, text: str) -> Iterator[Drawn]:
        """Our own questions open with a reference, so a text without one is never theirs."""
        if not text:
            yield from self._exported
        for each in self._imported:
            if could_be(each.wording, text):
                yield from each.variants

    @cached_property
    def _exported(self) -> list[Drawn]:
        exercises = self.assignment.exercises
        return [
            Drawn(self._recorded(each), self.assignment.rules, imported=False)
            for each in self.record.exported.values()
            if each.exercise in exercises
        ]


def _is_same(first: Drawn, other: Drawn) -> bool:
    """The same variant, or the same choices in another order, as generated banks have."""
    if first.type == other.type == "multichoice":
        return first.choices == other.choices and first.variant.statement("en") == other.variant.statement(
            "en"
        )
    same = first.variant.exercise is other.variant.exercise
    return same and first.variant.parameters == other.variant.parameters and first.type == other.type


class _Imported:
    """The variants of an imported exercise, found by the values that its text shows."""

    def __init__(self, exercise: Exercise, assignment: Assignment) -> None:
        self.exercise, self.rules = exercise, assignment.rules
        self.wording = str(origin_of(exercise)["wording"])
        self._by_values: dict[tuple[str, ...], list[Drawn]] = {}

    @cached_property
    def variants(self) -> list[Drawn]:
        """All of them, or none if there are too many to list."""
        axes = self.exercise.space.axes
        rows = (
            product(*(range(axis.size) for axis in axes))
            if self.exercise.space.size <= _MOST_VARIANTS
            else ()
        )
        return [self._drawn(indices, {}) for indices in rows]

    def showing(self, text: str) -> list[Drawn]:
        space = self.exercise.space
        if (values := values_shown(self.wording, text)) is None or not values.keys() <= space.declared.keys():
            return []
        if not self.variants and values.keys() >= set(space.drawn):
            return [self._drawn([0] * len(space.axes), {name: values[name] for name in space.drawn})]
        if not self._by_values:
            for each in self.variants:
                shown = (self._shown(name, each.variant.parameters[name]) for name in values)
                self._by_values.setdefault(tuple(map(_digits, shown)), []).append(each)
        return self._by_values.get(tuple(map(_digits, values.values())), [])

    def _drawn(self, indices: Sequence[int], held: Mapping[str, ParameterValue]) -> Drawn:
        return Drawn(Variant(self.exercise, self.exercise.space.at(indices, held)), self.rules, imported=True)

    def _shown(self, name: str, value: ParameterValue) -> float:
        """The author may since have given a parameter its unit."""
        if not isinstance(value, Text):
            return self.exercise.space.declared[name].unit.from_si(value)
        try:
            return float(squeezed(value.en))
        except ValueError:
            return math.nan


def _digits(value: float) -> str:
    return f"{value + 0.0:.10g}"
