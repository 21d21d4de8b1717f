"""The parts of a working: parameters, steps, and the slips and conventions attached to them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from grader import limits
from grader.errors import GraderError, PluginError
from grader.language import Text
from grader.quantities import Kind, Unit
from grader.working.formula import Compiled, Formula, Operand, as_formula
from grader.working.tolerance import Tolerance

_CIRCLE = Text(
    "these steps depend on each other: {circle}. For an unknown, use `solve`.",
    "ces étapes dépendent les unes des autres : {circle}. Pour une inconnue, utilisez `solve`.",
)
_LONG_CHAIN = Text(
    "more than {limit} steps depend on one another in a row.",
    "plus de {limit} étapes dépendent l’une de l’autre à la suite.",
)
_RAISED = Text(
    "the plugin function {function} raised {error}.",
    "la fonction {function} d’un greffon a levé {error}.",
)


@dataclass(frozen=True)
class Function:
    """A step that no formula can give: `call` receives the values of `arguments`, in SI.

    It must be pure, and return an exact 0 where the result is zero. It may raise a GraderError to
    say why the model has no solution. `latex` is what the worked solution prints in place of a formula.
    """

    call: Callable[..., Any]
    arguments: tuple[Formula, ...]
    latex: Text | str = ""

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for argument in self.arguments for name in argument.inputs))

    @cached_property
    def compiled(self) -> Compiled:
        arguments = [argument.compiled for argument in self.arguments]

        def compute(values: Mapping[str, Any]) -> Any:
            given = [argument(values) for argument in arguments]
            if any(isinstance(value, float) and not math.isfinite(value) for value in given):
                return math.nan
            try:
                result = self.call(*given)
            except (ArithmeticError, ValueError):
                raise
            except Exception as error:
                name = f"{self.call.__module__}.{getattr(self.call, '__qualname__', '')}"
                raise PluginError(_RAISED.format(function=name, error=repr(error))) from error
            return float(result) if isinstance(result, int | float) else result

        return compute

    def replaced(self, replacements: Mapping[str, Formula]) -> Function:
        return replace(self, arguments=tuple(argument.replaced(replacements) for argument in self.arguments))


Rule = Formula | Function


def function(call: Callable[..., Any], *arguments: Operand, latex: Text | str = "") -> Function:
    return Function(call, tuple(map(as_formula, arguments)), latex)


def as_rule(rule: Function | Operand) -> Rule:
    return rule if isinstance(rule, Function) else as_formula(rule)


@dataclass(frozen=True)
class Alternative:
    """Another way to compute a step. Those with one `key` are applied together, on all their steps."""

    id: str
    message: Text
    rule: Rule
    accepted: bool
    case: str = ""
    credit: Fraction | None = None
    tolerance: Tolerance | None = None
    equivalent: bool = False
    """Set for a Method, which is accepted but is no convention."""

    @property
    def key(self) -> str:
        return f"{self.id}/{self.case}" if self.case else self.id


@dataclass(frozen=True)
class Slip:
    """A named mistake, and an explanation that teaches (with `$…$` maths, and `{fields}` if need be)."""

    id: str
    message: Text

    def gives(self, rule: Function | Operand, *, case: str = "", **fields: object) -> Alternative:
        """What a step becomes under this slip. `case` keeps apart, say, each segment left out."""
        message = self.message.format(**fields) if fields else self.message
        return Alternative(self.id, message, as_rule(rule), accepted=False, case=case)


@dataclass(frozen=True)
class Convention:
    """An accepted habit. `message` names it, to follow "Accepted with": "$W \\approx 0.1 d^3$"."""

    id: str
    message: Text

    def gives(self, rule: Function | Operand) -> Alternative:
        return Alternative(self.id, self.message, as_rule(rule), accepted=True)


@dataclass(frozen=True)
class Method:
    """Another right way to a step: a moment from the other end of the beam, say.

    It gives the same key, and differs only once a student's own values are in it.
    """

    id: str

    def gives(self, rule: Function | Operand) -> Alternative:
        return Alternative(self.id, Text.same(self.id), as_rule(rule), accepted=True, equivalent=True)


@dataclass(frozen=True)
class Parameter:
    name: str
    symbol: str
    kind: Kind
    unit: Unit
    figures: int = 12
    hidden: bool = False
    """Never shown in a figure: the truth behind simulated readings, say."""
    is_text: bool = False


Role = Literal["step", "given", "measured", "hidden"]


@dataclass(frozen=True)
class Step:
    """One line of the board.

    A `given` step restates a datum of the model. A `measured` one is computed once, when the variant
    is drawn, and is from then on data like a parameter. A `hidden` one is left out of solutions.
    """

    name: str
    symbol: str
    label: Text
    rule: Rule
    kind: Kind | None = None
    unit: Unit | None = None
    alternatives: tuple[Alternative, ...] = ()
    role: Role = "step"
    possible: tuple[float, float] | None = None
    choices: Mapping[str, Text] | None = None
    entries: tuple[str, ...] = ()
    """The names of a list's values: "AB", "BC"…"""
    heading: Text | None = None
    hint: Text | None = None
    note: Text | None = None
    authored: bool = False
    place: str = ""
    """Where the exercise file defines it, for messages."""

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The names that the rule or any alternative uses."""
        rules = [self.rule, *(alternative.rule for alternative in self.alternatives)]
        return tuple(dict.fromkeys(name for rule in rules for name in rule.inputs))

    def replaced(self, name: str, replacements: Mapping[str, Formula]) -> Step:
        alternatives = tuple(
            replace(each, rule=each.rule.replaced(replacements)) for each in self.alternatives
        )
        return replace(self, name=name, rule=self.rule.replaced(replacements), alternatives=alternatives)


@dataclass(frozen=True)
class Condition:
    formula: Formula
    message: Text
    place: str = ""


def in_order(steps: Mapping[str, Step], wanted: Iterable[str]) -> list[str]:
    """The `wanted` steps and those that they use, each after its inputs and otherwise as written."""
    rank = {name: position for position, name in enumerate(steps)}
    depth: dict[str, int] = {}
    path: list[str] = []

    def visit(name: str) -> int:
        if name in path:
            circle = " → ".join([*path[path.index(name) :], name])
            raise GraderError(_CIRCLE.format(circle=circle), place=steps[name].place)
        if name not in depth and len(path) <= limits.STEP_CHAIN:
            path.append(name)
            longest = 0
            for used in sorted(rank.keys() & steps[name].inputs, key=rank.__getitem__):
                longest = max(longest, visit(used))
            depth[path.pop()] = longest + 1
        if depth.get(name, math.inf) > limits.STEP_CHAIN:
            raise GraderError(_LONG_CHAIN.format(limit=limits.STEP_CHAIN), place=steps[name].place)
        return depth[name]

    for name in wanted:
        visit(name)
    return list(depth)
