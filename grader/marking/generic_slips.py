"""Mistakes that any question invites. They are tried after the working's own slips."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from grader.language import Text
from grader.plugin.checker import Expected
from grader.quantities import Unit, kinds
from grader.working.graph import Working
from grader.working.steps import Slip

SIGN = Slip(
    "sign",
    Text(
        "The size is right but the sign is not: check the sign convention.",
        "La valeur absolue est bonne mais pas le signe : revoyez la convention de signe.",
    ),
)
POWER_OF_TEN = Slip(
    "power-of-ten",
    Text(
        "The digits are right but the power of ten is not: check the unit conversions.",
        "Les chiffres sont bons mais pas la puissance de dix : revoyez les conversions d’unités.",
    ),
)
DEGREES_FOR_RADIANS = Slip(
    "degrees-for-radians",
    Text(
        "Degrees and radians are mixed up: formulas take and give radians, and 1 rad = 57.3°.",
        "Degrés et radians sont confondus : les formules s’écrivent en radians, et 1 rad = 57,3°.",
    ),
)
DAN_AS_NEWTON = Slip(
    "dan-as-newton",
    Text(
        "Decanewtons were taken as newtons: 1 daN = 10 N.",
        "Les décanewtons ont été pris pour des newtons : 1 daN = 10 N.",
    ),
)
GENERIC_SLIPS = (SIGN, DAN_AS_NEWTON, POWER_OF_TEN, DEGREES_FOR_RADIANS)


def generic_slips(expected: Expected, given: Any) -> Iterator[tuple[Slip, Any]]:
    """Each generic slip, with what it would make of the `expected` value."""
    right, values, name = expected.value, expected.values, expected.asked.name
    working = values.working
    if isinstance(right, str):
        return
    if names := _in_decanewtons(working, name, expected.asked.unit):
        yield DAN_AS_NEWTON, values.under((), {each: values[each] / 10 for each in names}).settled(name)
    pairs = zip(given, right, strict=True) if isinstance(right, tuple) else [(given, right)]
    ratio = next((ours / key for ours, key in pairs if key and not math.isnan(ours)), 0.0)
    if ratio < 0:
        yield SIGN, _scaled(right, -1)
    elif 1e-13 < ratio < 1e13:
        if power := round(math.log10(ratio)):
            yield POWER_OF_TEN, _scaled(right, 10.0**power)
        if _involves_an_angle(working, name):
            yield DEGREES_FOR_RADIANS, _scaled(right, math.degrees(1) if ratio > 1 else math.radians(1))


def _scaled(value: Any, factor: float) -> Any:
    return tuple(each * factor for each in value) if isinstance(value, tuple) else value * factor


@lru_cache(maxsize=4096)
def _in_decanewtons(working: Working, name: str, asked: Unit) -> tuple[str, ...]:
    """The data written in daN; none if the answer is too, since the slip then cancels out."""
    data = () if "daN" in asked.text("en") else sorted(working.upstream(name) & working.parameters.keys())
    return tuple(each for each in data if "daN" in working.units[each].text("en"))


@lru_cache(maxsize=4096)
def _involves_an_angle(working: Working, name: str) -> bool:
    return any(
        working.kinds[each] in (kinds.ANGLE, kinds.UNIT_TWIST) for each in (name, *working.upstream(name))
    )
