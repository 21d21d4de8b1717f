"""One student's mark, from the work that counts."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from grader.assignment.adjustments import Adjustment, adjust_questions
from grader.assignment.answer_files import shortened
from grader.assignment.changes import up_to_date
from grader.assignment.enrolment import label
from grader.assignment.folder import Assignment
from grader.assignment.marks import round_mark
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.readings import Entered, enter_readings
from grader.assignment.record import IssuedStudent, Parameters
from grader.assignment.results import ExerciseResult
from grader.assignment.settings import Entry
from grader.assignment.submissions import Work
from grader.errors import GraderError
from grader.exercise import Exercise, Variant
from grader.language import Text
from grader.marking import mark_variant
from grader.marking.generic_slips import POWER_OF_TEN
from grader.marking.marks import exact_sum

_NO_WORK = Work({})
_MAYBE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")


@dataclass(slots=True)
class Script:
    """A student's work, marked. There is no total while anything is `unmarked`."""

    exercises: list[ExerciseResult] = field(default_factory=list)
    unmarked: list[Text] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    readings: list[tuple[Exercise, Entered]] = field(default_factory=list)


class Scorer:
    def __init__(self, assignment: Assignment) -> None:
        self._assignment = assignment
        self._language = assignment.settings.language
        self._per_point = {
            name: assignment.worth(name) / each.points for name, each in assignment.exercises.items()
        }

    def mark(
        self,
        issued: IssuedStudent,
        work: Mapping[str, Work],
        adjustments: Sequence[Adjustment] = (),
        partial: bool = False,
    ) -> Script:
        """With `partial`, exercises that are not in `work` are passed over and not counted as blank."""
        script = Script()
        for entry in self._assignment.settings.entries:
            names = entry.names
            if partial and work.keys().isdisjoint(names):
                continue
            # An LMS draws its own variant, from a pool too.
            brought = (name for name in names if name in work and work[name].carries_variant)
            name, sheet = next(brought, ""), issued
            if not name:
                sheet = self._sheet_answered(script, issued, entry, work)
                name = sheet.exercise_of(entry)
            for other in names:
                if name and other != name and other in work and work[other].touched:
                    cause = _NOT_GIVEN.format(other=other, name=name)
                    script.problems.append(_about(issued, ProblemKind.WRONG_VARIANT, cause))
            try:
                self._check_weight(entry, name)
                if name:
                    self._mark_exercise(script, sheet, name, work.get(name, _NO_WORK), adjustments)
                elif not _skipped_in_quiz(names, work):
                    raise GraderError(_NOT_ISSUED, place=", ".join(names))
            except GraderError as error:
                script.unmarked.append(error.at(place=name).text)
        return script

    def total(self, script: Script) -> Fraction | None:
        """Exact, and before any adjustment of the mark."""
        if script.unmarked:
            return None
        return exact_sum([each.score * self._per_point[each.name] for each in script.exercises])

    def final(self, total: Fraction | None, adjustments: Sequence[Adjustment]) -> Fraction | None:
        """The one place where a mark is rounded. A mark that the instructor sets is left as written."""
        settings = self._assignment.settings
        for adjustment in reversed(adjustments):
            if adjustment.mark is not None:
                return round_mark(adjustment.mark, Fraction(1, 10_000))
        if total is None:
            return None
        if added := sum(each.add for each in adjustments if each.add):
            total = max(Fraction(0), min(total + added, settings.out_of))
        return round_mark(total, settings.rounding)

    def _sheet_answered(
        self, script: Script, issued: IssuedStudent, entry: Entry, work: Mapping[str, Work]
    ) -> IssuedStudent:
        """A file made before a redraw is marked on its own numbers, unless it fits the new ones better."""
        for dealt in reversed(issued.former):
            given = work.get(dealt.name, _NO_WORK)
            if not (dealt.name in entry.names and given.touched and given.stamp in ("", dealt.stamp)):
                continue
            then = replace(issued, variants={dealt.name: dealt.parameters}, stamps={dealt.name: dealt.stamp})
            before, now = (self._share(each, each.exercise_of(entry), work) for each in (then, issued))
            if before is None:
                if given.stamp and now is not None and now < 1:
                    script.unmarked.append(GraderError(_OLD_SHEET, place=dealt.name).text)
                continue
            if given.stamp and before >= (now or 0):
                cause, sheet = _FORMER_USED, then
            elif before > (now or 0):
                cause, sheet = _FORMER_FITS, issued
            else:
                continue
            script.problems.append(_about(issued, ProblemKind.WRONG_VARIANT, cause.format(name=dealt.name)))
            return sheet
        return issued

    def _share(self, issued: IssuedStudent, name: str, work: Mapping[str, Work]) -> Fraction | None:
        """The share of an exercise's points that the work earns; None if it cannot be marked."""
        if name not in self._assignment.exercises:
            return None
        trial = Script()
        try:
            self._mark_exercise(trial, issued, name, work.get(name, _NO_WORK), ())
        except GraderError:
            return None
        return trial.exercises[0].score / trial.exercises[0].exercise.points

    def _check_weight(self, entry: Entry, name: str) -> None:
        """A pool weighs as its largest exercise, so it needs them all unless it states its weight."""
        for failed, error in self._assignment.failures.items():
            if failed == name or (failed in entry.names and entry.weight is None):
                raise GraderError(error.text, place=failed)

    def _mark_exercise(
        self, script: Script, issued: IssuedStudent, name: str, work: Work, adjustments: Sequence[Adjustment]
    ) -> None:
        if work.unmarkable:
            raise GraderError(work.unmarkable)
        assignment = self._assignment
        exercise = assignment.exercises[name]
        if work.parameters is not None:
            parameters = up_to_date(exercise, work.parameters)
        else:
            parameters = up_to_date(exercise, issued.variants[name])
            if work.stamp and work.stamp != issued.stamps.get(name, work.stamp) and work.touched:
                script.problems.append(
                    _about(issued, ProblemKind.WRONG_VARIANT, _OTHER_STAMP.format(name=name))
                )
            if assignment.entries[name].readings == "student" and work.touched:
                parameters = self._own_readings(script, issued, exercise, parameters, work)
        answers = work.answers
        if not answers.keys() <= exercise.by_key.keys():
            answers = {key: typed for key, typed in answers.items() if key in exercise.by_key}
        marking = mark_variant(Variant(exercise, parameters), answers, self._language, assignment.rules)
        adjusted = [each for each in adjustments if each.exercise == name]
        if adjusted:
            marking = adjust_questions(marking, adjusted)
        result = ExerciseResult(exercise, parameters, marking, assignment.worth(name))
        script.exercises.append(result)
        script.problems += _doubtful(issued, result, adjusted)

    def _own_readings(
        self, script: Script, issued: IssuedStudent, exercise: Exercise, parameters: Parameters, work: Work
    ) -> Parameters:
        entered = enter_readings(exercise, parameters, work.answers, self._language)
        script.readings.append((exercise, entered))
        if blocking := entered.blocking(exercise, work.answers):
            raise GraderError(blocking)
        if lacking := entered.told(list(entered.faults)):
            cause = GraderError(lacking, place=exercise.name).text
            script.problems.append(_about(issued, ProblemKind.READINGS, cause))
        return entered.parameters


