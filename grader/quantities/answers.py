"""Reads what a student typed. The key plays no part, and what is ambiguous is never guessed."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from typing import Literal, NamedTuple

from grader.errors import GraderError
from grader.language import Language, Text
from grader.limits import ANSWER_CHARACTERS
from grader.quantities.answer_units import match_unit
from grader.quantities.characters import plain
from grader.quantities.kinds import Kind, kind_of
from grader.quantities.numbers import (
    NOT_A_NUMBER,
    Figures,
    Number,
    count_figures,
    excerpt,
    leading_number,
    to_float,
)
from grader.quantities.symbols import EXACT, LENGTH
from grader.quantities.units import Unit


class Reading(NamedTuple):
    """`value` is in SI. `number` is as typed, in `unit`, which is the question's for a bare number."""

    status: Literal["read", "blank", "unreadable", "unit"]
    value: float = math.nan
    number: float = math.nan
    unit: Unit | None = None
    has_unit: bool = False
    figures: Figures | None = None
    reason: Text | None = None


_TOO_LONG = Text("This answer is too long.", "Cette réponse est trop longue.")
_SEVERAL_VALUES = Text(
    "This answer holds several different values: give only one.",
    "Cette réponse contient plusieurs valeurs différentes : n’en donnez qu’une.",
)
_SIGN_IN_WORDS = Text(
    "“{word}” leaves the sign in doubt: give the number alone, with its sign.",
    "« {word} » laisse un doute sur le signe : donnez le nombre seul, avec son signe.",
)
_PI_WITHOUT_UNIT = Text(
    "“{text}” can be read in two ways: add its unit.",
    "« {text} » peut se lire de deux façons : précisez l’unité.",
)

# Nearly every answer: a plain decimal number, then perhaps a unit that starts with a letter.
_USUAL = re.compile(
    r"(-?)([0-9]{1,20})(?:([.,])([0-9]{1,20}))?([eE][-+]?[0-9]{1,2})?"
    r"[ \xa0]?([A-Za-zµ°%‰][A-Za-zµ°./^²³⁴·2-4]{0,20})?"
)
_ROUGHLY = re.compile(
    r"^(?:environ|env\.|about|approx(?:\.|imately)?|[aà] peu pr[eè]s|soit) ?"
    r"| (?:environ|approx(?:imately)?)$",
    re.IGNORECASE,
)
_RELATION = re.compile(
    r" ?(?:[=≈]+>?|[≥≤⇒→]|->|[<>:]=|(?:(?<=[^\W\d])\d?|(?<=[\])|])) ?[<>:](?!=)|,? soit ) ?"
)
_BOUND = re.compile(r"[<≥≤]|(?<![=-])>")
_RESTATED = re.compile(r"(.*[\w°%‰]) \((?:soit |[=≈] ?)?([-+]?\d[^()]*)\)\.?")
_ANOTHER_ANSWER = re.compile(
    r"""[;<>!≠±] | ,\ | \b(?:ou|or|et|and)\b
      | ^[-+]?[.,]?\d [^-+*/^()π√]* $                        # a number, and no calculation
      | ^[-+]?[.,]?\d (?:.*[\w°%‰])? [ ,] [^\W\d]\w* $       # a value, then the name of the next""",
    re.IGNORECASE | re.VERBOSE,
)
_SENSE = re.compile(
    r",? \(?(?:en |in |de |d')?(?:(?P<positive>traction|tension|tensile|allongement|elongation)"
    r"|compression|compressive|raccourcissement|shortening)\)?$",
    re.IGNORECASE,
)
_SEXAGESIMAL = re.compile(r"° ?([0-5]?\d(?:[.,]\d+)?) ?'(?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:\"|''))?")


def read_answer(typed: str, unit: Unit, language: Language, kind: Kind | None = None) -> Reading:
    """Read the answer to a question asked in `unit`. Never raises."""
    kind = kind or kind_of(unit)
    if usual := _USUAL.fullmatch(typed):
        sign, whole, separator, decimals, exponent, symbol = usual.groups("")
        found, reason = match_unit(symbol, unit, kind) if symbol else (unit, None)
        if language == "fr":
            doubtful = exponent != "" and decimals == "10"
        else:
            doubtful = separator == "," and len(decimals) == 3
        if found and not reason and not doubtful:
            digits = f"{sign}{whole}.{decimals}{exponent}"
            value = float(EXACT.multiply(Decimal(digits), found.exact)) + 0.0  # adding turns -0.0 into 0.0
            figures = count_figures(whole, decimals)
            return Reading("read", value, float(digits) + 0.0, found, symbol != "", figures)
    if len(typed) > ANSWER_CHARACTERS and not typed.isspace():
        return Reading("unreadable", reason=_TOO_LONG)
    text = unwrapped(plain(typed))
    if text in ("", "-"):  # Moodle writes a dash where nothing was typed
        return Reading("blank")
    try:
        return _last_of_chain(text, unit, language, kind)
    except GraderError as error:
        return Reading("unreadable", reason=error.cause)


