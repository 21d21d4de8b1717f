"""Binds each `[[questions]]` table to its step and its checker."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from grader.errors import GraderError, suggestion
from grader.exercise.authored import read_tolerance
from grader.exercise.exercise import Question
from grader.exercise.parameters import at
from grader.exercise.schema import QuestionTable
from grader.exercise.solvers import blamed_on, check_dimensions, data_of
from grader.exercise.validation import validate
from grader.language import Text
from grader.plugin.builtin_checkers import (
    ChoiceChecker,
    ChoicesChecker,
    ListChecker,
    NumberChecker,
    TextChecker,
)
from grader.plugin.checker import Asked, Checker
from grader.plugin.models import Surroundings
from grader.plugin.registry import registry
from grader.quantities import Kind, Unit
from grader.working.dimensions import Nature
from grader.working.formula import Datum, Name, Number, Word
from grader.working.graph import Working, outcomes
from grader.working.steps import Step
from grader.working.tolerance import ONE_PERCENT, Tolerance

_NO_STEP = Text("there is no step “{name}”.", "l’étape « {name} » n’existe pas.")
_THE_STEPS = Text(" The steps are: {names}.", " Les étapes sont : {names}.")
_A_PARAMETER = Text(
    "“{name}” is a parameter; a question asks for a step.",
    "« {name} » est un paramètre ; une question porte sur une étape.",
)
_A_CONDITION = Text(
    "“{name}” is a condition. Make it a choice: if(…, 'yes', 'no'), with choices.",
    "« {name} » est une condition. Faites-en un choix : if(…, 'oui', 'non'), avec choices.",
)
_WRONG_UNIT = Text(
    "“{unit}” is not a unit for “{name}” ({kind}).",
    "« {unit} » n’est pas une unité pour « {name} » ({kind}).",
)
_BARE_TOLERANCE = Text(
    'say what this is: "{number} %" of the key, or "{number} {unit}".',
    'précisez : "{number} %" de la réponse, ou "{number} {unit}".',
)
_NO_NAME = Text("give the checker’s name.", "indiquez le nom (name) du correcteur.")
_UNSUITED = Text(
    "the checker “{checker}” cannot judge “{name}”, which is {found}.",
    "le correcteur « {checker} » ne peut pas juger « {name} », qui est {found}.",
)
_NEEDS_CHOICES = Text(
    "this checker needs a step with choices.", "ce correcteur demande une étape avec des choix (choices)."
)
_FIGURES = Text(
    "significant figures apply to a single number.",
    "les chiffres significatifs ne concernent qu’un nombre seul.",
)


def read_question(
    table: QuestionTable,
    place: str,
    working: Working,
    defaults: Mapping[str, Checker],
    surroundings: Surroundings,
    topic: str,
) -> Question:
    with at(f"{place}.ask"):
        step = _step(table.ask, working)
    kind, nature = working.kinds[step.name], working.natures[step.name]
    unit = table.unit or working.units[step.name]
    if not kind.accepts(unit):
        cause = _WRONG_UNIT.format(unit=unit.symbol, name=step.name, kind=kind.label)
        raise GraderError(cause, place=f"{place}.unit")
    with at(f"{place}.tolerance"):
        tolerance = _tolerance(table.tolerance, kind, unit, working, f"{place}.tolerance")
    asked = Asked(step.name, kind, unit, tolerance, step.choices or {}, step.entries)
    with at(f"{place}.checker"):
        checker = defaults.get(step.name) or _plain_checker(step, nature, working)
        if table.checker is not None:
            checker = _named_checker(table.checker, checker, f"{place}.checker", surroundings, topic)
            check_dimensions(dict(data_of(checker, [f"{place}.checker"])), working.natures)
        if table.tolerance is None and type(checker) is NumberChecker and working.is_whole(step.name):
            asked = replace(asked, tolerance=Tolerance())
        if checker.takes != nature.sort:
            raise GraderError(
                _UNSUITED.format(checker=checker.name, name=step.name, found=nature.description)
            )
        if isinstance(checker, ChoiceChecker) and not checker.options(asked):
            raise GraderError(_NEEDS_CHOICES)
    if table.significant_figures and nature.sort != "number":
        raise GraderError(_FIGURES, place=f"{place}.significant_figures")
    return Question(
        step,
        asked,
        checker,
        table.points,
        table.prompt or _prompt(step, nature),
        table.credit,
        table.significant_figures,
        table.unit_required,
        table.hint or step.hint,
        table.feedback.right if table.feedback else None,
        table.feedback.wrong if table.feedback else None,
    )


def _step(name: str, working: Working) -> Step:
    if name in working.parameters:
        raise GraderError(_A_PARAMETER.format(name=name))
    if name not in working.steps or name == "pi" or "." in name:
        names = [each.name for each in working.steps.values() if each.role == "step" and "." not in each.name]
        near = suggestion(name, names)
        raise GraderError(
            _NO_STEP.format(name=name) + (near if near.en else _THE_STEPS.format(names=", ".join(names)))
        )
    if working.natures[name].sort == "truth":
        raise GraderError(_A_CONDITION.format(name=name))
    return working.steps[name]


def _prompt(step: Step, nature: Nature) -> Text:
    """The step's label, followed by its symbol unless the label already has it."""
    if nature.sort != "number" or not step.symbol or f"${step.symbol}$" in step.label.en:
        return step.label
    return step.label + f", ${step.symbol}$"


def _tolerance(
    written: str | float | None, kind: Kind, unit: Unit, working: Working, place: str
) -> Tolerance:
    if written is None:
        return ONE_PERCENT
    tolerance = read_tolerance(written, working.natures)
    amount = tolerance.absolute
    if isinstance(amount, Number) and amount.value:
        if amount.unit is None and unit.symbol:
            raise GraderError(_BARE_TOLERANCE.format(number=f"{amount.value:g}", unit=unit.symbol))
        if amount.unit is not None and not kind.accepts(amount.unit):
            raise GraderError(_WRONG_UNIT.format(unit=amount.unit.symbol, name="tolerance", kind=kind.label))
    if amount is not None:
        check_dimensions({place: Datum(amount, kind)}, working.natures)
    return tolerance


def _may_be_several(name: str, working: Working) -> bool:
    return any(
        _may_be_several(each.name, working)
        if isinstance(each, Name)
        else isinstance(each, Word) and ";" in each.text
        for each in (outcomes(working.rules[name]) if name in working.rules else ())
    )


def _plain_checker(step: Step, nature: Nature, working: Working) -> Checker:
    if step.choices:
        return ChoicesChecker() if _may_be_several(step.name, working) else ChoiceChecker()
    return (
        TextChecker()
        if nature.sort == "word"
        else ListChecker()
        if nature.sort == "list"
        else NumberChecker()
    )


def _named_checker(
    written: str | Mapping[str, object], default: Checker, place: str, surroundings: Surroundings, topic: str
) -> Checker:
    options = {"name": written} if isinstance(written, str) else dict(written)
    name = options.pop("name", None)
    if not isinstance(name, str):
        raise GraderError(_NO_NAME)
    model = type(default) if name == default.name else registry().checker(name, topic)
    if name == default.name:
        # The author adjusts the solver's own checker: what the solver set and the author did not, stays.
        options = {key: getattr(default, key) for key in default.model_fields_set} | options
    with blamed_on(name):
        return validate(model, options, None, place=place, context=surroundings)
