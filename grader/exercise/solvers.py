"""Runs the solver of each `[model]` of an exercise."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from pydantic import BaseModel

from grader.errors import GraderError, PluginError
from grader.exercise.parameters import at, check_name
from grader.exercise.schema import ExerciseFile
from grader.exercise.validation import key_path, validate
from grader.language import Text
from grader.plugin.board import Board, Written
from grader.plugin.models import Surroundings
from grader.plugin.registry import registry
from grader.working.dimensions import Nature, nature_of
from grader.working.formula import Datum
from grader.working.steps import Condition

_NO_SOLVER = Text(
    'name a solver, such as "torsion.shaft".', 'indiquez un solveur, par exemple "torsion.shaft".'
)
_NOT_POSITIVE = Text("this value must be positive.", "cette valeur doit être positive.")
_WRONG_DIMENSION = Text(
    "this should be {wanted}, but it is {found}.", "il faut ici {wanted}, et non {found}."
)
_ADD_UNIT = Text(' Give its unit: "1 {unit}".', ' Indiquez son unité : "1 {unit}".')
_RAISED = Text(
    "the plugin that provides “{name}” raised {error}.", "le greffon qui fournit « {name} » a levé {error}."
)
_TRUTH = Text("expected true or false.", "il faut true ou false.")


def run_solvers(file: ExerciseFile, surroundings: Surroundings) -> tuple[Written, dict[str, Datum]]:
    """What the solvers write, and the values of their models by place, still to be checked."""
    written = Written()
    data: dict[str, Datum] = {}
    models = [("model", "", file.model)] if file.model is not None else []
    for name, table in file.models.items():
        with at(f"models.{name}"):
            check_name(name)
        models.append((f"models.{name}", f"{name}_", table))
    for place, prefix, table in models:
        data |= _run(table, Board(written, surroundings.names, prefix, place), written, place, surroundings)
    positive = [Condition(datum > 0, _NOT_POSITIVE, place) for place, datum in data.items() if datum.positive]
    written.requirements[:0] = positive
    return written, data


def _run(
    table: Mapping[str, Any], board: Board, written: Written, place: str, surroundings: Surroundings
) -> dict[str, Datum]:
    fields = dict(table)
    name, figure = fields.pop("solver", None), fields.pop("figure", True)
    if not isinstance(figure, bool):
        raise GraderError(_TRUTH, place=f"{place}.figure")
    with at(f"{place}.solver"):
        if not isinstance(name, str):
            raise GraderError(_NO_SOLVER)
        solver = registry().solver(name)
    figures = len(written.figures)
    with at(place), blamed_on(name):
        model = validate(solver.model, fields, None, place=place, context=surroundings)
        solver.write(model, board)
    if not figure:
        del written.figures[figures:]
    return dict(data_of(model, [place]))


def data_of(value: object, path: list[str | int]) -> Iterator[tuple[str, Datum]]:
    """Each value of a model or of a checker's options, with its key in the file."""
    if isinstance(value, Datum):
        yield key_path(path), value
    elif isinstance(value, BaseModel):
        for name, field in type(value).model_fields.items():
            yield from data_of(getattr(value, name), [*path, field.alias or name])
    elif isinstance(value, Mapping | list | tuple):
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from data_of(item, [*path, key])


def check_dimensions(data: Mapping[str, Datum], natures: Mapping[str, Nature]) -> None:
    for place, datum in data.items():
        with at(place):
            found, wanted = nature_of(datum, natures), Nature("number", datum.kind.dimension)
            if not found.fits(wanted):
                cause = _WRONG_DIMENSION.format(wanted=wanted.description, found=found.description)
                raise GraderError(
                    cause if datum.inputs else cause + _ADD_UNIT.format(unit=datum.kind.unit.symbol)
                )


@contextmanager
def blamed_on(name: str) -> Iterator[None]:
    """A fault in a plugin's code is reported under its name, not as a traceback."""
    try:
        yield
    except GraderError:
        raise
    except Exception as error:
        raise plugin_error(name, error) from error


def plugin_error(name: str, error: Exception) -> PluginError:
    return PluginError(_RAISED.format(name=name, error=repr(error)))
