"""Canvas's gradebook export."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import Decimal

from grader.adapters.gradebooks.cells import EXCUSED_THERE, read_mark
from grader.language import Text
from grader.plugin.gradebooks import GradebookFormat, GradeEntry, GradeItem
from grader.tables import Row, Table, Value, csv_text, find_column, header_key

_ASSIGNMENT = re.compile(r"(.+?)\s*\((\d+)\)", re.DOTALL)
# Canvas ignores any column whose heading holds these words.
_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade)")
_AFTER_NAME = ("ID", "SIS User ID", "SIS Login ID", "Section")
_MAXIMA = "    Points Possible"


class Canvas(GradebookFormat):
    name = "canvas"
    title = Text("Canvas gradebook", "carnet de notes Canvas")
    is_bounded = False
    can_excuse = True

    def recognises(self, header: Sequence[str]) -> bool:
        needed = (("Student", "LastName"), ("ID",), ("Section",))
        return all(find_column(header, *names) is not None for names in needed)

    def items(self, export: Table) -> Sequence[GradeItem]:
        name = export.require("Student", "LastName")
        maxima = next((row for row in export.rows if header_key(row[name]) == "pointspossible"), Row(0, ()))
        items = []
        for column, heading in enumerate(export.header):
            maximum = read_mark(maxima[column])
            is_total = maximum is None and (maxima[column] or _TOTAL.search(heading))
            if (parts := _ASSIGNMENT.fullmatch(heading)) and not is_total:
                items.append(GradeItem(parts[1], heading, column, maximum))
        return items

    def protection(self, export: Table, item: GradeItem, row: Row) -> Text | None:
        cell = row[item.column].upper()
        if cell == "N/A":
            return Text("not assigned, or still anonymous", "travail non attribué, ou encore anonyme")
        return EXCUSED_THERE if cell == "EX" else None

    def upload(self, export: Table, item: GradeItem, entries: Sequence[GradeEntry], suffix: str) -> bytes:
        # Every site accepts one name column; only some accept two.
        whole = export.column("Student")
        names = [whole] if whole is not None else [export.column("LastName"), export.column("FirstName")]
        columns = {title: column for title in _AFTER_NAME if (column := export.column(title)) is not None}
        # The number in brackets is what finds the assignment, so its title can be altered.
        rows: list[list[Value]] = [["Student", *columns, _TOTAL.sub(r"\1-\2", item.heading)]]
        if item.maximum:
            maximum = Decimal(item.maximum.numerator) / item.maximum.denominator
            rows.append([_MAXIMA, *("" for _ in columns), maximum + Decimal("0.00")])
        for entry in entries:
            name = ", ".join(filter(None, (entry.row[column] for column in names)))
            mark = "EX" if entry.mark is None else entry.mark
            rows.append([name, *(entry.row[column] for column in columns.values()), mark])
        return csv_text(rows).encode()

    def instructions(self, export: Table, item: GradeItem) -> Text:
        return Text(
            "In Canvas: Grades > Import, choose the file, review the changes and save them.",
            "Dans Canvas : Notes > Importer, choisissez le fichier, vérifiez les changements et enregistrez.",
        )
