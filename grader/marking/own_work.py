"""A student's earlier answers, and the ways in which a later one may follow from them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from grader.quantities import kinds
from grader.working.formula import Name, Operation, Value
from grader.working.graph import Working, subsets
from grader.working.steps import Step

_SLIGHT = 0.002
"""An accepted answer nearer than this to its key is a plain rounding, not worth naming."""
_POSITIVE_DIMENSIONS = {
    kind.dimension for kind in (kinds.AREA, kinds.VOLUME, kinds.SECOND_MOMENT, kinds.MASS, kinds.DENSITY)
}


class _Earlier(NamedTuple):
    name: str
    values: Mapping[str, Value]
    """By step: a diagram also gives its value to each segment's step."""
    wrong: bool
    notable: bool
    slip: str | None


class Route(NamedTuple):
    """One choice of earlier answers to compute with."""

    imposed: Mapping[str, Value]
    alternatives: tuple[str, ...]
    """Slips already charged to an earlier answer, and a method other than the working's."""
    names: tuple[str, ...]
    """The answers to name in the message."""
    wrong: bool
    """Whether a wrong answer is among them."""


class OwnWork:
    def __init__(self, working: Working) -> None:
        self._working = working
        self._answers: list[tuple[Step, Any, Any, bool, str | None]] = []
        self._earlier: list[_Earlier] = []

    def add(self, step: Step, value: Value, key: Value, *, wrong: bool, slip: str | None = None) -> None:
        """Kept as it is, and sifted only if a later answer misses its key: most do not."""
        self._answers.append((step, value, key, wrong, slip))

    def before(self, name: str) -> list[_Earlier]:
        """The usable answers that the step `name` rests on."""
        for earlier in filter(None, (_sifted(*answer) for answer in self._answers)):
            self._earlier.append(self._with_synonyms(earlier))
        self._answers.clear()
        upstream = self._working.upstream(name)
        return [each for each in self._earlier if not upstream.isdisjoint(each.values)]

    def _with_synonyms(self, earlier: _Earlier) -> _Earlier:
        """An answer to a step that merely restates another is an answer to that one too."""
        steps, values = self._working.steps, dict(earlier.values)
        for name, value in earlier.values.items():
            while name in steps and isinstance(rule := steps[name].rule, Name):
                name = rule.name
                if name in steps and steps[name].role == "step":
                    values.setdefault(name, value)
        return earlier._replace(values=values)

    def whole(self, name: str) -> Route | None:
        """The route through all of the student's own answers."""
        earlier = self.before(name)
        return _route(earlier, name) if earlier else None

    def routes(self, name: str) -> Iterator[Route]:
        """Routes through accepted answers alone come first: a right answer is never called carried."""
        methods = self._working.methods(name)
        for route in self._by_the_working(name):
            yield route
            for method in methods:
                yield route._replace(alternatives=(*route.alternatives, method))

    def _by_the_working(self, name: str) -> Iterator[Route]:
        earlier = self.before(name)
        slight = [each for each in earlier if not each.notable]
        notable = {each.name: each for each in earlier if each.notable}
        if slight:
            yield _route(slight, name)
        picks = [[notable[each] for each in subset] for subset in reversed(subsets(tuple(notable)))]
        for picked in sorted(picks, key=lambda picked: any(each.wrong for each in picked)):
            for route in (_route(picked, name), *([_route([*slight, *picked], name)] if slight else ())):
                yield route
                # Whoever took I for I0 in the segment that was asked did so in the others too.
                if slips := tuple(dict.fromkeys(each.slip for each in picked if each.slip)):
                    yield route._replace(alternatives=slips)


def _route(earlier: list[_Earlier], asked: str) -> Route:
    # A step answered by itself has the last word over the same step within a diagram.
    imposed = {name: value for each in earlier for name, value in each.values.items() if name != asked}
    imposed.update((each.name, each.values[each.name]) for each in earlier)
    wrong = [each for each in earlier if each.wrong]
    named = wrong or [each for each in earlier if each.notable] or earlier
    return Route(imposed, (), tuple(each.name for each in named), bool(wrong))


def _sifted(step: Step, value: Any, key: Any, wrong: bool, slip: str | None) -> _Earlier | None:
    if isinstance(value, str):
        return _Earlier(step.name, {step.name: value}, wrong, value != key, slip)
    if isinstance(value, tuple):
        return _diagram(step, value, wrong, slip)
    if wrong and not _is_possible(step, value, key):
        return None
    return _Earlier(
        step.name, {step.name: value}, wrong, wrong or abs(value - key) > _SLIGHT * abs(key), slip
    )


def _diagram(step: Step, given: tuple[float, ...], wrong: bool, slip: str | None) -> _Earlier | None:
    if not any(value for value in given if not math.isnan(value)):
        return None
    values: dict[str, Value] = {step.name: given}
    if isinstance(step.rule, Operation) and step.rule.operator == "list":
        entries = zip(step.rule.operands, given, strict=True)
        values |= {
            entry.name: value for entry, value in entries if isinstance(entry, Name) and not math.isnan(value)
        }
    return _Earlier(step.name, values, wrong, wrong, slip)


def _is_possible(step: Step, value: float, key: float) -> bool:
    """Zero would earn the rest of the exercise for nothing, and a negative area is no honest slip."""
    if value == 0:
        return False
    if step.possible is not None:
        return step.possible[0] <= value <= step.possible[1]
    return value > 0 or key <= 0 or not _is_positive_by_nature(step)


def _is_positive_by_nature(step: Step) -> bool:
    if isinstance(step.rule, Operation) and step.rule.operator in ("sqrt", "abs", "hypot", "^", "cbrt"):
        return True
    return step.kind is not None and (
        step.kind == kinds.MODULUS or step.kind.dimension in _POSITIVE_DIMENSIONS
    )
