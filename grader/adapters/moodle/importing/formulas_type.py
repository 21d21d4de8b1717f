"""Questions of the Formulas type, where their variables and answers are plain arithmetic."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction
from xml.etree.ElementTree import Element

from grader.adapters.moodle.cloze import GapKind
from grader.adapters.moodle.importing.cloze_type import place_parts
from grader.adapters.moodle.importing.document import SourceQuestion, value_of
from grader.adapters.moodle.importing.draft import Answer, Draft, Margin, Part
from grader.adapters.moodle.importing.formulas_variables import Variables, members
from grader.adapters.moodle.importing.markup import gap
from grader.adapters.moodle.importing.texts import LEFT_OUT, Texts, exact, number_of
from grader.adapters.moodle.importing.units import known_unit
from grader.adapters.moodle.wording import ANYTHING
from grader.errors import GraderError
from grader.language import Text

_CRITERION = re.compile(r"_(rel)?err\s*(?:<=?|==(?=\s*0$))\s*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)")
_BOX = re.compile(r"\{_([0-9]{1,3})(:[^{}]*)?\}")
_ALGEBRAIC = "1000"
_NOT_NUMBERS = Text(
    "part {n} asks for an algebraic formula or a choice, not for a number.",
    "la partie {n} demande une formule algébrique ou un choix, et non un nombre.",
)
_OWN_CRITERION = Text(
    "part {n} is marked by its own criterion, “{criterion}”, not by a tolerance.",
    "la partie {n} est notée par son propre critère, « {criterion} », et non par une tolérance.",
)
_WRONG_COUNT = Text(
    "the answers and the boxes of part {n} do not match.",
    "les réponses et les champs de la partie {n} ne se correspondent pas.",
)
_SPLIT = Text(
    "the boxes of part {n} are marked one by one, not all or nothing.",
    "les champs de la partie {n} sont notés un par un, et non en tout ou rien.",
)
_UNIT_LEFT = Text(
    "the unit “{unit}” of part {n} is not in our table: the answer is a bare number in that unit.",
    "l’unité « {unit} » de la partie {n} n’est pas dans notre table : la réponse est un simple nombre.",
)
_RULES_LEFT = Text(
    "the conversion rules of part {n} are not carried over: our own table converts units.",
    "les règles de conversion de la partie {n} ne sont pas reprises : notre table convertit les unités.",
)


def convert_formulas(source: SourceQuestion) -> Draft:
    element = source.element
    variables = Variables()
    variables.draw(value_of(element, "varsrandom"))
    variables.assign(value_of(element, "varsglobal"))
    texts = Texts(source, variables.fill)
    main = texts.rich(element.find("questiontext"))
    statement, wording = texts.converter.markdown(main), texts.converter.wording(main)
    parts: list[Part] = []
    closing = []
    for number, each in enumerate(element.findall("answers"), 1):
        local = variables.local()
        local.assign(value_of(each, "vars1"))
        own = replace(texts, fill=local.fill)
        new = _parts(each, number, local, own)
        text, worded = _text(each, number, own, new, first=len(parts))
        placeholder = "{" + value_of(each, "placeholder") + "}"
        if (escaped := placeholder.replace("_", "\\_")) in statement or placeholder in statement:
            statement = statement.replace(escaped, placeholder).replace(placeholder, f"\n\n{text}\n\n", 1)
            wording = wording.replace(placeholder, worded, 1)
        else:
            statement, wording = f"{statement}\n\n{text}", f"{wording} {worded}"
        parts += new
        closing.append(own.markdown(each.find("feedback")))
    if not parts:
        raise GraderError(Text("it has no part.", "elle n’a aucune partie."))
    if feedback := " / ".join(filter(None, texts.outcomes(element))):
        texts.note(LEFT_OUT.format(feedback=feedback))
    statement, parts = place_parts(re.sub(r"(<br>)?\n{2,}", "\n\n", statement).strip(), parts)
    draft = texts.draft(statement, parts, wording)
    solution = "\n\n".join(filter(None, [*closing, draft.solution]))
    return replace(draft, solution=solution, draws=tuple(variables.draws), derived=variables.derived)


def _parts(element: Element, number: int, variables: Variables, texts: Texts) -> list[Part]:
    if value_of(element, "answertype") == _ALGEBRAIC:
        raise GraderError(_NOT_NUMBERS.format(n=number))
    written = value_of(element, "correctness")
    if (criterion := _CRITERION.fullmatch(written)) is None:
        raise GraderError(_OWN_CRITERION.format(n=number, criterion=" ".join(written.split())[:60]))
    margin = Margin("relative" if criterion[1] else "absolute", float(criterion[2]))
    answer = value_of(element, "answer")
    keys = variables.listed(answer) or [variables.formula(each) for each in members(answer)]
    if not keys or len(keys) != number_of(element, "numbox", len(keys)):
        raise GraderError(_WRONG_COUNT.format(n=number))
    if len(keys) > 1:
        texts.note(_SPLIT.format(n=number))
    symbol = value_of(element, "postunit").partition("=")[0].strip()
    unit = known_unit(symbol)
    if symbol and unit is None:
        texts.note(_UNIT_LEFT.format(unit=symbol, n=number))
    if value_of(element, "otherrule"):
        texts.note(_RULES_LEFT.format(n=number))
    right, partly, wrong = texts.outcomes(element)
    if partly:
        texts.note(LEFT_OUT.format(feedback=partly))
    return [
        Part(
            GapKind.NUMBER,
            exact(number_of(element, "answermark", 1)) / len(keys),
            (Answer(key, Fraction(1), right, margin),),
            unit=unit.symbol if unit else "",
            without_unit=1 - exact(number_of(element, "unitpenalty", 1)) if unit else None,
            if_wrong=wrong,
        )
        for key in keys
    ]


def _text(element: Element, number: int, texts: Texts, parts: list[Part], first: int) -> tuple[str, str]:
    """A part's text with its gaps, and its wording. Boxes that it does not place come last."""
    rich = texts.rich(element.find("subqtext"))
    found = list(_BOX.finditer(rich.text))
    if any(box[2] and not box[2].startswith(":|") for box in found):
        raise GraderError(_NOT_NUMBERS.format(n=number))
    placed = [int(box[1]) for box in found]
    if len(set(placed)) < len(placed) or max(placed, default=0) >= len(parts):
        raise GraderError(_WRONG_COUNT.format(n=number))
    unknown = "" if parts[0].unit else value_of(element, "postunit")
    text = _BOX.sub(lambda box: gap(first + int(box[1])), rich.text.replace("{_u}", ""))
    text = texts.converter.markdown(replace(rich, text=text))
    text += "".join(f" {gap(first + index)}" for index in range(len(parts)) if index not in placed)
    wording = texts.converter.wording(replace(rich, text=re.sub(r"\{_(\d+|u)[^{}]*\}", ANYTHING, rich.text)))
    return f"{text} {unknown}".strip(), wording
