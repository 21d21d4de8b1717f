"""The hooks that a plugin may implement. Each runs at most once, when a command first needs its result.

A plugin is a module named by an entry point of the group `rdm_grader`. The entry point's name is
its topic: `torsion.shaft` and `torsion/stepped-shaft` are looked for in the plugin `torsion` first,
so that a command loads no more than it needs.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pluggy

if TYPE_CHECKING:
    import click

    from grader.language import Text
    from grader.plugin.board import Solver
    from grader.plugin.checker import Checker
    from grader.plugin.gradebooks import GradebookFormat

GROUP = "rdm_grader"
hookspec = pluggy.HookspecMarker(GROUP)
hookimpl = pluggy.HookimplMarker(GROUP)


@hookspec
def register_solvers() -> Iterable[Solver[Any]]:
    """Runs when an exercise with a `[model]` is loaded."""
    return ()


@hookspec
def register_checkers() -> Iterable[type[Checker]]:
    """Runs when a question names a checker that is not built in."""
    return ()


@hookspec
def register_exercise_folders() -> Mapping[str, Path]:
    """Folders of exercise files, by topic. Runs when the bank is listed or a bank id is looked up."""
    return {}


@hookspec
def register_topic_titles() -> Mapping[str, Text]:
    """Runs when topics are shown to people. A topic without a title goes by its id."""
    return {}


@hookspec
def register_commands() -> Iterable[click.Command]:
    """Runs for `grader --help`, and for a command that is not built in."""
    return ()


@hookspec
def register_gradebook_formats() -> Iterable[GradebookFormat]:
    """Runs when `grader gradebook` reads an export."""
    return ()
