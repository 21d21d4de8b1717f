"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader.plugin import Checker, Solver, hookimpl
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
