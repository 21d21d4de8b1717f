"""Markdown and maths as HTML that a stock Moodle shows, and writes in its downloads, unharmed."""

from __future__ import annotations

import re
from html import escape
from pathlib import Path

from grader.errors import GraderError
from grader.render.markup.linear import LinearWriter
from grader.render.markup.plain import convert_message, one_line, printable
from grader.render.markup.shapes import IN_MARKDOWN, IN_MATHS, by_shape, needs_numbers
from grader.render.markup.tags import TagWriter
from grader.render.markup.tex import Atom, parse

TABLE_START = '<table style="border-collapse:collapse;margin:.5em 0">'
CELL_STYLE = "border:1px solid #999;padding:.25em .6em;"

# Every one of Moodle's emoticons, such as (y) and 8-), has a bracket or a hyphen before a sign.
_EMOTICON = re.compile(r"[()]|\S-\S")
_MATHJAX_DELIMITER = re.compile(r"(\\(?=[()\[\]])|\$(?=\$))")
_TEX_BRACKET = re.compile(r"\\[()\[\]]")


def markdown_to_moodle(text: str, folder: Path | None = None, *, inline: bool = False) -> str:
    """Pictures come from `folder`, and `pictures.attachments` then gives the files to put beside the text."""
    return by_shape(_WRITER.convert, IN_MARKDOWN, text, folder, inline)


def maths_to_moodle(tex: str, display: bool = False) -> str:
    """TeX for MathJax. A displayed formula has a line to itself, and scrolls if that is too short."""
    if _TEX_BRACKET.search(tex):
        return text_to_moodle(tex)
    # Without these two signs, nothing in braces can be taken for a cloze gap.
    tex = _escape(one_line(tex)).replace("#", "&#35;").replace(":", "&#58;")
    if not display:
        return rf"\({tex}\)"
    return rf'<span style="display:block;overflow-x:auto;padding:.3em 0">\(\displaystyle {tex}\)</span>'


def message_to_moodle(message: str) -> str:
    return convert_message(message, text_to_moodle, maths_to_moodle)


def message_to_gap(message: str) -> str:
    """Plain HTML for a gap's feedback or choices, where MathJax does not run. Not yet escaped for cloze."""
    html = convert_message(message, _escape, lambda tex: by_shape(_plain_maths, IN_MATHS, tex))
    return _without_emoticons(html)


def text_to_moodle(text: str) -> str:
    """Text that Moodle will take neither for a gap, nor for maths, nor for an emoticon."""
    html = _escape(printable(text)).replace("{", "&#123;")
    return _without_emoticons(_MATHJAX_DELIMITER.sub(r"\1&#8288;", html))


def _escape(text: str) -> str:
    # In a download, Moodle cuts the cell at a < that no space follows.
    return re.sub("&lt;(?! )", "&lt; ", escape(text, quote=False))


def _without_emoticons(html: str) -> str:
    return f'<span class="nolink">{html}</span>' if _EMOTICON.search(html) else html


def _plain_atom(atom: Atom) -> str:
    text = escape(atom.text, quote=False)
    return f"<i>{text}</i>" if atom.kind == "letter" else text


def _plain_maths(tex: str) -> str:
    try:
        html = LinearWriter(_plain_atom, "<sub>{}</sub>".format, "<sup>{}</sup>".format).row(parse(tex))
    except GraderError:
        needs_numbers(tex)
        return _escape(tex)
    return re.sub("&lt;(?! )", "&lt; ", html.replace("</i><i>", ""))


_WRITER = TagWriter(
    text_to_moodle,
    maths_to_moodle,
    lambda picture: f"@@PLUGINFILE@@/{picture.attach()}",
    table=(TABLE_START, "</table>"),
    cell_style=CELL_STYLE,
)
