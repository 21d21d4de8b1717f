"""The `verify` report, and its check that every output can show an exercise."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from grader.drawing.legibility import overlapping_labels
from grader.exercise import Exercise, Question, Variant
from grader.exercise.seeding import variant_at
from grader.language import LANGUAGES, Language, Text
from grader.marking.verification import Verification, verify_exercise
from grader.quantities import format_number, format_quantity
from grader.render.markup.faults import markdown_faults, maths_faults, message_faults
from grader.render.markup.terminal import message_to_terminal
from grader.working.solution import choice_text

_DRAWN = 6
_OVERLAP = Text(
    "labels overlap in a figure: {labels}.", "des étiquettes se chevauchent dans une figure : {labels}."
)
_NO_ALT = Text("a figure has no alternative text.", "une figure n’a pas de texte de remplacement.")
_DRAWS = Text(
    "{accepted} of {draws} draws accepted ({share} %), {distinct} distinct",
    "{accepted} tirages acceptés sur {draws} ({share} %), dont {distinct} distincts",
)
_IN_ALL = Text("; about {count} fair variants in all", " ; environ {count} variantes équitables en tout")
_REFUSED = Text("refused {count} time(s): {cause}", "refusé {count} fois : {cause}")
_RANGE = Text("{key}: from {low} to {high}", "{key} : de {low} à {high}")
_VALUES = Text("{key}: {values}", "{key} : {values}")
_FULL_MARKS = Text("the printed solution earns full marks", "le corrigé imprimé obtient tous les points")
_NOTE = Text("note: ", "remarque : ")
_FAULT = Text("FAULT: ", "DÉFAUT : ")


def verify_in_full(exercise: Exercise, draws: int = 300) -> Verification:
    result = verify_exercise(exercise, draws)
    if result.variants:
        faults = [fault for language in LANGUAGES for fault in _text_faults(result.variants[0], language)]
        for variant in (*result.variants[:_DRAWN], *_extremes(exercise)):
            faults += [fault for language in LANGUAGES for fault in _figure_faults(variant, language)]
        result.faults += dict.fromkeys(faults)
    return result


def _extremes(exercise: Exercise) -> Iterator[Variant]:
    """The ends of the parameters' ranges, all together and alternately, where they can be set."""
    axes = exercise.space.axes
    for pattern in ((0, 0), (1, 1), (0, 1), (1, 0)) if axes else ():
        indices = [pattern[rank % 2] * (axis.size - 1) for rank, axis in enumerate(axes)]
        try:
            variant = variant_at(exercise, indices, ("verify",), {})
        except ValueError:
            continue
        if variant.fault() is None and not any(variant.unmet(exercise.require)):
            yield variant


def _text_faults(variant: Variant, language: Language) -> Iterator[Text]:
    exercise = variant.exercise
    markdown = [variant.statement(language), variant.closing(language)]
    messages = [exercise.title[language]]
    for question in exercise.questions:
        markdown += [variant.prompt(question, language), *variant.options(question, language).values()]
        texts = [question.hint, question.if_right, question.if_wrong]
        for accepted in (True, False):
            texts += [each.message for each in exercise.working.alternatives(question.key, accepted).values()]
        messages += [variant.fill(text, language) for text in texts if text]
    for table in variant.tables(language):
        messages += [table.title, *table.header, *(cell.text for row in table.rows for cell in row)]
    for line in variant.solution(language):
        messages += filter(None, (line.label, line.heading, line.note))
        for part in line.parts:
            yield from maths_faults(part)
    for text in filter(None, markdown):
        yield from markdown_faults(text, exercise.path.parent)
    for message in messages:
        yield from message_faults(message)


def _figure_faults(variant: Variant, language: Language) -> Iterator[Text]:
    for figure in (*variant.figures(language), *variant.diagrams(language)):
        if not figure.alt.strip():
            yield _NO_ALT
        if overlaps := overlapping_labels(figure):
            yield _OVERLAP.format(labels=overlaps[0])


def verification_text(reference: str, result: Verification, language: Language) -> str:
    share = format_number(round(100 * result.acceptance, 1), language)
    draws = _DRAWS.format(accepted=result.accepted, draws=result.draws, share=share, distinct=result.distinct)
    if not result.whole_space and result.estimated_variants:
        draws += _IN_ALL.format(count=format_number(float(f"{result.estimated_variants:.2g}"), language))
    lines = [draws, *(_REFUSED.format(count=n, cause=cause) for cause, n in result.refusals.most_common(3))]
    if result.variants:
        lines += [_range(result, question, language) for question in result.exercise.questions]
    if result.solution_earns_full_marks:
        lines.append(_FULL_MARKS)
    lines += [*(_NOTE + note for note in result.notes), *(_FAULT + fault for fault in result.faults)]
    return "\n".join([reference, *(f"  {line[language]}" for line in lines)])


def _range(result: Verification, question: Question, language: Language) -> Text:
    values = [
        message_to_terminal(choice_text(question.step, value)[language])
        if isinstance(value, str)
        else format_quantity(value, question.unit, language)
        for value in result.answers(question)
    ]
    if question.checker.takes == "word" or values[0] == values[1]:
        return _VALUES.format(key=question.key, values=" / ".join(dict.fromkeys(values)))
    return _RANGE.format(key=question.key, low=values[0], high=values[1])


def verification_json(result: Verification, language: Language) -> dict[str, Any]:
    return {
        "draws": result.draws,
        "acceptance": result.acceptance,
        "distinct": result.distinct,
        "estimated_variants": result.estimated_variants,
        "answers": {
            question.key: {
                "range": [
                    each if isinstance(each, str) else question.unit.from_si(each)
                    for each in result.answers(question)
                ],
                "unit": question.unit.symbol,
            }
            for question in result.exercise.questions
        },
        "solution_earns_full_marks": result.solution_earns_full_marks,
        "notes": [note[language] for note in result.notes],
        "faults": [fault[language] for fault in result.faults],
    }
