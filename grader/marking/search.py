"""Finds what an answer is: the key, a convention, the student's own working, a rounding, or a slip."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from grader.exercise.exercise import Question
from grader.exercise.schema import Credited, Verdict
from grader.exercise.variant import Variant
from grader.language import Text
from grader.marking import messages
from grader.marking.generic_slips import generic_slips
from grader.marking.own_work import KEY, OwnWork, Route
from grader.plugin.checker import WRONG, Answer, Expected, Judgement
from grader.working.formula import Operation, Value
from grader.working.functions import ROUNDINGS
from grader.working.graph import PI_AS_3_14, Trace
from grader.working.tolerance import Tolerance
from grader.working.values import is_finite

_WITHIN_REACH = 0.1
"""π ≈ 3.14 and the roundings of earlier answers are tried only round a candidate this near."""
_FEW_CHOICES = 3


class Finding(NamedTuple):
    verdict: Verdict
    message: Text
    earns: Credited | None = None
    """The credit that applies, where it is not `verdict`: a diagram that is partly correct."""
    share: Fraction | None = None
    slip: str | None = None
    slip_key: str | None = None
    credit: Fraction | None = None
    """A slip's own credit."""
    carry: Value | None = None
    conventions: tuple[str, ...] = ()
    follows: bool = False
    """Whether its credit rests on the student's own wrong values, and so cannot exceed `carried`."""
    sure: Fraction | None = None
    """The share of a diagram that is right without them."""


CORRECT = Finding("correct", messages.CORRECT)


class _Tried(NamedTuple):
    expected: Expected
    judgement: Judgement
    conventions: tuple[str, ...]
    route: Route


