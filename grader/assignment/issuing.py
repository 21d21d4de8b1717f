"""Giving each student their variants. What was issued before stays as it is."""

from __future__ import annotations

import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grader.assignment.changes import changes, fingerprints, never_issued, renamings, up_to_date
from grader.assignment.enrolment import enrolled, label, some
from grader.assignment.folder import SHEETS, Assignment
from grader.assignment.handouts import Handout, Task
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.progress import Progress, silent
from grader.assignment.readings import ReadingsFile, review_files
from grader.assignment.record import RECORD, Dealt, IssuedStudent, Record, load_record, save_record
from grader.assignment.roster import Roster, Student
from grader.assignment.schema import SETTINGS
from grader.assignment.settings import Entry
from grader.errors import GraderError, suggestion
from grader.exercise import Dealer, Variant, draw_variant
from grader.exercise.seeding import Seed, hashed
from grader.files import folder_lock
from grader.language import Text


@dataclass(frozen=True, slots=True)
class Issue:
    """`students` are those of today's roster; `served` got a variant in this run."""

    record: Record
    students: tuple[Student, ...]
    served: tuple[Student, ...]
    problems: tuple[Problem, ...]


def new_record() -> Record:
    return Record(secrets.token_hex(16))


def issue(
    assignment: Assignment,
    redraw: Sequence[str] = (),
    *,
    accept_changes: bool = False,
    progress: Progress = silent,
) -> Issue:
    """Draw what is lacking, and again for the students or groups in `redraw`; then freeze it."""
    assignment.require_exercises()
    with folder_lock(assignment.folder):
        before = load_record(assignment.folder)
        if before is None and any((assignment.folder / SHEETS).glob("*.txt")):
            raise GraderError(_RECORD_LOST, file=assignment.folder / RECORD)
        record = before or new_record()
        if assignment.settings.roster is None and not (record.students or accept_changes):
            raise GraderError(_NO_ROSTER, file=assignment.folder / SETTINGS, place="roster")
        for renaming in () if accept_changes else renamings(assignment, record):
            raise GraderError(renaming, file=assignment.folder / SETTINGS, place="exercises")
        roster = Roster(enrolled(assignment.settings, record))
        dealing = _Dealing(assignment, record, roster, _to_redraw(assignment, roster, redraw))
        students = dict(record.students)
        for student in progress(roster.students, Text("Drawing variants", "Tirage des variantes")):
            students[student.id] = dealing.serve(student)
        record = replace(
            record, students=students, exercises=fingerprints(assignment, record, accept_changes)
        )
        if record != before:
            save_record(assignment.folder, record)
    problems = (*changes(assignment, record), *dealing.problems(), *review_files(assignment, record, roster))
    return Issue(record, roster.students, tuple(dealing.served.values()), problems)


def handout(assignment: Assignment, issued: IssuedStudent) -> Handout:
    tasks = []
    for entry in assignment.settings.entries:
        if (name := issued.exercise_of(entry)) in assignment.exercises:
            exercise = assignment.exercises[name]
            variant = Variant(exercise, up_to_date(exercise, issued.variants[name]))
            tasks.append(Task(variant, assignment.worth(name), issued.stamps.get(name, ""), entry.readings))
    return Handout(assignment.settings, issued.student, tuple(tasks))


def handouts(assignment: Assignment, record: Record) -> Iterator[Handout]:
    """One at a time, in the roster's order: a large class's variants would not fit in memory together."""
    for student in enrolled(assignment.settings, record):
        if student.id in record.students:
            yield handout(assignment, replace(record.students[student.id], student=student))


def require_record(assignment: Assignment) -> Record:
    record = load_record(assignment.folder)
    if record is None:
        raise GraderError(NOT_ISSUED, file=assignment.folder)
    return record


