"""Where a long formula may go on to the next line. Browsers never break MathML themselves."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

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

# In characters: what fits on a phone's line at any rate.
_SHORT = 16


def sides(row: Row) -> list[list[Row]]:
    """The formula cut where a break is best, and each side cut again where it is second best."""
    if width(row) <= _SHORT:
        return [[row]]
    has_clauses = any(_starts_clause(*pair) for pair in pairwise(row))
    cut = _cut(row, _starts_clause if has_clauses else _starts_side)
    return [[side] if width(side) <= _SHORT else _cut(_opened(side), _starts_term) for side in cut]


def width(row: Row) -> int:
    """A rough width, in characters."""
    return sum(map(_width, row))


def _width(node: Node) -> int:
    match node:
        case Atom("number"):
            # The same whatever the digits, so that a shape is cut as its texts are.
            return 3
        case Atom():
            return len(node.text)
        case Fraction(numerator, denominator):
            return max(width(numerator), width(denominator))
        case Scripts(base, sub, sup):
            return _width(base) + max(width(sub), width(sup)) // 2
        case Group(body) | Root(body) | Accent(_, body):
            return width(body) + 1
        case Matrix(rows):
            return max(sum(width(cell) + 2 for cell in row) for row in rows)
    return 1


def _cut(nodes: Sequence[Node], starts: Callable[[Node, Node], bool]) -> list[Row]:
    # A lone symbol is not left on a line of its own.
    cuts = [index for index in range(2, len(nodes)) if starts(nodes[index - 1], nodes[index])]
    return [tuple(nodes[start:end]) for start, end in pairwise([0, *cuts, len(nodes)])]


def _starts_clause(before: Node, node: Node) -> bool:
    """After a wide space, or at a word such as "and"."""
    return isinstance(before, Space) and (before.em >= 1 or (before.em > 0.25 and kind_of(node) == "text"))


def _starts_side(before: Node, node: Node) -> bool:
    return kind_of(node) == "relation"


def _starts_term(before: Node, node: Node) -> bool:
    follows_break = kind_of(before) == "punctuation" or _starts_clause(before, node)
    return follows_break or kind_of(node) in ("operator", "relation")


def _opened(row: Row) -> list[Node]:
    """Long brackets become ordinary signs, so that the line can break between them."""
    nodes: list[Node] = []
    for node in row:
        if isinstance(node, Group) and node.left and node.right and width(node.body) > _SHORT:
            if any(isinstance(each, Matrix) for each in node.body):
                nodes.append(node)
                continue
            style = "tall" if is_tall(node.body) else ""
            nodes += [
                Atom("opening", node.left, style),
                *_opened(node.body),
                Atom("closing", node.right, style),
            ]
        else:
            nodes.append(node)
    return nodes


def is_tall(row: Row) -> bool:
    """Whether brackets round this row have to grow."""
    return any(
        isinstance(node, Fraction | Matrix)
        or kind_of(node) == "large"
        or (isinstance(node, Group | Root | Accent) and is_tall(node.body))
        or (isinstance(node, Scripts) and is_tall((node.base,)))
        for node in row
    )
