"""From a file to its load points: each row, or the mean of each plateau, less the zero."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from grader.plugin import GraderError, Text, format_number
from rdm_bench.logs.cells import SATURATED
from rdm_bench.logs.plateaus import find_plateaus, saturated, spikes, spread
from rdm_bench.logs.reader import (
    AND_MORE,
    LEFT_OUT,
    NAMED_AT_MOST,
    SKIP_ADVICE,
    Floats,
    Log,
    Reading,
    read_log,
)

_UNSTEADY_SHARE = 0.05

_SPIKE = Text("a one-sample spike ({text}).", "un pic isolé ({text}).")
_EMPTY = Text(
    "the window {window} holds no reading: {what} from {first} to {last}.",
    "la fenêtre {window} ne contient aucune mesure : {what} de {first} à {last}.",
)
_ROWS_RUN = Text(
    "without --time, windows are in rows, which run", "sans --time, on compte en lignes, qui vont"
)
_TIME_RUNS = Text("“{name}” runs", "« {name} » va")
_TIME_GOES_BACK = Text(
    "time goes backwards here, so a window has two meanings. Leave out --time and give windows in rows.",
    "le temps recule ici : une fenêtre aurait deux sens. Retirez --time et donnez les fenêtres en lignes.",
)
_NO_PLATEAU = Text(
    "no plateau was found. Lower --shortest, or give each plateau with --window.",
    "aucun palier n’a été trouvé. Réduisez --shortest, ou donnez chaque palier avec --window.",
)
_LOAD_COUNT = Text(
    "--loads gives {loads} loads for {count} points{windows}.",
    "--loads donne {loads} charges pour {count} points{windows}.",
)
_UNSTEADY = Text(
    "Warning: “{name}” is not steady over the window {window}.",
    "Attention : « {name} » n’est pas stable sur la fenêtre {window}.",
)


@dataclass(frozen=True)
class Window:
    """From `start` to `end` inclusive, in the time column's own numbers or else in rows of the file."""

    start: float
    end: float

    def __str__(self) -> str:
        return f"{self.start:.12g}:{self.end:.12g}"


@dataclass(frozen=True)
class Selection:
    """Which columns mean what, and which rows make a point."""

    channels: Sequence[str]
    load: str | None = None
    loads: Sequence[float] = ()
    time: str | None = None
    zero: Window | None = None
    windows: Sequence[Window] = ()
    find: bool = False
    shortest: int | None = None
    saturation: float | None = None
    reading: Reading = field(default_factory=Reading)


@dataclass(frozen=True)
class Points:
    """Readings in the file's own unit. `at` is each row's time or number; plateaus have `windows` instead."""

    titles: tuple[str, ...]
    units: tuple[str, ...]
    channels: tuple[Floats, ...]
    loads: Floats | None
    at: Floats | None
    windows: tuple[Window, ...]
    notes: tuple[Text, ...]

    def __len__(self) -> int:
        return len(self.channels[0])


def read_points(path: Path, selection: Selection) -> Points:
    names = [*selection.channels, *filter(None, (selection.load, selection.time))]
    try:
        return _Averager(read_log(path, names, selection.reading), selection).points()
    except GraderError as error:
        raise error.at(file=path) from None


