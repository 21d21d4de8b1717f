"""Finds the table in the first lines of a file: its separator, its titles and where its rows start.

Only the layout is inferred. What a column means, its angle and its unit are for the user to say.
"""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.plugin import GraderError, Text, folded, suggestion
from rdm_bench.logs.cells import is_marker, is_number, is_summary, is_words, shows_decimal, value_of

_SAMPLE_LINES = 400
_TITLE_AND_UNIT = re.compile(r"(.*?)\s*[(\[](.*)[)\]]")
_TWO_INTEGERS = re.compile(r"\s*[-+]?\d+,\d+\s*")

_NO_TABLE = Text("no row of numbers was found.", "aucune ligne de nombres n’a été trouvée.")
_NO_COLUMN = Text("there is no column “{name}”.", "il n’y a pas de colonne « {name} ».")
_TITLES = Text(" The columns are: {titles}.", " Les colonnes sont : {titles}.")
_BY_NUMBER = Text(
    " A column can be named by its number, from 1 to {count}.",
    " Une colonne peut être désignée par son numéro, de 1 à {count}.",
)
_TWO_COLUMNS = Text("two columns are named “{name}”.", "deux colonnes s’appellent « {name} ».")
_USED_TWICE = Text(
    "“{first}” and “{second}” are the same column.", "« {first} » et « {second} » sont la même colonne."
)
_ONE_OR_TWO = Text(
    "“{text}” may be one number or two. Give the decimal sign: --decimal point or --decimal comma.",
    "« {text} » peut être un nombre ou deux. Indiquez le séparateur décimal : "
    "--decimal point ou --decimal comma.",
)


@dataclass(frozen=True)
class Splitter:
    separator: str | None
    """None for runs of spaces."""
    runs: bool = False
    """Whether several separators in a row count as one, as when tabs line up the columns."""

    def __call__(self, line: str) -> list[str]:
        if self.separator is None:
            return [cell.strip('"') for cell in line.split()]
        if '"' in line:
            cells = next(csv.reader([line[:100_000]], delimiter=self.separator, skipinitialspace=True))
        else:
            cells = line.split(self.separator)
        cells = [cell.strip() for cell in cells]
        return [cell for cell in cells if cell] if self.runs else cells

    @property
    def keeps_places(self) -> bool:
        """Whether a missing cell leaves the others where they are."""
        return self.separator is not None and not self.runs


@dataclass(frozen=True)
class Layout:
    split: Splitter
    decimal: str | None
    start: int
    """The index of the first line of readings."""
    width: int
    """How many cells a row of readings usually has."""
    numeric: frozenset[int]
    """The columns that usually hold a number."""
    worded: frozenset[int]
    """The columns that usually hold words, or a date."""
    titles: Sequence[str] = ()
    header: int | None = None
    units: Sequence[str] = ()
    clock: tuple[float, float] | None = None
    """LabVIEW's X0 and Delta_X, when it leaves the column X_Value empty."""

    def title(self, column: int) -> str:
        return (self.titles[column] if column < len(self.titles) else "") or str(column + 1)

    def unit(self, column: int) -> str:
        """What the file says of a column's unit, to be checked against what the user says."""
        if column < len(self.units) and self.units[column]:
            return self.units[column].strip("()[]")
        titled = _TITLE_AND_UNIT.fullmatch(self.title(column))
        return titled[2] if titled else ""

    def label(self, cells: Sequence[str]) -> int | None:
        """The column of the words that open a row of a preamble or a footer: "Gain", "Mean"."""
        first = next((column for column, cell in enumerate(cells) if cell), None)
        if first is None or not is_words(cells[first]):
            return None
        return first if first not in self.worded or is_summary(cells[first]) else None

    def holds_readings(self, cells: Sequence[str]) -> bool:
        found = [cells[column] for column in self.numeric if column < len(cells)]
        if any(map(is_number, found)):
            return self.label(cells) is None
        return (
            any(map(is_marker, found)) and not any(map(is_words, found)) and set(found) - {"", "-"} != set()
        )

    def columns(self, names: Sequence[str]) -> list[int]:
        columns = [self._column(name) for name in names]
        for rank, column in enumerate(columns):
            if column in columns[:rank]:
                raise GraderError(_USED_TWICE.format(first=names[columns.index(column)], second=names[rank]))
        return columns

    def _column(self, name: str) -> int:
        found = _matches(self.titles, name)
        count = max(self.width, len(self.titles))
        if len(found) > 1:
            raise GraderError(_TWO_COLUMNS.format(name=name) + _BY_NUMBER.format(count=count))
        if found:
            return found[0]
        if _is_position(name, count):
            return int(name) - 1
        titles = [title[:40] for title in self.titles if title]
        cause = _NO_COLUMN.format(name=name) + suggestion(name, titles)
        if titles:
            cause += _TITLES.format(titles=", ".join(titles[:30]))
        raise GraderError(cause + _BY_NUMBER.format(count=count))


