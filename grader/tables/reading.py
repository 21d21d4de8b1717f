"""From a file of any usual format to a header and its rows."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from grader import limits
from grader.errors import GraderError, suggestion
from grader.files import decode, is_zip, read_bytes
from grader.language import Text
from grader.tables import delimited
from grader.tables.cells import Row, Sheet, row_place
from grader.tables.headers import find_columns

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".json")

Source = Path | str | bytes
HeaderTest = Callable[[Sequence[str]], int]

_TITLE_ROWS = 50
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|head|meta)", re.IGNORECASE)
_MINUS = re.compile(r"[-−–](?=\d)")
_WHOLE_PART, _DECIMALS = re.compile(r"[-+−]?\d[\d ]*"), re.compile(r"\d")


@dataclass(frozen=True, slots=True)
class Table:
    """A header and the rows below it. `rejected` holds the rows left out by a tolerant reading."""

    header: Sequence[str]
    rows: Sequence[Row]
    file: Path | str | None = None
    sheet: str = ""
    separator: str = ""
    rejected: Sequence[GraderError] = ()

    def column(self, *names: str) -> int | None:
        """The column of the first of `names` that is there, whatever its case, accents and spacing."""
        for name in names:
            # A sign is more than punctuation: gauge "e-45" is not gauge "e+45".
            signs = len(_MINUS.findall(name))
            columns = find_columns(self.header, name)
            columns = [each for each in columns if len(_MINUS.findall(self.header[each])) == signs]
            columns = [each for each in columns if self.header[each] == name] or columns
            if len(columns) > 1 and any(len({row[each] for each in columns}) > 1 for row in self.rows):
                cause = Text("two columns are named “{name}”.", "deux colonnes s’appellent « {name} ».")
                raise GraderError(cause.format(name=self.header[columns[0]]), file=self.file)
            if columns:
                return columns[0]
        return None

    def require(self, name: str, *other_names: str) -> int:
        """As `column`, but a miss is an error that lists the columns."""
        column = self.column(name, *other_names)
        if column is None:
            cause = Text("there is no column “{name}”.", "il n’y a pas de colonne « {name} ».")
            cause = cause.format(name=name) + suggestion(name, self.header) + _columns_found(self.header)
            raise GraderError(cause, file=self.file)
        return column

    def place(self, row: Row, column: int | None = None) -> Text:
        """Where a row or a cell is, for a message."""
        return row_place(row.number, self.sheet, "" if column is None else self.header[column])

    def error(self, cause: Text, row: Row, column: int | None = None) -> GraderError:
        return GraderError(cause, file=self.file, place=self.place(row, column))


def read_sheets(source: Source, *, file: Path | str | None = None) -> list[Sheet]:
    """The raw rows of each visible sheet that has any. `file` names bytes in messages."""
    file = _name(source, file)
    try:
        return next(_readings(source, file))
    except GraderError as error:
        raise error.at(file=file) from None


def read_tables(
    source: Source,
    *,
    file: Path | str | None = None,
    is_header: HeaderTest | None = None,
    expected: Text | None = None,
    tolerant: bool = False,
) -> list[Table]:
    """A table for each sheet that has a header; at least one.

    `is_header` rates the cells of a row (true or false, or a count of known titles); the first of
    the best rows is the header, and `expected` says what was looked for if there is none. A row
    whose cells have shifted is an error, or with `tolerant` goes to `Table.rejected`.
    """
    file = _name(source, file)
    likeliest: list[Sheet] | None = None
    try:
        for sheets in _readings(source, file, persevere=is_header is not None):
            likeliest = sheets if likeliest is None else likeliest
            tables = [
                _table(sheet, start, file, named=len(sheets) > 1)
                for sheet in sheets
                if (start := _header_index(sheet, is_header)) is not None
            ]
            rejected = [error for table in tables for error in table.rejected]
            if rejected and not tolerant:
                raise rejected[0]
            if tables:
                return tables
    except GraderError as error:
        raise error.at(file=file) from None
    if not likeliest:
        raise GraderError(Text("the table is empty.", "le tableau est vide."), file=file)
    cause = expected or Text(
        "no row has the expected column titles.", "aucune ligne ne porte les titres de colonnes attendus."
    )
    header = likeliest[0].rows[_header_index(likeliest[0], None) or 0]
    raise GraderError(cause + _columns_found(header.cells), file=file)


def read_table(
    source: Source,
    *,
    file: Path | str | None = None,
    is_header: HeaderTest | None = None,
    expected: Text | None = None,
    tolerant: bool = False,
) -> Table:
    """The one table of a file; see `read_tables`. It never chooses between sheets that both fit."""
    tables = read_tables(source, file=file, is_header=is_header, expected=expected, tolerant=tolerant)
    filled = [table for table in tables if table.rows] or tables[:1]
    if len(filled) > 1:
        cause = Text(
            "several sheets could be the table ({names}). Hide the others, or save one by itself.",
            "plusieurs feuilles pourraient être le tableau ({names}). "
            "Masquez les autres, ou enregistrez-en une seule.",
        )
        raise GraderError(cause.format(names=", ".join(each.sheet for each in filled)), file=tables[0].file)
    return filled[0]


def _name(source: Source, file: Path | str | None) -> Path | str | None:
    return file if file or isinstance(source, bytes) else source


def _readings(source: Source, file: Path | str | None, persevere: bool = False) -> Iterator[list[Sheet]]:
    """The ways to read a file, the likeliest first: only text has several, one a separator."""
    data = source if isinstance(source, bytes) else read_bytes(source, limits.TABLE_BYTES)
    if is_zip(data) or data.startswith(_COMPOUND_FILE):
        from grader.tables.workbooks import read_workbook

        yield [sheet for sheet in read_workbook(data, str(file) if file else None) if sheet.rows]
        return
    text = decode(data)
    if _MARKUP.match(text):
        raise GraderError(
            Text(
                "this is a web page or XML, not a table. Save it as CSV or XLSX.",
                "c’est une page web ou du XML, pas un tableau. Enregistrez-le en CSV ou en XLSX.",
            )
        )
    if delimited.is_json(text):
        sheet = delimited.read_json(text)
        yield [sheet] if sheet.rows else []
        return
    failure = None
    for rank, separator in enumerate(delimited.separators(text)):
        try:
            sheet = delimited.read_delimited(text, separator)
        except GraderError as error:
            failure = error if rank == 0 else failure
            # Only a known header can vouch for a less likely separator.
            if not persevere:
                break
        else:
            yield [sheet] if sheet.rows else []
    if failure:
        raise failure


def _header_index(sheet: Sheet, is_header: HeaderTest | None) -> int | None:
    top = [row.cells for row in sheet.rows[:_TITLE_ROWS]]
    if is_header:
        ratings = [is_header(cells) for cells in top]
        return ratings.index(max(ratings)) if max(ratings) > 0 else None
    filled = [sum(map(bool, cells)) for cells in top]
    usual = max(filled, key=lambda count: (filled.count(count), count))
    return next(index for index, count in enumerate(filled) if count >= min(usual, max(2, usual * 0.7)))


def _table(sheet: Sheet, start: int, file: Path | str | None, *, named: bool) -> Table:
    header = sheet.rows[start].cells
    name = sheet.name if named else ""
    body = [row for row in sheet.rows[start + 1 :] if row.cells != header]
    some_fit = any(len(row.cells) == len(header) for row in body)
    rows, rejected = [], []
    for row in body:
        if sheet.separator and len(row.cells) > len(header) and _has_shifted(row, header, sheet, some_fit):
            cause = Text(
                "this row has {n} cells for {columns} columns. A cell that holds “{separator}” needs quotes.",
                "cette ligne a {n} cellules pour {columns} colonnes. "
                "Une cellule qui contient « {separator} » se met entre guillemets.",
            ).format(n=len(row.cells), columns=len(header), separator=sheet.separator.replace("\t", "⇥"))
            rejected.append(GraderError(cause, file=file, place=row_place(row.number)))
        elif len(row.cells) == len(header):
            rows.append(row)
        elif any(row.cells[: len(header)]):
            rows.append(Row(row.number, tuple(row[column] for column in range(len(header)))))
    return Table(header, rows, file, name, sheet.separator, rejected)


def _has_shifted(row: Row, header: Sequence[str], sheet: Sheet, some_fit: bool) -> bool:
    if any(row.cells[len(header) :]):
        return True
    # Surplus empty cells are harmless, unless they were pushed out by an unquoted decimal comma.
    return (
        sheet.separator == ","
        and some_fit
        and any(_WHOLE_PART.fullmatch(a) and _DECIMALS.match(b) for a, b in pairwise(row.cells[1:]))
    )


def _columns_found(header: Sequence[str]) -> Text:
    titles = [" ".join(title.split())[:40] for title in header if title]
    listed = ", ".join(titles[:20]) + ("…" if len(titles) > 20 else ".")
    return Text(" The columns are: ", " Les colonnes sont : ") + listed
