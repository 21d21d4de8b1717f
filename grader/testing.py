"""The conformance check for plugins. The built-in topics pass it too.

def test_conformance():
    assert plugin_faults("vessel") == []
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from grader.errors import GraderError
from grader.exercise import Exercise, Question, Variant, load_exercise
from grader.exercise.examples import example_of
from grader.language import LANGUAGES
from grader.plugin.board import Solver
from grader.plugin.checker import NumberGap
from grader.plugin.registry import registry
from grader.render.verification import verify_in_full

__all__ = ["plugin_faults"]

_ODD_ANSWERS = ("", " ", "0", "-1", "1e300", "1e-300", "nan", "?", "1 ; 2", "12 kN", "<b>", "é" * 1000)


def plugin_faults(name: str, draws: int = 100) -> list[str]:
    """What is wrong with the plugin whose entry point has this name: its solvers, checkers and exercises."""
    plugins = registry()
    solvers = plugins.provided_by(name, "register_solvers")
    checkers = plugins.provided_by(name, "register_checkers")
    folders = plugins.provided_by(name, "register_exercise_folders")
    if name in plugins.failures:
        return [str(plugins.failures[name])]
    if not (solvers or checkers or folders):
        return [f"no plugin named “{name}” provides a solver, a checker or an exercise folder"]
    faults = [
        f"{solver.name}: {fault}" for solver in solvers for fault in _solver_faults(solver, name, draws)
    ]
    for checker in checkers:
        if not checker.__doc__:
            faults.append(f"{checker.name}: the checker has no docstring")
        if any(other is not checker and other.name == checker.name for other in plugins.checkers()):
            faults.append(f"{checker.name}: another checker has this name")
    for topic, folder in folders:
        for path in sorted(folder.glob("*.toml")):
            try:
                faults += [f"{topic}/{path.stem}: {fault}" for fault in _faults(load_exercise(path), draws)]
            except GraderError as error:
                faults.append(str(error))
    return list(dict.fromkeys(faults))


def _solver_faults(solver: Solver[Any], plugin: str, draws: int) -> Iterator[str]:
    if not solver.name.startswith(f"{plugin}."):
        yield f"its name should start with “{plugin}.”"
    if not solver.model.__doc__:
        yield "its model has no docstring"
    if not solver.example:
        yield "it has no example"
        return
    try:
        exercise = example_of(solver)
        for step in exercise.working.steps.values():
            for each in step.alternatives:
                if not re.fullmatch(r"[a-z0-9.]+(-[a-z0-9.]+)*", each.id):
                    yield f"the id “{each.id}” should be in lower case, with hyphens"
                if not each.accepted and each.message.en == each.message.fr:
                    yield f"the slip “{each.id}” is not explained in both languages"
        yield from _faults(exercise, draws)
    except GraderError as error:
        yield str(error)


def _faults(exercise: Exercise, draws: int) -> Iterator[str]:
    result = verify_in_full(exercise, draws)
    yield from (fault.en for fault in result.faults)
    for variant in result.variants[:1]:
        again = Variant(exercise, variant.parameters)
        if any(variant.key(question) != again.key(question) for question in exercise.questions):
            yield "the same parameters give different keys"
        for question in exercise.questions:
            yield from (f"{question.key}: {fault}" for fault in _checker_faults(variant, question))


def _checker_faults(variant: Variant, question: Question) -> Iterator[str]:
    checker, key = question.checker, variant.expected(question)
    try:
        for typed in _ODD_ANSWERS:
            for language in LANGUAGES:
                answer = checker.read(typed, key.asked, language)
                if not typed.strip() and answer.status != "blank":
                    yield "an empty answer is not blank"
                if answer.status == "read":
                    checker.echo(answer, key.asked, language)
                    if not 0 <= checker.judge(answer, key).share <= 1:
                        yield f"“{typed}” earns a share that is not between 0 and 1"
        fields = checker.gaps(key).fields
        if any(len(checker.gaps(slipped).fields) != len(fields) for _, slipped in variant.slips(question)):
            yield "a slip does not give as many gaps as the key"
    except Exception as error:
        yield f"the checker “{checker.name}” raised {error!r}"
        return
    for gap in fields:
        if isinstance(gap, NumberGap) and not any(low <= gap.value <= high for low, high in gap.intervals):
            yield "a gap does not accept its own value"
