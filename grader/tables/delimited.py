"""Tables saved as text: CSV with any usual separator, and lists of JSON records."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter

from grader import limits
from grader.errors import GraderError
from grader.language import Text
from grader.tables.cells import NumberCell, Row, Sheet, check_cell_count, clean, row_place

_SEPARATORS = "\t;,|:"  # In order of preference.
_SAMPLE_CHARACTERS = 200_000
_DECLARED = re.compile(r'\s*"?sep=([^\w\n"])"?[\t;, ]*\n', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\t;,|:\n]) *"[^"]*(?:""[^"]*)*"(?= *(?:[\t;,|:\n]|\Z))')
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_COLON_OF_PROSE = re.compile(r":(?=[ /]|\d\d(?![\d.]))")
_ONE_NUMBER = re.compile(r"\s*[-+]?\d+([.,]\d+)?([eE][-+]?\d+)?\s*")


def separators(text: str) -> list[str]:
    """The separators that `text` may have, the likeliest first."""
    if declared := _DECLARED.match(text):
        return [declared[1]]
    sample = _QUOTED.sub("q", text[:_SAMPLE_CHARACTERS])
    if len(text) > _SAMPLE_CHARACTERS:
        sample = sample.rpartition("\n")[0] or sample
    lines = [line for line in sample.split("\n") if line.strip()][:500]
    if lines and not set(lines[0]) & set(_SEPARATORS) and all(map(_ONE_NUMBER.fullmatch, lines[1:])):
        return [";", ","]  # One column of numbers: its commas are decimal.
    # Beside a tab or a semicolon, a comma between digits is decimal, unless commas rule every line alike.
    if len({line.count(",") for line in lines}) > 1:
        lines = [_DECIMAL_COMMA.sub("", line) if ";" in line or "\t" in line else line for line in lines]
    lines = [_COLON_OF_PROSE.sub("", line) for line in lines]

    def evidence(separator: str) -> int:
        # A separator is on most lines, and on most of them the same number of times.
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return counts.total() + max(counts.values(), default=0)

    return sorted(filter(evidence, _SEPARATORS), key=evidence, reverse=True) or [","]


def read_delimited(text: str, separator: str) -> Sheet:
    check_cell_count(text.count(separator) + text.count("\n"))
    first = 1
    if declared := _DECLARED.match(text):
        text, first = text[declared.end() :], 1 + declared[0].count("\n")
    try:
        rows = _rows(text, separator, first)
    except GraderError:
        # Spaces after a closing quote are harmless; any other stray quote may swallow rows.
        rows = _rows(re.sub(f'" +(?={re.escape(separator)}|\n|\\Z)', '"', text), separator, first)
    return Sheet(rows, separator=separator)


def _rows(text: str, separator: str, first: int) -> list[Row]:
    csv.field_size_limit(limits.TABLE_BYTES)
    records = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    tidy = clean if '="' in text or "'" in text else str.strip
    rows: list[Row] = []
    number = first - 1
    try:
        for number, record in enumerate(records, first):
            cells = tuple(map(tidy, record))
            if any(cells):
                rows.append(Row(number, cells))
    except csv.Error:
        cause = Text(
            'a cell opens with a quote (") that does not close at its end.',
            'une cellule s’ouvre sur un guillemet (") qui ne se ferme pas à sa fin.',
        )
        raise GraderError(cause, place=row_place(number + 1)) from None
    return rows


def is_json(text: str) -> bool:
    return re.match(r'\s*(\[\s*){1,2}[{\]]|\s*\{\s*"|\s*\[\s*\[', text) is not None


def read_json(text: str) -> Sheet:
    """Records as Moodle gives them, `[[{…}, {…}]]`, or a plain list. Their keys make row 1."""
    import json
    import unicodedata

    check_cell_count(text.count(","))
    try:
        records = json.loads(text, parse_int=NumberCell, parse_float=NumberCell, parse_constant=str)
    except json.JSONDecodeError as error:
        cause = Text("the JSON is damaged or incomplete.", "le JSON est endommagé ou incomplet.")
        raise GraderError(cause, place=Text(f"line {error.lineno}", f"ligne {error.lineno}")) from None
    except RecursionError:
        records = None
    if isinstance(records, list) and all(isinstance(each, list) for each in records):
        records = [record for each in records for record in each]
    if not isinstance(records, list) or not all(map(_is_record, records)):
        raise GraderError(
            Text(
                "this JSON is not a table: a list of records is expected.",
                "ce JSON n’est pas un tableau : on attend une liste d’enregistrements.",
            )
        )

    def cell(value: object) -> str:
        if isinstance(value, NumberCell):
            return value
        whole = "" if value is None else str(value).encode("utf-8", "replace").decode()
        return clean(unicodedata.normalize("NFC", whole).replace("\r\n", "\n"))

    keys = list(dict.fromkeys(key for record in records for key in record))
    check_cell_count(len(keys) * len(records))
    lines = [keys, *([record.get(key) for key in keys] for record in records)]
    rows = (Row(number, tuple(map(cell, line))) for number, line in enumerate(lines, 1))
    return Sheet([row for row in rows if any(row.cells)])


def _is_record(record: object) -> bool:
    return isinstance(record, dict) and not any(isinstance(each, dict | list) for each in record.values())
