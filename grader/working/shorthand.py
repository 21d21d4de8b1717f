"""The functions of the formula language, for solvers written in Python."""

from __future__ import annotations

from collections.abc import Iterable

from grader.working.formula import Formula, Operand, as_formula, call


def sqrt(x: Operand) -> Formula:
    return call("sqrt", x)


def root(x: Operand, degree: int) -> Formula:
    return call("^", x, call("/", 1, degree))


def sin(angle: Operand) -> Formula:
    return call("sin", angle)


def cos(angle: Operand) -> Formula:
    return call("cos", angle)


def tan(angle: Operand) -> Formula:
    return call("tan", angle)


def atan(x: Operand) -> Formula:
    return call("atan", x)


def ceil(x: Operand, step: Operand | None = None) -> Formula:
    """`x` rounded up to a whole number, or to a multiple of `step`."""
    return call("ceil", x) if step is None else call("ceil", x, step)


def maximum(values: Iterable[Operand]) -> Formula:
    return _extreme("max", values)


def minimum(values: Iterable[Operand]) -> Formula:
    return _extreme("min", values)


def choose(condition: Formula, if_true: Operand, if_false: Operand) -> Formula:
    return call("if", condition, if_true, if_false)


def equal(left: Operand, right: Operand) -> Formula:
    return call("==", left, right)


def listing(values: Iterable[Operand]) -> Formula:
    """Several values asked as one answer, such as a diagram's."""
    return call("list", *values)


def _extreme(function: str, values: Iterable[Operand]) -> Formula:
    distinct = list(dict.fromkeys(map(as_formula, values)))
    return distinct[0] if len(distinct) == 1 else call(function, *distinct)
