"""Marks one student's answers to one variant."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction

from grader.errors import GraderError, suggestion
from grader.exercise.exercise import Question
from grader.exercise.schema import Credited
from grader.exercise.solvers import plugin_error
from grader.exercise.variant import Variant
from grader.language import Language, Text
from grader.marking import messages
from grader.marking.marks import ALL, DEFAULT_CREDIT, NONE, ExerciseMark, QuestionMark, Rules
from grader.marking.own_work import OwnWork
from grader.marking.search import CORRECT, Finding, Search, has_figures
from grader.plugin.checker import RIGHT, Answer, Peer

_NO_QUESTION = Text("there is no question “{key}”.", "la question « {key} » n’existe pas.")
_THE_QUESTIONS = Text(" The questions are: {keys}.", " Les questions sont : {keys}.")
_DEFAULT_RULES = Rules()


def mark_variant(
    variant: Variant, answers: Mapping[str, str], language: Language = "en", rules: Rules = _DEFAULT_RULES
) -> ExerciseMark:
    """`answers` are the typed texts by key, and `language` decides how their numbers are read.

    Raises GraderError, and marks nothing, if a key is unknown or the variant has no finite answer;
    PluginError if a plugin fails.
    """
    exercise = variant.exercise
    for key in answers:
        if key not in exercise.by_key:
            near = suggestion(key, exercise.by_key)
            advice = near if near.en else _THE_QUESTIONS.format(keys=", ".join(exercise.by_key))
            raise GraderError(_NO_QUESTION.format(key=key) + advice, file=exercise.path)
    if (fault := variant.fault()) is not None:
        raise fault
    marks = _Script(variant, answers, language, rules).marks()
    return ExerciseMark({question.key: marks[question.key] for question in exercise.questions})


class _Script:
    """One student's copy, read in the order of the working and not of the questions."""

    def __init__(self, variant: Variant, typed: Mapping[str, str], language: Language, rules: Rules) -> None:
        self.variant = variant
        self.typed = typed
        self.rules = rules
        self.own = OwnWork(variant.exercise.working)
        self.habits: tuple[str, ...] = ()
        self.slips: set[str] = set()
        self.language = language
        self.answers: dict[str, Answer] = {}

    def marks(self) -> dict[str, QuestionMark]:
        questions = self.variant.exercise.by_key
        marks = {}
        try:
            for key, question in questions.items():
                typed = self.typed.get(key, "")
                self.answers[key] = question.checker.read(typed, self.variant.asked(question), self.language)
            for key, question in questions.items():
                marks[key] = self._mark(question, self.answers[key])
        except GraderError:
            raise
        except Exception as error:
            raise plugin_error(question.checker.name, error) from error
        return marks

    def _mark(self, question: Question, answer: Answer) -> QuestionMark:
        if answer.status == "blank":
            finding = Finding("blank", messages.BLANK)
        elif answer.status == "unreadable":
            finding = Finding("unreadable", answer.reason or messages.UNREADABLE)
        elif answer.status == "unit":
            finding = self._unit_fault(
                question, _in_asked_unit(question, answer), answer.reason or messages.UNIT_WRONG
            )
        elif self._lacks_unit(question, answer):
            finding = self._unit_fault(question, answer, messages.UNIT_MISSING)
        else:
            finding = self._find(question, answer)
        message = finding.message
        if question.if_right and finding.verdict == "correct":
            message += Text.same(" ") + self.variant.filled(question.if_right)
        elif question.if_wrong and finding.verdict == "wrong":
            message += Text.same(" ") + self.variant.filled(question.if_wrong)
        credit = self._credit(question, finding)
        points = question.points if credit is ALL else NONE if credit is NONE else question.points * credit
        typed = self.typed.get(question.key, "")
        return QuestionMark(finding.verdict, points, question.points, message, typed, answer, finding.slip)

    def _find(self, question: Question, answer: Answer) -> Finding:
        key, checker = self.variant.expected(question), question.checker
        if checker.uses_peers:
            key.peers = self._peers(question)
        # Most answers are plainly right, and need no search.
        if checker.judge(answer, key) is RIGHT and not checker.follows_own_values():
            finding = CORRECT
        else:
            search = Search(self.variant, question, answer, key, self.own, self.habits)
            finding = search.finding(self._credit_for(question, "imprecise"))
        if finding.conventions:
            self.habits = tuple(dict.fromkeys(self.habits + finding.conventions))
        value = answer.value if finding.carry is None else finding.carry
        wrong = finding.verdict != "correct"
        self.own.add(question.step, value, key.value, wrong=wrong, slip=finding.slip_key)
        if finding.slip_key is not None:
            finding = self._noting_slip(finding, finding.slip_key, answer)
        count = question.significant_figures
        if (
            count
            and finding.verdict in ("correct", "carried")
            and answer.value
            and not has_figures(answer, count)
        ):
            return Finding("imprecise", messages.FIGURES.format(count=count), follows=finding.follows)
        return finding

    def _noting_slip(self, finding: Finding, key: str, answer: Answer) -> Finding:
        """One slip may spoil answers that do not follow from each other, such as each segment's stress."""
        if key not in self.slips or not answer.value:
            self.slips.add(key)
            return finding
        repeated = finding._replace(message=finding.message + messages.REPEATED)
        return repeated if finding.share else repeated._replace(earns="repeated")

    def _lacks_unit(self, question: Question, answer: Answer) -> bool:
        required = self.rules.unit_required if question.unit_required is None else question.unit_required
        if not required or not question.unit.symbol or not answer.readings:
            return False
        # Zero is zero in any unit.
        return not any(reading.has_unit for reading in answer.readings) and any(
            each.number for each in answer.readings
        )

    def _unit_fault(self, question: Question, answer: Answer | None, message: Text) -> Finding:
        """Any credit for a fault of unit goes only to a number that is otherwise right."""
        found = None if answer is None else self._find(question, answer)
        if found is None or not (found.share or found.verdict in ("correct", "carried")):
            return Finding("unit", message, earns="wrong")
        return Finding("unit", message, share=found.share, follows=found.follows)

    def _peers(self, question: Question) -> tuple[Peer, ...]:
        return tuple(
            Peer(other.key, self.variant.key(other), self.answers[other.key])
            for other in self.variant.exercise.questions
            if other.checker.is_peer_of(question.checker)
        )

    def _credit(self, question: Question, finding: Finding) -> Fraction:
        if finding.credit is not None:
            if finding.earns == "repeated" and "repeated" in (*question.credit, *self.rules.credit):
                return max(finding.credit, self._credit_for(question, "repeated"))
            return finding.credit
        credit = self._credit_for(question, finding.earns or finding.verdict)
        if finding.follows and finding.verdict != "carried":
            credit = min(credit, self._credit_for(question, "carried"))
        if finding.share is not None:
            rest = self._credit_for(question, "slip" if finding.verdict == "slip" else "wrong")
            credit = finding.share * credit + (1 - finding.share) * rest
        return max(credit, finding.sure * self._credit_for(question, "correct")) if finding.sure else credit

    def _credit_for(self, question: Question, case: Credited) -> Fraction:
        for credits in (question.credit, self.rules.credit):
            if case in credits:
                return credits[case]
        return self._credit_for(question, "slip") if case == "repeated" else DEFAULT_CREDIT[case]


def _in_asked_unit(question: Question, answer: Answer) -> Answer | None:
    """The numbers typed with a unit of the wrong kind, as if they had had the question's."""
    takes, unit = question.checker.takes, question.unit
    if takes == "word" or len(answer.readings) != (len(question.asked.entries) or 1):
        return None
    readings = tuple(
        each._replace(status="read", value=unit.to_si(each.number), unit=unit)
        if each.status == "unit"
        else each
        for each in answer.readings
    )
    values = tuple(each.value for each in readings)
    if all(map(math.isnan, values)):
        return None
    return Answer("read", values if takes == "list" else values[0], readings)
