"""The class: who is in it, and which of them a typed identifier or an LMS row means."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from grader.errors import GraderError
from grader.language import Text
from grader.tables import (
    Identity,
    NumberCell,
    Row,
    Table,
    cell_fault,
    header_key,
    identity_columns,
    read_tables,
)

_INVISIBLE = re.compile("[\\s\u200b-\u200f\u202a-\u202e\u2066-\u2069]+")
_ROUNDED_ID = re.compile(r"\d([.,]\d+)?[eE]\+\d+")
_EXPECTED = Text(
    "no column identifies the students: one must be titled id (or Matricule, Student ID…) or email.",
    "aucune colonne n’identifie les étudiants : il en faut une intitulée id (ou Matricule, N° étudiant…) "
    "ou email.",
)


@dataclass(frozen=True, slots=True)
class Student:
    """`id` is the e-mail address of a student who has no other. `aliases` are an LMS's further ids."""

    id: str
    name: str
    email: str = ""
    group: str = ""
    aliases: tuple[str, ...] = ()


class Roster:
    """Students in their order. A look-up ignores case and spaces, and never picks one of several."""

    def __init__(self, students: Iterable[Student]) -> None:
        self.students = tuple(students)
        self._by_id = self._index(lambda student: [_key(student.id)])
        self._by_other = self._index(lambda student: map(_key, (student.email, *student.aliases)))

    def __iter__(self) -> Iterator[Student]:
        return iter(self.students)

    def __len__(self) -> int:
        return len(self.students)

    def candidates(self, identifier: str) -> list[Student]:
        """Everyone whom an id, an e-mail address or a login may mean."""
        key = _key(identifier)
        unpadded = self._by_number.get(key.lstrip("0") or "0", []) if key.isdigit() else []
        # A number in a spreadsheet has lost its zeros, so being equal to one id proves nothing.
        if isinstance(identifier, NumberCell) and len(unpadded) > 1 and not key.startswith("0"):
            return unpadded
        return self._by_id.get(key) or self._by_other.get(key) or unpadded

    def find(self, identifier: str) -> Student | None:
        """The one student whom `identifier` means; None if it is unknown or ambiguous."""
        found = self.candidates(identifier)
        return found[0] if len(found) == 1 else None

    def named(self, name: str) -> list[Student]:
        """Everyone with this name, whatever its case, accents and word order."""
        return self._by_name.get(_name_key(name), [])

    def identify(self, identity: Identity) -> Student:
        """The student of a table's row. Raises if there is none, or if the row's cells disagree."""
        given = (*identity.ids, identity.email, *identity.logins)
        matches = [found for identifier in given if identifier and (found := self.candidates(identifier))]
        if not matches and identity.lms_id:
            # An LMS's own number can equal someone else's id by chance, so the name must agree.
            namesakes = self.named(identity.name)
            found = self.candidates(identity.lms_id)
            found = [
                each
                for each in found
                if each in namesakes or not (identity.name or identity.lms_id.isdigit())
            ]
            matches = [found] if found else []
        if not matches:
            raise GraderError(_unknown(identity))
        common = [student for student in matches[0] if all(student in found for found in matches)]
        if len(common) == 1:
            return common[0]
        students = common or dict.fromkeys(student for found in matches for student in found)
        cause = Text(
            "“{given}” could be several students: {students}.",
            "« {given} » peut désigner plusieurs étudiants : {students}.",
        ).format(
            given=", ".join(dict.fromkeys(filter(None, given))),
            students=", ".join(f"{student.name} ({student.id})" for student in list(students)[:5]),
        )
        raise GraderError(cause)

    @cached_property
    def _by_number(self) -> dict[str, list[Student]]:
        def numbers(student: Student) -> Iterable[str]:
            keys = map(_key, (student.id, *student.aliases))
            return (key.lstrip("0") or "0" for key in keys if key.isdigit())

        return self._index(numbers)

    @cached_property
    def _by_name(self) -> dict[str, list[Student]]:
        return self._index(lambda student: [_name_key(student.name)])

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> dict[str, list[Student]]:
        index: dict[str, list[Student]] = {}
        for student in self.students:
            for key in set(keys(student)) - {""}:
                index.setdefault(key, []).append(student)
        return index


