"""A student's check of an answer file, from that file alone.

The file carries what `self_check` allows: under "format" only how to read each answer, and otherwise
the exercises' source and the student's own parameters. Grading never looks at any of it.
"""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args

from grader import limits
from grader.assignment import stored_json
from grader.assignment.answer_files import parse_answer_file
from grader.assignment.handouts import Handout, Task
from grader.assignment.question_index import QuestionIndex
from grader.assignment.readings import enter_readings
from grader.assignment.settings import SelfCheck, Settings
from grader.errors import GraderError
from grader.exercise import Exercise, Variant, exercise_from_text
from grader.files import read_text
from grader.language import LANGUAGES, Language, Text
from grader.marking import Credited, ExerciseMark, Rules, mark_variant
from grader.marking.form import answer_form, read_by_form
from grader.plugin.builtin_checkers import NumberChecker

_UNPACKED_BYTES = 4 * limits.TOML_BYTES


@dataclass(frozen=True, slots=True)
class AnswerCheck:
    """How an answer or a reading was read: `echo` if it was, and otherwise `reason`."""

    key: str
    typed: str
    status: Literal["read", "blank", "unreadable", "unit"]
    echo: str = ""
    reason: Text | None = None


@dataclass(frozen=True, slots=True)
class ExerciseCheck:
    """`marking` and `variant` are None under "format", and when `note` says why nothing was marked."""

    name: str
    title: str
    answers: tuple[AnswerCheck, ...]
    marking: ExerciseMark | None = None
    variant: Variant | None = None
    note: Text | None = None


@dataclass(frozen=True, slots=True)
class FileCheck:
    """The worked solution may be shown only when `level` is "solution"."""

    title: str
    student: str
    language: Language
    level: SelfCheck
    exercises: tuple[ExerciseCheck, ...]
    faults: tuple[Text, ...]


def self_check(path: Path | str) -> FileCheck:
    path = Path(path)
    parsed = parse_answer_file(read_text(path, limits.ANSWER_FILE_BYTES), str(path))
    if not parsed.self_check:
        raise GraderError(_NOTHING_PACKED, file=path)
    try:
        packed = _unpack(parsed.self_check)
        language, level, tasks = packed["language"], packed["level"], packed["exercises"]
        if language not in LANGUAGES or level not in ("format", "verdicts", "solution"):
            raise ValueError(level)
        work, strays = QuestionIndex({name: task["forms"] for name, task in tasks.items()}).sort(parsed)
        credit = {
            each: Fraction(*packed["credit"][each]) for each in get_args(Credited) if each in packed["credit"]
        }
        rules = Rules(credit, packed["require_units"])
        exercises = tuple(
            _check(name, task, work[name].answers if name in work else {}, language, rules, path)
            for name, task in tasks.items()
        )
        faults = [*(fault.text for fault in parsed.faults), *strays]
        student = parsed.header.get("student", "")
        if student.casefold() != packed["student"].casefold():
            faults.insert(0, _OTHER_STUDENT.format(student=packed["student"]))
        return FileCheck(str(packed["title"]), student, language, level, exercises, tuple(faults))
    except GraderError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError, zlib.error):
        raise GraderError(_DAMAGED, file=path) from None


def pack(handout: Handout) -> str:
    """ASCII that survives any editor. It is compressed, not encrypted."""
    settings = handout.settings
    packed = {
        "title": settings.title,
        "student": handout.student.id,
        "language": settings.language,
        "level": settings.self_check,
        "require_units": settings.require_units,
        "credit": {verdict: share.as_integer_ratio() for verdict, share in settings.credit.items()},
        "exercises": {task.name: _pack_task(task, settings) for task in handout.tasks},
    }
    return base64.b64encode(zlib.compress(stored_json.encode(packed).encode("utf-8", "replace"))).decode()


