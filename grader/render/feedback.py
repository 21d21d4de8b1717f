"""One student's feedback: each answer with its verdict, then the solution with that student's numbers."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from grader.assignment.results import ExerciseResult, StudentResult
from grader.assignment.settings import ReadingsSource, Settings
from grader.drawing.figure import Figure
from grader.errors import GraderError
from grader.exercise import Question
from grader.language import Text
from grader.marking import QuestionMark
from grader.render.contents import Contents
from grader.render.pages import render_page

_SIGNS = {"good": "✓", "part": "◐", "bad": "✗", "none": "–"}


@dataclass(frozen=True, slots=True)
class _Marked:
    number: int
    prompt: str
    mark: QuestionMark
    read_as: str | None
    expected: str | None
    is_free_text: bool
    """Otherwise the answers are an author's choices, in Markdown."""

    @property
    def tone(self) -> str:
        if self.mark.verdict == "blank" and not self.mark.points:
            return "none"
        if not self.mark.out_of:
            return "good" if self.mark.verdict in ("correct", "carried") else "bad"
        return "good" if self.mark.points >= self.mark.out_of else "part" if self.mark.points else "bad"

    @property
    def sign(self) -> str:
        return _SIGNS[self.tone]

    @property
    def quotes_answer(self) -> bool:
        """Such a message may hold what was typed, which must not be taken for Markdown."""
        return self.mark.verdict in ("unreadable", "unit")


@dataclass(frozen=True, slots=True)
class _Section:
    contents: Contents
    result: ExerciseResult
    questions: list[_Marked]
    diagrams: list[Figure]
    flags: list[Text]

    @property
    def scaled(self) -> Fraction | None:
        """The score on the assignment's scale, where that is another."""
        marking, worth = self.result.marking, self.result.worth
        out_of = marking.out_of
        return marking.score * worth / out_of if out_of and out_of != worth else None


def feedback_html(settings: Settings, result: StudentResult) -> str:
    def page(sections: list[_Section]) -> str:
        return render_page(
            "feedback.html", settings.language, settings=settings, result=result, sections=sections
        )

    try:
        return page([_section(settings, exercise, pictures=True) for exercise in result.exercises])
    except GraderError:
        # A picture that has gone since the sheets were made must not cost a student the feedback.
        return page([_section(settings, exercise, pictures=False) for exercise in result.exercises])


def _section(settings: Settings, result: ExerciseResult, pictures: bool) -> _Section:
    readings = _readings(settings, result.name)
    contents = Contents(result.variant, settings.language, result.worth, readings, pictures=pictures)
    marks = result.marking.questions
    questions = [
        _marked(contents, question, marks[question.key])
        for question in result.exercise.questions
        if question.key in marks
    ]
    theirs = {key: mark.answer.value for key, mark in marks.items() if mark.answer.status == "read"}
    diagrams = contents.variant.diagrams(settings.language, theirs)
    return _Section(contents, result, questions, diagrams, contents.variant.flags())


def _readings(settings: Settings, name: str) -> ReadingsSource:
    """By now a student's own readings are in the variant, as an instructor's are."""
    simulated = any(name in entry.names and entry.readings == "simulated" for entry in settings.entries)
    return "simulated" if simulated else "file"


def _marked(contents: Contents, question: Question, mark: QuestionMark) -> _Marked:
    variant, language = contents.variant, contents.language
    is_read = mark.answer.status == "read"
    return _Marked(
        contents.numbers[question.key],
        variant.prompt(question, language),
        mark,
        question.checker.echo(mark.answer, variant.asked(question), language) if is_read else None,
        None if mark.verdict == "correct" else variant.typed(question, language),
        not variant.options(question, language),
    )