class Search:
    """The search for one read answer, among candidates that are each computed once.

    `key` is the first candidate, and `habits` are the conventions that the student was seen to use.
    """

    __slots__ = ("answer", "habits", "key", "own", "question", "seen", "tried", "variant", "working")

    def __init__(
        self,
        variant: Variant,
        question: Question,
        answer: Answer,
        key: Expected,
        own: OwnWork,
        habits: tuple[str, ...],
    ) -> None:
        self.variant = variant
        self.working = variant.exercise.working
        self.question = question
        self.answer = answer
        self.key = key
        self.own = own
        self.habits = habits
        self.tried: list[_Tried] = []
        self.seen: dict[object, Expected] = {}

    def finding(self, imprecise_credit: Fraction) -> Finding:
        own = self.own.whole(self.question.key) if self.question.checker.follows_own_values() else None
        if own is not None and is_finite(self._expected((), own.imposed).value):
            if conclusion := self._conclusion(own):
                return conclusion
        else:
            for route in self._routes():
                if match := self._match(route):
                    return self._accepted(match)
        if rounded := self._rounded():
            return self._instead_of(rounded, imprecise_credit)
        partly = [tried for tried in self.tried if tried.judgement.share]
        best = max(partly, key=lambda tried: tried.judgement.share) if partly else self.tried[0]
        finding = self._slip() or self._generic_slip() or self._missed(best.judgement)
        if partly and finding.credit is None:
            earns: Credited = "carried" if best.route.wrong else "correct"
            return finding._replace(
                earns=earns, share=best.judgement.share, follows=best.route.wrong, sure=self._sure()
            )
        return finding

    def _sure(self) -> Fraction | None:
        if self.question.checker.takes == "number":
            return None
        return max((each.judgement.share for each in self.tried if not each.route.wrong), default=None)

    def _routes(self) -> Iterator[Route]:
        yield KEY
        for route in self.own.routes(self.question.key):
            start = len(self.tried)
            yield route
            if route.unrounded and (
                route.masks or any(self._is_within_reach(each.expected) for each in self.tried[start:])
            ):
                yield route._replace(imposed=route.unrounded)

    def _match(self, route: Route) -> _Tried | None:
        """The first mix of conventions under which this route gives the answer."""
        name, imposed, overlaps = self.question.key, tuple(route.imposed), self.own.overlaps
        for conventions, with_pi in self.working.convention_pairs(name):
            for mix in (conventions, with_pi) if with_pi else (conventions,):
                trace = self.working.trace(name, route.alternatives + mix, imposed)
                signature = _with_values(trace, route) if overlaps else trace.signature
                if (expected := self.seen.get(signature)) is None:
                    self.seen[signature] = expected = self._expected(route.alternatives + mix, route.imposed)
                    self.tried.append(tried := _Tried(expected, self._judge(expected), mix, route))
                    if tried.judgement.right:
                        return tried
                if not self._is_within_reach(expected):
                    break
        return None

    def _is_within_reach(self, expected: Expected) -> bool:
        value, rule = expected.value, self.question.step.rule
        if (
            type(self.key.value) is not float
            or not value
            or (isinstance(rule, Operation) and rule.operator in ROUNDINGS)
        ):
            return True
        reach = _WITHIN_REACH * max(abs(value), abs(self.key.value)) + expected.margin(value)
        return bool(abs(abs(self.answer.value) - abs(value)) <= reach)

    def _expected(self, alternatives: tuple[str, ...], imposed: Mapping[str, Value]) -> Expected:
        if not alternatives and not imposed:
            return self.key
        expected = self.variant.expected(self.question, alternatives, imposed)
        expected.peers = self.key.peers
        return expected

    def _judge(self, expected: Expected) -> Judgement:
        return self.question.checker.judge(self.answer, expected) if is_finite(expected.value) else WRONG

    def _accepted(self, tried: _Tried) -> Finding:
        route, judgement = tried.route, tried.judgement
        if route is not KEY:
            used = self.working.trace(self.question.key, route.alternatives, tuple(route.imposed)).imposed
            names = tuple(name for name in route.names if name in used) or route.names
            message = messages.with_own(self.working, names, wrong=route.wrong)
        elif tried.conventions:
            message = messages.with_conventions(self.working, self.question.key, tried.conventions)
        else:
            message = messages.CORRECT
        if judgement.message is not None:
            message += Text.same(" ") + judgement.message
        finding = Finding("correct", message, carry=judgement.carry, conventions=tried.conventions)
        return (
            finding._replace(verdict="carried", follows=True, sure=self._sure()) if route.wrong else finding
        )

    def _conclusion(self, own: Route) -> Finding | None:
        """A conclusion is judged on the student's own values; on the key too, if those were all accepted."""
        on_key = self._judge(self.key)
        if match := self._match(own):
            return self._accepted(_Tried(self.key, on_key, (), KEY) if on_key.right else match)
        if not on_key.right:
            return None
        if own.wrong:
            return Finding("wrong", messages.contradicts(self.working, own.names))
        return self._accepted(_Tried(self.key, on_key, (), KEY))

    def _rounded(self) -> Finding | None:
        is_rounding = self.question.checker.is_rounding
        required = has_figures(self.answer, self.question.significant_figures)
        if not required and self.working.is_whole(self.question.key):
            return None
        for tried in self.tried:
            # Only conventions that the student was seen to use: a coarse number rounds too many values.
            plain = required or not tried.conventions or set(self.habits).issuperset(tried.conventions)
            if plain and is_finite(tried.expected.value) and is_rounding(self.answer, tried.expected):
                if required:
                    return self._accepted(tried._replace(judgement=WRONG))
                return Finding("imprecise", messages.IMPRECISE, follows=tried.route.wrong)
        return None

    def _instead_of(self, rounded: Finding, imprecise_credit: Fraction) -> Finding:
        """A slip that is worth more, or that explains a one-figure answer better: 100 for 125, say."""
        if rounded.verdict != "imprecise" or (slip := self._slip()) is None:
            return rounded
        return slip if has_figures(self.answer, 1) or (slip.credit or 0) > imprecise_credit else rounded

    def _slip(self) -> Finding | None:
        name = self.question.key
        slips = self.working.alternatives(name, False)
        if 0 < len(self.key.asked.choices) <= _FEW_CHOICES:
            # Any earlier slip may tip a yes into a no; naming one would be a guess.
            slips = {
                each.key: slips[each.key] for each in self.question.step.alternatives if each.key in slips
            }
        own = self.own.whole(name)
        starts = [KEY, own] if own is not None and own.notable else [KEY]
        habits = tuple(
            key
            for key in self.habits
            if key in self.working.alternatives(name, True) and key != PI_AS_3_14.id
        )
        seen = set(self.seen)
        for conventions in ((), habits) if habits else ((),):
            for route in starts:
                imposed = tuple(route.imposed)
                for key, slip in slips.items():
                    trace = self.working.trace(name, (key, *conventions), imposed)
                    signature = _with_values(trace, route) if self.own.overlaps else trace.signature
                    if signature not in seen and self._fits(
                        self._expected((key, *conventions), route.imposed)
                    ):
                        message = self.variant.filled(slip.message)
                        return Finding("slip", message, slip=slip.id, slip_key=key, credit=slip.credit)
                    seen.add(signature)
        return None

    def _generic_slip(self) -> Finding | None:
        own = self.own.whole(self.question.key)
        for right in (self.key, *([self._expected((), own.imposed)] if own and own.wrong else ())):
            if is_finite(right.value):
                for slip, value in generic_slips(right, self.answer.value):
                    if self._fits(_rescaled(right, value)):
                        return Finding("slip", slip.message, slip=slip.id)
        return None

    def _fits(self, slipped: Expected) -> bool:
        """Whether a slip explains the answer, even one that its checker would refuse as rounded unsafely."""
        if self._judge(slipped).right:
            return True
        if type(self.key.value) is not float or not slipped.near(self.answer.value, slipped.value):
            return False
        return not any(tried.expected.near(slipped.value, tried.expected.value) for tried in self.tried)

    def _missed(self, judgement: Judgement) -> Finding:
        plain = messages.WRONG_CHOICE if self.question.checker.takes == "word" else messages.WRONG
        verdict: Verdict = "slip" if judgement.slip else "wrong"
        return Finding(verdict, judgement.message or plain, slip=judgement.slip, carry=judgement.carry)


def _with_values(trace: Trace, route: Route) -> object:
    """A signature for when one step has two values: its own answer and a diagram's."""
    return trace.signature, *map(route.imposed.get, trace.imposed)


def _rescaled(right: Expected, value: Value) -> Expected:
    """An absolute tolerance shrinks and grows with the value, or any small number would be a power of ten."""
    asked, absolute = right.asked, right.asked.tolerance.absolute
    if absolute is not None and isinstance(value, float) and isinstance(right.value, float) and right.value:
        asked = replace(asked, tolerance=Tolerance(right.margin(right.value) / abs(right.value)))
    return replace(right, value=value, asked=asked)


def has_figures(answer: Answer, count: int | None) -> bool:
    """Whether the typed text can stand for exactly `count` significant figures."""
    figures = answer.readings[0].figures if answer.readings else None
    return count is not None and figures is not None and figures[0] <= count <= figures[1]
