"""The board on which a solver writes its working."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from grader.language import Text
from grader.plugin.checker import Checker
from grader.plugin.models import Model
from grader.plugin.scene import Drawing, Table
from grader.quantities import Kind, kinds, parse_unit
from grader.working.formula import Formula, Name, Operand, as_formula
from grader.working.steps import Alternative, Condition, Function, Role, Step, as_rule

Distribution = Literal["normal", "uniform"]
POSITIVE = (0.0, math.inf)
ANY_SIGN = (-math.inf, math.inf)


@dataclass
class Written:
    """All that the solvers of one exercise have written."""

    steps: dict[str, Step] = field(default_factory=dict)
    checkers: dict[str, Checker] = field(default_factory=dict)
    chances: dict[str, Distribution] = field(default_factory=dict)
    requirements: list[Condition] = field(default_factory=list)
    flags: list[Condition] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    figures: list[Drawing] = field(default_factory=list)
    diagrams: list[Drawing] = field(default_factory=list)


class Board:
    """A solver writes here once per exercise, in formulas: no number has been drawn yet.

    Each method that adds a step returns it as a formula, for later steps and figures to use.
    """

    def __init__(
        self, written: Written, taken: Collection[str] = (), prefix: str = "", place: str = "model"
    ) -> None:
        self._written = written
        self._taken = taken
        self._prefix = prefix
        self._place = place
        self._heading: Text | None = None

    def heading(self, title: Text) -> None:
        """Open a part of the solution: the steps that follow belong to it."""
        self._heading = title

    def given(self, name: str, symbol: str, kind: Kind, label: Text, value: Operand) -> Formula:
        """Name a datum of the model. One that is a plain parameter keeps the author's symbol."""
        formula = as_formula(value)
        step = self._add(name, symbol, kind, label, formula, "given")
        return formula if isinstance(formula, Name) else step

    def step(
        self,
        name: str,
        symbol: str,
        kind: Kind,
        label: Text,
        rule: Function | Operand,
        *alternatives: Alternative,
        unit: str | None = None,
        positive: bool | None = None,
        possible: tuple[float, float] | None = None,
        choices: Mapping[str, Text] | None = None,
        entries: Iterable[str] = (),
        checker: Checker | None = None,
        hint: Text | None = None,
        note: Text | None = None,
        hidden: bool = False,
    ) -> Formula:
        """Add a step, with its slips and conventions.

        `symbol` is LaTeX; `label`, `hint` (the method, in words) and `note` may hold `$…$`. An answer
        that is not `positive`, or outside `possible`, earns no follow-through; areas, second moments
        and the like are positive unless told otherwise. `choices` makes the step a choice, and `entries`
        a list. `checker` is the default for questions on it. A `hidden` step is left out of solutions,
        and if it is a function it may hold any object for later functions to use.
        """
        if positive is not None:
            possible = POSITIVE if positive else ANY_SIGN
        step = self._add(
            name,
            symbol,
            kind,
            label,
            rule,
            "hidden" if hidden else "step",
            alternatives=alternatives,
            unit=None if unit is None else parse_unit(unit),
            possible=possible,
            choices=choices,
            entries=tuple(entries),
            hint=hint,
            note=note,
        )
        if checker is not None:
            self._written.checkers[step.name] = checker
        return step

    def chance(self, name: str, distribution: Distribution = "normal") -> Formula:
        """A seeded random number for `measure` to use: standard normal, or uniform from −1 to 1."""
        step = self._add(name, "r", kinds.NUMBER, Text.same(name), 0.0, "hidden")
        self._written.chances[step.name] = distribution
        return step

    def measure(
        self,
        name: str,
        symbol: str,
        kind: Kind,
        label: Text,
        simulated: Function | Operand,
        *,
        unit: str | None = None,
    ) -> Formula:
        """A reading: `simulated` when the variant is drawn, unless a real one is supplied. It is data."""
        shown_in = None if unit is None else parse_unit(unit)
        return self._add(name, symbol, kind, label, simulated, "measured", unit=shown_in)

    def require(self, condition: Formula, message: Text) -> None:
        """Refuse any variant for which the model makes no sense, saying why."""
        self._written.requirements.append(Condition(condition, message, self._place))

    def flag(self, condition: Formula, message: Text) -> None:
        """Tell the instructor when this holds of real readings. They are marked all the same."""
        self._written.flags.append(Condition(condition, message, self._place))

    def table(self, table: Table) -> None:
        self._written.tables.append(table)

    def figure(self, draw: Drawing) -> None:
        """A figure of the statement. Its `alt` describes the loads, for those who cannot see it."""
        self._written.figures.append(draw)

    def diagram(self, draw: Drawing) -> None:
        """A figure of the solution."""
        self._written.diagrams.append(draw)

    def _add(
        self,
        name: str,
        symbol: str,
        kind: Kind,
        label: Text,
        rule: Function | Operand,
        role: Role,
        **more: Any,
    ) -> Name:
        name = self._prefix + name
        # The author's own names win, so a solver can gain steps without breaking stored exercises.
        if name in self._taken:
            name = f"model.{name}"
        if name in self._written.steps:
            raise KeyError(f"the step {name} is written twice")
        self._written.steps[name] = Step(
            name,
            symbol,
            label,
            as_rule(rule),
            kind,
            role=role,
            heading=self._heading,
            place=self._place,
            **more,
        )
        return Name(name)


M = TypeVar("M", bound=Model)


@dataclass(frozen=True)
class Solver(Generic[M]):
    """Turns a `[model]` table into a working.

    `name` is "topic.thing", where the topic is the name of the plugin's entry point. `example` is a
    `[model]` table in TOML with fixed values, for the reference pages and the conformance check.
    """

    name: str
    title: Text
    model: type[M]
    write: Callable[[M, Board], None]
    example: str = ""
