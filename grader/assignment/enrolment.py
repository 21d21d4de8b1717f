"""Who is in the class: today's roster, reconciled with those to whom variants were issued."""

from __future__ import annotations

from dataclasses import replace

from grader.assignment.record import Record
from grader.assignment.roster import Roster, Student, read_roster
from grader.assignment.settings import Settings


def enrolled(settings: Settings, record: Record) -> list[Student]:
    """The roster's students, each under the id that their variants were issued to.

    A spreadsheet that drops the zeros of an id, or an id that is corrected while the e-mail address
    stays, must not make a new student with new numbers.
    """
    if settings.roster is None:
        return [issued.student for issued in record.students.values()]
    students = list(read_roster(settings.roster))
    listed = {student.id for student in students}
    unlisted = Roster(issued.student for each, issued in record.students.items() if each not in listed)
    claimed = set()
    for position, student in enumerate(students):
        if student.id in record.students or not unlisted:
            continue
        earlier = unlisted.find(student.id) or unlisted.find(student.email)
        if earlier and earlier.id not in claimed:
            claimed.add(earlier.id)
            students[position] = replace(student, id=earlier.id, aliases=(student.id, *student.aliases))
    return students


def label(student: Student) -> str:
    """How to name a student in a message."""
    return student.id if student.name in ("", student.id) else f"{student.name} ({student.id})"


def some(labels: list[str], most: int = 10) -> str:
    return ", ".join(labels[:most]) + (", …" if len(labels) > most else "")
