"""Moodle's gradebook export, participants list and offline grading worksheet."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from fractions import Fraction

from grader.adapters.gradebooks.cells import as_html, read_mark
from grader.errors import GraderError
from grader.language import Text
from grader.plugin.gradebooks import GradebookFormat, GradeEntry, GradeItem
from grader.tables import Row, Table, Value, csv_text, find_column, header_key

_FIRST_NAME = Text("First name", "Prénom")
_EMAIL = Text("Email address", "Adresse de courriel")
_ID_NUMBER = Text("ID number", "Numéro d’identification")
_USERNAME = Text("Username", "Nom d’utilisateur")
_STAMP = Text("Last downloaded from this course", "Dernier téléchargement depuis ce cours")
_STARTED = ("Started", "Started on", "Commencé", "Commencé le")

_IDENTIFIER = Text("Identifier", "Identifiant")
_FULL_NAME = Text("Full name", "Nom complet")
_GRADE = Text("Grade", "Note")
_MAXIMUM = Text("Maximum grade", "Note maximale")
_CHANGEABLE = Text("Grade can be changed", "La note peut être modifiée")
_MODIFIED = Text("Last modified (grade)", "Dernière modification (note)")
_COMMENTS = Text("Feedback comments", "Feedback par commentaires")

_DISPLAY = re.compile(r"(.+?)\s*\((real|brut|percentage|pourcentage|letter|lettre|feedback)\)", re.I | re.S)
_ACTIVITY = re.compile(
    r"(Quiz|Assignment|Lesson|Workshop|Forum|Glossary|Database|H5P|SCORM package|External tool|Attendance"
    r"|Test|Devoir|Leçon|Atelier|Glossaire|Base de données|Paquetage SCORM|Outil externe|Présence)"
    r"(\s*:\s*|\u00a0)",
    re.IGNORECASE,
)
_TOTALS = ("coursetotal", "totalducours", "categorytotal", "totaldelacategorie")
_ROUNDING = Fraction(1, 200)


def _column(header: Sequence[str], title: Text) -> int | None:
    return find_column(header, title.en, title.fr)


class MoodleGradebook(GradebookFormat):
    name = "moodle-gradebook"
    title = Text("Moodle gradebook", "carnet de notes Moodle")

    def recognises(self, header: Sequence[str]) -> bool:
        has_items = _column(header, _STAMP) is not None or any(map(_DISPLAY.fullmatch, header))
        return has_items and any(
            _column(header, each) is not None for each in (_EMAIL, _ID_NUMBER, _USERNAME)
        )

    def items(self, export: Table) -> Sequence[GradeItem]:
        # An item has a column for each way of showing it, side by side.
        groups: list[tuple[str, dict[str, int]]] = []
        for column, heading in enumerate(export.header):
            if (parts := _DISPLAY.fullmatch(heading)) and header_key(parts[1]) not in _TOTALS:
                display = {"brut": "real", "pourcentage": "percentage"}.get(
                    parts[2].lower(), parts[2].lower()
                )
                if not groups or groups[-1][0] != parts[1] or display in groups[-1][1]:
                    groups.append((parts[1], {}))
                groups[-1][1][display] = column
        return [
            GradeItem(
                title=heading[prefix.end() :] if (prefix := _ACTIVITY.match(heading)) else heading,
                heading=heading,
                column=columns.get("real"),
                maximum=_implied_maximum(export, columns.get("real"), columns.get("percentage")),
                feedback_column=columns.get("feedback"),
            )
            for heading, columns in groups
        ]

    def upload(self, export: Table, item: GradeItem, entries: Sequence[GradeEntry], suffix: str) -> bytes:
        # Names are left out, since Moodle ignores them; so is the time stamp, which can only refuse the file.
        key, _ = self._key(export)
        heading = item.heading if item.column is None else export.header[item.column]
        rows: list[list[Value]] = [[export.header[key], heading.replace("\\", "/")]]
        rows += [[entry.row[key], entry.mark] for entry in entries]
        if entries[0].feedback:
            rows[0].append(f"{item.heading} (Feedback)".replace("\\", "/"))
            for row, entry in zip(rows[1:], entries, strict=True):
                row.append(as_html(entry.feedback))
        return csv_text(rows).encode("utf-8-sig")

    def instructions(self, export: Table, item: GradeItem) -> Text:
        key, field = self._key(export)
        return Text(
            "In Moodle: Grades > Import > CSV file, with encoding UTF-8 and separator Comma.\n"
            "Nothing is mapped for you. Set “Map from” to “{column}” and “Map to” to “{field}”.\n"
            "Map the marks to “{title}”, and the feedback, if any, to “Feedback for {title}”.\n"
            "A new grade item is out of 100, so create yours first. Marks sent to a quiz override its own.",
            "Dans Moodle : Notes > Importer > Fichier CSV, avec l’encodage UTF-8 et le séparateur Virgule.\n"
            "Aucune correspondance n’est automatique. Réglez « Lier depuis » sur « {column} » et "
            "« Lier à » sur « {field} ».\n"
            "Faites correspondre les notes à « {title} », et l’éventuel feedback à "
            "« Feedback pour {title} ».\n"
            "Un nouvel élément est noté sur 100 : créez d’abord le vôtre. "
            "Les notes envoyées à un test remplacent les siennes.",
        ).format(column=export.header[key], field=field, title=item.title)

    def _key(self, export: Table) -> tuple[int, Text]:
        """The column by which Moodle will find everyone. An address survives a spreadsheet best."""
        rows = [row for row, _ in self.identities(export)]
        for field in (_EMAIL, _USERNAME, _ID_NUMBER):
            column = _column(export.header, field)
            if column is not None and len({row[column].casefold() for row in rows} - {""}) == len(rows):
                return column, field
        cause = Text(
            "Moodle needs an e-mail address, a username or an ID number that every student has "
            "and that no two share; this export has none.",
            "Moodle a besoin d’une adresse de courriel, d’un nom d’utilisateur ou d’un numéro "
            "d’identification propre à chaque étudiant ; cet export n’en a pas.",
        )
        raise GraderError(cause, file=export.file)


class MoodleParticipants(MoodleGradebook):
    """A list of people and no items. The upload is the gradebook's."""

    name = "moodle-participants"
    title = Text("Moodle participants list", "liste des participants Moodle")
    takes_any_title = True

    def recognises(self, header: Sequence[str]) -> bool:
        return (
            all(_column(header, each) is not None for each in (_FIRST_NAME, _EMAIL))
            and find_column(header, "Last name", "Surname", "Nom de famille", "Nom") is not None
            and find_column(header, *_STARTED) is None
            and not super().recognises(header)
        )

    def items(self, export: Table) -> Sequence[GradeItem]:
        title = _GRADE.fr if find_column(export.header, _EMAIL.fr) is not None else _GRADE.en
        return [GradeItem(title, title)]


