"""The short reference that opens each exported question, and by which a download names its variant."""

from __future__ import annotations

import base64
import hashlib
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import count

from grader.assignment.record import Parameters
from grader.exercise import Dealer, Exercise

REFERENCE = re.compile(
    r"\[ref:(?P<variant>[0-9A-Z]{6,12}(?:-(?P<rank>[1-9][0-9]{0,5}))?)/(?P<layout>\w{3})\]"
)
"""An assignment's variants are in its record. The others have a rank."""


def marker(reference: str, exercise: Exercise) -> str:
    return f"[ref:{reference}/{layout_of(exercise)}]"


@lru_cache(maxsize=256)
def layout_of(exercise: Exercise) -> str:
    """A download gives answers by position, so it must be known if questions have moved or changed unit."""
    return _digest([(question.key, question.unit.symbol) for question in exercise.questions])[:3]


def unrecorded_variants(exercise: Exercise) -> Iterator[tuple[str, Parameters]]:
    """The distinct variants of an exercise exported without an assignment: always the same, in order.

    A reference holds a digest of the numbers, so it is never taken for another variant.
    """
    dealer = Dealer(exercise)
    for rank in count(1):
        variant = dealer.deal(("moodle", rank))
        if dealer.exhausted:
            return
        values = [
            (name, f"{value:.10g}" if isinstance(value, float) else value.en)
            for name, value in sorted(variant.parameters.items())
        ]
        yield f"{_digest((exercise.name, values))[:6]}-{rank}", variant.parameters


def _digest(data: object) -> str:
    return base64.b32encode(hashlib.sha256(ascii(data).encode()).digest()).decode()
