"""The built-in gradebook formats, registered as any plugin's would be."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from grader.plugin import hookimpl

if TYPE_CHECKING:
    from grader.plugin.gradebooks import GradebookFormat


@hookimpl
def register_gradebook_formats() -> Iterable[GradebookFormat]:
    from grader.adapters.gradebooks.blackboard import Blackboard
    from grader.adapters.gradebooks.brightspace import Brightspace
    from grader.adapters.gradebooks.canvas import Canvas
    from grader.adapters.gradebooks.moodle import MoodleGradebook, MoodleParticipants, MoodleWorksheet

    return MoodleGradebook(), MoodleWorksheet(), MoodleParticipants(), Canvas(), Blackboard(), Brightspace()
