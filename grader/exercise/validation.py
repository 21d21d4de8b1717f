"""Turns pydantic's complaints into errors that name the file, the key and the cause."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from grader.errors import GraderError, suggestion
from grader.language import Text, as_text

M = TypeVar("M", bound=BaseModel)

_TABLE = Text("expected a table.", "il faut une table.")
_LIST = Text("expected a list in square brackets.", "il faut une liste entre crochets.")
_WHOLE = Text("expected a whole number.", "il faut un nombre entier.")
_NUMBER = Text("expected a number.", "il faut un nombre.")
_TRUTH = Text("expected true or false.", "il faut true ou false.")
_ONE_OF = Text(
    "“{found}” is not one of: {expected}.", "« {found} » n’est pas l’une de ces valeurs : {expected}."
)
_OTHER = Text("this value is not valid ({detail}).", "cette valeur n’est pas valable ({detail}).")
_CAUSES = {
    "missing": Text("this key is required.", "cette clé est obligatoire."),
    "extra_forbidden": Text("unknown key.", "clé inconnue."),
    "string_type": Text("expected a text in quotes.", "il faut un texte entre guillemets droits."),
    "string_too_short": Text("this text may not be empty.", "ce texte ne peut pas être vide."),
    "too_short": Text(
        "at least {min_length} item(s) are needed.", "il faut au moins {min_length} élément(s)."
    ),
    "too_long": Text("at most {max_length} item(s) are allowed.", "il faut au plus {max_length} élément(s)."),
    "greater_than": Text("must be greater than {gt}.", "doit être supérieur à {gt}."),
    "greater_than_equal": Text("must be at least {ge}.", "doit valoir au moins {ge}."),
    "less_than": Text("must be less than {lt}.", "doit être inférieur à {lt}."),
    "less_than_equal": Text("must be at most {le}.", "doit valoir au plus {le}."),
    "union_tag_not_found": Text(
        "the key {discriminator} is required.", "la clé {discriminator} est obligatoire."
    ),
    **dict.fromkeys(("dict_type", "mapping_type", "model_type", "model_attributes_type"), _TABLE),
    **dict.fromkeys(("list_type", "tuple_type", "set_type", "frozen_set_type"), _LIST),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), _WHOLE),
    **dict.fromkeys(
        ("float_type", "float_parsing", "finite_number", "decimal_type", "decimal_parsing"), _NUMBER
    ),
    **dict.fromkeys(("bool_type", "bool_parsing"), _TRUTH),
}


def validate(
    model: type[M], data: Any, file: Path | str | None, *, place: str = "", context: Any = None
) -> M:
    """`data` as a `model`, or a GraderError. `place` is the key under which `data` stands in the file."""
    try:
        return model.model_validate(data, context=context)
    except ValidationError as invalid:
        # Of a union's branches, the one that got furthest is the one that the author meant.
        errors = invalid.errors(include_url=False)
        first = _path(errors[0], data)
        related = [error for error in errors if _path(error, data)[: len(first)] == first]
        error = max(related, key=lambda error: (len(_path(error, data)), error["type"] == "value_error"))
        path = [*filter(None, [place]), *_path(error, data)]
        cause = error.get("ctx", {}).get("error")
        if not isinstance(cause, GraderError):
            raise GraderError(_cause(error), file=file, place=key_path(path)) from None
        if cause.file is not None:
            raise cause from None
        if cause.place:
            path.append(as_text(cause.place).en)
        raise type(cause)(cause.cause, file=file, place=key_path(path)) from None


def key_path(path: Sequence[str | int]) -> str:
    """Such as `questions[2].unit`. Items count from 1, as an author would count them."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def _path(error: Mapping[str, Any], data: Any) -> list[str | int]:
    """The error's location, without the names that pydantic gives to the branches of a union."""
    path = []
    for part in error["loc"]:
        in_list = isinstance(data, list | tuple) and isinstance(part, int) and part < len(data)
        if in_list or (isinstance(data, Mapping) and part in data):
            path.append(part)
            data = data[part]
    if error["type"] == "missing":
        path.append(error["loc"][-1])
    return path


def _cause(error: Mapping[str, Any]) -> Text:
    context = error.get("ctx", {})
    if error["type"] in _CAUSES:
        return _CAUSES[error["type"]].format(**context)
    if error["type"] in ("literal_error", "enum", "union_tag_invalid"):
        listed = str(context.get("expected") or context["expected_tags"])
        expected = listed.replace(" or ", ", ").replace("'", "").split(", ")
        found = str(context.get("tag", error["input"]))
        return _ONE_OF.format(found=found, expected=", ".join(expected)) + suggestion(found, expected)
    return _OTHER.format(detail=error["msg"].removeprefix("Value error, "))
