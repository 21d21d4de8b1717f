"""Prints a formula as LaTeX, with its symbols or with slots for its numbers."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum

from grader.language import Language, Text
from grader.quantities import latex_number, latex_quantity
from grader.working.formula import Formula, Name, Number, Operation, Word, as_formula, unsigned

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega"
)
_GREEK = {
    **{
        name: "\\" + name
        for name in [*_GREEK_NAMES.split(), "Gamma", "Delta", "Theta", "Sigma", "Phi", "Omega"]
    },
    **{
        letter: "\\" + name for letter, name in zip("αβγδεζηθκλμνξρστφχψω", _GREEK_NAMES.split(), strict=True)
    },
    **dict.fromkeys(("eps", "epsilon", "ε"), r"\varepsilon"),
    **dict.fromkeys(("phi", "φ"), r"\varphi"),
}
_RELATIONS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_WORDS = {
    "and": Text("and", "et"),
    "or": Text("or", "ou"),
    "not": Text("not", "non"),
    "if": Text("if", "si"),
    "else": Text("otherwise", "sinon"),
    "round": Text("round", "arrondi"),
}
_FUNCTIONS = {
    **{
        name: "\\" + name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "ln", "min", "max")
    },
    **{name: r"\arc" + name[1:] for name in ("asin", "acos", "atan")},
    "log10": r"\log_{10}",
}
_FENCES = {"floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}


class Place(IntEnum):
    """Where a value stands, which decides whether it needs brackets."""

    FREE = 0
    TERM = 1
    FACTOR = 2
    FRACTION = 3
    BASE = 4


def symbol_for(name: str) -> str:
    """A likely symbol for an author's name: `tau_max` is τ with the subscript max, `I0` is I₀."""
    head, *indices = [part for part in re.split(r"[_.]", name) if part] or ["x"]
    if head not in _GREEK and (split := re.fullmatch(r"([^\W\d]+)(\d+)|([A-Z])([a-z]{1,3})", head)):
        head, index = (part for part in split.groups() if part)
        indices.insert(0, index)
    base = _GREEK.get(head) or (head if len(head) == 1 else rf"\mathrm{{{head}}}")
    shown = [_GREEK.get(each) or (each if len(each) == 1 else rf"\mathrm{{{each}}}") for each in indices]
    return f"{base}_{{{','.join(shown)}}}" if shown else base


def bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"


def latex_text(text: str) -> str:
    return r"\text{" + re.sub(r"[\\{}$%#&_^~]", " ", text) + "}"


def fitted(latex: str, place: Place) -> str:
    """A printed number or quantity, bracketed if it would be misread where it stands."""
    if place in (Place.FREE, Place.FRACTION):
        return latex
    plain = re.fullmatch(r"[\d.]+|\\text\{[\d,]+\}", latex) if place is Place.BASE else latex[0] != "-"
    return latex if plain else bracketed(latex)