class MoodleWorksheet(GradebookFormat):
    name = "moodle-worksheet"
    title = Text("Moodle grading worksheet", "formulaire d’évaluation Moodle")
    takes_any_title = True

    def recognises(self, header: Sequence[str]) -> bool:
        return all(_column(header, each) is not None for each in (_IDENTIFIER, _GRADE, _MODIFIED))

    def items(self, export: Table) -> Sequence[GradeItem]:
        column, stated = export.require(_GRADE.en, _GRADE.fr), _column(export.header, _MAXIMUM)
        refusal = None
        if find_column(export.header, "Scale", "Barème") is not None:
            refusal = Text(
                "it is marked on a scale, not in points.", "il est noté par barème, et non en points."
            )
        maximum = next(filter(None, (read_mark(row[stated]) for row in export.rows)), None)
        title = export.header[column]
        return [GradeItem(title, title, column, maximum, _column(export.header, _COMMENTS), refusal)]

    def protection(self, export: Table, item: GradeItem, row: Row) -> Text | None:
        if row[_column(export.header, _CHANGEABLE)].casefold() in ("no", "non"):
            return Text("locked or overridden in Moodle", "note verrouillée ou modifiée dans Moodle")
        return None

    def upload(self, export: Table, item: GradeItem, entries: Sequence[GradeEntry], suffix: str) -> bytes:
        # Moodle looks for the headers letter for letter, in the language of whoever uploads.
        is_french = find_column(export.header, _MODIFIED.fr) is not None
        titles = [_IDENTIFIER, _FULL_NAME, _EMAIL, _GRADE, _MAXIMUM, _MODIFIED]
        titles += [_COMMENTS] if entries[0].feedback else []
        columns = {title: column for title in titles if (column := _column(export.header, title)) is not None}
        rows: list[list[Value]] = [[title.fr if is_french else title.en for title in columns]]
        for entry in entries:
            ours: dict[Text, Value] = {_GRADE: entry.mark, _COMMENTS: as_html(entry.feedback)}
            rows.append([ours.get(title, entry.row[at].replace("\\", "/")) for title, at in columns.items()])
        return csv_text(rows).encode("utf-8-sig")

    def instructions(self, export: Table, item: GradeItem) -> Text:
        return Text(
            "In the Moodle assignment that this worksheet came from: Submissions > Actions > "
            "Upload grading worksheet, with encoding UTF-8 and separator Comma.\n"
            "Keep Moodle in the language of the download. To replace marks, tick “Allow updating records "
            "that have been modified more recently”: in French, marked rows are skipped without it.",
            "Dans le devoir Moodle d’où vient ce formulaire : Travaux remis > Actions > "
            "Déposer un formulaire d’évaluation, avec l’encodage UTF-8 et le séparateur Virgule.\n"
            "Gardez Moodle dans la langue du téléchargement. Pour remplacer des notes, cochez la case qui "
            "permet la mise à jour des enregistrements plus récents : sans elle, les lignes déjà notées "
            "sont ignorées.",
        )


def _implied_maximum(export: Table, marks: int | None, percentages: int | None) -> Fraction | None:
    """The export states no maximum, but 14.00 shown as 70.00 % does, if one whole number fits every row."""
    low, high = [], []
    for row in export.rows:
        mark, share = read_mark(row[marks]), read_mark(row[percentages].removesuffix("%"))
        if mark and share and share > _ROUNDING:
            low.append(100 * (mark - _ROUNDING) / (share + _ROUNDING))
            high.append(100 * (mark + _ROUNDING) / (share - _ROUNDING))
    if low and math.ceil(max(low)) == math.floor(min(high)):
        return Fraction(math.floor(min(high)))
    return None
