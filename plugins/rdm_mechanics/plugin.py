"""Registers the checkers that several topics use."""

from __future__ import annotations

from grader.plugin import Checker, hookimpl
from rdm_mechanics.checkers import DiagramChecker, Direction, EitherSign, Magnitude, ProfileChoice, SafeSide


@hookimpl
def register_checkers() -> list[type[Checker]]:
    return [SafeSide, EitherSign, DiagramChecker, Direction, Magnitude, ProfileChoice]
