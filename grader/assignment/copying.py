"""Wrong answers that are the keys of another student's variant. A lead never changes a mark.

In a large class any one number is somebody's key, and so is every answer of a student who misread a
single datum. So answers count only if no slip or earlier answer explains them, those that one mistake
could explain count as one, and what remains must be unlikely in a class of that size.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from grader.assignment.class_numbers import ClassNumbers, Column
from grader.assignment.one_mistake import data_apart, independent_groups
from grader.assignment.roster import Student

Numbers = NDArray[np.float64]
Rows = NDArray[np.intp]

# How far from a key a copied answer may be: its author rounded on the way.
_WINDOW = 0.005
_FINEST = 1e-4
# A number typed more coarsely than this fits too many keys to say anything.
_COARSEST = 0.03
# The share of honest wrong answers that are right for some other data: a factor of two, a misread value.
_TIDY_MISTAKES = 0.2
# An upper bound on the share of students who misread two data of one exercise.
_TWO_MISREADINGS = 0.01
# The coincidences expected in the class, above which a fit is no lead. See benchmarks/false_alarms.py.
_CHANCE = 1e-3
# These two bound the work for one student, whatever the size of the class.
_MOST_NEIGHBOURS = 400
_MOST_WEIGHED = 3


@dataclass(frozen=True, slots=True)
class Fit:
    """One answer, with the student's own key and the other's, in SI."""

    column: Column
    given: float
    own_key: float
    other_key: float


@dataclass(frozen=True, slots=True)
class Lead:
    """The variants of all the `others` fit, the first best. The lower `chance`, the stronger the lead."""

    student: Student
    others: tuple[Student, ...]
    fits: tuple[Fit, ...]
    chance: float


def copying_leads(numbers: ClassNumbers) -> list[Lead]:
    """The strongest first."""
    usable = numbers.unexplained & (np.abs(numbers.missed) > 0) & (numbers.rounding <= _COARSEST)
    suspects = np.flatnonzero(usable.sum(axis=1) >= 2)
    if not suspects.size:
        return []
    # A key of zero, or a huge answer, fits nothing.
    with np.errstate(all="ignore"):
        search = _Search(numbers)
        leads = [search.lead(int(row), np.flatnonzero(usable[row])) for row in suspects]
    return sorted(filter(None, leads), key=lambda lead: lead.chance)


class _Index:
    """One column's keys, in order."""

    def __init__(self, keys: Numbers) -> None:
        self._rows = np.argsort(keys)[: np.count_nonzero(~np.isnan(keys))]
        self._keys = keys[self._rows]
        self._others = max(len(self._keys) - 1, 1)
        margins = _FINEST * np.abs(self._keys)
        alike = self._keys.searchsorted(self._keys + margins, "right")
        alike -= self._keys.searchsorted(self._keys - margins)
        # The chance that two students have the same key.
        self._collisions = float((alike - 1).sum()) / self._others / max(len(self._keys), 1)

    def near(self, value: float, gap: float) -> Rows:
        margin = gap * abs(value)
        return self._rows[
            self._keys.searchsorted(value - margin) : self._keys.searchsorted(value + margin, "right")
        ]

    def commonness(self, value: float, rounding: float) -> float:
        """The share of variants with such a key, leaving out the one that was found."""
        return max(self._collisions, (len(self.near(value, rounding + _FINEST)) - 1) / self._others)


