"""Blackboard Learn's Grade Center download."""

from __future__ import annotations

import codecs
import re
from collections.abc import Sequence

from grader.adapters.gradebooks.cells import EXCUSED_THERE, as_html, read_mark
from grader.language import Text
from grader.plugin.gradebooks import GradebookFormat, GradeEntry, GradeItem
from grader.tables import Row, Table, Value, csv_text, find_column, identity_columns

# "Title [Total Pts: 20 Score] |310045". A title may hold brackets, and a total says "up to 20".
_HEADING = re.compile(
    r"(?P<title>.+)\[(?P<label>[^\[\]:]+):(?P<up_to>[^\[\]\d]*)(?P<maximum>\d[\d.,]*)(?P<display>[^\[\]]*)\]"
    r"\s*\|\s*\d+",
    re.DOTALL,
)
_NOT_POINTS = re.compile(r"percent|pourcent|porcent|lett|letra|text|complet|termin", re.IGNORECASE)
_EXEMPT = re.compile(r"exempt|exent|dispens", re.IGNORECASE)
_USERNAME = ("Username", "Nom d’utilisateur", "Nombre de usuario")
_FEEDBACK = ("Grading Notes", "Notes Format", "Feedback to Learner", "Feedback Format")
_FEEDBACK_FORMAT = "SMART_TEXT"


class Blackboard(GradebookFormat):
    name = "blackboard"
    title = Text("Blackboard Grade Center", "centre de notes Blackboard")
    is_bounded = False

    def recognises(self, header: Sequence[str]) -> bool:
        return find_column(header, *_USERNAME) is not None and any(map(_HEADING.fullmatch, header))

    def items(self, export: Table) -> Sequence[GradeItem]:
        items = []
        for column, heading in enumerate(export.header):
            parts = _HEADING.fullmatch(heading)
            if not parts or parts["up_to"].strip():
                continue
            refusal = None
            if _NOT_POINTS.match(parts["display"].strip()):
                refusal = Text(
                    "it shows “{display}”, not points. Set its display to Score and download it again.",
                    "il affiche « {display} », et non des points. Affichez le score et réexportez.",
                ).format(display=parts["display"].strip())
            has_feedback = tuple(export.header[column + 1 : column + 5]) == _FEEDBACK
            feedback = column + 3 if has_feedback else None
            maximum = read_mark(parts["maximum"])
            items.append(GradeItem(parts["title"].strip(), heading, column, maximum, feedback, refusal))
        return items

    def protection(self, export: Table, item: GradeItem, row: Row) -> Text | None:
        return EXCUSED_THERE if _EXEMPT.match(row[item.column]) else None

    def upload(self, export: Table, item: GradeItem, entries: Sequence[GradeEntry], suffix: str) -> bytes:
        columns = sorted({*identity_columns(export.header).names, export.require(*_USERNAME)})
        is_english = "total pts" in item.heading.lower()
        # The feedback headings are known in English only, and an unknown heading would make a new column.
        with_feedback = is_english and bool(entries[0].feedback)
        rows: list[list[Value]] = [[*(export.header[column] for column in columns), item.heading]]
        rows[0] += _FEEDBACK if with_feedback else ()
        for entry in entries:
            row: list[Value] = [*(entry.row[column] for column in columns), entry.mark]
            if with_feedback:
                at = item.feedback_column
                notes, notes_format = (entry.row[at - 2], entry.row[at - 1]) if at else ("", "")
                row += [notes, notes_format or _FEEDBACK_FORMAT, as_html(entry.feedback), _FEEDBACK_FORMAT]
            rows.append(row)
        decimal = self._decimal_sign(export) or ("." if is_english else ",")
        if suffix in (".xls", ".tsv", ".txt"):
            text = csv_text(rows, separator="\t", decimal=decimal, quote_all=True)
            return codecs.BOM_UTF16_LE + text.encode("utf-16-le")
        return csv_text(rows, decimal=decimal, quote_all=True).encode("utf-8-sig")

    def instructions(self, export: Table, item: GradeItem) -> Text:
        return Text(
            "In Blackboard: Full Grade Center > Work Offline > Upload (in Ultra: Upload Gradebook). "
            "Check on the confirmation page that “{title}” is matched, not created.",
            "Dans Blackboard : Centre de notes complet > Travailler hors ligne > Charger "
            "(dans Ultra : charger le carnet de notes). "
            "Vérifiez à la confirmation que « {title} » est reconnu, et non créé.",
        ).format(title=item.title)

    def _decimal_sign(self, export: Table) -> str | None:
        """The one that the course's own marks have, unless a spreadsheet has saved them again."""
        if export.separator not in (",", "\t"):
            return None
        columns = [item.column for item in self.items(export)]
        marks = (re.fullmatch(r"\d+([.,])\d+", row[column]) for row in export.rows for column in columns)
        return next((mark[1] for mark in marks if mark), None)
