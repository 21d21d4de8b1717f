from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from grader.cli.common import chosen_variant, complete_exercise, pairs, terminal_width, variant_options
from grader.errors import GraderError
from grader.language import Language, Text
from grader.marking import mark_variant
from grader.plugin import commands
from grader.render.markup.terminal import readable

if TYPE_CHECKING:
    from grader.assignment.self_check import ExerciseCheck, FileCheck

_NO_ANSWER = Text(
    'No answer was given. Add one for each question: --answer "{key}=…".',
    'Aucune réponse n’a été donnée. Ajoutez-en une par question : --answer "{key}=…".',
)
_NOT_FOR_A_FILE = Text(
    "an answer file holds its own variant and answers: leave out --answer, --seed and --set. "
    "An exercise file’s name ends in .toml.",
    "un fichier de réponses porte sa variante et ses réponses : retirez --answer, --seed et --set. "
    "Le nom d’un fichier d’exercice se termine par .toml.",
)


@commands.command(
    "check",
    Text(
        "Check an answer file, or mark answers to an exercise.\n\n"
        "grader check my-answers.txt\n\n"
        'grader check torsion/stepped-shaft --answer "tau_max=20.4 MPa"',
        "Contrôler un fichier de réponses, ou corriger des réponses à un exercice.\n\n"
        "grader check mes-reponses.txt\n\n"
        'grader check torsion/stepped-shaft --answer "tau_max=20,4 MPa"',
    ),
)
@click.argument("target", metavar="ANSWER_FILE|EXERCISE", shell_complete=complete_exercise)
@variant_options
@commands.option(
    "--answer",
    "answers",
    multiple=True,
    metavar="KEY=TEXT",
    help=Text('An answer: --answer "tau_max=20.4 MPa".', 'Une réponse : --answer "tau_max=20,4 MPa".'),
)
@commands.json_option
def command(
    target: str, seed: int, settings: tuple[str, ...], answers: tuple[str, ...], as_json: bool
) -> None:
    if _is_answer_file(target):
        has_seed = click.get_current_context().get_parameter_source("seed") is not ParameterSource.DEFAULT
        if answers or settings or has_seed:
            raise GraderError(_NOT_FOR_A_FILE, file=target)
        _check_file(target, as_json)
        return
    language = commands.current_language()
    variant = chosen_variant(target, seed, settings)
    marking = mark_variant(variant, pairs(answers, "--answer"), language)
    if as_json:
        commands.show_json(marking.as_json(language, readable))
        return
    from grader.render.marks_text import marks_text

    commands.show(marks_text(variant, marking, language, terminal_width()))
    if not answers:
        commands.tell(_NO_ANSWER.format(key=variant.exercise.questions[0].key))


def _is_answer_file(target: str) -> bool:
    """An exercise is a .toml file or a bank id. A missing .txt file must not be looked for in the bank."""
    name = target.lower()
    # Unlike Path.is_file, this does not raise on a name that the system refuses.
    return not name.endswith(".toml") and (name.endswith(".txt") or os.path.isfile(target))  # noqa: PTH113


def _check_file(path: str, as_json: bool) -> None:
    from grader.assignment.self_check import self_check
    from grader.render.marks_text import file_check_text

    check = self_check(path)
    language = commands.default_to(check.language)
    if as_json:
        commands.show_json(_file_json(check, language))
    else:
        commands.show(file_check_text(check, language, terminal_width()))


def _file_json(check: FileCheck, language: Language) -> dict[str, Any]:
    return {
        "student": check.student,
        "self_check": check.level,
        "exercises": {each.name: _exercise_json(each, check, language) for each in check.exercises},
        "problems": [fault[language] for fault in check.faults],
    }


def _exercise_json(exercise: ExerciseCheck, check: FileCheck, language: Language) -> dict[str, Any]:
    answers = {
        each.key: {
            "typed": each.typed,
            "status": each.status,
            "read_as": each.echo or None,
            "message": each.reason[language] if each.reason else None,
        }
        for each in exercise.answers
    }
    data: dict[str, Any] = {"answers": answers, "note": exercise.note[language] if exercise.note else None}
    if exercise.marking:
        data |= exercise.marking.as_json(language, readable)
    if check.level == "solution" and exercise.variant:
        data["solution"] = exercise.variant.answers_json(language)
    return data
