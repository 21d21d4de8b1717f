"""A quiz's Responses download as submissions, each with the variants that Moodle drew and its mark."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from grader.adapters.moodle.download import Attempt, Download, Slot, cell_language, read_responses
from grader.adapters.moodle.drawn import Drawn
from grader.adapters.moodle.recognition import TICK_THE_BOX, Recogniser
from grader.assignment.folder import Assignment
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.record import Record
from grader.assignment.submissions import LmsAnswer, LmsMark, Submission, Upload, Work
from grader.errors import GraderError
from grader.language import LANGUAGES, Language, Text
from grader.tables import cell_fault

_CANNOT_TELL = Text(
    "this download does not tell which variant each student drew.",
    "ce téléchargement ne dit pas quelle variante chaque étudiant a tirée.",
)
_NO_ATTEMPT = Text("this download lists no attempt.", "ce téléchargement ne contient aucune tentative.")
_QUESTION = Text("question {label}", "question {label}")
_NOT_MARKED = Text("it is not marked: ", "elle n’est pas corrigée : ")
_NOT_IN_QUIZ = Text("no question of this quiz is {name}.", "aucune question de ce test n’est {name}.")
_NOT_A_POOL = Text(
    "students drew either {first} or {second}. In assignment.toml, put these exercises in one pool: "
    'exercises = [["…", "…"]].',
    "les étudiants ont tiré soit {first}, soit {second}. Dans assignment.toml, réunissez ces exercices : "
    'exercises = [["…", "…"]].',
)
_TWICE = Text(
    "questions {first} and {second} are both {name}, which the assignment asks once. "
    "If they were imported, import them again with --separate.",
    "les questions {first} et {second} sont toutes deux {name}, que le devoir ne pose qu’une fois. "
    "Si elles ont été importées, importez-les de nouveau avec --separate.",
)
_UNFINISHED = Text(
    "{student} did not submit this attempt, so the download does not hold its answers.",
    "{student} n’a pas envoyé cette tentative : le téléchargement ne contient pas ses réponses.",
)
_NO_ORDER = Text(
    "the dates of this student’s attempts cannot be read, so their order is not known.",
    "les dates des tentatives de cet étudiant sont illisibles : leur ordre est inconnu.",
)
_OTHER_TOTAL = Text(
    "Moodle’s total does not follow from these answers with the assignment’s weights: the quiz has other "
    "marks, keys or questions, or a mark was changed by hand.",
    "Le total de Moodle ne découle pas de ces réponses avec le barème du devoir : le test a d’autres notes, "
    "réponses ou questions, ou une note a été modifiée à la main.",
)


def read_download(
    upload: Upload, assignment: Assignment, record: Record
) -> list[Submission | Problem] | None:
    """A `Reader` for `grade`. What cannot be told for certain is left unmarked, never given zero."""
    download = read_responses(upload.data, upload.label)
    if download is None:
        return None
    if not download.attempts and not download.rejected:
        raise GraderError(_NO_ATTEMPT, file=upload.label)
    return list(_Remarking(download, upload.label, assignment, record).items())


class _Remarking:
    def __init__(self, download: Download, file: str, assignment: Assignment, record: Record) -> None:
        self.download, self.file, self.assignment = download, file, assignment
        self.language = assignment.settings.language
        self.recognise = Recogniser(assignment, record).recognise
        self.attempts = Counter(each.who for each in download.attempts if each.finished)
        # By question of the quiz, the exercises that students were seen to draw.
        self.seen: dict[str, dict[str, None]] = {}
        self.unknown: dict[str, GraderError] = {}
        for slot in (slot for attempt in download.attempts for slot in attempt.slots):
            if slot.text is None and slot.right is None:
                raise GraderError(_CANNOT_TELL + TICK_THE_BOX, file=file)
            if isinstance(found := self.recognise(slot), Drawn):
                self.seen.setdefault(slot.label, {})[found.variant.exercise.name] = None
            else:
                self.unknown.setdefault(slot.label, found)

    def items(self) -> Iterator[Submission | Problem]:
        self.check_pools()
        yield from (Problem.of(ProblemKind.BAD_FILE, error) for error in self.download.rejected)
        for label, error in self.unknown.items():
            if label not in self.seen:
                yield Problem(
                    ProblemKind.WRONG_VARIANT, self.about(label, _NOT_MARKED + error.text, self.file)
                )
        drawn = {name for names in self.seen.values() for name in names}
        for entry in self.assignment.settings.entries:
            if drawn.isdisjoint(entry.names) and self.seen and not self.unknown:
                yield Problem.at(
                    ProblemKind.WRONG_VARIANT, self.file, _NOT_IN_QUIZ.format(name=entry.names[0])
                )
        for attempt in self.download.attempts:
            if attempt.slots and not attempt.finished:
                cause = _UNFINISHED.format(student=attempt.who.label)
                yield Problem.of(
                    ProblemKind.UNFINISHED, GraderError(cause, file=self.file, place=attempt.place)
                )
            yield self.submission(attempt)

    def check_pools(self) -> None:
        """Otherwise each student would score zero on the exercise that they did not draw."""
        entries = self.assignment.entries
        orders = {
            frozenset(entries[found.variant.exercise.name] for found in drawn if isinstance(found, Drawn))
            for attempt in self.download.attempts
            if (drawn := list(map(self.recognise, attempt.slots)))
            and all(isinstance(each, Drawn) for each in drawn)
        }
        if len(orders) == 1:
            return
        for label, (first, *others) in self.seen.items():
            for second in others:
                if entries[first] != entries[second]:
                    cause = _NOT_A_POOL.format(first=first, second=second)
                    raise GraderError(cause, file=self.file, place=_QUESTION.format(label=label))

    def about(self, label: str, cause: Text, file: str | None = None) -> Text:
        return GraderError(cause, file=file, place=_QUESTION.format(label=label)).text

    def submission(self, attempt: Attempt) -> Submission:
        who, out_of = attempt.who, self.download.out_of
        work, notes = self.work(attempt) if attempt.finished else ({}, ())
        return Submission(
            student=next(iter((*who.ids, *who.logins)), ""),
            source=Text.same(f"{self.file}, ") + attempt.place,
            work=work,
            email=who.email,
            name=who.name,
            time=attempt.started or 0.0,
            attempt=True,
            finished=attempt.finished,
            lms=LmsMark(attempt.grade, out_of, notes) if attempt.grade is not None and out_of else None,
        )

    def work(self, attempt: Attempt) -> tuple[dict[str, Work], tuple[Text, ...]]:
        entries = self.assignment.entries
        slots: dict[tuple[str, ...], tuple[Slot, Drawn]] = {}
        withheld: dict[str, Work] = {}
        doubts: list[Text] = []
        for slot in attempt.slots:
            if not isinstance(found := self.recognise(slot), Drawn):
                doubts.insert(
                    0 if slot.label in self.seen else len(doubts), self.about(slot.label, found.text)
                )
            elif (names := entries[found.variant.exercise.name].names) in slots:
                name = slots[names][1].variant.exercise.name
                cause = _TWICE.format(first=slots[names][0].label, second=slot.label, name=name)
                withheld[name] = Work({}, slots[names][1].variant.parameters, unmarkable=cause)
            else:
                slots[names] = slot, found
        # A question that is not recognised may be any exercise that this attempt lacks.
        for entry in self.assignment.settings.entries:
            if doubts and entry.names not in slots:
                withheld[entry.names[0]] = Work({}, unmarkable=doubts[0])
        read: dict[str, tuple[Drawn, list[list[str]], dict[str, str]]] = {}
        for slot, drawn in slots.values():
            name = drawn.variant.exercise.name
            try:
                if fault := cell_fault(slot.response):
                    raise GraderError(fault)
                if attempt.started is None and self.attempts[attempt.who] > 1 and self.needs_order:
                    raise GraderError(_NO_ORDER)
                texts = drawn.split(slot.response)
                read[name] = (
                    drawn,
                    texts,
                    drawn.answers(texts, self.language, self.likeliest(attempt) == "fr"),
                )
            except GraderError as error:
                withheld[name] = Work(
                    {}, drawn.variant.parameters, unmarkable=self.about(slot.label, error.text)
                )
        credits, explained = self.moodle_credits(attempt, {name: each[:2] for name, each in read.items()})
        work = {
            name: Work(answers, drawn.variant.parameters, lms=credits[name])
            for name, (drawn, _, answers) in read.items()
        }
        return work | withheld, () if explained or withheld else (_OTHER_TOTAL,)

    @property
    def needs_order(self) -> bool:
        return self.assignment.settings.attempts != "best"

    def likeliest(self, attempt: Attempt) -> Language:
        hints = (cell_language(slot.response) for slot in attempt.slots)
        return next(filter(None, hints), self.download.language)

    def moodle_credits(
        self, attempt: Attempt, read: Mapping[str, tuple[Drawn, Sequence[Sequence[str]]]]
    ) -> tuple[dict[str, dict[str, LmsAnswer]], bool]:
        """What Moodle gave for each answer, and whether that adds up to its total.

        Moodle read the numbers in the student's language. The cells' labels show it, unless the
        quiz was regraded; the total then decides.
        """
        likeliest = self.likeliest(attempt)
        tried = []
        for working_in in sorted(LANGUAGES, key=lambda each: each != likeliest):
            credits = {
                name: drawn.moodle_credits(texts, working_in, self.language)
                for name, (drawn, texts) in read.items()
            }
            if self.adds_up(attempt, credits):
                return credits, True
            tried.append(credits)
        return tried[0], False

    def adds_up(self, attempt: Attempt, credits: Mapping[str, Mapping[str, LmsAnswer]]) -> bool:
        if attempt.grade is None or not self.download.out_of:
            return True
        total = Fraction(0)
        for name, answers in credits.items():
            exercise = self.assignment.exercises[name]
            if len(answers) < len(exercise.questions):
                return True
            points = sum(exercise.by_key[key].points * answer.credit for key, answer in answers.items())
            total += self.assignment.worth(name) * points / exercise.points
        expected = total * self.download.out_of / self.assignment.settings.out_of
        return abs(expected - attempt.grade) <= Fraction(11, 1000)