def _skipped_in_quiz(names: Sequence[str], work: Mapping[str, Work]) -> bool:
    """A download may not tell the variant of an exercise left blank, which earns nothing whichever it is."""
    return any(name in work and work[name].lms is not None and not work[name].touched for name in names)


def _doubtful(
    issued: IssuedStudent, result: ExerciseResult, adjusted: Sequence[Adjustment]
) -> Iterator[Problem]:
    """The answers that may not have been understood, and on which the instructor has not ruled yet."""
    for key, mark in result.marking.questions.items():
        if mark.verdict == "unreadable":
            cause = _UNREADABLE
        elif (
            mark.slip == POWER_OF_TEN.id
            and _MAYBE_THOUSANDS.match(mark.typed)
            and _is_thousandth(result, key)
        ):
            cause = _THOUSANDS
        else:
            continue
        if not any(each.key == key for each in adjusted):
            cause = cause.format(name=result.name, key=key, typed=shortened(mark.typed), why=mark.message)
            yield _about(issued, ProblemKind.UNREADABLE, cause)


def _is_thousandth(result: ExerciseResult, key: str) -> bool:
    mark = result.marking.questions[key]
    if not isinstance(mark.answer.value, float):
        return False
    return math.isclose(
        1000 * mark.answer.value, result.variant.key(result.exercise.by_key[key]), rel_tol=0.05
    )


def _about(issued: IssuedStudent, kind: ProblemKind, cause: Text) -> Problem:
    return Problem.at(kind, label(issued.student), cause, issued.student.id)


_NOT_GIVEN = Text(
    "the answers to {other} were left out, since this student was given {name}.",
    "les réponses à {other} ont été ignorées, car cet étudiant a reçu {name}.",
)
_NOT_ISSUED = Text(
    "no variant was issued. Run “grader assign” and hand out the sheet.",
    "aucune variante n’a été distribuée. Lancez « grader assign » et remettez le sujet.",
)
_OTHER_STAMP = Text(
    "the answer file was made for another variant of {name}: one since redrawn, or another student’s. "
    "It was marked on the numbers now in issued.json.",
    "le fichier de réponses a été fait pour une autre variante de {name} : un tirage refait depuis, "
    "ou celui d’un "
    "autre étudiant. Il a été noté sur les valeurs actuelles de issued.json.",
)
_FORMER_USED = Text(
    "the answer file for {name} dates from before the redraw, and was marked on the numbers of that time.",
    "le fichier de réponses pour {name} date d’avant le nouveau tirage : "
    "il a été noté sur les valeurs d’alors.",
)
_FORMER_FITS = Text(
    "the answers to {name} fit the numbers from before the redraw better, but were marked on the new ones.",
    "les réponses à {name} correspondent mieux aux valeurs d’avant le nouveau tirage, "
    "mais ont été notées sur les nouvelles.",
)
_OLD_SHEET = Text(
    "the answer file was made before a parameter was added or renamed. "
    "Undo that change, collect the new sheet’s answers, or set the mark in adjustments.toml.",
    "le fichier de réponses date d’avant l’ajout ou le renommage d’un paramètre. Annulez cette modification, "
    "recueillez les réponses au nouveau sujet, ou fixez la note dans adjustments.toml.",
)
_UNREADABLE = Text(
    "{name}.{key} = “{typed}” is unreadable. {why}", "{name}.{key} = « {typed} » est illisible. {why}"
)
_THOUSANDS = Text(
    "{name}.{key} = “{typed}” was read as a decimal, but would be right if its separator marked thousands.",
    "{name}.{key} = « {typed} » a été lu comme un décimal, "
    "mais serait juste si son séparateur marquait les milliers.",
)
