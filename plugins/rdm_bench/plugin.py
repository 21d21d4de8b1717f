"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from grader.plugin import Checker, Solver, Text, hookimpl
from rdm_mechanics.bank import exercise_folders

if TYPE_CHECKING:
    import click


@hookimpl
def register_solvers() -> list[Solver[Any]]:
    from rdm_bench.bridge import BRIDGE
    from rdm_bench.calibration import CALIBRATION
    from rdm_bench.dynamometer import DYNAMOMETER
    from rdm_bench.girder import GIRDER
    from rdm_bench.rosette import ROSETTE

    return [BRIDGE, DYNAMOMETER, CALIBRATION, ROSETTE, GIRDER]


@hookimpl
def register_checkers() -> list[type[Checker]]:
    from rdm_bench.checkers import Discrepancy, MeasuredDirection, Resolution

    return [Resolution, MeasuredDirection, Discrepancy]


@hookimpl
def register_commands() -> list[click.Command]:
    from rdm_bench.commands import BENCH

    return [BENCH]


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("bench")


@hookimpl
def register_topic_titles() -> dict[str, Text]:
    return {"bench": Text("Strain-gauge labs", "Travaux pratiques d’extensométrie")}