def find_layout(
    lines: Sequence[str], names: Sequence[str], decimal: str | None = None, first_row: int | None = None
) -> Layout:
    """The layout of a file that opens with these `lines`, in which the user wants the columns `names`."""
    labview = _labview_header(lines)
    top = first_row - 1 if first_row else 0 if labview is None else labview + 1
    sample = {
        index: line
        for index, line in enumerate(lines[top : top + _SAMPLE_LINES], top)
        if line.strip() and not is_comment(line)
    }
    split = _splitter(list(sample.values()), names, decimal)
    layout = _laid_out(lines, sample, split, names, labview, first_row)
    if split.separator == "\t" and _is_lined_up(layout, sample):
        layout = _laid_out(lines, sample, Splitter("\t", runs=True), names, labview, first_row)
    layout = replace(layout, decimal=decimal or _decimal(layout, lines))
    return layout if labview is None else _with_labview_settings(layout, lines[:labview])


def is_comment(line: str) -> bool:
    return line.startswith(("#", "//")) and not is_marker(re.split(r"[\s,;|]", line)[0])


def _splitter(lines: Sequence[str], names: Sequence[str], decimal: str | None) -> Splitter:
    with_digits = [line for line in lines if re.search(r"\d", line)]
    if not with_digits:
        raise GraderError(_NO_TABLE)
    if len(names) == 1 and decimal != "." and sum(map(bool, map(_TWO_INTEGERS.fullmatch, lines))) > 1:
        titled = [line for line in lines if not re.fullmatch(r"[-+\d,\s]+", line)]
        if decimal is None and not titled and names[0] == "1":
            raise GraderError(_ONE_OR_TWO.format(text=lines[0].strip()))
        if decimal == "," or (titled and "," not in titled[0]):
            return Splitter(";")

    def rows_of_numbers(split: Splitter) -> tuple[int, int]:
        rows = [split(line) for line in with_digits]
        tabular = [row for row in rows if len(row) > 1 and any(map(is_number, row))]
        return len(tabular), -sum(is_words(cell) for row in tabular for cell in row)

    for separator in "\t;|":
        if rows_of_numbers(Splitter(separator))[0] * 3 > len(with_digits):
            return Splitter(separator)
    # Of equals the first wins: a tab, a semicolon or a bar is never part of a number.
    best = max(map(Splitter, ("\t", ";", "|", ",", None)), key=rows_of_numbers)
    alone = sum(is_number(line.strip()) and len(best(line)) == 1 for line in with_digits)
    return best if rows_of_numbers(best)[0] >= alone else Splitter(";")


def _laid_out(
    lines: Sequence[str],
    sample: dict[int, str],
    split: Splitter,
    names: Sequence[str],
    header: int | None,
    first_row: int | None,
) -> Layout:
    rows = {index: split(line) for index, line in sample.items()}
    if header is None:
        header = _named_header(lines[: first_row - 1 if first_row else _SAMPLE_LINES], split, names)
    body = {index: row for index, row in rows.items() if header is None or index > header}
    shapes = Counter(filter(None, (_columns(row, numbers=True) for row in body.values())))
    if not shapes:
        raise GraderError(_NO_TABLE)
    usual = max(shapes, key=lambda shape: shapes[shape] * len(shape))
    alike = [row for row in body.values() if _columns(row, numbers=True) == usual]
    plain = [row for row in alike if not is_summary(row[0])] or alike
    worded = Counter(column for row in plain for column in _columns(row, numbers=False))
    layout = Layout(
        split,
        None,
        start=0,
        width=Counter(map(len, plain)).most_common(1)[0][0],
        numeric=usual,
        worded=frozenset(column for column, count in worded.items() if 2 * count > len(plain)),
    )
    if header is None:
        header = _likely_header(lines[: _first_usual(body, layout)], layout)
    below = (index for index in body if header is None or index > header)
    start = next((index for index in below if first_row or layout.holds_readings(body[index])), None)
    if start is None:
        raise GraderError(_NO_TABLE)
    if header is None and not first_row and _has_numbers_for_titles(body[start], names):
        header, start = start, start + 1
    if header is None:
        return replace(layout, start=start)
    # Whatever lies under the titles with a number where the others have one is a row, even a bad one.
    under = (index for index in range(header + 1, start) if _is_damaged_row(split(lines[index]), layout))
    start = start if first_row else next(under, start)
    units = split(lines[header + 1]) if header + 1 < start else ()
    titles = _titles(lines[header], split, layout.width)
    return replace(layout, start=start, header=header, titles=titles, units=units)


def _columns(row: Sequence[str], *, numbers: bool) -> frozenset[int]:
    return frozenset(column for column, cell in enumerate(row) if (is_number if numbers else is_words)(cell))


def _first_usual(rows: dict[int, list[str]], layout: Layout) -> int:
    usual = (index for index, row in rows.items() if _columns(row, numbers=True) == layout.numeric)
    return next((index for index in usual if layout.holds_readings(rows[index])), 0)


