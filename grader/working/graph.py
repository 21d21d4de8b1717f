"""A working as a whole: its steps in order, checked, and what depends on what."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from grader import limits
from grader.errors import GraderError
from grader.language import Text
from grader.quantities import DIMENSIONLESS, Kind, Unit, kind_for, kind_of, kinds
from grader.working.dimensions import WORD, Nature, nature_of
from grader.working.formula import Compiled, Formula, Name, Number, Operation, Word, as_formula
from grader.working.steps import Alternative, Convention, Function, Parameter, Rule, Step, in_order

PI_AS_3_14 = Convention("pi-3.14", Text("π ≈ 3.14", "π ≈ 3,14"))
PI_STEP = Step(
    "pi", r"\pi", Text.same("π"), Number(math.pi), alternatives=(PI_AS_3_14.gives(3.14),), role="hidden"
)
_ALL_SUBSETS_UP_TO = 6

_MADE_IN = Text("The mistake is in ${symbol}$. ", "L’erreur vient de ${symbol}$. ")
_TOO_MANY = Text("there are more than {limit} steps.", "il y a plus de {limit} étapes.")
_WRONG_NATURE = Text(
    "“{name}” should be {wanted}, but this gives {found}.",
    "« {name} » devrait être {wanted}, mais ceci donne {found}.",
)
_ENTRIES = Text(
    "entries must name each value of list(…), and its slips must have as many values.",
    "entries doit nommer chaque valeur de list(…), et ses erreurs types doivent en avoir autant.",
)
UNKNOWN_CHOICE = Text(
    "“{word}” is not among the choices ({choices}).", "« {word} » ne fait pas partie des choix ({choices})."
)


class Trace(NamedTuple):
    """What it takes to compute one step again, under some alternatives and imposed values."""

    signature: int
    """Equal for two traces of a step that give the same result from the same imposed values."""
    plan: Mapping[str, Rule]
    imposed: tuple[str, ...]
    """The imposed values that reach the step."""
    unchanged: tuple[str, ...]
    rerun: tuple[tuple[str, Compiled], ...]


class Working:
    """Parameters and steps whose names, order and dimensions have been checked."""

    def __init__(self, parameters: Mapping[str, Parameter], steps: Iterable[Step]) -> None:
        written = {"pi": PI_STEP} | {step.name: step for step in steps}
        if len(written) > limits.STEPS:
            raise GraderError(_TOO_MANY.format(limit=limits.STEPS))
        self.parameters = parameters
        self.natures = {
            name: WORD if each.is_text else Nature("number", each.kind.dimension)
            for name, each in parameters.items()
        }
        self.steps: dict[str, Step] = {}
        self.kinds: dict[str, Kind] = {name: each.kind for name, each in parameters.items()}
        self.units: dict[str, Unit] = {name: each.unit for name, each in parameters.items()}
        self.symbols: dict[str, str] = {name: each.symbol for name, each in parameters.items()}
        self._upstream: dict[str, frozenset[str]] = {}
        for name in in_order(written, written):
            self._add(written[name], written)
        self.rules: Mapping[str, Rule] = {name: step.rule for name, step in self.steps.items()}
        self.alternatives = cache(self._alternatives)
        self.methods = cache(self._methods)
        self.convention_sets = cache(self._convention_sets)
        self.convention_pairs = cache(self._convention_pairs)
        self.restated = cache(self._restated)
        self.is_numerical = cache(self._is_numerical)
        self.plan = cache(self._plan)
        self.trace = cache(self._trace)
        self._signatures: dict[object, int] = {}
        self.unit_for = cache(self._unit_for)
        self.is_data = cache(self._is_data)

    def upstream(self, name: str) -> frozenset[str]:
        """The parameters and steps that `name` rests on. A measured step rests on nothing."""
        return self._upstream.get(name, frozenset())

    def figures(self, name: str) -> int:
        """How many significant figures to print: data in full, results to four."""
        if name in self.parameters:
            return self.parameters[name].figures
        return 6 if self.is_data(name) else 4

    def is_whole(self, name: str) -> bool:
        """Whether a step is rounded up or down, like a number of rivets: no other value comes near it."""
        rule = self.rules[(name, *self.restated(name))[-1]]
        return isinstance(rule, Operation) and rule.operator in ("ceil", "floor")

    def answered_with(self, name: str) -> set[str]:
        """The steps to which an answer to `name` gives a value: itself, its other names, a list's entries."""
        rule = self.rules[name]
        entries = rule.operands if isinstance(rule, Operation) and rule.operator == "list" else ()
        names = {name, *(each.name for each in entries if isinstance(each, Name))}
        return names.union(*map(self.restated, names))

    def _add(self, step: Step, written: Mapping[str, Step]) -> None:
        # With every name listed, a near miss can be a step that is written later.
        known = self.natures
        if not known.keys() >= set(step.inputs):
            known = dict.fromkeys(written, WORD) | known
        if step.authored:
            step = self._with_names_of_source(step)
        nature = _checked(step, known)
        if nature.sort == "list" or step.entries:
            self._check_entries(step)
        kind = step.kind or self._likely_kind(step, nature)
        self.natures[step.name] = Nature(nature.sort, kind.dimension)
        self.kinds[step.name] = kind
        self.symbols[step.name] = step.symbol
        unit = step.unit if step.unit is not None and kind.accepts(step.unit) else None
        if unit is None and isinstance(step.rule, Formula) and (step.role == "given" or step.kind is None):
            unit = self._written_unit(step.rule, kind)
        self.units[step.name] = unit or kind.unit
        self.steps[step.name] = replace(step, kind=kind, unit=unit or kind.unit)
        inputs = () if step.role == "measured" else step.inputs
        self._upstream[step.name] = frozenset(inputs).union(*map(self.upstream, inputs))

    def _with_names_of_source(self, step: Step) -> Step:
        """A step that restates a choice or a list, under `with` say, keeps its options or its entries."""
        for outcome in outcomes(step.rule):
            if isinstance(outcome, Name) and (source := self.steps.get(outcome.name)):
                step = replace(
                    step, choices=step.choices or source.choices, entries=step.entries or source.entries
                )
        return step

    def _check_entries(self, step: Step) -> None:
        rules = (step.rule, *(each.rule for each in step.alternatives))
        for outcome in (each for rule in rules for each in outcomes(rule)):
            match outcome:
                case Function():
                    continue
                case Operation("list", operands):
                    count = len(operands)
                case Name(name) if name in self.steps:
                    count = len(self.steps[name].entries)
                case _:
                    count = 0
            if count != len(step.entries):
                raise GraderError(_ENTRIES, place=step.place)

    def _likely_kind(self, step: Step, nature: Nature) -> Kind:
        """An author's step has the kind of what it restates, else of its unit, else of its dimension."""
        if isinstance(step.rule, Name) and self.kinds[step.rule.name] != kinds.NUMBER:
            return self.kinds[step.rule.name]
        if step.unit is not None and nature.dimension in (None, step.unit.dimension):
            return kind_of(step.unit)
        return kind_for(nature.dimension or DIMENSIONLESS)

    def _alternatives(self, name: str, accepted: bool) -> Mapping[str, Alternative]:
        """The conventions (accepted) or the slips that can change `name`, by key, the nearest first."""
        found: dict[str, list[tuple[Step, Alternative]]] = {}
        for step, alternative in self._bearing_on(name):
            if alternative.accepted == accepted and not alternative.equivalent:
                found.setdefault(alternative.key, []).append((step, alternative))
        return {key: _placed(places, name) for key, places in found.items()}

    def _methods(self, name: str) -> tuple[str, ...]:
        """The other right ways to `name`."""
        return tuple(dict.fromkeys(each.key for _, each in self._bearing_on(name) if each.equivalent))

    def _bearing_on(self, name: str) -> Iterator[tuple[Step, Alternative]]:
        reach = self.upstream(name) | {name}
        for step in reversed(self.steps.values()):
            if step.name in reach and step.role != "measured":
                yield from ((step, alternative) for alternative in step.alternatives)

    def _convention_sets(self, name: str) -> tuple[tuple[str, ...], ...]:
        """The mixes of conventions that a student may have used for `name`, starting with none."""
        return ((), *subsets(tuple(self.alternatives(name, True))))

    def _convention_pairs(self, name: str) -> list[tuple[tuple[str, ...], tuple[str, ...] | None]]:
        """Each mix without π ≈ 3.14, and the same with it where that applies."""
        keys = self.alternatives(name, True)
        mixes = ((), *subsets(tuple(key for key in keys if key != PI_AS_3_14.id)))
        return [(mix, (*mix, PI_AS_3_14.id) if PI_AS_3_14.id in keys else None) for mix in mixes]

    def _restated(self, name: str) -> tuple[str, ...]:
        """The steps of which `name` is only another name."""
        rule = self.rules.get(name)
        if not isinstance(rule, Name) or rule.name not in self.steps:
            return ()
        return (*([rule.name] if self.steps[rule.name].role == "step" else ()), *self.restated(rule.name))

    def _is_numerical(self, name: str) -> bool:
        """Whether a function, and not formulas alone, leads to `name`."""
        return any(isinstance(self.rules.get(each), Function) for each in (name, *self.upstream(name)))

    def _trace(self, name: str, keys: tuple[str, ...], changed: tuple[str, ...]) -> Trace:
        plan = self.plan(keys, frozenset(changed))
        needed = {name}
        rerun = []
        for step, rule in reversed(list(plan.items())):
            if step in needed:
                needed.update(rule.inputs)
                rerun.append((step, rule))
        imposed = tuple(sorted(needed.intersection(changed)))
        swapped = tuple((step, id(rule)) for step, rule in rerun if rule is not self.rules[step])
        return Trace(
            self._signatures.setdefault((imposed, swapped), len(self._signatures)),
            plan,
            imposed,
            tuple(needed.difference(plan, changed)),
            tuple((step, rule.compiled) for step, rule in reversed(rerun)),
        )

    def _plan(self, keys: tuple[str, ...], changed: frozenset[str]) -> Mapping[str, Rule]:
        """The rules to run again under the alternatives `keys`, when the `changed` values are imposed."""
        plan: dict[str, Rule] = {}
        stale = set(changed)
        for name, step in self.steps.items():
            if name in changed or step.role == "measured":
                continue
            by_key = {alternative.key: alternative.rule for alternative in step.alternatives}
            chosen = [by_key[key] for key in keys if key in by_key]
            if chosen or not stale.isdisjoint(step.rule.inputs):
                plan[name] = chosen[0] if chosen else step.rule
                stale.add(name)
        return plan

    def _unit_for(self, formula: Formula, kind: Kind | None = None) -> Unit:
        """The unit in which to show a formula's value: the one that its data were written in."""
        formula = as_formula(formula)
        if isinstance(formula, Name) and (kind is None or kind.accepts(self.units[formula.name])):
            return self.units[formula.name]
        kind = kind or kind_for(nature_of(formula, self.natures).dimension or DIMENSIONLESS)
        return self._written_unit(formula, kind) or kind.unit

    def _written_unit(self, formula: Formula, kind: Kind) -> Unit | None:
        unit = None
        match formula:
            case Number():
                unit = formula.unit
            case Name(name) if name != "pi":
                unit = self.units[name]
            case Operation(_, operands) if kind != kinds.NUMBER:
                return next(filter(None, (self._written_unit(each, kind) for each in operands)), None)
        return unit if unit is not None and unit.symbol and kind.accepts(unit) else None

    def _is_data(self, name: str) -> bool:
        """Whether a statement may show this value, as opposed to one that the student must find."""
        if name in self.parameters:
            return not self.parameters[name].hidden
        step = self.steps[name]
        if name == "pi" or step.role == "measured":
            return True
        return step.role == "given" and all(map(self.is_data, step.rule.inputs))