class _Averager:
    def __init__(self, log: Log, selection: Selection) -> None:
        self.log = log
        self.selection = selection
        self.count = len(selection.channels)
        self.clock = log.columns[-1] if selection.time else log.rows
        spreads = [spread(column) for column in log.columns]
        self.spreads = [max(spreads[: self.count])] * self.count + spreads[self.count :]
        self.saturated = [saturated(column, selection.saturation) for column in log.columns[: self.count]]
        self.left_out: dict[tuple[int, int], Text] = {}
        self.left_out_count = 0
        self.warnings: list[Text] = []

    def points(self) -> Points:
        selection, log = self.selection, self.log
        measured = range(self.count + bool(selection.load))
        spans = self._found() if selection.find else [self._span(each) for each in selection.windows]
        zero = selection.zero and self._span(selection.zero)
        zeros = [self._mean(column, zero) if zero else 0.0 for column in range(self.count)]
        if spans:
            columns, at = (
                [np.array([self._mean(column, span) for span in spans]) for column in measured],
                None,
            )
        else:
            *columns, at = self._every_row([*log.columns[: len(measured)], self.clock])
        for channel, offset in zip(columns, zeros, strict=False):
            channel -= offset
        windows = tuple(map(self._window, spans))
        loads = columns[self.count] if selection.load else self._given_loads(len(columns[0]), windows)
        notes = [*log.notes, *(note for _, note in sorted(self.left_out.items()))]
        if more := self.left_out_count - len(self.left_out):
            notes.append(AND_MORE.format(count=more))
        channels = tuple(columns[: self.count])
        return Points(log.titles, log.units, channels, loads, at, windows, (*notes, *self.warnings))

    def _every_row(self, columns: Sequence[Floats | NDArray[np.int32]]) -> list[Floats]:
        for column, found in enumerate(self.saturated):
            self._leave_saturated(column, np.flatnonzero(found))
        kept = ~np.logical_or.reduce(self.saturated)
        if not kept.any():
            raise self._saturation(0, 0)
        return [np.asarray(column if kept.all() else column[kept], dtype=float) for column in columns]

    def _found(self) -> list[slice]:
        spans = find_plateaus(self.log.columns[: self.count], self.selection.shortest)
        if not spans:
            raise GraderError(_NO_PLATEAU)
        return spans

    def _span(self, window: Window) -> slice:
        clock, log = self.clock, self.log
        if self.selection.time and (back := np.flatnonzero(clock[1:] < clock[:-1])).size:
            raise GraderError(_TIME_GOES_BACK, place=log.place(int(back[0]) + 1, len(log.columns) - 1))
        start, stop = np.searchsorted(clock, window.start), np.searchsorted(clock, window.end, "right")
        if start >= stop:
            what = _TIME_RUNS.format(name=log.titles[-1]) if self.selection.time else _ROWS_RUN
            first, last = (f"{each:.12g}" for each in (clock[0], clock[-1]))
            raise GraderError(_EMPTY.format(window=window, what=what, first=first, last=last))
        return slice(int(start), int(stop))

    def _window(self, span: slice) -> Window:
        return Window(float(self.clock[span.start]), float(self.clock[span.stop - 1]))

    def _mean(self, column: int, span: slice) -> float:
        values = self.log.columns[column][span]
        bad = spikes(values, self.spreads[column])
        self._leave(column, np.flatnonzero(bad) + span.start, _SPIKE)
        if column < self.count:
            full = self.saturated[column][span] & ~bad
            self._leave_saturated(column, np.flatnonzero(full) + span.start)
            bad |= full
        if bad.all():
            raise self._saturation(column, span.start)
        kept = values[~bad]
        if kept.std() > _UNSTEADY_SHARE * max(self.spreads[column], abs(kept.mean())):
            self.warnings.append(_UNSTEADY.format(name=self.log.titles[column], window=self._window(span)))
        return float(kept.mean())

    def _leave_saturated(self, column: int, indices: NDArray[np.intp]) -> None:
        if indices.size and not self.selection.reading.skip_bad:
            raise self._saturation(column, int(indices[0]), SKIP_ADVICE)
        self._leave(column, indices, SATURATED)

    def _saturation(self, column: int, index: int, advice: Text | str = "") -> GraderError:
        return GraderError(
            self._about(SATURATED, column, index) + advice, place=self.log.place(index, column)
        )

    def _leave(self, column: int, indices: NDArray[np.intp], cause: Text) -> None:
        fresh = [index for index in indices.tolist() if (index, column) not in self.left_out]
        self.left_out_count += len(fresh)
        for index in fresh[: NAMED_AT_MOST - len(self.left_out)]:
            place = self.log.place(index, column)
            self.left_out[index, column] = LEFT_OUT.format(
                place=place, cause=self._about(cause, column, index)
            )

    def _about(self, cause: Text, column: int, index: int) -> Text:
        value = float(self.log.columns[column][index])
        return cause.format(text=Text(format_number(value, "en", 10), format_number(value, "fr", 10)))

    def _given_loads(self, count: int, windows: Sequence[Window]) -> Floats | None:
        loads = self.selection.loads
        if loads and len(loads) != count:
            listed = f" ({', '.join(map(str, windows))})" if windows else ""
            raise GraderError(_LOAD_COUNT.format(loads=len(loads), count=count, windows=listed))
        return np.array(loads, dtype=float) if loads else None
