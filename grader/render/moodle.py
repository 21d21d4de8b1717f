"""A variant's tables and worked solution as HTML for Moodle, which has none of our styles."""

from __future__ import annotations

from functools import lru_cache

from grader.exercise import Variant
from grader.language import Language
from grader.render.contents import Contents
from grader.render.markup.moodle import (
    CELL_STYLE,
    TABLE_START,
    markdown_to_moodle,
    maths_to_moodle,
    text_to_moodle,
)


def data_to_moodle(variant: Variant, language: Language) -> str:
    """The tables of data that go with the statement."""
    contents = Contents(variant, language)
    html = []
    for table in contents.tables:
        remark = contents.remark(table)
        html.append(f"<p>{_inline(table.title)}{text_to_moodle(f' ({remark})') if remark else ''}</p>")
        rows = (_row("td", tuple(cell.text for cell in row)) for row in table.rows)
        html += [
            '<div style="overflow-x:auto">',
            TABLE_START,
            _row("th", table.header),
            *rows,
            "</table></div>",
        ]
    return "".join(html)


def solution_to_moodle(variant: Variant, language: Language) -> str:
    """The steps and the author's closing text, without the diagrams."""
    contents = Contents(variant, language)
    html = []
    for line in contents.lines:
        if line.heading:
            html.append(f"<h5>{_inline(line.heading)}</h5>")
        label = f"<strong>{_inline(line.label)}</strong>" if line.asked else _inline(line.label)
        # MathJax breaks no line, but the browser may between two formulas.
        parts = [" = ".join(line.parts[:2]), *(f"{{}} = {part}" for part in line.parts[2:])]
        formula = " ".join(maths_to_moodle(rf"\displaystyle {part}") for part in parts if part)
        below = [
            formula,
            line.words and f"<strong>{_inline(line.words)}</strong>",
            line.note and f"<small>{_inline(line.note)}</small>",
        ]
        body = "<br>".join(filter(None, below))
        html.append(f'<div>{label}</div><div style="overflow-x:auto;padding:.3em 0 .7em 1em">{body}</div>')
    if contents.closing:
        html.append(markdown_to_moodle(contents.closing, contents.folder))
    return "".join(html)


@lru_cache(maxsize=4096)
def _inline(text: str) -> str:
    return markdown_to_moodle(text, inline=True)


@lru_cache(maxsize=1024)
def _row(tag: str, cells: tuple[str, ...]) -> str:
    start = f'<{tag} style="{CELL_STYLE}text-align:center">'
    return f"<tr>{''.join(f'{start}{_inline(cell)}</{tag}>' for cell in cells)}</tr>"
