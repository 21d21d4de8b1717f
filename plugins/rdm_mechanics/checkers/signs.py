"""Answers that an author lets students give in the opposite sign convention, if they keep to it."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from grader.plugin import Answer, Checker, Expected, Gaps, Judgement, ListChecker, NumberChecker, Text

_REVERSED = Text(
    "Your sign convention is the opposite of the statement’s.",
    "Votre convention de signe est l’opposée de celle de l’énoncé.",
)
_ONE_SIGN = Text(
    "only the statement’s sign convention is accepted, since gaps cannot be compared with each other.",
    "seule la convention de signe de l’énoncé est acceptée, "
    "car les champs ne peuvent pas être comparés entre eux.",
)
_SAME_SIZE = 0.05


class EitherSign(NumberChecker):
    """A number whose sign may be reversed, if it is so in every question of the same `group`."""

    name = "either-sign"
    uses_peers = True

    group: str = ""

    def is_peer_of(self, other: Checker) -> bool:
        return _group(other) == self.group

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        return _in_own_convention(super().judge, answer, expected)

    def is_rounding(self, answer: Answer, expected: Expected) -> bool:
        return super().is_rounding(
            answer, replace(expected, value=-expected.value) if _is_reversed(expected) else expected
        )

    def gaps(self, expected: Expected) -> Gaps:
        return replace(super().gaps(expected), approximated=_ONE_SIGN)


class DiagramChecker(ListChecker):
    """A diagram, given by its values in order. Each right value earns its share of the points."""

    name = "diagram"
    uses_peers = True

    either_sign: bool = False
    group: str = ""

    def is_peer_of(self, other: Checker) -> bool:
        return self.either_sign and _group(other) == self.group

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        return _in_own_convention(super().judge, answer, expected)

    def gaps(self, expected: Expected) -> Gaps:
        return replace(super().gaps(expected), approximated=_ONE_SIGN if self.either_sign else None)


def _group(checker: Checker) -> str | None:
    if isinstance(checker, EitherSign) or (isinstance(checker, DiagramChecker) and checker.either_sign):
        return checker.group
    return None


def _in_own_convention(
    judge: Callable[[Answer, Expected], Judgement], answer: Answer, expected: Expected
) -> Judgement:
    if not _is_reversed(expected):
        return judge(answer, expected)
    turned = tuple(-each for each in answer.value) if isinstance(answer.value, tuple) else -answer.value
    judgement = judge(answer._replace(value=turned), expected)
    return replace(judgement, message=_REVERSED if judgement.right else judgement.message, carry=turned)


def _is_reversed(expected: Expected) -> bool:
    """Whether every answer that shows the student's convention has the opposite sign to its key."""
    ratios = [
        given / key
        for peer in expected.peers
        if peer.answer.status == "read"
        for given, key in zip(_numbers(peer.answer.value), _numbers(peer.key), strict=True)
        if key and given and not math.isnan(given)
    ]
    # A value of the wrong size says little about its sign: those of the right size decide, if any.
    telling = [ratio for ratio in ratios if abs(abs(ratio) - 1) <= _SAME_SIZE] or ratios
    return bool(telling) and all(ratio < 0 for ratio in telling)


def _numbers(value: Any) -> tuple[float, ...]:
    return value if isinstance(value, tuple) else (value,)
