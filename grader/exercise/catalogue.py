"""What the bank holds, read without running any solver."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.errors import GraderError, suggestion
from grader.exercise.bank import bank
from grader.exercise.loading import languages_of
from grader.exercise.schema import FORMAT, ExerciseFile
from grader.exercise.validation import validate
from grader.files import check_format, read_toml
from grader.language import Language, Text

_NO_TOPIC = Text("there is no topic “{name}”.", "le thème « {name} » n’existe pas.")
_NO_TAG = Text("no exercise has the notion “{name}”.", "aucun exercice ne porte sur la notion « {name} ».")
_THERE_ARE = Text(" There are: {names}.", " Il y a : {names}.")


@dataclass(frozen=True)
class Entry:
    id: str
    path: Path
    title: Text
    languages: tuple[Language, ...]
    level: int | None
    tags: tuple[str, ...]

    @property
    def topic(self) -> str:
        return self.id.partition("/")[0]

    def as_json(self, language: Language) -> dict[str, Any]:
        return {
            "id": self.id,
            "topic": self.topic,
            "title": self.title[language],
            "languages": list(self.languages),
            "level": self.level,
            "tags": list(self.tags),
        }


def catalogue(
    topic: str | None = None, tags: Sequence[str] = (), level: int | None = None
) -> tuple[list[Entry], list[GraderError]]:
    """The bank's exercises that match, and the errors of the files that could not be read."""
    entries, problems = [], []
    for id, path in bank().items():
        try:
            data = read_toml(path)
            check_format(data.get("format"), FORMAT, path)
            file = validate(ExerciseFile, data, path)
        except GraderError as error:
            problems.append(error)
        else:
            entries.append(
                Entry(id, path, file.title, languages_of(file, data), file.level, tuple(file.tags))
            )
    if topic is not None:
        _require(topic, {entry.topic for entry in entries}, _NO_TOPIC)
    for tag in tags:
        _require(tag, {each for entry in entries for each in entry.tags}, _NO_TAG)
    return [
        entry
        for entry in entries
        if topic in (None, entry.topic) and level in (None, entry.level) and set(tags) <= set(entry.tags)
    ], problems


def _require(name: str, known: Collection[str], message: Text) -> None:
    if name not in known:
        near = suggestion(name, known)
        raise GraderError(
            message.format(name=name)
            + (near if near.en else _THERE_ARE.format(names=", ".join(sorted(known))))
        )
