"""The class report: what needs the instructor's eye, then how the class did, then every mark."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple
from urllib.parse import quote

from grader.assignment import statistics
from grader.assignment.class_numbers import Column, class_numbers
from grader.assignment.copying import copying_leads
from grader.assignment.enrolment import label
from grader.assignment.marks import mark_text, write_mark
from grader.assignment.pages import FEEDBACK, REPORT
from grader.assignment.problems import ProblemKind
from grader.assignment.results import ClassResults, Status, StudentResult
from grader.assignment.statistics import QuestionStatistics, SlipCount, Spread
from grader.drawing.charts import bar_chart
from grader.drawing.figure import Figure
from grader.exercise import Exercise, Question
from grader.files import safe_name
from grader.language import Text
from grader.quantities import format_number, format_quantity
from grader.render import report_wording as wording
from grader.render.pages import render_page

_MOST_SLIPS = 12
_MOST_GROUPS = 40
_MOST_COLUMNS = 8
_SEGMENTS = {
    "right": ("correct",),
    "carried": ("carried",),
    "slip": ("slip", "unit", "imprecise"),
    "wrong": ("wrong",),
    "blank": ("blank", "unreadable"),
}
_FAMILIAR = {
    **{f"1/{each}": 1 / each for each in (2, 3, 4, 6, 8, 12, 16, 32, 60, 64)},
    **{"2/3": 2 / 3, "3/4": 0.75, "4/3": 4 / 3, "3/2": 1.5, "g": 9.81, "1/g": 1 / 9.81},
    **{"π": math.pi, "1/π": 1 / math.pi, "2π": math.tau, "1/(2π)": 1 / math.tau},
    **{"π/4": math.pi / 4, "4/π": 4 / math.pi, "√2": 2**0.5, "1/√2": 2**-0.5, "√3": 3**0.5, "1/√3": 3**-0.5},
}


class _Remark(NamedTuple):
    """`student` is the id of the student whose feedback it leads to."""

    text: Text | str
    student: str | None = None


@dataclass(frozen=True, slots=True)
class _Notice:
    title: Text
    remarks: list[_Remark]
    advice: Text | None = None
    is_urgent: bool = False
    # Names run on, where sentences take a line each.
    is_names: bool = False


def report_html(results: ClassResults) -> str:
    settings = results.assignment.settings
    return render_page(
        "report.html", settings.language, settings=settings, report=_Report(results), say=wording
    )


class _Report:
    def __init__(self, results: ClassResults) -> None:
        self.results = results
        self.settings = results.assignment.settings
        self.language = self.settings.language
        self.marks = [each.mark for each in results.students if each.mark is not None]
        self.spread = statistics.spread(self.marks, self.settings.out_of) if self.marks else None
        self.questions = statistics.question_statistics(results)
        self.fewest = statistics.FEWEST_FOR_DISCRIMINATION
        numbers = class_numbers(results)
        self.ratios = statistics.common_ratios(numbers, self.questions)
        self.leads = copying_leads(numbers)
        self.has_groups = any(each.student.group for each in results.students)
        self.has_lms = any(each.lms for each in results.students)
        self.lms_differences = sum(
            bool(each.lms and each.lms.notes and each.lms.mark != each.mark) for each in results.students
        )
        self._with_feedback = {each.student.id for each in results.students if each.exercises or each.notes}
        self._folder = FEEDBACK.removeprefix(REPORT.rpartition("/")[0] + "/")

    def link(self, student: str | None) -> str | None:
        if student is None or student not in self._with_feedback:
            return None
        return f"{self._folder}/{quote(safe_name(student))}.html"

    def notices(self) -> list[_Notice]:
        """What may make a mark wrong comes first."""
        return sorted((each for each in self._notices() if each.remarks), key=lambda each: not each.is_urgent)

    def _notices(self) -> Iterator[_Notice]:
        results, kinds = self.results, list(ProblemKind)
        for kind in kinds:
            remarks = [_Remark(each.text, each.student) for each in results.problems if each.kind is kind]
            is_urgent = kinds.index(kind) <= kinds.index(ProblemKind.UNKNOWN_KEY)
            yield _Notice(wording.KINDS[kind], remarks, wording.ADVICE.get(kind), is_urgent)
        for status, title in ((Status.WITHHELD, wording.WITHHELD), (Status.MISSING, wording.MISSING)):
            students = (each.student for each in results.students if each.status is status)
            remarks = [_Remark(label(student), student.id) for student in students]
            yield _Notice(title, remarks, is_urgent=True, is_names=True)
        moves = [
            _Remark(
                Text("{student}: {before} → {after}", "{student} : {before} → {after}").format(
                    student=label(move.student),
                    before=mark_text(move.before),
                    after=wording.NO_MARK if move.after is None else mark_text(move.after),
                ),
                move.student.id,
            )
            for move in results.moves
        ]
        yield _Notice(wording.MOVED, moves)
        kept = set(results.kept)
        remarks = [_Remark(label(each.student)) for each in results.students if each.student.id in kept]
        yield _Notice(wording.KEPT, remarks, wording.KEPT_ADVICE, is_names=True)

    def chart(self) -> Figure:
        language = self.language
        bands = [
            (write_mark(low, language), write_mark(high, language), count)
            for low, high, count in statistics.histogram(self.marks, self.settings.out_of)
        ]
        told = (wording.BAND.format(low=low, high=high, count=count) for low, high, count in bands if count)
        return bar_chart(
            [(f"{low}–{high}", count) for low, high, count in bands],
            language=language,
            alt=wording.CHART.format(bands=Text("; ", " ; ").join(told))[language],
            name_title=Text("Mark", "Note")[language],
            value_title=Text("Students", "Étudiants")[language],
        )

    def groups(self) -> list[tuple[str, Spread]]:
        """None where groups are too many to compare, as a lab's pairs are."""
        marks: dict[str, list[Fraction]] = {}
        for result in self.results.students:
            if result.mark is not None:
                marks.setdefault(result.student.group, []).append(result.mark)
        if not 1 < len(marks) <= _MOST_GROUPS:
            return []
        groups = sorted(marks, key=lambda group: (not group, len(group), group))
        return [(group, statistics.spread(marks[group], self.settings.out_of)) for group in groups]

    def by_exercise(self) -> list[tuple[Exercise, list[QuestionStatistics]]]:
        return [
            (exercise, list(each)) for exercise, each in groupby(self.questions, lambda each: each.exercise)
        ]

    def slips(self) -> list[tuple[QuestionStatistics, SlipCount]]:
        found = [(question, slip) for question in self.questions for slip in question.slips]
        return sorted(found, key=lambda each: -each[1].count)[:_MOST_SLIPS]

    def segments(self, question: QuestionStatistics) -> list[tuple[str, int]]:
        counts = (
            (name, sum(question.verdicts.get(each, 0) for each in _SEGMENTS[name])) for name in _SEGMENTS
        )
        return [(name, count) for name, count in counts if count]

    def title(self, exercise: Exercise) -> str:
        """A text that holds a student's own numbers cannot stand for the class."""
        title = exercise.title[self.language]
        return exercise.name if "{{" in title else title

    def prompt(self, question: Question) -> str:
        texts = (text[self.language] for text in (question.prompt, question.step.label))
        return next((text for text in texts if "{{" not in text), "")

    def place(self, exercise: Exercise, question: Question, entry: int | None = None) -> str:
        """As answer files and adjustments name it."""
        name = (
            f"{exercise.name}.{question.key}" if len(self.results.assignment.exercises) > 1 else question.key
        )
        return name if entry is None else f"{name} ({question.asked.entries[entry]})"

    def quantity(self, column: Column, value: float) -> str:
        return format_quantity(value, column.question.unit, self.language, 5).replace("-", "−")

    def percent(self, share: float) -> str:
        """Only all is 100 %, and only none is 0 %."""
        return f"{min(max(round(100 * share), share > 0), 99 + (share >= 1)):d}\u00a0%"

    def correlation(self, value: float | None) -> str:
        if value is None:
            return "—"
        written = f"{round(value, 2) + 0:.2f}".replace("-", "−")
        return written.replace(".", ",") if self.language == "fr" else written

    def ratio(self, ratio: float) -> str:
        sign, size = "−" if ratio < 0 else "", abs(ratio)
        names = [name for name, value in _FAMILIAR.items() if math.isclose(size, value, rel_tol=0.003)]
        return f"× {sign}{format_number(size, self.language, 3)}" + (f" ({sign}{names[0]})" if names else "")

    def columns(self) -> Sequence[Exercise]:
        """With one exercise, the mark says it all."""
        exercises = list(self.results.assignment.exercises.values())
        return exercises if 1 < len(exercises) <= _MOST_COLUMNS else []

    def scores(self, result: StudentResult) -> dict[str, Fraction]:
        return {each.name: each.score for each in result.exercises}
