"""What `assignment.toml` says."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Literal

from grader.language import Language

SelfCheck = Literal["format", "verdicts", "solution"]
RepeatRule = Literal["last", "first", "best"]
ReadingsSource = Literal["simulated", "file", "student"]


@dataclass(frozen=True)
class Entry:
    """One item of `exercises`: an exercise, or a pool from which each student gets one."""

    sources: tuple[str, ...]
    weight: Fraction | None = None
    per_group: bool = False
    readings: ReadingsSource = "simulated"
    readings_file: Path | None = None

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(exercise_name(source) for source in self.sources)


@dataclass(frozen=True, slots=True)
class Settings:
    title: str
    language: Language
    entries: tuple[Entry, ...]
    roster: Path | None = None
    out_of: Fraction = Fraction(20)
    rounding: Fraction = Fraction(1, 100)
    institution: str = ""
    course: str = ""
    date: str = ""
    self_check: SelfCheck = "format"
    second_submission: RepeatRule = "last"
    attempts: RepeatRule = "best"
    require_units: bool = False
    credit: Mapping[str, Fraction] = field(default_factory=dict)
    # The heading of a form's column, and the `<name>.<key>` that it answers.
    columns: Mapping[str, str] = field(default_factory=dict)


def exercise_name(source: str) -> str:
    """The name of the exercise that a bank id or a path stands for."""
    last = source.replace("\\", "/").rpartition("/")[2]
    return last[:-5] if last.lower().endswith(".toml") else last
