"""Joins an author's `[steps]` to those of the solvers."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from grader.errors import GraderError, suggestion
from grader.exercise.parameters import at, check_name
from grader.exercise.schema import ConventionTable, ExerciseFile, SlipTable, StepTable
from grader.language import Text
from grader.plugin.board import ANY_SIGN, POSITIVE
from grader.plugin.models import read_value, refuse_unit_named_like
from grader.quantities import Kind, Unit, kind_of, kinds
from grader.working.dimensions import UNKNOWN_NAME
from grader.working.formula import Formula, Name, Number, Operation, Word, call, total, unsigned
from grader.working.graph import PI_STEP
from grader.working.inverse import Equation, solving, with_values
from grader.working.latex import symbol_for
from grader.working.parser import parse_formula
from grader.working.steps import Alternative, Method, Parameter, Step, function, in_order
from grader.working.tolerance import Tolerance

_SHOWN_AS_ASKED = (kinds.FORCE, kinds.MOMENT, kinds.STRESS, kinds.SECOND_MOMENT, kinds.SECTION_MODULUS)

_ALSO_A_PARAMETER = Text("“{name}” is already a parameter.", "« {name} » est déjà un paramètre.")
_NO_FORMULA = Text(
    "give this step a formula: no solver has a step “{name}” to add to.",
    "donnez une formule à cette étape : aucun solveur n’a d’étape « {name} » à compléter.",
)
_NOT_AN_EQUATION = Text(
    'expected an equation, such as "twist_C = [2 deg]".',
    'il faut une équation, par exemple "twist_C = [2 deg]".',
)
_UNIT_OF_UNKNOWN = Text("give the unit of this unknown.", "indiquez l’unité de cette inconnue.")
_NO_CONVENTION = Text("there is no convention “{name}” here.", "il n’y a pas ici de convention « {name} ».")
_NEGATIVE = Text("a tolerance cannot be negative.", "une tolérance ne peut pas être négative.")
_BOTH = Text(
    "“{name}” is both a slip and a convention.", "« {name} » est à la fois une erreur type et une convention."
)
_USUAL_SLIP = Text("This is a known mistake: {id}.", "C’est une erreur connue : {id}.")


class AuthoredSteps:
    """All the steps of an exercise, and the formulas of its file that no step's own check covers."""

    def __init__(
        self, file: ExerciseFile, parameters: Mapping[str, Parameter], solved: Mapping[str, Step]
    ) -> None:
        self.steps: dict[str, Step] = {"pi": PI_STEP, **solved}
        self.conditions: dict[str, Formula] = {}
        self.values: list[tuple[str, str, Formula]] = []
        """By place, each name and a value that must be of its kind."""
        self._parameters = parameters
        self._names = {*parameters, *self.steps, *file.steps}
        self._asked_units = {question.ask: question.unit for question in file.questions}
        self._equations: dict[str, Equation] = {}
        self._imposed: dict[str, dict[str, Formula]] = {}
        for name, table in file.steps.items():
            with at(f"steps.{name}"):
                self.steps[name] = self._read(name, table)
        self._show_in_asked_units()
        self._check_alternatives(file.conventions)
        self._expand()

    def _read(self, name: str, table: StepTable) -> Step:
        check_name(name)
        if name in self._parameters:
            raise GraderError(_ALSO_A_PARAMETER.format(name=name))
        if table.defines:
            step = self._define(name, table)
        elif name in self.steps:
            step = replace(self.steps[name], place=f"steps.{name}")
            if table.unit is not None:
                self.values.append((f"steps.{name}.unit", name, Number(1.0, table.unit)))
        else:
            raise GraderError(_NO_FORMULA.format(name=name) + suggestion(name, self.steps))
        changes: dict[str, Any] = {
            key: value
            for key in ("symbol", "label", "heading", "hint", "note", "unit")
            if (value := getattr(table, key))
        }
        if table.positive is not None:
            changes["possible"] = POSITIVE if table.positive else ANY_SIGN
        if table.hidden:
            changes["role"] = "hidden"
        added = [
            self._alternative(name, *each) for each in (*table.conventions.items(), *table.slips.items())
        ]
        for number, written in enumerate(table.methods, 1):
            with at(f"steps.{name}.methods[{number}]"):
                added.append(Method(f"{name}-{number}").gives(self._known(read_value(written, self._names))))
        if isinstance(step.rule, Formula) and table.solve is None:
            # In "S/2" as a slip of S, S is the right value.
            added = [replace(each, rule=each.rule.replaced({name: step.rule})) for each in added]
        kept = [each for each in step.alternatives if each.id not in {*table.slips, *table.conventions}]
        return replace(step, alternatives=(*added, *kept), **changes)

    def _define(self, name: str, table: StepTable) -> Step:
        place = f"steps.{name}"
        unit = table.unit or self._asked_units.get(name)
        kind = None if table.unit is None else kind_of(table.unit)
        symbol = table.symbol or symbol_for(name)
        step = Step(
            name,
            symbol,
            Text.same(f"${symbol}$"),
            Number(0.0),
            kind,
            unit,
            choices=table.choices,
            authored=True,
            place=place,
        )
        if table.solve is not None:
            return self._unknown(step, table)
        with at(f"{place}.formula"):
            rule = self._value(table)
        if table.with_:
            self._imposed[name] = {}
        for other, written in table.with_.items():
            with at(f"{place}.with.{other}"):
                self._imposed[name][other] = value = self._known(read_value(written, self._names))
                self.conditions[f"{place}.with.{other}"] = call("==", self._known(Name(other)), value)
                self.values.append((f"{place}.with.{other}", other, value))
        entries = table.entries
        if not entries and isinstance(rule, Operation) and rule.operator == "list":
            entries = [each.name for each in rule.operands if isinstance(each, Name)]
        return replace(step, rule=rule, entries=tuple(entries))

    def _unknown(self, step: Step, table: StepTable) -> Step:
        with at(f"{step.place}.vary"):
            self._known(Name(table.vary or step.name))
        with at(f"{step.place}.solve"):
            written = self._known(parse_formula(table.solve or ""))
            if not (isinstance(written, Operation) and written.operator == "=="):
                raise GraderError(_NOT_AN_EQUATION)
        self.conditions[f"{step.place}.solve"] = written
        between = None
        if table.between is not None:
            with at(f"{step.place}.between"):
                low, high = between = (
                    read_value(table.between[0], self._names),
                    read_value(table.between[1], self._names),
                )
            self.conditions[f"{step.place}.between"] = (low <= Name(step.name)) & (Name(step.name) <= high)
            self.values += [(f"{step.place}.between", step.name, bound) for bound in between]
        left, right = written.operands
        self._equations[step.name] = Equation(
            left, right, table.vary or step.name, table.solve or "", between
        )
        kind: Kind | None = step.kind
        if table.vary is not None:
            self.conditions[f"{step.place}.vary"] = call("==", Name(step.name), Name(table.vary))
            varied = self._parameters.get(table.vary) or self.steps.get(table.vary)
            if varied is not None:
                kind, step = kind or varied.kind, replace(step, unit=step.unit or varied.unit)
        if kind is None:
            if step.unit is None:
                raise GraderError(_UNIT_OF_UNKNOWN, place=f"{step.place}.unit")
            kind = kind_of(step.unit)
        return replace(step, kind=kind)

    def _known(self, formula: Formula) -> Formula:
        for name in formula.inputs:
            if name not in self._names:
                raise GraderError(UNKNOWN_NAME.format(name=name) + suggestion(name, self._names))
        return formula

    def _value(self, table: StepTable | ConventionTable) -> Formula:
        if table.answer is None:
            formula = self._known(read_value(table.formula, self._names))
            if isinstance(unsigned(formula)[1], Number):
                refuse_unit_named_like(str(table.formula), self._parameters)
            return formula
        return Word(table.answer if isinstance(table.answer, str) else ";".join(table.answer))

    def _alternative(self, step: str, name: str, table: ConventionTable) -> Alternative:
        credit = table.credit if isinstance(table, SlipTable) else None
        accepted = not isinstance(table, SlipTable)
        place = f"steps.{step}.{'conventions' if accepted else 'slips'}.{name}"
        with at(place):
            tolerance = None if table.tolerance is None else read_tolerance(table.tolerance, self._names)
            if tolerance and tolerance.absolute is not None:
                self.conditions[f"{place}.tolerance"] = tolerance.absolute < Name(step)
                self.values.append((f"{place}.tolerance", step, tolerance.absolute))
            message = table.message or (Text.same(name) if accepted else _USUAL_SLIP.format(id=name))
            return Alternative(
                name, message, self._value(table), accepted, credit=credit, tolerance=tolerance
            )

    def _show_in_asked_units(self) -> None:
        """Where forces are asked or given in kN, the solver's other forces are shown in kN too."""
        preferred: dict[Kind | None, Unit] = {}
        for name, unit in self._asked_units.items():
            kind = self.steps[name].kind if name in self.steps else None
            if unit is not None and kind is not None and kind in _SHOWN_AS_ASKED:
                preferred.setdefault(kind, unit)
        for parameter in self._parameters.values():
            if parameter.kind in (kinds.FORCE, kinds.MOMENT):
                preferred.setdefault(parameter.kind, parameter.unit)
        for name, step in self.steps.items():
            if step.role == "step" and step.unit is None and step.kind in preferred:
                self.steps[name] = replace(step, unit=self._asked_units.get(name) or preferred[step.kind])

    def _check_alternatives(self, allowed: list[str] | None) -> None:
        """Drop the conventions that the exercise does not accept."""
        present = [each for step in self.steps.values() for each in step.alternatives]
        conventions = {each.id for each in present if each.accepted and not each.equivalent}
        for name in conventions.intersection(each.id for each in present if not each.accepted):
            raise GraderError(_BOTH.format(name=name), place="steps")
        if allowed is None:
            return
        for name in allowed:
            if name not in conventions:
                raise GraderError(
                    _NO_CONVENTION.format(name=name) + suggestion(name, conventions), place="conventions"
                )
        for name, step in self.steps.items():
            kept = tuple(
                each for each in step.alternatives if each.id in allowed or each.id not in conventions
            )
            self.steps[name] = replace(step, alternatives=kept)

    def _expand(self) -> None:
        """Turn `solve` and `with` into ordinary steps, each after those that it runs again."""
        symbols = {name: each.symbol for name, each in self._parameters.items()}
        # Until it is solved, a step that is its own unknown uses nothing: its equation leads back to it.
        unknowns = [name for name, equation in self._equations.items() if equation.unknown == name]
        uses = {name: equation.inputs for name, equation in self._equations.items() if name not in unknowns}
        for name, imposed in self._imposed.items():
            uses[name] = (*self.steps[name].inputs, *total(imposed.values()).inputs)
        waiting = self.steps | {
            name: replace(self.steps[name], rule=function(math.hypot, *map(Name, used)))
            for name, used in uses.items()
        }

        def expand(wanted: Iterable[str]) -> None:
            for name in in_order(waiting, [each for each in wanted if each in waiting]):
                if imposed := self._imposed.pop(name, None):
                    copies = with_values(self.steps[name], imposed, self.steps)
                    self.steps |= {step.name: step for step in copies}
                elif equation := self._equations.pop(name, None):
                    expand(equation.inputs)
                    known = symbols | {other: step.symbol for other, step in self.steps.items()}
                    self.steps[name] = solving(
                        self.steps[name], equation, self.steps, known, self._asked_units
                    )
                    if name in unknowns:
                        waiting[name] = self.steps[name]

        expand(unknowns)
        expand(uses)


def read_tolerance(written: str | float, names: Collection[str]) -> Tolerance:
    """ "1 %" is a share of the key. Anything else is absolute, "[1 %]" included."""
    formula = read_value(written, names)
    negative, amount = unsigned(formula)
    if isinstance(amount, Number):
        if negative:
            raise GraderError(_NEGATIVE)
        if amount.unit is not None and amount.unit.symbol == "%" and "[" not in str(written):
            return Tolerance(amount.value)
    return Tolerance(absolute=formula)
