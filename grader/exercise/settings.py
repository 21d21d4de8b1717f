"""Reads `NAME=QUANTITY` settings, as given to `--set`."""

from __future__ import annotations

from collections.abc import Mapping

from grader.errors import GraderError, suggestion
from grader.exercise.exercise import Exercise
from grader.exercise.parameters import ParameterValue
from grader.language import Language, Text
from grader.plugin.builtin_checkers import folded
from grader.quantities import read_answer

_NO_PARAMETER = Text("there is no parameter “{name}”.", "le paramètre « {name} » n’existe pas.")
_THE_PARAMETERS = Text(" The parameters are: {names}.", " Les paramètres sont : {names}.")
_NO_VALUE = Text("give a value.", "donnez une valeur.")


def read_settings(
    exercise: Exercise, typed: Mapping[str, str], language: Language
) -> dict[str, ParameterValue]:
    """Values for parameters or readings, read as answers are: a bare number is in the parameter's unit."""
    working = exercise.working
    names = [*working.parameters, *exercise.measured]
    held: dict[str, ParameterValue] = {}
    for name, text in typed.items():
        if name not in names:
            near = suggestion(name, names)
            advice = near if near.en or not names else _THE_PARAMETERS.format(names=", ".join(names))
            raise GraderError(_NO_PARAMETER.format(name=name) + advice, file=exercise.path)
        if working.natures[name].sort == "word":
            # Formulas know a text by its English form.
            known = (
                each for each in exercise.space.texts(name) if folded(text) in map(folded, (each.en, each.fr))
            )
            held[name] = next(known, Text.same(text))
            continue
        reading = read_answer(text, working.units[name], language, working.kinds[name])
        if reading.status != "read":
            raise GraderError(reading.reason or _NO_VALUE, place=f"{name}={text}")
        held[name] = reading.value
    return held
