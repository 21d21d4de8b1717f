"""The JSON files that the program keeps for itself."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from grader import limits
from grader.assignment.roster import Student
from grader.errors import GraderError
from grader.files import check_format, read_text, write_atomic
from grader.language import Text

if TYPE_CHECKING:
    from grader.assignment.record import Parameters

_NUMBERS = frozenset((float, int))


class Damaged(GraderError):
    """A stored file that cannot be made sense of, as opposed to one that is newer or locked."""


@contextmanager
def reading(path: Path, version: int, advice: Text) -> Iterator[dict[str, Any]]:
    """The file's content. Whatever goes wrong while it is taken apart means that it is damaged."""
    try:
        data = json.loads(read_text(path, limits.STORED_BYTES))
        check_format(data["format"], version, path)
        yield data
    except GraderError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        cause = Text("the file is damaged. ", "le fichier est endommagé. ") + advice
        raise Damaged(cause, file=path) from None


def write(
    path: Path, version: int, fields: Mapping[str, object], tables: Mapping[str, Iterable[tuple[str, object]]]
) -> None:
    """Each item of a table gets a line, so that the file can be searched and compared."""

    def pieces() -> Iterator[str]:
        yield f'{{\n"format": {version}'
        for name, value in fields.items():
            yield f",\n{encode(name)}: {encode(value)}"
        for name, items in tables.items():
            yield f",\n{encode(name)}: {{"
            for position, (key, value) in enumerate(items):
                yield f"{',' if position else ''}\n  {encode(key)}: {encode(value)}"
            yield "\n}"
        yield "\n}\n"

    write_atomic(path, (piece.encode("utf-8", "replace") for piece in pieces()))


def text_in(data: Mapping[str, str]) -> Text:
    return Text(data["en"], data["fr"])


def parameters_in(data: dict[str, Any]) -> Parameters:
    if _NUMBERS.issuperset(map(type, data.values())):
        return data
    return {name: value if type(value) in _NUMBERS else text_in(value) for name, value in data.items()}


def student_in(student_id: str, data: Mapping[str, Any]) -> Student:
    return Student(student_id, data["name"], data["email"], data["group"], tuple(data["aliases"]))


def student_out(student: Student) -> dict[str, Any]:
    return {"name": student.name, "email": student.email, "group": student.group, "aliases": student.aliases}


def _plain(value: Text | Mapping[str, Any]) -> dict[str, Any]:
    return {"en": value.en, "fr": value.fr} if isinstance(value, Text) else dict(value)


encode = json.JSONEncoder(ensure_ascii=False, check_circular=False, default=_plain).encode
