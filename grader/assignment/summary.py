"""A run's results in a few lines of text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from grader.assignment.enrolment import label
from grader.assignment.marks import mark_text, round_mark
from grader.assignment.results import ClassResults, Status
from grader.language import Text
from grader.marking.marks import exact_sum

_LISTED = 60
_MOVES_LISTED = 500
_NO_MARK = Text("no mark", "pas de note")
_COUNT = Text("{status}: {n}", "{status} : {n}")
_MEAN = Text(" Mean: {mean}/{out_of}.", " Moyenne : {mean}/{out_of}.")
_MOVED = Text(
    "Marks that moved since the last run ({n}):", "Notes modifiées depuis la dernière notation ({n}) :"
)
_MOVE = Text("  {student}: {before} → {after}", "  {student} : {before} → {after}")
_KEPT = Text(
    "Work read in an earlier run still counts for {n} student(s); --fresh forgets it.",
    "Des copies lues précédemment comptent toujours pour {n} étudiant(s) ; --fresh les oublie.",
)


def mark_lines(results: ClassResults) -> Iterator[Text]:
    """Each student's mark, unless the class is too large for a screen."""
    if len(results.students) > _LISTED:
        return
    labels = [" ".join(label(each.student).split()) for each in results.students]
    width = max(map(len, labels), default=0)
    out_of = mark_text(results.assignment.settings.out_of)
    for name, result in zip(labels, results.students, strict=True):
        mark = result.status.label if result.mark is None else mark_text(result.mark) + "/" + out_of
        line = Text.same(f"  {name:{width}}  ") + mark
        yield line + "  (Moodle " + mark_text(result.lms.mark) + ")" if result.lms else line


def tally(results: ClassResults) -> Text:
    counts = Counter(each.status for each in results.students)
    parts = [
        _COUNT.format(status=each.label, n=counts[each])
        for each in Status
        if counts[each] or each is Status.MARKED
    ]
    line = Text("; ", " ; ").join(parts) + "."
    if marks := [each.mark for each in results.students if each.mark is not None]:
        mean = round_mark(exact_sum(marks) / len(marks), Fraction(1, 100))
        line += _MEAN.format(mean=mark_text(mean), out_of=mark_text(results.assignment.settings.out_of))
    return Text(line.en[0].upper() + line.en[1:], line.fr[0].upper() + line.fr[1:])


def move_lines(results: ClassResults) -> Iterator[Text]:
    if results.kept:
        yield _KEPT.format(n=len(results.kept))
    if results.moves:
        yield _MOVED.format(n=len(results.moves))
    for move in results.moves[:_MOVES_LISTED]:
        after = _NO_MARK if move.after is None else mark_text(move.after)
        yield _MOVE.format(student=label(move.student), before=mark_text(move.before), after=after)
    if len(results.moves) > _MOVES_LISTED:
        yield Text.same("  …")
