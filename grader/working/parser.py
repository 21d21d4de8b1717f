"""Reads an author's formula: arithmetic, comparisons, functions, and quantities in brackets."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from grader import limits
from grader.errors import GraderError, suggestion
from grader.language import Text
from grader.working.formula import Formula, Name, Number, Operation, Word, quantity
from grader.working.functions import BUILTINS, COMPARISONS

_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
      | (?P<name>[^\W\d]\w*(?:\.[^\W\d]\w*)?)
      | (?P<quantity>\[[^\[\]]*\])
      | (?P<word>"[^"]*"|'[^']*')
      | (?P<sign>\*\*|<=|>=|==|!=|\S)""",
    re.VERBOSE,
)
_LOOK_ALIKES = {"**": "^", "×": "*", "·": "*", "−": "-", "–": "-", "≤": "<=", "≥": ">=", "=": "==", "π": "pi"}
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FRENCH_POWER = re.compile(r"[0-9]\.10\s*(\^|\*\*)")
_ARITY = {name: (builtin.fewest, builtin.most) for name, builtin in BUILTINS.items()} | {
    "if": (3, 3),
    "list": (1, math.inf),
}
RESERVED = frozenset({"pi", "π", "and", "or", "not", "if"})

_TOO_LONG = Text(
    "the formula is longer than {limit} characters.", "la formule dépasse {limit} caractères."
).format(limit=limits.FORMULA_CHARACTERS)
_TOO_DEEP = Text(
    "the formula is nested too deeply; split it into steps.",
    "la formule est trop imbriquée ; découpez-la en étapes.",
)
_UNFINISHED = Text("the formula “{formula}” is unfinished.", "la formule « {formula} » est incomplète.")
_UNEXPECTED = Text(
    "“{token}” is not expected at character {position} of “{formula}”.",
    "« {token} » est inattendu au caractère {position} de « {formula} ».",
)
_MISSING_SIGN = Text(
    " Write a product with *, and a quantity in brackets: [120 MPa].",
    " Écrivez un produit avec *, et une grandeur entre crochets : [120 MPa].",
)
_DECIMAL_POINT = Text(
    " In a formula, decimals take a point.", " Dans une formule, le séparateur décimal est le point."
)
_AMBIGUOUS_POWER = Text(
    "“.10^” is ambiguous in a formula: write 8e4 or 8*10^4.",
    "« .10^ » est ambigu dans une formule : écrivez 8e4 ou 8*10^4.",
)
_AMBIGUOUS_COMMA = Text(
    "“{text}” is ambiguous: write a decimal with a point, or put a space after the comma.",
    "« {text} » est ambigu : écrivez un nombre décimal avec un point, ou mettez une espace après la virgule.",
)
_UNKNOWN_FUNCTION = Text("there is no function “{name}”.", "la fonction « {name} » n’existe pas.")
_WHICH_LOGARITHM = Text(" Write ln or log10.", " Écrivez ln ou log10.")
_WRONG_COUNT = Text(
    "{name}() does not take {count} argument(s).", "{name}() ne prend pas {count} argument(s)."
)
_TOO_LARGE = Text("the number {number} is too large.", "le nombre {number} est trop grand.")


class _Token(NamedTuple):
    sort: str
    text: str
    position: int


def parse_formula(text: str) -> Formula:
    if len(text) > limits.FORMULA_CHARACTERS:
        raise GraderError(_TOO_LONG)
    text = _SUPERSCRIPTS.sub(lambda found: "^" + found[0].translate(_PLAIN_DIGITS), text)
    parser = _Parser(text)
    formula = parser.condition()
    parser.expect("")
    if _is_deeper(formula, 2 * limits.FORMULA_DEPTH):
        raise GraderError(_TOO_DEEP)
    return formula


