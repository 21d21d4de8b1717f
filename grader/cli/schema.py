from __future__ import annotations

import json

from grader.exercise.json_schema import exercise_schema
from grader.language import Text
from grader.plugin import commands


@commands.command(
    "schema",
    Text(
        "Print the JSON Schema of exercise files, for an editor.",
        "Afficher le schéma JSON des exercices, pour un éditeur.",
    ),
)
def command() -> None:
    commands.show(json.dumps(exercise_schema(), indent=1))