class _Dealing:
    def __init__(
        self, assignment: Assignment, record: Record, roster: Roster, redraw: set[tuple[str, str]]
    ) -> None:
        self._assignment, self._record, self._redraw = assignment, record, redraw
        self._dealers: dict[str, Dealer] = {}
        self._files = {
            name: ReadingsFile(assignment, name, roster)
            for name, entry in assignment.entries.items()
            if entry.readings == "file"
        }
        self._alone: dict[str, None] = {}
        self.served: dict[str, Student] = {}
        # What each group has, for a member who comes late.
        self._shared: dict[tuple[Entry, str], Dealt] = {}
        self._group_draws: dict[str, int] = {}
        self._strangers: dict[str, None] = {}
        members = [
            (each, record.students[each.id]) for each in roster if each.group and each.id in record.students
        ]
        for student, issued in members:
            self._group_draws[student.group] = max(issued.draw + 1, self._group_draws.get(student.group, 0))
        # Someone who changes group keeps their numbers, and does not bring them along.
        for student, issued in members:
            self._learn_group(student, issued, only_its_own=True)
        for student, issued in members:
            if issued.student.group == student.group:
                self._learn_group(student, issued, only_its_own=False)

    def _learn_group(self, student: Student, issued: IssuedStudent, only_its_own: bool) -> None:
        """`only_its_own` passes over variants that were drawn for another group, or under another name."""
        owner = ("group", student.group)
        for entry in self._assignment.settings.entries:
            if not entry.per_group or owner in self._redraw or (entry, student.group) in self._shared:
                continue
            if name := issued.exercise_of(entry):
                own = (_stamp((self._record.secret, *owner, n), name) for n in range(issued.draw + 1))
                if not only_its_own or issued.stamps.get(name, "").startswith(tuple(own)):
                    self._shared[entry, student.group] = self._kept(issued, name, owner)

    def serve(self, student: Student) -> IssuedStudent:
        issued = self._record.students.get(student.id) or IssuedStudent(student, {})
        variants, stamps, draw = dict(issued.variants), dict(issued.stamps), issued.draw
        former = list(issued.former)
        for entry in self._assignment.settings.entries:
            owner = _owner(entry, student)
            if entry.per_group and not student.group:
                self._alone[label(student)] = None
            name = issued.exercise_of(entry)
            dealt: Dealt | None
            if name and owner not in self._redraw:
                dealt = self._kept(issued, name, owner)
                if owner[0] == "group" and self._shared.get((entry, student.group), dealt) != dealt:
                    self._strangers[label(student)] = None
            else:
                round_ = 0
                if owner in self._redraw:
                    round_ = (
                        self._group_draws.get(student.group, 1) if owner[0] == "group" else issued.draw + 1
                    )
                    draw = max(draw, round_)
                dealt = self._shared.get((entry, student.group)) if owner[0] == "group" else None
                dealt = dealt or self._deal(entry, student, (self._record.secret, *owner, round_))
                if dealt is None:
                    continue
                if owner[0] == "group":
                    self._shared[entry, student.group] = dealt
            if dealt.stamp != stamps.get(name, ""):
                if name:
                    former.append(Dealt(name, variants.pop(name), stamps.pop(name, "")))
                self.served[student.id] = student
            variants[dealt.name], stamps[dealt.name] = dealt.parameters, dealt.stamp
        return IssuedStudent(student, variants, draw, stamps, tuple(former))

    def _kept(self, issued: IssuedStudent, name: str, owner: tuple[str, str]) -> Dealt:
        """A parameter that was removed keeps its value in the record, in case it comes back."""
        seed = (self._record.secret, *owner)
        exercise, parameters = self._assignment.exercises[name], issued.variants[name]
        stamp = issued.stamps.get(name, "")
        if never_issued(exercise, parameters):
            stamp += "+"  # A sheet without the new value is no longer this variant's.
        return Dealt(name, {**parameters, **up_to_date(exercise, parameters, seed)}, stamp)

    def _deal(self, entry: Entry, student: Student, seed: Seed) -> Dealt | None:
        name = min(entry.names, key=lambda name: hashed(*seed, "pool", name))
        exercise = self._assignment.exercises[name]
        if name in self._files:
            held = self._files[name].of(student)
            if held is None:
                return None
            # Those who share a bench's readings must share the data that goes with them.
            whose = "" if self._files[name].is_for_the_class else student.group or student.id
            variant = draw_variant(exercise, (self._record.secret, "bench", whose), held)
        else:
            if name not in self._dealers:
                taken = (
                    each.variants[name] for each in self._record.students.values() if name in each.variants
                )
                self._dealers[name] = Dealer(exercise, taken)
            variant = self._dealers[name].deal(seed)
        return Dealt(name, variant.parameters, _stamp(seed, name))

    def problems(self) -> Iterator[Problem]:
        for name, dealer in self._dealers.items():
            if dealer.exhausted:
                cause = _REPEATED if dealer.exercise.space.size > 1 else _FIXED
                yield Problem.at(ProblemKind.REPEATED_VARIANTS, name, cause)
        if self._alone:
            yield Problem(ProblemKind.ROSTER, _NO_GROUP.format(students=some(list(self._alone))))
        if self._strangers:
            yield Problem(ProblemKind.ROSTER, _OTHER_GROUP.format(students=some(list(self._strangers))))


