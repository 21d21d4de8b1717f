"""Markdown and maths as HTML that needs no network. Each result is safe to put in a page as it is."""

from __future__ import annotations

from html import escape
from pathlib import Path

from grader.errors import GraderError
from grader.render.markup import mathml
from grader.render.markup.plain import bind_punctuation, convert_message, printable
from grader.render.markup.shapes import IN_MARKDOWN, IN_MATHS, by_shape, needs_numbers
from grader.render.markup.tags import TagWriter
from grader.render.markup.tex import parse


def markdown_to_html(text: str, folder: Path | None = None, *, inline: bool = False) -> str:
    """Pictures are embedded from `folder`; without one, their descriptions stand for them."""
    return by_shape(_WRITER.convert, IN_MARKDOWN, text, folder, inline)


def maths_to_html(tex: str, *, display: bool = False) -> str:
    return by_shape(_maths, IN_MATHS, tex, display)


def message_to_html(message: str) -> str:
    return convert_message(message, _words, maths_to_html)


def _words(text: str) -> str:
    return escape(bind_punctuation(printable(text)))


def _maths(tex: str, display: bool) -> str:
    try:
        html = mathml.write(parse(printable(tex)), display)
    except GraderError:
        needs_numbers(tex)
        html = f"<code>{escape(printable(tex))}</code>"
    return f'<span class="formula">{html}</span>' if display else html


_WRITER = TagWriter(
    _words, _maths, lambda picture: picture.uri, table=('<div class="scroll"><table>', "</table></div>")
)
