"""Telling an imported question, and the values that it shows, from its text in a download.

The import keeps each question's wording, with `{{ name }}` for the values. Moodle upper-cases,
re-spaces and punctuates that text, so only letters, digits and the shape of numbers are compared.
"""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

ANYTHING = "[…]"
"""In a wording, what Moodle writes in its own way: a picture, an emoticon, shuffled choices."""

_FIELD = re.compile(r"\{\{ *(\w+) *\}\}|" + re.escape(ANYTHING))
_VALUE, _ANY = "\ue002", "\ue003"
_DIGIT = f"[0-9{_VALUE}]"
_PIECE = re.compile(rf"-*{_DIGIT}+(?:[.,]{_DIGIT}+)*|[^\W\d_]+|{_ANY}")
_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e-?[0-9]+)?"


def values_shown(wording: str, text: str) -> dict[str, float] | None:
    """The values that `text` has where `wording` has names; None if it is another question."""
    pattern, names = _compiled(wording)
    found = pattern.fullmatch(squeezed(text))
    if found is None:
        return None
    values: dict[str, float] = {}
    for name, number in zip(names, found.groups(), strict=True):
        if values.setdefault(name, float(number)) != float(number):
            return None
    return values


def could_be(wording: str, text: str) -> bool:
    """Whether `text` may be this question, cut short or slightly edited: most of its words are there."""
    words, known = (set(re.findall(r"[^\W\d_]{2,}", each.casefold())) for each in (text, wording))
    return 4 * len(words & known) >= 3 * len(words)


def squeezed(text: str) -> str:
    pieces = _PIECE.findall(unicodedata.normalize("NFKC", text).casefold().replace("−", "-"))
    joined = re.sub(rf"(?<={_DIGIT}) (?=-*{_DIGIT})", "|", " ".join(pieces))
    return joined.replace(" ", "").replace(",", ".")


@lru_cache(maxsize=4096)
def _compiled(wording: str) -> tuple[re.Pattern[str], list[str]]:
    fields = iter([found[1] for found in _FIELD.finditer(wording) if found[1]])
    text = squeezed(_FIELD.sub(lambda found: _VALUE if found[1] else _ANY, wording))
    names: list[str] = []

    def number(run: re.Match[str]) -> str:
        shown = [next(fields) for _ in range(run[0].count(_VALUE))]
        if not shown:
            return re.escape(run[0])
        if run[0] != _VALUE:  # Digits run together, as in 10<sup>4</sup>: no value can be told.
            return "[-0-9.]++"
        names.extend(shown)
        return f"({_NUMBER})"

    first, *others = [
        re.sub(rf"[0-9.{_VALUE}]+", number, stretch.replace("|", "[|]")) for stretch in text.split(_ANY)
    ]
    # Atomic groups keep the search linear. A number never starts or ends in the middle of another.
    start, end = "(?![0-9.](?<=[-0-9.][0-9.]))", "(?![0-9.](?<=[0-9][0-9.]))"
    middle = "".join(f"(?>.*?{start}{stretch}{end})" for stretch in others[:-1])
    last = f".*?{start}{others[-1]}" if others else ""
    return re.compile(first + end + middle + last), names
