"""Converts a text once per shape: students' texts differ only in their numbers."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any

from grader.errors import GraderError

# A number is lifted out as one private-use character, which both parsers treat as they would a digit.
_FIRST, _COUNT = 0xE000, 0x1000
PLACEHOLDERS = f"{chr(_FIRST)}-{chr(_FIRST + _COUNT - 1)}"
_PLACEHOLDER = re.compile(f"([{PLACEHOLDERS}])")

_NUMBER = r"(?<![0-9^_])([0-9]+(?:[.,\u00a0\u202f][0-9]+)*)"
IN_MATHS = re.compile(_NUMBER)
# The numbers of lists, links and pictures are syntax, so they stay.
IN_MARKDOWN = re.compile(
    rf"^(?:[ \t>*+-]|[0-9]+[.)](?=\s))+|\[[^\[\]]*\](?:\([^()]*\)|:.*)?|<\w+:[^\s<>]*>|&\w+;|{_NUMBER}",
    re.MULTILINE,
)


def by_shape(convert: Callable[..., str], numbers_in: re.Pattern[str], text: str, *options: Hashable) -> str:
    """The same as `convert(text, *options)`, from a cache that ignores the numbers."""
    numbers: list[str] = []

    def lift(match: re.Match[str]) -> str:
        if match[1] is None or len(numbers) == _COUNT:
            return match[0]
        numbers.append(match[1])
        return chr(_FIRST + len(numbers) - 1)

    text = _PLACEHOLDER.sub("\ufffd", text)
    if "&#" in text:
        return convert(text, *options)
    template = _template(convert, numbers_in.sub(lift, text), options)
    if template is None:
        return convert(text, *options)
    parts = list(template)
    parts[1::2] = [numbers[index] for index in template[1::2]]
    return "".join(parts)


class _NeedsNumbers(Exception):
    pass


def needs_numbers(text: str) -> None:
    """For a converter that failed on `text`: if that was a shape, it is called again with the numbers."""
    if _PLACEHOLDER.search(text):
        raise _NeedsNumbers


@lru_cache(maxsize=4096)
def _template(convert: Callable[..., str], shape: str, options: tuple[Hashable, ...]) -> list[Any] | None:
    """Text and indices of numbers in turn; None where only the text itself can be converted."""
    try:
        parts: list[Any] = _PLACEHOLDER.split(convert(shape, *options))
    except (GraderError, _NeedsNumbers):
        return None
    parts[1::2] = [ord(placeholder) - _FIRST for placeholder in parts[1::2]]
    return parts
