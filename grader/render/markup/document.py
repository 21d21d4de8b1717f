"""The one Markdown parser."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from itertools import accumulate
from typing import TYPE_CHECKING

from grader import limits
from grader.errors import GraderError
from grader.language import Text
from grader.render.markup.plain import printable

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.tree import SyntaxTreeNode

INLINE_MATHS = ("math_inline",)
DISPLAYED_MATHS = ("math_block", "math_inline_double")

_TOO_DEEP = Text("Emphasis is nested too deeply.", "Les mises en relief sont trop imbriquées.")
_SCRIPT = re.compile(r"<(sub|sup)>(.{1,200}?)</\1>")
_BREAK = re.compile(r"<br ?/?>")
_WEB_ADDRESS = re.compile(r"https?://|mailto:", re.IGNORECASE)


@lru_cache(maxsize=256)
def parse_markdown(text: str, inline: bool = False) -> SyntaxTreeNode:
    from markdown_it.tree import SyntaxTreeNode

    parse = _parser().parseInline if is_inline(text, inline) else _parser().parse
    tokens = parse(printable(text))
    for token in tokens:
        if max(accumulate(child.nesting for child in token.children or ()), default=0) > limits.FORMULA_DEPTH:
            raise GraderError(_TOO_DEEP)
    return SyntaxTreeNode(tokens)


def is_inline(text: str, wanted: bool) -> bool:
    """A prompt is set within its line, unless it has several paragraphs."""
    return wanted and "\n\n" not in text.strip()


def link_address(link: SyntaxTreeNode) -> str | None:
    """Where a link leads, if that is a web page or a mailbox; any other link is shown as its text."""
    address = str(link.attrs["href"])
    return address if _WEB_ADDRESS.match(address) else None


def table_rows(table: SyntaxTreeNode) -> list[list[SyntaxTreeNode]]:
    """The cells by row, the header first."""
    return [row.children for section in table.children for row in section.children]


def alignment(cell: SyntaxTreeNode) -> str:
    return str(cell.attrs.get("style", "left")).removeprefix("text-align:")


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    # Indented code is off: a statement indented inside its TOML string is still prose.
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("code")
    parser.use(dollarmath_plugin, allow_labels=False, allow_blank_lines=False, double_inline=True)
    parser.inline.ruler.before("autolink", "tags", _tags)
    return parser


def _tags(state: StateInline, silent: bool) -> bool:
    """`<sub>`, `<sup>` and `<br>`, for which Markdown has no signs; any other tag stays text."""
    if match := _BREAK.match(state.src, state.pos, state.posMax):
        if not silent:
            state.push("hardbreak", "br", 0)
    elif match := _SCRIPT.match(state.src, state.pos, state.posMax):
        if not silent:
            end = state.posMax
            state.pos, state.posMax = match.span(2)
            state.push(f"{match[1]}_open", match[1], 1)
            state.md.inline.tokenize(state)
            state.push(f"{match[1]}_close", match[1], -1)
            state.posMax = end
    else:
        return False
    state.pos = match.end()
    return True
