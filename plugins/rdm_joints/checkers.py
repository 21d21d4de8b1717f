"""Answers that are rounded up to something that exists: a whole number of parts, or a standard size."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from fractions import Fraction
from typing import Annotated

from pydantic import Field, PlainValidator, WithJsonSchema

from grader.plugin import (
    RIGHT,
    WRONG,
    Answer,
    Asked,
    Checker,
    Expected,
    Gaps,
    GraderError,
    Judgement,
    Language,
    NumberGap,
    Text,
    format_number,
    kinds,
    parse_quantity,
    within,
)

_DUST = 1e-9
_PREFIX = re.compile(r"^\s*(?:[Øø⌀∅Φφ]|[Mm])\s*(?=\d)")
_PARTS = re.compile(
    r"(?<=\d)\s*(?:rivets?|boulons?|bolts?|vis|screws?|filets?|threads?|pins?|goupilles?)\s*$", re.I
)

ROUNDED_DOWN = Text(
    "One too few: a count is rounded up, never down nor to the nearest.",
    "Il en manque un : un nombre de pièces s’arrondit par excès, jamais par défaut ni au plus proche.",
)
_NOT_WHOLE = Text(
    "This is the bare minimum: round it up to a whole number.",
    "C’est le minimum théorique : arrondissez-le à l’entier supérieur.",
)
SIZE_TOO_SMALL = Text(
    "This size is below the minimum: take the next one up, not the nearest.",
    "Cette dimension est inférieure au minimum : prenez la suivante dans la série, pas la plus proche.",
)
_NOT_STANDARD = Text(
    "This size is not in the series: take the first standard one above the minimum.",
    "Cette dimension n’est pas dans la série : prenez la première valeur normalisée au-dessus du minimum.",
)
_TOO_MANY = Text("That would hold, but fewer are enough.", "Cela tiendrait, mais il en faut moins.")
_OVERSIZE = Text(
    "That would hold, but a smaller standard size is enough.",
    "Cela tiendrait, mais une dimension normalisée plus petite suffit.",
)
_A_WHOLE_NUMBER = Text("a whole number", "un nombre entier")
_ONE_OF = Text("one of the sizes {sizes}", "l’une des dimensions {sizes}")
_NOT_A_SIZE = Text('expected a length, such as "12 mm".', 'il faut une longueur, par exemple "12 mm".')


def _read_size(written: object) -> float:
    size = parse_quantity(written) if isinstance(written, str) else None
    if size is None or not kinds.LENGTH.accepts(size.unit) or size.value <= 0:
        raise GraderError(_NOT_A_SIZE)
    return size.value


Size = Annotated[float, PlainValidator(_read_size), WithJsonSchema({"type": "string"})]
Sizes = Annotated[tuple[Size, ...], Field(min_length=1)]


def next_size(least: float, sizes: tuple[float, ...]) -> float:
    """The smallest of the sizes that is enough; NaN if none is."""
    return min((size for size in sizes if size >= least * (1 - _DUST)), default=math.nan)


class _RoundedUp(Checker):
    """Only the rounded value passes, unless the step is still the bare minimum: then that does too."""

    tells_slips = False

    def rounded(self, least: float) -> float:
        raise NotImplementedError

    def near_miss(self, given: float, target: float) -> Judgement:
        raise NotImplementedError

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        target = self.rounded(expected.value)
        if within(answer.value, target, 0):
            return RIGHT
        missed = self.near_miss(answer.value, target)
        is_bare = not within(expected.value, target, 0) and expected.near(answer.value, expected.value)
        return RIGHT if is_bare and missed.message not in (ROUNDED_DOWN, SIZE_TOO_SMALL) else missed

    def write(self, expected: Expected, language: Language) -> str:
        target = self.rounded(expected.value)
        return super().write(expected if math.isnan(target) else replace(expected, value=target), language)

    def gaps(self, expected: Expected) -> Gaps:
        target = self.rounded(expected.value)
        target = expected.value if math.isnan(target) else target
        return Gaps((NumberGap(target, ((target, target),)),))


class WholeCount(_RoundedUp):
    """A number of rivets or of threads, rounded up. Where 6.2 are needed, 7 passes and 6 is a slip."""

    name = "whole-count"

    def instruction(self, asked: Asked) -> Text | None:
        return _A_WHOLE_NUMBER

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        return super().read(_PARTS.sub("", typed), asked, language)

    def rounded(self, least: float) -> float:
        return float(math.ceil(least * (1 - _DUST)))

    def near_miss(self, given: float, target: float) -> Judgement:
        if given > 0 and given == target - 1:
            return Judgement(Fraction(0), ROUNDED_DOWN, slip="rounded-down")
        if 0 < target - given < 1:
            return Judgement(Fraction(0), _NOT_WHOLE, slip="not-rounded")
        return Judgement(Fraction(0), _TOO_MANY) if given in (target + 1, target + 2) else WRONG


class StandardSize(_RoundedUp):
    """The first of the `sizes` that is enough. "M12" and "Ø 12" are read as 12 mm."""

    name = "standard-size"

    sizes: Sizes

    def instruction(self, asked: Asked) -> Text | None:
        listed = Text(*(self._listed(asked, language) for language in ("en", "fr")))
        return _ONE_OF.format(sizes=listed)

    def _listed(self, asked: Asked, language: Language) -> str:
        numbers = (format_number(asked.unit.from_si(size), language, 6) for size in sorted(self.sizes))
        return f"{' ; '.join(numbers)} {asked.unit.text(language)}"

    def read(self, typed: str, asked: Asked, language: Language) -> Answer:
        size = _PREFIX.sub("", typed).rstrip()
        if size != typed.rstrip() and size[-1].isdigit():
            size += " mm"
        return super().read(size, asked, language)

    def rounded(self, least: float) -> float:
        return next_size(least, self.sizes)

    def near_miss(self, given: float, target: float) -> Judgement:
        below = max((size for size in self.sizes if size < target), default=0.0)
        above = min((size for size in self.sizes if size > target), default=target)
        if below and within(given, below, 0):
            return Judgement(Fraction(0), SIZE_TOO_SMALL, slip="unsafe-side")
        if within(given, above, 0):
            return Judgement(Fraction(0), _OVERSIZE)
        return Judgement(Fraction(0), _NOT_STANDARD) if below < given < above else WRONG