def unwrapped(text: str) -> str:
    """Without quotes around it, or the apostrophe that keeps a spreadsheet from seeing a formula."""
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'$":
        return text[1:-1].strip()
    return text.removeprefix("'").lstrip()


def _last_of_chain(text: str, unit: Unit, language: Language, kind: Kind) -> Reading:
    """In "τ = Mt/W = 63,7 MPa" the answer comes last. Any other value in the chain must agree with it."""
    restated = _RESTATED.fullmatch(text)
    if restated and not restated[2].startswith("1/"):  # "0,62° (0,0108 rad)", but not "12 (1/K)"
        text = f"{restated[1]} = {restated[2]} = {_RELATION.split(restated[1])[-1]}"
    *earlier, last = _RELATION.split(text)
    reading = _single(last or text, unit, language, kind)
    if reading.status != "read":
        return reading
    for place, part in enumerate(earlier):
        try:
            other = _single(part, unit, language, kind)
        except GraderError:
            # A name or a formula, unless it negates the answer or ends another one.
            if _ANOTHER_ANSWER.search(part) or (place == 0 and re.fullmatch(r"- ?\w+", part)):
                raise GraderError(_SEVERAL_VALUES) from None
        else:
            if _BOUND.search(text) or not _agree(other, reading):
                raise GraderError(_SEVERAL_VALUES)
    return reading


def _agree(earlier: Reading, last: Reading) -> bool:
    if earlier.status != "read":
        return False
    allowed = _rounding(earlier) + _rounding(last)
    if abs(earlier.value - last.value) < allowed * abs(last.value) or earlier.value == last.value:
        return True
    # In "40000/628 = 63,7 MPa" the unit is written once for both.
    return not earlier.has_unit and abs(earlier.number - last.number) < allowed * abs(last.number)


def _rounding(reading: Reading) -> float:
    """The share of a number that its rounding may have changed, up to 2.5 %."""
    if not reading.figures or not reading.number:
        return 1e-9
    last_place = 10.0 ** (math.floor(math.log10(abs(reading.number))) + 1 - reading.figures[0])
    return min(0.025, last_place / 2 / abs(reading.number))


def _single(text: str, unit: Unit, language: Language, kind: Kind) -> Reading:
    text = _ROUGHLY.sub("", text.rstrip(".,; "))
    if sense := _SENSE.search(text):
        if text.startswith("-") == bool(sense["positive"]):
            raise GraderError(_SIGN_IN_WORDS.format(word=sense[0].strip(",() ")))
        text = text[: sense.start()]
    number = leading_number(text, language)
    if number is None:
        raise GraderError(NOT_A_NUMBER.format(text=excerpt(text)))
    value, figures, symbol = _in_degrees(number, negative=text[0] == "-")
    if not symbol and _pi_needs_unit(text, unit):
        raise GraderError(_PI_WITHOUT_UNIT.format(text=excerpt(text)))
    found, reason = match_unit(symbol, unit, kind)
    if found is None:
        raise GraderError(reason or NOT_A_NUMBER.format(text=excerpt(text)))
    typed = to_float(value)
    if reason:
        return Reading("unit", math.nan, typed, found, True, figures, reason)
    return Reading("read", to_float(EXACT.multiply(value, found.exact)), typed, found, symbol != "", figures)


def _pi_needs_unit(text: str, asked: Unit) -> bool:
    """Asked for in degrees, "π/4" hardly means 0.785°; and "12 pi" is 12 feet in Canadian French."""
    if asked.nature == "angle" and asked.factor != 1:
        return "π" in text or "pi" in text.lower()
    return asked.dimension == LENGTH and text.endswith("pi")


def _in_degrees(number: Number, *, negative: bool) -> Number:
    """Turn 1°30' into 1.5°; leave any other number as it is."""
    match = _SEXAGESIMAL.fullmatch(number.rest)
    if not match or number.value != number.value.to_integral_value():
        return number
    minutes, seconds = (Decimal(part.replace(",", ".")) for part in match.groups("0"))
    fraction = EXACT.divide(60 * minutes + seconds, -3600 if negative else 3600)
    return Number(EXACT.add(number.value, fraction), None, "°")
