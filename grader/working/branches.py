"""Which way a formula's `if` goes for one variant, so that a solution prints only what applies."""

from __future__ import annotations

from grader.working.formula import Formula, Operation, total
from grader.working.values import Values

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def has_branches(formula: Formula) -> bool:
    return isinstance(formula, Operation) and (
        formula.operator == "if" or any(map(has_branches, formula.operands))
    )


def taken(formula: Formula, values: Values) -> Formula:
    """The formula with each `if` replaced by its branch, less the zeros left in a sum or a max."""
    if not (isinstance(formula, Operation) and has_branches(formula)):
        return formula
    if formula.operator == "if":
        condition, if_true, if_false = formula.operands
        return taken(if_true if values.holds(condition) else if_false, values)
    operands = [taken(each, values) for each in formula.operands]
    if formula.operator == "+":
        return total(operands)
    if formula.operator in ("neg", "abs", "*") and any(each.is_zero for each in operands):
        return total(())
    if formula.operator in ("max", "min") and values.of(formula) != 0:
        operands = list(dict.fromkeys(each for each in operands if not each.is_zero))
        if len(operands) == 1:
            return operands[0]
    return Operation(formula.operator, tuple(operands))


def deciding_condition(rule: Formula, values: Values) -> Formula | None:
    """The true statement that picks a branch of `if`: the condition, or its opposite."""
    if not (isinstance(rule, Operation) and rule.operator == "if"):
        return None
    condition, _, otherwise = rule.operands
    if values.holds(condition):
        return condition
    later = deciding_condition(otherwise, values)
    if later is not None:
        return later
    if isinstance(condition, Operation) and condition.operator in _OPPOSITES:
        return Operation(_OPPOSITES[condition.operator], condition.operands)
    return ~condition
