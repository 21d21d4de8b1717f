"""What `verify` asks of a text: that every output can show it."""

from __future__ import annotations

import re
from pathlib import Path

from grader.errors import GraderError
from grader.language import Text
from grader.render.markup import document
from grader.render.markup.html import markdown_to_html, maths_to_html
from grader.render.markup.moodle import markdown_to_moodle, maths_to_moodle, message_to_gap
from grader.render.markup.plain import convert_message
from grader.render.markup.terminal import markdown_to_terminal, maths_to_terminal
from grader.render.markup.tex import parse
from grader.render.markup.typst import markdown_to_typst, maths_to_typst

_IN_FORMULA = Text("In ${tex}$: {cause}", "Dans ${tex}$\u00a0: {cause}")
_OUTSIDE = Text(
    "“{sign}” would be shown as it is: put maths between two $.",
    "« {sign} » serait affiché tel quel : placez les formules entre deux $.",
)
_LONE_DOLLAR = Text(
    "A $ is not closed. Write \\$ for the sign itself.",
    "Un $ n’est pas refermé. Écrivez \\$ pour le signe lui-même.",
)
_DOUBLE_QUOTES = Text(
    "A LaTeX command has lost its backslash: in TOML, put such a text between single quotes.",
    "Une commande LaTeX a perdu sa barre oblique : en TOML, placez un tel texte entre apostrophes.",
)
_CODE = re.compile(r"`+[^`]+`+")
_MATHS = re.compile(r"(\$\$?)[^$]+\1")
# What TOML makes of \frac, \beta, \tau, \times or \rho between double quotes.
_EATEN_COMMAND = re.compile(r"[\f\x08]|\t(?:au|imes|heta|ext|an)(?![a-z])|\r(?:ho|ight)")
_TEX_IN_PROSE = re.compile(r"\\\\|(\\\(|\\[a-zA-Z]{2,})")


def markdown_faults(text: str, folder: Path | None = None) -> list[Text]:
    """Pass a statement or a prompt through every renderer, and return what went wrong."""
    try:
        nodes = document.parse_markdown(text).walk()
    except GraderError as error:
        return [error.text]
    maths = (*document.INLINE_MATHS, *document.DISPLAYED_MATHS)
    formulas = [node.content.strip() for node in nodes if node.type in maths]
    faults = [fault for tex in formulas for fault in maths_faults(tex)]
    prose = _MATHS.sub("", _CODE.sub("", text).replace("\\$", "\\ "))
    if _EATEN_COMMAND.search(text):
        faults.append(_DOUBLE_QUOTES)
    if "$" in prose:
        faults.append(_LONE_DOLLAR)
    else:
        signs = _TEX_IN_PROSE.findall(re.sub(r"\]\([^()]*\)", "", prose))
        faults += [_OUTSIDE.format(sign=sign) for sign in dict.fromkeys(signs) if sign]
    try:
        markdown_to_terminal(text)
        for convert in (markdown_to_html, markdown_to_moodle, markdown_to_typst):
            convert(text, folder)
    except GraderError as error:
        faults.append(error.text)
    return faults


def message_faults(message: str) -> list[Text]:
    """The same for plain text with `$…$`, such as a step's label or a slip's explanation."""
    faults: list[Text] = []

    def check(tex: str) -> str:
        faults.extend(maths_faults(tex))
        return ""

    if "$" in convert_message(message.replace("\\$", "\\ "), str, check):
        faults.append(_LONE_DOLLAR)
    message_to_gap(message)
    return faults


def maths_faults(tex: str) -> list[Text]:
    """The same for a bare formula, such as a line of a worked solution."""
    try:
        parse(tex)
    except GraderError as error:
        return [_IN_FORMULA.format(tex=tex if len(tex) <= 80 else tex[:80] + "…", cause=error.cause)]
    for convert in (maths_to_terminal, maths_to_html, maths_to_moodle, maths_to_typst):
        convert(tex)
    return []
