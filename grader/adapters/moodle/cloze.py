"""The gaps of a cloze question, such as `{2:NUMERICAL:=12.5:0.125#Right~%50%-12.5:0.125#Sign}`."""

from __future__ import annotations

import html
import math
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache

from grader.errors import GraderError
from grader.language import Text


class GapKind(StrEnum):
    NUMBER = "NUMERICAL"
    TEXT = "SHORTANSWER"
    TEXT_WITH_CASE = "SHORTANSWER_C"
    MENU = "MULTICHOICE"
    BUTTONS = "MULTICHOICE_V"
    BOXES = "MULTIRESPONSE"

    @property
    def is_choice(self) -> bool:
        return self in (GapKind.MENU, GapKind.BUTTONS, GapKind.BOXES)


@dataclass(frozen=True, slots=True)
class Alternative:
    """One answer that a gap knows. In a numerical gap it is a float, or `ANY_NUMBER`.

    `feedback` and a choice are HTML. `tolerance` is absolute.
    """

    answer: float | str
    credit: Fraction
    feedback: str = ""
    tolerance: float = 0.0


@dataclass(frozen=True, slots=True)
class Gap:
    """The first alternative that matches wins, not the best."""

    kind: GapKind
    weight: int
    alternatives: tuple[Alternative, ...]
    shuffled: bool = False


ANY_NUMBER = "*"

_KINDS = {
    name: kind
    for kind, names in {
        GapKind.NUMBER: "NUMERICAL NM",
        GapKind.TEXT: "SHORTANSWER SA MW",
        GapKind.TEXT_WITH_CASE: "SHORTANSWER_C SAC MWC",
        GapKind.MENU: "MULTICHOICE MC MULTICHOICE_S MCS",
        GapKind.BUTTONS: "MULTICHOICE_V MCV MULTICHOICE_H MCH MULTICHOICE_VS MCVS MULTICHOICE_HS MCHS",
        GapKind.BOXES: "MULTIRESPONSE MR MULTIRESPONSE_H MRH MULTIRESPONSE_S MRS MULTIRESPONSE_HS MRHS",
    }.items()
    for name in names.split()
}
_OPENING = re.compile(r"\{([0-9]{0,9}):(" + "|".join(_KINDS) + "):")
# Moodle leaves such a gap in the statement, answer included, and says nothing.
_FALSE_OPENING = re.compile(r"\{[0-9., ]{0,20}: {0,9}(?:" + "|".join(_KINDS) + ") {0,9}:", re.IGNORECASE)
_CREDIT = re.compile(r"=|%(-?[0-9]{1,9}(?:[.,][0-9]{0,20})?)%")
_ANSWER_END = re.compile(r"(?<![\\&])(?<!&amp;)[~#}]")
_FEEDBACK_END = re.compile(r"(?<!\\)[~}]")
_NUMBER = r"-?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
_KEY = re.compile(rf"({_NUMBER})(?::({_NUMBER}))?")
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|\w{1,32});")
# Moodle decodes entities once, and only then takes the backslash off `\}` and `\#`.
_ESCAPES = str.maketrans({"&": "&amp;"} | {sign: f"&#{ord(sign)};" for sign in "{}~#\\"})


def write_gap(gap: Gap) -> str:
    alternatives = "~".join(_write_alternative(each) for each in gap.alternatives)
    return f"{{{gap.weight}:{gap.kind}:{alternatives}}}"


def write_number(value: float) -> str:
    """Always with a point: a comma would be read by the language of whoever imports the file."""
    return f"{value + 0.0:.14g}"


def split_cloze(text: str) -> tuple[list[str], list[Gap]]:
    """The gaps of a question, and the texts before, between and after them."""
    texts: list[str] = []
    gaps: list[Gap] = []
    position = 0
    while opening := _OPENING.search(text, position):
        texts.append(text[position : opening.start()])
        try:
            gap, position = _read_gap(text, opening)
        except GraderError as error:
            raise error.at(place=Text("gap {n}", "champ {n}").format(n=len(gaps) + 1)) from None
        gaps.append(gap)
    texts.append(text[position:])
    for piece in texts:
        if false := _FALSE_OPENING.search(piece):
            cause = Text(
                "Moodle does not take “{gap}” for a gap: it needs a whole weight, "
                "a type in capitals and no space.",
                "Moodle ne reconnaît pas le champ « {gap} » : il faut un poids entier, "
                "un type en majuscules et aucune espace.",
            )
            raise GraderError(cause.format(gap=false[0]))
    return texts, gaps


