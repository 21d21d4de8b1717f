"""Keeps output readable on a console that is not UTF-8."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata

_SPELT = {
    **dict.fromkeys("−–—─━", "-"),
    **dict.fromkeys("│┃", "|"),
    **dict.fromkeys("“”«»", '"'),
    **{"’": "'", "·": ".", "×": "x", "≈": "~", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "⇒": "=>"},
    **{"√": "sqrt", "∛": "cbrt", "°": " deg", "‰": " permille", "µ": "u", "Ø": "diam.", "œ": "oe", "•": "*"},
}


def _spelt(character: str) -> str:
    if character in _SPELT:
        return _SPELT[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1].replace("LAMDA", "LAMBDA")
        return letter.title() if "CAPITAL" in name else letter.lower()
    plain = unicodedata.normalize("NFKD", character).replace("−", "-").encode("ascii", "ignore").decode()
    return plain or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = error.object
    spelt = ""
    for index in range(error.start, error.end):
        # 10⁴ must not become 104.
        if _is_raised(text[index]) and not (index and _is_raised(text[index - 1])):
            spelt += "^"
        spelt += _spelt(text[index])
    return spelt, error.end


def _is_raised(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<super>")


def tolerate_any_console() -> None:
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")