def _is_damaged_row(row: Sequence[str], layout: Layout) -> bool:
    return not _columns(row, numbers=True).isdisjoint(layout.numeric)


def _is_position(name: str, count: int) -> bool:
    return name.isascii() and name.isdigit() and len(name) < 6 and 1 <= int(name) <= count


def _matches(titles: Sequence[str], name: str) -> list[int]:
    """The columns with this title: as written, else whatever its case, else without its unit."""
    bare = [titled[1] if (titled := _TITLE_AND_UNIT.fullmatch(title)) else title for title in titles]
    for spellings, plain in ((titles, str.strip), (titles, folded), (bare, folded)):
        if found := [
            column for column, title in enumerate(spellings) if title and plain(title) == plain(name)
        ]:
            return found
    return []


def _titles(line: str, split: Splitter, width: int | None = None) -> list[str]:
    line = re.sub(r"^(#|//) ?(?=[^,;\t])", "", line)
    if split.separator is not None:
        return split(line)
    line = re.sub(r"^\s*\S+:\s", "", line).strip()
    ways = (
        [title.strip('"') for title in re.findall(r'"[^"]*"|\S+(?: [(\[]\S+[)\]])?', line)],
        re.split(r"\s{2,}", line),
    )
    # Titles that cannot be matched one to a column are of no use.
    return next((titles for titles in ways if width in (None, len(titles))), [])


def _named_header(lines: Sequence[str], split: Splitter, names: Sequence[str]) -> int | None:
    """The first of the lines that bear the most of the titles asked for."""
    wanted = [name for name in names if not is_number(name)]
    counts = []
    for line in lines:
        titles = [title for title in _titles(line, split) if not is_number(title)]
        counts.append(sum(bool(_matches(titles, name)) for name in wanted))
    return counts.index(max(counts)) if any(counts) else None


def _likely_header(lines: Sequence[str], layout: Layout) -> int | None:
    """Of the full lines just above the readings, the first: the units come after the titles."""
    header = None
    for index in reversed(range(len(lines))):
        titles = _titles(lines[index], layout.split, layout.width)
        full = all(column < len(titles) and titles[column] for column in layout.numeric)
        if full and not layout.holds_readings(titles):
            header = index
        elif header is not None:
            break
    return header


def _has_numbers_for_titles(row: Sequence[str], names: Sequence[str]) -> bool:
    """Gauges titled 0, 45 and 90, or 1, 2 and 3."""
    if len(row) > 2 and list(row) == [str(number) for number in range(1, len(row) + 1)]:
        return True
    return set(names) <= set(row) and not all(_is_position(name, len(row)) for name in names)


def _is_lined_up(layout: Layout, sample: dict[int, str]) -> bool:
    """Whether runs of tabs only line up the columns, as opposed to standing round empty cells."""
    rows = [layout.split(line) for index, line in sample.items() if index >= layout.start]
    places = [
        [column for column, cell in enumerate(row) if cell]
        for row in rows
        if any(map(is_number, row)) and layout.label(row) is None
    ]
    titled = [column for column, title in enumerate(layout.titles) if title]
    if layout.header is None:
        above = [layout.split(line) for index, line in sample.items() if index < layout.start]
        titled = [column for column, title in enumerate(above[-1]) if title] if above else []
    count = Counter(map(len, places)).most_common(1)[0][0] if places else 0
    usual = [each for each in places if len(each) == count]
    if titled and count == len(titled):
        return any(each != titled for each in usual)
    return not titled and 2 * sum(each[-1] - each[0] >= count for each in usual) > len(places)


def _decimal(layout: Layout, lines: Sequence[str]) -> str | None:
    shown = Counter[str]()
    for line in lines[layout.start : layout.start + 5 * _SAMPLE_LINES]:
        shown.update(sign for cell in layout.split(line) for sign in ".," if shows_decimal(cell, sign))
    if shown:
        return shown.most_common(1)[0][0]
    has_points = any("." in line for line in lines[layout.start : layout.start + _SAMPLE_LINES])
    return "," if layout.split.separator == ";" and not has_points else None


def _labview_header(lines: Sequence[str]) -> int | None:
    if not lines or not lines[0].startswith("LabVIEW Measurement"):
        return None
    return next((index for index, line in enumerate(lines) if line.startswith("X_Value")), None)


def _with_labview_settings(layout: Layout, preamble: Sequence[str]) -> Layout:
    settings = {cells[0]: cells for cells in map(layout.split, preamble) if len(cells) > 1}
    decimal = settings.get("Decimal_Separator", ["", ""])[1] or layout.decimal
    origin, interval = (value_of(settings.get(key, ["", ""])[1], decimal) for key in ("X0", "Delta_X"))
    clock = None
    if 0 not in layout.numeric and isinstance(origin, float) and isinstance(interval, float):
        clock = (origin, interval)
    return replace(layout, decimal=decimal, clock=clock, units=["", *settings.get("Y_Unit_Label", [])[1:]])
