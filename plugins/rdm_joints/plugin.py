"""Registers the topic."""

from __future__ import annotations

from pathlib import Path

from grader.plugin import hookimpl
from rdm_mechanics.bank import exercise_folders


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("joints")
