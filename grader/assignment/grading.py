"""Grading a class: read what was handed in, mark it, and store the results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from grader.assignment.adjustments import EVERYONE, Adjustment, load_adjustments
from grader.assignment.changes import changes
from grader.assignment.choosing import RULES, Choice, choose
from grader.assignment.enrolment import enrolled, label, some
from grader.assignment.folder import SUBMISSIONS, Assignment
from grader.assignment.intake import Intake
from grader.assignment.issuing import NOT_ISSUED
from grader.assignment.lms_differences import compare
from grader.assignment.pages import remove_pages
from grader.assignment.problems import Problem, ProblemKind, by_kind
from grader.assignment.progress import Progress, silent
from grader.assignment.readings import Watch, review_files
from grader.assignment.record import IssuedStudent, Record, load_record
from grader.assignment.results import ClassResults, Move, Status, StudentResult
from grader.assignment.roster import Roster, Student
from grader.assignment.scoring import Scorer, Script
from grader.assignment.store import MARKS, LastRun, Received, load_last_run, save_results
from grader.assignment.submissions import Reader, Submission
from grader.errors import GraderError
from grader.files import folder_lock
from grader.language import Text


def grade(
    assignment: Assignment,
    paths: Sequence[Path] = (),
    readers: Sequence[Reader] = (),
    *,
    fresh: bool = False,
    progress: Progress = silent,
) -> ClassResults:
    """Mark `paths`, or else `submissions/`. Unless `fresh`, work read from elsewhere before still counts.

    Feedback pages and the report of the last run are removed, since they no longer match the marks.
    """
    folder = assignment.folder
    for path in paths:
        if not path.exists():
            raise GraderError(_NO_SUCH_PATH, file=path)
        if folder.resolve().is_relative_to(path.resolve()):
            raise GraderError(_HOLDS_ASSIGNMENT, file=path)
    with folder_lock(folder):
        stored = load_record(folder)
        record = stored or Record("")
        places = list(paths) or [folder / SUBMISSIONS]
        last = load_last_run(folder, places, fresh)
        listed = enrolled(assignment.settings, record)
        if assignment.settings.roster is None:
            listed += [
                each.student
                for each in last.marks.values()
                if each.student.id not in record.students and not fresh
            ]
        on_roster = {student.id for student in listed}
        former = [issued.student for each, issued in record.students.items() if each not in on_roster]
        intake = Intake(assignment, record, Roster([*listed, *former]), readers)
        intake.take_all(places, progress)
        if stored is None and not (last.received or intake.has_attempts):
            # A quiz needs no `assign`, so the cause may well be a download that was refused.
            refusals = [each.text for each in intake.problems if each.kind is ProblemKind.BAD_FILE]
            raise GraderError(refusals[0]) if refusals else GraderError(NOT_ISSUED, file=folder)
        listed += intake.newcomers.values()
        adjustments, strays = load_adjustments(assignment, Roster([*listed, *former]))
        run = _Run(assignment, record, intake, last, adjustments, named=bool(paths))
        run.problems += [*changes(assignment, record), *intake.problems]
        run.problems += review_files(assignment, record, Roster(listed))
        run.problems += (Problem.of(ProblemKind.ADJUSTMENT, error) for error in strays)
        for student in former:
            if any(student.id in each for each in (intake.received, intake.second_hand, last.received)):
                run.problems.append(Problem.at(ProblemKind.ROSTER, label(student), _OFF_ROSTER, student.id))
                listed.append(student)
        students = tuple(run.result(student) for student in progress(listed, Text("Marking", "Notation")))
        results = ClassResults(
            assignment, students, run.all_problems(), _moves(last, students), tuple(run.kept)
        )
        if copy := save_results(results, run.used, last):
            edited = Problem.at(ProblemKind.ADJUSTMENT, MARKS, _EDITED.format(copy=copy.name))
            results = replace(results, problems=by_kind((*results.problems, edited)))
        remove_pages(folder)
    return results


class _Run:
    def __init__(
        self,
        assignment: Assignment,
        record: Record,
        intake: Intake,
        last: LastRun,
        adjustments: Mapping[str, Sequence[Adjustment]],
        named: bool,
    ) -> None:
        self._settings, self._record, self._intake = assignment.settings, record, intake
        self._last, self._adjustments, self._named = last, adjustments, named
        self._scorer = Scorer(assignment)
        self._watch = Watch()
        self._withheld: dict[Text, list[Student]] = {}
        self._several_attempts: list[str] = []
        self._lacking: dict[str, list[str]] = {}
        self.problems: list[Problem] = []
        self.used: dict[str, Sequence[Received]] = {}
        self.kept: list[str] = []

    def result(self, student: Student) -> StudentResult:
        issued = self._record.students.get(student.id) or IssuedStudent(student, {})
        if issued.student != student:
            issued = replace(issued, student=student)
        adjustments = self._adjustments.get(student.id, ())
        choice = self._choose(issued)
        script, total = Script(), None
        if choice:
            adjustments = [*self._adjustments.get(EVERYONE, ()), *adjustments]
            script = self._scorer.mark(issued, choice.work, adjustments)
            total = self._scorer.total(script)
        mark = self._scorer.final(total, adjustments)
        if any(each.excused for each in adjustments):
            status, mark = Status.EXCUSED, None
        elif mark is not None:
            status = Status.MARKED
        else:
            status = Status.WITHHELD if choice or self._was_refused(student) else Status.MISSING
        self.problems += script.problems
        for exercise, entered in script.readings:
            self._watch.see(student, exercise, entered)
        notes = self._adjustment_notes(student, adjustments, script, status)
        if status is Status.WITHHELD:
            notes += script.unmarked or [_REFUSED]
            for cause in script.unmarked:
                self._withheld.setdefault(cause, []).append(student)
        if choice is None:
            return StudentResult(student, status, mark, notes=tuple(notes))
        lms = choice.used[0].submission.lms
        return StudentResult(
            student,
            status,
            mark,
            tuple(script.exercises),
            tuple(each.submission.source for each in choice.used),
            tuple(notes),
            lms and compare(lms, mark, script.exercises, choice.work, self._settings),
        )

    def all_problems(self) -> tuple[Problem, ...]:
        problems = [*self.problems, *self._watch.problems()]
        for cause, students in self._withheld.items():
            text = (
                _WITHHELD.format(students=some([label(each) for each in students]), n=len(students)) + cause
            )
            problems.append(
                Problem(ProblemKind.UNMARKED, text, students[0].id if len(students) == 1 else None)
            )
        if several := self._several_attempts:
            text = _ATTEMPTS.format(
                students=some(several), n=len(several), rule=RULES[self._settings.attempts]
            )
            problems.append(Problem(ProblemKind.SECOND_SUBMISSION, text))
        for name, labels in self._lacking.items():
            problems.append(
                Problem.at(ProblemKind.CHANGED, name, _LACKING.format(students=some(labels), n=len(labels)))
            )
        return by_kind(problems)

    def _choose(self, issued: IssuedStudent) -> Choice | None:
        student = issued.student
        new = self._intake.received.get(student.id, [])
        earlier = self._last.received.get(student.id, [])
        # A file that the instructor names replaces earlier work; otherwise the assignment's rule decides.
        own, fallback = (new, [*earlier]) if self._named else ([*earlier, *new], [])
        fallback += self._intake.second_hand.get(student.id, ())
        if not own and not fallback:
            if student.id in self._intake.readings:
                self.problems.append(
                    Problem.at(ProblemKind.READINGS, label(student), _ONLY_READINGS, student.id)
                )
            return None
        if readings := self._intake.readings.get(student.id):
            if twice := [key for each in (*own, *fallback) for key in _also_typed(each, readings)]:
                cause = _ALSO_TYPED.format(names=some(list(dict.fromkeys(twice))))
                self.problems.append(Problem.at(ProblemKind.READINGS, label(student), cause, student.id))
            own, fallback = ([_with_readings(each, readings) for each in pile] for pile in (own, fallback))

        def score(submission: Submission) -> Fraction | None:
            return self._scorer.total(self._scorer.mark(issued, submission.work, partial=True))

        choice = choose(own, fallback, self._settings, score)
        self.used[student.id] = choice.used
        if earlier and any(each.origin == other.origin for each in choice.used for other in earlier):
            self.kept.append(student.id)
        self.problems += self._choice_problems(student, choice)
        self._note_lacking(issued, choice)
        return choice

    def _choice_problems(self, student: Student, choice: Choice) -> Iterator[Problem]:
        first = choice.used[0].submission
        if choice.rule and all(each.submission.attempt for each in (*choice.used, *choice.set_aside)):
            self._several_attempts.append(label(student))
        elif choice.rule:
            used, set_aside = (
                Text.same(" + ").join(each.submission.source for each in pile[:5])
                for pile in (choice.used, choice.set_aside)
            )
            cause = _SECOND.format(rule=RULES[choice.rule], used=used, set_aside=set_aside)
            yield Problem.at(ProblemKind.SECOND_SUBMISSION, label(student), cause, student.id)
        if not first.finished:
            yield Problem.at(
                ProblemKind.UNFINISHED, label(student), _UNFINISHED.format(source=first.source), student.id
            )
        elif not first.attempt and not any(each.submission.touched for each in choice.used):
            yield Problem.at(
                ProblemKind.UNTOUCHED, label(student), _UNTOUCHED.format(source=first.source), student.id
            )

    def _note_lacking(self, issued: IssuedStudent, choice: Choice) -> None:
        """An exercise that the student's sheet did not have: it was added, or put in another's place."""
        entries = self._settings.entries
        lacking = [each for each in entries if choice.work.keys().isdisjoint(each.names)]
        if not lacking or choice.used[0].submission.attempt:
            return
        names = {name for entry in entries for name in entry.names}
        handed_in = (item for each in choice.used for item in each.submission.work.items())
        if any(work.stamp or (name not in names and work.touched) for name, work in handed_in):
            for name in filter(None, map(issued.exercise_of, lacking)):
                self._lacking.setdefault(name, []).append(label(issued.student))

    def _was_refused(self, student: Student) -> bool:
        before = self._last.marks.get(student.id)
        refused_before = before is not None and before.status is Status.WITHHELD
        return student.id in self._intake.refused or (self._named and refused_before and not self._last.fresh)

    def _adjustment_notes(
        self, student: Student, adjustments: Sequence[Adjustment], script: Script, status: Status
    ) -> list[Text]:
        notes = []
        for each in adjustments:
            marked = any(result.name == each.exercise for result in script.exercises)
            if (marked or not each.exercise) and not (each.add is not None and status is not Status.MARKED):
                notes.append(each.note)
            elif each.student != EVERYONE:
                cause = _NOT_APPLIED.format(note=each.note)
                self.problems.append(Problem.at(ProblemKind.ADJUSTMENT, label(student), cause, student.id))
        return notes


def _with_readings(received: Received, readings: Mapping[str, Mapping[str, str]]) -> Received:
    """A reading typed with the answers prevails over the one in the student's file."""
    work = dict(received.submission.work)
    for name in work.keys() & readings.keys():
        typed = {key: text for key, text in work[name].answers.items() if text}
        work[name] = replace(work[name], answers={**readings[name], **typed})
    return replace(received, submission=replace(received.submission, work=work))


