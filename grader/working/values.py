"""Evaluation. A step is computed when it is first looked up."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from grader.errors import GraderError, PluginError
from grader.working.formula import Formula
from grader.working.graph import Working

_NOTHING: Mapping[str, Any] = {}
_NOISE = 1e-11
"""Below this share of its neighbours, what a numerical method returns stands for zero."""


class Values(dict[str, Any]):
    """The values of a working, in SI, by name. What cannot be computed is NaN."""

    __slots__ = ("_base", "_rules", "working")

    def __init__(self, working: Working, data: Mapping[str, Any]) -> None:
        super().__init__(data)
        self.working = working
        self._rules = working.rules
        self._base: Values | None = None

    def __missing__(self, name: str) -> Any:
        base = self._base
        if base is not None and name not in self._rules:
            return base[name]
        try:
            value = self._rules[name].compiled(self)
        except GraderError as error:
            # A student's own values may describe an impossible model; the exercise's may not.
            if base is None or isinstance(error, PluginError):
                raise
            value = math.nan
        except (ArithmeticError, ValueError):
            value = math.nan
        self[name] = value
        return value

    def of(self, formula: Formula) -> Any:
        try:
            return formula.compiled(self)
        except GraderError:
            raise
        except (ArithmeticError, ValueError):
            return math.nan

    def holds(self, condition: Formula) -> bool:
        return self.of(condition) is True

    def under(self, alternatives: tuple[str, ...] = (), imposed: Mapping[str, Any] = _NOTHING) -> Values:
        """The same working with some slips or conventions in place, and some values imposed."""
        if not alternatives and not imposed:
            return self
        if self._base is not None:
            return self._continued(alternatives, imposed)
        changed = Values(self.working, imposed)
        changed._rules = self.working.plan(alternatives, frozenset(imposed))
        changed._base = self
        return changed

    def towards(self, name: str, alternatives: tuple[str, ...], imposed: Mapping[str, Any]) -> Values:
        """As `under`, with the steps that lead to `name` computed in one pass: marking's inner loop."""
        trace = self.working.trace(name, alternatives, tuple(imposed))
        changed = Values(self.working, imposed)
        changed._rules, changed._base = trace.plan, self
        try:
            for other in trace.unchanged:
                changed[other] = self[other]
            for other, compute in trace.rerun:
                changed[other] = compute(changed)
        except (ArithmeticError, ValueError):
            pass  # What is left is computed when looked up, which skips the branches not taken.
        return changed

    def _continued(self, alternatives: tuple[str, ...], imposed: Mapping[str, Any]) -> Values:
        """`under`, from values that already differ from the key: their rules and imposed values stay."""
        kept = {name: value for name, value in self.items() if name not in self._rules}
        changed = Values(self.working, {**kept, **imposed})
        plan = self.working.plan(alternatives, frozenset(changed) | frozenset(self._rules))
        changed._rules = {**plan, **self._rules}
        changed._base = self._base
        return changed

    def settled(self, name: str) -> Any:
        """A value, with the noise that a linear solve leaves in place of zero removed."""
        value = self[name]
        if type(value) is float and 0 < abs(value) < 1e-5 and self.working.is_numerical(name):
            return 0.0 if abs(value) < _NOISE * self.scale(name) else value
        return value

    def scale(self, name: str) -> float:
        """The largest of the other steps of the same kind or, failing those, of the data."""
        working = self.working
        base = self if self._base is None else self._base
        kind = working.kinds[name]
        left_out = ("pi", name) if base is self else ("pi",)
        alike = [other for other, each in working.kinds.items() if each == kind and other not in left_out]
        for data in (False, True):
            found = [base[other] for other in alike if self._is_datum(other) == data]
            sizes = [abs(value) for value in found if type(value) is float and 0 < abs(value) < math.inf]
            if sizes:
                return max(sizes)
        return 0.0

    def _is_datum(self, name: str) -> bool:
        return name in self.working.parameters or self.working.steps[name].role != "step"


def is_finite(value: object) -> bool:
    if type(value) is float:
        return value - value == 0
    if isinstance(value, tuple):
        return all(map(is_finite, value))
    return isinstance(value, str) or (isinstance(value, int | float) and math.isfinite(value))
