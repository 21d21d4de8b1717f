"""Reads the wanted columns of a file of readings. A cell that holds no number never becomes one."""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from grader.plugin import GraderError, Text
from grader.plugin.files import row_place
from rdm_bench.logs.cells import is_marker, is_number, is_summary, value_of
from rdm_bench.logs.layout import Layout, find_layout, is_comment
from rdm_bench.logs.source import text_blocks

Floats = NDArray[np.float64]

NAMED_AT_MOST = 12
"""How many of the cells left out are named one by one."""

SKIP_ADVICE = Text(
    " Correct it, or leave out such rows with --skip-bad.",
    " Corrigez-la, ou écartez ces lignes avec --skip-bad.",
)
LEFT_OUT = Text("Left out, {place}: {cause}", "Écarté, {place} : {cause}")
AND_MORE = Text("Left out as well: {count} more.", "Écartés également : {count} autres.")
_SHIFTED = Text(
    "this row has {count} cells where the others have {width}.",
    "cette ligne a {count} cellules, alors que les autres en ont {width}.",
)
_STRAY = Text("“{text}” is not a row of readings.", "« {text} » n’est pas une ligne de mesures.")
_FOOTER = Text(
    "Left out, from row {row} on: a footer (“{text}”).",
    "Écarté, à partir de la ligne {row} : un pied de tableau (« {text} »).",
)
_AS_TITLES = Text(
    "Row {row} was taken for the titles (“{text}”).",
    "La ligne {row} a été prise pour les titres (« {text} »).",
)
_AS_UNITS = Text(
    "Row {row} was taken for the units (“{text}”).",
    "La ligne {row} a été prise pour les unités (« {text} »).",
)
_NO_ROW = Text(
    "no row has all the readings asked for.", "aucune ligne ne contient toutes les mesures demandées."
)


@dataclass(frozen=True)
class Reading:
    """How to read a file, where its layout alone does not say."""

    decimal: str | None = None
    first_row: int | None = None
    sheet: str | None = None
    skip_bad: bool = False


@dataclass(frozen=True)
class Log:
    """The columns asked for, in that order, as written in the file. `rows` are their lines, from 1."""

    path: Path
    titles: tuple[str, ...]
    units: tuple[str, ...]
    columns: tuple[Floats, ...]
    rows: NDArray[np.int32]
    notes: tuple[Text, ...]

    def place(self, index: int, column: int) -> Text:
        return row_place(int(self.rows[index]), column=self.titles[column])


def read_log(path: Path, names: Sequence[str], how: Reading | None = None) -> Log:
    """`names` are titles, or column numbers from 1."""
    how = how or Reading()
    try:
        blocks = text_blocks(path, how.sheet)
        head = next(blocks)
        layout = find_layout(head.split("\n"), names, how.decimal, how.first_row)
        reader = _Reader(layout, layout.columns(names), how.skip_bad)
        for rank, (block, following) in enumerate(pairwise(chain([head], blocks, [None]))):
            # Preambles and footers lie in the first and last blocks, which are read line by line.
            reader.read(block or "", plain=rank > 0 and following is not None)
        return reader.log(path)
    except GraderError as error:
        raise error.at(file=path) from None


