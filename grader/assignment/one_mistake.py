"""Which of a student's wrong answers could all come from one mistake in their own variant."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from grader.assignment.class_numbers import Column
from grader.exercise import Variant

# Wider than a fit, since an explanation only has to be as good as the coincidence.
_AGREEMENT = 0.012
_ITERATIONS = 6
_MOST_TRIED = 60


def data_apart(own: Variant, other: Variant, columns: Sequence[Column]) -> tuple[int, float]:
    """Of the data behind the `columns`: how many differ, and how many sets of values they can take."""
    exercise = own.exercise
    used = {name for column in columns for name in exercise.working.upstream(column.question.key)}
    differing = sum(own.parameters.get(name) != other.parameters.get(name) for name in used)
    if not used.isdisjoint(exercise.measured):
        return differing, math.inf
    space = exercise.space
    # A computed parameter may rest on any that is drawn.
    used.update(() if used.isdisjoint(space.computed) else space.drawn)
    return differing, math.prod(float(axis.size) for axis in space.axes if not used.isdisjoint(axis.names))


def independent_groups(own: Variant, other: Variant, columns: Sequence[Column]) -> list[list[Column]]:
    """The `columns`, where the student gave the other's keys, grouped by the mistake that explains them."""
    targets = {column: column.of(other.key(column.question)) for column in columns}
    groups = []
    while len(targets) > 1:
        best: list[Column] = []
        for group in _explained(own, targets):
            best = max(best, group, key=len)
            if len(best) == len(targets):
                break
        if len(best) < 2:
            break
        groups.append(best)
        targets = {column: value for column, value in targets.items() if column not in best}
    return [*groups, *([column] for column in targets)]


def _explained(own: Variant, targets: dict[Column, float]) -> Iterator[list[Column]]:
    """For each mistake, the answers that it gives: a common factor, then any value of one quantity."""
    keys = {column: column.of(own.key(column.question)) for column in targets}
    for column, target in targets.items():
        yield [each for each, value in targets.items() if _agree(keys[each] / value, keys[column] / target)]
    working = own.exercise.working
    reach: dict[str, list[Column]] = {}
    for column in targets:
        for name in sorted(working.upstream(column.question.key) | {column.question.key}):
            reach.setdefault(name, []).append(column)
    for name in sorted(reach, key=lambda name: -len(reach[name]))[:_MOST_TRIED]:
        if len(reach[name]) > 1 and name != "pi" and isinstance(own.values[name], float):
            for anchor in dict.fromkeys((reach[name][0], reach[name][-1])):
                if (value := _solve(own, name, anchor, targets[anchor])) is not None:
                    yield [
                        each for each in reach[name] if _agree(_result(own, each, name, value), targets[each])
                    ]


def _solve(own: Variant, name: str, column: Column, target: float) -> float | None:
    """The value of `name` that gives `target`, by secants: in logarithms where signs allow, for powers."""
    x0, y0 = own.values[name], column.of(own.key(column.question))
    x1 = 1.05 * x0
    for _ in range(_ITERATIONS):
        y1 = _result(own, column, name, x1)
        if abs(y1 - target) <= 1e-3 * abs(target):
            return float(x1)
        try:
            if x0 * x1 > 0 and y0 * y1 > 0 and y1 * target > 0:
                following = x1 * (target / y1) ** (math.log(x1 / x0) / math.log(y1 / y0))
            else:
                following = x1 + (target - y1) * (x1 - x0) / (y1 - y0)
        except (ArithmeticError, ValueError):
            return None
        if not math.isfinite(following):
            return None
        x0, y0, x1 = x1, y1, following
    return None


def _result(own: Variant, column: Column, name: str, value: float) -> float:
    return column.of(own.values.under((), {name: value})[column.question.key])


def _agree(value: float, target: float) -> bool:
    return abs(value - target) <= _AGREEMENT * abs(target)
