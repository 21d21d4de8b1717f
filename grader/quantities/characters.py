"""Brings what keyboards, phones and word processors produce down to a few plain characters.

Unicode's own NFKC cannot do this: it turns 10⁴ into 104 and 1½ into 11⁄2.
"""

from __future__ import annotations

import re
import unicodedata

_PLAIN_EXPONENT = "0123456789-+"
_RAISED_EXPONENT = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_RAISE = str.maketrans(_PLAIN_EXPONENT, _RAISED_EXPONENT)
_LOWER = str.maketrans(_RAISED_EXPONENT, _PLAIN_EXPONENT)
_RAISED = re.compile(f"\\^?([-+]?[{_RAISED_EXPONENT}]+)")

_LOOK_ALIKES = {
    "-": "−‐‑‒–—―﹣˗➖",
    "⁻": "¯ˉ",
    "*": "×✕✖⨯∗·⋅∙•‧・",
    "/": "⁄∕÷",
    "'": "’‘′´ʼ`",
    '"': "″“”«»",
    "°": "º˚ᵒ∘",
    "°C": "℃",
    "°F": "℉",
    "µ": "\N{GREEK SMALL LETTER MU}",
    "ε": "ϵɛԑ",
    "Ω": "\N{OHM SIGN}",
    "K": "\N{KELVIN SIGN}ΚК",
    "M": "ΜМ",
    "N": "Ν",
    "P": "ΡР",
    "a": "а",
    "x": "х",
    "^": "ˆ",
    "≈": "≃≅∼~",
    "≥": "⩾≧",
    "≤": "⩽≦",
    "%": "٪",
    "‰": "؉",
    ".": "\N{ARABIC DECIMAL SEPARATOR}",
    ",": "\N{ARABIC COMMA}‚",
    ";": "\N{ARABIC SEMICOLON}\N{GREEK QUESTION MARK}",
    " ": "\N{ARABIC THOUSANDS SEPARATOR}",
}
_PLAIN = {character: plain for plain, characters in _LOOK_ALIKES.items() for character in characters}
_UNUSUAL = re.compile(r"[^ -_a-}]")


def plain(text: str) -> str:
    """The text with ASCII digits and signs, `^` for raised digits, and single spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    text = _UNUSUAL.sub(_plain_character, text)
    if not text.isascii():
        text = _RAISED.sub(lambda raised: "^" + raised[1].translate(_LOWER), text)
    return " ".join(text.replace("**", "^").split())


def raised(exponent: int) -> str:
    return str(exponent).translate(_RAISE)


def folded(word: str) -> str:
    """The word in lower case and without accents."""
    letters = unicodedata.normalize("NFD", word.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _plain_character(match: re.Match[str]) -> str:
    character = match[0]
    if character in _PLAIN:
        return _PLAIN[character]
    if character.isdecimal():
        return str(int(character))
    if unicodedata.category(character) == "Cf":  # direction marks, zero-width spaces, a byte-order mark
        return ""
    form = unicodedata.decomposition(character).partition(" ")[0]
    if form in ("<wide>", "<square>", "<font>", "<fraction>"):
        spelt = "".join(_PLAIN.get(each, each) for each in unicodedata.normalize("NFKC", character))
        return f" {spelt} " if form == "<fraction>" else spelt
    return character
