"""`issued.json`: the private, frozen record of what was handed out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from grader.assignment import stored_json
from grader.assignment.roster import Student
from grader.assignment.settings import Entry
from grader.language import Text

FORMAT = 1
RECORD = "issued.json"
_ADVICE = Text(
    "Restore it from a copy: it alone says which numbers each student was given.",
    "Restaurez-en une copie : lui seul dit quelles valeurs chaque étudiant a reçues.",
)

Parameters = Mapping[str, float | Text]


@dataclass(frozen=True, slots=True)
class Dealt:
    """One variant of the exercise `name`, as it was handed out."""

    name: str
    parameters: Parameters
    stamp: str


@dataclass(frozen=True, slots=True)
class IssuedStudent:
    """`variants` holds the parameters by exercise name, and `draw` counts the times redrawn.

    A stamp ties an answer file to one draw of one variant, and gives nothing away. `former` holds
    the variants that were replaced, oldest first, since their sheets may still be answered.
    """

    student: Student
    variants: Mapping[str, Parameters]
    draw: int = 0
    stamps: Mapping[str, str] = field(default_factory=dict)
    former: tuple[Dealt, ...] = ()

    def exercise_of(self, entry: Entry) -> str:
        """The name of the entry's exercise that this student has; empty if they have none yet."""
        for name in entry.names:
            if name in self.variants:
                return name
        return ""


@dataclass(frozen=True, slots=True)
class ExportedVariant:
    """A variant written for an LMS, whose text opens with `reference`."""

    reference: str
    exercise: str
    parameters: Parameters


@dataclass(frozen=True, slots=True)
class Record:
    secret: str
    # By exercise name, a digest of each part of its file when it was issued.
    exercises: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    students: Mapping[str, IssuedStudent] = field(default_factory=dict)
    exported: Mapping[str, ExportedVariant] = field(default_factory=dict)


def load_record(folder: Path) -> Record | None:
    path = folder / RECORD
    if not path.exists():
        return None
    with stored_json.reading(path, FORMAT, _ADVICE) as data:
        students = {
            student_id: IssuedStudent(
                stored_json.student_in(student_id, stored),
                {name: stored_json.parameters_in(each) for name, each in stored["variants"].items()},
                int(stored["draw"]),
                dict(stored["stamps"]),
                tuple(
                    Dealt(each["name"], stored_json.parameters_in(each["parameters"]), each["stamp"])
                    for each in stored.get("former", ())
                ),
            )
            for student_id, stored in data["students"].items()
        }
        exported = {
            reference: ExportedVariant(
                reference, each["exercise"], stored_json.parameters_in(each["parameters"])
            )
            for reference, each in data["exported"].items()
        }
        exercises = {name: dict(digests) for name, digests in data["exercises"].items()}
        return Record(str(data["secret"]), exercises, students, exported)


def save_record(folder: Path, record: Record) -> None:
    students = {
        student_id: stored_json.student_out(issued.student)
        | {"draw": issued.draw, "stamps": issued.stamps, "variants": issued.variants}
        | ({"former": [_dealt_out(each) for each in issued.former]} if issued.former else {})
        for student_id, issued in record.students.items()
    }
    exported = {
        reference: {"exercise": each.exercise, "parameters": each.parameters}
        for reference, each in record.exported.items()
    }
    tables = {
        "exercises": record.exercises.items(),
        "students": students.items(),
        "exported": exported.items(),
    }
    stored_json.write(folder / RECORD, FORMAT, {"secret": record.secret}, tables)


def _dealt_out(dealt: Dealt) -> dict[str, object]:
    return {"name": dealt.name, "stamp": dealt.stamp, "parameters": dealt.parameters}
