"""From the files handed in to each student's submissions. One bad file costs nobody else a mark."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from grader import limits
from grader.assignment.answer_files import AnswerFile, parse_answer_file, shortened
from grader.assignment.answer_tables import read_answer_tables
from grader.assignment.changes import issued_keys
from grader.assignment.enrolment import label
from grader.assignment.folder import Assignment
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.progress import Progress
from grader.assignment.question_index import QuestionIndex
from grader.assignment.readings import read_own_readings
from grader.assignment.record import Record
from grader.assignment.roster import Roster, Student
from grader.assignment.senders import likely_sender, meant_by, moodle_sender
from grader.assignment.store import Received, origin_of
from grader.assignment.submissions import Reader, Submission, Upload
from grader.assignment.uploads import find_files, is_online_text, online_text, open_file
from grader.errors import GraderError
from grader.files import decode
from grader.files.reading import too_large
from grader.language import Text
from grader.tables import TABLE_SUFFIXES, Identity


class Intake:
    """Takes files one by one, and sorts what they hold by student id."""

    def __init__(
        self, assignment: Assignment, record: Record, roster: Roster, readers: Sequence[Reader]
    ) -> None:
        self._assignment, self._record, self._roster, self._readers = assignment, record, roster, readers
        on_sheets = issued_keys(record)
        # Answers to an exercise whose plugin failed are kept, to be marked once it works again.
        failed = {name: sorted(on_sheets.get(name, ())) for name in assignment.failures}
        self._index = QuestionIndex({**assignment.keys, **failed}, on_sheets)
        self._newcomers_by_email: dict[str, Student] = {}
        self.received: dict[str, list[Received]] = {}
        # Work that came from another student's Moodle account, or under their name: it never
        # displaces a student's own.
        self.second_hand: dict[str, list[Received]] = {}
        # By student id and exercise, the readings handed in as a file of their own.
        self.readings: dict[str, dict[str, dict[str, str]]] = {}
        # Those who handed in a file that could not be read.
        self.refused: set[str] = set()
        # With no roster, the students whom an LMS's download lists.
        self.newcomers: dict[str, Student] = {}
        self.has_attempts = False
        self.problems: list[Problem] = []

    def take_all(self, places: Sequence[Path], progress: Progress) -> None:
        files: dict[str, tuple[str, str]] = {}
        for place in filter(Path.exists, places):
            origin, length = origin_of(place, self._assignment.folder), len(str(place))
            # Inside the assignment's folder, a file is known by its path from there.
            name = place.as_posix() if Path(origin).is_absolute() else origin
            for found in find_files(place):
                if isinstance(found, Problem):
                    self.problems.append(found)
                else:
                    below = found[length:].replace(os.sep, "/")
                    files.setdefault(origin + below, (found, name + below))
        for origin in progress(list(files), Text("Reading submissions", "Lecture des copies")):
            for item in open_file(*files[origin]):
                if isinstance(item, Problem):
                    self.problems.append(item)
                else:
                    self._take(item, origin)

    def _take(self, upload: Upload, origin: str) -> None:
        try:
            items = list(self._read(upload))
        except GraderError as error:
            sender = likely_sender(upload.label, self._roster)
            self.problems.append(Problem.of(ProblemKind.BAD_FILE, error.at(file=upload.label), _id(sender)))
            if sender:
                self.refused.add(sender.id)
            return
        sender = moodle_sender(upload.label, self._roster)
        for item in items:
            self.has_attempts |= isinstance(item, Submission) and item.attempt
            if isinstance(item, Problem):
                self.problems.append(item)
            elif (student := self._student(item, sender)) and (item.work or not item.attempt):
                pile = self.received
                if sender and sender.id != student.id:
                    cause = _SECOND_HAND.format(student=label(student), sender=label(sender))
                    self.problems.append(
                        Problem.at(ProblemKind.SECOND_SUBMISSION, item.source, cause, student.id)
                    )
                    self.refused.add(sender.id)
                    pile = self.second_hand
                elif other := self._named_otherwise(item, student):
                    cause = _OTHER_NAME.format(student=label(student), other=label(other))
                    self.problems.append(
                        Problem.at(ProblemKind.UNKNOWN_STUDENT, item.source, cause, other.id)
                    )
                    self.refused.add(other.id)
                    pile = self.second_hand
                pile.setdefault(student.id, []).append(Received(item, origin))

    def _named_otherwise(self, submission: Submission, student: Student) -> Student | None:
        """The student whose name stands beside another's id: one mistyped digit is enough for that."""
        if submission.attempt or submission.name in ("", student.name):
            return None
        namesakes = self._roster.named(submission.name)
        return namesakes[0] if len(namesakes) == 1 and namesakes[0].id != student.id else None

    def _read(self, upload: Upload) -> Iterable[Submission | Problem]:
        if upload.label.lower().endswith(TABLE_SUFFIXES):
            return self._read_table(upload)
        # Decoding comes first, since "this is a PDF" says more than "this is too large".
        text = decode(upload.data, upload.label)
        if is_online_text(upload.label):
            text = online_text(text)
        elif text.lstrip()[:14].lower() == "<!doctype html":
            raise GraderError(_WEB_PAGE)
        if len(upload.data) > limits.ANSWER_FILE_BYTES:
            raise too_large(limits.ANSWER_FILE_BYTES, upload.label)
        parsed = parse_answer_file(text, upload.label)
        if parsed.header.get("student") or parsed.header.get("email") or self._names_an_exercise(parsed):
            return self._read_answer_file(parsed, upload)
        # A spreadsheet saves “Unicode text” as .txt.
        if any(separator in text for separator in "\t;,"):
            try:
                return list(self._read_table(upload))
            except GraderError:
                pass
        raise GraderError(_NOT_ANSWERS if text.strip() else _EMPTY)

    def _names_an_exercise(self, parsed: AnswerFile) -> bool:
        return any(self._index.exercise(section) for section in parsed.answers)

    def _read_table(self, upload: Upload) -> Iterable[Submission | Problem]:
        for reader in self._readers:
            if (items := reader(upload, self._assignment, self._record)) is not None:
                # A student who is enrolled and made no attempt is listed with no work.
                return (
                    replace(each, attempt=True) if isinstance(each, Submission) and not each.work else each
                    for each in items
                )
        try:
            return list(read_answer_tables(upload, self._assignment, self._index))
        except GraderError:
            sender = likely_sender(upload.label, self._roster)
            if not (sender and (readings := read_own_readings(upload, self._assignment, sender))):
                raise
        for name, values in readings.items():
            self.readings.setdefault(sender.id, {}).setdefault(name, {}).update(values)
        return ()

    def _read_answer_file(self, parsed: AnswerFile, upload: Upload) -> Iterator[Submission | Problem]:
        written, email = parsed.header.get("student", ""), parsed.header.get("email", "")
        if not (written or email):
            sender = likely_sender(upload.label, self._roster)
            if sender is None:
                raise GraderError(_NO_STUDENT)
            written = sender.id
            cause = _STUDENT_INFERRED.format(student=label(sender))
            yield Problem.at(ProblemKind.UNKNOWN_STUDENT, upload.label, cause, sender.id)
        elif not (email or self._roster.candidates(written)) and (
            meant := meant_by(written, upload.label, self._roster)
        ):
            cause = _STUDENT_MEANT.format(written=shortened(written), student=label(meant))
            yield Problem.at(ProblemKind.UNKNOWN_STUDENT, upload.label, cause, meant.id)
            written = meant.id
        student = self._roster.find(written or email)
        work, strays = self._index.sort(parsed)
        student_id = _id(student)
        yield from (Problem.of(ProblemKind.BAD_FILE, fault, student_id) for fault in parsed.faults)
        yield from (Problem.at(ProblemKind.UNKNOWN_KEY, upload.label, cause, student_id) for cause in strays)
        if student and (parsed.faults or strays) and not any(each.touched for each in work.values()):
            # Something was written and none of it was understood, which is not a blank script.
            self.refused.add(student.id)
            return
        yield Submission(
            written, Text.same(upload.label), work, email, parsed.header.get("name", ""), upload.time
        )

    def _student(self, submission: Submission, sender: Student | None) -> Student | None:
        if not submission.email and (student := self._roster.find(submission.student)):
            return student
        ids = (submission.student,) if submission.student else ()
        identity = Identity(ids=ids, email=submission.email, name=submission.name)
        if not identity.identifiers and len(namesakes := self._roster.named(submission.name)) == 1:
            return namesakes[0]
        try:
            return self._roster.identify(identity)
        except GraderError as error:
            if submission.attempt and self._assignment.settings.roster is None and identity.label:
                return self._newcomer(submission)
            if submission.work or not submission.attempt:
                cause = error.cause + (_SENT_BY.format(sender=label(sender)) if sender else "")
                self.problems.append(
                    Problem.at(ProblemKind.UNKNOWN_STUDENT, submission.source, cause, _id(sender))
                )
            if sender:
                self.refused.add(sender.id)
            return None

    def _newcomer(self, submission: Submission) -> Student:
        student_id = str(submission.student or submission.email or submission.name)
        student = Student(student_id, submission.name or student_id, submission.email)
        if submission.email:
            student = self._newcomers_by_email.setdefault(submission.email.casefold(), student)
        return self.newcomers.setdefault(student.id, student)


