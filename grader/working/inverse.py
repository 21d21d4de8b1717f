"""Steps that run other steps again: for an unknown ("which torque gives 2° at C?"), or another load case."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import Any

from grader.errors import GraderError
from grader.language import LANGUAGES, Text
from grader.working.formula import Formula, Name, Operation, total
from grader.working.functions import add_two
from grader.working.latex import Printer
from grader.working.steps import Function, Method, Rule, Step, in_order

_LONGEST_EQUATION = 60
_CLOSER_LOOKS = 40
"""How many intervals a search may subdivide: an equation without a root must fail fast."""
_NOT_INVOLVED = Text("“{formula}” does not depend on “{name}”.", "« {formula} » ne dépend pas de « {name} ».")


@dataclass(frozen=True)
class Equation:
    """`left = right`, to be met by varying `unknown`: the step itself, or a parameter."""

    left: Formula
    right: Formula
    unknown: str
    written: str
    between: tuple[Formula, Formula] | None = None

    @property
    def inputs(self) -> tuple[str, ...]:
        return total((self.left, self.right, *(self.between or ()))).inputs


def dependants(steps: Mapping[str, Step], sources: Collection[str], wanted: Sequence[str]) -> list[Step]:
    """The steps that lie between the `sources` and the `wanted` names, in order."""
    others = {name: step for name, step in steps.items() if name not in sources}
    reached = set(sources)
    between = []
    for name in in_order(others, [name for name in wanted if name in others]):
        if others[name].role != "measured" and not reached.isdisjoint(others[name].inputs):
            reached.add(name)
            between.append(others[name])
    return between


def with_values(step: Step, imposed: Mapping[str, Formula], steps: Mapping[str, Step]) -> list[Step]:
    """`step` evaluated with other values: a primed copy of each step on its way, then itself."""
    between = dependants(steps, imposed.keys(), step.inputs)
    used = {name for each in (*between, step) for name in each.inputs}
    for name in imposed.keys() - used:
        raise GraderError(_NOT_INVOLVED.format(formula=step.name, name=name), place=f"{step.place}.with")
    names = {each.name: f"{step.name}.{each.name}" for each in between}
    replacements = {**imposed, **{old: Name(new) for old, new in names.items()}}
    copies = [
        replace(
            each.replaced(names[each.name], replacements), symbol=_primed(each.symbol), heading=step.label
        )
        for each in between
    ]
    return [*copies, step.replaced(step.name, replacements)]


def solving(
    step: Step,
    equation: Equation,
    steps: Mapping[str, Step],
    symbols: Mapping[str, str],
    asked: Collection[str] = (),
) -> Step:
    """`step` as the root of its equation. Slips and conventions on the way become its own.

    Where a step on the way is `asked` too, the student may go on from that answer by proportion.
    """
    unknown = equation.unknown
    residual = total((equation.left, -equation.right))
    between = dependants(steps, {unknown, step.name}, residual.inputs)
    inner = {unknown, *(each.name for each in between)}
    if inner.isdisjoint(residual.inputs):
        raise GraderError(_NOT_INVOLVED.format(formula=equation.written, name=unknown), place=step.place)
    latex = _equation_latex(equation, between, {**symbols, unknown: step.symbol})

    def rule(key: str, scaled: str | None = None) -> Function:
        rules: dict[str, Rule] = {}
        for each in between:
            rules[each.name] = next(
                (other.rule for other in each.alternatives if other.key == key), each.rule
            )
        used = dict.fromkeys(name for each in (*rules.values(), residual) for name in each.inputs)
        outer = [name for name in used if name not in inner]
        outer += [unknown, scaled] if scaled else []
        arguments = (*map(Name, outer), *(equation.between or ()))
        return Function(_root_finder(residual, unknown, rules, outer, scaled), arguments)

    inherited = {each.key: each for inner_step in between for each in inner_step.alternatives}
    alternatives = [replace(each, rule=rule(key), tolerance=None) for key, each in inherited.items()]
    alternatives += [
        Method(f"{step.name}-from-{each.name}").gives(rule("", each.name))
        for each in between
        if each.name in asked and unknown != step.name
    ]
    note = Text(*(f"${latex[language]}$" for language in ("en", "fr")))
    return replace(
        step,
        rule=rule(""),
        alternatives=(*step.alternatives, *alternatives),
        note=step.note or Text("Found from ", "On résout ") + note + ".",
    )


def _root_finder(
    residual: Formula, unknown: str, rules: Mapping[str, Rule], outer: Sequence[str], scaled: str | None
) -> Callable[..., float]:
    def root(*arguments: Any) -> float:
        known = dict(zip(outer, arguments, strict=False))

        def values_at(x: float, factor: float) -> dict[str, Any]:
            values = {**known, unknown: x}
            for name, rule in rules.items():
                values[name] = rule.compiled(values)
                if name == scaled and factor != 1:
                    values[name] *= factor
            return values

        factor = 1.0
        if scaled and isinstance(right := values_at(known[unknown], 1)[scaled], float) and right:
            factor = known[scaled] / right

        def error(x: float) -> float:
            try:
                return float(residual.compiled(values_at(x, factor)))
            except (ArithmeticError, ValueError):
                return math.nan

        return find_root(error, arguments[len(outer) :])

    return root


def find_root(error: Callable[[float], float], between: Sequence[float] = ()) -> float:
    """The first root `between` two bounds; without them the smallest positive one, else a negative one."""
    if between:
        grids = [_divided(between[0], between[1])]
    else:
        if (root := _linear_root(error)) is not None:
            return root
        sizes = [10 ** (power / 2) for power in range(-30, 31)]
        grids = [sizes, [-size for size in sizes]]
    error = cache(error)
    roots = (root for grid in grids for root in _roots(error, grid, 2, iter(range(_CLOSER_LOOKS, 0, -1))))
    return next(roots, math.nan)


def _roots(
    error: Callable[[float], float], grid: Sequence[float], depth: int, looks: Iterator[int]
) -> Iterator[float]:
    for index in range(len(grid) - 1):
        low, high = grid[index : index + 2]
        at_low, at_high = error(low), error(high)
        if at_low == 0 or at_high == 0:
            yield low if at_low == 0 else high
        if at_low * at_high < 0:
            root = _bisected(error, low, high, at_low)
            # A sign also changes at a pole or a jump, where nothing is solved.
            if abs(error(root)) <= 1e-6 * min(abs(at_low), abs(at_high)):
                yield root
        # Two points of one sign may hide two roots, or a root and a pole: a tube's diameter near its bore.
        edge = math.isnan(at_low) != math.isnan(at_high)
        around = [error(x) for x in grid[max(index - 1, 0) : index + 3]]
        if depth and (edge or _turns(around)) and next(looks, 0):
            yield from _roots(error, _divided(low, high), depth - 1, looks)


def _turns(values: Sequence[float]) -> bool:
    steps = [add_two(after, -before) for before, after in pairwise(values)]
    return any(step > 0 for step in steps) and any(step < 0 for step in steps)


def _divided(low: float, high: float) -> list[float]:
    return [low + (high - low) * index / 32 for index in range(33)]


def _linear_root(error: Callable[[float], float]) -> float | None:
    """Most questions are linear in their unknown, and need no search."""
    at_zero = error(0.0)
    for probe in (1.0, 1e6, 1e12):
        change = error(probe) - at_zero
        if abs(change) > 1e-4 * abs(at_zero):
            root = -at_zero * probe / change
            straight = math.isclose(error(-probe) - at_zero, -change, rel_tol=1e-9)
            return root if straight and abs(error(root)) <= 1e-11 * abs(at_zero) else None
    return None


def _bisected(error: Callable[[float], float], low: float, high: float, at_low: float) -> float:
    for _ in range(56):
        middle = (low + high) / 2
        at_middle = error(middle)
        if at_middle == 0:
            return middle
        low, high = (middle, high) if (at_middle < 0) == (at_low < 0) else (low, middle)
    return (low + high) / 2


def _equation_latex(equation: Equation, between: Sequence[Step], symbols: Mapping[str, str]) -> Text:
    """The equation, then the same written out in the unknown if that stays readable."""
    written = Operation("==", (equation.left, equation.right))
    forms: list[Formula] = [written]
    expansions: dict[str, Formula] = {}
    for step in between:
        if (
            isinstance(step.rule, Formula)
            and _size(full := step.rule.replaced(expansions)) <= _LONGEST_EQUATION
        ):
            expansions[step.name] = full
    expanded = written.replaced(expansions)
    if between and len(expansions) == len(between):
        forms.append(expanded)
    latex = {
        language: r" \;\Rightarrow\; ".join(
            map(Printer(lambda name, _: symbols.get(name, name), language), forms)
        )
        for language in LANGUAGES
    }
    return Text(latex["en"], latex["fr"])


def _size(formula: Formula) -> int:
    return 1 + sum(map(_size, formula.operands)) if isinstance(formula, Operation) else 1


def _primed(symbol: str) -> str:
    if "^" in symbol:
        return f"{{{symbol}}}'"
    base, mark, index = symbol.partition("_")
    return f"{base}'{mark}{index}"
