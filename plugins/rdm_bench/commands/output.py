"""Writes columns of results as a table, CSV or JSON, a few thousand rows at a time."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import click
import numpy as np

from grader.plugin import Figure, Language, Text, format_number
from grader.plugin.commands import current_language, show, tell
from grader.plugin.files import csv_text, write_atomic
from rdm_bench.logs.points import Points
from rdm_bench.logs.reader import Floats

_CHUNK = 2048
_SHOWN_AT_EACH_END = 25
_PLACES = ("row", "time", "start", "end")
_GAP = 2
_PLOTTED = 1000

_WRITTEN = Text("Wrote {path}", "Fichier écrit : {path}")
_ROWS_HIDDEN = Text(
    "{count} rows are not shown. Use -o FILE for all, or --find-plateaus to average a log.",
    "{count} lignes ne sont pas affichées. Utilisez -o FICHIER pour tout avoir, ou --find-plateaus pour "
    "moyenner un enregistrement.",
)


@dataclass(frozen=True)
class Results:
    """`compute` gives the columns of some of the rows, in the order and the units of `units`."""

    units: Mapping[str, str]
    count: int
    compute: Callable[[slice], Sequence[Floats]]

    def after(self, points: Points, time: bool) -> Results:
        """With where each point comes from in front: its window, its time or its row."""
        if points.at is None:
            bounds = np.array([(each.start, each.end) for each in points.windows])
            front = {"start": bounds[:, 0], "end": bounds[:, 1]}
        else:
            front = {"time" if time else "row": points.at}
        return Results(
            {**dict.fromkeys(front, ""), **self.units},
            self.count,
            lambda rows: [*(column[rows] for column in front.values()), *self.compute(rows)],
        )

    def formatted(self, row: str) -> Iterator[str]:
        """Every row through a % template."""
        for start in range(0, self.count, _CHUNK):
            table = np.column_stack(self.compute(slice(start, start + _CHUNK))) + 0.0  # No negative zero.
            yield (row * len(table)) % tuple(table.ravel().tolist())


def deliver(results: Results, placed: Results, extra: Mapping[str, Any], options: Mapping[str, Any]) -> bool:
    """Write what was asked for. Returns whether standard output is left for people to read."""
    language = current_language()
    if options["output"]:
        write_atomic(options["output"], (each.encode() for each in chain(["\ufeff"], _csv(placed, language))))
        tell(_WRITTEN.format(path=options["output"]))
    if options["as_json"]:
        pieces = _json(results, extra)
    elif options["as_csv"]:
        pieces = (each.replace("\r\n", "\n") for each in _csv(placed, language))
    else:
        if not options["output"]:
            _show_table(placed, language)
        return True
    for piece in pieces:
        click.echo(piece, nl=False)
    return False


def _csv(results: Results, language: Language) -> Iterator[str]:
    separator = ";" if language == "fr" else ","
    titles = [f"{name} ({unit})" if unit else name for name, unit in results.units.items()]
    yield csv_text([titles], separator=separator)
    row = separator.join("%.14g" if name in _PLACES else "%.8g" for name in results.units) + "\r\n"
    for text in results.formatted(row):
        yield text.replace(".", ",") if language == "fr" else text


def _json(results: Results, extra: Mapping[str, Any]) -> Iterator[str]:
    entries = (
        f'"{name}": {{"value": %.12g, "unit": {json.dumps(unit).replace("%", "%%")}}}'
        for name, unit in results.units.items()
    )
    yield '{"rows": ['
    for rank, text in enumerate(results.formatted(", {" + ", ".join(entries) + "}")):
        yield text if rank else text[2:]
    yield (
        "]"
        + "".join(f', "{key}": {json.dumps(value, allow_nan=False)}' for key, value in extra.items())
        + "}\n"
    )


def _show_table(results: Results, language: Language) -> None:
    hidden = max(0, results.count - 2 * _SHOWN_AT_EACH_END)
    ends = (slice(_SHOWN_AT_EACH_END), slice(-_SHOWN_AT_EACH_END, None)) if hidden else (slice(None),)
    parts = [results.compute(rows) for rows in ends]
    columns = []
    for rank, (name, unit) in enumerate(results.units.items()):
        figures = 9 if name in _PLACES else 4 if unit in ("MPa", "deg") else 5
        cells = _aligned(np.concatenate([part[rank] for part in parts]), figures, language)
        if hidden:
            cells.insert(_SHOWN_AT_EACH_END, "…")
        width = max(map(len, (name, unit, *cells))) + _GAP * bool(rank)
        columns.append([cell.rjust(width) for cell in (name, unit, *cells)])
    for line in zip(*columns, strict=True):
        if text := "".join(line).rstrip():
            show(text)
    if hidden:
        tell(_ROWS_HIDDEN.format(count=hidden))


def _aligned(values: Floats, figures: int, language: Language) -> list[str]:
    """With one number of decimals for the column: as few as show the largest value to these figures."""
    largest = float(np.abs(values).max())
    most = max(0, figures - 1 - int(np.floor(np.log10(largest)))) if largest else 0
    decimals = next((each for each in range(most) if np.array_equal(values.round(each), values)), most)
    cells = [f"{value + 0.0:.{decimals}f}" for value in values.round(decimals)]
    return [cell.replace(".", ",") for cell in cells] if language == "fr" else cells


def show_value(
    label: Text, value: float, unit: str, uncertainty: float | None = None, figures: int = 6
) -> None:
    language = current_language()
    text = format_number(value, language, figures)
    if uncertainty is not None:
        text += " ± " + format_number(uncertainty, language, 2)
    show(label + Text(": ", "\u00a0: ") + f"{text} {unit}".rstrip())


def write_figure(path: Path, figure: Figure) -> None:
    write_atomic(path, figure.svg)
    tell(_WRITTEN.format(path=path))


def per(unit: str, other: str, power: int = 1) -> str:
    """The name of one unit divided by a power of another; none if either is unknown."""
    if not power or not unit or not other:
        return "" if power else unit
    return f"{unit}/" + (other if other.isalpha() else f"({other})") + (f"^{power}" if power > 1 else "")


def thinned(xs: Floats, ys: Floats) -> list[tuple[float, float]]:
    """Points to plot. Of a long log, the lowest and the highest of each stretch."""
    size = len(xs) // _PLOTTED
    if size > 1:
        stretches = ys[: len(ys) // size * size].reshape(-1, size)
        starts = np.arange(len(stretches)) * size
        kept = np.unique(
            [*starts + stretches.argmin(axis=1), *starts + stretches.argmax(axis=1), len(ys) - 1]
        )
        xs, ys = xs[kept], ys[kept]
    return list(zip(xs.tolist(), ys.tolist(), strict=True))
