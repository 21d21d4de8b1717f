"""The columns that say who a row is about, in class lists, LMS exports and form responses."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from grader.tables.cells import DateCell, NumberCell, Row
from grader.tables.headers import find_column, find_columns, header_key

_NUMBER = ("Numéro", "N°", "No", "Num", "Code", "Id", "Identifiant", "Matricule")
_OF = ("étudiant", "d’étudiant", "de l’étudiant", "étu", "élève", "inscription", "d’inscription", "Apogée")
_IDS = (
    *("id", "Student ID", "ID number", "SIS User ID", "OrgDefinedId", "Matricule", "Numéro d’identification"),
    *(f"{number} {of}" for number in _NUMBER for of in _OF),
    *("Student number", "Student no", "Student code", "Registration number", "Matriculation number"),
    *("Roll number", "Roll no", "N° matricule", "Numéro matricule", "Numéro de matricule", "Mat", "Matr"),
    *("Identifiant", "Identifier", "Apogée", "Code permanent", "Code Massar", "CNE", "INE", "NIP", "EtudID"),
    *("Code NIP", "ID de estudiante", "Número de ID", "رقم التسجيل", "رقم الطالب", "الرقم الجامعي"),
)
# Titles that may as well head a row counter: they count only when nothing else identifies.
_VAGUE_IDS = ("Code", "Numéro", "Number", "N°", "No", "Num")
_EMAILS = (
    *("Email", "Email address", "Adresse de courriel", "Courriel", "Mail", "Mél", "Adresse e-mail"),
    *("Adresse mail", "Adresse courriel", "Adresse de messagerie", "Adresse électronique", "Student email"),
    *("Email étudiant", "Mail étudiant", "Email institutionnel", "Dirección de correo", "البريد الإلكتروني"),
)
_LOGINS = ("Username", "Nom d’utilisateur", "SIS Login ID", "Login", "Nombre de usuario", "Integration ID")
_FIRST_NAMES = ("First name", "Prénom", "Prénoms", "Given name", "Forename", "Nombre", "الاسم")
_LAST_NAMES = ("Last name", "Nom de famille", "Surname", "Family name", "Apellidos", "اللقب", "النسب")
_NAMES = (
    *("Full name", "Nom complet", "Nom et prénom", "Nom et prénoms", "Nom Prénom", "Nom Prénoms"),
    *("Prénom Nom", "Prénom et nom", "Student name", "Nom de l’étudiant", "Name", "Nom", "Noms"),
    *("الاسم واللقب", "اللقب والاسم", "الاسم الكامل"),
)
_STUDENT = ("Student", "Étudiant", "Étudiant(e)", "Élève")
_GROUPS = (
    *("Group", "Groups", "Groupe", "Groupes", "Groupe TD", "Groupe TP"),
    *("Gr", "Grp", "TD", "Section", "Class", "Classe", "الفوج"),
)
_FORM_STARTS = ("Start time", "Heure de début")
_ATTEMPT_TIMES = (
    *_FORM_STARTS,
    *("Timestamp", "Horodateur", "Horodatage", "Started"),
    *("Started on", "Commencé", "Commencé le"),
)
_WORKSHEET_MARKS = ("Last modified (grade)", "Dernière modification (note)", "Maximum grade", "Note maximale")
_FORM_RECORDS = (
    *("Completion time", "Heure de fin", "Last modified time", "Heure de la dernière modification"),
    *("Total points", "Total des points", "Quiz feedback", "Grade posted time", "Total score", "Score"),
)
_FORM_SCORING = re.compile(
    r"(Points|Feedback|Commentaires)\s+-\s.*|.*\[(Score|Feedback|Commentaires)\]", re.DOTALL
)
_SUMMARY = re.compile(
    r"(overall|group)?(average|mean)|moyennes?(globale|dugroupe|generale|delaclasse)?|pointspossibles?"
    r"|(total|effectif|nombre)(des?|d)?(etudiants|students)?\d*(etudiants|students)?"
)
_PREVIEW_STUDENT = re.compile(r"studenttest|teststudent|etudiante?test|testetudiante?")


@dataclass(frozen=True, slots=True)
class Identity:
    """What one row says of its student. `lms_id` is a number that only means something to the LMS."""

    ids: tuple[str, ...] = ()
    email: str = ""
    logins: tuple[str, ...] = ()
    lms_id: str = ""
    name: str = ""
    group: str = ""

    @property
    def identifiers(self) -> tuple[str, ...]:
        """All that can identify the student, the best first."""
        return tuple(filter(None, (*self.ids, self.email, *self.logins, self.lms_id)))

    @property
    def label(self) -> str:
        """How to name the row's student in a message."""
        identifier = next(iter(self.identifiers), "")
        return f"{self.name} ({identifier})" if self.name and identifier else self.name or identifier


