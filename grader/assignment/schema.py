"""The strict schema of `assignment.toml`."""

from __future__ import annotations

import datetime
from collections import Counter
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field

from grader.assignment.marks import exact
from grader.assignment.settings import Entry, ReadingsSource, RepeatRule, SelfCheck, Settings
from grader.errors import GraderError, suggestion
from grader.exercise.validation import validate
from grader.files import check_format, read_toml
from grader.language import Language, Text
from grader.plugin.models import Model

FORMAT = 1
SETTINGS = "assignment.toml"
_ROUNDINGS_FROM = Fraction(1, 10_000)
_READINGS: dict[str, ReadingsSource] = {"simulated": "simulated", "student": "student"}


class Strict(Model):
    model_config = ConfigDict(strict=True, allow_inf_nan=False)


def _short_entry(value: Any) -> Any:
    if isinstance(value, str):
        return {"exercise": value}
    return {"pool": value} if isinstance(value, list) else value


def _word(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def _date_as_text(value: Any) -> Any:
    return value.isoformat() if isinstance(value, datetime.date) else value


_Share = Annotated[float, Field(ge=0, le=1)]
_Positive = Annotated[float, Field(gt=0, le=1_000_000)]
_Variants = Annotated[Literal["student", "group"], BeforeValidator(_word)]


class _Entry(Strict):
    exercise: str | None = None
    pool: list[str] | None = None
    weight: _Positive | None = None
    variants: _Variants | None = None
    readings: str = "simulated"


class _Credit(Strict):
    correct: _Share | None = None
    carried: _Share | None = None
    imprecise: _Share | None = None
    slip: _Share | None = None
    repeated: _Share | None = None
    unit: _Share | None = None
    wrong: _Share | None = None
    blank: _Share | None = None
    unreadable: _Share | None = None


class _Assignment(Strict):
    format: int
    title: str
    exercises: Annotated[list[Annotated[_Entry, BeforeValidator(_short_entry)]], Field(min_length=1)]
    language: Annotated[Language, BeforeValidator(_word)] = "en"
    roster: str | None = None
    out_of: _Positive = 20
    rounding: _Positive = 0.01
    institution: str = ""
    course: str = ""
    date: Annotated[str, BeforeValidator(_date_as_text)] = ""
    variants: _Variants = "student"
    self_check: Annotated[SelfCheck, BeforeValidator(_word)] = "format"
    second_submission: Annotated[RepeatRule, BeforeValidator(_word)] = "last"
    attempts: Annotated[RepeatRule, BeforeValidator(_word)] = "best"
    require_units: bool = False
    credit: _Credit | None = None
    columns: dict[str, str] = Field({})


def load_settings(folder: Path) -> Settings:
    file = folder / SETTINGS
    if not file.exists():
        raise GraderError(_NO_SETTINGS if folder.is_dir() else _NO_FOLDER, file=folder)
    data = read_toml(file)
    check_format(data.get("format"), FORMAT, file)
    model = validate(_Assignment, data, file)
    entries = tuple(
        _entry(entry, model, file, f"exercises[{number}]") for number, entry in enumerate(model.exercises, 1)
    )
    names = Counter(name.casefold() for entry in entries for name in entry.names)
    for name, count in names.items():
        if count > 1:
            raise GraderError(_SAME_NAME.format(name=name), file=file, place="exercises")
    out_of, rounding = exact(model.out_of), exact(model.rounding)
    if rounding % _ROUNDINGS_FROM or out_of % rounding:
        raise GraderError(_BAD_ROUNDING, file=file, place="rounding")
    credit = model.credit.model_dump(exclude_none=True) if model.credit else {}
    return Settings(
        title=model.title,
        language=model.language,
        entries=entries,
        roster=_beside(file, model.roster) if model.roster else None,
        out_of=out_of,
        rounding=rounding,
        institution=model.institution,
        course=model.course,
        date=model.date,
        self_check=model.self_check,
        second_submission=model.second_submission,
        attempts=model.attempts,
        require_units=model.require_units,
        credit={case: exact(share) for case, share in credit.items()},
        columns=model.columns,
    )


def _entry(entry: _Entry, model: _Assignment, file: Path, place: str) -> Entry:
    if bool(entry.exercise) == bool(entry.pool):
        raise GraderError(_EXERCISE_OR_POOL, file=file, place=place)
    readings = _READINGS.get(_word(entry.readings), "file")
    if readings == "file" and not Path(entry.readings).suffix:
        cause = _BAD_READINGS + suggestion(entry.readings, _READINGS)
        raise GraderError(cause, file=file, place=f"{place}.readings")
    sources = [entry.exercise] if entry.exercise else entry.pool or []
    return Entry(
        sources=tuple(source.strip().replace("\\", "/") for source in sources),
        weight=None if entry.weight is None else exact(entry.weight),
        per_group=(entry.variants or model.variants) == "group",
        readings=readings,
        readings_file=_beside(file, entry.readings) if readings == "file" else None,
    )


def _beside(file: Path, written: str) -> Path:
    # A folder written on Windows must open anywhere.
    return file.parent / written.strip().replace("\\", "/")


_NO_FOLDER = Text(
    "there is no such folder. “grader init” makes a new assignment.",
    "ce dossier n’existe pas. « grader init » crée un nouveau devoir.",
)
_NO_SETTINGS = Text(
    "this folder has no assignment.toml. “grader init” makes a new assignment.",
    "ce dossier n’a pas de fichier assignment.toml. « grader init » crée un nouveau devoir.",
)
_SAME_NAME = Text(
    "two exercises are named “{name}”, so their answers could not be told apart. "
    "Copy one to a file of another name.",
    "deux exercices s’appellent « {name} » : leurs réponses se confondraient. "
    "Copiez l’un d’eux dans un fichier d’un autre nom.",
)
_BAD_ROUNDING = Text(
    "the step must divide out_of and have at most four decimals, as 0.01, 0.25 and 0.5 do.",
    "le pas doit diviser out_of et avoir au plus quatre décimales, comme 0.01, 0.25 ou 0.5.",
)
_EXERCISE_OR_POOL = Text(
    'give either exercise = "…" or pool = ["…", "…"].',
    'donnez soit exercise = "…", soit pool = ["…", "…"].',
)
_BAD_READINGS = Text(
    'write "simulated", "student", or the name of a file such as "readings.csv".',
    'écrivez "simulated", "student", ou le nom d’un fichier tel que "mesures.csv".',
)
