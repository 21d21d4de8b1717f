"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader.plugin import Checker, Solver, Text, hookimpl
from rdm_mechanics.bank import exercise_folders


@hookimpl
def register_solvers() -> list[Solver[Any]]:
    from rdm_axial.bar import BAR
    from rdm_axial.column import COLUMN
    from rdm_axial.parallel import PARALLEL
    from rdm_axial.specimen import TEST

    return [BAR, PARALLEL, TEST, COLUMN]


@hookimpl
def register_checkers() -> list[type[Checker]]:
    from rdm_axial.checkers import AxialDiagram, AxialState, AxialValue

    return [AxialValue, AxialDiagram, AxialState]


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("axial")


@hookimpl
def register_topic_titles() -> dict[str, Text]:
    return {"axial": Text("Tension and compression", "Traction et compression")}