@cache
def stands_alone(exercise: Exercise) -> bool:
    """Whether the exercise loads from its text, without the files beside it."""
    try:
        exercise_from_text(exercise.source, exercise.path / exercise.path.name)
    except GraderError:
        return False
    return True


def _pack_task(task: Task, settings: Settings) -> dict[str, Any]:
    variant = task.variant
    exercise = variant.exercise
    readings = exercise.measured if task.readings == "student" else {}
    forms: dict[str, dict[str, Any]] = {
        name: {
            "checker": NumberChecker.name,
            "unit": exercise.working.units[name].symbol,
            "kind": exercise.working.kinds[name].name,
        }
        for name in readings
    }
    for question in exercise.questions:
        forms[question.key] = answer_form(variant, question)
        required = settings.require_units if question.unit_required is None else question.unit_required
        if required and question.unit.symbol:
            forms[question.key]["unit_required"] = True
    packed: dict[str, Any] = {"title": variant.fill(exercise.title, settings.language), "forms": forms}
    if settings.self_check != "format" and stands_alone(exercise):
        packed |= {
            "source": exercise.source,
            "parameters": variant.parameters,
            "own_readings": bool(readings),
        }
    return packed


def _unpack(text: str) -> Any:
    stream = zlib.decompressobj()
    data = stream.decompress(base64.b64decode(text), _UNPACKED_BYTES)
    if not stream.eof:
        raise ValueError(len(data))
    return json.loads(data)


def _check(
    name: str, task: Mapping[str, Any], typed: Mapping[str, str], language: Language, rules: Rules, path: Path
) -> ExerciseCheck:
    title = str(task["title"])
    answers = tuple(_read(key, form, typed.get(key, ""), language) for key, form in task["forms"].items())
    if "source" not in task:
        return ExerciseCheck(name, title, answers)
    try:
        # Under the answer file there is no folder, so the exercise can read nothing of the student's.
        exercise = exercise_from_text(task["source"], path / f"{Path(name).name}.toml")
        parameters = stored_json.parameters_in(task["parameters"])
        if task["own_readings"]:
            entered = enter_readings(exercise, parameters, typed, language)
            if lacking := entered.told(list(entered.faults)):
                return ExerciseCheck(name, title, answers, note=lacking)
            parameters = entered.parameters
        variant = Variant(exercise, parameters)
        marking = mark_variant(variant, {key: typed.get(key, "") for key in exercise.by_key}, language, rules)
    except GraderError as error:
        return ExerciseCheck(name, title, answers, note=error.cause)
    return ExerciseCheck(name, title, answers, marking, variant)


def _read(key: str, form: Mapping[str, Any], typed: str, language: Language) -> AnswerCheck:
    answer, echo = read_by_form(form, typed, language)
    bare = not any(each.has_unit for each in answer.readings) and any(each.number for each in answer.readings)
    if answer.status == "read" and bare and form.get("unit_required"):
        return AnswerCheck(key, typed, "unit", reason=_UNIT_MISSING)
    return AnswerCheck(key, typed, answer.status, echo, answer.reason)


_NOTHING_PACKED = Text(
    "this file lacks the “#: check” lines that end the answer file you were given, so it cannot be checked. "
    "Type your answers into that file.",
    "ce fichier n’a pas les lignes « #: check » qui terminent le fichier de réponses reçu : "
    "il ne peut pas être "
    "relu. Tapez vos réponses dans ce fichier-là.",
)
_DAMAGED = Text(
    "the “#: check” lines at the end were changed, so the file cannot be checked. It can still be handed in.",
    "les lignes « #: check » de la fin ont été modifiées : le fichier ne peut pas être relu. "
    "Il peut tout de même être rendu.",
)
_OTHER_STUDENT = Text(
    "this file was made for student {student}: it should have the line student = {student}.",
    "ce fichier a été fait pour l’étudiant {student} : il doit porter la ligne student = {student}.",
)
_UNIT_MISSING = Text("The unit is required.", "L’unité est exigée.")
