"""Reads the LaTeX subset into the tree that every output is written from.

The subset is closed and the reader strict. The general converters let through what they do not know:
they drop all that follows a `%`, lose the name in `\\operatorname` and accept unbalanced braces.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Literal

from grader import limits
from grader.errors import GraderError, suggestion
from grader.language import Text
from grader.render.markup import symbols
from grader.render.markup.shapes import PLACEHOLDERS

Kind = Literal[
    "letter", "upright", "number", "text", "function", "large",
    "sign", "operator", "relation", "opening", "closing", "punctuation",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Atom:
    kind: Kind
    text: str
    style: str = ""


@dataclass(frozen=True, slots=True)
class Space:
    em: float


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: Row
    denominator: Row


@dataclass(frozen=True, slots=True)
class Root:
    body: Row
    index: Row


@dataclass(frozen=True, slots=True)
class Scripts:
    base: Node
    sub: Row = ()
    sup: Row = ()


@dataclass(frozen=True, slots=True)
class Group:
    """A row between brackets that grow with it; either may be empty."""

    body: Row
    left: str = ""
    right: str = ""


@dataclass(frozen=True, slots=True)
class Accent:
    name: str
    body: Row


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple[Row, ...], ...]


Node = Atom | Space | Fraction | Root | Scripts | Group | Accent | Matrix
Row = tuple[Node, ...]

_DIGITS = f"[0-9{PLACEHOLDERS}]+"
_NUMBER = re.compile(rf"{_DIGITS}(?:(?:[.,\u202f]|\{{,\}}|\\,(?={_DIGITS})){_DIGITS})*")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_TEXT_ESCAPE = re.compile(r"\\([%#&_${} ,;])|[{}~]|\\[a-zA-Z]*")
_TEXT_SIGNS = {"{": "", "}": "", "~": "\u00a0", "\\,": "\u202f", "\\;": " "}
# Superscripts that have a sign of their own.
_RAISED = {"∘": "°", "°": "°", "′": "′"}
_ENDS = ("", "}", "&", "\\\\", "\\right", "\\end")

_TABLES: tuple[tuple[Kind, dict[str, str]], ...] = (
    ("letter", symbols.LETTERS),
    ("upright", symbols.UPRIGHT),
    ("operator", symbols.OPERATORS),
    ("relation", symbols.RELATIONS),
    ("opening", symbols.OPENING),
    ("closing", symbols.CLOSING),
    ("large", symbols.LARGE),
    ("function", symbols.FUNCTIONS),
)
_TYPED: dict[Kind, str] = {
    "operator": "+−",
    "relation": "=:",
    "opening": "([",
    "closing": ")]",
    "punctuation": ",;",
    "upright": "|‖",
}
_ATOMS = {
    **{sign: Atom(kind, sign) for kind, table in _TABLES for sign in table.values() if len(sign) == 1},
    **{sign: Atom(kind, sign) for kind, signs in _TYPED.items() for sign in signs},
    **{"\\" + name: Atom(kind, sign) for kind, table in _TABLES for name, sign in table.items()},
    "-": Atom("operator", "−"),
    "*": Atom("operator", "∗"),
}
_BRACKETS = {
    token: atom.text
    for token, atom in _ATOMS.items()
    if atom.kind in ("opening", "closing") or atom.text in "|‖"
} | {".": ""}

_UNKNOWN = Text(
    "“{token}” is not in the LaTeX subset.", "« {token} » ne fait pas partie du sous-ensemble de LaTeX."
)
_MISSING = Text("“{token}” is missing.", "Il manque « {token} ».")
_STRAY = Text("“{token}” is out of place.", "« {token} » n’est pas à sa place.")
_NO_ARGUMENT = Text("An argument is missing after “{token}”.", "Il manque un argument après « {token} ».")
_TWICE = Text(
    "“{token}” comes twice on one symbol: add braces.",
    "« {token} » revient deux fois sur un même symbole : ajoutez des accolades.",
)
_ESCAPE = Text("Write “\\{token}” for “{token}”.", "Écrivez « \\{token} » pour « {token} ».")
_TOO_DEEP = Text("The formula is nested too deeply.", "La formule est trop imbriquée.")


def parse(tex: str) -> Row:
    """The tree of a formula; a `GraderError` says what is outside the subset."""
    reader = _Reader(tex)
    row = reader.row("")
    if token := reader.take():
        raise _fault(_STRAY, token)
    return row


def kind_of(node: Node | None) -> Kind | None:
    """What a node counts as beside its neighbours: `\\sin^2` is still a function."""
    if isinstance(node, Scripts):
        return kind_of(node.base)
    return node.kind if isinstance(node, Atom) else None


def _fault(cause: Text, token: str) -> GraderError:
    return GraderError(cause.format(token=token))


def _unknown(token: str) -> GraderError:
    others = [*symbols.FRACTIONS, *symbols.TEXTS, *symbols.STYLES, *symbols.ACCENTS, "sqrt", "left", "right"]
    known = [name for name in _ATOMS if name.startswith("\\")] + ["\\" + name for name in others]
    known.sort(key=lambda name: name[1].isupper() == token[1:2].isupper())
    return GraderError(_UNKNOWN.format(token=token) + suggestion(token, known))


def _unescape(match: re.Match[str]) -> str:
    if (sign := _TEXT_SIGNS.get(match[0], match[1])) is None:
        raise _fault(_STRAY, match[0])
    return sign


class _Reader:
    def __init__(self, tex: str) -> None:
        self.tex = tex
        self.position = 0
        self.depth = 0

    def peek(self) -> str:
        while self.position < len(self.tex) and self.tex[self.position] in " \t\r\n":
            self.position += 1
        match = _TOKEN.match(self.tex, self.position)
        return match[0] if match else ""

    def take(self) -> str:
        token = self.peek()
        self.position += len(token)
        return token

    def expect(self, token: str) -> None:
        if self.take() != token:
            raise _fault(_MISSING, token)

    def row(self, style: str, end: str = "") -> Row:
        nodes: list[Node] = []
        while (token := self.peek()) not in _ENDS and token != end:
            if token in ("^", "_", "'"):
                self.attach(nodes, style)
            elif number := _NUMBER.match(self.tex, self.position):
                self.position = number.end()
                nodes.append(Atom("number", number[0].replace("{,}", ",").replace("\\,", "\u202f")))
            elif token[0] == "\\" and token[1:] in symbols.IGNORED:
                self.take()
            else:
                nodes.append(_as_sign(self.node(style), nodes))
        return _with_tight_units(nodes)

    def attach(self, nodes: list[Node], style: str) -> None:
        token = self.take()
        script = (Atom("upright", "′"),) if token == "'" else self.argument(token, style)
        if token != "_" and len(script) == 1 and isinstance(script[0], Atom) and script[0].text in _RAISED:
            nodes.append(Atom("upright", _RAISED[script[0].text]))
            return
        base = nodes.pop() if nodes else Group(())
        scripts = base if isinstance(base, Scripts) else Scripts(base)
        if scripts.sub if token == "_" else scripts.sup:
            raise _fault(_TWICE, token)
        nodes.append(replace(scripts, sub=script) if token == "_" else replace(scripts, sup=script))

    def argument(self, command: str, style: str) -> Row:
        token = self.peek()
        # Without braces an argument is one digit, which a placeholder for a whole number cannot give.
        if token in (*_ENDS, "^", "_") or (_NUMBER.match(token) and not token.isdigit()):
            raise _fault(_NO_ARGUMENT, command)
        node = self.node(style)
        return node.body if token == "{" and isinstance(node, Group) else (node,)

    def node(self, style: str) -> Node:
        self.depth += 1
        if self.depth > 2 * limits.FORMULA_DEPTH:
            raise GraderError(_TOO_DEEP)
        token = self.take()
        if token == "{":
            node: Node = Group(self.row(style))
            self.expect("}")
        elif token[0] == "\\" and token not in _ATOMS:
            node = self.command(token, style)
        else:
            node = _atom(token, style)
        self.depth -= 1
        return node

    def command(self, token: str, style: str) -> Node:
        name = token[1:]
        if name in symbols.SPACES:
            return Space(symbols.SPACES[name])
        if name in symbols.FRACTIONS:
            return Fraction(self.argument(token, style), self.argument(token, style))
        if name in symbols.STYLES:
            body = _words(self.argument(token, symbols.STYLES[name]))
            return body[0] if len(body) == 1 and not isinstance(body[0], Scripts) else Group(body)
        if name in symbols.ACCENTS:
            return Accent(symbols.ACCENTS[name], self.argument(token, style))
        if name in symbols.TEXTS:
            text = self.text()
            return Atom("number" if _NUMBER.fullmatch(text) else "text", text)
        if name == "operatorname":
            return Atom("function", self.text())
        if name == "sqrt":
            index: Row = ()
            if self.peek() == "[":
                self.take()
                index = self.row(style, end="]")
                self.expect("]")
            return Root(self.argument(token, style), index)
        if name == "left":
            left, body = self.bracket(token), self.row(style)
            self.expect("\\right")
            return Group(body, left, self.bracket("\\right"))
        if name == "begin":
            return self.matrix(style)
        raise _unknown(token)

    def bracket(self, command: str) -> str:
        if (token := self.take()) not in _BRACKETS:
            raise _fault(_NO_ARGUMENT, command)
        return _BRACKETS[token]

    def text(self) -> str:
        self.expect("{")
        start, depth = self.position, 1
        while depth:
            if not (token := self.take()):
                raise _fault(_MISSING, "}")
            depth += (token == "{") - (token == "}")
        return _TEXT_ESCAPE.sub(_unescape, self.tex[start : self.position - 1])

    def matrix(self, style: str) -> Node:
        name = self.text()
        if name not in symbols.MATRICES:
            raise _fault(_UNKNOWN, f"\\begin{{{name}}}")
        if name == "array":
            self.text()
        rows: list[list[Row]] = [[self.row(style)]]
        while (token := self.take()) in ("&", "\\\\"):
            if token != "&":
                rows.append([])
            rows[-1].append(self.row(style))
        if token != "\\end" or self.text() != name:
            raise _fault(_MISSING, f"\\end{{{name}}}")
        if len(rows) > 1 and rows[-1] == [()]:
            rows.pop()
        return Group((Matrix(tuple(map(tuple, rows))),), *symbols.MATRICES[name])


def _atom(token: str, style: str) -> Node:
    if token in "%#$":
        raise _fault(_ESCAPE, token)
    if token == "~" or token.isspace():
        return Space(symbols.SPACES["," if token == "\u202f" else " "])
    kind: Kind = "letter" if token.isalpha() else "number" if token.isdigit() else "upright"
    atom = _ATOMS.get(token) or Atom(kind, token)
    if style == "upright" and atom.kind == "letter":
        return Atom("upright", atom.text)
    return replace(atom, style=style) if atom.kind == "letter" and style in ("bold", "script") else atom


def _as_sign(node: Node, before: list[Node]) -> Node:
    """A plus or a minus with nothing on its left is a sign, and takes no space."""
    if isinstance(node, Atom) and node.kind == "operator":
        last = next((each for each in reversed(before) if not isinstance(each, Space)), None)
        if last is None or kind_of(last) in ("sign", "operator", "relation", "opening", "punctuation"):
            return Atom("sign", node.text)
    return node


def _with_tight_units(nodes: list[Node]) -> Row:
    """The dot of N·m takes no space, and no line breaks there."""
    for index in range(1, len(nodes) - 1):
        if nodes[index] == _ATOMS["·"] and all(map(_is_unit, (nodes[index - 1], nodes[index + 1]))):
            nodes[index] = Atom("upright", "·")
    return tuple(nodes)


def _is_unit(node: Node) -> bool:
    if isinstance(node, Scripts):
        return _is_unit(node.base)
    return isinstance(node, Atom) and node.kind in ("upright", "text") and node.text.isalpha()


def _words(row: Row) -> Row:
    """Join upright letters, so that MPa is one word and not three symbols."""
    words: list[Node] = []
    for node in row:
        base = node.base if isinstance(node, Scripts) else node
        last = words[-1] if words else None
        if isinstance(last, Atom) and isinstance(base, Atom) and last.kind == base.kind == "upright":
            word = Atom("upright", last.text + base.text)
            words[-1] = replace(node, base=word) if isinstance(node, Scripts) else word
        else:
            words.append(node)
    return tuple(words)
