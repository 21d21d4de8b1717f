"""What the commands on an assignment's folder share: opening it, and its two long jobs."""

from __future__ import annotations

import json
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import click

from grader.assignment.folder import Assignment, open_assignment
from grader.assignment.handouts import Handout
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.record import Record
from grader.assignment.results import ClassResults
from grader.assignment.submissions import Submission, Upload
from grader.cli.common import progress
from grader.language import Text
from grader.plugin import commands

F = TypeVar("F", bound=Callable[..., Any])

_SHOWN_OF_A_KIND = 20
_TO_LOOK_AT = Text("To look at ({n}):", "À examiner ({n}) :")
_MORE = Text("… and {n} more of this kind.", "… et {n} de plus du même genre.")


def folder_argument(function: F) -> F:
    return click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))(function)


def opened(folder: Path) -> Assignment:
    """From here on the command speaks the assignment's language, unless `--lang` was given."""
    assignment = open_assignment(folder)
    commands.default_to(assignment.settings.language)
    return assignment


def sheet_formats() -> dict[str, Callable[[Handout], str | bytes]]:
    from grader.assignment.answer_form import answer_file
    from grader.render.markup.terminal import readable
    from grader.render.sheet import sheet_html

    return {".html": sheet_html, ".txt": partial(answer_file, plain=readable)}


def with_pages(results: ClassResults) -> ClassResults:
    from grader.assignment.pages import write_pages
    from grader.render.feedback import feedback_html
    from grader.render.report import report_html

    return write_pages(results, feedback_html, report_html, progress)


def read_moodle(
    upload: Upload, assignment: Assignment, record: Record
) -> Iterable[Submission | Problem] | None:
    from grader.adapters.moodle.remarking import read_download

    return read_download(upload, assignment, record)


def problem_lines(problems: Sequence[Problem]) -> Iterator[Text]:
    if problems:
        yield _TO_LOOK_AT.format(n=len(problems))
    totals = Counter(problem.kind for problem in problems)
    seen: Counter[ProblemKind] = Counter()
    for problem in problems:
        seen[problem.kind] += 1
        if seen[problem.kind] <= _SHOWN_OF_A_KIND:
            yield Text.same("  - ") + problem.text
        elif seen[problem.kind] == _SHOWN_OF_A_KIND + 1:
            yield Text.same("    ") + _MORE.format(n=totals[problem.kind] - _SHOWN_OF_A_KIND)


def write_json_object(items: Iterable[tuple[str, object]]) -> None:
    """An item at a time, so that a large class is never held whole as JSON."""
    encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode
    sys.stdout.write("{")
    for position, (key, value) in enumerate(items):
        sys.stdout.write(f"{', ' if position else ''}{encode(key)}: {encode(value)}")
    sys.stdout.write("}")
