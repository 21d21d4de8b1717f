"""Where a long formula may go on to the next line. Browsers never break MathML themselves."""

from __future__ import annotations

from grader.render.markup.tex import Accent, Atom, Fraction, Group, Matrix, Node, Root, Row, Scripts, kind_of

# In characters: what fits on a phone's line at any rate.
_SHORT = 16


def sides(row: Row) -> list[list[Row]]:
    """The formula cut before each relation, and each side cut again where a break is second best."""
    if width(row) <= _SHORT:
        return [[row]]
    cut: list[list[Node]] = [[]]
    for node in row:
        # A lone symbol is not left on a line of its own.
        if kind_of(node) == "relation" and (len(cut) > 1 or len(cut[0]) > 1):
            cut.append([])
        cut[-1].append(node)
    return [_pieces(tuple(side)) for side in cut]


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


def _pieces(side: Row) -> list[Row]:
    if width(side) <= _SHORT:
        return [side]
    pieces: list[list[Node]] = [[]]
    for node in _opened(side):
        if pieces[-1] and (kind_of(node) == "operator" or kind_of(pieces[-1][-1]) == "punctuation"):
            pieces.append([])
        pieces[-1].append(node)
    return [tuple(piece) for piece in pieces]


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
