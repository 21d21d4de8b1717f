"""Registers the topic."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader.plugin import Checker, Solver, Text, hookimpl
from rdm_joints.checkers import StandardSize, WholeCount
from rdm_mechanics.bank import exercise_folders


@hookimpl
def register_solvers() -> list[Solver[Any]]:
    from rdm_joints.cotters import COTTER, KEY
    from rdm_joints.pins import EYE, PIN
    from rdm_joints.rivets import RIVETS
    from rdm_joints.rollers import ROLLER
    from rdm_joints.screws import SCREW
    from rdm_joints.welds import FILLET_WELDS, GIRDER_WELDS, RING_WELD

    return [COTTER, KEY, PIN, EYE, RIVETS, FILLET_WELDS, RING_WELD, GIRDER_WELDS, SCREW, ROLLER]


@hookimpl
def register_checkers() -> list[type[Checker]]:
    return [WholeCount, StandardSize]


@hookimpl
def register_exercise_folders() -> dict[str, Path]:
    return exercise_folders("joints")


@hookimpl
def register_topic_titles() -> dict[str, Text]:
    return {"joints": Text("Shear and joints", "Cisaillement et assemblages")}