def _also_typed(received: Received, readings: Mapping[str, Mapping[str, str]]) -> Iterator[str]:
    for name, work in received.submission.work.items():
        for key, text in readings.get(name, {}).items():
            if text and work.answers.get(key, "") not in ("", text):
                yield key


def _moves(last: LastRun, students: Sequence[StudentResult]) -> tuple[Move, ...]:
    now = {each.student.id: each.mark for each in students}
    return tuple(
        Move(before.student, before.mark, now.get(student_id))
        for student_id, before in last.marks.items()
        if before.mark is not None and now.get(student_id) != before.mark
    )


_NO_SUCH_PATH = Text("there is no such file or folder.", "ce fichier ou dossier n’existe pas.")
_HOLDS_ASSIGNMENT = Text(
    "this folder holds the assignment itself. Name only what was handed in.",
    "ce dossier contient le devoir lui-même. N’indiquez que ce qui a été rendu.",
)
_OFF_ROSTER = Text(
    "this student is no longer in the roster, but handed in work, which was marked.",
    "cet étudiant n’est plus dans la liste, mais a rendu un travail, qui a été noté.",
)
_REFUSED = Text("The file handed in could not be used.", "Le fichier rendu n’a pas pu être utilisé.")
_WITHHELD = Text(
    "Mark withheld for {n} student(s): {students}. ", "Note en attente pour {n} étudiant(s) : {students}. "
)
_ATTEMPTS = Text(
    "{n} student(s) made several attempts, and {rule}: {students}.",
    "{n} étudiant(s) ont fait plusieurs tentatives, et {rule} : {students}.",
)
_LACKING = Text(
    "this exercise is not in the files of {n} student(s), whose sheets may date from before it was added. "
    "It earns them nothing: {students}.",
    "cet exercice manque aux fichiers de {n} étudiant(s), dont le sujet date peut-être d’avant son ajout. "
    "Il ne leur rapporte rien : {students}.",
)
_EDITED = Text(
    "this file had been edited, and is kept as {copy}. Changes made in it do not count: "
    "write them in adjustments.toml.",
    "ce fichier avait été modifié ; il est conservé sous le nom {copy}. Ces modifications ne comptent pas : "
    "écrivez-les dans adjustments.toml.",
)
_SECOND = Text(
    "there is a second submission, and {rule}: {used} was marked, and {set_aside} set aside.",
    "il y a un second envoi, et {rule} : {used} a été noté, et {set_aside} écarté.",
)
_UNFINISHED = Text(
    "the attempt was never finished ({source}), and was marked as it stands.",
    "la tentative n’a pas été terminée ({source}) ; elle a été notée en l’état.",
)
_UNTOUCHED = Text(
    "{source} holds no answer and earns nothing. It may have been handed in unsaved, or in place of another.",
    "{source} ne contient aucune réponse et ne rapporte rien. Il a peut-être été rendu sans être enregistré, "
    "ou à la place d’un autre.",
)
_ONLY_READINGS = Text(
    "readings were handed in, but no answers.", "des mesures ont été rendues, mais aucune réponse."
)
_ALSO_TYPED = Text(
    "readings are both in a file and with the answers ({names}); those with the answers count.",
    "des mesures figurent à la fois dans un fichier et avec les réponses ({names}) ; ces dernières comptent.",
)
_NOT_APPLIED = Text(
    "an adjustment was not applied, since there is no marked work for it. {note}",
    "un ajustement n’a pas été appliqué, faute de travail noté. {note}",
)