def _id(student: Student | None) -> str | None:
    return student.id if student else None


_EMPTY = Text("the file is empty.", "le fichier est vide.")
_NOT_ANSWERS = Text(
    "this is neither an answer file, which opens with student = …, nor a table of answers.",
    "ce n’est ni un fichier de réponses, qui commence par student = …, ni un tableau de réponses.",
)
_WEB_PAGE = Text(
    "this is a web page. A sheet does not hold its answers: its button saves them in the .txt file "
    "to hand in.",
    "c’est une page web. Le sujet ne contient pas les réponses : son bouton les enregistre dans un fichier "
    ".txt, qu’il faut rendre.",
)
_NO_STUDENT = Text(
    "the file does not name its student. Add the line student = … at the top.",
    "le fichier ne nomme pas son étudiant. Ajoutez la ligne student = … en tête.",
)
_STUDENT_INFERRED = Text(
    "the file has no line student = …; going by its name, it was taken to be from {student}.",
    "le fichier n’a pas de ligne student = … ; d’après son nom, il a été attribué à {student}.",
)
_STUDENT_MEANT = Text(
    "“{written}” is no id of the roster; the file was taken to be from {student}.",
    "« {written} » n’est pas un identifiant de la liste ; le fichier a été attribué à {student}.",
)
_OTHER_NAME = Text(
    "the id is that of {student}, but the name is that of {other}. Correct one of them. "
    "Meanwhile these answers count only where {student} handed in nothing.",
    "l’identifiant est celui de {student}, mais le nom celui de {other}. Corrigez l’un des deux. "
    "D’ici là, ces réponses ne comptent que là où {student} n’a rien rendu.",
)
_SECOND_HAND = Text(
    "these answers are in the name of {student}, but {sender} handed them in. "
    "They count only where {student} handed in nothing.",
    "ces réponses sont au nom de {student}, mais c’est {sender} qui les a déposées. "
    "Elles ne comptent que là où {student} n’a rien rendu.",
)
_SENT_BY = Text(" The file was handed in by {sender}.", " Le fichier a été déposé par {sender}.")
