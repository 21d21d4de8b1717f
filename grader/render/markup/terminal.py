"""Markdown and maths as Unicode text. The result is plain: print it without rich's markup."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from functools import lru_cache
from typing import TYPE_CHECKING

from grader.errors import GraderError
from grader.render.markup import document
from grader.render.markup.plain import convert_message, one_line, printable

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

_MARKDOWN = re.compile(r"[*`\[<&\\\n]|(?<![^\W_])_")
_SUBSCRIPTS = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))
_SUPERSCRIPTS = dict(zip("0123456789+−-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻", strict=True))


def maths_to_terminal(tex: str) -> str:
    from grader.render.markup.linear import LinearWriter
    from grader.render.markup.tex import parse

    tex = one_line(tex)
    try:
        return LinearWriter(lambda atom: atom.text, _sub, _sup).row(parse(tex)).strip()
    except GraderError:
        return f"${tex}$"


def message_to_terminal(message: str) -> str:
    return convert_message(message, str, maths_to_terminal)


def markdown_to_terminal(text: str, *, inline: bool = False, width: int | None = None) -> str:
    """Paragraphs are wrapped to `width`, if there is one."""
    if inline and not _MARKDOWN.search(convert_message(text, str, lambda _: "")) and "$$" not in text:
        # Most verdicts come this way, which spares `check` the import of the parser.
        return message_to_terminal(text)
    root = document.parse_markdown(text, inline)
    return printable(_inline(root) if document.is_inline(text, inline) else _blocks(root, width))


@lru_cache(maxsize=4096)
def readable(markdown: str) -> str:
    """A prompt or a message as plain text."""
    return markdown_to_terminal(markdown, inline=True)


def table_to_terminal(rows: list[list[str]], width: int | None = None) -> str:
    """Aligned columns under a rule. Those beyond `width` go in a further block, after the first again."""
    widths = [max(map(_columns, column)) for column in zip(*rows, strict=True)]
    blocks = [[0]]
    for column in range(1, len(widths)):
        if width and blocks[-1][1:] and sum(widths[each] + 2 for each in blocks[-1]) + widths[column] > width:
            blocks.append([0])
        blocks[-1].append(column)
    return "\n\n".join(_aligned([[row[each] for each in block] for row in rows]) for block in blocks)


def _aligned(rows: list[list[str]]) -> str:
    widths = [max(map(_columns, column)) for column in zip(*rows, strict=True)]
    lines = [rows[0], ["─" * width for width in widths], *rows[1:]]
    padded = (
        [cell + " " * (width - _columns(cell)) for cell, width in zip(line, widths, strict=True)]
        for line in lines
    )
    return "\n".join("  ".join(line).rstrip() for line in padded)


def wrap(text: str, width: int | None) -> str:
    if not width:
        return text
    return "\n".join(
        textwrap.fill(line, max(width, 20), break_long_words=False, break_on_hyphens=False)
        for line in text.split("\n")
    )


def _columns(text: str) -> int:
    return sum(not unicodedata.combining(character) for character in text)


def _sub(text: str) -> str:
    return _script(text, _SUBSCRIPTS, "_", r"[\w,]+")


def _sup(text: str) -> str:
    return _script(text, _SUPERSCRIPTS, "^", r"\w")


def _script(text: str, small: dict[str, str], sign: str, needs_no_brackets: str) -> str:
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    return sign + (text if re.fullmatch(needs_no_brackets, text) else f"({text})")


def _blocks(parent: SyntaxTreeNode, width: int | None, between: str = "\n\n") -> str:
    return between.join(_block(node, width) for node in parent.children)


def _block(node: SyntaxTreeNode, width: int | None) -> str:
    match node.type:
        case "bullet_list" | "ordered_list":
            items = []
            for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
                marker = f"{number}. " if node.type == "ordered_list" else "- "
                body = _blocks(item, width and width - len(marker), "\n")
                items.append(marker + body.replace("\n", "\n" + " " * len(marker)))
            return "\n".join(items)
        case "blockquote":
            return textwrap.indent(_blocks(node, width and width - 4), "    ")
        case "table":
            rows = document.table_rows(node)
            return table_to_terminal([[one_line(_inline(cell)) for cell in row] for row in rows], width)
        case "fence":
            return textwrap.indent(node.content.rstrip("\n"), "    ")
        case "math_block":
            return "    " + maths_to_terminal(node.content.strip())
        case "hr":
            return "─" * 20
    return wrap(_inline(node), width)


def _inline(node: SyntaxTreeNode) -> str:
    if node.type in (*document.INLINE_MATHS, *document.DISPLAYED_MATHS):
        return maths_to_terminal(node.content)
    inside = "".join(map(_inline, node.children))
    match node.type:
        case "text" | "text_special" | "code_inline":
            return node.content
        case "softbreak":
            return " "
        case "hardbreak":
            return "\n"
        case "sub":
            return _sub(inside)
        case "sup":
            return _sup(inside)
        case "image":
            return f"[{inside or 'image'}]"
        case "link" if (address := document.link_address(node)) and address != inside:
            return f"{inside} ({address})"
    return inside