@lru_cache(maxsize=4096)
def subsets(names: tuple[str, ...]) -> list[tuple[str, ...]]:
    """The non-empty subsets, smallest first; of many names, only the very small and the very large."""
    count = len(names)
    sizes = range(1, count + 1) if count <= _ALL_SUBSETS_UP_TO else (1, 2, count - 1, count)
    return [subset for size in sizes for subset in combinations(names, size)]


def _placed(places: list[tuple[Step, Alternative]], asked: str) -> Alternative:
    """A slip that was made in one earlier step says which."""
    step, alternative = places[0]
    if (
        alternative.accepted
        or len(places) > 1
        or step.name == asked
        or step.role != "step"
        or not step.symbol
    ):
        return alternative
    return replace(alternative, message=_MADE_IN.format(symbol=step.symbol) + alternative.message)


def _checked(step: Step, known: Mapping[str, Nature]) -> Nature:
    """The nature of a step, on which its kind, its rule and each alternative agree."""
    wanted = None
    if step.choices is not None:
        wanted = WORD
    elif step.kind is not None:
        wanted = Nature("list" if step.entries else "number", step.kind.dimension)
    rules = [(step.rule, step.place)]
    for each in step.alternatives:
        table = "methods" if each.equivalent else "conventions" if each.accepted else "slips"
        rules.append((each.rule, f"{step.place}.{table}.{each.id}"))
    for rule, place in rules:
        try:
            for formula in rule.arguments if isinstance(rule, Function) else ():
                nature_of(formula, known)
            if isinstance(rule, Formula):
                found = nature_of(rule, known)
                if wanted is not None and not found.fits(wanted):
                    fields = {"wanted": wanted.description, "found": found.description}
                    raise GraderError(_WRONG_NATURE.format(name=step.name, **fields))
                if wanted is None or wanted.dimension is None:
                    wanted = found
                _check_choices(rule, step.choices)
        except GraderError as error:
            raise error.at(place=place) from None
    return wanted or Nature("number")


def _check_choices(formula: Formula, choices: Mapping[str, Text] | None) -> None:
    for each in outcomes(formula):
        if choices and isinstance(each, Word) and not choices.keys() >= set(each.text.split(";")) - {""}:
            raise GraderError(UNKNOWN_CHOICE.format(word=each.text, choices=", ".join(choices)))


def outcomes(rule: Rule) -> list[Rule]:
    """The rule itself, or each branch of its `if`."""
    if isinstance(rule, Operation) and rule.operator == "if":
        return [*outcomes(rule.operands[1]), *outcomes(rule.operands[2])]
    return [rule]
