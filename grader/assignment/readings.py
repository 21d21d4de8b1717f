"""A lab's real readings, from the instructor's file or from the student, and what is suspect in them."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

from grader.assignment.answer_files import shortened
from grader.assignment.changes import up_to_date
from grader.assignment.enrolment import label, some
from grader.assignment.folder import Assignment
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.readings_tables import read_readings
from grader.assignment.record import IssuedStudent, Parameters, Record
from grader.assignment.roster import Roster, Student
from grader.assignment.submissions import Upload
from grader.errors import GraderError
from grader.exercise import Exercise, Variant
from grader.language import Language, Text
from grader.quantities import read_answer


@dataclass(frozen=True, slots=True)
class Entered:
    """A student's own readings. `parameters` keeps the simulated stand-in of each one in `faults`."""

    parameters: Parameters
    faults: Mapping[str, Text]

    def blocking(self, exercise: Exercise, answers: Mapping[str, str]) -> Text | None:
        """Why the answers cannot be marked, if one of them rests on a reading that is lacking."""
        answered = [key for key in exercise.by_key if answers.get(key)]
        needed = {name for key in answered for name in (key, *exercise.working.upstream(key))}
        return self.told([name for name in self.faults if name in needed])

    def told(self, names: list[str]) -> Text | None:
        missing = [name for name in names if self.faults[name] is _MISSING]
        parts = [_ALL_MISSING.format(names=some(missing, 30))] if missing else []
        parts += [self.faults[name] for name in names if name not in missing]
        return Text.same(" ").join(parts) if parts else None


def enter_readings(
    exercise: Exercise, issued: Parameters, typed: Mapping[str, str], language: Language
) -> Entered:
    parameters, faults = dict(issued), {}
    for name in exercise.measured:
        value = _value(exercise, name, typed.get(name, ""), language)
        if isinstance(value, Text):
            faults[name] = value
        else:
            parameters[name] = value
    return Entered(parameters, faults)


def read_own_readings(upload: Upload, assignment: Assignment, student: Student) -> dict[str, dict[str, str]]:
    """The readings in a student's own file, as typed, by exercise. Raises if it holds some but is bad."""
    found = {}
    theirs = {"", student.id.casefold(), student.group.casefold()}
    for name in assignment.exercises:
        if names := assignment.entered_readings(name):
            cells = read_readings(upload.data, upload.label, name, names)
            if len({cell.owner for cell in cells}) > 1:
                cells = [cell for cell in cells if cell.owner.casefold() in theirs]
            found[name] = {cell.name: cell.text for cell in cells if cell.text}
    return {name: readings for name, readings in found.items() if readings}


class ReadingsFile:
    """The instructor's readings for one exercise. The file may also give parameters, such as the load."""

    def __init__(self, assignment: Assignment, name: str, roster: Roster) -> None:
        exercise, file = assignment.exercises[name], assignment.entries[name].readings_file
        assert file is not None
        self.file, self._exercise = file, exercise
        numbers = [each for each, parameter in exercise.space.declared.items() if not parameter.is_text]
        cells = read_readings(file, file, name, [*exercise.measured, *numbers])
        if not any(cell.name in exercise.measured for cell in cells):
            raise GraderError(_NO_READING.format(names=some(list(exercise.measured))), file=file)
        groups = {student.group.casefold() for student in roster}
        self._values: dict[str, dict[str, float]] = {}
        filled = {cell.owner for cell in cells if cell.text}
        for cell in cells:
            if cell.owner not in filled:
                continue  # A group that has not done the lab yet.
            value = _value(exercise, cell.name, cell.text, assignment.settings.language)
            if isinstance(value, Text):
                cause = _ALL_MISSING.format(names=cell.name) if value is _MISSING else value
                raise GraderError(cause, file=file, place=cell.place)
            student = None if cell.owner.casefold() in groups else roster.find(cell.owner)
            self._values.setdefault((student.id if student else cell.owner).casefold(), {})[cell.name] = value
        self.strangers = sorted(
            each for each in filled if each and each.casefold() not in groups and not roster.find(each)
        )
        self.is_for_the_class = self._values.keys() == {""}

    def of(self, student: Student) -> dict[str, float] | None:
        """None if the file has no readings for this student yet."""
        values: dict[str, float] = {}
        for owner in ("", student.group, student.id):
            values |= self._values.get(owner.casefold(), {})
        missing = [name for name in self._exercise.measured if name not in values]
        if len(missing) == len(self._exercise.measured):
            return None
        if missing:
            raise GraderError(_ALL_MISSING.format(names=some(missing)), file=self.file, place=team(student))
        return values


