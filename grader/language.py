"""Texts in the two languages of the product."""

from __future__ import annotations

import locale
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["fr", "en"]
LANGUAGES: tuple[Language, ...] = ("fr", "en")


@dataclass(frozen=True, slots=True)
class Text:
    """One text in English and in French; `text[language]` gives either."""

    en: str
    fr: str

    @classmethod
    def same(cls, text: str) -> Text:
        return cls(text, text)

    def __getitem__(self, language: Language) -> str:
        return self.fr if language == "fr" else self.en

    def __add__(self, other: Text | str) -> Text:
        other = as_text(other)
        return Text(self.en + other.en, self.fr + other.fr)

    def format(self, **fields: object) -> Text:
        """Fill the `{fields}`; a field that is itself a Text goes in by language."""
        en = {name: value.en if isinstance(value, Text) else value for name, value in fields.items()}
        fr = {name: value.fr if isinstance(value, Text) else value for name, value in fields.items()}
        return Text(self.en.format_map(en), self.fr.format_map(fr))

    def join(self, parts: Iterable[Text | str]) -> Text:
        texts = [as_text(part) for part in parts]
        return Text(self.en.join(text.en for text in texts), self.fr.join(text.fr for text in texts))


def as_text(text: Text | str) -> Text:
    return text if isinstance(text, Text) else Text(text, text)


def system_language() -> Language:
    """`GRADER_LANG` if set, else French on a French system, else English."""
    for variable in ("GRADER_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if setting := os.environ.get(variable):
            return "fr" if setting.lower().startswith("fr") else "en"
    try:
        setting = locale.getlocale()[0] or ""
    except ValueError:
        return "en"
    # Windows says "French_France" where others say "fr_FR".
    return "fr" if setting.lower().startswith("fr") else "en"
