"""Variants for an LMS, each frozen under a short reference by which its responses are known again."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import count as counting

from grader import limits
from grader.assignment.changes import changes, fingerprints, up_to_date
from grader.assignment.folder import Assignment
from grader.assignment.issuing import new_record
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.record import ExportedVariant, load_record, save_record
from grader.errors import GraderError
from grader.exercise import Dealer, Exercise
from grader.exercise.seeding import hashed
from grader.files import folder_lock
from grader.language import Text

# No vowel, so that no word is spelt, and no letter that looks like a digit.
_LETTERS, _DIGITS = "CDFHJKMNPRTVWX", "234679"
_PATTERN = (_LETTERS, _DIGITS, _LETTERS, _DIGITS, _LETTERS, _LETTERS, _LETTERS)


def export_variants(
    assignment: Assignment, count: int
) -> tuple[dict[str, list[ExportedVariant]], list[Problem]]:
    """`count` distinct variants of each exercise, or all that it has. Those frozen before come first."""
    assignment.require_exercises()
    with folder_lock(assignment.folder):
        before = load_record(assignment.folder)
        record = before or new_record()
        exported, variants, problems = dict(record.exported), {}, []
        for name, exercise in assignment.exercises.items():
            frozen = []
            for each in record.exported.values():
                if each.exercise == name:
                    current = up_to_date(exercise, each.parameters, (record.secret, each.reference))
                    exported[each.reference] = replace(each, parameters={**each.parameters, **current})
                    frozen.append(replace(each, parameters=current))
            drawn = draw_exported(exercise, record.secret, count, frozen, exported)
            exported.update((each.reference, each) for each in drawn[len(frozen) :])
            variants[name] = drawn
            if len(drawn) < count:
                problems.append(
                    Problem.at(ProblemKind.REPEATED_VARIANTS, name, _FEWER.format(n=len(drawn), asked=count))
                )
            if assignment.entries[name].readings != "simulated":
                problems.append(Problem.at(ProblemKind.READINGS, name, _SIMULATED))
        record = replace(record, exported=exported, exercises=fingerprints(assignment, record))
        if record != before:
            save_record(assignment.folder, record)
    return variants, [*changes(assignment, record), *problems]


def draw_exported(
    exercise: Exercise,
    secret: str,
    count: int,
    frozen: Sequence[ExportedVariant] = (),
    references: Container[str] = (),
) -> list[ExportedVariant]:
    """The `frozen` variants, then new ones up to `count`, under references not among `references`."""
    if count > limits.VARIANTS:
        raise GraderError(_TOO_MANY.format(limit=limits.VARIANTS))
    variants = {each.reference: each for each in frozen[:count]}
    dealer = Dealer(exercise, (each.parameters for each in frozen))
    for number in range(len(frozen), count):
        variant = dealer.deal((secret, "export", number))
        if dealer.exhausted:
            break
        candidates = (_reference(hashed(secret, "reference", exercise.name, number, n)) for n in counting())
        reference = next(each for each in candidates if each not in variants and each not in references)
        variants[reference] = ExportedVariant(reference, exercise.name, variant.parameters)
    return list(variants.values())


def _reference(number: int) -> str:
    signs = []
    for alphabet in _PATTERN:
        number, position = divmod(number, len(alphabet))
        signs.append(alphabet[position])
    return "".join(signs)


_FEWER = Text(
    "it has only {n} distinct variant(s) of the {asked} asked for.",
    "il n’a que {n} variante(s) distincte(s) sur les {asked} demandées.",
)
_SIMULATED = Text("it is exported with simulated readings.", "il est exporté avec des mesures simulées.")
_TOO_MANY = Text("at most {limit} variants can be exported.", "on peut exporter au plus {limit} variantes.")
