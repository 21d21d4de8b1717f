"""Tables of lab readings: a column a reading and a row a group, or a row a reading."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.assignment.cell_units import column_units, is_unit, split_unit, with_unit
from grader.errors import GraderError
from grader.language import Text
from grader.tables import Row, Table, cell_fault, find_column, identity_columns, read_sheets, read_tables

_VALUES = ("value", "valeur", "mesure", "reading", "lecture")
_UNITS = ("unit", "unité")


@dataclass(frozen=True, slots=True)
class Cell:
    """One reading as written. `owner` is a group or a student's id, or empty for the whole class."""

    owner: str
    name: str
    text: str
    place: Text


def read_readings(
    source: Path | bytes, file: Path | str, exercise: str, names: Collection[str]
) -> list[Cell]:
    """The cells of the readings in `names`, which may be titled `name` or `exercise.name`."""
    spellings = {name.casefold(): name for name in names} | {name: name for name in names}

    def named(title: str) -> str | None:
        words = split_unit(title)[0].removeprefix(f"{exercise}.")
        return spellings.get(words) or spellings.get(words.casefold())

    rows = [row for sheet in read_sheets(source, file=file) for row in sheet.rows]
    across = max((sum(named(cell) is not None for cell in row.cells) for row in rows), default=0)
    if across == 0:
        return []
    first = next(row for row in rows if any(map(named, row.cells)))
    by_rows = across == 1 and any(cell[:1] in "+-−.,0123456789" for cell in first.cells[1:] if cell)
    cells: list[Cell] = []
    if not by_rows:
        for table in read_tables(
            source, file=file, is_header=lambda row: sum(bool(named(each)) for each in row)
        ):
            columns = {column: name for column, title in enumerate(table.header) if (name := named(title))}
            cells += _by_columns(table, columns)
    else:
        for table in _row_tables(source, file, first):
            for row in table.rows:
                for column, title in enumerate(row.cells):
                    if name := named(title):
                        cells.append(_in_row(table, row, column, name))
                        break
    seen: dict[tuple[str, str], Cell] = {}
    for cell in cells:
        earlier = seen.setdefault((cell.owner.casefold(), cell.name), cell)
        if earlier.text != cell.text:
            raise GraderError(_TWICE.format(name=cell.name, first=earlier.place), file=file, place=cell.place)
    return cells


def _by_columns(table: Table, columns: dict[int, str]) -> Iterator[Cell]:
    units, rows = column_units(table, columns)
    for row in rows:
        for column, name in columns.items():
            yield _cell(table, row, column, name, units[column])


def _row_tables(source: Path | bytes, file: Path | str, first: Row) -> list[Table]:
    """With its header if one stands above the `first` reading, and otherwise with none."""

    def rating(cells: Sequence[str]) -> int:
        return find_column([split_unit(cell)[0] for cell in cells], *_VALUES) is not None

    sheets = read_sheets(source, file=file)
    if any(rating(row.cells) for sheet in sheets for row in sheet.rows[: first.number]):
        return read_tables(source, file=file, is_header=rating)
    width = max(len(row.cells) for sheet in sheets for row in sheet.rows)
    return [Table(("",) * width, sheet.rows, file) for sheet in sheets]


def _in_row(table: Table, row: Row, name_column: int, name: str) -> Cell:
    titles = [split_unit(title)[0] for title in table.header]
    titled = [
        column for title in _VALUES if (column := find_column(titles, title)) not in (None, name_column)
    ]
    column = titled[0] if titled and titled[0] is not None else name_column + 1
    if any(table.header):
        unit = row[find_column(titles, *_UNITS)] or split_unit(table.header[column])[1]
    else:
        unit = row[column + 1]
        if unit and not is_unit(unit):
            raise table.error(_NOT_A_UNIT.format(text=unit), row)
    return _cell(table, row, column, name, unit or split_unit(row[name_column])[1])


def _cell(table: Table, row: Row, column: int, name: str, unit: str) -> Cell:
    column = min(column, len(table.header) - 1)
    if fault := cell_fault(row[column]):
        raise table.error(fault, row, column)
    who = identity_columns(table.header)
    owner = next((row[each] for each in (*who.identifying, who.group) if row[each]), "")
    return Cell(str(owner), name, with_unit(row[column], unit), table.place(row, column))


_TWICE = Text(
    "reading “{name}” has two values: see also {first}. A column titled group tells groups apart.",
    "la mesure « {name} » a deux valeurs : voir aussi {first}. Une colonne « groupe » distingue les groupes.",
)
_NOT_A_UNIT = Text(
    "after a reading’s name and value comes its unit, and “{text}” is not one.",
    "après le nom et la valeur d’une mesure vient son unité, et « {text} » n’en est pas une.",
)
