"""Formulas as trees: written once, then computed, checked and printed.

Solvers build them with Python's operators; authors' text goes through `parser`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from grader.quantities import Kind, Unit, parse_quantity

Value = float | str | tuple[float, ...]
"""What a step holds: a number in SI, the id of a choice, or the values of a diagram."""

Compiled = Callable[[Mapping[str, Any]], Any]


class Formula:
    """An expression over parameters and steps. `+ - * / **`, `abs`, `< <= > >=`, `& | ~` build more."""

    def __add__(self, other: Operand) -> Formula:
        return total((self, other))

    def __radd__(self, other: Operand) -> Formula:
        return total((other, self))

    def __sub__(self, other: Operand) -> Formula:
        return total((self, -as_formula(other)))

    def __rsub__(self, other: Operand) -> Formula:
        return total((other, -self))

    def __mul__(self, other: Operand) -> Formula:
        return _product("*", self, other)

    def __rmul__(self, other: Operand) -> Formula:
        return _product("*", other, self)

    def __truediv__(self, other: Operand) -> Formula:
        return _product("/", self, other)

    def __rtruediv__(self, other: Operand) -> Formula:
        return _product("/", other, self)

    def __pow__(self, exponent: Operand) -> Formula:
        return as_formula(self) if as_formula(exponent) == ONE else call("^", self, exponent)

    def __neg__(self) -> Formula:
        match as_formula(self):
            case Operation("neg", (operand,)):
                return operand
            case Number(0.0):
                return ZERO
        return call("neg", self)

    def __abs__(self) -> Formula:
        magnitude = unsigned(self)[1]
        return magnitude if isinstance(magnitude, Number) else call("abs", magnitude)

    def __lt__(self, other: Operand) -> Formula:
        return call("<", self, other)

    def __le__(self, other: Operand) -> Formula:
        return call("<=", self, other)

    def __gt__(self, other: Operand) -> Formula:
        return call(">", self, other)

    def __ge__(self, other: Operand) -> Formula:
        return call(">=", self, other)

    def __and__(self, other: Formula) -> Formula:
        return call("and", self, other)

    def __or__(self, other: Formula) -> Formula:
        return call("or", self, other)

    def __invert__(self) -> Formula:
        return call("not", self)

    def __bool__(self) -> bool:
        # `if a < b` or `max(a, b)` would otherwise pass silently, before any number is drawn.
        raise TypeError("a formula has no truth value; use choose(), maximum() or `is None`")

    @property
    def is_zero(self) -> bool:
        """Whether this is the literal 0, as opposed to a formula that may come to 0."""
        formula = as_formula(self)
        return isinstance(formula, Number) and formula.value == 0

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The names used, in order of first appearance."""
        match as_formula(self):
            case Name(name):
                return (name,)
            case Operation(_, operands):
                return tuple(dict.fromkeys(name for operand in operands for name in operand.inputs))
        return ()

    @cached_property
    def compiled(self) -> Compiled:
        from grader.working.compiler import compile_formula

        return compile_formula(as_formula(self))

    def replaced(self, replacements: Mapping[str, Formula]) -> Formula:
        match formula := as_formula(self):
            case Name(name):
                return replacements.get(name, formula)
            case Operation(operator, operands):
                return Operation(operator, tuple(operand.replaced(replacements) for operand in operands))
        return formula


@dataclass(frozen=True)
class Number(Formula):
    """A literal that is not negative, in SI, with the unit that it was written in."""

    value: float
    unit: Unit | None = None


@dataclass(frozen=True)
class Word(Formula):
    """The id of a choice."""

    text: str


@dataclass(frozen=True)
class Name(Formula):
    name: str


@dataclass(frozen=True)
class Operation(Formula):
    """An operator or a function. A difference is a sum with a `neg` term."""

    operator: str
    operands: tuple[Formula, ...]


@dataclass(frozen=True)
class Datum(Formula):
    """A value of a `[model]`, with what the solver expects of it. It computes as its formula."""

    formula: Formula
    kind: Kind
    positive: bool = False


Operand = Formula | float | str
ZERO = Number(0.0)
ONE = Number(1.0)
PI = Name("pi")


def literal(value: float, unit: Unit | None = None) -> Formula:
    number = Number(abs(float(value)), unit if unit is not None and unit.symbol else None)
    return Operation("neg", (number,)) if value < 0 else number


def quantity(text: str) -> Formula:
    """A constant with its unit: `quantity("9.81 m/s^2")`."""
    parsed = parse_quantity(text)
    return literal(parsed.value, parsed.unit)


def as_formula(operand: Operand) -> Formula:
    if isinstance(operand, Datum):
        return operand.formula
    if isinstance(operand, Formula):
        return operand
    return Word(operand) if isinstance(operand, str) else literal(operand)


def call(operator: str, *operands: Operand) -> Formula:
    """Any function of the formula language, by name."""
    return Operation(operator, tuple(as_formula(operand) for operand in operands))


def unsigned(operand: Operand) -> tuple[bool, Formula]:
    """Whether a formula is written with a leading minus, and the formula without it."""
    match formula := as_formula(operand):
        case Operation("neg", (inner,)):
            negative, magnitude = unsigned(inner)
            return not negative, magnitude
        case Operation("*" | "/" as operator, (left, right)):
            negative, magnitude = unsigned(left)
            return negative, Operation(operator, (magnitude, right))
    return False, formula


def total(terms: Iterable[Operand]) -> Formula:
    """The sum of the terms, less those that are literally zero."""
    kept: list[Formula] = []
    for term in map(as_formula, terms):
        if isinstance(term, Operation) and term.operator == "+":
            kept.extend(term.operands)
        elif not term.is_zero:
            kept.append(term)
    if len(kept) < 2:
        return kept[0] if kept else ZERO
    return Operation("+", tuple(kept))


def _product(operator: str, first: Operand, second: Operand) -> Formula:
    (left_negative, left), (right_negative, right) = unsigned(first), unsigned(second)
    if left.is_zero or (operator == "*" and right.is_zero):
        return ZERO
    if right == ONE:
        result = left
    elif operator == "*" and left == ONE:
        result = right
    else:
        result = Operation(operator, (left, right))
    return -result if left_negative != right_negative else result
