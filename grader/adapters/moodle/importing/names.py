"""File names made from the names of questions, categories and pictures."""

from __future__ import annotations

import re
import unicodedata

from grader.files import safe_name

_LENGTH = 48


def slug(text: str, fallback: str) -> str:
    """Small ASCII letters, digits and hyphens: it is also a section's name in answer files."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("œ", "oe").replace("æ", "ae"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    name = "-".join(re.findall(r"[a-z0-9]+", bare))[:_LENGTH].strip("-") or fallback
    # Windows reserves a few names, such as `con` and `aux`.
    return name if safe_name(name) == name else f"{name}-{fallback}"
