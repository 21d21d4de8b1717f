"""A statement and a worked solution as plain text, for the terminal."""

from __future__ import annotations

import textwrap

from grader.drawing.figure import Figure
from grader.exercise import Variant
from grader.language import Language, Text
from grader.render import wording
from grader.render.contents import Contents, Item
from grader.render.markup.plain import one_line
from grader.render.markup.terminal import (
    markdown_to_terminal,
    maths_to_terminal,
    message_to_terminal,
    readable,
    table_to_terminal,
    wrap,
)
from grader.working.solution import Line

_FIGURE = Text("Figure: {alt}", "Figure\u00a0: {alt}")
_UNIT = Text("in {unit}", "en {unit}")
_SEPARATED = Text("separated by “;”", "séparées par « ; »")
_INDENT = "    "


def statement_text(
    variant: Variant, language: Language, width: int | None = None, *, questions: bool = True
) -> str:
    """The title, the statement, its figures in words, its tables and its questions."""
    contents = Contents(variant, language)
    blocks = [
        _underlined(message_to_terminal(one_line(contents.title)), "="),
        markdown_to_terminal(contents.statement, width=width),
        *_figures(contents.figures, language, width),
    ]
    for table in contents.tables:
        remark = contents.remark(table)
        rows = [table.header, *([cell.text for cell in row] for row in table.rows)]
        cells = [[one_line(readable(text)) for text in row] for row in rows]
        blocks += [
            readable(table.title) + (f" ({remark})" if remark else ""),
            table_to_terminal(cells, width),
        ]
    if questions:
        blocks.append("\n".join(_question(item, contents, width) for item in contents.items))
    return "\n\n".join(filter(None, blocks))


def solution_text(variant: Variant, language: Language, width: int | None = None) -> str:
    """Each step with its formula, numbers and result, then the answers."""
    contents = Contents(variant, language)
    blocks = [_underlined(wording.SOLUTION[language], "-")]
    for line in contents.lines:
        if line.heading:
            blocks.append(_underlined(readable(line.heading), "·"))
        blocks.append(_step(line, contents, width))
    blocks += _figures(contents.diagrams, language, width)
    if contents.closing:
        blocks.append(markdown_to_terminal(contents.closing, width=width))
    answers = (
        f"{contents.numbers[key]}. {key} = {message_to_terminal(one_line(typed))}"
        for key, typed in contents.keys.items()
    )
    return "\n\n".join([*blocks, _underlined(wording.ANSWERS[language], "-"), "\n".join(answers)])


def _underlined(title: str, rule: str) -> str:
    return f"{title}\n{rule * len(title)}"


def _figures(figures: list[Figure], language: Language, width: int | None) -> list[str]:
    return [wrap(_FIGURE[language].format(alt=one_line(each.alt)), width) for each in figures if each.alt]


def _question(item: Item, contents: Contents, width: int | None) -> str:
    language = contents.language
    question = contents.variant.exercise.by_key[item.key]
    details = [
        item.key,
        item.unit and _UNIT[language].format(unit=item.unit),
        wording.points(item.points)[language],
    ]
    # With no fields to show its form, an answer needs the checker's own instruction.
    instruction = contents.variant.instruction(question, language) if item.entries else item.instruction
    instruction = f"{instruction}, {_SEPARATED[language]}" if item.several else instruction
    lines = [f"{readable(item.prompt)} [{', '.join(filter(None, details))}]"]
    lines += [f"({readable(instruction)})"] if instruction else []
    for option in item.options:
        shown = readable(option.text)
        lines.append(f"- {shown}" if shown == option.typed else f"- {shown} [{one_line(option.id)}]")
    marker = f"{item.number}. "
    body = wrap("\n".join(lines), width and width - len(marker))
    return marker + body.replace("\n", "\n" + " " * len(marker))


def _step(line: Line, contents: Contents, width: int | None) -> str:
    label = readable(line.label)
    if line.asked:
        question = wording.QUESTION[contents.language].format(number=contents.numbers[line.name])
        label = f"{label} ({question})" if label else question.capitalize()
    parts = [maths_to_terminal(part) for part in line.parts]
    formula = " = ".join(parts)
    if width and len(parts) > 2 and len(_INDENT + formula) > width:
        formula = f"{parts[0]} = " + f"\n{' ' * len(parts[0])} = ".join(parts[1:])
    inner = width and width - len(_INDENT)
    below = [
        formula,
        line.words and f"→ {readable(line.words)}",
        line.note and wrap(readable(line.note), inner),
    ]
    body = textwrap.indent("\n".join(filter(None, below)), _INDENT)
    return f"{wrap(label.strip(), width)}\n{body}" if label else body