def read_key(text: str) -> float:
    """A key or a tolerance, as written in a question."""
    if "," in text:
        cause = Text(
            "Moodle reads the comma of “{text}” by the language of the teacher who imports it: "
            "write a point.",
            "Moodle lit la virgule de « {text} » selon la langue de l’enseignant qui importe : "
            "écrivez un point.",
        )
        raise GraderError(cause.format(text=text[:40]))
    if not re.fullmatch(_NUMBER, text.removeprefix("+")) or not math.isfinite(value := float(text)):
        cause = Text("“{text}” is not a number.", "« {text} » n’est pas un nombre.")
        raise GraderError(cause.format(text=text[:40]))
    return value


def _write_alternative(alternative: Alternative) -> str:
    credit = _write_credit(*alternative.credit.as_integer_ratio())
    if isinstance(alternative.answer, str):
        answer = _escaped(alternative.answer)
    else:
        answer = f"{write_number(alternative.answer)}:{write_number(alternative.tolerance)}"
    return credit + answer + (f"#{_escaped(alternative.feedback)}" if alternative.feedback else "")


@lru_cache(maxsize=256)
def _write_credit(numerator: int, denominator: int) -> str:
    percentage = Decimal(f"{100 * numerator / denominator:.5f}").normalize()
    return "=" if numerator == denominator else f"%{percentage:f}%"


@lru_cache(maxsize=1024)
def _escaped(text: str) -> str:
    text = text.replace("\\}", "\\\\}").replace("\\#", "\\\\#").translate(_ESCAPES)
    # After `&amp;`, Moodle would not see the sign that ends the answer.
    return text.removesuffix("&amp;") + "&#38;" if text.endswith("&amp;") else text


def _unescaped(text: str) -> str:
    decoded = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    return decoded.replace("\\}", "}").replace("\\#", "#")


def _read_gap(text: str, opening: re.Match[str]) -> tuple[Gap, int]:
    kind, position = _KINDS[opening[2]], opening.end()
    alternatives, percentages = [], False
    while True:
        credit = Fraction(0)
        if stated := _CREDIT.match(text, position):
            credit = Fraction(stated[1].replace(",", ".").rstrip(".")) / 100 if stated[1] else Fraction(1)
            percentages = percentages or stated[1] not in (None, "0")
            position = stated.end()
        end = _found(_ANSWER_END.search(text, position + 1))
        answer, feedback = text[position : end.start()], ""
        if end[0] == "#":
            position = end.end()
            end = _found(_FEEDBACK_END.search(text, position))
            feedback = _unescaped(text[position : end.start()])
        alternatives.append(_alternative(kind, answer, credit, feedback))
        position = end.end()
        if end[0] == "}":
            break
    if kind is GapKind.BOXES:
        alternatives = _shared_out(alternatives, percentages)
    return Gap(kind, int(opening[1] or 1), tuple(alternatives), opening[2].endswith("S")), position


def _found(end: re.Match[str] | None) -> re.Match[str]:
    if end is None:
        raise GraderError(Text("its closing brace is missing.", "son accolade fermante manque."))
    return end


def _alternative(kind: GapKind, answer: str, credit: Fraction, feedback: str) -> Alternative:
    if kind is not GapKind.NUMBER:
        return Alternative(_unescaped(answer).strip(), credit, feedback)
    if answer.strip() == ANY_NUMBER:
        return Alternative(ANY_NUMBER, credit, feedback)
    if key := _KEY.fullmatch(answer):
        return Alternative(read_key(key[1]), credit, feedback, abs(read_key(key[2] or "0")))
    return Alternative(read_key(answer.strip()), credit, feedback)


def _shared_out(boxes: list[Alternative], percentages: bool) -> list[Alternative]:
    """The right boxes share the mark. Unless percentages are given, a wrong one cancels a right one."""
    total = sum(box.credit for box in boxes if box.credit > 0)
    if not total:
        return boxes
    return [
        replace(box, credit=box.credit / total)
        if box.credit > 0
        else (box if percentages else replace(box, credit=Fraction(-1) / total))
        for box in boxes
    ]
