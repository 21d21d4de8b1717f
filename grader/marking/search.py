"""Finds what an answer is: the key, a convention, the student's own working, a rounding, or a slip."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from grader.exercise.exercise import Question
from grader.exercise.schema import Verdict
from grader.exercise.variant import Variant
from grader.language import Text
from grader.marking import messages
from grader.marking.generic_slips import generic_slips
from grader.marking.own_work import OwnWork, Route
from grader.plugin.checker import WRONG, Answer, Expected, Judgement, Peer
from grader.working.formula import Value
from grader.working.values import is_finite


class Finding(NamedTuple):
    verdict: Verdict
    message: Text
    earns: Verdict | None = None
    """The verdict whose credit applies, where it is not `verdict`: a diagram that is partly correct."""
    share: Fraction | None = None
    slip: str | None = None
    slip_key: str | None = None
    credit: Fraction | None = None
    """A slip's own credit."""
    carry: Value | None = None
    conventions: tuple[str, ...] = ()


CORRECT = Finding("correct", messages.CORRECT)


class _Tried(NamedTuple):
    expected: Expected
    judgement: Judgement
    conventions: tuple[str, ...]
    route: Route | None


class Search:
    """The search for one read answer. `habits` are the conventions that the student was seen to use."""

    __slots__ = ("answer", "checker", "habits", "own", "peers", "question", "tried", "variant", "working")

    def __init__(
        self,
        variant: Variant,
        question: Question,
        answer: Answer,
        own: OwnWork,
        peers: tuple[Peer, ...],
        habits: tuple[str, ...],
    ) -> None:
        self.variant = variant
        self.working = variant.exercise.working
        self.question = question
        self.checker = question.checker
        self.answer = answer
        self.own = own
        self.peers = peers
        self.habits = habits
        self.tried: list[_Tried] = []

    def finding(self, imprecise_credit: Fraction) -> Finding:
        if self.checker.follows_own_values() and (conclusion := self._conclusion()):
            return conclusion
        for tried in self._legitimate():
            if tried.judgement.right:
                return self._accepted(tried)
        if rounded := self._rounded():
            credited = self._slip(credited_only=True) if rounded.verdict == "imprecise" else None
            return credited if credited and (credited.credit or 0) > imprecise_credit else rounded
        best = max(self.tried, key=lambda tried: tried.judgement.share)
        finding = self._slip() or self._missed(best)
        if best.judgement.share and finding.credit is None:
            earns: Verdict = "carried" if best.route and best.route.wrong else "correct"
            return finding._replace(earns=earns, share=best.judgement.share)
        return finding

    def _legitimate(self) -> Iterator[_Tried]:
        mixes = self.working.convention_sets(self.question.key)
        for conventions in mixes:
            yield self._try(conventions, None)
        for route in self.own.routes(self.question.key):
            for conventions in mixes:
                yield self._try(conventions, route)

    def _try(self, conventions: tuple[str, ...], route: Route | None) -> _Tried:
        if route is None:
            expected = self._expected(conventions)
        else:
            expected = self._expected(route.alternatives + conventions, route.imposed)
        tried = _Tried(expected, self._judge(expected), conventions, route)
        self.tried.append(tried)
        return tried

    def _expected(
        self, alternatives: tuple[str, ...], imposed: Mapping[str, Value] | None = None
    ) -> Expected:
        expected = self.variant.expected(self.question, alternatives, imposed)
        expected.peers = self.peers
        return expected

    def _judge(self, expected: Expected) -> Judgement:
        return self.checker.judge(self.answer, expected) if is_finite(expected.value) else WRONG

    def _accepted(self, tried: _Tried) -> Finding:
        route, judgement = tried.route, tried.judgement
        if route is not None:
            message = messages.with_own(self.working, route.names, wrong=route.wrong)
        elif tried.conventions:
            message = messages.with_conventions(self.working, self.question.key, tried.conventions)
        elif judgement.message is None and judgement.carry is None:
            return CORRECT
        else:
            message = messages.CORRECT
        if judgement.message is not None:
            message += Text.same(" ") + judgement.message
        verdict: Verdict = "carried" if route is not None and route.wrong else "correct"
        return Finding(verdict, message, carry=judgement.carry, conventions=tried.conventions)

    def _conclusion(self) -> Finding | None:
        """A conclusion is judged on the student's own values, once any of them is wrong."""
        route = self.own.whole(self.question.key)
        if route is None or not route.wrong:
            return None
        own = [self._try(each, route) for each in self.working.convention_sets(self.question.key)]
        if not is_finite(own[0].expected.value):
            return None
        matches_key = self._judge(self._expected(())).right
        for tried in own:
            if tried.judgement.right:
                return CORRECT if matches_key else self._accepted(tried)
        return Finding("wrong", messages.contradicts(self.working, route.names)) if matches_key else None

    def _rounded(self) -> Finding | None:
        # Only the key and the student's own results: a coarse number is a rounding of too many others.
        for tried in self.tried:
            plain = not tried.conventions or tried.conventions == self.habits
            if (
                plain
                and is_finite(tried.expected.value)
                and self.checker.is_rounding(self.answer, tried.expected)
            ):
                if has_figures(self.answer, self.question.significant_figures):
                    return self._accepted(tried._replace(judgement=WRONG))
                return Finding("imprecise", messages.IMPRECISE)
        return None

    def _slip(self, *, credited_only: bool = False) -> Finding | None:
        name = self.question.key
        slips = self.working.alternatives(name, False)
        route = self.own.whole(name)
        starts = [None, route.imposed] if route is not None and route.wrong else [None]
        habits = tuple(key for key in self.habits if key in self.working.alternatives(name, True))
        for conventions in dict.fromkeys([(), habits]):
            for imposed in starts:
                for key, slip in slips.items():
                    if credited_only and slip.credit is None:
                        continue
                    if self._judge(self._expected((key, *conventions), imposed)).right:
                        message = self.variant.filled(slip.message)
                        return Finding("slip", message, slip=slip.id, slip_key=key, credit=slip.credit)
        if credited_only:
            return None
        for imposed in starts:
            right = self._expected((), imposed)
            if is_finite(right.value):
                for generic, value in generic_slips(self.working, name, self.answer.value, right.value):
                    if self._judge(replace(right, value=value)).right:
                        return Finding("slip", generic.message, slip=generic.id)
        return None

    def _missed(self, best: _Tried) -> Finding:
        judgement = best.judgement
        message = judgement.message or (
            messages.WRONG_CHOICE if self.checker.takes == "word" else messages.WRONG
        )
        return Finding(
            "slip" if judgement.slip else "wrong", message, slip=judgement.slip, carry=judgement.carry
        )


def has_figures(answer: Answer, count: int | None) -> bool:
    """Whether the typed text can stand for exactly `count` significant figures."""
    figures = answer.readings[0].figures if answer.readings else None
    return count is not None and figures is not None and figures[0] <= count <= figures[1]
