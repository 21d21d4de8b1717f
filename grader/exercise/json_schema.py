"""The JSON Schema of exercise files, with the models of the installed solvers."""

from __future__ import annotations

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from grader.exercise.schema import ExerciseFile
from grader.plugin.registry import registry


class _WithoutDefaults(GenerateJsonSchema):
    """Defaults are formulas and fractions, which JSON cannot hold."""

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])


def exercise_schema() -> dict[str, Any]:
    solvers = registry().solvers()
    models: list[type[Any]] = [ExerciseFile, *(solver.model for solver in solvers)]
    references, document = models_json_schema(
        [(model, "validation") for model in models], schema_generator=_WithoutDefaults
    )
    definitions = document["$defs"]

    def definition(model: type[Any]) -> dict[str, Any]:
        return dict(definitions[references[model, "validation"]["$ref"].rpartition("/")[2]])

    branches = []
    for solver in solvers:
        table = definition(solver.model)
        table["properties"] = {"solver": {}, "figure": {"type": "boolean"}, **table.get("properties", {})}
        branches.append({"if": {"properties": {"solver": {"const": solver.name}}}, "then": table})
    definitions["AnyModel"] = {
        "type": "object",
        "required": ["solver"],
        "properties": {"solver": {"enum": [solver.name for solver in solvers]}},
        **({"allOf": branches} if branches else {}),
    }
    schema = definition(ExerciseFile)
    schema["properties"]["model"] = {"$ref": "#/$defs/AnyModel"}
    schema["properties"]["models"]["additionalProperties"] = {"$ref": "#/$defs/AnyModel"}
    return {"$schema": GenerateJsonSchema.schema_dialect, **schema, "$defs": definitions}
