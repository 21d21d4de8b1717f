"""Which draws are refused, and why.

What is usual for an exercise is learnt from a few fixed pilot draws: a thin tube's D⁴ − d⁴ always
nearly cancels, and is no reason to draw again; a twist that happens to nearly vanish is.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice
from typing import Any, Literal, NamedTuple

from grader.errors import GraderError, PluginError
from grader.exercise.exercise import Exercise, Question
from grader.exercise.parameters import ParameterValue
from grader.exercise.seeding import Seed, draw_indices, variant_at
from grader.exercise.solvers import blamed_on
from grader.exercise.variant import Variant
from grader.language import Text
from grader.plugin.builtin_checkers import ListChecker, NumberChecker
from grader.plugin.checker import Answer, Checker, Expected
from grader.working.formula import Formula, Name, Operation, call
from grader.working.values import Values, is_finite

_PILOT_SIZE = 21
_PILOT_ATTEMPTS = 1000
_CANCELLED = 0.04
"""A key below this share of its terms is at the mercy of a student's roundings."""

_CANCELS = Text("“{name}” nearly cancels out.", "« {name} » est presque nul par compensation.")
_TIPPED = Text(
    "an accepted convention would change the choice “{name}”.",
    "une convention admise changerait le choix « {name} ».",
)
_HIDES = Text(
    "the slip “{slip}” would be accepted for “{name}”.",
    "l’erreur « {slip} » serait acceptée pour « {name} ».",
)


class Refusal(NamedTuple):
    ground: Literal["impossible", "require", "unfair"]
    error: GraderError


@dataclass(frozen=True)
class _Usual:
    slips: tuple[str, ...]
    """Those that differ from the key in two draws out of three."""
    least_share: float = 0.0
    least_size: float = 0.0
    unanimous: bool = False
    """Whether conventions usually leave a choice as it is."""


class Referee:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self._gross_rule = cache(self._gross_rule_of)

    def drawn(
        self, indices: tuple[int, ...], seed: Seed, held: Mapping[str, ParameterValue], *, fair: bool = True
    ) -> Variant | Refusal:
        try:
            variant = variant_at(self.exercise, indices, seed, held)
            if (fault := variant.fault()) is not None:
                return Refusal("impossible", fault)
            for condition in variant.unmet(self.exercise.require):
                return Refusal("require", GraderError(condition.message, place=condition.place))
        except PluginError:
            raise
        except GraderError as error:
            return Refusal("impossible", error)
        if fair and self.exercise.redraw and (self.exercise.space.size > 1 or self.exercise.written.chances):
            for cause in self._unfairness(variant):
                return Refusal("unfair", GraderError(cause))
        return variant

    def _unfairness(self, variant: Variant) -> Iterator[Text]:
        for question, usual in self._usual.items():
            if usual.unanimous and not _is_unanimous(variant, question):
                yield _TIPPED.format(name=question.key)
            if usual.least_share and self._share(variant, question) < usual.least_share:
                yield _CANCELS.format(name=question.key)
            if usual.least_size and abs(variant.key(question)) < usual.least_size:
                yield _CANCELS.format(name=question.key)
            for slip in hidden_slips(variant, question, usual.slips):
                yield _HIDES.format(slip=slip, name=question.key)

    @cached_property
    def _usual(self) -> dict[Question, _Usual]:
        draws = (
            self.drawn(draw_indices(self.exercise, ("pilot",), attempt), ("pilot", attempt), {}, fair=False)
            for attempt in range(_PILOT_ATTEMPTS)
        )
        pilot = list(islice((each for each in draws if isinstance(each, Variant)), _PILOT_SIZE))
        questions = self.exercise.questions
        return {question: self._usual_for(question, pilot) for question in questions} if pilot else {}

    def _usual_for(self, question: Question, pilot: list[Variant]) -> _Usual:
        keys = (
            tuple(self.exercise.working.alternatives(question.key, False))
            if question.checker.tells_slips
            else ()
        )
        hidden = [key for variant in pilot for key in hidden_slips(variant, question, keys)]
        slips = tuple(key for key in keys if hidden.count(key) <= len(pilot) / 3)
        if question.checker.takes != "number":
            agreeing = sum(
                _is_unanimous(variant, question) for variant in pilot if question.checker.takes == "word"
            )
            return _Usual(slips, unanimous=agreeing > len(pilot) / 2)
        middle = len(pilot) // 2
        share = sorted(self._share(variant, question) for variant in pilot)[middle]
        values = [variant.key(question) for variant in pilot]
        # A numerical step hides its terms; but a key that takes both signs passes through zero.
        size = sorted(map(abs, values))[middle] if min(values) < 0 < max(values) else 0.0
        return _Usual(slips, min(_CANCELLED, share / 4), size * _CANCELLED)

    def _share(self, variant: Variant, question: Question) -> float:
        """The key over what it would be if none of its terms cancelled."""
        gross = _Gross(variant.values, self)[_gross_name(question.key)]
        return float(abs(variant.key(question)) / gross) if gross and is_finite(gross) else 1.0

    def _gross_rule_of(self, name: str) -> Formula:
        step = self.exercise.working.steps.get(name)
        if step is None or step.role == "measured" or not isinstance(step.rule, Formula):
            return call("abs", Name(name))
        return _gross(step.rule)


def _is_unanimous(variant: Variant, question: Question) -> bool:
    return len({expected.value for expected in variant.accepted(question)}) == 1


def hidden_slips(variant: Variant, question: Question, keys: tuple[str, ...]) -> Iterator[str]:
    """The slips among `keys` whose result would be marked correct."""
    accepted = variant.accepted(question) if keys else []
    for key in keys:
        slipped = variant.expected(question, (key,))
        if is_finite(slipped.value) and would_pass(question, slipped, accepted):
            yield key


def would_pass(question: Question, result: Expected, accepted: list[Expected]) -> bool:
    """Whether a student who hands in `result` matches one of the `accepted` values."""
    checker = question.checker
    if type(checker) is NumberChecker:
        return any(expected.near(result.value, expected.value) for expected in accepted)
    with blamed_on(checker.name):
        answer = _handed_in(checker, result)
        return answer.status == "read" and any(checker.judge(answer, expected).right for expected in accepted)


def _handed_in(checker: Checker, result: Expected) -> Answer:
    kind = type(checker)
    if kind.read is ListChecker.read and kind.write is ListChecker.write:
        return Answer("read", result.value)
    return checker.read(checker.write(result, "en"), result.asked, "en")


def _gross_name(name: str) -> str:
    return f"|{name}"


def _gross(formula: Formula) -> Formula:
    match formula:
        case Name(name):
            return Name(_gross_name(name))
        case Operation("neg" | "abs", (operand,)):
            return _gross(operand)
        case Operation("+" | "*" as operator, operands):
            return call(operator, *map(_gross, operands))
        case Operation("/", (numerator, denominator)):
            return call("/", _gross(numerator), call("abs", denominator))
    return call("abs", formula)


class _Gross(dict[str, Any]):
    def __init__(self, values: Values, referee: Referee) -> None:
        super().__init__()
        self.values_ = values
        self.rule = referee._gross_rule

    def __missing__(self, name: str) -> Any:
        if name[0] != "|":
            return self.values_[name]
        try:
            self[name] = self.rule(name[1:]).compiled(self)
        except (ArithmeticError, ValueError):
            self[name] = 0.0
        return self[name]


@cache
def referee_of(exercise: Exercise) -> Referee:
    return Referee(exercise)