@dataclass
class Watch:
    """Collects what the instructor should know of real readings. They are marked all the same."""

    _flags: dict[tuple[str, Text, Text], str] = field(default_factory=dict)
    _teams: dict[tuple[str, tuple[object, ...]], dict[Text, None]] = field(default_factory=dict)

    def see(self, student: Student, exercise: Exercise, entered: Entered, who: Text | None = None) -> None:
        who = who or team(student)
        real = {**entered.parameters, **dict.fromkeys(entered.faults, math.nan)}
        try:
            flags = Variant(exercise, real).flags()
        except GraderError as error:
            flags = [error.cause]
        for flag in flags:
            self._flags.setdefault((exercise.name, who, flag), student.id)
        if not entered.faults:
            readings = tuple(real[name] for name in exercise.measured)
            self._teams.setdefault((exercise.name, readings), {})[who] = None

    def problems(self) -> Iterator[Problem]:
        for (name, who, flag), student_id in self._flags.items():
            yield Problem.at(ProblemKind.READINGS, who + f", {name}", flag, student_id)
        for (name, _), teams in self._teams.items():
            if len(teams) > 1:
                yield Problem.at(ProblemKind.READINGS, name, _IDENTICAL.format(teams=_listed(teams)))


def review_files(assignment: Assignment, record: Record, roster: Roster) -> Iterator[Problem]:
    """The instructor's files against what was issued from them."""
    for name, exercise in assignment.exercises.items():
        entry = assignment.entries[name]
        if entry.readings != "file":
            continue
        watch = Watch()
        lacking: dict[Text, None] = {}
        different: dict[Text, None] = {}
        try:
            file = ReadingsFile(assignment, name, roster)
            if file.strangers:
                yield Problem.at(
                    ProblemKind.READINGS, file.file.name, _STRANGERS.format(names=some(file.strangers))
                )
            for student in roster:
                issued = record.students.get(student.id) or IssuedStudent(student, {})
                who = Text.same(file.file.name) if file.is_for_the_class else team(student)
                given = file.of(student)
                if given is None and not issued.exercise_of(entry):
                    lacking[who] = None
                elif (parameters := issued.variants.get(name)) is not None:
                    if any(parameters.get(each) != value for each, value in (given or {}).items()):
                        different[who] = None
                    watch.see(student, exercise, Entered(up_to_date(exercise, parameters), {}), who)
        except GraderError as error:
            yield Problem.of(ProblemKind.READINGS, error)
        for cause, teams in ((_NO_READINGS, lacking), (_OTHER_READINGS, different)):
            if teams:
                yield Problem.at(ProblemKind.READINGS, name, cause.format(teams=_listed(teams)))
        yield from watch.problems()


def _listed(teams: Collection[Text]) -> Text:
    return Text(some([each.en for each in teams]), some([each.fr for each in teams]))


def team(student: Student) -> Text:
    """Those who measure together."""
    if student.group:
        return Text("group {name}", "groupe {name}").format(name=student.group)
    return Text.same(label(student))


def _value(exercise: Exercise, name: str, typed: str, language: Language) -> float | Text:
    """The reading in SI, or what is wrong with it."""
    reading = read_answer(typed, exercise.working.units[name], language, exercise.working.kinds[name])
    if reading.status == "read":
        return reading.value
    if reading.status == "blank":
        return _MISSING
    return _NOT_READ.format(name=name, typed=shortened(typed), reason=reading.reason or "")


_MISSING = Text("missing", "manquante")
_ALL_MISSING = Text("readings are missing: {names}.", "il manque des mesures : {names}.")
_NOT_READ = Text(
    "reading {name} = “{typed}” was not read. {reason}",
    "la mesure {name} = « {typed} » n’a pas été lue. {reason}",
)
_NO_READING = Text(
    "no row or column is named after a reading ({names}).",
    "aucune ligne ni colonne ne porte le nom d’une mesure ({names}).",
)
_NO_READINGS = Text(
    "the file has no readings for {teams}, whose sheets lack this exercise. "
    "Add them and run “grader assign” again.",
    "le fichier n’a pas de mesures pour {teams} : l’exercice manque à leurs sujets. "
    "Ajoutez-les et relancez « grader assign ».",
)
_OTHER_READINGS = Text(
    "the file’s readings are not those issued ({teams}). The issued ones are used; "
    "--redraw takes the new ones.",
    "les mesures du fichier ne sont pas celles distribuées ({teams}). Celles-ci sont utilisées ; "
    "--redraw prend les nouvelles.",
)
_STRANGERS = Text(
    "these are no group or student of the roster, so their readings are not used: {names}.",
    "ce ne sont ni des groupes ni des étudiants de la liste, et leurs mesures ne servent pas : {names}.",
)
_IDENTICAL = Text("the readings are identical for {teams}.", "les mesures sont identiques pour {teams}.")
