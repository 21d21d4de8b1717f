"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader.plugin import Checker, Solver, Text, hookimpl
from rdm_mechanics.bank import exercise_folders


@hookimpl
def register_solvers() -> list[Solver[Any]]:
    from rdm_bending.beam import BEAM
    from rdm_bending.trolley import TROLLEY

    return [BEAM, TROLLEY]


@hookimpl
def register_checkers() -> list[type[Checker]]:
    from rdm_bending.position import Position

    return [Position]


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("bending")


@hookimpl
def register_topic_titles() -> dict[str, Text]:
    return {"bending": Text("Bending", "Flexion")}
