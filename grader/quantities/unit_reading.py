"""Reads the text of a unit: "daN.m", "N/mm2", "N/(µm/m)", "tours par minute"."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from grader.errors import GraderError, suggestion
from grader.language import Text
from grader.quantities.characters import plain
from grader.quantities.dimensions import DIMENSIONLESS, Dimension, Exponent, simplest
from grader.quantities.spelling import (
    Meaning,
    known_spellings,
    meanings,
    meanings_in_any_case,
    without_phrases,
)
from grader.quantities.symbols import TIME
from grader.quantities.units import Layout, Term, Unit, build_unit, written_exponent

_LONGEST = 100
_MOST_READINGS = 256
_FACTORS = (1e-100, 1e100)

_TOKEN = re.compile(
    r"""(?P<word>°[CFK]|[°%‰"]|[^\W\d_]+)
        (?:\ ?\^\ ?(?:(?P<raised>[-+]?\d\d?(?:[.,]5)?)|[({](?P<bracketed>[-+]?\d\d?(?:[.,]5|/[1-9]\d?)?)[)}])
          |(?P<bare>-[1-4]|[2346]))?(?!\d)
       |(?P<sign>[/()]|^1(?=\ ?/))
       |(?P<times>[.*]|(?<=\w)[-,](?=[^\W\d]))
       |\ """,
    re.VERBOSE,
)
# The tokens, with "w" for a word and "·" for a product, must follow each other as a formula's do.
_MISPLACED = re.compile(r"^[·)]|[·/(][·/)]|[·/(]$")

_UNKNOWN = Text("“{unit}” is not a known unit.", "« {unit} » n’est pas une unité connue.")
_HERTZ = Text(
    "“{unit}” could be out by 2π. Write tr/s or rev/s for a speed of rotation, and 1/s for a frequency.",
    "« {unit} » expose à une erreur de 2π. "
    "Écrivez tr/s pour une vitesse de rotation, 1/s pour une fréquence.",
)


class _Word(NamedTuple):
    text: str
    written: Exponent
    side: int  # -1 below a fraction bar


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """The unit that an author wrote. Letter case counts; "" is the pure number."""
    symbol = text.strip()
    units = possible_units(symbol) if symbol not in ("", "1") else [build_unit(symbol, ())]
    if not units:
        raise GraderError(_UNKNOWN.format(unit=symbol[:_LONGEST]) + _nearest(symbol))
    if in_hertz(units[0]):
        raise GraderError(_HERTZ.format(unit=symbol))
    return units[0]


def possible_units(text: str, meanings_of: Callable[[str], list[Meaning]] = meanings) -> list[Unit]:
    """Every unit that the text can stand for, the most usual first."""
    if len(text) > _LONGEST:
        return []
    tidy = plain(text)
    # Most units hold no phrase, and looking for one is the slow part. "t/min" is no tonne a minute.
    simple = " " not in tidy and not tidy.lower().startswith("t/")
    units = _units(text, tidy, meanings_of) if simple else []
    return units or _units(text, without_phrases(tidy).strip(), meanings_of)


def coherent_unit(dimension: Dimension) -> Unit:
    """The SI unit of any dimension, in newtons, metres and seconds."""
    bases = zip(("N", "m", "s", "K", "V"), dimension.exponents, strict=True)
    terms = [Term(meanings(base)[0][0], exponent, exponent) for base, exponent in bases if exponent]
    symbol = ".".join(term.symbol.en + written_exponent(term.power) for term in terms)
    return build_unit(symbol, tuple(piece for term in terms for piece in ("·", term))[1:])


def in_hertz(unit: Unit) -> bool:
    return any(
        isinstance(term, Term) and term.symbol.dimension == TIME**-1 and not term.symbol.nature
        for term in unit.layout
    )


def _units(symbol: str, text: str, meanings_of: Callable[[str], list[Meaning]]) -> list[Unit]:
    tokens = _tokens(text)
    choices = [meanings_of(token.text) for token in tokens if isinstance(token, _Word)]
    if not choices or math.prod(map(len, choices)) > _MOST_READINGS:
        return []
    layouts = [_layout(tokens, choice) for choice in itertools.product(*choices)]
    units = [build_unit(symbol, layout) for layout in layouts if not _has_stray_ratio(layout)]
    return [unit for unit in units if _FACTORS[0] < unit.factor < _FACTORS[1]]


def _tokens(text: str) -> list[_Word | str]:
    """Words and signs, or nothing if they make no unit. All that follows a "/" is below the bar."""
    tokens: list[_Word | str] = []
    groups, side, position = [1], 1, 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match:
            return []
        position = match.end()
        sign = "·" if match["times"] else match["sign"]
        if (match["word"] or sign == "(") and tokens and tokens[-1] not in ("·", "/", "("):
            tokens.append("·")
        if match["word"]:
            exponent = match["raised"] or match["bracketed"] or match["bare"]
            written = simplest(Fraction(exponent.replace(",", "."))) if exponent else 1
            tokens.append(_Word(match["word"], written, side))
        elif sign:
            tokens.append(sign)
        if sign == "/":
            if tokens[-2:-1] == ["·"]:  # the stop of an abbreviation: "tr./min"
                del tokens[-2]
            side = -groups[-1]
        elif sign == "(":
            groups.append(side)
        elif sign == ")":
            if len(groups) == 1:
                return []
            side = groups.pop()
    outline = "".join(token if isinstance(token, str) else "w" for token in tokens)
    if len(groups) > 1 or _MISPLACED.search(outline):
        return []
    if outline in ("/w", "1/w") and isinstance(word := tokens[-1], _Word):
        return [_Word(word.text, -word.written, 1)]
    return tokens


def _layout(tokens: list[_Word | str], choice: tuple[Meaning, ...]) -> Layout:
    layout: list[Term | str] = []
    chosen = iter(choice)
    for token in tokens:
        if isinstance(token, str):
            layout.append(token)
            continue
        *joined, last = next(chosen)
        for symbol in joined:
            layout += [Term(symbol, 1, token.side), "·"]
        layout.append(Term(last, token.written, token.written * token.side))
    return tuple(layout)


def _has_stray_ratio(layout: Layout) -> bool:
    """In "mm %" or "%2" the ratio would scale the value and leave its kind right. "‰/kN" is a real unit."""
    for place, term in enumerate(layout):
        if (
            isinstance(term, Term)
            and term.symbol.dimension == DIMENSIONLESS
            and term.symbol.nature != "angle"
        ):
            beside = [
                layout[place + 2 * step]
                for step in (-1, 1)
                if 0 <= place + step < len(layout) and layout[place + step] == "·"
            ]
            if abs(term.written) != 1 or any(
                isinstance(other, str) or other.written * term.written > 0 for other in beside
            ):
                return True
    return False


def _nearest(text: str) -> Text:
    repairs = dict.fromkeys(unit.text("fr") for unit in possible_units(text, meanings_in_any_case))
    if len(repairs) == 1:
        return suggestion(next(iter(repairs)), repairs)
    words = re.findall(r"[^\W\d_]+", text[:_LONGEST])
    unknown = [word for word in words if not meanings(word)]
    return suggestion(unknown[0], known_spellings()) if unknown else Text("", "")
