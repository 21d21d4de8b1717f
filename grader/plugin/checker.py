"""What a checker is: it reads an answer, then judges it against one candidate value at a time.

The core offers it the key, then the key under each convention, under the student's own earlier
answers, and under each slip. A checker thus gets follow-through and diagnosis without knowing of them.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, Literal, NamedTuple

from grader.language import Language, Text
from grader.plugin.models import Model
from grader.quantities import Kind, Reading, Unit, format_quantity, read_answer
from grader.working.formula import Value
from grader.working.tolerance import Tolerance, within
from grader.working.values import Values

_AS_A_NUMBER = Text(
    "the checker “{name}” does not say how it becomes a gap: its key is exported with the plain tolerance.",
    "le correcteur « {name} » ne dit pas comment devenir un champ : "
    "sa réponse est exportée avec la tolérance simple.",
)


@dataclass(frozen=True)
class Asked:
    """What a question asks for, without its key."""

    name: str
    kind: Kind
    unit: Unit
    tolerance: Tolerance
    choices: Mapping[str, Text] = field(default_factory=dict)
    entries: tuple[str, ...] = ()


class Answer(NamedTuple):
    """A typed text, once read. `value` is in SI; `readings` keep the digits and units as typed."""

    status: Literal["read", "blank", "unreadable", "unit"]
    value: Any = None
    readings: tuple[Reading, ...] = ()
    reason: Text | None = None


class Peer(NamedTuple):
    """A question judged together with this one: its key, and what the student answered."""

    name: str
    key: Any
    answer: Answer


@dataclass(slots=True)
class Expected:
    """One candidate for the right answer, and the evaluation that it comes from."""

    value: Any
    values: Values
    asked: Asked
    peers: tuple[Peer, ...] = ()
    """Filled, this question included, for a checker with `uses_peers`."""

    def margin(self, target: float) -> float:
        """The tolerance round `target`. Zero is judged on the scale of the other steps of its kind."""
        tolerance = self.asked.tolerance
        if tolerance.absolute is not None:
            return float(abs(self.values.of(tolerance.absolute)))
        return tolerance.share * (abs(target) or self.values.scale(self.asked.name))

    def near(self, given: float, target: float) -> bool:
        return within(given, target, self.margin(target))


@dataclass(frozen=True, slots=True)
class Judgement:
    share: Fraction
    """1 for a match, 0 for none, in between for partial credit."""
    message: Text | None = None
    slip: str | None = None
    """On a miss, the id of a mistake that the checker itself recognises."""
    carry: Value | None = None
    """The value for later steps to use, when it is not the one typed (a reversed sign convention)."""
    right: bool = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "right", self.share == 1)


RIGHT = Judgement(Fraction(1))
WRONG = Judgement(Fraction(0))


@dataclass(frozen=True)
class NumberGap:
    """A numerical field of an LMS: it shows `value`, and accepts any of the `intervals` (SI)."""

    value: float
    intervals: tuple[tuple[float, float], ...]
    label: str = ""


@dataclass(frozen=True)
class ChoiceGap:
    options: Mapping[str, Text]
    right: tuple[str, ...]
    label: str = ""
    several: bool = False


@dataclass(frozen=True)
class TextGap:
    """A short-answer field; `*` in an accepted text stands for anything."""

    accepted: tuple[str, ...]
    label: str = ""
    case_sensitive: bool = False


@dataclass(frozen=True)
class Gaps:
    """The fields that stand for a question, sharing its points, and what they fail to reproduce."""

    fields: tuple[NumberGap | ChoiceGap | TextGap, ...]
    approximated: Text | None = None


class Checker(Model):
    """Subclass this: set `name`, declare options as fields, and override `judge` and `gaps`.

    An exercise picks one with `checker = "name"` or `checker = { name = "name", option = … }`.
    """

    name: ClassVar[str]
    takes: ClassVar[Literal["number", "word", "list"]] = "number"
    """The sort of step that it can judge."""
    uses_peers: ClassVar[bool] = False
    tells_slips: ClassVar[bool] = True
    """Whether a variant is unfair when a slip's value would be accepted. Not so among a few choices."""

    def is_peer_of(self, other: Checker) -> bool:
        """Whether a question with this checker is among the `peers` of one with `other`."""
        return self == other

    def follows_own_values(self) -> bool:
        """True for a conclusion: it must agree with the student's own values, even wrong ones."""
        return False

    def instruction(self, asked: Asked) -> Text | None:
        """How to write the answer, where a number and a unit are not what is wanted."""
        return None

    def options(self, asked: Asked) -> Mapping[str, Text]:
        """The answers to pick from, by id, if there is a list. `read` must take an id or its text."""
        return {}

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        reading = read_answer(typed, asked.unit, language, asked.kind)
        return Answer(reading.status, reading.value, (reading,), reading.reason)

    def echo(self, answer: Answer, asked: Asked, language: Language) -> str:
        """How a read answer was understood."""
        return format_quantity(answer.value, asked.unit, language, 8)

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        return RIGHT if expected.near(answer.value, expected.value) else WRONG

    def is_rounding(self, answer: Answer, expected: Expected) -> bool:
        """Whether a refused answer is the expected value with too few digits."""
        return False

    def write(self, expected: Expected, language: Language) -> str:
        """What a student would type to match `expected`."""
        return format_quantity(expected.value, expected.asked.unit, language, figures_needed(expected))

    def gaps(self, expected: Expected) -> Gaps:
        """The LMS fields that accept `expected`. Every candidate must give the same number of them."""
        return Gaps((number_gap(expected, expected.value),), _AS_A_NUMBER.format(name=self.name))


def number_gap(expected: Expected, value: float, label: str = "") -> NumberGap:
    margin = expected.margin(value)
    return NumberGap(value, ((value - margin, value + margin),), label)


def figures_needed(expected: Expected) -> int:
    """Four significant figures, or more where the tolerance is tighter than that."""
    value = expected.value
    size = max(map(abs, value), default=0) if isinstance(value, tuple) else abs(value)
    if not size:
        return 4
    margin = expected.margin(size)
    return min(15, max(4, math.ceil(math.log10(size) - math.log10(margin)) + 1)) if margin else 15
