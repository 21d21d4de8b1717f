"""Finds what a formula gives, and refuses one that adds a force to a length."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from grader.errors import GraderError, suggestion
from grader.language import Text
from grader.quantities import DIMENSIONLESS, Dimension, describe
from grader.working.formula import Formula, Name, Number, Operation, Word, as_formula
from grader.working.functions import BUILTINS, COMPARISONS, ROUNDINGS

_ROOTS = {"alike": Fraction(1), "square root": Fraction(1, 2), "cube root": Fraction(1, 3)}
_SORTS = {
    "word": Text("a choice", "un choix"),
    "truth": Text("a condition", "une condition"),
    "list": Text("a list of values", "une liste de valeurs"),
}
UNKNOWN_NAME = Text(
    "“{name}” is neither a parameter nor a step.", "« {name} » n’est ni un paramètre ni une étape."
)
_MIXED = Text(
    "the dimensions disagree around “{operator}”: {first} and {second}.",
    "les dimensions ne concordent pas autour de « {operator} » : {first} et {second}.",
)
_BRACKETS = Text(
    " A quantity goes in brackets: [120 MPa].", " Une grandeur s’écrit entre crochets : [120 MPa]."
)
_NEEDS = Text("“{operator}” needs {wanted}, not {found}.", "« {operator} » attend {wanted}, et non {found}.")
_A_NUMBER = Text("a number", "un nombre")
_VARIABLE_POWER = Text(
    "a quantity with a unit can only be raised to a simple constant power, such as 4 or (1/3).",
    "une grandeur avec unité ne s’élève qu’à une puissance constante et simple, comme 4 ou (1/3).",
)
_ROUNDING_STEP = Text(
    "to round a quantity, say to what: {operator}(d, [1 mm]).",
    "pour arrondir une grandeur, indiquez le pas : {operator}(d, [1 mm]).",
)


class Nature(NamedTuple):
    """What a formula gives. A literal zero fits any dimension, and has None."""

    sort: Literal["number", "word", "truth", "list"]
    dimension: Dimension | None = DIMENSIONLESS

    def fits(self, other: Nature) -> bool:
        either_zero = self.dimension is None or other.dimension is None
        return self.sort == other.sort and (either_zero or self.dimension == other.dimension)

    @property
    def description(self) -> Text:
        return _SORTS.get(self.sort) or describe(self.dimension or DIMENSIONLESS)


PURE = Nature("number")
TRUTH = Nature("truth")
WORD = Nature("word")


def nature_of(formula: Formula, known: Mapping[str, Nature]) -> Nature:
    match as_formula(formula):
        case Number(value, None):
            return PURE if value else Nature("number", None)
        case Number(_, unit) if unit is not None:
            return Nature("number", unit.dimension)
        case Word():
            return WORD
        case Name(name):
            if name not in known:
                raise GraderError(UNKNOWN_NAME.format(name=name) + suggestion(name, known))
            return known[name]
        case Operation(operator, operands):
            return _of_operation(operator, operands, [nature_of(operand, known) for operand in operands])
    raise TypeError(f"not a formula: {formula!r}")


def _of_operation(operator: str, operands: Sequence[Formula], natures: Sequence[Nature]) -> Nature:
    if operator in ("and", "or", "not"):
        _require(operator, natures, TRUTH)
        return TRUTH
    if operator == "if":
        _require(operator, natures[:1], TRUTH)
        return _common(operator, natures[1:])
    if operator not in ("==", "!="):
        for nature in natures:
            if nature.sort != "number":
                raise GraderError(
                    _NEEDS.format(operator=operator, wanted=_A_NUMBER, found=nature.description)
                )
    if operator in COMPARISONS:
        if _common(operator, natures).sort == "list":
            raise GraderError(_NEEDS.format(operator=operator, wanted=_A_NUMBER, found=_SORTS["list"]))
        return TRUTH
    if operator in ("+", "neg"):
        return _common("+ −", natures)
    if operator == "list":
        return Nature("list", _common(operator, natures).dimension)
    if operator in ("*", "/"):
        left, right = (nature.dimension for nature in natures)
        if left is None or right is None:
            return Nature("number", None)
        return Nature("number", left * right if operator == "*" else left / right)
    if operator == "^":
        _require(operator, natures[1:], PURE)
        return _raised(natures[0], operands[1])
    return _of_function(operator, natures)


def _of_function(name: str, natures: Sequence[Nature]) -> Nature:
    builtin = BUILTINS[name]
    if builtin.takes == "pure":
        _require(name, natures, PURE)
    if name in ROUNDINGS and len(natures) == 1 and not natures[0].fits(PURE):
        raise GraderError(_ROUNDING_STEP.format(operator=name))
    dimension = _common(name, natures).dimension
    if builtin.gives == "pure":
        return PURE
    return Nature("number", None if dimension is None else dimension ** _ROOTS[builtin.gives])


def _raised(base: Nature, exponent: Formula) -> Nature:
    if base.dimension is None or base.dimension == DIMENSIONLESS:
        return base
    try:
        power = float(exponent.compiled({}))
        simple = Fraction(power).limit_denominator(12)
    except (KeyError, ArithmeticError, ValueError):
        raise GraderError(_VARIABLE_POWER) from None
    if not math.isclose(power, simple, abs_tol=1e-9) or abs(simple) > 100:
        raise GraderError(_VARIABLE_POWER)
    return Nature("number", base.dimension**simple)


def _require(operator: str, natures: Sequence[Nature], wanted: Nature) -> None:
    for nature in natures:
        if not nature.fits(wanted):
            raise GraderError(
                _NEEDS.format(operator=operator, wanted=wanted.description, found=nature.description)
            )


def _common(operator: str, natures: Sequence[Nature]) -> Nature:
    common = natures[0]
    for nature in natures[1:]:
        if not nature.fits(common):
            cause = _MIXED.format(operator=operator, first=common.description, second=nature.description)
            raise GraderError(cause + _BRACKETS if PURE in (common, nature) else cause)
        if common.dimension is None:
            common = nature
    return common
