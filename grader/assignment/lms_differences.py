"""Why our mark is not the one that the LMS gave."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from grader.assignment.marks import mark_text, round_mark
from grader.assignment.results import ExerciseResult
from grader.assignment.settings import Settings
from grader.assignment.submissions import LmsMark, Work
from grader.language import Text
from grader.marking import VERDICTS

# An LMS keeps a third as 0.3333333.
_SAME_SHARE = Fraction(1, 1000)
_DIFFERENCE = Text(
    "{name}.{key}: {ours} here ({verdict}), {theirs} in Moodle.",
    "{name}.{key} : {ours} ici ({verdict}), {theirs} dans Moodle.",
)
_CARRIED = Text(
    "Moodle gives no credit for following on from an earlier answer.",
    "Moodle ne tient pas compte des erreurs reportées.",
)
_UNEXPLAINED = Text(
    "No answer is judged differently: the quiz’s weights, "
    "its rounding or a mark changed by hand account for it.",
    "Aucune réponse n’est jugée autrement : l’écart vient du barème du test, "
    "de son arrondi ou d’une note modifiée.",
)


def compare(
    lms: LmsMark,
    mark: Fraction | None,
    exercises: Sequence[ExerciseResult],
    work: Mapping[str, Work],
    settings: Settings,
) -> LmsMark:
    """The LMS's mark on the assignment's scale, with a note for each answer that it judged otherwise."""
    scaled = round_mark(lms.mark * settings.out_of / lms.out_of if lms.out_of else lms.mark, Fraction(1, 100))
    notes = [*lms.notes, *(note for result in exercises for note in _notes(result, work.get(result.name)))]
    if not notes and mark is not None and abs(mark - scaled) > max(settings.rounding, settings.out_of / 500):
        notes.append(_UNEXPLAINED)
    return LmsMark(scaled, settings.out_of, tuple(notes))


def _notes(result: ExerciseResult, work: Work | None) -> Iterator[Text]:
    for key, theirs in (work.lms or {}).items() if work else ():
        ours = result.marking.questions.get(key)
        if ours and abs(ours.points - theirs.credit * ours.out_of) > _SAME_SHARE * ours.out_of:
            note = _DIFFERENCE.format(
                name=result.name,
                key=key,
                ours=mark_text(ours.points),
                verdict=VERDICTS[ours.verdict],
                theirs=mark_text(theirs.credit * ours.out_of),
            )
            why = theirs.note or (_CARRIED if ours.verdict == "carried" else None)
            yield note + " " + why if why else note
