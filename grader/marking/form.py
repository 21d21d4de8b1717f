"""Whether an answer is readable, from a description that gives nothing of the key away."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from grader.exercise.exercise import Question
from grader.exercise.solvers import blamed_on
from grader.exercise.variant import Variant
from grader.language import Language, Text
from grader.plugin.checker import Answer, Asked
from grader.plugin.registry import registry
from grader.quantities import Kind, kind_of, kinds, parse_unit
from grader.working.tolerance import ONE_PERCENT


def answer_form(variant: Variant, question: Question) -> dict[str, Any]:
    """What it takes to read an answer to `question`, as plain data."""
    asked = variant.asked(question)
    options = question.checker.options(asked)
    form = {
        "checker": question.checker.name,
        "unit": asked.unit.symbol,
        "kind": asked.kind.name,
        "choices": {key: [text.en, text.fr] for key, text in options.items()},
        "entries": list(asked.entries),
    }
    return {key: value for key, value in form.items() if value}


def read_by_form(form: Mapping[str, Any], typed: str, language: Language) -> tuple[Answer, str]:
    """The answer as read, and its echo if it was."""
    unit = parse_unit(form.get("unit", ""))
    named = (
        each for each in vars(kinds).values() if isinstance(each, Kind) and each.name == form.get("kind")
    )
    choices = {key: Text(*texts) for key, texts in form.get("choices", {}).items()}
    asked = Asked("", next(named, kind_of(unit)), unit, ONE_PERCENT, choices, tuple(form.get("entries", ())))
    # A checker's options may hint at the key, so reading must do without them.
    checker = registry().checker(form["checker"]).model_construct()
    with blamed_on(checker.name):
        answer = checker.read(typed, asked, language)
        return answer, checker.echo(answer, asked, language) if answer.status == "read" else ""
