"""The gaps that stand for a question, with every answer that we know for each, in our order."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from grader.adapters.moodle.cloze import ANY_NUMBER, Alternative, GapKind
from grader.errors import PluginError
from grader.exercise import Question, Variant
from grader.exercise.solvers import blamed_on
from grader.language import Language, Text
from grader.marking import DEFAULT_CREDIT, Rules, Verdict, mark_variant, messages
from grader.marking.generic_slips import generic_slips
from grader.plugin.builtin_checkers import ChoicesChecker, folded
from grader.plugin.checker import Answer, ChoiceGap, Expected, NumberGap, Peer, TextGap
from grader.quantities import Unit
from grader.render.markup.moodle import message_to_gap, message_to_moodle, text_to_moodle
from grader.render.markup.terminal import message_to_terminal

# A box is as wide as its longest answer. These, worth nothing, are longer than any that they go with.
NUMBER_PADDING = (-1.23456789e99, -1.2345678901234e99)
TEXT_PADDING = "-" * 30

_ALL, _NONE = Fraction(1), Fraction(0)
_SHORT_FIGURES, _FIGURES_KEPT = 9, 14
_FEW_CHOICES = 3
_MENU_CHARACTERS = 60
_USUAL_FACTORS = (-1, 1e3, 1e-3, 1e6, 1e-6)
_FIGURES = Text(
    "Moodle does not count significant figures.", "Moodle ne compte pas les chiffres significatifs."
)
_UNIT_GIVEN = Text("its unit is given, not asked for.", "son unité est donnée, et non demandée.")
_BY_CONVENTION = Text(
    "in some variants the conclusion depends on the convention used, and Moodle accepts either.",
    "dans certaines variantes, la conclusion dépend de la convention suivie, et Moodle accepte les deux.",
)
_NO_FIELD = Text("the checker “{name}” gives no gap.", "le correcteur « {name} » ne donne aucun champ.")

_Sort = NumberGap | ChoiceGap | TextGap


@dataclass(frozen=True, slots=True)
class Field:
    """A gap without its weight. `options` are a choice's texts by id, in the alternatives' order."""

    label: str
    kind: GapKind
    alternatives: tuple[Alternative, ...]
    options: Mapping[str, Text] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Fields:
    fields: tuple[Field, ...]
    approximated: tuple[Text, ...]


class _Known(NamedTuple):
    """One answer that marking knows, as the checker turns it into gaps."""

    gaps: tuple[_Sort, ...]
    credit: Fraction
    feedback: str


def fields_of(variant: Variant, question: Question, language: Language, rules: Rules) -> Fields:
    with blamed_on(question.checker.name):
        return _Builder(variant, question, language, rules).fields()


def option_html(text: str, kind: GapKind) -> str:
    """A drop-down list shows neither maths nor tags."""
    return text_to_moodle(message_to_terminal(text)) if kind is GapKind.MENU else message_to_moodle(text)


class _Builder:
    def __init__(self, variant: Variant, question: Question, language: Language, rules: Rules) -> None:
        self.variant, self.question, self.language, self.rules = variant, question, language, rules
        self.checker = question.checker
        others = variant.exercise.questions if self.checker.uses_peers else ()
        self.peers = tuple(
            Peer(other.key, variant.key(other), Answer("blank"))
            for other in others
            if other.checker.is_peer_of(self.checker)
        )

    def fields(self) -> Fields:
        key = self.variant.expected(self.question)
        key.peers = self.peers
        gaps = self.checker.gaps(key)
        if not gaps.fields:
            raise PluginError(_NO_FIELD.format(name=self.checker.name))
        sorts = list(map(type, gaps.fields))
        known = [_Known(gaps.fields, _ALL, self.feedback(self.question.if_right))]
        known += [each for each in self.others(key) if list(map(type, each.gaps)) == sorts]
        fields = tuple(self.field(gap, index, known) for index, gap in enumerate(gaps.fields))
        question = self.question
        notes = (
            gaps.approximated,
            _BY_CONVENTION if self.checker.follows_own_values() and _choices_differ(known) else None,
            _FIGURES if question.significant_figures else None,
            _UNIT_GIVEN if question.unit_required and question.unit.symbol else None,
        )
        return Fields(fields, tuple(filter(None, notes)))

    def credit(self, verdict: Verdict) -> Fraction:
        return self.question.credit.get(verdict, self.rules.credit.get(verdict, DEFAULT_CREDIT[verdict]))

    def feedback(self, message: Text | None) -> str:
        return "" if message is None else _gap_html(self.variant.fill(message, self.language))

    def known(self, expected: Expected, credit: Fraction, message: Text | None) -> _Known:
        expected.peers = self.peers
        return _Known(self.checker.gaps(expected).fields, credit, self.feedback(message))

    def others(self, key: Expected) -> Iterator[_Known]:
        """Conventions, roundings, the working's slips, then those that any question invites."""
        variant, question, working = self.variant, self.question, self.variant.exercise.working
        # Two conventions of one step do not mix: as in marking, the simplest set that gives a value stands.
        mixes: dict[int, tuple[str, ...]] = {}
        for conventions in working.convention_sets(question.key):
            mixes.setdefault(working.trace(question.key, conventions, ()).signature, conventions)
        for conventions in filter(None, mixes.values()):
            message = messages.with_conventions(working, question.key, conventions)
            expected = variant.expected(question, conventions)
            if not isinstance(expected.value, float) or math.isfinite(expected.value):
                yield self.known(expected, _ALL, message)
        tried = variant.slips(question)
        if 0 < len(key.asked.choices) <= _FEW_CHOICES:
            # Any earlier slip may tip a yes into a no; naming one would be a guess.
            own = {each.key for each in question.step.alternatives}
            tried = [(slip, expected) for slip, expected in tried if slip.key in own]
        slips = [
            self.known(expected, self.credit("slip") if slip.credit is None else slip.credit, slip.message)
            for slip, expected in tried
        ]
        imprecise = self.credit("imprecise")
        yield from (slip for slip in slips if slip.credit > imprecise)
        if self.checker.takes == "number" and (imprecise or question.significant_figures):
            yield from self.roundings(key)
        yield from (slip for slip in slips if slip.credit <= imprecise)
        if self.checker.takes == "number" and key.value:
            found = (generic_slips(key, key.value * by) for by in _USUAL_FACTORS)
            for value, slip in {value: slip for each in found for slip, value in each}.items():
                if math.isfinite(value) and not key.near(0, value):
                    yield self.known(replace(key, value=value), self.credit("slip"), slip.message)

    def roundings(self, key: Expected) -> Iterator[_Known]:
        """The key's roundings that are outside its tolerance, at what marking gives for them."""
        question, factor = self.question, self.question.unit.factor
        # A value that ends in 5 rounds either way.
        near = [key.value * nudge / factor for nudge in (1 - 1e-12, 1 + 1e-12)]
        rounded = (Decimal(f"{each:.{decimals}e}") for decimals in range(_SHORT_FIGURES) for each in near)
        tried = set()
        for number in rounded:
            if key.near(value := float(number) * factor, key.value):
                return
            if number not in tried:  # Moodle cannot tell 1.0 from 1.
                tried.add(number)
                answers = {question.key: f"{number:f} {question.unit.symbol}"}
                mark = mark_variant(self.variant, answers, "en", self.rules).questions[question.key]
                if mark.points and mark.verdict in ("imprecise", "correct"):
                    feedback = self.feedback(mark.message if mark.verdict == "imprecise" else None)
                    yield _Known((NumberGap(value, ((value, value),)),), mark.points / mark.out_of, feedback)

    def field(self, gap: _Sort, index: int, known: Sequence[_Known]) -> Field:
        answers = [(each.gaps[index], each.credit, each.feedback) for each in known]
        credit, feedback = self.credit("wrong"), self.feedback(self.question.if_wrong)
        otherwise = [Alternative(ANY_NUMBER, credit, feedback)] if credit or feedback else []
        if isinstance(gap, NumberGap):
            return Field(gap.label, GapKind.NUMBER, (*_numbers(answers, self.question.unit), *otherwise))
        if isinstance(gap, TextGap):
            kind = GapKind.TEXT_WITH_CASE if gap.case_sensitive else GapKind.TEXT
            return Field(gap.label, kind, (*_texts(answers), *otherwise))
        texts = {name: text[self.language] for name, text in gap.options.items()}
        if gap.several:
            kind, outcomes = GapKind.BOXES, {name: (self.share(name, gap), "") for name in texts}
        else:
            short = all(len(text) <= _MENU_CHARACTERS and "$" not in text for text in texts.values())
            kind, outcomes = GapKind.MENU if short else GapKind.BUTTONS, {}
            for each, share, why in reversed(answers):
                outcomes |= dict.fromkeys(each.right if isinstance(each, ChoiceGap) else (), (share, why))
        alternatives = tuple(
            Alternative(option_html(text, kind), *outcomes.get(name, (credit, feedback)))
            for name, text in texts.items()
        )
        return Field(gap.label, kind, alternatives, gap.options)

    def share(self, name: str, gap: ChoiceGap) -> Fraction:
        if isinstance(self.checker, ChoicesChecker) and self.checker.weights:
            return Fraction(self.checker.weights.get(name, 0)).limit_denominator(1000)
        return Fraction(1 if name in gap.right else -1, len(gap.right))


