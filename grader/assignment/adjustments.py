"""`adjustments.toml`: the instructor's own decisions. The program reads this file and never rewrites it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from grader.assignment.folder import Assignment
from grader.assignment.marks import exact, mark_text
from grader.assignment.roster import Roster
from grader.assignment.schema import Strict
from grader.errors import GraderError, suggestion
from grader.exercise.validation import validate
from grader.files import check_format, read_toml
from grader.language import Text
from grader.marking import ExerciseMark

FORMAT = 1
ADJUSTMENTS = "adjustments.toml"
EVERYONE = "*"


@dataclass(frozen=True, slots=True)
class Adjustment:
    """Does one thing: sets a question's `points`, sets the `mark`, `add`s to it, or excuses."""

    student: str
    exercise: str = ""
    key: str = ""
    points: Fraction | None = None
    add: Fraction | None = None
    mark: Fraction | None = None
    excused: bool = False
    reason: str = ""

    @property
    def note(self) -> Text:
        amount = next((each for each in (self.points, self.add, self.mark) if each is not None), Fraction(0))
        number = mark_text(amount)
        if self.excused:
            note = Text("Excused", "Dispense accordée")
        elif self.points is not None:
            note = Text(
                "Points for {name}.{key} set to {n} by the instructor",
                "Points de {name}.{key} fixés à {n} par l’enseignant",
            )
        elif self.mark is not None:
            note = Text("Mark set to {n} by the instructor", "Note fixée à {n} par l’enseignant")
        else:
            note = Text("Mark adjusted by {n}", "Note ajustée de {n}")
            number = Text.same("+") + number if amount > 0 else number
        note = note.format(n=number, name=self.exercise, key=self.key)
        return note + (Text(": ", "\u00a0: ") + self.reason if self.reason else ".")


def _id_as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


class _Adjustment(Strict):
    student: Annotated[str, BeforeValidator(_id_as_text)]
    question: str | None = None
    points: Annotated[float, Field(ge=0)] | None = None
    add: float | None = None
    mark: Annotated[float, Field(ge=0)] | None = None
    excused: bool = False
    reason: str = ""


class _Adjustments(Strict):
    format: int
    adjustment: list[_Adjustment] = Field([])


def load_adjustments(
    assignment: Assignment, roster: Roster
) -> tuple[dict[str, list[Adjustment]], list[GraderError]]:
    """The adjustments by student id, in the file's order, and those that name no known student."""
    file = assignment.folder / ADJUSTMENTS
    if not file.exists():
        return {}, []
    data = read_toml(file)
    check_format(data.get("format"), FORMAT, file)
    adjustments: dict[str, list[Adjustment]] = {}
    strays = []
    for number, written in enumerate(validate(_Adjustments, data, file).adjustment, 1):
        place = f"adjustment[{number}]"
        try:
            adjustment = _adjustment(written, assignment)
        except GraderError as error:
            raise error.at(file=file, place=place) from None
        if written.student == EVERYONE:
            adjustments.setdefault(EVERYONE, []).append(adjustment)
        elif student := roster.find(written.student):
            adjustments.setdefault(student.id, []).append(adjustment)
        else:
            strays.append(GraderError(_NO_STUDENT.format(student=written.student), file=file, place=place))
    return adjustments, strays


def adjust_questions(marking: ExerciseMark, adjustments: Sequence[Adjustment]) -> ExerciseMark:
    questions = dict(marking.questions)
    for each in adjustments:
        if each.points is not None:
            questions[each.key] = questions[each.key]._replace(points=each.points)
    return replace(marking, questions=questions)


def _adjustment(written: _Adjustment, assignment: Assignment) -> Adjustment:
    points, add, mark = (
        None if each is None else exact(each) for each in (written.points, written.add, written.mark)
    )
    actions = sum(each is not None for each in (points, add, mark)) + written.excused
    if actions != 1 or (points is None) != (written.question is None):
        raise GraderError(_ONE_ACTION)
    if mark is not None and mark > assignment.settings.out_of:
        raise _too_high(assignment.settings.out_of)
    name = key = ""
    if written.question is not None and points is not None:
        name, _, key = written.question.strip().rpartition(".")
        known = {
            f"{each}.{question.key}": question.points
            for each, exercise in assignment.exercises.items()
            for question in exercise.questions
        }
        if name not in assignment.failures:
            if f"{name}.{key}" not in known:
                cause = _NO_QUESTION.format(question=written.question)
                raise GraderError(cause + suggestion(written.question, known))
            if points > known[f"{name}.{key}"]:
                raise _too_high(known[f"{name}.{key}"])
    return Adjustment(written.student, name, key, points, add, mark, written.excused, written.reason.strip())


def _too_high(most: Fraction) -> GraderError:
    cause = Text("the most that can be given here is {n}.", "le maximum possible ici est {n}.")
    return GraderError(cause.format(n=mark_text(most)))


_ONE_ACTION = Text(
    "an adjustment has exactly one of: question with points, add, mark, excused.",
    "un ajustement comporte un seul de ces éléments : question avec points, add, mark, excused.",
)
_NO_QUESTION = Text(
    "there is no question “{question}”; write it as exercise.key.",
    "il n’y a pas de question « {question} » ; écrivez-la sous la forme exercice.clé.",
)
_NO_STUDENT = Text(
    "there is no student “{student}”, so this adjustment was not applied.",
    "il n’y a pas d’étudiant « {student} » : cet ajustement n’a pas été appliqué.",
)