@dataclass(frozen=True)
class Printer:
    name: Callable[[str, Place], str]
    language: Language
    numbers: bool = False
    """Whether names print as numbers, so that products need a sign."""
    word: Callable[[str], str] = str

    def __call__(self, formula: Formula, place: Place = Place.FREE) -> str:
        match formula := as_formula(formula):
            case Number(value, None):
                return fitted(latex_number(value, self.language, 10), place)
            case Number(value, unit) if unit is not None:
                return fitted(latex_quantity(value, unit, self.language, 10), place)
            case Word(text):
                return latex_text(self.word(text))
            case Name("pi"):
                return r"\pi"
            case Name(name):
                return self.name(name, place)
            case Operation(operator, operands):
                negative, magnitude = unsigned(formula)
                if negative:
                    latex = "-" + self._subtracted(magnitude)
                    return latex if place in (Place.FREE, Place.FRACTION) else bracketed(latex)
                if operator == "neg":
                    return self(magnitude, place)
                operands = magnitude.operands if isinstance(magnitude, Operation) else operands
                latex = self._operation(operator, operands)
                return bracketed(latex) if _needs_brackets(operator, place) else latex
        raise TypeError(f"not a formula: {formula!r}")

    def _side(self, formula: Formula) -> str:
        """What stands beside a sign needs no brackets, unless its "otherwise" would run on."""
        runs_on = isinstance(formula, Operation) and formula.operator == "if"
        return self(formula, Place.TERM if runs_on else Place.FREE)

    def _subtracted(self, formula: Formula) -> str:
        latex = self(formula, Place.TERM)
        return bracketed(latex) if isinstance(formula, Operation) and formula.operator == "+" else latex

    def _operation(self, operator: str, operands: Sequence[Formula]) -> str:
        first = operands[0]
        if operator == "+":
            latex = self._side(first)
            for term in operands[1:]:
                negative, magnitude = unsigned(term)
                latex += (
                    f" - {self._subtracted(magnitude)}" if negative else f" + {self(magnitude, Place.TERM)}"
                )
            return latex
        if operator == "*":
            return self._product(first, operands[1])
        if operator == "/":
            return rf"\frac{{{self._in_fraction(first)}}}{{{self._in_fraction(operands[1])}}}"
        if operator == "^":
            return self._power(first, operands[1])
        if operator in _RELATIONS:
            return f"{self._side(first)} {_RELATIONS[operator]} {self._side(operands[1])}"
        if operator in ("and", "or"):
            return self._spaced(operator).join(self(each, Place.TERM) for each in operands)
        if operator == "not":
            return self._spaced("not") + bracketed(self(first))
        if operator == "if":
            if_true, if_false = (self(each, Place.TERM) for each in operands[1:])
            return f"{if_true}{self._spaced('if')}{self(first)},{self._spaced('else')}{if_false}"
        return self._function(operator, operands)

    def _in_fraction(self, formula: Formula) -> str:
        """A radius under a fraction bar is d/2, not a second storey."""
        match formula:
            case Operation("/", (Name() as name, Number(_, None) as divisor)):
                return f"{self(name, Place.FRACTION)}/{self(divisor)}"
        return self(formula, Place.FRACTION)

    def _spaced(self, word: str) -> str:
        return rf" \;\text{{{_WORDS[word][self.language]}}}\; "

    def _product(self, left: Formula, right: Formula) -> str:
        first, second = self(left, Place.FACTOR), self(right, Place.FACTOR)
        runs_on = second[0].isdigit() or second.startswith((r"\text", r"\frac")) or _ends_with_unit(left)
        return rf"{first} \times {second}" if self.numbers or runs_on else rf"{first}\,{second}"

    def _power(self, base: Formula, exponent: Formula) -> str:
        match exponent:
            case Operation("/", (Number(1.0, None), Number(degree, None))) if degree.is_integer():
                return rf"\sqrt{'' if degree == 2 else f'[{degree:.0f}]'}{{{self(base)}}}"
        return f"{self(base, Place.BASE)}^{{{self(exponent)}}}"

    def _function(self, name: str, operands: Sequence[Formula]) -> str:
        printed = [self(each) for each in operands]
        if name in ("sqrt", "cbrt"):
            return rf"\sqrt{'[3]' if name == 'cbrt' else ''}{{{printed[0]}}}"
        if name == "abs":
            return rf"\left|{printed[0]}\right|"
        if name == "hypot":
            return r"\sqrt{" + " + ".join(f"{self(each, Place.BASE)}^{{2}}" for each in operands) + "}"
        if name in _FENCES:
            opening, closing = _FENCES[name]
            if len(operands) == 1:
                return rf"\left{opening} {printed[0]}\right{closing} "
            return rf"\left{opening} \frac{{{printed[0]}}}{{{printed[1]}}}\right{closing} \times {printed[1]}"
        arguments = bracketed(self.separator.join(printed))
        if name == "list":
            return arguments
        title = _WORDS[name][self.language] if name in _WORDS else name
        return _FUNCTIONS.get(name, rf"\operatorname{{{title}}}") + arguments

    @property
    def separator(self) -> str:
        return r" \,;\; " if self.language == "fr" else r",\; "


def _needs_brackets(operator: str, place: Place) -> bool:
    if operator in ("or", "if"):
        return place not in (Place.FREE, Place.FRACTION)
    if operator == "+":
        return place in (Place.FACTOR, Place.BASE)
    return place is Place.BASE and operator not in ("abs", "list")


def _ends_with_unit(formula: Formula) -> bool:
    if isinstance(formula, Operation) and formula.operator == "*":
        return _ends_with_unit(formula.operands[1])
    return isinstance(formula, Number) and formula.unit is not None