@lru_cache(maxsize=1024)
def _gap_html(message: str) -> str:
    return message_to_gap(message)


def _choices_differ(known: Sequence[_Known]) -> bool:
    accepted = (each.gaps[0] for each in known if each.credit == 1)
    return len({gap.right for gap in accepted if isinstance(gap, ChoiceGap)}) > 1


def _numbers(answers: Sequence[tuple[_Sort, Fraction, str]], unit: Unit) -> list[Alternative]:
    """Moodle shows the first alternative as the right answer, so it is the key itself."""
    alternatives: list[Alternative] = []
    covered: list[tuple[float, float]] = []
    for gap, credit, feedback in answers:
        assert isinstance(gap, NumberGap)
        value = gap.value / unit.factor
        reach = 1000 * (abs(value) or 1)  # Moodle has no open interval.
        intervals = [
            (
                value - reach if math.isinf(low) else low / unit.factor,
                value + reach if math.isinf(high) else high / unit.factor,
            )
            for low, high in gap.intervals
        ]
        if not alternatives:
            margin = max([0.0, *(min(value - low, high - value) for low, high in intervals)])
            intervals.insert(0, (value - margin, value + margin))
        for low, high in intervals:
            dust = 1e-12 * max(abs(low), abs(high)) + (0 if credit else (high - low) / 1000)
            if math.isfinite(dust) and not any(a - dust <= low and high <= b + dust for a, b in covered):
                covered.append((low, high))
                centre, tolerance = _rounded(
                    (low + high) / 2, (high - low) / 2, _FIGURES_KEPT if credit else _SHORT_FIGURES
                )
                alternatives.append(Alternative(centre, credit, feedback, tolerance))
    long = any(each.answer != float(f"{each.answer:.{_SHORT_FIGURES}g}") for each in alternatives)
    return [*alternatives, Alternative(NUMBER_PADDING[long], _NONE)]


