"""A unit: a product of symbols that converts to SI and prints itself."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from grader.language import LANGUAGES, Language
from grader.quantities.characters import raised
from grader.quantities.dimensions import DIMENSIONLESS, Dimension, Exponent
from grader.quantities.symbols import EXACT, LENGTH, VOLTAGE, WORK, Symbol


class Term(NamedTuple):
    symbol: Symbol
    written: Exponent
    power: Exponent  # the written exponent, negated below a fraction bar


# The terms with the signs between them ("·", "/", "(", ")", "1"), so that a unit prints as it was written.
Layout = tuple[Term | str, ...]

_LATEX = {
    "·": r"\cdot ",
    "°": r"{}^{\circ}",
    "°C": r"{}^{\circ}\mathrm{C}",
    "°F": r"{}^{\circ}\mathrm{F}",
    "%": r"\%",
}


@dataclass(frozen=True)
class Unit:
    """Made by `parse_unit`. Temperatures are differences, so every unit is a plain multiple of SI."""

    symbol: str
    factor: float
    dimension: Dimension = field(repr=False)
    nature: str = field(repr=False)
    exact: Decimal = field(repr=False, compare=False)
    layout: Layout = field(repr=False, compare=False)

    def __hash__(self) -> int:
        return hash(self.symbol)

    def __str__(self) -> str:
        return self.symbol

    def to_si(self, number: float) -> float:
        return float(EXACT.multiply(Decimal(repr(float(number))), self.exact))

    def from_si(self, value: float) -> float:
        """The value in this unit, without binary dust: 0.05 m is 50.0 mm."""
        return float(f"{value / self.factor:.15g}")

    def text(self, language: Language) -> str:
        """The unit as it is printed: N·m, mm⁴, tr/min."""
        return self._texts[language]

    def latex(self, language: Language) -> str:
        return self._latexes[language]

    @cached_property
    def _texts(self) -> dict[Language, str]:
        return {language: self._as_text(language) for language in LANGUAGES}

    @cached_property
    def _latexes(self) -> dict[Language, str]:
        return {language: self._as_latex(language) for language in LANGUAGES}

    def _as_text(self, language: Language) -> str:
        pieces = [piece if isinstance(piece, str) else _text(piece, language) for piece in self.layout]
        return _in_language("".join(pieces), language)

    def _as_latex(self, language: Language) -> str:
        if self.text(language) in ("rpm", "tr/min"):
            return rf"\mathrm{{{self.text(language)}}}".replace("/", r"}/\mathrm{")
        return "".join(
            _LATEX.get(piece, piece) if isinstance(piece, str) else _latex(piece, language)
            for piece in self.layout
        )


def build_unit(symbol: str, layout: Layout) -> Unit:
    terms = [piece for piece in layout if isinstance(piece, Term)]
    exact, dimension = Decimal(1), DIMENSIONLESS
    for term in terms:
        power = EXACT.divide(term.power.numerator, term.power.denominator)
        exact = EXACT.multiply(exact, EXACT.power(term.symbol.factor, power))
        dimension *= term.symbol.dimension**term.power
    return Unit(symbol, float(exact), dimension, _nature(terms, dimension), exact, layout)


def written_exponent(exponent: Exponent) -> str:
    if exponent == 1:
        return ""
    return f"^{exponent}" if isinstance(exponent, int) else f"^({exponent})"


def _nature(terms: list[Term], dimension: Dimension) -> str:
    """What sets the unit apart from others of its dimension; empty for most."""
    if angle := sum(term.power for term in terms if term.symbol.nature == "angle"):
        return "angle" if angle == 1 else f"angle^{angle}"
    natures = {term.symbol.nature for term in terms}
    if dimension == WORK and "energy" in natures:
        return "energy"
    if dimension == DIMENSIONLESS:
        dimensions = {term.symbol.dimension for term in terms}
        if dimensions == {LENGTH} or natures == {"strain"}:
            return "strain"
        if dimensions == {VOLTAGE}:
            return "bridge"
    return ""


def _in_language(text: str, language: Language) -> str:
    if text in ("rpm", "rev/min", "tr/min"):
        return "tr/min" if language == "fr" else "rpm"
    return text


def _text(term: Term, language: Language) -> str:
    name = term.symbol.fr if language == "fr" else term.symbol.en
    if isinstance(term.written, int) and term.written != 1:
        return name + raised(term.written)
    return name + written_exponent(term.written)


def _latex(term: Term, language: Language) -> str:
    name = term.symbol.fr if language == "fr" else term.symbol.en
    if name in _LATEX:
        latex = _LATEX[name]
    elif name.isascii():
        latex = rf"\mathrm{{{name}}}"
    else:
        latex = rf"\text{{{name}}}"
    if term.written == 1:
        return latex
    return f"{{{latex}}}^{{{term.written}}}" if name == "°" else f"{latex}^{{{term.written}}}"
