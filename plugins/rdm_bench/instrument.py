"""Instruments and their faults, from which readings are simulated."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from pydantic import Field

from grader.plugin import (
    ZERO,
    Datum,
    Formula,
    Kind,
    Model,
    Of,
    Table,
    Text,
    Unit,
    as_formula,
    call,
    choose,
    kinds,
    maximum,
    total,
)
from rdm_bench.scope import Scope
from rdm_bench.slips import ZERO_NOT_SUBTRACTED
from rdm_mechanics.values import Angle, Coordinate, Ratio, Strain

Output = Annotated[Datum, Of(kinds.BRIDGE_OUTPUT)]

READINGS = Text("Readings", "Lectures")
LOADED = Text("Under load", "En charge")
_UNLOADED = Text("No load", "À vide")

_FAR_SHARE = 0.2
_FAR_GRADUATIONS = 3

_GRADUATION = (
    "The display’s step, to which readings are rounded; 0 for none. Its unit is that of the readings."
)
_ZERO = "The largest offset without load. Unless it is 0, each channel also gives a zero reading."
_NOISE = "The standard deviation of a reading."
_DRIFT = "The largest drift of the zero between the zero reading and a loaded one."


def written(default: str | float, description: str) -> Any:
    """A model's field whose default is written as an author would write it."""
    return Field(default=default, validate_default=True, description=description)


def unit_of(values: Iterable[Formula], kind: Kind) -> Unit:
    """The unit in which the first literal among `values` was written, or else the kind's own."""
    units = (getattr(abs(as_formula(value)), "unit", None) for value in values)
    return next((unit for unit in units if unit is not None and kind.accepts(unit)), kind.unit)


class Instrument(Model):
    """A strain indicator with its gauges. Each student gets other faults, drawn within these sizes."""

    kind: ClassVar[Kind] = kinds.STRAIN

    graduation: Strain = written("0.01 ‰", _GRADUATION)
    zero: Strain = written(0, _ZERO)
    noise: Strain = written(0, _NOISE)
    drift: Strain = written(0, _DRIFT)
    scatter: Ratio = written(0, "The standard deviation of the gauge factors, as a share of their value.")
    misalignment: Angle = written(0, "The standard deviation of the angle at which a rosette’s gauge lies.")

    @property
    def unit(self) -> Unit:
        return unit_of([self.graduation], self.kind)

    def channel(self, scope: Scope, name: str, index: str, *, zeroed: bool = True) -> Channel:
        """One gauge or bridge. Its faults last from one reading to the next."""

        def fault(what: str, size: Formula, uniform: bool = False) -> Formula:
            if size.is_zero:
                return ZERO
            return size * scope.board.chance(f"{what}_of_{name}", "uniform" if uniform else "normal")

        offset = fault("offset", self.zero, uniform=True)
        zero = None
        if zeroed and not offset.is_zero:
            label = Text(f"Zero reading {index}", f"Lecture à vide {index}")
            zero = self.reading(scope, f"zero_{name}", f"z_{{{index}}}", label, offset)
        gain, tilt = 1 + fault("gain", self.scatter), fault("tilt", self.misalignment)
        return Channel(self, name, index, offset, gain, tilt, zero)

    def reading(self, scope: Scope, name: str, symbol: str, label: Text, value: Formula) -> Formula:
        if not self.noise.is_zero:
            value += self.noise * scope.board.chance(f"noise_of_{name}")
        if not self.graduation.is_zero:
            value = choose(self.graduation > 0, call("round", value, self.graduation), value)
        reading = scope.board.measure(name, symbol, self.kind, label, value, unit=self.unit.symbol)
        if not self.graduation.is_zero:
            scope.graduations[reading.inputs[0]] = as_formula(self.graduation)
        return reading

    def is_far(self, measured: Sequence[Formula], theory: Sequence[Formula]) -> Formula:
        """Whether a value is further from theory than any honest measurement would be."""
        misses = maximum(abs(ours - theirs) for ours, theirs in zip(measured, theory, strict=True))
        return misses > _FAR_SHARE * maximum(map(abs, theory)) + self.slack

    @property
    def slack(self) -> Formula:
        """What two readings of one thing may differ by."""
        return total((_FAR_GRADUATIONS * self.graduation, 6 * self.noise, self.drift))


class Voltmeter(Instrument):
    """Reads a bridge’s output. Each student gets other faults, drawn within these sizes."""

    kind = kinds.BRIDGE_OUTPUT

    graduation: Output = written("0.001 mV/V", _GRADUATION)
    zero: Output = written(0, _ZERO)
    noise: Output = written(0, _NOISE)
    drift: Output = written(0, _DRIFT)


class Ruler(Instrument):
    """Reads heights against a fixed mark. Each student gets other faults, drawn within these sizes."""

    kind = kinds.DISPLACEMENT

    graduation: Coordinate = written("0.1 mm", _GRADUATION)
    zero: Coordinate = written(0, _ZERO)
    noise: Coordinate = written(0, _NOISE)
    drift: Coordinate = written(0, _DRIFT)


@dataclass(frozen=True)
class Channel:
    instrument: Instrument
    name: str
    index: str
    offset: Formula
    gain: Formula
    tilt: Formula
    zero: Formula | None

    def read(self, scope: Scope, true: Formula) -> Formula:
        """A reading under load, named `reading_…`. The `scope` sets apart those of another load."""
        name, instrument = f"{scope.prefix}reading_{self.name}", self.instrument
        value = self.offset + self.gain * true
        if not instrument.drift.is_zero:
            value += instrument.drift * scope.board.chance(f"drift_of_{name}", "uniform")
        label = Text(f"Reading {self.index}", f"Lecture {self.index}")
        symbol = f"m_{{{self.index}}}" + (f"^{{{scope.exponent}}}" if scope.exponent else "")
        return instrument.reading(scope, name, symbol, scope.label(label), value)


def net(
    scope: Scope, name: str, symbol: str, kind: Kind, label: Text, reading: Formula, zero: Formula | None
) -> Formula:
    """A step for a reading less its zero."""
    if zero is None:
        return scope.step(name, symbol, kind, label, reading)
    hint = Text("Subtract the reading taken without load.", "Retranchez la lecture faite à vide.")
    return scope.step(
        name, symbol, kind, label, reading - zero, ZERO_NOT_SUBTRACTED.gives(reading), hint=hint
    )


def readings_table(
    title: Text,
    what: Text,
    channels: Sequence[Channel],
    *loaded: tuple[Text, Sequence[Formula]],
    unloaded: Text = _UNLOADED,
    names: Sequence[str] = (),
) -> Table:
    """A row for each channel: its zero, then its reading under each load."""
    columns = list(loaded)
    if zeros := [channel.zero for channel in channels if channel.zero is not None]:
        columns.insert(0, (unloaded, zeros))
    names = names or [channel.index for channel in channels]
    return Table(
        title,
        (what, *(with_unit(heading, channels[0].instrument.unit) for heading, _ in columns)),
        tuple(zip(names, *(cells for _, cells in columns), strict=True)),
    )


def with_unit(heading: Text, unit: Unit) -> Text:
    return heading + Text(f" ({unit.text('en')})", f" ({unit.text('fr')})")
