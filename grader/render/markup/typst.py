"""Markdown and maths as Typst markup, for the functions of `templates/page.typ`.

Users' text goes in only as string literals and escaped characters, so it can never be code.
"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from grader.errors import GraderError
from grader.render.markup import document
from grader.render.markup.breaks import is_tall, sides, width
from grader.render.markup.pictures import read_picture
from grader.render.markup.plain import bind_punctuation, convert_message, printable
from grader.render.markup.shapes import IN_MARKDOWN, IN_MATHS, by_shape, needs_numbers
from grader.render.markup.tex import (
    Accent,
    Atom,
    Fraction,
    Group,
    Matrix,
    Node,
    Root,
    Row,
    Scripts,
    Space,
    kind_of,
    parse,
)

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

_ACCENTS = {
    "arrow": "arrow",
    "bar": "overline",
    "hat": "hat",
    "tilde": "tilde",
    "dot": "dot",
    "dots": "dot.double",
}
_STYLES = {"bold": "bold", "script": "cal"}
_CLASSES = {"sign": "unary", "opening": "opening", "closing": "closing"}
_WRAPPERS = {"em": "emph", "strong": "strong", "sub": "sub", "sup": "super", "blockquote": "aside"}
# In characters: a part of a formula that is wider is measured, and shrunk if it overruns the line.
_MAY_OVERRUN = 35


def markdown_to_typst(text: str, folder: Path | None = None, *, inline: bool = False) -> str:
    return by_shape(_markdown, IN_MARKDOWN, text, folder, inline)


def maths_to_typst(tex: str, *, display: bool = False) -> str:
    return by_shape(_maths, IN_MATHS, tex, display)


def message_to_typst(message: str) -> str:
    return convert_message(message, text_to_typst, maths_to_typst)


def text_to_typst(text: str) -> str:
    return f"#{string(bind_punctuation(text))};"


def string(text: str) -> str:
    """A string literal."""
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _markdown(text: str, folder: Path | None, inline: bool) -> str:
    return _markup(document.parse_markdown(text, inline), folder)


def _markup(node: SyntaxTreeNode, folder: Path | None) -> str:
    if node.type in (*document.INLINE_MATHS, *document.DISPLAYED_MATHS):
        return _maths(node.content.strip(), node.type in document.DISPLAYED_MATHS)
    if node.type == "table":
        rows = document.table_rows(node)
        cells = ", ".join(f"[{_markup(cell, folder)}]" for row in rows for cell in row)
        return f"#ruled(({''.join(document.alignment(cell) + ',' for cell in rows[0])}), {cells});"
    children = [_markup(child, folder) for child in node.children]
    inside = "".join(children)
    match node.type:
        case "text" | "text_special":
            return text_to_typst(node.content)
        case "softbreak":
            return " "
        case "hardbreak":
            return "#linebreak();"
        case "hr":
            return "#line(length: 100%, stroke: 0.4pt);"
        case "code_inline" | "fence":
            return f"#raw({string(node.content.rstrip())}, block: {str(node.type == 'fence').lower()});"
        case "paragraph" if not node.hidden:
            return f"{inside}#parbreak();"
        case "heading":
            return f"#heading(level: 3, outlined: false)[{inside}];"
        case "bullet_list":
            return f"#list({', '.join(f'[{item}]' for item in children)});"
        case "ordered_list":
            items = ", ".join(f"[{item}]" for item in children)
            return f"#enum(start: {int(node.attrs.get('start', 1))}, {items});"
        case "link" if address := document.link_address(node):
            return f"#link({string(address)})[{inside}];"
        case "image" if folder is None:
            return text_to_typst(f"[{node.content or 'image'}]")
        case "image" if folder is not None:
            name = read_picture(str(node.attrs["src"]), folder).attach()
            return f"#picture(image({string(name)}, alt: {string(node.content)}));"
    return f"#{_WRAPPERS[node.type]}[{inside}];" if node.type in _WRAPPERS else inside


def _maths(tex: str, display: bool) -> str:
    try:
        row = parse(printable(tex))
    except GraderError:
        needs_numbers(tex)
        return f"#raw({string(tex)});" + ("#parbreak();" if display else "")
    if not display and width(row) <= _MAY_OVERRUN:
        return f"${_row(row)}$"
    markup = "".join(_side(side, display) for side in sides(row))
    return f"#formula[{markup}];" if display else markup


def _side(pieces: list[Row], display: bool) -> str:
    markup = "".join(_piece(piece, display) for piece in pieces)
    if not display or len(pieces) == 1:
        return markup
    return f"#{'side' if sum(map(width, pieces)) > _MAY_OVERRUN else 'box'}[{markup}];"


def _piece(piece: Row, display: bool) -> str:
    # The empty strings stand for the neighbours, so that a sign at either end keeps its spacing.
    before = '""' if piece and kind_of(piece[0]) in ("operator", "relation") else ""
    after = '""' if piece and kind_of(piece[-1]) == "punctuation" else ""
    body = before + _row(piece) + after
    equation = f"$display({body})$" if display else f"${body}$"
    return f"#{'shrunk' if width(piece) > _MAY_OVERRUN else 'box'}({equation});"


def _row(row: Row) -> str:
    return "".join(map(_node, row)) or '""'


def _node(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Space(em):
            return f"#h({em}em);"
        case Fraction(numerator, denominator):
            return f"frac({_row(numerator)},{_row(denominator)})"
        case Root(body, index):
            return f"root({_row(index)},{_row(body)})" if index else f"sqrt({_row(body)})"
        case Scripts(base, sub, sup):
            scripts = "".join(f",{side}:{_row(row)}" for side, row in (("b", sub), ("t", sup)) if row)
            return f"attach({_node(base)}{scripts})"
        case Group(body, left, right) if left or right:
            start, end = _atom(Atom("opening", left)), _atom(Atom("closing", right))
            size = "" if is_tall(body) else ",size:#1em"
            return f"lr({start if left else ''}{_row(body)}{end if right else ''}{size})"
        case Group(body):
            return f'class("normal",{_row(body)})'
        case Accent(name, body):
            return f"{_ACCENTS[name]}({_row(body)})"
        case Matrix(rows):
            return f"mat(delim:#none,{';'.join(','.join(map(_row, row)) for row in rows)})"


def _atom(atom: Atom) -> str:
    if atom.kind == "function":
        return f"op({string(atom.text)})"
    if atom.kind in ("number", "text", "upright"):
        return f"upright({string(atom.text)})"
    sign = "".join(f"\\u{{{ord(character):x}}}" for character in atom.text)
    if atom.style == "tall":
        sign = f"stretch({sign},size:#2.2em)"
    if atom.kind in _CLASSES:
        return f'class("{_CLASSES[atom.kind]}",{sign})'
    return f"{_STYLES[atom.style]}({sign})" if atom.style in _STYLES else sign
