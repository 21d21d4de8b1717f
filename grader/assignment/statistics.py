"""How a class did: its marks, each question's success and discrimination, and its common mistakes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from grader.assignment.class_numbers import ClassNumbers, Column
from grader.assignment.marks import round_mark
from grader.assignment.results import ClassResults, StudentResult
from grader.assignment.roster import Student
from grader.exercise import Exercise, Question
from grader.language import Text
from grader.marking.generic_slips import GENERIC_SLIPS
from grader.marking.marks import exact_sum

FEWEST_FOR_DISCRIMINATION = 10
_HUNDREDTH = Fraction(1, 100)
_BINS = 10

# Ratios count as the same within 1 % of each other, and are compared with those within 25 %.
_SAME_RATIO, _SURROUNDINGS = 0.01, 0.25
_FEWEST_ALIKE, _LEAST_SHARE = 3, 0.02
_RATIO_CHANCE = 1e-3
_RATIOS_A_QUESTION = 3
_GENERIC = {slip.id for slip in GENERIC_SLIPS}


@dataclass(frozen=True, slots=True)
class Spread:
    """`passed` counts the marks of at least half."""

    count: int
    mean: Fraction
    median: Fraction
    deviation: Fraction
    lowest: Fraction
    highest: Fraction
    passed: int


@dataclass(frozen=True, slots=True)
class SlipCount:
    """`message` is the commonest, where it `varies` with the case or with the student's numbers."""

    id: str
    message: Text
    count: int
    varies: bool


@dataclass(frozen=True, slots=True)
class QuestionStatistics:
    """`success` is the share of the points earned.

    `discrimination` is the correlation of that share with the rest of the script; None if the scripts
    are too few or all alike.
    """

    exercise: Exercise
    question: Question
    count: int
    success: float
    discrimination: float | None
    verdicts: Mapping[str, int]
    slips: tuple[SlipCount, ...]


@dataclass(frozen=True, slots=True)
class CommonRatio:
    """`students` gave `ratio` times their own key, out of the `count` who were marked."""

    column: Column
    ratio: float
    students: tuple[Student, ...]
    count: int
    outnumber_the_right: bool


