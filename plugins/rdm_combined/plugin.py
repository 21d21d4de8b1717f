"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader.plugin import Solver, Text, hookimpl
from rdm_mechanics.bank import exercise_folders


@hookimpl
def register_solvers() -> list[Solver[Any]]:
    from rdm_combined.frame import FRAME
    from rdm_combined.section import SECTION
    from rdm_combined.shaft import SHAFT

    return [FRAME, SHAFT, SECTION]


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("combined")


@hookimpl
def register_topic_titles() -> dict[str, Text]:
    return {"combined": Text("Combined loading", "Sollicitations composées")}