def read_roster(source: Path | str | bytes, *, file: Path | str | None = None) -> Roster:
    """A class list or any LMS export. The sheets of a workbook (one a group, say) are joined."""
    tables = read_tables(
        source, file=file, is_header=lambda cells: identity_columns(cells).rating, expected=_EXPECTED
    )
    # A sheet of ids without names, beside a class list, holds something else.
    tables = [table for table in tables if identity_columns(table.header).names] or tables
    listed: dict[str, tuple[Student, Table, Row]] = {}
    for table in tables:
        repeats = identity_columns(table.header).time is not None
        for student, row in _students(table):
            first, first_table, first_row = listed.setdefault(_key(student.id), (student, table, row))
            same = first_row is row or _same_person(first, student)
            if first_row is not row and not (same and (repeats or first_table is not table)):
                raise _duplicate(student.id, first_table.place(first_row), table, row)
    for student, table, row in listed.values():
        first, first_table, first_row = listed.get(_key(student.email), (student, table, row))
        if first is not student:
            raise _duplicate(student.email, first_table.place(first_row), table, row)
    if not listed:
        cause = Text("the roster lists no student.", "la liste ne contient aucun étudiant.")
        raise GraderError(cause, file=tables[0].file)
    return Roster(_one_spelling_a_group(student for student, _, _ in listed.values()))


def _one_spelling_a_group(students: Iterable[Student]) -> Iterator[Student]:
    """“G1”, “g1” and “G 1” are one group."""
    spellings: dict[str, str] = {}
    for student in students:
        group = spellings.setdefault(_key(student.group), student.group)
        yield student if group == student.group else replace(student, group=group)


def _students(table: Table) -> Iterator[tuple[Student, Row]]:
    columns = identity_columns(table.header)
    for row in table.rows:
        identity = columns.read(row)
        if identity is None or not (identity.identifiers or identity.name):
            continue
        if not identity.identifiers:
            cause = Text(
                "“{name}” has neither an id nor an e-mail address.",
                "« {name} » n’a ni identifiant ni adresse de courriel.",
            )
            raise table.error(cause.format(name=identity.name), row)
        main, *others = identity.identifiers
        if fault := cell_fault(main):
            raise table.error(fault, row)
        if _ROUNDED_ID.fullmatch(main):
            cause = Text(
                "a spreadsheet has rounded the id to {id}. Export the list again, or format the ids as text.",
                "un tableur a arrondi l’identifiant en {id}. "
                "Exportez de nouveau la liste, ou mettez les identifiants au format texte.",
            )
            raise table.error(cause.format(id=main), row)
        main = _INVISIBLE.sub(" ", main).strip()
        aliases = tuple(dict.fromkeys(str(each) for each in others if each not in (main, identity.email)))
        yield (
            Student(str(main), identity.name or str(main), identity.email, identity.group, aliases),
            row,
        )


def _same_person(one: Student, other: Student) -> bool:
    emails = {_key(one.email), _key(other.email)} - {""}
    return _name_key(one.name) == _name_key(other.name) and len(emails) < 2


def _duplicate(identifier: str, first: Text, table: Table, row: Row) -> GraderError:
    cause = Text(
        "“{id}” is listed twice: see also {first}.", "« {id} » figure deux fois : voir aussi {first}."
    )
    return table.error(cause.format(id=identifier, first=first), row)


def _unknown(identity: Identity) -> Text:
    if not identity.identifiers:
        cause = Text("the student’s id is missing", "l’identifiant de l’étudiant manque")
        return cause + (f" ({identity.name})." if identity.name else ".")
    cause = Text("{student} is not in the roster.", "{student} n’est pas dans la liste des étudiants.")
    return cause.format(student=identity.label)


def _key(identifier: str) -> str:
    key = _INVISIBLE.sub("", identifier)
    if not key.isascii():
        key = re.sub(r"\d", lambda digit: str(int(digit[0])), unicodedata.normalize("NFKC", key))
    return key.casefold().removeprefix("#")


def _name_key(name: str) -> str:
    return " ".join(sorted(filter(None, map(header_key, re.split(r"[\s,_-]+", name)))))
