"""Cells, rows and sheets. Every cell is text; its class tells what a spreadsheet stored."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from grader import limits
from grader.errors import GraderError
from grader.language import Text

# How Canvas, Moodle and our own writer keep a spreadsheet from taking text for a formula.
_SHIELDED = re.compile(r"""="([^"]*)"|'([-=+@].*)""", re.DOTALL)


class NumberCell(str):
    """A stored number, with a decimal point and no grouping. A percentage reads `12.5 %`."""

    __slots__ = ()


class DateCell(str):
    """A stored date or time, in ISO form. It may be what a spreadsheet made of `1.5` or `3/2`."""

    __slots__ = ()


class ErrorCell(str):
    """A formula that failed, or whose result was not saved."""

    __slots__ = ()


def cell_fault(cell: str) -> Text | None:
    """Why this cell cannot stand for something that a person typed, if it cannot."""
    if isinstance(cell, DateCell):
        return Text(
            "the spreadsheet turned this cell into a date or a time ({cell}). "
            "Format the column as text and type the value again.",
            "le tableur a transformé cette cellule en date ou en heure ({cell}). "
            "Mettez la colonne au format texte et saisissez de nouveau la valeur.",
        ).format(cell=cell)
    if isinstance(cell, ErrorCell):
        return Text(
            "this cell holds a formula without a result ({cell}).",
            "cette cellule contient une formule sans résultat ({cell}).",
        ).format(cell=cell)
    return None


@dataclass(frozen=True, slots=True)
class Row:
    """`number` is the row as a spreadsheet shows it, from 1."""

    number: int
    cells: Sequence[str]

    def __getitem__(self, column: int | None) -> str:
        """The cell; empty for a column that the table or this row lacks."""
        return "" if column is None or column >= len(self.cells) else self.cells[column]

    __iter__ = None  # Indexing never fails, so looping over a row would not end: use `cells`.


@dataclass(frozen=True, slots=True)
class Sheet:
    """The rows that are not empty, as they came. Only text files have a `separator`."""

    rows: Sequence[Row]
    name: str = ""
    separator: str = ""


def clean(text: str) -> str:
    text = text.strip()
    if text.startswith(("=", "'")) and (shielded := _SHIELDED.fullmatch(text)):
        return shielded[1] or shielded[2] or ""
    return text


def check_cell_count(count: int) -> None:
    if count > limits.TABLE_CELLS:
        cause = Text(
            "the table spans more than {n} cells. Delete what lies far below it or to its right.",
            "le tableau s’étend sur plus de {n} cellules. Supprimez ce qui est loin en dessous ou à droite.",
        )
        raise GraderError(cause.format(n=limits.TABLE_CELLS))


def row_place(number: int, sheet: str = "", column: str = "") -> Text:
    place = Text(f"row {number}", f"ligne {number}")
    if sheet:
        place = Text("sheet “{name}”, ", "feuille « {name} », ").format(name=sheet) + place
    if column:
        place += Text(", column “{name}”", ", colonne « {name} »").format(name=" ".join(column.split()))
    return place
