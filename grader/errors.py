"""The errors that users are meant to read."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from grader.language import Language, Text, as_text

_COLON = Text(": ", "\u00a0: ")


class GraderError(ValueError):
    """Bad input, told as file, place and cause. The command line prints it and exits with 2."""

    def __init__(
        self, cause: Text, *, file: Path | str | None = None, place: Text | str | None = None
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.place = place

    def at(self, *, file: Path | str | None = None, place: Text | str | None = None) -> GraderError:
        """Add the file and the place, where whoever raised the error did not know them."""
        self.file = self.file or file
        self.place = self.place or place
        return self

    @property
    def text(self) -> Text:
        where = [as_text(part) for part in (self.file and str(self.file), self.place) if part]
        return _COLON.join([*where, self.cause])

    def message(self, language: Language) -> str:
        return self.text[language]

    def __str__(self) -> str:
        return self.text.en


class PluginError(GraderError):
    """A plugin failed to load or raised. Its questions are left unmarked."""


def suggestion(name: str, known: Iterable[str]) -> Text:
    """A sentence to append that offers the known name nearest to `name`; empty if none is near."""
    import difflib

    names = list(known)
    near = [each for each in names if each.casefold() == name.casefold()]
    if not near:
        by_folded = {each.casefold(): each for each in names}
        near = [by_folded[each] for each in difflib.get_close_matches(name.casefold(), by_folded, n=1)]
    if not near:
        return Text("", "")
    return Text(" Did you mean “{name}”?", " Vouliez-vous dire « {name} » ?").format(name=near[0])