class _Reader:
    def __init__(self, layout: Layout, columns: Sequence[int], skip_bad: bool) -> None:
        self.layout = layout
        self.wanted = columns
        self.columns = [column for column in columns if not (column == 0 and layout.clock)]
        self.skip_bad = skip_bad
        self.values = [array("d") for _ in self.columns]
        self.rows = array("i")
        self.lines_read = 0
        self.faults: list[Text] = []
        self.fault_count = 0
        self.ticks = 0
        self.skipped_ticks = array("i")
        self.aside: list[tuple[int, list[str]]] = []
        """The latest rows without readings: a footer, unless more readings follow."""
        self.after_gap = False
        self.in_labview_header = False

    def read(self, block: str, *, plain: bool) -> None:
        lines = block.removesuffix("\n").split("\n")
        if not (plain and not self.aside and not self.in_labview_header and self._read_at_once(block, lines)):
            for number, line in enumerate(lines, self.lines_read + 1):
                if number > self.layout.start:
                    self._read_line(number, line)
        self.lines_read += len(lines)

    def _read_at_once(self, block: str, lines: list[str]) -> bool:
        """Numpy's parser, for a block in which every line is a whole row of finite numbers."""
        split, width = self.layout.split, self.layout.width
        separator = split.separator if split.keeps_places else None
        cells = block.count(separator) + len(lines) if separator else len(block.split())
        if cells != width * len(lines) or "#" in block or not self.columns:
            return False
        if self.layout.decimal == "," and separator != ",":
            if "." in block and not self.layout.worded:
                return False
            lines = block.replace(",", ".").removesuffix("\n").split("\n")
        # The first column of numbers is where a summary would put its label.
        used = [*self.columns, *{min(self.layout.numeric)}.difference(self.columns)]
        try:
            table = np.loadtxt(
                lines, delimiter=separator, usecols=used, comments=None, quotechar='"', ndmin=2
            )
        except ValueError:
            return False
        if len(table) != len(lines) or not np.isfinite(table).all():
            return False
        for values, column in zip(self.values, table.T, strict=False):
            values.frombytes(column.tobytes())
        self.rows.frombytes((np.arange(len(lines), dtype=np.intc) + self.lines_read + 1).tobytes())
        self.ticks += len(lines)
        return True

    def _read_line(self, number: int, line: str) -> None:
        layout = self.layout
        cells = layout.split(line)
        if not any(cells) or is_comment(line):
            self.after_gap = True
        elif self.in_labview_header or (cells[0] == "Channels" and layout.titles[:1] == ["X_Value"]):
            self.in_labview_header = cells[0] != "X_Value"
        elif cells == layout.titles or cells == layout.units:
            pass
        elif self._is_aside(cells):
            self.aside.append((number, cells))
        else:
            for stray in self.aside:
                self._fault(*self._stray(*stray))
            self.aside.clear()
            self.after_gap = False
            self._read_row(number, cells)

    def _is_aside(self, cells: Sequence[str]) -> bool:
        layout = self.layout
        if is_number(cells[0]) or layout.holds_readings(cells):
            return False
        label = layout.label(cells)
        if self.after_gap or self.aside or (label is not None and is_summary(cells[label])):
            return bool(self.rows)
        # Words in a full row, straight under the others, are a bad reading and no footer.
        return bool(self.rows) and not all(column < len(cells) and cells[column] for column in layout.numeric)

    def _stray(self, number: int, cells: Sequence[str]) -> tuple[Text, Text]:
        return next(self._faults_of(number, cells), (_STRAY.format(text=_excerpt(cells)), row_place(number)))

    def _read_row(self, number: int, cells: Sequence[str]) -> None:
        decimal, count = self.layout.decimal, len(cells)
        values = [value_of(cells[column] if column < count else "", decimal) for column in self.columns]
        numbers = [value for value in values if isinstance(value, float)]
        if len(numbers) < len(values) or self._has_shifted(cells):
            self._fault(*next(self._faults_of(number, cells)))
            self.skipped_ticks.append(self.ticks)
        else:
            for kept, value in zip(self.values, numbers, strict=True):
                kept.append(value)
            self.rows.append(number)
        self.ticks += 1

    def _has_shifted(self, cells: Sequence[str]) -> bool:
        layout = self.layout
        if not layout.split.keeps_places:
            return len(cells) != layout.width
        # A comma-separated row grows when a decimal comma is left unquoted.
        return any(map(is_number, cells[len(layout.titles) or layout.width :]))

    def _faults_of(self, number: int, cells: Sequence[str]) -> Iterator[tuple[Text, Text]]:
        layout = self.layout
        if self._has_shifted(cells):
            width = len(layout.titles) or layout.width
            yield _SHIFTED.format(count=len(cells), width=width), row_place(number)
        for column in self.columns:
            value = value_of(cells[column] if column < len(cells) else "", layout.decimal)
            if isinstance(value, Text):
                yield value, row_place(number, column=layout.title(column))

    def _fault(self, cause: Text, place: Text) -> None:
        if not self.skip_bad:
            raise GraderError(cause if "--decimal" in cause.en else cause + SKIP_ADVICE, place=place)
        self.fault_count += 1
        if len(self.faults) < NAMED_AT_MOST:
            self.faults.append(LEFT_OUT.format(place=place, cause=cause))

    def log(self, path: Path) -> Log:
        if not self.rows:
            raise GraderError(_NO_ROW)
        layout, notes = self.layout, list(self.faults)
        if more := self.fault_count - len(self.faults):
            notes.append(AND_MORE.format(count=more))
        if layout.header is not None and any(map(is_number, layout.titles)):
            notes.append(_AS_TITLES.format(row=layout.header + 1, text=_excerpt(layout.titles)))
        if (
            layout.header is not None
            and layout.units
            and all(is_marker(layout.unit(at)) for at in self.columns)
        ):
            notes.append(_AS_UNITS.format(row=layout.header + 2, text=_excerpt(layout.units)))
        if self.aside:
            notes.append(_FOOTER.format(row=self.aside[0][0], text=_excerpt(self.aside[0][1])))
        columns = dict(zip(self.columns, map(np.frombuffer, self.values), strict=True))
        if layout.clock and 0 in self.wanted:
            origin, interval = layout.clock
            ticks = np.delete(np.arange(self.ticks, dtype=np.float64), self.skipped_ticks)
            columns[0] = (origin + interval * ticks).round(9 - math.floor(math.log10(abs(interval) or 1)))
        return Log(
            path,
            tuple(map(layout.title, self.wanted)),
            tuple(map(layout.unit, self.wanted)),
            tuple(columns[column] for column in self.wanted),
            np.frombuffer(self.rows, dtype=np.intc),
            tuple(notes),
        )


def _excerpt(cells: Sequence[str]) -> str:
    return " ".join(filter(None, cells))[:40]
