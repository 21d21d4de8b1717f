"""Text that must stay text, whatever it is written to."""

from __future__ import annotations

import re
from collections.abc import Callable

# Control characters, lone surrogates, and the marks that reverse the text that follows them.
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_MATHS = re.compile(r"(?<!\\)\$((?:[^$\\]|\\.)+)\$")
_LOOSE_SPACE = re.compile(" (?=[:;?!»=])|(?<=[«=]) ")


def printable(text: str) -> str:
    """The text with each control character replaced by a visible one; line ends and tabs stay."""
    return _UNSAFE.sub("\ufffd", text.replace("\r\n", "\n"))


def one_line(text: str) -> str:
    """A name, a title or an answer, unable to pass for a further line of output."""
    return printable(text).replace("\n", " ").replace("\t", " ")


def bind_punctuation(text: str) -> str:
    """Keep a French colon or quotation mark on the line of its word, and a value with its symbol."""
    return _LOOSE_SPACE.sub("\u00a0", text)


def convert_message(message: str, words: Callable[[str], str], maths: Callable[[str], str]) -> str:
    parts = _MATHS.split(printable(message))
    return "".join(
        maths(part) if index % 2 else words(part.replace("\\$", "$"))
        for index, part in enumerate(parts)
        if part
    )
