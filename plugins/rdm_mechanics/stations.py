"""Stations along a member are A, B, C… from x = 0, and its segments AB, BC…."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from string import ascii_uppercase

from grader.plugin import GraderError, Text

_NO_STATION = Text(
    "there is no station “{name}”: they run from A to {last}.",
    "le point « {name} » n’existe pas : les points vont de A à {last}.",
)


def station_names(segments: int) -> list[str]:
    return list(ascii_uppercase[: segments + 1])


def segment_names(segments: int) -> list[str]:
    return [start + end for start, end in pairwise(station_names(segments))]


def check_stations(names: Iterable[str], segments: int, key: str) -> None:
    """For a model's validator: refuse a name under `key` that is not a station."""
    stations = station_names(segments)
    for name in names:
        if name not in stations:
            raise GraderError(_NO_STATION.format(name=name, last=stations[-1]), place=key)


def subscript(symbol: str, index: str) -> str:
    """LaTeX for a symbol with one more index: ("I_0", "AB") is I_{0,AB}."""
    if not index:
        return symbol
    base, _, own = symbol.partition("_")
    own = own[1:-1] if own.startswith("{") else own
    return f"{base}_{{{own},{index}}}" if own else f"{base}_{{{index}}}"


def suffixed(name: str, index: str) -> str:
    """A step's name: ("I0", "AB") is I0_AB."""
    return f"{name}_{index}" if index else name