def spread(marks: Sequence[Fraction], out_of: Fraction) -> Spread:
    ordered = sorted(marks, key=float)
    count = len(ordered)
    return Spread(
        count,
        round_mark(exact_sum(ordered) / count, _HUNDREDTH),
        round_mark((ordered[count // 2] + ordered[(count - 1) // 2]) / 2, _HUNDREDTH),
        round_mark(Fraction(float(np.std([float(mark) for mark in ordered]))), _HUNDREDTH),
        ordered[0],
        ordered[-1],
        sum(2 * mark >= out_of for mark in ordered),
    )


def histogram(marks: Sequence[Fraction], out_of: Fraction) -> list[tuple[Fraction, Fraction, int]]:
    """Each band holds its lower bound, and the last holds the full mark too."""
    is_small = out_of.denominator == 1 and out_of < 2 * _BINS
    bins = int(out_of) if is_small and out_of > 2 else _BINS
    width = out_of / bins
    counts: Counter[int] = Counter()
    for mark, count in Counter(marks).items():
        counts[max(0, min(mark // width, bins - 1))] += count
    return [(band * width, (band + 1) * width, counts[band]) for band in range(bins)]


@dataclass(slots=True)
class _Tally:
    shares: list[float] = field(default_factory=list)
    rests: list[float] = field(default_factory=list)
    verdicts: Counter[str] = field(default_factory=Counter)
    slips: dict[str, Counter[Text]] = field(default_factory=dict)


def question_statistics(results: ClassResults) -> list[QuestionStatistics]:
    """Over the students who have a mark, in the order of the assignment."""
    exercises = results.assignment.exercises
    tallies = {name: {key: _Tally() for key in exercise.by_key} for name, exercise in exercises.items()}
    for result in results.students:
        if result.mark is not None:
            _add(result, tallies)
    return [
        _statistics(exercise, question, tally)
        for name, exercise in exercises.items()
        for question in exercise.questions
        if (tally := tallies[name][question.key]).shares
    ]


def _add(result: StudentResult, tallies: Mapping[str, Mapping[str, _Tally]]) -> None:
    per_point = [float(each.worth) / (float(each.exercise.points) or 1) for each in result.exercises]
    total = sum(float(each.score) * weight for each, weight in zip(result.exercises, per_point, strict=True))
    for exercise, weight in zip(result.exercises, per_point, strict=True):
        for key, mark in exercise.marking.questions.items():
            tally, points = tallies[exercise.name][key], float(mark.points)
            is_right = mark.verdict in ("correct", "carried")
            tally.shares.append(points / float(mark.out_of) if mark.out_of else float(is_right))
            tally.rests.append(total - points * weight)
            tally.verdicts[mark.verdict] += 1
            if mark.slip:
                tally.slips.setdefault(mark.slip, Counter())[mark.message] += 1


def _statistics(exercise: Exercise, question: Question, tally: _Tally) -> QuestionStatistics:
    shares, rests = np.array(tally.shares), np.array(tally.rests)
    varies = len(shares) >= FEWEST_FOR_DISCRIMINATION and min(shares.std(), rests.std()) > 1e-9
    discrimination = float(np.corrcoef(shares, rests)[0, 1]) if varies else None
    slips = (
        SlipCount(id, told.most_common(1)[0][0], told.total(), len(told) > 1)
        for id, told in tally.slips.items()
    )
    return QuestionStatistics(
        exercise, question, len(shares), float(shares.mean()), discrimination, tally.verdicts, tuple(slips)
    )


def common_ratios(numbers: ClassNumbers, questions: Sequence[QuestionStatistics]) -> list[CommonRatio]:
    """Where many wrong answers are the same multiple of each student's key, the commonest first."""
    statistics = {each.question: each for each in questions}
    found = []
    for index, column in enumerate(numbers.columns):
        if (question := statistics.get(column.question)) is None:
            continue
        with np.errstate(all="ignore"):
            ratios = numbers.missed[:, index] / numbers.keys[:, index]
        right = question.verdicts.get("correct", 0)
        # A key with the wrong sign or unit makes the whole class seem to slip.
        doubted = {slip.id for slip in question.slips if slip.id in _GENERIC and slip.count > right}
        rows = [
            row
            for row in np.flatnonzero(np.isfinite(ratios) & (ratios != 0)).tolist()
            if numbers.unexplained[row, index] or numbers.mark(row, index).slip in doubted
        ]
        for sign in (1, -1):
            signed = np.array([row for row in rows if sign * ratios[row] > 0], dtype=np.intp)
            fewest = max(_FEWEST_ALIKE, math.ceil(_LEAST_SHARE * question.count))
            for members in _clusters(np.log(sign * ratios[signed]), fewest):
                alike = np.sort(signed[members])
                students = tuple(numbers.scripts[row].student for row in alike)
                ratio = float(np.median(ratios[alike]))
                found.append(CommonRatio(column, ratio, students, question.count, len(students) > right))
    return _once_a_question(sorted(found, key=lambda each: -len(each.students)))


def _clusters(logarithms: NDArray[np.float64], fewest: int) -> Iterator[NDArray[np.intp]]:
    """Narrow heaps of values that stand out from those around them."""
    order = np.argsort(logarithms)
    for _ in range(_RATIOS_A_QUESTION):
        if len(order) < fewest:
            return
        values = logarithms[order]
        ends = values.searchsorted(values + _SAME_RATIO, "right")
        start = int(np.argmax(ends - np.arange(len(values))))
        count = int(ends[start]) - start
        around = int(np.count_nonzero(np.abs(values - values[start]) <= _SURROUNDINGS)) - count
        # Any of the values might have begun a heap, which the others then join by chance.
        expected = max(around, 0.5) * _SAME_RATIO / (2 * _SURROUNDINGS)
        if count < fewest or len(values) * _poisson_tail(count - 1, expected) > _RATIO_CHANCE:
            return
        yield order[start : start + count]
        order = order[np.abs(values - values[start + count // 2]) > 2 * _SAME_RATIO]


def _poisson_tail(count: int, mean: float) -> float:
    """An upper bound on the chance of `count` events or more."""
    if count <= mean:
        return 1.0
    first = math.exp(count * math.log(mean) - mean - math.lgamma(count + 1))
    return first / (1 - mean / (count + 1))


def _once_a_question(ratios: list[CommonRatio]) -> list[CommonRatio]:
    """The entries of a list that are all out by one factor make one finding."""
    kept: dict[Question, list[CommonRatio]] = {}
    for each in ratios:
        others = kept.setdefault(each.column.question, [])
        if not any(math.isclose(each.ratio, other.ratio, rel_tol=_SAME_RATIO) for other in others):
            others.append(each)
    return [each for each in ratios if any(each is other for other in kept[each.column.question])]
