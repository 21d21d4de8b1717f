"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader.plugin import Solver, Text, hookimpl
from rdm_mechanics.bank import exercise_folders


@hookimpl
def register_solvers() -> list[Solver[Any]]:
    from rdm_torsion.shaft import SHAFT
    from rdm_torsion.sizing import SIZING
    from rdm_torsion.specimen import TEST

    return [SHAFT, SIZING, TEST]


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("torsion")


@hookimpl
def register_topic_titles() -> dict[str, Text]:
    return {"torsion": Text("Torsion", "Torsion")}
