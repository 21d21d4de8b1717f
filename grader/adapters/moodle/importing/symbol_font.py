"""Text pasted from a word processor writes σ as an s in the Symbol font, and µm as mm."""

from __future__ import annotations

import re
from dataclasses import replace

from grader.adapters.moodle.importing.tree import Node

_TYPED = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ£³´¹»¥Ö×¸®¶å"
_SHOWN = "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ≤≥×≠≈∞√·÷→∂∑"
_IN_SYMBOL = str.maketrans(_TYPED, _SHOWN)
# Word also stores these characters in a private area, whatever the font around them.
_PRIVATE = {
    0xF000 + code: _IN_SYMBOL.get(code, code) for code in (*range(0x20, 0x40), *_IN_SYMBOL, 0xB0, 0xB1)
}
_FAMILY = re.compile(r"(?<![-\w])font-family\s*:([^;]*)", re.IGNORECASE)
_VARIABLE = re.compile("(\ue002[^\ue003]*\ue003)")


def with_symbols(node: Node, in_symbol: bool = False) -> Node:
    """The same tree, with the characters that were shown."""
    family = _FAMILY.search(node.attributes.get("style", ""))
    if fonts := family[1] if family else node.attributes.get("face"):
        in_symbol = fonts.split(",")[0].strip(" '\"").lower() == "symbol"
    children: list[Node | str] = [
        with_symbols(child, in_symbol) if isinstance(child, Node) else _shown(child, in_symbol)
        for child in node.children
    ]
    return replace(node, children=children)


def _shown(text: str, in_symbol: bool) -> str:
    pieces = _VARIABLE.split(text)
    if in_symbol:
        pieces[::2] = [piece.translate(_IN_SYMBOL) for piece in pieces[::2]]
    return "".join(pieces).translate(_PRIVATE)
