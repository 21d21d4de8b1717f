"""CSV that opens correctly in the spreadsheet of a language, and in which text stays text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from grader.files import write_atomic
from grader.language import Language

Value = str | int | float | Decimal | Fraction | None

_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]")
# Every usual separator is quoted, since a spreadsheet may split at several at once.
_NEEDS_QUOTES = re.compile('[",;\t\n\r]')


def inert(text: str) -> str:
    """`text`, behind an apostrophe if a spreadsheet would compute it. Our reader takes that off."""
    return "'" + text.lstrip() if _FORMULA.match(text) and text != "-" else text


def csv_text(
    rows: Iterable[Iterable[Value]], *, separator: str = ",", decimal: str = ".", quote_all: bool = False
) -> str:
    """Rows as CSV. A `str` is text; give numbers as numbers, and a Decimal to fix their decimals."""

    def cell(value: Value) -> str:
        if isinstance(value, str):
            text = inert(value).replace('"', '""')
            quoted = _NEEDS_QUOTES.search(text) is not None
        else:
            text = "" if value is None else _number(value).replace(".", decimal)
            quoted = False
        return f'"{text}"' if quoted or quote_all or separator in text else text

    return "".join(separator.join(map(cell, row)) + "\r\n" for row in rows)


def write_csv(path: Path | str, rows: Iterable[Iterable[Value]], language: Language) -> None:
    """Write `csv_bytes` atomically."""
    write_atomic(path, csv_bytes(rows, language))


def csv_bytes(rows: Iterable[Iterable[Value]], language: Language) -> bytes:
    """UTF-8 with the mark that Excel needs; `;` and decimal commas in French."""
    separator, decimal = (";", ",") if language == "fr" else (",", ".")
    return csv_text(rows, separator=separator, decimal=decimal).encode("utf-8-sig", "replace")


def _number(value: int | float | Decimal | Fraction) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    return str(value) if isinstance(value, int) else f"{float(value):.15g}"
