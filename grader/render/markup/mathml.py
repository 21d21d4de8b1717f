"""A formula as MathML Core, which browsers set without a script or a download."""

from __future__ import annotations

import unicodedata
from html import escape

from grader.render.markup.breaks import is_tall, sides, width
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
)

_ACCENTS = {"arrow": "→", "hat": "^", "tilde": "~", "dot": "˙", "dots": "¨"}
_PRINTED_WIDTH = 58
_THIN = '<mspace width="0.17em"/>'
_TIGHT = 'lspace="0" rspace="0"'


def write(row: Row, display: bool) -> str:
    """One `<math>` for each part that must stay on one line."""
    cut = [[_math(piece, display) for piece in side] for side in sides(row)]
    return "<wbr>".join(
        side[0] if len(side) == 1 else f'<span class="side">{"<wbr>".join(side)}</span>' for side in cut
    )


def _math(piece: Row, display: bool) -> str:
    attributes = ' displaystyle="true"' if display else ""
    if width(piece) > _PRINTED_WIDTH:
        # Paper cannot scroll: the stylesheet scales the piece by this much.
        attributes += f' style="--fit:{_PRINTED_WIDTH / width(piece):.2f}"'
    return f"<math{attributes}>{_nodes(piece)}</math>"


def _nodes(row: Row) -> str:
    parts = []
    for before, node, after in zip((None, *row), row, (*row[1:], None), strict=False):
        text = _node(node)
        if kind_of(node) == "function":
            if before is not None and kind_of(before) in ("letter", "number", "closing"):
                text = _THIN + text
            if (
                after is not None
                and not isinstance(after, Group)
                and kind_of(after) in (None, "letter", "number")
            ):
                text += _THIN
        parts.append(text)
    return "".join(parts)


def _row(row: Row) -> str:
    return _node(row[0]) if len(row) == 1 else f"<mrow>{_nodes(row)}</mrow>"


def _node(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Space(em):
            return f'<mspace width="{em}em"/>'
        case Fraction(numerator, denominator):
            return f"<mfrac>{_row(numerator)}{_row(denominator)}</mfrac>"
        case Root(body, index):
            return f"<mroot>{_row(body)}{_row(index)}</mroot>" if index else f"<msqrt>{_nodes(body)}</msqrt>"
        case Scripts(base, sub, sup):
            scripts = [_row(script) for script in (sub, sup) if script]
            tag = "msubsup" if sub and sup else "msub" if sub else "msup" if sup else "mrow"
            return f"<{tag}>{_node(base)}{''.join(scripts)}</{tag}>"
        case Group(body, left, right):
            grows = "true" if is_tall(body) else "false"
            left, right = (sign and f'<mo stretchy="{grows}" {_TIGHT}>{sign}</mo>' for sign in (left, right))
            return f"<mrow>{left}{_nodes(body)}{right}</mrow>"
        case Accent("bar", body):
            return f'<mrow style="border-top:.06em solid;padding-top:.12em">{_nodes(body)}</mrow>'
        case Accent(name, body):
            mark = f'<mo stretchy="{str(len(body) > 1).lower()}" mathsize="75%">{_ACCENTS[name]}</mo>'
            return f'<mover accent="true">{_row(body)}{mark}</mover>'
        case Matrix(rows):
            lines = ("".join(f"<mtd>{_nodes(cell)}</mtd>" for cell in row) for row in rows)
            return f"<mtable>{''.join(f'<mtr>{line}</mtr>' for line in lines)}</mtable>"


def _atom(atom: Atom) -> str:
    text = escape(atom.text, quote=False)
    match atom.kind:
        case "letter" if atom.style == "bold":
            return f'<mi mathvariant="normal" style="font-weight:bold">{text}</mi>'
        case "letter":
            return f"<mi>{_script_letter(text) if atom.style else text}</mi>"
        case "upright" | "function":
            return f'<mi mathvariant="normal">{text}</mi>'
        case "number":
            return f"<mn>{text}</mn>"
        case "text":
            return "<mtext>" + text.replace(" ", "\u00a0") + "</mtext>"
        case "sign":
            return f"<mo {_TIGHT}>{text}</mo>"
        case "opening" | "closing":
            size = 'stretchy="true" symmetric="true" minsize="2.2em"' if atom.style else 'stretchy="false"'
            return f"<mo {size} {_TIGHT}>{text}</mo>"
        case "large":
            return f"<mo>{text}</mo>"
    return f'<mo form="infix" stretchy="false">{text}</mo>'


def _script_letter(letter: str) -> str:
    for family in ("MATHEMATICAL SCRIPT", "SCRIPT"):
        try:
            return unicodedata.lookup(f"{family} {'CAPITAL' if letter.isupper() else 'SMALL'} {letter}")
        except KeyError:
            continue
    return letter
