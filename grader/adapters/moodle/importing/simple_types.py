"""Questions with one answer: numerical, calculated, multiple choice, true or false, short answer."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal
from xml.etree.ElementTree import Element

from grader.adapters.moodle.cloze import ANY_NUMBER, GapKind, read_key
from grader.adapters.moodle.importing.datasets import Datasets
from grader.adapters.moodle.importing.document import SourceQuestion, value_of
from grader.adapters.moodle.importing.draft import Answer, Draft, Margin, Part, shuffled
from grader.adapters.moodle.importing.texts import LEFT_OUT, Texts, credit_of, exact, is_set, number_of
from grader.adapters.moodle.importing.units import declared_unit, named_unit
from grader.adapters.moodle.wording import ANYTHING
from grader.errors import GraderError
from grader.language import Text

_MARGINS: dict[str, Literal["relative", "absolute", "geometric"]] = {
    **dict.fromkeys(("1", "relative"), "relative"),
    **dict.fromkeys(("2", "nominal"), "absolute"),
    **dict.fromkeys(("3", "geometric"), "geometric"),
}
_NO_UNIT_SHOWN = "3"
_TRUTH = {"true": "true", "vrai": "true", "false": "false", "faux": "false"}


def convert_numerical(source: SourceQuestion) -> Draft:
    return _numerical(Texts(source), None)


def convert_calculated(source: SourceQuestion) -> Draft:
    datasets = Datasets(source.element)
    return datasets.complete(_numerical(Texts(source, datasets.fill), datasets))


def convert_multichoice(source: SourceQuestion) -> Draft:
    return _choice(Texts(source), None)


def convert_calculatedmulti(source: SourceQuestion) -> Draft:
    datasets = Datasets(source.element)
    return datasets.complete(_choice(Texts(source, datasets.fill), datasets))


def convert_truefalse(source: SourceQuestion) -> Draft:
    texts = Texts(source)
    answers = [
        # Old files leave out the words, and put "true" first.
        _answer(texts, each, _TRUTH.get(value_of(each, "text").lower(), "false" if index else "true"))
        for index, each in enumerate(source.element.findall("answer"))
    ]
    return _draft(texts, GapKind.MENU, answers)


def convert_shortanswer(source: SourceQuestion) -> Draft:
    texts = Texts(source)
    kind = GapKind.TEXT_WITH_CASE if is_set(source.element, "usecase", False) else GapKind.TEXT
    answers = [_answer(texts, each, value_of(each, "text")) for each in source.element.findall("answer")]
    return _draft(texts, kind, answers)


def _numerical(texts: Texts, datasets: Datasets | None) -> Draft:
    element = texts.source.element
    answers = []
    for each in element.findall("answer"):
        text = value_of(each, "text") or (each.text or "").strip()
        value = text if text == ANY_NUMBER else datasets.formula(text) if datasets else read_key(text)
        kind = value_of(each, "tolerancetype", "1").lower() if datasets else "2"
        if kind not in _MARGINS:
            cause = Text(
                "the tolerance type “{kind}” is unknown.", "le type de tolérance « {kind} » est inconnu."
            )
            raise GraderError(cause.format(kind=kind[:20]))
        margin = Margin(_MARGINS[kind], abs(number_of(each, "tolerance", 0)))
        answers.append(replace(_answer(texts, each, value), margin=margin))
    unit, known = declared_unit(element, texts)
    draft = _draft(texts, GapKind.NUMBER, answers)
    part = draft.parts[0]
    if not known:
        part = replace(part, prompt=f"({unit})") if unit else replace(part, unit=named_unit(draft.statement))
    elif value_of(element, "unitgradingtype", "0") == "0" or value_of(element, "showunits") == _NO_UNIT_SHOWN:
        part = replace(part, unit=unit)
    else:
        part = replace(part, unit=unit, without_unit=1 - exact(number_of(element, "unitpenalty", 0.1)))
    return replace(draft, parts=(part,))


def _choice(texts: Texts, datasets: Datasets | None) -> Draft:
    element = texts.source.element
    single = is_set(element, "single", True)
    outcomes = texts.outcomes(element)
    answers = []
    for each in element.findall("answer"):
        label = replace(texts, fill=datasets.filler(each)).message(each) if datasets else texts.message(each)
        answer = _answer(texts, each, label)
        if single:
            outcome = outcomes[0 if answer.credit >= 1 else 1 if answer.credit > 0 else 2]
            answer = replace(answer, feedback=f"{outcome} {answer.feedback}".strip())
        answers.append(answer)
    if is_set(element, "shuffleanswers", False):
        answers = shuffled(answers, value_of(element, "questiontext"))
    draft = _draft(texts, GapKind.BUTTONS if single else GapKind.BOXES, answers)
    if not single:
        part = replace(draft.parts[0], if_right=outcomes[0], if_wrong=outcomes[2])
        lost = [LEFT_OUT.format(feedback=outcomes[1])] if outcomes[1] else []
        draft = replace(draft, parts=(part,), notes=(*draft.notes, *lost))
    # In a download, the choices follow the text, in the order in which they were shown.
    return replace(draft, wording=f"{draft.wording} {ANYTHING}")


def _answer(texts: Texts, element: Element, value: float | str) -> Answer:
    return Answer(value, credit_of(element), texts.message(element.find("feedback")))


def _draft(texts: Texts, kind: GapKind, answers: list[Answer]) -> Draft:
    element = texts.source.element
    text = texts.rich(element.find("questiontext"), "moodle_auto_format")
    points = exact(number_of(element, "defaultgrade", 1))
    part = Part(kind, points, tuple(answers))
    return texts.draft(texts.converter.markdown(text), [part], texts.converter.wording(text))
