"""A solver's own example, as an exercise that asks for all that it can."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from grader import limits
from grader.exercise.exercise import Exercise
from grader.exercise.loading import exercise_from_text
from grader.plugin.board import Solver

_FILE = """
format = 1
title = "Example"
statement = "Example."
redraw = false
questions = [{questions}]
steps.example_question.formula = 1

[model]
solver = "{solver}"
{example}
"""


def example_of(solver: Solver[Any]) -> Exercise:
    def asking(names: list[str]) -> Exercise:
        questions = ", ".join(f'{{ ask = "{name}" }}' for name in names)
        source = _FILE.format(questions=questions, solver=solver.name, example=solver.example)
        return exercise_from_text(source, Path(f"{solver.name}.toml"))

    steps = asking(["example_question"]).written.steps.values()
    return asking([step.name for step in steps if step.role == "step"][: limits.QUESTIONS])
