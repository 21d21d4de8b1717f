"""Strict tables of an exercise file, and the types of their values."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, GetJsonSchemaHandler, model_validator
from pydantic.functional_validators import PlainValidator
from pydantic.json_schema import JsonSchemaValue, WithJsonSchema
from pydantic_core import CoreSchema, core_schema
from pydantic_core.core_schema import ValidationInfo

from grader.errors import GraderError, suggestion
from grader.language import LANGUAGES, Text
from grader.quantities import Kind, kinds
from grader.working.formula import Datum, Formula, Number, literal, quantity, unsigned
from grader.working.parser import parse_formula

_UNKNOWN_KEY = Text("unknown key.", "clé inconnue.")
_KNOWN_KEYS = Text(" The keys here are: {keys}.", " Les clés possibles ici sont : {keys}.")
_NOT_A_VALUE = Text(
    'expected a number, a quantity such as "1.2 m" or a formula such as "2*D".',
    'il faut un nombre, une grandeur comme "1.2 m" ou une formule comme "2*D".',
)
_BARE_ANGLE = Text(
    'an angle needs its unit: "45 deg" or "0.5 rad".', 'un angle demande son unité : "45 deg" ou "0.5 rad".'
)
_WRONG_UNIT = Text(
    "“{unit}” is not a unit of this kind: {kind}.", "« {unit} » n’est pas une unité de ce type : {kind}."
)
_UNIT_OR_NAME = Text(
    "“{name}” is both a unit and a name: write {number}*{name} for a product, "
    "or [{number} {name}] for a quantity.",
    "« {name} » est à la fois une unité et un nom : écrivez {number}*{name} pour un produit, "
    "ou [{number} {name}] pour une grandeur.",
)
_NOT_A_TEXT = Text(
    "expected a text, or a table of texts with the keys fr and en.",
    "il faut un texte, ou une table de textes avec les clés fr et en.",
)
_OUTSIDE = Text(
    "“{name}” must be a file in the exercise’s folder, or below it.",
    "« {name} » doit être un fichier du dossier de l’exercice, ou d’un de ses sous-dossiers.",
)
_NO_FILE = Text("the file “{name}” does not exist.", "le fichier « {name} » n’existe pas.")


@dataclass(frozen=True)
class Surroundings:
    """What validators know of the exercise being read: pydantic's `context`."""

    folder: Path
    names: Collection[str] = ()


class Model(BaseModel):
    """A frozen table that refuses unknown keys. Validators raise GraderError."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict) and cls.model_config.get("extra") == "forbid":
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in known:
                    near = suggestion(key, known)
                    advice = near if near.en or not known else _KNOWN_KEYS.format(keys=", ".join(known))
                    raise GraderError(_UNKNOWN_KEY + advice, place=key)
        return data


def read_value(written: object, names: Collection[str] = ()) -> Formula:
    """A number, a quantity or a formula. `names` tells `2/L` from `12e-6 /K`."""
    if isinstance(written, Formula):
        return written
    if isinstance(written, int | float) and not isinstance(written, bool) and abs(written) < 1e300:
        return literal(written)
    if not isinstance(written, str):
        raise GraderError(_NOT_A_VALUE)
    starts_as_number = written.strip().lstrip("+-−. ")[:1].isdigit()
    try:
        formula = parse_formula(written)
    except GraderError as formula_error:
        if not starts_as_number:
            raise
        try:
            return quantity(written)
        except GraderError as quantity_error:
            names_something = not set(names).isdisjoint(re.findall(r"[^\W\d]\w*", written))
            raise (
                formula_error if names_something or set("*[(+") & set(written) else quantity_error
            ) from None
    if starts_as_number and "*" not in written and not {*names, "pi"}.issuperset(formula.inputs):
        try:
            return quantity(written)
        except GraderError:
            pass
    return formula


@dataclass(frozen=True)
class Of:
    """Marks a model's field as a value of some kind: `Annotated[Datum, Of(kinds.FORCE)]`.

    Its dimension is checked when the file loads, and `positive` for every variant.
    """

    kind: Kind
    positive: bool = False

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self._read)

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> JsonSchemaValue:
        return {"type": ["string", "number"], "description": self.kind.label.en}

    def _read(self, written: object, info: ValidationInfo) -> Datum:
        if isinstance(written, Datum):
            return written
        names = info.context.names if info.context else ()
        formula = read_value(written, names)
        try:
            check_unit(formula, self.kind)
        except GraderError:
            refuse_unit_named_like(str(written), names)
            raise
        return Datum(formula, self.kind, self.positive)


def refuse_unit_named_like(written: str, names: Collection[str]) -> None:
    """Beside a length L, "2 L" is more likely 2*L than two litres."""
    found = re.fullmatch(r"\s*([-+−]?[0-9.]+)\s*([^\W\d]+)\s*", written)
    if found and found[2] in names:
        raise GraderError(_UNIT_OR_NAME.format(number=found[1], name=found[2]))


def check_unit(value: Formula, kind: Kind) -> None:
    """What dimensions cannot tell: 45 meant as degrees, or a strain in place of an angle."""
    magnitude = unsigned(value)[1]
    if isinstance(magnitude, Number):
        unit = magnitude.unit
        if unit is None and magnitude.value and kind == kinds.ANGLE:
            raise GraderError(_BARE_ANGLE)
        if unit is not None and not kind.accepts(unit):
            raise GraderError(_WRONG_UNIT.format(unit=unit.symbol, kind=kind.label))


def read_words(written: object) -> Text:
    if isinstance(written, Text):
        return written
    if isinstance(written, str):
        return Text.same(written)
    if not (
        isinstance(written, dict) and written and all(isinstance(each, str) for each in written.values())
    ):
        raise GraderError(_NOT_A_TEXT)
    for key in written:
        if key not in LANGUAGES:
            raise GraderError(_UNKNOWN_KEY + _KNOWN_KEYS.format(keys="fr, en"), place=key)
    either = next(iter(written.values()))
    return Text(written.get("en", either), written.get("fr", either))


def _read_file_name(written: object, info: ValidationInfo) -> Path:
    folder = info.context.folder if info.context else Path()
    if not isinstance(written, str) or "\0" in written:
        raise GraderError(_OUTSIDE.format(name=written))
    path = (folder / written.replace("\\", "/")).resolve()
    # Exercise files are shared: one must not be able to copy a private file into a sheet.
    if not path.is_relative_to(folder.resolve()):
        raise GraderError(_OUTSIDE.format(name=written))
    if not path.is_file():
        raise GraderError(_NO_FILE.format(name=written))
    return path


_STRING = {"type": "string"}
_BY_LANGUAGE = {
    "type": "object",
    "properties": dict.fromkeys(LANGUAGES, _STRING),
    "additionalProperties": False,
}

Words = Annotated[Text, PlainValidator(read_words), WithJsonSchema({"anyOf": [_STRING, _BY_LANGUAGE]})]
"""A string, or a table by language."""
NearbyFile = Annotated[Path, PlainValidator(_read_file_name), WithJsonSchema(_STRING)]
"""A file named relative to the exercise, and not outside its folder."""
