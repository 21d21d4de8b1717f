"""Presentation MathML to TeX."""

from __future__ import annotations

import re

from grader.adapters.moodle.importing.tree import Node

_LAYOUTS = {
    "msub": "{0}_{{{1}}}",
    "msup": "{0}^{{{1}}}",
    "msubsup": "{0}_{{{1}}}^{{{2}}}",
    "mfrac": r"\frac{{{0}}}{{{1}}}",
    "mroot": r"\sqrt[{1}]{{{0}}}",
    "mover": r"\overset{{{1}}}{{{0}}}",
    "munder": r"\underset{{{1}}}{{{0}}}",
    "munderover": "{0}_{{{1}}}^{{{2}}}",
}
_ACCENTS = {"→": "vec", "\u20d7": "vec", "¯": "overline", "‾": "overline", "^": "hat", "˙": "dot"}
_FUNCTIONS = frozenset({"sin", "cos", "tan", "ln", "log", "exp", "min", "max"})
_SIGNS = str.maketrans(
    {sign: "\\" + sign for sign in "{}%#&_$"}
    | {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", "\u00a0": r"\,", "\u2061": "", "\u2062": ""}
)


def tex_of(node: Node) -> str:
    """Layouts that are not known give their content in a row."""
    for annotation in node.elements:
        if annotation.tag == "annotation" and "tex" in annotation.attributes.get("encoding", "").lower():
            return annotation.text.strip()
    if not node.elements:
        return _token(node)
    parts = [tex_of(child) for child in node.elements if child.tag != "annotation"]
    if node.tag == "mover" and len(parts) == 2 and (accent := _ACCENTS.get(node.elements[1].text.strip())):
        return f"\\{accent}{{{parts[0]}}}"
    if layout := _LAYOUTS.get(node.tag):
        base, others = parts[0] if parts else "", [*parts[1:], "", ""]
        grouped = layout.startswith("{0}") and not re.fullmatch(r"\w|[\d.]+|\\mathrm\{\w+\}", base)
        return layout.format(f"{{{base}}}" if grouped else base, *others)
    match node.tag:
        case "msqrt":
            return rf"\sqrt{{{''.join(parts)}}}"
        case "mfenced":
            fences = node.attributes.get("open", "("), node.attributes.get("close", ")")
            return fences[0].translate(_SIGNS) + ",".join(parts) + fences[1].translate(_SIGNS)
        case "mtable":
            return r"\begin{matrix}" + r" \\ ".join(parts) + r"\end{matrix}"
        case "mtr":
            return " & ".join(parts)
    return "".join(parts)


def text_in_tex(text: str) -> str:
    return text.translate(_SIGNS)


def _token(node: Node) -> str:
    text = text_in_tex(node.text.strip(" \t\n"))
    if node.tag == "mspace":
        return r"\,"
    if text in _FUNCTIONS:
        return f"\\{text} "
    if node.tag in ("mtext", "ms") and text:
        return rf"\text{{{text}}}"
    return rf"\mathrm{{{text}}}" if node.tag == "mi" and len(text) > 1 else text
