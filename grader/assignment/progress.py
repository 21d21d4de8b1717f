"""How long work tells of its advance, without knowing who listens."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

from grader.language import Text

Item = TypeVar("Item")


class Progress(Protocol):
    def __call__(self, items: Sequence[Item], doing: Text, /) -> Iterable[Item]: ...


def silent(items: Sequence[Item], doing: Text, /) -> Iterable[Item]:
    return items