class _Search:
    def __init__(self, numbers: ClassNumbers) -> None:
        self._numbers = numbers
        self._indices = [_Index(keys) for keys in numbers.keys.T]

    def lead(self, row: int, columns: Rows) -> Lead | None:
        numbers = self._numbers
        given, rounding = numbers.missed[row, columns], numbers.rounding[row, columns]
        others = self._neighbours(columns, given, rounding)
        gaps = np.abs(numbers.keys[others[:, None], columns] / given - 1)
        fitting = gaps <= _WINDOW + rounding
        kept = (fitting.sum(axis=1) >= 2) & (others != row)
        if not kept.any():
            return None
        others, fitting = others[kept], fitting[kept]
        chances = np.where(fitting, self._chances(row, columns, gaps[kept]), 1)
        at_best = chances.prod(axis=1)
        found = []
        for rank in _distinct_lowest(at_best):
            if self._in_class(at_best[rank], len(columns), int(fitting[rank].sum())) > _CHANCE:
                break
            fit = fitting[rank]
            chance = self._weighed(row, int(others[rank]), columns[fit], chances[rank, fit], len(columns))
            found.append((chance, rank))
        chance, rank = min(found, default=(1.0, 0))
        if chance > _CHANCE:
            return None
        alike = np.flatnonzero(fitting[:, fitting[rank]].all(axis=1))
        equals = others[alike[np.argsort(at_best[alike], kind="stable")]]
        students = tuple(numbers.scripts[other].student for other in equals)
        return Lead(
            numbers.scripts[row].student, students, self._fits(row, equals[0], columns[fitting[rank]]), chance
        )

    def _neighbours(self, columns: Rows, given: Numbers, rounding: Numbers) -> Rows:
        """The students one of whose keys is near one of the answers, unless too many share it."""
        found = [np.empty(0, np.intp)]
        for column, value, rounded in zip(columns.tolist(), given.tolist(), rounding.tolist(), strict=True):
            for gap in (_WINDOW, _FINEST):
                if len(near := self._indices[column].near(value, gap + rounded)) <= _MOST_NEIGHBOURS:
                    found.append(near)
                    break
        return np.unique(np.concatenate(found))

    def _chances(self, row: int, columns: Rows, gaps: Numbers) -> Numbers:
        """That an honest wrong answer comes as near as this to the key of a given other student."""
        numbers = self._numbers
        given, rounding = numbers.missed[row, columns], numbers.rounding[row, columns]
        # Wrong answers spread over a factor of about ten, and crowd round the student's own key.
        density = np.fmax(0.5, 0.1 / np.abs(given / numbers.keys[row, columns] - 1))
        scattered = 2 * np.maximum(gaps, np.maximum(rounding, _FINEST)) * density
        commonness = [
            self._indices[column].commonness(value, rounded)
            for column, value, rounded in zip(columns, given, rounding, strict=True)
        ]
        chances: Numbers = np.minimum(scattered + _TIDY_MISTAKES * np.array(commonness), 1)
        return chances

    def _weighed(self, row: int, other: int, columns: Rows, chances: Numbers, wrong: int) -> float:
        """The chance of the fit, once the answers that one mistake explains count as one."""
        numbers = self._numbers
        by_exercise: dict[str, dict[Column, float]] = {}
        for index, each in zip(columns, chances, strict=True):
            column = numbers.columns[index]
            by_exercise.setdefault(column.exercise.name, {})[column] = float(each)
        chance, mistakes = 1.0, 0
        for name, fits in by_exercise.items():
            own, theirs = (numbers.scripts[each].papers[name].variant for each in (row, other))
            differing, combinations = data_apart(own, theirs, list(fits))
            groups = independent_groups(own, theirs, list(fits)) if differing > 1 else [list(fits)]
            best = sorted((min(group, key=fits.__getitem__) for group in groups), key=fits.__getitem__)
            # The values of a diagram follow from one another, so a question counts once.
            by_question = {column.question: fits[column] for column in reversed(best)}
            # However many answers fit, misreading the data that differ would give them all.
            evidence = sorted(by_question.values())[:differing]
            chance *= max(math.prod(evidence), _TWO_MISREADINGS / combinations if differing == 2 else 0)
            mistakes += len(evidence)
        return self._in_class(chance, wrong - len(columns) + mistakes, mistakes) if mistakes > 1 else 1.0

    def _in_class(self, chance: float, wrong: int, fitting: int) -> float:
        """Any student of the class might have fitted, on any choice of the wrong answers."""
        return float(chance) * (len(self._numbers.scripts) - 1) * math.comb(wrong, fitting)

    def _fits(self, row: int, other: int, columns: Sequence[int] | Rows) -> tuple[Fit, ...]:
        numbers = self._numbers
        return tuple(
            Fit(
                numbers.columns[index],
                float(numbers.missed[row, index]),
                float(numbers.keys[row, index]),
                float(numbers.keys[other, index]),
            )
            for index in columns
        )


def _distinct_lowest(chances: Numbers) -> Iterator[int]:
    """Students who share a variant are weighed once."""
    return map(int, np.unique(chances, return_index=True)[1][:_MOST_WEIGHED])
