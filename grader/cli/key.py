from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from grader.assignment.changes import changes
from grader.assignment.enrolment import label
from grader.assignment.handouts import Handout
from grader.assignment.issuing import handouts, require_record
from grader.cli.class_work import folder_argument, opened, problem_lines, write_json_object
from grader.language import Language, Text
from grader.plugin import commands

_STAND_INS = Text(
    "{name}: students enter their own readings, so these answers, from simulated ones, are only a guide.",
    "{name} : les étudiants saisissent leurs mesures ; ces réponses, tirées de mesures simulées, "
    "sont indicatives.",
)


@commands.command("key", Text("Print every student’s answers.", "Afficher les réponses de chaque étudiant."))
@folder_argument
@commands.json_option
def command(folder: Path, as_json: bool) -> None:
    assignment = opened(folder)
    record = require_record(assignment)
    language = commands.current_language()
    given = handouts(assignment, record)
    if as_json:
        write_json_object(
            (each.student.id, {task.name: task.variant.answers_json(language) for task in each.tasks})
            for each in given
        )
        commands.show()
    else:
        for each in given:
            commands.show("\n".join(_lines(each, language)))
    for line in problem_lines(list(changes(assignment, record))):
        commands.tell(line)
    for name, failure in assignment.failures.items():
        commands.tell(failure.at(place=name).text)
    for name in filter(assignment.entered_readings, assignment.exercises):
        commands.tell(_STAND_INS.format(name=name))


def _lines(handout: Handout, language: Language) -> Iterator[str]:
    yield label(handout.student)
    for task in handout.tasks:
        yield f"  [{task.name}]"
        for question in task.variant.exercise.questions:
            yield f"  {question.key} = {task.variant.typed(question, language)}"
    yield ""
