"""D2L Brightspace's grade export."""

from __future__ import annotations

import re
from collections.abc import Sequence

from grader.adapters.gradebooks.cells import EXCUSED_THERE, read_mark
from grader.language import Text
from grader.plugin.gradebooks import GradebookFormat, GradeEntry, GradeItem
from grader.tables import Row, Table, Value, csv_text, find_column

_POINTS = re.compile(r"(.+?)\s+Points Grade(?:\s*<(\w+)\s+MaxPoints:\s*([\d.,]+).*>)?", re.I | re.S)
_KEYS = ("OrgDefinedId", "Username")
_END = "End-of-Line Indicator"


class Brightspace(GradebookFormat):
    name = "brightspace"
    title = Text("Brightspace grade export", "export de notes Brightspace")
    is_bounded = False

    def recognises(self, header: Sequence[str]) -> bool:
        is_marked = find_column(header, _END) is not None or any(map(_POINTS.fullmatch, header))
        return is_marked and find_column(header, *_KEYS) is not None

    def items(self, export: Table) -> Sequence[GradeItem]:
        items = []
        for column, heading in enumerate(export.header):
            if parts := _POINTS.fullmatch(heading):
                refusal = None
                if (parts[2] or "numeric").lower() != "numeric":
                    refusal = Text("it is not a numeric item.", "ce n’est pas un élément numérique.")
                items.append(GradeItem(parts[1], heading, column, read_mark(parts[3] or ""), refusal=refusal))
        return items

    def protection(self, export: Table, item: GradeItem, row: Row) -> Text | None:
        symbol = find_column(export.header, f"{item.title} Scheme Symbol", f"{item.title} Grade Symbol")
        return EXCUSED_THERE if "exempt" in (row[item.column].lower(), row[symbol].lower()) else None

    def upload(self, export: Table, item: GradeItem, entries: Sequence[GradeEntry], suffix: str) -> bytes:
        keys = {title: column for title in _KEYS if (column := export.column(title)) is not None}
        rows: list[list[Value]] = [[*keys, f"{item.title} Points Grade", _END]]
        for entry in entries:
            cells = (entry.row[column].removeprefix("#") for column in keys.values())
            rows.append([*(cell and f"#{cell}" for cell in cells), entry.mark, "#"])
        return csv_text(rows).encode()

    def instructions(self, export: Table, item: GradeItem) -> Text:
        return Text(
            "In Brightspace: Grades > Enter Grades > Import, without creating new grade items. "
            "A mark above the maximum is capped unless the item has “Can Exceed”.",
            "Dans Brightspace : Notes > Saisir les notes > Importer, sans créer de nouvel élément. "
            "Une note supérieure au maximum est plafonnée, sauf si l’élément permet de le dépasser.",
        )
