"""A variant as a cloze question of Moodle XML."""

from __future__ import annotations

import base64
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from html import escape

from grader.adapters.moodle.cloze import Gap, GapKind, write_gap
from grader.adapters.moodle.fields import Field, Fields
from grader.adapters.moodle.references import marker
from grader.drawing.figure import Figure
from grader.exercise import Exercise, Question, Variant
from grader.language import Language, Text
from grader.render.markup.moodle import markdown_to_moodle, message_to_moodle, text_to_moodle
from grader.render.markup.pictures import attachments
from grader.render.moodle import data_to_moodle, solution_to_moodle

HOW_TO_TYPE = Text(
    "Type each number without its unit. Write a power of ten as in 2.5e6.",
    "Saisissez chaque nombre sans son unité. Une puissance de dix s’écrit comme dans 2,5e6.",
)
# Moodle crashes in the middle of an import on a mark of 100000, or on a name of 300 characters.
_GREATEST_MARK = 10_000
_NAME_CHARACTERS = 200
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NO_TAG = str.maketrans("<>", "＜＞")
_COLON = Text(":", "\u00a0:")


def document(elements: Iterable[str]) -> Iterator[bytes]:
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
    yield from map(str.encode, elements)
    yield b"</quiz>\n"


def category_xml(path: Sequence[str]) -> str:
    names = "/".join(escape(plain_name(name).replace("/", "//")) for name in path)
    return f'<question type="category"><category><text>$course$/top/{names}</text></category></question>\n'


def plain_name(text: str) -> str:
    """Moodle drops from a name whatever looks like a tag."""
    words = " ".join(_NOT_XML.sub("", text).translate(_NO_TAG).split())
    return words[:_NAME_CHARACTERS].strip(" /") or "-"


def question_xml(reference: str, variant: Variant, fields: Sequence[Fields], language: Language) -> str:
    exercise, folder = variant.exercise, variant.exercise.path.parent
    statement = markdown_to_moodle(variant.statement(language), folder)
    weights = _weights(exercise, tuple(len(each.fields) for each in fields))
    items = "\n".join(
        f'<li style="margin:.5em 0">{_asking(variant, *each, language)}</li>'
        for each in zip(exercise.questions, fields, weights, strict=True)
    )
    numbers = any(field.kind is GapKind.NUMBER for each in fields for field in each.fields)
    advice = f"<p><small>{HOW_TO_TYPE[language]}</small></p>" if numbers else ""
    figures, files = _figures(variant.figures(language), "figure")
    text = (
        f"<p><small>{marker(reference, exercise)}</small></p>\n{statement}\n{figures}"
        f"{data_to_moodle(variant, language)}{advice}\n<ol>\n{items}\n</ol>"
    )
    diagrams, diagram_files = _figures(variant.diagrams(language), "diagram")
    solution = solution_to_moodle(variant, language) + diagrams
    tags = "".join(f"<tag><text>{escape(plain_name(tag))}</text></tag>" for tag in exercise.tags)
    return (
        '<question type="cloze">\n'
        f"<name><text>{escape(plain_name(exercise.title[language]))} {reference}</text></name>\n"
        f"{_rich('questiontext', text, files)}{_rich('generalfeedback', solution, diagram_files)}"
        f"<penalty>0.3333333</penalty>\n<hidden>0</hidden>\n<idnumber>{reference}</idnumber>\n"
        f"<tags>{tags}</tags>\n</question>\n"
    )


def whole_weights(points: Sequence[Fraction], counts: Sequence[int]) -> list[int]:
    """Moodle leaves a gap with any other weight in the statement, answer included."""
    scale = Fraction(math.lcm(*(each.denominator for each in points)))
    total = sum(each * count for each, count in zip(points, counts, strict=True))
    if total * scale > _GREATEST_MARK:
        scale /= math.gcd(*(int(each * scale) for each in points))
    if total * scale > _GREATEST_MARK:
        scale = Fraction(_GREATEST_MARK) / total
    return [max(round(each * scale), 1) if each else 0 for each in points]


@lru_cache(maxsize=256)
def _weights(exercise: Exercise, counts: tuple[int, ...]) -> list[int]:
    """Of a gap of each question, given how many gaps each has."""
    shares = [each.points / count for each, count in zip(exercise.questions, counts, strict=True)]
    return whole_weights(shares, counts)


def _asking(variant: Variant, question: Question, fields: Fields, weight: int, language: Language) -> str:
    written = variant.prompt(question, language)
    prompt = markdown_to_moodle(written, variant.exercise.path.parent, inline=True)
    if question.significant_figures:
        prompt += text_to_moodle(f" ({variant.instruction(question, language)})")
    if not written.rstrip().endswith(("?", ":", ".", "=", "…")):
        prompt += _COLON[language]
    if written == f"({variant.exercise.questions.index(question) + 1})":
        prompt = ""  # An imported blank, which the list numbers already.
    gaps = [_gap(field, weight, question.unit.text(language), language) for field in fields.fields]
    return f"{prompt} {gaps[0]}" if len(gaps) == 1 else "<br>\n".join([prompt, *gaps])


def _gap(field: Field, weight: int, unit: str, language: Language) -> str:
    label = f"{message_to_moodle(field.label)}{_COLON[language]} " if field.label else ""
    gap = write_gap(Gap(field.kind, weight, field.alternatives))
    if unit and field.kind is GapKind.NUMBER:
        return f'{label}<span style="white-space:nowrap">{gap}\u00a0{text_to_moodle(unit)}</span>'
    return label + gap


def _figures(figures: Sequence[Figure], stem: str) -> tuple[str, dict[str, bytes]]:
    files = {f"{stem}-{number}.svg": figure for number, figure in enumerate(figures, 1)}
    images = "".join(
        f'<p><img src="@@PLUGINFILE@@/{name}" alt="{_attribute(figure.alt)}" width="{figure.width:.0f}" '
        'style="max-width:100%;height:auto"></p>\n'
        for name, figure in files.items()
    )
    return images, {name: figure.svg.encode() for name, figure in files.items()}


def _attribute(text: str) -> str:
    return escape(text.translate(_NO_TAG)).replace("{", "&#123;")


def _rich(tag: str, html: str, files: Mapping[str, bytes]) -> str:
    encoded = "".join(
        f'<file name="{name}" path="/" encoding="base64">{base64.b64encode(data).decode()}</file>\n'
        for name, data in sorted({**attachments(html), **files}.items())
    )
    text = _NOT_XML.sub("", html).replace("]]>", "]]&gt;")
    return f'<{tag} format="html">\n<text><![CDATA[{text}]]></text>\n{encoded}</{tag}>\n'
