"""Finding a column by its title, whatever its case, accents, spacing and punctuation."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache


@lru_cache(maxsize=4096)
def header_key(title: str) -> str:
    """The letters and digits of a title: `N° d’étudiant` gives `ndetudiant`."""
    letters = unicodedata.normalize("NFKD", title.replace("º", "")).casefold()
    return "".join(filter(str.isalnum, letters))


def find_columns(header: Sequence[str], *names: str) -> list[int]:
    """The columns that bear one of `names`, those of the first name first."""
    by_key: dict[str, list[int]] = {}
    for column, title in enumerate(header):
        if title:
            by_key.setdefault(header_key(title), []).append(column)
    found = (column for name in names for key in _spellings(name) for column in by_key.get(key, ()))
    return list(dict.fromkeys(found))


def find_column(header: Sequence[str], *names: str) -> int | None:
    """The column of the first of `names` that the header has."""
    return next(iter(find_columns(header, *names)), None)


@lru_cache(maxsize=1024)
def _spellings(name: str) -> tuple[str, ...]:
    if name.isascii() or not re.search("[a-z]{2}", name):
        return (header_key(name),)
    # Moodle's JSON drops accented letters from its keys: "Prénom" is "prnom".
    return header_key(name), re.sub("[^a-z0-9]", "", name.lower())