@lru_cache(maxsize=4096)
def _rounded(centre: float, tolerance: float, most: int) -> tuple[float, float]:
    """Few figures, yet the bounds move by less than a thousandth of the tolerance, and only outwards."""
    figures = most
    if centre and tolerance > 1e-13 * abs(centre):
        figures = min(max(7, 5 + math.ceil(math.log10(abs(centre) / tolerance) - 1e-9)), most)
    short, dust = float(f"{centre:.{figures}g}"), 1e-15 * abs(centre)
    needed = tolerance + (error if (error := abs(short - centre)) > dust else 0)
    written = float(f"{needed:.7g}")
    return short, written if written >= needed - dust else float(f"{needed * 1.000001:.7g}")


def _texts(answers: Sequence[tuple[_Sort, Fraction, str]]) -> list[Alternative]:
    """Moodle minds accents, so each text comes without them too."""
    alternatives: dict[str, Alternative] = {}
    for gap, credit, feedback in answers:
        assert isinstance(gap, TextGap)
        for text in gap.accepted:
            bare = text if gap.case_sensitive or folded(text) == text.lower() else folded(text)
            for spelling in filter(None, (text, bare)):
                alternatives.setdefault(spelling, Alternative(spelling, credit, feedback))
    return [*alternatives.values(), Alternative(TEXT_PADDING, _NONE)]