@dataclass(frozen=True, slots=True)
class IdentityColumns:
    """Columns by role. `time` is there when a row is an attempt, so that a student may have several."""

    ids: tuple[int, ...]
    emails: tuple[int, ...]
    logins: tuple[int, ...]
    lms_id: int | None
    names: tuple[int, ...]
    group: int | None
    time: int | None
    records: tuple[int, ...]
    hashed: bool

    @property
    def identifying(self) -> tuple[int, ...]:
        return (*self.ids, *self.emails, *self.logins, *(() if self.lms_id is None else (self.lms_id,)))

    @property
    def known(self) -> frozenset[int]:
        """Every column that holds no answer: identity, and a form's own times and scores."""
        columns = (*self.identifying, *self.names, self.group, self.time, *self.records)
        return frozenset(column for column in columns if column is not None)

    @property
    def rating(self) -> int:
        """For `is_header`: 0 unless a column identifies students, and more with each known title."""
        return len(self.known) if self.identifying else 0

    def read(self, row: Row) -> Identity | None:
        """The row's student; None for a row about nobody (an average, a maximum, a preview account)."""
        ids, logins = self._cells(row, self.ids), self._cells(row, self.logins)
        email = next((cell for cell in (*self._cells(row, self.emails), *logins) if "@" in cell), "")
        name = " ".join(" ".join(row[column] for column in self.names).split())
        identity = Identity(ids, email, logins, row[self.lms_id], name, " ".join(row[self.group].split()))
        if not email and _is_nobody(identity):
            return None
        return identity

    def _cells(self, row: Row, columns: Sequence[int]) -> tuple[str, ...]:
        cells = (row[column].removeprefix("#") if self.hashed else row[column] for column in columns)
        return tuple(_identifier(cell) for cell in cells if any(map(str.isalnum, cell)))


def identity_columns(header: Sequence[str]) -> IdentityColumns:
    ids = find_columns(header, *_IDS)
    emails, logins = find_columns(header, *_EMAILS), find_columns(header, *_LOGINS)
    time = find_column(header, *_ATTEMPT_TIMES)
    records: list[int] = []
    if time is not None:
        records = find_columns(header, *_FORM_RECORDS)
        records += [column for column, title in enumerate(header) if _FORM_SCORING.fullmatch(title)]
    start = find_column(header, *_FORM_STARTS)
    if start and start - 1 in ids and header_key(header[start - 1]) == "id":
        ids.remove(start - 1)  # Microsoft Forms counts its responses there.
        records.append(start - 1)
    lms_id = _lms_id_column(header)
    ids = [column for column in ids if column != lms_id]
    names = _name_columns(header)
    student = find_column(header, *_STUDENT)
    if student is not None and names and not ids and lms_id is None:
        ids = [student]
    if not (ids or emails or logins or lms_id is not None):
        ids = find_columns(header, *_VAGUE_IDS)[:1] if names or student is not None else []
        if not ids and student is not None:
            ids, student = [student], None
    if not names and student is not None:
        names = (student,)
    return IdentityColumns(
        ids=tuple(ids),
        emails=tuple(emails),
        logins=tuple(logins),
        lms_id=lms_id,
        names=names,
        group=find_column(header, *_GROUPS),
        time=time,
        records=tuple(records),
        hashed=find_column(header, "OrgDefinedId", "End-of-Line Indicator") is not None,
    )


def _lms_id_column(header: Sequence[str]) -> int | None:
    if find_column(header, *_WORKSHEET_MARKS) is not None:
        return find_column(header, "Identifier", "Identifiant")
    if find_column(header, "SIS Login ID", "SIS User ID") is not None:
        return find_column(header, "ID")
    return None


def _name_columns(header: Sequence[str]) -> tuple[int, ...]:
    first, last = find_column(header, *_FIRST_NAMES), find_column(header, *_LAST_NAMES)
    whole = find_column(header, *_NAMES)
    if first is not None and last is None:
        last = find_column(header, "Nom", "Noms")
    if first is not None and last is not None:
        return first, last
    if whole is not None:
        return (whole,) if first is None or header_key(header[whole]) != "name" else (first, whole)
    return tuple(column for column in (first, last) if column is not None)


def _identifier(cell: str) -> str:
    if isinstance(cell, NumberCell | DateCell):
        return cell
    # An apostrophe typed to keep the zeros, or the ".0" that a script adds to a whole number.
    return re.sub(r"^'(?=\d)|(?<=\d)\.0$", "", cell) if re.fullmatch(r"'?\d+(\.0)?", cell) else cell


def _is_nobody(identity: Identity) -> bool:
    name = header_key(identity.name)
    if not identity.identifiers:
        return bool(_SUMMARY.fullmatch(name))
    if (not name or name.isdigit()) and len(identity.identifiers) == 1:
        return bool(_SUMMARY.fullmatch(header_key(identity.identifiers[0])))
    if any(login.endswith("_previewuser") for login in identity.logins):
        return True
    return bool(identity.lms_id and not identity.ids and _PREVIEW_STUDENT.fullmatch(name))
