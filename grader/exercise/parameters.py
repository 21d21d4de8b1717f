"""An exercise's parameters: the fixed ones, those drawn, and those computed from the others."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal

from grader.errors import GraderError
from grader.exercise.schema import ParameterTable
from grader.language import Text
from grader.plugin.models import read_value, read_words
from grader.quantities import Quantity, Unit, kind_of, kinds, parse_quantity
from grader.working.formula import Number, call, literal
from grader.working.graph import Working
from grader.working.latex import symbol_for
from grader.working.parser import RESERVED
from grader.working.steps import Parameter, Step
from grader.working.values import Values

ParameterValue = float | Text
_COMPUTED_FIGURES = 6

_BAD_NAME = Text(
    "“{name}” cannot be a name: start with a letter, use letters, digits and _, "
    "and avoid pi, if, and, or, not.",
    "« {name} » ne peut pas servir de nom : commencez par une lettre, "
    "utilisez des lettres, des chiffres et _, et évitez pi, if, and, or, not.",
)
_TWICE = Text("“{name}” is defined twice.", "« {name} » est défini deux fois.")
_NOT_A_QUANTITY = Text(
    'expected a quantity such as "40 mm", or a text such as { fr = "acier", en = "steel" }.',
    'il faut une grandeur comme "40 mm", ou un texte comme { fr = "acier", en = "steel" }.',
)
_AS_FORMULA = Text(
    ' For a formula, write { formula = "…" }.', ' Pour une formule, écrivez { formula = "…" }.'
)
_UNLIKE = Text(
    "“{found}” is not of the same kind as “{first}”.", "« {found} » n’est pas de même nature que « {first} »."
)
_BAD_STEP = Text("the step must be positive.", "le pas doit être positif.")
_BACKWARDS = Text("max is less than min.", "max est inférieur à min.")
_TOO_FINE = Text("the step is too small for this range.", "le pas est trop petit pour cet intervalle.")
_UNEVEN_ROWS = Text("every row must have the keys {keys}.", "chaque ligne doit avoir les clés {keys}.")


@dataclass(frozen=True)
class Range:
    """Counted in decimal, in the author's unit, so that 0.1 + 0.2 is 0.3."""

    name: str
    start: Decimal
    step: Decimal
    size: int
    unit: Unit

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def row(self, index: int) -> Mapping[str, ParameterValue]:
        return {self.name: self.unit.to_si(float(self.start + index * self.step))}


@dataclass(frozen=True)
class Rows:
    name: str
    rows: tuple[Mapping[str, ParameterValue], ...]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.rows[0])

    @property
    def size(self) -> int:
        return len(self.rows)

    def row(self, index: int) -> Mapping[str, ParameterValue]:
        return self.rows[index]


