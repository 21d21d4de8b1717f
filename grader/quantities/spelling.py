"""What the words of a unit can stand for: symbols, names in full, symbols run together, wrong letter case."""

from __future__ import annotations

import re
from collections import defaultdict
from functools import cache

from grader.quantities.characters import folded
from grader.quantities.symbols import FORCE, LENGTH, PREFIX_NAMES, RARE, SYMBOLS, Symbol

# One symbol, or the two that are run together in "Nm".
Meaning = tuple[Symbol, ...]

_BY_SPELLING: dict[str, list[Symbol]] = defaultdict(list)
_BY_NAME: dict[str, list[Symbol]] = defaultdict(list)
for _symbol in SYMBOLS:
    for _spelling in _symbol.spellings:
        _BY_SPELLING[_spelling].append(_symbol)
    for _name in _symbol.names:
        _BY_NAME[_name].append(_symbol)

_PHRASES = (
    (r"[o°]/(?:oo|°°)|%[o°]", "‰"),
    (r"\b(?:pour|per)[ -]?cents?\b", "%"),
    (r"\b(?:pour|per)[ -]?mille\b", "‰"),
    (r"(?:°|\bdeg(?:r[eé]e?s?)?) ?(?:c|celsius|centigrades?)\b", "°C"),
    (r"(?:°|\bdeg(?:r[eé]e?s?)?) ?(?:f|fahrenheit)\b", "°F"),
    (r"(?:°|\bdeg(?:r[eé]e?s?)?) ?(?:k|kelvins?)\b", "K"),
    (rf"\b({'|'.join(PREFIX_NAMES).replace('e', '[eé]')})[ -]", r"\1"),
    (r"s?[ -]force\b", "force"),
    (r"\bcheva(?:l|ux)[ -]vapeur\b", "ch"),
    (r"\b(?:per|par)\b", "/"),
    (r"\b[tr] ?/ ?(?=(?:min|mn)\b)", "tr/"),
    (r"\br\.p\.m\b", "rpm"),
    (r"\b(?:square|sq)\.? (\w+)", r"\1^2"),
    (r"\b(?:cubic|cu)\.? (\w+)", r"\1^3"),
    (r" (?:au )?(?:carr[eé]e?s?|squared)\b", "^2"),
    (r" (?:au )?(?:cubes?|cubed)\b", "^3"),
    (r" (?:(?:[aà] la )?puissance (?:4|quatre)|to the (?:fourth|4th)(?: power)?)\b", "^4"),
    (r" x ", "*"),
)


def without_phrases(text: str) -> str:
    """Rewrite what takes several words: "newtons par mètre carré" becomes "newtons / mètre^2"."""
    for pattern, replacement in _PHRASES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    return text


def known_spellings() -> list[str]:
    return [spelling for spelling in _BY_SPELLING if spelling not in RARE] + list(_BY_NAME)


def meanings(word: str) -> list[Meaning]:
    """What the word stands for as it is written, the most usual first."""
    found: list[Meaning] = [(symbol,) for symbol in _BY_SPELLING.get(word) or _named(word)]
    for cut in range(1, len(word)):
        for first in _BY_SPELLING.get(word[:cut], ()):
            found += [
                (first, second)
                for second in _BY_SPELLING.get(word[cut:], ())
                if {first.dimension, second.dimension} == {FORCE, LENGTH}
            ]
    return found


def meanings_in_any_case(word: str) -> list[Meaning]:
    """What the word stands for if its letter case is not to be trusted."""
    spellings = _by_lower_case().get(word.lower(), [])
    if not word.islower() and not word.isupper():
        # Who writes "Mn" uses the shift key, so the prefix is as meant.
        spellings = [spelling for spelling in spellings if spelling[0] == word[0]] or spellings
    repaired = [
        meaning
        for spelling in spellings
        for meaning in meanings(spelling)
        if len(meaning) == 1 or meaning[0].dimension == FORCE  # "MN" is no metre-newton
    ]
    return meanings(word) + repaired


def _named(word: str) -> list[Symbol]:
    name = folded(word)
    return _BY_NAME.get(name) or _BY_NAME.get(name.removesuffix("s"), [])


@cache
def _by_lower_case() -> dict[str, list[str]]:
    usual = [spelling for spelling in _BY_SPELLING if spelling not in RARE]
    forces = [spelling for spelling in usual if _BY_SPELLING[spelling][0].dimension == FORCE]
    moments = [force + length for force in forces for length in ("m", "cm", "mm", "in", "ft")]
    index = defaultdict(list)
    for spelling in usual + moments:
        index[spelling.lower()].append(spelling)
    return dict(index)
