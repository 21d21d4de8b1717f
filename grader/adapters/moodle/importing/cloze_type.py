"""Cloze questions: each gap becomes a question of the exercise."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from grader import limits
from grader.adapters.moodle.cloze import Alternative, Gap, GapKind, split_cloze
from grader.adapters.moodle.fields import NUMBER_PADDING, TEXT_PADDING
from grader.adapters.moodle.importing.document import RichText, SourceQuestion
from grader.adapters.moodle.importing.draft import Answer, Draft, Margin, Part, shuffled
from grader.adapters.moodle.importing.markup import GAP, gap, without_marks
from grader.adapters.moodle.importing.texts import Texts
from grader.adapters.moodle.importing.units import leading_unit, named_unit
from grader.adapters.moodle.question_xml import HOW_TO_TYPE
from grader.adapters.moodle.references import REFERENCE
from grader.adapters.moodle.wording import ANYTHING
from grader.errors import GraderError
from grader.language import LANGUAGES, Text
from grader.marking.generic_slips import POWER_OF_TEN, SIGN
from grader.marking.messages import IMPRECISE

_NUMBERING = re.compile(r"^\s*(?:- |\d+\\?[.)] |[a-z]\) )+")
# What our own export adds, and would add again.
_OUR_OWN = re.compile("|".join([REFERENCE.pattern, re.escape(HOW_TO_TYPE.en), re.escape(HOW_TO_TYPE.fr)]))
_ROUNDED = {IMPRECISE[language] for language in LANGUAGES}
# The other generic slips rest on the working, which an import does not have.
_GENERIC = {slip.message[language] for slip in (SIGN, POWER_OF_TEN) for language in LANGUAGES}
_BREAK = re.compile(r"<br>$")


def convert_cloze(source: SourceQuestion) -> Draft:
    texts = Texts(source)
    text = texts.rich(source.element.find("questiontext"), "moodle_auto_format")
    between, gaps = split_cloze(text.text)
    if not gaps:
        raise GraderError(Text("it has no gap.", "elle n’a aucun champ de réponse."))

    def joined(marks: Sequence[str], ours: str) -> RichText:
        whole = "".join(piece + mark for piece, mark in zip(between, [*marks, ""], strict=True))
        return replace(text, text=_OUR_OWN.sub(ours, whole))

    statement = texts.converter.markdown(joined([gap(index) for index in range(len(gaps))], ""))
    statement, parts = place_parts(
        statement, [_part(*each, texts) for each in zip(gaps, between, strict=False)]
    )
    blanks = [ANYTHING if each.kind.is_choice else " … " for each in gaps]
    return texts.draft(statement, parts, texts.converter.wording(joined(blanks, ANYTHING)))


def place_parts(statement: str, parts: list[Part]) -> tuple[str, list[Part]]:
    """Give each part the prompt and the unit that stand round its gap.

    Lines that follow one another with one gap each become the prompts. Otherwise the statement
    keeps numbered blanks.
    """
    if len(parts) > limits.QUESTIONS:
        cause = Text("it has more than {n} gaps.", "elle a plus de {n} champs.")
        raise GraderError(cause.format(n=limits.QUESTIONS))
    lines = statement.split("\n")
    found = [(row, mark) for row, line in enumerate(lines) for mark in GAP.finditer(line)]
    if [int(mark[1]) for _, mark in sorted(found, key=lambda each: int(each[1][1]))] != list(
        range(len(parts))
    ):
        cause = Text(
            "a gap stands where it cannot be shown, such as in hidden text or a drawing.",
            "un champ se trouve là où il ne peut être affiché, dans un texte caché ou un dessin par exemple.",
        )
        raise GraderError(cause)
    span = lines[found[0][0] : found[-1][0] + 1]
    apart = all(len(GAP.findall(line)) == 1 and line[0] != "|" for line in span if line.strip())
    placed = list(parts)
    for row, mark in found:
        index, line = int(mark[1]), _BREAK.sub("", lines[row])
        before, after = line[: mark.start()], line[mark.end() :]
        if parts[index].kind is GapKind.NUMBER and not parts[index].unit:
            unit, after = leading_unit(after)
            placed[index] = replace(parts[index], unit=unit or named_unit(GAP.split(before)[-1]))
        prompt = f"{before} … {after}" if after.strip(" .;,") else before.rstrip(" =:\u00a0")
        prompt = " ".join(_NUMBERING.sub("", prompt).split()) if apart else f"({index + 1})"
        placed[index] = replace(placed[index], prompt=prompt)
    if not apart:
        return GAP.sub(lambda mark: f"……({int(mark[1]) + 1})", statement), placed
    head, tail = "\n".join(lines[: found[0][0]]).strip(), "\n".join(lines[found[-1][0] + 1 :]).strip()
    return "\n\n".join(filter(None, [_BREAK.sub("", head), tail])), placed


def _part(source: Gap, before: str, texts: Texts) -> Part:
    def answer(each: Alternative) -> Answer:
        value = (
            texts.converter.message(RichText(without_marks(str(each.answer))))
            if source.kind.is_choice
            else each.answer
        )
        feedback = texts.converter.message(RichText(without_marks(each.feedback)))
        return Answer(value, each.credit, feedback, Margin("absolute", each.tolerance))

    kept = [each for each in source.alternatives if each.answer not in (*NUMBER_PADDING, TEXT_PADDING)]
    answers = list(map(answer, kept))
    # Our own export spells out what marking finds by itself.
    roundings = [each for each in answers if each.feedback in _ROUNDED]
    answers = [
        each for each in answers if each not in roundings and (each.credit or each.feedback not in _GENERIC)
    ]
    return Part(
        source.kind,
        Fraction(source.weight),
        tuple(shuffled(answers, before) if source.shuffled else answers),
        imprecise=max((each.credit for each in roundings), default=Fraction(0)),
    )