class ParameterSpace:
    """Every set of parameters that an exercise can have: one row of each axis."""

    def __init__(self, tables: Mapping[str, ParameterTable | str | float]) -> None:
        self.declared: dict[str, Parameter] = {}
        self.fixed: dict[str, ParameterValue] = {}
        self.axes: list[Range | Rows] = []
        formulas: dict[str, ParameterTable] = {}
        for name, written in tables.items():
            table = written if isinstance(written, ParameterTable) else ParameterTable(value=written)
            with at(f"parameters.{name}"):
                if table.formula is None:
                    self._read(name, table)
                else:
                    formulas[name] = table
        self.drawn = tuple(name for axis in self.axes for name in axis.names)
        self.computed = tuple(formulas)
        self.size = math.prod(axis.size for axis in self.axes)
        self._formulas = Working(
            dict(self.declared), [self._step(*each, tables) for each in formulas.items()]
        )
        for name, table in formulas.items():
            step = self._formulas.steps[name]
            self.declared[name] = Parameter(
                name,
                step.symbol,
                self._formulas.kinds[name],
                self._formulas.units[name],
                _COMPUTED_FIGURES,
                table.hidden,
                is_text=self._formulas.natures[name].sort != "number",
            )

    def at(self, indices: Sequence[int], held: Mapping[str, ParameterValue]) -> dict[str, ParameterValue]:
        """The parameters at one row of each axis, with the `held` ones in place of their own."""
        parameters = dict(self.fixed)
        for axis, index in zip(self.axes, indices, strict=True):
            parameters.update(axis.row(index))
        parameters.update(held)
        if self.computed:
            values = Values(self._formulas, for_formulas(parameters))
            for name in self.computed:
                value = values[name]
                if isinstance(value, float):
                    parameters.setdefault(name, float(f"{value:.14g}"))
                else:
                    parameters.setdefault(name, Text.same(str(value)))
        return parameters

    def texts(self, name: str) -> list[Text]:
        """The values that a text parameter is given in the file."""
        rows = (row for axis in self.axes if isinstance(axis, Rows) for row in axis.rows)
        return [value for row in (self.fixed, *rows) if isinstance(value := row.get(name), Text)]

    def computed_from(self, name: str) -> list[str]:
        return [each for each in self.computed if name in self._formulas.upstream(each)]

    def _read(self, name: str, table: ParameterTable) -> None:
        if table.rows is not None:
            keys = list(table.rows[0])
            if not keys or any(row.keys() != set(keys) for row in table.rows):
                raise GraderError(_UNEVEN_ROWS.format(keys=", ".join(keys)))
            columns = {}
            for key in keys:
                with at(f"parameters.{name}.rows.{key}"):
                    plain = ParameterTable(value=0, hidden=table.hidden)
                    columns[key] = self._declare(key, [row[key] for row in table.rows], plain)
            rows = zip(*columns.values(), strict=True)
            self.axes.append(Rows(name, tuple(dict(zip(keys, row, strict=True)) for row in rows)))
        elif table.choices is not None:
            self.axes.append(
                Rows(name, tuple({name: each} for each in self._declare(name, table.choices, table)))
            )
        elif table.min is not None:
            self.axes.append(self._range(name, table))
        else:
            self.fixed[name] = self._declare(name, [table.text or table.value], table)[0]

    def _range(self, name: str, table: ParameterTable) -> Range:
        bounds = self._declare(name, [table.min, table.max, table.step], table)
        unit = self.declared[name].unit
        start, end, step = (Decimal(repr(unit.from_si(each))) for each in bounds if isinstance(each, float))
        if step <= 0:
            raise GraderError(_BAD_STEP)
        if end < start:
            raise GraderError(_BACKWARDS)
        if (end - start) / step > 10**12:
            raise GraderError(_TOO_FINE)
        return Range(name, start, step, int((end - start) / step + Decimal("1e-9")) + 1, unit)

    def _declare(self, name: str, written: Sequence[object], table: ParameterTable) -> list[ParameterValue]:
        check_name(name)
        if name in self.declared:
            raise GraderError(_TWICE.format(name=name))
        read = [_read_one(each, table.unit) for each in written]
        first = read[0]
        unit = table.unit or (first.unit if isinstance(first, Quantity) else kinds.NUMBER.unit)
        kind = kind_of(unit)
        for each, source in zip(read, written, strict=True):
            if type(each) is not type(first) or (isinstance(each, Quantity) and not _fits(each, unit)):
                raise GraderError(
                    _UNLIKE.format(found=source, first=table.unit.symbol if table.unit else written[0])
                )
        symbol = table.symbol or symbol_for(name)
        parameter = Parameter(name, symbol, kind, unit, hidden=table.hidden)
        self.declared[name] = replace(parameter, is_text=isinstance(first, Text))
        return [float(each.value) if isinstance(each, Quantity) else each for each in read]

    def _step(self, name: str, table: ParameterTable, names: Mapping[str, object]) -> Step:
        with at(place := f"parameters.{name}"):
            check_name(name)
            if name in self.declared:
                raise GraderError(_TWICE.format(name=name))
            known = {*names, *self.declared}
            formula = read_value(table.formula, known)
            if table.step is not None:
                step = read_value(table.step, known)
                if isinstance(step, Number) and step.unit is None and table.unit is not None:
                    step = literal(table.unit.to_si(step.value), table.unit)
                formula = call("round", formula, step)
        kind = None if table.unit is None else kind_of(table.unit)
        return Step(
            name, table.symbol or symbol_for(name), Text.same(name), formula, kind, table.unit, place=place
        )


def _read_one(written: object, unit: Unit | None) -> Quantity | Text:
    if isinstance(written, Text | dict):
        return read_words(
            written["text"] if isinstance(written, dict) and written.keys() == {"text"} else written
        )
    if isinstance(written, bool) or not isinstance(written, str | int | float):
        raise GraderError(_NOT_A_QUANTITY)
    try:
        quantity = parse_quantity(str(written))
    except GraderError as error:
        advice = _AS_FORMULA if re.search(r"[*+(]|^\W*[^\W\d]", str(written)) else ""
        raise GraderError(error.cause + advice) from None
    if unit is not None and not quantity.unit.symbol:
        return Quantity(unit.to_si(quantity.value), unit)
    return quantity


def _fits(quantity: Quantity, unit: Unit) -> bool:
    """Beside "30 deg", a bare 45 is a forgotten unit and not 45 radians; 0 needs none."""
    if not quantity.unit.symbol and unit.symbol:
        return quantity.value == 0
    return kind_of(unit).accepts(quantity.unit)


def for_formulas(parameters: Mapping[str, ParameterValue]) -> dict[str, float | str]:
    """In a formula, a text stands for its English form."""
    return {name: value.en if isinstance(value, Text) else value for name, value in parameters.items()}


def check_name(name: str) -> None:
    if not re.fullmatch(r"[^\W\d]\w*", name) or name in RESERVED:
        raise GraderError(_BAD_NAME.format(name=name))


@contextmanager
def at(place: str) -> Iterator[None]:
    """Errors raised inside are at this key of the file, unless they know better."""
    try:
        yield
    except GraderError as error:
        raise error.at(place=place) from None
