"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader.plugin import Solver, Text, hookimpl
from rdm_mechanics.bank import exercise_folders


@hookimpl
def register_solvers() -> list[Solver[Any]]:
    from rdm_sections.solvers import COMPOSITE, STANDARD

    return [COMPOSITE, STANDARD]


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("sections")


@hookimpl
def register_topic_titles() -> dict[str, Text]:
    return {"sections": Text("Cross-sections", "Caractéristiques des sections")}
