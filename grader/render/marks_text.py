"""Marks and self-checks as plain text, for the terminal. `check` waits for all that this imports."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from grader.assignment.marks import write_mark
from grader.exercise import Question, Variant
from grader.language import Language, Text
from grader.marking import VERDICTS, ExerciseMark, QuestionMark
from grader.render.markup.plain import bind_punctuation, one_line
from grader.render.markup.terminal import message_to_terminal, readable, wrap

if TYPE_CHECKING:
    from grader.assignment.self_check import AnswerCheck, ExerciseCheck, FileCheck

_TYPED = Text("typed", "saisi")
_READ_AS = Text("read as", "lu comme")
_PARTLY = Text("partly right", "en partie juste")
_READABLE = Text("readable", "lisible")
_SCORE = Text("Score: {score}", "Score : {score}")
_STUDENT = Text("{title} — student {student}", "{title} — étudiant {student}")
_NOT_MARKED = Text("Not marked: {note}", "Non corrigé : {note}")
_TO_MEND = Text("To mend before you hand in: {names}.", "À reprendre avant de rendre : {names}.")
_LEFT_BLANK = Text("Still without an answer: {names}.", "Encore sans réponse : {names}.")
_ALL_READ = Text("Every answer can be read.", "Toutes les réponses sont lisibles.")
_FORMAT_ONLY = Text(
    "This check does not say whether the answers are right.",
    "Ce contrôle ne dit pas si les réponses sont justes.",
)
_LONGEST_TYPED = 200
_INDENT = "   "


def score_text(points: Fraction, out_of: Fraction, language: Language) -> str:
    return f"{write_mark(points, language)}/{write_mark(out_of, language)}"


def score_line(marking: ExerciseMark, language: Language) -> str:
    return _SCORE[language].format(score=score_text(marking.score, marking.out_of, language))


def verdict_name(mark: QuestionMark) -> Text:
    return _PARTLY if mark.verdict in ("wrong", "slip") and mark.points else VERDICTS[mark.verdict]


def echo_text(variant: Variant, question: Question, mark: QuestionMark, language: Language) -> str:
    """How the answer was read; empty if it was not."""
    if mark.answer.status != "read":
        return ""
    echo = question.checker.echo(mark.answer, variant.asked(question), language)
    return one_line(readable(echo) if variant.options(question, language) else echo)


def why_text(mark: QuestionMark, language: Language) -> str:
    message = mark.message[language]
    # Such a message may quote what was typed, which must not be taken for Markdown.
    return one_line(message) if mark.verdict in ("unreadable", "unit") else readable(message)


def marks_text(variant: Variant, marking: ExerciseMark, language: Language, width: int | None = None) -> str:
    """Each question's verdict and points, what was typed, how it was read and why; then the score."""
    blocks = []
    for number, question in enumerate(variant.exercise.questions, 1):
        mark = marking.questions[question.key]
        points = score_text(mark.points, mark.out_of, language)
        title = f"{number}. {question.key} — {verdict_name(mark)[language]}, {points}"
        why = "" if mark.verdict == "blank" else why_text(mark, language)
        echo = echo_text(variant, question, mark, language)
        blocks.append(_block(title, mark.typed, echo, why, language, width))
    return "\n".join([*blocks, "", score_line(marking, language)])


def file_check_text(check: FileCheck, language: Language, width: int | None = None) -> str:
    blocks = [one_line(_STUDENT[language].format(title=check.title, student=check.student))]
    for exercise in check.exercises:
        title = message_to_terminal(one_line(f"{exercise.title} [{exercise.name}]"))
        blocks.append(f"{title}\n{'=' * len(title)}\n{_exercise(exercise, language, width)}")
        if check.level == "solution" and exercise.variant:
            from grader.render.text import solution_text

            blocks.append(solution_text(exercise.variant, language, width))
    closing = [*check.faults, *_advice(check)]
    blocks.append("\n".join(wrap(bind_punctuation(one_line(line[language])), width) for line in closing))
    return "\n\n".join(blocks)


def _exercise(exercise: ExerciseCheck, language: Language, width: int | None) -> str:
    marked = exercise.marking.questions if exercise.marking else {}
    blocks = [_reading(each, language, width) for each in exercise.answers if each.key not in marked]
    if exercise.variant and exercise.marking:
        blocks.append(marks_text(exercise.variant, exercise.marking, language, width))
    if exercise.note:
        blocks += ["", wrap(one_line(_NOT_MARKED.format(note=exercise.note)[language]), width)]
    return "\n".join(blocks)


def _reading(answer: AnswerCheck, language: Language, width: int | None) -> str:
    status = _READABLE if answer.status == "read" else VERDICTS[answer.status]
    title = f"{one_line(answer.key)} — {status[language]}"
    why = one_line(answer.reason[language]) if answer.reason else ""
    return _block(title, answer.typed, message_to_terminal(one_line(answer.echo)), why, language, width)


def _block(title: str, typed: str, echo: str, why: str, language: Language, width: int | None) -> str:
    typed = one_line(typed.strip())
    typed = typed if len(typed) <= _LONGEST_TYPED else typed[:_LONGEST_TYPED] + "…"
    column = max(len(_TYPED[language]), len(_READ_AS[language]))
    fields = ((_TYPED, typed), (_READ_AS, echo))
    lines = [f"{label[language]:{column}}  {value}" for label, value in fields if value]
    lines += [wrap(bind_punctuation(why), width and width - len(_INDENT))] if why else []
    return "\n".join([title, *(textwrap.indent(line, _INDENT) for line in lines)])


def _advice(check: FileCheck) -> Iterable[Text]:
    def having(*statuses: str) -> str:
        return ", ".join(
            f"{exercise.name}.{answer.key}" if len(check.exercises) > 1 else answer.key
            for exercise in check.exercises
            for answer in exercise.answers
            if answer.status in statuses
        )

    if faulty := having("unreadable", "unit"):
        yield _TO_MEND.format(names=faulty)
    if blank := having("blank"):
        yield _LEFT_BLANK.format(names=blank)
    if not (faulty or blank or check.faults):
        yield _ALL_READ
    if check.level == "format":
        yield _FORMAT_ONLY
