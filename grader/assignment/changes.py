"""Exercises that were edited after their variants had been issued."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from hashlib import sha256

from grader.assignment.folder import Assignment
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.record import Parameters, Record
from grader.errors import GraderError
from grader.exercise import Exercise, draw_variant
from grader.exercise.seeding import Seed
from grader.language import Text

_KEYS = "keys"
_CHANGES = {
    "parameters": Text(
        "its parameters changed after issue. The issued values are used.",
        "ses paramètres ont changé depuis la distribution. Les valeurs distribuées sont utilisées.",
    ),
    "statement": Text(
        "its statement changed after issue, so students may have read another.",
        "son énoncé a changé depuis la distribution : les étudiants en ont peut-être lu un autre.",
    ),
    "model": Text(
        "its model changed after issue. Answers are marked on the new one, which students may not have seen.",
        "son modèle a changé depuis la distribution. Les réponses sont notées sur le nouveau, "
        "que les étudiants n’ont peut-être pas vu.",
    ),
    "questions": Text(
        "its questions or their units changed after issue. "
        "A new question is blank for whoever did not see it, "
        "and a bare number is read in the new unit.",
        "ses questions ou leurs unités ont changé depuis la distribution. Une question ajoutée reste sans "
        "réponse pour qui ne l’a pas vue, et un nombre seul est lu dans la nouvelle unité.",
    ),
    "readings": Text(
        "the source of its readings changed after issue.",
        "la source de ses mesures a changé depuis la distribution.",
    ),
}
_TO_ACCEPT = Text(
    " If that is intended, run “grader assign --accept-changes”.",
    " Si c’est voulu, lancez « grader assign --accept-changes ».",
)
_NEVER_ISSUED = Text(
    "{names} was added after issue, so no value was handed out. "
    "Run “grader assign” and hand out the new sheets.",
    "{names} a été ajouté après la distribution : aucune valeur n’a été donnée. "
    "Lancez « grader assign » et distribuez les nouveaux sujets.",
)
_OTHER_SORT = Text(
    "{name} was issued as a number and is now a text, or the reverse. Give the new parameter another name.",
    "{name} a été distribué comme nombre et c’est maintenant un texte, ou l’inverse. Renommez le paramètre.",
)


def fingerprints(
    assignment: Assignment, record: Record, accept: bool = False
) -> dict[str, Mapping[str, str]]:
    """The record's digests, with those of new exercises, or of all if changes are accepted."""
    known = dict(record.exercises)
    for name in assignment.exercises:
        earlier = known.get(name, {})
        keys = dict.fromkeys((*earlier.get(_KEYS, "").split(), *assignment.keys[name]))
        digests = _digests(assignment, name) if accept or not earlier else earlier
        known[name] = {**digests, _KEYS: " ".join(keys)}
    return known


def issued_keys(record: Record) -> dict[str, set[str]]:
    """Every key that has been on a sheet, by exercise."""
    return {name: set(digests.get(_KEYS, "").split()) for name, digests in record.exercises.items()}


def changes(assignment: Assignment, record: Record) -> Iterator[Problem]:
    for name in assignment.exercises:
        issued = record.exercises.get(name, {})
        for part, digest in _digests(assignment, name).items():
            if issued.get(part, digest) != digest:
                yield Problem.at(ProblemKind.CHANGED, name, _CHANGES[part] + _TO_ACCEPT)


def up_to_date(exercise: Exercise, issued: Parameters, seed: Seed | None = None) -> Parameters:
    """The issued values for today's exercise: without the parameters removed, with those added.

    Only a `seed` can draw a new value that the answers rest on, since it must then be handed out.
    """
    declared, measured = exercise.space.declared, exercise.measured
    for name, value in issued.items():
        if name in declared and declared[name].is_text != isinstance(value, Text):
            raise GraderError(_OTHER_SORT.format(name=name), place=exercise.name)
    held = {name: value for name, value in issued.items() if name in declared or name in measured}
    if len(held) == len(declared) + len(measured):
        return issued if len(held) == len(issued) else held
    if seed is None:
        used = {name for question in exercise.questions for name in exercise.working.upstream(question.key)}
        unknown = [name for name in (*exercise.space.drawn, *measured) if name not in held]
        computed = [name for name in exercise.space.computed if name not in held]
        if unknown and not used.isdisjoint((*unknown, *computed)):
            raise GraderError(_NEVER_ISSUED.format(names=", ".join(unknown)), place=exercise.name)
    return draw_variant(exercise, seed or 0, held).parameters


def _digests(assignment: Assignment, name: str) -> dict[str, str]:
    exercise = assignment.exercises[name]
    data = exercise.data
    parts = {
        "parameters": data.get("parameters"),
        "statement": [" ".join(text.split()) for text in (exercise.statement.en, exercise.statement.fr)],
        "model": [data.get("model"), data.get("models")],
        "questions": {question.key: f"{question.unit.factor:.9g}" for question in exercise.questions},
        "readings": assignment.entries[name].readings,
    }
    return {
        part: sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()[:16]
        for part, content in parts.items()
    }
