"""The expressions of calculated questions (PHP) and of Formulas questions, in our formula language."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum

from grader import limits
from grader.errors import GraderError
from grader.language import Text

_TOKEN = re.compile(
    r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|\{[^{}]+\}|[A-Za-z_]\w*(?:\[[0-9]+\])?"
    r"|\*\*|===?|!==?|<=|>=|<>|&&|\|\||\S"
)
_SAME = "abs acos acosh asin asinh atan atanh ceil cos cosh exp floor log10 sin sinh sqrt tan tanh"
# By name and number of arguments.
_FUNCTIONS = {(name, 1): f"{name}({{0}})" for name in _SAME.split()} | {
    ("pi", 0): "pi",
    ("log", 1): "ln({0})",
    ("ln", 1): "ln({0})",
    ("round", 1): "round({0})",
    ("log", 2): "(ln({0})/ln({1}))",
    ("atan2", 2): "atan2({0}, {1})",
    ("fmod", 2): "mod({0}, {1})",
    ("expm1", 1): "(exp({0}) - 1)",
    ("log1p", 1): "ln(1 + ({0}))",
    ("deg2rad", 1): "(({0})*pi/180)",
    ("rad2deg", 1): "(({0})*180/pi)",
}
_COMPARISONS = {sign: sign for sign in ("<", "<=", ">", ">=", "==", "!=")} | {
    "===": "==",
    "!==": "!=",
    "<>": "!=",
}
CARET_AS_POWER = Text(
    "^ is taken as the power; Moodle itself refuses it.",
    "^ est pris pour la puissance ; Moodle lui-même le refuse.",
)


class _Rank(IntEnum):
    OR, AND, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(8)


@dataclass(frozen=True, slots=True)
class _Term:
    text: str
    rank: _Rank = _Rank.ATOM

    @property
    def is_condition(self) -> bool:
        return self.rank <= _Rank.COMPARISON

    def number(self, rank: _Rank = _Rank.SUM) -> str:
        """As an operand of an operator that binds as tightly as `rank`."""
        if self.is_condition:
            return f"if({self.text}, 1, 0)"
        return self.text if self.rank >= rank else f"({self.text})"

    def condition(self, rank: _Rank = _Rank.OR) -> str:
        if not self.is_condition:
            return f"{self.text} != 0"
        return self.text if self.rank >= rank else f"({self.text})"


@dataclass(frozen=True, slots=True)
class Dialect:
    """`name_of` gives our name for a variable, or raises. Only PHP writes variables in braces."""

    name_of: Callable[[str], str]
    php: bool
    notes: list[Text] = field(default_factory=list)


def translate(expression: str, dialect: Dialect) -> str:
    if len(expression) > limits.FORMULA_CHARACTERS:
        raise _refusal(expression, Text("it is too long", "elle est trop longue"))
    parser = _Parser(expression, dialect)
    term = parser.choice()
    parser.expect("")
    return term.number()


def _refusal(expression: str, why: Text) -> GraderError:
    cause = Text(
        "the formula “{formula}” is not plain arithmetic: {why}.",
        "la formule « {formula} » n’est pas un simple calcul : {why}.",
    )
    return GraderError(cause.format(formula=" ".join(expression.split())[:80], why=why))


class _Parser:
    def __init__(self, expression: str, dialect: Dialect) -> None:
        self.expression, self.dialect = expression, dialect
        self.tokens = ["", *reversed(_TOKEN.findall(expression))]
        self.depth = 0

    def accept(self, *texts: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in texts else None

    def expect(self, text: str) -> None:
        if self.accept(text) is None:
            raise self.unexpected(self.tokens[-1])

    def unexpected(self, token: str) -> GraderError:
        why = Text("“{token}” is not expected", "« {token} » est inattendu").format(token=token[:20])
        return _refusal(self.expression, why if token else Text("it is unfinished", "elle est incomplète"))

    def nested(self, read: Callable[[], _Term]) -> _Term:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH or len((term := read()).text) > limits.FORMULA_CHARACTERS:
            raise _refusal(self.expression, Text("it is nested too deeply", "elle est trop imbriquée"))
        self.depth -= 1
        return term

    def choice(self) -> _Term:
        term = self.logic()
        if not self.accept("?"):
            return term
        then = self.nested(self.choice)
        self.expect(":")
        return _Term(f"if({term.condition()}, {then.number()}, {self.nested(self.choice).number()})")

    def logic(self, rank: _Rank = _Rank.OR) -> _Term:
        read = self.comparison if rank is _Rank.AND else lambda: self.logic(_Rank.AND)
        sign, word = ("&&", "and") if rank is _Rank.AND else ("||", "or")
        term = read()
        while self.accept(sign):
            term = _Term(f"{term.condition(rank)} {word} {read().condition(rank)}", rank)
        return term

    def comparison(self) -> _Term:
        term = self.sum()
        if sign := self.accept(*_COMPARISONS):
            return _Term(f"{term.number()} {_COMPARISONS[sign]} {self.sum().number()}", _Rank.COMPARISON)
        return term

    def sum(self) -> _Term:
        term = self.product()
        while sign := self.accept("+", "-"):
            term = _Term(f"{term.number()} {sign} {self.product().number(_Rank.PRODUCT)}", _Rank.SUM)
        return term

    def product(self) -> _Term:
        term = self.signed()
        while sign := self.accept("*", "/", "%"):
            right = self.signed()
            if sign == "%":
                term = _Term(f"mod({_whole_part(term)}, {_whole_part(right)})")
            else:
                term = _Term(term.number(_Rank.PRODUCT) + sign + right.number(_Rank.POWER), _Rank.PRODUCT)
            if len(term.text) > limits.FORMULA_CHARACTERS:
                raise _refusal(self.expression, Text("it is too long", "elle est trop longue"))
        return term

    def signed(self) -> _Term:
        if sign := self.accept("+", "-", "!"):
            operand = self.nested(self.signed)
            if sign == "!":
                return _Term(f"{operand.number()} == 0", _Rank.COMPARISON)
            return operand if sign == "+" else _Term(f"-{operand.number(_Rank.POWER)}", _Rank.SIGN)
        base = self.atom()
        # In a Formulas question, ^ is an exclusive or.
        if sign := self.accept("**", "^") if self.dialect.php else self.accept("**"):
            if sign == "^":
                self.dialect.notes.append(CARET_AS_POWER)
            return _power(base, self.nested(self.signed))
        return base

    def atom(self) -> _Term:
        if not self.tokens[-1]:
            raise self.unexpected("")
        token = self.tokens.pop()
        if token == "(":
            term = self.nested(self.choice)
            self.expect(")")
            return term
        if re.match(r"\.?[0-9]", token):
            return _Term(self.number(token))
        if re.fullmatch(r"[A-Za-z_]\w*", token) and self.accept("("):
            return self.call(token.lower())
        if self.dialect.php and token[0] == "{" and len(token) > 1:
            return _Term(self.dialect.name_of(token[1:-1]))
        if not self.dialect.php and token in ("pi", "π"):
            return _Term("pi")
        if not self.dialect.php and re.match("[A-Za-z_]", token):
            return _Term(self.dialect.name_of(token))
        raise self.unexpected(token)

    def number(self, token: str) -> str:
        if self.dialect.php and re.fullmatch("0[0-9]+", token):
            if not re.fullmatch("[0-7]{1,20}", token):
                raise self.unexpected(token)
            return str(int(token, 8))
        # Without its last zero, `2.10^3` cannot be taken for the French way to write 2000.
        return token.rstrip("0").rstrip(".") or "0" if re.fullmatch(r"[0-9]*\.[0-9]*", token) else token

    def call(self, name: str) -> _Term:
        terms: list[_Term] = []
        while not self.accept(")"):
            if terms:
                self.expect(",")
            terms.append(self.nested(self.choice))
        arguments = [term.number() for term in terms]
        if name in ("min", "max") and len(terms) > 1:
            return _Term(f"{name}({', '.join(arguments)})")
        if (name, len(terms)) == ("pow", 2):
            return _power(*terms)
        if (name, len(terms)) == ("round", 2):
            digits = arguments[1]
            step = f"1e{-int(digits)}" if re.fullmatch("-?[0-9]{1,2}", digits) else f"10^(-({digits}))"
            return _Term(f"round({arguments[0]}, {step})")
        # The sign of the Formulas type's fmod depends on its version.
        if (name, len(terms)) in _FUNCTIONS and (self.dialect.php or name != "fmod"):
            return _Term(_FUNCTIONS[name, len(terms)].format(*arguments))
        why = Text(
            "{name}() with {n} argument(s) has no equivalent here",
            "{name}() avec {n} argument(s) n’a pas d’équivalent ici",
        )
        raise _refusal(self.expression, why.format(name=name[:20], n=len(terms)))


def _power(base: _Term, exponent: _Term) -> _Term:
    return _Term(f"{base.number(_Rank.ATOM)}^{exponent.number(_Rank.ATOM)}", _Rank.POWER)


def _whole_part(term: _Term) -> str:
    return term.text if term.text.isdigit() else f"sign({term.number()})*floor(abs({term.number()}))"
