"""Turns a formula's tree into a Python function of the working's values.

The source is generated from the tree alone: names and words go in as string literals, so nothing
that an author writes can become code.
"""

from __future__ import annotations

import math
from functools import lru_cache

from grader.working.formula import Compiled, Formula, Name, Number, Operation, Word
from grader.working.functions import BUILTINS, add, add_two, at_most, is_positive, same

_SCOPE = {
    "__builtins__": {},
    "add": add,
    "add_two": add_two,
    "is_positive": is_positive,
    "same": same,
    "at_most": at_most,
    "power": math.pow,
    "inf": math.inf,
    "nan": math.nan,
    **{name: builtin.compute for name, builtin in BUILTINS.items()},
}
_TEMPLATES = {
    "neg": "(0.0-{0})",
    "*": "({0}*{1})",
    "/": "({0}/{1})",
    "^": "power({0},{1})",
    "<=": "at_most({0},{1})",
    ">=": "at_most({1},{0})",
    "<": "(not at_most({1},{0}))",
    ">": "(not at_most({0},{1}))",
    "==": "same({0},{1})",
    "!=": "(not same({0},{1}))",
    "and": "({0} and {1})",
    "or": "({0} or {1})",
    "not": "(not {0})",
    "if": "({1} if {0} else {2})",
}


def compile_formula(formula: Formula) -> Compiled:
    return _function(_source(formula))


@lru_cache(maxsize=8192)
def _function(source: str) -> Compiled:
    function: Compiled = eval(f"lambda v: {source}", _SCOPE)
    return function


def _source(formula: Formula) -> str:
    match formula:
        case Number(value):
            return repr(value)
        case Word(text):
            return repr(text)
        case Name(name):
            return f"v[{name!r}]"
        case Operation("+", (left, right)):
            return f"add_two({_source(left)},{_source(right)})"
        case Operation(">", (left, Number(0.0))):
            return f"is_positive({_source(left)})"
        case Operation(operator, operands):
            sources = [_source(operand) for operand in operands]
            if operator in _TEMPLATES:
                return _TEMPLATES[operator].format(*sources)
            if operator in BUILTINS or operator in ("+", "list"):
                function = {"+": "add", "list": ""}.get(operator, operator)
                return f"{function}({','.join(sources)},)"
    raise TypeError(f"not a formula: {formula!r}")
