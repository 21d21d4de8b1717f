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
    restated: frozenset[str] = frozenset()
    """Those of its steps of which the answered one is only another name."""


class Route(NamedTuple):
    """One choice of earlier answers to compute with."""

    imposed: Mapping[str, Value]
    alternatives: tuple[str, ...] = ()
    """Slips already charged to an earlier answer, and a method other than the working's."""
    names: tuple[str, ...] = ()
    """The answers to name in the message."""
    wrong: bool = False
    """Whether a wrong answer is among them."""
    notable: bool = False
    unrounded: Mapping[str, Value] | None = None
    """The same without the right answers, for a student who kept more digits or went round them."""
    masks: bool = False
    """Whether a right answer stands between a wrong one and the step, so that going round it matters."""


KEY = Route({})


class OwnWork:
    __slots__ = ("_answers", "_before", "_earlier", "_given", "_working", "overlaps")

    def __init__(self, working: Working) -> None:
        self._working = working
        self._answers: list[tuple[Step, Any, Any, bool, str | None]] = []
        self._earlier: list[_Earlier] = []
        self._before: dict[str, tuple[list[_Earlier], Route | None]] = {}
        self._given: dict[str, Value] = {}
        self.overlaps = False
        """Whether two of the answers sifted so far give different values to one step."""

    def add(self, step: Step, value: Value, key: Value, *, wrong: bool, slip: str | None = None) -> None:
        """Kept as it is, and sifted only if a later answer misses its key: most do not."""
        self._answers.append((step, value, key, wrong, slip))

    def whole(self, name: str) -> Route | None:
        """The route through all of the student's own answers."""
        return self._rests_on(name)[1]

    def routes(self, name: str) -> Iterator[Route]:
        """Routes through accepted answers alone come first: a right answer is never called carried."""
        methods = self._working.methods(name)
        for route in self._by_the_working(name):
            yield route
            for method in methods:
                yield route._replace(alternatives=(*route.alternatives, method))

    def _by_the_working(self, name: str) -> Iterator[Route]:
        earlier = self._rests_on(name)[0]
        slight = [each for each in earlier if not each.notable]
        notable = {each.name: each for each in earlier if each.notable}
        if slight:
            yield _route(slight, name)
        picks = [[notable[each] for each in subset] for subset in reversed(subsets(tuple(notable)))]
        if not all(each.wrong for each in notable.values()):
            picks.sort(key=lambda picked: any(each.wrong for each in picked))
        for picked in picks:
            yield (route := self._through(picked, slight, name))
            # The wrong value may have gone into the later steps that name it, and no others.
            if any(each.restated for each in picked):
                yield self._through([_as_named(each) for each in picked], slight, name)
            # Whoever took I for I0 in the segment that was asked did so in the others too.
            if slips := tuple(dict.fromkeys(each.slip for each in picked if each.slip)):
                yield route._replace(alternatives=slips, masks=True)

    def _through(self, picked: list[_Earlier], slight: list[_Earlier], name: str) -> Route:
        route = _route([*slight, *picked], name)
        if not slight:
            return route
        unrounded = _imposed(picked, name)
        masks = any(
            each.name in unrounded or not self._working.upstream(each.name).isdisjoint(unrounded)
            for each in slight
        )
        return route._replace(unrounded=unrounded, masks=masks)

    def _rests_on(self, name: str) -> tuple[list[_Earlier], Route | None]:
        """The usable answers that the step `name` rests on, and the route through them all."""
        if name not in self._before:
            for answer in self._answers:
                if sifted := _sifted(self._working, *answer):
                    self._earlier.append(sifted := self._with_synonyms(sifted))
                    for other, value in sifted.values.items():
                        self.overlaps |= self._given.setdefault(other, value) != value
            self._answers.clear()
            upstream = self._working.upstream(name)
            earlier = [each for each in self._earlier if not upstream.isdisjoint(each.values)]
            self._before[name] = earlier, _route(earlier, name) if earlier else None
        return self._before[name]

    def _with_synonyms(self, earlier: _Earlier) -> _Earlier:
        """An answer to a step that merely restates another is an answer to that one too."""
        synonyms = {
            other: value for name, value in earlier.values.items() for other in self._working.restated(name)
        }
        if not synonyms:
            return earlier
        return earlier._replace(
            values={**synonyms, **earlier.values}, restated=frozenset(synonyms.keys() - earlier.values)
        )


def _as_named(earlier: _Earlier) -> _Earlier:
    values = {name: value for name, value in earlier.values.items() if name not in earlier.restated}
    return earlier._replace(values=values)


def _route(earlier: list[_Earlier], asked: str) -> Route:
    wrong = [each.name for each in earlier if each.wrong]
    notable = wrong or [each.name for each in earlier if each.notable]
    names = tuple(notable or [each.name for each in earlier])
    return Route(_imposed(earlier, asked), (), names, bool(wrong), bool(notable))


def _imposed(earlier: list[_Earlier], asked: str) -> dict[str, Value]:
    imposed: dict[str, Value] = {}
    for each in earlier:
        imposed.update(each.values)
    # A step answered by itself has the last word over the same step within a diagram.
    for each in earlier:
        imposed[each.name] = each.values[each.name]
    imposed.pop(asked, None)
    return imposed


def _sifted(
    working: Working, step: Step, value: Any, key: Any, wrong: bool, slip: str | None
) -> _Earlier | None:
    if isinstance(value, str):
        return _Earlier(step.name, {step.name: value}, wrong, value != key, slip)
    if isinstance(value, tuple):
        return _diagram(working, step, value, key, wrong, slip)
    # Zero would earn the rest of the exercise for nothing, even one that a wide tolerance has accepted.
    if (not value and (wrong or key)) or (wrong and not _is_possible(working, step.name, value, key)):
        return None
    return _Earlier(
        step.name, {step.name: value}, wrong, wrong or abs(value - key) > _SLIGHT * abs(key), slip
    )


def _diagram(
    working: Working,
    step: Step,
    given: tuple[float, ...],
    keys: tuple[float, ...],
    wrong: bool,
    slip: str | None,
) -> _Earlier | None:
    if not any(value for value in given if not math.isnan(value)):
        return None
    values: dict[str, Value] = {step.name: given}
    if isinstance(step.rule, Operation) and step.rule.operator == "list":
        for entry, value, key in zip(step.rule.operands, given, keys, strict=True):
            if isinstance(entry, Name) and value == value and _is_possible(working, entry.name, value, key):
                values[entry.name] = value
    return _Earlier(step.name, values, wrong, wrong, slip)


def _is_possible(working: Working, name: str, value: float, key: float) -> bool:
    """A negative area is no honest slip, under whichever name it is asked."""
    steps = [working.steps[each] for each in (name, *working.restated(name)) if each in working.steps]
    for step in steps:
        if step.possible is not None:
            return step.possible[0] <= value <= step.possible[1]
    return value > 0 or key <= 0 or not any(map(_is_positive_by_nature, steps))


def _is_positive_by_nature(step: Step) -> bool:
    if isinstance(step.rule, Operation) and step.rule.operator in ("sqrt", "abs", "hypot", "^", "cbrt"):
        return True
    return step.kind is not None and (
        step.kind == kinds.MODULUS or step.kind.dimension in _POSITIVE_DIMENSIONS
    )
