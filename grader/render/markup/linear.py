"""A formula on one line, with the brackets that its fractions and roots then need."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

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

_COMBINING = {
    "arrow": "\u20d7", "bar": "\u0304", "hat": "\u0302", "tilde": "\u0303", "dot": "\u0307", "dots": "\u0308",
}  # fmt: skip
_RADICALS: dict[Row, str] = {(): "√", (Atom("number", "3"),): "∛", (Atom("number", "4"),): "∜"}
_TIGHT = re.compile(r"[°′/.·!|‖]+")
_SEPARATING = ("operator", "relation", "punctuation")


@dataclass(frozen=True, slots=True)
class LinearWriter:
    """The terminal and Moodle's gap feedback differ only in how they write these three."""

    atom: Callable[[Atom], str]
    sub: Callable[[str], str]
    sup: Callable[[str], str]

    def row(self, row: Row, *, script: bool = False) -> str:
        nodes = _flatten(row)
        line = ""
        for index, node in enumerate(nodes):
            if isinstance(node, Root):
                text = self.root(node, bracket=not _stands_alone(None, _neighbour(nodes, index, 1)))
            elif isinstance(node, Fraction):
                before = _neighbour(nodes, index, -1)
                alone = _stands_alone(before, _neighbour(nodes, index, 1)) and not _signs_meet(before, node)
                text = self.node(node) if alone else f"({self.node(node)})"
            else:
                text = self.node(node)
            gap = index > 0 and _spaced(nodes[index - 1], node, script)
            line += " " + text if gap and not line.endswith(" ") and not text.startswith(" ") else text
        return line

    def node(self, node: Node) -> str:
        match node:
            case Atom():
                return self.atom(node)
            case Space(em):
                return "  " if em >= 1 else " " if em else ""
            case Fraction(numerator, denominator):
                top = self.row(numerator)
                return f"{top if _is_product(numerator) else f'({top})'}/{self.operand(denominator)}"
            case Root():
                return self.root(node, bracket=False)
            case Scripts(base, sub, sup):
                text = self.node(base)
                if isinstance(base, Fraction | Root) or (_is_bare(base) and not _is_product((base,))):
                    text = f"({text})"
                text += self.sub(self.row(sub, script=True)) if sub else ""
                return text + (self.sup(self.row(sup, script=True)) if sup else "")
            case Group((Matrix() as matrix,), "", ""):
                return f"[{self.node(matrix)}]"
            case Group(body, left, right):
                return left + self.row(body) + right
            case Accent(name, body):
                return self.operand(body) + _COMBINING[name]
            case Matrix(rows):
                return " ; ".join("  ".join(self.row(cell) for cell in row) for row in rows)

    def root(self, root: Root, *, bracket: bool) -> str:
        radical = _RADICALS.get(root.index) or self.sup(self.row(root.index, script=True)) + "√"
        body = _flatten(root.body)
        simple = len(body) == 1 and isinstance(body[0], Atom) and not bracket
        return radical + (self.row(body) if simple else f"({self.row(body)})")

    def operand(self, row: Row) -> str:
        nodes = _flatten(row)
        single = len(nodes) == 1 and _is_product(nodes) and not _is_wide(nodes[0])
        return self.row(nodes) if single else f"({self.row(nodes)})"


def _is_bare(node: Node) -> bool:
    return isinstance(node, Group) and not node.left and not node.right


def _flatten(row: Row) -> Row:
    """Braces only group: they print nothing, so their content is judged with its neighbours."""
    flat: list[Node] = []
    for node in row:
        opened = isinstance(node, Group) and _is_bare(node) and not any(map(_is_matrix, node.body))
        flat.extend(_flatten(node.body) if isinstance(node, Group) and opened else (node,))
    return tuple(flat)


def _is_matrix(node: Node) -> bool:
    return isinstance(node, Matrix)


def _is_wide(node: Node) -> bool:
    """Whether one node still reads as several factors, as the unit N·m does."""
    if isinstance(node, Scripts):
        return _is_wide(node.base)
    if isinstance(node, Group) and _is_bare(node):
        return len(node.body) > 1 or any(map(_is_wide, node.body))
    return isinstance(node, Atom) and node.kind != "number" and bool(re.search("[·./ +−-]", node.text))


def _is_product(row: Row) -> bool:
    """Whether a row can stand before a slash without brackets."""
    depth = 0
    for node in _flatten(row):
        kind = kind_of(node)
        depth += (kind == "opening") - (kind == "closing")
        is_times = isinstance(node, Atom) and node.text in ("×", "·")
        divides = isinstance(node, Fraction) or node == Atom("upright", "/")
        if depth <= 0 and (divides or (kind in (*_SEPARATING, "function", "large") and not is_times)):
            return False
    return True


def _neighbour(row: Row, index: int, step: int) -> Node | None:
    """The next node on one side that is not a thin space."""
    nodes = (row[each] for each in range(index + step, len(row) if step > 0 else -1, step))
    return next((node for node in nodes if not (isinstance(node, Space) and node.em < 1)), None)


def _stands_alone(before: Node | None, after: Node | None) -> bool:
    def parts(node: Node | None, *kinds: str) -> bool:
        return node is None or isinstance(node, Space) or kind_of(node) in (*_SEPARATING, *kinds)

    return parts(before, "opening", "sign") and parts(after, "closing") and before != Atom("operator", "÷")


def _signs_meet(before: Node | None, fraction: Fraction) -> bool:
    is_signed = any(kind_of(first) == "sign" for first in _flatten(fraction.numerator)[:1])
    return is_signed and before is not None and kind_of(before) in ("sign", "operator")


def _spaced(left: Node, right: Node, script: bool) -> bool:
    first, second = kind_of(left), kind_of(right)
    if isinstance(left, Space) or isinstance(right, Space):
        return False
    if script:
        return first == second == "number" or (isinstance(left, Scripts) and second not in _SEPARATING)
    if first in ("opening", "sign") or second in ("closing", "punctuation"):
        return False
    if first in _SEPARATING or second in _SEPARATING:
        return True
    base = right.base if isinstance(right, Scripts) else right
    if any(isinstance(node, Atom) and _TIGHT.fullmatch(node.text) for node in (left, base)):
        return False
    if second == "opening" or (isinstance(base, Group) and base.left == "("):
        return first not in ("letter", "function")
    return not (isinstance(left, Atom) and first in ("letter", "upright") and second == "letter")
