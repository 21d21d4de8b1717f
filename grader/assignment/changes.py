"""Exercises that were edited after their variants had been issued."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from urllib.parse import unquote

from grader import limits
from grader.assignment.folder import Assignment
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.record import Parameters, Record
from grader.errors import GraderError
from grader.exercise import Exercise, draw_variant
from grader.exercise.seeding import Seed
from grader.files import read_bytes
from grader.language import Text
from grader.tables import TABLE_SUFFIXES

_KEYS = "keys"
_PICTURE = re.compile(r"\]\(\s*(?:<([^<>\n]{1,300})>|([^\s()]{1,300}))")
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
    "files": Text(
        "a picture or a table that it uses changed after issue. Marking uses the table as it is now.",
        "une image ou un tableau qu’il utilise a changé depuis la distribution. "
        "La notation suit le tableau actuel.",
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
_OR_RENAMED = Text(
    " If you only renamed {names}, give the old name back instead.",
    " Si vous avez seulement renommé {names}, rétablissez plutôt l’ancien nom.",
)
_RENAMED = Text(
    "“{name}” seems to be “{old}” renamed, but the sheets handed out bear the old name. Give the file "
    "that name back; or, to draw new numbers for everyone, run “grader assign --accept-changes”.",
    "« {name} » semble être « {old} » renommé, mais les sujets distribués portent l’ancien nom. "
    "Rendez ce nom au fichier ; ou, pour tirer de nouvelles valeurs pour tous, "
    "lancez « grader assign --accept-changes ».",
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
        digests = _digests(assignment, name)
        for part, change in _CHANGES.items():
            if part in issued and issued[part] != digests.get(part):
                yield Problem.at(ProblemKind.CHANGED, name, change + _TO_ACCEPT)
    yield from (Problem(ProblemKind.CHANGED, each) for each in renamings(assignment, record))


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
    if seed is None and (unknown := never_issued(exercise, issued)):
        cause = _NEVER_ISSUED.format(names=", ".join(unknown))
        if gone := [name for name in issued if name not in held]:
            cause += _OR_RENAMED.format(names=", ".join(gone))
        raise GraderError(cause, place=exercise.name)
    return draw_variant(exercise, seed or 0, held).parameters


def never_issued(exercise: Exercise, issued: Parameters) -> list[str]:
    """The values that are still to be drawn, if an answer rests on them."""
    unknown = [name for name in (*exercise.space.drawn, *exercise.measured) if name not in issued]
    if not unknown:
        return []
    used = {name for question in exercise.questions for name in exercise.working.upstream(question.key)}
    computed = [name for name in exercise.space.computed if name not in issued]
    return [] if used.isdisjoint((*unknown, *computed)) else unknown


def renamings(assignment: Assignment, record: Record) -> Iterator[Text]:
    """New exercises that are old ones under another name, for which everyone would get new numbers."""
    gone = {name: digests for name, digests in record.exercises.items() if name not in assignment.entries}
    for name in assignment.exercises:
        if gone and name not in record.exercises:
            digests = _digests(assignment, name)
            for old, issued in gone.items():
                if all(issued.get(part) == digests[part] for part in ("parameters", "statement")):
                    yield _RENAMED.format(old=old, name=name)


def _files(exercise: Exercise) -> dict[str, str]:
    """A digest of each picture or table that the exercise names. One that is missing has none."""
    digests = {}
    for text in _texts(exercise.data):
        named = [bracketed or plain for bracketed, plain in _PICTURE.findall(text)]
        for name in (*named, *([text] if text.lower().endswith(TABLE_SUFFIXES) else ())):
            path = exercise.path.parent / unquote(name).replace("\\", "/")
            with suppress(OSError, ValueError):
                if path.resolve().is_relative_to(exercise.path.parent.resolve()) and path.is_file():
                    content = read_bytes(path, limits.TABLE_BYTES).replace(b"\r\n", b"\n")
                    digests[name] = sha256(content).hexdigest()
    return digests


def _texts(data: object) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, Mapping | list):
        for each in data.values() if isinstance(data, Mapping) else data:
            yield from _texts(each)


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
    if files := _files(exercise):
        parts["files"] = files
    return {
        part: sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()[:16]
        for part, content in parts.items()
    }