def _stamp(seed: Seed, name: str) -> str:
    return f"{hashed(*seed, 'stamp', name):016x}"[:8]


def _owner(entry: Entry, student: Student) -> tuple[str, str]:
    return ("group", student.group) if entry.per_group and student.group else ("student", student.id)


def _to_redraw(assignment: Assignment, roster: Roster, written: Sequence[str]) -> set[tuple[str, str]]:
    """A student's own variants, or all that a group's members have. Nobody else's numbers change."""
    entries = assignment.settings.entries
    owners = set()
    for each in written:
        if student := roster.find(each):
            if all(_owner(entry, student)[0] == "group" for entry in entries):
                raise GraderError(_SHARED.format(student=label(student), group=student.group))
            owners.add(("student", student.id))
        elif members := [
            student for student in roster if each and student.group.casefold() == each.casefold()
        ]:
            owners.update(_owner(entry, member) for entry in entries for member in members)
        else:
            raise GraderError(
                _NOBODY.format(name=each) + suggestion(each, (student.id for student in roster))
            )
    return owners


NOT_ISSUED = Text(
    "no variants have been issued yet. Run “grader assign” first.",
    "aucune variante n’a encore été distribuée. Lancez d’abord « grader assign ».",
)
_RECORD_LOST = Text(
    "this file is missing, though sheets were written from it. Restore it from a copy; "
    "or, to give everyone new numbers, delete the folder “sheets” too.",
    "ce fichier manque, alors que des sujets en ont été tirés. Restaurez-en une copie ; "
    "ou, pour donner de nouvelles valeurs à tous, supprimez aussi le dossier « sheets ».",
)
_NO_ROSTER = Text(
    'sheets need a list of the students: add roster = "roster.csv".',
    'les sujets demandent une liste des étudiants : ajoutez roster = "roster.csv".',
)
_REPEATED = Text(
    "there are not enough distinct variants, so some students share their numbers. "
    "Wider ranges or finer steps give more.",
    "il n’y a pas assez de variantes distinctes : des étudiants ont les mêmes valeurs. "
    "Des intervalles plus larges ou des pas plus fins en donneraient davantage.",
)
_FIXED = Text(
    "it has a single variant, so every student has the same numbers.",
    "il n’a qu’une variante : tous les étudiants ont les mêmes valeurs.",
)
_NO_GROUP = Text(
    "These students have no group, and get variants of their own: {students}.",
    "Ces étudiants n’ont pas de groupe, et reçoivent leurs propres variantes : {students}.",
)
_OTHER_GROUP = Text(
    "These students keep the numbers issued to them, which are not their present group’s: {students}. "
    "Each is marked on their own sheet.",
    "Ces étudiants gardent les valeurs qu’ils ont reçues, et non celles de leur groupe actuel : {students}. "
    "Chacun est noté d’après son propre sujet.",
)
_SHARED = Text(
    "{student} shares every variant with group {group}. Name the group to redraw it whole.",
    "{student} partage toutes ses variantes avec le groupe {group}. "
    "Nommez le groupe pour refaire son tirage.",
)
_NOBODY = Text("“{name}” is neither a student nor a group.", "« {name} » n’est ni un étudiant ni un groupe.")
