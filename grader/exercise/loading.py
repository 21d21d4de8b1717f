"""From a TOML file to a checked exercise."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from grader import limits
from grader.errors import GraderError
from grader.exercise.authored import AuthoredSteps
from grader.exercise.bank import find_exercise
from grader.exercise.exercise import Exercise, Question
from grader.exercise.parameters import ParameterSpace, at
from grader.exercise.questions import read_question
from grader.exercise.schema import FORMAT, ExerciseFile
from grader.exercise.solvers import check_dimensions, run_solvers
from grader.exercise.templates import check_names
from grader.exercise.validation import key_path, validate
from grader.files import check_format, parse_toml, read_text
from grader.language import LANGUAGES, Language, Text
from grader.plugin.models import Model, Surroundings, check_unit
from grader.quantities import kinds
from grader.working.dimensions import TRUTH, nature_of
from grader.working.formula import Datum
from grader.working.graph import Working
from grader.working.parser import parse_formula
from grader.working.steps import Condition, Parameter, Step, in_order

_NOT_A_CONDITION = Text(
    'expected a condition, such as "tau_max < [120 MPa]".',
    'il faut une condition, par exemple "tau_max < [120 MPa]".',
)
_UNMET = Text("“{condition}” is not met.", "« {condition} » n’est pas vérifié.")
_ASKED_TWICE = Text("“{name}” is asked twice.", "« {name} » est demandé deux fois.")
_NO_POINTS = Text("the questions are worth no points at all.", "les questions ne valent aucun point.")


def load_exercise(reference: str | Path, base: Path | None = None) -> Exercise:
    """The exercise with this bank id, or at this path (relative to `base`, if given)."""
    path = find_exercise(reference, base)
    return exercise_from_text(read_text(path, limits.TOML_BYTES), path)


def exercise_from_text(source: str, path: Path) -> Exercise:
    """`path` gives the exercise its name and its folder; it need not exist."""
    data = parse_toml(source, path)
    if "format" in data:
        check_format(data["format"], FORMAT, path)
    try:
        return _build(validate(ExerciseFile, data, path), data, source, path)
    except GraderError as error:
        raise error.at(file=path) from None


def _build(file: ExerciseFile, data: Mapping[str, Any], source: str, path: Path) -> Exercise:
    space = ParameterSpace(file.parameters)
    defined = [name for name, table in file.steps.items() if table.defines]
    surroundings = Surroundings(path.parent, {*space.declared, *defined})
    written, model_data = run_solvers(file, surroundings)
    authored = AuthoredSteps(file, space.declared, written.steps)
    working = _working(space.declared, authored.steps, model_data)
    for place, formula in authored.conditions.items():
        with at(place):
            nature_of(formula, working.natures)
    for place, name, value in authored.values:
        if working.kinds[name] != kinds.NUMBER:
            with at(place):
                check_unit(value, working.kinds[name])
    for place, text in _texts(file, []):
        with at(place):
            check_names(text, working.natures)
    return Exercise(
        name=path.stem,
        path=path,
        source=source,
        data=data,
        title=file.title,
        statement=file.statement,
        languages=languages_of(file, data),
        level=file.level,
        tags=tuple(file.tags),
        space=space,
        working=working,
        written=written,
        require=tuple(_condition(text, f"require[{n}]", working) for n, text in enumerate(file.require, 1)),
        questions=_questions(file, working, written.checkers, surroundings),
        solution=file.solution,
        redraw=file.redraw,
    )


def _working(
    parameters: Mapping[str, Parameter], steps: Mapping[str, Step], data: Mapping[str, Datum]
) -> Working:
    # A model's values are checked before the steps that use them, to show a fault where it was written.
    used = in_order(steps, (name for datum in data.values() for name in datum.inputs if name in steps))
    checks = [
        Step(place, "", Text.same(place), datum, datum.kind, role="hidden", place=place)
        for place, datum in data.items()
        if not parameters.keys() >= set(datum.inputs)
    ]
    natures = Working(parameters, []).natures
    check_dimensions(
        {place: each for place, each in data.items() if natures.keys() >= set(each.inputs)}, natures
    )
    if checks:
        check_dimensions(data, Working(parameters, [*checks, *map(steps.__getitem__, used)]).natures)
    return Working(parameters, steps.values())


def _questions(
    file: ExerciseFile, working: Working, checkers: Mapping[str, Any], surroundings: Surroundings
) -> tuple[Question, ...]:
    topic = str((file.model or {}).get("solver", "")).partition(".")[0]
    questions: dict[str, Question] = {}
    for number, table in enumerate(file.questions, 1):
        if table.ask in questions:
            raise GraderError(_ASKED_TWICE.format(name=table.ask), place=f"questions[{number}].ask")
        questions[table.ask] = read_question(
            table, f"questions[{number}]", working, checkers, surroundings, topic
        )
    if not any(question.points for question in questions.values()):
        raise GraderError(_NO_POINTS, place="questions")
    return tuple(questions.values())


def _condition(text: str, place: str, working: Working) -> Condition:
    with at(place):
        formula = parse_formula(text)
        if nature_of(formula, working.natures) != TRUTH:
            raise GraderError(_NOT_A_CONDITION)
    return Condition(formula, _UNMET.format(condition=text), place)


def _texts(value: object, path: list[str | int]) -> Iterator[tuple[str, Text]]:
    if isinstance(value, Text):
        yield key_path(path), value
    elif isinstance(value, Model | dict | list):
        items = enumerate(value) if isinstance(value, list) else dict(value).items()
        for key, item in items:
            yield from _texts(item, [*path, key])


def languages_of(file: ExerciseFile, data: Mapping[str, Any]) -> tuple[Language, ...]:
    if isinstance(statement := data["statement"], dict):
        return tuple(language for language in LANGUAGES if language in statement)
    return (file.language,) if file.language else LANGUAGES
