"""The answer file that a student is given, with all that a self-check needs and nothing more."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from grader.assignment.answer_files import FORMAT, NOTE, as_written
from grader.assignment.handouts import Blank, Handout, Task
from grader.assignment.marks import write_mark
from grader.assignment.self_check import pack
from grader.language import Language, Text
from grader.quantities import Unit

Plain = Callable[[str], str]

_LINE_CHARACTERS = 100
_HOW = Text(
    "Type each answer after its = sign, with its unit, as in: 12.5 MPa",
    "Tapez chaque réponse après son signe =, avec son unité, par exemple : 12,5 MPa",
)
_BARE = Text("A number alone is taken in the unit shown.", "Un nombre seul est pris dans l’unité indiquée.")
_UNIT_REQUIRED = Text("A number without its unit is refused.", "Un nombre sans son unité est refusé.")
_SAVE = Text(
    "Lines that start with # are comments. Save this file as plain text and hand it in.",
    "Les lignes qui commencent par # sont des commentaires. "
    "Enregistrez ce fichier en texte brut et rendez-le.",
)
_YOUR_READINGS = Text("Your readings", "Vos mesures")
_YOUR_ANSWERS = Text("Your answers", "Vos réponses")
_FOR_CHECK = Text(
    "Leave what follows as it is. With it, “grader check” can go over this file before you hand it in.",
    "Laissez la suite telle quelle. Elle permet à « grader check » de relire ce fichier avant la remise.",
)


def answer_form(handout: Handout, plain: Plain = str) -> list[str | Blank]:
    """The file's text, in pieces round the places to fill in. `plain` makes Markdown readable as text."""
    parts: list[str | Blank] = []
    for piece in _pieces(handout, plain):
        if isinstance(piece, str) and parts and isinstance(parts[-1], str):
            parts[-1] += piece
        else:
            parts.append(piece)
    return parts


def answer_file(
    handout: Handout, plain: Plain = str, answers: Mapping[str, Mapping[str, str]] | None = None
) -> str:
    """The file as it is handed out, or filled in with `answers`, by exercise and key."""
    given = answers or {}
    return "".join(
        piece if isinstance(piece, str) else as_written(given.get(piece.exercise, {}).get(piece.key, ""))
        for piece in _pieces(handout, plain)
    )


def _pieces(handout: Handout, plain: Plain) -> Iterator[str | Blank]:
    settings = handout.settings
    language = settings.language
    yield _comment(settings.title) + _comment(handout.student.name) + "#\n"
    for advice in (_HOW, _UNIT_REQUIRED if settings.require_units else _BARE, _SAVE):
        yield _comment(advice[language])
    yield f"{NOTE} format {FORMAT}\n\nstudent = {as_written(handout.student.id)}\n"
    for task in handout.tasks:
        yield from _section(task, language, plain)
    packed = pack(handout)
    yield "\n\n" + _comment(_FOR_CHECK[language])
    for start in range(0, len(packed), _LINE_CHARACTERS):
        yield f"{NOTE} check {packed[start : start + _LINE_CHARACTERS]}\n"


def _section(task: Task, language: Language, plain: Plain) -> Iterator[str | Blank]:
    variant, name = task.variant, task.name
    exercise = variant.exercise
    title = plain(variant.fill(exercise.title, language))
    yield f"\n\n[{name}]\n{_comment(title)}{NOTE} variant {task.stamp}\n"
    if task.readings == "student":
        yield "\n" + _comment(_YOUR_READINGS[language])
        for key, step in exercise.measured.items():
            yield "\n" + _comment(plain(step.label[language]) + _in(exercise.working.units[key], language))
            yield f"{key} = "
            yield Blank(name, key, is_reading=True)
            yield "\n"
        yield "\n" + _comment(_YOUR_ANSWERS[language])
    for question in exercise.questions:
        prompt = plain(variant.prompt(question, language)) + _in(question.unit, language)
        points = f"{write_mark(question.points, language)} {'pts' if question.points > 1 else 'pt'}"
        yield "\n" + _comment(f"{prompt} [{points}]")
        if instruction := variant.instruction(question, language):
            yield _comment(plain(instruction))
        for option, text in variant.options(question, language).items():
            if text not in (instruction or ""):
                yield _comment(f"- {option}) {plain(text)}" if plain(text) != option else f"- {option}")
        yield f"{question.key} = "
        yield Blank(name, question.key)
        yield "\n"


def _in(unit: Unit, language: Language) -> str:
    return f" ({unit.text(language)})" if unit.symbol else ""


def _comment(text: str) -> str:
    """On one line, so that no text of a user can become an answer."""
    return f"# {' '.join(text.split())}\n"