def _is_deeper(formula: Formula, depth: int) -> bool:
    if not isinstance(formula, Operation):
        return False
    return depth == 0 or any(_is_deeper(operand, depth - 1) for operand in formula.operands)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = [
            _Token(found.lastgroup or "", _LOOK_ALIKES.get(found[0], found[0]), found.start())
            for found in _TOKEN.finditer(text)
        ]
        self.tokens.append(_Token("end", "", len(text)))
        self.index = 0
        self.depth = 0

    def accept(self, *texts: str) -> str | None:
        token = self.tokens[self.index]
        if token.text not in texts:
            return None
        self.index += 1
        return token.text

    def expect(self, text: str) -> None:
        if self.accept(text) is None:
            raise self.unexpected(self.tokens[self.index], after_value=True)

    def unexpected(self, token: _Token, after_value: bool = False) -> GraderError:
        if token.sort == "end":
            return GraderError(_UNFINISHED.format(formula=self.text))
        cause = _UNEXPECTED.format(token=token.text, position=token.position + 1, formula=self.text)
        if token.text == ",":
            cause += _DECIMAL_POINT
        elif after_value and (token.sort != "sign" or token.text in ("(", "°", "%", "‰")):
            cause += _MISSING_SIGN
        return GraderError(cause)

    def nested(self, read: Callable[[], Formula]) -> Formula:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            raise GraderError(_TOO_DEEP)
        formula = read()
        self.depth -= 1
        return formula

    def chain(self, read: Callable[[], Formula], *operators: str) -> Formula:
        formula = read()
        while operator := self.accept(*operators):
            formula = Operation(operator, (formula, read()))
        return formula

    def condition(self) -> Formula:
        return self.chain(lambda: self.chain(self.comparison, "and"), "or")

    def comparison(self) -> Formula:
        if self.accept("not"):
            return Operation("not", (self.nested(self.comparison),))
        result = left = self.sum()
        chained = False
        while operator := self.accept(*COMPARISONS):
            right = self.sum()
            link = Operation(operator, (left, right))
            result = Operation("and", (result, link)) if chained else link
            left, chained = right, True
        return result

    def sum(self) -> Formula:
        terms = [self.chain(self.factor, "*", "/")]
        while operator := self.accept("+", "-"):
            term = self.chain(self.factor, "*", "/")
            terms.append(term if operator == "+" else Operation("neg", (term,)))
        return terms[0] if len(terms) == 1 else Operation("+", tuple(terms))

    def factor(self) -> Formula:
        if operator := self.accept("+", "-"):
            operand = self.nested(self.factor)
            return operand if operator == "+" else Operation("neg", (operand,))
        base = self.atom()
        return Operation("^", (base, self.nested(self.factor))) if self.accept("^") else base

    def atom(self) -> Formula:
        token = self.tokens[self.index]
        if token.sort == "end":
            raise self.unexpected(token)
        self.index += 1
        if token.sort == "number":
            return self.number(token)
        if token.sort == "quantity":
            return quantity(token.text[1:-1])
        if token.sort == "word":
            return Word(token.text[1:-1])
        if token.sort == "name" and token.text not in ("and", "or", "not"):
            return self.call(token.text) if self.accept("(") else Name(token.text)
        if token.text != "(":
            raise self.unexpected(token)
        formula = self.nested(self.condition)
        self.expect(")")
        return formula

    def number(self, token: _Token) -> Formula:
        end = token.position + len(token.text)
        if token.text.endswith(".10") and _FRENCH_POWER.match(self.text, max(end - 4, 0)):
            raise GraderError(_AMBIGUOUS_POWER)
        if math.isinf(value := float(token.text)):
            raise GraderError(_TOO_LARGE.format(number=token.text[:20]))
        return Number(value)

    def call(self, name: str) -> Formula:
        if name not in _ARITY:
            advice = _WHICH_LOGARITHM if name == "log" else suggestion(name, _ARITY)
            raise GraderError(_UNKNOWN_FUNCTION.format(name=name) + advice)
        operands = [self.nested(self.condition)]
        while self.accept(",", ";"):
            self.refuse_decimal_comma()
            operands.append(self.nested(self.condition))
        self.expect(")")
        fewest, most = _ARITY[name]
        if not fewest <= len(operands) <= most:
            raise GraderError(_WRONG_COUNT.format(name=name, count=len(operands)))
        return Operation(name, tuple(operands))

    def refuse_decimal_comma(self) -> None:
        """`max(1,5*a, b)` would otherwise silently take three arguments."""
        before, _, after = self.tokens[self.index - 2 : self.index + 1]
        written = f"{before.text},{after.text}"
        if (before.text + after.text).isdigit() and self.text.startswith(written, before.position):
            raise GraderError(_AMBIGUOUS_COMMA.format(text=written))
